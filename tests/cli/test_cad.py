"""STEP and IGES, on files that the tests write, against sizes that follow from their geometry."""

import gzip
import json
import math
import os
import random
import re
import signal
import subprocess
import sys
import time
import unittest
from math import pi
from pathlib import Path

import support
from cad_files import Iges, Step


def can(unit="mm", name="can"):
    step = Step(unit)
    step.product(name, step.can())
    return step


def loose(step, *items):
    return step.add(f"GEOMETRIC_SET('',({','.join(items)}))")


class CadTest(support.ProgramTest):
    def setUp(self):
        if not support.has_cad():
            support.missing("tesspot-cad")
        super().setUp()

    def write(self, model, name="model"):
        (self.folder / name).write_text(model if isinstance(model, str) else model.text())
        return name

    def info(self, model, *options):
        return self.json("info", self.write(model), "--strict", *options)

    def assert_close(self, found, expected, share=1e-6):
        self.assertAlmostEqual(found, expected, delta=share * abs(expected))

    def assert_bounds(self, info, low, high):
        for found, expected in zip(info["bounds"]["min"] + info["bounds"]["max"], (*low, *high)):
            self.assertAlmostEqual(found, expected, delta=1e-5 * math.dist(low, high))

    def assert_solid(self, model, area, volume, inside):
        info = self.info(model)
        self.assert_close(info["area"], area)
        self.assert_close(info["volume"], volume)
        self.tesspot("export", "model", "-o", "out.stl", "--renderer", "cpu")
        unpaired, enclosed = support.survey_stl((self.folder / "out.stl").read_bytes())
        self.assertEqual(unpaired, 0)
        self.assert_close(enclosed, volume, 0.01)
        support.require_gl()
        self.assertTrue(self.json("verify", "model", "--size", "200x150")["passed"])
        for target in "9,2,-7", "-8,1,9":
            view = f"--eye {inside} --target {target} --fov 140 --size 160x120 --msaa 1"
            rows = self.picture("model", *view.split(), "--background", "transparent")
            self.assertTrue(all(pixel[3] for row in rows for pixel in row))

    def assert_faces(self, step, faces, area, volume, inside="0,0,0"):
        step.product("part", step.solid(*faces))
        self.assert_solid(step, area, volume, inside)

    def nearest(self, place):
        return self.json("eval", "model", "--nearest", ",".join(map(str, place)))


class Faces(CadTest):
    def test_a_sphere_bounded_by_one_vertex(self):
        step = Step()
        loop = step.add(f"VERTEX_LOOP('',{step.vertex((0, 0, 2))})")
        face = step.face(step.surface("SPHERICAL_SURFACE", 2), loop)
        self.assert_faces(step, [face], 16 * pi, 32 * pi / 3)

    def test_a_sphere_bounded_only_by_its_seam(self):
        step = Step()
        meridian = step.surface("CIRCLE", 2, frame=step.frame(z=(0, -1, 0)))
        seam = step.edge(meridian, step.vertex((0, 0, -2)), step.vertex((0, 0, 2)))
        loop = step.loop((seam, True), (seam, False))
        face = step.face(step.surface("SPHERICAL_SURFACE", 2), loop)
        self.assert_faces(step, [face], 16 * pi, 32 * pi / 3)

    def test_a_sphere_with_two_loops(self):
        for axis in (0, 0, 1), (0, 1, 0), (12, 0, 5):  # of the sphere, and not of its loops
            step = Step()
            low, high = step.ring(4, -3), step.ring(3, 4)
            sphere = step.surface("SPHERICAL_SURFACE", 5, frame=step.frame(z=axis))
            band = step.face(sphere, step.loop((low, True)), step.loop((high, False)))
            faces = band, step.disc(low, -3, False), step.disc(high, 4, True)
            with self.subTest(axis):
                self.assert_faces(step, faces, (70 + 25) * pi, pi * (175 - 91 / 3))

    def test_one_loop_keeps_the_side_that_it_runs_round(self):
        for axis in (0, 0, 1), (0, 1, 0), (12, 0, 5):
            for is_cap, height, inside in (True, 1, "0,0,4.5"), (False, 9, "0,0,0"):
                step = Step()
                ring = step.ring(3, 4)
                sphere = step.surface("SPHERICAL_SURFACE", 5, frame=step.frame(z=axis))
                faces = step.face(sphere, step.loop((ring, is_cap))), step.disc(ring, 4, not is_cap)
                volume = pi * height**2 * (5 - height / 3)
                with self.subTest((axis, is_cap)):
                    self.assert_faces(step, faces, (10 * height + 9) * pi, volume, inside)

    def test_a_cone_with_no_seam_and_no_apex(self):
        step = Step()
        ring = step.ring(3, 0)
        frame = step.frame(z=(0, 0, -1))
        cone = step.surface("CONICAL_SURFACE", 3, math.atan(3 / 4), frame=frame)
        faces = step.face(cone, step.loop((ring, True))), step.disc(ring, 0, False)
        self.assert_faces(step, faces, 24 * pi, 12 * pi, "0,0,1")

    def test_a_cylinder_with_no_seam(self):
        self.assert_solid(can(), 6 * pi, 2 * pi, "0,0,1")
        for place, normal in ((3, 0.1, 1), 0), ((0.1, 0.1, 9), 2):
            self.assertGreater(self.nearest(place)["normal"][normal], 0.99)
        self.assertLess(self.nearest((0.1, 0.1, -9))["normal"][2], -0.99)

    def test_a_torus(self):
        step = Step()
        loop = step.add(f"VERTEX_LOOP('',{step.vertex((4, 0, 0))})")
        face = step.face(step.surface("TOROIDAL_SURFACE", 3, 1), loop)
        self.assert_faces(step, [face], 12 * pi**2, 6 * pi**2, "3,0,0")
        for place in (7, 2, 3), (-1, 1, -0.4):
            x, y, z = self.nearest(place)["position"]
            self.assertAlmostEqual(math.hypot(math.hypot(x, y) - 3, z), 1, delta=1e-13)

    def test_a_torus_through_its_own_axis(self):
        step = Step()
        top = math.sqrt(3)  # the outer part of a circle of radius 2, turned at a distance of 1
        meridian = step.surface("CIRCLE", 2, frame=step.frame((1, 0, 0), z=(0, -1, 0)))
        seam = step.edge(meridian, step.vertex((0, 0, -top)), step.vertex((0, 0, top)))
        apple = step.add(f"DEGENERATE_TOROIDAL_SURFACE('',{step.origin},1.,2.,.T.)")
        face = step.face(apple, step.loop((seam, True), (seam, False)))
        area, volume = 4 * pi * (4 * pi / 3 + 2 * top), 2 * pi * (8 * pi / 3 + 3 * top)
        self.assert_faces(step, [face], area, volume)

    def test_a_slanted_cut_is_followed_closely(self):
        step = Step()
        low, vertex = step.ring(1, 0), step.vertex((1, 0, 3))
        slant = step.frame((0, 0, 2), z=(-1, 0, 1), x=(1, 0, 1))
        high = step.edge(step.surface("ELLIPSE", math.sqrt(2), 1, frame=slant), vertex, vertex)
        wall = step.surface("CYLINDRICAL_SURFACE", 1)
        side = step.face(wall, step.loop((low, True)), step.loop((high, False)))
        lid = step.face(step.surface("PLANE", frame=slant), step.loop((high, True)))
        area = (5 + math.sqrt(2)) * pi
        self.assert_faces(step, [side, lid, step.disc(low, 0, False)], area, 2 * pi, "0,0,1")
        self.assertLess(self.info(step)["seams"]["worst_gap"]["gap"], 1e-6)

    def test_a_degree_above_fifteen_is_fitted(self):
        step = Step()
        heights = [math.sin(i) for i in range(23)]
        rows = [[(i / 22, y, z) for y in (0, 1)] for i, z in enumerate(heights)]
        step.product("sheet", loose(step, step.spline_patch(rows)))
        self.write(step)
        for u in 0.03, 0.41, 0.77:
            blends = (math.comb(22, i) * u**i * (1 - u) ** (22 - i) for i in range(23))
            exact = u, 0.5, sum(blend * z for blend, z in zip(blends, heights))
            self.assertLess(math.dist(self.nearest(exact)["position"], exact), 1e-7)

    def test_an_offset_is_fitted(self):
        step = Step()
        rows = [[(x, y, z) for y in (0, 1)] for x, z in ((-1, 1), (0, -1), (1, 1))]  # z = x^2
        offset = step.add(f"OFFSET_SURFACE('',{step.spline_patch(rows)},-0.3,.F.)")
        sheet = step.add(f"RECTANGULAR_TRIMMED_SURFACE('',{offset},0.,1.,0.,1.,.T.,.T.)")
        step.product("sheet", loose(step, sheet))
        self.write(step)
        for x in -0.9, 0.1, 0.55:
            length = math.hypot(2 * x, 1)
            exact = x + 0.6 * x / length, 0.5, x * x - 0.3 / length
            self.assertLess(math.dist(self.nearest(exact)["position"], exact), 2e-7)

    def test_edges_are_those_of_faces_and_not_of_patches(self):
        def inked(overlay, eye):
            view = f"model --renderer cpu --size 120x120 --ortho --eye {eye} --target 0,0,1".split()
            plain, lined = self.picture(*view), self.picture(*view, "--overlay", overlay)
            return [sum(a != b for a, b in zip(*rows)) for rows in zip(plain, lined)]

        self.write(can())
        for eye in "6,3,1", "-3,-6,1":
            self.assertGreater(inked("borders", eye)[60], 0)
            self.assertEqual(inked("edges", eye)[60], 0)
            self.assertGreater(max(inked("edges", eye)), 40)


class Files(CadTest):
    def test_units_become_millimetres(self):
        for unit, scale in ("mm", 1), ("m", 1000), ("inch", 25.4):
            info = self.info(can(unit))
            self.assertEqual((info["format"], info["unit"]), ("step", unit))
            self.assert_bounds(info, (-scale, -scale, 0), (scale, scale, 2 * scale))
        self.assertIsNone(self.json("info", "teapot")["unit"])

    def test_every_schema_and_every_way_in(self):
        for schema in "CONFIG_CONTROL_DESIGN", "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF":
            text = can().text(schema)
            for data in (
                gzip.compress(text.encode()),
                text.replace("\n", "\r\n").encode("utf-8-sig"),
                text.encode("utf-16"),
            ):
                self.assert_close(self.json("info", "-", stdin=data)["volume"], 2 * pi)

    def test_omitted_directions_and_an_extra_representation(self):
        step = Step()
        step.origin = step.frame(z=None, x=None)
        step.product("can", step.can())
        step.representation(step.frame((5, 5, 5)))
        step.add(f"REPRESENTATION('extra',({step.point((0, 0, 0))}),{step.context})")
        self.assert_close(self.info(step)["volume"], 2 * pi)

    def test_parts_keep_their_places_names_and_colours(self):
        step = Step()
        solids = step.can(), step.can(0.5, 4)
        step.paint(solids[0], (1, 0.5, 0))
        step.paint(solids[1], (0.2, 0.4, 1))
        pin, rod = step.product("pin", solids[0]), step.product("St\\X\\E4b", solids[1])
        inner, outer = step.product("inner"), step.product("outer")
        step.use(inner, rod, step.frame((10, 0, 0), z=(1, 0, 0), x=(0, 1, 0)))
        step.use(outer, inner, step.frame((0, 0, 20), x=(0, 1, 0)))
        step.use(outer, pin, step.frame((0, 0, -5)))
        step.use(outer, pin, step.frame((7, 0, 0)))
        self.assert_bounds(self.info(step), (-1, -1, -5), (8, 14, 20.5))
        self.tesspot("convert", "model", "-o", "out.patch")
        text = (self.folder / "out.patch").read_text()
        found = re.findall(r"^surface \"?(\w+)\"?$.*?^colou?r (.*?)$", text, re.M | re.S)
        looks = [(name, [round(float(x), 3) for x in colour.split()]) for name, colour in found]
        self.assertCountEqual(looks, [("Stäb", [0.2, 0.4, 1])] * 3 + [("pin", [1, 0.5, 0])] * 6)
        self.assert_close(self.json("info", "out.patch")["volume"], 5 * pi)

    def test_loose_curves_are_counted_or_drawn(self):
        step = Step()
        circle = step.surface("CIRCLE", 5)
        step.product("wire", loose(step, circle))
        self.assert_close(self.info(step)["length"], 10 * pi)
        step.product("can", step.can())
        result = self.tesspot("info", self.write(step))
        self.assertIn("not drawn: 1 loose curve (--loose-curves", result.stderr)
        self.assert_close(self.info(step, "--loose-curves")["length"], 10 * pi)

    def test_a_face_that_cannot_be_made_is_named(self):
        text = can().text()
        lines = text.splitlines()
        number, face = next((n, row) for n, row in enumerate(lines, 1) if "ADVANCED_FACE" in row)
        self.write(text.replace("CYLINDRICAL_SURFACE", "UNHEARD_OF_SURFACE"))
        result = self.tesspot("info", "model")
        label = face.split("=")[0]
        self.assertIn(f"model:{number}: warning: cannot make face {label}", result.stderr)
        self.assertIn("not drawn: 1 face that cannot be made", result.stderr)
        self.assertNotIn(b"volume", result.stdout)

    def test_a_file_that_is_cut_short(self):
        lines = can().text().splitlines(keepends=True)
        self.write("".join(lines[:20]) + lines[20][:9])
        self.assert_refused("info model", "model:21: cannot read this as STEP")

    def test_parts_in_other_files_are_read_only_within_the_folder(self):
        (self.folder / "job/parts").mkdir(parents=True)
        for name in "job/parts/near.stp", "far.stp":
            self.write(can("inch"), name)
        (self.folder / "job/link.stp").symlink_to("../far.stp")
        outside = "../far.stp", str(self.folder / "far.stp"), "link.stp"
        step = Step()
        whole = step.product("whole")
        for number, path in enumerate(["parts/near.stp", "absent.stp", *outside]):
            step.use(whole, step.external(f"part {number}", path), step.frame((100, number, 0)))
        result = self.tesspot("info", self.write(step, "job/whole.stp"), "--json")
        info = json.loads(result.stdout)
        self.assert_bounds(info, (74.6, -25.4, 0), (125.4, 25.4, 50.8))
        self.assertIn("not drawn: 4 parts in other files", result.stderr)
        self.assertEqual(result.stderr.count("in the model's folder or below it"), 3)
        self.assert_refused("info -", "not a file in a folder", stdin=step.text().encode())

    def test_assemblies_without_end_are_refused(self):
        step = Step()
        step.rows(step.product("can", step.can()), [2] * 40)
        self.assert_refused(["info", self.write(step)], "more than 1000000", "the limit")
        step = Step()
        first, second = step.product("first", step.can()), step.product("second")
        step.use(first, second, step.origin)
        step.use(second, first, step.origin)
        self.assert_refused(["info", self.write(step)], "holds itself")
        step = Step()
        step.use(step.product("whole"), step.external("part", "model"), step.origin)
        self.assert_refused(["info", self.write(step)], "refers to itself")

    def test_many_instances(self):
        step = Step()
        step.rows(step.product("can", step.can()), [10, 10, 5])
        info = self.info(step)
        self.assertEqual(info["surfaces"], 1500)
        self.assert_close(info["volume"], 1000 * pi)


class IgesFiles(CadTest):
    def test_loose_faces_are_turned_outward(self):
        iges = Iges()
        iges.cube((0, 0, 0), 2, gap=1e-6)
        self.assert_solid(iges, 24, 8, "1,1,1")
        for axis in range(3):
            for way in -1, 1:
                place = [1 + 5 * way * (k == axis) for k in range(3)]
                self.assertAlmostEqual(self.nearest(place)["normal"][axis], way)

    def test_a_cavity_and_solids_that_touch(self):
        iges = Iges()
        iges.cube((0, 0, 0), 3)
        iges.cube((1, 1, 1), 1)
        self.assert_solid(iges, 60, 26, "0.5,0.5,0.5")
        self.assertAlmostEqual(self.nearest((1.1, 1.5, 1.5))["normal"][0], 1)
        iges.cube((3, 0, 0), 3)
        self.assert_close(self.info(iges)["volume"], 53)

    def test_units_and_blanked_entities(self):
        iges = Iges("1,4HINCH")
        iges.cube((0, 0, 0), 1)
        iges.quad([(5, 5, 5), (6, 5, 5), (5, 6, 5), (6, 6, 5)], status="01000000")
        info = self.info(iges)
        self.assertEqual((info["format"], info["unit"], info["surfaces"]), ("iges", "inch", 6))
        self.assert_bounds(info, (0, 0, 0), (25.4, 25.4, 25.4))

    def test_records_as_other_systems_end_them(self):
        iges = Iges(title="Würfel für große Füße")
        iges.cube((0, 0, 0), 2)
        for end in "\n", "\r\n", "\r", "":
            for encoding in "cp1252", "utf-8":
                data = iges.text().replace("\n", end).encode(encoding)
                self.assert_close(self.json("info", "-", stdin=data)["volume"], 8)

    def test_curves_alone(self):
        iges = Iges()
        iges.add(110, 0.0, 0.0, 0.0, 3.0, 4.0, 0.0)
        iges.add(100, 0.0, 0.0, 0.0, 2.0, 0.0, -2.0, 0.0)
        self.assert_close(self.info(iges)["length"], 5 + 2 * pi)

    def test_a_file_that_is_cut_short(self):
        iges = Iges()
        iges.cube((0, 0, 0), 2)
        self.write("".join(iges.text().splitlines(keepends=True)[:30]))
        self.assert_refused("info model", "model:30: the file ends here")


class Helper(CadTest):
    def stand_in(self, script):
        path = self.folder / self.write(f"#!/bin/sh\n{script}\n", "helper")
        path.chmod(0o755)
        return {"TESSPOT_CAD_HELPER": str(path)}

    def test_a_crash_is_an_error_in_the_file(self):
        crash = self.stand_in("kill -SEGV $$")
        self.assert_refused(["info", self.write(can())], "model: Open CASCADE crashed", env=crash)

    def test_damaged_files_load_or_are_refused(self):
        dice = random.Random(1)
        iges = Iges()
        iges.cube((0, 0, 0), 2)
        for text in [can().text(), iges.text()] * 20:
            start, end = dice.choice([found.span() for found in re.finditer(r"[\d.]+", text)])
            word = dice.choice(["0", "7", "-1", "99", "1.E300", "$", "()"]).rjust(end - start)
            command = [support.PROGRAM, "info", "-"]
            data = (text[:start] + word + text[end:]).encode()
            result = subprocess.run(command, input=data, capture_output=True)
            self.assertIn(result.returncode, (0, 2), data)
            if result.returncode:
                self.assertRegex(result.stderr, b"^<stdin>:")

    def test_nonsense_from_it_is_refused(self):
        nonsense = self.stand_in("echo this is no record at all >&0; cat >/dev/null")
        self.assert_refused(["info", self.write(can())], "not a record", env=nonsense)

    def test_without_it_the_message_says_what_to_install(self):
        absent = {"TESSPOT_CAD_HELPER": "/nonexistent"}
        self.assert_refused(["info", self.write(can())], "libocct-data-exchange-dev", env=absent)
        self.tesspot("info", "teapot", env=absent)

    @unittest.skipUnless(sys.platform == "linux", "reads /proc")
    def test_it_ends_with_its_caller(self):
        def wait_for(condition):
            deadline = time.monotonic() + 60
            while not (outcome := condition()):
                self.assertLess(time.monotonic(), deadline)
                time.sleep(0.01)
            return outcome

        def threads(process):
            try:
                return len(os.listdir(f"/proc/{process}/task"))
            except FileNotFoundError:
                return 0

        step = Step()
        step.rows(step.product("can", step.can()), [60, 60, 60])
        command = [support.PROGRAM, "info", self.folder / self.write(step)]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL) as caller:
            children = Path(f"/proc/{caller.pid}/task/{caller.pid}/children")
            child = int(wait_for(children.read_text))
            wait_for(lambda: threads(child) > 1)
            os.kill(child, signal.SIGSTOP)  # so that it cannot simply finish first
            caller.send_signal(signal.SIGINT)
            self.assertEqual(caller.wait(), -signal.SIGINT)
        os.kill(child, signal.SIGCONT)
        wait_for(lambda: threads(child) < 2)


if __name__ == "__main__":
    sys.exit(support.main())
