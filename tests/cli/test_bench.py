"""tesspot bench, and --copies. No test depends on how long a frame takes."""

import csv
import json
import sys
from xml.etree import ElementTree

from support import NO_GL, ProgramTest, bezier_patch, covered_box, main, require_gl

QUICK = ("--size", "96x54", "--frames", "2", "--warmup", "0", "--msaa", "1")
TEAPOT = ("bench", "teapot", *QUICK)
RECTANGLE = ("bench", "rectangle.patch", *QUICK, "--renderer", "cpu")
SVG = "{http://www.w3.org/2000/svg}"

# Seen from above at 50 pixels to the unit. x is linear in u, and y = v + u² strays from its chords
# by 1/(4 n²) at level n.
PARABOLA = bezier_patch(lambda u, v: (u, v + u * (3 * u - 1) / 2, 0))
FROM_ABOVE = "--size 200x200 --ortho --fov 90 --eye 0.5,1,2 --target 0.5,1,0 --up y".split()

# As the first release wrote it, less the keys that are optional. It must always open.
VERSION_1 = """{"format_version": 1, "rows": [
  {"level": 2, "spacing": "equal", "tolerance": null, "frame_ms": %s},
  {"level": "adaptive", "spacing": "equal", "tolerance": 0.5, "frame_ms": %s}]}"""


def column(result, key):
    return [row[key] for row in result["rows"]]


class Gpu(ProgramTest):
    def setUp(self):
        require_gl()
        super().setUp()

    def test_triangles_and_errors_are_those_of_a_parabola(self):
        (self.folder / "parabola.patch").write_text(PARABOLA)
        for renderer in ("gl", "cpu"):
            sweep = ("--levels", "1,2,4,8", "--tolerances", "0.05,1", "--renderer", renderer)
            result = self.json("bench", "parabola.patch", *QUICK, *FROM_ABOVE, *sweep)
            self.assertEqual(column(result, "triangles"), [2, 8, 32, 128])
            for row in result["rows"]:
                self.assertAlmostEqual(row["max_error_px"], 12.5 / row["level"] ** 2, delta=0.02)
                self.assertTrue(0 < row["frame_ms"] <= row["p95_ms"])
                rate = row["triangles"] / row["frame_ms"] / 1000
                self.assertAlmostEqual(row["mtriangles_per_s"] / rate, 1)
            self.assertEqual([each["level"] for each in result["lowest_levels"]], [None, 4])

    def test_spacings_and_tolerances_multiply_the_rows(self):
        sweep = "--levels adaptive,3 --spacings equal,fractional-even --tolerances 2,0.1".split()
        result = self.json(*TEAPOT, *sweep)
        self.assertEqual(column(result, "level"), [3, "adaptive", "adaptive"] * 2)
        self.assertEqual(column(result, "tolerance"), [None, 0.1, 2] * 2)
        self.assertEqual(column(result, "spacing"), ["equal"] * 3 + ["fractional-even"] * 3)
        triangles = column(result, "triangles")
        self.assertEqual(triangles[0] * 4**2, triangles[3] * 3**2)
        self.assertGreater(triangles[1], triangles[2])

    def test_gpu_time_is_withheld_on_a_software_driver(self):
        result = self.json(*TEAPOT, "--level", "1")
        if "llvmpipe" not in result["renderer"]:
            self.skipTest("needs llvmpipe")
        self.assertEqual(column(result, "gpu_ms"), [None])


class Sweep(ProgramTest):
    def levels(self, *arguments):
        return column(self.json(*RECTANGLE, *arguments), "level")

    def test_lists_and_ranges(self):
        self.assertEqual(self.levels("--levels=adaptive,9,2-7:2,1-2"), [1, 2, 4, 6, 9, "adaptive"])
        self.assertEqual(self.levels("--levels", "1-1.3:0.1"), [1, 1.1, 1.2, 1.3])
        self.assertEqual(self.levels("--level", "5"), [5])
        self.assertEqual(self.levels()[-2:], [64, "adaptive"])

    def test_frames_are_as_asked_or_within_the_stated_limits(self):
        self.assertEqual(self.json(*RECTANGLE, "--level", "1", "--frames", "60")["frames"], 60)
        free = self.json("bench", "rectangle.patch", "--size=8x8", "--renderer=cpu", "--level=1")
        self.assertIn(free["frames"], range(5, 51))

    def test_mistakes(self):
        for arguments, phrase in {
            "--levels 0": "from 1 to 4096",
            "--levels 1,": "from 1 to 4096",
            "--levels 8-2": "a range",
            "--levels 1-": "a range",
            "--levels 1-adaptive": "a range",
            "--levels 1-4:0": "a range",
            "--levels 1-4096": "at most 256",
            "--levels " + "1" * 99: "at most 80",
            "--tolerances 1,0": "from 0.05",
            "--spacings equal,odd": "fractional-odd",
            "--spacings equal,fractional-odd": "does not apply to --renderer cpu",
            "--frames 0": "from 1",
            "--csv --json": "conflict",
            "--margin 5": "--baseline",
            "--plot rectangle.patch": ".svg",
        }.items():
            self.assert_refused([*RECTANGLE, *arguments.split()], phrase)

    def test_only_the_gpu_needs_opengl(self):
        self.tesspot(*RECTANGLE, "--level", "1", env=NO_GL)
        self.tesspot(*TEAPOT, "--level", "1", env=NO_GL, status=3)

    def test_an_empty_picture_meets_no_tolerance(self):
        away = ("--level", "1", "--eye", "0,-5,0", "--target", "9,-5,0", "--json")
        output = self.tesspot(*RECTANGLE, *away)
        self.assertIn("nothing is in view", output.stderr)
        result = json.loads(output.stdout)
        self.assertEqual(column(result, "max_error_px"), [None])
        self.assertIsNone(result["lowest_levels"][0]["level"])


class Reports(ProgramTest):
    def test_table_is_aligned_and_names_the_lowest_level(self):
        heading, table, verdict = self.text(*RECTANGLE, "--levels", "2,40,adaptive").split("\n\n")
        self.assertTrue(heading.startswith("software reference\n"))
        self.assertEqual(len(set(map(len, table.splitlines()))), 1)
        self.assertRegex(table, r"40 +equal +3200 +[\d.]+ +[\d.]+ +- ")
        self.assertEqual(verdict, "lowest of these levels within 0.5 px: 2\n")
        self.assertIn("none of these", self.text(*TEAPOT, "--renderer", "cpu", "--level", "1"))

    def test_only_a_moving_camera_is_planned_again(self):
        row = ("bench", "teapot", "--size", "64x48", "--levels", "adaptive", "--frames", "3")
        still, moving = self.json(*row), self.json(*row, "--orbit")
        self.assertEqual((still["orbit"], moving["orbit"]), (False, True))
        self.assertEqual(still["camera"], moving["camera"])
        for key in ("plan_ms", "upload_ms"):
            self.assertEqual(still["rows"][0][key], 0)
            self.assertGreater(moving["rows"][0][key], 0)
        self.assertEqual(still["rows"][0]["draw_ms"], still["rows"][0]["frame_ms"])

    def test_csv_has_the_rows_of_the_json(self):
        sweep = (*RECTANGLE, "--levels", "3,adaptive")
        rows = list(csv.DictReader(self.text(*sweep, "--csv").splitlines()))
        self.assertEqual([list(row) for row in rows], [list(r) for r in self.json(*sweep)["rows"]])
        self.assertEqual([row["level"] for row in rows], ["3", "adaptive"])
        self.assertEqual((rows[0]["triangles"], rows[0]["gpu_ms"]), ("18", ""))

    def plot(self, *arguments):
        self.tesspot("bench", *arguments, *QUICK, "--renderer", "cpu", "--plot", "plot.svg")
        self.assertNotRegex((self.folder / "plot.svg").read_text(), "nan|inf")
        return ElementTree.parse(self.folder / "plot.svg").getroot()

    def test_plot_shows_the_error_falling(self):
        panel = self.plot("teapot", "--levels", "1,2,4,adaptive").find("*[@id='max_error_px']")
        dots = [(float(dot.get("cx")), float(dot.get("cy"))) for dot in panel.iter(SVG + "circle")]
        (x1, y1), (x2, y2), (x4, y4) = dots
        self.assertAlmostEqual(x2 - x1, x4 - x2, delta=0.2)
        self.assertTrue(x1 < x2 and y1 < y2 < y4)
        self.assertEqual(len(panel.findall("*[@class='adaptive']")), 1)
        self.assertIn("tolerance 0.5 px", panel.itertext())

    def test_plot_keeps_a_name_as_text(self):
        name = "<b>&amp;'é\x01\uffff\udcff.patch"
        (self.folder / "rectangle.patch").rename(self.folder / name)
        for level in ("1", "adaptive"):
            texts = self.plot(name, "--level", level).itertext()
            self.assertIn("<b>&amp;'é\ufffd\ufffd\ufffd.patch", texts)

    def test_figures_outlive_a_plot_that_cannot_be_written(self):
        result = self.tesspot(*RECTANGLE, "--level", "1", "--plot", "no/plot.svg", status=2)
        self.assertIn(b"triangles", result.stdout)
        self.assertIn("no/plot.svg", result.stderr)


class Baseline(ProgramTest):
    def against(self, text, *arguments, status=0):
        (self.folder / "old.json").write_text(text)
        sweep = ("--levels", "2,adaptive", "--baseline", "old.json")
        return self.tesspot(*RECTANGLE, *sweep, *arguments, status=status)

    def test_only_a_slowdown_past_the_margin_fails(self):
        self.assertEqual(self.against(VERSION_1 % (1e9, 1e9)).stderr, "")
        slower = self.against(VERSION_1 % (1e9, 1e-9), "--json", status=1)
        self.assertRegex(slower.stderr, r"^old.json: level adaptive 0.5 .* is slower.* 25%\n$")
        result = json.loads(slower.stdout)
        self.assertIs(result["passed"], False)
        self.assertEqual(column(result, "baseline_ms"), [1e9, 1e-9])
        self.against(VERSION_1 % (1e9, 1e-9), "--margin", "1e30")

    def test_own_output_opens_and_differences_are_named(self):
        stored = self.json(*RECTANGLE, "--levels", "2,adaptive")
        for row in stored["rows"]:
            row["frame_ms"] = 1e9
        self.assertEqual(self.against(json.dumps(stored)).stderr, "")
        self.assertIn("camera differs", self.against(json.dumps(stored), "--ortho").stderr)
        self.assertIn("1 of this run's 2", self.against(json.dumps(stored), "--tolerance=1").stderr)
        for key, value in {"renderer": "other", "width": 7, "file": "a", "patches": 9}.items():
            self.assertIn(f"{key} differs", self.against(json.dumps({**stored, key: value})).stderr)

    def test_broken_baselines_are_refused(self):
        sound = VERSION_1 % (1, 1)
        for text, phrase in {
            "": "expected the output of tesspot bench",
            sound[:-1]: "old.json:3: ",
            "[]": "no format_version",
            sound.replace('n": 1', 'n": 2'): "later release",
            VERSION_1 % (1, 0): "row 2 is broken, expected a frame_ms",
            sound.replace('l": 2', 'l": "2"'): "row 1 is broken, expected a level",
            sound.replace("0.5", "null"): "expected a tolerance",
            sound.replace('"equal"', "1"): "a spacing",
            sound.replace('"adaptive"', "2"): "row 2 repeats",
            sound.replace("equal", "fractional-odd"): "no row in common",
        }.items():
            result = self.against(text, status=2)
            self.assertIn(phrase, result.stderr)
            self.assertFalse(result.stdout)
        self.assert_refused([*RECTANGLE, "--baseline", "absent.json"], "absent.json")


class Copies(ProgramTest):
    def test_commands_that_draw_take_a_field(self):
        small = ("rectangle.patch", "--size", "32x32", "--renderer", "cpu", "--copies", "3")
        for command in (["render", "-o", "a.png"], ["verify"], ["bench", "--level", "1"]):
            self.assertEqual(self.json(*command, *small)["patches"], 9)
        for command in (["view"], ["render", "-o", "a.png"]):
            self.assert_refused([*command, "teapot", "--copies", "2000"], "128000000 patches")

    def test_field_lies_across_the_up_of_the_camera(self):
        view = "--size 40x40 --ortho --fov 90 --eye 1,-2,0.5 --background transparent".split()
        rows = self.picture("rectangle.patch", *view, "--renderer", "cpu", "--copies", "5")
        _, top, _, bottom = covered_box(rows)
        self.assertEqual(bottom - top, 2)
        rows = self.picture("rectangle.patch", *view, "--renderer=cpu", "--copies=5", "--up=x")
        left, top, right, bottom = covered_box(rows)
        self.assertEqual(bottom - top, 4)
        self.assertGreaterEqual(right - left, 10)


if __name__ == "__main__":
    sys.exit(main())
