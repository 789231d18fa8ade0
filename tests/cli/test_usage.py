"""Help, mistakes on the command line, and exit statuses."""

import os
import re
import sys
from pathlib import Path

from support import NO_GL, ProgramTest, main

COMMANDS = ("view", "render", "verify", "bench", "info")
RENDER = "render teapot -o out.png"

BAD_VALUES = {
    "size": ("WIDTHxHEIGHT", "", "64", "0x9", "9x0", "-1x9", "9x9x9", "1.5x9", "9x", "65537x9"),
    "eye": ("three numbers", "1,2", "1,2,3,4", "1,,3", "1,2,nan", "1,2,1e999", "0x1,2,3"),
    "target": ("three numbers", "centre", "1,2,3,"),
    "up": ("x, y, z", "w", "0,0,0", "1,2"),
    "fov": ("a number from 0.001 to 179", "0", "180", "35deg", "inf"),
    "near": ("a number above 0", "0", "-1"),
    "level": ("a number from 1 to 4096, or adaptive", "0", "0.9", "4097", "high", "1e"),
    "tolerance": ("a number from 0.05", "0", "0.049", "0,5"),
    "spacing": ("equal, fractional-odd or fractional-even", "odd"),
    "shade": ("lit, normal, patch", "li", ""),
    "overlay": ("wireframe", "net", "wireframe,", "wireframe,net"),
    "background": ("#RRGGBB", "#12", "#12345g", "255,0,0", "0,0", "mauve"),
    "msaa": ("a whole number from 1 to 64", "0", "2.5", "65", "4294967300"),
    "renderer": ("gl or cpu", "vulkan"),
    "format": ("NAME", ""),
    "output": ("a name that ends in .png", "out.jpg", "rectangle.patch"),
}


class Help(ProgramTest):
    def test_overview_names_commands_and_models(self):
        overview = self.text("help")
        for word in (*COMMANDS, "teapot"):
            self.assertIn(word, overview)
        self.assertEqual(self.text("--help"), overview)
        self.assertEqual(self.text("-h"), overview)

    def test_each_command_has_help_that_fits_a_terminal(self):
        for command in COMMANDS:
            page = self.text("help", command)
            self.assertTrue(page.startswith(f"Usage: tesspot {command} "))
            self.assertLessEqual(max(map(len, page.splitlines())), 80)
            self.assertEqual(self.text(command, "--help"), page)
            self.assertEqual(self.text(command, "a", "b", "-h"), page)

    def test_manual_has_every_option(self):
        manual = (Path(__file__).parents[2] / "docs/commands.md").read_text()
        for command in COMMANDS:
            for option in re.findall(r"--[a-z-]+", self.text("help", command)):
                self.assertTrue(f"`{option}" in manual, option)

    def test_version(self):
        self.assertRegex(self.text("--version"), r"^tesspot \d+\.\d+\.\d+\n$")


class Mistakes(ProgramTest):
    def test_bad_values_say_what_was_expected(self):
        for name, (expected, *values) in BAD_VALUES.items():
            for value in values:
                self.assert_refused(
                    [*RENDER.split(), f"--{name}", value],
                    f"tesspot: bad value '{value}' for --{name}: expected {expected}",
                )
        self.assert_refused("verify teapot --max-error 0", "expected a number above 0")
        self.assertFalse((self.folder / "out.png").exists())

    def test_mistyped_words_get_a_suggestion(self):
        self.assert_refused("rendre teapot", "unknown command 'rendre'; did you mean render?")
        self.assert_refused("help verfy", "did you mean verify?")
        self.assert_refused(f"{RENDER} --levle 3", "did you mean --level?")
        self.assert_refused(f"{RENDER} --tol=1", "did you mean --tolerance?")
        self.assert_refused(f"{RENDER} -size 9x9", "did you mean --size?")
        self.assert_refused("info teapto", "did you mean teapot?")
        self.assert_refused("tepot", "did you mean teapot?")

    def test_a_job_for_another_command_names_it(self):
        self.assert_refused("teapot -o a.png", "use: tesspot render FILE")
        self.assert_refused("convert teapot -o a.stl", "use: tesspot export FILE")

    def test_strange_words_get_none(self):
        self.assert_refused("xylophone", "unknown command 'xylophone'; see 'tesspot help'")
        self.assert_refused("info teapot --xylophone", "see 'tesspot help info'")
        self.assert_refused("info teapot -x", "unknown option '-x'")
        self.assert_refused("info teapot --" + "x" * 5000, "unknown option")

    def test_missing_and_surplus_arguments(self):
        self.assert_refused("info", "a file is missing: expected tesspot info FILE")
        self.assert_refused("info teapot extra", "'extra' is one too many")
        self.assert_refused("render teapot", "expected -o OUT.png")
        self.assert_refused("render teapot -o", "--output needs a value")
        self.assert_refused("render teapot -o --json", "--output needs a value")
        self.assert_refused(f"{RENDER} --size", "--size needs a value: expected --size WxH")
        self.assert_refused("info teapot --json=yes", "--json takes no value")

    def test_options_that_do_not_apply(self):
        self.assert_refused("info teapot --level 3", "--level does not apply to info")
        self.assert_refused("info teapot --shade uv", "--shade does not apply to info")
        self.assert_refused("teapot -o out.png", "--output does not apply to view")
        self.assert_refused("--background transparent", "does not apply to a window")
        self.assert_refused(
            f"{RENDER} --renderer cpu --spacing fractional-odd", "--spacing does not apply"
        )

    def test_conflicts(self):
        self.assert_refused(f"{RENDER} --level 3 --tolerance 1", "--level and --tolerance conflict")
        self.assert_refused(f"{RENDER} --tolerance 0.5 --level 3", "conflict")
        self.assert_refused("render teapot -o - --json", "both write to standard output")
        self.assert_refused("verify teapot --heat-map -", "expected a file")

    def test_cameras_that_give_no_picture(self):
        for command in (RENDER, "verify teapot", "view"):
            self.assert_refused(f"{command} --eye 1,2,3 --target 1,2,3", "the eye is at the target")
        self.assert_refused(f"{RENDER} --eye 0,0,9 --target 0,0,0 --up z", "line of sight")


class Surroundings(ProgramTest):
    def test_closed_pipe_is_an_error(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        picture = "render teapot --renderer cpu --size 8x8 -o -"
        for arguments in ("help", "--version", "info teapot", "info teapot --json", picture):
            self.assert_refused(arguments, "cannot write", stdout=writer)

    def test_picture_is_not_written_to_a_terminal(self):
        ends = os.openpty()
        for end in ends:
            self.addCleanup(os.close, end)
        self.assert_refused("render teapot -o -", "terminal", stdout=ends[1])

    def test_an_input_is_not_overwritten(self):
        self.tesspot(*"convert rectangle.patch -o model.obj".split())
        self.tesspot(*"render model.obj -o skin.png --size 8x8 --renderer cpu".split())
        (self.folder / "bend").write_text("lattice\nsize 2 1 2\nmoves\nend\n")
        (self.folder / "link.obj").symlink_to("model.obj")
        before = {file: file.read_bytes() for file in self.folder.iterdir()}
        for arguments, role in (
            ("export model.obj -o ./model.obj", "the model"),
            ("export model.obj -o link.obj", "the model"),
            ("export model.obj --lattice bend --to stl -o bend", "the lattice"),
            ("render model.obj --texture skin.png -o skin.png", "the texture"),
        ):
            self.assert_refused(f"{arguments} --renderer cpu", "would overwrite", role)
        self.assertEqual({file: file.read_bytes() for file in self.folder.iterdir()}, before)

    def test_a_picture_to_compare_may_come_through_a_pipe(self):
        self.tesspot(*"render teapot -o a.png --size 160x120 --renderer cpu".split())
        same = (self.folder / "a.png").read_bytes()
        other = self.tesspot(*"render torus -o - --size 160x120 --renderer cpu".split()).stdout
        for name in "-", "/dev/stdin":
            self.tesspot("diff", name, "a.png", "--exact", stdin=same)
            self.tesspot("diff", "a.png", name, stdin=other, status=1)
            self.assert_refused(["diff", name, "a.png"], "stdin", "ends too soon", stdin=same[:-20])

    def test_missing_folder(self):
        for command in ("render teapot -o", "verify teapot --heat-map"):
            self.assert_refused(
                f"{command} no/out.png --renderer cpu --size 8x8", "no/out.png", "No such file"
            )

    def test_no_gl_gives_advice(self):
        for command in (RENDER, "verify teapot"):
            self.assert_refused(command, "install", "--renderer cpu", status=3, env=NO_GL)
        self.assertFalse((self.folder / "out.png").exists())

    def test_no_display_gives_advice(self):
        for env in ({}, {"SDL_VIDEODRIVER": "offscreen"}, {"SDL_VIDEODRIVER": "x11"}):
            self.assert_refused("", "no display", "tesspot render", status=3, env=env)

    def test_bad_file_is_reported_before_missing_gl(self):
        for command in ("render -o out.png", "verify", "view", ""):
            self.assert_refused(f"{command} gone.patch", "gone.patch: ", env=NO_GL)


if __name__ == "__main__":
    sys.exit(main())
