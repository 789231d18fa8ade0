"""Builds what is committed as other people would: from a clone, an archive, and as a subproject.

Prints TAP. `./dev packaging` runs it.
"""

import configparser
import functools
import hashlib
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[1]
os.environ["TESSPOT"] = "tesspot"  # support.py wants one; the copies here are run by their paths
sys.path.insert(0, str(ROOT / "tests/cli"))
from support import main, read_png  # noqa: E402

SCRATCH = tempfile.TemporaryDirectory(prefix="tesspot-packaging-")
WORK = Path(SCRATCH.name)
CHEAP = "--buildtype=plain", "-Dwerror=true"

# The picture of examples/embed.c.
WIDTH, HEIGHT = 640, 360
VIEW = f"--size {WIDTH}x{HEIGHT} --eye 2,-8,5 --target 0.2,0,1.4 --msaa 1 --background #ffffff"

PART = ROOT / "examples/housing.step"
LOADER = """#include <tesspot/tesspot.h>
int main(int count, char **words) { return !tp_model_load(words[1], 0, 0); }
"""

PARENT = """project('parent', 'c', default_options: 'c_std=c99')
executable('embed', 'embed.c', dependencies: [dependency('tesspot'), dependency('epoxy')])
"""


def run(*command, cwd=WORK, **variables):
    words = [str(word) for word in command]
    environment = {**os.environ, **{name: str(value) for name, value in variables.items()}}
    done = subprocess.run(words, cwd=cwd, env=environment, capture_output=True, text=True)
    if done.returncode:
        raise AssertionError(f"{shlex.join(words)}\n{done.stdout[-4000:]}{done.stderr}")
    return done.stdout


def set_up(source, cad):
    folders = f"--prefix={source.parent / 'prefix'}", "--libdir=lib"
    run("meson", "setup", "build", *CHEAP, "-Dtests=disabled", f"-Dcad={cad}", *folders, cwd=source)
    return source


@functools.cache
def clone():
    source = WORK / "clone/source"
    run("git", "clone", "-q", ROOT.as_uri(), source)
    return set_up(source, "enabled")


@functools.cache
def archive():
    run("meson", "dist", "-C", clone() / "build", "--no-tests", "--formats=gztar")
    (path,) = (clone() / "build/meson-dist").glob("*.tar.gz")
    assert hashlib.sha256(path.read_bytes()).hexdigest() in Path(f"{path}.sha256sum").read_text()
    return shutil.copy(path, WORK)


def unpack(destination):
    destination.mkdir(parents=True)
    run("tar", "xf", archive(), "--strip-components=1", "-C", destination)
    return destination


def install(source):
    """Then removes the sources, so that nothing installed can lean on them."""
    run("meson", "install", "-C", source / "build")
    shutil.rmtree(source)
    return source.parent / "prefix"


@functools.cache
def installed_clone():
    archive()
    return install(clone())


def render(prefix, model, *options):
    run(prefix / "bin/tesspot", "render", model, "-o", "out.png", *VIEW.split(), *options)
    return [pixel[:3] for row in read_png((WORK / "out.png").read_bytes()) for pixel in row]


@functools.cache
def software_teapot():
    return render(installed_clone(), "teapot", "--renderer", "cpu")


class Packaging(unittest.TestCase):
    def assert_teapot(self, pixels):
        """As the software reference draws it, but for some pixels along its outlines."""
        expected = software_teapot()
        covered = sum(pixel != (255, 255, 255) for pixel in expected)
        self.assertGreater(covered, WIDTH * HEIGHT / 10)
        self.assertEqual(len(pixels), len(expected))
        gaps = (max(abs(x - y) for x, y in zip(a, b)) for a, b in zip(pixels, expected))
        self.assertLess(sum(gap > 16 for gap in gaps), covered / 50)

    def assert_example_draws(self, program, **variables):
        run(program, "out.ppm", **variables)
        header, data = (WORK / "out.ppm").read_bytes().split(b"\n", 1)
        self.assertEqual(header.decode(), f"P6 {WIDTH} {HEIGHT} 255")
        self.assert_teapot(list(zip(data[0::3], data[1::3], data[2::3])))

    def assert_installed(self, prefix):
        self.assertIn(".TH TESSPOT", (prefix / "share/man/man1/tesspot.1").read_text())
        run("bash", "-n", prefix / "share/bash-completion/completions/tesspot")
        self.assert_teapot(render(prefix, "teapot"))
        self.assert_teapot(render(prefix, prefix / "share/tesspot/models/teapot.patch"))

    def test_a_clone_installs_and_draws(self):
        self.assert_installed(installed_clone())

    def test_every_command_of_the_manual_runs(self):
        (WORK / "manual").mkdir()
        script = sys.executable, "-B", ROOT / ".ci/manual.py", ROOT, installed_clone()
        log = run("xvfb-run", "-a", "-s", "-screen 0 1280x720x24", *script, cwd=WORK / "manual")
        self.assertIn("tutorial.md: tesspot render", log)

    def test_the_desktop_knows_the_files_and_draws_them(self):
        share = installed_clone() / "share"
        self.assertEqual(run("desktop-file-validate", share / "applications/tesspot.desktop"), "")
        ElementTree.parse(share / "icons/hicolor/scalable/apps/tesspot.svg")
        thumbnailer = configparser.ConfigParser(interpolation=None)
        thumbnailer.read(share / "thumbnailers/tesspot.thumbnailer")
        entry = thumbnailer["Thumbnailer Entry"]
        (WORK / "a.rib").write_text("WorldBegin Sphere 1 -1 1 360 WorldEnd\n")
        (WORK / "a.patch").write_text(
            "From 0 Mon Sep 17\n\ncurve\n--- a\n+++ b\n@@ -1 +1 @@\n-a\n+b\n"
        )
        models = [ROOT / f"data/{name}.patch" for name in ("teapot", "coons", "curves", "ripple")]
        for path in [PART, WORK / "a.rib", WORK / "a.patch", *models]:
            found = run("gio", "info", "-a", "standard::content-type", path, XDG_DATA_HOME=share)
            kind = found.split("standard::content-type: ")[1].strip()
            self.assertEqual(kind in entry["MimeType"].split(";"), path != WORK / "a.patch", found)
            if path != WORK / "a.patch":
                self.assertIn(
                    f"{kind}=tesspot.desktop", (share / "applications/mimeinfo.cache").read_text()
                )
                words = entry["Exec"].replace("%s", "48").replace("%o", "small.png").split()
                run(
                    *[path if word == "%i" else word for word in words],
                    PATH=installed_clone() / "bin",
                )
                alphas = [
                    pixel[3] for row in read_png((WORK / "small.png").read_bytes()) for pixel in row
                ]
                self.assertEqual((len(alphas), min(alphas), max(alphas)), (48 * 48, 0, 255))

    def test_the_notices_are_installed(self):
        notices = installed_clone() / "share/doc/tesspot"
        self.assertIn("Martin Newell", (notices / "NOTICE").read_text())
        self.assertRegex((notices / "FONT-LICENSE").read_text(), "(?s)Bitstream.*Permission is")

    def test_the_manuals_cpp_compiles_without_warnings(self):
        (text,) = re.findall(r"```cpp\n(.*?)```", (ROOT / "docs/library.md").read_text(), re.S)
        (WORK / "idiom.cpp").write_text(f"#include <tesspot/tesspot.h>\nint main() {{\n{text}}}\n")
        flags = "-std=c++11", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-fsyntax-only"
        run("c++", *flags, f"-I{installed_clone()}/include", "idiom.cpp")

    def test_an_archive_installs_and_draws(self):
        prefix = install(set_up(unpack(WORK / "archive/source"), "disabled"))
        self.assert_installed(prefix)
        with self.assertRaisesRegex(AssertionError, "install Open CASCADE"):
            run(prefix / "bin/tesspot", "info", PART)

    def test_the_program_and_the_library_find_the_helper_in_a_moved_prefix(self):
        prefix = shutil.copytree(installed_clone(), WORK / "moved", symlinks=True)
        self.assertIn("volume", run("tesspot", "info", PART, PATH=prefix / "bin"))
        (WORK / "load.c").write_text(LOADER)
        run("cc", "load.c", "-o", "load", f"-I{prefix}/include", f"-L{prefix}/lib", "-ltesspot")
        run(WORK / "load", PART, LD_LIBRARY_PATH=prefix / "lib")
        (prefix / "libexec/tesspot/tesspot-cad").unlink()
        with self.assertRaises(AssertionError):
            run(WORK / "load", PART, LD_LIBRARY_PATH=prefix / "lib")

    def test_the_example_builds_against_the_installed_copy(self):
        lib = installed_clone() / "lib"
        path = f"{lib / 'pkgconfig'}:{os.environ.get('PKG_CONFIG_PATH', '')}"
        flags = run("pkg-config", "--cflags", "--libs", "tesspot", "epoxy", PKG_CONFIG_PATH=path)
        run("cc", ROOT / "examples/embed.c", "-o", "embed", *shlex.split(flags))
        self.assert_example_draws(WORK / "embed", LD_LIBRARY_PATH=lib)

    def test_the_example_builds_with_a_subproject(self):
        parent = WORK / "parent"
        source = unpack(parent / "subprojects/tesspot")
        shutil.copy(source / "examples/embed.c", parent)
        (parent / "meson.build").write_text(PARENT)
        options = "--force-fallback-for=tesspot", "-Dtesspot:cad=disabled"
        log = run("meson", "setup", "build", *CHEAP, *options, cwd=parent)
        self.assertNotRegex(log, "(?i)sdl2|cmocka|warning")
        run("ninja", "-C", "build", cwd=parent)
        own = run("ninja", "-C", "build", "-t", "commands", "embed.p/embed.c.o", cwd=parent)
        self.assertNotRegex(own, "visibility|XOPEN|c11")
        self.assert_example_draws(parent / "build/embed")


if __name__ == "__main__":
    with SCRATCH:
        sys.exit(main())
