"""Choosing a device, drawing without EGL, and a second driver."""

import functools
import shutil
import subprocess
import sys
from pathlib import Path

from support import NO_GL, PROGRAM, ProgramTest, environment, main, missing, require_gl

SMALL = ("--size", "160x120")
ZINK = {"GALLIUM_DRIVER": "zink", "LIBGL_ALWAYS_SOFTWARE": "1"}
GOLDEN = str(Path(__file__).resolve().parents[1] / "golden" / "golden.suite")


@functools.cache
def has_zink():
    listed = subprocess.run([PROGRAM, "devices"], env=environment(ZINK), capture_output=True)
    return b"zink" in listed.stdout


class Devices(ProgramTest):
    def setUp(self):
        super().setUp()
        require_gl()

    def test_each_listed_device_draws(self):
        devices = self.json("devices")["devices"]
        for number, device in enumerate(devices):
            self.assertEqual(device["number"], number)
            self.assertGreaterEqual(device["max_tess_level"], 64)  # as OpenGL 4.1 promises
            self.assertIn(device["version"], self.text("devices"))
            verdict = self.json("verify", "teapot", *SMALL, "--device", str(number))
            self.assertEqual(verdict["renderer"], device["renderer"])
        (default,) = [device for device in devices if device["default"]]
        self.assertEqual(self.json("verify", "teapot", *SMALL)["renderer"], default["renderer"])

    def test_a_device_that_is_not_there_is_refused(self):
        for command in ("render teapot -o a.png", "export teapot -o a.obj", "bench teapot"):
            self.assert_refused(f"{command} --device 99", "no --device 99", "tesspot devices")

    def test_no_device_is_status_3(self):
        self.assert_refused("devices", "no usable OpenGL", status=3, env=NO_GL)

    def test_a_hidden_window_serves_without_egl(self):
        if not shutil.which("xvfb-run"):
            missing("xvfb-run")
        script = '"$0" devices && "$0" verify teapot --size 160x120'
        result = subprocess.run(
            ["xvfb-run", "-a", "sh", "-c", script, PROGRAM],
            env=environment({**NO_GL, "SDL_VIDEODRIVER": "x11"}),
            capture_output=True,
            text=True,
        )
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        self.assertIn("hidden window", result.stdout)


class Zink(ProgramTest):
    def setUp(self):
        super().setUp()
        if not has_zink():
            missing("Mesa's zink and lavapipe")

    def test_the_golden_suite_passes(self):
        self.tesspot("test", GOLDEN, "--candidates", "actual", env=ZINK)

    def test_the_mesh_is_the_same_and_verifies(self):
        deep = ("--eye", "0,-1.000001,0", "--target", "0,0,0")
        for view in (("teapot",), ("nurbs",), ("teapot", "--level", "64"), ("sphere", *deep)):
            verdict = self.json("verify", *view, *SMALL, env=ZINK)
            self.assertIn("zink", verdict["renderer"])
            self.assertEqual(verdict["triangles"], self.json("verify", *view, *SMALL)["triangles"])


if __name__ == "__main__":
    sys.exit(main())
