import warnings

import networkx as nx
from hypothesis import strategies as st

from reliability.network import ExactSolver, Network


@st.composite
def networks(draw, most=9, buses=True):
    """Rows of a small multigraph from 0 to 1, with loops, islands and failing nodes."""
    node = st.integers(0, draw(st.integers(1, 5)))
    end = st.one_of(node, node, node, st.none()) if buses else node
    ends = [(0, draw(node)), (1, draw(node))]
    ends += draw(st.lists(st.tuples(node, end), min_size=most // 2, max_size=most - 2))
    return [(f"e{i}", *pair) for i, pair in enumerate(ends)]


def values_for(rows, value):
    return st.fixed_dictionaries({row[0]: value for row in rows})


def solver(rows, source=0, target=1):
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "no path")
        return ExactSolver(Network(rows, source, target))


def network_of(graph, source, target):
    return Network([(f"e{i}", *ends) for i, ends in enumerate(graph.edges)], source, target)


def grid(rows, columns=None):
    """From one corner to the opposite one."""
    graph = nx.grid_2d_graph(rows, columns or rows)
    return network_of(graph, min(graph), max(graph))
