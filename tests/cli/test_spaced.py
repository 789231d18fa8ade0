"""Centripetal and chordal splines, held against Barry and Goldman's recursion."""

import math
import sys

import support

POINTS = [(0, 0, 0), (1, 3, 0), (4, 3, 1), (4.1, 3.05, 1), (4.2, 2.9, 1), (9, 0, 0), (9, -4, 2)]
POWERS = {"centripetal": 0.5, "chordal": 1}


def barry_goldman(points, power, share):
    knots = [0]
    for first, second in zip(points, points[1:]):
        knots.append(knots[-1] + math.dist(first, second) ** power)
    t = knots[1] + share * (knots[2] - knots[1])
    for intervals in [(0, 1), (1, 2), (2, 3)], [(0, 2), (1, 3)], [(1, 2)]:
        shares = [(t - knots[low]) / (knots[high] - knots[low]) for low, high in intervals]
        points = [
            [a + s * (b - a) for a, b in zip(points[i], points[i + 1])]
            for i, s in enumerate(shares)
        ]
    return points[0]


def rows(points):
    return "".join(" ".join(map(str, point)) + "\n" for point in points)


class Spaced(support.ProgramTest):
    def write(self, basis, points=POINTS, more=""):
        text = f"curve\nbasis {basis}\n{more}points\n{rows(points)}end\n"
        (self.folder / "c.patch").write_text(text)

    def at(self, name, place):
        return self.json("eval", name, "--at", place)["position"]

    def test_curves_open_and_closed(self):
        for basis, power in POWERS.items():
            for more, spans in ("", 4), ("closed\n", 7):
                self.write(basis, more=more)
                for span in range(spans):
                    expected = barry_goldman((POINTS * 2)[span:][:4], power, 0.3)
                    found = self.at("c.patch", repr((span + 0.3) / spans))
                    self.assertLess(math.dist(found, expected), 1e-12)

    def test_repeated_ends_make_it_reach_them(self):
        self.write("centripetal", [(0, 0), (0, 0), (3, 4), (3, 4), (3, 9), (3, 9)])
        self.assertAlmostEqual(self.json("info", "c.patch")["length"], 10)

    def test_a_mesh_keeps_its_shape_through_operations_and_formats(self):
        mesh = rows([(x * (1 + j), y, z + 5 * j) for j in range(2) for x, y, z in POINTS])
        text = f"surface\nbasis-u chordal\nsize 7 2\npoints\n{mesh}end\n"
        (self.folder / "m.patch").write_text(text)
        for options, place in (["-o", "n.obj"], "0.4,0.25"), (
            ["--split", "v:0.5", "-o", "n.patch"],
            "0.4,0.5",
        ):
            self.tesspot("convert", "m.patch", *options)
            self.assertLess(
                math.dist(self.at(options[-1], place), self.at("m.patch", "0.4,0.25")), 1e-12
            )

    def test_a_change_of_basis_finds_the_points_again(self):
        for basis in POWERS:
            self.write(basis)
            self.tesspot("convert", "c.patch", "--to-basis", "bezier", "-o", "b.patch")
            text = self.text("convert", "b.patch", "--to-basis", basis, "--to", "patch", "-o", "-")
            self.assertEqual(text.count(f"basis {basis}"), 1)
            first = [float(word) for word in text.split("points\n")[1].splitlines()[0].split()]
            self.assertLess(math.dist(first, POINTS[0]), 1e-9)
            self.write("bezier", [(0, 0), (3, 2), (-2, 2), (1, 0)])
            self.assert_refused(
                ["convert", "c.patch", "--to-basis", basis, "-o", "x.patch"], "span 1"
            )


if __name__ == "__main__":
    sys.exit(support.main())
