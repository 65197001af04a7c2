"""Figures in columns, for a terminal."""

import math
import re
from collections.abc import Sequence

MISSING = "–"
# Control characters but for the line break, and those that turn the direction of writing.
_UNPRINTABLE = re.compile("[\0-\t\v-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def printable(text: str) -> str:
    """The text with escapes for the characters that a terminal would take as commands."""
    return _UNPRINTABLE.sub(lambda match: ascii(match[0])[1:-1], text)


def figure(value: float | None, digits: int = 4) -> str:
    return MISSING if value is None or math.isnan(value) else f"{value:.{digits}g}"


def percent(share: float | None) -> str:
    return MISSING if share is None or math.isnan(share) else f"{figure(100 * share)}%"


def columns(rows: Sequence[Sequence[str]]) -> list[str]:
    """The lines of a table whose first row is its header."""
    rows = [list(map(printable, row)) for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["   ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
