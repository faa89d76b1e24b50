"""Canvases, and what is drawn on them."""
import ctypes
import errno
import importlib
import os
from typing import Any, Iterable, NamedTuple

from ._handle import Handle, Part
from ._library import Error, c_text, call, failure, made
from ._media import FileName, Image
from ._path import Path
from ._pen import Pen
from ._shelf import image_named
from ._signatures import TextLayout
from ._values import Color, Rows, address, argb, doubles, segments, swap_red_and_blue

XBGR8888 = 1  # red, green, blue and a spare byte: the order of NumPy and Pillow
MAX_SIZE = 32767
WHOLE_PAGE = (0.0, 0.0, 1.0)  # its left, its top and its scale


class Metrics(NamedTuple):
    size: float  # of a capital
    ascent: float
    descent: float
    line_height: float
    em: float


class Layout(NamedTuple):
    width: float
    height: float
    size: float  # of a capital, after any shrinking
    line_count: int
    is_cut: bool


def _verb(fill: bool) -> str:
    return "fill_" if fill else "draw_"


class Canvas(Pen):
    """Pixels and a pen. `numpy.asarray(canvas)` is those pixels: height by width by RGBA."""
    __slots__ = ("_pixels", "_page")

    def __init__(self, width: int, height: int) -> None:
        if not (0 < width <= MAX_SIZE and 0 < height <= MAX_SIZE):
            raise failure(errno.ERANGE, f"a canvas is from 1 to {MAX_SIZE} pixels each way")
        pixels = ctypes.create_string_buffer(4 * width * height)
        pointer = made(call("canvas_wrap", pixels, width, height, 4 * width, XBGR8888),
                       "Canvas")
        self._begin(Handle(pointer, "canvas", keeps=pixels), pixels)
        self.clear()

    def _begin(self, handle: Handle | Part, pixels: Any) -> None:
        Pen.__init__(self, handle)
        self._pixels = pixels
        self._page = WHOLE_PAGE

    @classmethod
    def _of_screen(cls, part: Part) -> "Canvas":
        canvas = cls.__new__(cls)
        canvas._begin(part, None)
        return canvas

    @classmethod
    def from_pillow(cls, image: Any) -> "Canvas":
        canvas = cls(*image.size)
        canvas.image(0, 0, image)
        return canvas

    def to_pillow(self) -> Any:
        """A copy, as an RGB image."""
        return importlib.import_module("PIL.Image").frombytes(
            "RGB", (self.width, self.height), self.tobytes(), "raw", "RGBX")

    def tobytes(self) -> bytes:
        if self._pixels:
            return bytes(self._pixels)
        width, height = self.width, self.height
        pixels = ctypes.create_string_buffer(4 * width * height)
        self._call("read_pixels", 0, 0, pixels, width, height, 4 * width)
        return bytes(swap_red_and_blue(pixels.raw))

    @property
    def __array_interface__(self) -> dict[str, Any]:
        """A screen must know what changes, so its canvases give a copy that cannot be written."""
        with self._handle.lock:
            return {"version": 3, "shape": (self.height, self.width, 4), "typestr": "|u1",
                    "strides": (4 * self.width, 4, 1), "data": self._pixels or self.tobytes()}

    @property
    def width(self) -> int:
        return int(self._call("canvas_width"))

    @property
    def height(self) -> int:
        return int(self._call("canvas_height"))

    def pixel(self, x: int, y: int) -> tuple[int, int, int]:
        value = self._call("canvas_pixel", x, y)
        return value >> 16 & 255, value >> 8 & 255, value & 255

    def save_png(self, path: FileName) -> None:
        try:
            self._call("save_png", c_text(path))
        except Error as error:
            raise failure(error.errno, f"{os.fspath(path)}: {error}") from None

    def fit(self, width: float, height: float) -> None:
        """Resets the pen, and makes a page of that size fill the canvas as far as it can."""
        scale = min(self.width / width, self.height / height)
        left, top = (self.width - width * scale) // 2, (self.height - height * scale) // 2
        with self._handle.lock:
            self.reset()
            self.translate(left + (scale - 1) / 2, top + (scale - 1) / 2)
            self.scale(scale)
            self._page = left, top, scale

    def _on_page(self, x: float, y: float) -> tuple[float, float]:
        left, top, scale = self._page
        return (x - left) / scale, (y - top) / scale

    def clear(self, color: Color = "black") -> None:
        self._call("clear", argb(color))

    def line(self, x0: float, y0: float, x1: float, y1: float) -> None:
        self._call("draw_polyline", (ctypes.c_double * 4)(x0, y0, x1, y1), 2)

    def lines(self, rows: Rows) -> None:
        """Rows of x0, y0, x1, y1, or of two points. Whole numbers go to C as one batch."""
        numbers = segments(rows)
        if numbers.typecode == "i":
            self._call("draw_lines", address(numbers), len(numbers) // 4)
        else:
            for start in range(0, len(numbers), 4):
                self._call("draw_polyline", address(numbers) + 8 * start, 2)

    def point(self, x: float, y: float) -> None:
        self._call("draw_point", x, y)

    def points(self, rows: Rows) -> None:
        numbers = doubles(rows, 2)
        for x, y in zip(numbers[0::2], numbers[1::2]):
            self.point(x, y)

    def _through(self, function: str, rows: Rows) -> None:
        numbers = doubles(rows, 2)
        if numbers:
            self._call(function, address(numbers), len(numbers) // 2)

    def polyline(self, rows: Rows) -> None:
        self._through("draw_polyline", rows)

    def polygon(self, rows: Rows, *, fill: bool = False) -> None:
        self._through(_verb(fill) + "polygon", rows)

    def curve(self, rows: Rows) -> None:
        """A Bezier curve of three or four points."""
        self._through("draw_curve", rows)

    def rect(self, x: float, y: float, width: float, height: float, radius: float = 0, *,
             fill: bool = False) -> None:
        self._call(_verb(fill) + "rounded_rect", x, y, width, height, radius)

    def circle(self, x: float, y: float, radius: float, *, fill: bool = False) -> None:
        self._call(_verb(fill) + "circle", x, y, radius)

    def ellipse(self, x: float, y: float, rx: float, ry: float, *, fill: bool = False) -> None:
        self._call(_verb(fill) + "ellipse", x, y, rx, ry)

    def arc(self, x: float, y: float, radius: float, start: float, end: float) -> None:
        """In degrees, clockwise from three o'clock."""
        self._call("draw_arc", x, y, radius, radius, start, end)

    def sector(self, x: float, y: float, radius: float, start: float, end: float, *,
               fill: bool = False) -> None:
        self._call(_verb(fill) + "sector", x, y, radius, start, end)

    def path(self, path: Path | str, *, fill: bool = False) -> None:
        read = Path(path) if isinstance(path, str) else path
        with self._handle.lock:
            read._handle.lend(lambda data: self._call(_verb(fill) + "path", data))

    def chart(self, x: float, y: float, width: float, height: float, values: Iterable[float], *,
              fill: bool = False, range: tuple[float, float] | None = None) -> None:
        """The values from left to right. The box spans `range`, or else the values' own."""
        heights = [float(value) for value in values]
        if range and not range[0] < range[1]:
            raise failure(errno.EINVAL, f"a range runs from low to high, unlike {range}")
        if not heights:
            return
        heights *= 2 if len(heights) == 1 else 1
        low, high = range or (min(heights), max(heights))
        heights = [min(max(value, low), high) for value in heights]
        inset = max(self.line_width - 1, 0) / 2
        across, down = max(width - 1 - 2 * inset, 0), max(height - 1 - 2 * inset, 0)
        rows = [(x + inset + across * i / (len(heights) - 1),
                 y + inset + down * ((high - value) / (high - low) if high > low else 0.5))
                for i, value in enumerate(heights)]
        if fill:
            foot = y + height - 0.5
            self.polygon([*rows, (rows[-1][0], foot), (rows[0][0], foot)], fill=True)
        else:
            self.polyline(rows)

    def _with_font(self, name: str, *arguments: Any, text: str = "") -> Any:
        """Calls a function of a font and this canvas. The canvas is always locked first."""
        with self._handle.lock:
            font = self._font_of(self.font)
            if not font:
                return self._handle.lend(lambda own: call(name, None,
                                                          own, *arguments))
            font._warn_of_missing(text)
            with font._crisp(self._is_crisp()) as face:
                return self._handle.lend(lambda own: face.call(name, own, *arguments))

    def text(self, x: float, y: float, text: str) -> None:
        """One line. It stands on y, unless text_valign says otherwise."""
        with self._handle.lock:
            if self.font in (None, "builtin"):  # which needs no librastrum-media
                self._call("draw_text", x, y, c_text(text))
            else:
                self._with_font("font_draw", x, y, c_text(text), text=str(text))

    def textbox(self, x: float, y: float, width: float, height: float, text: str) -> None:
        """Wrapped in that box, and ended with an ellipsis if there is more."""
        self._with_font("font_draw_box", x, y, width, height, c_text(text),
                        text=str(text))

    def measure(self, text: str) -> float:
        with self._handle.lock:
            font = self._font_of(self.font)
            if not font:
                size = self._call("get_text_size")
                return float(call("measure_text", c_text(text), size))
            size = self.text_size if self.font_size is None else self.metrics().size
            with font._crisp(self._is_crisp()):
                return font.measure(text, size)

    def measure_box(self, text: str, width: float, height: float = float("inf")) -> Layout:
        """How textbox() would set that text."""
        layout = TextLayout()
        self._with_font("font_measure_box", width, height, c_text(text),
                        ctypes.byref(layout), None, None)
        return Layout(*(getattr(layout, name) for name in Layout._fields))

    def metrics(self) -> Metrics:
        """Of the pen's font at the pen's size, in pixels."""
        metrics = self._with_font("font_metrics")
        return Metrics(*(getattr(metrics, name) for name in Metrics._fields))

    def image(self, x: float, y: float, source: Any, width: float = 0, height: float = 0,
              radius: float = 0) -> None:
        """Draws an Image, or whatever one is made from. Give one side, and the other follows."""
        if isinstance(source, (str, os.PathLike)):
            image = image_named(source)
        else:
            image = source if isinstance(source, Image) else Image(source)
        width = width or (height * image.width / image.height if height else image.width)
        height = height or width * image.height / image.width
        self._handle.lend(lambda own: image._handle.call(
            "image_draw_rounded", own, x, y, width, height, radius))
