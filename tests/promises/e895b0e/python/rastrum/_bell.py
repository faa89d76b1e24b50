"""One descriptor that is readable when a screen has events, in C's queue or in Python's."""
import os
import select
from typing import Callable


class Bell:
    def __init__(self, screen_fd: int) -> None:
        self._epoll = select.epoll()
        self._pipe = os.pipe2(os.O_CLOEXEC)
        self._is_ringing = False
        self._epoll.register(screen_fd, select.EPOLLIN)
        self._epoll.register(self._pipe[0], select.EPOLLIN)

    def fileno(self) -> int:
        return self._epoll.fileno()

    def ring(self) -> None:
        if not self._is_ringing:
            os.write(self._pipe[1], b"!")
            self._is_ringing = True

    def hush(self) -> None:
        if self._is_ringing:
            self._is_ringing = False
            os.read(self._pipe[0], 64)

    def sleep(self, seconds: float | None) -> None:
        self._epoll.poll(seconds if seconds is None else min(seconds, 86400))

    def __del__(self, close: Callable[[int], None] = os.close) -> None:
        """Not when the screen is closed, since another thread may still be waking from sleep()."""
        for fd in getattr(self, "_pipe", ()):
            close(fd)
