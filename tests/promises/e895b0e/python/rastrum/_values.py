"""Python's colours, points and pictures, as the C libraries take them."""
import array
import ctypes
import errno
import importlib
from typing import Any, Iterable, Sequence

from ._library import ArgumentError, c_text, call, failure

# A CSS name, "#rrggbb", (r, g, b), (r, g, b, a) or 0xAARRGGBB.
Color = str | int | Sequence[int]
# Rows of numbers, such as a list of pairs or a NumPy array.
Rows = Iterable[Any]


def argb(color: Color) -> int:
    if isinstance(color, str):
        value, text = ctypes.c_uint32(), c_text(color)
        try:
            call("parse_color", text, len(text), ctypes.byref(value))
            return value.value
        except ArgumentError:
            pass
    elif isinstance(color, int):
        if 0 <= color < 2**32:
            return color if color >> 24 else color | 0xFF000000
    elif len(color) in (3, 4) and all(0 <= part <= 255 for part in color):
        red, green, blue, alpha = [*map(int, color), 255][:4]
        return alpha << 24 | red << 16 | green << 8 | blue
    raise failure(errno.EINVAL,
                  f"{color!r} is not a colour; use a CSS name, '#rrggbb' or (r, g, b)")


def _flat(row: Any) -> list[Any]:
    if isinstance(row, str):
        raise TypeError(f"{row!r} is text, where a number is needed; convert it with float()")
    return [n for part in row for n in _flat(part)] if hasattr(row, "__iter__") else [row]


def _wrong_rows(width: int) -> Exception:
    return failure(errno.EINVAL, f"each row must have {width} numbers")


def _array(rows: Any, width: int) -> Any:
    table = importlib.import_module("numpy").asarray(rows)
    if table.size and (table.ndim < 2 or table[0].size != width):
        raise _wrong_rows(width)
    return table


def doubles(rows: Rows, width: int) -> "array.array[float]":
    if hasattr(rows, "__array__"):
        return array.array("d", _array(rows, width).astype("float64", copy=False).tobytes())
    numbers = array.array("d")
    for row in map(_flat, rows):
        if len(row) != width:
            raise _wrong_rows(width)
        numbers.extend(row)
    return numbers


def segments(rows: Rows) -> "array.array[Any]":
    """As 32-bit integers if every number is one, else as doubles."""
    if hasattr(rows, "__array__"):
        table = _array(rows, 4)
        if table.size and -2**31 <= table.min() and table.max() < 2**31:
            whole = table.astype("int32", copy=False)
            if table.dtype.kind in "iu" or (whole == table).all():
                return array.array("i", whole.tobytes())
        return doubles(table, 4)
    numbers = doubles(rows, 4)
    if all(n.is_integer() and -2**31 <= n < 2**31 for n in numbers):
        return array.array("i", map(int, numbers))
    return numbers


def address(numbers: "array.array[Any]") -> int:
    return numbers.buffer_info()[0]


def swap_red_and_blue(pixels: bytes | bytearray) -> bytearray:
    swapped = bytearray(pixels)
    swapped[0::4], swapped[2::4] = pixels[2::4], pixels[0::4]
    return swapped
