"""Fonts and images, against Pillow's own layout, decoders and filters."""
import io
import random
import struct
import subprocess
import zlib

import numpy
from PIL import Image, ImageDraw, ImageFont, ImageOps

from cli.test_commands import InFolder
from pictures import ROOT, rastrum

FONTS = "/usr/share/fonts/truetype/dejavu/"
CAPITAL = 1493 / 2048  # of the em, in DejaVu Sans and its Mono


def drawn(*arguments, **options):
    done = rastrum("draw", *arguments, "-o", "-", **options)
    assert done.returncode == 0, done.stderr
    return Image.open(io.BytesIO(done.stdout)).convert("RGB")


def of_text(text):
    return drawn("-", stdin=text.encode())


def distance(a, b):
    return numpy.abs(numpy.asarray(a, int) - numpy.asarray(b, int))


def photo(width=60, height=40):
    """Smooth, and different in every corner."""
    y, x = numpy.mgrid[:height, :width]
    return Image.fromarray(numpy.dstack([
        255 * x / width, 255 * y / height, 127 + 120 * numpy.sin(x / 9 + y / 7)]).astype("uint8"))


class Type(InFolder):
    def check(self, font, words, file="DejaVuSans.ttf", x=20, setting="", anchor="ls"):
        ours = of_text(f'size 1500 300\nfont "{font}"\ntextsize {160 * CAPITAL}\n{setting}\n'
                       f'text {x} 199 "{words}"').convert("L")
        theirs = Image.new("L", ours.size)
        ImageDraw.Draw(theirs).text((x, 200), words, 255, ImageFont.truetype(
            FONTS + file, 160, layout_engine=ImageFont.Layout.RAQM), anchor)
        self.assertLessEqual(distance(ours.getbbox(), theirs.getbbox()).max(), 3, words)
        self.assertLess(distance(ours, theirs).sum() / numpy.asarray(theirs).sum(), 0.2, words)

    def test_kerned_joined_and_right_to_left(self):
        for words in ("AVATAR To, CO₂", "שלום עולם", "مرحبا بالعالم", "a שלום 12 b",
                      "office e\u0301"):
            self.check("DejaVu Sans", words)

    def test_a_file_a_style_and_alignment(self):
        self.check(FONTS + "DejaVuSansMono.ttf", "Wil 10", "DejaVuSansMono.ttf")
        self.check("dejavu sans bold", "Wil 10", "DejaVuSans-Bold.ttf")
        self.check("DejaVu Sans", "Wil 10", x=700, setting="align center", anchor="ms")
        self.check("DejaVu Sans", "Wil 10", x=1400, setting="align right", anchor="rs")

    def test_a_character_that_the_font_lacks_comes_from_another(self):
        self.check("DejaVu Sans Mono", "שלום")

    def test_a_character_that_no_font_has_is_reported_once(self):
        done = rastrum("draw", "-o", "-", stdin='font serif\ntext 1 9 "\U0010fffd\U0010fffd"\n'
                       'text 1 9 "\U0010fffd"'.encode())
        self.assertEqual((done.returncode, done.stderr.count(b"U+10FFFD")), (0, 1))

    def test_the_size_is_a_capital_s_and_crisp_type_has_two_colours(self):
        for size in (8, 13, 40):
            picture = of_text(f'size 200 60\nfont "DejaVu Sans"\nantialias off\ntextsize {size}\n'
                              'text 3 50 "HEH"')
            self.assertEqual((len(picture.getcolors()), picture.getbbox()[1::2]),
                             (2, (51 - size, 51)))

    def test_a_drawing_keeps_the_stroke_font_unless_it_says_font(self):
        self.assertEqual(of_text('text 9 30 "Ab"'),
                         of_text('font serif\nfont builtin\ntext 9 30 "Ab"'))

    def test_bad_fonts(self):
        self.refuses("draw", 'font "none.ttf"\n', "in:1: .*none.ttf")
        self.refuses("draw", 'font "./in"\n', "in:1: .*TrueType")
        self.assertIn(b"Nonesuch", rastrum("draw", "-o", "-", stdin=b"font Nonesuch").stderr)

    def test_both_come_out_in_svg(self):
        text = (f'size 300 200\nimage 150 90 128 0 "{ROOT}/examples/logo.png"\n'
                'font "DejaVu Serif"\n'
                'textsize 30\ntext 9 50 "<b>CO₂&"\nrotate 20\nalign center\ntext 120 90 "שלום"\n')
        rastrum("draw", "-o", self.folder / "a.svg", stdin=text.encode())
        theirs = Image.open(io.BytesIO(subprocess.check_output(
            ["rsvg-convert", self.folder / "a.svg"]))).convert("RGB")
        self.assertLess(distance(of_text(text), theirs).sum() / numpy.asarray(theirs).sum(), 0.1)


class Images(InFolder):
    def saved(self, image, name, **options):
        image.save(self.folder / name, **options)
        return self.folder / name

    def test_every_kind_of_png(self):
        clear = photo().convert("RGBA")
        clear.putalpha(photo().split()[2])
        for number, image in enumerate((photo(), photo().convert("L"), photo().convert("1"), clear,
                                        photo().quantize(13), clear.quantize(40),
                                        clear.convert("LA"))):
            path = self.saved(image, f"{number}.PNG")
            expected = Image.alpha_composite(Image.new("RGBA", image.size, "black"),
                                             image.convert("RGBA")).convert("RGB")
            self.assertLessEqual(distance(drawn(path), expected).max(), 1, image.mode)

    def test_sixteen_bits_interlaced(self):
        def chunk(name, data):
            return (struct.pack(">I", len(data)) + name + data
                    + struct.pack(">I", zlib.crc32(name + data)))
        pixels = numpy.asarray(photo())
        passes = [(pixels[y::dy, x::dx].astype("uint16") * 257).astype(">u2") for x, y, dx, dy in (
            (0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
            (0, 1, 1, 2))]
        (self.folder / "a").write_bytes(
            b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", struct.pack(">IIBBBBB", 60, 40, 16, 2, 0, 0, 1))
            + chunk(b"IDAT", zlib.compress(b"".join(b"\0" + row.tobytes()
                                                    for part in passes for row in part)))
            + chunk(b"IEND", b""))
        self.assertEqual(drawn(self.folder / "a").tobytes(), photo().tobytes())

    def test_every_kind_of_jpeg_and_every_turn(self):
        for turn in range(1, 9):
            exif = Image.Exif()
            exif[0x112] = turn
            path = self.saved(photo().convert(("RGB", "L", "CMYK")[turn % 3]), "a.JPeG", exif=exif,
                              progressive=turn > 4)
            expected = ImageOps.exif_transpose(Image.open(path)).convert("RGB")
            self.assertLessEqual(distance(drawn(path), expected).max(), 2, turn)

    def test_scaling_filters_and_a_photo_is_fitted(self):
        noise = Image.frombytes("L", (600, 400), random.Random(1).randbytes(240000)).convert("RGB")
        for image in (noise, photo(20, 10).resize((21, 14))):
            path = self.saved(image, "a.png")
            self.assertLess(distance(of_text(f'size 90 60\nimage 0 0 90 60 "{path}"'),
                                     image.resize((90, 60), Image.BICUBIC)).mean(), 3)
        self.assertEqual(drawn(path, "--size", "90x100").getbbox(), (0, 20, 90, 80))

    def test_a_name_starts_at_the_drawing_s_folder(self):
        self.saved(photo(), "a b.png")
        (self.folder / "a.rast").write_text('size 99 99\nimage 7 9 "a b.png"')
        self.assertEqual(drawn(self.folder / "a.rast", cwd="/").crop((7, 9, 67, 49)), photo())

    def test_bad_images(self):
        def of_kind(kind):
            photo().save(file := io.BytesIO(), kind)
            return file.getvalue()
        png, jpeg = of_kind("png"), of_kind("jpeg")
        header = b"IHDR" + struct.pack(">II", 9000, 9000) + png[24:29]
        at = jpeg.index(b"\xff\xc0") + 5
        for data, cause in ((png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:],
                             "limit"), (jpeg[:at] + b"\x50\0\x50\0" + jpeg[at + 4:], "limit"),
                            (png[:200], "damaged"), (jpeg[:-200], "damaged")):
            self.refuses("draw", data, f".*{cause}")
        self.refuses("draw", 'image 0 0 "in"', "in:1: .*PNG")
