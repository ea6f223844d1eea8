#!/usr/bin/env python3
"""Writes the headers of include/nearmatch/unicode from the Unicode Character Database."""

import argparse
import sys
from collections.abc import Iterable
from pathlib import Path

import tables
from database import VERSION, Database

OUTPUT = Path(__file__).resolve().parents[2] / "include" / "nearmatch" / "unicode"
COLUMNS = 100


def wrapped(pieces: Iterable[str], before: str, between: str, after: str) -> str:
    """Fills lines with pieces, none of which is split."""
    lines: list[str] = []
    for piece in pieces:
        # One column is left for the semicolon.
        if lines and len(before + lines[-1] + between + piece + after) < COLUMNS:
            lines[-1] += between + piece
        else:
            lines.append(piece)
    return "\n".join(before + line + after for line in lines)


def string(declaration: str, pieces: Iterable[str], prefix: str = "") -> str:
    """Defines a constant as a string literal."""
    return f"inline constexpr {declaration} =\n" + wrapped(pieces, f'    {prefix}"', "", '"') + ";"


def letters(name: str, members: Iterable[int]) -> str:
    """Defines a constant as a string of UTF-16."""
    escaped = (chr(each) if each < 0x80 else f"\\u{each:04X}" for each in members)
    return string(f"std::u16string_view {name}", escaped, "u")


def array(element: str, name: str, rows: Iterable[tuple[int, ...]]) -> str:
    """Defines a constant as an array of structs."""
    items = ["{" + ", ".join(f"0x{n:X}" if n > 9 else str(n) for n in row) + "}," for row in rows]
    head = f"inline constexpr std::array<{element}, {len(items)}> {name}"
    return head + "{{\n" + wrapped(items, "    ", " ", "") + "\n}};"


def header(subject: str, include: str, body: str) -> str:
    """A whole file."""
    return f"""\
// {subject}, from Unicode {VERSION}.
// tools/unicode/generate.py writes this file.
#pragma once

#include <nearmatch/core/{include}>

namespace nearmatch::detail {{

// clang-format off
{body}
// clang-format on

}} // namespace nearmatch::detail
"""


def accent_table(data: Database) -> str:
    bases = tables.base_letters(data)
    return header("Accented letters, by their canonical decompositions", "config.hpp", f"""\
/// In rising order: the letters that decompose into another and accents, and D, H, L, O and T with
/// a stroke.
{letters("accented_letters", bases.keys())}

/// For each of `accented_letters`, the letter without its accents.
{letters("base_letters", bases.values())}""")


def folding_table(data: Database) -> str:
    return header("The simple case folding beyond ASCII", "config.hpp", f"""\
/// Every `stride`-th code point from `first` to `last` folds to as far after `target` as it lies
/// after `first`.
struct folding_run {{
    char32_t first;
    char32_t last;
    char32_t stride;
    char32_t target;
}};

{array("folding_run", "folding_runs", tables.folding_runs(data))}""")


def category_table(data: Database) -> str:
    names = [" "] + [f"{each} " for each in tables.category_names(data)]
    return header("The general categories", "config.hpp", f"""\
/// All code points from 0 on, in runs: a length unless that is 1, and a category. A string literal
/// takes no time to compile, unlike an array.
template <class = lazy>
{string("const char* category_runs", tables.category_runs(data))}

/// Each long name of a category and its short one, in lower case.
{string("const char* category_names", names)}""")


def width_table(data: Database) -> str:
    return header("The characters that take no terminal column, or two", "symbol_set.hpp", f"""\
/// Combining marks, format characters, and the vowels and finals of Hangul.
{array("symbol_range", "zero_width_symbols", tables.zero_width(data))}

/// East Asian wide and full-width characters, which include most emoji.
{array("symbol_range", "double_width_symbols", tables.double_width(data))}""")


def property_table(data: Database) -> str:
    runs = f" {' '.join(tables.property_runs(data))} "
    return header("The properties that ANTLR knows", "config.hpp", f"""\
/// The binary properties, scripts, breaks of grapheme clusters, and blocks. Each has its names
/// between spaces, a colon, and the lengths of the runs that are in turn outside and inside it,
/// from code point 0 on. A length is a decimal number times 26, plus a letter that counts from `a`.
template <class = lazy>
{string("const char* property_runs", runs)}""")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("database", nargs="?", type=Path, default=Path("/usr/share/unicode"),
                        help="the folder of UnicodeData.txt (default: %(default)s)")
    parser.add_argument("--check", action="store_true",
                        help="write nothing, and fail if a header would change")
    arguments = parser.parse_args()
    if not (arguments.database / "UnicodeData.txt").is_file():
        parser.error(f"{arguments.database} has no UnicodeData.txt")
    data = Database(arguments.database)
    stale = 0
    for make in (accent_table, category_table, folding_table, property_table, width_table):
        path = OUTPUT / f"{make.__name__}.hpp"
        text = make(data).encode("ascii")
        if not arguments.check:
            path.write_bytes(text)
        elif not path.is_file() or path.read_bytes() != text:
            print(f"{path} is not what the database gives", file=sys.stderr)
            stale += 1
    return 1 if stale else 0


if __name__ == "__main__":
    sys.exit(main())
