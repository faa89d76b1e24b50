"""Uses this release's Python package, and prints a checksum after each step."""
import zlib

import rastrum

with rastrum.Screen("memory", (200, 120)) as screen:
    for page in (rastrum.Canvas(200, 120), screen.picture):
        page.fit(100, 60)
        page.clear("#102030")
        page.antialias, page.font, page.line_width = "fast", "DejaVu Sans", 2
        page.radial_gradient(50, 30, 40, "gold", (0, 90, 255, 128))
        page.rect(4, 4, 92, 52, 6, fill=True)
        print(zlib.crc32(page.tobytes()))
        with page.saved(color="lime", dash=(3, 2), text_align="center", text_size=9):
            page.chart(10, 30, 80, 20, [3, 1, 4, 1, 5])
            page.text(50, 20, "21.5°")
            page.path("M5 5h20v9z")
        page.lines([(0, 0, 99, 59), (0, 59, 99, 0)])
        page.image(70, 5, rastrum.Image("logo.png"), 20)
        print(zlib.crc32(page.tobytes()), round(page.measure("Wave"), 3), page.pixel(100, 30))
    screen.button("ok", 0, 0, 10, 10)
    screen.present()
    screen.request_frame()
    print(screen, screen.wait(5).type, rastrum.Event("tick").x)
