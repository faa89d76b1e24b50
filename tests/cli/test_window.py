"""The desktop window under Xvfb, and through it the socket, the buttons and the dashboards."""
import contextlib
import os
import socket
import stat
import subprocess
import sys
import threading
import time

from PIL import ImageGrab

from cli.test_commands import InFolder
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
