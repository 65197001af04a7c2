"""The explorer of the chapter on bounds."""

from typing import Any

from ..._core.numbers import Number
from ...nonrepairable import Bound, delta_to_star, kappa, parallel, series
from ...papers import vasiliu as paper
from .. import Chart, Explorer
from .._explorer.model import labelled
from ._common import solver_for
from .vasiliu import BRIDGE_EXPLORER

__all__ = ["BRACKET_EXPLORER"]


def _bracket(**p: Number) -> dict[str, Any]:
    sides = p["e1"], p["e5"], p["e4"]

    def q_by(bound: Bound | None) -> Any:
        a, c, d = delta_to_star(*sides, bound=bound)
        return 1 - series(a, parallel(series(c, p["e2"]), series(d, p["e3"])))

    exact = solver_for(paper.NETWORK).unreliability(p)
    least, most, papers = q_by("upper"), q_by("lower"), q_by(None)
    return {
        "Sign test, κ": kappa(*sides),
        "Most Q": most,
        "Exact Q": exact,
        "Least Q": least,
        "Q by the papers' star": papers,
        "Most": most / exact - 1,
        "Exact": 0,
        "Least": least / exact - 1,
        "Papers' star": papers / exact - 1,
        **labelled("p of {}", p),
    }


_TIE, _CURVES = BRIDGE_EXPLORER.charts[0].along, ["Most", "Exact", "Least", "Papers' star"]

#: The two stars on either side of the bridge's exact answer.
BRACKET_EXPLORER = Explorer(
    "Can you push the exact answer out of the bracket?",
    BRIDGE_EXPLORER.controls,
    _bracket,
    dict.fromkeys(["Most Q", "Exact Q", "Least Q", "Q by the papers' star", "Sign test, κ"], ""),
    [Chart(_TIE, _CURVES, "Distance from the exact Q (%)", follows=True)],
    BRIDGE_EXPLORER.diagrams,
)
