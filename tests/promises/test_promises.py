"""What was released keeps working. Each folder here holds what one release gave and stored."""
import os
import pathlib
import subprocess
import sys
import tempfile
import unittest

from guest.machine import GuestTest
from pictures import BUILD, PYTHON_ENVIRONMENT, ROOT, rastrum, read_png, render

FIRST, *LATER = RELEASES = [pathlib.Path(__file__).with_name(name)
                            for name in ("48853d0", "c428707", "e895b0e")]
LIBRARIES = [BUILD / "src/librastrum.so", BUILD / "src/media/librastrum-media.so"]


def output(*command, release=None, **environment):
    return subprocess.check_output(command, cwd=release, text=True,
                                   env={**os.environ, **PYTHON_ENVIRONMENT, **environment})


class Released(unittest.TestCase):
    def test_every_symbol_is_still_exported(self):
        exported = set(output("nm", "-Dj", "--defined-only", *LIBRARIES).split())
        for release in RELEASES:
            self.assertLessEqual(set((release / "symbols.txt").read_text().split()), exported)

    def test_a_program_does_the_same_with_its_own_headers_and_with_today_s(self):
        program = self.enterContext(tempfile.TemporaryDirectory()) + "/program"
        for release in RELEASES:
            for headers in (release / "include", ROOT / "include"):
                output("cc", "-Werror", release / "program.c", f"-I{headers}", *LIBRARIES, "-o",
                       program)
                self.assertEqual(output(program, release=release),
                                 (release / "program.txt").read_text())

    def test_a_script_does_the_same_with_its_own_package_and_with_today_s(self):
        for release in LATER:
            for package in (release / "python", ROOT / "src/python"):
                self.assertEqual(output(sys.executable, "-B", "script.py", release=release,
                                        PYTHONPATH=str(package)),
                                 (release / "script.txt").read_text())

    def test_every_flag_is_still_taken(self):
        for release in RELEASES:
            for row in (release / "flags.txt").read_text().splitlines():
                command, flag = row.split()
                self.assertRegex(rastrum(command, "--help").stdout.decode(), rf"\n  {flag}\s")

    def test_a_page_of_type_and_images_gives_the_picture_that_it_gave(self):
        for release in LATER:
            self.assertTrue(read_png(rastrum("draw", release / "page.rast", "-o", "-").stdout)
                            == read_png((release / "page.png").read_bytes()), release.name)

    def test_drawings_give_the_pictures_that_they_gave(self):
        for name, options in (("aliased", ()), ("aliased-500x300", ("--size", "500x300"))):
            self.assertTrue(render((FIRST / "aliased.rast").read_bytes(), *options)
                            == read_png((FIRST / f"{name}.png").read_bytes()), name)

    def test_a_smooth_drawing_changes_only_where_it_was_wrong(self):
        """Each release is within 2/255 of exact, but for overlaps in text, which counted twice."""
        text = (FIRST / "smooth.rast").read_text()
        then = read_png((FIRST / "smooth.png").read_bytes())
        sampled = render(text.replace("antialias area", "antialias super 16"))
        values = zip(render(text).rgb, then.rgb, sampled.rgb, strict=True)
        changed = [(now, old, near) for now, old, near in values if abs(now - old) > 4]
        self.assertLess(len(changed), 30)
        self.assertEqual([c for c in changed if abs(c[0] - c[2]) >= abs(c[1] - c[2])], [])


class StoredCalibration(GuestTest):
    def test_it_still_turns_the_touch(self):
        stored = FIRST / "0000-0000-panel.calibration"
        self.sh(f"mkdir /etc/rastrum; printf {stored.read_text()!r} >/etc/rastrum/{stored.name}")
        self.sketch()
        self.plug_in_use("panel", "INPUT_PROP_DIRECT BTN_TOUCH ABS_X:0:479 ABS_Y:0:639")
        self.report("panel", "ABS_X 100 ABS_Y 39 BTN_TOUCH 1", "ABS_X 300 ABS_Y 539", "BTN_TOUCH 0")
        self.saved("line 600 100 100 300")
