"""The grid, the shadow, ambient occlusion and the section, against geometry."""

import math
import sys

from support import ProgramTest, bezier_patch, covered_box, main, require_gl

# From above, 20 pixels to the unit, with the origin in the middle.
ABOVE = "--size 200x200 --eye 0,-0.01,5 --target 0,0,0 --up z --fov 90 --ortho --background white"
FRONT = "--size 200x200 --eye 0,-2,0 --target 0,0,0 --fov 90 --ortho --background transparent"


class Scenery(ProgramTest):
    def setUp(self):
        super().setUp()
        require_gl()

    def greys(self, model, options):
        return [[pixel[1] for pixel in row] for row in self.picture(model, *options.split())]

    def test_the_grid_has_a_line_at_each_unit(self):
        (self.folder / "a.patch").write_text("curve\npoints\n-4 -4 0\n-3 -4 0\nend\n")
        row = self.greys("a.patch", ABOVE.replace("-0.01", "0") + " --up y" + " --grid")[50]
        dark = {x for x, grey in enumerate(row) if grey < 253}
        self.assertEqual({(x + 1) // 20 for x in dark}, set(range(11)))
        self.assertEqual({x % 20 for x in dark}, {19, 0})

    def test_the_shadow_is_round_under_a_ball_and_fades_outward(self):
        view = ABOVE.replace("0.01,5", "0.01,2.5")  # 40 pixels to the unit
        picture = self.greys("sphere", f"{view} --shadow")
        outward = picture[100][143:]
        self.assertLess(outward[0], 250)
        self.assertEqual((outward, outward[-1]), (sorted(outward), 255))
        for other in (picture[100][56], picture[56][100], picture[143][100]):
            self.assertAlmostEqual(other, outward[0], delta=2)

    def test_nothing_of_the_ground_shows_from_below(self):
        view = "--size 60x40 --eye 1,-3,-4 --target 0,0,0 --up z"
        self.assertEqual(
            self.greys("sphere", f"{view} --grid --shadow"), self.greys("sphere", view)
        )

    def test_occlusion_darkens_a_corner_and_leaves_a_plane(self):
        floor = bezier_patch(lambda u, v: (8 * u - 4, 8 * v - 4, 0))
        (self.folder / "floor.patch").write_text(floor)
        (self.folder / "corner.patch").write_text(
            floor
            + bezier_patch(lambda u, v: (v, 8 * u - 4, 3 * v))
            + bezier_patch(lambda u, v: (2 - v, 8 * u - 4, 3 * v))
        )
        for name, darkens in (("floor.patch", False), ("corner.patch", True)):
            plain, occluded = (self.greys(name, ABOVE + end)[100] for end in ("", " --occlusion"))
            self.assertEqual(occluded[98] < plain[98] - 5, darkens)
            self.assertAlmostEqual(occluded[30], plain[30], delta=1)

    def test_a_section_cuts_surfaces_and_curves_at_its_plane(self):
        """50 pixels are a unit."""
        cut = self.picture("sphere", *FRONT.split(), "--section", "2,0,0,1")
        self.assertEqual(covered_box(cut), (50, 50, 125, 150))
        (self.folder / "a.patch").write_text("curve\npoints\n-1 0 0\n1 0 0\nend\n")
        cut = self.picture("a.patch", *FRONT.split(), "--section", "2,0,0,1")
        self.assertAlmostEqual(covered_box(cut)[2], 125, delta=2)

    def test_a_cut_solid_is_closed_by_a_flat_face(self):
        """A hollow ball shows its shaded far wall, and a solid one the same stripes everywhere."""
        self.tesspot("convert", "sphere", "-o", "hollow.patch")
        text = (self.folder / "hollow.patch").read_text()
        (self.folder / "solid.patch").write_text(text.replace("\nsize", "\nsolid 1\nsize"))
        for name, is_flat in (("hollow.patch", False), ("solid.patch", True)):
            picture = self.greys(name, f"{FRONT} --section 0,-1,0,0")
            diagonal = [picture[100 - i][100 + i] for i in range(-30, 30)]
            self.assertEqual(max(diagonal) - min(diagonal) <= 2, is_flat, diagonal)

    def test_tiles_do_not_show(self):
        view = "--size 200x150 --grid --shadow --occlusion --triad --section 0,-1,0,0.5"
        whole, tiled = (self.greys("teapot", view + end) for end in ("", " --tile 64"))
        gaps = [abs(a - b) for rows in zip(whole, tiled) for a, b in zip(*rows)]
        self.assertLess(sum(gap > 8 for gap in gaps), math.ceil(0.002 * len(gaps)))


if __name__ == "__main__":
    sys.exit(main())
