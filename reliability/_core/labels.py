"""Labels and empty cells as pandas has them. Nothing here imports it."""

import functools
import math
import sys
from collections.abc import Callable, Hashable
from typing import Any, TypeVar, cast

import numpy as np

from .messages import warn
from .numbers import Result, is_from

Formula = TypeVar("Formula", bound=Callable[..., Any])


def is_frame(value: object) -> bool:
    return is_from("pandas", "DataFrame", value)


def is_series(value: object) -> bool:
    return is_from("pandas", "Series", value)


def is_empty(cell: object) -> bool:
    """Whether a cell is None, NaN, pandas' NA or blank text."""
    if isinstance(cell, str):
        return not cell.strip()
    if isinstance(cell, float | np.floating):
        return math.isnan(cell)
    return cell is None or ("pandas" in sys.modules and cell is sys.modules["pandas"].NA)


def labels_of(value: Any) -> list[Hashable]:
    """The labels that a Series or a DataFrame was given. pandas' own 0, 1, 2… do not count."""
    if not (is_series(value) or is_frame(value)):
        return []
    return [label for axis in value.axes if not _is_default(axis) for label in axis]


def _is_default(index: Any) -> bool:
    # A column of numbers that becomes the index can be a range too, but it keeps its name.
    is_range = is_from("pandas", "RangeIndex", index)
    return is_range and index.start == 0 and index.step == 1 and index.name is None


def aligned(given: Any) -> tuple[Any, Any]:
    """The value with each Series in it as an array, all in one order, and that order's labels.

    Series are found inside tuples, lists and dicts. The labels are None if none has any.
    """
    found: list[Any] = []
    if "pandas" in sys.modules:
        _replaced(given, is_series, found.append)
    index = next((series.index for series in found if labels_of(series)), None)
    if index is None:
        return given, None
    return _replaced(given, is_series, lambda series: _in_order(series, index)), index


def _in_order(series: Any, index: Any) -> Result:
    if series.index.equals(index):
        return np.asarray(series)
    ours, theirs = set(index), set(series.index)
    if ours == theirs and len(ours) == len(index) == len(series):
        return np.asarray(series.reindex(index))
    if ours.isdisjoint(theirs) or not labels_of(series):
        warn("two Series do not have the same labels, and are paired by position")
        return np.asarray(series)
    odd = [label for label in (*index, *series.index) if (label in ours) != (label in theirs)]
    cause = f"only one has the label {odd[0]!r}" if odd else "a label is repeated"
    raise ValueError(f"two Series cannot be aligned, since {cause}")


def with_labels(result: Any, index: Any) -> Result:
    """The result with a Series for each of its arrays that has one value for each label."""
    if index is None:
        return result

    def fits(value: object) -> bool:
        return isinstance(value, np.ndarray) and value.shape == index.shape

    return _replaced(result, fits, lambda array: sys.modules["pandas"].Series(array, index))


def keeps_labels(formula: Formula) -> Formula:
    """Align the Series among a formula's arguments by label, and give its results those labels."""

    @functools.wraps(formula)
    def labelled(*arguments: Any, **keywords: Any) -> Result:
        (arguments, keywords), index = aligned((arguments, keywords))
        return with_labels(formula(*arguments, **keywords), index)

    return cast(Formula, labelled)


def _replaced(value: Any, is_wanted: Callable[[Any], bool], change: Callable[[Any], Any]) -> Any:
    if isinstance(value, dict):
        return {key: _replaced(each, is_wanted, change) for key, each in value.items()}
    if isinstance(value, tuple | list):
        parts = [_replaced(each, is_wanted, change) for each in value]
        return getattr(value, "_make", type(value))(parts)
    return change(value) if is_wanted(value) else value
