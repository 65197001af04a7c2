"""The kinds of problem, in the order of the page. To add one, copy a module and list it here."""

from typing import Any

from ..problem import Kind
from . import (
    bounds,
    buses,
    cuts,
    repair,
    repair_cuts,
    repair_star,
    series_parallel,
    star_to_triangle,
    trees,
    triangle_to_star,
)

_IN_ORDER: list[Kind[Any]] = [
    series_parallel.KIND,
    cuts.KIND,
    triangle_to_star.KIND,
    star_to_triangle.KIND,
    bounds.KIND,
    repair.KIND,
    repair_star.KIND,
    repair_cuts.KIND,
    buses.KIND,
    trees.KIND,
]
KINDS = {kind.name: kind for kind in _IN_ORDER}
if len(KINDS) < len(_IN_ORDER):
    raise ValueError("two kinds of problem have the same name")
