"""A network that the reader reduces step by step."""

import os
from typing import Any

from ...network import reduce
from ...repairable import Rates
from .._browser import piece
from .._explorer import STATIC_PAGE
from .._explorer.javascript import as_json
from .._layout import Parts
from .._steps import reduction_steps
from .._text import Html
from .meshes import BRIDGE, MESHES, Mesh
from .rules import compiled_rules


def _described(mesh: Mesh) -> dict[str, Any]:
    """The ``Mesh`` of ``session.js``."""
    shape = Parts.of(mesh.network, mesh.positions).shape()
    values = [mesh.values[name] for name in mesh.network.names]
    repair = isinstance(values[0], Rates)
    return {
        "title": f"{mesh.title}, {'with' if repair else 'without'} repair",
        "network": {
            "repair": repair,
            "source": mesh.network.source,
            "target": mesh.network.target,
            "nodes": [{key: node[key] for key in ("name", "x", "y")} for node in shape["nodes"]],
            "lines": [
                line | {"values": value if repair else [value]}
                for line, value in zip(shape["lines"], values, strict=True)
            ],
        },
        "recipes": [{"kind": s.kind, "went": s.used, "came": s.made} for s in mesh.recipes],
    }


def reduce_it_yourself(*, name: str = "") -> Html:
    """The book's meshes, for the reader to change and to reduce beside the exact answer.

    :param name: what links to it call it.
    """
    rulebook = (
        f"{{withRepair:{compiled_rules(repair=True)},withoutRepair:{compiled_rules(repair=False)}}}"
    )
    meshes = as_json([_described(mesh) for mesh in MESHES])
    owns_address = as_json(bool(os.environ.get(STATIC_PAGE)))  # a notebook's is Jupyter's
    reduction = reduce(BRIDGE.network, BRIDGE.values)
    return piece(
        module="reduce-it/reduce-it.js",
        data=f"{{meshes:{meshes},rulebook:{rulebook},ownsAddress:{owns_address}}}",
        still=reduction_steps(BRIDGE.network, reduction, BRIDGE.positions),
        caption="One way to reduce the bridge. On the website you choose each step, and see its "
        "formula and its error.",
        name=name,
    )
