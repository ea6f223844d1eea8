#!/usr/bin/python3
"""Prints how many seconds Lark's Earley parser takes for a JSON file, once it is built."""

import sys
import time
from pathlib import Path

from lark import Lark

# Lark is quickest when a lexer of regular expressions finds the tokens.
GRAMMAR: str = r"""
start: "{" [pair ("," pair)*] "}" | "[" [start ("," start)*] "]"
     | STRING | NUMBER | "true" | "false" | "null"
pair: STRING ":" start
STRING: /"([^"\\]|\\.)*"/
NUMBER: /-?[0-9][0-9.eE+-]*/
%ignore /[ \t\r\n]+/
"""


def seconds_for(text: str) -> float:
    parser: Lark = Lark(GRAMMAR, parser="earley", lexer="basic")
    begin: float = time.perf_counter()
    parser.parse(text)
    return time.perf_counter() - begin


if __name__ == "__main__":
    print(seconds_for(Path(sys.argv[1]).read_text(encoding="utf-8")))
