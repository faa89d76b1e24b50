"""The fonts and images that were named, kept while their files stay the same and there is room."""
import os
import threading
import warnings
from typing import Any

from ._library import Error
from ._media import FileName, Font, Image, font_file

MOST_BYTES = 24 << 20
MOST_ITEMS = 256

_lock = threading.RLock()
# By kind and name: the file's state when it was last tried, and the last good item. Oldest first.
_items: dict[tuple[type, str], tuple[object, Font | Image]] = {}


def _state_of(path: str | None) -> object:
    try:
        status = os.stat(path or "")
    except (OSError, ValueError):
        return None
    return status.st_dev, status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def _make_room() -> None:
    with _lock:
        kept = list(_items.items())
    total = 0
    for count, (key, (_, item)) in enumerate(reversed(kept)):
        total += item._memory()
        if count > 1 and (total > MOST_BYTES or count >= MOST_ITEMS):
            with _lock:
                _items.pop(key, None)


def _fetch(kind: type[Font] | type[Image], name: FileName, path: str | None) -> Any:
    key, state = (kind, os.fspath(name)), _state_of(path)
    with _lock:
        known_state, item = _items.pop(key, (None, None))
        if item:
            _items[key] = known_state, item
    if item and known_state == state and not item._is_stale():
        return item
    try:
        item = kind(name)
    except Error as error:
        if not item or (kind is Image and state is None):
            raise
        warnings.warn(f"{error}; the last good one is shown", stacklevel=4)
    with _lock:
        _items[key] = state, item
    _make_room()
    return item


def font_named(name: FileName) -> Font:
    font: Font = _fetch(Font, name, font_file(name))
    return font


def image_named(path: FileName) -> Image:
    image: Image = _fetch(Image, path, os.fspath(path))
    return image


def _start_afresh() -> None:
    global _lock
    _lock = threading.RLock()
    _items.clear()


os.register_at_fork(after_in_child=_start_afresh)
