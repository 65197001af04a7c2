"""Circuits and explorers for Kovalev and Serdyuk, 1985."""

from collections.abc import Hashable, Mapping
from functools import partial
from typing import Any

from ..._core.numbers import Number
from ...papers import kovalev_serdyuk as paper
from ...repairable import Rates, signed_triangle, star_to_delta
from .. import Chart, Choice, Diagram, Drawing, Explorer, Slider, circuit
from .._explorer.model import labelled, labelled_rates
from .._hands_on.meshes import ELEVEN_AT
from .._layout import SIDES, Positions
from ._common import RATES_ON_BLOCKS, shapes, solver_for, stage, star, triangle

__all__ = ["ELEMENT_EXPLORER", "STAR_EXPLORER", "network", "shapes", "stages"]


def network() -> Drawing:
    """The 11-element example."""
    return circuit(paper.NETWORK, ELEVEN_AT)


def stages() -> list[Drawing]:
    """The circuit after each round of the paper's reduction."""
    stars = {**ELEVEN_AT, "o₁": (1.4, 0.85), "o₂": (3.5, -1.1), "o₃": (5.8, 0.45)}
    at: Positions = {"S": (0, 0), "o₁": (3, 1.2), "o₂": (3, -1.2), "o₃": (5.6, 0), "T": (7.6, 0)}
    last = {**at, "o₄": (1.7, 0)}
    line: Positions = {node: last[node] for node in ("S", "o₄", "o₃", "T")}
    arms = "+49:S-o₁ +50:a-o₁ +51:b-o₁ +62:b-o₂ +63:c-o₂ +64:d-o₂ +65:e-o₃ +66:d-o₃ +67:T-o₃"
    feeders = "69:o₁-o₃ 68:o₂-o₃ 67:o₃-T"
    return [
        stage("three triangles become stars", f"{arms} 36:S-c 48:a-e", stars, "S T"),
        stage("chains merge", "49:S-o₁ +70:S-o₂ +71:o₁-o₂ +69:o₁-o₃ +68:o₂-o₃ 67:o₃-T", at, "S T"),
        stage("a fourth star", f"+72:S-o₄ +73:o₁-o₄ +74:o₂-o₄ {feeders}", last, "S T"),
        stage("chains merge again", "72:S-o₄ +75:o₄-o₃ +76:o₄-o₃ 67:o₃-T", line, "S T"),
        stage("the pair merges", "72:S-o₄ +77:o₄-o₃ 67:o₃-T", line, "S T"),
    ]


def _one_element(
    element: str, table: Mapping[Hashable, Rates], failure: Number, repair: Number
) -> dict[str, Any]:
    changed = Rates(table[element].failure * failure, table[element].repair * repair)
    rates = {**table, element: changed}
    method = paper.hand_reduction(rates)["system"]
    exact = solver_for(paper.NETWORK).steady_state(rates)
    return {
        **labelled_rates(rates),
        "Exact λ": exact.failure_rate,
        "λ by the stars": method.failure,
        "Error in λ": method.failure / exact.failure_rate - 1,
        "Exact μ": exact.repair_rate,
        "μ by the stars": method.repair,
    }


_FAILURE = Slider("failure", "Its failure rate", "× the table's", 0.01, 100, 1)

#: Any element's λ and μ against the system's.
ELEMENT_EXPLORER = Explorer(
    "Which elements does the supply depend on?",
    [
        Choice(
            "element", "Element", {n: n for n in sorted(map(str, paper.RATES), key="43".__ne__)}
        ),
        Choice("table", "λ₄₃", {"corrected": paper.RATES, "as printed": paper.RATES_AS_PRINTED}),
        _FAILURE,
        Slider("repair", "Its repair rate", "× the table's", 0.1, 10, 1),
    ],
    _one_element,
    {
        **dict.fromkeys(["Exact λ", "λ by the stars"], "/h"),
        "Error in λ": "%",
        **dict.fromkeys(["Exact μ", "μ by the stars"], "/h"),
    },
    [
        # One scale for every element, so that one that hardly matters draws a level line.
        Chart(_FAILURE, ["Exact λ"], "Supply's λ (1/h)", True, (2e-11, 1e-6), follows=True),
        Chart(_FAILURE, ["Error in λ"], "Stars' error in λ (%)", log=True, follows=True),
    ],
    [Diagram(paper.NETWORK, ELEVEN_AT, values=RATES_ON_BLOCKS)],
)


def _reversed_star(mu_a: Number, mu_b: Number, mu_c: Number) -> dict[str, Any]:
    repairs = {"a": mu_a, "b": mu_b, "c": mu_c}
    arms = [Rates(1e-6, mu) for mu in repairs.values()]
    signed = signed_triangle(*arms)._asdict()
    printed = paper.star_to_delta_as_printed(*arms)._asdict()

    def repair(side: str) -> Any:
        return getattr(star_to_delta(*arms), side).repair

    return {
        **labelled("μ of arm {}", repairs),
        **labelled("Side {}", {side: signed[side].repair for side in SIDES}),
        **labelled("μ of side {}", {side: partial(repair, side) for side in SIDES}),
        **labelled("μ of {}, with the printed bars", {s: printed[s].repair for s in SIDES}),
    }


def _repair_slider(arm: str, value: float) -> Slider:
    return Slider(f"mu_{arm}", f"Repair rate of arm {arm}", "/h", 0.02, 0.5, value, changes=[arm])


_MU_C = _repair_slider("c", 0.15)

#: Where a star has a triangle, and what the printed formula says where it has none.
STAR_EXPLORER = Explorer(
    "Does this star have a triangle?",
    [_repair_slider("a", 0.1), _repair_slider("b", 0.14), _MU_C],
    _reversed_star,
    {
        label.format(side): "/h"
        for label in ("μ of side {}", "μ of {}, with the printed bars")
        for side in SIDES
    },
    [
        Chart(
            _MU_C,
            [f"Side {side}" for side in SIDES],
            "μ that it needs (1/h)",
            follows=True,
        )
    ],
    [
        star("The star", {"μ": "μ of arm {}"}),
        triangle("What it asks for", {"μ": "Side {}"}),
    ],
)
