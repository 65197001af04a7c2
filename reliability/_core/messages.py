"""Warnings that point at the caller's own line, and lists that are cut short."""

import inspect
import warnings
from collections.abc import Sequence


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """Warn in the name of the line that called the package, however deep the cause arose."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("reliability."):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, category, stacklevel=level)


def some_of(items: Sequence[str], most: int) -> str:
    """Such as "2, 3, 5 and 8 more"."""
    rest = f" and {len(items) - most} more" if len(items) > most else ""
    return ", ".join(items[:most]) + rest
