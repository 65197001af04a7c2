"""Count the working outputs of a small tree with a generating function."""

import itertools
import math
from collections import Counter

from reliability.branching import BranchingSystem

from ..circuits import Tree
from ..problem import HOURS_A_YEAR, Column, Kind, Pick, Problem, Question, symbols
from ..working import Working

#: Each tree, and the outputs that its plant needs.
SHAPES = ((Tree(2, 2), 3), (Tree(2, 3), 4), (Tree(3, 2), 3))
RATE = Column("λ", "Failure rate λ (per million hours)")


def product(count: int, powers: dict[str, int]) -> str:
    """Such as "2 × c_0 × c_1^2"."""
    factors = [symbol if n == 1 else f"{symbol}^{n}" for symbol, n in powers.items() if n]
    return " × ".join([str(count), *factors] if count > 1 else factors)


def working(tree: Tree, k: int, given: dict[str, float], years: float) -> Working:
    work = Working(given)
    work.let("t", f"8760 × {years:g}", "in hours")
    work.let("p_0", "exp(−λ_root × t / 10^6)", "the root")
    work.let("p_1", "exp(−λ_panel × t / 10^6)", "a panel")
    work.let("p_2", "exp(−t^2 / (2 × σ^2))", "an output")
    work.let("q_2", "1 − p_2")
    work.say(
        f"A panel has G_1 = q_1 + p_1 (q_2 + p_2 z)^{tree.outputs}. Multiply out, and write c_x "
        "for the chance that it delivers x outputs."
    )
    for x in range(tree.outputs + 1):
        term = product(math.comb(tree.outputs, x), {"p_1": 1, "p_2": x, "q_2": tree.outputs - x})
        work.let(f"c_{x}", term if x else f"1 − p_1 + {term}")
    work.say(f"The root has G_0 = q_0 + p_0 G_1^{tree.panels}. Collect each power of z below {k}.")
    deliveries = itertools.product(range(tree.outputs + 1), repeat=tree.panels)
    orders = Counter(tuple(sorted(each)) for each in deliveries)
    for x in range(k):
        terms = [
            product(count, Counter(f"c_{delivered}" for delivered in each))
            for each, count in orders.items()
            if sum(each) == x
        ]
        alive = f"p_0 × ({' + '.join(terms)})" if len(terms) > 1 else f"p_0 × {terms[0]}"
        work.let(f"P({x})", alive if x else f"1 − p_0 + {alive}")
    work.let("Q", " + ".join(f"P({x})" for x in range(k)))
    return work


def pose(shape: tuple[Tree, int], pick: Pick) -> Problem:
    tree, k = shape
    data = {RATE: {"root": pick(1, 4), "panel": pick(6, 20)}}
    sigma, years = pick(16_000, 30_000), pick(1, 2)
    root, panel = (rate / 1e6 for rate in data[RATE].values())
    t, system = years * HOURS_A_YEAR, BranchingSystem(tree, (root, panel), sigma)

    # Each wrong tree, and the time at which it is judged.
    mistakes = {
        "That leaves out the root.": (BranchingSystem(tree, (0, panel), sigma), t),
        "That gives each output a panel of its own. Those of one panel fail together.": (
            BranchingSystem((system.outputs, 1), (root, panel), sigma),
            t,
        ),
        "That forgets the 2 in the outputs' law, exp(−t²/2σ²).": (
            BranchingSystem(tree, (root, panel), sigma / math.sqrt(2)),
            t,
        ),
        "That takes the years for hours. A year has 8760 hours.": (system, years),
    }

    def fewer_than(needed: int) -> tuple[float, dict[str, float]]:
        slips = {why: x.failure_probability(needed, at) for why, (x, at) in mistakes.items()}
        return system.failure_probability(needed, t), slips

    (none, none_slips), (too_few, slips) = fewer_than(1), fewer_than(k)
    slips[f"That counts exactly {k} outputs as a failure, but {k} are enough."] = (
        system.failure_probability(k + 1, t)
    )
    questions = [
        Question("The chance that no output works", "P(0)", none, slips=none_slips),
        Question("The chance Q that the plant has stopped", "Q", too_few, slips=slips),
    ]
    statement = (
        f"A root feeds {tree.panels} panels, each with {tree.outputs} outputs, and nothing is "
        "repaired. The root and the panels fail at constant rates. The outputs age by the Rayleigh "
        f"law, with σ = {sigma:,.0f} hours. The plant needs {k} outputs. How does it stand after "
        f"{years:.1f} years?"
    )
    work = working(tree, k, symbols(data) | {"σ": sigma}, years)
    return Problem(statement, tree, data, questions, work)


KIND = Kind(
    name="trees",
    title="A tree that grows old",
    chapters=["sydor"],
    reading={
        "counting with a polynomial": "sydor.html#counting-with-a-polynomial",
        "the chance of too few": "sydor.html#will-there-be-enough",
    },
    hint="Put the time in hours. The root and a panel survive with p = exp(−λt), and an output "
    "with p = exp(−t²/2σ²). An output has G = q + pz, and each level above has G = q + p × (the G "
    "below)^a, for a branches. Q is the sum of the root's coefficients for too few outputs.",
    shapes=SHAPES,
    pose=pose,
)
