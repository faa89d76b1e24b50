"""Pictures, and the line rule, for the tests. Nothing here comes from the code under test."""
import ctypes
import os
import pathlib
import re
import struct
import subprocess
import zlib

ROOT = pathlib.Path(__file__).resolve().parent.parent
BUILD = pathlib.Path(os.environ.get("RASTRUM_BUILD", ROOT / "build")).resolve()
RASTRUM = BUILD / "src/rastrum"
PYTHON_ENVIRONMENT = {"PYTHONPATH": f"{ROOT}/src/python",
                      "LD_LIBRARY_PATH": f"{BUILD}/src:{BUILD}/src/media"}


def load_libraries():
    """The Python package then finds them by name."""
    for name in ("librastrum.so.0", "media/librastrum-media.so.0"):
        ctypes.CDLL(BUILD / "src" / name)


def rastrum(*arguments, stdin=b"", **options):
    return subprocess.run([RASTRUM, *map(str, arguments)], input=stdin, capture_output=True,
                          timeout=120, **options)


class Picture:
    def __init__(self, width, height, rgb):
        self.width, self.height, self.rgb = width, height, bytes(rgb)

    def __eq__(self, other):
        return (self.width, self.rgb) == (other.width, other.rgb)

    def at(self, x, y):
        start = 3 * (y * self.width + x)
        return tuple(self.rgb[start:start + 3])

    def lit(self, pointer=None):
        """The pixels that are not black, less those within 16 of the pointer."""
        places = {found.start() // 3 for found in re.finditer(b"[^\0]", self.rgb)}
        return away_from({(i % self.width, i // self.width) for i in places}, pointer)

    def masked(self, mask):
        return Picture(self.width, self.height,
                       self.rgb.translate(bytes(value & mask for value in range(256))))

    def save(self, path):
        pathlib.Path(path).write_bytes(b"P6 %d %d 255\n" % (self.width, self.height) + self.rgb)


def away_from(pixels, pointer):
    return {p for p in pixels
            if not pointer or max(abs(p[0] - pointer[0]), abs(p[1] - pointer[1])) > 16}


def read_png(data):
    width, height, _, kind = struct.unpack(">IIBB", data[16:26])
    size, packed, at = (4 if kind == 6 else 3), b"", 8
    while at < len(data):
        length, name = struct.unpack(">I4s", data[at:at + 8])
        packed += data[at + 8:at + 8 + length] if name == b"IDAT" else b""
        at += length + 12
    raw, stride = zlib.decompress(packed), width * size
    pixels, above = bytearray(), bytes(stride)
    for start in range(0, len(raw), stride + 1):
        row = bytearray(raw[start + 1:start + 1 + stride])
        for i in range(stride if raw[start] else 0):
            a, b, c = (row[i - size], above[i], above[i - size]) if i >= size else (0, above[i], 0)
            paeth = min((a, b, c), key=lambda value: abs(a + b - c - value))
            row[i] = (row[i] + (0, a, b, (a + b) // 2, paeth)[raw[start]]) & 255
        pixels += row
        above = row
    if size == 4:
        del pixels[3::4]
    return Picture(width, height, pixels)


def render(text, *arguments, command="draw"):
    done = rastrum(command, "-", "-o", "-", *arguments,
                   stdin=text if isinstance(text, bytes) else text.encode())
    assert done.returncode == 0, done.stderr
    return read_png(done.stdout)


def line(a, b):
    major = int(abs(b[1] - a[1]) > abs(b[0] - a[0]))
    a, b = sorted((a, b), key=lambda point: point[major])
    long, short = b[major] - a[major], b[1 - major] - a[1 - major]
    pixels = set()
    for i in range(long + 1):
        steps = (2 * i * abs(short) + long) // (2 * long) if long else 0
        pixel = (a[major] + i, a[1 - major] + (steps if short > 0 else -steps))
        pixels.add(pixel[::-1] if major else pixel)
    return pixels
