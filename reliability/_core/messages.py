"""What the package tells its caller on the way: warnings, progress, advice and lists."""

import inspect
import re
import warnings
from collections.abc import Callable, Iterable
from contextvars import ContextVar
from typing import TypeAlias

#: Called with the work done so far and the whole of it.
Progress: TypeAlias = Callable[[int, int], None]
#: The command line sets this, to have its own flags named in advice.
spelling: ContextVar[Callable[[str, str, str], str] | None] = ContextVar("spelling", default=None)

# Control characters but for the line break, and those that turn the direction of writing.
_UNPRINTABLE = re.compile("[\0-\t\v-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """Warn in the name of the line that called the package, however deep the cause arose."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("reliability."):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, category, stacklevel=level)


def some_of(things: Iterable[object], most: int = 5, between: str = ", ") -> str:
    """Such as "2, 3, 5 and 8 more"."""
    items = list(map(str, things))
    before_and = " " if between == ", " else between
    rest = f"{before_and}and {len(items) - most} more" if len(items) > most else ""
    return between.join(items[:most]) + rest


def option(name: str, key: str = "", value: str = "") -> str:
    """An option of the file reader, as its caller would write it."""
    if spell := spelling.get():
        return spell(name, key, value)
    return f"{name}={{{key!r}: {value!r}}}" if key else f"the argument {name!r}"


def printable(text: str) -> str:
    """The text with escapes for the characters that a terminal would take as commands."""
    return _UNPRINTABLE.sub(lambda match: ascii(match[0])[1:-1], text)


def part_of(progress: Progress | None, index: int, count: int) -> Progress | None:
    """The callback for one of so many tasks in a row, which fill equal parts of the whole."""
    if progress is None:
        return None
    return lambda done, total: progress(index * total + done, count * total)
