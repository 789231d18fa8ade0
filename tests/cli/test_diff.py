"""diff on pictures made here, and render as a test, as a turntable and in tiles."""

import struct
import sys
import zlib

from support import ProgramTest, covered_box, main, read_png, require_gl

GREY, RGB, PALETTE, GREY_ALPHA, RGBA = 0, 2, 3, 4, 6
SMALL = ("--size", "160x120")


def png(rows, kind=RGB, depth=8, extra=(), size=None):
    def chunk(name, data):
        return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))

    header = struct.pack(">IIBBBBB", *(size or (len(rows[0]), len(rows))), depth, kind, 0, 0, 0)
    raw = b"".join(
        b"\0" + b"".join(value.to_bytes(max(depth // 8, 1), "big") for pixel in row for value in pixel)
        for row in rows
    )
    chunks = [(b"IHDR", header), *extra, (b"IDAT", zlib.compress(raw)), (b"IEND", b"")]
    return b"\x89PNG\r\n\x1a\n" + b"".join(chunk(*each) for each in chunks)


def flat(pixel, width=10):
    return [[pixel] * width for _ in range(10)]


def disc(inside, outside, samples=4, centre=20.0):
    def pixel(x, y):
        places = [(i + 0.5) / samples for i in range(samples)]
        hits = sum((x + i - centre) ** 2 + (y + j - 20) ** 2 < 200 for i in places for j in places)
        return (round(outside + (inside - outside) * hits / samples**2),) * 3

    return [[pixel(x, y) for x in range(40)] for y in range(40)]


class Diff(ProgramTest):
    def diff(self, a, b, *options, status=0):
        (self.folder / "a.png").write_bytes(a)
        (self.folder / "b.png").write_bytes(b)
        return self.json("diff", "a.png", "b.png", *options, status=status)

    def test_antialiasing_passes_but_a_move_or_a_crack_fails(self):
        for inside, outside in (200, 30), (200, 255), (50, 30):
            smooth = png(disc(inside, outside))
            self.diff(smooth, png(disc(inside, outside, samples=1)))
            self.diff(smooth, png(disc(inside, outside, samples=1)), "--exact", status=1)
            self.diff(smooth, png(disc(inside, outside, centre=21)), status=1)
            cracked = disc(inside, outside)
            cracked[20][22] = (outside,) * 3
            for pair in (smooth, png(cracked)), (png(cracked), smooth):
                self.assertEqual(self.diff(*pair, "-o", "d.png", status=1)["different_pixels"], 1)
            marked = read_png((self.folder / "d.png").read_bytes())
            self.assertEqual(marked[20][22], (255, 0, 0, 255))
            self.assertGreater(min(marked[0][0]), 180)

    def test_threshold_and_allowance(self):
        pair = png(flat((0, 0, 0))), png(flat((51, 51, 51)))
        self.assertAlmostEqual(self.diff(*pair, "--threshold", "0.21")["max_difference"], 0.2)
        self.diff(*pair, "--threshold", "0.19", status=1)
        for allowed, status in ("100", 0), ("99", 1), ("100%", 0), ("99.9%", 1):
            self.diff(*pair, "--allow", allowed, status=status)
        self.diff(pair[0], png(flat((0, 0, 0), width=11)), "--allow", "100%", status=1)

    def test_every_kind_of_png(self):
        grey = png(flat((90, 90, 90)))
        self.diff(grey, png(flat((90,)), GREY), "--exact")
        self.diff(grey, png(flat((90, 255)), GREY_ALPHA), "--exact")
        self.diff(grey, png(flat((0,)), PALETTE, extra=[(b"PLTE", bytes([90] * 3))]), "--exact")
        packed = png([[(0b01010101,)] * 3] * 10, PALETTE, 2, [(b"PLTE", bytes([90] * 6))], (10, 10))
        self.diff(grey, packed, "--exact")
        self.diff(grey, png(flat((90 * 257,)), GREY, 16), "--exact")
        self.diff(grey, png(flat((90 * 257 + 1,)), GREY, 16))
        self.diff(grey, png(flat((90 * 257 + 1,)), GREY, 16), "--exact", status=1)
        hidden = png(flat((255, 0, 0, 0)), RGBA)
        self.diff(hidden, png(flat((0, 9, 0, 0)), RGBA), "--exact")
        for opaque in 0, 255:
            self.diff(hidden, png(flat((opaque,)), GREY), status=1)

    def test_bad_files(self):
        good = png(flat((1, 2, 3)))
        two_colours = [(b"PLTE", bytes(6)), (b"tRNS", bytes(1))]
        (self.folder / "a.png").write_bytes(good)
        for content, phrase in (
            (b"text", "not an image"),
            (good[:-1], "ends too soon"),
            (good[:45] + bytes([good[45] ^ 1]) + good[46:], "checksum"),
            (png(flat((2,)), PALETTE, extra=two_colours), "colour 3 of a palette of 2"),
            (png([[(0b00100100,)]], PALETTE, 2, two_colours, (4, 1)), "colour 3 of a palette of 2"),
            (png(flat((1, 2, 3)), size=(60000, 60000)), "60000 by 60000"),
        ):
            (self.folder / "b.png").write_bytes(content)
            self.assert_refused("diff a.png b.png", "b.png", phrase)
        self.assert_refused("diff a.png a.png -o ./a.png", "overwrite")


class Render(ProgramTest):
    def setUp(self):
        super().setUp()
        require_gl()

    def check(self, *arguments, status=0):
        return self.tesspot("render", *SMALL, *arguments, "--reference", "r.png", status=status)

    def test_reference_and_update(self):
        self.assert_refused("render teapot --reference r.png -o ./r.png", "--update")
        self.check("teapot", status=1)
        self.assertFalse((self.folder / "r.png").exists())
        self.check("teapot", "--update")
        accepted = (self.folder / "r.png").read_bytes()
        self.assertEqual((self.folder / "r.actual.png").read_bytes(), accepted)
        self.check("teapot", "--exact")
        self.check("torus", "-o", "out.png", status=1)
        self.assertTrue((self.folder / "out.png").exists())
        self.assertEqual((self.folder / "r.png").read_bytes(), accepted)

    def test_real_changes_fail(self):
        view = ("teapot", "--eye", "2,-8,5", "--target", "0.2,0,1.4", "--size", "320x240")
        self.check(*view, "--update")
        moved = ("--eye", "2.05,-8,5", "--target", "0.25,0,1.4")
        for change in moved, ("--level", "4"), ("--background", "#262b34"):
            self.check(*view, *change, status=1)
        self.check("teapot", "--update")
        self.check("teapot", "--level", "4", status=1)

    def test_turntable_keeps_the_model_in_view(self):
        options = ("--size", "60x40", "--background", "transparent", "--turntable", "5")
        names = self.json("render", "teapot", *options, "-o", "f%02d.png")["frames"]
        self.assertEqual(names, [f"f0{i}.png" for i in range(5)])
        frames = [(self.folder / name).read_bytes() for name in names]
        self.assertEqual(len(set(frames)), 5)
        for left, top, right, bottom in (covered_box(read_png(frame)) for frame in frames):
            self.assertTrue(0 < left < right - 20 and right < 60 and 0 < top and bottom < 40)

    def test_tiles_show_no_seam(self):
        for case in "teapot --level 7 --overlay axes,normals,wireframe", "curves --overlay comb":
            self.check(*case.split(), "--size", "201x151", "--update")
            self.check(*case.split(), "--size", "201x151", "--tile", "64")

    def test_wider_than_any_driver(self):
        # At 32 pixels to the unit the rectangle is 64 wide, across the middle of the picture.
        view = "--ortho --fov 90 --eye 1,-0.0625,0.5 --target 1,0,0.5 --background transparent"
        rows = self.picture("rectangle.patch", *view.split(), "--size", "33000x4", "--tile", "3300")
        self.assertEqual(covered_box(rows), (16468, 0, 16532, 4))


if __name__ == "__main__":
    sys.exit(main())
