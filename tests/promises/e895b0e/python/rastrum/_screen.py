"""A screen, and the wait for its events."""
import collections
import ctypes
import errno
import os
import time
from typing import Any, Iterator, Sequence

from ._bell import Bell
from ._canvas import Canvas
from ._events import TYPES, Button, Buttons, Event, RawEvent, enqueue, event_of
from ._handle import Handle, Local, Part
from ._library import Error, c_text, call, failure, made

FLAGS = {"wait": 1 << 0, "guard": 1 << 2, "every_motion": 1 << 4, "kiosk": 1 << 5,
         "fingers": 1 << 6, "pressure": 1 << 7, "dither": 1 << 8, "interruptible": 1 << 9}
MOST_THREADS = 4
PATIENCE_MS = 3000  # for which a Ctrl-C waits to be read, once the program reads events

_open_screens: set["Screen"] = set()  # a screen stays up, whether or not the program keeps it


class Screen(Local):
    """A display and its input devices; use it in `with`. On a desktop it is a window."""

    def __init__(self, device: str | None = None, size: tuple[int, int] | None = None, *,
                 connector: str | None = None, rotate: int | None = None,
                 inputs: Sequence[str] = (), wait: bool = False, kiosk: bool = False,
                 dither: bool = False, fingers: bool = False, pressure: bool = False,
                 every_motion: bool = False, pointer: bool = True) -> None:
        self._handle = Handle(made(call("screen_new"), "Screen"), "screen")
        self._waiting: collections.deque[Event] = collections.deque()
        self._buttons = Buttons()
        self._bell: Bell | None = None
        self._has_quit = self._reads_events = False
        self._canvases: dict[str, Canvas] = {}
        self._pointer: tuple[int, int] | None = None
        self._shown_pointer: tuple[int, int] | None = None
        self._draws_pointer = pointer
        chosen = {"wait": wait, "guard": True, "every_motion": every_motion, "kiosk": kiosk,
                  "fingers": fingers, "pressure": pressure, "dither": dither, "interruptible": True}
        try:
            for name, text in (("set_device", device), ("set_connector", connector),
                               *(("add_input", path) for path in inputs)):
                if text is not None:
                    self._call(name, c_text(text))
            if size:
                self._call("set_mode", *size, 0)
            if rotate is not None:
                self._call("set_rotation", rotate)
            self._open(sum(FLAGS[name] for name in chosen if chosen[name]),
                       may_be_window=not (device or connector or inputs))
            self._call("set_patience", 0)
            self._bell = Bell(self._call("fd"))
            self.picture._call("set_threads",
                               min(len(os.sched_getaffinity(0)), MOST_THREADS))
            _open_screens.add(self)
        except BaseException:
            self.close()
            raise

    def _call(self, name: str, *arguments: Any) -> Any:
        with self._handle.lock:
            try:
                return self._handle.call("screen_" + name, *arguments)
            except Error as error:
                text = self._handle.call("screen_error").decode(errors="replace")
                raise failure(error.errno, text or str(error)) from None

    def _open(self, flags: int, may_be_window: bool) -> None:
        while True:
            try:
                self._call("open", flags)
                return
            except Error as error:
                if error.errno == errno.EINTR:  # and the signal's handler has not raised
                    continue
                if not (may_be_window and os.environ.get("DISPLAY")):
                    raise
            self._call("set_device", b"window")
            may_be_window = False

    def close(self) -> None:
        """Gives the display and the console back."""
        with self._handle.lock:
            if self._bell:
                self._bell.ring()  # for a thread that is waiting
            self._bell = None
            self._handle.close()
            _open_screens.discard(self)

    def __enter__(self) -> "Screen":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __str__(self) -> str:
        return str(self._call("describe").decode(errors="replace"))

    def _canvas(self, name: str) -> Canvas:
        with self._handle.lock:
            part = Part(self._call(name), self._handle)
            return self._canvases.setdefault(name, Canvas._of_screen(part))

    @property
    def picture(self) -> Canvas:
        """What lasts from frame to frame."""
        return self._canvas("picture")

    def overlay(self) -> Canvas:
        """Begins a frame, and gives the canvas that draws over the picture for that frame only."""
        return self._canvas("overlay")

    def _show(self) -> None:
        if self._pointer:
            x, y = self._pointer
            cross = Canvas._of_screen(Part(self._call("overlay"), self._handle))
            with cross.saved(antialias="off", cap="square", dash=(), clip=None, opacity=1):
                cross._call("set_transform", (ctypes.c_double * 6)(1, 0, 0, 1, 0, 0))
                for cross.color, cross.line_width in (("black", 3), ("white", 1)):
                    cross.lines([(x - 7, y, x + 7, y), (x, y - 7, x, y + 7)])
        self._shown_pointer = self._pointer
        self._call("present")

    def present(self) -> None:
        """Shows the frame. Ctrl-C is KeyboardInterrupt for a program that reads no events."""
        with self._handle.lock:
            self._show()
            was_asked_to_quit = self._has_unread_quit()
            self._take_events()
            if self._has_unread_quit() and (was_asked_to_quit or not self._reads_events):
                raise KeyboardInterrupt

    def _has_unread_quit(self) -> bool:
        return bool(self._waiting) and self._waiting[0].type == "quit"

    def request_frame(self) -> None:
        """Asks for one "frame" event, when the display can take a frame."""
        self._call("request_frame")

    def set_power(self, is_on: bool) -> None:
        self._call("set_power", is_on)

    def set_brightness(self, share: float) -> None:
        self._call("set_brightness", share)

    def button(self, name: str, x: float, y: float, width: float, height: float, *,
               track: bool = False) -> None:
        """A press and release there, through the picture's transform, is a "click" of that name.
        A tracked one also gives "down", "slide" and "up"."""
        with self._handle.lock:
            xs, ys = zip(*(self.picture._place(x + across - 0.5, y + down - 0.5)
                           for across in (0, width) for down in (0, height)))
            self._buttons.add(Button(name, min(xs), min(ys), max(xs), max(ys), track))

    def clear_buttons(self) -> None:
        with self._handle.lock:
            self._buttons.all.clear()

    def _take_events(self) -> None:
        raw = RawEvent()
        while not self._has_quit and self._call("wait", ctypes.byref(raw), 0):
            if raw.type >= len(TYPES):
                continue
            event = event_of(raw, self._canvases["picture"]._on_page(raw.x, raw.y))
            self._has_quit = event.type == "quit"
            if self._has_quit:
                self._waiting.clear()
            for one in (event, *self._buttons.follow(event)):
                enqueue(self._waiting, one)
            has_pointer = self._draws_pointer and event.pointer in ("mouse", "pen")
            self._pointer = (event.x, event.y) if has_pointer else None
        if self._waiting:
            self._live_bell().ring()

    def _live_bell(self) -> Bell:
        if not self._bell:
            raise failure(errno.EBADF, "the screen is closed")
        return self._bell

    def _start_reading_events(self) -> None:
        if not self._reads_events:
            self._call("set_patience", PATIENCE_MS)
            self._reads_events = True

    def fileno(self) -> int:
        """For a loop of your own: when it is readable, call wait(0) until that gives None."""
        self._start_reading_events()
        return self._live_bell().fileno()

    def _next_event(self) -> Event | None:
        if not self._waiting:
            self._has_quit = False
            self._take_events()
        # A program with an overlay presents for itself, and this frame would lack that.
        if (not self._waiting and self._pointer != self._shown_pointer
                and "overlay" not in self._canvases):
            self._show()
            self._take_events()
        event = self._waiting.popleft() if self._waiting else None
        if not self._waiting and self._bell:
            self._bell.hush()
        return event

    def wait(self, timeout: float | None = None) -> Event | None:
        """The next event, or None after that many seconds. Other threads may draw meanwhile."""
        end = None if timeout is None else time.monotonic() + timeout
        self._start_reading_events()
        while True:
            with self._handle.lock:
                event = self._next_event()
                left = None if end is None else end - time.monotonic()
                if event or (left is not None and left <= 0):
                    return event
                bell = self._live_bell()
            bell.sleep(left)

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


def _leave_to_parent() -> None:
    """A forked child lets go of the devices, and leaves the display and the console alone."""
    for screen in list(_open_screens):
        screen._bell = None
        screen.close()


os.register_at_fork(after_in_child=_leave_to_parent)
