"""The options of the shading modes, their images and their legends."""

import struct

from support import ProgramTest, bezier_patch, main, read_png

RED, GREEN, BLUE, WHITE = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255)


def bitmap(rows):
    """A 32-bit BMP of these rows, which are given from the top."""
    pixels = b"".join(bytes((*colour[::-1], 255)) for row in rows[::-1] for colour in row)
    header = struct.pack("<IiiHH24x", 40, len(rows[0]), len(rows), 1, 32)
    return struct.pack("<2sI4xI", b"BM", 54 + len(pixels), 54) + header + pixels


class Shading(ProgramTest):
    def render(self, options):
        return self.picture("--renderer", "cpu", "--msaa", "1", *options.split())

    def test_texture_implies_the_mode_and_stands_upright(self):
        (self.folder / "wall.patch").write_text(bezier_patch(lambda u, v: (u, 0, v)))
        (self.folder / "four.bmp").write_bytes(bitmap([[RED, GREEN], [BLUE, WHITE]]))
        wall = "wall.patch --size 16x16 --eye 0.5,-0.5,0.5 --fov 90 --ortho"
        rows = self.render(f"{wall} --texture four.bmp")
        corners = [tuple(rows[y][x][:3]) for y in (1, 14) for x in (1, 14)]
        self.assertEqual(corners, [RED, GREEN, BLUE, WHITE])
        self.assertTrue(self.render(f"{wall} --texture four.bmp --shade lit") == self.render(wall))

    def test_bad_textures_are_named(self):
        self.tesspot(*"render teapot -o whole.png --size 64x64 --renderer cpu".split())
        files = {
            "short.png": ((self.folder / "whole.png").read_bytes()[:400], "damaged"),
            "short.bmp": (bitmap([[RED] * 20] * 20)[:-100], "ends too soon"),
            "wide.bmp": (bitmap([[RED] * 16385]), "16385 by 1 pixels"),
            "words.png": (b"no picture", "not an image"),
            "empty.png": (b"", "not an image"),
        }
        command = "render teapot -o out.png --renderer cpu"
        for name, (content, cause) in files.items():
            (self.folder / name).write_bytes(content)
            self.assert_refused(f"{command} --texture {name}", name, cause)
        self.assert_refused(f"{command} --texture absent.png", "absent.png", "cannot open")
        self.assert_refused(f"{command} --shade texture", "expected --texture IMAGE")
        self.assert_refused(f"{command} --curvature-range 0", "above 0")

    def test_a_scale_has_a_legend_clear_of_the_model(self):
        sphere = "sphere --size 320x240 --eye 3,-20,0 --target 3,0,0 --background transparent"
        cases = (("mean", True), ("gaussian", True), ("level", True), ("zebra", False))
        for mode, has_legend in cases:
            bare = self.render(f"{sphere} --shade {mode} --no-legend")
            labelled = self.render(f"{sphere} --shade {mode}")
            under = [a[3] for rows in zip(bare, labelled) for a, b in zip(*rows) if a != b]
            self.assertEqual(set(under), {0} if has_legend else set(), mode)

    def test_the_legend_moves_out_of_the_way(self):
        sphere = "sphere --size 320x240 --eye -7,-20,0 --target -7,0,0 --background transparent"
        bare = self.render(f"{sphere} --shade mean --no-legend")
        labelled = self.render(f"{sphere} --shade mean")
        self.assertTrue([row[160:] for row in bare] == [row[160:] for row in labelled])
        self.assertFalse(bare == labelled)

    def test_the_legend_stays_put_while_the_model_turns(self):
        turn = "render sphere --size 320x240 --eye 7,-20,0 --target 7,0,0 --renderer cpu --msaa 1"
        turn += " --shade mean --background transparent --turntable 2"
        self.tesspot(*f"{turn} -o labelled-%d.png".split())
        self.tesspot(*f"{turn} -o bare-%d.png --no-legend".split())
        for frame in (0, 1):  # the sphere goes from the left edge to the right one
            bare, labelled = (
                read_png((self.folder / f"{name}-{frame}.png").read_bytes())
                for name in ("bare", "labelled")
            )
            self.assertTrue([row[:160] for row in bare] == [row[:160] for row in labelled])
            self.assertFalse(bare == labelled)

    def test_curvature_range(self):
        def middle(options):
            return self.render(f"torus --size 9x9 --eye 0,-3,0 --shade mean {options}")[4][4]

        self.assertEqual(tuple(middle("--curvature-range 1e9")[:3]), (242, 242, 240))
        self.assertEqual(tuple(middle("--curvature-range 1e-9")[:3]), (173, 41, 23))


if __name__ == "__main__":
    main()
