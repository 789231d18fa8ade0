"""Holds src/ to the table of layers in docs/architecture.md, and that page to the files."""

import re
import sys
import unittest
from pathlib import Path, PurePosixPath

import support

ROOT = Path(__file__).resolve().parents[2]
PAGE = (ROOT / "docs/architecture.md").read_text()
TABLE = PAGE.partition("## Layers")[2].partition("\n## ")[0]
CELLS = re.findall(r"^\| (`.*?) \|", TABLE, re.M)
LAYERS = [name for cell in CELLS for name in re.findall(r"`(.*?)`", cell)]
SOURCES = {
    path.relative_to(ROOT / "src").as_posix(): path.read_text()
    for path in (ROOT / "src").rglob("*")
    if path.suffix in (".c", ".h", ".inc", ".cpp") and "include" not in path.relative_to(ROOT).parts
}
MOST_FILES = 27


def folder(name):
    return str(PurePosixPath(name).parent)


def includes(text):
    names = re.findall(r'^\s*#\s*include "(.*?)"', text, re.M)
    return [name for name in names if not name.startswith("include/")]


def wrong_includes(sources):
    return [
        f"{name} includes {used}"
        for name, text in sources.items()
        for used in includes(text)
        if used not in sources or LAYERS.index(folder(used)) > LAYERS.index(folder(name))
    ]


def reach(sources, folders):
    """The folders whose code these can run: a header leads on to its source file."""
    waiting = [name for name in sources if folder(name) in folders]
    seen = set(waiting)
    while waiting:
        for header in includes(sources[waiting.pop()]):
            found = {header, header.removesuffix(".h") + ".c"} & sources.keys() - seen
            seen |= found
            waiting += found
    return {folder(name) for name in seen}


def foreign_declarations(sources):
    """Functions that a header declares, but that another source file than its own defines."""
    defined = {
        function: name
        for name, text in sources.items()
        if not name.endswith(".h")
        for function in re.findall(r"^(?!static)\w[^\n(=;]*?\b(\w+)\([^;{]*\)\n\{", text, re.M)
    }
    return [
        f"{name} declares {function} of {defined[function]}"
        for name, text in sources.items()
        if name.endswith(".h")
        for function in re.findall(r"^\w[^\n(=;]*?\b(\w+)\([^;{]*\);", text, re.M)
        if not defined.get(function, name).startswith(name.removesuffix(".h"))
    ]


class Layers(unittest.TestCase):
    def test_the_table_lists_every_folder_once(self):
        self.assertCountEqual(LAYERS, {folder(name) for name in SOURCES})

    def test_no_include_points_down(self):
        self.assertEqual(wrong_includes(SOURCES), [])
        spoilt = {**SOURCES, "base/array.c": '#include "scene/scene.h"'}
        self.assertEqual(wrong_includes(spoilt), ["base/array.c includes scene/scene.h"])

    def test_the_judge_reaches_nothing_that_it_judges(self):
        judges = {"reference", "judge"}
        allowed = {"base", "bezier", "trim", "scene", "view"}
        self.assertEqual(reach(SOURCES, judges) - judges, allowed)
        for name, text in SOURCES.items():  # the scene only carries the outlines along
            if name.split("/")[0] in judges:
                self.assertNotRegex(text, r"tp_(outline|arc|trim_outline|object_keeps)", name)
        spoilt = {**SOURCES, "view/camera.c": '#include "plan/plan.h"'}
        self.assertIn("patchset", reach(spoilt, judges))

    def test_a_header_belongs_to_one_source_file(self):
        self.assertEqual(foreign_declarations(SOURCES), [])
        spoilt = {**SOURCES, "base/vec.h": "void tp_scene_clear(tp_scene *scene);"}
        self.assertEqual(len(foreign_declarations(spoilt)), 1)

    def test_no_folder_is_crowded(self):
        for layer in LAYERS:
            self.assertLessEqual(sum(folder(name) == layer for name in SOURCES), MOST_FILES, layer)

    def test_every_path_in_the_docs_and_comments_exists(self):
        pages = [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("glsl/**/*.*")]
        text = "\n".join([*SOURCES.values(), *(page.read_text() for page in pages)])
        paths = re.findall(r"(?<![\w/-])(?:src|glsl|tests|docs)/[\w/.-]*\w", text)
        self.assertTrue(paths)
        absent = {path for path in paths if "NAME" not in path and not (ROOT / path).exists()}
        self.assertEqual(absent, set())


if __name__ == "__main__":
    sys.exit(support.main())
