"""Drawings as inline SVG, which takes its ink and paper from the page around it."""

import hashlib
import io
import json
import os
import re
import warnings
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from html import escape
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from ._text import Html, figure_tag

# Drawn in these two stand-in colours, and then swapped for those of the book or of JupyterLab.
INK, PAPER = "#222833", "#fffffe"
_THEMED = {
    INK: f"var(--pst-color-text-base, var(--jp-content-font-color1, {INK}))",
    PAPER: "var(--pst-color-background, var(--jp-layout-color0, #ffffff))",
}
# Mid-tones, which stand out on white and on black and stay apart for colour-blind readers.
BLUE, ORANGE, GREEN, PINK = "#2b83d6", "#d9730d", "#009e73", "#c76fa5"
RED = "#e5484d"  # for what has failed, which is never told by colour alone
# XML allows few of these, and no font draws them.
_CONTROL_CHARACTER = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ufffe\uffff]")
INCHES_PER_UNIT = 0.62
#: The book's build sets this variable, to offer each chart's data as a file.
WITH_DATA = "RELIABILITY_CHARTS_WITH_DATA"

_STYLE: dict[Any, Any] = {
    **dict.fromkeys(("text.color", "axes.labelcolor", "axes.edgecolor", "grid.color"), INK),
    **dict.fromkeys(("xtick.color", "ytick.color"), INK),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": 10,
    "font.size": 9.5,
    "grid.alpha": 0.12,
    "legend.frameon": False,
    "lines.linewidth": 1.8,
    "svg.fonttype": "none",
    "svg.hashsalt": "reliability",
    "text.parse_math": False,
}


@dataclass(repr=False)
class Drawing:
    """One chart or circuit. A notebook displays it, and ``svg`` can be saved as a file."""

    svg: str = ""
    #: What a chart plots: the heading and the values of each column.
    columns: Sequence[tuple[str, ArrayLike]] = field(default=(), compare=False)

    def _repr_html_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return "<a drawing, shown in a notebook>"


def _themed_tag(found: re.Match[str]) -> str:
    tag = re.sub(r'<g id="[^"]*"', "<g", found[0])
    for colour, themed in _THEMED.items():
        tag = re.sub(f"(?<=fill: ){colour}|(?<=stroke: ){colour}", themed, tag)
    return tag


@contextmanager
def canvas(width: float, height: float) -> Iterator[tuple[Axes, Drawing]]:
    """Axes of this many inches in the book's style, and the Drawing that they become."""
    drawing, text = Drawing(), io.StringIO()
    with matplotlib.rc_context(_STYLE):
        sheet = Figure(figsize=(width, height), layout="constrained")
        yield sheet.add_subplot(), drawing
        # The reader's own fonts draw the text, so a gap in matplotlib's does not matter.
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", r"(?s)Glyph \d+ .*missing from")
            sheet.savefig(text, format="svg", transparent=True)
    svg = _CONTROL_CHARACTER.sub("\N{REPLACEMENT CHARACTER}", text.getvalue())
    svg = re.sub(
        r"<metadata>.*?</metadata>|<style.*?</style>", "", svg[svg.index("<svg") :], flags=re.S
    )
    svg = re.sub(r"\n *", " ", svg)
    svg = re.sub(r"<[^>]*>", _themed_tag, svg)  # a label's text is no tag, and stays as it is
    style = "max-width: 100%; height: auto; stroke-linejoin: round; overflow: visible"
    drawing.svg = svg.replace("<svg", f'<svg style="{style}"', 1)


def frame_round(points: Collection[complex], room: complex) -> tuple[complex, complex]:
    """The lower left corner and the upper right one."""
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return complex(min(xs), min(ys)) - room, complex(max(xs), max(ys)) + room


@contextmanager
def plan(across: tuple[float, float], up: tuple[float, float]) -> Iterator[tuple[Axes, Drawing]]:
    """A bare canvas for these ranges of x and y, at the scale that all circuits share."""
    width, height = ((high - low) * INCHES_PER_UNIT for low, high in (across, up))
    with canvas(width, height) as (axes, drawing):
        axes.get_figure(root=True).set_layout_engine("none")  # type: ignore[union-attr]
        axes.set(position=(0, 0, 1, 1), xlim=across, ylim=up)
        axes.set_axis_off()
        yield axes, drawing


def panels(drawings: tuple[Drawing, ...], alt: str) -> str:
    """Drawings side by side where there is room, and one under another where there is not."""
    svg = "".join(drawing.svg for drawing in drawings)
    # Ids must differ across a page: a clip path inside a hidden figure would clip nothing.
    prefix = "f" + hashlib.sha256((alt + svg).encode()).hexdigest()[:6]
    svg = re.sub(r'( id="|"url\(#|href="#)(?=[mp][0-9a-f]{10})', rf"\1{prefix}", svg)
    style = "display: flex; flex-wrap: wrap; gap: 1em 0; place-content: center; align-items: center"
    return f'<div class="panels" role="img" aria-label="{escape(alt)}" style="{style}">{svg}</div>'


def _data(chart: Drawing) -> str:
    columns = [(heading, np.ravel(values).tolist()) for heading, values in chart.columns]
    text = json.dumps(columns, default=float).replace("<", r"\u003c")
    return f'<script type="application/json">{text}</script>'


def figure(*drawings: Drawing, caption: str, alt: str, name: str = "") -> Html:
    """Drawings with a caption that says what to see, and alt text that says what is there.

    :param name: what links to the figure call it.
    """
    data = "".join(_data(each) for each in drawings if each.columns and os.environ.get(WITH_DATA))
    return Html(
        f"{figure_tag(name)}{panels(drawings, alt)}{data}"
        f"<figcaption>{escape(caption)}</figcaption></figure>"
    )
