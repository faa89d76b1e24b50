"""The half of a canvas that says how to draw: the pen, the clip and the transform."""
import contextlib
import ctypes
import errno
import functools
from typing import Any, Callable, Generic, Iterator, Sequence, TypeVar

from ._library import call, failure
from ._media import Font
from ._values import Color, argb

Value = TypeVar("Value")
_find_font = functools.lru_cache(32)(Font)


class _Stop(ctypes.Structure):
    _fields_ = [("at", ctypes.c_double), ("argb", ctypes.c_uint32)]


class Setting(Generic[Value]):
    """An attribute that is passed on to the C canvas when it is set."""

    def __init__(self, first: Value, apply: Callable[["Pen", Any], object]) -> None:
        self.first, self.apply = first, apply

    def __get__(self, pen: "Pen", owner: object = None) -> Value:
        value: Value = pen._settings.get(self, self.first) if pen is not None else self.first
        return value

    def __set__(self, pen: "Pen", value: Value) -> None:
        self.apply(pen, value)
        pen._settings[self] = value


def _choice(name: str, *words: str, first: str = "") -> Setting[str]:
    def apply(pen: "Pen", word: str) -> None:
        if word not in words:
            raise failure(errno.EINVAL, f"{name} is one of {', '.join(words)}; not {word!r}")
        pen._call("set_" + name, "r:i", words.index(word))
    return Setting(first or words[0], apply)


def _set_dash(pen: "Pen", lengths: Sequence[float]) -> None:
    pen._call("set_dash", "r:pzd", (ctypes.c_double * len(lengths))(*lengths), len(lengths), 0)


def _set_clip(pen: "Pen", clip: tuple[int, int, int, int] | None) -> None:
    if clip is None:
        pen._call("reset_clip", "v:")
    else:
        pen._call("set_clip", "r:iiii", *clip)


class Pen:
    # With no __dict__, a misspelt setting is an error.
    __slots__ = ("_handle", "_settings", "__weakref__")

    color: Setting[Color] = Setting("white", lambda pen, c: pen._call("set_color", "v:u", argb(c)))
    line_width: Setting[float] = Setting(1, lambda pen, n: pen._call("set_width", "r:d", n))
    text_size: Setting[float] = Setting(12, lambda pen, n: pen._call("set_text_size", "r:d", n))
    dash: Setting[Sequence[float]] = Setting((), _set_dash)
    clip: Setting[tuple[int, int, int, int] | None] = Setting(None, _set_clip)
    font: Setting[Font | str | None] = Setting(None, lambda pen, font: pen._font_of(font))
    antialias = _choice("antialias", "off", "area", "super", "fast")
    cap = _choice("cap", "butt", "round", "square", first="round")
    join = _choice("join", "round", "miter", "bevel")
    fill_rule = _choice("fill_rule", "nonzero", "evenodd")
    text_align = _choice("text_align", "left", "center", "right")

    def __init__(self, handle: int) -> None:
        self._handle: int | None = handle
        self._settings: dict[object, Any] = {}

    def _live(self) -> int:
        if self._handle is None:
            raise failure(errno.EBADF, "this canvas's screen is closed")
        return self._handle

    def _call(self, name: str, types: str, *arguments: Any) -> Any:
        return call(name, f"{types[:2]}p{types[2:]}", self._live(), *arguments)

    @staticmethod
    def _font_of(font: Font | str | None) -> Font | None:
        if font is None or font == "builtin":
            return None
        return font if isinstance(font, Font) else _find_font(font)

    def _place(self, x: float, y: float) -> tuple[float, float]:
        t = self._call("get_transform", "t:")
        return t.a * x + t.c * y + t.e, t.b * x + t.d * y + t.f

    def _gradient(self, kind: str, place: Sequence[float], colors: Sequence[Color],
                  at: Sequence[float] | None) -> None:
        places = at or [i / max(len(colors) - 1, 1) for i in range(len(colors))]
        stops = (_Stop * len(colors))(*(_Stop(place, argb(color))
                                        for place, color in zip(places, colors, strict=True)))
        self._call(f"set_{kind}_gradient", f"r:{'d' * len(place)}pz", *place, stops, len(stops))

    def linear_gradient(self, x0: float, y0: float, x1: float, y1: float, *colors: Color,
                        at: Sequence[float] | None = None) -> None:
        """Paints in place of the colour, until that is set. `at` places each from 0 to 1."""
        self._gradient("linear", (x0, y0, x1, y1), colors, at)

    def radial_gradient(self, x: float, y: float, radius: float, *colors: Color,
                        at: Sequence[float] | None = None) -> None:
        self._gradient("radial", (x, y, radius), colors, at)

    def translate(self, x: float, y: float) -> None:
        self._call("translate", "r:dd", x, y)

    def rotate(self, degrees: float) -> None:
        self._call("rotate", "r:d", degrees)

    def scale(self, x: float, y: float | None = None) -> None:
        self._call("scale", "r:dd", x, x if y is None else y)

    @contextlib.contextmanager
    def saved(self, **settings: Any) -> Iterator[None]:
        """Changes those settings, and puts the pen, clip and transform back after the block."""
        self._call("save", "r:")
        before = self._settings
        self._settings = dict(before)
        try:
            for name, value in settings.items():
                setattr(self, name, value)
            yield
        finally:
            self._call("restore", "r:")
            self._settings = before

    def reset(self) -> None:
        self._call("reset", "v:")
        self._settings = {}
