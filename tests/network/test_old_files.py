"""A file that opened in a release still opens, with the same answer.

The spellings here are those of release 4e9c2be. The further columns come from today's table of
words, so a name that is added to it is tried against the old files too.
"""

import re

import pytest

from reliability.network._files.words import CLAIMS, PAIRS_OF_ENDS, Claim
from tests.helpers import close
from tests.network.reading import one_line, read

# Headers and cells, and what the release read from them.
OLD_FILES = [
    ("reliability", "0.75", (0.75, 0.25), None),
    ("probability of failure, %", "25", (0.75, 0.25), None),
    ("failrate", "0.5", 0.5, None),
    ("λ;μ", "0.5;4", (0.5, 4), None),
    ("lambda (1/yr);outage duration (h)", "0.5;10", (0.5, 876), "yr"),
]


def old_ends(words, others):
    stems = " ".join(
        [*map("{0} {0}bus {0}node bus{0} node{0}".format, words.split()), others]
    ).split()
    return " ".join(f"{stem} {stem}id {stem}name" for stem in stems)


# Every header that the release knew.
OLD_NAMES = {
    "name": "name id label element elementname component line linename lineid link branch edge",
    "from": old_ends("from source start", "bus1 busa node1 nodea") + " fbus",
    "to": old_ends("to target end destination", "bus2 busb node2 nodeb") + " tbus",
    "reliability": "reliability successprobability probabilityofsuccess",
    "unreliability": "unreliability failureprobability probabilityoffailure",
    "failure_rate": "failurerate lambda λ failrate",
    "repair_rate": "repairrate mu μ",
    "repair_time": "repairtime mttr meantimetorepair meanrepairtime repairduration outageduration",
    "unused": "unused",
}
NEW_NAMES = sorted(
    {name for (name, _), claim in CLAIMS.items() if claim < Claim.NAME}
    | set(re.findall(r"\w+", PAIRS_OF_ENDS))
    | {"Failure rate λ", "Repair time r", "Mean time to failure (MTTF)", "lambda fit"}
)


@pytest.mark.parametrize(("headers", "cells", "value", "unit"), OLD_FILES)
@pytest.mark.parametrize(
    ("their_unit", "their_cell"),
    [("", "1"), ("", "see note"), (" (h)", "1"), (" (1/km/yr)", "1"), (" (km)", ""), (" %", "2 h")],
)
def test_no_new_name_displaces_an_old_one(headers, cells, value, unit, their_unit, their_cell):
    # Beside failure rates alone, the release too refused whatever looked like a repair column.
    is_never_repaired = isinstance(value, float)
    like_repair = re.compile("repair|outageduration", re.IGNORECASE)
    names = [name for name in NEW_NAMES if not (is_never_repaired and like_repair.search(name))]
    # A 1 that says "out of service" is honoured now, where the release misread it.
    if their_cell == "1":
        names = [name for name in names if (name, "out_of_service") not in CLAIMS]
    before = "".join(f"{name}{their_unit};" for name in names)
    found = one_line(before + headers, f"{their_cell};" * len(names) + cells)
    assert found[:2] == (value, unit)


def test_the_names_that_can_clash_are_still_the_releases():
    sure = {key for key, claim in CLAIMS.items() if claim == Claim.NAME}
    assert sure == {(name, role) for role, names in OLD_NAMES.items() for name in names.split()}


@pytest.mark.parametrize(
    "unit", ["/h", "1 per hr", "1./h", "f. / h", "occ per hour.", "repairsper h", "h -1", "ч^−1"]
)
def test_the_releases_loose_spellings_of_a_rate(unit):
    assert one_line(f"lambda ({unit});MTTR (min.)", "2;30")[:2] == ((2, 2), "h")


@pytest.mark.parametrize("header", ["R (1000 h)", "R(1 yr)", "r", "R (ohm)", "r_ohm_per_km"])
def test_a_reliability_at_a_time_or_a_resistance_is_no_repair_time(header):
    assert one_line(f"lambda (1/h);{header}", "1e-5;0.99")[0] == close(1e-5)


def test_a_title_that_looks_like_a_pair_of_ends_is_no_header():
    assert read("i,j\nfrom,to,reliability\nS,T,0.75")[0].values == {"S-T": (0.75, 0.25)}


@pytest.mark.parametrize(
    "header", ["MDT (h)", "outages/unit-year", "r / h", "MTTF / yr", "Fit %", "FIT h/yr"]
)
def test_a_later_wording_gives_way_to_a_fallback_of_the_second_release(header):
    assert one_line(f"{header};MTBF (h);r (h)", "9;2;4")[:2] == ((0.5, 0.25), "h")


@pytest.mark.parametrize("cell", ["5×10^-3 10^-6/h", "5e-3×10^-6/h", "5 x 10^-3·10⁻⁶/h"])
def test_a_cell_may_have_a_power_in_its_number_and_one_in_its_unit(cell):
    assert one_line("lambda", cell)[:2] == (5e-9, "h")


def test_a_down_time_gives_way_to_each():
    assert one_line("MTBF (h);MDT (h)", "2;9", each={"MTTR (h)": 4})[0] == (0.5, 0.25)
