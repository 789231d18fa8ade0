"""Runs every command of the README and the manual, in order. Usage: manual.py SOURCE PREFIX

It works in the current folder, with the tesspot installed under PREFIX, and needs a display.
A block whose first line is a comment with a file's name is written to that file. A command that is
meant to fail says "# exits with N".
"""

import os
import re
import shutil
import subprocess
import sys
import time
from pathlib import Path
from typing import Iterator

PATIENCE = 300  # seconds
COMMANDS = "render verify test bench diff info eval export convert warp devices help --version"
# These build the project, as the tests of the installation do.
BUILDING = re.compile(r"meson |\./dev (?!run\b)|export ")


def pages(source: Path) -> list[Path]:
    """In the order of the README's links."""
    readme = source / "README.md"
    listed = re.findall(
        r"\]\((docs/[\w-]+\.md)\)", readme.read_text("utf-8").split("## The manual")[1]
    )
    unlisted = set(source.glob("docs/*.md")) - {source / name for name in listed}
    if unlisted:
        sys.exit(f"the README does not list {unlisted}")
    return [readme, *(source / name for name in listed)]


def commands(page: Path) -> Iterator[str]:
    blocks = re.findall(r"^```(\w*)\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)
    for language, text in blocks:
        name = re.match(r"# ([\w-]+\.\w+)\b", text)
        if language == "sh":
            yield from text.replace("\\\n", " ").splitlines()
        elif name:
            Path(name[1]).write_text(text, "utf-8")


def opens_window(command: str) -> bool:
    words = command.split("#")[0].split()
    return words[0] == "tesspot" and (len(words) == 1 or words[1] not in COMMANDS.split())


def look_at(command: str) -> None:
    """Its window must open, and it must complain of no file."""
    viewer = subprocess.Popen(["bash", "-c", f"exec {command}"], stderr=subprocess.PIPE, text=True)
    search = ["xdotool", "search", "--all", "--pid", str(viewer.pid), "--name", " - tesspot$"]
    deadline = time.monotonic() + PATIENCE
    shown = False
    while not shown and viewer.poll() is None and time.monotonic() < deadline:
        time.sleep(0.1)
        shown = subprocess.run(search, capture_output=True, check=False).returncode == 0
    viewer.kill()
    complaints = viewer.communicate()[1]
    if not shown or "cannot" in complaints:
        sys.exit(f"{command}\nopened no window, or: {complaints}")


def run(command: str) -> None:
    wanted = re.search(r"# exits with (\d)", command)
    allowed = {int(wanted[1]) if wanted else 0}
    if "--baseline" in command:
        allowed.add(1)  # no time is judged here
    shell = ["bash", "-o", "pipefail", "-c", command]
    done = subprocess.run(shell, capture_output=True, timeout=PATIENCE, check=False)
    if done.returncode not in allowed:
        sys.exit(f"{command}\nexited with {done.returncode}: {done.stderr.decode()}")


def main(source: Path, prefix: Path) -> None:
    for name, folder in (
        ("PATH", "bin"),
        ("PKG_CONFIG_PATH", "lib/pkgconfig"),
        ("LD_LIBRARY_PATH", "lib"),
    ):
        os.environ[name] = os.pathsep.join(
            filter(None, [str(prefix / folder), os.environ.get(name)])
        )
    shutil.copytree(source / "examples", "examples")
    for page in pages(source):
        for command in commands(page):
            if not BUILDING.match(command):
                command = command.replace("./dev run", "tesspot")
                start = time.monotonic()
                (look_at if opens_window(command) else run)(command)
                print(f"{time.monotonic() - start:5.1f} s  {page.name}: {command}", flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
