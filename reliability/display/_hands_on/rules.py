"""The four steps of a reduction, compiled from the package's formulas for the browser.

A quantity is named by its symbol and its role in the step: ``λ ab`` is the failure rate of the
side ab. A rule's *working* is the same formula as the page shows it. There ``{λ ab}`` is a place
for a quantity, and ``[term|sign]`` repeats a term for each line, with the sign between.
"""

from functools import partial
from typing import Any

import sympy

from ... import nonrepairable, repairable
from ..._core.shapes import rotations
from ...repairable import Rates
from .._explorer.javascript import as_function, as_json
from .._explorer.model import as_sentence, labelled, labelled_rates


def _at_each_corner(*rows: str) -> list[str]:
    """Rows that are written for the corner a, and then the same for b and for c."""
    turns = [str.maketrans("abc", "".join(corners)) for corners in rotations(*"abc")]
    return [row.translate(turn) for turn in turns for row in rows]


_WITHOUT_REPAIR = {
    "series": ["{p new} = [{p each}| × ]"],
    "parallel": ["{p new} = 1 − [(1 − {p each})| × ]"],
    "triangle to star": [
        *_at_each_corner("{P ab} = {p ab} + (1 − {p ab}) × {p bc} × {p ca}"),
        *_at_each_corner("{p a} = √({P ab} × {P ca} / {P bc})"),
    ],
    "star to triangle": [
        *_at_each_corner("{k a} = (1 − {p a}) × ({p b} + {p c}) + (1 − {p b}) × (1 − {p c})"),
        "{x} = the largest root of ({k a} x + 1)({k b} x + 1)({k c} x + 1) − 8x",
        *_at_each_corner("{p ab} = 1 − 2 / ({k c} × {x} + 1)"),
    ],
}
_WITH_REPAIR = {
    "series": ["{λ new} = [{λ each}| + ]", "{μ new} = {λ new} / ([{λ each} / {μ each}| + ])"],
    "parallel": ["{μ new} = [{μ each}| + ]", "{λ new} = {μ new} × [({λ each} / {μ each})| × ]"],
    "triangle to star": _at_each_corner(
        "{μ a} = {μ ab} + {μ ca}", "{λ a} = {μ a} × ({λ ab} / {μ ab}) × ({λ ca} / {μ ca})"
    ),
    "star to triangle": _at_each_corner(
        "{μ ab} = ({μ a} + {μ b} − {μ c}) / 2",
        "{λ ab} = {μ ab} × √(({λ a} / {μ a}) × ({λ b} / {μ b}) / ({λ c} / {μ c}))",
    ),
}


def _without_repair(kind: str, *p: Any) -> dict[str, Any]:
    """The quantities that the working shows."""
    if kind == "triangle to star":
        pairs, arms = nonrepairable.pairs_joined(*p), nonrepairable.delta_to_star(*p)
        return labelled("P {}", pairs._asdict()) | labelled("p {}", arms._asdict())
    if kind == "star to triangle":
        k, sides = nonrepairable.cubic_coefficients(*p), nonrepairable.star_to_delta(*p)
        of_cubic = labelled("k {}", k._asdict()) | {"x": nonrepairable.largest_root(*k)}
        return of_cubic | labelled("p {}", sides._asdict())
    return {"p new": nonrepairable.series(*p) if kind == "series" else nonrepairable.parallel(*p)}


def _with_repair(kind: str, *values: Any) -> dict[str, Any]:
    made = repairable.STEPS[kind](*map(Rates, values[::2], values[1::2]))
    roles = getattr(made, "_fields", ["new"])
    return labelled_rates(dict(zip(roles, made, strict=True)), "{}")


def _remark(problem: Any) -> str:
    """The package's own words, with a place for each arm's name."""
    return as_sentence(problem, lambda *arms: problem.reason.format(*(f"{{{a}}}" for a in arms)))


def compiled_rules(*, repair: bool) -> str:
    """JavaScript for the ``Rules`` of ``steps.js``."""
    rules = []
    for kind, working in (_WITH_REPAIR if repair else _WITHOUT_REPAIR).items():
        lines = 2 if kind in ("series", "parallel") else 3
        symbols = sympy.symbols(f"s:{2 * lines if repair else lines}")
        model = partial(_with_repair if repair else _without_repair, kind, *symbols)
        formula = as_function(symbols, model, _remark)
        rules.append(f"{as_json(kind)}:{{formula:{formula},working:{as_json(working)}}}")
    return f"{{{','.join(rules)}}}"
