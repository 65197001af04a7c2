"""A guaranteed interval for a network that is too wide to solve.

The reliability can only fall when an element is removed, and only rise when one is made perfect.
So keep a few elements, and solve exactly twice: with the rest gone, and with the rest perfect.
That holds whatever is kept. The choice decides only how narrow the interval is.

What is kept starts as one path, and grows by a path or a few in each round. The last solution
shows which kept elements it hangs on, and a new path is the cheapest way round those.

The budget has no say in that sequence, except where it stops, and each end of the interval is the
best so far. So a larger budget never widens it.
"""

import math
import sys
from collections.abc import Hashable, Mapping, Sequence
from contextlib import suppress
from itertools import pairwise

import networkx as nx

from ..._core.chance import Chance
from ..._core.messages import Progress
from .._model import Element, Network, Place, by_place, nodes_in, nodes_of, on_some_path
from .._values import Checked, Values, checked
from .evaluate import both_outcomes, importances
from .sweep import MAX_STATES, TooLargeError, build_diagram, check_budget

# Divides the solver's budget, since the bounds evaluate each state for the importances too.
_BUDGET_DIVISOR = 4
_CERTAIN, _IMPOSSIBLE = Chance(1.0, 0.0), Chance(0.0, 1.0)
# Ends that agree this well, relatively, are not worth another round.
_SETTLED = 1e-12
# The roundings that one element can cost, in its own value and in its level of a diagram.
_ROUNDINGS = 4
# Each round keeps this share more at least, so that the rounds are few.
_LEAST_GROWTH = 0.1
# If no new path is worth its price, the price is divided by this.
_PRICE_CUT = 4
_MOST_PRICE_CUTS = 20


def bounds(
    network: Network,
    values: Values,
    max_states: int = MAX_STATES // _BUDGET_DIVISOR,
    *,
    progress: Progress | None = None,
) -> tuple[Chance, Chance]:
    """A lower and an upper bound on the reliability of any network, however large.

    The elements that matter most are solved exactly, once with the rest removed and once with the
    rest made perfect. The interval is narrow where a few likely cuts make up the unreliability, as
    in a power grid, and can be wide where elements are poor. It allows for rounding. With repair it
    bounds the availability, but nothing here bounds the failure rate.

    :param values: as for :meth:`ExactSolver.reliability`, but one number for each value.
    :param max_states: the budget of states for all the exact solutions together, by default a
        quarter of the exact solver's. A larger one never widens the interval.
    :param progress: called with the states spent so far, and the budget.
    :returns: two :class:`Chance` in floats. The lower has the larger unreliability.
    :raises ValueError: for an impossible value, an array or a symbol.

    >>> grid = Network.from_graph(nx.grid_2d_graph(20, 20), (0, 0), (19, 19))
    >>> lower, upper = bounds(grid, 0.99, max_states=50_000)
    >>> print(f"{upper.unreliability:.3e} to {lower.unreliability:.3e}")
    2.040e-04 to 2.040e-04
    """
    check_budget(max_states)
    return _bounds(network, checked(network, values, chances_only=True), max_states, progress)


def bounds_past_budget(
    network: Network, given: Checked, solver_budget: int, progress: Progress | None
) -> tuple[Chance, Chance]:
    """The bounds that stand in for an exact answer, in about the time that it was allowed."""
    return _bounds(network, given, max(1, solver_budget // _BUDGET_DIVISOR), progress)


def _bounds(
    network: Network, given: Checked, max_states: int, progress: Progress | None
) -> tuple[Chance, Chance]:
    chances = dict(zip(network.elements, given.in_floats().chances, strict=True))
    useful = sorted(on_some_path(network), key=lambda element: repr(element.name))
    if not useful:
        return _IMPOSSIBLE, _IMPOSSIBLE
    lower, upper = _narrowed(
        network, {each: chances[each] for each in useful}, max_states, progress
    )
    rounding = _ROUNDINGS * len(useful) * sys.float_info.epsilon
    lower, upper = _shifted(lower, -rounding), _shifted(upper, rounding)
    # A chance that is too small for a double has come out as 0, which is no upper limit.
    if not lower.unreliability and _merge_perfect(network, chances):
        lower = Chance(1 - sys.float_info.epsilon, sys.float_info.min)
    if not upper.reliability and all(chances[element].reliability for element in useful):
        upper = Chance(sys.float_info.min, 1 - sys.float_info.epsilon)
    return lower, upper


def _narrowed(
    network: Network, chances: Mapping[Element, Chance], budget: int, progress: Progress | None
) -> tuple[Chance, Chance]:
    """The best bounds that were reached when they met, or when the budget ran out."""
    lower, upper, states_left = _IMPOSSIBLE, _CERTAIN, budget
    paths = _Paths(network, chances)
    paths.extend({}, price=1)
    with suppress(TooLargeError):
        while True:
            kept = {element: chances[element] for element in paths.kept()}
            (p, q), risks, states_left = _solved(network, kept, states_left)
            lower = Chance(max(p, lower.reliability), min(q, lower.unreliability))
            is_whole = len(kept) == len(chances)
            if not is_whole:
                rest_perfect = dict.fromkeys(chances, _CERTAIN) | kept
                (p, q), true_risks, states_left = _solved(network, rest_perfect, states_left)
            upper = Chance(min(p, upper.reliability), max(q, upper.unreliability))
            if progress:
                progress(budget - states_left, budget)

            ends = list(zip(lower, upper, strict=True))
            if is_whole or all(math.isclose(*pair, rel_tol=_SETTLED) for pair in ends):
                break
            # A risk that remains with the rest perfect is the network's own: no new path lowers it.
            mendable = {e: max(0, risk - true_risks.get(e, 0)) for e, risk in risks.items()}
            # A new element's price is the gap between the bounds, shared among those kept.
            gap = max(abs(x - y) for x, y in ends)
            paths.extend(mendable, price=min(gap, sum(mendable.values())) / len(kept))
    return lower, upper


def _solved(
    network: Network, chances: Mapping[Element, Chance], budget: int
) -> tuple[Chance, dict[Element, float], int]:
    """The answer for these elements alone, each one's risk, and what is left of the budget.

    An element's risk is the probability that it has failed, and that its repair would do.
    """
    merged = _merge_perfect(network, chances)
    if merged is None:
        return _CERTAIN, {}, budget
    diagram = build_diagram(merged, budget)
    by_name = {element.name: element for element in chances}
    elements = [by_name[name] for name in merged.names]
    values = [chances[element] for element in elements]
    found = zip(elements, values, importances(diagram, values), strict=True)
    risks = {element: q * importance for element, (_, q), importance in found}
    return both_outcomes(diagram, values), risks, budget - sum(level.size for level in diagram)


def _shifted(chance: Chance, share: float) -> Chance:
    """Raise the reliability and lower the unreliability, each by a share of itself."""
    p, q = chance
    return Chance(min(1.0, p * (1 + share)), min(1.0, q * (1 - share))) if p and q else chance


class _Paths:
    """The places that are kept, and the choice of more."""

    def __init__(self, network: Network, chances: Mapping[Element, Chance]) -> None:
        self._elements_at = by_place(chances)
        self._weakness = {
            place: _weakness([chances[element].unreliability for element in elements], place)
            for place, elements in self._elements_at.items()
        }
        # What it costs a path to pass each kept place.
        self._cost: dict[Place, float] = {}

        # Paths start at one extra node, which is joined to every source.
        self._start, self._target = object(), network.target
        self._graph = nx.from_edgelist(nodes_of(line) for line in chances if line.end is not None)
        sources = [node for node in sorted(network.sources, key=repr) if node in self._graph]
        self._graph.add_edges_from((self._start, node) for node in sources)
        for u, v, edge in self._graph.edges(data=True):
            edge["places"] = self._places_along([u, v])

    def kept(self) -> list[Element]:
        return [element for place in self._cost for element in self._elements_at[place]]

    def extend(self, risks: Mapping[Element, float], price: float) -> None:
        """Keep more paths, each the cheapest if a kept place costs its risk, and a new one a price.

        A path must cross every cut of what is kept. Either it pays for an element of the cut,
        whose risk includes the cut's probability, or it buys a way round. So it mends just those
        cuts that are worth the price.
        """
        for place in self._cost:
            self._cost[place] = max(risks.get(element, 0) for element in self._elements_at[place])
        before = len(self._cost)
        riskiest = max(
            (p for p in self._cost if len(p) == 2), key=self._cost.__getitem__, default=None
        )

        price_cuts = 0
        while len(self._cost) <= before * (1 + _LEAST_GROWTH) and price_cuts < _MOST_PRICE_CUTS:
            if not self._keep_cheapest_path(self._start, self._target, price):
                price, price_cuts = price / _PRICE_CUT, price_cuts + 1
        # No cheapest path takes the middle of a bridge, but a way round one of its lines does.
        if riskiest:
            self._cost[riskiest] = 1
            start, end = sorted(riskiest, key=repr)
            self._keep_cheapest_path(start, end, price)
        # Lines between kept nodes let the paths stand in for each other, at little more cost.
        nodes = set().union(*self._cost)
        self._cost |= {place: 0 for place in self._elements_at if place <= nodes}
        if len(self._cost) == before:  # no one path helps, so only the whole is left to try
            self._cost = dict.fromkeys(self._elements_at, 0)

    def _keep_cheapest_path(self, start: Hashable, end: Hashable, price: float) -> bool:
        """Returns whether any of it is new."""

        def cost(u: Hashable, v: Hashable, edge: Mapping[str, list[Place]]) -> float:
            # A path meets a node on two of its lines, and pays half on each.
            return sum(
                self._cost.get(place, price * self._weakness[place]) * len(place) / 2
                for place in edge["places"]
            )

        _, path = nx.bidirectional_dijkstra(self._graph, start, end, weight=cost)
        new = [place for place in self._places_along(path) if place not in self._cost]
        # At twice their price, the next path does not simply follow this one.
        self._cost |= {place: 2 * price * self._weakness[place] for place in new}
        return bool(new)

    def _places_along(self, path: Sequence[Hashable]) -> list[Place]:
        places = map(frozenset, [*pairwise(path), *([node] for node in path)])
        return [place for place in places if place in self._elements_at]


def _weakness(unreliabilities: Sequence[float], place: Place) -> float:
    """The factor on a new place's price: 1 at q = 0.001, less if better, and 30 at the worst."""
    q = math.prod(unreliabilities) if len(place) == 2 else max(unreliabilities)
    nines = -math.log10(max(q, sys.float_info.min))
    return 3 / max(nines, 0.1)


def _merge_perfect(network: Network, chances: Mapping[Element, Chance]) -> Network | None:
    """These elements, with the ends of perfect lines merged. None if the terminals merge."""
    perfect = {element for element, (_, q) in chances.items() if not q}
    failing_nodes = {bus.start for bus in chances if bus.end is None and bus not in perfect}
    # A line at a failing node must stay: merged, its other end would fail with that node.
    graph = nx.from_edgelist(
        nodes_of(line)
        for line in chances
        if line in perfect and line.end is not None and failing_nodes.isdisjoint(nodes_of(line))
    )
    merged = {node: node for node in network.nodes}
    for group in nx.connected_components(graph):
        merged |= dict.fromkeys(group, min(group, key=repr))

    rows = []
    for name, start, end in chances:
        if end is None and start in failing_nodes:
            rows.append(Element(name, start))
        elif end is not None and merged[start] != merged[end]:
            rows.append(Element(name, merged[start], merged[end]))
    sources, target = [merged[node] for node in network.sources], merged[network.target]
    if target in sources:
        return None
    nodes = nodes_in(rows)
    return Network(rows, [node for node in sources if node in nodes], target)
