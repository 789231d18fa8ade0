"""The warp command, and --lattice on models."""

import random
import struct
import sys
import zlib
from pathlib import Path

from support import ProgramTest, covered_box, main, read_png, require_gl

BANNER = Path(__file__).resolve().parents[2] / "data" / "lattices" / "banner.patch"
CLEAR, BLACK, WHITE = (0, 0, 0, 0), (0, 0, 0, 255), (255, 255, 255, 255)


def png(rows):
    def chunk(kind, body):
        return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))

    header = struct.pack(">IIBBBBB", len(rows[0]), len(rows), 8, 6, 0, 0, 0)
    raw = b"".join(bytes([0, *(byte for pixel in row for byte in pixel)]) for row in rows)
    chunks = chunk(b"IHDR", header) + chunk(b"IDAT", zlib.compress(raw)) + chunk(b"IEND", b"")
    return b"\x89PNG\r\n\x1a\n" + chunks


def noise(width, height):
    """Any colour, with any alpha but 0."""
    pick = random.Random(width).randrange
    pixel = lambda: (pick(256), pick(256), pick(256), min(pick(1, 400), 255))
    return [[pixel() for _ in range(width)] for _ in range(height)]


def moves(*lines, head="size 3 3"):
    return "\n".join(["lattice", head, "moves", *lines, "end", ""])


class Software(ProgramTest):
    renderer = "cpu"

    def warp(self, rows, lattice, *options):
        (self.folder / "in.png").write_bytes(png(rows))
        words = ["warp", "in.png", "--lattice", "-", "-o", "-", "--renderer", self.renderer]
        return read_png(self.tesspot(*words, *options, stdin=lattice.encode()).stdout)

    def assert_same(self, actual, expected):
        self.assertEqual((len(actual[0]), len(actual)), (len(expected[0]), len(expected)))
        wrong = [(a, b) for pair in zip(actual, expected) for a, b in zip(*pair) if a != b]
        self.assertFalse(wrong[:5], f"{len(wrong)} pixels differ")

    def test_a_lattice_at_rest_changes_no_pixel(self):
        for size in (1, 1), (67, 41), (4001, 3), (2, 1500):
            with self.subTest(size):
                self.assert_same(self.warp(noise(*size), moves()), noise(*size))

    def test_a_shift_moves_every_pixel_and_fit_follows_it(self):
        rows = noise(20, 10)
        shift = moves("0 0  3 2", head="size 1 1")
        expected = [[CLEAR] * 20] * 2 + [[CLEAR] * 3 + row[:17] for row in rows[:8]]
        self.assert_same(self.warp(rows, shift), expected)
        self.assert_same(self.warp(rows, shift, "--fit"), rows)
        in_shares = moves("0 0  0.15 0.2", head="size 1 1\nbox 0 0 1 1")
        self.assert_same(self.warp(rows, in_shares), expected)

    def test_a_quadratic_carries_marks_where_it_should(self):
        rows = [[CLEAR] * 120 for _ in range(80)]
        marks = [(30, 20), (60, 40), (95, 62)]
        for x, y in marks:
            for row in rows[y - 1 : y + 1]:
                row[x - 1 : x + 1] = [WHITE] * 2
        result = self.warp(rows, moves("1 1  40 -24"))
        for x, y in marks:
            weight = 4 * (x / 120) * (1 - x / 120) * (y / 80) * (1 - y / 80)
            to = (x + 40 * weight, y - 24 * weight)
            near = [range(int(place) - 5, int(place) + 6) for place in to]
            ink = [(i + 0.5, j + 0.5, result[j][i][3]) for i in near[0] for j in near[1]]
            for k in range(2):
                centre = sum(dot[k] * dot[2] for dot in ink) / sum(dot[2] for dot in ink)
                self.assertAlmostEqual(centre, to[k], delta=0.1)
        # Nothing of the transparent black round the marks may darken them.
        self.assertEqual({pixel[:3] for row in result for pixel in row if pixel[3]}, {WHITE[:3]})

    def test_shrunken_stripes_blend_in_linear_light(self):
        squeeze = moves("1 0  -100 0", head="size 2 1")
        result = self.warp([[BLACK, WHITE] * 60] * 8, squeeze)
        self.assertEqual(covered_box(result), (0, 0, 20, 8))
        for pixel in result[4][2:18]:
            self.assertAlmostEqual(pixel[0], 188, delta=12)

    def test_the_background_shows_through(self):
        result = self.warp([[CLEAR, BLACK]], moves(), "--background", "white")
        self.assert_same(result, [[WHITE, BLACK]])

    def test_the_sample_fits_with_nothing_to_spare(self):
        result = self.warp([[WHITE] * 100] * 40, BANNER.read_text(), "--fit")
        # 8 pixels more on each side; the top rises by (0.45 - 0.05) / 2 of the height.
        self.assertEqual((len(result[0]), len(result)), (116, 48))


class Shaders(Software):
    renderer = "gl"

    def setUp(self):
        require_gl()
        super().setUp()


class Files(ProgramTest):
    def write(self, text):
        (self.folder / "l.patch").write_text(text)

    def test_warp_refuses_what_it_cannot_do(self):
        (self.folder / "in.png").write_bytes(png([[WHITE]]))
        warp = "warp in.png -o out.png --renderer cpu"
        self.assert_refused(warp, "expected --lattice FILE")
        self.assert_refused(f"{warp} --lattice rectangle.patch", "expected a 'lattice' block")
        self.write(moves(head="size 2 2 2\nbox 0 0 0 1 1 1"))
        self.assert_refused(f"{warp} --lattice l.patch", "l.patch", "in the plane")
        self.write(moves("2 2  1e6 0"))
        self.assert_refused(f"{warp} --lattice l.patch --fit", "--fit needs")
        self.assert_refused("warp l.patch --lattice l.patch -o out.png", "not an image")

    def test_a_bundled_lattice_is_found_by_its_name(self):
        (self.folder / "in.png").write_bytes(png([[WHITE] * 30] * 20))
        by_name, by_path = (
            self.tesspot("warp", "in.png", "--renderer=cpu", "-o", "-", "--lattice", name).stdout
            for name in ("banner", BANNER)
        )
        self.assertEqual(by_name, by_path)

    def test_a_lattice_goes_on_any_model(self):
        self.write(moves("0 0 1  0 0 2", head="size 1 1 2"))
        for options in [], ["--basis", "bezier"]:
            report = self.json("info", "rectangle.patch", "--lattice", "l.patch", *options)
            self.assertAlmostEqual(report["bounds"]["max"][2], 3, places=6)
        self.assert_refused("info column --lattice l.patch --strict", "replaces")
        self.assert_refused("render column --copies 2 -o out.png", "lattice")
        self.assert_refused("info l.patch", "l.patch:1", "only a lattice")


if __name__ == "__main__":
    sys.exit(main())
