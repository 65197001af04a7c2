"""Independent answers. Nothing here uses the package: it is brute force and textbook algebra."""

import itertools
import math
from fractions import Fraction

import mpmath


def connected(rows, source, target, working):
    dead = {start for name, start, end in rows if end is None and name not in working}
    lines = [{a, b} for name, a, b in rows if b is not None and name in working]
    reached = set(source if isinstance(source, list) else [source]) - dead
    while more := {n for ends in lines if ends & reached for n in ends} - reached - dead:
        reached |= more
    return target in reached


def states(rows, source, target, p):
    """Every set of working elements, with its probability and whether the network works."""
    weights = {frozenset(): 1}
    for name, *_ in rows:
        outcomes = ((), 1 - p[name]), ((name,), p[name])
        weights = {s.union(more): w * x for s, w in weights.items() for more, x in outcomes}
    for working, weight in weights.items():
        yield working, weight, connected(rows, source, target, working)


def reliability(rows, source, target, p):
    return sum(weight for _, weight, works in states(rows, source, target, p) if works)


def steady_state(rows, source, target, rates):
    """(A, U, f, λ, μ), counting every transition of the Markov chain from up to down."""
    rates = {name: tuple(map(Fraction, pair)) for name, pair in rates.items()}
    p = {name: mu / (lam + mu) for name, (lam, mu) in rates.items()}
    up = {s: weight for s, weight, works in states(rows, source, target, p) if works}
    a = sum(up.values())
    f = sum(weight * rates[n][0] for s, weight in up.items() for n in s if s - {n} not in up)
    return a, 1 - a, f, f / a if a else math.nan, f / (1 - a) if a != 1 else math.nan


def failure_rate(rows, source, target, rates):
    """The λ of steady_state in floating point, so that each rate may be an array of cases."""
    p = {name: mu / (lam + mu) for name, (lam, mu) in rates.items()}
    up = {s: weight for s, weight, works in states(rows, source, target, p) if works}
    f = sum(weight * rates[n][0] for s, weight in up.items() for n in s if s - {n} not in up)
    return f / sum(up.values())


def mttf(rows, source, target, rates):
    """The mean time to absorption of the pure-death chain."""
    known = {}

    def remaining(working):
        if working not in known:
            known[working] = 0
            if connected(rows, source, target, working):
                onward = sum(rates[n] * remaining(working - {n}) for n in working)
                known[working] = (1 + onward) / sum(rates[n] for n in working)
        return known[working]

    return remaining(frozenset(rates))


def minimal_cuts(rows, source, target):
    names, cuts = {row[0] for row in rows}, set()
    for order in range(len(names) + 1):
        for cut in map(frozenset, itertools.combinations(names, order)):
            if not any(c <= cut for c in cuts) and not connected(rows, source, target, names - cut):
                cuts.add(cut)
    return cuts


def pairwise(ab, bc, ca):
    """P(a joined to b), P(b to c), P(c to a) in a triangle."""
    return ab + (1 - ab) * bc * ca, bc + (1 - bc) * ab * ca, ca + (1 - ca) * ab * bc


def star_of(ab, bc, ca):
    x, y, z = pairwise(ab, bc, ca)
    return mpmath.sqrt(x * z / y), mpmath.sqrt(x * y / z), mpmath.sqrt(y * z / x)


def triangle_of(a, b, c):
    """The paper's cubic as it prints it, by a general root finder. Call it at high precision."""
    fail = [1 - mpmath.mpf(x) * y for x, y in ((a, b), (b, c), (c, a))]
    k = [sum(fail) - 2 * own for own in fail]
    lead = math.prod(k)
    cubic = [1, sum(1 / x for x in k), (sum(fail) - 8) / lead, 1 / lead]
    roots = mpmath.polyroots(cubic, maxsteps=2000, extraprec=400)
    sides = [[1 - 2 / (x * root.real + 1) for x in k] for root in roots]
    (admissible,) = [each for each in sides if all(0 < side < 1 for side in each)]
    return admissible


def tree_distribution(branching, rates, sigma, t):
    """Top down, one binomial a level, in mpmath."""
    t = mpmath.mpf(t)
    hazards = [rate * t for rate in rates] + [t**2 / (2 * mpmath.mpf(sigma) ** 2)]
    alive = {1: mpmath.mpf(1)}
    for children, hazard in zip((1, *branching), hazards, strict=True):
        p, q, below = mpmath.exp(-hazard), -mpmath.expm1(-hazard), {}
        for parents, weight in alive.items():
            n = parents * children
            for x in range(n + 1):
                below[x] = below.get(x, 0) + weight * math.comb(n, x) * p**x * q ** (n - x)
        alive = below
    return [alive[x] for x in range(len(alive))]


def tree_measures(branching, rates, sigma, k, t):
    """(Q, 1 - Q, frequency, rate), the frequency by differentiating numerically."""
    with mpmath.workdps(90):

        def split(at):
            weights = tree_distribution(branching, rates, sigma, at)
            return sum(weights[:k]), sum(weights[k:])

        step = mpmath.mpf(t) * mpmath.mpf(10) ** -20
        (failed, working), early, late = split(t), split(t - step), split(t + step)
        change = late[0] - early[0] if failed < working else early[1] - late[1]
        return failed, working, change / (2 * step), change / (2 * step) / working


def rows_of(text):
    """Rows from "name:start-end name:node"."""
    parts = [word.replace(":", "-").split("-") for word in text.split()]
    return [(*part, None)[:3] for part in parts]


BRIDGE = rows_of("1:A-C 4:A-D 5:C-D 2:C-B 3:D-B")


def in_series(*rates):
    failure = sum(lam for lam, _ in rates)
    return failure, failure / sum(lam / mu for lam, mu in rates)


def in_parallel(*rates):
    repair = sum(mu for _, mu in rates)
    return math.prod(lam / mu for lam, mu in rates) * repair, repair


def by_cuts(cuts, rates):
    return sum(in_parallel(*(rates[name] for name in cut))[0] for cut in cuts)


def star_with_buses(ab, bc, ca, a, b, c):
    """The 1993 paper's (5), then its (4). The package uses their multiplied-out form."""
    pairs = [
        in_series(*ends, in_parallel(direct, in_series(*detour)))
        for ends, direct, detour in [
            ((a, b), ab, (bc, c, ca)),
            ((b, c), bc, (ca, a, ab)),
            ((c, a), ca, (ab, b, bc)),
        ]
    ]
    lam, u = sum(x for x, _ in pairs) / 2, sum(x / y for x, y in pairs) / 2
    return [(lam - x, (lam - x) / (u - x / y)) for x, y in (pairs[1], pairs[2], pairs[0])]


def grid_reliability(n, p):
    """Corner to corner on an n × n grid, one row of connections at a time."""
    fronts = {(0,): 1}  # the group of each of the last n nodes; group 0 holds the source
    for node in range(1, n * n):
        grown = {}
        for front, weight in fronts.items():
            near = [front[-1]] * (node % n > 0) + [front[0]] * (node >= n)
            for flags in itertools.product((False, True), repeat=len(near)):
                joined = {n + 1, *itertools.compress(near, flags)}
                groups = [min(joined) if g in joined else g for g in (*front, n + 1)][-n:]
                if 0 in groups:
                    order = list(dict.fromkeys([0, *groups]))
                    key = tuple(map(order.index, groups))
                    chance = math.prod(p if flag else 1 - p for flag in flags)
                    grown[key] = grown.get(key, 0) + weight * chance
        fronts = grown
    return sum(weight for front, weight in fronts.items() if front[-1] == 0)
