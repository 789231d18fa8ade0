"""tesspot verify."""

import sys

from support import NO_GL, STANDARD_VIEW, ProgramTest, main, read_png, require_gl

SMALL = ("verify", "teapot", "--size", "160x90")
GLU_TRIANGLES = 54147


class Gpu(ProgramTest):
    def setUp(self):
        require_gl()
        super().setUp()

    def test_standard_view_passes_with_fewer_triangles_than_glu(self):
        verdict = self.json("verify", "teapot", *STANDARD_VIEW)
        self.assertIs(verdict["passed"], True)
        self.assertEqual((verdict["failures"], verdict["crack_pixels"]), ([], 0))
        self.assertTrue(0 < verdict["max_error_px"] <= 0.5)
        self.assertTrue(0 < verdict["max_normal_error_deg"] < 90)
        self.assertTrue(0 < verdict["triangles"] <= GLU_TRIANGLES)
        self.assertGreater(verdict["covered_pixels"], 400000)

    def test_low_level_fails_and_says_why(self):
        verdict = self.json(*SMALL, "--level", "2", status=1)
        self.assertIs(verdict["passed"], False)
        self.assertIn("max_error_px", verdict["failures"])
        self.assertRegex(self.text(*SMALL, "--level", "2", status=1), "\nFAILED: largest error")

    def test_max_error_is_the_limit(self):
        error = self.json(*SMALL, "--level", "4", status=1)["max_error_px"]
        self.tesspot(*SMALL, "--level", "4", "--max-error", str(error * 0.99), status=1)
        table = self.text(*SMALL, "--level", "4", "--max-error", str(error * 1.01))
        self.assertRegex(table, f"largest error +{error:.3f} px\n")
        self.assertTrue(table.endswith("\npassed\n"))

    def test_limit_follows_the_tolerance(self):
        verdict = self.json(*SMALL, "--tolerance", "2")
        self.assertEqual(verdict["limit_px"], 2)
        self.assertGreater(verdict["max_error_px"], 0.5)

    def test_heat_map_is_written_on_failure_too(self):
        self.tesspot(*SMALL, "--level", "2", "--heat-map", "heat.png", status=1)
        rows = read_png((self.folder / "heat.png").read_bytes())
        self.assertEqual((len(rows[0]), len(rows)), (160, 90))
        self.assertNotEqual(rows[45][80], rows[0][0])


class Software(ProgramTest):
    def test_needs_no_gl(self):
        verdict = self.json(*SMALL, "--renderer", "cpu", env=NO_GL)
        self.assertEqual((verdict["passed"], verdict["renderer"]), (True, "software reference"))

    def test_crowded_curves_are_not_cracked(self):
        view = "--eye 44.4884152,15.0537222,-1.2860778 --target 4.99800501,-0.578191987,0 --fov 35"
        line = f"verify curves --size 400x300 {view} --tolerance 0.1 --renderer cpu"
        self.assertEqual(self.json(*line.split())["crack_pixels"], 0)

    def test_empty_view_fails(self):
        away = "--renderer cpu --eye 0,-9,0 --target 0,-20,0".split()
        result = self.tesspot(*SMALL, *away, status=1)
        self.assertIn("warning: nothing was drawn", result.stderr)


if __name__ == "__main__":
    sys.exit(main())
