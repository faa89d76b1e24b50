"""Fonts and images, from librastrum-media."""
import contextlib
import ctypes
import errno
import importlib
import os
import unicodedata
import warnings
from typing import Any, Iterator

from ._handle import Constant, Handle
from ._library import c_text, call, failure, made

FileName = str | os.PathLike[str]
FONT_ENDINGS = (".ttf", ".otf", ".ttc", ".woff", ".woff2", ".otb", ".pcf", ".pcf.gz", ".bdf")
MOST_CHECKED_CHARACTERS = 4096


def _make(function: str, what: str, *arguments: Any) -> int:
    cause = ctypes.create_string_buffer(200)
    return made(call(function, *arguments, cause), what, cause.value)


def font_file(name: FileName) -> str | None:
    """The file that a font's name gives, without its features; or None for a family."""
    path = os.fspath(name).partition(":font")[0]
    is_file = not isinstance(name, str) or "/" in path or path.lower().endswith(FONT_ENDINGS)
    return path if is_file else None


class Font(Constant):
    """A family such as "DejaVu Sans Bold", or a file. Either may end in ":fontfeatures=tnum"."""

    def __init__(self, name: FileName) -> None:
        whole, path = os.fspath(name), font_file(name)
        self._handle = Handle(_make("font_open" if path else "font_find", path or whole,
                                    c_text(path or whole)), "font")
        self._checked: set[str] = set()
        if path and path != whole:
            self._handle.call("font_set_features", c_text(whole[len(path):]))
        if not self._handle.call("font_is_exact"):
            warnings.warn(f"the font {whole!r} is not installed; {self.family} stands in for it",
                          stacklevel=2)

    @property
    def family(self) -> str:
        """That of the nearest font, if the one that was asked for is not installed."""
        name = self._handle.call("font_family")
        return str(name.decode(errors="replace"))

    def measure(self, text: str, size: float) -> float:
        return float(self._handle.call("font_measure", c_text(text), size))

    @contextlib.contextmanager
    def _crisp(self, is_crisp: bool) -> Iterator[Handle]:
        with self._handle.lock:
            self._handle.call("font_set_crisp", is_crisp)
            try:
                yield self._handle
            finally:
                self._handle.call("font_set_crisp", False)

    def _warn_of_missing(self, text: str) -> None:
        if len(self._checked) > MOST_CHECKED_CHARACTERS:
            self._checked = set()
        for character in set(text) - self._checked:
            self._checked.add(character)
            is_seen = unicodedata.category(character) not in ("Cc", "Cf", "Mn", "Zs", "Zl", "Zp")
            if is_seen and not self._handle.call("font_has", ord(character)):
                warnings.warn(f"no installed font has U+{ord(character):04X}, so it shows as a box",
                              stacklevel=4)

    def _memory(self) -> int:
        return int(self._handle.call("font_memory"))

    def _is_stale(self) -> bool:
        return bool(self._handle.call("font_is_stale"))


def _pillow_of(source: Any) -> Any:
    if hasattr(source, "convert"):
        return source
    if not hasattr(source, "__array_interface__"):
        raise TypeError("an Image is made from a file, its bytes, a Pillow image or an array; "
                        f"not from {type(source).__name__}")
    kind = source.__array_interface__["typestr"][1:]
    if kind[0] in "iu" and kind not in ("u1", "u2"):
        raise failure(errno.EINVAL, f"an array of {getattr(source, 'dtype', kind)} does not say "
                      "which value is white; give it as .astype('uint8')")
    return importlib.import_module("PIL.Image").fromarray(source)


def _new_image(source: Any) -> int:
    if isinstance(source, (str, os.PathLike)):
        return _make("image_open", os.fspath(source), c_text(source))
    if hasattr(source, "read"):
        source = source.read()
    if isinstance(source, (bytes, bytearray, memoryview)):
        data = bytes(source)
        return _make("image_decode", "Image", data, len(data))
    picture = _pillow_of(source)
    if picture.mode.startswith("I"):  # Pillow would clip 16-bit grey, not scale it
        picture = picture.convert("I").point(lambda value: value * (1 / 257)).convert("L")
    picture = picture.convert("RGBA")
    return made(call("image_new", picture.tobytes("raw", "BGRA"), *picture.size), "Image")


class Image(Constant):
    """A picture's file or bytes, a Pillow image or a NumPy array, to be drawn many times."""

    def __init__(self, source: Any) -> None:
        self._handle = Handle(_new_image(source), "image")
        self.width: int = self._handle.call("image_width")
        self.height: int = self._handle.call("image_height")
        if problem := self._handle.call("image_problem"):
            warnings.warn(problem.decode(errors="replace"), stacklevel=2)

    def _memory(self) -> int:
        return int(self._handle.call("image_memory"))

    def _is_stale(self) -> bool:
        return False
