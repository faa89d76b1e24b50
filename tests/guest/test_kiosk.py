"""The devices that kiosks have, keyboards in other languages, and streams that die."""
import base64
import re

from guest.machine import GuestTest
from guest.test_input import FINGERS, MOUSE, TABLET, at, finger
from pictures import ROOT

LISTED = "ABS_MT_POSITION_X:0:639 ABS_MT_POSITION_Y:0:479 INPUT_PROP_DIRECT"
GERMAN = """keymaps 0-2,4
keycode 12 = ssharp question backslash
keycode 13 = dead_acute dead_grave
keycode 16 = +q +Q at
keycode 18 = +e +E U+20ac
keycode 39 = +odiaeresis +Odiaeresis
keycode 44 = +U+044f +U+042f
keycode 100 = AltGr
"""


def listed(*points):
    return " ".join(at(*point, "ABS_MT_POSITION") + " SYN_MT_REPORT 0" for point in points)


class Touch(GuestTest):
    def test_a_mouse_that_declares_absolute_axes_clicks_where_it_is(self):
        self.sketch()
        self.plug_in_use("m", f"{MOUSE} {TABLET}")
        self.report("m", "REL_X 2", "BTN_LEFT 1", "REL_Y 3", "BTN_LEFT 0")
        self.saved("line 322 240 322 243")

    def test_a_lift_is_seen_though_the_tracking_id_stays(self):
        self.sketch()
        for name, code, down, up in (("a", "BTN_TOUCH", 1, 0), ("b", "ABS_MT_DISTANCE", 0, 1)):
            self.plug_in_use(name, f"{FINGERS} {code}{':0:1' * up}")
            y = 20 + 100 * up
            self.report(name, f"{finger(0, 10, y)} ABS_MT_TRACKING_ID 1 {code} {down}",
                        finger(0, 50, y), f"{code} {up}", f"{finger(0, 90, y)} {code} {down}",
                        finger(0, 130, y), f"{code} {up}")
            self.sh("sleep 0.2")
        self.saved("line 10 20 50 20", "line 90 20 130 20", "line 10 120 50 120",
                   "line 90 120 130 120")

    def test_fingers_that_are_listed_in_changing_order_on_axes_that_are_never_sent(self):
        self.sketch()
        self.plug_in_use("t", f"{LISTED} ABS_X:0:639 ABS_Y:0:479 BTN_TOUCH")
        self.report("t", "BTN_TOUCH 1 " + listed((10, 20)), listed((500, 400), (30, 30)),
                    listed((60, 40), (490, 390)), listed((480, 380), (90, 50)), listed((470, 370)),
                    "BTN_TOUCH 0 SYN_MT_REPORT 0")
        self.saved("line 10 20 90 50")

    def test_an_egalax_panel(self):
        self.sketch()
        self.plug_in_use("t", "ABS_X:0:2047 ABS_Y:0:2047 ABS_Z:0:639 ABS_RX:0:479 BTN_TOUCH")
        self.report("t", "BTN_TOUCH 1 ABS_Z 10 ABS_RX 20", "ABS_Z 200 ABS_RX 100", "BTN_TOUCH 0")
        self.saved("line 10 20 200 100")

    def events(self, expected, kinds):
        self.until(lambda: [row for row in self.sh("cat out").splitlines()
                            if row.startswith(kinds)] == expected, expected)

    def test_a_tap_on_a_touchpad_clicks_and_a_stroke_does_not(self):
        self.start("rastrum draw --events /examples/coastline.rast --mode 640x480")
        self.plug_in_use("d", TABLET + " BTN_TOUCH BTN_TOOL_FINGER BTN_TOOL_DOUBLETAP")
        self.report("d", "BTN_TOUCH 1 " + at(99, 99), at(100, 99), "BTN_TOUCH 0",
                    "BTN_TOUCH 1", at(300, 99), "BTN_TOUCH 0",
                    "BTN_TOUCH 1", "BTN_TOOL_DOUBLETAP 1", "BTN_TOUCH 0 BTN_TOOL_DOUBLETAP 0")
        self.until(lambda: self.sh("grep -v move out | cut -d' ' -f1,4").split("\n") == [
            "press left", "release left", "press right", "release right"])

    def test_buttons_and_knobs_need_no_flag_and_a_lid_is_left_alone(self):
        others = [self.plug("lid", "SW_LID"), self.plug("power", "KEY_POWER KEY_WAKEUP"),
                  self.plug("video", "KEY_BRIGHTNESSUP KEY_VIDEO_NEXT"),
                  self.plug("tilt", "ABS_X:-9:9 ABS_Y:-9:9 ABS_Z:-9:9")]
        self.sh("echo >a.rast")
        self.start("rastrum draw --events a.rast")
        self.plug_in_use("b", "KEY_UP KEY_ENTER BTN_0")
        self.plug_in_use("r", "REL_X")
        self.plug_in_use("a", "ABS_X:0:24")
        self.report("b", "KEY_UP 1", "KEY_UP 0", "BTN_0 1", "BTN_0 0")
        self.events(["key up", "key btn_0"], "key")
        self.report("r", "REL_X -1")
        self.events(["wheel 320 240 -1"], "wheel")
        self.report("a", "ABS_X 23", "ABS_X 0", "ABS_X 1")
        self.events([f"wheel 320 240 {turn}" for turn in (-1, -1, 1, 1)], "wheel")
        self.assertEqual([node for node in others if node + "\n" in self.open_files() + "\n"], [])

    def test_every_finger_and_a_pen_s_pressure_only_on_request(self):
        for flags, fingers, pen in (
                (0, [], ["pen 0 0.00", "pen 1 0.00", "pen 0 0.00"]),
                (0xD0, ["down 1 10 20", "down 2 500 400", "motion 1 15 25", "up 1 15 25",
                        "cancel 2 500 400"],
                 ["pen 0 0.25", "pen 1 0.25", "pen 1 0.75", "pen 1 0.00", "pen 0 0.00"])):
            self.start(f"watcher {flags}")
            self.plug_in_use("t", FINGERS)
            self.plug_in_use("p", "ABS_X:0:99 ABS_Y:0:99 ABS_PRESSURE:0:100 BTN_TOUCH BTN_TOOL_PEN")
            self.report("t", finger(0, 10, 20) + " ABS_MT_TRACKING_ID 7",
                        finger(1, 500, 400) + " ABS_MT_TRACKING_ID 8", finger(0, 15, 25),
                        "ABS_MT_TRACKING_ID -1")
            self.events(["release"], "release")
            self.unplug("t")
            self.report("p", "BTN_TOOL_PEN 1 BTN_TOUCH 1 ABS_PRESSURE 25", "ABS_PRESSURE 75",
                        "BTN_TOUCH 0 ABS_PRESSURE 0")
            self.events(pen, "pen")
            self.events(fingers, ("down", "motion", "up", "cancel"))
            self.unplug("p")
            self.finish("TERM")


class Keys(GuestTest):
    def test_characters_follow_the_keymap_and_no_key_ends_a_kiosk(self):
        self.sh(f"printf {GERMAN!r} >de.map; loadkeys -u -C /dev/tty1 de.map; echo >a.rast")
        self.start("rastrum draw --events --kiosk a.rast")
        self.keys("alt_r-q alt_r-e minus semicolon caps_lock semicolon a ctrl-a caps_lock "
                  "equal e equal x z ctrl-z alt-a")
        with self.holding("ctrl"):
            self.sh("sleep 1")
        self.keys("q esc ctrl-c ret")
        expected = "@ € ß ö Ö A ctrl-a é ' x я ctrl-z alt-a q esc ctrl-c enter"
        self.until(lambda: self.sh("cat out").endswith("enter"))
        self.assertEqual(self.sh("cat out").replace("key ", "").split(), expected.split())
        self.assertEqual(self.finish("TERM"), 0)

    def test_no_name_can_drive_the_terminal(self):
        self.sh(r"mkfifo k; puppet device $(printf 'a\033[2J\302\233\377') KEY_A <>k >k.node &")
        self.plugged["k"] = self.until(lambda: self.sh("cat k.node"))
        for command in ("info", "info --json"):
            self.assertIn("a?[2J???", self.sh(f"rastrum {command}"))

    def test_a_dead_stream_is_dimmed_and_comes_back(self):
        for command, news in (("draw --follow", "clear white"), ("plot", "1")):
            self.sh(f"rm -f in; mkfifo in; exec 7<>in; echo {news} >&7")
            self.start(f"rastrum {command} --stale 3 in 7>&-")
            fresh = self.until(lambda: (shot := self.screenshot()).at(0, 470) != (0, 0, 0) and shot)
            self.until(lambda: self.screenshot().at(320, 11) == (0xFF, 0xB3, 0x47), "the label")
            self.assertLess(sum(self.screenshot().at(0, 470)), sum(fresh.at(0, 470)) / 2)
            self.sh(f"echo {news} >&7")
            self.until(lambda: self.screenshot().at(0, 470) == fresh.at(0, 470))
            self.sh("exec 7>&-")
            self.finish("TERM")


class Service(GuestTest):
    """Debian's systemd, udev and logind, as the machine's init."""
    has_systemd = True
    # logind may open only the kinds of device that there were when it started.
    setup = "load virtio_gpu; udevadm settle; systemctl restart systemd-logind"

    def main_pid(self, unit):
        return self.sh(f"systemctl show -P MainPID {unit}")

    def test_it_ignores_quit_keys_always_restarts_and_keeps_its_writer(self):
        self.sh("systemctl start rastrum-kiosk")
        self.addCleanup(self.sh, "systemctl stop rastrum-kiosk")
        writer = self.sh("(while echo clear lime; do echo present; usleep 200000; done) "
                         ">/run/rastrum/screen & echo $!")
        self.addCleanup(self.sh, f"kill {writer}")
        self.until(lambda: self.screenshot().at(9, 9) == (0, 255, 0))
        first = self.main_pid("rastrum-kiosk")
        self.keys("esc q ctrl-c")
        self.assertEqual(self.sh("sleep 1; systemctl show -P MainPID rastrum-kiosk"), first)
        for _ in range(6):
            self.sh(f"kill -KILL {first}")
            first = self.until(lambda: (pid := self.main_pid("rastrum-kiosk")) not in (first, "0")
                               and pid, "a restart")
        self.until(lambda: self.screenshot().at(9, 9) == (0, 255, 0))
        self.sh(f"kill -0 {writer}")

    def test_the_first_page_of_the_manual(self):
        """Its first block builds the packages, which cli.test_builds does."""
        blocks = re.findall(r"```sh\n(.*?)```", (ROOT / "docs/start.md").read_text(), re.S)
        script = base64.b64encode("".join(['sudo() { "$@"; }\n', *blocks[1:]]).encode()).decode()
        self.addCleanup(self.sh, "systemctl disable --now my-screen; systemctl stop rastrum-kiosk")
        self.sh("mkdir -p /usr/share/rastrum/examples; mv /etc/systemd/system/rastrum-kiosk.service"
                " /usr/share/rastrum/examples")
        self.sh(f"echo {script} | base64 -d >start.sh; sh -e start.sh")
        self.assertEqual(self.sh("systemctl is-enabled my-screen"), "enabled")
        first = self.until(lambda: (shot := self.screenshot()).at(320, 100) == (0, 0, 128) and
                           b"\xff\xff\xff" in shot.rgb and shot)
        self.until(lambda: self.screenshot() != first, "the clock to tick")

    def log_in_and_run(self, command):
        self.sh("systemd-run -q --unit user --collect --uid nobody --working-directory /tmp "
                "-p PAMName=seat -p TTYPath=/dev/tty1 -p StandardInput=tty "
                f"-p StandardError=file:/tmp/err {command}")
        self.addCleanup(self.sh, "systemctl stop user", False)
        self.pid = self.until(lambda: (pid := self.main_pid("user")) != "0" and pid)
        self.until(lambda: "input/event" in self.open_files(), "logind to open the devices")

    def switch_away_and_back(self):
        self.keys("ctrl-alt-f2")
        self.until(lambda: self.sh("cat /sys/class/tty/tty0/active") == "tty2")
        self.until(lambda: "input/event" not in self.open_files())
        self.sh("chvt 1")
        self.until(lambda: "input/event" in self.open_files())
        self.settle()

    def ends_at(self, key):
        self.keys(key)
        self.until(lambda: "->" not in self.open_files(), "the program to end")
        self.until(lambda: self.sh("puppet console") == "0 0 3", "text mode")
        self.pid = None

    def test_a_seat_from_logind(self):
        self.log_in_and_run("rastrum sketch --no-toolbar s.rast")
        self.settle()
        self.check_rubber_band()
        self.switch_away_and_back()
        self.ends_at("q")
        self.saved("line 30 200 251 111")

    def test_there_is_a_way_out_while_it_waits(self):
        self.log_in_and_run("rastrum sketch --wait --connector DSI-1")
        self.switch_away_and_back()
        self.ends_at("ctrl-c")
