"""Strokes, paths, transforms and gradients against librsvg, drawn large and averaged down."""
import math
import random
import subprocess
import tempfile
import unittest

from pictures import rastrum, read_png, render

SIDE, ZOOM = 40, 8


def by_librsvg(svg):
    """The red channel."""
    png = subprocess.check_output(["rsvg-convert", "-b", "black", "-z", str(ZOOM), "-f", "png"],
                                  input=svg)
    red, wide = read_png(png).rgb[::3], SIDE * ZOOM
    return [sum(sum(red[(y * ZOOM + row) * wide + x * ZOOM:][:ZOOM]) for row in range(ZOOM))
            / ZOOM ** 2 for y in range(SIDE) for x in range(SIDE)]


def random_data(chance, commands):
    def numbers(count, low=4, high=36):
        return " ".join(f"{chance.uniform(low, high):.2f}" for _ in range(count))

    data = ""
    for _ in range(chance.randint(1, 2)):
        data += "M" + numbers(2)
        for command in chance.choices(commands, k=chance.randint(2, 3)):
            count = {"h": 1, "v": 1, "q": 4, "s": 4, "c": 6}.get(command.lower(), 2)
            flags = f"{numbers(3, 9, 30)} {chance.randint(0, 1)} {chance.randint(0, 1)} "
            data += (command + flags * (command in "Aa") +
                     (numbers(count) if command.isupper() else numbers(count, -14, 14)))
        data += chance.choice(("", "Z"))
    return data


def random_case(chance, kind):
    """The same shape as a drawing, and as SVG that is written here."""
    steps = [("translate", "20 20"), ("rotate", f"{chance.uniform(0, 360):.1f}"),
             ("scale", chance.choice(("1", "1.2", "-0.8 0.8", "1.3 0.6"))),
             ("translate", "-20 -20")]
    data = random_data(chance, "LlHhVv" if kind == "corners" else "LlCcSsQqTtAa")
    if kind == "fill":
        pen = {"fillrule": chance.choice(("nonzero", "evenodd"))}
        paint = f'fill="white" fill-rule="{pen["fillrule"]}"'
    else:
        # cairo follows a curve by chords, and joins those, so it is right only for a round pen.
        pen = {"width": f"{chance.uniform(0.5, 6):.2f}",
               "cap": chance.choice(("butt", "square", "round")) if kind == "corners" else "round",
               "join": chance.choice(("miter", "bevel", "round")) if kind == "corners" else "round",
               "dash": chance.choice(("none", "none", "9 7", "0 8 11 8"))}
        paint = ('fill="none" stroke="white" stroke-width="{width}" stroke-linecap="{cap}" '
                 'stroke-linejoin="{join}" stroke-dasharray="{dash}"'.format(**pen))
    drawing = "".join(f"{name} {value}\n" for name, value in (*steps, *pen.items()))
    transform = " ".join(f"{name}({value})" for name, value in steps)
    drawing += f'{"fill " * (kind == "fill")}path "{data}"'
    return (f'size {SIDE} {SIDE}\nantialias area\n{drawing}',
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{SIDE}" height="{SIDE}"><path '
            f'transform="translate(.5 .5) {transform}" {paint} d="{data}"/></svg>'.encode())


class AgainstLibrsvg(unittest.TestCase):
    def assert_close(self, drawing, svg, slack):
        pairs = zip(render(drawing).rgb[::3], by_librsvg(svg), strict=True)
        errors = sorted(abs(a - b) for a, b in pairs)
        self.assertLessEqual(errors[-1], slack, drawing)
        self.assertLessEqual(errors[-17], 6, drawing)  # all but a hundredth

    def as_svg(self, drawing):
        with tempfile.NamedTemporaryFile(suffix=".svg") as file:
            self.assertEqual(rastrum("draw", "-o", file.name, stdin=drawing.encode()).stderr, b"")
            with open(file.name, "rb") as written:
                return written.read()

    def test_random_paths(self):
        """cairo's chords shorten a curve's dashes and cut its sharp bends, less as it zooms."""
        chance = random.Random(11)
        for kind in ("corners", "curves", "fill") * 16:
            drawing, svg = random_case(chance, kind)
            with self.subTest(kind):
                self.assert_close(drawing, svg, 24 if kind == "curves" else 6)

    def test_every_new_command_comes_out_in_svg(self):
        for body in (
                "fill rect 4 6 30 20 7", "width 3;dash 9 4;rect 4 6 30 20 99",
                "fill sector 20 20 17 -60 200", "width 2;join miter;sector 20 20 15 90 10",
                "width 9;cap square;point 20 20", "width 9;cap square;rotate 30 20 20;line 9 9 9 9",
                "width 9;cap butt;circle 20 20 0",
                "width 2;dash 4 4;arrow both;line 4 8 35 30", "arrow end;quad 4,30 20,-9 35,30",
                "width 8;cap butt;join miter;dash 10 10;dashoffset 5;rect 10 10 21 21",
                "width 10;cap square;dash 0 100;line 10 10 30 30",
                "gradient linear 5 5 30 20 black red .3 #ff000020;scale 1.2 1;fill circle 16 20 15",
                'gradient radial 20 20 18 red navy;width 4;textsize 24;text 5 30 "A"',
                "save;translate 20 0;scale 2;clip 0 0 5 9;fill circle 0 9 9;restore;line 0 0 9 30",
                'scale 9;reset;antialias area;fillrule evenodd;'
                'fill path "M2 2h30v30H2zm9 9h9v9h-9z"'):
            drawing = f"size {SIDE} {SIDE}\nantialias area\n" + body.replace(";", "\n")
            with self.subTest(body):
                self.assertTrue(render(drawing).lit())
                # A head is a shape of its own, so it and its line both blend where they meet.
                self.assert_close(drawing, self.as_svg(drawing), 64 if "arrow" in body else 8)

    def test_fast_is_area_where_nothing_overlaps(self):
        star = " ".join(f"{20 + r * math.cos(i * 0.628):.2f},{20 + r * math.sin(i * 0.628):.2f}"
                        for i, r in enumerate((17, 8) * 5))
        for shape in (f"polygon {star}", f"fill polygon {star}", "cubic 3,30 9,-9 30,50 37,9",
                      "rect 4 4 30 30 8", "fill ellipse 20 20 17 6"):
            area, fast = (render(f"size 40 40\nwidth 2\nantialias {mode}\n{shape}").rgb
                          for mode in ("area", "fast"))
            self.assertLessEqual(max(abs(a - b) for a, b in zip(area, fast)), 1, shape)
