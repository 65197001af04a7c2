"""Whether a number, as the book writes it, is a value rounded."""

import re
from decimal import Decimal


def read_number(shown):
    """The value of a number as the book shows it, and one unit of its last digit."""
    text = shown.translate(str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789", ",+≈✗")).split()[0]
    scale = 0.01 if text.endswith("%") else 1
    digits = text.rstrip("%").replace("×10", "e")
    if re.fullmatch(r"-?[1-9]\d+0", digits):  # in 27,000 the zeros only hold the place
        number = Decimal(digits).normalize()
        place = min(number.as_tuple().exponent, len(digits) - 2)
    else:
        number = Decimal(digits)
        place = number.as_tuple().exponent
    return float(number) * scale, 10.0**place * scale


def shows(shown, expected):
    """Whether the text is the expected value, rounded. Text and counts must match in full."""
    if callable(expected):
        return expected(read_number(shown)[0])
    if isinstance(expected, str | int):
        return shown == str(expected)
    value, unit = read_number(shown)
    return abs(value - float(expected)) <= unit * 0.500001
