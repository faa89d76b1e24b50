"""Paths."""
import ctypes

from ._handle import Constant, Handle
from ._library import Error, c_text, call, failure, made


class _Problem(ctypes.Structure):
    _fields_ = [("offset", ctypes.c_size_t), ("cause", ctypes.c_char_p)]


class Path(Constant):
    """SVG path data, such as "M10 10h20v20z", read once to be drawn many times."""

    def __init__(self, data: str) -> None:
        self._handle = Handle(made(call("path_new"), "Path"), "path")
        problem = _Problem(0, b"out of memory")
        try:
            self._handle.call("path_parse", c_text(data), ctypes.byref(problem))
        except Error as error:
            raise failure(error.errno, f"at character {problem.offset + 1} of the path data, "
                          f"{problem.cause.decode()}") from None
