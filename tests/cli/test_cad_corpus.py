"""Real STEP and IGES files against their known answers. Runs when TESSPOT_CAD_CORPUS names a
folder with an expected.tsv, whose columns are file, faces, area, volume, min, max, unit and note.
A solid has a volume, or a note that says "no free edges"."""

import csv
import os
import re
import sys
import unittest
from pathlib import Path

import support
from test_corpus import check_size

FOLDER = os.environ.get("TESSPOT_CAD_CORPUS")


def check(test, row):
    path = str(Path(FOLDER).resolve() / row["file"])
    info = test.json("info", path)
    test.assertEqual((info["surfaces"], info["unit"]), (int(row["faces"]), row["unit"]))
    check_size(test, row, info)
    if row["volume"]:
        test.assertAlmostEqual(info["volume"] / float(row["volume"]), 1, delta=0.005)
    if row["volume"] or "no free edges" in row["note"]:
        test.assertTrue(test.json("export", path, "-o", "out.stl", "--renderer", "cpu")["closed"])
        _, volume = support.survey_stl((test.folder / "out.stl").read_bytes())
        test.assertAlmostEqual(volume / info["volume"], 1, delta=0.02)
    support.require_gl()
    test.assertTrue(test.json("verify", path, "--size", "320x240")["passed"])


class CadCorpus(support.ProgramTest):
    if not FOLDER:

        @unittest.skip("TESSPOT_CAD_CORPUS is not set")
        def test_every_file(self):
            raise AssertionError("never run")


if FOLDER:
    with open(Path(FOLDER) / "expected.tsv", newline="") as table:
        for entry in csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE):
            name = "test_" + re.sub(r"\W", "_", entry["file"])
            setattr(CadCorpus, name, lambda test, row=entry: check(test, row))

if __name__ == "__main__":
    sys.exit(support.main())
