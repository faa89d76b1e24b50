"""A screen, and its events."""
import collections
import ctypes
import dataclasses
import errno
import functools
import os
import select
import signal
import threading
import time
from typing import Any, Iterator, Sequence

from ._canvas import Canvas
from ._library import Error, c_text, call, failure, made

TYPES = ("", "quit", "frame", "resize", "move", "press", "release", "cancel", "wheel", "key",
         "key_up", "finger_down", "finger_move", "finger_up", "finger_cancel")
BUTTONS = {1: "left", 2: "right", 4: "middle"}
POINTERS = ("", "mouse", "touch", "pen")
FLAGS = {"wait": 1 << 0, "guard": 1 << 2, "every_motion": 1 << 4, "kiosk": 1 << 5,
         "fingers": 1 << 6, "pressure": 1 << 7, "dither": 1 << 8}
MOST_WAITING = 1024


class _Raw(ctypes.Structure):
    _fields_ = [(name, ctypes.c_float if name in ("raw_x", "raw_y", "pressure") else ctypes.c_int32)
                for name in "type x y pointer buttons modifiers raw_x raw_y button wheel key "
                "character repeat is_modifier finger pressure r0 r1 r2 r3".split()]


@dataclasses.dataclass(frozen=True)
class Event:
    type: str  # one of TYPES, "click" or "tick"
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


@functools.cache
def _key_name(code: int) -> str:
    function = ctypes.CDLL("libevdev.so.2").libevdev_event_code_get_name
    function.restype = ctypes.c_char_p
    return str((function(1, code) or b"unknown").decode().removeprefix("KEY_").lower())


def _event_of(raw: _Raw) -> Event:
    held = (name for bit, name in enumerate(("shift", "ctrl", "alt")) if raw.modifiers >> bit & 1)
    return Event(TYPES[raw.type], raw.x, raw.y,
                 _key_name(raw.key) if raw.key else BUTTONS.get(raw.button, ""),
                 chr(raw.character) if raw.character else "", frozenset(held),
                 POINTERS[raw.pointer], raw.buttons != 0, raw.wheel, raw.finger, raw.pressure)


def _is_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


class Screen:
    """A display and its input devices; use it in `with`. On a desktop it is a window."""

    def __init__(self, device: str | None = None, size: tuple[int, int] | None = None, *,
                 connector: str | None = None, rotate: int | None = None,
                 inputs: Sequence[str] = (), wait: bool = False, kiosk: bool = False,
                 dither: bool = False, fingers: bool = False, pressure: bool = False,
                 every_motion: bool = False, pointer: bool = True) -> None:
        self._handle: int | None = made(call("screen_new", "p:"), "Screen")
        self._waiting: collections.deque[Event] = collections.deque(maxlen=MOST_WAITING)
        self._buttons: dict[str, tuple[float, float, float, float]] = {}
        self._pressed = ""
        self._has_quit = False
        self._canvases: dict[str, Canvas] = {}
        self._wake_up: tuple[int, ...] = ()
        self._pointer: tuple[int, int] | None = None
        self._shown_pointer: tuple[int, int] | None = None
        self._draws_pointer = pointer
        chosen = {"wait": wait, "guard": True, "every_motion": every_motion, "kiosk": kiosk,
                  "fingers": fingers, "pressure": pressure, "dither": dither}
        try:
            for name, text in (("set_device", device), ("set_connector", connector),
                               *(("add_input", path) for path in inputs)):
                if text is not None:
                    self._call(name, "r:s", c_text(text))
            if size:
                self._call("set_mode", "r:iii", *size, 0)
            if rotate is not None:
                self._call("set_rotation", "r:i", rotate)
            self._open(sum(FLAGS[name] for name in chosen if chosen[name]),
                       may_be_window=not (device or connector or inputs))
            self._catch_switches()
        except BaseException:
            self.close()
            raise

    def _call(self, name: str, types: str, *arguments: Any) -> Any:
        if self._handle is None:
            raise failure(errno.EBADF, "the screen is closed")
        try:
            return call("screen_" + name, f"{types[:2]}p{types[2:]}", self._handle, *arguments)
        except Error as error:
            text = call("screen_error", "s:p", self._handle).decode(errors="replace")
            raise failure(error.errno, text or str(error)) from None

    def _open(self, flags: int, may_be_window: bool) -> None:
        try:
            self._call("open", "r:u", flags)
        except Error:
            if not (may_be_window and os.environ.get("DISPLAY")):
                raise
            self._call("set_device", "r:s", b"window")
            self._call("open", "r:u", flags)

    def _catch_switches(self) -> None:
        """A console switch is SIGURG, and a thread that was already there, such as one of NumPy's,
        may be the one to get it. It is passed on to the thread that the library listens in."""
        if _is_main_thread() and signal.SIGURG in signal.pthread_sigmask(signal.SIG_BLOCK, []):
            self._wake_up = os.pipe2(os.O_NONBLOCK | os.O_CLOEXEC)
            self._old_handler = signal.signal(
                signal.SIGURG,
                lambda *_: signal.pthread_kill(threading.get_ident(), signal.SIGURG))

    def close(self) -> None:
        """Gives the display and the console back."""
        if self._wake_up:
            signal.signal(signal.SIGURG, self._old_handler)
        for fd in self._wake_up:
            os.close(fd)
        for canvas in self._canvases.values():
            canvas._handle = None
        call("screen_destroy", "v:p", self._handle)
        self._handle, self._wake_up = None, ()

    def __enter__(self) -> "Screen":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __str__(self) -> str:
        return str(self._call("describe", "s:").decode(errors="replace"))

    def _canvas(self, name: str) -> Canvas:
        handle = self._call(name, "p:")
        if name not in self._canvases:
            self._canvases[name] = Canvas._of_screen(handle)
        return self._canvases[name]

    @property
    def picture(self) -> Canvas:
        """What lasts from frame to frame."""
        return self._canvas("picture")

    def overlay(self) -> Canvas:
        """Begins a frame, and gives the canvas that draws over the picture for that frame only."""
        return self._canvas("overlay")

    def _show(self) -> None:
        if self._pointer:
            (x, y), cross = self._pointer, Canvas._of_screen(self._call("overlay", "p:"))
            with cross.saved(antialias="off", cap="square", dash=(), clip=None):
                cross._call("set_transform", "r:p", (ctypes.c_double * 6)(1, 0, 0, 1, 0, 0))
                for cross.color, cross.line_width in (("black", 3), ("white", 1)):
                    cross.lines([(x - 7, y, x + 7, y), (x, y - 7, x, y + 7)])
        self._shown_pointer = self._pointer
        self._call("present", "r:")

    def present(self) -> None:
        """Shows the frame. Ctrl-C is KeyboardInterrupt for a program that reads no events."""
        self._show()
        if self._has_quit and self._waiting and self._waiting[0].type == "quit":
            raise KeyboardInterrupt
        self._take_events()

    def request_frame(self) -> None:
        """Asks for one "frame" event, when the display can take a frame."""
        self._call("request_frame", "v:")

    def set_power(self, is_on: bool) -> None:
        self._call("set_power", "v:i", is_on)

    def set_brightness(self, share: float) -> None:
        self._call("set_brightness", "r:d", share)

    def button(self, name: str, x: float, y: float, width: float, height: float) -> None:
        """A press and release there, through the picture's transform, is a "click" of that name."""
        xs, ys = zip(*(self.picture._place(x + across - 0.5, y + down - 0.5)
                       for across in (0, width) for down in (0, height)))
        self._buttons.pop(name, None)
        self._buttons[name] = (min(xs), min(ys), max(xs), max(ys))

    def clear_buttons(self) -> None:
        self._buttons.clear()

    def _button_at(self, event: Event) -> str:
        return next((name for name, (left, top, right, foot) in reversed(self._buttons.items())
                     if left <= event.x < right and top <= event.y < foot), "")

    def _take_events(self) -> None:
        raw = _Raw()
        while not self._has_quit and self._call("wait", "r:pi", ctypes.byref(raw), 0):
            if raw.type >= len(TYPES):
                continue
            event = _event_of(raw)
            self._has_quit = event.type == "quit"
            if self._has_quit:
                self._waiting.clear()
            self._waiting.append(event)
            has_pointer = self._draws_pointer and event.pointer in ("mouse", "pen")
            self._pointer = (event.x, event.y) if has_pointer else None
            if event.type == "press" and event.name == "left":
                self._pressed = self._button_at(event)
            elif event.type == "cancel" or (event.type == "release" and event.name == "left"):
                if event.type == "release" and self._pressed == self._button_at(event) != "":
                    self._waiting.append(
                        dataclasses.replace(event, type="click", name=self._pressed))
                self._pressed = ""

    def fileno(self) -> int:
        """For a loop of your own: when it is readable, call wait(0) until that gives None."""
        return int(self._call("fd", "i:"))

    def _sleep(self, seconds: float | None) -> None:
        if not self._wake_up or not _is_main_thread():
            select.select([self], [], [], seconds)
            return
        old = signal.set_wakeup_fd(self._wake_up[1])
        try:
            if self._wake_up[0] in select.select([self.fileno(), self._wake_up[0]], [], [],
                                                 seconds)[0]:
                os.read(self._wake_up[0], 4096)
        finally:
            signal.set_wakeup_fd(old)

    def wait(self, timeout: float | None = None) -> Event | None:
        """The next event, or None after that many seconds."""
        end = None if timeout is None else time.monotonic() + timeout
        while not self._waiting:
            self._has_quit = False
            # A program with an overlay presents for itself, and this frame would lack that.
            if self._pointer != self._shown_pointer and "overlay" not in self._canvases:
                self._show()
            self._take_events()
            left = None if end is None else end - time.monotonic()
            if self._waiting:
                break
            if left is not None and left <= 0:
                return None
            self._sleep(left)
        return self._waiting.popleft()

    def events(self, tick: float | None = None) -> Iterator[Event]:
        """Until Ctrl-C, or the window is closed. A "tick" comes first, and every `tick` seconds."""
        due = time.monotonic()
        while True:
            event = self.wait(None if tick is None else max(due - time.monotonic(), 0))
            if event and event.type == "quit":
                return
            if event:
                yield event
            if tick is not None and time.monotonic() >= due:
                due = max(due + tick, time.monotonic())
                yield Event("tick")

    def __iter__(self) -> Iterator[Event]:
        return self.events()
