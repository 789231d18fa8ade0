"""Shapes and views that strain the numbers. Every expected value follows from the geometry."""

import math
import struct
import sys

from support import ProgramTest, main, require_gl

SMALL = ("--size", "160x120")
RENDERERS = (("--renderer", "gl"), ("--renderer", "cpu"))


def surface(columns, rows, point, *words):
    """A mesh whose control points are point(column, row)."""
    lines = [" ".join(map(repr, point(i, j))) for j in range(rows) for i in range(columns)]
    return "\n".join(["surface", *words, f"size {columns} {rows}", "points", *lines, "end", ""])


def cube(side, top=None, spans=1):
    """Six faces; `top` weights the middle of one, which bulges, and `spans` divides another."""

    def face(axis, sign, columns):
        def point(i, j):
            at = [side * (i / (columns - 1) - 0.5), side * (j / 2 - 0.5)]
            peak = top and (axis, sign, i, j) == (2, 1, 1, 1)
            at.insert(axis, sign * side * (1.0 if peak else 0.5))
            return (*at, top if peak else 1)

        return surface(columns, 3, point, "basis bezier", "degree 2")

    kinds = [(axis, sign) for axis in range(3) for sign in (1, -1)]
    return "".join(face(*kind, 2 * spans + 1 if kind == (2, -1) else 3) for kind in kinds)


class HardShapes(ProgramTest):
    def setUp(self):
        super().setUp()
        require_gl()

    def write(self, text):
        (self.folder / "a.patch").write_text(text)

    def exported(self, *options):
        """The report, and the signed volume of the mesh."""
        report = self.json("export", "a.patch", "-o", "a.stl", *options)
        volume = 0
        for facet in struct.iter_unpack("<12fH", (self.folder / "a.stl").read_bytes()[84:]):
            a, b, c = facet[3:6], facet[6:9], facet[9:12]
            volume += sum(a[i] * (b[i - 2] * c[i - 1] - b[i - 1] * c[i - 2]) for i in range(3)) / 6
        return report, volume

    def test_ripples_seen_face_on_are_lit(self):
        self.write(surface(33, 4, lambda i, j: (i, 10 * j, 0.15 * (i % 2)), "basis bspline"))
        view = ("a.patch", *SMALL, "--eye", "16,15,66", "--target", "16,15,0", "--up", "y")
        blended = (*view, "--normals", "blended", "--max-normal-error", "1")
        failures = self.json("verify", *blended, status=1)["failures"]
        self.assertEqual(failures, ["max_normal_error_deg"])
        self.tesspot("render", *view, "--level", "32", "-o", "fine.png")
        for renderer in RENDERERS:
            self.tesspot("verify", *view, *renderer, "--max-normal-error", "0.01")
            self.tesspot("render", *view, *renderer, "--reference", "fine.png")

    def test_the_target_does_not_move_the_near_plane_through_the_model(self):
        ground = surface(2, 2, lambda i, j: (2e4 * i - 1e4, 2e4 * j - 1e4, -1))
        square = surface(2, 2, lambda i, j: (0.2 * i - 0.1, 1, 0.2 * j - 0.1), "colour 1 0 0")
        self.write(ground + square)
        view = ("a.patch", *SMALL, "--eye", "0,0,0", "--target", "0,10000,0")
        for renderer in RENDERERS:
            red, green, _, _ = self.picture(*view, *renderer)[55][80]
            self.assertGreater(red, 2 * green)
        red, green, _, _ = self.picture(*view, "--near", "2")[55][80]
        self.assertLess(red, 2 * green)

    def test_steep_weights_reach_their_limit_shapes(self):
        for weight in (1e9, 1e12):
            self.write(f"curve\npoints xy\n0 0\n1 1 {weight}\n2 0\nend\n")
            self.assertAlmostEqual(self.json("info", "a.patch")["length"], math.sqrt(8), 6)
            self.tesspot("verify", "a.patch", *SMALL)
        self.write(surface(3, 2, lambda i, j: (i, j, i % 2, 1e9 if i == 1 else 1)))
        self.assertAlmostEqual(self.json("info", "a.patch")["area"], math.sqrt(8), 5)
        self.tesspot("verify", "a.patch", *SMALL)
        self.write(surface(2, 2, lambda i, j: (2 * i, 2 * j, 0, 1e-9 if i + j == 0 else 1)))
        self.assertAlmostEqual(self.json("info", "a.patch")["area"], 4, 4)

    def test_weights_beyond_the_limit_are_refused(self):
        self.write("curve\npoints xy\n0 0\n1 1 1e14\n2 0\nend\n")
        self.assert_refused("info a.patch", "a.patch:1:", "1/1e+12")

    def test_a_steep_weight_leaves_a_solid_closed(self):
        self.write(cube(2, top=1e6))
        for renderer in RENDERERS:
            report, volume = self.exported(*renderer, "--max-deviation", "0.01")
            self.assertTrue(report["closed"], report)
            self.assertAlmostEqual(volume, 8 + 4 / 3, delta=0.05)  # a pyramid on the cube

    def test_a_knot_next_to_the_end_passes(self):
        knots = "knots 0 0 0 0 0.9999999999999999 1 1 1 1"
        self.write(f"curve\n{knots}\npoints\n0 0\n1 1\n2 0\n3 1\n4 0\nend\n")
        for renderer in RENDERERS:
            self.tesspot("verify", "a.patch", *SMALL, *renderer)

    def test_spikes_do_not_set_the_level_of_a_flat_mesh(self):
        spikes = {(5, 7), (13, 20), (18, 12), (26, 26), (24, 4)}

        def point(i, j, lift=0):
            return i, j, 8 * ((i, j) in spikes) + lift

        def patch(i, j):
            lift = 1e-5 * (i % 2 + 2 * (j % 2))  # so that no two are joined
            return surface(4, 4, lambda k, m: point(i + k, j + m, lift), "basis bspline")

        (self.folder / "b.patch").write_text("".join(patch(k % 30, k // 30) for k in range(900)))
        self.write(surface(33, 33, point, "basis bspline"))
        for command in (("verify", "--size", "640x480"), ("export", "-o", "a.ply")):
            joined, apart = (self.json(*command, name) for name in ("a.patch", "b.patch"))
            self.assertLess(joined["triangles"], 2 * apart["triangles"])

    def test_a_field_is_the_same_mesh_in_both_renderers(self):
        field = ("verify", "teapot", "--copies", "10", "--size", "320x240")
        gl, cpu = (self.json(*field, *renderer)["triangles"] for renderer in RENDERERS)
        self.assertEqual(gl, cpu)

    def test_cavities_face_their_hollows(self):
        self.write(cube(4) + cube(3) + cube(1))
        for renderer in RENDERERS:
            self.assertAlmostEqual(self.exported(*renderer)[1], 64 - 27 + 1, 3)

    def test_any_number_of_t_junctions_closes(self):
        self.write(cube(2, spans=300))
        self.assertEqual(self.json("info", "a.patch")["seams"]["open"], 0)
        report, volume = self.exported()
        self.assertTrue(report["closed"], report)
        self.assertAlmostEqual(volume, 8, 3)


if __name__ == "__main__":
    sys.exit(main())
