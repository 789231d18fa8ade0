"""Whole scenes: quadrics and polygons, files that are a little wrong, frames, cameras and up."""

import math
import random
import struct
import sys
from math import pi, sqrt

import support

SQUARE = 'Patch "bilinear" "P" [0 0 0  1 0 0  0 1 0  1 1 0]\n'
TILE = "{ BEZ113 0 0 0  1 0 0  0 1 0  1 1 0 }"
ELL = [(0, 0), (3, 0), (3, 1), (1, 1), (1, 2), (0, 2)]  # concave, of area 4
IDENTITY = "1 0 0 0  0 1 0 0  0 0 1 0  "


def square(area):
    """Which branch or frame was drawn shows in the area."""
    return f"TransformBegin Scale {area} 1 1 {SQUARE} TransformEnd\n"


def flat(points):
    return " ".join(str(number) for point in points for number in (*point, 0)[:3])


class SceneTest(support.ProgramTest):
    def write(self, content, name="model"):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def assert_area(self, content, area, *options, warning=None):
        result = self.tesspot("info", self.write(content), *options)
        self.assertIn(warning or "", result.stderr)
        self.assertEqual(bool(result.stderr), bool(warning), result.stderr)
        info = self.json("info", "model", *options)
        self.assertAlmostEqual(info["area"], area, delta=1e-6 * area, msg=content)
        return info

    def assert_bounds(self, info, *corners):
        for found, expected in zip(info["bounds"]["min"] + info["bounds"]["max"], corners):
            self.assertAlmostEqual(found, expected, delta=1e-5)


class Shapes(SceneTest):
    def test_quadrics_have_their_areas_at_any_sweep(self):
        for request, area in {
            "Sphere 2 -2 2": 16 * pi,
            "Sphere 2 1.5 -0.25": 7 * pi,
            "Sphere -2 -9 9": 16 * pi,
            "Cone 4 3": 15 * pi,
            "Cylinder 2 1 -2": 12 * pi,
            "Disk 7 3": 9 * pi,
            "Hyperboloid 1 0 0  4 0 4": 25 * pi,
            "Hyperboloid 1 -1 0  1 1 0": 2 * pi,
            "Paraboloid 2 1 4": pi / 6 * (17**1.5 - 5**1.5),
            "Torus 3 1 0 360": 12 * pi**2,
            "Torus 3 1 90 -90": 2 * pi * (3 * pi + 2),
        }.items():
            for sweep in 360, -100, 725:
                self.assert_area(f"{request} {sweep}", area * min(abs(sweep), 360) / 360)

    def test_sweeps_start_where_the_specification_says(self):
        self.assert_bounds(self.assert_area("Disk [2 1 -90]", pi / 4), 0, -1, 2, 1, 0, 2)
        twisted = self.json("info", self.write("Hyperboloid 0 1 0  -1 0 1  90"))
        self.assert_bounds(twisted, -1, -1, 0, 0, 1, 1)

    def test_closed_ones_have_volumes_and_pass_verify(self):
        can = "Cylinder 1 0 2 360 Disk 0 1 360 Translate 0 0 2 Cone 3 1 -360"
        for text, volume in (can, 3 * pi), ("Torus 3 1 0 360 360", 6 * pi**2):
            self.assertAlmostEqual(self.json("info", self.write(text))["volume"], volume, 5)
            support.require_gl()
            self.assertTrue(self.json("verify", "model", "--size", "200x150")["passed"])

    def test_a_concave_polygon_in_every_format(self):
        vertices = "".join(f"v {x} {y} 0\n" for x, y in ELL)
        for text in (
            f'Polygon "P" [{flat(ELL)}]',
            f'PointsPolygons [6] [5 4 3 2 1 0] "P" [{flat(ELL)}]',
            f"OFF 6 1 0 {flat(ELL)}\n6 0 1 2 3 4 5 255 0 0",
            f"1\n6 1\n{flat(ELL)}\n6 0 1 2 3 4 5\n",
            vertices + "f 1 2 3 4 5 -1\n",
            vertices + "f 1 2 3 4 5 6\np" + " 1" * 16,
        ):
            self.assert_bounds(self.assert_area(text, 4), 0, 0, 0, 3, 2, 0)

    def test_holes_and_random_outlines(self):
        frame = flat([(0, 0), (4, 0), (4, 4), (0, 4), (1, 1), (2, 1), (1, 2)])
        self.assert_area(f'GeneralPolygon [4 3] "P" [{frame}]', 15.5)
        plugged = "PointsGeneralPolygons [2 1] [4 3 3] [0 1 2 3 4 5 6 4 5 6]"
        self.assert_area(f'{plugged} "P" [{frame}]', 16)
        dice = random.Random(1)
        for count in range(3, 12):
            turns = [2 * pi * (i + dice.random() / 3) / count for i in range(count)]
            radii = [dice.uniform(0.1, 2) for _ in turns]
            star = [(r * math.cos(a), r * math.sin(a)) for r, a in zip(radii, turns)]
            area = sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(star, star[1:] + star[:1])) / 2
            self.assert_area(f'Rotate 40 1 2 3 Polygon "P" [{flat(star)}]', area)

    def test_a_warped_polygon_keeps_its_corners(self):
        lid = [(x, y, 1 + (x + 2 * y) % 3) for x, y in ELL]
        text = "".join(f"v {flat([point])}\n" for point in ELL + lid)
        text += "f 6 5 4 3 2 1\nf 7 8 9 10 11 12\n"
        text += "".join(f"f {i} {i % 6 + 1} {i % 6 + 7} {i + 6}\n" for i in range(1, 7))
        self.assertTrue(self.json("export", self.write(text), "-o", "out.stl")["closed"])

    def test_the_teapot_and_curves(self):
        teapot = self.json("info", "teapot")["area"]
        self.assert_area('Scale 2 2 2 Geometry "teapot"', 4 * teapot)
        line = flat((x, 0) for x in range(7))
        for text, length in {
            f'Curves "linear" [3 4] "nonperiodic" "P" [{line}]': 5,
            f'Curves "linear" [6] "periodic" "P" [{flat(ELL)}]': 10,
            f'Basis "bezier" 3 "b-spline" 1 Curves "cubic" [7] "nonperiodic" "P" [{line}]': 4,
        }.items():
            info = self.json("info", self.write(text), "--strict")
            self.assertAlmostEqual(info["length"], length)

    def test_oogl_objects(self):
        two = f"TLIST {IDENTITY} 0 0 0 1"
        for text, area in {
            "STSPHERE SINUSOIDAL 2 5 0 0": 16 * pi,
            "CQUAD 0 0 0 1 0 0 1  2 0 0 1 0 0 1  2 1 0 1 0 0 1  0 1 0 1 0 0 1": 2,
            "ZMESH 3 2  0 1 2  0 1 2": 2 * sqrt(2),
            "uMESH 3 2  0 0 0 3 0 0 0 4 0  0 0 1 3 0 1 0 4 1": 12,
            "BEZ 1 1 4  0 0 0 1  2 0 0 1  0 1 0 1  2 1 0 1": 2,
            f"{{ INST geom {{ geom {TILE} }} }}": 1,
            f"INST transforms {{ LIST {{ {two} }} {{ {two} }} }} geom {TILE}": 2,
            f"INST transforms {{ {two} transform {{ {IDENTITY} 2 0 0 1 }} }} geom {TILE}": 2,
            f"INST transform {{ {IDENTITY} 0 0 0 0.5 }} transforms {{ {two} }} geom {TILE}": 1,
        }.items():
            self.assert_area(text, area)


class Lists(SceneTest):
    def test_line_breaks_mean_nothing(self):
        grid = flat((i % 4, i // 4) for i in range(16))
        indices = " ".join(map(str, range(1, 17)))
        for text in f"1 {grid}", f"1 3 3 {grid}", f"4 3 {grid}", f"1 {indices} 16 {grid}":
            words = text.split()
            for width in 1, 2, 5, 99:
                rows = [" ".join(words[at:][:width]) for at in range(0, len(words), width)]
                self.assert_area("\n".join(rows), 9)

    def test_triangles_are_not_taken_for_patches(self):
        triangle = "0 0 0\n1 0 0\n2 0 0\n0 1 0\n1 1 0\n0 2 0\n"
        self.assertEqual(self.assert_area(f"3 2\n{triangle}" * 2, 4)["format"], "bv")
        self.assert_area("11 1  0 0 0 1  4 0 0 2  0 9 0 3", 3)

    def test_two_whole_readings_are_named(self):
        # One patch of degree 3 by 1; or a triangle, and a segment of type 5 and degrees 1 and 1.
        text = "3 1\n0 0 0\n1 0 0\n0 1 0\n5 1 1\n0 0 2\n0 1 2\n1 0 2\n1 1 2\n"
        self.assertIn("as bv; --format chooses", self.tesspot("info", self.write(text)).stderr)
        self.assert_area(text, 1.5, "--format", "bv")
        self.assertEqual(self.json("info", "model", "--format", "bpt", "--strict")["patches"], 1)


class Forgiving(SceneTest):
    def test_slips_that_cost_only_a_warning(self):
        for slip, warning in {
            "TransformEnd": "model:2: warning: this TransformEnd has no TransformBegin",
            "ObjectEnd": "has no ObjectBegin",
            "MotionEnd": "has no MotionBegin",
            "AttributeBegin TransformBegin Scale 9 9 9 AttributeEnd": "has no TransformEnd",
            'ReadArchive "lights.rib"': 'cannot open the archive "lights.rib"',
            "ObjectInstance 4": "no object 4",
            'CoordSysTransform "lamp"': 'no coordinate system "lamp"',
            'IfBegin "1 +" Scale 9 9 9 IfEnd': "is not understood",
        }.items():
            self.assert_area(f"WorldBegin {SQUARE} {slip} {SQUARE} WorldEnd", 2, warning=warning)

    def test_what_loses_nothing_gets_no_warning(self):
        mesh = 'PatchMesh "bilinear" 2 "nowrap" 2 "nowrap" "P" [0 0 0 1 0 0 0 1 0 1 1 0]'
        enter = "CoordSysTransform"
        self.assert_area(f'GeometricRepresentation "primitive" {enter} "current" {mesh}', 1)
        self.assert_area(f'Format 200 100 1 WorldBegin {enter} "NDC" {SQUARE} WorldEnd', 8)

    def test_archives_are_sought_as_a_renderer_would(self):
        self.write(square(3), "Parts/Tile.RIB")
        self.write(square(5), "near.rib")
        self.assert_area('ReadArchive "parts/tile.rib"', 3)
        self.assert_area('ReadArchive "/home/author/near.rib"', 5)
        paths = 'Option "searchpath" "archive" "parts" Option "searchpath" "string archive" "x:&"'
        self.assert_area(f'{paths} ReadArchive "tile.rib"', 3)
        self.write(f'Option "searchpath" "archive" ".." ReadArchive "near.rib" {SQUARE}', "Parts/m")
        self.assertEqual(round(self.json("info", "Parts/m")["area"]), 1)

    def test_colour_samples(self):
        self.write(f"ColorSamples [1 0.5 0] [1 1 1] Color [0.5] {SQUARE}")
        self.assertIn("r 0.5 0.25 0\n", self.text("convert", "model", "-o", "-", "--to", "patch"))

    def test_one_level_of_detail(self):
        levels = ["DetailRange 0 0 10 20", "DetailRange [50 60 1e4 1e4]", "DetailRange 10 20 50 60"]
        models = [level + " " + square(2**i) for i, level in enumerate(levels)]
        nested = "".join(f"AttributeBegin {model} AttributeEnd " for model in models)
        detail = "Detail [0 1 0 1 0 0] "
        for text in nested, detail + nested, detail + "".join(models):
            self.assert_area(f"AttributeBegin {text} AttributeEnd {square(8)}", 10)

    def test_one_branch_of_a_condition(self):
        given = 'Option "user" "string pass" "final" "float n" 2 Attribute "user" "float n" [3] '
        for condition, holds in {
            "$user:pass == 'final'": True,
            "$user:n == 3 && $Option:user:n == 2": True,
            "1 + 2 * 3 ** 2 == 19 && !(2 < 1)": True,
            "$(concat('user:', 'pass')) =~ 'f*l'": True,
            "defined(user:absent) || $user:absent == 0": False,
            "$pass != 'final'": False,
            "-1 >= 4 / 2 - 1": False,
        }.items():
            inner = f'IfBegin "0" {square(9)} Else {square(1)} IfEnd'
            text = f'IfBegin "{condition}" {inner} ElseIf "1" {square(2)} Else {square(4)} IfEnd'
            self.assert_area(given + text, 1 if holds else 2)

    def test_binary_values_among_text_and_the_end_byte(self):
        points = b"\310\14" + struct.pack(">12f", 0, 0, 0, 2, 0, 0, 0, 1, 0, 2, 1, 0)
        self.assert_area(b'Patch "bilinear" "P" ' + points + b"\377 Sphere", 2)
        self.assert_area(SQUARE.encode() + b"\377", 1)

    def test_frames(self):
        shadow = 'Display "lamp.z" "zfile" "z"'
        text = "".join(
            f"FrameBegin {number} {display} WorldBegin {square(number)} WorldEnd FrameEnd\n"
            for number, display in [(3, shadow), (4, ""), (7, "")]
        )
        self.assert_area(text, 4)
        for number in 3, 7:
            self.assert_area(text, number, "--frame", str(number))
        self.assert_refused("info model --frame 5", "there is no frame 5")
        self.assert_refused("info model --frame x", "expected a whole number")
        self.assert_refused("info teapot --frame 1", "has no frames")
        self.assert_area(f"{shadow} WorldBegin {SQUARE} WorldEnd", 1)


class Cameras(SceneTest):
    def covered(self, model, *options):
        look = "--size 200x100 --renderer cpu --background transparent --msaa 1".split()
        return support.covered_box(self.picture(model, *look, *options))

    def test_the_file_places_its_own_camera(self):
        for camera, box in {
            'Projection "perspective" "fov" 90 Translate 0 0 5': (100, 40, 110, 50),
            'Projection "perspective" Translate 0 0 2 Rotate 90 0 0 1': (75, 25, 100, 50),
            'Format 50 100 1 Projection "perspective" Translate 0 0 5': (100, 45, 105, 50),
            'Projection "orthographic" Translate 0 0 1 Scale 0.2 0.2 0.2': (100, 40, 110, 50),
            'ScreenWindow 0 4 0 2 Projection "orthographic" Translate 0 0 1': (0, 50, 50, 100),
        }.items():
            self.write(f"{camera} WorldBegin {SQUARE} WorldEnd")
            self.assertEqual(self.covered("model", "--camera", "file"), box, camera)
            self.assertNotEqual(self.covered("model"), box)

    def test_without_one_it_says_so(self):
        result = self.tesspot(*"render teapot --camera file --renderer cpu --size 8x8 -o -".split())
        self.assertIn("has no camera", result.stderr)

    def test_up_is_where_a_model_would_stand(self):
        cup = "Hyperboloid 0.5 0 0  1 0 1.2  360 Disk 0 0.5 360"
        for turn, up in ("", "z"), ("Rotate -90 1 0 0", "y"), ("Rotate 90 0 1 0", "x"):
            for shape in cup, 'Geometry "teapot"':
                self.write(f"WorldBegin {turn} {shape} WorldEnd")
                look = "model --size 60x40 --renderer cpu --up".split()
                self.assertEqual(self.picture(*look, "auto"), self.picture(*look, up), (shape, up))
        self.write("up x\n" + support.RECTANGLE)
        self.assertEqual(self.picture(*look, "auto"), self.picture(*look, "x"))


if __name__ == "__main__":
    sys.exit(support.main())
