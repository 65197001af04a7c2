"""Each kind's answers by brute force and textbook algebra, from what its student is shown."""

import itertools
import math
import re

import mpmath

from tests import oracles


def rows_of(problem):
    circuit = problem.drawn
    return [*map(tuple, circuit.lines), *((bus, bus, None) for bus in circuit.buses)]


def column(problem, symbol):
    (values,) = (values for column, values in problem.data.items() if column.symbol == symbol)
    return dict(values)


def rates_of(problem):
    hours = column(problem, "r")
    return {name: (lam, 8760 / hours[name]) for name, lam in column(problem, "λ").items()}


def unreliability(rows, p):
    return sum(weight for _, weight, works in oracles.states(rows, "S", "T", p) if not works)


def line(rows, *ends):
    (name,) = (name for name, *joins in rows if set(joins) == set(ends))
    return name


def triangle(problem):
    """The corners, the sides ab, bc and ca, and the rows with a star in their place."""
    rows = rows_of(problem)
    named = re.search(r"triangle ([A-Z]{3})|buses (\w), (\w) and (\w)", problem.statement)
    a, b, c = "".join(filter(None, named.groups()))
    sides = [line(rows, a, b), line(rows, b, c), line(rows, c, a)]
    rest = [row for row in rows if row[0] not in (*sides, a, b, c)]
    return (a, b, c), sides, [*rest, *((x, x, "centre") for x in (a, b, c))]


def corner_asked(question):
    return re.search(r"arm at (\w)", question.words)[1]


def by_cuts(rows, rates):
    """The two rules, multiplied out: each cut in parallel, and all the cuts in series."""
    cuts = oracles.minimal_cuts(rows, "S", "T")
    return oracles.in_series(*(oracles.in_parallel(*map(rates.get, cut)) for cut in cuts))


def series_parallel(problem):
    return [1 - unreliability(rows_of(problem), column(problem, "p"))]


def cuts(problem):
    rows, q = rows_of(problem), column(problem, "q")
    found = oracles.minimal_cuts(rows, "S", "T")
    two, three = (sum(math.prod(map(q.get, c)) for c in found if len(c) == n) for n in (2, 3))
    least = (two + three) * math.prod(1 - x for x in q.values())
    most = two + three + (max(map(len, found)) > 3) * sum(q.values()) ** 4 / 24
    assert least <= unreliability(rows, {name: 1 - q[name] for name in q}) <= most
    return [two, three, least, most]


def triangle_to_star(problem):
    (corners, sides, opened), p = triangle(problem), column(problem, "p")
    arms = dict(zip(corners, oracles.star_of(*map(p.get, sides)), strict=True))
    arm = arms[corner_asked(problem.questions[0])]
    return [1 - arm, unreliability(opened, p | arms), unreliability(rows_of(problem), p)]


def star_to_triangle(problem):
    rows, p = rows_of(problem), column(problem, "p")
    centre = re.search(r"centre at (\w)", problem.statement)[1]
    star = {({x, y} - {centre}).pop(): p[name] for name, x, y in rows if centre in (x, y)}
    a, b, c = star
    pairs = [frozenset(pair) for pair in ((a, b), (b, c), (c, a))]
    sides = dict(zip(pairs, oracles.triangle_of(*star.values()), strict=True))
    opened = [*(row for row in rows if centre not in row[1:]), *((x, *x) for x in pairs)]
    asked = frozenset(re.search(r"side (\w\w)", problem.questions[1].words)[1])
    root = 1 / math.prod(1 - side for side in sides.values())
    return [root, 1 - sides[asked], unreliability(opened, p | sides)]


def bounds(problem):
    (corners, sides, opened), p = triangle(problem), column(problem, "p")
    ab, bc, ca = map(p.get, sides)
    working = {0: 0, 1: 0, 2: 0, 3: 0}
    for state in itertools.product((0, 1), repeat=3):
        chances = (x if up else 1 - x for x, up in zip((ab, bc, ca), state, strict=True))
        working[sum(state)] += math.prod(chances)

    def demands(a, b, c):
        return [
            a + (1 - a) * b * c - (1 - ab) * (1 - ca),
            b + (1 - b) * c * a - (1 - bc) * (1 - ab),
            c + (1 - c) * a * b - (1 - ca) * (1 - bc),
        ]

    second = dict(zip(corners, (1 - q for q in mpmath.findroot(demands, (0, 0, 0))), strict=True))
    first = dict(zip(corners, oracles.star_of(ab, bc, ca), strict=True))
    least, most = unreliability(opened, p | first), unreliability(opened, p | second)
    assert least < unreliability(rows_of(problem), p) < most
    arm = second[corner_asked(problem.questions[1])]
    return [working[2] + working[3] - working[0], 1 - arm, least, most]


def repair(problem):
    lam, mu = by_cuts(rows_of(problem), rates_of(problem))
    return [lam, 8760 / mu]


def _arms(problem, buses=None):
    (corners, sides, opened), rates = triangle(problem), rates_of(problem)
    star = oracles.star_with_buses(*map(rates.get, sides), *(buses or map(rates.get, corners)))
    arms = dict(zip(corners, star, strict=True))
    return arms[corner_asked(problem.questions[0])], by_cuts(opened, rates | arms)[0]


def repair_star(problem):
    arm, whole = _arms(problem, buses=[(0, 1)] * 3)
    return [*arm, whole]


def repair_cuts(problem):
    rows, rates = rows_of(problem), rates_of(problem)
    pairs = [cut for cut in oracles.minimal_cuts(rows, "S", "T") if len(cut) == 2]
    short = oracles.by_cuts(pairs, rates)
    least = short * math.prod(mu / (lam + mu) for lam, mu in rates.values())
    total, u = sum(lam for lam, _ in rates.values()), sum(lam / mu for lam, mu in rates.values())
    most = short + total * u**2 / 2
    assert least <= oracles.steady_state(rows, "S", "T", rates)[3] <= most
    return [short, least, most]


def buses(problem):
    (a, b, c), (ab, bc, ca), _ = triangle(problem)
    arm, whole = _arms(problem)
    return [arm[0], whole, oracles.by_cuts([(bc, a), (ca, b), (ab, c)], rates_of(problem)) / 2]


def trees(problem):
    numbers = re.findall(r"\d[\d,]*(?:\.\d+)?", problem.statement)
    panels, outputs, sigma, k, years = (float(x.replace(",", "")) for x in numbers)
    t, rate = 8760 * years, column(problem, "λ")
    root, panel = (math.exp(-rate[level] * 1e-6 * t) for level in ("root", "panel"))
    each = int(outputs) + 1  # a panel, and then its outputs
    p = [root, *[panel, *[math.exp(-((t / sigma) ** 2) / 2)] * int(outputs)] * int(panels)]
    none = too_few = 0
    for up in itertools.product((0, 1), repeat=len(p)):
        weight = math.prod(x if works else 1 - x for x, works in zip(p, up, strict=True))
        count = up[0] * sum(up[i] * sum(up[i + 1 : i + each]) for i in range(1, len(p), each))
        none, too_few = none + weight * (count == 0), too_few + weight * (count < k)
    return [none, too_few]
