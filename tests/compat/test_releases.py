"""What each release wrote, and what scripts and programs were written against, must still work.

Each numbered folder beside this file was made by that release, and is never made again.
"""

import json
import math
import os
import re
import subprocess
import sys
from pathlib import Path

import interface
import support

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/interface.json"))


class Releases(support.ProgramTest):
    def setUp(self):
        super().setUp()
        self.assertTrue(RELEASES)

    def test_models_open_whole_and_are_written_as_they_were(self):
        for release in RELEASES:
            known = json.loads((release / "interface.json").read_text())
            models = interface.describe_models(support.PROGRAM, release)
            self.assertEqual(set(models), {name for name in known if name.endswith(".patch")})
            for name, now in models.items():
                path = release / "models" / name
                written = self.text("convert", path, "--to", "patch", "-o", "-")
                self.assertEqual(written, path.read_text())
                then = known[name]
                for key in "surfaces", "curves", "patches":
                    self.assertEqual(now[key], then[key], name)
                self.assertAlmostEqual(now["area"], then["area"], delta=1e-6 * then["area"])
                for end in "min", "max":
                    self.assertLess(math.dist(now["bounds"][end], then["bounds"][end]), 1e-6)

    def test_no_option_or_key_has_gone_or_changed_its_type(self):
        support.require_gl()
        for command, words in interface.describe(support.PROGRAM).items():
            now = {*words, *(word.partition(":")[0] for word in words)}
            for release in RELEASES:
                known = json.loads((release / "interface.json").read_text())
                self.assertEqual(set(known.get(command, ())) - now, set(), command)

    def test_reference_pictures_pass(self):
        support.require_gl()
        for release in RELEASES:
            self.tesspot("test", release / "pictures.suite", "--candidates", "actual")

    def test_baselines_are_read(self):
        support.require_gl()
        for release in RELEASES:
            stored = json.loads((release / "baseline.json").read_text())
            options = "--size 64x48 --levels 2,adaptive --frames 1 --json --baseline".split()
            command = [support.PROGRAM, "bench", "teapot", *options, release / "baseline.json"]
            done = subprocess.run(command, env=support.environment(), capture_output=True)
            self.assertIn(done.returncode, (0, 1), done.stderr)  # which one is a matter of time
            self.assertEqual(
                [row["baseline_ms"] for row in json.loads(done.stdout)["rows"]],
                [row["frame_ms"] for row in stored["rows"]],
            )

    def test_the_old_program_calls_every_function_of_its_release(self):
        for release in RELEASES:
            declared = re.findall(r"^TP_API .*?(\w+)\(", (release / "tesspot.h").read_text(), re.M)
            program = os.environ["TESSPOT_PROGRAM_" + release.name.replace(".", "_")]
            called = interface.output("nm", "-D", "--undefined-only", program).split()
            self.assertTrue(declared)
            self.assertEqual(set(declared) - set(called), set())


if __name__ == "__main__":
    sys.exit(support.main())
