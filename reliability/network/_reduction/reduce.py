"""A reduction from start to end, and what it says of being stuck or out of its range."""

import warnings
from collections.abc import Sequence

import mpmath
import networkx as nx

from ..._core.messages import Progress, some_of, warn
from ..._core.rates import LOWEST_RATIO, RangeWarning, Rates, out_of_range
from ...nonrepairable import Bound, check_bound
from .._model import Element, Network, is_loop, on_some_path, sources_among
from .._values import Values, checked
from .arithmetic import Arithmetic, Precise, arithmetic_for, rounded
from .search import Search
from .steps import Reduction, Step
from .workbench import Workbench


def reduce(
    network: Network,
    values: Values,
    bound: Bound | None = None,
    *,
    seed: int | None = None,
    progress: Progress | None = None,
) -> Reduction:
    """Reduce a network to one element by the papers' formulas, and record each step.

    Loops and dead ends go first, then whatever is in series or in parallel. Only when nothing
    is does a triangle become a star or a star a triangle, if possible one that lets elements
    merge at once. The arithmetic is in mpmath, so the result's error is the method's own;
    :func:`solve` measures it. The order of the rows does not matter.

    A planar network without repair and with perfect nodes always reduces. Any other may get
    stuck, and then the :class:`Reduction` says why. A failing node counts in series if it has
    two lines or lies on every path, as a terminal does. With repair it can also join the arm of
    a star, if just one of its lines lies outside the triangle. No other step may touch it.
    A transformation is passed over if it has no solution, or gives a side with μ/λ below 2.

    Several sources count as one node, so a line between two of them is a loop, and it is the
    network with its sources joined that must be planar. A new element ends at one of the sources
    of those that it replaces. A source that can fail is a failing node with one more line.

    :param values: one value for all elements, or a mapping from each name to its own. If all
        are :class:`~reliability.repairable.Rates` the elements are repaired, and one
        :class:`~reliability.repairable.RangeWarning` names those with μ/λ below 100.
        Otherwise each is a reliability or a :class:`Chance`.
    :param bound: ``"lower"`` or ``"upper"`` makes every transformation err to that side, so that
        the result bounds the reliability: see :func:`~reliability.nonrepairable.delta_to_star`.
        The result is then a :class:`Chance`, and Rates stand for their availability, as nothing
        bounds λ. A failing node may count in series, but takes no part in a transformation.
    :param seed: takes the steps in another admissible order, always the same for one seed.
    :param progress: called with the elements dealt with so far, and their total.
    :raises ValueError: for an impossible value, an array or a symbol.

    >>> rows = [(1, "A", "C"), (4, "A", "D"), (5, "C", "D"), (2, "C", "B"), (3, "D", "B")]
    >>> bridge = reduce(Network(rows, "A", "B"), 0.9)
    >>> round(bridge.result.reliability, 6)
    0.978775
    >>> [step.kind for step in bridge.steps]
    ['triangle to star', 'series', 'series', 'parallel', 'series']
    >>> round(reduce(Network(rows, "A", "B"), 0.9, bound="lower").result.reliability, 6)
    0.978353
    """
    check_bound(bound)
    given = checked(network, values, chances_only=bound is not None)
    return reduce_precisely(network, arithmetic_for(network, given, bound), seed, progress)[0]


def reduce_precisely(
    network: Network, arithmetic: Arithmetic, seed: int | None, progress: Progress | None
) -> tuple[Reduction, Precise | None]:
    """The reduction, and its result before it is rounded to floats."""
    with mpmath.workprec(arithmetic.bits), warnings.catch_warnings():
        warnings.simplefilter("ignore", RangeWarning)  # one warning below stands for them all
        on_a_path = set(on_some_path(network))
        bench = Workbench(network, arithmetic, sources_among(network, on_a_path))
        parts = _drop_idle(bench, network, on_a_path)
        given = bench.valued(parts).items()
        never_repaired = some_of(e.name for e, v in given if isinstance(v, Rates) and not v.repair)
        value = reason = None
        if not parts:
            value = arithmetic.value_without_path
            if value is None:
                reason = "no path joins the terminals, so the network has no rates"
        elif never_repaired:
            reason = f"the formulas need repair rates above 0, unlike that of {never_repaired}"
        else:
            bench.lay_out(parts)
            search = Search(bench, seed, progress)
            search.run()
            parts = sorted([*bench.present_lines(), *bench.buses.values()])
            if len(parts) > 1:
                reason = _why_stuck(bench, search)
            else:
                value = bench.parts[parts[0]].value
        result = None if value is None else rounded(value)
    _warn_if_out_of_range(bench.steps)
    return Reduction(result, tuple(bench.steps), bench.valued(parts), reason), value


def _drop_idle(bench: Workbench, network: Network, on_a_path: set[Element]) -> list[int]:
    """Record the parts that lie on no path as dropped, and give the others."""
    useful, loops, dead_ends = [], [], []
    for number, part in enumerate(bench.parts):
        if part.element in on_a_path:
            useful.append(number)
        elif is_loop(part.element, network.sources):
            loops.append(number)
        else:
            dead_ends.append(number)
    if loops:
        bench.steps.append(Step("loop", "", exact=True, went=bench.valued(loops), came={}))
    if dead_ends:
        bench.steps.append(Step("dead end", "", exact=True, went=bench.valued(dead_ends), came={}))
    return useful


def _why_stuck(bench: Workbench, search: Search) -> str:
    """How the search ended, and each thing that may have stood in its way."""
    if search.gave_up:
        causes = ["the search for further steps was given up as too long"]
    else:
        causes = ["no admissible step was found that makes the network smaller"]
    if nodes := [bench.nodes[node] for node in bench.buses if bench.has_blocking_bus(node)]:
        causes.append(f"a node that can fail ({some_of(nodes)}) {bench.arithmetic.bus_rule}")
    if search.formula_refused:
        causes.append("some transformations give no usable rates")
    if not nx.is_planar(bench.graph()):
        joined = ", with its sources joined," if len(bench.sources) > 1 else ""
        causes.append(f"what remains{joined} is not planar")
    return "; ".join(causes)


def _warn_if_out_of_range(steps: Sequence[Step]) -> None:
    """Give one warning for all the Rates that went into a formula with too low a μ/λ."""
    outside = [
        element.name
        for step in steps
        if step.came  # otherwise the elements were only dropped
        for element, value in step.went.items()
        if isinstance(value, Rates) and out_of_range(value)
    ]
    if not outside:
        return
    # The reader's own elements say more than those made from them.
    made = {element.name for step in steps for element in step.came}
    own = [name for name in outside if name not in made]
    names = some_of(own) if own else f"{some_of(outside)}, which the reduction made"
    warn(
        f"μ/λ is below {LOWEST_RATIO} for {names}: "
        "the reduction uses its formulas outside their stated range",
        RangeWarning,
    )
