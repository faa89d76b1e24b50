"""Times `rastrum draw` on a million short lines beside mawk adding up the same numbers."""
import random
import subprocess
import sys
import tempfile
import time


def seconds(command: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def main() -> None:
    chance = random.Random(1)
    with tempfile.NamedTemporaryFile("w") as file:
        print("size 1920 1080", file=file)
        for _ in range(1000000):
            x, y = chance.randrange(16, 1904), chance.randrange(16, 1064)
            print("line", x, y, x + chance.randint(-16, 16), y + chance.randint(-16, 16), file=file)
        file.flush()
        commands = ([sys.argv[1], "draw", file.name, "-o", "-"],
                    ["mawk", "{ sum += $2 + $3 + $4 + $5 } END { print sum }", file.name])
        rounds = [[seconds(each) for each in commands] for _ in range(5)]
    ours, theirs = (min(times[which] for times in rounds) for which in (0, 1))
    print(f"\n## Reading\n\nA million short lines to a PNG take {ours * 1000:.0f} ms, and mawk "
          f"adds them up in {theirs * 1000:.0f} ms: **{theirs / ours:.2f}x**.")


if __name__ == "__main__":
    main()
