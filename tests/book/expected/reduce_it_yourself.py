from tests import oracles

BRIDGE = oracles.rows_of("e1:A-C e4:A-D e5:C-D e2:C-B e3:D-B")
HUBS = oracles.rows_of("1:A-O1 2:A-O2 3:B-O2 4:C-O1 5:B-O1 6:B-C 7:B-T 8:C-O2 9:C-T")


def bridge_error(replacement, gone, near):
    """The error in Q, with both circuits summed over all their states."""
    p = {"e1": near, "e4": near, "e5": 0.9, "e2": 0.9, "e3": 0.9}
    rows, formula = replacement
    new = dict(zip("xyz", map(float, formula(*(p[name] for name in gone))), strict=True))
    changed = [row for row in BRIDGE if row[0] not in gone] + oracles.rows_of(rows)
    estimate = oracles.reliability(changed, "A", "B", p | new)
    return (1 - estimate) / (1 - oracles.reliability(BRIDGE, "A", "B", p)) - 1


def hubs_error(feeders):
    feeder, inner, load = ((failure, 0.1) for failure in (feeders, 1e-3, 1e-5))
    # With every μ at 0.1, each side has μ = 0.05 and u = √(u_a u_b / u_c).
    to_load_bus = (0.05 * (feeders / 0.1) ** 0.5, 0.05)
    across = (0.05 * 0.01 / (feeders / 0.1) ** 0.5, 0.05)
    side = oracles.in_parallel(to_load_bus, to_load_bus)
    route = oracles.in_series(oracles.in_parallel(side, across, across, inner), load)
    method, _ = oracles.in_series(
        oracles.in_parallel(side, side), oracles.in_parallel(route, route)
    )
    rates = dict.fromkeys("12", feeder) | dict.fromkeys("34568", inner) | dict.fromkeys("79", load)
    return method / float(oracles.steady_state(HUBS, "A", "T", rates)[3]) - 1


def repaired_bridge_errors():
    """With a triangle for the star at C: the rest solved exactly, and by the two rules."""
    line, side = (1e-3, 0.1), (0.05 * 0.01**0.5, 0.05)
    rates = dict.fromkeys("xyz", side) | {row[0]: line for row in BRIDGE}
    opened = oracles.rows_of("x:A-D y:D-B z:B-A e4:A-D e3:D-B")
    true, exactly = (oracles.failure_rate(rows, "A", "B", rates) for rows in (BRIDGE, opened))
    doubled = oracles.in_parallel(side, line)
    return exactly / true - 1, oracles.in_parallel(side, oracles.in_series(doubled, doubled))[
        0
    ] / true - 1


LEFT_STAR = ("x:A-o y:C-o z:D-o", oracles.star_of), ["e1", "e5", "e4"]
RIGHT_STAR = ("x:B-o y:C-o z:D-o", oracles.star_of), ["e2", "e5", "e3"]
TRIANGLE = ("x:A-D y:D-B z:B-A", oracles.triangle_of), ["e1", "e5", "e2"]
POOR, GOOD = bridge_error(*LEFT_STAR, 0.6), bridge_error(*RIGHT_STAR, 0.6)
GOOD_FEEDERS, POOR_FEEDERS = hubs_error(1e-5), hubs_error(1e-3)

QUOTES = {
    **dict(zip(("after_a_star", "at_the_end"), repaired_bridge_errors(), strict=True)),
    'errors["The poor triangle"] / errors["The good triangle"]': POOR / GOOD,
    "-good_feeders": -GOOD_FEEDERS,
    "poor_feeders": POOR_FEEDERS,
}
PRINTS = {
    "A triangle first {}": bridge_error(*LEFT_STAR, 0.9),
    "A star first {}": bridge_error(*TRIANGLE, 0.9),
    "The poor triangle {}": POOR,
    "The good triangle {}": GOOD,
    "Good feeders: {}": GOOD_FEEDERS,
    "Poor feeders: {}": POOR_FEEDERS,
}
