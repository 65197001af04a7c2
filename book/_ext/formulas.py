r"""Read a formula from the LaTeX that people write, and work out its value.

The caller gives each symbol a value, by its LaTeX: ``{"p_{ab}": 0.9, r"\lambda": 2}``.

- A ``#`` in a name stands for an index or an argument, and the value is then a dict or a function:
  ``{r"\lambda_#": {1: 0.2, 2: 0.3}, "C_#^#": math.comb}``.
- A value may be an array, to stand for every ``i`` of ``p_i``. ``\sum_i`` and ``\prod_i``, written
  without limits, run over it.
"""

import functools
import math
import operator
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

import lark
import mpmath
import numpy as np

Symbols = Mapping[str, Any]
#: The present value of each running index: ``{("i",): 2, ("x_#", 1): 5}`` for i = 2 and x₁ = 5.
Running = Mapping[tuple[Any, ...], int]

RELATION = r"=|<|>|\\(?:approx|leq?|geq?)(?![a-zA-Z])"
ACCEPTED = (
    r"It reads sides joined by = < > \le \ge or \approx, and in them numbers, the model's symbols, "
    r"+ - / ^ !, \cdot, \times, brackets, |x|, \frac, \sqrt, \binom, e, \pi, \exp, \ln, \sin, "
    r"\cos, \operatorname{ceil}, and \sum or \prod with limits, as in \sum_{i=1}^n, or over an "
    r"array, as in \sum_i."
)

_PARSER = lark.Lark(
    r"""
    start: chain (";" chain)* [each] ("," | ".")?
    each: "for" symbol "{" sum "," sum "}"
    chain: sum (RELATION sum)+
    ?sum: term | "+" term | "-" term -> neg | sum "+" term -> add | sum "-" term -> sub
    ?term: _factors ("*" _factors | over)*
    over: "/" _factors
    _factors: (power | ranging | OPERATOR)+
    ranging: RANGING "_" "{" symbol RELATION sum "}" "^" atom
    ?power: atom | atom "^" atom -> pow | atom "!" -> factorial | FUNCTION operand -> call
    ?operand: bare | bare "^" atom -> pow
    ?atom: bare | bracketed | FUNCTION bracketed -> call
    ?bracketed: "(" sum ")" | "[" sum "]" | "{" sum "}" | "\\lvert" sum "\\rvert" -> abs
    ?bare: NUMBER -> number | symbol
        | "\\frac" atom atom -> truediv
        | "\\sqrt" root -> sqrt
        | "\\binom" atom atom -> binomial
    ?root: "{" sum "}" | bare
    symbol: SYMBOL ("⟦" sum "⟧")*
    RELATION: "=" | "<" | ">" | "\\approx" | "\\le" | "\\ge"
    OPERATOR: "\\sum" | "\\prod"
    RANGING: "Σ" | "Π"
    FUNCTION: "\\exp" | "\\ln" | "\\sin" | "\\cos" | "\\ceil"
    NUMBER: /\d+(\.\d+)?(E-?\d+)?/
    SYMBOL: /@\d+@/
    %ignore " "
    """,
    parser="lalr",
)
_CONSTANTS = {"e": mpmath.e, r"\pi": mpmath.pi}
_OPERATIONS: dict[str, Callable[..., Any]] = {
    **{name: getattr(operator, name) for name in ("neg", "add", "sub", "truediv", "pow", "abs")},
    **{
        name: np.frompyfunc(getattr(mpmath, name), 1, 1)
        for name in ("sqrt", "factorial", "exp", "ln", "sin", "cos", "ceil")
    },
    "binomial": np.frompyfunc(mpmath.binomial, 2, 1),
}

_COMMAND = r"\\[a-zA-Z]+"
_BALANCED = r"(?:[^{}()]|[{(](?:[^{}()]|[{(][^{}()]*[})])*[})])+?"
_ONE_ARGUMENT = rf"\{{{_BALANCED}\}}|{_COMMAND}|\w"
_TIMES = r"\\(?:times|cdot)(?![a-zA-Z])"
_RANGE = r",\s*\\q?quad\s*([a-z])\s*=\s*\\overline"  # as in l = \overline{2, n}
_INDEX = re.compile(rf"\\(?:sum|prod)(?:\\limits)?_\{{\s*([a-zA-Z])(_?)[^=]*=|{_RANGE}")
_ANY_SYMBOL = re.compile(rf"(?:{_COMMAND}|[a-zA-Z])(?:_(?:{_ONE_ARGUMENT}))?")

#: How the grammar spells each thing that is no symbol. The first that fits is taken.
_SPELLINGS = [
    (re.compile(pattern), spelling)
    for pattern, spelling in [
        (_RANGE, r"for \1"),
        (r"(?:,\s*\\q?quad|;)(?![a-zA-Z])", ";"),
        (r"\s+|&|~|\\[,;:! ]|\\(?:text|display)style", ""),
        (r"\\(?:q?quad|[bB]igg?[lr]?|left|right|limits)(?![a-zA-Z])", ""),
        (r"\\sum(?=(?:\\limits)?_\{[^=<>{}]*=)", "Σ"),
        (r"\\prod(?=(?:\\limits)?_\{[^=<>{}]*=)", "Π"),
        (r"(\\sum|\\prod)(?:_\w|_\{[\w, ]*\}|(?![a-zA-Z_]))", r"\1"),
        (r"\\[td]?frac\s*(\d)\s*(\d)", r"\\frac \1 \2"),
        (r"\\[td]?(frac|binom)(?![a-zA-Z])", r"\\\1"),
        (r"\\(?:operatorname|mathrm)\{(\w+)\}", r"\\\1"),
        (r"\\([lg]e)q?(?![a-zA-Z])", r"\\\1"),
        (r"\\(?:approx|sqrt|exp|ln|sin|cos|[lr]vert)(?![a-zA-Z])", r"\g<0>"),
        (_TIMES, "*"),
        (r"\^\s*(\d)", r"^ \1"),  # as TeX reads x^23
        (rf"(\d+(?:\.\d+)?)\s*{_TIMES}\s*10\^\{{(-?\d+)\}}", r"\1E\2"),
        (r"(\d+)\{,\}(\d+)", r"\1.\2"),
        (r"\d+(?:\.\d+)?|[-+/^_!=<>()\[\]{},.|]", r"\g<0>"),
    ]
]


class UnreadableError(ValueError):
    """The LaTeX cannot be read, or has no value."""


class InSum(NamedTuple):
    """A symbol whose value depends on the sums round it. They are the function's last argument."""

    function: Callable[..., Any]


class _Turn(NamedTuple):
    """From here on in a term, the index has this value."""

    index_name: tuple[Any, ...]
    value: int


@functools.cache
def _pattern(name: str) -> re.Pattern[str]:
    """What the name matches, with any spacing, and with or without braces round one letter."""
    word = rf"[_^]#|[_^]\w|[_^]\{{\w\}}|{_COMMAND}|\\.|\S"
    parts = []
    for part in re.findall(word, name):
        if part == "#":
            parts.append(f"({_BALANCED})")
        elif part in ("_#", "^#"):
            parts.append(rf"\{part[0]}({_ONE_ARGUMENT})")
        elif part[0] in "_^" and len(part) > 1:
            letter = part[1:].strip("{}")
            parts.append(rf"\{part[0]}(?:{letter}|\{{{letter}\}})")
        else:
            parts.append(re.escape(part) + "(?![a-zA-Z])" * bool(re.fullmatch(_COMMAND, part)))
    return re.compile(r"\s*".join(parts) + "(?!_)")


class Formula:
    """One statement: chains of relations, and perhaps an index for whose every value they hold."""

    def __init__(self, latex: str, names: Sequence[str]) -> None:
        self.latex = latex
        indices = [
            ranged or letter + "_#" * len(low) for letter, low, ranged in _INDEX.findall(latex)
        ]
        self.names = list(dict.fromkeys([*names, *indices, *_CONSTANTS]))
        words = list(self._words(0, len(latex)))
        bars = (at for at, (word, _) in enumerate(words) if word == "|")
        for count, at in enumerate(bars):
            words[at] = r"\rvert" if count % 2 else r"\lvert", words[at][1]
        try:
            parsed: list[Any] = _PARSER.parse(" ".join(word for word, _ in words)).children
        except lark.UnexpectedInput as error:
            if isinstance(error, lark.UnexpectedToken) and error.token.type == "$END":
                raise self._unreadable("it ends too soon") from None
            places = [place for word, place in words for _ in f"{word} "]
            stop = places[error.pos_in_stream or 0]
            raise self._unreadable(f"it stops at “{latex[stop : stop + 25]}”") from None
        *self.chains, self._each = parsed

    def _unreadable(self, why: str) -> UnreadableError:
        return UnreadableError(f"the checker cannot read “{self.latex}”: {why}. {ACCEPTED}")

    def _words(self, at: int, end: int) -> Iterator[tuple[str, int]]:
        """The text as the grammar spells it, each word with its place in the author's text."""
        while at < end:
            if found := self._longest_name(at, end):
                name, match = found
                yield f"@{self.names.index(name)}@", at
                for argument in range(1, len(match.groups()) + 1):
                    yield "⟦", at
                    yield from self._words(*match.span(argument))
                    yield "⟧", at
            else:
                match, spelling = self._spelling(at, end)
                if match.re.pattern == _RANGE:
                    spelling = f"for @{self.names.index(match[1])}@"
                yield match.expand(spelling), at
            at = match.end()

    def _longest_name(self, at: int, end: int) -> tuple[str, re.Match[str]] | None:
        fitting = [
            (name, match)
            for name in self.names
            if name[0] == self.latex[at] and (match := _pattern(name).match(self.latex, at, end))
        ]
        # Of two that reach as far, R_{12} is meant before R_#.
        return max(fitting, key=lambda f: (f[1].end(), "#" not in f[0], len(f[0])), default=None)

    def _spelling(self, at: int, end: int) -> tuple[re.Match[str], str]:
        for pattern, spelling in _SPELLINGS:
            if match := pattern.match(self.latex, at, end):
                return match, spelling
        unknown = _ANY_SYMBOL.match(self.latex, at)
        raise self._unreadable(
            f"it does not know “{unknown[0] if unknown else self.latex[at]}”. "
            f"The model's symbols are {', '.join(self.names)}"
        )

    def cases(self, symbols: Symbols) -> list[Running]:
        """Each value of the index that the statement ends with, or just one case without."""
        if self._each is None:
            return [{}]
        index, first, last = self._each.children
        return [dict([turn]) for turn in self._turns(index, first, last, symbols, {})]

    def value(self, tree: Any, symbols: Symbols, running: Running) -> Any:
        if isinstance(tree, lark.Token) or tree.data == "ranging":
            raise self._unreadable("a sum or a product has nothing after it")
        if tree.data == "number":
            return mpmath.mpf(str(tree.children[0]))
        if tree.data == "symbol":
            return self._look_up(self._name(tree, symbols, running), symbols, running)
        if tree.data == "term":
            return self._product(tree.children, symbols, running)
        if tree.data == "over":
            return 1 / self._product(tree.children, symbols, running)
        name, operands = tree.data, tree.children
        if name == "call":
            name, operands = operands[0].removeprefix("\\"), operands[1:]
        return _OPERATIONS[name](*(self.value(each, symbols, running) for each in operands))

    def _name(self, symbol: Any, symbols: Symbols, running: Running) -> tuple[Any, ...]:
        """A symbol's name, followed by the values of its indices."""
        token, *arguments = symbol.children
        values = [self.value(argument, symbols, running) for argument in arguments]
        return self.names[int(token.strip("@"))], *(int(x) if x == int(x) else x for x in values)

    def _look_up(self, full_name: tuple[Any, ...], symbols: Symbols, running: Running) -> Any:
        name, *indices = full_name
        try:
            if full_name in running:
                value: Any = running[full_name]
            else:
                value = symbols[name] if name in symbols else _CONSTANTS[name]
            if isinstance(value, InSum):
                value = value.function(*indices, running)
            elif indices and isinstance(value, Mapping):
                value = value[indices[0] if len(indices) == 1 else tuple(indices)]
            elif indices and callable(value):
                value = value(*indices)
        except (LookupError, ValueError):
            shown = name.replace("{", "{{").replace("}", "}}").replace("#", "{}").format(*indices)
            raise UnreadableError(f"in “{self.latex}”, {shown} has no value") from None
        # A quotient of plain integers would have only sixteen digits.
        return mpmath.mpf(value) if isinstance(value, int) else value

    def _turns(
        self, index: Any, first: Any, last: Any, symbols: Symbols, running: Running
    ) -> list[_Turn]:
        low, high = (int(self.value(limit, symbols, running)) for limit in (first, last))
        name = self._name(index, symbols, running)
        return [_Turn(name, value) for value in range(low, high + 1)]

    def _product(self, factors: Sequence[Any], symbols: Symbols, running: Running) -> Any:
        """A term, from the left. A sum in it reaches to the term's end."""
        values: list[Any] = []
        for at, factor in enumerate(factors):
            rest = factors[at + 1 :]
            if isinstance(factor, _Turn):
                running = {**running, factor.index_name: factor.value}
            elif isinstance(factor, lark.Token) and rest:
                combine = np.sum if factor == r"\sum" else np.prod
                return math.prod(values) * combine(self._product(rest, symbols, running))
            elif _is_ranging(factor) and rest:
                return math.prod(values) * self._range_over(factor, rest, symbols, running)
            else:
                values.append(self.value(factor, symbols, running))
        return math.prod(values)

    def _range_over(
        self, ranging: Any, rest: Sequence[Any], symbols: Symbols, running: Running
    ) -> Any:
        kind, index, _, first, last = ranging.children
        turns = self._turns(index, first, last, symbols, running)
        if kind == "Σ":
            return mpmath.fsum(self._product([turn, *rest], symbols, running) for turn in turns)
        # A product is written out in full. If it repeats a sum, the sums then nest.
        reach = _reach(index, rest)
        repeated = [factor for turn in turns for factor in (turn, *rest[:reach])]
        return self._product([*repeated, *rest[reach:]], symbols, running)


def _is_ranging(factor: Any) -> bool:
    return isinstance(factor, lark.Tree) and factor.data == "ranging"


def _reach(index: Any, factors: Sequence[Any]) -> int:
    """How many of the factors a product covers: as far as the last that has its index."""
    reach = 1
    for count, factor in enumerate(factors, start=1):
        if _is_ranging(factor) and factor.children[1] == index:
            break
        if isinstance(factor, lark.Tree) and index in factor.iter_subtrees():
            reach = count
    return reach


def typed_number(side: Any) -> Decimal | None:
    """The digits of a side that is a plain number, without its sign."""
    number = side.children[0] if side.data == "neg" else side
    return Decimal(str(number.children[0])) if number.data == "number" else None
