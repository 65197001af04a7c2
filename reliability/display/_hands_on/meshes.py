"""The book's meshes, as the reader finds them in *Reduce it yourself*."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

from ...network import Network
from ...papers import belousenko, vasiliu
from ...papers import kovalev_serdyuk as of_1985
from ...repairable import Rates
from .._layout import Positions


class Mesh(NamedTuple):
    title: str
    network: Network
    #: Far enough apart to leave room for a star in each triangle.
    positions: Positions
    values: Mapping[Hashable, float | Rates]
    #: A paper's steps, so that the page can offer them and use the paper's names.
    recipes: Sequence[Any] = ()


_BRIDGE_AT: Positions = {"A": (0, 0), "C": (2.6, 1.3), "D": (2.6, -1.3), "B": (5.2, 0)}
_HUBS_AT: Positions = {
    "A": (0, 0),
    "O1": (1.3, 1.7),
    "O2": (1.3, -1.7),
    "B": (4.6, 1.7),
    "C": (4.6, -1.7),
    "T": (7.2, 0),
}
ELEVEN_AT: Positions = {
    "S": (0, 0),
    "a": (2.4, 2),
    "b": (2.4, 0),
    "c": (2.4, -2),
    "d": (5, -1.1),
    "e": (5, 2),
    "T": (7.4, 0.45),
}
_GRID_AT: Positions = {node: (i % 3 * 2.4, i // 3 * -1.8) for i, node in enumerate("SabcdefgT")}
_GRID_LINES = ["Sa", "ab", "Sc", "ad", "be", "cd", "de", "cf", "dg", "eT", "fg", "gT"]
_GRID = Network([(str(i), *ends) for i, ends in enumerate(_GRID_LINES, 1)], "S", "T")


def _equal(title: str, network: Network, positions: Positions, value: float | Rates) -> Mesh:
    return Mesh(title, network, positions, dict.fromkeys(network.names, value))


_ORDINARY = Rates(1e-4, 0.1)
_GOOD_ENDS_AND_POOR_MIDDLE: Mapping[Hashable, Rates] = {
    name: Rates(1e-5 if name in ("1", "2", "7", "9") else 1e-3, 0.1)
    for name in belousenko.NETWORK.names
}

BRIDGE = _equal("The bridge", vasiliu.NETWORK, _BRIDGE_AT, 0.9)
MESHES = [
    BRIDGE,
    Mesh("The two hubs", belousenko.NETWORK, _HUBS_AT, belousenko.reliabilities(2000)),
    _equal("The 1985 network", of_1985.NETWORK, ELEVEN_AT, 0.9),
    _equal("A 3 × 3 grid", _GRID, _GRID_AT, 0.9),
    _equal("The bridge", vasiliu.NETWORK, _BRIDGE_AT, _ORDINARY),
    Mesh("The two hubs", belousenko.NETWORK, _HUBS_AT, _GOOD_ENDS_AND_POOR_MIDDLE),
    Mesh("The 1985 network", of_1985.NETWORK, ELEVEN_AT, of_1985.RATES, of_1985.STEPS),
    _equal("A 3 × 3 grid", _GRID, _GRID_AT, _ORDINARY),
]
