"""Paths."""
import ctypes
import weakref

from ._library import Error, c_text, call, failure, made


class _Problem(ctypes.Structure):
    _fields_ = [("offset", ctypes.c_size_t), ("cause", ctypes.c_char_p)]


class Path:
    """SVG path data, such as "M10 10h20v20z", read once to be drawn many times."""

    def __init__(self, data: str) -> None:
        self._handle = made(call("path_new", "p:"), "Path")
        weakref.finalize(self, call, "path_destroy", "v:p", self._handle)
        problem = _Problem(0, b"out of memory")
        try:
            call("path_parse", "r:psp", self._handle, c_text(data), ctypes.byref(problem))
        except Error as error:
            raise failure(error.errno, f"at character {problem.offset + 1} of the path data, "
                          f"{problem.cause.decode()}") from None
