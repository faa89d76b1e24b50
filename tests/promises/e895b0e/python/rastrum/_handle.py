"""C objects, held so that no thread, signal handler, copy or fork can use one that has gone."""
import errno
import os
import sys
import threading
import weakref
from typing import Any, Callable, NoReturn

from ._library import call, failure

_handles: "weakref.WeakSet[Handle]" = weakref.WeakSet()


class Handle:
    """Owns a pointer, and lends it to one thread at a time."""

    def __init__(self, pointer: int, kind: str, keeps: object = None) -> None:
        self.lock = threading.RLock()
        self.is_closed = False
        self._pointer: int | None = pointer
        self._kind = kind
        self._keeps = keeps  # memory that the C object points into
        self._users = 0
        _handles.add(self)

    def lend(self, use: Callable[[int], Any]) -> Any:
        with self.lock:
            self._users += 1
            try:
                if self.is_closed or self._pointer is None:
                    raise failure(errno.EBADF, f"the {self._kind} is closed")
                return use(self._pointer)
            finally:
                self._users -= 1
                if self.is_closed:
                    self.close()

    def call(self, name: str, *arguments: Any) -> Any:
        """Calls a function whose first argument is this object."""
        return self.lend(lambda own: call(name, own, *arguments))

    def close(self) -> None:
        """A signal handler may close what its thread has borrowed. That waits for its return."""
        with self.lock:
            self.is_closed = True
            if self._users == 0:
                pointer, self._pointer = self._pointer, None
                call(self._kind + "_destroy", pointer)

    def forget_other_threads(self) -> None:
        """In a forked child, what another thread was using may be half changed."""
        if self.lock.acquire(blocking=False):
            self.lock.release()
            return
        self.lock, self._users, self.is_closed = threading.RLock(), 0, True
        if self._kind != "screen":  # a child's screen only has descriptors to close
            self._pointer = None

    def __del__(self, is_finalizing: Callable[[], bool] = sys.is_finalizing) -> None:
        if not is_finalizing():
            self.close()


class Part:
    """A pointer that lasts as long as its owner, and shares that one's lock."""

    def __init__(self, pointer: int, owner: Handle) -> None:
        self._pointer, self._owner = pointer, owner

    @property
    def lock(self) -> threading.RLock:
        return self._owner.lock

    def lend(self, use: Callable[[int], Any]) -> Any:
        return self._owner.lend(lambda _: use(self._pointer))

    def call(self, name: str, *arguments: Any) -> Any:
        return self.lend(lambda own: call(name, own, *arguments))


class Local:
    """Has a Handle, and so belongs to this process."""
    __slots__ = ()

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"a rastrum.{type(self).__name__} cannot be copied or sent to another "
                        "process; send what it was made from, or a canvas's to_pillow()")


class Constant(Local):
    """Never changes, and so is its own copy."""

    def __copy__(self) -> "Constant":
        return self

    def __deepcopy__(self, memo: object) -> "Constant":
        return self


def _after_fork() -> None:
    for handle in list(_handles):
        handle.forget_other_threads()


os.register_at_fork(after_in_child=_after_fork)
