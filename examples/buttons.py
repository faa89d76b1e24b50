#!/usr/bin/env python3
"""A touch panel: each button toggles when tapped. Arguments are passed on to `rastrum draw`."""
import subprocess
import sys

NAMES = ["Pump", "Fan", "Light", "Heat"]
WIDTH, HEIGHT = 320, 240


def frame(states: list[bool]) -> str:
    lines = [f"size {WIDTH} {HEIGHT}", "clear #101418", "antialias area", "align center",
             "textsize 20", "width 2.2"]
    for index, name in enumerate(NAMES):
        x, y = index % 2 * WIDTH // 2, index // 2 * HEIGHT // 2
        lines += ["color #2f6fc4" if states[index] else "color #323b46",
                  f"fill rect {x + 8} {y + 8} {WIDTH // 2 - 16} {HEIGHT // 2 - 16}",
                  "color white", f'text {x + WIDTH // 4} {y + HEIGHT // 4 + 10} "{name}"']
    return "\n".join(lines) + "\npresent\n"


def main() -> int:
    states = [False] * len(NAMES)
    with subprocess.Popen(["rastrum", "draw", "--events", *sys.argv[1:]], text=True,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE) as screen:
        assert screen.stdin and screen.stdout
        print(frame(states), file=screen.stdin, flush=True)
        for event in screen.stdout:
            kind, *rest = event.split()
            if kind == "press" and 0 <= int(rest[0]) < WIDTH and 0 <= int(rest[1]) < HEIGHT:
                index = int(rest[1]) * 2 // HEIGHT * 2 + int(rest[0]) * 2 // WIDTH
                states[index] = not states[index]
                print(frame(states), file=screen.stdin, flush=True)
    return screen.returncode


if __name__ == "__main__":
    sys.exit(main())
