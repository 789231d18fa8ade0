#!/usr/bin/env python3
"""Copies the copyright and the licence out of a TrueType font. Usage: font_licence.py FONT OUT"""

import struct
import sys
from pathlib import Path

COPYRIGHT, LICENCE = 0, 13
ENCODINGS = {0: "utf-16-be", 1: "mac-roman", 3: "utf-16-be"}  # by platform


def read_names(font: bytes) -> dict[int, str]:
    (table_count,) = struct.unpack_from(">H", font, 4)
    tables = (struct.unpack_from(">4s3I", font, 12 + 16 * i) for i in range(table_count))
    (start,) = (offset for tag, _, offset, _ in tables if tag == b"name")
    _, count, strings = struct.unpack_from(">3H", font, start)
    names = {}
    for i in range(count):
        platform, _, _, name, length, offset = struct.unpack_from(">6H", font, start + 6 + 12 * i)
        (text,) = struct.unpack_from(f"{length}s", font, start + strings + offset)
        names[name] = text.decode(ENCODINGS.get(platform, "latin-1"), "replace")
    return names


def main(font: str, output: str) -> None:
    names = read_names(Path(font).read_bytes())
    if LICENCE not in names:
        sys.exit(f"{font} holds no licence to install with it")
    Path(output).write_text(f"{names.get(COPYRIGHT, '')}\n{names[LICENCE]}\n", encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
