"""Runs glslangValidator on every shader as the program assembles it. Prints TAP.

Usage: validate_shaders.py VALIDATOR WRITE_SHADERS
"""

import collections
import concurrent.futures
import itertools
import pathlib
import re
import subprocess
import sys
import tempfile


def essence(path):
    """The source without the defines that it never mentions again, which cannot change it."""
    text = path.read_text(encoding="ascii")  # as GLSL 4.10 asks
    defined = re.findall(r"^#define (\w+).*\n", text, re.M)
    for name in defined:
        if text.count(name) == 1:
            text = re.sub(rf"^#define {name}\b.*\n", "", text, flags=re.M)
    return text


def main(validator, write_shaders):
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([write_shaders, folder], check=True)
        paths = sorted(pathlib.Path(folder).iterdir())
        seen = set()
        programs = []
        # Whole programs, so that the stages are also held against each other.
        for _, group in itertools.groupby(paths, lambda path: path.name.partition(".")[0]):
            stages = list(group)
            essences = {essence(path) for path in stages}
            if essences <= seen:
                continue
            seen |= essences
            programs.append(stages)

        def validate(stages):
            return subprocess.run([validator, "-l", *stages], capture_output=True, text=True)

        failures = collections.defaultdict(list)
        with concurrent.futures.ThreadPoolExecutor() as pool:
            for stages, result in zip(programs, pool.map(validate, programs)):
                name = " ".join(path.name.partition(".")[2] for path in stages)
                failures[name] += [result.stdout] if result.returncode else []

    print(f"1..{len(failures)}")
    for number, (name, logs) in enumerate(failures.items(), 1):
        print("not ok" if logs else "ok", number, "-", name)
        for line in logs[0].splitlines() if logs else []:
            print("#", line)
    return 1 if not failures or any(failures.values()) else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
