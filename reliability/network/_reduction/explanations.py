"""What a reduction tells its user in words: why it is stuck, and where it left its range."""

from collections.abc import Sequence

import networkx as nx

from ..._core.messages import warn
from ..._core.rates import LOWEST_RATIO, RangeWarning, Rates, out_of_range
from .._model import Element
from .search import Search
from .steps import Step, Valued, some_names
from .workbench import Workbench

NO_PATH = "no path joins the terminals, so the network has no rates"


def why_unusable(given: Valued) -> str | None:
    """Why the formulas cannot even start on these elements, or None if they can."""
    never_repaired = [
        element for element, value in given.items() if isinstance(value, Rates) and not value.repair
    ]
    if not never_repaired:
        return None
    return f"the formulas need repair rates above 0, unlike that of {some_names(never_repaired)}"


def why_stuck(bench: Workbench, search: Search) -> str:
    """How the search ended, and each thing that may have stood in its way."""
    if search.gave_up:
        causes = ["the search for further steps was given up as too long"]
    else:
        causes = ["no admissible step was found that makes the network smaller"]
    if nodes := [bench.nodes[node] for node in bench.buses if bench.has_blocking_bus(node)]:
        # The node's name says more than that of its bus, which the reduction may have made.
        names = some_names([Element(name=node, start=node) for node in nodes])
        causes.append(f"a node that can fail ({names}) {bench.arithmetic.bus_rule}")
    if search.formula_refused:
        causes.append("some transformations give no usable rates")
    if not nx.is_planar(bench.graph()):
        joined = ", with its sources joined," if len(bench.sources) > 1 else ""
        causes.append(f"what remains{joined} is not planar")
    return "; ".join(causes)


def warn_if_out_of_range(steps: Sequence[Step]) -> None:
    """Give one warning for all the Rates that went into a formula with too low a μ/λ."""
    outside = [
        element
        for step in steps
        if step.came  # otherwise the elements were only dropped
        for element, value in step.went.items()
        if isinstance(value, Rates) and out_of_range(value)
    ]
    if not outside:
        return
    # The reader's own elements say more than those made from them.
    made = {element for step in steps for element in step.came}
    own = [element for element in outside if element not in made]
    names = some_names(own) if own else f"{some_names(outside)}, which the reduction made"
    warn(
        f"μ/λ is below {LOWEST_RATIO} for {names}: "
        "the reduction uses its formulas outside their stated range",
        RangeWarning,
    )
