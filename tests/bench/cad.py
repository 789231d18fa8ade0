"""Times tesspot and F3D from a STEP or IGES file to a PNG. Usage: cad.py TESSPOT FILE...

It needs a display for F3D, whose start is not timed. Each program draws with its own defaults.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time

ROUNDS = 2


def seconds(command: list[str], picture: str) -> float:
    start = time.monotonic()
    subprocess.run(command, capture_output=True, check=False)
    taken = time.monotonic() - start
    if not os.path.exists(picture):
        sys.exit(f"{command[0]} made no picture of {command[-1]}")
    os.remove(picture)
    return taken


def race(program: str, path: str, picture: str) -> tuple[float, float]:
    """The least of each one's times; they take turns."""
    ours = [program, "render", "--size", "1280x720", "-o", picture, path]
    theirs = ["f3d", "--resolution=1280,720", "--up=+Z", f"--output={picture}", path]
    rounds = [(seconds(ours, picture), seconds(theirs, picture)) for _ in range(ROUNDS)]
    return min(first for first, _ in rounds), min(second for _, second in rounds)


def print_row(name: str, ours: float, theirs: float) -> None:
    print(f"{name:32} {ours:10.2f} {theirs:8.2f} {ours / theirs:6.2f}", flush=True)


def main(program: str, *paths: str) -> None:
    print(f"{'file':32} {'tesspot, s':>10} {'F3D, s':>8} {'ratio':>6}")
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for path in paths:
            rows.append(race(program, os.path.abspath(path), os.path.join(folder, "out.png")))
            print_row(os.path.basename(path), *rows[-1])
    print_row("all", sum(ours for ours, _ in rows), sum(theirs for _, theirs in rows))
    ratios = [ours / theirs for ours, theirs in rows]
    faster = sum(ratio <= 1 for ratio in ratios)
    print(f"median ratio {statistics.median(ratios):.2f}; no slower on {faster} of {len(rows)}")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
