"""A whole floor plan by touch alone, with no keyboard in use."""
from guest.machine import GuestTest
from guest.test_input import finger

TOOLS = "line polyline rect circle ellipse curve freehand text select".split()
MENUS = {"tools": TOOLS, "style": "fill smooth dash arrow arrows dimension exact page".split(),
         "view": "pan in out whole grid snap loupe scale".split(),
         "edit": "redo duplicate delete add".split(), "more": "export help quit".split(),
         "colours": "white red orange yellow green blue purple black".split(),
         "sizes": [f"size{i}" for i in range(8)]}
NARROW = "tools colours sizes style angle view undo edit more".split()
WIDE = TOOLS + NARROW[1:7] + MENUS["edit"] + MENUS["more"]
KEYPAD = ("qwertyuiop", "asdfghjkl\b", "^zxcvbnm,."), ("1234567890", "-+×/=²°%'\b", "")


class Wide(GuestTest):
    devices, size = ("virtio-gpu-pci,xres=800,yres=480",), (800, 480)
    bar, key_size = WIDE, (72, 36)

    def setUp(self):
        super().setUp()
        node = self.plug("t", "ABS_MT_SLOT:0:9 ABS_MT_TRACKING_ID:0:99 INPUT_PROP_DIRECT "
                         "ABS_MT_POSITION_X:0:%d ABS_MT_POSITION_Y:0:%d"
                         % (self.size[0] - 1, self.size[1] - 1))
        self.sh("printf 'size %d %d\\nclear white\\n' >s.rast"
                % (self.size[0], self.size[1] - 42))
        self.start(f"rastrum sketch s.rast --input {node}")
        self.until(lambda: self.screenshot().at(9, 9) == (255, 255, 255))

    def touch(self, *points):
        self.report("t", finger(0, *points[0]) + " ABS_MT_TRACKING_ID 1",
                    *(finger(0, *point) for point in points[1:]), "ABS_MT_TRACKING_ID -1")

    def pinch(self, first, second):
        self.report("t", f"{finger(0, *first[0])} ABS_MT_TRACKING_ID 1",
                    f"{finger(1, *second[0])} ABS_MT_TRACKING_ID 2",
                    f"{finger(0, *first[1])} {finger(1, *second[1])}", "ABS_MT_TRACKING_ID -1",
                    "ABS_MT_SLOT 0 ABS_MT_TRACKING_ID -1")

    def choose(self, names):
        def tap(slot):
            self.touch((self.size[0] // len(self.bar) * slot + 12, self.size[1] - 12))
            self.sh("sleep 0.6")  # not a double tap
        for name in names.split():
            if name in self.bar:
                tap(self.bar.index(name))
            else:
                menu = next(menu for menu in MENUS if name in MENUS[menu])
                tap(self.bar.index(menu))
                tap(MENUS[menu].index(name))

    def type(self, text, page=0):
        """\\t turns to the other page, and \\n is the tick."""
        width, height = self.key_size
        for letter in text:
            rows = (*KEYPAD[page], "\t\0    <>\n\n")
            row = next(row for row in range(4) if letter in rows[row])
            page ^= letter == "\t"
            self.touch((self.size[0] // 2 + (rows[row].index(letter) - 5) * width + 9,
                        self.size[1] - 42 - (4 - row) * height + 9))

    def at(self, x, y, slip=(0, 0)):
        """From a plan that is 80 by 42, as a finger that is a little off would touch it."""
        return x * self.size[0] // 80 + slip[0], y * (self.size[1] - 42) // 42 + slip[1]

    def words(self, *points, form="%d %d"):
        return " ".join(form % self.at(*point) for point in points)

    def has(self, *lines):
        self.until(lambda: set(lines) <= set(self.sh("cat s.rast").split("\n")), lines)

    def test_a_floor_plan(self):
        at, words = self.at, self.words
        self.choose("polyline angle size2")
        for corner in (at(6, 9), at(74, 9, (0, 6)), at(74, 39, (-5, 0)), at(6, 39, (7, -4)),
                       at(6, 9, (3, 3))):
            self.touch(corner)
        self.has("color #000000", "polygon " + words((6, 9), (74, 9), (74, 39), (6, 39),
                                                     form="%d,%d"))
        self.choose("line")
        self.touch(at(40, 9, (4, -3)), at(40, 39, (-6, 5)))
        self.touch(at(40, 29, (3, 0)), at(74, 29, (-4, 4)))
        self.has("line " + words((40, 9), (40, 39)), "line " + words((40, 29), (74, 29)))

        self.choose("size0 blue arrows dash")
        self.touch(at(6, 5), at(74, 5, (5, 3)))
        self.has("arrow both", "dash 7 5", "line " + words((6, 5), (74, 5)))
        self.choose("dash orange rect")
        self.touch(at(14, 24), at(26, 34))
        self.choose("circle")
        self.touch(at(9, 29), at(11, 29))
        self.choose("select")
        self.touch(at(9, 29))
        self.choose("duplicate")
        step = max(self.size[1] // 40, 10)
        self.touch(at(9, 29, (step, step)), at(30, 29))
        self.has(f"circle {words((30, 29))} {self.size[0] // 40}")

        self.choose("text black")
        for place, keys in (((12, 16), "kitchen"), ((48, 20), "bed"), ((48, 36), "bath \t4²")):
            self.touch(at(*place))
            self.type(keys)
            self.keep_screenshot("typing")
            self.type("\n")
        self.touch(at(49, 20, (0, -3)))
        self.type("rooo\bm\n")
        self.has(f'text {words((12, 16))} "Kitchen"', f'text {words((48, 20))} "Bedroom"',
                 f'text {words((48, 36))} "Bath 4²"')

        self.choose("select")
        self.touch(at(2, 20), at(35, 37))
        self.choose("green")
        self.keep_screenshot("selected")
        self.choose("delete")
        self.until(lambda: "circle" not in self.sh("cat s.rast"))
        self.choose("undo")
        self.until(lambda: self.sh("grep -c -e circle -e rect s.rast", False) == "3")
        self.choose("help")
        self.keep_screenshot("help")
        self.touch((9, self.size[1] - 9))
        self.choose("whole")
        self.keep_screenshot("whole")
        self.choose("quit")
        self.assertEqual(self.sh(f"wait {self.pid}; cat err"), "")

    def test_two_fingers_zoom_and_draw_nothing(self):
        self.pinch([(80, 100), (60, 100)], [(120, 100), (140, 100)])
        self.touch((100, 100), (160, 140))
        self.saved("color #000000", "line 100 100 130 120")

    def test_walls_of_known_length(self):
        self.choose("scale")
        self.type("2\tcm\n", page=1)
        self.choose("exact rect")
        self.touch((40, 40), (90, 70))
        self.type("400×200", page=1)
        self.keep_screenshot("typed")
        self.type("\n")
        self.choose("exact dimension")
        self.touch((40, 25), (240, 25))
        self.touch((240, 40), (240, 140))
        self.choose("page")
        self.has('unit 2 "cm"', "rect 40 40 201 101", "arrow dimension", "clear #faf3e0")
        self.keep_screenshot("measured")


class Small(Wide):
    devices, size = ("virtio-gpu-pci,xres=320,yres=240",), (320, 240)
    bar, key_size = NARROW, (32, 24)
