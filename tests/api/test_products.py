"""What gets installed beside the program: the library, its headers, the man page, completion."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from support import PROGRAM, main, missing

HEADERS = sorted((Path(__file__).parents[2] / "src/include/tesspot").glob("*.h"))
LIBRARY, PAGE, COMPLETION = (
    os.environ[f"TESSPOT_{name}"] for name in ("LIBRARY", "MAN_PAGE", "COMPLETION")
)


def output(*command, **options):
    """Of a command that must succeed, and warn of nothing."""
    if not shutil.which(command[0]):
        missing(command[0])
    done = subprocess.run(command, capture_output=True, text=True, **options)
    if done.returncode or done.stderr:
        raise AssertionError(f"{command}: {done.stderr}")
    return done.stdout


def symbols(kind):
    return {line.split()[-1].split("@")[0] for line in output("nm", "-D", kind, LIBRARY).splitlines()}


def options_by_command():
    names = set(re.findall(r"^  (\w+)  ", output(PROGRAM, "help"), re.M)) - {"help"}
    pattern = r"^  (?:-\w, )?(--[\w-]+)"
    return {name: re.findall(pattern, output(PROGRAM, "help", name), re.M) for name in names}


class Library(unittest.TestCase):
    def test_exports_only_what_the_headers_declare(self):
        text = "".join(header.read_text() for header in HEADERS)
        self.assertEqual(symbols("--defined-only"), set(re.findall(r"^TP_API .*?(\w+)\(", text, re.M)))

    def test_neither_prints_nor_exits_nor_touches_the_process(self):
        banned = """printf vprintf __printf_chk puts putchar perror stderr exit _exit abort
            __assert_fail signal sigaction setlocale setenv chdir umask rand strtok""".split()
        if os.environ["TESSPOT_SANITIZERS"] != "none":
            banned.remove("__assert_fail")  # those builds alone keep their asserts
        imported = symbols("--undefined-only")
        self.assertIn("calloc", imported)
        self.assertEqual(imported & set(banned), set())

    def test_has_a_version_and_no_window_library(self):
        dynamic = output("readelf", "-d", LIBRARY)
        self.assertRegex(dynamic, r"SONAME.*libtesspot\.so\.\d")
        self.assertNotRegex(dynamic, "SDL|X11")

    @unittest.skipIf(os.environ["TESSPOT_SANITIZERS"] != "none", "sanitizers add data")
    def test_has_no_writable_variables(self):
        table = output("objdump", "-t", LIBRARY)
        names = re.findall(r" O \.t?(?:data|bss)\t.* (\S+)$", table, re.M)
        self.assertTrue(names)  # those of the C runtime
        self.assertEqual([name for name in names if not re.match(r"__|completed\.", name)], [])

    def test_each_header_compiles_alone(self):
        self.assertTrue(HEADERS)
        for compiler, language, standard in ("cc", "c", "c99"), ("c++", "c++", "c++11"):
            for header in HEADERS:
                flags = "-fsyntax-only", "-Wall", "-Wextra", "-Wpedantic", "-Werror"
                output(compiler, *flags, f"-std={standard}", "-x", language, header)


class Manual(unittest.TestCase):
    def test_the_page_is_clean_and_whole(self):
        page = output("groff", "-man", "-ww", "-Tascii", "-P-cbu", "-rLL=200n", PAGE)
        for name, options in options_by_command().items():
            self.assertIn(f"tesspot {name} ", page)
            for option in options:
                self.assertRegex(page, rf"(?m)^ +(-\w, )?{option}\b")

    def complete(self, *words):
        script = """source "$0"; COMP_WORDS=(tesspot "$@") COMP_CWORD=$#; _tesspot
            for word in "${COMPREPLY[@]}"; do echo "$word"; done"""
        with tempfile.TemporaryDirectory() as folder:
            (Path(folder) / "tea cup.patch").touch()
            return set(output("bash", "-c", script, COMPLETION, *words, cwd=folder).splitlines())

    def test_completes_every_command_and_option(self):
        found = options_by_command()
        self.assertIn("--size", found["render"])
        for name, options in found.items():
            self.assertIn(name, self.complete(name[:2]))
            self.assertEqual(self.complete(name, "--"), {"--help", *options})

    def test_completes_choices_files_and_models(self):
        for words, expected in [
            (("render", "tea"), {"teapot", "tea cup.patch"}),
            (("render", "--ortho", "teap"), {"teapot"}),
            (("render", "-o", "tea"), {"tea cup.patch"}),
            (("render", "--renderer", ""), {"gl", "cpu"}),
            (("render", "--renderer", "="), {"gl", "cpu"}),
            (("teapot", "--shade", "=", "z"), {"zebra"}),
            (("render", "--overlay", "axes,se"), {"axes,seams"}),
            (("render", "--size", ""), set()),
            (("help", "ren"), {"render"}),
        ]:
            self.assertEqual(self.complete(*words), expected, words)


if __name__ == "__main__":
    sys.exit(main())
