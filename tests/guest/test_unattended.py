"""Programs that are busy elsewhere, and monitors that come and go, on a card shaped like a Pi's."""
import base64

from guest.machine import GuestTest
from pictures import line, read_png

WHITE = (255, 255, 255)
SLEEPER = """import rastrum, time
with rastrum.Screen() as screen:
    screen.picture.clear("white")
    screen.present()
    time.sleep(999)
"""
# inotify raises SIGIO whenever a card is opened, so the signal comes while one is being tried.
SIGNALLED_BY_CARDS = """import ctypes, fcntl, os, signal, rastrum
IN_OPEN = 0x20
signal.signal(signal.SIGIO, signal.default_int_handler)
libc = ctypes.CDLL(None)
watcher = libc.inotify_init()
libc.inotify_add_watch(watcher, b"/dev/dri", IN_OPEN)
fcntl.fcntl(watcher, fcntl.F_SETOWN, os.getpid())
fcntl.fcntl(watcher, fcntl.F_SETFL, os.O_ASYNC)
rastrum.Screen(wait=True, connector="DSI-1")
"""
HDMI = "/sys/module/like_vc4/parameters/hdmi"


class Sleepers(GuestTest):
    has_python = True

    def run_in_front(self, command):
        """A shell's background job starts with SIGINT ignored, which a person's does not."""
        launcher = ("import os, signal, sys; signal.signal(2, signal.SIG_DFL); "
                    "os.execvp(sys.argv[1], sys.argv[1:])")
        self.start(f"python3 -c '{launcher}' {command}", waits=False)

    def check_ways_out(self):
        self.until(lambda: self.screenshot().at(600, 400) == WHITE)
        self.until(lambda: "input/event" in self.open_files())
        self.keys("ctrl-alt-f2")
        self.until(lambda: self.screenshot().at(600, 400) != WHITE, "the other console")
        self.sh("chvt 1")
        self.until(lambda: self.screenshot().at(600, 400) == WHITE, "the picture to return")
        self.until(lambda: "input/event" in self.open_files())
        self.keys("ctrl-c")
        self.until(lambda: "->" not in self.open_files(), "the program to end")
        self.until(lambda: self.sh("puppet console") == "0 0 3", "text mode")

    def test_a_c_program_that_sleeps(self):
        self.run_in_front("watcher 4 sleep")
        self.check_ways_out()

    def test_a_python_program_that_sleeps(self):
        self.sh(f"printf {SLEEPER!r} >s.py")
        self.run_in_front("python3 s.py")
        self.check_ways_out()
        self.assertIn("KeyboardInterrupt", self.sh("cat err"))

    def test_ctrl_c_ends_python_s_wait_for_a_display(self):
        self.run_in_front("""python3 -c 'import rastrum; """
                          """rastrum.Screen(wait=True, connector="DSI-1")'""")
        self.until(lambda: "timerfd" in self.open_files())
        self.sh("sleep 1")
        self.finish("INT")
        self.assertIn("KeyboardInterrupt", self.sh("cat err"))

    def test_a_signal_between_two_sleeps_ends_that_wait_too(self):
        self.sh(f"printf {SIGNALLED_BY_CARDS!r} >s.py")
        self.run_in_front("python3 s.py")
        self.until(lambda: "KeyboardInterrupt" in self.sh("cat err"), "the interruption")

    def test_a_television_s_remote_gives_keys(self):
        self.sh("echo >a.rast")
        self.start("rastrum draw --events a.rast")
        self.plug_in_use("vc4-hdmi-0", "KEY_OK KEY_POWER KEY_UP REL_X REL_Y")
        self.report("vc4-hdmi-0", "KEY_POWER 1", "KEY_POWER 0")
        self.sh("sleep 1")
        self.report("vc4-hdmi-0", "KEY_OK 1", "KEY_OK 0")
        self.until(lambda: self.sh("cat out") == "key ok")


class Files(GuestTest):
    def test_a_library_that_is_absent_is_named(self):
        self.assertIn("librsvg2-2", self.sh("rastrum draw /examples/cover.svg -o a.png", False))

    def test_a_cloned_card_finds_its_panel_s_calibration(self):
        def plug(fifo, name):
            self.sh(f"mkfifo {fifo}; puppet device '{name}' ABS_X:0:639 ABS_Y:0:479 BTN_TOUCH "
                    f"<>{fifo} >{fifo}.node &")
            self.plugged[fifo] = self.until(lambda: self.sh(f"cat {fifo}.node", check=False))
            return self.plugged[fifo]
        node = plug("a", "10-0038 generic ft5x06 (79)")
        self.sh(f"rastrum calibrate --input {node} --matrix '-1 0 1 0 1 0'")
        self.unplug("a")
        plug("b", "4-0038 generic ft5x06 (00)")
        self.sketch()
        self.report("b", "BTN_TOUCH 1 ABS_X 39 ABS_Y 20", "ABS_X 139", "BTN_TOUCH 0")
        self.saved("line 600 20 500 20")

    def test_a_draft_that_a_killed_save_left_is_cleared_away(self):
        self.sh("echo junk >a.png.rastrum-draft; echo point 1 1 | rastrum draw - -o a.png")
        self.assertEqual(self.sh("ls -A"), "a.png")


class TurnedText(GuestTest):
    command_line = "fbcon=rotate:2"

    def test_the_picture_follows_the_console(self):
        self.sh("echo line 0 0 50 9 >a.rast")
        self.start("rastrum draw a.rast")
        self.shows({(639 - x, 479 - y) for x, y in line((0, 0), (50, 9))})


class LikeVc4(GuestTest):
    devices = ()

    def draw(self, options=""):
        self.sh("echo clear white >a.rast")
        self.start(f"rastrum draw a.rast --kiosk {options}")

    def log(self):
        """What the screens have done since this was last asked."""
        return self.sh("dmesg -c | grep -o 'screen: .*'", check=False)


class Monitors(LikeVc4):
    setup = "load like_vc4 'composite=1 vics=4,20,31'"

    def test_it_stays_with_a_monitor_that_is_switched_off(self):
        self.draw()
        self.assertIn("HDMI-A-1 shows rastrum", self.log())
        self.sh(f"for i in 1 2 3; do echo 0 >{HDMI}; sleep 1.5; echo 1 >{HDMI}; sleep 1; done")
        self.assertNotRegex(self.log(), "Composite-1 shows rastrum|HDMI-A-1 shows (?!rastrum|noth)")
        self.assertIn("enabled", self.sh("cat /sys/class/drm/card0-HDMI-A-1/enabled"))

    def test_it_leaves_a_stand_in_for_a_monitor_that_wakes_late(self):
        self.sh(f"echo 0 >{HDMI}; sleep 0.5")
        self.log()
        self.draw()
        self.assertIn("Composite-1 shows rastrum", self.log())
        self.sh(f"echo 1 >{HDMI}")
        self.until(lambda: "HDMI-A-1 shows rastrum" in self.log())

    def test_a_monitor_that_drops_hotplug_stays_asleep(self):
        self.sh("echo 1 >/sys/module/like_vc4/parameters/pulses")
        self.addCleanup(self.sh, "echo 0 >/sys/module/like_vc4/parameters/pulses")
        self.draw("--sleep 1")
        self.until(lambda: "monitor drops" in self.log())
        self.sh("sleep 5")
        self.assertNotRegex(self.log(), "signal ON|shows (?!rastrum|nothing)")

    def test_an_interlaced_mode_is_listed_and_chosen(self):
        self.assertRegex(self.sh("rastrum info"), r"(?s)1920x1080i@50")
        for mode, signal in (("1920x1080i@50", "1920x1080i@50"), ("1920x1080@50", "1920x1080p@50")):
            self.log()
            self.draw(f"--mode {mode}")
            self.assertIn(f"HDMI-A-1 signal ON {signal}", self.log())
            self.finish("TERM")


class UpsideDown(LikeVc4):
    """Raspberry Pi's recipe for its 7-inch display."""
    command_line = "video=DSI-1:800x480,rotate=180"
    setup = "load like_vc4 'hdmi=0 dsi=1'"

    def test_a_shot_of_the_console_is_upright(self):
        lit = read_png(base64.b64decode(self.sh("rastrum shot -o - | base64"))).lit()
        self.assertLess(max(y for _, y in lit), 48)

    def test_touch_that_the_device_tree_has_turned_is_not_turned_again(self):
        """A PC has no device tree, so its files are put where the kernel would put them."""
        node = self.plug("t", "ABS_X:0:799 ABS_Y:0:479 BTN_TOUCH")
        number = self.sh(f"cat /sys/class/input/{node.split('/')[-1]}/dev")
        self.sh(f"mkdir links; for link in /sys/dev/char/*; do ln -s $(readlink -f $link) "
                f"links/${{link##*/}}; done; rm links/{number}; "
                f"tree=links/{number}/device/device/of_node; mkdir -p $tree; "
                "touch $tree/touchscreen-inverted-x $tree/touchscreen-inverted-y; "
                "mount --bind links /sys/dev/char")
        self.addCleanup(self.sh, "umount /sys/dev/char")
        self.sketch()
        self.report("t", "BTN_TOUCH 1 ABS_X 30 ABS_Y 20", "ABS_X 130", "BTN_TOUCH 0")
        self.saved("line 30 20 130 20")


class Paper(LikeVc4):
    setup = "load like_vc4 name=repaper"

    def test_one_update_for_a_frame_and_none_before_or_after(self):
        count = "/sys/module/like_vc4/parameters/updates"
        self.sh("echo 0 >/sys/class/vtconsole/vtcon1/bind; mkfifo in; exec 7<>in; sleep 1")
        self.sh(f"echo 0 >{count}")
        self.start("rastrum draw --follow in")
        self.assertEqual(self.sh(f"sleep 1; cat {count}"), "0")
        for frames in (1, 2):
            self.sh(rf"printf 'point {frames} 1\npoint 900 {frames}00\npresent\n' >&7; sleep 1")
            self.assertEqual(self.sh(f"cat {count}"), str(frames))
