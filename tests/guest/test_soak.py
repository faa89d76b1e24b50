"""The shipped service on a small machine, through all that a year does to it. See scripts/soak."""
import itertools
import os
import time

from cli import test_commands
from guest.machine import GuestTest
from pictures import rastrum, read_png

MINUTES = float(os.environ.get("RASTRUM_SOAK_MINUTES", 0.5))
FONTS = "DejaVuSans.ttf", "DejaVuSans-Bold.ttf"
SOCKET, FIFO = "/run/rastrum-kiosk/socket", "/run/rastrum/screen"
STATUS = "/sys/class/drm/card0-Virtual-1/status"
MOST_WRITERS, OWN_SOCKETS = 32, 10
SLACK_KB = 1024  # between the halves of a run, for caches that are still filling


def photo(number):
    return f"size 320 180\nclear #{number * 0x3579B % 0xFFFFFF:06x}\ncircle 160 90 {number % 80}\n"


def frame(number):
    return (f'reset\nclear #102030\nimage 20 20 {400 + number % 7} 225 "cam.png"\n'
            f'font "./face.ttf"\nfontsize {20 + number % 9}\n'
            f'textbox 20 270 600 190 "Round {number}: {number * 7919:x} {number ** 3}"\n')


class Soak(GuestTest, test_commands.InFolder):
    has_systemd = True
    megabytes = 256
    setup = ("load virtio_gpu; udevadm settle; "
             "sed -i 's/--kiosk/--kiosk --sleep 3/' /etc/systemd/system/rastrum-kiosk.service; "
             "systemctl daemon-reload; systemctl start rastrum-kiosk")

    def setUp(self):
        GuestTest.setUp(self)
        test_commands.InFolder.setUp(self)

    def replace_assets(self, number):
        """In place, as `cp` does, and here as in the guest."""
        font = FONTS[number % 2]
        self.sh(f"printf {photo(number)!r} | rastrum draw - -o new.png; "
                f"cp new.png /srv/rastrum/cam.png; cp /fonts/{font} /srv/rastrum/face.ttf; "
                "chmod 644 /srv/rastrum/*")
        rastrum("draw", "-", "-o", self.folder / "cam.png", stdin=photo(number).encode())
        with open(f"/usr/share/fonts/truetype/dejavu/{font}", "rb") as file:
            (self.folder / "face.ttf").write_bytes(file.read())

    def write(self, number):
        text = frame(number) + "present\n"
        # Two leave in mid-frame; the third stays, as cron's would, until it is pushed out.
        self.sh(f"for i in 1 2; do (echo clear red | timeout 1 nc.openbsd -U {SOCKET} &); done "
                ">/dev/null 2>&1")
        self.sh(f"printf {text!r} >{FIFO}" if number % 2 else
                f"(printf {text!r} | nc.openbsd -NU {SOCKET} >/dev/null &)")

    def disturb(self, number):
        self.sh((f"echo off >{STATUS}; echo change >/sys/class/drm/card0/uevent; sleep 1; "
                 f"echo detect >{STATUS}; echo change >/sys/class/drm/card0/uevent",
                 "chvt 2; sleep 0.3; chvt 1", "sleep 4", "true", "true")[number % 5])

    def shows_frame(self, number):
        (self.folder / "frame.rast").write_text("size 640 480\n" + frame(number))
        expected = read_png(rastrum("draw", self.folder / "frame.rast", "-o", "-").stdout)
        self.until(lambda: self.keys("shift") or self.screenshot() == expected, f"frame {number}")

    def usage(self, pid):
        """Kilobytes, and descriptors other than the writers' own."""
        kilobytes = int(self.sh(f"grep RssAnon /proc/{pid}/status").split()[1])
        files = self.sh(f"ls -l /proc/{pid}/fd 2>/dev/null | grep ' -> '").splitlines()
        sockets = sum("socket:" in file for file in files)
        self.assertLess(sockets, MOST_WRITERS + OWN_SOCKETS)
        return kilobytes, len(files) - sockets

    def test_nothing_grows_and_the_glass_is_always_the_last_frame(self):
        self.until(lambda: self.sh(f"ls {SOCKET}", check=False) == SOCKET, "the service")
        pid = self.sh("systemctl show -P MainPID rastrum-kiosk")
        end, samples = time.monotonic() + 60 * MINUTES, []
        for number in itertools.count():
            if number >= 10 and time.monotonic() > end:
                break
            self.replace_assets(number)
            self.write(number)
            self.disturb(number)
            self.shows_frame(number)
            samples.append(self.usage(pid))
        halves = samples[:len(samples) // 2], samples[len(samples) // 2:]
        (early_kb, early_files), (late_kb, late_files) = (map(max, zip(*half)) for half in halves)
        print(f"{len(samples)} rounds; at most {early_kb} kB and {early_files} descriptors in the "
              f"first half, {late_kb} kB and {late_files} in the second")
        self.assertEqual(self.sh("systemctl show -P MainPID rastrum-kiosk"), pid)
        self.assertLessEqual(late_files, early_files)
        self.assertLessEqual(late_kb, early_kb + SLACK_KB)
