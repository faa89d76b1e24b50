"""Nothing that plain Python does may crash it. Each script has an interpreter of its own."""
import io
import subprocess
import sys
import textwrap
import warnings

import numpy

from cli import test_commands
from cli.test_media import photo
from cli.test_python import rastrum
from pictures import PYTHON_ENVIRONMENT, ROOT

AT_RANDOM = """
    import copy, gc, random, threading, time
    screens, canvases = [rastrum.Screen("memory", (200, 150))], [rastrum.Canvas(99, 80)]
    logo, path = rastrum.Image("logo.png"), rastrum.Path("M0 0L90 9L9 70z")
    fonts = [None, "DejaVu Sans", rastrum.Font("DejaVu Sans Mono")]

    def faded(canvas):
        with canvas.saved(opacity=0.5):
            canvas.circle(30, 30, 20, fill=True)

    def step(r):
        screen = screens[0]
        canvas = r.choice((lambda: canvases[0], lambda: screen.picture, screen.overlay))()
        n = [r.uniform(0, 200) for _ in range(4)]
        r.choice([
            lambda: canvas.line(*n), lambda: canvas.rect(*n, 5, fill=True), canvas.clear,
            lambda: canvas.lines([n] * 50), lambda: canvas.path(path), lambda: canvas.arc(*n, 9),
            lambda: canvas.text(*n[:2], str(n[0])), lambda: canvas.textbox(*n, "a b " * 9),
            lambda: canvas.image(*n[:2], r.choice((logo, "logo.png")), *n[2:]), canvas.metrics,
            lambda: canvas.measure("abc"), lambda: canvas.chart(*n, n), canvas.tobytes,
            lambda: setattr(canvas, "font", r.choice(fonts)), lambda: canvas.fit(*n[:2]),
            lambda: setattr(canvas, "antialias", r.choice(("off", "fast", "area"))), canvas.reset,
            lambda: canvas.linear_gradient(*n, "red", "blue"), lambda: canvas.pixel(5, 5),
            lambda: faded(canvas), lambda: copy.deepcopy(canvas),
            screen.present, lambda: screen.wait(0.001), screen.request_frame,
            lambda: screen.button("b", *n), lambda: screen.set_power(r.random() < 0.9),
            lambda: canvases.__setitem__(0, rastrum.Canvas(99, 80)),
            lambda: r.random() < 0.1 and (
                screens.__setitem__(0, rastrum.Screen("memory", (200, 150))), screen.close(),
                gc.collect()),
        ])()

    def work(seed):
        r = random.Random(seed)
        for _ in range(2500):
            try:
                step(r)
            except (rastrum.Error, TypeError):
                pass

    sys.setswitchinterval(1e-5)
    threads = [threading.Thread(target=work, args=(seed,)) for seed in range(4)]
    [thread.start() for thread in threads]
    [thread.join() for thread in threads]
    print("done")
"""


class Safety(test_commands.InFolder):
    def check(self, script, expected):
        done = subprocess.run(
            [sys.executable, "-c", "import sys, rastrum\n" + textwrap.dedent(script)], text=True,
            env=PYTHON_ENVIRONMENT, cwd=ROOT / "examples", capture_output=True, timeout=200)
        self.assertEqual((done.returncode, done.stderr, done.stdout.strip()), (0, "", expected))

    def test_the_whole_package_at_random_from_four_threads(self):
        self.check(AT_RANDOM, "done")

    def test_closing_wakes_a_thread_that_waits(self):
        self.check("""
            import concurrent.futures, time
            with rastrum.Screen("memory") as screen:
                waiter = concurrent.futures.ThreadPoolExecutor().submit(lambda: list(screen))
                time.sleep(0.3)
            print(waiter.exception())""", "the screen is closed")

    def test_exit_fork_and_children(self):
        self.check("""
            import atexit, os, signal
            atexit.register(lambda: print(canvas.clear("red") or canvas.pixel(0, 0)))
            canvas = rastrum.Canvas(9, 9)
            with rastrum.Screen("memory") as screen:
                assert not signal.pthread_sigmask(signal.SIG_BLOCK, [])
                if os.fork() == 0:
                    screen.close()
                    os._exit(0)
                assert os.wait()[1] == 0
                screen.present()""", "(255, 0, 0)")

    def test_the_descriptor_is_readable_while_an_event_waits(self):
        self.check("""
            import select, time
            with rastrum.Screen("memory") as screen:
                screen.request_frame()
                time.sleep(0.1)
                screen.present()
                print(bool(select.select([screen], [], [], 0)[0]), screen.wait(0).type,
                      screen.wait(0), select.select([screen], [], [], 0)[0])""",
                   "True frame None []")

    def test_a_file_that_is_replaced_or_half_written(self):
        canvas, path = rastrum.Canvas(9, 9), self.folder / "a.png"
        for color in ((255, 0, 0), (0, 0, 255)):
            canvas.clear(color)
            canvas.save_png(path)
            canvas.clear()
            canvas.image(0, 0, path)
            self.assertEqual(canvas.pixel(4, 4), color)
        path.write_bytes(path.read_bytes()[:50])
        canvas.clear()
        with self.assertWarnsRegex(UserWarning, "last good"):
            canvas.image(0, 0, path)
        self.assertEqual(canvas.pixel(4, 4), (0, 0, 255))

    def test_downloads_are_decoded_and_mistakes_are_named(self):
        canvas, file = rastrum.Canvas(60, 40), io.BytesIO()
        photo().save(file, "png")
        for source in (file.getvalue(), io.BytesIO(file.getvalue())):
            canvas.clear()
            canvas.image(0, 0, source)
            self.assertEqual(canvas.to_pillow().tobytes(), photo().tobytes())
        self.assertRaisesRegex(TypeError, "not float", canvas.text, 0, 0, 21.5)
        self.assertRaisesRegex(TypeError, "is text", canvas.lines, [["1", "2", "3", "4"]])
        self.assertRaisesRegex(ValueError, "uint8", rastrum.Image, numpy.full((4, 4), 200, "int32"))

    def test_crisp_type_and_warnings(self):
        canvas = rastrum.Canvas(60, 40)
        with self.assertWarnsRegex(UserWarning, "not installed"):
            canvas.font = "No Such Family"
        with self.assertWarnsRegex(UserWarning, "U.10FFF0"):
            canvas.text(0, 20, "\U0010fff0")
        canvas.clear()
        canvas.antialias = "off"
        with warnings.catch_warnings(action="error"):
            canvas.text(0, 20, "Sag")
        self.assertEqual(set(canvas.tobytes()), {0, 255})
