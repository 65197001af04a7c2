import itertools
import math
from pathlib import Path

from equations import Draw, Symbols
from mpmath import mpf

from reliability.network import ExactSolver, read_network
from reliability.repairable import Rates, parallel

from .bridge import BRIDGE
from .common import as_typed, every, solver


def four_circuits(draw: Draw) -> Symbols:
    short, long = Rates(mpf("1.5"), mpf(876)), Rates(mpf(5), mpf(876))
    cut = parallel(short, short, long, long)
    return {r"\lambda_\text{cut}": cut.failure, r"r_\text{cut}": 8760 / cut.repair}


def bus_five(draw: Draw) -> Symbols:
    file = read_network(Path(__file__).parents[1] / "rbts.csv", source=["1", "2"], target="5")
    rates = as_typed(file.values)
    return {
        r"\lambda_\text{cut}": parallel(rates["L5"], rates["L8"]).failure,
        r"\lambda": ExactSolver(file.network).steady_state(rates).failure_rate,
    }


def without_the_tie(draw: Draw) -> Symbols:
    # Each Q is the exact solver's, with the tie as it is, at 0 and at 1.
    p = dict.fromkeys(BRIDGE.network.names, mpf("0.9"))
    return {
        "Q": BRIDGE.unreliability(p),
        r"Q_\text{gone}": BRIDGE.unreliability(p | {"e5": 0}),
        r"Q_\text{perfect}": BRIDGE.unreliability(p | {"e5": 1}),
    }


def importance(draw: Draw) -> Symbols:
    bridge = solver("1:A-C 2:C-B 3:D-B 4:A-D 5:C-D", "A", "B")
    rates = {name: Rates(draw(0.1, 2), draw(0.1, 2)) for name in bridge.network.names}
    p = {name: each.availability for name, each in rates.items()}

    # The frequency, by counting every passage from a working state to a failed one.
    frequency = 0
    for ups in itertools.product((0, 1), repeat=len(p)):
        state = dict(zip(p, ups, strict=True))
        if bridge.reliability(state):
            chance = math.prod(p[name] if up else 1 - p[name] for name, up in state.items())
            fatal = [name for name in state if not bridge.reliability(state | {name: 0})]
            frequency += chance * sum(rates[name].failure for name in fatal)
    return {
        "U": bridge.unreliability(p),
        r"U_\text{down}": every(bridge.unreliability(p | {name: 0}) for name in p),
        r"U_\text{up}": every(bridge.unreliability(p | {name: 1}) for name in p),
        "C_i": every(bridge.importance(p).values()),
        "A_i": every(p.values()),
        "U_i": every(each.unavailability for each in rates.values()),
        r"\lambda_i": every(each.failure for each in rates.values()),
        "f": frequency,
    }
