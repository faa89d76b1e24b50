"""Draws on a Linux screen with no X or Wayland, or in memory. docs/python.md is the manual.

    with rastrum.Screen() as screen:
        screen.picture.line(10, 10, 200, 120)
        screen.present()
        for event in screen:
            print(event)
"""
from ._canvas import Canvas
from ._events import Event
from ._library import ArgumentError, Error
from ._media import Font, Image
from ._path import Path
from ._screen import Screen

__all__ = ["ArgumentError", "Canvas", "Error", "Event", "Font", "Image", "Path", "Screen"]
