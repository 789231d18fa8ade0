"""Trimmed surfaces through every command, and borders that meet without sharing an edge."""

import math
import random
import sys

import support

PLATE = "surface\nsize 2 2\npoints\n0 0 0\n1 0 0\n0 1 0\n1 1 0\nend\n"
FLANGE_VOLUME = 0.3 * math.pi * (4 - 0.64 - 4 * 0.0625)
SMALL = ["--size", "240x180"]
RENDERERS = ["gl", "cpu"]


def loop(word, corners):
    return f"{word}\n" + "".join(f"{u} {v}\n" for u, v in corners) + "end\n"


def ring(arcs, z, radius=1, share=1):
    """The control points of a circle in so many rational arcs."""
    weight = math.cos(math.pi / arcs)
    text = ""
    for i in range(2 * arcs):
        w = weight if i % 2 else 1
        angle = math.pi * i / arcs
        text += f"{radius * math.cos(angle) / w} {radius * math.sin(angle) / w} {z} {w * share}\n"
    return text


def band(arcs, first, second):
    head = f"surface\ndegree 2 1\nsize {2 * arcs} 2\nclosed u\npoints\n"
    return head + ring(arcs, *first) + ring(arcs, *second) + "end\n"


TUBE = band(4, (0, 1), (1, 1))
CAN = band(3, (0, 1), (2, 1)) + band(4, (2, 1), (2, 0)) + band(5, (0, 1), (0, 0))

# A hemisphere over the hole in a plate.
DOME = "surface\ndegree 2 2\nsize 6 3\nclosed u\npoints\n"
DOME += ring(3, 0) + ring(3, 1, share=math.sqrt(0.5)) + ring(3, 1, 0) + "end\n"
DOME += "surface\nsize 2 2\npoints\n-4 -4 0\n4 -4 0\n-4 4 0\n4 4 0\nend\nhole circle .5 .5 .125\n"


class Trims(support.ProgramTest):
    def write(self, text, name="a.patch"):
        (self.folder / name).write_text(text)
        return name

    def area(self, text):
        return self.json("info", self.write(text))["area"]

    def verify(self, *arguments):
        support.require_gl()
        for renderer in RENDERERS:
            verdict = self.json("verify", *arguments, "--renderer", renderer)
            self.assertTrue(verdict["passed"])
        return verdict

    def test_holes_islands_and_untidy_loops(self):
        rings = "trim circle .5 .5 .4\nhole circle .5 .5 .3\ntrim circle .5 .5 .1\n"
        self.assertAlmostEqual(self.area(PLATE + rings), math.pi * 0.08, places=9)
        self.assertAlmostEqual(self.area(PLATE + "hole circle 0 0 .5"), 1 - math.pi / 16, places=9)
        for corners, area in [
            ([(0, 0), (0, 1), (1, 1), (1, 0)], 1),
            ([(-1, -1), (0.5, -1), (0.5, -1), (0.5, 2), (-1, 2)], 0.5),
            ([(0, 0), (1, 1), (1, 0), (0, 1)], 0.5),
        ]:
            self.assertAlmostEqual(self.area(PLATE + loop("trim", corners)), area, places=9)

    def test_a_hole_across_the_seam_is_whole(self):
        # Half a turn apart the tube's parameters repeat, so both holes take the same area.
        on_seam, opposite = (self.area(TUBE + f"hole circle {u} .5 .2") for u in (0, 0.5))
        self.assertAlmostEqual(on_seam, opposite, places=7)
        self.assertLess(on_seam, 2 * math.pi - 0.5)

    def test_measures_see_only_what_is_kept(self):
        disc = self.write(PLATE + "trim circle .5 .5 .25")
        bounds = self.json("info", disc)["bounds"]
        self.assertLess(
            math.dist(bounds["min"] + bounds["max"], [0.25, 0.25, 0, 0.75, 0.75, 0]), 1e-7
        )
        self.assertTrue(self.json("eval", disc, "--at", "0.3,0.3")["trimmed_away"])
        self.assertFalse(self.json("eval", disc, "--at", "0.4,0.4")["trimmed_away"])
        nearest = self.json("eval", disc, "--nearest", "0.8,0.9,0")
        self.assertAlmostEqual(nearest["distance"], 0.25, places=9)
        self.assertFalse(nearest["trimmed_away"])

    def test_volumes(self):
        self.assertAlmostEqual(self.json("info", "flange")["volume"], FLANGE_VOLUME, places=7)
        self.assertIsNone(self.json("info", self.write(TUBE))["volume"])
        cavity = "".join(
            band(4, a, b)
            for a, b in [((0.5, 0), (0.5, 0.5)), ((0.5, 0.5), (1, 0.5)), ((1, 0.5), (1, 0))]
        )
        volume = self.json("info", self.write(CAN + cavity))["volume"]
        self.assertAlmostEqual(volume, math.pi * (2 - 0.125), places=7)

    def test_conversions_and_operations_keep_the_trim(self):
        source = self.write(PLATE + "trim circle .5 .5 .4\nhole circle .4 .5 .2 .1")
        for name, *options in [["b.patch"], ["b.obj"], ["b.patch", "--split", "0.3"]]:
            self.tesspot("convert", source, "-o", name, *options)
            self.assertAlmostEqual(self.json("info", name)["area"], math.pi * 0.14, places=9)
        self.assert_refused(["convert", source, "-o", "b.bpt"], "is trimmed")

    def test_rib_keeps_either_side(self):
        trim = "TrimCurve [1] [2] [0 0 1 2 2] [0] [2] [3] [0 1 1] [0 0 2] [1 1 1]\n"
        patch = 'NuPatch 2 2 [0 0 2 2] 0 2 2 2 [0 0 2 2] 0 2 "P" [0 0 0 1 0 0 0 1 0 1 1 0]\n'
        for sense, area in [("inside", 0.25), ("outside", 0.75)]:
            text = f'AttributeBegin Attribute "trimcurve" "sense" "{sense}" {trim}{patch}'
            name = self.write(f"{text} AttributeEnd {patch}", "a.rib")
            self.assertAlmostEqual(self.json("info", name)["area"], 1 + area, places=9)

    def test_bad_loops_are_refused_with_their_line(self):
        for text, phrase in [
            ("trim\nend\n", "a.patch:10: found 'end'"),
            ("hole circle .5 .5 0\n", "a.patch:9: the radius is 0"),
            ("trim\n0 0\n1 1\nend\n", "a.patch:10: the loop has 2 corners"),
            ("trim circle 5 5 1\n", "cut every surface away"),
        ]:
            self.assert_refused(["info", self.write(PLATE + text)], phrase)

    def test_a_closed_solid_gives_a_closed_mesh(self):
        for options in [["--max-deviation", "0.0005"], ["--max-deviation", "0.02"], ["--level=5"]]:
            self.assertTrue(self.json("export", "flange", "-o", "a.ply", *options)["closed"])

    def test_a_rim_stays_in_place_when_magnified_10000_times(self):
        disc = self.write(PLATE + "trim circle .5 .5 .4")
        view = "--eye 0.74,0.82,0.00015 --target 0.74,0.82,0 --up y".split()
        # The rim passes through the middle of the picture, and is all but straight.
        self.assertAlmostEqual(self.verify(disc, *view, *SMALL)["covered_pixels"], 21600, delta=60)

    def test_random_trims_pass_verify(self):
        for seed in range(4):
            chance = random.Random(seed)
            text = "surface\nbasis bspline\nsize 5 5\npoints\n"
            text += "".join(f"{i % 5} {i // 5} {chance.uniform(-1, 1)}\n" for i in range(25))
            text += "end\n"
            for word in ["trim", "hole", "hole"]:
                text += f"{word}\ncurve\nbasis bspline\nclosed\npoints xy\n"
                for _ in range(7):
                    u, v = chance.uniform(-0.4, 1.4), chance.uniform(-0.4, 1.4)
                    text += f"{u} {v} {chance.uniform(0.5, 2)}\n"
                text += "end\nend\n"
            self.verify(self.write(text), *SMALL)

    def test_no_pinhole_shows_from_inside(self):
        support.require_gl()
        size = ["--size", "480x360", "--fov", "100"]
        for model, view in [
            (self.write(CAN), "--eye 0,0,1 --target 0,0.1,2"),
            ("flange", "--eye 1,1,0.15 --target 1,0,0.2"),
        ]:
            verdict = self.verify(model, *view.split(), *size)
            self.assertEqual(verdict["covered_pixels"], 480 * 360)

    def test_no_pinhole_shows_where_a_border_is_also_an_outline(self):
        support.require_gl()
        for eye in ["0,0,9 --ortho", "0.1,0.2,9 --ortho", "0,0,30 --fov 6", "0.5,0,-40 --fov 4"]:
            view = f"--eye {eye} --target 0,0,0 --up y --size 480x360".split()
            verdict = self.verify(self.write(DOME), *view)
            self.assertEqual(verdict["covered_pixels"], 480 * 360, eye)


if __name__ == "__main__":
    sys.exit(support.main())
