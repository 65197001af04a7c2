"""The package's formulas as JavaScript, with each repeated part computed once.

``sympy.cse`` does the same, but it compares whole trees, which takes seconds for a network's.
"""

import json
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import sympy
from sympy.printing.jscode import known_functions

from ..._core.numbers import Conditions, recording_conditions
from ...repairable import PoorSideError, RangeWarning
from .model import is_deferred

#: An operation with its operands left as ``{}``, and the numbers of those operands.
_Part = tuple[str, tuple[int, ...]]

_INFIX = {"Add": "+", "Mul": "*", "And": "&&", "Or": "||"}
_FUNCTIONS = {**known_functions, "expm1": "Math.expm1"}
_POWERS = {sympy.S.NegativeOne: "(1/{})", sympy.S.Half: "Math.sqrt({})"}


def as_json(value: Any) -> str:
    return json.dumps(value, allow_nan=False).replace("<", r"\u003c")  # text cannot end the script


def _operation(expression: Any) -> tuple[str, Sequence[Any]]:
    """The JavaScript of an expression's outermost operation, and its operands."""
    kind, operands = type(expression).__name__, expression.args
    if expression.is_Number:
        digits = json.dumps(float(expression)).removesuffix(".0")  # every digit of the double
        return f"({digits})" if digits.startswith("-") else digits, ()
    if expression is sympy.true or expression is sympy.false:
        return as_json(bool(expression)), ()
    if kind in _INFIX:
        return f"({_INFIX[kind].join(['{}'] * len(operands))})", operands
    if kind in _FUNCTIONS:
        return f"{_FUNCTIONS[kind]}({','.join(['{}'] * len(operands))})", operands
    if kind == "Piecewise":
        cases = [part for value, condition in operands for part in (condition, value)]
        return f"({'{}?{}:' * len(operands)}NaN)", cases
    if kind == "Pow" and expression.exp in _POWERS:
        return _POWERS[expression.exp], [expression.base]
    if kind == "Pow":
        return "({}**{})", operands
    if expression.is_Relational:
        return f"({{}}{expression.rel_op}{{}})", operands
    # Sympy's own printer knows the symbols and constants, and says what it cannot print.
    code = sympy.jscode(expression).replace("{", "{{").replace("}", "}}")
    return code if expression.is_Symbol else f"({code})", ()


def as_statements(expressions: Sequence[Any]) -> tuple[str, list[str]]:
    """Statements that compute the repeated parts, and then the code of each expression."""
    numbers: dict[_Part, int] = {}
    visited: dict[int, int] = {}  # by identity, since comparing expressions is what is slow

    def number_of(expression: Any) -> int:
        if id(expression) not in visited:
            operation, operands = _operation(expression)
            part = operation, tuple(map(number_of, operands))
            visited[id(expression)] = numbers.setdefault(part, len(numbers))
        return visited[id(expression)]

    wanted = [number_of(expression) for expression in expressions]
    uses = Counter([*wanted, *(operand for _, operands in numbers for operand in operands)])
    statements: list[str] = []
    codes: list[str] = []
    for (operation, operands), number in numbers.items():  # operands come before their users
        code = operation.format(*(codes[operand] for operand in operands))
        if uses[number] > 1 and len(code) > len("x123"):
            name = f"x{len(statements)}"
            statements.append(f"{name}={code}")
            code = name
        codes.append(code)
    return f"const {','.join(statements)};" if statements else "", [codes[n] for n in wanted]


def as_function(
    symbols: Sequence[Any],
    model: Callable[[], Mapping[str, Any]],
    remark: Callable[[Exception], str],
) -> str:
    """JavaScript from the symbols' values to the model's outputs, and the conditions they need.

    A condition is a ``Check`` of ``model.js``: whether it holds; the remark if it does not; whether
    there is then no solution, and not just a warning; and for which output, or null for all.
    """
    needs: dict[str | None, Conditions] = {}
    with recording_conditions() as needs[None]:
        outputs = dict(model())
    for label, output in outputs.items():
        with recording_conditions() as needs[label]:
            outputs[label] = sympy.sympify(output() if is_deferred(output) else output)
    checks = []
    for needed_by, conditions in needs.items():
        for condition, problem in conditions:
            fatal = not isinstance(problem, RangeWarning | PoorSideError)  # a reader may try those
            consequence = as_json([remark(problem), fatal, needed_by if fatal else None])
            checks.append((condition, consequence))
    checks = list(dict.fromkeys(checks))

    body, codes = as_statements([*outputs.values(), *(condition for condition, _ in checks)])
    code = iter(codes)
    values = ",".join(f"{as_json(label)}:{next(code)}" for label in outputs)
    verdicts = ",".join(f"[{next(code)},...{consequence}]" for _, consequence in checks)
    return f"({','.join(map(str, symbols))})=>{{{body}return [{{{values}}},[{verdicts}]]}}"
