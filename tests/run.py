"""Runs the test classes named, or all, two at a time, and ends with the count."""
import concurrent.futures
import os
import pathlib
import re
import subprocess
import sys
import unittest

HERE = pathlib.Path(__file__).resolve().parent


def classes_of(suite):
    for test in suite:
        if isinstance(test, unittest.TestSuite):
            yield from classes_of(test)
        else:
            yield test.id().rsplit(".", 1)[0]


def run(name):
    done = subprocess.run([sys.executable, "-m", "unittest", name], cwd=HERE, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    ran = re.search(r"^Ran (\d+) .*", done.stdout, re.M)
    # A skipped test counts as a failure.
    bad = sum(map(int, re.findall(r"(?:failures|errors|skipped)=(\d+)", done.stdout[-80:])))
    bad = max(bad, done.returncode != 0)
    print(f"FAILED {name}\n{done.stdout}" if bad else f"ok     {name}: {ran[0]}", flush=True)
    return max(int(ran[1]) - bad, 0) if ran else 0, bad


def main():
    os.chdir(HERE)
    names = sys.argv[1:] or dict.fromkeys(classes_of(unittest.TestLoader().discover(".")))
    with concurrent.futures.ThreadPoolExecutor(2) as pool:
        passed, failed = map(sum, zip(*pool.map(run, names)))
    print(f"{passed} passed, {failed} failed")
    return failed > 0


if __name__ == "__main__":
    sys.exit(main())
