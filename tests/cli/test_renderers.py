"""The software renderer's pictures pass against the GPU's, at the default thresholds."""

import random
import shutil
import sys
from pathlib import Path

from support import ProgramTest, main, require_gl

ROOT = Path(__file__).resolve().parents[2]
MODELS = sorted(path.stem for path in (ROOT / "data").glob("*.patch"))
SHADES = "normal patch uv gaussian mean zebra level checker".split()


class Renderers(ProgramTest):
    def setUp(self):
        super().setUp()
        require_gl()

    def assert_agree(self, cases, size="240x180"):
        lines = [f"defaults --size {size}", *(f"case c{i} {case}" for i, case in enumerate(cases))]
        (self.folder / "both.suite").write_text("\n".join(lines) + "\n")
        self.tesspot("test", "both.suite", "--update", "--renderer", "gl")
        results = self.text("test", "both.suite", "--renderer", "cpu")
        self.assertIn(f"# {len(cases)} passed, 0 failed", results)

    def test_every_bundled_model(self):
        self.assert_agree(MODELS, "320x180")

    def test_the_default_size(self):
        self.assert_agree(["teapot", "bspline", "cylinder"], "1280x720")

    def test_every_shading_mode(self):
        shutil.copy(ROOT / "tests/golden/quarters.png", self.folder)
        shades = [*SHADES, "texture --texture quarters.png", "unlit --texture quarters.png"]
        cases = [f"{model} --shade {shade}" for shade in shades for model in ("teapot", "cylinder")]
        self.assert_agree([*cases, "curves --shade patch", "knot --shade patch"])

    def test_pictures_of_the_mesh(self):
        details = "--tolerance 0.5", "--tolerance 3", "--level 2", "--level 5", "--level 67"
        cases = [f"hermite {detail}" for detail in details] + ["teapot", "cylinder --ortho"]
        self.assert_agree([f"{case} --overlay wireframe" for case in cases])

    def test_scenery(self):
        views = "teapot", "teapot --ortho", "sphere --background white", "curves", "knot"
        self.assert_agree([f"{view} --grid --shadow --triad --contrast" for view in views])
        for option in ("--occlusion", "--section=1,0,0,0"):
            self.assert_refused(f"render teapot -o a.png --renderer cpu {option}", "--renderer gl")

    def test_the_legend_of_a_symmetrical_model_stays_put(self):
        self.assert_agree(["torus --overlay seams", "sphere --shade mean"], "400x300")

    def test_a_patch_that_folds_along_its_middle(self):
        points = "1 0 0 1\n0 0 1 0\n-1 0 0 1\n0 1 0 0\n0 0 0 0\n0 -1 0 0\n-1 0 0 1\n0 0 1 0\n1 0 0 1"
        (self.folder / "dome.patch").write_text(
            f"surface\nsize 3 3\npoints homogeneous\n{points}\nend\n"
        )
        self.assert_agree([f"dome.patch --up z --eye 1,-2,4 --level {level}" for level in (8, 16)])

    def test_random_views(self):
        dice = random.Random(7)
        extras = "", "--msaa 1", "--ortho", "--level 6", "--background white", "--background transparent"
        eyes = (",".join(f"{dice.gauss(0, 4):.2f}" for _ in range(3)) for _ in range(4 * len(extras)))
        self.assert_agree(
            [f"{dice.choice(MODELS)} --eye {eye} {extra}" for eye, extra in zip(eyes, 4 * extras)]
        )

    def test_both_count_the_same_mesh(self):
        for model in "teapot", "cylinder", "column", "knot":
            line = ("render", model, "--size", "200x150", "-o", "a.png", "--renderer")
            gl, cpu = (self.json(*line, renderer) for renderer in ("gl", "cpu"))
            self.assertEqual((cpu["triangles"], cpu["segments"]), (gl["triangles"], gl["segments"]))


if __name__ == "__main__":
    sys.exit(main())
