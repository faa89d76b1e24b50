"""Tables as people have them, checked through the CSV; and charts, checked through the SVG."""
import itertools
import os
import random
import re
import resource
import unittest.mock
import xml.etree.ElementTree as xml

from cli.test_commands import InFolder
from pictures import ROOT, rastrum, render

TABLES = ROOT / "tests/cli/tables"
TEN = "2026-03-14T10:00:00"

# The header and the first row, as read off each file.
FILES = {
    "compact-stamp.csv": f"stamp,temp,hum {TEN},21.5,40",
    "date-and-time-apart.csv": f"Date Time,Level {TEN},5.1",
    "date-last.csv": f"when,watts,volts {TEN},230,12.1",
    "epoch.csv": f"timestamp,watts {TEN}Z,230",
    "json-lines.jsonl": "t,volts 1,3.301",
    "key-value-unit.txt": "row,temp (°C) 1,48.3",
    "labelled.txt": "row,temp,hum 1,21.5,40",
    "long-format.csv": f"last_changed,sensor.hall,sensor.shed {TEN}Z,20.5,4.1",
    "missing-mark.csv": "year,mean 1958,315.7 1959,",
    "month-names.csv": "Month,Rain,Sun Jan,78,45",
    "ping.txt": "row,time (ms) 1,0.412",
    "scope-side-header.csv": "x,column 5 -2e-06,0.08",
    "serial-monitor.txt": "time,Humidity (%),Temperature (°C) 10:00:02.121,40,21.5",
    "spaces-in-tabs.tsv": "site,count,depth North pier,4,2.5",
    "spreadsheet-error.csv": "day,ratio 1, 2,0.5",
    "stray-comma.txt": "x,column 2 1,3.301 2,3.298 17,3.305",
    "units-in-cells.csv": "time,inside (°C),humidity 1,21.5,40",
    "units-row.csv": "time (s),pressure (bar),flow (l/min) 0,1.01,3.2",
    "vmstat.txt": "row,r,b,free,cache,us,sy,id 1,1,0,812340,402112,3,1,96",
    "year-and-month-apart.txt": "year month,ppm 2024-11-01,423.9",
    "axis.txt": "row,column 1 1,-20",
    "cpu-number.txt": "time,all,CPU 0,CPU 1 10:00:01,40,1,79",
    "dash-time.csv": f"time,column 2 {TEN},32.8",
    "date-line-above.txt": "time,temp (°C) 2026-03-14T10:00:01Z,48.3",
    "fraction-column.csv": "Date Time,Reading 2026-03-14T10:00:01.250,0.21",
    "free.txt": "row,Mem total,Mem used,Mem free,Swap total,Swap used,Swap free "
                "1,3800,410,2900,100,0,100",
    "influx-line.txt": f"time,temp,hum {TEN}Z,21.5,40",
    "iostat-c.txt": "row,%user,%system,%idle 1,5.4,1,93.6 2,3.1,2,94.9",
    "iostat-d.txt": "row,tps,kB_read/s 1,3,24 2,5,80",
    "joined.jsonl": "t,a 1,1.5 2,7 3,2.5 4,3",
    "legend.csv": "time,Probe-1,Probe-2,Probe-3 10:00:00,50,25,38",
    "list-in-cell.csv": f"time,level {TEN},5.1",
    "loadavg.txt": "row,column 1,column 2,column 3,column 5 1,0.52,0.41,0.3,4100",
    "name-after-value.csv": f"date time,hall,attic {TEN},21.5,12.1",
    "name-before-labels.txt": "row,hall temp,attic temp 1,21.5,12.1",
    "names-above-kinds.csv": f"time,Yield (Wh),Power (W) {TEN},4100,310",
    "nanarray.json": "t,a 1,1.5 2, 3,2.5",
    "numeric-id.jsonl": f"time,id 17,id 203 {TEN},21.5, 2026-03-14T10:00:07,,4.1",
    "outage.csv": f"time,temp {TEN},60",
    "rigol.csv": "time (s),CH1 (Volt),CH2 (Volt) -0.002,1.2,-3.1 -0.00199,1.4,-3",
    "same-label-sensors.txt": "row,cpu_thermal-virtual-0 temp1 (°C),rp1_adc-isa-0000 temp1 (°C) "
                              "1,65,43",
    "same-label-twice.txt": "row,Acceleration X,Acceleration Y,Rotation X,Rotation Y "
                            "1,0.12,9.7,0.01,0.02",
    "teleplot-ts.txt": f"time,temp {TEN}Z,21.5",
    "time-topic-json.txt": f"time,home/hall temp,home/attic temp {TEN}Z,21.5,",
    "top-cpu.txt": "row,us,sy,id 1,4.4,1,94.6",
    "topic-before-json.txt": "row,zigbee2mqtt/hall humidity,zigbee2mqtt/hall temperature,"
                             "zigbee2mqtt/attic humidity,zigbee2mqtt/attic temperature "
                             "1,40,21.5,70,12.1",
    "total-row.csv": "date,Kitchen,Hall 2026-03-14,1230,45",
    "unit-column.csv": f"date time,kWh,m3 {TEN},5.4,0.5",
    "unpadded-time-most.csv": "time,column 3 2026-03-14T10:05:58,21.5",
    "unsorted.csv": f"time,temp {TEN},20 2026-03-14T11:00:00,25",
    "wrapped.json": "t,a 1,1.5 2,7 3,2.5 4,9",
    "zone.csv": "time,temp 2026-06-14T13:00:00Z,21",
}

# Other files of the same kinds, with | for each line's end.
KINDS = {
    "Sat Mar 14 10:00:00 UTC 2026 21.5|Sat Mar 14 10:01:00 UTC 2026 2":
        f"time,column 2 {TEN}Z,21.5",
    "day,a,b|20260314,1,5|20260315,2,4": "day,a,b 2026-03-14,1,5",
    "D,T,M,v|03/14/2026,1:00,PM,2|03/15/2026,12:10,AM,3":
        "D T,v 2026-03-14T13:00:00,2 2026-03-15T00:10:00,3",
    "1773482400123,1.5|1773482401123,1.6": f"time,column 2 {TEN}.123Z,1.5",
    f"t,a,b|{TEN},0.125,0.5|{TEN},0.25,0.75": f"t,a,b {TEN},0.125,0.5",
    f"id,at,a|1,{TEN},5|2,2026-03-15T10:00:00,6": f"at,a {TEN},5",
    '{"t":1,"s":{"a":-0.05,"b":[1e30]}}|{"t":2,"s":{"a":null,"b":[2]}}':
        "t,s.a,s.b.0 1,-0.05,1e+30 2,,2",
    '[{"t":1,"v":2},{"t":2,"v":3}]': "t,v 1,2 2,3",
    "(1, 2.5)|(2, 2.7)": "x,column 2 1,2.5 2,2.7",
    "#YY MM DD hh WSPD|#yr mo dy hr m/s|2026 03 14 10 5.1|2026 03 14 11 6":
        f"YY MM DD hh,WSPD (m/s) {TEN},5.1",
    "X,CH1,Start,|Sequence,Volt,-6e-03|0,0.12,|1,0.16,": "X (Sequence),CH1 (Volt) 0,0.12",
    "a b c|2 0 9|3 1 8|3 0 7": "row,a,b,c 1,2,0,9",
    "3 1|1 2|2 5|0 3": "x,column 2 3,1 1,2",
    "T = 21.5 V|H = 40 %|T = 21.6 V|H = 41 %": "row,T (V),H (%) 1,21.5,40 2,21.6,41",
    "\x1b[32mT=21.5 H=40\x1b[0m|T=21.6 H=41": "row,T,H 1,21.5,40",
    "Sun,Rain,Month|45,78,Jan|70,59,Feb": "Month,Sun,Rain Jan,45,78",
    "t,v|0,-500|1,-999|2,-1200": "t,v 0,-500 1,-999",
    "10:00:01|Filesystem   1K-blocks  Used Mounted on|/dev/a 90 5 /|tmpfs 8 1 /run|"
    "10:00:09|Filesystem   1K-blocks  Used Mounted on|/dev/a 90 6 /|tmpfs 8 2 /run":
        "time,/dev/a 1K-blocks,/dev/a Used,tmpfs 1K-blocks,tmpfs Used 10:00:01,90,5,8,1",
    "[10:00:01][D][sensor:127]: 'Hall': Sending state 21.5 °C|"
    "[10:00:09][D][sensor:127]: 'Hall': Sending state 21.7 °C": "time,Hall (°C) 10:00:01,21.5",
    "INFO t1=20|INFO t1=21|WARN t1=31|WARN t1=32|WARN t1=31|INFO t1=22": "row,t1 1,20 2,21 3,31",
    "at,room,what,v|10:00,a,t,21|10:00,a,h,40|10:00,b,t,5|10:00,b,h,80|"
    "10:01,a,t,22|10:01,a,h,41|10:01,b,t,6|10:01,b,h,81": "at,a t,a h,b t,b h 10:00:00,21,40,5,80",
    "t,v|0,1.5 s|1,250 ms": "t,v (s) 0,1.5 1,0.25",
    "name,=v|=cmd(),1|+x,2|@y,-3": "name,'=v '=cmd(),1 '+x,2 '@y,-3",
}


class Tables(InFolder):
    def understand(self, text, *arguments):
        done = rastrum("plot", "-o", self.folder / "a.csv", *arguments, stdin=text.encode())
        self.assertEqual(done.returncode, 0, done.stderr)
        return (self.folder / "a.csv").read_text().replace("\n", " "), done.stderr.decode()

    def test_each_kind(self):
        self.assertEqual(sorted(FILES), sorted(path.name for path in TABLES.iterdir()))
        cases = [((TABLES / name).read_text(), start) for name, start in FILES.items()]
        cases += [(text.replace("|", "\n") + "\n", start) for text, start in KINDS.items()]
        for text, start in cases:
            with self.subTest(text):
                table, said = self.understand(text)
                self.assertEqual(table[:len(start) + 1], start + " ")
                self.assertRegex(said, "^rastrum: <stdin>: x is .*; the series .*--x")

    def test_past_the_sample_the_rows_are_read_alike(self):
        rows = [(i, round(random.Random(i).uniform(-9, 9), 3)) for i in range(1, 3000)]
        for form in ("{} {}", '{{"t": {}, "v": {}}}', "t={} v={}V"):
            table, _ = self.understand("".join(form.format(*row) + "\n" for row in rows))
            self.assertEqual([tuple(map(float, row.split(","))) for row in table.split()[-2999:]],
                             rows)

    def test_no_guess_is_silent_and_a_flag_undoes_it(self):
        for name, note, literal in (("missing-mark.csv", "-99.99.*--literal", "1959,-99.99"),
                                    ("epoch.csv", "Unix time.*--literal", "1773482400,230")):
            text = (TABLES / name).read_text()
            self.assertRegex(self.understand(text)[1], note)
            self.assertIn(literal, self.understand(text, "--literal")[0])
        text = (TABLES / "ping.txt").read_text()
        self.assertRegex(self.understand(text)[1], "left out: .*icmp_seq .*ttl")
        self.assertIn("icmp_seq,ttl 1,64",
                      self.understand(text, "--x", "icmp_seq", "--y", "ttl")[0])

    def test_the_user_can_always_say(self):
        text = "n,k,v\n" + "".join(f"{i},{i % 2},{20 * (i % 2) + i / 10}\n" for i in range(1, 21))
        self.assertRegex(self.understand(text)[1], "may be wrong.*--by 2")
        self.assertRegex(self.understand(text, "--by", "k")[0], "^n,k 1,k 0 1,20.1, 2,,0.2 ")
        self.assertNotIn("may be wrong", self.understand(text, "--by", "none")[1])
        for name, wanted, header in (("free.txt", "Mem used", "row,Mem used"),
                                     ("topic-before-json.txt", "attic,humidity",
                                      "row,zigbee2mqtt/attic humidity")):
            table, _ = self.understand((TABLES / name).read_text(), "--y", wanted)
            self.assertTrue(table.startswith(header + " 1,"), table)

    def test_a_doubtful_chart_says_so(self):
        for rows, doubt in (
                ((f"10:00:0{i // 2} {i * i % 7}" for i in range(12)), "several values at one time"),
                ((f"{20 * (i % 2) + i / 10}" for i in range(12)), "a few levels"),
                (["time v", *(f"{i % 5} {i}" for i in range(12))], "backwards"),
                ((f"got {i} and {i + 1} v={i}" for i in range(12)), "no label"),
                ((f"10:00:0{i // 20} room{i % 20} {i}" for i in range(60)), "first 16")):
            text = "\n".join(rows) + "\n"
            self.assertRegex(self.understand(text)[1], f"may be wrong: .*{doubt}.*--")
            rastrum("plot", "-o", self.folder / "a.svg", stdin=text.encode())
            self.assertRegex((self.folder / "a.svg").read_text(), rf">\? .*{doubt}")

    def test_what_first_comes_after_the_sample(self):
        self.assertIn("left out numbers past column 2", self.understand("".join(
            f"{i} 5{' 7' * (i > 1500)}\n" for i in range(1600)))[1])
        self.assertRegex(self.understand("".join(
            f'home/{"ab"[i > 1500]} {{"t":{i % 7},"h":4}}\n' for i in range(1600)))[0], "home/b h")

    def test_a_sensor_that_speaks_seldom_is_still_its_own_series(self):
        text = "".join(f"attic t=9.{i % 7}\n" if i % 9 == 4 else f"hall t=21.{i % 7}\n"
                       for i in range(200))
        self.assertRegex(self.understand(text)[0], "^row,hall t,attic t ")

    def test_garbled_labels_are_noise(self):
        def row(i, chance=random.Random(1)):
            text, place = f"temp={20 + i % 3 // 2} hum=40", chance.choice((0, 1, 2, 3, 8, 9, 10))
            return text[:place] + chr(chance.randrange(0xC0, 0x250)) + text[place + 1:] \
                if i % 100 == 50 else text
        table, said = self.understand("".join(row(i) + "\n" for i in range(60000)))
        self.assertTrue(table.startswith("row,temp,hum 1,"), table[:99])
        self.assertIn("garbled", said)

    def test_the_input_is_not_overwritten(self):
        (self.folder / "a.csv").write_text("a;b\n1;2\n")
        self.assertEqual(rastrum("plot", "a.csv", "-o", "a.csv", cwd=self.folder).returncode, 2)
        self.assertEqual((self.folder / "a.csv").read_text(), "a;b\n1;2\n")


class Charts(InFolder):
    def labels(self, text, *arguments):
        """Each text's words, and the box of its capitals."""
        rastrum("plot", "-o", self.folder / "a.svg", *arguments, stdin=text.encode())
        return [(node.text, x := float(node.get("x")), x + float(node.get("textLength")),
                 (y := float(node.get("y"))) - float(node.get("font-size")) / 1.4, y)
                for node in xml.parse(self.folder / "a.svg").findall(".//{*}text") if node.text]

    def words(self, text, *arguments):
        return [label[0] for label in self.labels(text, *arguments)]

    def test_series_of_another_size_or_unit_get_their_own_scale(self):
        sizes = "t,temp,rpm\n1,21.2,900\n2,21.8,3000\n"
        units = "t,a (V),b (A)\n1,21.2,9\n2,21.8,30\n"
        for text in (sizes, units):
            self.assertIn("21.4", self.words(text))
            self.assertNotIn("21.4", self.words(text, "--panels", "one"))
        alike = "t,a,b\n1,21.2,9\n2,21.8,30\n"
        self.assertNotIn("21.4", self.words(alike))
        self.assertIn("21.4", self.words(alike, "--panels", "each"))

    def test_ticks_are_no_finer_than_the_data(self):
        self.assertEqual(self.words("1958 0\n1959 2\n1960 1\n"), "0 1 2 1958 1959 1960".split())
        self.assertEqual(self.words("05:12:25 0\n05:12:26 1\n")[2:], ["05:12:25", "05:12:26"])
        self.assertEqual(self.words("2026-03-14 0\n2026-03-15 1\n")[2:], ["14 Mar", "15 Mar"])

    def test_zones_small_legends_and_close_axes(self):
        zone = (TABLES / "zone.csv").read_text()
        self.assertLessEqual({"13:00", "time (UTC)"}, set(self.words(zone)))
        with unittest.mock.patch.dict(os.environ, TZ="CEST-2"):
            self.assertLessEqual({"15:00", "time (local time)"},
                                 set(self.words(zone, "--local-time")))
        legend = self.words((TABLES / "legend.csv").read_text(), "--size", "128x64")
        self.assertLessEqual({"1", "2", "3"}, set(legend))
        self.assertNotIn("-5000", self.words((TABLES / "axis.txt").read_text(), "--size", "128x64"))

    def test_an_outage_is_a_gap(self):
        picture = render((TABLES / "outage.csv").read_text(), command="plot")
        self.assertNotIn((0x56, 0xB4, 0xE9), [picture.at(x, y) for x in (600, 601)
                                              for y in range(80, 720)])

    def test_a_log_scale_says_what_it_cannot_show(self):
        self.assertEqual(self.words("1\n0\n100000\n", "--log")[:6],
                         [str(10 ** power) for power in range(6)])
        self.assertIn(b"left out 1 value", rastrum("plot", "-o-", "--log", stdin=b"1\n0\n").stderr)

    def test_bars_stand_on_zero_along_names(self):
        picture = render("n,v\na,10\nb,30\n", "--theme", "light", command="plot")
        low, high = (sum(picture.at(x, y) == (0x0B, 0x6F, 0xB8) for y in range(40, 720))
                     for x in (350, 950))
        self.assertAlmostEqual(high / low, 3, delta=0.03)

    def test_no_label_touches_another_or_the_edge(self):
        names = "name,a long name for a series\n" + "".join(
            f"place number {i},{i * 1e5}\n" for i in range(30))
        texts = [names, *((TABLES / name).read_text() for name in sorted(FILES))]
        for text, (width, height) in itertools.product(
                texts, ((128, 64), (128, 160), (250, 122), (320, 240), (480, 800), (1920, 1080))):
            labels = self.labels(text, "--size", f"{width}x{height}",
                                 "--title", "A long title " * 5)
            self.assertGreater(len(labels), 2)
            for label in labels:
                self.assertTrue(1 <= label[1] < label[2] <= width - 2 and
                                1 <= label[3] < label[4] <= height - 3, (label, width))
            for a, b in itertools.combinations(labels, 2):
                self.assertTrue(a[2] + 1 < b[1] or b[2] + 1 < a[1] or a[4] + 1 < b[3] or
                                b[4] + 1 < a[3], (a, b, width))

    def test_the_mono_theme_is_black_and_white(self):
        picture = render((TABLES / "units-row.csv").read_text(), "--theme", "mono", "--size",
                         "128x64", command="plot")
        self.assertEqual(set(picture.rgb), {0, 255})


class Reading(InFolder):
    table = ("day,größe (°C),b\n2026-01-30,1.5,-2e1\n2026-01-31,,4\n2026-02-01,1250.25,5\n"
             "2026-02-02,7,6\n")

    def chart(self, text, *arguments):
        return render(text, "--size", "320x240", *arguments, command="plot")

    def test_files_as_people_have_them_give_the_same_chart(self):
        table, german = self.table, self.table.replace(",", ";").replace(".", ",")
        for variant in (
                table.replace(",", "\t"), table.replace(",,", ",nan,").replace(",", "  "),
                german, german.encode("cp1252"),
                table.encode("utf-16"), table.replace("\n", "\r\n").encode("utf-8-sig"),
                "Report 2026\n# note\n\n" + table, re.sub(r"[^,\n]+", r'"\g<0>"', table),
                re.sub(r"(?m)^(?=.)", "north,", table), table.replace(",,", ",NaN,"),
                re.sub(r"(\d{4})-(..)-(..)", r"\3.\2.\1", german).replace("1250", "1.250"),
                re.sub(r"(\d{4})-(..)-(..)", r"\2/\3/\1", table), table + "Total,9,9\n",
                table.replace(" (°C),b\n", ",b\n,°C,\n")):
            self.assertTrue(self.chart(variant) == self.chart(table), variant)
        self.assertFalse(self.chart(table.replace("1250", "250")) == self.chart(table))
        self.assertTrue(self.chart(table, "--y", "größe") == self.chart(table, "--y", "2"))

    def test_what_is_ambiguous_names_its_flag(self):
        self.refuses("plot", "21,5\n21,7\n22,1\n", "in:1: .*--decimal")
        self.refuses("plot", "1\t1,234\n2\t2,500\n", "in:1: .*--decimal")
        self.refuses("plot", "01/02/2026,1\n01/03/2026,2\n", "in:1: .*--date-order")
        self.refuses("plot", "only\nwords\n", "rastrum: .*no numbers")
        self.assertTrue(self.chart("21,5\n21,7\n", "--decimal", "comma")
                        == self.chart("21.5\n21.7\n"))

    def test_skipped_rows_are_counted(self):
        self.assertIn(b"skipped 2 rows",
                      rastrum("plot", "-o", "-", stdin=b"1 1\nerror\n2 2\nerror\n").stderr)

    def test_points_land_where_the_ranges_say_and_a_gap_breaks_the_line(self):
        rastrum("plot", "-o", self.folder / "a.svg", "--equal", stdin=b"0 0\n4 1\n\n2 2\n8 4\n")
        paths = re.findall(r'"M(\S+) (\S+)L (\S+) ([\d.]+)"', (self.folder / "a.svg").read_text())
        (x0, y0, x4, y1), (x2, _, x8, y4) = [map(float, path) for path in paths[-2:]]
        unit = (x8 - x0) / 8
        for pixels, units in ((x4 - x0, 4), (x2 - x0, 2), (y0 - y1, 1), (y0 - y4, 4)):
            self.assertAlmostEqual(pixels, units * unit, delta=0.05)

    def test_no_spike_is_lost_in_flat_memory(self):
        spikes = {random.Random(i).randrange(50000) + 200000 * i for i in range(1, 10)}
        rows = "".join("9\n" if i in spikes else "0\n" for i in range(2000000))
        done = rastrum("plot", "-o", self.folder / "a.svg", stdin=rows.encode(),
                       preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (12 << 20,) * 2))
        self.assertEqual(done.returncode, 0)
        series = (self.folder / "a.svg").read_text().split("<clipPath", 1)[1]
        numbers = re.findall(r"[\d.]+", " ".join(re.findall(r'<path d="(M[^"]+)"/>', series)))
        peaks = {x for x, y in zip(numbers[::2], numbers[1::2]) if float(y) < 300}
        self.assertEqual(len(peaks), len(spikes))
