import itertools
import math
from collections.abc import Iterator, Sequence
from typing import Any

import mpmath
from equations import Draw, InSum, Running, Symbols
from mpmath import mpf

from reliability.branching import BranchingSystem

from .common import RARE, choose, each, every, p_and_q

#: The elements of a small tree, each as the path to it: a root, two panels, four outputs.
ELEMENTS = [(), (0,), (1,), (0, 0), (0, 1), (1, 0), (1, 1)]
Path = tuple[int, ...]


def survivals(rates: Sequence[Any], sigma: Any, t: Any) -> list[Any]:
    """Each level's p, from the package: a chain with one element a level works if all do."""
    chains = [BranchingSystem((1,), [rate], sigma).reliability(1, t) for rate in (*rates, mpf(0))]
    return [chain / chains[-1] for chain in chains[:-1]] + chains[-1:]


def states(p: Sequence[Any]) -> Iterator[tuple[set[Path], Any]]:
    """Every set of working elements of the small tree, with its probability."""
    for flags in itertools.product((False, True), repeat=len(ELEMENTS)):
        working = set(itertools.compress(ELEMENTS, flags))
        yield working, math.prod(p[len(e)] if e in working else 1 - p[len(e)] for e in ELEMENTS)


def delivered(working: set[Path], top: Path = ()) -> int:
    """How many outputs an element of the small tree supplies."""
    if top not in working:
        return 0
    return 1 if len(top) == 2 else sum(delivered(working, (*top, child)) for child in (0, 1))


def lifetimes(draw: Draw) -> Symbols:
    rate, sigma, t = draw(0.1, 2), draw(0.5, 2), draw(0.1, 2)
    equipment, output = survivals([rate], sigma, t)
    return {
        "t": t,
        r"\sigma": sigma,
        r"\lambda_l": rate,
        "p_l": equipment,
        "p_n": output,
    }


def small_tree(draw: Draw) -> Symbols:
    p, z = [draw(0, 1) for _ in range(3)], draw(0, 2)
    # Each G is a sum over the 128 states of a tree with two panels of two outputs.
    G = [
        sum(weight * z ** delivered(working, top) for working, weight in states(p))
        for top in [(), (0,), (0, 0)]
    ]
    return {
        **p_and_q({**dict(enumerate(p)), "n": p[2], "l": every(p[:2])}),
        **each("G", {**dict(enumerate(G)), "n": G[2], "l": every(G[:2]), "l+1": every(G[1:])}),
        "z": z,
        "a_{l+1}": 2,
    }


def coins(draw: Draw) -> Symbols:
    half, z = mpf("0.5"), draw(0, 2)
    # Sums over the 128 states of a tree with two panels of two outputs.
    weighted = list(states([1, half, half]))
    G = [sum(w * z ** delivered(s, top) for s, w in weighted) for top in [(), (0,), (0, 0)]]
    at_least_two = sum(w for s, w in weighted if delivered(s) >= 2)
    return each("G", dict(enumerate(G))) | {"z": z, r"\Pr(x \ge 2)": at_least_two}


def small_example(draw: Draw) -> Symbols:
    z, weighted = draw(0, 2), list(states([1, mpf("0.9"), mpf("0.8")]))
    # Sums over the 128 states of a tree with two panels of two outputs.
    G = [sum(w * z ** delivered(s, top) for s, w in weighted) for top in [(), (0,), (0, 0)]]
    return each("G", dict(enumerate(G))) | {
        "z": z,
        "P(#)": lambda x: sum(w for s, w in weighted if delivered(s) == x),
        "Q": sum(w for s, w in weighted if delivered(s) < 2),
    }


def example(draw: Draw) -> Symbols:
    shape, year = (2, 3, 4), mpf(8760)
    rates, sigma = [mpf("1e-6"), mpf("5e-6"), mpf("1e-5")], mpf(20_000)
    p = survivals(rates, sigma, year)
    tree = BranchingSystem(shape, rates, sigma)
    # The part of the tree below a level is a tree too.
    nothing = [BranchingSystem(shape[n:], rates[n:], sigma).distribution(year)[0] for n in range(3)]
    return {
        **p_and_q(dict(enumerate(p))),
        **{f"G_{level}(0)": value for level, value in enumerate([*nothing, 1 - p[3]])},
        "Q": tree.failure_probability(18, year),
        "f": tree.failure_frequency(18, year),
        r"\lambda": tree.failure_rate(18, year),
    }


def nested_sums(draw: Draw) -> Symbols:
    rates, sigma, t = [draw(0.1, 1) for _ in range(3)], draw(1, 2), draw(0.1, 1)
    p, a, k = survivals(rates, sigma, t), {1: 3, 2: 2, 3: 2}, 7
    tree = BranchingSystem(list(a.values()), rates, sigma)

    def fewest(level: int, sums: Running) -> int:
        each_has = math.prod(a[below] for below in a if below > level)
        return next(y for y in itertools.count() if y * each_has >= sums.get(("x",), k))

    def binomial(level: int, up: int, supplied: int) -> Any:
        return choose(supplied, up) * p[level] ** up * (1 - p[level]) ** (supplied - up)

    # P and f are from the package's generating function, which has no such sums.
    return {
        **{"a_#": a, "p_#": dict(enumerate(p)), r"\lambda_#": dict(enumerate(rates))},
        **{"x": k, "k": k, "N": tree.outputs, "t": t, r"\sigma": sigma, "y_#": InSum(fewest)},
        r"B_#(# \mid #)": binomial,
        r"\binom{#}{#}": choose,
        "P(x)": tree.distribution(t)[k],
        "f": tree.failure_frequency(k, t),
    }


def one_binomial(draw: Draw) -> Symbols:
    rate, t, x, m = draw(0.1, 1), draw(0.1, 1), 2, 6
    p = survivals([rate], 1, t)[0]

    def chance(t: Any) -> Any:
        """That x of m panels work: a tree whose root is perfect, and whose outputs are too."""
        return BranchingSystem((m, 1), [0, rate], 1 / RARE**2).distribution(t)[x]

    return {
        **{"p": p, "q": 1 - p, "x": x, "m": m, "j": every(range(m - x + 1)), r"\lambda": rate},
        r"B(x \mid m)": chance(t),
        r"\frac{dB}{dt}": mpmath.diff(chance, t, h=RARE),
    }


def measures(draw: Draw) -> Symbols:
    tree, k, t = BranchingSystem((2, 3), [draw(0.1, 1), draw(0.1, 1)], draw(1, 2)), 4, draw(0.1, 1)
    return {
        "k": k,
        "N": tree.outputs,
        "P(#)": dict(enumerate(tree.distribution(t))),
        "Q": tree.failure_probability(k, t),
        r"\frac{dQ}{dt}": mpmath.diff(lambda t: tree.failure_probability(k, t), t, h=RARE),
        "f": tree.failure_frequency(k, t),
        r"\lambda": tree.failure_rate(k, t),
    }


def critical(draw: Draw) -> Symbols:
    rates, sigma, t, k = [draw(0.1, 1), draw(0.1, 1)], draw(1, 2), draw(0.1, 1), 2
    p, hazards = survivals(rates, sigma, t), [*rates, t / sigma**2]
    weighted = list(states(p))  # all 128, of a tree with two panels of two outputs

    def decides(element: Path, given: set[Path]) -> Any:
        """The chance that the plant needs this element, if those given are sure to work."""
        cases = ((working | given, weight) for working, weight in weighted)
        return sum(w for s, w in cases if delivered(s - {element}) < k <= delivered(s | {element}))

    first = [(), (0,), (0, 0)]  # one element of each level
    return {
        "f": BranchingSystem((2, 2), rates, sigma).failure_frequency(k, t),
        "h_i": every(hazards[len(e)] for e in ELEMENTS),
        "p_i": every(p[len(e)] for e in ELEMENTS),
        "C_i": every(decides(e, set()) for e in ELEMENTS),
        "N_l": every([1, 2, 4]),
        "h_l": every(hazards),
        r"p_0 \cdots p_l": every(math.prod(p[: level + 1]) for level in range(3)),
        r"\Pr(W_l < k \le W_l + D_l)": every(decides(e, set(first[: len(e)])) for e in first),
    }


def all_needed(draw: Draw) -> Symbols:
    rates, sigma, t = [draw(0.01, 0.1) for _ in range(3)], draw(2, 4), draw(0.1, 1)
    tree = BranchingSystem((2, 3, 4), rates, sigma)
    return {
        **each(r"\lambda", dict(enumerate(rates))),
        **p_and_q(dict(enumerate(survivals(rates, sigma, t)))),
        **{"t": t, r"\sigma": sigma, "N": tree.outputs, r"\lambda": tree.failure_rate(24, t)},
        "n": 3,
        "a_#": dict(enumerate(tree.branching, start=1)),
        r"\text{mean}": tree.distribution(t) @ every(range(25)),
    }


def takeover(draw: Draw) -> Symbols:
    rates = [mpf("1e-6"), mpf("5e-6"), mpf("1e-5")]
    tree = BranchingSystem((2, 3, 4), rates, mpf(20_000))
    # The age at which the package's failure rate has doubled, found by a root finder.
    new = tree.failure_rate(24, mpf(0))
    age = mpmath.findroot(lambda t: tree.failure_rate(24, t) / new - 2, (1000, 1100))
    return each(r"\lambda", dict(enumerate(rates))) | {"t": age}
