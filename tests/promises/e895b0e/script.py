"""Uses what this release's Python package added, and prints a checksum after each step."""
import pathlib
import zlib

import rastrum

WORDS = "Pump 2 is running at 21.5 litres a minute"

with rastrum.Screen("memory", (200, 120)) as screen:
    for page in (rastrum.Canvas(200, 120), screen.picture):
        page.clear("#102030")
        page.antialias, page.font, page.font_size = "fast", "DejaVu Sans", 14
        with page.saved(color="gold", opacity=0.4):
            page.chart(5, 5, 190, 50, [3, 1, 4, 1, 5], range=(0, 10), fill=True)
        with page.saved(text_valign="bottom", text_fit="shrink"):
            page.textbox(5, 5, 90, 36, WORDS)
        layout = page.measure_box(WORDS, 90)
        print(zlib.crc32(page.tobytes()), layout.line_count, layout.is_cut, page.metrics().ascent)
        page.image_fit = "cover"
        page.image(5, 65, "logo.png", 60, 40, radius=9)
        page.image_fit, page.image_filter = "contain", "nearest"
        page.image(70, 65, pathlib.Path("logo.png").read_bytes(), 60, 40)
        print(zlib.crc32(page.tobytes()), page.image_fit, page.opacity)
    screen.button("level", 0, 0, 100, 10, track=True)
    screen.present()
    screen.request_frame()
    print(screen, screen.wait(5).type)
