r"""The lines of a derivation, as an author types them.

    P_{ab} = p_{ab} + q_{ab}\,p_{bc}\,p_{ca} | the side, or else the detour [eq-pairs: 3, 13–15]
    = 1 - q_{ab}\,(1 - p_{bc}\,p_{ca}) | since $p = 1 - q$

A line that begins with a relation or an operator carries on the one above, and what follows ``|``
is its reason. ``[eq-pairs]`` gives the line a number and that name, and after the colon come the
paper's equations that it gives. ``[see eq-pairs]`` marks a line that repeats a numbered one.
"""

import functools
import importlib
import itertools
import re
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import equations
from formulas import RELATION, UnreadableError

sys.path.insert(0, str(Path(__file__).parents[1]))  # for _models

_RELATION = re.compile(RELATION)
_OPERATOR = re.compile(r"[+-]|\\(?:times|cdot)\b")
_MARK = re.compile(r"\s+\[(?:see (?P<see>eq-[\w-]+)|(?P<name>eq-[\w-]+)(?:: (?P<paper>.+))?)\]$")


class Line(NamedTuple):
    latex: str
    reason: str = ""
    name: str = ""
    in_the_paper: tuple[int, ...] = ()
    repeats: str = ""

    @property
    def carries_on(self) -> bool:
        return bool(_RELATION.match(self.latex) or _OPERATOR.match(self.latex))


def _line(text: str) -> Line:
    mark = _MARK.search(text)
    latex, _, reason = _MARK.sub("", text).partition(" | ")
    if not mark:
        return Line(latex.strip(), reason.strip())
    spans = re.findall(r"(\d+)(?:[–-](\d+))?", mark["paper"] or "")
    numbers = tuple(n for first, last in spans for n in range(int(first), int(last or first) + 1))
    return Line(latex.strip(), reason.strip(), mark["name"] or "", numbers, mark["see"] or "")


def lines_of(content: Iterable[str]) -> list[Line]:
    return [_line(text.rstrip()) for text in content if text.strip()]


def statements(lines: Iterable[Line]) -> list[str]:
    """The lines, each joined to those that carry it on."""
    joined: list[str] = []
    for line in lines:
        joined.append(f"{joined.pop()} {line.latex}" if line.carries_on and joined else line.latex)
    return joined


def aligned(lines: list[Line]) -> list[str]:
    """Each line's LaTeX, set in by the width of the left-hand side that it carries on."""
    shown, left_side = [], ""
    for line in lines:
        if not line.carries_on:
            left_side = _left_side(line.latex)
            shown.append(line.latex)
        elif _OPERATOR.match(line.latex):
            shown.append(rf"\hphantom{{{left_side} = {{}}}} {line.latex}")
        else:
            shown.append(rf"\hphantom{{{left_side}}} {line.latex}")
    return shown


def _left_side(latex: str) -> str:
    """All before the first relation that is not inside braces, as the limit of a sum is."""
    starts = (latex[: relation.start()] for relation in _RELATION.finditer(latex))
    return next((start for start in starts if start.count("{") == start.count("}")), "")


def runs(numbers: Iterable[int]) -> list[tuple[int, str]]:
    """The first number of each unbroken run, and the run as a paper cites it: (17)–(19)."""
    found = []
    for _, pairs in itertools.groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0]):
        first, *rest = (number for _, number in pairs)
        if len(rest) > 1:
            found.append((first, f"({first})–({rest[-1]})"))
        else:
            found += [(number, f"({number})") for number in (first, *rest)]
    return found


def model_named(name: str) -> equations.Model:
    module, _, function = name.partition(".")
    model = getattr(importlib.import_module(f"_models.{module}"), function, None)
    if not callable(model):
        raise UnreadableError(f"book/_models/{module}.py has no model “{function}”")
    return model  # type: ignore[no-any-return]


@functools.cache
def trials_of(name: str) -> list[equations.Symbols]:
    return equations.trials(model_named(name))


def check(lines: Iterable[Line], model: str) -> list[equations.Comparison]:
    points = trials_of(model)
    return [each for text in statements(lines) for each in equations.check(text, points)]
