"""Exported meshes, judged by mathematics and read back by assimp and admesh."""

import collections
import itertools
import json
import math
import random
import re
import shutil
import struct
import subprocess
import sys
from xml.etree import ElementTree

from support import NO_GL, ProgramTest, main, missing, require_gl


def minus(a, b):
    return [p - q for p, q in zip(a, b)]


def dot(a, b):
    return sum(p * q for p, q in zip(a, b))


def cross(a, b):
    return [a[k - 2] * b[k - 1] - a[k - 1] * b[k - 2] for k in range(3)]


def shape(points, size, kind="surface", extra=""):
    rows = "\n".join(" ".join(map(repr, point)) for point in points)
    return f"{kind}\nsize {size}\n{extra}\npoints\n{rows}\nend\n"


def cube(low=0):
    """Of side 1. Opposite faces are wound alike, so three of them face inward."""
    faces = [
        [[low + (side, u, v)[k - axis] for k in range(3)] for v in (0, 1) for u in (0, 1)]
        for axis in range(3)
        for side in (0, 1)
    ]
    return "".join(shape(face, "2 2") for face in faces)


def moebius_band():
    def point(step, side):
        angle = math.tau * step / 8
        radius = 3 + side * math.cos(angle / 2)
        exact = radius * math.cos(angle), radius * math.sin(angle), side * math.sin(angle / 2)
        return [round(value, 6) for value in exact]

    return "".join(
        shape([point(i + k, side) for side in (-1, 1) for k in (0, 1)], "2 2") for i in range(8)
    )


def patchwork_sphere(noise):
    """Unit octants, some cut in two and some run at another speed, with each number a little off."""
    chance = random.Random(7)
    arc = (1, 0, 1), (0.5**0.5,) * 3, (0, 1, 1)  # a quarter circle, as w x, w y and w

    def halves(a, b, c):
        left, right = ([p + 0.3 * (q - p) for p, q in zip(*ends)] for ends in ((a, b), (b, c)))
        middle = [p + 0.3 * (q - p) for p, q in zip(left, right)]
        return (a, left, middle), (middle, right, c)

    text = ""
    for sx, sy, sz in itertools.product((1, -1), repeat=3):
        faster = [[value * 1.3**i for value in point] for i, point in enumerate(arc)]
        for meridian in halves(*arc) if sx == sy else [faster if sz > 0 else arc]:
            for ring in halves(*arc) if sx == sz else [arc]:
                exact = [
                    (sx * x / w * r / h, sy * y / w * r / h, sz * z / h, w * h)
                    for r, z, h in meridian
                    for x, y, w in ring
                ]
                points = [[c + chance.uniform(-noise, noise) for c in point] for point in exact]
                text += shape(points, "3 3")
    return text


class Obj:
    def __init__(self, text):
        self.rows = collections.defaultdict(list)
        for kind, *words in filter(None, map(str.split, text.splitlines())):
            self.rows[kind].append(words)
        self.points, self.normals = ([[*map(float, r)] for r in self.rows[k]] for k in ("v", "vn"))
        self.faces = [[[int(i) - 1 for i in c.split("/")] for c in f] for f in self.rows["f"]]
        self.triangles = [[self.points[corner[0]] for corner in face] for face in self.faces]

    def is_closed(self):
        sides = collections.Counter((f[k - 1][0], f[k][0]) for f in self.faces for k in range(3))
        return all(count == 1 and sides[b, a] == 1 for (a, b), count in sides.items())

    def volume(self):
        moved = ([minus(p, self.points[0]) for p in triangle] for triangle in self.triangles)
        return sum(dot(a, cross(b, c)) for a, b, c in moved) / 6

    def samples(self):
        for corners in self.triangles:
            for shares in (1, 0, 0), (0.5, 0.5, 0), (0, 0.5, 0.5), (0.5, 0, 0.5), (1 / 3,) * 3:
                yield [dot(shares, values) for values in zip(*corners)]


def off_torus(point):
    """The offset of a point from the circle in the middle of the bundled torus."""
    share = 1 - 2 / math.hypot(point[0], point[1])
    return [share * point[0], share * point[1], point[2]]


# Name: the offset from the core, the radius round the core, the volume and the area.
SOLIDS = {
    "sphere": (lambda point: point, 1, 4 * math.pi / 3, 4 * math.pi),
    "torus": (off_torus, 0.75, 4 * math.pi**2 * 0.75**2, 8 * math.pi**2 * 0.75),
}


class ExportTest(ProgramTest):
    def run_reader(self, *words):
        if not shutil.which(words[0]):
            missing(words[0])
        return subprocess.run(words, cwd=self.folder, capture_output=True, check=True).stdout

    def glb(self, name):
        data = (self.folder / name).read_bytes()
        *header, length, kind = struct.unpack_from("<4sIII4s", data)
        self.assertEqual((*header, length % 4, kind), (b"glTF", 2, len(data), 0, b"JSON"))
        return json.loads(data[20 : 20 + length])


class OnCpu(ExportTest):
    def export(self, *arguments, **options):
        return self.tesspot("export", "--renderer", "cpu", *arguments, env=NO_GL, **options)

    def mesh(self, source, *arguments):
        name, text = ("-", source) if "\n" in source else (source, "")
        result = self.export(name, "-o", "-", "--to", "obj", *arguments, stdin=text.encode())
        return Obj(result.stdout.decode())

    def check_solid(self, mesh, offset, radius):
        self.assertTrue(mesh.is_closed())
        worst = max(abs(math.hypot(*offset(point)) - radius) for point in mesh.samples())
        self.assertTrue(0.002 < worst <= 0.01, worst)
        for place, normal in {(c[0], c[2]) for face in mesh.faces for c in face}:
            exact = [value / radius for value in offset(mesh.points[place])]
            self.assertLess(math.dist(exact, mesh.normals[normal]), 0.004)

    def test_solids_keep_the_deviation_and_have_exact_normals(self):
        for name, (offset, radius, _, _) in SOLIDS.items():
            self.check_solid(self.mesh(name, "--max-deviation", "0.01"), offset, radius)

    def test_rounded_numbers_t_junctions_and_other_speeds_still_close(self):
        self.check_solid(self.mesh(patchwork_sphere(0), "--max-deviation=0.01"), list, 1)
        for fineness in "--max-deviation=0.01", "--level=5":
            mesh = self.mesh(patchwork_sphere(1e-6), fineness)
            self.assertTrue(mesh.is_closed(), fineness)
            self.assertEqual(len(mesh.points) - len(mesh.faces) / 2, 2)  # Euler's formula
            self.assertAlmostEqual(mesh.volume(), 4 * math.pi / 3, delta=0.15)

    def test_a_real_gap_stays_open(self):
        self.assertFalse(self.mesh(patchwork_sphere(1e-3), "--level=2").is_closed())

    def test_a_patch_that_passes_through_its_axis_faces_one_way(self):
        half_circles = (1, 0, 0, 1), (0, 0, 1, 0), (-1, 0, 0, 1)
        turned = (0, 1, 0, 0), (0, 0, 0, 0), (0, -1, 0, 0)
        dome = shape([*half_circles, *turned, *half_circles[::-1]], "3 3")
        mesh = self.mesh(dome.replace("points", "points homogeneous"), "--level=6")
        outward = {dot(a, cross(b, c)) > 0 for a, b, c in mesh.triangles}
        outward |= {dot(mesh.points[c[0]], mesh.normals[c[2]]) > 0 for f in mesh.faces for c in f}
        self.assertEqual(len(outward), 1)

    def test_admesh_has_nothing_to_repair(self):
        for name, (_, _, volume, area) in SOLIDS.items():
            self.export(name, "-o", "out.stl", "--max-deviation", "0.002")
            said = self.run_reader("admesh", "out.stl").decode(errors="replace")
            faults = "disconnected facets", "Degenerate facets", "Edges fixed", "Facets reversed"
            for fault in *faults, "Facets added", "Backwards edges", "Normals fixed":
                self.assertRegex(said, rf"{fault} *: +0\s")
            measured = float(re.search(r"Volume *: *(\S+)", said)[1])
            self.assertAlmostEqual(measured, volume, delta=0.002 * area)

    def test_assimp_reads_every_format(self):
        for extension in "obj", "stl", "ply", "glb":
            self.export("sphere", "-o", f"out.{extension}", "--level", "6")
            self.run_reader("assimp", "export", f"out.{extension}", "back.obj", "-ptv")
            mesh = Obj(re.sub("/+", "/", (self.folder / "back.obj").read_text()))
            # Eight patches of 72 triangles, less the 6 of each that vanish at a pole.
            self.assertEqual(len(mesh.faces), 8 * 66, extension)
            self.assertTrue(mesh.is_closed(), extension)
            self.assertAlmostEqual(mesh.volume(), 4 * math.pi / 3, delta=0.15)

    def test_disagreeing_faces_far_away_turn_outward_and_keep_their_creases(self):
        mesh = self.mesh(cube(1000000.1), "--level", "1")
        self.assertEqual((len(mesh.points), len(mesh.normals), len(mesh.faces)), (8, 24, 12))
        self.assertTrue(mesh.is_closed())
        self.assertAlmostEqual(mesh.volume(), 1)
        self.assertAlmostEqual(min(map(min, mesh.points)), 1000000.1)
        for face, (a, b, c) in zip(mesh.faces, mesh.triangles):
            wound = cross(minus(b, a), minus(c, a))
            self.assertAlmostEqual(dot(wound, mesh.normals[face[0][2]]), 1)

    def test_a_straight_corner_leaves_neither_a_flat_triangle_nor_a_hole(self):
        a, m, b, c, top = (0, 0, 0), (1, 0, 0), (2, 0, 0), (1, 2, 0), (1, 1, 1)
        sides = "".join(shape([p, q, top, top], "2 2") for p, q in ((a, m), (m, b), (b, c), (c, a)))
        for base in [a, m, c, b], [m, b, a, c]:
            mesh = self.mesh(shape(base, "2 2") + sides, "--level", "2")
            self.assertTrue(mesh.is_closed())
            self.assertAlmostEqual(mesh.volume(), 2 / 3, places=5)
            for p, q, r in mesh.triangles:
                self.assertGreater(math.hypot(*cross(minus(q, p), minus(r, p))), 1e-3)

    def test_a_moebius_band_has_one_twisted_seam(self):
        band = moebius_band().encode()
        result = self.export("-", "-o", "a.obj", "--level=3", "--json", stdin=band)
        report = json.loads(result.stdout)
        self.assertEqual((report["twisted_edges"], report["open_edges"]), (3, 48))
        self.assertIn("one-sided", result.stderr)

    def test_a_lattice_applies_and_a_left_handed_scene_looks_the_same(self):
        moves = "".join(f"{i} {j} 1  0 0 2\n" for i in (0, 1) for j in (0, 1))
        mesh = self.mesh(f"left-handed\nlattice\nsize 2 2 2\nmoves\n{moves}end\n{cube()}")
        self.assertTrue(mesh.is_closed())
        self.assertAlmostEqual(mesh.volume(), 3, places=5)
        self.assertAlmostEqual(min(point[2] for point in mesh.points), -3, places=5)

    def test_refuses_what_cannot_be_made(self):
        for option, phrase in ("--max-deviation=1e-14", "or more"), ("--level=4096", "1073741824"):
            self.assertIn(phrase, self.export("teapot", "-o", "a.obj", option, status=2).stderr)
        sphere = self.text("convert", "sphere", "-o", "-", "--to", "patch")
        (self.folder / "many.patch").write_text(100 * sphere[sphere.index("surface") :])
        result = self.export("many.patch", "-o", "a.obj", "--max-deviation=2e-5", status=2)
        self.assertRegex(result.stderr, r"about \d+ triangles")
        self.assertFalse((self.folder / "a.obj").exists())


class OnGpu(OnCpu):
    def export(self, *arguments, **options):
        require_gl()
        return self.tesspot("export", *arguments, **options)


class Formats(ExportTest):
    def export(self, text, *arguments, **options):
        words = "export", "-", "--renderer", "cpu", *arguments
        return self.tesspot(*words, stdin=text.encode(), **options).stderr

    def test_far_models_move_to_a_node_that_is_y_up_or_are_warned_of(self):
        self.assertEqual(self.export(cube(1e6), "-o", "a.glb"), "")
        document = self.glb("a.glb")
        self.assertEqual(document["accessors"][0]["max"], [0.5] * 3)
        root, middle = document["nodes"][0], 1e6 + 0.5
        self.assertLess(math.dist(root["translation"], (middle, middle, -middle)), 1e-6)
        self.assertLess(math.dist(root["rotation"], (-(0.5**0.5), 0, 0, 0.5**0.5)), 1e-9)
        self.assertIn("floats of .stl move", self.export(cube(1e6), "-o", "a.stl"))

    def test_names_stay_text_and_losses_are_told(self):
        name = "</title><b>&'x"
        text = shape([(0, 0, 0), (1, 2, 3)], "2", f"curve {name}")
        text += shape([(0, 0, 0), (1, 0, 0), (0, 1, 0), (1, 1, 0)], "2 2", f"surface {name}")
        said = self.export(text, "-o", "a.svg")
        self.assertRegex(said, "(?s)1 surface is left out.*projected along z")
        self.assertEqual(ElementTree.parse(self.folder / "a.svg").findtext(".//{*}title"), name)
        self.assertIn("1 curve is left out", self.export(text, "-o", "a.glb"))
        self.assertEqual(self.glb("a.glb")["meshes"][0]["name"], name)
        self.export(text, "-o", "b.glb", "--strict", status=2)
        self.assertFalse((self.folder / "b.glb").exists())
        self.assert_refused("export teapot -o a.svg", "has no curves")

    def test_a_circle_is_a_closed_line_within_the_deviation(self):
        ring = (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)
        points = [(x, y, 0, 1 / math.hypot(x, y)) for x, y in ring]
        circle = shape(points, "8", "curve", "degree 2\nclosed")
        self.export(circle, "-o", "a.obj", "--max-deviation=0.001")
        line = Obj((self.folder / "a.obj").read_text())
        self.assertEqual(len(line.rows["l"]), len(line.points))
        for ends in line.rows["l"]:
            a, b = (line.points[int(index) - 1] for index in ends)
            self.assertAlmostEqual(math.hypot(*a), 1)
            self.assertGreaterEqual(math.hypot(*map(sum, zip(a, b))) / 2, 0.999)

    def test_bad_usage(self):
        self.assert_refused("export teapot", "nowhere to write")
        self.assert_refused("export teapot -o a.dxf", "names no format")
        self.assert_refused("export teapot -o a.obj --level 2 --max-deviation 1", "not both")
        self.assert_refused("export teapot -o - --to obj --json", "cannot share")
        self.assert_refused("export teapot -o a.obj", status=3, env=NO_GL)


if __name__ == "__main__":
    sys.exit(main())
