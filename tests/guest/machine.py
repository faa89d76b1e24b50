"""Debian's stock kernel under QEMU, with real display and input drivers."""
import atexit
import contextlib
import functools
import json
import lzma
import os
import pathlib
import re
import shutil
import socket
import subprocess
import sys
import sysconfig
import tempfile
import time
import unittest

from pictures import BUILD, RASTRUM, ROOT, Picture, away_from, line

MODULES = "virtio_pci virtio_input evdev uinput virtio_gpu bochs cirrus cirrusfb vfb vgem".split()
BUILT_MODULES = "spi_panel ili9341 vkms fb_ili9341 fb_ssd1306 like_vc4".split()
HELPERS = "puppet dawdler faults pace watcher rubber-band".split()
SYSTEMD = "base-passwd", "systemd+", "udev+", "dbus+", "libpam-systemd+", "polkitd+"
START = """/bin/busybox --install -s /bin
mount -t proc none /proc; mount -t sysfs none /sys; mount -t devtmpfs none /dev
mkdir -p /dev/pts /run /tmp; mount -t devpts none /dev/pts; chmod 777 /tmp
"""
SERVE = """cd /tmp
load() { for m in $(cat /modules/$1.list); do
    [ -d /sys/module/$m ] || insmod /modules/$m.ko $([ $m = $1 ] && echo $2); done; }
for m in virtio_pci virtio_input evdev uinput; do load $m; done
port=/dev/ttyS0; [ -e /dev/ttyAMA0 ] && port=/dev/ttyAMA0
exec <$port >$port 2>&1; stty -echo raw
sleep 99999 </dev/tty1 &  # as a login would, so that typed keys are kept
export HOME=/tmp LD_LIBRARY_PATH=/lib
echo "<done 0>"
# Not `read`, which a child's exit can interrupt in the middle of a line.
while line=$(head -n 1); do eval "$line" </dev/null; echo "<done $?>"; done
"""
# Nothing has run the packages' own scripts, and systemd cannot make sandboxes in an initramfs.
START_SYSTEMD = """busybox mkdir /new; busybox mount -t tmpfs -o mode=755,size=90% none /new
for top in bin lib lib64 sbin; do
    busybox mkdir -p /new/usr/$top; busybox ln -s usr/$top /new/$top
    busybox cp -a /debian/$top/. /new/usr/$top; busybox rm -r /debian/$top
done
busybox cp -a /debian/. /modules /serve /fonts /etc /new; busybox rm -r /debian
for top in bin lib; do busybox cp -a /$top/. /new/usr/$top; done
busybox mkdir -p /new/proc /new/sys /new/dev /new/run /new/tmp; busybox chmod 777 /new/tmp
busybox chroot /new /bin/busybox --install -s /bin
cd /new/etc
busybox cp ../usr/share/base-passwd/passwd.master passwd
busybox cp ../usr/share/base-passwd/group.master group
echo input:x:990: >>group; echo render:x:991: >>group; echo kvm:x:992: >>group
for tool in sysusers machine-id-setup; do busybox chroot /new /bin/systemd-$tool; done
printf 'account required pam_permit.so\\nauth required pam_permit.so\\n' >pam.d/seat
echo 'session required pam_systemd.so' >>pam.d/seat; busybox cp pam.d/seat pam.d/other
cd systemd/system
for unit in user@ user-runtime-dir@; do
    printf '[Service]\\nType=oneshot\\nRemainAfterExit=yes\\nExecStart=true\\n' >$unit.service
done
busybox ln -s /dev/null autovt@.service
printf '[Unit]\\nWants=dbus.service systemd-logind.service polkit.service\\n' >t.service
echo After=systemd-logind.service polkit.service >>t.service
printf '[Service]\\nIgnoreSIGPIPE=no\\nExecStart=/bin/busybox sh /serve\\n' >>t.service
exec busybox switch_root /new /lib/systemd/systemd --unit=t.service --show-status=no
"""
TEXT_CONSOLE = "0 0 3"  # KD_TEXT, VT_AUTO, K_UNICODE
SCRATCH = pathlib.Path(tempfile.mkdtemp(prefix="rastrum-guest-"))
atexit.register(shutil.rmtree, SCRATCH)


def output(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True,
                          **options).stdout.strip()


def install_programs(root, arch):
    if arch == "arm64":
        files = [fetch(arch, "busybox-static") / "bin/busybox",
                 BUILD.with_name("build-aarch64") / "src/rastrum"]
        system = pathlib.Path(output(ROOT / "scripts/cross", "aarch64", "--sysroot"))
        libraries = [*system.glob("**/lib*.so.?"), *system.glob("**/lib*.so.[16][62]"),
                     *pathlib.Path("/usr/aarch64-linux-gnu/lib").glob("l[di]*[-cm4].so.?")]
    else:
        files = [shutil.which("busybox"), RASTRUM, "/usr/sbin/seatd", shutil.which("loadkeys"),
                 shutil.which("nc.openbsd"),
                 *(BUILD / "tests" / name for name in HELPERS)]
        libraries = re.findall(r"\s(/\S+) \(", output("ldd", *files[1:]))
        libraries.append(BUILD / "tests/shim.so")
        (root / "lib64").symlink_to("lib")
    for folder, paths in (("bin", files), ("lib", libraries)):
        for path in set(paths):
            shutil.copy(path, root / folder)


def install_fonts(root):
    (root / "etc/fonts").mkdir()
    (root / "etc/fonts/fonts.conf").write_text(
        "<fontconfig><dir>/fonts</dir><cachedir>/run/fonts</cachedir></fontconfig>")
    (root / "fonts").mkdir()
    for name in ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf"):
        shutil.copy(f"/usr/share/fonts/truetype/dejavu/{name}", root / "fonts")


def install_python(root):
    home = pathlib.Path(sysconfig.get_path("stdlib"))
    copy = root / home.relative_to("/")
    shutil.copytree(home, copy, ignore_dangling_symlinks=True, ignore=shutil.ignore_patterns(
        "test", "config-*", "lib2to3", "distutils", "pydoc_data", "sitecustomize*"))
    shutil.copytree(ROOT / "src/python/rastrum", copy / "rastrum")
    (root / "usr/bin").mkdir()
    shutil.copy(sys.executable, root / "usr/bin/python3")
    (root / "bin/python3").symlink_to("/usr/bin/python3")
    ours = [BUILD / "src/librastrum.so.0", BUILD / "src/media/librastrum-media.so.0"]
    for path in ours + re.findall(r"\s(/\S+) \(", output("ldd", sys.executable, *ours,
                                                         *home.glob("*/_ctypes.*.so"))):
        shutil.copy(path, root / "lib")


def module_files(module, kernel, version, built):
    """In the order that they are loaded."""
    if built and (built / f"{module}.ko").exists():
        for needed in output("/sbin/modinfo", "-F", "depends", built / f"{module}.ko").split(","):
            yield from module_files(needed, kernel, version, built) if needed else ()
        yield built / f"{module}.ko"
    else:
        listing = output("/sbin/modprobe", "-d", kernel, "-S", version, "--show-depends", module)
        yield from map(pathlib.Path, re.findall(r"insmod (\S+)", listing))


def fetch(arch, *packages):
    return pathlib.Path(output(ROOT / "scripts/fetch-debian", arch, *packages))


def fetch_all():
    """Before any test runs, since two must not fill one folder of the cache at once."""
    for packages in (("kernel-6.12",), SYSTEMD):
        fetch("amd64", *packages)


def install_init(root, has_systemd):
    (root / "serve").write_text(SERVE)
    (root / "init").write_text("#!/bin/busybox sh\nexport PATH=/bin:/sbin\n" +
                               (START_SYSTEMD if has_systemd else START + SERVE))
    (root / "init").chmod(0o755)
    if has_systemd:
        shutil.copytree(fetch("amd64", *SYSTEMD), root / "debian", symlinks=True,
                        ignore=shutil.ignore_patterns("doc", "man", "locale", "*perl*", "gconv",
                                                      "hwdb.d"))
        shutil.copy(ROOT / "packaging/rastrum-kiosk.service", root / "debian/etc/systemd/system")


@functools.cache
def boot_files(arch, series, has_systemd, has_python):
    kernel = fetch(arch, series)
    version = next((kernel / "lib/modules").iterdir()).name
    root = pathlib.Path(tempfile.mkdtemp(dir=SCRATCH)) / "root"
    for folder in ("bin", "lib", "proc", "sys", "dev", "etc", "modules"):
        (root / folder).mkdir(parents=True)
    has_built = (arch, series) == ("amd64", "kernel")
    built = pathlib.Path(output(ROOT / "scripts/build-drivers")) if has_built else None
    for module in MODULES[:5] if arch == "arm64" else MODULES + BUILT_MODULES * has_built:
        paths = list(dict.fromkeys(module_files(module, kernel, version, built)))
        names = [path.name.split(".")[0].replace("-", "_") for path in paths]
        for path, name in zip(paths, names):
            unpack = lzma.decompress if path.suffix == ".xz" else bytes
            (root / "modules" / f"{name}.ko").write_bytes(unpack(path.read_bytes()))
        (root / "modules" / f"{module}.list").write_text(" ".join(names))
    install_programs(root, arch)
    install_fonts(root)
    if has_python:
        install_python(root)
    shutil.copytree(ROOT / "examples", root / "examples")
    install_init(root, has_systemd)
    # A small machine has no room for a large archive beside its contents.
    pack = "gzip -1" if has_systemd else "cat"
    output("sh", "-c", f"find . | cpio -o -H newc -R 0:0 --quiet | {pack} > ../cpio", cwd=root)
    return kernel / f"boot/vmlinuz-{version}", root.with_name("cpio")


class Machine:
    def __init__(self, devices, setup, command_line, megabytes, arch, *system):
        kernel, initramfs = boot_files(arch, *system)
        self.serial, serial = socket.socketpair()
        monitor, far_monitor = socket.socketpair()
        board = ("qemu-system-aarch64 -M virt -cpu cortex-a72" if arch == "arm64"
                 else "qemu-system-x86_64 -machine pc,vmport=off,i8042=off -cpu max")
        self.process = subprocess.Popen(
            f"{board} -m {megabytes} -nodefaults -nic none -display none -no-reboot "
            f"-chardev socket,id=s,fd={serial.fileno()} -serial chardev:s "
            f"-chardev socket,id=m,fd={far_monitor.fileno()} -mon m,mode=control".split() +
            ["-kernel", kernel, "-initrd", initramfs, "-append",
             f"console=tty0 quiet loglevel=0 panic=-1 cryptomgr.notests {command_line}"] +
            [word for device in ("virtio-keyboard-pci", "virtio-tablet-pci", *devices)
             for word in ("-device", device)],
            pass_fds=(serial.fileno(), far_monitor.fileno()), stdin=subprocess.DEVNULL)
        serial.close()
        far_monitor.close()
        self.serial.settimeout(300)
        self.monitor = monitor.makefile("rw")
        monitor.close()
        self.monitor.readline()
        self.qmp("qmp_capabilities")
        self.reply()
        self.sh(setup)

    def close(self):
        self.process.kill()
        self.process.wait()
        self.serial.close()
        self.monitor.close()

    def qmp(self, command, **arguments):
        print(json.dumps({"execute": command, "arguments": arguments}), file=self.monitor,
              flush=True)
        while "event" in (answer := json.loads(self.monitor.readline())):
            pass
        assert "return" in answer, answer

    def reply(self):
        text = bytearray()
        while not (end := re.search(rb"<done (\d+)>\r?\n$", text[-16:])):
            chunk = self.serial.recv(65536)
            assert chunk, f"the guest stopped: {text}"
            text += chunk
        return int(end[1]), text[:-len(end[0])].decode(errors="replace").strip()

    def sh(self, command, check=True):
        self.serial.sendall(command.encode() + b"\n")
        status, text = self.reply()
        assert status == 0 or not check, f"{command}: {text}"
        return text

    def screenshot(self):
        path = SCRATCH / "screen.ppm"
        self.qmp("screendump", filename=str(path))
        _, size, _, rgb = path.read_bytes().split(b"\n", 3)
        return Picture(*map(int, size.split()), rgb)


class GuestTest(unittest.TestCase):
    """One boot for each class. A test starts and ends at a text console."""
    devices = ("virtio-gpu-pci,xres=640,yres=480",)
    setup = "load virtio_gpu"
    command_line = ""
    arch, kernel, has_systemd, has_python = "amd64", "kernel", False, False
    size = (640, 480)
    megabytes = 768
    rounds = int(os.environ.get("RASTRUM_SOAK", 10))

    @classmethod
    def setUpClass(cls):
        cls.machine = Machine(cls.devices, cls.setup, cls.command_line, cls.megabytes, cls.arch,
                              cls.kernel, cls.has_systemd, cls.has_python)
        cls.addClassCleanup(cls.machine.close)

    def setUp(self):
        self.sh, self.screenshot = self.machine.sh, self.machine.screenshot
        self.pid, self.plugged = None, {}
        self.sh(r"rm -rf /tmp/* /tmp/.sketch* /etc/rastrum; chvt 1; "
                r"printf '\033c\033[?25lconsole' >/dev/tty1")

    def tearDown(self):
        for name in list(self.plugged):
            self.unplug(name)
        if self.pid:
            self.sh(f"kill {self.pid}; wait {self.pid}", check=False)

    def keep_screenshot(self, name):
        """In the build folder, to be looked at."""
        with contextlib.suppress(AssertionError):  # there may be no display
            self.screenshot().save(BUILD / f"{self.id().split('.', 2)[-1]}-{name}.ppm")

    def until(self, condition, what="a condition"):
        deadline = time.monotonic() + int(os.environ.get("RASTRUM_PATIENCE", 60))
        while not (result := condition()):
            if time.monotonic() > deadline:
                self.keep_screenshot("failed")
                said = self.sh("tail -n 20 err out s.rast", check=False)
                self.fail(f"timed out on {what}; {said}")
            time.sleep(0.05)
        return result

    def start(self, command, waits=True):
        self.pid = self.sh(f"{command} >out 2>err & echo $!").split()[-1]
        if waits:
            self.until(lambda: "timerfd" in (open_files := self.open_files())
                       and "input/event" in open_files, "start-up")
            self.settle()

    def open_files(self):
        return self.sh(f"ls -l /proc/{self.pid}/fd", check=False)

    def settle(self):
        self.until(lambda: re.search("poll|select", self.sh(f"cat /proc/{self.pid}/wchan")),
                   "the event loop")

    def sketch(self, options="", prefix=""):
        self.start(f"{prefix} rastrum sketch --no-toolbar s.rast {options}")

    def finish(self, signal=None):
        if signal:
            self.sh(f"kill -{signal} {self.pid}")
        else:
            self.keys("q")
        self.until(lambda: "->" not in self.open_files(), "the program to end")
        pid, self.pid = self.pid, None
        return int(self.sh(f"wait {pid}; echo $?").split()[-1])

    def send(self, kind, **data):
        self.machine.qmp("input-send-event", events=[{"type": kind, "data": data}])

    def move(self, x, y):
        self.machine.qmp("input-send-event", events=[
            {"type": "abs", "data": {"axis": axis, "value": int((value + 0.5) * 32768 / size)}}
            for axis, value, size in zip("xy", (x, y), self.size)])

    def button(self, down, button="left"):
        self.send("btn", button=button, down=down)

    def drag(self, *points):
        for index, point in enumerate(points):
            self.move(*point)
            if index == 0:
                self.button(True)
        self.button(False)
        time.sleep(0.1)  # two devices' events have no order between them

    @contextlib.contextmanager
    def holding(self, chord):
        names = chord.split("-")
        for name in names:
            self.send("key", down=True, key={"type": "qcode", "data": name})
        try:
            yield
        finally:
            for name in reversed(names):
                self.send("key", down=False, key={"type": "qcode", "data": name})
            time.sleep(0.08)  # the virtual keyboard's queue is short

    def keys(self, chords):
        for chord in chords.split():
            with self.holding(chord):
                pass

    def shows(self, pixels, pointer=None):
        self.until(lambda: self.screenshot().lit(pointer) == away_from(pixels, pointer),
                   "the expected pixels")

    def saved(self, *lines):
        self.until(lambda: self.sh("cat s.rast", check=False).split("\n")[2:] == list(lines),
                   f"the file to hold {lines}")

    def plug(self, name, codes):
        self.sh(f"mkfifo {name}; puppet device {name} {codes} <>{name} >>{name}.node &")
        self.plugged[name] = self.until(lambda: self.sh(f"cat {name}.node", check=False)
                                        .startswith("/") and self.sh(f"cat {name}.node"))
        return self.plugged[name]

    def plug_in_use(self, name, codes):
        node = self.plug(name, codes)
        self.until(lambda: node + "\n" in self.open_files() + "\n", "the device to be opened")
        self.settle()

    def unplug(self, name):
        self.sh(f"echo unplug 0 >{name}; while [ -e {self.plugged.pop(name)} ]; do "
                f"usleep 10000; done; rm {name} {name}.node")

    def report(self, name, *reports):
        self.sh(f"echo {' '.join(report + ' SYN_REPORT 0' for report in reports)} >{name}")

    def typed_on_console(self, keys):
        """All that the shell on tty1 would have read, if `keys` and Enter are typed now."""
        self.keys(keys + " ret")
        return self.sh("timeout 5 head -n 1 /dev/tty1", check=False)

    def console_is_back(self, modes=TEXT_CONSOLE):
        self.until(lambda: self.sh("puppet console") == modes, "text mode")
        self.until(lambda: (lit := self.screenshot().lit()) and max(y for _, y in lit) < 48,
                   "the console's text")
        self.assertEqual(self.typed_on_console("o k"), "ok")

    def check_rubber_band(self):
        start, far, end = (30, 200), (300, 20), (251, 111)
        self.move(*start)
        self.button(True)
        for point in (far, (10, 30), end):
            self.move(*point)
            self.shows(line(start, point), point)
        self.button(False)
        self.move(100, 30)
        self.shows(line(start, end), (100, 30))
