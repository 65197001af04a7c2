"""The circuit of a problem: its lines, where to draw them, and what the package makes of it."""

import functools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

from reliability.network import ExactSolver, Network, cut_set_estimate
from reliability.repairable import Rates

Place: TypeAlias = tuple[float, float]
CENTRE = "O"


class Branch(NamedTuple):
    name: str
    start: str
    end: str

    @property
    def ends(self) -> frozenset[str]:
        return frozenset((self.start, self.end))


@dataclass(frozen=True)
class Circuit:
    """Lines from a source S to a load T. A bus that can fail has the name of its node."""

    lines: tuple[Branch, ...]
    places: tuple[tuple[str, Place], ...]
    buses: tuple[str, ...] = ()
    #: The lines that a transformation has just made.
    new: tuple[str, ...] = ()

    @classmethod
    def of(cls, lines: str, **places: Place) -> "Circuit":
        """From text such as "S-A A-T S-T". The lines are numbered from 1 in that order."""
        numbered = enumerate(lines.split(), start=1)
        branches = tuple(Branch(str(number), *ends.split("-")) for number, ends in numbered)
        return cls(branches, tuple(places.items()))

    @property
    def names(self) -> list[str]:
        return [line.name for line in self.lines]

    @property
    def network(self) -> Network:
        return Network([*self.lines, *((bus, bus, None) for bus in self.buses)], "S", "T")

    def between(self, *ends: str) -> str:
        (name,) = (line.name for line in self.lines if line.ends == set(ends))
        return name

    def without(self, *names: str) -> "Circuit":
        return replace(self, lines=tuple(line for line in self.lines if line.name not in names))

    def shorted(self, name: str) -> "Circuit":
        """With this line perfect, so that its two ends are one node. Neither may be a terminal."""
        ((_, kept, gone),) = (line for line in self.lines if line.name == name)
        lines = (
            Branch(each, kept if start == gone else start, kept if end == gone else end)
            for each, start, end in self.without(name).lines
        )
        return replace(self, lines=tuple(lines))

    def sides(self, corners: Sequence[str]) -> list[str]:
        """The names of a triangle's lines, in the package's order: ab, bc, ca."""
        return [self.between(a, b) for a, b, _ in turns(corners)]

    def with_star(self, corners: Sequence[str], arms: Sequence[str]) -> "Circuit":
        """With a star in place of the triangle and of its buses."""
        xs, ys = zip(*(dict(self.places)[corner] for corner in corners), strict=True)
        star = (Branch(arm, corner, CENTRE) for arm, corner in zip(arms, corners, strict=True))
        return Circuit(
            lines=(*star, *self.without(*self.sides(corners)).lines),
            places=(*self.places, (CENTRE, (sum(xs) / 3, sum(ys) / 3))),
            buses=tuple(bus for bus in self.buses if bus not in corners),
            new=tuple(arms),
        )

    def with_triangle(self, centre: str, corners: Sequence[str]) -> "Circuit":
        """With a triangle in place of the star. Each side is named by its two corners."""
        sides = [Branch(a + b, a, b) for a, b, _ in turns(corners)]
        rest = self.without(*(self.between(centre, corner) for corner in corners))
        places = tuple(place for place in self.places if place[0] != centre)
        return Circuit((*sides, *rest.lines), places, self.buses, tuple(s.name for s in sides))

    @property
    def solver(self) -> ExactSolver:
        return _solver(self)

    @property
    def cuts(self) -> list[tuple[str, ...]]:
        return _cuts(self)

    def unreliability(self, p: Mapping[str, float]) -> float:
        """The exact Q. Values for lines that are not in the circuit are passed over."""
        return float(self.solver.unreliability({name: p[name] for name in self.names}))

    def by_the_two_rules(self, rates: Mapping[str, Rates]) -> Rates:
        """The circuit as one element. In series and parallel this is what merging gives."""
        return cut_set_estimate(self.cuts, rates)


@functools.cache
def _solver(circuit: Circuit) -> ExactSolver:
    return ExactSolver(circuit.network)


@functools.cache
def _cuts(circuit: Circuit) -> list[tuple[str, ...]]:
    return [tuple(map(str, cut)) for cut in circuit.solver.minimal_cuts()]


def turns(corners: Sequence[str]) -> list[tuple[str, str, str]]:
    a, b, c = corners
    return [(a, b, c), (b, c, a), (c, a, b)]


class Tree(NamedTuple):
    """A root, its panels, and the outputs of each."""

    panels: int
    outputs: int


class Bridge(NamedTuple):
    """A circuit that one transformation opens, and a triangle in it. Its side bc is the tie."""

    circuit: Circuit
    corners: str

    @property
    def tie(self) -> str:
        return self.circuit.between(*self.corners[1:])


_DIAMOND: dict[str, Place] = {"S": (0, 0), "A": (2.5, 1.3), "B": (2.5, -1.3), "T": (5, 0)}
PLAIN_BRIDGE = Circuit.of("S-A A-T B-T S-B A-B", **_DIAMOND)
BYPASSED_BRIDGE = Circuit.of("S-A A-T B-T S-B A-B S-C C-T", **_DIAMOND, C=(2.5, -3.1))
FED_BRIDGE = Circuit.of(
    "S-A S-A A-B A-C B-C B-T C-T", S=(0, 0), A=(1.7, 0), B=(4.2, 1.3), C=(4.2, -1.3), T=(6, 0)
)
BRIDGES = (Bridge(PLAIN_BRIDGE, "SAB"), Bridge(BYPASSED_BRIDGE, "TAB"), Bridge(FED_BRIDGE, "ABC"))

#: Circuits whose cuts no chapter lists.
MESHES = (
    Circuit.of("S-A S-B A-B A-C B-T C-T", S=(0, 1), A=(1.8, 2), B=(1.8, 0), C=(4.2, 2), T=(4.2, 0)),
    Circuit.of(
        "S-A A-B S-C A-D B-T C-D D-T",
        **{"S": (0, 2), "A": (2.4, 2), "B": (4.8, 2), "C": (0, 0), "D": (2.4, 0), "T": (4.8, 0)},
    ),
    Circuit.of(
        "S-A S-B A-B A-C B-D C-D C-T D-T",
        **{"S": (0, 1), "A": (1.6, 2), "B": (1.6, 0), "C": (3.8, 2), "D": (3.8, 0), "T": (5.4, 1)},
    ),
)
