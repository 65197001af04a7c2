"""The form of a decision diagram: a level for each element, and where each state leads."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple, TypeAlias

from ..._core.numbers import Array as Array

#: A decision leads to an outcome, FAILED or WORKS, or to state i of the next level, which is
#: written FIRST_STATE + i. So an array that lists the two outcomes and then the next level's
#: states can be indexed with where the decisions lead.
FAILED, WORKS, FIRST_STATE = range(3)


class Level(NamedTuple):
    """The decision on one element."""

    #: The element's index in the network.
    element: int
    #: For each state of this level, where it leads if the element fails.
    on_failure: Array
    #: The same if the element works.
    on_success: Array

    @property
    def size(self) -> int:
        """The number of states."""
        return len(self.on_failure)


#: The levels from the first decision, which has one state, to the last, which leads only to
#: outcomes. If no path joins the terminals there are no levels.
Diagram: TypeAlias = Sequence[Level]


class Entrance(NamedTuple):
    """Where a node first appears, in a diagram that serves every node as the target."""

    node: Hashable
    depth: int
    #: The states of that level in which no target is chosen yet.
    unchosen: Array
    #: Their copies in which this node is the target.
    chosen: Array
