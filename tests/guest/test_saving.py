"""A sketch's work is never lost, and nor is anyone else's."""
from guest.machine import GuestTest
from pictures import line

ALARM = (0xB3, 0x26, 0x1E)


class Saving(GuestTest):
    setup = "load virtio_gpu; chmod 666 /dev/dri/* /dev/input/*"

    def test_lines_from_outside_are_shown_kept_and_leave_undo_working(self):
        self.sketch()
        self.drag((10, 10), (50, 10))
        self.saved("line 10 10 50 10")
        self.sh("exec 7>>s.rast; echo line 9 90 70 90 >&7")
        self.shows(line((10, 10), (50, 10)) | line((9, 90), (70, 90)), (50, 10))
        self.drag((10, 200), (50, 200))
        self.saved("line 10 10 50 10", "line 9 90 70 90", "line 10 200 50 200")
        self.sh("echo line 9 300 70 300 >&7; exec 7>&-; sleep 1")
        self.keys("ctrl-z ctrl-z")
        self.saved("line 9 90 70 90", "line 9 300 70 300")

    def test_a_shape_that_both_changed_is_kept_both_ways(self):
        self.sh(r"printf 'rastrum 1\nsize 640 480\nline 10 10 90 10\n' >s.rast")
        self.sketch()
        self.sh("echo lien >>s.rast")
        self.until(lambda: self.screenshot().at(639, 0) == ALARM)
        self.sh(r"printf 'rastrum 1\nsize 640 480\nline 10 99 90 99\n' >s.rast")
        self.shows(line((10, 99), (90, 99)), (320, 240))
        self.sh("echo lien >>s.rast")
        self.keys("s")
        self.drag((50, 99), (50, 150))
        self.until(lambda: "line 10 150 90 150" in self.sh("cat rescued*", False))
        self.sh(r"printf 'rastrum 1\nsize 640 480\nline 10 99 300 99\n' >s.rast")
        self.saved("line 10 99 300 99", "line 10 150 90 150")
        self.assertRegex(self.sh("cat err"), "s.rast: Line 3 .* both")
        self.assertNotIn("rescued", self.sh("ls"))

    def test_a_second_sketch_that_waited_keeps_what_the_first_drew(self):
        self.sketch()
        second = self.sh("rastrum sketch --no-toolbar --wait s.rast & echo $!; sleep 2")
        self.drag((10, 10), (50, 10))
        self.finish("TERM")
        self.pid = second
        self.shows(line((10, 10), (50, 10)), (320, 240))
        self.drag((10, 200), (50, 200))
        self.saved("line 10 10 50 10", "line 10 200 50 200")

    def test_a_folder_that_cannot_be_written_is_said_at_once_and_loses_nothing(self):
        for ending in ("KILL", None):
            self.sh("rm -f rescued*; mkdir -p d")
            self.start("puppet user -- rastrum sketch --no-toolbar d/s.rast")
            self.until(lambda: self.screenshot().at(639, 0) == ALARM)
            self.assertIn("cannot write d/s.rast", self.sh("cat err"))
            self.drag((100, 100), (200, 200))
            self.until(lambda: "line 100 100 200 200" in self.sh("cat rescued*", False))
            self.assertNotEqual(self.finish(ending), 0)
        self.assertIn("the sketch is in /tmp/rescued-", self.sh("cat err"))

    def test_links_stay_and_an_export_spares_other_files(self):
        self.sh("ln -s far.rast s.rast; echo mine >s.svg")
        self.sketch()
        self.until(lambda: self.keys("ctrl-s") or self.sh("ls far.rast", False) == "far.rast")
        self.sh("ln far.rast twin.rast")
        self.drag((10, 10), (50, 10))
        self.saved("line 10 10 50 10")
        self.keys("ctrl-e ctrl-e")
        self.finish()
        self.assertEqual(self.sh("readlink s.rast; tail -n 1 twin.rast; cat s.svg; echo s*.png"),
                         "far.rast\nline 10 10 50 10\nmine\ns-2.png")


class SmallScreen(GuestTest):
    devices, size = ("virtio-gpu-pci,xres=320,yres=240",), (320, 240)

    def test_a_double_tap_in_a_menu_reaches_nothing_under_it(self):
        self.start("rastrum sketch s.rast")
        self.plug_in_use("t", "ABS_X:0:319 ABS_Y:0:239 BTN_TOUCH")
        self.drag((10, 10), (50, 10))
        for buttons in ((0, 8, 8), (0, 6, 6), (8, 2)):  # Select; Freehand, over Undo; Quit
            self.sh(f"sleep 1; kill -0 {self.pid}")
            for taps in (buttons[:1], buttons[1:]):
                self.sh("sleep 0.5")
                self.report("t", *(report for button in taps for report in (
                    f"ABS_X {17 + 35 * button} ABS_Y 226 BTN_TOUCH 1", "BTN_TOUCH 0")))
        self.sh(f"wait {self.pid}")
        self.saved("line 10 10 50 10")
