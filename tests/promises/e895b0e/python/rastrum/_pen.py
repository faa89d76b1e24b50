"""The half of a canvas that says how to draw: the pen, the clip and the transform."""
import contextlib
import ctypes
import errno
from typing import Any, Callable, Generic, Iterator, Sequence, TypeVar

from ._handle import Handle, Local, Part
from ._library import failure
from ._media import Font
from ._shelf import font_named
from ._values import Color, argb

Value = TypeVar("Value")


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
        with pen._handle.lock:
            self.apply(pen, value)
            pen._settings[self] = value


def _choice(name: str, *words: str, first: str = "") -> Setting[str]:
    def apply(pen: "Pen", word: str) -> None:
        if word not in words:
            raise failure(errno.EINVAL, f"{name} is one of {', '.join(words)}; not {word!r}")
        pen._call("set_" + name, words.index(word))
    return Setting(first or words[0], apply)


def _set_dash(pen: "Pen", lengths: Sequence[float]) -> None:
    pen._call("set_dash", (ctypes.c_double * len(lengths))(*lengths), len(lengths), 0)


def _set_clip(pen: "Pen", clip: tuple[int, int, int, int] | None) -> None:
    if clip is None:
        pen._call("reset_clip")
    else:
        pen._call("set_clip", *clip)


def _set_text_size(pen: "Pen", size: float) -> None:
    pen._call("set_text_size", size)
    pen._settings.pop(vars(Pen)["font_size"], None)


def _set_font_size(pen: "Pen", em: float | None) -> None:
    if em is None:
        pen._call("set_text_size", pen.text_size)
    else:
        pen._call("set_font_size", em)


class Pen(Local):
    # With no __dict__, a misspelt setting is an error.
    __slots__ = ("_handle", "_settings", "__weakref__")

    color: Setting[Color] = Setting("white", lambda pen, c: pen._call("set_color", argb(c)))
    line_width: Setting[float] = Setting(1, lambda pen, n: pen._call("set_width", n))
    text_size: Setting[float] = Setting(12, _set_text_size)
    font_size: Setting[float | None] = Setting(None, _set_font_size)
    opacity: Setting[float] = Setting(1, lambda pen, n: pen._call("set_opacity", n))
    dash: Setting[Sequence[float]] = Setting((), _set_dash)
    clip: Setting[tuple[int, int, int, int] | None] = Setting(None, _set_clip)
    font: Setting[Font | str | None] = Setting(None, lambda pen, font: pen._font_of(font))
    antialias = _choice("antialias", "off", "area", "super", "fast")
    cap = _choice("cap", "butt", "round", "square", first="round")
    join = _choice("join", "round", "miter", "bevel")
    fill_rule = _choice("fill_rule", "nonzero", "evenodd")
    text_align = _choice("text_align", "left", "center", "right")
    text_valign = _choice("text_valign", "baseline", "top", "middle", "bottom")
    text_fit = _choice("text_fit", "cut", "shrink")
    image_fit = _choice("image_fit", "stretch", "contain", "cover")
    image_filter = _choice("image_filter", "smooth", "nearest")

    def __init__(self, handle: Handle | Part) -> None:
        self._handle = handle
        self._settings: dict[object, Any] = {}

    def _call(self, name: str, *arguments: Any) -> Any:
        return self._handle.call(name, *arguments)

    def _is_crisp(self) -> bool:
        """A font is smooth, unless antialiasing has been switched off in so many words."""
        return self._settings.get(vars(Pen)["antialias"]) == "off"

    @staticmethod
    def _font_of(font: Font | str | None) -> Font | None:
        if font is None or font == "builtin":
            return None
        return font if isinstance(font, Font) else font_named(font)

    def _place(self, x: float, y: float) -> tuple[float, float]:
        t = self._call("get_transform")
        return t.a * x + t.c * y + t.e, t.b * x + t.d * y + t.f

    def _gradient(self, kind: str, place: Sequence[float], colors: Sequence[Color],
                  at: Sequence[float] | None) -> None:
        places = at or [i / max(len(colors) - 1, 1) for i in range(len(colors))]
        stops = (_Stop * len(colors))(*(_Stop(place, argb(color))
                                        for place, color in zip(places, colors, strict=True)))
        self._call(f"set_{kind}_gradient", *place, stops, len(stops))

    def linear_gradient(self, x0: float, y0: float, x1: float, y1: float, *colors: Color,
                        at: Sequence[float] | None = None) -> None:
        """Paints in place of the colour, until that is set. `at` places each from 0 to 1."""
        self._gradient("linear", (x0, y0, x1, y1), colors, at)

    def radial_gradient(self, x: float, y: float, radius: float, *colors: Color,
                        at: Sequence[float] | None = None) -> None:
        self._gradient("radial", (x, y, radius), colors, at)

    def translate(self, x: float, y: float) -> None:
        self._call("translate", x, y)

    def rotate(self, degrees: float) -> None:
        self._call("rotate", degrees)

    def scale(self, x: float, y: float | None = None) -> None:
        self._call("scale", x, x if y is None else y)

    @contextlib.contextmanager
    def saved(self, **settings: Any) -> Iterator[None]:
        """Changes those settings, and puts the pen, clip and transform back after the block."""
        with self._handle.lock:
            self._call("save")
            before = self._settings
            self._settings = dict(before)
        try:
            for name, value in settings.items():
                setattr(self, name, value)
            yield
        finally:
            self._call("restore")
            self._settings = before

    def reset(self) -> None:
        self._call("reset")
        self._settings = {}
