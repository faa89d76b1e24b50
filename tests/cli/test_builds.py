"""The unit tests in every build, the fuzzers, and the ways to install."""
import functools
import os
import pathlib
import re
import shutil
import subprocess
import tempfile
import unittest

from pictures import BUILD, ROOT

UNIT_TESTS = ("lines", "shapes", "coverage", "paths", "frames", "record", "changes", "sketch")
PROGRAM = """#include <rastrum/rastrum.h>
int main(void) { static uint32_t p[4]; struct rastrum_canvas *c = rastrum_canvas_wrap(p, 2, 2, 8,
RASTRUM_FORMAT_XRGB8888); rastrum_draw_line(c, 0, 0, 1, 1); return !p[3] || p[1]; }
"""
SCRIPT = ('import rastrum; c = rastrum.Canvas(2, 2); c.line(0, 0, 1, 1); c.save_png("a.png"); '
          'assert (c.pixel(1, 1), c.pixel(1, 0)) == ((255, 255, 255), (0, 0, 0))')


def shell(command, cwd=ROOT):
    done = subprocess.run(command, shell=True, cwd=cwd, text=True, stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert done.returncode == 0, f"{command}\n{done.stdout[-4000:]}"
    return done.stdout


@functools.cache
def unit_test(build, name, runner=""):
    return shell(f"{runner} {build}/tests/test-{name}")


def checksum(output):
    return re.search(r"picture checksum (\w+)", output)[1]


class Unit(unittest.TestCase):
    def check(self, build, runner="", names=UNIT_TESTS):
        for name in names:
            self.assertIn("PASSED", unit_test(build, name, runner))
        self.assertEqual(checksum(unit_test(build, "lines", runner)),
                         checksum(unit_test(BUILD, "lines")))

    def check_cross(self, arch, triplet, names=UNIT_TESTS):
        root = shell(f"scripts/cross {arch} --sysroot").split()[-1]
        runner = (f"qemu-{triplet.split('-')[0]} -L /usr/{triplet} "
                  f"-E LD_LIBRARY_PATH={root}/usr/lib/{triplet}:{root}/lib/{triplet}")
        self.check(f"build-{arch}", runner, names)
        self.assertIn("best path neon", unit_test(f"build-{arch}", "lines", runner))

    def test_native(self):
        self.check(BUILD)

    def test_address_and_undefined_behaviour_sanitizers(self):
        self.check("build-fuzz", "LSAN_OPTIONS=suppressions=tests/fuzz/not-leaks")

    def test_thread_sanitizer(self):
        self.check("build-thread", "setarch -R", ["lines", "record"])

    def test_aarch64(self):
        self.check_cross("aarch64", "aarch64-linux-gnu")

    def test_arm(self):
        self.check_cross("arm", "arm-linux-gnueabihf")

    def test_armv6_as_raspberry_pi_os_compiles_it(self):
        """Debian's own libraries need ARMv7, so the code is inspected, and run on that."""
        tags = shell("readelf -A build-armv6/src/lib/libkernels-scalar.a")
        self.assertRegex(tags, r"Tag_CPU_arch: v6\b(.|\n)*Tag_FP_arch: VFPv2")
        self.assertNotIn("SIMD", tags)
        self.check_cross("armv6", "arm-linux-gnueabihf", ("lines", "coverage"))

    def test_fuzzers(self):
        for target in ("drawing", "path", "table", "calibration", "image"):
            # Reloading goes by the clock and comparisons see addresses: either undoes the seed.
            self.assertIn("Done 4000 runs",
                          shell(f"scripts/fuzz {target} -seed=1 -runs=4000 -reload=0 -use_cmp=0"))


class Install(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = pathlib.Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        source = cls.folder / "source"
        for name in shell("git ls-files -co --exclude-standard").splitlines():
            if os.path.lexists(ROOT / name):
                (source / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(ROOT / name, source / name, follow_symlinks=False)
        shell("git init -q && git add . && git -c user.name=t -c user.email=t@example.org commit "
              "-qm t", source)
        shell(f"git clone -q file://{source} parent/subprojects/rastrum", cls.folder)
        (cls.folder / "parent/main.c").write_text(PROGRAM)

    def test_the_debian_packages_work_outside_the_checkout(self):
        command = "DEB_BUILD_OPTIONS=nocheck dpkg-buildpackage -b -uc -us"
        self.assertIn(command, (ROOT / "docs/start.md").read_text())
        shell(command, self.folder / "source")
        shell("lintian --fail-on error *.changes", self.folder)
        shell("for deb in *.deb; do dpkg-deb -x $deb root; done", self.folder)
        usr = self.folder / "root/usr"
        lib = next(usr.glob("lib/*/pkgconfig")).parent
        shell(f"{usr}/bin/rastrum draw {usr}/share/rastrum/examples/gauge.rast -o a.png",
              self.folder)
        for name in ("man/man1/rastrum.1.gz", "bash-completion/completions/rastrum",
                     "rastrum/examples/rastrum-kiosk.service"):
            self.assertTrue((usr / "share" / name).exists(), name)

        flags = f"PKG_CONFIG_PATH={lib}/pkgconfig pkg-config --define-variable=prefix={usr} rastrum"
        shell(f"cc {usr}/share/rastrum/examples/rubber_band.c $({flags} --cflags --libs) && "
              f"c++ -xc++ parent/main.c $({flags} --cflags --libs) && LD_LIBRARY_PATH={lib} ./a.out"
              f" && cc parent/main.c {lib}/librastrum.a $({flags} --cflags --libs --static) "
              "&& ./a.out", self.folder)
        (self.folder / "media.c").write_text(
            '#include <rastrum/media.h>\nint main(void) { return !rastrum_font_find("", 0); }')
        shell(f"cc media.c $({flags}-media --cflags --libs) && LD_LIBRARY_PATH={lib} ./a.out",
              self.folder)
        shell(f"LD_LIBRARY_PATH={lib} PYTHONPATH={usr}/lib/python3/dist-packages /usr/bin/python3 "
              f"-c '{SCRIPT}'", self.folder)
        self.assertLess((lib / "librastrum.so.0").stat().st_size, 600 * 1024)
        self.assertNotRegex(shell(f"readelf -d {lib}/librastrum.so.0"), "png|jpeg|freetype|xcb")
        symbols = shell(f"nm -gj --defined-only {lib}/librastrum.a; "
                        f"nm -Dj --defined-only {lib}/librastrum.so").split()
        self.assertEqual([name for name in symbols if not name.startswith("rastrum_")], [])

    def test_pip_installs_the_python_package_from_a_git_url(self):
        shell("/usr/bin/python3 -m venv --system-site-packages --without-pip venv && "
              "venv/bin/python -m pip install --no-index --no-build-isolation "
              f"git+file://{self.folder}/source && LD_LIBRARY_PATH={BUILD}/src:{BUILD}/src/media "
              f"venv/bin/python -c '{SCRIPT}'", self.folder)

    def test_a_clone_is_a_meson_subproject(self):
        (self.folder / "parent/meson.build").write_text(
            "project('parent', 'c')\nexecutable('main', 'main.c', dependencies: "
            "dependency('rastrum', fallback: 'rastrum'))\n")
        shell("meson setup b --force-fallback-for=rastrum && ninja -C b && b/main",
              self.folder / "parent")
