"""Data as it is published: each quantity, its units, and what a user may rename or add."""

import re

import pytest

from reliability.network import Chance, ExactSolver, solve
from tests.helpers import close
from tests.network.reading import one_line, read, said

# Each is a line that is up for 1990 h and then down for 10 h, so its unavailability is 1/200.
PER_HOUR = {
    "MTBF (h);MTTR (h)": "1990;10",
    "MTTF Hr;MTTR Hr": "1990;10",
    "mean_time_to_failure_hours;repair rate (1/d)": "1990;2,4",
    "MTBF;MTTR": "1990 h;600 min",
    "Mean time between failures (MTBF), h;Mean time to repair (MTTR) [h]": "1990;10",
    "Forced outage rate (FOR);Average repair time (h)": "0.005;10",
    "FOR;MTTR (h)": "0.005;10",
    "Forced outage rate (%);r (h)": "0.5;10",
    "unavailability;mu (1/h)": "5e-3;0.1",
    "Availability;MTTR (h)": "99.5%;10",
}


@pytest.mark.parametrize(("headers", "cells"), PER_HOUR.items(), ids=PER_HOUR)
def test_times_and_shares_give_the_same_rates(headers, cells):
    assert one_line(headers, cells) == (close((1 / 1990, 0.1)), "h", [])


# Each fails 0.6 times a year, and is repaired in 6 h.
PER_YEAR = {
    "λ (f/yr);r (hours)": "0.6;6",
    "λ (1/yr);r": "0.6;6 h",
    "Failure rate (λ) [1/yr];Repair time r (h)": "0.6;6",
    "λp (f/yr);repair_hours": "0.6;6",
    "λ (x10^-2/circuit-km/yr);km;r (h)": "5;12;6",
    "outages per year;MTTR (h)": "0.6;6",
    "forced outage rate (1/yr);MTTR (h)": "0.6;6",
    "failure rate;repair time": "0.6 1/yr;0.25 d",
    "failure rate (1/yr);repair time (h)": "0,05/month;360min",
    "failure_rate_per_km_year;length_km;MTTR (h)": "0.05;12;6",
    "Failure rate per km (1/yr);Length, m;MTTR (h)": "0.05;12 000;6",
    "lambda [1/100 km/a];L (km);MTTR (h)": "5;12;6",
    "lambda;distance;MTTR": "0.05 /km/yr;12 km;6 h",
    "lambda (1/km/yr);km;MTTR (h)": "0.6/yr;;6",
}


@pytest.mark.parametrize(("headers", "cells"), PER_YEAR.items(), ids=PER_YEAR)
def test_rates_give_the_same_rates(headers, cells):
    assert one_line(headers, cells) == (close((0.6, 1460)), "yr", [])


@pytest.mark.parametrize(
    "header",
    ["FIT", "FIT rate", "failure_rate_fit", "λ, FIT", "FIT (1e-9/h)", "failures per billion hours"],
)
def test_fit_is_per_hour(header):
    assert one_line(header, "250") == (close(2.5e-7), "h", [])


def test_fit_may_be_per_length():
    assert one_line("FIT/km;length (m)", "250;2000") == (close(5e-7), "h", [])


@pytest.mark.parametrize(
    ("header", "cell"),
    [("availability", "0.999999999"), ("FOR (%)", "1e-7"), ("U (s/yr)", "0.031536")],
)
def test_a_share_of_time_alone_is_a_chance(header, cell):
    value, unit, _ = one_line(header, cell)
    assert (type(value), value, unit) == (Chance, (0.999999999, 1e-9), None)


def test_an_mtbf_alone_needs_a_time():
    assert read("from,to,MTBF (yr)\nS,T,4")[0][1:] == ({"S-T": 0.25}, True, "yr")


@pytest.mark.parametrize(
    "units", ["-,-,-,1/yr,h,kV", ",,,[1/yr],[h],", "id,bus,bus,(f/year),hours,-"]
)
def test_units_may_have_a_row_of_their_own(units):
    top = f"name,from,to,failure rate,r,voltage\n{units}\n"
    found, _ = read(f"{top}a,S,T,0.6,6,110\n{top}b,S,T,1,12,110")
    assert (found.values, found.time_unit) == ({"a": (0.6, 1460), "b": (1, 730)}, "yr")


def test_a_first_row_of_values_with_units_is_an_element():
    assert read("from,to,lambda\nS,T,1/yr\nS,T,2/yr")[0].values == {"S-T": 1, "S-T (2)": 2}


@pytest.mark.parametrize(
    ("headers", "line", "switch"),
    [
        *[("lambda (1/yr),MTTR (h)", "2,10", switch) for switch in ("0,0", "0,", "0,-", "0,n/a")],
        ("lambda (1/yr),mu (1/yr)", "2,876", "0,0"),
        ("MTBF (yr),MTTR (h)", "0.5,10", "inf,"),
        ("lambda (1/km/yr),km,MTTR (h)", "1,2,10", "0,,"),
    ],
)
def test_a_perfect_switch_needs_no_repair_time(headers, line, switch):
    # The switch ties the middle of a bridge, which leaves two pairs in series.
    lines = "".join(f"{a},{b},{line}\n" for a, b in ("SA", "SB", "AT", "BT"))
    found, doubts = read(f"from,to,{headers}\n{lines}A,B,{switch}")
    solution, pair = solve(found.network, found.values), (2 / 878) ** 2
    assert solution.exact.unavailability == close(2 * pair - pair**2)
    assert abs(solution.relative_error) < 0.01
    assert doubts == []


def test_a_line_of_no_length_is_said_to_be_perfect():
    value, _, doubts = one_line("lambda (1/km/yr);km", "0.05;0")
    assert value == 0
    assert said(doubts, "never failing", "row 2")


@pytest.mark.parametrize(
    ("headers", "cells", "message"),
    [
        ("lambda (1/km/yr)", "1", "has rates per length, but there is no column length"),
        ("lambda (1/km/yr);Length", "1;2", "'Length' needs a unit"),
        ("lambda (1/km/yr);km", "1;", "row 2, column 'km': the value is missing"),
        ("lambda (1/km/yr);km", "1;-2", "'-2' is negative"),
        ("lambda (1/km/yr);km", "1e299;1e299", "row 2: the rate is too large"),
        ("lambda (1/yr);MTTR (h)", "1;", "the value is missing"),
        ("lambda (1/yr);MTTR (h)", "0;soon", "'soon' is not a number"),
        ("lambda (1/yr);MTTR (h)", "1;10 km", "'10 km' is not a number in a unit of repair_time"),
        ("lambda (1/yr);MTTR (h)", "1;1,200 min", "'1,200' is ambiguous"),
        ("lambda (1/yr);MTTR", "1;10 h\nS;T;1;10", "row 3, column 'MTTR': '10' has no unit"),
        ("lambda (1/yr);MTTR (h)", "1;5-10 h", "'5-10 h' is not a number"),
        ("lambda (1/yr);MTTR (h)", "1;2h10", "'2h10' is not a number"),
        ("lambda (1/yr);MTTR (h)", "1;2 h 10 min", "'2 h 10 min' is not a number"),
        ("lambda (FIT);MTTR", "1;1", "only one of the columns"),
        ("MTBF;MTTR (h)", "1;1", "only one of the columns"),
        ("MTBF (cycles)", "1", "'cycles' is not a unit of mtbf"),
        ("failure rate (MTBF)", "1", "'mtbf' is not a unit of failure_rate"),
        ("MTBF (h);MTTR (h)", "50,000;0.5", "'50,000' is ambiguous"),
        ("MTBF (h)", "0", "it must be above 0"),
        ("availability", "99.9", "'99.9' is not a probability"),
        ("availability;MTTR (h)", "0;1", "never in service"),
        ("U (kV)", "0.4", "there is no column availability"),
        ("lambda (1/yr)\n;;1/h", "1", "has another unit, '1/h', below its header"),
    ],
)
def test_what_cannot_be_read_is_refused(headers, cells, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        one_line(headers, cells)


@pytest.mark.parametrize(
    ("headers", "cells", "value"),
    [
        ("availability;reliability", "0.5;0.75", (0.75, 0.25)),
        ("reliability;r (h);MTBF;FOR", "0.75;3;100;sale", (0.75, 0.25)),
        ("MTBF (h);failure_rate (1/h);MTTR (h)", "100;0.5;4", (0.5, 0.25)),
        ("failure_rate (1/h);availability", "0.5;0.9", 0.5),
        ("failure_rate;r;x", "0.5;0.01;0.1", 0.5),
        ("failure_rate;r (h)", "0.5;4", 0.5),
        ("failure_rate (1/h);r (ohm);r_ohm_per_km", "0.5;4;1", 0.5),
        ("r (h);failure_rate (1/h);MTTR (h)", "9;0.5;4", (0.5, 0.25)),
        ("failure_rate (1/h);failure_rate_fit;to_km;length;length", "0.5;7;3;long;", 0.5),
        ("availability;MTBF (h);MTTF (h);MTTR (h)", "0.1;6;2;4", (0.5, 0.25)),
    ],
)
def test_a_fallback_never_displaces_a_column_or_clashes_with_one(headers, cells, value):
    found, _, doubts = one_line(headers, cells)
    assert found == value
    assert doubts


@pytest.mark.parametrize(
    ("header", "words"),
    [
        ("normally_open", "taken as closed"),
        ("Is Open", "taken as closed"),
        ("Switching time (h)", "isolated at once"),
        ("s (h)", "isolated at once"),
        ("Fuse/breaker direction", "protection"),
        ("Disconnector direction", "protection"),
        ("mv_bus", "two ends"),
        ("number of lines", "multiplies no row"),
        ("on_off", "no row out of service"),
        ("weibull_beta", "not to age"),
        ("Shape", "not to age"),
        ("length_km", "not multiplied by the length"),
        ("miles", "not multiplied by the length"),
        ("Tran OutRate", "from 'lambda (1/yr)' alone"),
        ("active failure rate", "from 'lambda (1/yr)' alone"),
        ("MTBF", "from 'lambda (1/yr)' alone"),
        ("common mode rate", "independently"),
        ("maintenance (h)", "not counted"),
        ("downtime (h)", "never repaired"),
        ("r", "never repaired"),
    ],
)
def test_a_column_that_would_matter_is_said_apart_from_the_harmless(header, words):
    value, _, doubts = one_line(f"lambda (1/yr);{header};Rating (MVA);fault level", "0.5;1;2;3")
    assert value == 0.5
    assert said(doubts[:1], repr(header), words)
    assert doubts[1:] == ["unused columns: 'Rating (MVA)', 'fault level'"]


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("Normally open tie", "taken as closed"),
        ("N/O", "taken as closed"),
        ("out of service since May", "no row out of service"),
    ],
)
def test_a_cell_that_would_matter_is_said_below_any_header(cell, words):
    found, doubts = read(f"from,to,reliability,remark\nS,T,0.9,opened 1998\nS,T,0.9,{cell}")
    assert len(found.values) == 2
    assert said(doubts, "'remark'", "row 3", cell, words)


@pytest.mark.parametrize("ends", ["bus0,bus1", "Upstream Bus,Downstream Bus", "i,j"])
def test_a_pair_of_headers_may_name_the_ends(ends):
    found, doubts = read(f"{ends},reliability\nS,T,0.9\nT,,0.9")
    assert (found.network.elements, doubts) == ((("S-T", "S", "T"), ("T", "T", None)), [])


def test_of_two_lengths_the_one_with_a_unit_is_used():
    assert one_line("lambda (1/km/yr);length;length_m", "0.5;4;4000")[0] == 2


@pytest.mark.parametrize("rows", ["S;T;50,000\nS;T;1,000,000", "S;T;50.000\nS;T;1.000.000,0"])
def test_a_clear_number_shows_which_mark_groups_thousands(rows):
    assert list(read(f"from;to;MTBF (h)\n{rows}")[0].values.values()) == [2e-5, 1e-6]


def test_repair_times_with_no_unit_are_said_however_good_the_parts():
    assert said(one_line("failure_rate;repair_time", "1e-6;2")[2], "no units")
    assert one_line("failure_rate;repair_rate", "1e-6;2")[2] == []


@pytest.mark.parametrize(
    ("header", "ours"),
    [
        ("Rate [1/yr/km]", "failure_rate (1/yr)"),
        ("Rate (1/100 km/yr)", "failure_rate (1/km/yr)"),
        ("OutRatePerMile", "failure_rate (1/yr)"),
        ("rate_km", "failure_rate"),
        ("uszk./100km/rok", "failure_rate (1/yr)"),
        ("Rate (FIT)", "failure_rate (1/h)"),
        ("FIT", "failure_rate (1/h)"),
        ("Rate per million hours", "failure_rate (1/h)"),
        ("Share (%)", "failure_rate (1/yr)"),
        ("MTBF", "failure_rate"),
        ("MTTF", "failure_rate (1/h)"),
        ("MTTR", "repair_rate"),
        ("Life (months)", "failure_rate (1/yr)"),
        ("Rate (1/yr)", "mtbf (yr)"),
        ("Span (km)", "length (m)"),
    ],
)
def test_renaming_cannot_change_what_a_header_measures(header, ours):
    with pytest.raises(ValueError, match=re.escape(f"the column {header!r}")):
        one_line(f"{header};km", "1;2", columns={header: ours})


@pytest.mark.parametrize(
    ("header", "ours", "value"),
    [
        ("Rate (FIT)", "failure_rate", 5e-10),
        ("FIT", "failure_rate", 5e-10),
        ("Rate per km", "failure_rate (1/km/yr)", 1),
        ("uszk./100km/rok", "failure_rate (1/100km/yr)", 0.01),
        ("Life (h)", "mtbf", 2),
        ("meter_rate", "failure_rate (1/yr)", 0.5),
        ("R (1000 h)", "reliability (pu)", (0.5, 0.5)),
        ("availability", "reliability", (0.5, 0.5)),
    ],
)
def test_renaming_may_keep_or_complete_a_unit(header, ours, value):
    assert one_line(f"{header};km", "0.5;2", columns={header: ours})[0] == value


def test_renaming_may_correct_a_unit_of_time_and_says_so():
    columns = {"Down": "repair_time (min)"}
    value, _, doubts = one_line("lambda (1/h);Down (h)", "1;30", columns=columns)
    assert value == (1, 2)
    assert said(doubts, "against the unit in its header")


def test_each_gives_a_bare_list_its_values():
    found, doubts = read("from,to\nS,M\nM,T", each={"reliability": 0.9})
    assert (ExactSolver(found.network).reliability(found.values), doubts) == (close(0.81), [])


def test_each_completes_a_table():
    each = {"failure_rate (1/km/yr)": "0.125", "repair_time": "6 h"}
    assert one_line("length (km)", "1,6", each=each) == ((0.2, 1460), "yr", [])


@pytest.mark.parametrize(
    ("each", "message"),
    [
        ({"reliability": 0.9}, "beside 'lambda', which the file has"),
        ({"colour": "red"}, "'each' cannot give 'colour': choose from"),
        ({"to": "T"}, "'each' cannot give 'to'"),
        ({"mu": "fast"}, "each={'mu': 'fast'}: 'fast' is not a number"),
        ({"mu": 1, "MTTR": 1}, "cannot give 'MTTR' beside 'mu'"),
        ({"length (km)": 1}, "'lambda' is not per length"),
    ],
)
def test_a_wrong_each_is_refused(each, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        one_line("lambda", "1", each=each)
