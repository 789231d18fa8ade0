"""The real window, on a private X server whose screen is a file that the tests read."""

import os
import select
import shutil
import signal
import struct
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from support import PROGRAM, RECTANGLE, ProgramTest, environment, main, missing
from support import read_png, require_gl

SCREEN_FOLDER = os.environ.get("TESSPOT_TEST_SCREEN")
TOOLS = ("xvfb-run", "xdotool")
PATIENCE = 60  # seconds; only a test that fails waits so long
WIDTH, HEIGHT = 160, 120
CAMERA = ("--eye", "0,-12,1.5", "--target", "0,0,1.5")
# One unit of the rectangle's plane is 60 pixels, and its corner (2, 0, 1) is at (140, 30).
FACING = ("--eye", "1,-1,0.5", "--target", "1,0,0.5", "--fov", "90", "--ortho")
TALL = RECTANGLE.replace(" 1.0\n", " 1.3\n")


def xdotool(*arguments):
    command = ["xdotool", *map(str, arguments)]
    return subprocess.run(command, check=True, capture_output=True, timeout=PATIENCE).stdout


def screenshot(width, height):
    """The top left corner of the screen, which Xvfb keeps in XWD format, as rows of (r, g, b)."""
    data = Path(SCREEN_FOLDER, "Xvfb_screen0").read_bytes()
    header = struct.unpack_from(">20I", data)
    header_size, big_endian, stride, colours = header[0], header[7], header[12], header[19]
    start, row = header_size + 12 * colours, f"{'>' if big_endian else '<'}{width}I"
    rows = (struct.unpack_from(row, data, start + y * stride) for y in range(height))
    return [[(word >> 16 & 255, word >> 8 & 255, word & 255) for word in words] for words in rows]


def share_that_differs(shown, expected):
    pairs = [pair for rows in zip(shown, expected) for pair in zip(*rows)]
    return sum(any(abs(a - b) > 8 for a, b in zip(*pair)) for pair in pairs) / len(pairs)


def is_red(red, green, blue):
    return red > 100 and red > 1.5 * green and red > 1.5 * blue


class Window(ProgramTest):
    def setUp(self):
        if not SCREEN_FOLDER:
            missing(" and ".join(TOOLS))
        require_gl()
        super().setUp()
        self.display = {"DISPLAY": os.environ["DISPLAY"], "SDL_VIDEODRIVER": "x11"}

    def open(self, *arguments, scenery=False):
        command = [PROGRAM, *arguments, "--size", f"{WIDTH}x{HEIGHT}", *["--plain"] * (not scenery)]
        self.viewer = subprocess.Popen(
            command, cwd=self.folder, env=environment(self.display), stdout=subprocess.PIPE
        )
        self.addCleanup(self.viewer.stdout.close)
        self.addCleanup(self.viewer.wait)
        self.addCleanup(self.viewer.kill)
        self.window = int(xdotool("search", "--sync", "--onlyvisible", "--name", " - tesspot$"))
        xdotool("windowmove", self.window, 0, 0, "windowfocus", "--sync", self.window)
        xdotool("mousemove", 20, 20, "key", "o")  # hides the status

    def wait_until(self, condition, what):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            self.assertIsNone(self.viewer.poll(), "the viewer has ended")
            self.assertLess(time.monotonic(), deadline, f"never {what}")
            time.sleep(0.03)

    def assert_titled(self, name):
        title = f"{name} - tesspot\n".encode()
        self.wait_until(lambda: xdotool("getwindowname", self.window) == title, f"had {title}")

    def assert_text_in(self, is_colour):
        def has_text():
            return sum(is_colour(*pixel) for row in screenshot(WIDTH, HEIGHT) for pixel in row) > 20

        self.wait_until(has_text, "showed the message")

    def printed_after(self, key):
        xdotool("key", key)
        self.assertTrue(select.select([self.viewer.stdout], [], [], PATIENCE)[0])
        return self.viewer.stdout.readline().decode().rstrip("\n")

    def drag_corner(self):
        """Takes the rectangle's corner from (2, 0, 1) to (2, 0, 1.25)."""
        self.open("rectangle.patch", *FACING)
        self.assert_shows("rectangle.patch", *FACING)
        xdotool("key", "Tab", "mousemove", 140, 30, "mousedown", 1, "mousemove", 140, 15)
        xdotool("mouseup", 1)
        self.assert_titled("*rectangle.patch")

    def height_of_file(self):
        return self.json("info", "rectangle.patch")["bounds"]["max"][2]

    def assert_shows(self, *arguments, width=WIDTH, height=HEIGHT):
        """Waits until the window holds what `render` draws from these arguments."""
        expected = self.picture(*arguments, "--size", f"{width}x{height}")
        self.wait_until(
            lambda: share_that_differs(screenshot(width, height), expected) <= 0.005,
            f"showed {arguments}",
        )

    def assert_quits_on(self, key):
        xdotool("key", key)
        self.assertEqual(self.viewer.wait(PATIENCE), 0)

    def test_shows_the_teapot_by_default(self):
        self.open()
        self.assert_shows("teapot")
        self.assert_quits_on("q")

    def test_drag_orbits_and_wheel_zooms(self):
        self.open("view", "teapot", *CAMERA)
        self.assert_shows("teapot", *CAMERA)
        xdotool("mousedown", 1, "mousemove", 20 + HEIGHT // 2, 20, "mouseup", 1)
        self.assert_shows("teapot", *CAMERA, "--eye", "-12,0,1.5")
        xdotool("mousemove", 0, 0, "click", 4)
        words = self.printed_after("ctrl+c").split()
        eye = [float(part) for part in words[words.index("--eye") + 1].split(",")]
        self.assertAlmostEqual(eye[0], -12 / 1.15)
        self.assertGreater(eye[2], 1.5)
        self.assert_shows(*words[2:-2])
        self.assert_quits_on("Escape")

    def test_resize_keeps_camera_and_style(self):
        options = (*CAMERA, "--shade", "normal", "--level", "3", "--background", "#369")
        self.open(*options)
        self.assert_shows("teapot", *options)
        xdotool("windowsize", self.window, 231, 150)
        self.assert_shows("teapot", *options, width=231, height=150)
        self.assert_quits_on("q")

    def test_changes_file_and_toggles(self):
        self.open("rectangle.patch", "teapot", "absent.patch")
        self.assert_shows("rectangle.patch", "--up", "auto")
        xdotool("key", "Left")
        self.assert_titled("absent.patch")
        self.assert_text_in(is_red)
        xdotool("key", "Left")
        self.assert_shows("teapot")
        xdotool("key", "e", "s", "a", "minus")
        self.assert_shows("teapot", "--wireframe", "--shade", "normal", "--level", "6")
        self.assert_quits_on("q")

    def test_copied_command_draws_the_screenshot(self):
        name = "it's $a `b`.patch"
        self.tesspot("convert", "teapot", "-o", name)
        taken = self.folder / "it's $a `b`-1.png"
        taken.write_text("mine")
        self.open(name, "--background", "#369", "--fov", "50", scenery=True)
        xdotool("key", "u", "5", "m", "c", "plus", *["s"] * 4)
        xdotool("mousedown", 1, "mousemove", 51, 37, "mouseup", 1, "click", 4)
        command = self.printed_after("ctrl+c")
        shot = self.printed_after("F12")
        script = f'tesspot() {{ "$0" "$@"; }}; {command}'
        subprocess.run(["sh", "-c", script, PROGRAM], cwd=self.folder, env=environment(), check=True)
        self.assertIn("--basis bspline", command)
        self.assertIn("--grid --shadow --occlusion --triad", command)
        self.assertEqual((self.folder / shot).read_bytes(), (self.folder / "view.png").read_bytes())
        self.assertEqual(taken.read_text(), "mine")
        self.assert_quits_on("q")

    def test_reloads_and_outlives_a_broken_save(self):
        path, new = self.folder / "rectangle.patch", self.folder / "new"
        self.open("rectangle.patch", *FACING)
        self.assert_shows("rectangle.patch", *FACING)
        new.write_text(TALL)
        new.rename(path)
        self.assert_shows("rectangle.patch", *FACING)
        path.write_text(TALL.replace("size 4 4", "size 4 x"))
        self.assert_text_in(is_red)
        path.write_text(RECTANGLE)
        self.assert_shows("rectangle.patch", *FACING)
        self.assert_quits_on("q")

    def test_drags_a_point_and_saves(self):
        self.drag_corner()
        xdotool("key", "ctrl+s", "Tab")
        self.assert_titled("rectangle.patch")
        self.assertAlmostEqual(self.height_of_file(), 1.25, 4)
        self.assert_shows("rectangle.patch", *FACING)
        self.assert_quits_on("q")

    def test_asks_before_quitting_with_edits(self):
        self.drag_corner()
        xdotool("key", "q", "Escape", "ctrl+z")
        self.assert_titled("rectangle.patch")
        xdotool("key", "ctrl+shift+z", "q")
        self.assert_titled("*rectangle.patch")
        self.assert_quits_on("d")
        self.assertEqual((self.folder / "rectangle.patch").read_text(), RECTANGLE)

    def test_edits_outlive_an_interruption_and_a_kill(self):
        recovered = self.folder / "rectangle-recovered.patch"
        for number in (signal.SIGINT, signal.SIGKILL):
            self.drag_corner()
            if number == signal.SIGKILL:
                self.wait_until(recovered.exists, "kept a copy")
            self.viewer.send_signal(number)
            self.viewer.wait(PATIENCE)
            self.assertAlmostEqual(self.json("info", recovered.name)["bounds"]["max"][2], 1.25, 4)
            self.assertEqual((self.folder / "rectangle.patch").read_text(), RECTANGLE)
            recovered.unlink()

    def offer_dialogs(self, **scripts):
        folder = self.folder / "bin"
        folder.mkdir()
        for name, script in scripts.items():
            (folder / name).write_text(f"#!/bin/sh\n{script}\n")
            (folder / name).chmod(0o755)
        self.display["PATH"] = str(folder)

    def test_the_file_dialog_names_a_screenshot(self):
        self.offer_dialogs(zenity='echo "$@" > asked; echo "my shot.png"')
        self.open("rectangle.patch")
        self.assertEqual(self.printed_after("ctrl+p"), "my shot.png")
        self.assertEqual(len(read_png((self.folder / "my shot.png").read_bytes())), HEIGHT)
        self.assertIn("--filename=rectangle.png --save", (self.folder / "asked").read_text())

    def test_without_a_dialog_the_name_is_typed(self):
        self.offer_dialogs()
        self.open("teapot")
        self.assert_shows("teapot")
        xdotool("key", "ctrl+o")
        shown = self.picture("teapot", "--size", f"{WIDTH}x{HEIGHT}")
        self.wait_until(lambda: share_that_differs(screenshot(WIDTH, HEIGHT), shown) > 0.1, "asked")
        xdotool("type", "rec")
        xdotool("key", "Tab", "Return")
        self.assert_titled("rectangle.patch")

    def test_draws_a_curve_by_clicks(self):
        self.open("view", "--new")  # a unit is 20 pixels
        for x, y in ((40, 60), (60, 20), (100, 20), (120, 60)):
            xdotool("mousemove", x, y, "click", 1)
        xdotool("key", "v", "ctrl+s", "Tab")
        self.assert_titled("untitled.patch")
        report = self.json("info", "untitled.patch")
        self.assertEqual(report["curves"], 1)
        self.assertAlmostEqual(report["bounds"]["max"][1], 2 * 23 / 24, delta=0.03)
        self.assert_shows(*self.printed_after("ctrl+c").split()[2:-2])
        self.assert_quits_on("q")

    def test_drags_a_lattice_and_saves(self):
        self.open("rectangle.patch", *FACING)
        xdotool("key", "l", "mousemove", 140, 30, "mousedown", 1, "mousemove", 140, 15)
        xdotool("mouseup", 1)
        self.assert_titled("*rectangle.patch")
        xdotool("key", "ctrl+s", "Tab")
        self.assert_titled("rectangle.patch")
        self.assertIn("lattice", (self.folder / "rectangle.patch").read_text())
        self.assertAlmostEqual(self.height_of_file(), 1.25, 4)
        self.assert_shows("rectangle.patch", *FACING)
        self.assert_quits_on("q")

    def test_warps_a_picture(self):
        """The picture is shown at its own size, with its top left corner at (16, 12)."""
        self.tesspot("render", "teapot", "--size", "128x96", "--background", "#c22", "-o", "a.png")
        original = (self.folder / "a.png").read_bytes()
        self.open("a.png")
        self.assert_text_in(is_red)
        for start, end in ((80, 100), (100, 120)):
            xdotool("mousemove", start, 60, "mousedown", 1, "mousemove", end, 60, "mouseup", 1)
            self.assert_titled("*a.png")
            xdotool("key", "ctrl+s")
            self.assert_titled("a.png")
        command = self.printed_after("ctrl+c")
        self.assertEqual(command, "tesspot warp a.png --lattice a-lattice.patch -o warped.png")
        self.tesspot(*command.split()[1:])
        self.assert_quits_on("q")
        self.assertEqual((self.folder / "a.png").read_bytes(), original)
        lines = (self.folder / "a-lattice.patch").read_text().split("\n")
        lines = [line for line in lines if line]
        middle = [float(word) for word in lines[lines.index("end") - 5].split()]
        self.assertEqual([round(part) for part in middle[:2]], [64 + 40, 48])

    def test_one_broken_file_is_an_error(self):
        self.assert_refused("view absent.patch", "absent.patch", env=self.display)

    def test_old_gl_gives_advice(self):
        env = {**self.display, "MESA_GL_VERSION_OVERRIDE": "3.3"}
        self.assert_refused("view", "OpenGL 4.1", "--renderer cpu", status=3, env=env)


def run_on_private_display():
    with tempfile.TemporaryDirectory() as folder:
        server = f"-screen 0 320x240x24 -noreset -nocursor -fbdir {folder}"
        command = ["xvfb-run", "-a", "-s", server, sys.executable, "-B", __file__]
        return subprocess.run(command, env={**os.environ, "TESSPOT_TEST_SCREEN": folder}).returncode


if __name__ == "__main__":
    can_start_server = not SCREEN_FOLDER and all(map(shutil.which, TOOLS))
    sys.exit(run_on_private_display() if can_start_server else main())
