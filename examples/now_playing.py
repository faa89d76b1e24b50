#!/usr/bin/env python3
"""A music player's screen, with made-up tracks. An argument names the device."""
import pathlib
import sys

import rastrum

COVER = pathlib.Path(__file__).with_name("cover.svg")
TRACKS = (("The Long Way Round the Harbour, Past the Lighthouse and Home Again", "Low Tide Trio"),
          ("Night Train", "The Signal Boxes"))
SECONDS, TICK = 200, 0.05
ticks, volume, is_held = 0, 60, False


def draw(screen: rastrum.Screen) -> None:
    track, played = divmod(ticks * TICK, SECONDS)
    title, artist = TRACKS[int(track) % len(TRACKS)]
    page = screen.picture
    page.fit(800, 480)
    page.clear("#12141c")
    with page.saved(opacity=min(played, 1), image_fit="cover"):
        page.image(40, 60, COVER, 280, 280, radius=20)

    page.antialias, page.font, page.font_size = "fast", "sans-serif:bold", 36
    with page.saved(text_valign="bottom"):
        page.textbox(352, 60, 408, 140, title)
    page.font, page.font_size, page.color = "sans-serif:fontfeatures=tnum", 26, "#9aa6b2"
    page.textbox(352, 212, 408, 40, artist)
    page.font_size, page.text_valign = 20, "middle"
    page.text(352, 328, f"{int(played) // 60}:{int(played) % 60:02}")
    page.text(40, 410, "Volume")

    for x, y, width, share in ((352, 296, 408, int(played) / SECONDS),
                               (150, 406, 610, volume / 100)):
        page.color = "#2a3440"
        page.rect(x, y, width, 8, 4, fill=True)
        page.color = "#ff9f5a"
        page.rect(x, y, round(width * share), 8, 4, fill=True)
    page.color = "white"
    page.circle(150 + 6.1 * volume, 409.5, 18 if is_held else 13, fill=True)
    screen.button("volume", 150, 380, 610, 60, track=True)
    screen.present()


with rastrum.Screen(sys.argv[1] if sys.argv[1:] else None) as screen:
    for event in screen.events(tick=TICK):
        if event.type in ("down", "slide", "up"):
            volume, is_held = event.percent_x, event.type != "up"
        elif event.type == "tick":
            ticks += 1
            draw(screen)
