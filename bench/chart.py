"""Turns the benchmark's tables into a drawing of their ratios:

    python3 bench/chart.py <docs/speed.md | rastrum draw -o docs/images/speed.png
"""
import math
import sys

Rows = dict[str, list[float]]

WIDTH, HEIGHT = 980, 490
TOP, BOTTOM = 84, 458
AXIS_LENGTH, MARKS = 310, (0.5, 1, 2, 4, 8, 16, 32)
BAR = 12
INK, FAINT, RULE, PAPER = "#e8ecf0", "#9aa4ae", "#333a42", "#101418"
SERIES_COLORS = "#56b4e9", "#ffa733"


def read_ratios(page: str, heading: str, columns: list[str]) -> Rows:
    """Those columns of the table under a heading, without its mean."""
    section = page.partition(f"## {heading}\n")[2].partition("\n## ")[0]
    section = next((block for block in section.split("\n\n") if f"| {columns[0]} |" in block), "")
    table = [[cell.strip() for cell in line.split("|")[1:-1]]
             for line in section.splitlines() if line.startswith("| ") and "**" not in line]
    if not table or "nan" in section.split():
        sys.exit(f'no ratios under "{heading}"; give this the output of '
                 "scripts/bench --install-peers")
    places = [table[0].index(column) for column in columns]
    return {row[0]: [float(row[place].rstrip("x")) for place in places] for row in table[1:]}


def text(x: float, y: float, words: str, color: str, size: int = 10, align: str = "left") -> None:
    print(f'color {color}\ntextsize {size}\nalign {align}\ntext {x:.0f} {y:.0f} "{words}"')


def rectangle(x: float, y: float, width: float, height: float, color: str) -> None:
    print(f"color {color}\nfill rect {x:.0f} {y:.0f} {width:.0f} {height:.0f}")


def panel(left: int, title: str, series: list[str], rows: Rows) -> None:
    """The scale is logarithmic, so a bar to the left of 1 is a loss."""
    def place(ratio: float) -> float:
        return left + AXIS_LENGTH * math.log(ratio / MARKS[0]) / math.log(MARKS[-1] / MARKS[0])

    pitch = (BOTTOM - TOP) / len(rows)
    text(left - 110, TOP - 50, title, INK, 12)
    for index, name in enumerate(series):
        text(left - 110 + index * 150, TOP - 22, name, SERIES_COLORS[index])
    for times in MARKS:
        rectangle(place(times), TOP, 1, BOTTOM - TOP, FAINT if times == 1 else RULE)
        text(place(times), BOTTOM + 20, f"{times}×", FAINT, align="center")
    for row, (name, ratios) in enumerate(rows.items()):
        middle = round(TOP + (row + 0.5) * pitch)
        text(left - 10, middle + 5, name, INK, align="right")
        for index, ratio in enumerate(ratios):
            top = middle - BAR - 1 + index * (BAR + 2)
            start, end = sorted((place(1), place(ratio)))
            rectangle(end + 1, top, 36, BAR, PAPER)  # hides the rule behind the figure
            rectangle(start, top, max(end - start, 1), BAR, SERIES_COLORS[index])
            text(end + 6, top + 10, f"{ratio:.1f}", SERIES_COLORS[index], 8)


def main() -> None:
    page = sys.stdin.read()
    aliased = read_ratios(page, "Aliased lines", ["picture", "picture, batch"])
    scenes = read_ratios(page, "Scenes", ["fast", "area"])

    print(f'rastrum 1\nsize {WIDTH} {HEIGHT}\nclear {PAPER}\nantialias area\nfont "sans-serif"')
    panel(150, "Aliased lines, against the fastest of five libraries",
          ["one call each", "a batch"], aliased)
    panel(630, "Anti-aliased scenes, against AGG", ["antialias fast", "antialias area"], scenes)


if __name__ == "__main__":
    main()
