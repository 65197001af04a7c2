"""The three kinds of chart in the book: curves, bars and maps."""

import itertools
import math
from collections.abc import Collection, Mapping, Sequence

import numpy as np
from matplotlib.axis import Axis
from matplotlib.colors import BoundaryNorm, ListedColormap, to_rgba
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter
from numpy.typing import ArrayLike

from ._drawing import BLUE, GREEN, INK, ORANGE, PINK, Drawing, canvas
from ._text import number, power_of_ten, printed

Pen = tuple[str, tuple[int, ...]]  # a colour, and a dash pattern
_PENS: list[Pen] = [(BLUE, (4, 2)), (ORANGE, (1, 1)), (GREEN, (5, 1, 1, 1)), (PINK, (8, 2))]


def pens(labels: Collection[str]) -> list[Pen]:
    """Exact answers are solid ink throughout the book; the rest differ in colour and in dash."""
    others = itertools.cycle(_PENS if len(labels) > 1 else [(BLUE, ())])
    return [(INK, ()) if label.lower().startswith("exact") else next(others) for label in labels]


def _tick(value: float, _: object = None) -> str:
    return printed(f"{value:g}")


def _log_tick(value: float, _: object) -> str:
    exponent = math.log10(value)
    return (
        power_of_ten(round(exponent)) if exponent % 1 == 0 and abs(exponent) > 3 else _tick(value)
    )


def _label(axis: Axis, text: str) -> None:
    axis.set_label_text(text)
    if axis.get_scale() != "log":
        axis.set_major_formatter(FuncFormatter(_tick))
        return
    low, high = axis.get_view_interval()
    if high / low < 50:
        axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axis.set_major_formatter(FuncFormatter(_log_tick))
    axis.set_minor_formatter(NullFormatter())


def plot(
    x: ArrayLike,
    curves: Mapping[str, ArrayLike],
    xlabel: str,
    ylabel: str,
    *,
    log: str = "",
    mark: float | None = None,
    ylim: Sequence[float] | None = None,
    dots: bool = False,
) -> Drawing:
    """Labelled curves over one x.

    :param log: the logarithmic axes, ``"x"``, ``"y"`` or ``"xy"``.
    :param mark: an x to mark with a vertical line.
    :param dots: show the points themselves, for an x that takes whole values.
    """
    legend_rows = math.ceil(len(curves) / 2) if len(curves) > 1 else 0
    with canvas(3.45, 2.7 + 0.2 * legend_rows) as (axes, drawing):
        for (label, y), (colour, dashes) in zip(curves.items(), pens(curves), strict=True):
            axes.plot(x, y, "o-" if dots else "-", label=label, c=colour, dashes=dashes, ms=3.5)
        axes.set_xscale("log" if "x" in log else "linear")
        axes.set_yscale("log" if "y" in log else "linear")
        if ylim:
            axes.set_ylim(*ylim)
        if axes.get_ylim()[0] < 0 < axes.get_ylim()[1]:
            axes.axhline(0, color=INK, linewidth=0.6)
        if mark is not None:
            axes.axvline(mark, color=INK, linewidth=0.8, alpha=0.5)
        _label(axes.xaxis, xlabel)
        _label(axes.yaxis, ylabel)
        axes.grid()
        if legend_rows:
            axes.figure.legend(loc="outside upper center", ncols=2, columnspacing=1)
    named = [(f"{ylabel}: {label}" if legend_rows else ylabel, y) for label, y in curves.items()]
    drawing.columns = [(xlabel, x), *named]
    return drawing


def bars(values: Mapping[str, float], xlabel: str, *, log: bool = False) -> Drawing:
    """Named horizontal bars, the first on top; dots on a logarithmic scale."""
    with canvas(4.6, 0.8 + 0.25 * len(values)) as (axes, drawing):
        names, sizes = list(values), list(values.values())
        # A logarithmic axis has no zero for a bar to start from, so it gets dots.
        drawn = axes.barh(names, sizes, color="none" if log else BLUE, log=log)
        if log:
            axes.plot(sizes, names, "o", color=BLUE)
        axes.bar_label(drawn, [number(size, 2) for size in sizes], padding=6)
        axes.invert_yaxis()
        axes.margins(x=0.25, y=0.02)
        _label(axes.xaxis, xlabel)
    drawing.columns = [("Name", names), (xlabel, sizes)]
    return drawing


def colour_map(
    x: ArrayLike,
    y: ArrayLike,
    z: ArrayLike,
    levels: Sequence[float],
    labels: tuple[str, str, str],
    *,
    log: str = "",
) -> Drawing:
    """Bands of z between the given levels: orange below zero, blue above. Labels are x, y, z."""
    below, above = sum(level < 0 for level in levels), sum(level > 0 for level in levels)
    shades = [to_rgba(ORANGE, (below - i - 0.5) / below) for i in range(below)]
    shades += [to_rgba(BLUE, (i + 0.5) / above) for i in range(above)]
    with canvas(4.6, 3.4) as (axes, drawing):
        norm = BoundaryNorm(levels, len(shades))
        filled = axes.contourf(x, y, np.asarray(z), levels, cmap=ListedColormap(shades), norm=norm)
        axes.contour(filled, colors=INK, linewidths=0.4, linestyles="solid")
        axes.set_xscale("log" if "x" in log else "linear")
        axes.set_yscale("log" if "y" in log else "linear")
        _label(axes.xaxis, labels[0])
        _label(axes.yaxis, labels[1])
        axes.figure.colorbar(filled, label=labels[2], ticks=levels, format=FuncFormatter(_tick))
    grid = np.meshgrid(x, y) if np.ndim(x) == 1 else (x, y)
    drawing.columns = list(zip(labels, (*grid, z), strict=True))
    return drawing
