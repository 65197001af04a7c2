"""The exact solver, which referees every approximation in the book."""

import math
from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from ..._core.chance import Chance, Numbers, as_chances
from ..._core.labels import with_labels
from ..._core.messages import Progress, warn
from ..._core.numbers import Result, divide, survival
from ..._core.rates import Rates, as_rates, shares
from .._model import Network, as_network
from .._values import Checked, FailureRates, RepairedValues, Values, as_failure_rates, in_order
from .cuts import check_order, minimal_cuts
from .diagram import FAILED, WORKS, Diagram
from .evaluate import both_outcomes, importances, probability
from .mttf import mean_time_to_failure
from .sweep import MAX_STATES, build_diagram, check_budget


class SteadyState(NamedTuple):
    """A repaired network in the long run.

    The shares of time A and U in and out of service, the failures f per unit of time, and the
    equivalent rates λ = f/A and μ = f/U. A rate that is 0/0 is NaN.
    """

    availability: Result
    unavailability: Result
    failure_frequency: Result
    failure_rate: Result
    repair_rate: Result


class ExactSolver:
    """Exact answers for one network. Building it is the costly part; evaluating it is cheap.

    Every method takes one value for all elements, or a mapping from each element's name to its
    value. Values may be floats, arrays that broadcast, fractions, mpmath numbers or, on small
    networks, sympy expressions. A pandas ``Series`` indexed by the names is a mapping, also inside
    a ``Rates`` or a ``Chance``; one with the default index, or other labels, is a sweep: an array
    whose labels the results keep.

    The cost is linear in the network's length and exponential in its width. If no path joins the
    terminals there is a warning, and the reliability is 0.

    :param max_states: the budget of states; no single level may take over a tenth of it.
    :param progress: called with the elements decided so far, and their total.
    :raises TooLargeError: if the budget is too small.

    >>> rows = [(1, "A", "C"), (4, "A", "D"), (5, "C", "D"), (2, "C", "B"), (3, "D", "B")]
    >>> bridge = ExactSolver(Network(rows, "A", "B"))
    >>> round(bridge.reliability(0.9), 12)
    0.97848
    >>> print(f"{bridge.unreliability(Chance.of_failure(1e-9)):.9e}")
    2.000000002e-18
    >>> bridge.minimal_cuts(2)
    [(1, 4), (2, 3)]
    """

    def __init__(
        self, network: Network, *, max_states: int = MAX_STATES, progress: Progress | None = None
    ) -> None:
        check_budget(max_states)
        self.network = as_network(network)
        self._diagram = build_diagram(network, max_states, progress)
        if not self._diagram:
            warn(f"no path joins {network.source!r} to {network.target!r}")

    def _of_chances(self, find: Callable[..., Result], values: Values, *outcome: int) -> Result:
        given, _, labels = in_order(self.network, values)
        return with_labels(find(self._diagram, as_chances(given), *outcome), labels)

    def reliability(self, values: Values) -> Result:
        """The probability that the terminals are joined, accurate when tiny.

        :param values: for each element its reliability, its :class:`Chance`, or its
            :class:`~reliability.repairable.Rates`, which stand for its availability.
        """
        return self._of_chances(probability, values, WORKS)

    def unreliability(self, values: Values) -> Result:
        """The probability that they are not, accurate when tiny. See :meth:`reliability`."""
        return self._of_chances(probability, values, FAILED)

    def over_time(self, failure_rates: FailureRates, t: Numbers) -> Chance:
        """Reliability and unreliability at the times ``t``, for constant rates and no repair.

        >>> pair = ExactSolver(Network([(1, "S", "T"), (2, "S", "T")], "S", "T"))
        >>> pair.over_time(1e-4, [0, 1000]).reliability.round(4)
        array([1.    , 0.9909])
        """
        given, t, labels = in_order(self.network, failure_rates, t)
        *rates, times = as_failure_rates(given, t=t)
        chances = [Chance(*survival(rate * times)) for rate in rates]
        return Chance(*with_labels(both_outcomes(self._diagram, chances), labels))

    def mttf(self, failure_rates: FailureRates) -> Result:
        r"""The mean time to failure without repair, :math:`\int_0^\infty R\,dt`.

        It is in the inverse unit of the rates, and infinite if some path never fails. Floats
        are integrated to about twelve digits. Fractions, mpmath numbers and symbols are
        integrated term by term, for at most 20 elements.

        >>> pair = ExactSolver(Network([(1, "S", "T"), (2, "S", "T")], "S", "T"))
        >>> round(pair.mttf(1e-4), 6)
        15000.0
        """
        given, _, labels = in_order(self.network, failure_rates)
        life = mean_time_to_failure(self._diagram, as_failure_rates(given))
        return with_labels(life, labels)

    def steady_state(self, rates: RepairedValues) -> SteadyState:
        r"""The long-run behaviour when each element has its own repair crew.

        The failure frequency is :math:`f = \sum C_i A_i \lambda_i`, with :math:`C_i` from
        :meth:`importance`. Any ratio μ/λ is allowed.

        :param rates: the :class:`~reliability.repairable.Rates` of each element.

        >>> from reliability.repairable import Rates
        >>> pair = ExactSolver(Network([(1, "S", "T"), (2, "S", "T")], "S", "T"))
        >>> round(pair.steady_state(Rates(1, 99)).failure_frequency, 6)
        0.0198
        """
        given, _, labels = in_order(self.network, rates)
        return SteadyState(*with_labels(_steady_state(self._diagram, as_rates(given)), labels))

    def importance(self, values: Values) -> dict[Hashable, Result]:
        r"""Birnbaum's :math:`C_i = \partial R / \partial p_i` for each element, by name.

        It is the probability that the element alone decides whether the network works. In
        doubles its absolute error is about :math:`10^{-16}` times the smaller of the network's
        two probabilities with that element fixed; mpmath values give more digits.

        :param values: as for :meth:`reliability`.

        >>> pair = ExactSolver(Network([(1, "S", "T"), (2, "S", "T")], "S", "T"))
        >>> pair.importance({1: 0.5, 2: 0.75})
        {1: 0.25, 2: 0.5}
        """
        return dict(zip(self.network.names, self._of_chances(importances, values), strict=True))

    def minimal_cuts(self, max_order: int | None = None) -> list[tuple[Hashable, ...]]:
        """The smallest sets of elements whose failure parts the terminals, shortest first.

        Their number can grow exponentially with their order, so limit it on a large network.

        :param max_order: the most elements in a cut; ``None`` asks for all cuts.
        """
        check_order("max_order", max_order)
        found = minimal_cuts(self._diagram, max_order or len(self._diagram))
        return [tuple(self.network.names[i] for i in cut) for cut in found]


def state_of(up: Result, down: Result, frequency: Result) -> SteadyState:
    rates = (divide(frequency, share, otherwise=math.nan) for share in (up, down))
    return SteadyState(up, down, frequency, *rates)


def outages_set_off(
    importance: Sequence[Result], chances: Sequence[Chance], rates: Sequence[Rates]
) -> list[Result]:
    """For each element, how often its failure begins an outage: C·A·λ."""
    elements = zip(importance, chances, rates, strict=True)
    return [decides * up * failure for decides, (up, _), (failure, _) in elements]


def after_repair_stops(rates: Rates, moment: Result) -> Chance:
    """An element a short moment after all repair has stopped.

    A network's unavailability then grows at the speed f, its failure frequency.
    """
    up, down = shares(rates)
    newly_failed = up * rates.failure * moment
    return Chance(up - newly_failed, down + newly_failed)


def _steady_state(diagram: Diagram, rates: Sequence[Rates]) -> SteadyState:
    chances = [Chance(*shares(each)) for each in rates]
    frequency = sum(outages_set_off(importances(diagram, chances), chances, rates))
    return state_of(*both_outcomes(diagram, chances), frequency)


def exact_answer(diagram: Diagram, given: Checked) -> tuple[Chance | SteadyState, float | None]:
    """In floats, with the mean time to failure if failure rates were given."""
    chances, rates, failure_rates = given.in_floats()
    exact = _steady_state(diagram, rates) if rates else both_outcomes(diagram, chances)
    return exact, mean_time_to_failure(diagram, failure_rates) if failure_rates else None
