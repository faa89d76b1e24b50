"""Text boxes, and bitmap, colour and web fonts, against Pillow and HarfBuzz's own tools."""
import io
import json
import subprocess

import numpy
from PIL import Image, ImageDraw, ImageFont

from cli import test_commands
from cli.test_media import FONTS, distance, of_text
from cli.test_python import rastrum as package
from pictures import ROOT, rastrum

SANS = FONTS + "DejaVuSans.ttf"
TERMINUS = "/usr/share/fonts/opentype/terminus/terminus-normal.otb"
INTER = "/usr/share/fonts/opentype/inter/Inter-Regular.otf"
VARIABLE = "/usr/share/fonts/truetype/inter-vf/Inter-italic.var.ttf"
AWESOME = "/usr/share/fonts-font-awesome/fonts/fontawesome-webfont"
EMOJI = "/usr/share/fonts/truetype/noto/NotoColorEmoji.ttf"


def shaped_width(file, text, *options):
    """At an em of 1000."""
    glyphs = subprocess.check_output(["hb-shape", "--font-size=1000", "-O", "json", *options, file,
                                      text])
    return sum(glyph["ax"] for glyph in json.loads(glyphs))


def pen(font, em):
    canvas = package.Canvas(1, 1)
    canvas.font, canvas.font_size = font, em
    return canvas


class Lettering(test_commands.InFolder):
    def page(self, body, font=SANS, em=20):
        return of_text(f'size 300 120\nfont "{font}"\nfontsize {em}\n{body}')

    def test_size_and_valign_are_pillow_s(self):
        font = ImageFont.truetype(SANS, 40)
        self.assertEqual(pen(SANS, 40).metrics()[1:3], font.getmetrics())
        for valign, anchor in (("top", "la"), ("middle", "lm"), ("bottom", "ld")):
            theirs = Image.new("L", (300, 120))
            ImageDraw.Draw(theirs).text((10, 60), "Hog", 255, font, anchor)
            ours = self.page(f'valign {valign}\ntext 10 60 "Hog"', em=40)
            self.assertLessEqual(distance(ours.getbbox(), theirs.getbbox()).max(), 1, valign)

    def test_a_box_is_its_lines(self):
        for words, width, lines in (("one two three", 90, ["one two", "three"]),
                                    ("well-known", 80, ["well-", "known"]),
                                    (r"a\u{A}b", 200, ["a", "b"]),
                                    ("a 10\u00a0kg", 66, ["a", "10\u00a0kg"])):
            step = pen(SANS, 20).metrics().line_height
            expected = "".join(f'text 5 {5 + step * i} "{line}"\n' for i, line in enumerate(lines))
            self.assertTrue(self.page(f'textbox 5 5 {width} 100 "{words}"')
                            == self.page("valign top\n" + expected), words)

    def test_right_to_left_text_puts_its_first_word_on_the_first_line(self):
        first_line = (0, 0, 300, 28)
        self.assertTrue(self.page('align right\ntextbox 5 5 60 100 "שלום עולם"').crop(first_line)
                        == self.page('align right\ntextbox 5 5 60 100 "שלום"').crop(first_line))

    def test_what_does_not_fit_is_cut_or_shrunk_and_never_leaves_the_box(self):
        canvas, words = pen(SANS, 20), "The quick brown fox jumps over the lazy dog"
        self.assertTrue(canvas.measure_box(words, 100, 50).is_cut)
        canvas.text_fit = "shrink"
        self.assertFalse(canvas.measure_box(words, 100, 50).is_cut)
        for fit in ("cut", "shrink"):
            left, top, right, foot = self.page(
                f'textfit {fit}\ntextbox 10 10 100 50 "{words}"').getbbox()
            self.assertTrue(9 <= left and 10 <= top and right <= 111 and foot <= 60, fit)

    def test_a_bitmap_font_has_its_own_pixels(self):
        theirs = Image.new("L", (300, 120))
        ImageDraw.Draw(theirs).text((3, 4), "48.2C 13:17", 255, ImageFont.truetype(
            TERMINUS, 12, layout_engine=ImageFont.Layout.BASIC))
        for font in ("Terminus", TERMINUS, "/usr/share/fonts/X11/misc/ter-u12n_unicode.pcf.gz"):
            ours = self.page('valign top\ntext 3 4 "48.2C 13:17"', font, 12).convert("L")
            self.assertEqual(distance(ours, theirs).max(), 0, font)

    def test_a_bdf_file(self):
        (self.folder / "a.bdf").write_text(
            "STARTFONT 2.1|FONT a|SIZE 8 72 72|FONTBOUNDINGBOX 4 2 0 0|STARTPROPERTIES 5|"
            'PIXEL_SIZE 8|FONT_ASCENT 8|FONT_DESCENT 0|CHARSET_REGISTRY "ISO10646"|'
            'CHARSET_ENCODING "1"|ENDPROPERTIES|CHARS 1|STARTCHAR A|ENCODING 65|SWIDTH 500 0|'
            "DWIDTH 4 0|BBX 4 2 0 0|BITMAP|90|60|ENDCHAR|ENDFONT|".replace("|", "\n"))
        lit = numpy.argwhere(numpy.asarray(self.page('text 0 1 "A"', self.folder / "a.bdf", 8)))
        self.assertEqual({(x, y) for y, x, _ in lit}, {(0, 0), (3, 0), (1, 1), (2, 1)})

    def test_a_variation_is_harfbuzz_s(self):
        for weight in (200, 850):
            self.assertAlmostEqual(
                pen(f"{VARIABLE}:fontvariations=wght={weight}", 1000).measure("Hamburg"),
                shaped_width(VARIABLE, "Hamburg", f"--variations=wght={weight}"), delta=6)

    def test_web_fonts_and_a_character_by_its_number(self):
        expected = self.page('text 9 60 "\uf015"', AWESOME + ".ttf", 48)
        self.assertGreater(expected.getbbox()[2], 40)
        for ending in (".woff", ".woff2"):
            ours = self.page(r'text 9 60 "\u{F015}"', AWESOME + ending, 48)
            self.assertLess(distance(ours, expected).mean(), 0.1)

    def test_features_and_marks_are_harfbuzz_s(self):
        for file, text, features in ((INTER, "11:11", ""), (INTER, "11:11", "tnum"),
                                     (SANS, "أَهْلًا", "")):
            name = f"{file}:fontfeatures={features}" if features else file
            self.assertAlmostEqual(pen(name, 1000).measure(text),
                                   shaped_width(file, text, f"--features={features}"), delta=4)

    def test_emoji_have_their_colours(self):
        theirs = Image.new("RGB", (300, 160))
        ImageDraw.Draw(theirs).text((0, 0), "🍊", font=ImageFont.truetype(EMOJI, 109),
                                    embedded_color=True)
        ours = self.page('text 9 80 "🍊"', "DejaVu Sans", 60)
        means = (numpy.asarray(one.crop(one.getbbox())).mean((0, 1)) for one in (ours, theirs))
        self.assertLess(distance(*means).max(), 12)

    def test_svg_output_is_the_same_picture(self):
        for body in ('valign middle\ntextbox 10 10 150 90 "one two three four five six seven"',
                     'valign top\ntext 9 9 "Hi 🍊"',
                     'unit 0.02 "m"\narrow dimension\nantialias area\nline 20 100 260 30',
                     'opacity 0.5\nimagefit cover\n'
                     f'image 9 9 200 100 30 "{ROOT}/examples/cover.svg"'):
            text = f'size 300 120\nfont "DejaVu Sans"\nfontsize 24\n{body}'
            rastrum("draw", "-", "-o", self.folder / "a.svg", stdin=text.encode())
            theirs = Image.open(io.BytesIO(subprocess.check_output(
                ["rsvg-convert", self.folder / "a.svg"]))).convert("RGB")
            self.assertLess(distance(of_text(text), theirs).sum() / numpy.asarray(theirs).sum(),
                            0.35, body)  # on a screen, small type is fitted to the pixels

    def test_quoted_text_stays_text(self):
        for words in ('hi\rclear red\rx', 'a"\nclear red\n', r"C:\new \u{41}"):
            for quoted in (rastrum("quote", words), rastrum("quote", stdin=words.encode())):
                picture = of_text(f"size 300 50\ntext 9 30 {quoted.stdout.decode()}")
                self.assertEqual(picture.getpixel((299, 49)), (0, 0, 0))
