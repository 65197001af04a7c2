"""The grammar of a header: a quantity's name, a scale, a unit, and whatever is left over.

The unit of a cell or of a number format is a header without the name. Only punctuation is dropped.

- %, ‰ and a negative power multiply, wherever they stand.
- All other units and numbers divide once a "/" or "per" has passed, as in "f/100 km·yr".
- A large number belongs just before its unit or just after "per". Elsewhere it is in doubt.
- So is a second scale.
"""

import math
import re
import unicodedata
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from . import words
from .words import NO_UNIT, PLAIN, QUANTITIES, TIME, UNITS, Claim, Dimension, Unit

_LONGEST_HEADER = 200
_TOKEN = re.compile(
    r"""
    (?P<text>
        (?P<per> / | per\b )
      | (?:[x×]\ ?)? (?:10\^|1e) (?P<exponent> [-+]?\d{1,2} ) (?!\d)                # x10^-6, 1e-9
      | (?<!\w) 1 (?P<zeros> (?:[ ,]000)+ | 0{0,12} ) (?=\.?\ ?(?:/|[^\W\d]))       # 1/h, 100 km
      | (?P<word> [^\W\d]+ | [%‰] | [$€£](?=/) ) (?P<inverse> \ ?\^?-1(?!\d) )?        # km, h^-1
      | (?:\^[-+]?)? \d+ (?:[.,]\d+)*
      | (?P<sign> [^] .,:;*·⋅×)-] )
    ) [] .,:;*·⋅)-]*
    """,
    re.VERBOSE,
)
_BRACKETS = "(", "["


class Measure(NamedTuple):
    """What a number is counted in."""

    #: The words for it, or "" if there are none.
    written: str = ""
    scale: Fraction = Fraction(1)
    #: With the scale in its size.
    unit: Unit = PLAIN
    #: The words that were not understood.
    leftover: str = ""
    #: What was assumed in reading it, if that is not certain.
    doubt: str = ""

    def suits(self, dimension: Dimension) -> bool:
        return not self.leftover and (self.unit.time, self.unit.length) in dimension.powers


class Header(NamedTuple):
    text: str
    #: The letters and digits before the unit, in lower case, be they known or not.
    name: str
    measure: Measure
    #: Every word of it that could be a unit or a scale, even in the name, as in "rate km".
    units: tuple[Unit, ...]
    #: The key of ``QUANTITIES`` that the name points to, or "". It counts only with a claim.
    role: str = ""
    claim: Claim = Claim.NONE

    @property
    def purpose(self) -> str:
        return QUANTITIES[self.role].purpose if self.claim else ""

    @property
    def dimension(self) -> Dimension:
        return QUANTITIES[self.role].dimension if self.role else NO_UNIT


class _Token(NamedTuple):
    match: re.Match[str]
    text: str
    letters: str
    unit: Unit | None
    is_scale: bool
    follows_per: bool


def folded(text: str) -> str:
    """The text in lower case and plain characters, with 10⁻⁶ as 10^-6."""
    with_carets = re.sub("[⁻⁰¹²³⁴-⁹]+", r"^\g<0>", text)
    plain = re.sub("[−–—]", "-", unicodedata.normalize("NFKC", with_carets))
    return " ".join(plain.casefold().split())


def _tokens(written: str) -> list[_Token]:
    if len(written) > _LONGEST_HEADER:  # No name or unit is so long, and none ends in this word.
        written = written[:_LONGEST_HEADER] + " etc"
    camel_hump_or_underscore = r"(?<=[a-z])(?=[A-Z])|_"
    text = folded(re.sub(camel_hump_or_underscore, " ", written)).replace("p.u.", "pu")
    text = re.sub(r"\b(f|occ|failures?|repairs?)per ", r"\1 per ", text)
    tokens, follows_per = [], False
    for match in _TOKEN.finditer(text):
        unit = UNITS.get(match["word"])
        if match["exponent"] or match["zeros"] is not None:
            unit = Unit(Fraction(10) ** int(match["exponent"] or match["zeros"].count("0")))
        is_scale = unit is not None and not unit.has_dimension and unit.size != 1
        letters = re.sub(r"\W", "", match["text"])
        tokens.append(_Token(match, match["text"], letters, unit, is_scale, follows_per))
        follows_per = bool(match["per"] or (follows_per and match["sign"]))
    return tokens


@lru_cache(maxsize=1024)
def parse_measure(written: str) -> Measure:
    """The scale and unit of a text that has no name, such as the end of the cell "600 min"."""
    return _measure(_tokens(written))


@lru_cache(maxsize=1024)
def parse_header(written: str, cell_units: tuple[Measure, ...] = ()) -> Header:
    """What a header says. If it states no unit, those in its column's cells may bear it out.

    >>> header = parse_header("Failure rate λ (1/h x 10^-6)")
    >>> header.role, float(header.measure.scale), header.measure.unit.clock
    ('failure_rate', 1e-06, 'h')
    """
    tokens = _tokens(written)
    head = _before_the_unit(tokens)
    name = [token for token in head if token.match["zeros"] or not token.is_scale]
    measure = _measure([token for token in tokens if token not in name])
    if numbers := [token.text for token in name if re.fullmatch(r"1([ ,]?0){2,}", token.text)]:
        measure = measure._replace(doubt=f"its {numbers[0]} is not taken as a scale")
    units = tuple(token.unit for token in tokens if token.unit and not token.match["zeros"])
    header = Header(written, _spelt(head), measure, units)

    # A known name may run on into its symbol, or into the unit of a failure or a length.
    for count in range(len(name), 0, -1):
        known = _spelt(name[:count])
        for role in (role for role in QUANTITIES if (known, role) in words.CLAIMS):
            quantity, rest = QUANTITIES[role], [t for t in tokens if t not in name[:count]]
            symbols = [t for t in rest if t.text in quantity.symbols.split() and not t.follows_per]
            measure = _measure_beside(known, role, [t for t in rest if t not in symbols])
            found = header._replace(role=role, measure=measure)
            if known == header.name and words.CLAIMS[known, role] == Claim.NAME:
                return found._replace(claim=Claim.NAME)
            is_whole = known == _spelt([token for token in head if token not in symbols])
            runs_on = quantity.purpose in ("failure", "length") and measure.unit != PLAIN
            claim = _claim(found, known, cell_units)
            if claim and (is_whole or (runs_on and not symbols)):
                return found._replace(claim=claim)
            if is_whole and (known, role) not in words.NEED_A_UNIT:
                header = header._replace(role=role)
    return header


def _spelt(tokens: list[_Token]) -> str:
    return "".join(token.letters for token in tokens)


def _before_the_unit(tokens: list[_Token]) -> list[_Token]:
    """The unit starts at "per" or at brackets that end the header, or is a last word of time."""
    text = "".join(token.match[0] for token in tokens)
    starts = ("/", "per", *_BRACKETS) if re.search(r"[)\]]\W*$", text) else ("/", "per")
    end = next((i for i, token in enumerate(tokens) if token.text in starts), len(tokens))
    if end == len(tokens) > 0 and tokens[-1].match["word"] in words.ENDINGS:
        end -= 2 if end > 1 and tokens[-2].text == "in" and not tokens[-1].is_scale else 1
    elif 0 < end < len(tokens) and tokens[end - 1].match["zeros"] == "":
        end -= 1
    return [token for token in tokens[:end] if token.letters]


def _measure_beside(name: str, role: str, tokens: list[_Token]) -> Measure:
    """What the tokens beside a role's name say."""
    measure, dimension = _measure(tokens), QUANTITIES[role].dimension
    if name in words.UNIT_OF_NAME:  # "FIT" may go on as "FIT/km", or be said again: "FIT (1e-9/h)".
        own = _tokens(words.UNIT_OF_NAME[name])
        if measure.written and not measure.written.startswith(("/", "per")):
            return measure if measure.unit == own[0].unit else measure._replace(leftover=name)
        return _measure(own + tokens)
    # The slash of "MTTR / h" only parts the name from the unit. That of "repair time/yr" may not.
    if tokens and tokens[0].text == "/" and not measure.suits(dimension):
        parted = _measure(tokens[1:])
        may_be_per = role == "repair_time" and (name == "repair" or parted.unit.size > 1)
        if parted.suits(dimension) and not may_be_per:
            return parted
    return measure


def _claim(header: Header, name: str, cell_units: Sequence[Measure]) -> Claim:
    """A name's claim to a role that it does not always have. The unit may speak against it."""
    key, measure, dimension = (name, header.role), header.measure, header.dimension
    if dimension is NO_UNIT:
        is_remark = re.sub(r"[^\w%‰]", "", measure.written) in words.REMARKS
        return Claim.FALLBACK if is_remark else Claim.NONE
    stated = [measure] if measure.written else cell_units
    suitable = [each for each in stated if each.suits(dimension)]
    # An earlier release passed over "per unit", and a slash between name and unit as in "r / h".
    # Such a column must not displace the one that a stored file relies on.
    is_new = "unit" in measure.written or header.text.count("/") > measure.written.count("/")
    claim = min(words.CLAIMS[key], Claim.LAST_RESORT if is_new else Claim.FALLBACK)
    if key not in words.NEED_A_UNIT:
        return claim if suitable or not stated else Claim.NONE
    is_a_moment = dimension is TIME and re.search(r"\d", measure.written)  # As in "R (1000 h)".
    is_borne_out = any(each.unit.has_dimension for each in suitable) and not is_a_moment
    return claim if is_borne_out else Claim.NONE


def _measure(every_token: list[_Token]) -> Measure:
    """What these tokens say together."""
    tokens = [token for token in every_token if not token.match["sign"]]
    if (first := next((t for t in tokens[:-1] if not t.is_scale), None)) and first.text == "in":
        tokens.remove(first)
    signs = [t.text for t in every_token if t.match["sign"] and t.text not in _BRACKETS]
    doubt = f"its {signs[0]!r} is passed over" if signs else ""

    size, time, length, clock = PLAIN
    marks, numbers, leftover, side = [], [], [], 1
    for token, after in zip(tokens, [*tokens[1:], None], strict=False):
        power = -1 if token.match["inverse"] else side
        if token.match["per"]:
            side = -1
        elif token.unit is None or (token.is_scale and token.match["inverse"]):
            leftover.append(token.text)
        elif not token.is_scale:
            size *= token.unit.size**power
            time, length = time + token.unit.time * power, length + token.unit.length * power
            clock = token.unit.clock or clock  # The last one counts: h/yr is counted in years.
        elif token.unit.size < 1:
            marks.append(token.unit.size)
        else:
            numbers.append(token.unit.size**side)
            is_in_place = not after.match["inverse"] if after and after.unit else token.follows_per
            if not is_in_place:
                verb = "multiply" if side == 1 else "divide"
                doubt = f"its {token.text!r} can be read two ways, and is taken to {verb}"

    # Above a rate or a probability, "×10^6" mostly means that the values were multiplied by it,
    # but may mean that they should be. Only above a time or a length is it clear.
    if time <= 0 and length <= 0:
        leftover += [str(number) for number in numbers if number > 1]
    scale = math.prod([*set(marks), *numbers], start=Fraction(1))  # A repeated mark counts once.
    # FIT has a scale of its own. The % of "%/1000 h" goes with its number, as one unit.
    count = len(marks + numbers) + sum(token.unit.time < 0 for token in tokens if token.unit)
    if count > (2 if numbers and tokens[0].text == "%" and tokens[1].match["per"] else 1):
        doubt = "it has more than one scale, and all are applied, but a repeated one only once"
    written = re.sub(r"[ )\]]+", " ", "".join(token.match[0] for token in tokens)).strip(" .,:;*-")
    unit = Unit(scale * size, time, length, clock)
    return Measure(written, scale, unit, " ".join(leftover), doubt)


def ends_among(headers: Sequence[Header]) -> dict[int, str]:
    """Which positions hold from and to: by their names, or else as a pair such as i and j."""
    ends = {i: each.role for i, each in enumerate(headers) if each.role in ("from", "to")}
    if len(set(ends.values())) == 2:
        return ends
    position = {each.name: i for i, each in enumerate(headers) if not each.measure.written}
    for start, end in (pair.split("-") for pair in words.PAIRS_OF_ENDS.split()):
        if start in position and end in position:
            return {position[start]: "from", position[end]: "to"}
    return {}
