"""What the book shows: numbers in prose, tables, drawings and explorers."""

from . import sketches
from ._charts import bars, colour_map, plot
from ._circuit import circuit
from ._drawing import Drawing, figure
from ._explorer.controls import Chart, Choice, Slider
from ._explorer.diagrams import Diagram
from ._explorer.explorer import Explorer
from ._hands_on.breaking import break_it, five_patterns
from ._hands_on.reducing import reduce_it_yourself
from ._steps import reduction_steps
from ._text import Html, formulas, number, percent, printed, table

__all__ = [
    "Chart",
    "Choice",
    "Diagram",
    "Drawing",
    "Explorer",
    "Html",
    "Slider",
    "bars",
    "break_it",
    "circuit",
    "colour_map",
    "figure",
    "five_patterns",
    "formulas",
    "number",
    "percent",
    "plot",
    "printed",
    "reduce_it_yourself",
    "reduction_steps",
    "sketches",
    "table",
]
