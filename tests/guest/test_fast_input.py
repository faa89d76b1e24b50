"""Devices that report 1,000 times a second, and programs that cannot keep up with them."""
import collections
import itertools

from guest.machine import GuestTest
from guest.test_input import FINGERS, MOUSE, TABLET
from pictures import away_from, line

FRAME, MOTION, RELEASE, KEY_DOWN = 2, 4, 6, 9
EVERY_MOTION, EACH_FINGER = 1 << 4, 1 << 6
Event = collections.namedtuple("Event", "type time x y")

# In awk, for report i. A position tells which report it came in.
POINT = '"ABS_X", i % 640, "ABS_Y", int(i / 640)'
FINGER = '"ABS_MT_POSITION_X", i % 640, "ABS_MT_POSITION_Y", int(i / 640)'
KEY = '"KEY_A", i % 2'


def number_of(event):
    return event.y * 640 + event.x


def gaps(times):
    return [b - a for a, b in itertools.pairwise(times)]


class Streaming(GuestTest):
    def begin_stream(self, count, report, first="", last=""):
        """Has device m send reports 1 to `count`, a millisecond apart."""
        self.sh(f"""awk 'BEGIN {{ print "clock 0 {first}"; for (i = 1; i <= {count}; i++) """
                f"""print {report}, "SYN_REPORT 0 pause 1000"; """
                f"""print "{last} SYN_REPORT 0 clock 0" }}' >reports""")
        self.sh(": >m.node; (cat reports >m &)")

    def stream_times(self):
        """When it began and, if it has, when it ended, by the guest's clock."""
        return [float(time) for time in self.sh("cat m.node").split()]

    def end_stream(self):
        self.sh("until [ $(wc -l <m.node) = 2 ]; do sleep 1; done")
        return self.stream_times()

    def stream(self, *arguments, **ends):
        self.begin_stream(*arguments, **ends)
        return self.end_stream()


class SlowPrograms(Streaming):
    def dawdle(self, device, flags=0, event_ms=0, frame_ms=0, present_ms=0, manner=""):
        self.plug("m", device)
        self.start(f"dawdler {flags} {event_ms} {frame_ms} {present_ms} {manner}", waits=False)
        self.until(lambda: self.sh("head -n 1 out", check=False), "a first frame")

    def events(self, kind):
        rows = self.sh(f"grep '^{kind} .* .* .' out", check=False).splitlines()
        return [Event(*map(float, row.split())) for row in rows]

    def frames_between(self, start, end):
        return [frame for frame in self.events(FRAME) if start < frame.time < end]

    def drag_for(self, count):
        times = self.stream(count, POINT, first="BTN_LEFT 1", last="BTN_LEFT 0")
        self.until(lambda: self.events(RELEASE), "the release")
        return times

    def assert_frames_keep_coming(self, start, end, event_ms):
        """A turn is 1/60 s or one event, and the rest is slack for a busy machine."""
        self.assertGreater(len(self.frames_between(start, end)),
                           (end - start) * 1000 / (17 + event_ms) / 5)

    def assert_every_point_came(self, count):
        self.assertEqual([number_of(event) for event in self.events(MOTION)],
                         list(range(1, count + 1)))

    def test_merged_motions_starve_no_frame_and_do_not_lag(self):
        self.dawdle(TABLET, event_ms=100)
        start, end = self.drag_for(3000)
        self.assert_frames_keep_coming(start, end, 100)
        self.assertLess(self.events(RELEASE)[0].time - end, 1.5)

    def test_a_program_that_draws_when_no_event_waits_is_not_starved(self):
        self.dawdle(TABLET, event_ms=20, manner="drains")
        self.assert_frames_keep_coming(*self.drag_for(3000), 20)

    def test_every_motion_starves_no_frame_and_lags_by_two_seconds(self):
        self.dawdle(TABLET, EVERY_MOTION, event_ms=5)
        start, end = self.drag_for(6000)
        self.assert_frames_keep_coming(start, end, 5)
        numbers = [number_of(event) for event in self.events(MOTION)]
        self.assertEqual((numbers, numbers[-1]), (sorted(set(numbers)), 6000))
        # Only the last 256 may be older than that.
        self.assertLess(self.events(MOTION)[-257].time - end, 2.5)

    def test_a_short_stroke_is_whole_however_slow_the_program_and_frames_show_its_progress(self):
        self.dawdle(TABLET, EVERY_MOTION, event_ms=100)
        self.drag_for(40)
        self.assert_every_point_came(40)
        self.assertGreater(len({number_of(frame) for frame in self.events(FRAME)}), 30)

    def test_fingers_starve_no_frame_and_lag_by_two_seconds(self):
        self.dawdle(FINGERS, EACH_FINGER, event_ms=100)
        start, end = self.stream(4000, FINGER, first="ABS_MT_TRACKING_ID 1",
                                 last="ABS_MT_TRACKING_ID -1")
        self.assert_frames_keep_coming(start, end, 100)
        self.assertLess(self.until(lambda: self.events(RELEASE))[0].time - end, 4)

    def test_keys_starve_no_frame_and_none_is_lost(self):
        self.dawdle("KEY_A", event_ms=2)
        self.assert_frames_keep_coming(*self.stream(2000, KEY), 2)
        self.until(lambda: len(self.events(KEY_DOWN)) == 1000, "every key")

    def test_a_slow_frame_loses_no_point(self):
        self.dawdle(TABLET, EVERY_MOTION, frame_ms=700)
        _, end = self.drag_for(5000)
        self.assert_every_point_came(5000)
        # Nor do frames starve the input: it is all taken between one and the next.
        self.assertLess(self.events(RELEASE)[0].time - end, 2)

    def test_a_frame_that_is_slow_to_present_loses_no_point(self):
        self.dawdle(TABLET, EVERY_MOTION, present_ms=300)
        self.until(lambda: max(gaps(frame.time for frame in self.events(FRAME)), default=0) > 0.3,
                   "a slow frame")
        self.drag_for(1500)
        self.assert_every_point_came(1500)

    def test_a_signal_is_heard_in_a_flood(self):
        self.dawdle(TABLET, event_ms=100)
        self.begin_stream(10000, POINT)
        self.until(lambda: self.events(MOTION))
        status, times = self.finish("TERM"), self.stream_times()
        self.end_stream()
        self.assertEqual((status, len(times)), (0, 1))

    def test_a_signal_does_not_wait_for_a_long_stroke(self):
        self.dawdle(TABLET, EVERY_MOTION, event_ms=100)
        self.stream(250, POINT)
        self.assertEqual(self.finish("TERM"), 0)
        self.assertLess(len(self.events(MOTION)), 125)


class SlowPython(Streaming):
    has_python = True
    program = """import rastrum, time
screen = rastrum.Screen(every_motion=True)
screen.request_frame()
for event in screen:
    if event.type == "frame":
        print(time.monotonic(), flush=True)
        screen.present()
        screen.request_frame()
    else:
        time.sleep(0.005)
"""

    def test_every_motion_starves_no_frame(self):
        self.plug("m", TABLET)
        self.sh(f"printf {self.program!r} >slow.py")
        self.start("python3 slow.py", waits=False)
        self.until(lambda: self.sh("head -n 1 out", check=False), "a first frame")
        start, end = self.stream(4000, POINT)
        frames = [time for time in map(float, self.sh("cat out").split()) if start < time < end]
        # A turn is 1/60 s and an event, and the rest is slack for a busy machine.
        self.assertGreater(len(frames), (end - start) * 1000 / (17 + 5) / 8)


class Coastline(Streaming):
    """This card flips between two buffers, as a Pi's does, so a flip is a frame."""
    devices, setup, size = ("VGA,xres=1920,yres=1080,vgamem_mb=32",), "load bochs", (1920, 1080)
    white = (255, 255, 255)

    def write_drawings(self):
        self.sh(r"printf 'size 1920 1080\ncolor #60c0ff\n' | tee empty.rast >map.rast")
        self.sh(r"""awk '/^#/ { next } NF && !is_down { printf "\npolyline" } { is_down = NF } """
                r"""NF { printf " %.2f,%.2f", ($1 + 180) * 1919 / 360, (90 - $2) * 1079 / 180 }' """
                "/examples/coastline-50m.dat >>map.rast")
        self.assertGreater(int(self.sh("tr -cd , <map.rast | wc -c")), 60000)

    def white_pixels(self):
        shot = self.screenshot()
        return {pixel for pixel in shot.lit() if shot.at(*pixel) == self.white}

    def frames_a_second(self, name):
        """The band's end goes to and fro over Canada's islands, and stops in the Arctic Ocean."""
        anchor, start, end = (300, 800), (300, 110), (400, 10)
        self.sh("rm -f flips")
        self.start(f"FLIP_LOG=flips LD_PRELOAD=/lib/shim.so rastrum sketch --no-toolbar {name}")
        self.move(*anchor)
        self.until(lambda: (anchor[0] + 4, anchor[1]) in self.white_pixels(), "the pointer")
        self.report("m", "BTN_LEFT 1")
        self.sh("sleep 0.5")  # two devices' events have no order between them
        self.move(*start)
        self.until(lambda: (300, 400) in self.white_pixels(), "the band")

        # Five times there and back, and then 100 pixels up and to the right.
        first, last = self.stream(4100, '"REL_X", ((i - 1) % 800 < 400 ? 1 : -1), '
                                        '"REL_Y", (i > 4000 ? -1 : 0)')
        self.until(lambda: away_from(self.white_pixels(), end) == away_from(line(anchor, end), end),
                   "the band's last place")
        self.keep_screenshot(name)
        flips = [time for time in map(float, self.sh("cat flips").split()) if first < time < last]
        self.finish("TERM")
        self.report("m", "BTN_LEFT 0")
        return len(flips) / (last - first)

    def test_freehand_gets_every_point(self):
        self.write_drawings()
        self.plug("m", MOUSE)
        self.start("rastrum sketch --no-toolbar map.rast")
        self.keys("f")
        self.move(200, 110)
        self.until(lambda: (204, 110) in self.white_pixels(), "the pointer")
        self.stream(1500, '"REL_X 1 REL_Y", (i % 2 ? 1 : -1)',
                    first="BTN_LEFT 1 SYN_REPORT 0", last="BTN_LEFT 0")
        stroke = "polyline " + " ".join(f"{200 + i},{110 + i % 2}" for i in range(1501))
        self.until(lambda: self.sh("tail -n 1 map.rast") == stroke, "the whole stroke")

    def test_the_band_follows_a_fast_mouse_as_smoothly_as_on_an_empty_page(self):
        self.write_drawings()
        self.plug("m", MOUSE)
        # The machine's load comes and goes, so a round that it spoils is tried again.
        rounds = []
        for _ in range(3):
            rounds.append([self.frames_a_second(name) for name in ("empty.rast", "map.rast")])
            empty, coast = rounds[-1]
            if coast > 0.75 * empty > 0:
                return
        self.fail(f"frames a second, on an empty page and over the map: {rounds}")
