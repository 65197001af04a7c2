import math

from tests import oracles
from tests.book.expected import belousenko, kovalev_serdyuk
from tests.oracles import in_parallel, in_series

NETWORKS = [
    (oracles.BRIDGE, "A", "B"),
    (belousenko.ROWS, "A", "T"),
    (kovalev_serdyuk.ROWS, "S", "T"),
]
CUTS = [oracles.minimal_cuts(*network) for network in NETWORKS]


def reduced(p, to_triangle, to_star):
    def either(x, y):
        return 1 - (1 - x) * (1 - y)

    arm = to_star(p, p, p)[0]
    a, b, c = to_star(arm, arm**2, p * arm)
    return [
        arm * either(arm * p, arm * p),
        belousenko.reduced(dict.fromkeys("123456789", p), to_triangle, to_star),
        a * either(b * arm**2 * p, c * arm**2) * arm,
    ]


def without_repair(i, p):
    rows, *ends = NETWORKS[i]
    exact = 1 - oracles.reliability(rows, *ends, {row[0]: p for row in rows})
    estimates = [
        1 - reduced(p, oracles.triangle_of, oracles.star_of)[i],
        1 - reduced(p, belousenko.short_triangle, belousenko.short_star)[i],
        *(sum((1 - p) ** len(cut) for cut in CUTS[i] if len(cut) <= n) for n in (11, 2)),
    ]
    return exact, *(estimate / exact - 1 for estimate in estimates)


def with_repair(i, ratio):
    e = 0.1 / ratio, 0.1
    rates = {row[0]: e for row in NETWORKS[i][0]}
    side = 0.05 / math.sqrt(ratio), 0.05
    ab, bc = [(e, e), (in_parallel(side, side), in_parallel(side, side, e))][i % 2]
    method = in_series(in_parallel(ab, ab), in_parallel(*[in_series(in_parallel(ab, bc), e)] * 2))
    if i == 2:
        method = kovalev_serdyuk.reduced(rates)["all"]
    exact = oracles.steady_state(*NETWORKS[i], rates)[3]
    by_cuts = (oracles.by_cuts([c for c in CUTS[i] if len(c) <= n], rates) for n in (11, 2))
    return exact, *(estimate / exact - 1 for estimate in (method[0], *by_cuts))


QUOTES = {
    'errors(without_repair, "Two hubs", 0.99)["Roots and cubic"]': without_repair(1, 0.99)[1],
    'errors(without_repair, "Two hubs", 0.99)["All minimal cuts"]': without_repair(1, 0.99)[3],
    'errors(with_repair, "Two hubs", 1000)["Transformations"]': with_repair(1, 1000)[1],
}
TABLES = {
    "error in the unreliability Q": [
        (p, without_repair(i, p)) for i in range(3) for p in (0.7, 0.9, 0.99)
    ],
    "error in the failure rate λ": [
        (ratio, with_repair(i, ratio)) for i in range(3) for ratio in (100, 1000)
    ],
}
