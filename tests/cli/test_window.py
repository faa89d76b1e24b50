"""The desktop window under Xvfb, and through it the socket, the buttons and the dashboards."""
import contextlib
import os
import re
import socket
import stat
import subprocess
import sys
import threading
import time

from PIL import Image, ImageGrab

from cli.test_commands import InFolder
from cli.test_media import photo
from pictures import BUILD, PYTHON_ENVIRONMENT, RASTRUM, ROOT, rastrum, render

RED, LIME, BLUE, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)
SKY_BLUE = bytes.fromhex("56b4e9")  # of the first series
# With no /dev/dri or /dev/fb0 named, a command would first try this machine's own.
WINDOW = "--device", "window", "--mode", "320x240"


class OnDesktop(InFolder):
    @classmethod
    def setUpClass(cls):
        server = cls.enterClassContext(subprocess.Popen(
            "Xvfb -displayfd 1 -screen 0 1280x720x24 -nolisten tcp -noreset".split(),
            stdout=subprocess.PIPE, text=True))
        cls.addClassCleanup(server.terminate)
        cls.display = ":" + server.stdout.readline().strip()
        cls.environment = {**PYTHON_ENVIRONMENT, "DISPLAY": cls.display,
                           "PATH": f"{BUILD}/src:{os.environ['PATH']}"}

    def start(self, *command):
        with open(self.folder / "out", "w") as out, open(self.folder / "err", "w") as err:
            self.process = self.enterContext(subprocess.Popen(
                command, env=self.environment, cwd=self.folder, stdin=subprocess.DEVNULL,
                stdout=out, stderr=err, start_new_session=True))
        self.addCleanup(self.stop, self.process)

    @staticmethod
    def stop(process):
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, 15)

    def do(self, words):
        subprocess.run(["xdotool", *words.split()], env=self.environment, check=True)

    def glass(self):
        return ImageGrab.grab(xdisplay=self.display)

    def until(self, condition):
        deadline = time.monotonic() + 30
        while not condition():
            self.assertLess(time.monotonic(), deadline, (self.folder / "err").read_text())
            time.sleep(0.02)

    def shows(self, place, color):
        self.until(lambda: self.glass().getpixel(place) == color)


class Window(OnDesktop):
    def test_a_live_legend_shows_short_names(self):
        def legend():
            return self.glass().crop((0, 0, 320, 20)).tobytes()
        self.do("mousemove 999 700")
        seen = [legend()]
        for names in ("a,b", "c,d"):
            self.start("sh", "-c", f"(printf '{names}\\n1,2\\n'; sleep 99) | "
                       f"rastrum plot --no-x {' '.join(WINDOW)}")
            self.until(lambda: legend() not in seen and SKY_BLUE in legend())
            seen.append(legend())
            self.stop(self.process)
            self.until(lambda: legend() == seen[0])

    def test_it_shows_the_pixels_of_the_png_and_reports_its_mouse_and_keys(self):
        self.do("mousemove 999 700")
        gauge = ROOT / "examples/gauge.rast"
        self.start(RASTRUM, "draw", gauge, *WINDOW)
        expected = render(gauge.read_text(), "--size", "320x240").rgb
        self.until(lambda: self.glass().crop((0, 0, 320, 240)).tobytes() == expected)
        self.do("mousemove 30 40 key q")
        self.assertEqual(self.process.wait(30), 0)

        (self.folder / "a").write_text("clear blue\nbutton go 50 50 40 40\nbutton top 80 50 9 9\n")
        self.start(RASTRUM, "draw", "a", "--events", *WINDOW)
        self.shows((200, 200), BLUE)
        self.do("mousemove 60 60 mousedown 1 mousemove 99 60 mouseup 1 mousemove 89 89 click 1 "
                "mousemove 82 52 click 1 click 4 key A key ctrl+x key Return key ctrl+c")
        self.assertEqual(self.process.wait(30), 0)
        self.assertEqual([row for row in (self.folder / "out").read_text().splitlines()
                          if not row.startswith("move")],
                         ["press 60 60 left", "release 99 60 left", "press 89 89 left",
                          "release 89 89 left", "click go", "press 82 52 left",
                          "release 82 52 left", "click top", "wheel 82 52 1", "key A", "key ctrl-x",
                          "key enter"])

    def test_a_camera_s_newest_frame_is_shown_and_a_bad_one_skipped(self):
        for name, color in (("a", "red"), ("b", "white")):
            Image.new("RGB", (640, 480), color).save(self.folder / f"{name}.jpg")
        self.start("sh", "-c", "(cat a.jpg; head -c 900 a.jpg; cat a.jpg b.jpg; sleep 99) | "
                   f"rastrum draw {' '.join(WINDOW)}")
        self.shows((9, 9), (255, 255, 255))

    def test_an_animation_shown_alone_moves(self):
        frames = [Image.new("RGB", (32, 24), color) for color in (RED, BLUE)]
        for name in ("a.gif", "a.webp"):
            frames[0].save(self.folder / name, save_all=True, append_images=frames[1:],
                           duration=300, loop=0, lossless=True)
            self.start(RASTRUM, "draw", name, *WINDOW)
            for color in (RED, BLUE, RED):
                self.shows((160, 120), color)
            self.process.terminate()
            self.process.wait()

    def test_a_live_plot_outlives_what_its_lines_hold(self):
        self.start("sh", "-c", "(echo 01/02/2026 5; echo 01/03/2026 6; sleep 1; seq 300 | xargs; "
                   f"sleep 1; touch done; sleep 99) | (rastrum plot {' '.join(WINDOW)}; "
                   "touch ended)")
        self.until((self.folder / "done").exists)
        self.assertFalse((self.folder / "ended").exists())
        self.assertIn("--date-order", (self.folder / "err").read_text())

    def test_a_second_layout_and_dead_keys(self):
        self.addCleanup(subprocess.run, ["setxkbmap", "us"], env=self.environment)
        subprocess.run(["setxkbmap", "us,de,ru"], env=self.environment, check=True)
        (self.folder / "a.rast").write_text("clear lime\n")
        self.start(RASTRUM, "draw", "--events", "--kiosk", "a.rast", *WINDOW)
        self.shows((99, 99), LIME)
        self.do("mousemove 50 50 sleep 0.3 key odiaeresis dead_acute e Cyrillic_a")
        self.until(lambda: re.findall("key (.*)", (self.folder / "out").read_text()) == [*"öéа"])

    def test_the_oled_example_is_black_and_white(self):
        self.start(ROOT / "examples/oled.sh", "--device", "window", "--mode", "128x64")
        self.do("mousemove 999 700")
        self.shows((64, 15), (255, 255, 255))
        self.until(lambda: set(self.glass().crop((0, 0, 128, 64)).tobytes()) == {0, 255})
        self.assertEqual((self.folder / "err").read_text(), "")

    def test_two_sketches_of_one_file_lose_nothing(self):
        (self.folder / "s.rast").write_text("size 320 240\nclear lime\n")
        for x in (400, 0):
            self.start(RASTRUM, "sketch", "--no-toolbar", "s.rast", *WINDOW)
            self.shows((300, 200), LIME)
            window = subprocess.check_output("xdotool mousemove 9 9 sleep 0.2 getmouselocation",
                                             shell=True, env=self.environment, text=True)
            self.do(f"windowmove {window.split(':')[-1]} {x} 0")
            self.shows((x + 300, 200), LIME)
            self.until(lambda: x == 0 or self.glass().getpixel((300, 200)) == BLACK)
        self.do("keydown alt " + " ".join(
            f"mousemove {x + 10} {y} mousedown 1 mousemove {x + 50 + x // 9} {y} mouseup 1" +
            " sleep 0.21" * (x > 0) for y in range(10, 210, 5) for x in (0, 400)) + " keyup alt")
        self.until(lambda: (self.folder / "s.rast").read_text().count("line") == 80)

    def test_a_program_that_outlives_its_x_server_does_not_spin(self):
        server = self.enterContext(subprocess.Popen("Xvfb -displayfd 1 -nolisten tcp".split(),
                                                    stdout=subprocess.PIPE, text=True))
        self.addCleanup(server.terminate)
        script = ("import os, rastrum, time; screen = rastrum.Screen('window'); screen.wait(0); "
                  f"os.kill({server.pid}, 15); end = time.monotonic() + 2; count = 0\n"
                  "while time.monotonic() < end: count += screen.wait(0.2) is not None\n"
                  "print(count)")
        self.start("env", "DISPLAY=:" + server.stdout.readline().strip(), sys.executable, "-c",
                   script)
        self.assertEqual(self.process.wait(30), 0)
        self.assertIn(int((self.folder / "out").read_text()), range(1, 10))

    def test_now_playing_s_slider(self):
        self.start(sys.executable, ROOT / "examples/now_playing.py", "window")
        self.shows((1100, 615), (0x2A, 0x34, 0x40))
        self.do("mousemove 800 615 mousedown 1 sleep 0.2 mousemove 1170 615 sleep 0.2 mouseup 1")
        self.shows((1100, 615), (0xFF, 0x9F, 0x5A))
        self.assertEqual((self.folder / "err").read_text(), "")

    def test_xcb_is_loaded_only_for_a_window(self):
        self.assertNotIn(b"xcb", subprocess.check_output(["ldd", RASTRUM]))
        self.assertNotRegex(subprocess.check_output(["ldd", BUILD / "src/librastrum.so"]),
                            b"xcb|png|jpeg|freetype|font")
        self.assertIn(b"DISPLAY", rastrum("pattern", *WINDOW, env={}).stderr)

    def test_the_dashboards(self):
        for command, fan in (([ROOT / "examples/dashboard.sh", *WINDOW], (30, 190)),
                             ([sys.executable, ROOT / "examples/dashboard.py", "window"],
                              (120, 620))):
            self.start(*command)
            self.shows(fan, (0x2A, 0x34, 0x40))
            self.do(f"mousemove {fan[0] + 20} {fan[1]} click 1")
            self.shows(fan, (0x17, 0x85, 0x5C))
            self.do("key ctrl+c")
            self.assertEqual((self.process.wait(30), (self.folder / "err").read_text()), (0, ""))


class Listen(OnDesktop):
    def listen(self, *options):
        self.do("mousemove 999 700")
        self.start(RASTRUM, "draw", "--listen", "s", *WINDOW, *options)
        self.until(lambda: socket.socket(socket.AF_UNIX).connect_ex(str(self.folder / "s")) == 0)

    def client(self, text=""):
        client = self.enterContext(socket.socket(socket.AF_UNIX))
        client.connect(str(self.folder / "s"))
        client.settimeout(30)
        client.sendall(text.encode())
        return client

    def heard(self, client, start):
        with client.makefile("rb", 0) as lines:
            return next(line.decode() for line in lines if line.startswith(start.encode()))

    def test_each_has_its_own_pen_and_a_frame_is_whole_or_absent(self):
        self.listen()
        first = self.client("color red\nclip 0 0 50 50\nfill rect 0 0 320 240\n")
        dying = self.client("clear blue\n")
        second = self.client("fill rect 100 0 9 9\ncolor lime\nbutton b 100 0 99 99\npresent\n")
        self.shows((104, 4), (255, 255, 255))
        dying.close()
        self.assertEqual(self.glass().getpixel((4, 4)), BLACK)
        first.sendall(b"present\n")
        self.shows((4, 4), RED)
        self.assertEqual(self.glass().getpixel((60, 60)), BLACK)
        self.do("mousemove 150 50 click 1 key x")
        self.assertEqual(self.heard(second, "click"), "click b\n")
        self.assertEqual(self.heard(first, "release"), "release 150 50 left\n")
        self.assertEqual(self.heard(first, ""), "key x\n")

    def test_one_that_floods_or_never_reads_holds_up_no_other(self):
        self.listen()
        flooder = self.client("clip 0 0 50 50\n")

        def flood():
            with contextlib.suppress(OSError):
                while True:
                    flooder.sendall(b"lien\nfill circle 9 9 99\npresent\n" * 1000)
        threading.Thread(target=flood, daemon=True).start()
        large = self.client("clear red\n" + "point 1 1\n" * 50001 + "present\n")
        self.assertIn("limit of 50000 shapes", self.heard(large, "error"))
        large.sendall(b"color lime\nfill rect 100 100 9 9\npresent\n")
        self.shows((104, 104), LIME)
        self.assertEqual(self.glass().getpixel((200, 200)), BLACK)
        self.assertIn("limit of 32 clients",
                      self.heard([self.client() for _ in range(32)][-1], "error"))

    def memory_kb(self):
        with open(f"/proc/{self.process.pid}/status") as status:
            return int(re.search(r"RssAnon:\s*(\d+)", status.read())[1])

    def finished(self, client):
        """Its frames so far have been taken, once an error after them has come back."""
        client.sendall(b"nonsense\n")
        while "nonsense" not in self.heard(client, "error"):
            pass

    def test_memory_follows_the_screen(self):
        self.start(RASTRUM, "draw", "--listen", "s", "--assets", ".", "--device", "memory",
                   "--mode", "1920x1080")
        self.until(lambda: socket.socket(socket.AF_UNIX).connect_ex(str(self.folder / "s")) == 0)
        for name in "abc":
            photo(400, 300).resize((4000, 3000)).save(self.folder / f"{name}.jpg")
        client, most = self.client(), 0
        for frame in range(120):
            photo(640, 360).rotate(frame).save(self.folder / "cam.jpg")
            lines = ['image 0 0 1920 1080 "cam.jpg"', f"fontsize {20 + frame}",
                     *(f'image {300 * i} 0 280 0 "{name}.jpg"' for i, name in enumerate("abc")),
                     *(f'font "DejaVu Sans:weight={frame}.{i}"\ntext 9 {600 + 40 * i} "{frame**i}"'
                       for i in range(10)), "present\n"]
            client.sendall("\n".join(lines).encode())
            self.finished(client)
            most = max(most, self.memory_kb())
        for _ in range(12):
            self.finished(self.client("line 1 2 30 40\n" * 49000 + "present\n"))
            most = max(most, self.memory_kb())
        self.assertLess(most, 70 * 1024)
        self.assertNotIn("font", (self.folder / "err").read_text())

    def test_writers_that_have_ended_give_way(self):
        self.listen()
        for _ in range(80):
            self.client("point 1 1\npresent\n").shutdown(socket.SHUT_WR)
        subprocess.run(["nc.openbsd", "-NU", "s"], input=b"clear lime\nbye\n", cwd=self.folder,
                       timeout=30, check=True)
        self.shows((9, 9), LIME)

    def test_a_slow_frame_holds_up_nobody(self):
        self.listen()
        self.client("antialias super 16\ndash 1 1\nwidth 9\n" + "circle 160 120 110\n" * 20000 +
                    "present\n")
        time.sleep(0.5)
        self.client("color lime\nfill rect 0 0 9 9\npresent\n")
        self.shows((4, 4), LIME)
        self.assertEqual(self.glass().getpixel((160, 10)), BLACK)
        self.process.terminate()
        self.assertEqual(self.process.wait(10), 0)

    def test_a_tracked_button_outlasts_a_clear_of_its_label(self):
        self.listen()
        client = self.client("clear blue\nbutton level 100 100 101 21 track\n"
                             "clip 110 105 20 10\nclear red\npresent\n")
        self.shows((115, 110), RED)
        self.do("mousemove 125 110 mousedown 1 sleep 0.2 mousemove 175 110 sleep 0.2 mouseup 1")
        for line in ("down level 25 50", "slide level 75 50", "up level 75 50", "click level"):
            self.assertEqual(self.heard(client, line.split()[0]).strip(), line)

    def test_a_half_written_image_shows_the_last_good_one(self):
        self.listen("--assets", ".")
        Image.new("RGB", (64, 64), LIME).save(self.folder / "a.png")
        client = self.client('image 0 0 "a.png"\npresent\n')
        self.shows((9, 9), LIME)
        (self.folder / "a.png").write_bytes((self.folder / "a.png").read_bytes()[:60])
        client.sendall(b'clear blue\nimage 0 0 "a.png"\npresent\n')
        self.shows((99, 99), BLUE)
        self.assertEqual(self.glass().getpixel((9, 9)), LIME)

    def test_the_socket_is_private_and_only_a_stale_one_is_replaced(self):
        socket.socket(socket.AF_UNIX).bind(str(self.folder / "s"))
        self.listen()
        self.assertEqual(stat.S_IMODE((self.folder / "s").stat().st_mode), 0o660)
        for name, cause in (("s", b"another program"), ("err", b"not a socket")):
            self.assertIn(cause, rastrum("draw", "--listen", self.folder / name, *WINDOW).stderr)

    def test_a_writer_names_only_files_under_the_assets(self):
        logo = ROOT / "examples/logo.png"
        for folder in ("assets", "assets-2"):
            (self.folder / folder).mkdir()
            (self.folder / folder / "a.png").write_bytes(logo.read_bytes())
        (self.folder / "assets/link.png").symlink_to(logo)
        self.listen("--assets", "assets")
        client = self.client()
        for line in (f'image 0 0 "{logo}"', "image 0 0 link.png", 'image 0 0 "../assets-2/a.png"',
                     'font "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"'):
            client.sendall(f"{line}\n".encode())
            self.assertIn("under the --assets folder", self.heard(client, "error"))
        client.sendall(b'image 0 0 "a.png"\npresent\n')
        self.shows((90, 60), render(f'size 320 240\nimage 0 0 "{logo}"').at(90, 60))
        self.assertNotEqual(self.glass().getpixel((90, 60)), BLACK)
