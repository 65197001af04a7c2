"""Building the decision diagram, by a sweep that decides one element a level.

The *frontier* is the nodes, terminals apart, that have some of their elements decided and some
not. Only through them can the past affect the future. So a state is a label for each frontier
node, which tells whether it is joined to the source, joined to the target, failed, or in a
group with other frontier nodes. Of several sources, one that can fail is no terminal, but a
frontier node that starts out joined to the source.

The states of a level are the columns of one array, with a row for each frontier node:

    row 0, node A    SOURCE    group 0    group 0
    row 1, node B    SOURCE    group 0    group 1
    row 2, node C    group 2   TARGET     group 1

A group bears the number of its top row, so equal states have equal columns. The node that
leaves the frontier last is on top. So nodes leave from the bottom, and no group loses the row
that it is named after while it still has another.
"""

import bisect
from collections.abc import Hashable, Iterator, Mapping, Sequence

import numpy as np

from ..._core.messages import Progress
from .._model import Element, Network, Sources, nodes_of, on_some_path, sources_among
from .diagram import FAILED, FIRST_STATE, WORKS, Array, Diagram, Entrance, Level
from .order import frontiers, sweep_order

#: The exact solver's default budget of states, summed over the levels of its diagram.
MAX_STATES = 40_000_000

# One level may hold a tenth of the budget, which bounds the memory of a single step.
_LEVEL_SHARE = 10
# The labels. The group whose top row is r has the label _FIRST_GROUP + r. When two labels meet
# the lower one wins, which keeps a terminal's label and otherwise that of the top row.
_SOURCE, _TARGET, _DEAD, _FIRST_GROUP = range(4)
# A label must fit in a byte, even after the next line has brought two more nodes. This is only
# a safeguard: the states of a far narrower frontier would already fill any memory.
_MAX_FRONTIER = 255 - _FIRST_GROUP - 2
# Where a successor leads until it turns out to be an outcome or is given its state's number.
_UNDECIDED = -1
# The bits of an int64 beside its sign.
_KEY_BITS = 63


class TooLargeError(ValueError):
    """The exact solver would need more states than its budget allows."""


def check_budget(max_states: int) -> None:
    if not max_states >= 1:
        raise ValueError(f"max_states must be at least 1, not {max_states!r}")


def _keys(states: Array, bits: int) -> Array:
    """For each column an integer of at most so many bits, equal just where the columns are.

    The labels of a column are the digits of its key.
    """
    count = states.shape[1]
    keys = np.zeros(count, dtype=np.int64)
    limit = 1  # every key is below this
    for row, labels in enumerate(states):
        base = _FIRST_GROUP + row + 1  # a node's group is never named after a row below it
        if limit * base >= 1 << bits:
            # No room for another digit. The keys' ranks tell the columns apart just as well.
            _, keys = np.unique(keys, return_inverse=True)
            limit = count
        keys *= base
        keys += labels
        limit *= base
    return keys


def distinct_states(states: Array) -> tuple[Array, Array]:
    """The different columns, and for each given column the index of its like among them.

    This is ``np.unique(states, axis=1, return_inverse=True)``, written for speed.
    """
    count = states.shape[1]
    index_bits = count.bit_length()
    keys = _keys(states, _KEY_BITS - index_bits)

    # Each key carries its column's index in its low bits. A plain sort then tells where each
    # key came from, several times faster than argsort does.
    keys <<= index_bits
    keys |= np.arange(count)
    keys.sort()
    columns = keys & ((1 << index_bits) - 1)
    keys >>= index_bits

    # Equal keys are now neighbours, and each run of them is one state.
    starts_run = np.ones(count, dtype=bool)
    np.not_equal(keys[1:], keys[:-1], out=starts_run[1:])
    state_of_column = np.empty(count, dtype=np.int32)
    state_of_column[columns] = starts_run.cumsum(dtype=np.int32) - 1
    return states.take(columns[starts_run], axis=1), state_of_column


def _has(states: Array, label: int) -> Array:
    return np.asarray((states == label).any(axis=0))


class _Sweep:
    """The frontier and its states, as they move from one level to the next."""

    def __init__(
        self, elements: Sequence[Element], sources: Sources, target: Hashable | None = None
    ) -> None:
        # Several sources stay apart: as one node they would pull distant lines into the frontier.
        every_source = sources.joined + sources.failing
        first = min(every_source, key=repr)
        self._order = sweep_order(elements, first, first if target is None else target)
        self._target = target
        self._terminals = dict.fromkeys(sources.joined, _SOURCE)
        if target is not None:
            self._terminals[target] = _TARGET
        self._failing_sources = set(sources.failing)
        self._last_step = {
            node: step for step, element in enumerate(self._order) for node in nodes_of(element)
        }
        self._last_step_of_sources = max(self._last_step[node] for node in every_source)
        #: The node of each row.
        self.frontier: list[Hashable] = []
        # At the start there is one state, with nothing to record.
        self._states: Array = np.zeros((0, 1), dtype=np.uint8)

    @property
    def state_count(self) -> int:
        return int(self._states.shape[1])

    def diagram(
        self, index: Mapping[Hashable, int], max_states: int, progress: Progress | None = None
    ) -> Diagram:
        """Sweep from end to end, within the budget. ``index`` numbers the elements by name."""

        def require_room(step: int, in_level: int, in_all: int) -> None:
            if in_all > max_states or in_level * _LEVEL_SHARE > max_states:
                raise TooLargeError(
                    f"the network is too wide for the exact solver's budget of {max_states:,} "
                    f"states (reached at element {step + 1} of {len(self._order)})"
                )

        for step, fewest in enumerate(self._fewest_states()):
            require_room(step, fewest, fewest)

        levels, states_so_far = [], 0
        for step, element in enumerate(self._order):
            states_so_far += self.state_count
            require_room(step, self.state_count, states_so_far)
            if len(self.frontier) > _MAX_FRONTIER:
                raise TooLargeError(
                    "the network is too wide for the exact solver, whatever its budget: "
                    f"it would have to follow over {_MAX_FRONTIER} nodes at once"
                )
            levels.append(Level(index[element.name], *self._decide(step, element)))
            if progress:
                progress(step + 1, len(self._order))
        return levels

    def _decide(self, step: int, element: Element) -> tuple[Array, Array]:
        """Move on a level. Returns where each state led if the element failed, and if it worked."""
        for node in nodes_of(element):
            if node not in self._terminals and node not in self.frontier:
                self._enter(node, step)

        # Each state has two successors: in the left half the element has failed, and in the
        # right half it works. Both begin as copies, and the halves are views that change them.
        count = self.state_count
        successors = np.concatenate([self._states, self._states], axis=1)
        if_failed, if_working = successors[:, :count], successors[:, count:]
        leads_to = np.full(2 * count, _UNDECIDED, dtype=np.int32)
        on_failure, on_success = leads_to[:count], leads_to[count:]

        if element.end is not None:
            joins_terminals = self._join(element.start, element.end, if_working)
            on_success[joins_terminals] = WORKS
        elif element.start in self._terminals:
            on_failure[:] = FAILED
        else:
            # A node is decided before its lines, so it is in no group yet.
            if_failed[self.frontier.index(element.start)] = _DEAD

        # Nodes with nothing left to decide leave. They are the bottom rows.
        while self.frontier and self._last_step[self.frontier[-1]] == step:
            self.frontier.pop()
        successors = successors[: len(self.frontier)]

        # A terminal with no line of its own left is cut off unless a frontier node is joined to it.
        cut_off = self._has_lost_the_target(step, successors)
        if self._last_step_of_sources <= step:
            cut_off |= ~_has(successors, _SOURCE)
        leads_to[cut_off & (leads_to == _UNDECIDED)] = FAILED

        undecided = leads_to == _UNDECIDED
        del if_failed, if_working  # these views would keep all successors in memory
        successors = successors.compress(undecided, axis=1)
        self._states, state_of_successor = distinct_states(successors)
        leads_to[undecided] = FIRST_STATE + state_of_successor
        return on_failure, on_success

    def _has_lost_the_target(self, step: int, successors: Array) -> Array | bool:
        return self._last_step[self._target] <= step and ~_has(successors, _TARGET)

    def _enter(self, node: Hashable, step: int) -> None:
        """Give a node its row, in which it is a source or else a group by itself in every state."""

        def latest_first(node: Hashable) -> int:
            return -self._last_step[node]

        row = bisect.bisect(self.frontier, latest_first(node), key=latest_first)
        self.frontier.insert(row, node)
        own_label = _FIRST_GROUP + row
        # The rows from here on move down by one, so the groups named after them count one up.
        moves_down = self._states >= own_label
        renamed = self._states + moves_down  # True adds 1, and False 0
        label = _SOURCE if node in self._failing_sources else own_label
        alone = np.full((1, self.state_count), label, dtype=np.uint8)
        self._states = np.concatenate([renamed[:row], alone, renamed[row:]])

    def _labels(self, node: Hashable) -> Array:
        """The node's label in each state."""
        if node in self._terminals:
            return np.full(self.state_count, self._terminals[node], dtype=np.uint8)
        return np.asarray(self._states[self.frontier.index(node)])

    def _join(self, start: Hashable, end: Hashable, successors: Array) -> Array:
        """Merge the groups of a working line's ends in the successors, in place.

        Returns the states in which that joins the source to the target.
        """
        at_start, at_end = self._labels(start), self._labels(end)
        kept = np.minimum(at_start, at_end)
        # A line that ends at a failed node joins nothing: its label is replaced by itself.
        is_useless = (at_start == _DEAD) | (at_end == _DEAD)
        replaced = np.where(is_useless, kept, np.maximum(at_start, at_end))
        # Wherever the replaced label stands, it is lowered to the kept one. As a factor True is 1
        # and False is 0, so this is np.where(is_replaced, kept, successors), done in place.
        is_replaced = self._states == replaced
        successors -= is_replaced * (replaced - kept)
        return np.asarray((kept == _SOURCE) & (replaced == _TARGET))

    def _fewest_states(self) -> Iterator[int]:
        """After each decision, a number that the states are sure to reach, without building them.

        The decided lines hang together. So each frontier node can be joined to those before it or
        not, which doubles the states. A few nodes may have no such choice: two that keep the
        terminals' labels alive, and two that have entered with their own element and no line yet.
        """
        terminals = {*self._terminals, *self._failing_sources}
        for frontier in frontiers([nodes_of(element) for element in self._order]):
            yield 1 << max(0, len(frontier - terminals) - 4)


class EveryNodeSweep(_Sweep):
    """A sweep with no target. When a node enters, states split off in which it is the target."""

    def __init__(self, elements: Sequence[Element], sources: Sources) -> None:
        super().__init__(elements, sources)
        self.entrances: list[Entrance] = []

    def _enter(self, node: Hashable, step: int) -> None:
        super()._enter(node, step)
        if node not in self._failing_sources:
            unchosen = np.flatnonzero(~_has(self._states, _TARGET))
            copies = self._states[:, unchosen]
            copies[self.frontier.index(node)] = _TARGET
            chosen = self.state_count + np.arange(len(unchosen))
            self.entrances.append(Entrance(node, step, unchosen, chosen))
            self._states = np.concatenate([self._states, copies], axis=1)

    def _has_lost_the_target(self, step: int, successors: Array) -> Array | bool:
        return np.asarray(np.tile(_has(self._states, _TARGET), 2) & ~_has(successors, _TARGET))


def build_diagram(network: Network, max_states: int, progress: Progress | None = None) -> Diagram:
    """The network's diagram, which is empty if no path joins the terminals."""
    useful = on_some_path(network)
    if not useful:
        return []
    index = {name: i for i, name in enumerate(network.names)}
    sweep = _Sweep(useful, sources_among(network, useful), network.target)
    return sweep.diagram(index, max_states, progress)
