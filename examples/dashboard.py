#!/usr/bin/env python3
"""A greenhouse's panel, with made-up readings. An argument names the device."""
import pathlib
import random
import sys

import rastrum

LOGO = rastrum.Image(pathlib.Path(__file__).with_name("logo.png"))
BUTTONS = {"Fan": (24, 384, 368, 72), "Heater": (408, 384, 368, 72)}
is_on, celsius = {"Fan": False, "Heater": True}, 21.0
ppm = [random.gauss(640 + 3 * age, 8) for age in range(48)]


def draw(screen: rastrum.Screen) -> None:
    def text(x: int, y: int, words: str, size: int, color: str = "white", **pen: str) -> None:
        with page.saved(text_size=size, color=color, **pen):
            page.text(x, y, words)

    page = screen.picture
    page.fit(800, 480)
    page.clear("#10151b")
    page.image(24, 18, LOGO, 48)
    page.antialias, page.font, page.color = "fast", "sans-serif", "#1b232c"
    page.rect(24, 84, 300, 280, 16, fill=True)
    page.rect(340, 84, 436, 280, 16, fill=True)
    page.color, page.line_width = "#2a3440", 20
    page.arc(174, 232, 108, 135, 405)
    page.linear_gradient(66, 0, 282, 0, "#3aa0ff", "#4ade9a", "#ffb347")
    page.arc(174, 232, 108, 135, 135 + celsius / 40 * 270)
    page.line_width = 3
    page.linear_gradient(0, 220, 0, 344, "#4ade9a70", "#4ade9a00")
    page.chart(364, 228, 388, 116, ppm, fill=True)
    page.color = "#4ade9a"
    page.chart(364, 228, 388, 116, ppm)
    text(86, 55, "Greenhouse", 24, font="sans-serif:bold")
    text(364, 204, f"{ppm[-1]:.0f}", 54, font="sans-serif:bold")
    text(364, 128, "CO₂, ppm", 18, "#9aa6b2")
    page.text_align = "center"
    text(174, 246, f"{celsius:.1f}°", 34)
    text(174, 334, "Air", 18, "#9aa6b2")
    for name, box in BUTTONS.items():
        page.color = "#17855c" if is_on[name] else "#2a3440"
        page.rect(*box, 16, fill=True)
        text(box[0] + 184, 431, f"{name} {'on' if is_on[name] else 'off'}", 22)
        screen.button(name, *box)
    screen.present()


with rastrum.Screen(sys.argv[1] if sys.argv[1:] else None) as screen:
    for event in screen.events(tick=1):
        if event.type == "click":
            is_on[event.name] = not is_on[event.name]
        elif event.type == "tick":
            celsius += (18 + 10 * is_on["Heater"] - 4 * is_on["Fan"] - celsius) / 24
            ppm = [*ppm[-47:], random.gauss(ppm[-1] + (880 - 440 * is_on["Fan"] - ppm[-1]) / 24, 8)]
        if event.type in ("click", "tick", "resize"):
            draw(screen)
