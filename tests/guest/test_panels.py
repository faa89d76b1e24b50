"""The kernel's own SPI panel drivers on a virtual bus, and vkms for its vblank."""
import base64
import gzip
import struct

from guest.machine import GuestTest
from pictures import Picture, line, render

PANEL = "/sys/kernel/debug/spi-panel"
WHOLE_FRAME = 240 * 320 * 2


def dashboard(number, needle):
    return ("reset\nclear #101418\nantialias fast\nwidth 8\ncolor #2fd0a0\n"
            "arc 120 130 100 150 390\n"
            f'color white\nwidth 3\nalign center\ntextsize 36\ntext 120 280 "{number}"\n'
            f"translate 120 130\nrotate {needle}\ncolor orange\nline 0 0 90 0\npresent\n")


class SpiPanel(GuestTest):
    devices, size = (), (240, 320)

    def setUp(self):
        super().setUp()
        self.screenshot = self.glass

    def glass(self):
        memory = gzip.decompress(base64.b64decode(self.sh(f"gzip -1 <{PANEL}/memory | base64")))
        rows = [struct.unpack_from(">240H", memory, 640 * y) for y in range(320)]
        return Picture(240, 320, [channel & 0xF8 for row in rows for pixel in row
                                  for channel in (pixel >> 8, pixel >> 3, pixel << 3)])

    def bytes_sent(self):
        """Since the last time. A driver may still be sending when the glass first looks right."""
        return int(self.sh(f"sleep 0.3; cat {PANEL}/bytes; echo 0 >{PANEL}/bytes"))

    def share_sent_for(self, drawing):
        self.bytes_sent()
        self.sh(f"printf {drawing!r} >in")
        expected = render(drawing, "--size", "240x320").masked(0xF8)
        self.until(lambda: self.glass() == expected, "the panel's memory to equal the picture")
        self.settle()
        return self.bytes_sent() / WHOLE_FRAME

    def start_stream(self):
        self.sh("mkfifo in")
        self.start("rastrum draw --follow in")
        self.share_sent_for(dashboard("21.5", -100))


class Ili9341(SpiPanel):
    setup = "mount -t debugfs none /sys/kernel/debug; load ili9341; load spi_panel"

    def test_a_frame_that_is_drawn_afresh_sends_only_what_differs(self):
        self.start_stream()
        shares = [self.share_sent_for(dashboard(*values))
                  for values in (("21.5", -100), ("21.6", -100), ("21.7", -45))]
        print("shares of a frame sent:", shares)
        self.assertEqual(shares[0], 0)
        self.assertTrue(0 < shares[1] <= 0.03 and shares[1] < shares[2] <= 0.1, shares)

    def test_a_band_over_the_coastline_sends_a_quarter_at_most(self):
        self.sh("grep -v ^size /examples/coastline.rast >s.rast")
        coast = render(self.sh("cat s.rast"), "--size", "240x320").lit()
        self.sketch()
        with self.holding("alt"):  # no snapping
            self.move(0, 0)
            self.button(True)
            for end in ((239, 319), (225, 319)):
                self.bytes_sent()
                self.move(*end)
                self.shows(coast | line((0, 0), end), end)
            share = self.bytes_sent() / WHOLE_FRAME
            self.button(False)
        print("share of a frame sent:", share)
        self.assertTrue(0 < share <= 0.25, share)


class Fbtft(SpiPanel):
    setup = ("mount -t debugfs none /sys/kernel/debug; load fb_ili9341; "
             "load spi_panel driver=ili9341")

    def test_only_the_pages_that_differ_are_touched(self):
        self.start_stream()
        self.assertEqual(self.share_sent_for(dashboard("21.5", -100)), 0)
        # The digit's 40 rows, and at either end a page of 8.5 more.
        self.assertTrue(0 < self.share_sent_for(dashboard("21.6", -100)) <= (40 + 18) / 320)


class Monochrome(GuestTest):
    devices, setup = (), "load fb_ssd1306; load spi_panel driver=fb_ssd1306"

    def test_a_dark_colour_does_not_light_the_panel(self):
        self.sh(r"printf 'clear #101418\ncolor yellow\nline 3 2 60 17\n' >a.rast")
        self.start("rastrum draw a.rast")
        memory = gzip.decompress(base64.b64decode(self.sh("sleep 1; gzip </dev/fb0 | base64")))
        self.assertEqual({(i % 128, i // 128) for i in range(128 * 64) if any(memory[2 * i:][:2])},
                         line((3, 2), (60, 17)))


class Vkms(GuestTest):
    devices, setup = (), "mount -t debugfs none /sys/kernel/debug; load vkms"
    command_line = "video=Virtual-1:640x480,panel_orientation=upside_down"

    def test_the_plane_that_the_console_turned_is_set_straight_and_back(self):
        def rotation():
            return self.sh("grep -m 1 rotation= /sys/kernel/debug/dri/0/state")
        self.assertEqual(rotation(), "rotation=4")
        self.sketch()
        self.until(lambda: rotation() == "rotation=1")
        self.finish("TERM")
        self.assertEqual(rotation(), "rotation=4")

    def test_a_frame_for_each_vblank(self):
        for device in ("/dev/dri/card0", "/dev/dri/card0 alone", "/dev/fb0"):
            self.assertAlmostEqual(int(self.sh(f"pace {device}")), 16667, delta=1500, msg=device)
