"""Shapes from formulas, held against closed forms."""

import math
import random
import sys
from math import cos, cosh, pi, sin, sinh, sqrt

import support

LEMNISCATE = 2 * math.gamma(0.25) ** 2 / (2 * sqrt(2 * pi))
PARABOLA = sqrt(5) + math.asinh(2) / 2  # from -1 to 1
CATENOID = "x=cosh(v)*cos(u); y=cosh(v)*sin(u); z=v; range u 0 2*pi; range v -1 1"
TORUS = "(x^2 + y^2 + z^2 + 3.75)^2 = 16*(x^2 + y^2); range x -3 3; range y -3 3; range z -.5 .5"


def within(size, letters="xy"):
    return "".join(f"; range {letter} {-size} {size}" for letter in letters)


class FormulaTest(support.ProgramTest):
    def info(self, formula, *options):
        return self.json("info", "--formula", formula, *options)

    def at(self, formula, *place):
        return self.json("eval", "--formula", formula, "--at", ",".join(map(repr, place)))

    def assert_sizes(self, key, share, sizes):
        for formula, size in sizes.items():
            with self.subTest(formula):
                self.assertAlmostEqual(self.info(formula)[key], size, delta=share * size)

    def assert_shut(self, info):
        self.assertEqual(info["seams"]["open"], 0)
        self.assertLess(info["seams"]["worst_gap"]["gap"], 1e-14)

    def warning(self, formula):
        return self.tesspot("info", "--formula", formula).stderr


class Parametric(FormulaTest):
    def test_lengths(self):
        self.assert_sizes(
            "length",
            1e-7,
            {
                "y = cosh(x); range x -2 2": 2 * sinh(2),
                "x = cos(t); y = sin(t); z = t/2; range t 0 6*pi": 3 * pi * sqrt(5),
                "let d = 1 + sin(t)^2; x = cos(t)/d; y = sin(2*t)/2/d; range t 0 tau": LEMNISCATE,
                "x = cos(t)^3; y = sin(t)^3; range t -pi pi": 6,
                "y = sqrt(1 - x^2); range x -1 1": pi,
                "y = asin(sin(x)); range x -4 4": 8 * sqrt(2),
                "y = x^2; range x -5 5; range y -1 1": PARABOLA,
            },
        )

    def test_areas(self):
        self.assert_sizes(
            "area",
            2e-7,
            {
                CATENOID: pi * (2 + sinh(2)),
                "z = sqrt(1 - x^2 - y^2)" + within(1): 2 * pi,
                "z = sqrt(1 - (x - 0.1)^2 - y^2)" + within(1.7): 2 * pi,
                "z = abs(x - 2*y)" + within(1): 4 * sqrt(6),
                "z = hypot(x, y)" + within(1): 4 * sqrt(2),
                "z = floor(x + y)" + within(2): 16,
            },
        )

    def test_the_parameters_are_the_formulas_own(self):
        formula = "z = sin(x)*cos(y) + abs(x - 1); range x -3 4; range y -1 2"
        (fit,) = self.info(formula)["formulas"]
        self.assertLess(fit["relative_error"], 1e-7)
        chance = random.Random(17)
        for _ in range(20):
            u, v = chance.random(), chance.random()
            x, y = 7 * u - 3, 3 * v - 1
            error = math.dist(
                self.at(formula, u, v)["position"], (x, y, sin(x) * cos(y) + abs(x - 1))
            )
            self.assertLess(error, 1.5 * fit["error"])

    def test_a_minimal_surface_has_no_mean_curvature(self):
        for u, v in (0.1, 0.2), (0.47, 0.5), (0.9, 0.93):
            point = self.at(CATENOID, u, v)
            self.assertAlmostEqual(point["mean_curvature"], 0, delta=1e-4)
            self.assertAlmostEqual(point["gaussian_curvature"], -cosh(2 * v - 1) ** -4, delta=1e-4)

    def test_ends_that_meet_are_shut(self):
        sphere = self.info(
            "x=cos(v)*cos(u); y=cos(v)*sin(u); z=sin(v); range u 0 tau; range v -pi/2 pi/2"
        )
        self.assertAlmostEqual(sphere["volume"], 4 * pi / 3, delta=1e-6)
        self.assert_shut(sphere)
        circle = "x = cos(t); y = sin(t); range t 1 1 + 2*pi"
        self.assertTrue(self.info(circle)["curve_details"][0]["closed"])

    def test_a_kink_is_exact(self):
        info = self.info("y = abs(x - 0.3); range x -1 2")
        self.assertEqual((info["curves"], info["control_points"]), (1, 3))
        self.assertAlmostEqual(info["bounds"]["min"][1], 0, delta=1e-15)

    def test_no_line_crosses_a_jump_or_a_pole(self):
        for formula, curves, length in (
            ("y = floor(x); range x -2.5 2.5", 6, 5),
            ("y = (x - 0.1) / sqrt((x - 0.1)^2); range x -1 2", 2, 3),
            ("y = tan(x); range x -5 5", 5, None),
            ("y = 1 / (x - 0.3)^2; range x -1 1", 2, None),
            ("y = x + 1e-6 / (x - 0.3); range x -1 1", 2, None),
        ):
            with self.subTest(formula):
                info = self.info(formula)
                self.assertEqual(info["curves"], curves)
                self.assertLess(info["bounds"]["max"][1], 100)
                self.assertEqual("pole" in self.warning(formula), length is None)
                if length:
                    self.assertAlmostEqual(info["length"], length, delta=1e-9)

    def test_a_warning_says_where_there_is_no_value(self):
        formula = "y = sqrt(x); range x -2 1"
        self.assertIn("no value for x from -2 to 0", self.warning(formula))
        self.assertAlmostEqual(self.info(formula)["length"], PARABOLA / 2, delta=1e-7)
        self.assertIn(
            "x from -1 to 1 and y from -1 to 1", self.warning("z = sqrt(x^2 + y^2 - 1)" + within(2))
        )

    def test_a_single_point_without_a_value_gets_its_limit(self):
        formula = "y = (1 - cos(x)) / x^2; range x -9 9"
        self.assertEqual(self.warning(formula), "")
        self.assertAlmostEqual(self.at(formula, 0.5)["position"][1], 0.5, delta=1e-7)

    def test_the_smallest_feature_is_found(self):
        spike = "y = max(0, 1 - (8000*(x - 0.37))^2); range x 0 1"
        self.assertAlmostEqual(self.info(spike)["bounds"]["max"][1], 1, delta=1e-6)
        bump = "z = exp(-5e4 * ((x - 0.37)^2 + (y - 0.61)^2)); range x 0 1; range y 0 1"
        self.assertAlmostEqual(self.info(bump)["bounds"]["max"][2], 1, delta=1e-5)

    def test_the_accuracy_can_be_chosen(self):
        formula = "y = sin(x^2); range x 0 9"
        coarse, fine = (self.info(formula, "--accuracy", share) for share in ("1e-3", "1e-11"))
        self.assertLess(4 * coarse["control_points"], fine["control_points"])
        self.assertLess(coarse["formulas"][0]["relative_error"], 1e-3)
        self.assertLess(fine["formulas"][0]["relative_error"], 1e-11)


class Implicit(FormulaTest):
    def test_every_branch_is_traced_once(self):
        self.assert_sizes(
            "length",
            2e-6,
            {
                "(x^2 + y^2)^2 = x^2 - y^2" + within(1.5): LEMNISCATE,
                "x^2 + y^2 = 1" + within(1): 2 * pi,
                "(x^2 + y^2 - 1) * ((x - 9)^2 + y^2 - 0.01) = 0" + within(20): 2.2 * pi,
                "y^2 = x^3; range x -1 1; range y -2 2": 2 * (13**1.5 - 8) / 27,
                "(x^2 + y^2)^2 + 18*(x^2 + y^2) - 27 = 8*(x^3 - 3*x*y^2)" + within(4): 16,
                "(x^2 + y^2 + x)^2 = x^2 + y^2" + within(3): 8,
                "y^2 = x^4" + within(1): 2 * PARABOLA,
                "x*y*(x - y) = 0" + within(1): 4 + 2 * sqrt(2),
                "abs(x) + abs(y) = 1" + within(2): 4 * sqrt(2),
                "x^2 + y^2 + z^2 = 4; x + y + z = 0" + within(3, "xyz"): 4 * pi,
                "x^2 + y^2 + z^2 = 1; x*y = 0" + within(1.5, "xyz"): 4 * pi,
            },
        )

    def test_the_folium_is_one_curve_both_ways(self):
        implicit = "x^3 + y^3 = 3*x*y" + within(3)
        self.assertEqual(self.info(implicit)["curves"], 1)
        parametric = "x = 3*t / (1 + t^3); y = t * 3*t / (1 + t^3); range t -0.6 30"
        for i in range(16):
            x, y, _ = self.at(parametric, (i / 15) ** 3)["position"]
            near = self.json("eval", "--formula", implicit, "--nearest", f"{x!r},{y!r}")
            self.assertLess(math.dist(near["position"], (x, y, 0)), 7e-6)

    def test_a_torus_is_closed_and_has_its_area(self):
        info = self.info(TORUS)
        self.assertAlmostEqual(info["area"], 4 * pi**2, delta=1e-4 * 40)
        self.assertAlmostEqual(info["volume"], pi**2, delta=2e-4 * 10)
        self.assert_shut(info)
        (fit,) = info["formulas"]
        self.assertLess(fit["relative_error"], 1e-4)
        for index in 5, 300, 700:
            point = self.json("eval", "--formula", TORUS, "--index", str(index), "--at", "0.3,0.2")
            x, y, z = point["position"]
            self.assertLess(abs(math.hypot(math.hypot(x, y) - 2, z) - 0.5), 1.5 * fit["error"])
            outward = [x - 2 * x / math.hypot(x, y), y - 2 * y / math.hypot(x, y), z]
            self.assertGreater(sum(a * b for a, b in zip(outward, point["normal"])), 0.499)

    def test_creases_tips_and_borders(self):
        self.assert_sizes(
            "area",
            1e-4,
            {
                "max(x^2 + y^2, x^2 + z^2) = 1" + within(1.5, "xyz"): 16,
                "x^2 + y^2 = z^2" + within(1, "xyz"): 2 * sqrt(2) * pi,
                "x + y + z = 0" + within(1, "xyz"): 3 * sqrt(3),
                "1 / (z - 0.1) = 2" + within(1, "xyz"): 4,
            },
        )


class Files(FormulaTest):
    def test_mistakes_are_placed(self):
        for lines, place, cause in (
            ("y = sin(x", "3: column 8", "never closed"),
            ("y = 2x", "3: column 6", "2*x"),
            ("\n# π\ny = π * sinn(x)", "5: column 9", "no function 'sinn'"),
            ("y = x +", "3: column 8", "expression ends"),
            ("y = x + t", "3: column 9", "t is no variable"),
            ("y = a * x", "3: column 5", "unknown name 'a'"),
            ("y = atan2(x)", "3: column 12", "too few"),
            ("y = x = 2", "3: column 7", "found '='"),
            ("y = x; range y 2 1", "3: column 16", "rise"),
            ("y = x; range y 0 x", "3: column 18", "constant"),
            ("let e = 2", "3: column 5", "taken"),
            ("z = x", "1", "no range for y"),
            ("y = sqrt(-1 - x)", "1", "no value"),
            ("y = sin(1e6 * x)", "1", "more than 20000 pieces"),
            ("y = sin(1 / x)", "1", "more than 20000 pieces"),
            ("x^2 + y^2 = -1; range y 0 1", "1", "no solution"),
        ):
            with self.subTest(lines):
                (self.folder / "f.patch").write_text(
                    f"formula\nrange x 0 1\n{lines}\nend\n", "utf-8"
                )
                self.assert_refused(["info", "f.patch"], f"f.patch:{place}:", cause)
        self.assert_refused(["info", "--formula", "range x 0 1; y = )"], "<formula>:2: column 5")
        self.assert_refused(["info", "teapot", "--formula", "y = x"], "one too many")

    def test_saving_keeps_the_formula_until_its_points_change(self):
        body = "colour 1 0 0\ny = x^3  # odd\nrange x -1 1\n"
        (self.folder / "f.patch").write_text(f"formula cubic\n{body}end\n")
        saved = self.text("convert", "f.patch", "--to", "patch", "-o", "-")
        self.assertIn(f"formula cubic\n{body}end\n", saved)
        self.tesspot("convert", "f.patch", "--split", "0.5", "-o", "split.patch")
        self.assertNotIn("formula", (self.folder / "split.patch").read_text())
        self.assertAlmostEqual(
            self.json("info", "split.patch")["length"], self.json("info", "f.patch")["length"]
        )

    def test_a_saved_formula_keeps_the_accuracy_that_it_was_given(self):
        options = "--formula", "y = sin(x); range x 0 9; accuracy 1e-9", "--accuracy", "1e-3"
        self.tesspot("convert", *options, "-o", "f.patch")
        self.assertEqual(
            self.json("info", "f.patch")["formulas"], self.json("info", *options)["formulas"]
        )

    def test_a_title_may_still_start_with_the_word(self):
        (self.folder / "f.patch").write_text(
            "Formula 1 car\nscale = 2\ncurve\npoints\n0 0\n3 4\nend\n"
        )
        self.assertEqual(self.json("info", "f.patch")["length"], 5)


if __name__ == "__main__":
    sys.exit(support.main())
