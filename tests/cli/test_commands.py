import os
import pathlib
import re
import resource
import subprocess
import tempfile
import unittest
import xml.etree.ElementTree as xml

from pictures import ROOT, line, rastrum, read_png, render


class InFolder(unittest.TestCase):
    def setUp(self):
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))

    def refuses(self, command, text, cause, *arguments):
        source, output = self.folder / "in", self.folder / "out.png"
        source.write_bytes(text if isinstance(text, bytes) else text.encode())
        output.write_text("old")
        done = rastrum(command, "in", "-o", output, *arguments, cwd=self.folder,
                       preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (64 << 20,) * 2))
        self.assertEqual(done.returncode, 1)
        self.assertRegex(done.stderr.decode(), f"^{cause}.*\n$")
        self.assertEqual((output.read_text(), len(list(self.folder.iterdir()))), ("old", 2))


class Usage(unittest.TestCase):
    def test_help_and_wrong_usage(self):
        for command in "sketch draw plot trace compare info pattern calibrate shot".split():
            self.assertIn(f"\n  rastrum {command}", rastrum(command, "--help").stdout.decode())
            self.assertEqual(rastrum(command, "--nonsense").returncode, 2)
        for words in ("", "paint", "draw -o a.gif", "draw -o - --size 99999x9", "trace line 1,1",
                      "draw -o - --rotate 45", "trace circle -1", "plot -o - --y-range 5..1"):
            done = rastrum(*words.split())
            self.assertEqual((done.returncode, done.stdout), (2, b""), words)
        self.assertRegex(rastrum("--version").stdout, rb"^rastrum \d+\.\d+\.\d+\n$")

    def test_the_manual_page_has_every_command_and_option(self):
        page = (ROOT / "packaging/rastrum.1").read_text().replace("\\-", "-")
        commands = re.findall(r"^  (\w+)  ", rastrum("--help").stdout.decode(), re.M)
        self.assertIn("shot", commands)
        for command in commands:
            options = re.findall(r"^  (--\S+)", rastrum(command, "--help").stdout.decode(), re.M)
            for word in (command, *options):
                self.assertRegex(page, rf"{word}(?![\w-])")

    def test_the_readme_s_example_is_the_one_that_is_tested(self):
        self.assertIn((ROOT / "examples/rubber_band.c").read_text(),
                      (ROOT / "README.md").read_text())


class Draw(InFolder):
    def test_the_coastline_follows_the_rule(self):
        text, expected = (ROOT / "examples/coastline.rast").read_text(), set()
        for row in re.findall(r"^polyline (.*)", text, re.M):
            points = [tuple(map(int, point.split(","))) for point in row.split()]
            expected.update(*map(line, points, points[1:] + points[-1:]))
        self.assertEqual(render(text).lit(), expected)

    def test_colour_names_are_those_of_css(self):
        source = (ROOT / "src/lib/canvas/color.c").read_text()
        names = set(re.findall(r'{"(\w+)", 0x', source))
        self.assertEqual(len(names), 149)  # CSS Color 4 has 148, and `transparent`
        ours = render("size 149 1\n" + "".join(
            f"color {name}\npoint {x} 0\n" for x, name in enumerate(sorted(names))))
        svg = '<svg xmlns="http://www.w3.org/2000/svg" width="149" height="1">' + "".join(
            f'<rect x="{x}" width="1" height="1" fill="{name}"/>'
            for x, name in enumerate(sorted(names))) + "</svg>"
        theirs = subprocess.check_output(["rsvg-convert", "-b", "black"], input=svg.encode())
        self.assertEqual(ours, read_png(theirs))

    def test_colours_and_a_scaled_page(self):
        picture = render("clear Navy\nsize 4 2\ncolor #f80\nfill rect 1 0 1 1", "--size", "8x8")
        self.assertEqual([(x, y) for x in range(8) for y in range(8)
                          if picture.at(x, y) != (0, 0, 128)], [(2, 2), (2, 3), (3, 2), (3, 3)])
        self.assertEqual(picture.at(2, 2), (255, 136, 0))

    def test_encodings_line_ends_and_case(self):
        text = 'size 90 40\ncolor red # é\ntext 2 20 "21 °C é€"\nline 0,0 9,9\n'
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"):
            for ending in ("\n", "\r\n", "\r"):
                variant = text.replace("\n", ending).replace("color red", "COLOR\tRed")
                self.assertTrue(render(variant.encode(encoding)) == render(text), encoding)

    def test_bad_lines_and_limits(self):
        for bad, cause in (
                ("lien 1", "unknown"), ("line 1 2 3", "takes"), ("circle 1 1 nan", "number"),
                ("color bleu", "colour"), ("dash 0.001", "average"), ("point 3e9 0", "limit"),
                ("path M0 0L1 x", 'character 8 of the path data, "x": a number is missing'),
                ("restore", "no save"), ("gradient linear 0 0 9 9 red .6 blue .5", "rise"),
                ("gradient radial 1 1 1" + " red" * 9, "limit"), ("scale 2e9", "limit"),
                ("rastrum 2", "upgrade"), ('text 1 1 "a', "quote"), ("size 9 9", "too late"),
                ("size 99999 9", "limit"), ("polyline" + " 1" * 200002, "limit"),
                ("#" * (3 << 20), "limit"), ("a\0b", "not text")):
            self.refuses("draw", f"line 0 0 9 9\n{bad}\n", f"in:2: .*{cause}")

    def test_no_input_or_name_can_drive_the_terminal(self):
        name = "a\x1b[2J\x9b".encode() + b"\xff"
        (self.folder / os.fsdecode(name)).write_text("\x9b2J\x7f" + "é" * 30 + "\n")
        for words in (("draw", name, "-o", "-"), ("plot", name, "-o", "-"), ("sketch", name),
                      ("draw", name + b"x"), ("draw", b"--" + name), (name,),
                      ("pattern", "--device", name)):
            said = rastrum(*map(os.fsdecode, words), cwd=self.folder).stderr.decode()
            self.assertIn("?[2J", said)
            self.assertNotRegex(said, "[\0-\t\v-\x1f\x7f-\x9f]")

    def test_svg_renders_like_the_png_and_text_stays_text(self):
        words = "</text><script>&"
        text = (ROOT / "examples/gauge.rast").read_text() + (
            f'text 99 20 "{words}"\ncolor #ff000080\nwidth 9\ndash 20 15\ncubic 9,9 9,300 99,9 '
            "99,300\ndash off\nclip 400 9 50 300\nfill ellipse 440 99 30 60\nrect 410 200 60 60\n")
        rastrum("draw", "-o", self.folder / "a.svg", stdin=text.encode())
        self.assertIn(words, [node.text for node in xml.parse(self.folder / "a.svg").iter()])
        theirs = read_png(subprocess.check_output(["rsvg-convert", self.folder / "a.svg"]))
        errors = sorted(abs(a - b) for a, b in zip(theirs.rgb, render(text).rgb, strict=True))
        self.assertLess(errors[len(errors) * 999 // 1000], 40)

    def test_a_file_that_sketch_cannot_read_is_not_overwritten(self):
        (self.folder / "a.rast").write_text("lien\n")
        done = rastrum("sketch", "a.rast", "--device", "/dev/null", cwd=self.folder)
        self.assertRegex(done.stderr, b"^a.rast:1: ")
        self.assertEqual((self.folder / "a.rast").read_text(), "lien\n")


class TraceAsTextbooks(unittest.TestCase):
    def said(self, words):
        return rastrum("trace", *words.split()).stdout.decode()

    def test_bresenham_s_own_circle(self):
        for radius in (1, 10, 37):
            x, y, d, rows = 0, radius, 3 - 2 * radius, []
            while x <= y:
                rows.append(f"{x},{x},{y},{d}")
                y, d = (y, d + 4 * x + 6) if d < 0 else (y - 1, d + 4 * (x - y) + 10)
                x += 1
            table = self.said(f"circle {radius} --algorithm bresenham --format csv")
            self.assertEqual(table.split()[1:len(rows) + 1], rows)
        self.assertIn("1 - r", self.said("circle 10"))

    def test_each_way_to_write_a_point(self):
        self.assertIn("dx = 10, dy = 8", self.said("line 20,10 30,18"))
        for words in ("20 10 30 18", "(20, 10) (30, 18)"):
            self.assertEqual(self.said("line " + words), self.said("line 20,10 30,18"))
        for words in ("5 7 10", "(5, 7) 10", "10 5,7"):
            self.assertIn("1,1,10,-6,6,17,4,17,6,-3,4,-3,15,8,-5,8,15,6,-5,6",
                          self.said(f"circle {words} --format csv"))

    def test_y_may_point_up(self):
        self.assertEqual(self.said("line 0,0 4,2 --y-up").splitlines()[-3:],
                         self.said("line 0,0 4,2").splitlines()[:-4:-1])

    def test_a_flag_that_does_not_apply_is_refused(self):
        for words in ("ellipse 5 3 --algorithm bresenham", "circle 5 --algorithm dda",
                      "line 0,0,0 1,2,3 --y-up", "line 1,2,3 4", "circle 1 2"):
            self.assertEqual(rastrum("trace", *words.split()).returncode, 2, words)


class Trace(unittest.TestCase):
    def rows(self, *arguments):
        return rastrum("trace", *arguments, "--format", "csv").stdout.decode().split()

    def test_tables(self):
        self.assertEqual(self.rows("line", "1,1", "8,5"), "k,x,y,d 0,1,1,1 1,2,2,-5 2,3,2,3 "
                         "3,4,3,-3 4,5,3,5 5,6,4,-1 6,7,4,7 7,8,5,1".split())
        self.assertEqual(self.rows("line", "-3,4,0", "-1,5,0"),
                         ["k,x,y,z", "0,-3,4,0", "1,-2,5,0", "2,-1,5,0"])
        self.assertEqual([row.split(",")[3] for row in self.rows("circle", "10")[1:8]],
                         "-9 -6 -1 6 -3 8 5".split())

    def test_compare_finds_midpoint_equal_and_the_dda_adrift(self):
        row = re.search(r"100000 +(\S+)% +(\S+)% +(\S+) +\S+ +(\S+)",
                        rastrum("compare").stdout.decode())
        midpoint, dda, worst, worst_dda = map(float, row.groups())
        self.assertTrue(midpoint == 0 < dda and worst <= 0.5 < worst_dda, row[0])
