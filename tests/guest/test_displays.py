import base64
import gzip
import json
import time

from guest.machine import GuestTest
from pictures import ROOT, line, render

COASTLINE = (ROOT / "examples/coastline.rast").read_text()


class EveryDisplay:
    depth_mask = 0xFF

    def test_the_coastline_equals_its_png(self):
        expected = render(COASTLINE, "--size", "%dx%d" % self.size).masked(self.depth_mask)
        self.start("rastrum draw /examples/coastline.rast")
        self.until(lambda: self.screenshot().masked(self.depth_mask) == expected, "the coastline")
        self.assertEqual(self.finish("INT"), 0)
        self.console_is_back()

    def test_a_rubber_band_end_to_end(self):
        self.sketch()
        self.check_rubber_band()
        self.keys("j ret esc")
        self.assertEqual(self.finish(), 0)
        self.saved("line 30 200 251 111")
        self.console_is_back()


class EveryEnding:
    def test_the_console_returns_after_every_signal(self):
        for signal in ("TERM", "HUP", "SEGV", "KILL"):
            with self.subTest(signal):
                self.sh(r"printf '\033c\033[?25lconsole' >/dev/tty1")
                self.sketch()
                self.shows(set(), (self.size[0] // 2, self.size[1] // 2))
                self.assertEqual(self.finish(signal) == 0, signal in ("TERM", "HUP"))
                self.console_is_back()

    def test_switching_away_and_back(self):
        self.sh(r"printf '\033c\033[?25lother' >/dev/tty2; (sleep 600 </dev/tty2 &)")
        self.sketch()
        self.check_rubber_band()
        self.keys("ctrl-alt-f2")
        self.until(lambda: (lit := self.screenshot().lit()) and max(y for _, y in lit) < 20)
        self.keys("q ret")
        self.assertEqual(self.sh("head -n 1 /dev/tty2"), "q")
        with self.holding("ctrl-alt"):  # a person lets go after the picture is back
            self.keys("f1")
            self.shows(line((30, 200), (251, 111)), (100, 30))
        self.assertEqual(self.finish(), 0)
        self.console_is_back()

    def test_a_second_program_is_told_that_the_display_is_busy(self):
        self.sketch()
        self.assertRegex(self.sh("rastrum pattern; echo $?"), r"^rastrum: .* busy.*stop.*\n1$")
        self.assertIn("in the way", self.sh("rastrum info"))
        self.check_rubber_band()

    def test_no_cursor_blinks_through_and_idle_means_asleep(self):
        self.sh(r"printf '\033[?25h' >/dev/tty1")
        self.sketch()
        self.check_rubber_band()
        self.saved("line 30 200 251 111")
        self.sh("echo noise >/dev/tty1; sleep 1")
        switches = f"cat /proc/{self.pid}/task/*/status | grep ctxt"
        before, picture = self.sh(switches), self.screenshot()
        for _ in range(20):
            time.sleep(0.5 if self.size == (640, 480) else 0.1)
            self.assertTrue(self.screenshot() == picture)
        self.assertEqual(self.sh(switches), before)

    def test_every_call_in_start_up_may_fail(self):
        result = self.sh("GLIBC_TUNABLES=glibc.malloc.tcache_count=0 LD_PRELOAD=/lib/shim.so "
                         "faults", check=False)
        self.assertRegex(result, r"^clean after \d{2,} calls, \d{2,} refused")
        self.console_is_back()


class Virtio(EveryDisplay, EveryEnding, GuestTest):
    """The first card cannot display, and the second has an empty connector, as on a Pi."""
    devices = ("virtio-gpu-pci,xres=640,yres=480,max_outputs=2",)
    setup = "load vgem; load virtio_gpu"
    status = "/sys/class/drm/card1-Virtual-1/status"

    def test_info(self):
        devices = json.loads(self.sh("rastrum info --json"))["devices"]
        self.assertEqual([(d["path"][-5:], d["connector"], d["connected"]) for d in devices[:3]],
                         [("card0", "", False), ("card1", "Virtual-1", True),
                          ("card1", "Virtual-2", False)])

    def test_modes_connectors_and_their_errors(self):
        for options, cause in (("--connector Virtual-2", "no screen"), ("--mode 9x9", "no mode"),
                               ("--device /dev/dri/card0", "cannot display"),
                               ("--device /dev/null", "not a display")):
            self.assertRegex(self.sh(f"rastrum pattern {options}; echo $?"), f"{cause}.*\n1$")
        self.start("rastrum draw /examples/gauge.rast --connector virtual-1 --mode 800x600")
        expected = render((ROOT / "examples/gauge.rast").read_text(), "--size", "800x600")
        self.until(lambda: self.screenshot() == expected)

    def test_a_screen_that_comes_late_and_returns(self):
        self.addCleanup(self.sh, f"echo detect >{self.status}")
        self.sh(f"echo off >{self.status}")
        self.assertIn("--wait", self.sh("rastrum sketch", check=False))
        self.start("rastrum sketch --no-toolbar --wait s.rast", waits=False)
        self.sh(f"sleep 1; echo detect >{self.status}")
        self.shows(set(), (320, 240))
        self.check_rubber_band()
        self.sh(f"echo off >{self.status}; echo change >/sys/class/drm/card1/uevent")
        self.sh("sleep 1")
        self.assertIn("card1", self.open_files())
        self.sh(f"echo detect >{self.status}; echo change >/sys/class/drm/card1/uevent")
        self.shows(line((30, 200), (251, 111)), (100, 30))

    def test_the_library_example(self):
        self.start("rubber-band")
        self.check_rubber_band()
        self.keys("ctrl-c")
        self.sh(f"wait {self.pid}")
        self.console_is_back()


class Bochs(EveryDisplay, GuestTest):
    """Two buffers, flipped with no vblank."""
    devices, setup, size = ("VGA",), "load bochs", (1280, 800)

    def test_flips_are_paced(self):
        self.start("rastrum pattern", waits=False)
        count = f"awk '/^voluntary/ {{ print $2 }}' /proc/{self.pid}/status"
        before = int(self.sh(f"sleep 3; {count}"))
        self.assertIn(int(self.sh(f"sleep 2; {count}")) - before, range(10, 1200))


class Cirrus565(EveryDisplay, GuestTest):
    devices, setup, size, depth_mask = ("cirrus-vga",), "load cirrus", (1024, 768), 0xF8


class Framebuffer32(EveryDisplay, GuestTest):
    devices, setup, size = ("VGA",), "load bochs; rm -r /dev/dri", (1280, 800)


class Framebuffer24(EveryDisplay, GuestTest):
    devices, setup, command_line, size = ("VGA",), "true", "vga=0x315", (800, 600)


class Framebuffer16(EveryDisplay, EveryEnding, GuestTest):
    devices, setup, command_line, size = ("VGA",), "true", "vga=0x314", (800, 600)
    depth_mask = 0xF8


class Palette8(EveryDisplay, GuestTest):
    """It pans, too. The console's text is visible afterwards only if its palette is back."""
    devices, setup, depth_mask = ("cirrus-vga",), "load cirrusfb", 0xC0


class TurnedPanel(GuestTest):
    command_line = "video=Virtual-1:640x480,panel_orientation=right_side_up"

    def test_picture_and_touch_turn_together(self):
        for option, turn, stored in (
                ("", lambda x, y: (639 - y, x), "line 100 539 150 239"),
                ("--rotate 180", lambda x, y: (639 - x, 479 - y), "line 539 379 239 329"),
                ("--rotate 270", lambda x, y: (y, 479 - x), "line 379 100 329 400")):
            self.sh("rm -f s.rast")
            self.sketch(option)
            self.drag((100, 100), (400, 150))
            ends = [int(word) for word in stored.split()[1:]]
            self.shows({turn(*pixel) for pixel in line(ends[:2], ends[2:])}, (400, 150))
            self.saved(stored)
            self.finish()

    def test_a_band_over_the_coastline(self):
        self.sh("grep -v ^size /examples/coastline.rast >s.rast")
        coast = render(self.sh("cat s.rast"), "--size", "480x640").lit()
        self.sketch()
        with self.holding("alt"):  # no snapping
            self.move(600, 30)
            self.button(True)
            for x, y in ((20, 470), (300, 11)):
                self.move(x, y)
                self.shows({(639 - down, across)
                            for across, down in coast | line((30, 39), (y, 639 - x))}, (x, y))
            self.button(False)


class TurnedConsole(GuestTest):
    command_line = "video=Virtual-1:640x480,rotate=90"

    def test_the_picture_follows_and_touch_turns_once_with_or_without_udev_s_matrix(self):
        for matrix in ("1 0 0 0 1 0", "0 -1 1 1 0 0"):
            self.sh("rm -f s.rast; mkdir -p /run/udev/data; "
                    f"echo E:LIBINPUT_CALIBRATION_MATRIX={matrix} >/run/udev/data/c13:65")
            self.sketch()
            self.drag((100, 100), (400, 150))
            self.saved("line 379 100 329 400")
            self.shows({(y, 479 - x) for x, y in line((379, 100), (329, 400))}, (400, 150))
            self.finish()


class SecondPanel(GuestTest):
    setup = "load virtio_gpu; load vfb 'vfb_enable=1 videomemorysize=8388608'"

    def test_every_depth_and_the_console_is_left_alone(self):
        self.sh(r"printf 'color #ffff00\nline 3 2 60 17\n' >a.rast")
        for bits, yellow in ((1, 1), (8, 0xFC), (16, 0x07FF), (24, 0xFFFF), (32, 0xFF00FFFF)):
            with self.subTest(bits=bits):
                self.sh(f"puppet fb /dev/fb1 {bits} 64 32 40 5")
                self.start("rastrum draw a.rast --device /dev/fb1")
                self.assertEqual(self.sh("puppet console"), "0 0 3")
                self.assertEqual(self.typed_on_console("q"), "q")
                memory = gzip.decompress(base64.b64decode(
                    self.sh(f"head -c {8 * bits * 37} /dev/fb1 | gzip | base64")))
                value = int.from_bytes(memory, "little") >> 5 * 64 * bits
                value = ~value if bits == 1 else value  # vfb's ones are black
                self.assertEqual({(i % 64, i // 64) for i in range(64 * 32)
                                  if value >> i * bits & (1 << bits) - 1 == yellow},
                                 line((3, 2), (60, 17)))
                self.assertEqual(self.finish("TERM"), 0)

    def test_a_screen_that_changes_mode_gets_the_picture_again(self):
        self.sh("puppet fb /dev/fb1 8 64 32 32 0; printf 'size 8 4\\nfill rect 0 0 2 1' >a.rast")
        self.start("rastrum draw a.rast --device /dev/fb1")
        white = "head -c 8192 /dev/fb1 | tr -cd '\\377' | wc -c"
        self.until(lambda: self.sh(white) == str(16 * 8))
        self.sh("puppet fb /dev/fb1 8 128 64 64 0; echo change >/sys/class/graphics/fb1/uevent")
        self.until(lambda: self.sh(white) == str(32 * 16))

    def test_no_command_reads_scanout_memory(self):
        self.sh("puppet fb /dev/fb1 32 160 120 120 0")
        trapped = "TRAP_READS=1 LD_PRELOAD=/lib/shim.so rastrum"
        for command in ("draw /examples/gauge.rast", "plot /examples/greenhouse.csv", "pattern",
                        "trace line 1,1 8,5 --show"):
            self.sh(f"{trapped} {command} --device /dev/fb1 --hold 0")
        self.start(f"{trapped} sketch s.rast --device /dev/fb1 --input /dev/input/event0 "
                   "--input /dev/input/event1")
        self.keys("a z")
        self.move(100, 100)
        self.button(True)
        self.move(400, 200)
        self.sh("sleep 2")
        self.button(False)
        self.saved("antialias area", "line 25 25 100 50")
        self.assertEqual(self.finish("TERM"), 0)


class NoDisplay(GuestTest):
    devices, setup = (), "true"

    def test_one_line_gives_the_cause_and_the_remedy(self):
        self.assertRegex(self.sh("rastrum sketch; echo $?"), r"^rastrum: no display.*-o\n1$")


class Arm64(GuestTest):
    arch = "arm64"

    def test_a_band_over_the_coastline(self):
        self.sh("grep -v ^size /examples/coastline.rast >s.rast")
        coast = render(self.sh("cat s.rast"), "--size", "640x480").lit()
        self.sketch()
        with self.holding("alt"):  # no snapping
            self.move(600, 30)
            self.button(True)
            for point in ((20, 470), (300, 11)):
                self.move(*point)
                self.shows(coast | line((600, 30), point), point)
            self.button(False)

    def test_the_dashboard(self):
        self.start("/examples/dashboard.sh", waits=False)
        self.until(lambda: self.screenshot().at(50, 380) == (0x2A, 0x34, 0x40))
        self.drag((70, 380))
        self.until(lambda: self.screenshot().at(50, 380) == (0x17, 0x85, 0x5C))
        self.keys("ctrl-c")
        self.sh(f"wait {self.pid}")

    def test_a_rubber_band(self):
        self.sketch()
        self.check_rubber_band()
        self.assertEqual(self.finish(), 0)
        self.saved("line 30 200 251 111")
