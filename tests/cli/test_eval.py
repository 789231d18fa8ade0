"""tesspot eval, --basis, and the seams that info reports."""

import math
import tempfile

from support import NO_GL, ProgramTest, main


class Eval(ProgramTest):
    def test_pole_of_a_sphere(self):
        found = self.json("eval", "sphere", "--at", "0.3,1", env=NO_GL)
        self.assertTrue(found["degenerate"])
        for value, expected in zip(found["position"] + found["normal"], (0, 0, 1) * 2, strict=True):
            self.assertAlmostEqual(value, expected, places=6)
        self.assertAlmostEqual(found["gaussian_curvature"], 1, places=5)
        self.assertAlmostEqual(found["mean_curvature"], -1, places=5)

    def test_bad_places(self):
        self.assert_refused("eval teapot --at 0.5", "two parameters", "--at U,V")
        for at in ("0,1.5", "0,0,0", "nan,0", "0,", "0;1", "0x0,0", "0,0x.8"):
            self.assert_refused(["eval", "sphere", "--at", at], "expected U,V")
        self.assert_refused("eval knot --at-length inf", "expected a length")
        self.assert_refused("convert knot -o a.patch --to-basis beta,0x1,0", "beta,BIAS,TENSION")
        self.assert_refused(["eval", "sphere"], "--at")
        self.assert_refused(["eval", "teapot", "--at", "0,0", "--index", "32"], "0 to 31")

    def test_curves_beside_surfaces(self):
        mixed = (
            "surface\nbasis bezier\nsize 2 2\npoints\n0 0 5\n1 0 5\n0 1 5\n1 1 5\nend\n"
            "curve\nbasis bezier\npoints\n-1 1 0\n0 -1 0\n1 1 0\nend\n"
        )
        with tempfile.NamedTemporaryFile("w", suffix=".patch") as file:
            file.write(mixed)
            file.flush()
            (parabola,) = self.json("info", file.name)["curve_details"]
            self.assertAlmostEqual(parabola["length"], 5**0.5 + math.asinh(2) / 2, places=12)
            self.assertAlmostEqual(parabola["curvature_extrema"][0]["curvature"], 2)
            half = str(parabola["length"] / 2)
            for place in (("--at", "0.5"), ("--at-length", half), ("--nearest", "0,-1")):
                self.assertAlmostEqual(self.json("eval", file.name, *place)["curvature"], 2)
            near = ("eval", file.name, "--nearest", "0,0,4")
            self.assertAlmostEqual(self.json(*near)["distance"], 1)
            self.assertAlmostEqual(self.json(*near, "--curves")["distance"], 4)
            self.assert_refused(["eval", file.name, "--at-length", "3"], "too short")
            self.assert_refused([*near, "--at", "0"], "one of")

    def test_the_basis_decides_the_seams(self):
        for basis, continuity in (("bspline", "C2"), ("catmull-rom", "C1")):
            info = self.json("info", "catmull-rom", "--basis", basis)
            self.assertEqual(info["seams"][continuity], 2 * info["patches"])

    def test_a_lone_patch_is_open(self):
        seams = self.json("info", "rectangle.patch", "--seams")["seams"]
        self.assertEqual((seams["open"], seams["worst_gap"]), (4, None))


if __name__ == "__main__":
    main()
