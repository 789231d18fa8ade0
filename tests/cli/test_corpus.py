"""Real files against their known answers. Runs when TESSPOT_CORPUS names folders, apart by
colons, with an expected.tsv, whose columns are file, outcome (ok, warn or refuse), area,
min and max.
The rows of a whole.tsv beside it overrule those."""

import csv
import json
import math
import os
import re
import sys
import unittest
from pathlib import Path

import support

FOLDERS = [folder for folder in os.environ.get("TESSPOT_CORPUS", "").split(":") if folder]

# Three faces of the hammer have curves that run against their loops. Joined as they stand, they cut
# holes in the claw and give the table's 32,940. This is a 300 x 300 raster of each face, in NumPy,
# with those curves turned so that the loops close.
AREAS = {"geomdl/hammer.json": "33214.6"}


def check_size(test, row, info):
    test.assertAlmostEqual(info["area"], float(row["area"]), delta=0.005 * float(row["area"]))
    corners = {key: [float(number) for number in row[key].split(",")] for key in ("min", "max")}
    for key, corner in corners.items():
        for found, expected in zip(info["bounds"][key], corner):
            test.assertAlmostEqual(found, expected, delta=0.001 * math.dist(*corners.values()))


def check(test, row):
    path = row["path"]
    if row["outcome"] == "refuse":
        result = test.tesspot("info", path, status=2)
        test.assertRegex(result.stderr, rf"(?m)^{re.escape(path)}:\d+: \w")
        return
    result = test.tesspot("info", path, "--json")
    test.assertEqual(bool(result.stderr), row["outcome"] == "warn", result.stderr)
    info = json.loads(result.stdout)
    if row["area"]:
        check_size(test, row, info)
    else:
        test.assertGreater(info["curves"] + info["surfaces"], 0)

    support.require_gl()
    verdict = test.json("verify", path, "--size", "480x360")
    test.assertTrue(verdict["passed"])
    test.assertGreater(verdict["covered_pixels"], 0)
    test.assertEqual(verdict["segments"] > 0, info["curves"] > 0)


class Corpus(support.ProgramTest):
    if not FOLDERS:

        @unittest.skip("TESSPOT_CORPUS is not set")
        def test_every_file(self):
            raise AssertionError("never run")


def read_table(path):
    if not path.exists():
        return {}
    with open(path, newline="") as table:
        rows = csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE)
        return {row["file"]: {**row, "path": str(path.parent / row["file"])} for row in rows}


for folder in map(Path, FOLDERS):
    entries = read_table(folder.resolve() / "expected.tsv")
    for file, entry in read_table(folder.resolve() / "whole.tsv").items():
        entries[file] = {**entry, "area": AREAS.get(file, entry["area"])}
    for file, entry in entries.items():
        name = "test_" + re.sub(r"\W", "_", file)
        setattr(Corpus, name, lambda test, row=entry: check(test, row))

if __name__ == "__main__":
    sys.exit(support.main())
