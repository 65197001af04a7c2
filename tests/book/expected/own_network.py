"""The order of the steps is the package's choice, so we take that from it and redo the sums."""

import math
from collections import defaultdict
from fractions import Fraction

from tests import oracles
from tests.oracles import in_parallel, in_series

ROWS = oracles.rows_of("L1:1-3 L2:2-4 L3:1-2 L4:3-4 L5:3-5 L6:1-3 L7:2-4 L8:4-5 L9:5-6")
RATES = {row[0]: (lam, 876) for row, lam in zip(ROWS, [1.5, 5, 4, 1, 1, 1.5, 5, 1, 1], strict=True)}
LINE, BUS = (1, 876), (0.01, 876)
STATIONS = ["1", "2"]
STEP_COUNTS = "The reduction ends in one element (steps: {}, approximate: {})."


def steady(target, source=STATIONS, extra=()):
    """(A, U, f, λ, μ) by enumeration. An extra row is like L9, or is a bus."""
    rates = RATES | {name: LINE if end else BUS for name, _, end in extra}
    return [float(x) for x in oracles.steady_state([*ROWS, *extra], source, target, rates)]


def rate(*arguments, **options):
    return steady(*arguments, **options)[3]


def buses(numbers):
    return [(f"bus {n}", n, None) for n in numbers]


NORTH, SOUTH = in_parallel(RATES["L1"], RATES["L6"]), in_parallel(RATES["L2"], RATES["L7"])


def to_six_by_hand():
    """The elements that each step makes, after the first has dropped L3."""
    star = in_parallel(NORTH, SOUTH), in_parallel(NORTH, LINE), in_parallel(SOUTH, LINE)
    routes = [in_series(arm, LINE) for arm in star[1:]]
    meshed = in_parallel(*routes)
    spur = in_series(meshed, LINE)
    singly = [*routes, meshed, spur, in_series(star[0], spur)]
    return [[NORTH], [SOUTH], star, *([element] for element in singly)]


def to_five_from_one_station():
    """Likewise, after the first has dropped L9."""
    south = in_series(RATES["L3"], BUS, SOUTH)
    star = oracles.star_with_buses(LINE, LINE, LINE, BUS, BUS, (0, 1))
    routes = in_series(NORTH, star[0]), in_series(south, star[1])
    meshed = in_parallel(*routes)
    singly = [*routes, meshed, in_series(meshed, star[2])]
    return [[NORTH], [SOUTH], [south], star, *([element] for element in singly)]


def report(exact, steps):
    """What a solution prints. Every step but the dropping of a line is approximate."""
    ((lam, mu),) = steps[-1]
    reduced = mu / (lam + mu), lam / (lam + mu), lam * mu / (lam + mu), lam, mu
    names = "availability", "unavailability", "failure frequency", "failure rate", "repair rate"
    return {
        **{f"{n} {{}} {{}}": tuple(pair) for n, *pair in zip(names, exact, reduced, strict=True)},
        STEP_COUNTS: (len(steps) + 1, len(steps)),
        "Its relative error in the failure rate is {}.": lam / exact[3] - 1,
    }


def load_row(bus):
    _, unavailability, _, lam, mu = LOADS[bus]
    return lam, 8760 / mu, 8760 * unavailability


def by_lines(target):
    """The unavailability, and by how much of it each line, made perfect, would lessen it."""
    p = {name: Fraction(mu) / (Fraction(lam) + mu) for name, (lam, mu) in RATES.items()}
    up = {s: w for s, w, works in oracles.states(ROWS, STATIONS, target, p) if works}
    # A line is critical as often while it is down as while it works, but for the odds q / p.
    critical = {n: sum(w for s, w in up.items() if s - {n} not in up) for n in RATES}
    return 1 - sum(up.values()), {n: critical[n] * (1 - p[n]) / p[n] for n in RATES if critical[n]}


def shares():
    """Each cut's and each line's share of the outage time, and each line's of the outages."""
    lines = defaultdict(list)
    for target in "35":
        total, saved = by_lines(target)
        for cut in oracles.minimal_cuts(ROWS, STATIONS, target):
            if len(cut) <= 4:
                q = math.prod(RATES[name][0] / sum(RATES[name]) for name in cut)
                lines["{} " + ", ".join(sorted(cut))].append(q / total)
        # With one repair rate, the outages that a line ends are in proportion to the time it costs.
        for name, time in saved.items():
            lines["{} {} " + name].append((time / total, time / sum(saved.values())))
    return lines


LOADS = {bus: steady(bus) for bus in "3456"}
FROM_ONE = {bus: rate(bus, "1") for bus in LOADS}
STATIONS_FAIL, BUSES_FAIL = rate("3", extra=buses("12")), steady("5", "1", buses("234"))
WITH_STATIONS = RATES | {name: BUS for name, _, _ in buses("12")}
# A line sets off outages as often as it ends them, which is its μ times the time that it costs.
SET_OFF = {name: 876 * time for name, time in by_lines("6")[1].items()}
OPTIONS = {bus: rate("6", extra=[("L10", bus, "6")]) for bus in "12345"}


def works(hours=500, second="5", first=True):
    """The three figures of the works, whose transformers are ours."""
    rows = [*ROWS, *[("T1", "5", "works")] * first, ("T2", second, "works")]
    rates = RATES | {row[0]: (0.02, 8760 / hours) for row in rows[len(ROWS) :]}
    _, unavailability, _, lam, mu = map(float, oracles.steady_state(rows, STATIONS, "works", rates))
    return lam, 8760 / mu, 8760 * unavailability


TODAY, SERVICED, SPARE, MOVED = works(), works(first=False), works(50), works(second="4")

QUOTES = {
    "8760 / solution.exact.repair_rate": 8760 / LOADS["6"][4],
    "1e6 * solution.relative_error": 1e6 * (to_six_by_hand()[-1][0][0] / LOADS["6"][3] - 1),
    'loads["Station 1"][3] / loads["Both"][3]': FROM_ONE["3"] / LOADS["3"][3],
    'set_off["L9"] / sum(set_off.values())': SET_OFF["L9"] / LOADS["6"][2],
    'serviced["failure rate (1/yr)"] / today["failure rate (1/yr)"]': SERVICED[0] / TODAY[0],
    'serviced["failure rate (1/yr)"] * 14 / 365': 1 - math.exp(-SERVICED[0] * 14 / 365),
    'today["failure rate (1/yr)"] / moved["failure rate (1/yr)"]': TODAY[0] / MOVED[0],
    'exact / loads["Both"][3]': STATIONS_FAIL / LOADS["3"][3],
    "one_station.exact.failure_rate": BUSES_FAIL[3],
    "one_station.relative_error": to_five_from_one_station()[-1][0][0] / BUSES_FAIL[3] - 1,
    **{f'options["{bus}"]': OPTIONS[bus] for bus in "541"},
}
# How the first row is read. Each of the two commands says so.
AS_READ = {
    "'Line' name 'L1' in row 2": (),
    "'From' from '1' in row 2": (),
    "'To' to '3' in row 2": (),
    "'Failure rate (1/yr)' failure_rate '1.5' in row 2 is {} per yr": RATES["L1"][0],
    "'Repair time (h)' repair_time '10' in row 2 is {} h, or a rate of {} per yr": (10, 8760 / 10),
}
PRINTS = {
    "{} lines, of which L1 has Rates(failure={}, repair={})": (len(ROWS), RATES["L1"]),
    "solution = solve(": report(LOADS["6"], to_six_by_hand()),
    "$ python -m reliability solve rbts.csv --source 1 --source 2": (),
    "From 1 or 2 to each load (elements: {}).": len(ROWS),
    **AS_READ,
    **{f"{bus} {{}} {{}} {{}}": load_row(bus) for bus in LOADS},
    "Outages a year at each bus": {
        "Station 1 Both": (),
        **{f"{bus} {{}} {{}}": (FROM_ONE[bus], LOADS[bus][3]) for bus in LOADS},
    },
    "L9 sets off {} outages a year": SET_OFF["L9"],
    "All lines: {}": LOADS["6"][2],
    "--cuts 4": {
        "$ python -m reliability solve rbts.csv --source 1 --source 2 "
        "--cuts 4 --target 3 --target 5": (),
        "Load {}": [3, 5],
        "share of outage time minimal cut, up to order {}": [4, 4],
        **shares(),
    },
    **{f"{bus};{{}};{{}};{{}};": load_row(bus) for bus in "56"},
    "Both in {} {} {}": TODAY,
    "T1 out {} {} {}": SERVICED,
    "Today {} {} {}": TODAY,
    "A spare {} {} {}": SPARE,
    "T2 on bus 4 {} {} {}": MOVED,
    **{
        "{} a year: " + ", ".join(sorted(cut)): oracles.by_cuts([cut], WITH_STATIONS)
        for cut in oracles.minimal_cuts([*ROWS, *buses("12")], STATIONS, "3")
        if len(cut) <= 3
    },
    "{} a year in all, exactly": STATIONS_FAIL,
    "one_station": report(BUSES_FAIL, to_five_from_one_station()),
    **{f"From bus {bus}: {{}} a year": rate for bus, rate in OPTIONS.items()},
}
TABLES = {
    "each step is one use": [
        1,
        *(
            (step, equation, [lam for lam, _ in made])
            for step, (equation, made) in enumerate(
                zip((2, 2, 4, 1, 1, 2, 1, 1), to_six_by_hand(), strict=True), start=2
            )
        ),
    ]
}
FIGURES = {
    "The outages of bus 6": {f"{name}: {{}}": outages for name, outages in SET_OFF.items()},
}
