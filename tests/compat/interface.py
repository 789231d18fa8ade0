"""Describes what a script can rely on: each command's options, and the keys of its JSON.

Usage: interface.py PROGRAM FOLDER > FOLDER/interface.json, once for each release.
"""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

SMALL = "--size 32x24"
RUNS = [
    "info teapot",
    "info curves",
    "info column",
    "eval teapot --at 0.3,0.4",
    "eval knot --at 0.3",
    f"render teapot {SMALL} -o a.png",
    f"render teapot {SMALL} --reference a.png",
    "diff a.png a.png",
    f"verify teapot {SMALL}",
    f"verify knot {SMALL}",
    f"bench teapot {SMALL} --levels 1,adaptive --frames 1",
    "export sphere --level 2 -o a.obj",
]


def output(*command: str, folder: str | None = None) -> str:
    return subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True).stdout


def keys(value: Any, path: str = "") -> set[str]:
    """Such as 'rows[].triangles: number'. A key that holds null has only its name."""
    if isinstance(value, dict):
        return {key for name, item in value.items() for key in keys(item, f"{path}.{name}")}
    if isinstance(value, list):
        return {path}.union(*(keys(item, f"{path}[]") for item in value))
    kind = "number" if type(value) in (int, float) else type(value).__name__
    return {path[1:] if value is None else f"{path[1:]}: {kind}"}


def describe(program: str) -> dict[str, list[str]]:
    found = {}
    for name in re.findall(r"^  (\w+)  ", output(program, "help"), re.M):
        if name != "help":
            flags = re.findall(r"^  (?:(-\w), )?(--[\w-]+)", output(program, "help", name), re.M)
            found[f"help {name}"] = sorted({flag for pair in flags for flag in pair if flag})
    with tempfile.TemporaryDirectory() as folder:
        for run in RUNS:
            report = json.loads(output(program, *run.split(), "--json", folder=folder))
            found[run] = sorted(key.lstrip(".") for key in keys(report))
    return found


def describe_models(program: str, release: Path) -> dict[str, Any]:
    """The counts and sizes of each stored model."""
    wanted = "surfaces", "curves", "patches", "area", "bounds"
    found = {}
    for path in sorted(release.glob("models/*.patch")):
        info = json.loads(output(program, "info", str(path), "--json", "--strict"))
        found[path.name] = {key: info[key] for key in wanted}
    return found


if __name__ == "__main__":
    whole = {**describe(sys.argv[1]), **describe_models(sys.argv[1], Path(sys.argv[2]))}
    lines = [f"{json.dumps(name)}: {json.dumps(value)}" for name, value in whole.items()]
    print("{\n" + ",\n".join(lines) + "\n}")
