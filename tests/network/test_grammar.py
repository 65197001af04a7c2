"""The grammar of headers: a scale is applied, or doubted, or refused, and is never lost."""

import re
from fractions import Fraction

import pytest
from hypothesis import example, given, seed, settings
from hypothesis import strategies as st

from reliability.network._files.grammar import parse_header, parse_measure
from reliability.network._files.numbers import parse_number
from tests.helpers import close
from tests.network.reading import one_line, said


@pytest.mark.parametrize("time", ["s", "h", "d", "yr"])
@pytest.mark.parametrize(
    ("pattern", "scale"),
    [("{}", 1), ("1/{}", 1), ("1000 {}", 1000), ("%/{}", Fraction(1, 100))],
)
def test_the_multiplier_is_the_same_in_any_unit_of_time(pattern, scale, time):
    assert parse_measure(pattern.format(time)).unit.multiplier == scale


def test_a_long_time_above_the_line_is_no_ambiguous_multiple():
    rates, *_ = one_line("U (d/yr);r (h)", "3.65;1")
    assert rates.unavailability == close(0.01)


@pytest.mark.parametrize(
    "counted", ["fail", "failure", "fault", "faults", "outage", "outages", "occurrences", "events"]
)
def test_what_is_counted_has_no_size(counted):
    assert one_line(f"lambda ({counted}/yr)", "3") == (3, "yr", [])


def test_a_header_is_parsed_into_its_four_parts():
    header = parse_header("% Failure rate λ (winter, 1/100 km/yr)")
    _, scale, unit, leftover, _ = header.measure
    assert (header.role, scale, leftover) == ("failure_rate", Fraction(1, 10_000), "winter")
    assert (unit.time, unit.length, unit.clock) == (-1, -1, "yr")


# Each good header, with any other that it needs. The cell below that other is 1.
GOOD = {
    "failure rate (1/yr)": "",
    "failure rate per year": "",
    "Failure rate λ [1/h]": "",
    "λ h^-1": "",
    "outages per year": "",
    "failure rate (FIT)": "",
    "failures per million hours": "",
    "failure rate, 1/100 km/yr": ";km",
    "MTBF / h": "",
    "mean time to failure in years": "",
    "forced outage rate": "",
    "unreliability (%)": "",
    "U (h/yr)": "",
    "repair time (h)": ";lambda (1/yr)",
    "MTTR hours": ";lambda (1/yr)",
    "r (h)": ";lambda (1/yr)",
    "repair rate (1/d)": ";lambda (1/yr)",
    "length km": ";lambda (1/km/yr)",
}
SCALES = {"%": "0.005", "‰": "5e-4", "percent": "0.005", "x10^-6": "5e-7", "×10⁻³": "5e-4"}
SCALES |= {"(%)": "0.005", "[1e-3]": "5e-4"}
STRAYS = "winter", "max", "ppm", "k", "2", "†", "‱", "$", "10-6"


def with_a_word(header, word, place):
    boundaries = [match.start() for match in re.finditer(r"\b|^|$", header)]
    at = boundaries[place % len(boundaries)]
    return f"{header[:at]} {word} {header[at:]}".strip()


def read_in_silence(header, good, cell):
    """The value and its unit, or None if there was a warning or a refusal."""
    try:
        *value, doubts = one_line(header + GOOD[good], cell + ";1" * bool(GOOD[good]))
    except ValueError:
        return None
    return None if doubts else value


@seed(1)
@settings(max_examples=300, deadline=None, database=None)
@given(st.sampled_from(list(GOOD)), st.sampled_from([*SCALES, *STRAYS]), st.integers(0, 20))
@example("failure rate (1/yr)", "x10^-6", 7)
@example("forced outage rate", "%", 0)
def test_a_word_put_anywhere_scales_rightly_or_warns_or_is_refused(good, word, place):
    plain = read_in_silence(good, good, SCALES.get(word, "0.5"))
    assert plain
    found = read_in_silence(with_a_word(good, word, place), good, "0.5")
    assert found is None or (word in SCALES and found == plain)


@pytest.mark.parametrize(
    ("header", "per_hour"),
    [
        ("failure rate (1/h x 10^-6)", 5e-6),
        ("failure rate / 10^-6 h^-1", 5e-6),
        ("failure rate (1/h) [x10^-3]", 5e-3),
        ("10⁻⁶ failure rate (1/h)", 5e-6),
        ("failure rate per hour (%)", 0.05),
        ("failure rate %/h", 0.05),
        ("failure rate ‰/h", 0.005),
        ("failure rate %/1000 h", 5e-5),
        ("failure rate (failures/unit-hour)", 5),
        ("λ / FIT", 5e-9),
        ("MTBF / 1000 h", 1 / 5000),
    ],
)
def test_a_clear_scale_is_applied_with_no_warning(header, per_hour):
    assert one_line(header, "5") == (close(per_hour), "h", [])


@pytest.mark.parametrize(
    ("header", "cell", "per_hour", "words"),
    [
        ("failure rate (1/h x 10^6)", "5", 5e-6, "two ways"),
        ("failure rate % (%/h)", "5", 0.05, "more than one scale"),
        ("failure rate (10^-3 FIT)", "5", 5e-12, "more than one scale"),
        ("failure rate† (1/h)", "5", 5, "'†'"),
        ("failure rate (1/h)", "5/h x 10^6", 5e-6, "two ways"),
        ("failure rate (10^-6/h)", "5/h", 5, "overrides the header's scale"),
    ],
)
def test_an_unclear_scale_is_said(header, cell, per_hour, words):
    value, _, doubts = one_line(header, cell)
    assert value == close(per_hour)
    assert said(doubts, repr(header), words)


def test_a_row_of_units_and_a_renaming_keep_the_headers_scale():
    assert one_line("λ x10^-6\n;;1/h", "5") == (close(5e-6), "h", [])
    assert one_line("% Q", "5", columns={"Q": "unreliability"})[0] == (0.95, 0.05)
    assert said(one_line("Rate x1000 (1/h)", "5", columns={"Rate x1000": "lambda"})[2], "1000")
    with pytest.raises(ValueError, match="would change what its header says"):
        one_line("% rate (1/h)", "5", columns={"rate": "failure_rate (1/h)"})


@pytest.mark.parametrize("header", ["MTTR / h", "MDT (h)", "Mean Outage Duration, hours"])
def test_further_ways_to_head_a_repair_time(header):
    assert one_line(f"λ (1/h);{header}", "1;4") == ((1, 0.25), "h", [])


@pytest.mark.parametrize("header", ["repair time/yr", "outage duration / day", "repair/h"])
def test_a_slash_that_may_mean_per_gives_no_repair_time(header):
    with pytest.raises(ValueError, match=re.escape(repr(header))):
        one_line(f"λ (1/h);{header}", "1;4")


@pytest.mark.parametrize("cell", ["2,0·10⁻⁵", "2 × 10^-5", "2x10^−5 /h", "0.2*10^-4", "2E-5"])
def test_a_typeset_power_is_part_of_the_number(cell):
    assert one_line("λ (1/h)", cell) == (2e-5, "h", [])


@seed(1)
@settings(max_examples=200, deadline=None, database=None)
@given(st.lists(st.sampled_from([*"/%‰()[]×^-1 ,.e", "10^", "000", "per ", "h", "in", "λ", "FIT"])))
def test_any_text_is_parsed_without_an_error(parts):
    text = "".join(parts)
    assert parse_header(text).measure.unit.size > 0
    assert parse_number(text).measure.leftover == ""
