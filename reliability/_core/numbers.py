"""One arithmetic for floats, arrays, mpmath numbers and sympy expressions.

A formula checks its input with the ``as_*`` functions, which also bring it to one kind,
and then needs to know nothing of that kind. It takes ``sqrt``, ``exp`` and ``divide`` from here,
and never branches on a value with ``if``: it uses ``where``, and ``require`` for a case with no
solution, which an explorer can then explain. With ``@keeps_labels`` it aligns pandas Series.
"""

import math
import numbers
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray


class Number(Protocol):
    """Whatever does arithmetic: a float, an array, an mpmath number or a sympy expression."""

    def __add__(self, other: Any, /) -> Any: ...
    def __radd__(self, other: Any, /) -> Any: ...
    def __sub__(self, other: Any, /) -> Any: ...
    def __rsub__(self, other: Any, /) -> Any: ...
    def __mul__(self, other: Any, /) -> Any: ...
    def __rmul__(self, other: Any, /) -> Any: ...
    def __truediv__(self, other: Any, /) -> Any: ...
    def __rtruediv__(self, other: Any, /) -> Any: ...
    def __pow__(self, other: Any, /) -> Any: ...
    def __lt__(self, other: Any, /) -> Any: ...
    def __le__(self, other: Any, /) -> Any: ...
    def __gt__(self, other: Any, /) -> Any: ...
    def __ge__(self, other: Any, /) -> Any: ...
    def __neg__(self) -> Any: ...
    def __float__(self) -> float: ...


# N is the kind of number in a call. Floats mix with every kind, so a formula takes `N | float`
# and gives N. Value_co is what a `Star` or a `Triangle` holds: anything, unless it says.
# Only type checkers read the defaults, which Python accepts from 3.13 on.
if TYPE_CHECKING:
    from typing_extensions import TypeVar

    N = TypeVar("N", bound=Number, default=float)
    Value_co = TypeVar("Value_co", covariant=True, default=Any)
else:
    from typing import TypeVar

    N = TypeVar("N", bound=Number)
    Value_co = TypeVar("Value_co", covariant=True)

#: An answer whose kind follows that of the input, where a type checker cannot follow it.
Result: TypeAlias = Any
Array: TypeAlias = NDArray[Any]

Conditions: TypeAlias = list[tuple[Any, Exception]]

_conditions: ContextVar[Conditions | None] = ContextVar("conditions", default=None)


class NoSolutionError(ValueError):
    """The values are possible ones, but the formula has no solution for them.

    The ``reason`` has a place for each of the ``corners``, so a caller can give them its own names.
    """

    def __init__(self, reason: str, corners: Sequence[str] = ()) -> None:
        super().__init__(reason.format(*corners))
        self.reason, self.corners = reason, corners


def is_from(library: str, kind: str, value: object) -> bool:
    # Whoever holds such a value has imported the library; everyone else is spared that.
    return library in sys.modules and isinstance(value, getattr(sys.modules[library], kind))


def is_symbolic(value: object) -> bool:
    return is_from("sympy", "Basic", value)


def is_multiprecision(value: object) -> bool:
    return is_from("mpmath", "mpf", value)


def is_unknown(value: Any) -> bool:
    """Whether the value holds a symbol, so that nothing can be said of its size."""
    return is_symbolic(value) and not value.is_number


def plain(value: Any) -> Result:
    """Unwrap a numpy scalar, so that numbers in give numbers out."""
    return value.item() if isinstance(value, np.generic | np.ndarray) and not value.ndim else value


def promote(named: Mapping[str, Number]) -> list[Result]:
    """Bring values to their richest kind: array, then sympy, then mpmath."""
    values = [_as_number(name, value) for name, value in named.items()]
    if any(isinstance(value, np.ndarray) for value in values):
        if any(map(is_unknown, values)):
            raise ValueError("arrays and symbols cannot be mixed in one call")
        try:
            return list(np.broadcast_arrays(*(np.asarray(v, dtype=float) for v in values)))
        except ValueError:
            shapes = (f"{n} {np.shape(v)}" for n, v in zip(named, values, strict=True))
            raise ValueError(f"array shapes do not broadcast: {', '.join(shapes)}") from None
    if any(map(is_symbolic, values)):
        return [sys.modules["sympy"].sympify(value) for value in values]
    if any(map(is_multiprecision, values)):
        return [sys.modules["mpmath"].mpmathify(value) for value in values]
    return values


def _as_number(name: str, value: Any) -> Result:
    value = plain(value)
    if hasattr(value, "_fields"):  # Rates and the like are tuples, but no arrays
        raise ValueError(f"{name} must be a real number, not {type(value).__name__}")
    if isinstance(value, np.ndarray | list | tuple | range) or hasattr(value, "__array__"):
        array = np.asarray(value)
        if array.dtype.kind not in "biuf":
            raise ValueError(f"{name} must be an array of plain real numbers, not of {array.dtype}")
        return array
    if isinstance(value, float | numbers.Real) or is_symbolic(value):
        return value
    raise ValueError(f"{name} must be a real number, not {value!r}")


def _within(named: Mapping[str, Number], highest: float, meaning: str) -> list[Result]:
    values = promote(named)
    for name, value in zip(named, values, strict=True):
        if is_unknown(value):
            continue
        if is_symbolic(value):
            valid = value.is_real and bool(value >= 0) and bool(value <= highest)
        else:
            valid = (value >= 0) & (value <= highest)
        if valid is not True and not np.all(valid):
            culprit = value[~valid][0] if isinstance(value, np.ndarray) else value
            raise ValueError(f"{name} must be {meaning}, not {culprit}")
    return values


def as_probabilities(named: Mapping[str, Any]) -> list[Result]:
    """Check the values, naming any that is wrong, and bring them to one kind."""
    return _within(named, 1, "a probability between 0 and 1")


def as_nonnegative(named: Mapping[str, Any]) -> list[Result]:
    """Check the values, naming any that is wrong, and bring them to one kind."""
    return _within(named, sys.float_info.max, "finite and not negative")


def _undecided(condition: Any) -> bool:
    return is_symbolic(condition) and not condition.is_Atom


def fails(condition: Any, consequence: Exception | None = None) -> bool:
    """Whether a condition is false, anywhere in an array.

    One on symbols does not fail, but is recorded with the consequence that failing would have.
    """
    if not _undecided(condition):
        return condition is not True and not np.all(condition)
    if consequence and (recorded := _conditions.get()) is not None:
        recorded.append((condition, consequence))
    return False


def require(condition: Any, reason: str, corners: Sequence[str] = ()) -> None:
    """Refuse where a formula has no solution."""
    if fails(condition, refusal := NoSolutionError(reason, corners)):
        raise refusal


@contextmanager
def recording_conditions() -> Iterator[Conditions]:
    """Collect the conditions on symbols, so that a browser can decide them later."""
    recorded: Conditions = []
    token = _conditions.set(recorded)
    try:
        yield recorded
    finally:
        _conditions.reset(token)


def where(condition: Any, special: Any, general: Any) -> Result:
    """The special value where the condition holds. Symbols take the general one."""
    if isinstance(condition, np.ndarray):
        return np.where(condition, special, general)
    if _undecided(condition) or not condition:
        return general
    return special + 0 * general  # the sum has the kind of the general value


def choose(
    condition: Any, if_true: Callable[[], Sequence[Any]], if_false: Callable[[], Sequence[Any]]
) -> list[Result]:
    """The values of one of two cases, neither of them special: symbols get a ``Piecewise``."""
    if not isinstance(condition, np.ndarray) and not _undecided(condition):
        return list(if_true() if condition else if_false())
    pairs = zip(if_true(), if_false(), strict=True)
    if isinstance(condition, np.ndarray):
        return [np.where(condition, x, y) for x, y in pairs]
    # Sympy's attempts to simplify the cases are slow, and gain nothing.
    piecewise = sys.modules["sympy"].Piecewise
    return [piecewise((x, condition), (y, True), evaluate=False) for x, y in pairs]


def divide(top: Number, bottom: Result, otherwise: Number) -> Result:
    """``top / bottom``, or ``otherwise`` where the bottom is zero."""
    vanishes = (bottom.is_Number and bottom.is_zero) if is_symbolic(bottom) else (bottom == 0)
    safe_bottom = where(vanishes, 1, bottom)
    return where(vanishes, otherwise, top / safe_bottom)


def clip(value: Number, lowest: int, highest: int) -> Result:
    """Undo rounding that took a value just past its bounds."""
    if is_unknown(value):
        return value
    return where(value < lowest, lowest, where(value > highest, highest, value))


def resolution(value: Number) -> Result:
    """The relative rounding error of the value's kind."""
    if is_multiprecision(value):
        return +sys.modules["mpmath"].eps
    # While conditions are recorded, a symbol stands for one of the browser's doubles.
    is_double = isinstance(value, float | np.ndarray) or _conditions.get() is not None
    return sys.float_info.epsilon if is_double else 0


def _apply(name: str, value: Number) -> Result:
    """The function of this name, from the library that suits the value."""
    if is_symbolic(value):
        if name == "expm1":
            # Plain exp(x) - 1 would lose a small x once it is compiled.
            from sympy.codegen.cfunctions import expm1

            return expm1(value)
        return getattr(sys.modules["sympy"], name)(value)
    if is_multiprecision(value):
        return getattr(sys.modules["mpmath"], name)(value)
    return getattr(np if isinstance(value, np.ndarray) else math, name)(value)


sqrt = partial(_apply, "sqrt")
exp = partial(_apply, "exp")
cos = partial(_apply, "cos")
acos = partial(_apply, "acos")


def survival(hazard: Number) -> tuple[Result, Result]:
    """The chances to survive a cumulative hazard and not to, each accurate when tiny."""
    # Subtracting from 0 gives 0.0 where a minus sign would give -0.0.
    return exp(-hazard), 0 - _apply("expm1", -hazard)
