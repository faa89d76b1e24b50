"""Turns the benchmark's tables into a drawing of their ratios:

    python3 bench/chart.py <docs/speed.md | rastrum draw -o docs/images/speed.png
"""
import math
import re
import sys

Rows = dict[str, list[float]]

WIDTH, HEIGHT = 980, 440
TOP, BOTTOM = 104, 408
AXIS_LENGTH = 290
BAR = 17
INK, FAINT, RULE, PAPER = "#e8ecf0", "#9aa4ae", "#333a42", "#101418"
SERIES_COLORS = "#56b4e9", "#ffa733"


def read_ratios(page: str, heading: str) -> Rows:
    """The bold figures in each row of the table under a heading."""
    section = page.partition(f"## {heading}\n")[2].partition("\n## ")[0]
    rows = {line.split("|")[1].strip(): [float(x) for x in re.findall(r"\*\*([\d.]+)x", line)]
            for line in section.splitlines() if line.startswith("|") and "**" in line}
    if not rows or not all(rows.values()):
        sys.exit(f'no ratios under "{heading}"; give this the output of scripts/bench, '
                 "run with at least one peer installed")
    return rows


def text(x: float, y: float, words: str, color: str, size: int = 12, align: str = "left") -> None:
    print(f'color {color}\ntextsize {size}\nalign {align}\ntext {x:.0f} {y:.0f} "{words}"')


def rectangle(x: float, y: float, width: float, height: float, color: str) -> None:
    print(f"color {color}\nfill rect {x:.0f} {y:.0f} {width:.0f} {height:.0f}")


def panel(left: int, title: str, series: list[str], rows: Rows, most: int) -> None:
    unit, pitch = AXIS_LENGTH / most, (BOTTOM - TOP) / len(rows)
    step = math.ceil(most / 6)

    text(left, TOP - 36, title, INK, 13)
    for index, name in enumerate(series):
        text(left + index * 150, TOP - 12, name, SERIES_COLORS[index])
    for times in range(step, most + 1, step):
        rectangle(left + times * unit, TOP, 1, BOTTOM - TOP, RULE)
        text(left + times * unit, BOTTOM + 20, f"{times}×", FAINT, align="center")
    for row, (name, ratios) in enumerate(rows.items()):
        middle = round(TOP + (row + 0.5) * pitch)
        text(left - 10, middle + 5, name, INK, align="right")
        for index, ratio in enumerate(ratios):
            top, end = middle - BAR - 1 + index * (BAR + 2), left + ratio * unit
            rectangle(end, top, 40, BAR, PAPER)  # hides the rule behind the figure
            rectangle(left, top, end - left, BAR, SERIES_COLORS[index])
            text(end + 6, top + 14, f"{ratio:.1f}", SERIES_COLORS[index])


def main() -> None:
    page = sys.stdin.read()
    aliased = read_ratios(page, "Aliased lines")
    smooth: Rows = {}
    for name, ratios in read_ratios(page, "Area-sampled lines").items():
        smooth.setdefault(name.partition(",")[0], []).extend(ratios)
    most = math.ceil(max(max(ratios) for ratios in (*aliased.values(), *smooth.values())))

    print(f"rastrum 1\nsize {WIDTH} {HEIGHT}\nclear {PAPER}\nantialias area\nwidth 1.2")
    text(20, 32, "Times the speed of the fastest of SDL2, OpenCV, AGG, libgd and cairo", INK, 15)
    panel(200, "Aliased lines", ["one call each", "a batch, two threads"], aliased, most)
    panel(630, "Area-sampled lines", ["1 wide", "5 wide"], smooth, most)


if __name__ == "__main__":
    main()
