"""The numbers in a text, and whether one of them is a given value, rounded."""

import functools
import re
from decimal import Decimal
from numbers import Integral

_POWER = "⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+"
_NAME = r"[^\W\d]\w*|#\d+|1/(?=[^\W\d])"  # the digits of L1, λ43, #3 and 1/h are no numbers
_DIGITS = r"\d{1,3}(?:,\d{3})+(?!\d)(?:\.\d+)?|\d+(?:\.\d+)?|\.\d+"
_NUMBER = rf"(?:(?<!\w)[-−+])?(?:10{_POWER}|(?:{_DIGITS})(?:e[-+]?\d+|×10{_POWER})?)%?"
#: What stands for a computed number in the key of an expectation.
SLOT = "{}"
_TOKEN = re.compile(rf"{_NAME}|(?P<number>{_NUMBER}|{re.escape(SLOT)})")
_PLAIN = str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789", ",")


@functools.cache
def numbers_in(text):
    return tuple(token[0] for token in _TOKEN.finditer(text) if token["number"])


@functools.cache
def words_of(text):
    """The text with a slot in the place of each number."""
    return _TOKEN.sub(lambda token: SLOT if token["number"] else token[0], text)


@functools.cache
def read_number(shown):
    """A number as the book writes it. A Decimal keeps the place of the last digit."""
    with_mantissa = re.sub(rf"^([-−+]?)(?=10{_POWER})", r"\g<1>1×", shown)
    number = Decimal(with_mantissa.translate(_PLAIN).replace("×10", "e").rstrip("%"))
    return number.scaleb(-2) if shown.endswith("%") else number


def significant(value, digits):
    """For a number such as 27,000, whose zeros only hold the place."""
    return float(f"{float(value):.{digits - 1}e}")


def shows(shown, expected, digits=None):
    """Whether a number is the expected value, rounded at its last digit.

    A count must be met exactly, and a string digit for digit. Zeros at the end of a whole number
    are digits like any other, unless `digits` says how many are significant.
    """
    number = read_number(shown)
    if isinstance(expected, str):
        return number.as_tuple() == read_number(expected).as_tuple()
    if number.is_signed() != (expected < 0):
        return False
    if isinstance(expected, Integral) and not digits:
        return number == int(expected)
    if digits and len(number.as_tuple().digits) > digits:
        expected = significant(expected, digits)
    return abs(float(number) - float(expected)) <= 0.500001 * 10.0 ** number.as_tuple().exponent
