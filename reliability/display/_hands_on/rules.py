"""The four steps of a reduction, compiled from the package's formulas for the browser.

A quantity is named by its symbol and its role in the step: ``λ ab`` is the failure rate of the
side ab. A rule's *working* is the same formula as the page shows it. There ``{λ ab}`` is a place
for a quantity, and ``[term|sign]`` repeats a term for each line, with the sign between.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import sympy

from ... import nonrepairable, repairable
from ..._core.shapes import rotations
from ...nonrepairable import largest_root
from ...repairable import Rates
from .._explorer.javascript import as_function, as_json
from .._explorer.model import as_sentence

_SIDES, _ARMS = ("ab", "bc", "ca"), ("a", "b", "c")


class _Rule(NamedTuple):
    lines: int
    #: From the values of the lines that go, to the quantities that the working shows.
    formula: Callable[..., Mapping[str, Any]]
    working: Sequence[str]


def _named(symbol: str, roles: Sequence[str], values: Sequence[Any]) -> dict[str, Any]:
    return {f"{symbol} {role}": value for role, value in zip(roles, values, strict=True)}


def _named_rates(roles: Sequence[str], rates: Sequence[Rates]) -> dict[str, Any]:
    failures, repairs = zip(*rates, strict=True)
    return _named("λ", roles, failures) | _named("μ", roles, repairs)


def _at_each_corner(*rows: str) -> list[str]:
    """Rows that are written for the corner a, and then the same for b and for c."""
    turns = [str.maketrans("abc", "".join(corners)) for corners in rotations(*_ARMS)]
    return [row.translate(turn) for turn in turns for row in rows]


def _triangle_to_star(*sides: Any) -> dict[str, Any]:
    pairs, arms = nonrepairable.pairs_joined(*sides), nonrepairable.delta_to_star(*sides)
    return _named("P", _SIDES, pairs) | _named("p", _ARMS, arms)


def _star_to_triangle(*arms: Any) -> dict[str, Any]:
    k, sides = nonrepairable.cubic_coefficients(*arms), nonrepairable.star_to_delta(*arms)
    return _named("k", _ARMS, k) | {"x": largest_root(*k)} | _named("p", _SIDES, sides)


_WITHOUT_REPAIR = {
    "series": _Rule(
        2, lambda *p: {"p new": nonrepairable.series(*p)}, ["{p new} = [{p each}| × ]"]
    ),
    "parallel": _Rule(
        2, lambda *p: {"p new": nonrepairable.parallel(*p)}, ["{p new} = 1 − [(1 − {p each})| × ]"]
    ),
    "triangle to star": _Rule(
        3,
        _triangle_to_star,
        _at_each_corner("{P ab} = {p ab} + (1 − {p ab}) × {p bc} × {p ca}")
        + _at_each_corner("{p a} = √({P ab} × {P ca} / {P bc})"),
    ),
    "star to triangle": _Rule(
        3,
        _star_to_triangle,
        [
            *_at_each_corner("{k a} = (1 − {p a}) × ({p b} + {p c}) + (1 − {p b}) × (1 − {p c})"),
            "{x} = the largest root of ({k a} x + 1)({k b} x + 1)({k c} x + 1) − 8x",
            *_at_each_corner("{p ab} = 1 − 2 / ({k c} × {x} + 1)"),
        ],
    ),
}

_WITH_REPAIR = {
    "series": _Rule(
        2,
        lambda *rates: _named_rates(["new"], [repairable.series(*rates)]),
        ["{λ new} = [{λ each}| + ]", "{μ new} = {λ new} / ([{λ each} / {μ each}| + ])"],
    ),
    "parallel": _Rule(
        2,
        lambda *rates: _named_rates(["new"], [repairable.parallel(*rates)]),
        ["{μ new} = [{μ each}| + ]", "{λ new} = {μ new} × [({λ each} / {μ each})| × ]"],
    ),
    "triangle to star": _Rule(
        3,
        lambda *sides: _named_rates(_ARMS, repairable.delta_to_star(*sides)),
        _at_each_corner(
            "{μ a} = {μ ab} + {μ ca}", "{λ a} = {μ a} × ({λ ab} / {μ ab}) × ({λ ca} / {μ ca})"
        ),
    ),
    "star to triangle": _Rule(
        3,
        lambda *arms: _named_rates(_SIDES, repairable.star_to_delta(*arms)),
        _at_each_corner(
            "{μ ab} = ({μ a} + {μ b} − {μ c}) / 2",
            "{λ ab} = {μ ab} × √(({λ a} / {μ a}) × ({λ b} / {μ b}) / ({λ c} / {μ c}))",
        ),
    ),
}


def _remark(problem: Exception) -> str:
    """The package's own words, with a place for each arm's name."""
    return re.sub(r"\b(arms?|and) ([abc])\b", r"\1 {\2}", as_sentence(problem))


def _compiled(rule: _Rule, repair: bool) -> str:
    symbols = sympy.symbols(f"s:{2 * rule.lines if repair else rule.lines}")
    values = map(Rates, symbols[::2], symbols[1::2]) if repair else symbols
    formula = as_function(symbols, lambda: rule.formula(*values), _remark)
    return f"{{formula:{formula},working:{as_json(rule.working)}}}"


def compiled_rules(*, repair: bool) -> str:
    """JavaScript for the ``Rules`` of ``steps.js``."""
    rules = _WITH_REPAIR if repair else _WITHOUT_REPAIR
    return f"{{{','.join(f'{as_json(k)}:{_compiled(rule, repair)}' for k, rule in rules.items())}}}"
