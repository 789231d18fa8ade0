"""What the command-line tests share: running the program, reading its pictures, and TAP output."""

import collections
import functools
import json
import os
import struct
import subprocess
import tempfile
import unittest
import zlib
from pathlib import Path

PROGRAM = os.path.abspath(os.environ["TESSPOT"])
NO_GL = {"__EGL_VENDOR_LIBRARY_FILENAMES": "/nonexistent/vendor.json"}
STANDARD_VIEW = "--size 1920x1080 --eye 2,-8,5 --target 0.2,0,1.4 --up z --fov 35".split()


def bezier_patch(point):
    """The text of a bicubic surface whose control points are point(u, v), at thirds."""
    rows = ["%r %r %r" % point(i / 3, j / 3) for j in range(4) for i in range(4)]
    return "\n".join(["surface", "basis bezier", "size 4 4", "points", *rows, "end", ""])


# Upright, 2 wide and 1 high, with a corner at the origin.
RECTANGLE = bezier_patch(lambda u, v: (2 * u, 0, v))


def environment(changes=None):
    """Without a display unless `changes` gives one, so that no test opens a window by accident."""
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER")
    kept = {name: value for name, value in os.environ.items() if name not in hidden}
    return {**kept, "XDG_RUNTIME_DIR": "/nonexistent", **(changes or {})}


def missing(what):
    """Skips the test, except in CI, which must have everything."""
    if os.environ.get("CI"):
        raise AssertionError(f"CI needs {what}")
    raise unittest.SkipTest(f"needs {what}")


@functools.cache
def has_gl():
    command = [PROGRAM, "render", "teapot", "--size", "1x1", "--level", "1", "-o", "-"]
    return subprocess.run(command, env=environment(), capture_output=True).returncode != 3


def require_gl():
    if not has_gl():
        missing("OpenGL 4.1")


@functools.cache
def has_cad():
    result = subprocess.run([PROGRAM, "info", "-"], input=b"ISO-10303-21;", capture_output=True)
    return b"-Dcad" not in result.stderr


def survey_stl(data):
    """The sides that lack a partner running the other way, and the enclosed volume."""
    sides, volume = collections.Counter(), 0
    for record in struct.iter_unpack("<12x9f2x", data[84:]):
        a, b, c = record[:3], record[3:6], record[6:]
        sides.update([(a, b), (b, c), (c, a)])
        volume += sum(a[k] * (b[k - 2] * c[k - 1] - b[k - 1] * c[k - 2]) for k in range(3)) / 6
    return sum(count != sides[b, a] for (a, b), count in list(sides.items())), volume


def paeth(left, above, corner):
    estimate = left + above - corner
    return min((left, above, corner), key=lambda value: abs(estimate - value))


PREDICTORS = {
    1: lambda left, above, corner: left,
    2: lambda left, above, corner: above,
    3: lambda left, above, corner: (left + above) // 2,
    4: paeth,
}


def read_png(data):
    """The rows of an 8-bit RGB or RGBA PNG, top first, as lists of (r, g, b, a)."""
    assert data.startswith(b"\x89PNG\r\n\x1a\n"), "not a PNG"
    chunks, position = {}, 8
    while position < len(data):
        length, kind = struct.unpack_from(">I4s", data, position)
        end = position + 8 + length
        assert data[end : end + 4] == struct.pack(">I", zlib.crc32(data[position + 4 : end]))
        chunks[kind] = chunks.get(kind, b"") + data[position + 8 : end]
        position = end + 4
    width, height, depth, colour_type = struct.unpack_from(">IIBB", chunks[b"IHDR"])
    assert depth == 8
    step = {2: 3, 6: 4}[colour_type]
    stride = 1 + width * step
    raw = zlib.decompress(chunks[b"IDAT"])
    assert len(raw) == height * stride

    rows, above = [], bytes(step + width * step)
    for start in range(0, len(raw), stride):
        row = bytearray(step) + raw[start + 1 : start + stride]
        if raw[start]:
            predict = PREDICTORS[raw[start]]
            for i in range(step, len(row)):
                row[i] = (row[i] + predict(row[i - step], above[i], above[i - step])) % 256
        rows.append([(*row[i : i + step], 255)[:4] for i in range(step, len(row), step)])
        above = row
    return rows


def covered_box(rows):
    """(left, top, right, bottom) round the pixels that are not transparent, or None."""
    covered = [(x, y) for y, row in enumerate(rows) for x, pixel in enumerate(row) if pixel[3]]
    if not covered:
        return None
    xs, ys = zip(*covered)
    return min(xs), min(ys), max(xs) + 1, max(ys) + 1


class ProgramTest(unittest.TestCase):
    """Each test runs the program in a folder of its own, which holds rectangle.patch."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        (self.folder / "rectangle.patch").write_text(RECTANGLE)

    def tesspot(self, *arguments, status=0, env=None, stdin=b"", stdout=subprocess.PIPE):
        result = subprocess.run(
            [PROGRAM, *arguments],
            cwd=self.folder,
            env=environment(env),
            input=stdin,
            stdout=stdout,
            stderr=subprocess.PIPE,
        )
        result.stderr = result.stderr.decode(errors="replace")
        self.assertEqual(result.returncode, status, f"{arguments}: {result.stderr}")
        return result

    def text(self, *arguments, **options):
        return self.tesspot(*arguments, **options).stdout.decode()

    def json(self, *arguments, **options):
        return json.loads(self.text(*arguments, "--json", **options))

    def picture(self, *arguments, **options):
        return read_png(self.tesspot("render", *arguments, "-o", "-", **options).stdout)

    def assert_refused(self, arguments, *phrases, status=2, **options):
        """`arguments` is a list, or words apart by spaces."""
        words = arguments.split() if isinstance(arguments, str) else arguments
        result = self.tesspot(*words, status=status, **options)
        self.assertFalse(result.stdout)
        for phrase in phrases:
            self.assertIn(phrase, result.stderr)


def main():
    """Runs the calling script's tests and prints TAP. Returns the exit status."""
    groups = unittest.defaultTestLoader.loadTestsFromModule(__import__("__main__"))
    tests = [test for group in groups for test in group]
    print(f"1..{len(tests)}")
    failed = False
    for number, test in enumerate(tests, 1):
        result = unittest.TestResult()
        test.run(result)
        faults = result.errors + result.failures
        failed |= bool(faults)
        name = test.id().removeprefix("__main__.")
        skip = f" # SKIP {result.skipped[0][1]}" if result.skipped else ""
        print(f"{'not ok' if faults else 'ok'} {number} - {name}{skip}", flush=True)
        for _, trace in faults:
            print("\n".join(f"# {line}" for line in trace.splitlines()))
    return int(failed)
