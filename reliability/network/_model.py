"""A network's structure: its elements, its nodes and its terminals."""

import difflib
from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence, Set
from numbers import Real
from typing import Any, NamedTuple, TypeAlias

import networkx as nx
import numpy as np

from .._core.labels import is_empty, is_frame
from .._core.messages import warn
from ._files.grammar import ends_among, parse_header

#: One node, or a list of nodes. A tuple is one node's name, as in networkx's grids.
Source: TypeAlias = Hashable | list[Any]
#: A pair of nodes, with all the lines between them, or one node that can fail.
Place: TypeAlias = frozenset[Hashable]


class Element(NamedTuple):
    """A named element between two nodes. With no ``end``, it is the node ``start`` itself."""

    name: Hashable
    start: Hashable
    end: Hashable | None = None


def nodes_of(element: Element) -> tuple[Hashable, ...]:
    """The two ends of a line, or the one node that a failing node's element stands for."""
    return (element.start,) if element.end is None else (element.start, element.end)


def nodes_in(elements: Iterable[Element]) -> Set[Hashable]:
    """Each node once, in the order in which they come."""
    return dict.fromkeys(node for element in elements for node in nodes_of(element)).keys()


def by_place(elements: Iterable[Element]) -> dict[Place, list[Element]]:
    """The elements at each place. Lines in parallel share one."""
    elements_at = defaultdict(list)
    for element in elements:
        elements_at[frozenset(nodes_of(element))].append(element)
    return dict(elements_at)


def is_loop(element: Element, sources: Collection[Hashable]) -> bool:
    """Whether a line ends where it starts. The sources count as one node."""
    return element.start == element.end or (element.start in sources and element.end in sources)


def unknown(complaint: str, word: Hashable, known: Iterable[Hashable]) -> ValueError:
    """The error for a wrong name, with the known ones most like it."""
    names = {str(name).casefold(): repr(name) for name in known}
    close = difflib.get_close_matches(str(word).casefold(), names, n=3, cutoff=0)
    return ValueError(f"{complaint}; the nearest names are {', '.join(names[n] for n in close)}")


def named_apart(elements: Sequence[Element]) -> Iterator[Element]:
    """The elements, with "A-B" for an empty name, and "L1 (2)" for the second of a name."""
    unspent = {element.name for element in elements if element.name != ""}
    taken, count = set(unspent), Counter[Hashable]()
    for element in elements:
        if element.name in unspent:
            unspent.remove(element.name)
            yield element
            continue
        name = stem = element.name or "-".join(map(str, nodes_of(element)))
        while name in taken:
            count[stem] += 1
            name = f"{stem} ({count[stem] + 1})"
        taken.add(name)
        yield element._replace(name=name)


def _elements_of(rows: Any) -> Iterable[Element]:
    if not is_frame(rows):
        return (_element_of(row.tolist() if isinstance(row, np.ndarray) else row) for row in rows)
    headers = [parse_header(str(label)) for label in rows.columns]
    ends = found if len(found := ends_among(headers)) == 2 else {}
    if len(headers) != 3 and not (len(headers) == 2 and ends):
        raise ValueError(
            "select the DataFrame's three columns that hold name, start and end, "
            f"or the two called from and to; it has {list(rows.columns)}"
        )
    # The other column holds names if its header says so, or else if it comes first.
    others = [position for position in range(len(headers)) if position not in ends]
    names = [i for i in others if headers[i].role == "name"] + [i for i in others if i == 0]
    order = sorted(ends, key=ends.__getitem__) or [i for i in others if i != names[0]]
    cells = rows.iloc[:, names[:1] + order].itertuples(index=False, name=None)
    if names:
        return map(_element_of, cells)
    return named_apart([_element_of(("", *pair)) for pair in cells])


def _element_of(row: Any) -> Element:
    if not isinstance(row, tuple | list) or len(row) != 3 or is_empty(row[1]):
        raise ValueError(
            f"an element must be (name, start, end) or (name, node, None), not {row!r}"
        )
    name, start, end = row
    return Element(name, start, None if is_empty(end) else end)


def _sources_of(source: Source) -> tuple[Hashable, ...]:
    """Each source once, in the order given."""
    sources = source if isinstance(source, list) else [source]
    if not sources:
        raise ValueError("source must hold at least one node")
    if not all(isinstance(node, Hashable) for node in sources):
        raise ValueError(f"source must be a node or a list of nodes, not {source!r}")
    return tuple(dict.fromkeys(sources))


class Network:
    """Elements between nodes, with the terminals that they must join: a source and a target.

    Elements conduct both ways and fail independently. Two rows between the same nodes are two
    elements in parallel. A node is perfect unless a row with no second node stands for it.
    The values of the elements are given later, to whatever solves the network.

    :param elements: rows ``(name, start, end)``, or ``(name, node, None)`` for a failing node.
        A pandas ``DataFrame`` of those three columns will do. Its headers count as in a network
        file, and with ``from`` and ``to`` but no names an element is called ``A-B``. NaN,
        ``pandas.NA`` and blank text are empty cells, and mean the same as ``None``.
    :param source: a node, or a list of nodes of which any one will do. A tuple is one node's
        name. A source that fails neither feeds nor conducts, so a line between two sources has
        no effect. A generator that can fail on a sound bus is a line from a source to that bus.
    :raises ValueError: for a repeated name, or a terminal that is not a node.

    >>> pair = Network([("L1", "S", "T"), ("L2", "S", "T"), ("bus", "T", None)], "S", "T")
    >>> pair.nodes
    ('S', 'T')
    >>> Network([("L1", "G1", "T"), ("L2", "G2", "T")], ["G1", "G2"], "T").sources
    ('G1', 'G2')
    """

    def __init__(
        self, elements: Iterable[Sequence[Hashable]], source: Source, target: Hashable
    ) -> None:
        self.elements = tuple(_elements_of(elements))
        self.names = tuple(element.name for element in self.elements)
        self.nodes = tuple(nodes_in(self.elements))
        self.source, self.target = source, target
        #: The sources as a tuple, be they one or several. ``source`` keeps what was given.
        self.sources = _sources_of(source)

        if not self.elements:
            raise ValueError("elements must hold at least one element")
        name, count = Counter(self.names).most_common(1)[0]
        if count > 1:
            raise ValueError(f"the name {name!r} is given to {count} elements")
        _warn_of_numbers_as_text(self.nodes)
        for node in self.sources:
            if node not in self.nodes:
                raise unknown(f"the source {node!r} is not a node", node, self.nodes)
        check_targets(self, [target])

    @classmethod
    def from_graph(
        cls,
        graph: nx.Graph,
        source: Source,
        target: Hashable,
        *,
        failing_nodes: Iterable[Hashable] = (),
    ) -> "Network":
        """The network of a networkx ``Graph`` or ``MultiGraph``.

        Elements bear networkx's own names: ``(u, v)``, ``(u, v, key)`` in a multigraph, or the
        node. So the graph's attributes serve as values just as networkx returns them.
        A value under ``(v, u)`` is that of the same edge.

        :param source: a node, or a list of nodes of which any one will do.
        :param failing_nodes: the nodes that can fail.
        :raises ValueError: for a directed graph, or a terminal with no edge.

        >>> from reliability.network import ExactSolver
        >>> graph = nx.Graph([("S", "M", {"p": 0.5}), ("M", "T", {"p": 0.5})])
        >>> graph.nodes["M"]["p"] = 0.8
        >>> lines, buses = nx.get_edge_attributes(graph, "p"), nx.get_node_attributes(graph, "p")
        >>> network = Network.from_graph(graph, "S", "T", failing_nodes=buses)
        >>> ExactSolver(network).reliability(lines | buses)
        0.2
        """
        if not isinstance(graph, nx.Graph) or graph.is_directed():
            raise ValueError(
                "graph must be a networkx Graph or MultiGraph, since elements conduct both ways, "
                f"not a {type(graph).__name__}"
            )
        rows = [(edge, *edge[:2]) for edge in graph.edges]
        for node in graph:
            if is_empty(node):  # As an edge's end, it would turn the edge into a failing node.
                raise ValueError(f"the graph has the node {node!r}, which stands for an empty cell")
        for node in failing_nodes:
            if node not in graph:
                raise unknown(f"the failing node {node!r} is not in the graph", node, graph)
            rows.append((node, node, None))
        for node in (*_sources_of(source), target):
            if node in graph and not graph.degree(node):
                raise ValueError(f"the terminal {node!r} has no edge")
        return cls(rows, source, target)

    def __repr__(self) -> str:
        return f"<Network of {len(self.elements)} elements, {self.source!r} to {self.target!r}>"


def _warn_of_numbers_as_text(nodes: Sequence[Hashable]) -> None:
    """pandas reads a column of numbers as numbers, and the same cells beside a word as text."""
    numbers = {str(node).removesuffix(".0"): node for node in nodes if isinstance(node, Real)}
    for node in nodes:
        if isinstance(node, str) and (digits := node.removesuffix(".0")) in numbers:
            warn(
                f"{node!r} and {numbers[digits]} are different nodes, since one is text and the "
                "other a number; give pandas.read_csv the argument dtype=str to make them one"
            )
            return


def check_targets(network: Network, targets: Iterable[Hashable]) -> None:
    """Refuse what cannot be a target in this network."""
    nodes = set(network.nodes)
    for target in targets:
        if not isinstance(target, Hashable) or target not in nodes:
            raise unknown(f"the target {target!r} is not a node", target, network.nodes)
        if target in network.sources:
            raise ValueError(f"source and target are the same node, {target!r}")


class StandIn(str):
    """The name of a loop that keeps a cut-off terminal in a network. It is no real element."""


def in_service(elements: Collection[Element], out: Iterable[Hashable]) -> list[Element]:
    """The elements that are left when those of these names are out. A node takes its lines."""
    by_name, nodes = {element.name: element for element in elements}, nodes_in(elements)
    lines_out, nodes_out = set(), set()
    for name in [out] if isinstance(out, str) else out:
        if name in by_name and by_name[name].end is not None:
            lines_out.add(name)
        elif name in by_name or name in nodes:
            nodes_out.add(by_name[name].start if name in by_name else name)
        else:
            known = [*by_name, *nodes]
            raise unknown(f"there is no element or node {name!r} to take out", name, known)
    return [e for e in elements if e.name not in lines_out and nodes_out.isdisjoint(nodes_of(e))]


def as_network(network: Network) -> Network:
    if not isinstance(network, Network):
        raise ValueError(
            f"network must be a Network, not a {type(network).__name__}: "
            "use Network(rows, source, target) or Network.from_graph"
        )
    return network


class Block(NamedTuple):
    """A part of a network that no one node's loss would split."""

    #: The node by which power enters. The first source stands for them all.
    inlet: Hashable
    #: The other nodes.
    nodes: list[Hashable]
    lines: list[Element]


def blocks_towards(network: Network, loads: Iterable[Hashable]) -> list[Block]:
    """The blocks between the sources and the loads, each after the one that feeds it."""
    # A path that meets a second source might as well start there.
    root = network.sources[0]
    joined = dict.fromkeys(network.sources, root)
    ends_of = {
        line: [joined.get(node, node) for node in nodes_of(line)]
        for line in network.elements
        if line.end is not None and not is_loop(line, joined)
    }
    graph = nx.from_edgelist(ends_of.values())
    graph.add_node(root)
    depth = nx.single_source_shortest_path_length(graph, root)
    block_of: dict[Hashable, Block] = {}
    for members in nx.biconnected_components(graph):
        if members <= depth.keys():  # else it is on an island
            inlet, *nodes = sorted(members, key=depth.__getitem__)
            block_of |= dict.fromkeys(nodes, Block(inlet, nodes, []))
    for line, ends in ends_of.items():
        if ends[0] in depth:
            block_of[max(ends, key=depth.__getitem__)].lines.append(line)

    needed: dict[Hashable, Block] = {}  # by the first of its nodes
    for node in loads:
        while (block := block_of.get(node)) and block.nodes[0] not in needed:
            needed[block.nodes[0]], node = block, block.inlet
    return sorted(needed.values(), key=lambda block: depth[block.inlet])


def on_some_path(network: Network) -> list[Element]:
    """The elements that matter: no loops, dead ends or islands. Empty if there is no path."""
    lines = {line for block in blocks_towards(network, [network.target]) for line in block.lines}
    nodes = nodes_in(lines)
    return [e for e in network.elements if e in lines or (e.end is None and e.start in nodes)]


class Sources(NamedTuple):
    """The sources from which some path starts, sorted by name."""

    #: Those that act as one node, the terminal: the perfect ones, or the only one there is.
    joined: list[Hashable]
    #: Those whose failure spares the paths from the others. Each is like any node that can
    #: fail, but for a perfect line from the terminal.
    failing: list[Hashable]


def sources_among(network: Network, useful: Collection[Element]) -> Sources:
    """Sort out the network's sources, given the elements that lie on some path."""
    sources = sorted(nodes_in(useful) & set(network.sources), key=repr)
    if len(sources) == 1:
        return Sources(joined=sources, failing=[])
    can_fail = {element.start for element in useful if element.end is None}
    return Sources(
        joined=[node for node in sources if node not in can_fail],
        failing=[node for node in sources if node in can_fail],
    )
