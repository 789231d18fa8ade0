"""Prints the numbers of passed and failed cases in a JSON test log of Meson's, and what failed."""

import json
import re
import sys
from pathlib import Path


def count(test):
    """Counts a program's TAP lines. One that prints none is a single case; skips are neither."""
    cases = re.findall(r"^(ok|not ok) \d+(.*)", test.get("stdout") or "", re.MULTILINE)
    verdicts = [verdict for verdict, rest in cases if "# SKIP" not in rest]
    passed, failed = verdicts.count("ok"), verdicts.count("not ok")
    if test["result"] not in ("OK", "SKIP"):
        return passed, max(failed, 1)  # a crash or a leak fails no case of its own
    return (passed, failed) if cases else (int(test["result"] == "OK"), 0)


def main():
    log = Path(sys.argv[1])
    if not log.exists():
        sys.exit("no tests ran")
    tests = [json.loads(line) for line in log.read_bytes().splitlines()]
    counts = [count(test) for test in tests]
    failures = [
        " ".join([test["name"], *re.findall(r"^not ok \d+(.*)", test.get("stdout") or "", re.M)])
        for test, (_, failed) in zip(tests, counts)
        if failed
    ]
    print(sum(passed for passed, _ in counts), sum(failed for _, failed in counts), *failures)


if __name__ == "__main__":
    main()
