from typing import Any

from equations import Draw, Symbols

from reliability import repairable
from reliability.network import ExactSolver, SteadyState, cut_set_estimate
from reliability.papers import kovalev_serdyuk, vasiliu
from reliability.repairable import Rates

from .common import as_typed, each, every, rare_rates, rates_and_ratios, solver
from .primer import SEVEN_LINES, THREE_FEEDERS, over_all_sets


def network_symbols(state: SteadyState) -> dict[str, Any]:
    return {
        "A": state.availability,
        "U": state.unavailability,
        "f": state.failure_frequency,
        r"\lambda": state.failure_rate,
        r"\mu": state.repair_rate,
        "u": state.failure_rate / state.repair_rate,
    }


def exactly(lines: str, rates: dict[str, Rates]) -> dict[str, Any]:
    """The symbols of the elements, and the exact solver's for their network from S to T."""
    return {
        **rates_and_ratios(rates),
        **each("A", {name: element.availability for name, element in rates.items()}),
        **each("U", {name: element.unavailability for name, element in rates.items()}),
        **network_symbols(solver(lines, "S", "T").steady_state(rates)),
    }


def overlap(x: Rates, y: Rates) -> Any:
    return repairable.parallel(x, y).failure


def pair_in_series(draw: Draw) -> Symbols:
    # Any rates at all. The pair's symbols are the exact solver's.
    return exactly("1:S-x 2:x-T", {name: Rates(draw(1, 9), draw(1, 9)) for name in "12"})


def pair_in_parallel(draw: Draw) -> Symbols:
    # Any rates at all. The pair's symbols are the exact solver's.
    return exactly("1:S-T 2:S-T", {name: Rates(draw(1, 9), draw(1, 9)) for name in "12"})


def two_rules(draw: Draw) -> Symbols:
    rates = {name: rare_rates(draw) for name in "123"}
    chain = solver("1:S-x 2:x-y 3:y-T", "S", "T").steady_state(rates)
    bundle = solver("1:S-T 2:S-T 3:S-T", "S", "T").steady_state(rates)
    failures, repairs = map(every, zip(*rates.values(), strict=True))
    exact = {r"\text{series}": Rates(*chain[3:]), r"\text{parallel}": Rates(*bundle[3:])}
    return rates_and_ratios(exact | {"i": Rates(failures, repairs)})


def rare_pair(draw: Draw) -> Symbols:
    rates = {name: rare_rates(draw) for name in "12"}
    # The pair's λ is the exact solver's.
    return exactly("1:S-T 2:S-T", rates) | {r"\langle 1, 2 \rangle": overlap(*rates.values())}


def triangle(draw: Draw) -> Symbols:
    sides = {side: rare_rates(draw) for side in ("ab", "bc", "ca")}
    arms = repairable.delta_to_star(sides["ab"], sides["bc"], sides["ca"])._asdict()
    overlaps = {
        rf"\langle {x}, {y} \rangle": overlap(sides[x], sides[y]) for x in sides for y in sides
    }
    return rates_and_ratios(sides | arms) | overlaps


def example(draw: Draw) -> Symbols:
    steps = kovalev_serdyuk.hand_reduction(as_typed(kovalev_serdyuk.RATES))
    return rates_and_ratios(steps | {r"\text{system}": steps["system"]})


def bridge_by_star(draw: Draw) -> Symbols:
    e = {name: Rates(draw(0.001, 0.009), draw(1, 9)) for name in "12345"}
    a, c, d = repairable.delta_to_star(e["1"], e["5"], e["4"])
    routes = repairable.series(c, e["2"]), repairable.series(d, e["3"])
    whole = repairable.series(a, repairable.parallel(*routes))
    return rates_and_ratios(e | {r"\text{star}": whole})


def equal_bridge(draw: Draw) -> Symbols:
    line = rare_rates(draw)
    exact = ExactSolver(vasiliu.NETWORK).steady_state(line)
    arm = repairable.delta_to_star(line, line, line).a
    symbols = {r"\lambda": line.failure, r"\mu": line.repair, "u": line.failure / line.repair}
    return symbols | rates_and_ratios({r"\text{arm}": arm, r"\text{bridge}": Rates(*exact[3:])})


def spurious_term(draw: Draw) -> Symbols:
    e = {name: Rates(draw(0.001, 0.009), draw(1, 9)) for name in "145"}
    _, at_c, at_d = repairable.delta_to_star(e["1"], e["5"], e["4"])
    return rates_and_ratios(e | {"C": at_c}) | {
        r"\langle C, D \rangle": overlap(at_c, at_d),
        r"\langle 1, 4 \rangle": overlap(e["1"], e["4"]),
    }


def hub_of_equal_u(draw: Draw) -> Symbols:
    arms = as_typed({"a": Rates(1e-8, 1e-4), "b": Rates(1e-4, 1)})
    return rates_and_ratios(arms) | {r"\langle b, c \rangle": overlap(arms["b"], arms["b"])}


def bracket_symbols(network: ExactSolver, rates: dict[Any, Rates], k: int) -> Symbols:
    failures, repairs = map(every, zip(*rates.values(), strict=True))
    return {
        **rates_and_ratios(rates | {"i": Rates(failures, repairs)}),
        "k": k,
        "A_i": every(each.availability for each in rates.values()),
        r"\lambda": network.steady_state(rates).failure_rate,
        r"\lambda_\text{cuts}": cut_set_estimate(network.minimal_cuts(k), rates).failure,
        r"\lambda_\text{rest}": sum(failures) * over_all_sets(failures / repairs, k),
    }


def any_mesh(draw: Draw) -> Symbols:
    # λ and the cuts are the exact solver's, for very unequal rates.
    repairs = {name: 10 ** draw(-3, 1) for name in "1234567"}
    rates = {name: Rates(mu * 10 ** draw(-5, -2), mu) for name, mu in repairs.items()}
    return bracket_symbols(SEVEN_LINES, rates, k=2)


def seven_lines(draw: Draw) -> Symbols:
    # λ and the cuts are the exact solver's.
    return bracket_symbols(SEVEN_LINES, as_typed(dict.fromkeys("1234567", Rates(1e-3, 0.1))), k=3)


def three_feeders(draw: Draw) -> Symbols:
    # λ and the cuts are the exact solver's.
    return bracket_symbols(THREE_FEEDERS, as_typed(dict.fromkeys("1234567", Rates(1e-3, 0.1))), k=3)


def bridge_by_hand(draw: Draw) -> Symbols:
    rates = as_typed(dict.fromkeys(vasiliu.NETWORK.names, Rates(1e-4, 0.1)))
    exact = ExactSolver(vasiliu.NETWORK).steady_state(rates)
    return rates_and_ratios({r"\text{bridge}": Rates(*exact[3:])})


def misprinted_46(draw: Draw) -> Symbols:
    rates = as_typed(kovalev_serdyuk.RATES)
    misprint = Rates(rates["46"].failure / 10, rates["46"].repair)
    ours = kovalev_serdyuk.hand_reduction(rates | {"46": misprint})
    return rates_and_ratios(kovalev_serdyuk.hand_reduction(rates)) | {
        rf"\lambda_{{{arm}}}^\text{{ours}}": ours[arm].failure for arm in ("65", "66", "67")
    }


def sea_cables(draw: Draw) -> Symbols:
    cable, tie, line = Rates(1e-6, 1e-3), Rates(0.1, 10), Rates(1e-6, 0.1)
    rates = as_typed({"e1": cable, "e4": cable, "e5": tie, "e2": line, "e3": line})
    # λ and the cuts are the exact solver's.
    return bracket_symbols(ExactSolver(vasiliu.NETWORK), rates, k=3)
