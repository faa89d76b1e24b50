"""Events, and the buttons that make clicks of them."""
import collections
import ctypes
import dataclasses
import functools
from typing import Any, Iterator, NamedTuple

TYPES = ("", "quit", "frame", "resize", "move", "press", "release", "cancel", "wheel", "key",
         "key_up", "finger_down", "finger_move", "finger_up", "finger_cancel")
PASSING_TYPES = ("move", "finger_move", "slide")
BUTTONS = {1: "left", 2: "right", 4: "middle"}
POINTERS = ("", "mouse", "touch", "pen")
MOST_WAITING = 1024


class RawEvent(ctypes.Structure):
    _fields_ = [(name, ctypes.c_float if name in ("raw_x", "raw_y", "pressure") else ctypes.c_int32)
                for name in "type x y pointer buttons modifiers raw_x raw_y button wheel key "
                "character repeat is_modifier finger pressure r0 r1 r2 r3".split()]


def _derived() -> Any:
    """Follows from x and y, and so is no part of an event's text or equality."""
    return dataclasses.field(default=0, repr=False, compare=False)


@dataclasses.dataclass(frozen=True)
class Event:
    type: str  # one of TYPES, "click" or "tick"; or a tracked button's "down", "slide" or "up"
    x: int = 0
    y: int = 0
    name: str = ""  # of the button that was clicked or pressed, or of the key, such as "enter"
    character: str = ""  # what the key types
    modifiers: frozenset[str] = frozenset()  # of "shift", "ctrl" and "alt"
    pointer: str = ""  # "mouse", "touch" or "pen"
    is_down: bool = False  # a finger, a pen's tip or a mouse's button
    wheel: int = 0
    finger: int = 0
    pressure: float = 0
    page_x: float = _derived()  # on the page that the picture's fit() was last given
    page_y: float = _derived()
    percent_x: int = _derived()  # along a tracked button, from 0 to 100
    percent_y: int = _derived()


@functools.cache
def _key_name(code: int) -> str:
    function = ctypes.CDLL("libevdev.so.2").libevdev_event_code_get_name
    function.restype = ctypes.c_char_p
    return str((function(1, code) or b"unknown").decode().removeprefix("KEY_").lower())


def event_of(raw: RawEvent, on_page: tuple[float, float]) -> Event:
    held = (name for bit, name in enumerate(("shift", "ctrl", "alt")) if raw.modifiers >> bit & 1)
    return Event(TYPES[raw.type], raw.x, raw.y,
                 _key_name(raw.key) if raw.key else BUTTONS.get(raw.button, ""),
                 chr(raw.character) if raw.character else "", frozenset(held),
                 POINTERS[raw.pointer], raw.buttons != 0, raw.wheel, raw.finger, raw.pressure,
                 *on_page)


def enqueue(waiting: collections.deque[Event], event: Event) -> None:
    """When too many are unread, moves give way to clicks and keys."""
    if len(waiting) >= MOST_WAITING:
        del waiting[next((i for i, old in enumerate(waiting) if old.type in PASSING_TYPES), 0)]
    waiting.append(event)


class Button(NamedTuple):
    name: str
    left: float
    top: float
    right: float
    foot: float
    is_tracked: bool


def _percent(at: int, start: float, end: float) -> int:
    """The first pixel is 0 and the last is 100."""
    return round(100 * min(max((at - start - 0.5) / max(end - start - 1, 1), 0), 1))


class Buttons:
    def __init__(self) -> None:
        self.all: dict[str, Button] = {}  # the last is on top
        self._pressed: Button | None = None
        self._percent = (0, 0)

    def add(self, button: Button) -> None:
        self.all.pop(button.name, None)
        self.all[button.name] = button

    def _under(self, event: Event) -> Button | None:
        return next((one for one in reversed(self.all.values())
                     if one.left <= event.x < one.right and one.top <= event.y < one.foot), None)

    def _track(self, kind: str, button: Button, event: Event) -> Iterator[Event]:
        before, self._percent = self._percent, (_percent(event.x, button.left, button.right),
                                                _percent(event.y, button.top, button.foot))
        if button.is_tracked and (kind != "slide" or self._percent != before):
            yield dataclasses.replace(event, type=kind, name=button.name,
                                      percent_x=self._percent[0], percent_y=self._percent[1])

    def follow(self, event: Event) -> Iterator[Event]:
        """The events that the buttons make of this one."""
        is_press = event.type == "press" and event.name == "left"
        is_release = event.type == "release" and event.name == "left"
        if is_press:
            self._pressed = self._under(event)
        pressed = self._pressed
        if not pressed:
            return
        if is_press or event.type == "move":
            yield from self._track("down" if is_press else "slide", pressed, event)
        elif is_release or event.type == "cancel":
            self._pressed = None
            yield from self._track("up", pressed, event)
            under = self._under(event)
            if is_release and under and under.name == pressed.name != "":
                yield dataclasses.replace(event, type="click", name=pressed.name)
