"""The C libraries: finding them, calling them, and their errors."""
import ctypes
import errno
import functools
import operator
import os
import pathlib
import sysconfig
from typing import Any, Callable, Iterator

from ._signatures import SIGNATURES


class Error(OSError):
    """Anything that rastrum could not do. `errno` is the C library's."""

    def __str__(self) -> str:
        return str(self.strerror)


class ArgumentError(Error, ValueError):
    """An argument makes no sense, or is past a limit."""


CAUSES = {errno.EINVAL: "an argument makes no sense, such as NaN or a negative size",
          errno.ERANGE: "an argument is past a limit",
          errno.E2BIG: "the shape has too many parts; split it"}


def failure(number: int, text: str) -> Error:
    return (ArgumentError if number in CAUSES else Error)(number, text)


def _folders() -> Iterator[pathlib.Path]:
    """Where an install puts the libraries that the loader may not know of."""
    multiarch = sysconfig.get_config_var("MULTIARCH") or ""
    for folder in (*pathlib.Path(__file__).resolve().parents, pathlib.Path("/usr/local/lib")):
        if folder.name in ("lib", "lib64"):
            yield from (folder / multiarch, folder, folder.with_name("lib64"))


@functools.cache
def _load(name: str) -> ctypes.CDLL:
    file, causes = f"lib{name}.so.0", []
    if name != "rastrum":
        _load("rastrum")
    for path in (file, *(str(folder / file) for folder in _folders())):
        try:
            return ctypes.CDLL(path, use_errno=True)
        except OSError as error:
            causes.append(error)
    raise Error(errno.ENOENT, f"{causes[0]}; install the package lib{name}0, or put the folder "
                "that has it in LD_LIBRARY_PATH")


@functools.cache
def _function(name: str) -> Callable[..., Any]:
    is_media = name.startswith(("font_", "image_")) or name.endswith("png")
    function = _load("rastrum-media" if is_media else "rastrum")["rastrum_" + name]
    function.restype, function.argtypes = SIGNATURES[name][0], SIGNATURES[name][1:]
    return function


def call(name: str, *arguments: Any) -> Any:
    """Calls rastrum_`name`. A negative int is a failure."""
    types = SIGNATURES[name]
    if ctypes.c_int32 in types[1:]:  # ctypes would wrap a number that is too large
        for kind, argument in zip(types[1:], arguments):
            if kind is ctypes.c_int32 and not -2**31 <= operator.index(argument) < 2**31:
                raise failure(errno.ERANGE, f"{name}: {argument} is past the limit of 32 bits")
    try:
        result = _function(name)(*arguments)
    except ctypes.ArgumentError as error:
        raise TypeError(f"{name}: {error}") from None
    if types[0] is ctypes.c_int32 and result < 0:
        raise failure(-result, f"{name}: {CAUSES.get(-result) or os.strerror(-result)}")
    return result


def made(handle: int | None, what: str, cause: bytes = b"") -> int:
    """The result of a function that gives NULL and sets errno."""
    if not handle:
        number = ctypes.get_errno() or errno.ENOMEM
        text = cause.decode(errors="replace") or CAUSES.get(number) or os.strerror(number)
        raise failure(number, f"{what}: {text}")
    return handle


def c_text(text: "str | os.PathLike[str]") -> bytes:
    if not isinstance(text, (str, os.PathLike)):
        raise TypeError(f"expected text, not {type(text).__name__}; format it first, as with str()")
    encoded = os.fspath(text).encode(errors="surrogateescape")
    if b"\0" in encoded:
        raise failure(errno.EINVAL, f"{text!r} has a NUL character")
    return encoded
