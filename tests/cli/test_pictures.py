"""SVG, WebP, GIF, BMP and colour profiles, and how a picture is placed, against Pillow and rsvg."""
import glob
import io
import resource
import struct
import subprocess

import numpy
from PIL import Image, ImageCms, ImageOps

from cli import test_commands
from cli.test_media import distance, drawn, of_text, photo
from pictures import rastrum

ICONS = sorted(glob.glob("/usr/share/icons/Adwaita/scalable/*/*.svg"))
P3_PRIMARIES = (0.5151, 0.2412, -0.0011), (0.2920, 0.6922, 0.0419), (0.1571, 0.0666, 0.7841)


def display_p3():
    """sRGB's profile, with other primaries."""
    profile = bytearray(ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes())
    for tag, primary in zip((b"rXYZ", b"gXYZ", b"bXYZ"), P3_PRIMARIES):
        start, = struct.unpack_from(">I", profile, profile.index(tag) + 4)
        struct.pack_into(">3i", profile, start + 8, *(round(65536 * part) for part in primary))
    return bytes(profile)


def turned(rgba, degrees, side):
    """About its top left pixel, put in the middle of a page: bilinear and nearest, to 255."""
    y, x = numpy.mgrid[:side, :side] - side // 2
    cosine, sine = numpy.cos(numpy.radians(degrees)), numpy.sin(numpy.radians(degrees))
    padded = numpy.pad(rgba.astype(float), ((1, 2), (1, 2), (0, 0)))
    across = numpy.clip(x * cosine + y * sine + 1, 0, rgba.shape[1] + 1)
    down = numpy.clip(y * cosine - x * sine + 1, 0, rgba.shape[0] + 1)
    on_black = padded[..., :3] * padded[..., 3:] / 255
    mixed = sum(on_black[down.astype(int) + row, across.astype(int) + column]
                * (abs(1 - row - down % 1) * abs(1 - column - across % 1))[..., None]
                for row in (0, 1) for column in (0, 1))
    return mixed, on_black[(down + 0.5).astype(int), (across + 0.5).astype(int)]


class Pictures(test_commands.InFolder):
    def saved(self, image, name, **options):
        image.save(self.folder / name, **options)
        return self.folder / name

    def test_real_icons_are_as_rsvg_draws_them(self):
        self.assertGreater(len(ICONS), 100)
        for icon in ICONS[::25]:
            theirs = Image.open(io.BytesIO(subprocess.check_output(
                ["rsvg-convert", "-w96", "-h96", "-bwhite", icon]))).convert("RGB")
            ours = of_text(f'size 96 96\nclear white\ncolor black\nimage 0 0 96 96 "{icon}"')
            self.assertLess(distance(ours, theirs).mean(), 0.5, icon)

    def test_an_svg_reaches_no_other_file(self):
        secret = self.saved(Image.new("RGB", (9, 9), "red"), "secret.png")
        (self.folder / "a.svg").write_text(
            '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">' + "".join(
                f'<image href="{name}" width="9" height="9"/>'
                for name in ("secret.png", secret, secret.as_uri())) + "</svg>")
        self.assertIsNone(of_text(f'size 9 9\nimage 0 0 "{self.folder}/a.svg"').getbbox())

    def test_other_formats_from_a_file_or_a_pipe(self):
        for name in ("a.webp", "a.gif", "a.bmp", "a.png", "a.jpg"):
            path = self.saved(photo(), name)
            theirs = Image.open(io.BytesIO(path.read_bytes())).convert("RGB")
            self.assertLessEqual(distance(drawn(path), theirs).max(), 2, name)
            self.assertLess(distance(drawn("-", stdin=path.read_bytes()), theirs).mean(), 3, name)

    def test_a_format_that_is_not_read_is_named(self):
        done = rastrum("draw", self.saved(photo(), "a.tiff"), "-o", "-")
        self.assertIn(b"TIFF", done.stderr)

    def test_a_colour_profile_is_followed(self):
        for name in ("a.jpg", "a.png", "a.webp"):
            path = self.saved(photo(), name, icc_profile=display_p3())
            theirs = ImageCms.profileToProfile(Image.open(path), io.BytesIO(display_p3()),
                                               ImageCms.createProfile("sRGB"))
            self.assertGreater(distance(theirs, photo()).mean(), 4)
            self.assertLess(distance(drawn(path), theirs).mean(), 1, name)

    def test_fit_filter_opacity_and_corners(self):
        source, box = photo(), (120, 120)
        path, black = self.saved(source, "a.png"), Image.new("RGB", box)
        for setting, theirs, limit in (
                ("imagefit cover", ImageOps.fit(source, box), 1.5),
                ("imagefit contain", ImageOps.pad(source, box), 1.5),
                ("imagefilter nearest", source.resize(box, Image.Resampling.NEAREST), 0.001),
                ("opacity 0.25", Image.blend(black, source.resize(box), 0.25), 1)):
            ours = of_text(f'size 120 120\n{setting}\nimage 0 0 120 120 "{path}"')
            self.assertLess(distance(ours, theirs).mean(), limit, setting)
        white = self.saved(Image.new("RGB", (5, 5), "white"), "white.png")
        disc = of_text(f'size 120 120\nimage 0 0 120 120 60 "{white}"')
        self.assertAlmostEqual(distance(disc, black).mean() / 255, 3.1416 / 4, delta=0.005)

    def test_a_turned_picture_is_mixed_from_its_four_nearest_pixels(self):
        noise = numpy.random.default_rng(1).integers(0, 256, (70, 90, 4), "uint8")
        stripes = numpy.array([255, 0, 90])[numpy.arange(90) // 10 % 3]
        holes = 255 * (noise[..., 3] > 20)
        # Where it is not opaque the colour, the alpha and the blend are each rounded.
        for alpha in (255, stripes, holes, noise[..., 3].copy()):
            noise[..., 3] = alpha
            white = noise | numpy.uint8([255, 255, 255, 0])
            path = self.saved(Image.fromarray(noise), "noise.png")
            for degrees in (0.01, 17, 90, 133, 180, 311):
                page = f"size 240 240\nclear black\ntranslate 120 120\nrotate {degrees}\n"
                mixed, nearest = turned(noise, degrees, 240)
                error = abs(numpy.asarray(of_text(f'{page}image 0 0 "{path}"')) - mixed)
                is_opaque = turned(white, degrees, 240)[0] > 254.999
                self.assertLess(error[is_opaque].max(initial=0), 0.502, degrees)
                self.assertLess(error.max(), 1.5, degrees)
                ours = of_text(f'{page}imagefilter nearest\nimage 0 0 "{path}"')
                self.assertLess(abs(numpy.asarray(ours) - nearest).max(), 0.501, degrees)

    def test_a_clip_only_hides_part_of_a_turned_picture(self):
        """Steps along a row start at the clip, so their rounding must never show."""
        noise = numpy.random.default_rng(2).integers(0, 256, (700, 700, 3), "uint8")
        path = self.saved(Image.fromarray(noise), "noise.png")
        picture = f'rotate 3.7\nimage 0 0 "{path}"'
        whole, part = (numpy.asarray(of_text(f"size 700 700\nclip {left} 0 700 700\n{picture}"))
                       for left in (0, 201))
        self.assertEqual(numpy.count_nonzero(whole[:, 201:] != part[:, 201:]), 0)

    def test_pictures_side_by_side_leave_no_seam(self):
        white = self.saved(Image.new("RGB", (10, 10), "white"), "white.png")
        row = "".join(f'image {10 * i} 0 "{white}"\n' for i in range(20))
        strip = of_text(f"size 250 10\nscale 1.28\n{row}")
        self.assertEqual(strip.getextrema(), ((255, 255),) * 3)

    def test_a_phone_s_photo_needs_little_memory(self):
        exif = Image.Exif()
        exif[0x112] = 6
        path = self.saved(photo(816, 612).resize((8160, 6120)), "big.jpg", exif=exif)
        done = rastrum("draw", path, "--size", "800x480", "-o", self.folder / "a.png",
                       preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (20 << 20,) * 2))
        self.assertEqual(done.returncode, 0, done.stderr)
        theirs = ImageOps.pad(photo(816, 612).rotate(-90, expand=True), (800, 480))
        self.assertLess(distance(drawn(self.folder / "a.png"), theirs).mean(), 1)
