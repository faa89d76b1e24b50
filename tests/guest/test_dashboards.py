"""The screen's power, its backlight and shots of it; and the example dashboards on real panels."""
import base64

from guest.machine import GuestTest
from guest.test_panels import PANEL, Ili9341, SpiPanel
from pictures import line, read_png

FAN_OFF, FAN_ON = (0x2A, 0x34, 0x40), (0x17, 0x85, 0x5C)
COMMANDS = "/examples/dashboard.sh", "python3 /examples/dashboard.py"


class Dashboards:
    has_python = True

    def test_the_fan_s_button(self):
        def fan_is(color):
            self.until(lambda: self.screenshot().masked(0xF8).at(*self.fan)
                       == tuple(channel & 0xF8 for channel in color))
        for command in COMMANDS:
            self.start(command, waits=False)
            fan_is(FAN_OFF)
            self.drag((self.fan[0] + 20, self.fan[1]))
            fan_is(FAN_ON)
            self.keep_screenshot(command[-2:])
            self.keys("ctrl-c")
            self.assertEqual(self.sh(f"wait {self.pid}; cat err"), "")


class Wide(Dashboards, GuestTest):
    devices, size, fan = ("virtio-gpu-pci,xres=800,yres=480",), (800, 480), (60, 420)

    def shot(self, options=""):
        return read_png(base64.b64decode(self.sh(f"rastrum shot {options} -o - | base64")))

    def test_a_shot_is_what_the_display_shows_whoever_drew_it(self):
        self.until(lambda: self.shot() == self.screenshot() and self.screenshot().lit())
        self.start("rubber-band")
        self.drag((10, 10), (90, 70))
        self.until(lambda: line((10, 10), (60, 47)) & self.shot().lit())
        self.assertTrue(self.shot() == self.screenshot())
        self.assertRegex(self.sh("puppet user -- rastrum shot -o a.png 2>&1; ls a.png", False),
                         "(?s)rastrum: .*No such file")

    def test_off_is_black_and_the_touch_that_wakes_it_is_no_click(self):
        self.sh("mkfifo in")
        self.start("rastrum draw --events --sleep 4 --follow in")
        self.plug_in_use("t", "ABS_X:0:799 ABS_Y:0:479 BTN_TOUCH")
        self.sh(r"printf 'screen on\nclear red\nbutton b 0 0 99 99\npresent\n' >in")
        for taps in range(2):
            self.until(lambda: self.screenshot().at(9, 9) == (255, 0, 0))
            self.sh("echo screen off >in" if taps else "true")
            self.until(lambda: self.screenshot().at(9, 9) == (0, 0, 0))
            self.report("t", "ABS_X 9 ABS_Y 9 BTN_TOUCH 1", "BTN_TOUCH 0")
        self.until(lambda: self.screenshot().at(9, 9) == (255, 0, 0))
        self.report("t", "ABS_X 10 BTN_TOUCH 1", "BTN_TOUCH 0")
        self.until(lambda: self.sh("grep -v move out", False)
                   == "press 10 9 touch\nrelease 10 9 touch\nclick b")
        self.sh("echo screen off >in")
        self.until(lambda: self.screenshot().at(9, 9) == (0, 0, 0))
        self.finish("KILL")
        self.console_is_back()

    def test_python_gives_way_at_a_console_switch_though_it_has_threads_and_reads_no_events(self):
        self.sh(r"printf 'import rastrum, threading, time\n"
                r"threading.Thread(target=time.sleep, args=[999], daemon=True).start()\n"
                r"with rastrum.Screen() as screen:\n  screen.picture.clear(\042red\042)\n"
                r"  while not time.sleep(0.2): screen.present()\n' >a.py; openvt -c 2 true")
        self.start("python3 a.py", waits=False)
        for _ in range(3):
            self.until(lambda: self.screenshot().at(400, 400) == (255, 0, 0))
            self.sh("timeout 20 chvt 2")
            self.until(lambda: self.screenshot().at(400, 400) == (0, 0, 0))
            self.sh("chvt 1")
        self.until(lambda: self.screenshot().at(400, 400) == (255, 0, 0))
        self.keys("ctrl-c")
        self.until(lambda: "KeyboardInterrupt" in self.sh("cat err"))
        self.console_is_back()


class Spi(Dashboards, SpiPanel):
    setup, fan = Ili9341.setup, (20, 214)

    def test_the_backlight_is_set_and_put_back(self):
        self.sh("mkfifo in")
        self.start("rastrum draw --follow in")
        for percent, level in ((40, "80"), (0, "1")):
            self.sh(f"echo screen brightness {percent} >in")
            self.until(lambda: self.sh(f"cat {PANEL}/light") == level)
        self.finish()
        self.assertEqual(self.sh(f"cat {PANEL}/light"), "150")


del Ili9341
