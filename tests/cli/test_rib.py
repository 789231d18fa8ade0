"""RenderMan RIB: shapes whose bounds and areas follow from their definitions."""

import gzip
import math
import os
import struct
import sys

from support import ProgramTest, covered_box, main, require_gl

SQUARE = 'Patch "bilinear" "P" [0 0 0  1 0 0  0 1 0  1 1 0]\n'
UNIT = (0, 0, 0, 1, 1, 0)
# A quarter of a cylinder of radius 1 and height 1, with its range along v left open.
ARC = """NuPatch 3 3 [0 0 0 1 1 1] 0 1  2 2 [0 0 1 1] %s
    "Pw" [1 0 0 1  1 1 0 1  0 2 0 2  1 0 1 1  1 1 1 1  0 2 2 2]\n"""
# Control values that make the function t, and the function 1.
LINES = {
    '"bezier" 3': ([0, 1 / 3, 2 / 3, 1], [1, 1, 1, 1]),
    '"b-spline" 1': ([-1, 0, 1, 2], [1, 1, 1, 1]),
    '"b-spline" 7': ([-1, 0, 1, 2], [1, 1, 1, 1]),
    '"catmull-rom" 1': ([-1, 0, 1, 2], [1, 1, 1, 1]),
    '"hermite" 2': ([0, 1, 1, 1], [1, 0, 1, 0]),
    '"hermite" 1': ([0, 1, 1, 1], [1, 0, 1, 0]),
    '"power" 4': ([0, 0, 1, 0], [0, 0, 0, 1]),
    "[0 0 0 1  0 0 1 0  0 2 0 0  4 0 0 0] 4": ([0, 0.5, 0, 0], [0.25, 0, 0, 0]),
}


def array(numbers):
    return "[%s]\n" % " ".join(map(repr, numbers))


def doubling(kind, use, innermost, levels):
    """Definitions each of which uses the one before it twice."""
    bodies = [innermost] + [f'{use} "{i}"\n' * 2 for i in range(levels)]
    definitions = [f'{kind}Begin "{i}"\n{body}{kind}End\n' for i, body in enumerate(bodies)]
    return "".join(definitions) + f'{use} "{levels}"\n'


class Rib(ProgramTest):
    def write(self, content, name="a.rib"):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def assert_shape(self, content, bounds, area=None):
        with self.subTest(content):
            info = self.json("info", self.write(content), "--strict")
            self.assertEqual(info["format"], "rib")
            for found, expected in zip(info["bounds"]["min"] + info["bounds"]["max"], bounds):
                self.assertAlmostEqual(found, expected, places=4)
            if area is not None:
                self.assertAlmostEqual(info["area"], area, places=4)

    def assert_fault(self, content, *phrases):
        with self.subTest(content[:200]):
            self.assert_refused(["info", self.write(content)], *phrases)

    def test_every_basis_makes_a_square_that_moves(self):
        u, u_one = LINES['"hermite" 2']
        for basis, (v, v_one) in LINES.items():
            head = f'Translate 1 2 3 Basis "hermite" 2 {basis} Patch "bicubic" '
            pairs = [(i, j) for j in range(4) for i in range(4)]
            points = [x for i, j in pairs for x in (u[i] * v_one[j], u_one[i] * v[j], 0)]
            self.assert_shape(head + '"P"' + array(points), (1, 2, 3, 2, 3, 3), 1)
            heights = [u_one[i] * v[j] for i, j in pairs]
            self.assert_shape(head + '"Pz"' + array(heights), (1, 2, 3, 2, 3, 4), math.sqrt(2))

    def test_meshes(self):
        ring = [x for z in (0, 1) for p in ((0, 0), (1, 0), (1, 1), (0, 1)) for x in (*p, z)]
        tube = 'PatchMesh "bilinear" 4 "%s" 2 "nonperiodic" "vertex point P"' + array(ring)
        self.assert_shape(tube % "periodic", (0, 0, 0, 1, 1, 1), 4)
        self.assert_shape(tube % "nonperiodic", (0, 0, 0, 1, 1, 1), 3)
        field = 'Basis "b-spline" 1 "bezier" 3 PatchMesh "bicubic" 5 "periodic" 7 "nonperiodic" "Pz"'
        self.assert_shape(field + array([2] * 35), (0, 0, 2, 1, 1, 2), 1)
        # A step of 5 skips every fifth point, which leaves two squares apart.
        points = [x for j in range(4) for i in range(9) for x in (i, j, 99 * (i == 4))]
        gaps = 'Basis "bezier" 5 "bezier" 3 PatchMesh "bicubic" 9 "nonperiodic" 4 "nonperiodic" "P"'
        self.assert_shape(gaps + array(points), (0, 0, 0, 8, 3, 0), 18)

    def test_a_title_and_any_letter_case(self):
        self.assert_shape("My 2 squares\n" + SQUARE.lower() + SQUARE.upper(), UNIT, 2)

    def test_nurbs(self):
        self.assert_shape("Translate 1 0 0 " + ARC % "0 1", (1, 0, 0, 2, 1, 1), math.pi / 2)
        self.assert_shape(ARC % "0.5 1", (0, 0, 0.5, 1, 1, 1), math.pi / 4)
        plain = 'Translate 0 0 1 NuPatch 3 2 [0 0 1 5 5] 0 5 2 2 [0 0 1 1] 0 1 "P"'
        points = [x for j in range(2) for i in range(3) for x in (i, j, 0)]
        self.assert_shape(plain + array(points), (0, 0, 1, 2, 1, 1), 2)

    def test_transformations_and_stacks(self):
        shift = " [1 0 0 0  0 1 0 0  0 0 1 0  5 0 0 1]"
        for requests, bounds in {
            "Translate 1 0 0 Scale [2 3 1]": (1, 0, 0, 3, 3, 0),
            "Rotate 90 0 0 2": (-1, 0, 0, 0, 1, 0),
            "Rotate 120 1 1 1": (0, 0, 0, 0, 1, 1),
            "Skew 45 0 1 0 1 0 0": (0, 0, 0, 2, 1, 0),
            "Perspective 90 Translate 0 0 2": (0, 0, 0.5, 0.5, 0.5, 0.5),
            "Scale 2 2 2 Transform" + shift: (5, 0, 0, 6, 1, 0),
            "Scale 2 2 2 ConcatTransform" + shift: (10, 0, 0, 12, 2, 0),
            "Scale 2 2 2 Identity": UNIT,
            "Scale 2 2 2 WorldBegin": UNIT,
            "TransformBegin Scale 2 2 2 TransformEnd": UNIT,
            'SolidBegin "union" Scale 2 2 2 SolidEnd': UNIT,
            'AttributeBegin Translate 0 0 1 CoordinateSystem "a" AttributeEnd '
            'CoordSysTransform "a"': (0, 0, 1, 1, 1, 1),
            'Translate 0 0 5 Rotate 90 0 0 1 WorldBegin CoordSysTransform "camera"': (
                (0, -1, -5, 1, 0, -5)
            ),
            "MotionBegin [0 1] Translate 1 0 0 Translate 7 0 0 MotionEnd": (1, 0, 0, 2, 1, 0),
        }.items():
            ending = "WorldEnd" if "WorldBegin" in requests else ""
            self.assert_shape(f"{requests}\n{SQUARE}{ending}", bounds)

    def test_only_the_first_frame_and_sample_count(self):
        frame = "FrameBegin 1 WorldBegin %s WorldEnd FrameEnd\n"
        self.assert_shape(frame % SQUARE + frame % (SQUARE * 2), UNIT, 1)
        self.assert_shape(f"MotionBegin [0 1] {SQUARE * 2} MotionEnd", UNIT, 1)

    def test_an_instance_keeps_its_changes_and_an_archive_does_not(self):
        body = f"Translate 2 0 0 {SQUARE}"
        self.assert_shape(
            f"ObjectBegin 7 {body} ObjectEnd ObjectInstance 7 Scale 1 2 1 ObjectInstance 7",
            (2, 0, 0, 3, 2, 0),
            3,
        )
        archive = f'ArchiveBegin "a" {body} ArchiveEnd '
        self.assert_shape(archive + 'ReadArchive "a" ' * 2, (2, 0, 0, 5, 1, 0))
        delayed = 'Procedural "DelayedReadArchive" ["a"] [0 1 0 1 0 1] '
        self.assert_shape(archive + delayed * 2, (2, 0, 0, 3, 1, 0), 2)

    def test_archives_in_files(self):
        self.write(gzip.compress(SQUARE.encode()), "parts/square.rib.gz")
        self.write('ReadArchive "square.rib.gz"', "parts/b.rib")
        self.assert_shape('ReadArchive "parts/b.rib" ' * 2, UNIT, 2)
        self.write("\n\nScale 1 1\n", "bad.rib")
        self.assert_fault('ReadArchive "bad.rib"', "bad.rib:3: Scale has 2 numbers")
        self.assert_fault('\nReadArchive "gone.rib"', "a.rib:2: warning: cannot open", "gone.rib")

    def test_archives_stay_in_the_folder(self):
        self.write(SQUARE, "outside.rib")
        self.write("", "inner/model.rib")
        os.mkfifo(self.folder / "inner/pipe")
        os.symlink("../outside.rib", self.folder / "inner/link")
        for name in ("../outside.rib", self.folder / "outside.rib", "link", "pipe"):
            model = self.write(f'ReadArchive "{name}"', "inner/model.rib")
            self.assert_refused(["info", model], "expected a regular file in the model's folder")
        self.assert_refused("info -", "not a file in a folder", stdin=b'ReadArchive "outside.rib"')

    def test_one_warning_counts_the_rest_and_nothing_runs(self):
        rest = """Points "P" [0 0 0] Points "P" [0 0 0] System "touch ran" Frob 1
            Procedural "RunProgram" ["touch ran" ""] [0 1 0 1 0 1]"""
        warning = self.tesspot("info", self.write(SQUARE + rest)).stderr
        self.assertRegex(
            warning,
            r"\Aa.rib:2: .*not drawn: 2 point clouds, 1 System command, 1 unknown Frob, "
            r"1 RunProgram procedural\n\Z",
        )
        self.assertFalse((self.folder / "ran").exists())
        self.assertIn("no WorldEnd", self.tesspot("info", self.write("WorldBegin " + SQUARE)).stderr)

    def test_faults(self):
        for text, cause in {
            SQUARE[:-5]: "the file ends here",
            SQUARE.replace("1 1 0", "1 1"): "11 numbers, expected 12",
            SQUARE.replace("1 1 0", "1 nan 0"): "'nan'",
            SQUARE.replace('"P"', '"N"'): "has no points",
            SQUARE.replace("bilinear", "flat"): '"flat"',
            'Basis "beta" 1 "bezier" 3': 'no basis "beta"',
            'PatchMesh "bicubic" 5 "periodic" 4 "nonperiodic" "Pz"' + array([0] * 20): "step of 3",
            ARC.replace("[0 0 1 1]", "[0 0 1]") % "0 1": "3 knots along v, expected 4",
            ARC.replace("[0 0 1 1]", "[0 0 2 1]") % "0 1": "knot",
            "Sphere 1 -1 1": "3 numbers for its sizes and angles, expected 4",
            'PointsPolygons [3] [0 1 5] "P" [0 0 0 1 0 0 0 1 0]': "needs point 5",
            'GeneralPolygon [4] "P" [0 0 0 1 0 0 0 1 0]': "9 numbers for its points, expected 12",
            "ObjectInstance 3": "no object 3",
            "ObjectBegin 3": "ObjectEnd",
            "Translate 1 2 3 4": "too many",
            "Rotate 10 0 0 0": "axis",
        }.items():
            self.assert_fault("WorldBegin\n" + text, "a.rib:2:", cause)

    def test_limits(self):
        self.assert_shape("AttributeBegin " * 64 + SQUARE + "AttributeEnd " * 64, UNIT)
        self.assert_fault("AttributeBegin\n" * 65, "a.rib:65:", "64 deep")
        self.assert_fault('ReadArchive "a.rib"', "64 deep")
        mesh = 'PatchMesh "bilinear" 33 "periodic" 33 "periodic" "Pz"' + array([0] * 33**2)
        self.assert_fault(doubling("Object", "ObjectInstance", mesh, 12), "4000000 patches")
        idle = "Translate 1 0 0\n"
        self.assert_fault(doubling("Archive", "ReadArchive", idle, 60), "repeat more than")

    def test_binary_encoding(self):
        points = struct.pack(">12f", 0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0)
        data = b"".join([
            b"##RenderMan RIB\n\314\0\231Translate\314\1\225Patch\315\7\240\10bilinear",
            b"\246\0\200\376\205\1\200\245" + struct.pack(">d", 0.25),  # -2, 1.5 and 0.25
            b'\246\1\317\7"P"\310\14' + points,
        ])
        self.assert_shape(data, (-2, 1.5, 0.25, -1, 2.5, 0.25), 1)
        self.assert_fault(data[:-1], "binary RIB", "ends inside")
        self.assert_fault(data + b"\246\2", "before it is defined")

    def seen_from_the_front(self, text, renderer="cpu"):
        view = "--size 40x40 --eye 0,0,-4 --target 0,0,0 --background transparent --renderer"
        return self.picture(self.write(text), *view.split(), renderer)

    def test_colours(self):
        red, blue = "Color [1 0 0] ", "Color 0 0 1 "
        for text in (
            f"{red} AttributeBegin {blue} AttributeEnd {SQUARE}",
            f"{blue} TransformBegin {red} TransformEnd {SQUARE}",
            f"ObjectBegin 1 {SQUARE} ObjectEnd {red} ObjectInstance 1",
            f'{blue} {SQUARE} "constant color Cs" [1 0 0]',
        ):
            pixel = self.seen_from_the_front(text)[12][28]
            self.assertGreater(pixel[0], 2 * pixel[2], text)

    def assert_not_mirrored(self, renderer):
        """RenderMan's camera has x to the right and y up, and the square lies toward both."""
        for camera, (right, above) in {
            "": (True, True),
            "Scale -1 1 1": (False, True),
            'Scale -1 1 1 Projection "perspective"': (False, True),
            "ScreenWindow 1 -1 -1 1": (False, True),
            "Rotate 90 0 0 1": (False, True),
            "Rotate 180 0 0 1": (False, False),
        }.items():
            rows = self.seen_from_the_front(f"{camera} WorldBegin {SQUARE} WorldEnd", renderer)
            left, top, _, _ = covered_box(rows)
            self.assertEqual((left > 15, top < 15), (right, above), camera)

    def test_the_software_picture_is_not_mirrored(self):
        self.assert_not_mirrored("cpu")

    def test_the_gl_picture_is_not_mirrored(self):
        require_gl()
        self.assert_not_mirrored("gl")


if __name__ == "__main__":
    sys.exit(main())
