import os
import random
import signal
import sys

import numpy
from PIL import Image

import headers
from cli.test_commands import InFolder
from pictures import PYTHON_ENVIRONMENT, ROOT, line, render, load_libraries

sys.path.insert(0, PYTHON_ENVIRONMENT["PYTHONPATH"])
load_libraries()
import rastrum  # noqa: E402


def lit(canvas):
    return {(x, y) for y, x in numpy.argwhere(numpy.asarray(canvas)[..., :3].any(axis=2))}


class Python(InFolder):
    def test_an_array_is_the_canvas_s_own_pixels(self):
        canvas = rastrum.Canvas(30, 20)
        pixels = numpy.asarray(canvas)
        canvas.color = "orange"
        canvas.line(1, 2, 25, 9)
        self.assertEqual((pixels.shape, list(pixels[2, 1]), list(pixels[0, 0])),
                         ((20, 30, 4), [255, 165, 0, 255], [0, 0, 0, 255]))
        self.assertEqual(lit(canvas), line((1, 2), (25, 9)))
        pixels[19, 29] = 1, 2, 3, 255
        self.assertEqual(canvas.pixel(29, 19), (1, 2, 3))
        del canvas
        self.assertEqual(pixels[19, 29, 2], 3)

    def test_the_signatures_are_the_headers(self):
        module, declared = rastrum._signatures, headers.declarations()
        for name, types in module.SIGNATURES.items():
            self.assertEqual(types, tuple(vars(module).get(kind) for kind in declared[name]), name)

    def test_rows_of_any_type_and_layout(self):
        rows = numpy.array(random.Random(1).choices(range(50), k=80)).reshape(20, 4)
        expected = set().union(*(line(row[:2], row[2:]) for row in rows.tolist()))
        for form in (rows, rows.tolist(), rows.astype("float32"), rows.astype(">u2"),
                     numpy.asfortranarray(rows), rows.reshape(20, 2, 2), rows + 0.01):
            canvas = rastrum.Canvas(50, 50)
            canvas.lines(form)
            self.assertEqual(lit(canvas), expected)
        canvas.clear()
        canvas.points(rows[:, 1:3])
        canvas.polyline(numpy.empty((0, 2)))
        self.assertEqual(lit(canvas), set(map(tuple, rows[:, 1:3])))

    def test_it_draws_what_the_language_does(self):
        canvas = rastrum.Canvas(200, 150)
        canvas.antialias, canvas.line_width = "area", 3
        with canvas.saved(color=(255, 0, 0, 128), dash=[9, 6], cap="butt"):
            canvas.rotate(10)
            canvas.rect(30, 9, 90, 60, 8)
        canvas.radial_gradient(99, 99, 50, "blue", "#0f0")
        canvas.path("M60 60h90v80z", fill=True)
        canvas.color, canvas.font, canvas.text_align = 0x80FF00, "serif", "right"
        canvas.chart(5, 99, 50, 40, [1, 5, 2])
        canvas.text(190, 20, "CO₂")
        canvas.image(150, 40, ROOT / "examples/logo.png", height=30)
        self.assertEqual(canvas.to_pillow().tobytes(), render(
            "size 200 150\nantialias area\nwidth 3\nsave\ncolor #ff000080\ndash 9 6\ncap butt\n"
            "rotate 10\nrect 30 9 90 60 8\nrestore\ngradient radial 99 99 50 blue lime\n"
            'fill path "M60 60h90v80z"\ncolor #80ff00\nfont serif\nalign right\n'
            'chart 5 99 50 40 1 5 2\ntext 190 20 "CO₂"\n'
            f'image 150 40 0 30 "{ROOT}/examples/logo.png"').rgb)

    def test_pillow_in_and_out(self):
        image = Image.frombytes("RGB", (7, 5), random.Random(1).randbytes(105))
        canvas = rastrum.Canvas.from_pillow(image)
        canvas.save_png(self.folder / "a.png")
        for back in (canvas.to_pillow(), Image.fromarray(canvas),
                     Image.open(self.folder / "a.png")):
            self.assertEqual(back.convert("RGB").tobytes(), image.tobytes())
        canvas.image(0, 0, Image.new("I;16", (2, 2), 0x8080))
        self.assertEqual(canvas.pixel(1, 1), (128, 128, 128))

    def test_errors_are_exceptions(self):
        canvas = rastrum.Canvas(9, 9)
        for wrong in (lambda: rastrum.Canvas(0, 9), lambda: setattr(canvas, "color", "bleu"),
                      lambda: canvas.circle(1, 1, -1), lambda: canvas.line(0, 0, 2**32, 0),
                      lambda: canvas.lines(numpy.array([[0, 0, 2**32 + 1, 0]])),
                      lambda: canvas.lines(numpy.zeros((4, 3))), lambda: canvas.path("M1 x"),
                      lambda: canvas.pixel(2**32, 0), lambda: setattr(canvas, "cap", "flat")):
            self.assertRaises(ValueError, wrong)
        self.assertRaises(AttributeError, setattr, canvas, "colour", "red")
        self.assertRaisesRegex(rastrum.Error, "none.png", rastrum.Image, "none.png")
        self.assertRaisesRegex(rastrum.Error, "nowhere", rastrum.Screen, f"{self.folder}/nowhere")
        self.assertEqual(lit(canvas), set())

    def test_a_screen(self):
        with rastrum.Screen("memory:RGB565", (40, 30), rotate=90) as screen:
            picture = screen.picture
            picture.line(0, 0, 29, 39)
            screen.present()
            self.assertEqual(lit(picture), line((0, 0), (29, 39)))
            self.assertFalse(numpy.asarray(picture).flags.writeable)
            screen.request_frame()
            events = screen.events(tick=0.01)
            self.assertEqual({next(events).type for _ in range(4)}, {"frame", "tick"})
            os.kill(os.getpid(), signal.SIGURG)
            self.assertIsNone(screen.wait(0.05))
        self.assertRaisesRegex(rastrum.Error, "closed", picture.clear)
