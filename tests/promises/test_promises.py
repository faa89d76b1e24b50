"""What was released keeps working. Each folder here holds what one release gave and stored."""
import pathlib
import subprocess
import tempfile
import unittest

from guest.machine import GuestTest
from pictures import BUILD, ROOT, rastrum, read_png, render

RELEASE = pathlib.Path(__file__).with_name("48853d0")
LIBRARY = next(BUILD.glob("src/**/librastrum.so"))


class Released(unittest.TestCase):
    def test_every_symbol_is_still_exported(self):
        exported = subprocess.check_output(["nm", "-Dj", "--defined-only", LIBRARY], text=True)
        self.assertLessEqual(set((RELEASE / "symbols.txt").read_text().split()),
                             set(exported.split()))

    def test_a_program_does_the_same_with_its_own_headers_and_with_today_s(self):
        for headers in (RELEASE / "include", ROOT / "include"):
            with tempfile.TemporaryDirectory() as folder:
                subprocess.run(["cc", "-Werror", RELEASE / "program.c", f"-I{headers}", LIBRARY,
                                f"-Wl,-rpath,{LIBRARY.parent}", "-o", f"{folder}/a"], check=True)
                self.assertEqual(subprocess.check_output([f"{folder}/a"], text=True),
                                 (RELEASE / "program.txt").read_text())

    def test_every_flag_is_still_taken(self):
        for row in (RELEASE / "flags.txt").read_text().splitlines():
            command, flag = row.split()
            self.assertIn(f"\n  {flag} ", rastrum(command, "--help").stdout.decode())

    def test_drawings_give_the_pictures_that_they_gave(self):
        for name, options in (("aliased", ()), ("aliased-500x300", ("--size", "500x300"))):
            self.assertTrue(render((RELEASE / "aliased.rast").read_bytes(), *options)
                            == read_png((RELEASE / f"{name}.png").read_bytes()), name)

    def test_a_smooth_drawing_changes_only_where_it_was_wrong(self):
        """Each release is within 2/255 of exact, but for overlaps in text, which counted twice."""
        text = (RELEASE / "smooth.rast").read_text()
        then = read_png((RELEASE / "smooth.png").read_bytes())
        sampled = render(text.replace("antialias area", "antialias super 16"))
        values = zip(render(text).rgb, then.rgb, sampled.rgb, strict=True)
        changed = [(now, old, near) for now, old, near in values if abs(now - old) > 4]
        self.assertLess(len(changed), 30)
        self.assertEqual([c for c in changed if abs(c[0] - c[2]) >= abs(c[1] - c[2])], [])


class StoredCalibration(GuestTest):
    def test_it_still_turns_the_touch(self):
        stored = RELEASE / "0000-0000-panel.calibration"
        self.sh(f"mkdir /etc/rastrum; printf {stored.read_text()!r} >/etc/rastrum/{stored.name}")
        self.sketch()
        self.plug_in_use("panel", "INPUT_PROP_DIRECT BTN_TOUCH ABS_X:0:479 ABS_Y:0:639")
        self.report("panel", "ABS_X 100 ABS_Y 39 BTN_TOUCH 1", "ABS_X 300 ABS_Y 539", "BTN_TOUCH 0")
        self.saved("line 600 100 100 300")
