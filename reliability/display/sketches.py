"""Drawings of ideas that are no circuits."""

import itertools

from matplotlib.axes import Axes

from ._drawing import BLUE, INK, ORANGE, PAPER, RED, Drawing, plan
from ._tree import branches

__all__ = ["critical_panel", "dual", "grid", "islands", "overlap", "two_states"]

_CORNERS = {"a": (0, 0), "b": (1.7, 1), "c": (1.7, -1)}


def two_states() -> Drawing:
    """The Markov model of a repaired element."""
    with plan((-0.9, 4.5), (-1.3, 1.3)) as (axes, drawing):
        for x, state, colour in (0, "up\nA", BLUE), (3.6, "down\nU", RED):
            axes.plot(x, 0, "o", markersize=52, mfc=PAPER, mec=colour, mew=2)
            axes.text(x, 0, state, ha="center", va="center", size=11)
        arrow = {"arrowstyle": "-|>", "color": INK, "connectionstyle": "arc3,rad=-0.3"}
        axes.annotate("", (3.05, 0.3), (0.55, 0.3), arrowprops=arrow)
        axes.annotate("", (0.55, -0.3), (3.05, -0.3), arrowprops=arrow)
        axes.text(1.8, 0.95, "fails at the rate λ", ha="center", va="center")
        axes.text(1.8, -0.95, "is repaired at the rate μ", ha="center", va="center")
    return drawing


def overlap() -> Drawing:
    """The outages of two lines over time, and the one spell in which both are down."""
    outages = {
        "line 1": [(0.4, 0.9), (2.6, 3.5)],
        "line 2": [(1.4, 1.9), (3.1, 3.9)],
        "the pair": [(3.1, 3.5)],
    }
    with plan((-1.2, 4.7), (-2.6, 0.8)) as (axes, drawing):
        for row, (name, spells) in enumerate(outages.items()):
            y = -0.75 * row
            axes.plot((0, 4.5), (y, y), color=INK, linewidth=1)
            axes.text(-0.1, y, name, ha="right", va="center")
            for spell in spells:
                axes.fill_between(spell, y - 0.14, y + 0.14, color=RED, zorder=3)
        axes.vlines((3.1, 3.5), -1.5, 0, color=INK, linewidth=0.6, linestyle=":")
        axes.text(0.65, 0.3, "down", ha="center")
        axes.text(3.3, -1.8, "2 fails\nwhile 1 is down", ha="center", va="top")
        axes.text(0, -1.8, "time →", va="top")
    return drawing


def critical_panel() -> Drawing:
    """A tree that is parted into one panel's own outputs and all the others."""
    with plan((-0.5, 5.6), (-3.6, 0.4)) as (axes, drawing):
        for level, share, parent_share in branches((2, 3, 4)):
            x, parent, y = 6 * share - 0.45, 6 * parent_share - 0.45, -0.8 * level
            is_on_the_path = (level, share) in ((0, 1 / 2), (1, 1 / 4), (2, 1 / 12))
            colour, width = (ORANGE, 2.4) if is_on_the_path else (INK, 1)
            if level:
                path = (x, x, parent, parent), (y, y + 0.4, y + 0.4, y + 0.8)
                axes.plot(*path, color=colour, linewidth=width, zorder=width)
            marker, size = ("o", 5) if level == 3 else ("s", 11)
            axes.plot(x, y, marker, ms=size, mfc=PAPER, mec=colour, mew=width, zorder=4)
        groups = {
            "its own:\nD": (-0.35, 0.45),
            "its siblings':\npart of W": (0.65, 2.45),
            "its feeder's sibling's:\nthe rest of W": (2.65, 5.45),
        }
        for words, (left, right) in groups.items():
            axes.plot((left, left, right, right), (-2.6, -2.7, -2.7, -2.6), color=BLUE, lw=1.4)
            axes.text((left + right) / 2, -2.8, words, ha="center", va="top")
    return drawing


def grid(side: int) -> Drawing:
    """A square mesh that is too fine for its elements to be drawn as blocks."""
    size = 4
    with plan((-0.6, size + 0.6), (-0.3, size + 0.3)) as (axes, drawing):
        places = [size * i / (side - 1) for i in range(side)]
        axes.hlines(places, 0, size, color=INK, linewidth=0.7)
        axes.vlines(places, 0, size, color=INK, linewidth=0.7)
        axes.plot(*zip(*itertools.product(places, places), strict=True), "o", ms=2, color=INK)
        for name, x, y, shift in ("S", 0, size, -0.3), ("T", size, 0, 0.3):
            axes.plot(x, y, "o", ms=8, mfc=PAPER, mec=INK, mew=1.5)
            axes.text(x + shift, y, name, ha="center", va="center", style="italic")
    return drawing


def _bare_triangle(axes: Axes) -> None:
    axes.plot(*zip(*(_CORNERS[name] for name in "abca"), strict=True), "o-", ms=5, color=INK)
    for name, (x, y) in _CORNERS.items():
        height = -1.3 if y < 0 else y + 0.3
        axes.text(x - 0.15, height, name, ha="center", va="center", style="italic")


def islands() -> list[Drawing]:
    """The two ways in which the rest of a network can hang on a triangle."""
    drawings = []
    for question, load_reaches in ("is a joined to b?", "b"), ("is a joined to b or c?", "bc"):
        with plan((-1.3, 3.2), (-1.6, 2.1)) as (axes, drawing):
            for name, at, corners, colour in (
                ("S", (-0.9, 0), "a", BLUE),
                ("T", (2.8, 0), load_reaches, ORANGE),
            ):
                places = [_CORNERS[corners[0]], at, *(_CORNERS[each] for each in corners[1:])]
                path = list(zip(*places, strict=True))
                axes.plot(*path, color=colour, lw=18, alpha=0.3, solid_capstyle="round")
                axes.plot(*path, color=INK, lw=1, linestyle=":")
                axes.plot(*at, "o", ms=8, mfc=PAPER, mec=INK, mew=1.5)
                axes.text(at[0], 0.45, name, ha="center", va="center", style="italic")
            _bare_triangle(axes)
            axes.text(0.95, 1.85, question, ha="center", va="center", weight="bold")
        drawings.append(drawing)
    return drawings


def dual() -> Drawing:
    """A triangle, crossed by the star that is its dual."""
    centre, ends = (1.13, 0), {"ab": (0.45, 1.15), "ca": (0.45, -1.15), "bc": (2.5, 0)}
    with plan((-1.9, 4.8), (-1.8, 1.8)) as (axes, drawing):
        _bare_triangle(axes)
        for x, y in _CORNERS.values():
            away = x + 0.65 * (x - centre[0]), y + 0.65 * y
            axes.plot((x, away[0]), (y, away[1]), color=INK, lw=1, linestyle=":")
        for side, end in ends.items():
            axes.plot(*zip(centre, end, strict=True), "D-", ms=6, color=ORANGE, lw=2.4)
            shift, anchor = (0.2, "left") if side == "bc" else (-0.2, "right")
            axes.text(end[0] + shift, end[1], f"works if {side} fails", ha=anchor, va="center")
    return drawing
