from guest.machine import GuestTest
from pictures import read_png, rastrum, line, render


class Tools(GuestTest):
    def test_every_sketch_tool(self):
        self.sketch()
        for key, strokes in (
                ("r", [[(10, 10), (60, 40)]]), ("c", [[(100, 100), (130, 140)]]),
                ("e", [[(200, 10), (260, 50)]]), ("b", [[(300, 100), (400, 100)], [(350, 50)]]),
                ("p", [[(10, 300), (50, 350)], [(90, 300)], [(90, 300)]]),
                ("f", [[(200, 300), (210, 320), (230, 310)]]),
                ("s", [[(150, 100), (160, 120)], [(160, 120), (170, 120)], [(30, 10)]])):
            self.keys(key)
            for stroke in strokes:
                self.drag(*stroke)
        self.keys("delete ctrl-z ctrl-z ctrl-y l 2 bracket_right")
        self.move(500, 400)
        self.button(True)
        self.move(520, 420)
        self.sh("sleep 0.3")
        self.button(True, "right")
        self.button(False, "right")
        self.button(False)
        self.sh("sleep 0.3")
        self.keys("spc ctrl-right down spc ctrl-e")
        self.saved("rect 10 10 51 31", "circle 110 120 60", "ellipse 230 30 30 20",
                   "quad 300,100 350,0 400,100", "polyline 10,300 50,350 90,300",
                   "polyline 200,300 210,320 230,310", "color #ff453a", "width 2",
                   "line 520 420 530 421")
        self.shows(render(self.sh("cat s.rast")).lit(), (530, 421))
        self.until(lambda: self.sh("ls s.png s.svg", check=False).split() == ["s.png", "s.svg"])

    def test_the_toolbar_alone_is_enough(self):
        self.start("rastrum sketch s.rast")
        for button in (2, 9, 1):  # rectangle, colours, red
            self.drag((14 + 29 * button, 466))
        self.drag((10, 10), (20, 20))
        self.drag((14 + 29 * 21, 466))
        self.sh(f"wait {self.pid}")
        self.saved("color #ff453a", "rect 10 10 11 11")

    def test_typed_letters_are_text_and_ctrl_c_copies_only_a_selection(self):
        self.sketch()
        self.keys("t")
        self.drag((100, 100))
        self.keys("shift-q r 1 spc minus x left backspace ret r")
        self.drag((200, 200), (260, 240))
        self.keys("s")
        self.drag((230, 200))
        self.keys("ctrl-c ctrl-v ctrl-d esc kp_add kp_add kp_subtract 0 l")
        self.drag((10, 10), (10, 40))
        self.keys("ctrl-c")
        self.assertEqual(self.sh(f"wait {self.pid}; grep -e ^text.1 -e ^rect -e ^line s.rast"),
                         'text 100 100 "Qr1 x"\nrect 200 200 61 41\nrect 200 180 61 41\n'
                         "rect 212 192 61 41\nline 10 10 10 40")

    def test_an_unnamed_sketch_comes_back_after_sigkill(self):
        self.start("rastrum sketch --no-toolbar")
        self.check_rubber_band()
        self.sh("sleep 1")
        self.finish("KILL")
        self.start("rastrum sketch --no-toolbar")
        self.shows(line((30, 200), (251, 111)), (320, 240))
        self.assertEqual(self.sh("cat out"), "sketch-1.rast")

    def test_100000_shapes_need_the_picture_its_sent_copy_and_under_12_mib(self):
        self.sh("""seq 100000 | awk '{ x = $1 * 7919 % 1900; y = $1 % 1061; """
                """print "line", x, y, x + 9, y + 5 }' >s.rast""")
        self.sketch("--mode 1920x1080")
        self.until(lambda: b"\xff" in (shot := self.screenshot()).rgb[:9999] and shot.width == 1920)
        self.drag((0, 0), (639, 479))
        self.keys("ctrl-z ctrl-s")
        self.settle()
        used = int(self.sh(f"grep RssAnon /proc/{self.pid}/status").split()[1])
        self.assertLess(used, 2 * 1920 * 1080 * 4 // 1024 + 12288)

    def test_a_full_disk_is_shown_and_loses_nothing(self):
        self.sh("mkdir d; mount -t tmpfs -o size=4k none d; echo '# old' >d/s.rast")
        self.addCleanup(self.sh, "umount d")
        self.start("rastrum sketch --no-toolbar d/s.rast")
        self.drag((100, 100), (200, 200))
        self.until(lambda: self.screenshot().at(639, 0) == (0xB3, 0x26, 0x1E))
        self.assertEqual(self.finish("TERM"), 1)
        self.assertEqual(self.sh("ls d; cat d/s.rast rescued*"),
                         "s.rast\n# old\n# old\nline 100 100 200 200")

    def test_a_live_stream_shows_whole_frames_and_survives_a_typo(self):
        self.sh("mkfifo in")
        self.start("rastrum draw --follow --events in")
        self.sh("echo line 0 0 50 9 >in")
        self.shows(line((0, 0), (50, 9)))
        self.sh(r"exec 7>in; printf 'clear\nlien\nline 5 5 9 90\npresent\nclear red\n' >&7")
        self.shows(line((5, 5), (9, 90)))
        self.assertRegex(self.sh("cat err"), "in:2: unknown command")
        self.sh(r"printf 'size 320 240\nclear\npresent\n' >&7; exec 7>&-")
        self.shows(set())
        self.drag((100, 200))
        self.keys("ctrl-x up")
        self.until(lambda: "press 50 100 left\nrelease 50 100 left" in self.sh("cat out")
                   and "key ctrl-x\nkey up" in self.sh("cat out"))

    def test_a_fast_writer_neither_lags_nor_grows(self):
        # Else the kernel may round a buffer up to a page of 2 MiB, at a moment of its own choosing.
        self.sh("echo never >/sys/kernel/mm/transparent_hugepage/enabled")
        self.sh("mkfifo in")
        self.start("rastrum draw --follow in")
        sizes = []
        for frames in (5000, 50000):
            self.sh(f"""seq {frames} | awk '{{ print "clear\\nline 0 0", $1 / 100, """
                    """"99\\npresent" }' >in""")
            self.shows(line((0, 0), (frames // 100, 99)))
            sizes.append(int(self.sh(f"grep RssAnon /proc/{self.pid}/status").split()[1]))
        self.assertLess(sizes[1] - sizes[0], 512)

    def test_the_clock_example(self):
        self.start("/examples/clock.sh | rastrum draw")
        self.until(lambda: self.screenshot().at(320, 240) == (0xFF, 0xB3, 0x47))
        self.assertNotIn("<stdin>", self.sh("cat err"))

    def test_a_followed_file_is_redrawn(self):
        self.sh("echo line 0 0 50 9 >a.rast")
        self.start("rastrum draw --follow a.rast")
        self.shows(line((0, 0), (50, 9)))
        self.sh("echo line 9 9 5 50 >b.rast; mv b.rast a.rast")
        self.shows(line((9, 9), (5, 50)))

    def test_a_live_chart_shows_the_first_value_and_ends_as_its_png(self):
        self.sh("mkfifo in")
        self.start("rastrum plot in --window 20")
        self.sh("exec 7>in; echo 5 >&7")
        self.until(lambda: bytes((0x56, 0xB4, 0xE9)) in self.screenshot().rgb)
        self.sh("seq 100 >&7; exec 7>&-")
        expected = render("5\n" + "".join(f"{i}\n" for i in range(1, 101)), "--window", 20,
                          "--size", "640x480", command="plot")
        self.until(lambda: (shot := self.screenshot()).at(639, 479) == (0xFF, 0xB3, 0x47)  # "ended"
                   and shot.rgb[:3 * 640 * 460] == expected.rgb[:3 * 640 * 460])

    def test_a_trace_steps_and_drags_and_the_pattern_marks_touches(self):
        self.start("rastrum trace line 1,1 8,5 --show")
        self.until(lambda: bytes((0x2F, 0x6F, 0xC4)) in self.screenshot().rgb)
        self.keys("spc")
        self.until(lambda: bytes((0x2F, 0x6F, 0xC4)) not in self.screenshot().rgb)
        self.drag((500, 300), (560, 100))
        self.until(lambda: self.screenshot().at(603, 108) == (0x2F, 0x6F, 0xC4))
        self.finish()
        self.start("rastrum pattern", waits=False)
        card = read_png(rastrum("pattern", "-o", "-", "--size", "640x480").stdout)
        self.until(lambda: self.screenshot().at(320, 190) == card.at(320, 190) == (0, 255, 0))
        self.drag((560, 300))
        self.until(lambda: self.screenshot().at(560, 300) == (0xFF, 0xB3, 0x47))
