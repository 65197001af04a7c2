"""The stretches of working that several kinds of problem share, in the book's symbols."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence

import networkx as nx

from .circuits import Branch, Circuit, turns
from .working import Working


def listed(names: Iterable[str]) -> str:
    *first, last = names
    return f"{', '.join(first)} and {last}" if first else last


def joined(sign: str, symbol: str, names: Iterable[str]) -> str:
    """Such as "u_1 × u_2"."""
    return f" {sign} ".join(f"{symbol}_{name}" for name in names)


def _next_merge(lines: Sequence[Branch]) -> tuple[str, list[Branch], frozenset[str]]:
    """How some lines are connected, which they are, and the two nodes that they join."""
    for line in lines:
        if len(bundle := [other for other in lines if other.ends == line.ends]) > 1:
            return "parallel", bundle, line.ends
    for node in sorted({node for line in lines for node in line.ends} - {"S", "T"}):
        if len(chain := [line for line in lines if node in line.ends]) == 2:
            return "series", chain, chain[0].ends ^ chain[1].ends
    raise ValueError("the circuit does not reduce by series and parallel steps")


def _merge(
    circuit: Circuit, numbers: Iterator[int], write: Callable[[str, str, list[str], str], None]
) -> str:
    """Write each step, and give the name of the one element that is left."""
    lines = list(circuit.lines)
    while len(lines) > 1:
        how, parts, ends = _next_merge(lines)
        name, names = str(next(numbers)), [part.name for part in parts]
        write(how, name, names, f"{listed(names)} in {how}")
        lines = [line for line in lines if line not in parts] + [Branch(name, *sorted(ends))]
    return lines[0].name


def numbers_after(circuit: Circuit) -> Iterator[int]:
    """Names for merged elements."""
    return itertools.count(len(circuit.lines) + 1)


def merge(work: Working, circuit: Circuit, numbers: Iterator[int]) -> str:
    """Series and parallel steps without repair. It gives the symbol of the whole's p."""

    def write(how: str, name: str, parts: list[str], reason: str) -> None:
        all_failed = " × ".join(f"(1 − p_{part})" for part in parts)
        formula = joined("×", "p", parts) if how == "series" else f"1 − {all_failed}"
        work.let(f"p_{name}", formula, reason)

    return f"p_{_merge(circuit, numbers, write)}"


def repair_rates(work: Working, names: Iterable[str]) -> None:
    work.say("Put every rate in one unit. A year has 8760 hours, so all of these are per year.")
    for name in names:
        work.let(f"μ_{name}", f"8760 / r_{name}")
        work.let(f"u_{name}", f"λ_{name} / μ_{name}")


def two_rules(work: Working, how: str, name: str, parts: list[str], reason: str) -> None:
    """One step with repair, in "series" or in "parallel"."""
    if how == "series":
        work.let(f"λ_{name}", joined("+", "λ", parts), reason)
        work.let(f"u_{name}", joined("+", "u", parts), reason)
        work.let(f"μ_{name}", f"λ_{name} / u_{name}")
    else:
        work.let(f"μ_{name}", joined("+", "μ", parts), reason)
        work.let(f"u_{name}", joined("×", "u", parts), reason)
        work.let(f"λ_{name}", f"u_{name} × μ_{name}")


def merge_repaired(work: Working, circuit: Circuit, numbers: Iterator[int]) -> str:
    """Series and parallel steps by the two rules. It gives the name of the whole."""
    return _merge(circuit, numbers, lambda *step: two_rules(work, *step))


def overlap(work: Working, first: str, second: str) -> str:
    symbol = f"⟨{first},{second}⟩"
    work.let(symbol, f"u_{first} × u_{second} × (μ_{first} + μ_{second})")
    return symbol


def square_roots(work: Working, circuit: Circuit, corners: str) -> None:
    """The p of the arms of a triangle's star. Each arm bears the name of its corner."""
    for a, b, c in turns(corners):
        side, *detour = circuit.sides((a, b, c))
        formula = f"p_{side} + (1 − p_{side}) × {joined('×', 'p', detour)}"
        work.let(f"P_{a}{b}", formula, f"line {side}, or else the detour through {c}")
    for a, b, c in turns(corners):
        work.let(f"p_{a}", f"√(P_{a}{b} × P_{c}{a} / P_{b}{c})", f"the arm at {a}")


def source_sides(work: Working, circuit: Circuit) -> None:
    """Every minimal cut, by the split of the nodes that gives it."""
    work.say(
        "Share the inner nodes between the source side and the load side in every way, and strike "
        "out a way if either side falls apart. The lines that cross are a minimal cut."
    )
    splits = []
    for cut in circuit.cuts:
        graph = nx.Graph(line[1:] for line in circuit.without(*cut).lines)
        graph.add_node("S")
        splits.append((["S", *sorted(nx.descendants(graph, "S"))], cut))
    for side, cut in sorted(splits, key=lambda split: (len(split[0]), split[0])):
        work.say(f"Source side {', '.join(side)}: the cut of lines {listed(cut)}.")
