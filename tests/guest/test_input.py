from guest.machine import TEXT_CONSOLE, GuestTest
from pictures import line

MOUSE = "REL_X REL_Y BTN_LEFT"
TABLET = "ABS_X:0:639 ABS_Y:0:479 BTN_LEFT"
FINGERS = ("ABS_MT_SLOT:0:4 ABS_MT_TRACKING_ID:0:999 ABS_MT_POSITION_X:0:639 "
           "ABS_MT_POSITION_Y:0:479 INPUT_PROP_DIRECT")


def at(x, y, axis="ABS"):
    return f"{axis}_X {x} {axis}_Y {y}"


def finger(slot, x, y):
    return f"ABS_MT_SLOT {slot} {at(x, y, 'ABS_MT_POSITION')}"


class Devices(GuestTest):
    def test_a_touch_range_with_an_offset_and_the_button_first(self):
        self.sketch()
        self.plug_in_use("t", "ABS_X:1000:1639 ABS_Y:-200:279 BTN_TOUCH")
        self.report("t", "BTN_TOUCH 1 " + at(1010, -180), at(1300, 100), "BTN_TOUCH 0")
        self.saved("line 10 20 300 300")

    def test_the_first_finger_is_followed_and_a_twin_mouse_is_not(self):
        self.sketch()
        self.plug_in_use("t", FINGERS)
        self.plug_in_use("m", TABLET)
        self.report("t", finger(0, 10, 20) + " ABS_MT_TRACKING_ID 1")
        self.report("m", at(11, 21) + " BTN_LEFT 1", at(90, 90), "BTN_LEFT 0")
        self.sh("sleep 0.5")
        self.report("t", finger(1, 500, 400) + " ABS_MT_TRACKING_ID 2", finger(0, 200, 100),
                    "ABS_MT_TRACKING_ID -1", finger(1, 510, 410), "ABS_MT_TRACKING_ID -1")
        self.saved("line 10 20 200 100")

    def test_a_pen_a_touchpad_and_a_slow_mouse(self):
        self.sketch()
        self.plug_in_use("p", "ABS_X:0:6399 ABS_Y:0:4799 BTN_TOUCH BTN_TOOL_PEN")
        self.plug_in_use("d", TABLET + " BTN_TOUCH BTN_TOOL_FINGER INPUT_PROP_POINTER")
        self.plug_in_use("m", MOUSE)
        self.report("p", "BTN_TOOL_PEN 1 " + at(500, 500), "BTN_TOUCH 1", at(900, 700),
                    "BTN_TOUCH 0", at(2000, 2000), "BTN_TOOL_PEN 0 " + at(0, 0))
        self.saved("line 50 50 90 70")
        self.report("d", "BTN_TOUCH 1 BTN_LEFT 1 " + at(600, 400),
                    *(at(600 - 4 * i, 400) for i in range(1, 11)), "BTN_LEFT 0", "BTN_TOUCH 0")
        self.saved("line 50 50 90 70", "line 200 200 180 200")
        self.report("m", *["REL_Y 1"] * 20, "BTN_LEFT 1", *["REL_X 1"] * 7, "BTN_LEFT 0")
        self.saved("line 50 50 90 70", "line 200 200 180 200", "line 180 220 187 220")

    def test_what_only_looks_like_input_is_left_alone(self):
        others = [self.plug("power", "KEY_POWER"),
                  self.plug("remote", "KEY_OK KEY_UP KEY_ENTER REL_X REL_Y"),
                  self.plug("tilt", "ABS_X:-9:9 ABS_Y:-9:9 INPUT_PROP_ACCELEROMETER")]
        self.sketch()
        self.assertEqual([node for node in others if node in self.open_files()], [])

    def test_only_the_power_key_gets_past_a_grabbed_keyboard(self):
        self.sketch()
        self.plug_in_use("k", "KEY_A KEY_POWER")
        self.sh(f"(dd if={self.plugged['k']} of=heard bs=24 count=1 &) 2>/dev/null; sleep 1")
        self.report("k", "KEY_A 1", "KEY_A 0", "KEY_POWER 1", "KEY_POWER 0")
        self.assertEqual(self.until(lambda: self.sh("od -An -tu2 -j18 -N2 heard 2>&-", False)),
                         "116")

    def test_keys_held_at_start_up_do_not_stick(self):
        with self.holding("ctrl-alt"):
            self.sketch()
        self.assertEqual(self.finish(), 0)

    def test_keys_held_with_the_power_key_do_not_stick(self):
        self.sketch()
        self.plug_in_use("k", "KEY_A KEY_LEFTCTRL KEY_LEFTALT KEY_POWER")
        self.report("k", "KEY_LEFTCTRL 1 KEY_LEFTALT 1", "KEY_POWER 1")
        self.sh("sleep 1")
        self.report("k", "KEY_POWER 0 KEY_LEFTCTRL 0 KEY_LEFTALT 0")
        self.assertEqual(self.finish(), 0)

    def test_unplugging_cancels_a_drag(self):
        self.sketch()
        self.plug_in_use("m", TABLET)
        self.report("m", at(10, 10) + " BTN_LEFT 1", at(200, 100))
        self.shows(line((10, 10), (200, 100)), (200, 100))
        self.unplug("m")
        self.settle()
        self.check_rubber_band()

    def test_no_pointer_is_said_and_only_named_inputs_are_used(self):
        self.sketch("--input /dev/input/event0")
        self.assertRegex(self.sh("cat err"), r"^rastrum: no pointer.*plug one in.*$")
        self.assertEqual(self.open_files().count("input/event"), 1)

    def test_calibration_holds_at_another_rotation(self):
        self.plug("t", "ABS_X:0:65535 ABS_Y:0:65535 BTN_TOUCH INPUT_PROP_DIRECT")

        def raw(x, y):  # swapped, mirrored, offset, and in pixels despite its declared range
            return at(y + 50, 700 - x)
        self.start("rastrum calibrate")
        for target in ((80, 60), (560, 60), (560, 420), (80, 420), (320, 240)):
            self.report("t", raw(*target) + " BTN_TOUCH 1", "BTN_TOUCH 0")
        self.assertIn("rastrum-calibration 1", self.sh(f"wait {self.pid} && cat $(cat out)"))
        self.sketch("--rotate 90")
        self.report("t", raw(100, 100) + " BTN_TOUCH 1", raw(400, 150), "BTN_TOUCH 0")
        self.saved("line 100 539 150 239")

    def test_a_tablet_that_has_not_moved_since_before_the_start_clicks_where_it_is(self):
        self.move(51, 61)
        self.move(50, 60)
        self.sketch()
        self.drag((50, 60), (200, 90))
        self.saved("line 50 60 200 90")

    def test_a_matrix_in_libinput_s_convention(self):
        self.plug("t", "ABS_X:0:639 ABS_Y:0:479 BTN_TOUCH")
        self.sh("rastrum calibrate --matrix '-1 0 1 0 1 0'")
        self.sketch()
        self.report("t", at(10, 20) + " BTN_TOUCH 1", at(300, 200), "BTN_TOUCH 0")
        self.saved("line 629 20 339 200")

    def test_switches_plug_cycles_and_a_flood_leave_nothing_behind(self):
        def churn(rounds):
            for _ in range(rounds):
                self.sh("chvt 2; chvt 1")
                self.plug_in_use("m", MOUSE)
                self.unplug("m")
            self.until(lambda: self.move(100, 31) or self.move(100, 30)
                       or self.screenshot().at(104, 30) == (255, 255, 255), "the pointer")
            self.shows(drawn, (100, 30))
            self.until(lambda: self.open_files().count("input/event") == 2)
            return self.sh(f"ls /proc/{self.pid}/fd | wc -l; grep VmData /proc/{self.pid}/status")
        self.sketch()
        self.check_rubber_band()
        self.saved("line 30 200 251 111")
        drawn = line((30, 200), (251, 111))
        before = churn(2)
        self.assertEqual(churn(self.rounds), before)

        # Stopped, it misses the release, which only resynchronising can bring back.
        self.plug_in_use("m", TABLET)
        self.report("m", at(10, 400) + " BTN_LEFT 1", at(90, 400))
        self.until(lambda: self.screenshot().at(50, 400) == (255, 255, 255))
        self.report("m", "flood 100000 " + at(600, 300))
        self.shows(line((30, 200), (251, 111)) | line((10, 400), (600, 300)), (600, 300))
        self.sh(f"kill -STOP {self.pid}")
        self.report("m", "BTN_LEFT 0", "flood 4000 " + at(610, 310))
        self.sh(f"sleep 2; kill -CONT {self.pid}")
        self.saved("line 30 200 251 111", "line 10 400 610 310")
        self.unplug("m")
        drawn |= line((10, 400), (610, 310))
        self.assertEqual(churn(1), before)


class Rights(GuestTest):
    groups = "puppet user 44 104 --"
    setup = ("load virtio_gpu; chown 0:44 /dev/dri/* /dev/fb0; chown 0:104 /dev/input/*; "
             "chmod 660 /dev/dri/* /dev/fb0 /dev/input/*; chmod 666 /dev/tty; "
             "echo root:x:0:0::/:/bin/sh >/etc/passwd; sleep 9999 </dev/tty2 &")

    def use_switch_and_quit(self, modes=TEXT_CONSOLE):
        self.check_rubber_band()
        self.keys("ctrl-alt-f2")
        self.until(lambda: self.sh("cat /sys/class/tty/tty0/active") == "tty2")
        self.until(lambda: "input/event" not in self.open_files())
        self.keys("ctrl-alt-f1")
        self.shows(line((30, 200), (251, 111)), (100, 30))
        self.keys("j ret esc")
        self.assertEqual(self.finish(), 0)
        self.console_is_back(modes)

    def test_no_permission_names_the_group(self):
        self.assertRegex(self.sh("puppet user -- rastrum sketch; echo $?"),
                         r"^rastrum: no permission.*video group.*\n1$")

    def test_a_user_with_no_right_to_the_console_as_over_ssh(self):
        self.sketch(prefix=self.groups)
        self.use_switch_and_quit()

    def test_a_user_logged_in_on_the_console(self):
        self.start(f"setsid -c {self.groups} rastrum sketch --no-toolbar s.rast <>/dev/tty1")
        self.use_switch_and_quit()

    def test_the_terminal_is_a_way_out_when_no_keyboard_can_be_read(self):
        self.start("setsid -c puppet user 44 -- rastrum sketch --no-toolbar <>/dev/tty1", False)
        self.shows(set(), (320, 240))
        self.assertEqual(self.finish(), 0)
        self.assertIn("input group", self.sh("cat err"))
        self.console_is_back()

    def test_a_node_whose_permissions_come_late(self):
        self.sketch(prefix=self.groups)
        node = self.plug("m", MOUSE)
        self.sh(f"sleep 0.5; chmod 666 {node}")
        self.until(lambda: node in self.open_files())

    def test_the_console_is_not_left_as_a_boot_splash_had_it(self):
        for ending in ("TERM", "KILL"):
            self.sh("puppet splash & sleep 1")
            self.start("rastrum sketch --no-toolbar --wait s.rast")
            self.shows(set(), (320, 240))
            self.finish(ending)
            self.console_is_back()
            self.sh(r"printf '\033c\033[?25lconsole' >/dev/tty1")

    def test_a_user_gets_the_card_from_a_program_on_another_console(self):
        other = self.sh("chvt 2; rastrum draw /examples/gauge.rast & echo $!")
        self.addCleanup(self.sh, f"kill {other}; wait {other}")
        self.until(lambda: self.screenshot().at(320, 9) == (0x10, 0x14, 0x18))
        self.start(f"setsid -c {self.groups} rastrum sketch --no-toolbar s.rast <>/dev/tty1")
        self.check_rubber_band()

    def start_seatd(self):
        daemon = self.sh("seatd >seatd.log 2>&1 & echo $!")
        self.addCleanup(self.sh, f"kill {daemon}; wait {daemon}; rm -f /run/seatd.sock")
        self.sh("until [ -S /run/seatd.sock ]; do usleep 50000; done; chmod 666 /run/seatd.sock")

    def test_a_seat_always_leaves_a_way_out(self):
        self.start_seatd()
        self.sh("load vfb 'vfb_enable=1 videomemorysize=8388608'; chmod 666 /dev/fb1")
        self.addCleanup(self.sh, "chmod 600 /dev/fb1")
        for options, key in (("--device /dev/fb1", "ctrl-c"),
                             ("--wait --connector DSI-1", "ctrl-c"),
                             ("--input /dev/input/event1", "ctrl-alt-delete")):
            self.start(f"puppet user 44 -- rastrum draw /examples/gauge.rast {options}")
            self.keys("ctrl-alt-f2")
            self.until(lambda: self.sh("cat /sys/class/tty/tty0/active") == "tty2")
            self.sh("chvt 1")
            self.until(lambda: "input/event0" in self.open_files())
            self.settle()
            self.keys(key)
            self.until(lambda: "->" not in self.open_files(), "the program to end")
            self.until(lambda: self.sh("puppet console").split()[::2] == ["0", "3"], "text mode")

    def test_through_seatd(self):
        self.start_seatd()
        self.sketch(prefix="puppet user --")
        self.use_switch_and_quit("0 1 3")  # seatd goes on managing the switches
        self.sh("rastrum pattern --hold 0")

    def test_with_no_console_devices(self):
        self.sh("mv /dev/tty0 /dev/hidden; mount -t tmpfs none /sys/class/tty")
        self.addCleanup(self.sh, "mv /dev/hidden /dev/tty0; umount /sys/class/tty")
        self.sketch()
        self.check_rubber_band()
        self.assertEqual(self.finish(), 0)
