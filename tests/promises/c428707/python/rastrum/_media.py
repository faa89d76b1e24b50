"""Fonts and images, from librastrum-media."""
import ctypes
import importlib
import os
import weakref
from typing import Any

from ._library import c_text, call, made

FileName = str | os.PathLike[str]


def _open(function: str, name: FileName) -> int:
    cause = ctypes.create_string_buffer(200)
    return made(call(function, "p:sp", c_text(name), cause), os.fspath(name), cause.value)


class Font:
    """A family such as "DejaVu Sans Bold", or a TrueType or OpenType file."""

    def __init__(self, name: FileName) -> None:
        is_file = (not isinstance(name, str) or "/" in name
                   or name.lower().endswith((".ttf", ".otf", ".ttc")))
        self._handle = _open("font_open" if is_file else "font_find", name)
        weakref.finalize(self, call, "font_destroy", "v:p", self._handle)

    @property
    def family(self) -> str:
        """That of the nearest font, if the one that was asked for is not installed."""
        return str(call("font_family", "s:p", self._handle).decode(errors="replace"))

    def measure(self, text: str, size: float) -> float:
        return float(call("font_measure", "d:psd", self._handle, c_text(text), size))


class Image:
    """A PNG or JPEG file, a Pillow image or a NumPy array, decoded once to be drawn many times."""

    def __init__(self, source: Any) -> None:
        if isinstance(source, (str, os.PathLike)):
            self._handle = _open("image_open", source)
        else:
            if not hasattr(source, "convert"):
                source = importlib.import_module("PIL.Image").fromarray(source)
            if source.mode.startswith("I"):  # Pillow would clip 16-bit grey, not scale it
                source = source.convert("I").point(lambda value: value * (1 / 257)).convert("L")
            pixels = source.convert("RGBA").tobytes("raw", "BGRA")
            self._handle = made(call("image_new", "p:sii", pixels, *source.size), "Image")
        weakref.finalize(self, call, "image_destroy", "v:p", self._handle)
        self.width: int = call("image_width", "i:p", self._handle)
        self.height: int = call("image_height", "i:p", self._handle)
