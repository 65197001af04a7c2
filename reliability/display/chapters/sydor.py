"""The tree and the explorers for Sydor, Teslyuk and Denysyuk, 2014."""

import dataclasses
from typing import Any

from ..._core.numbers import Number
from ...branching import BranchingSystem
from ...papers.sydor import EXAMPLE
from .. import Chart, Choice, Drawing, Explorer, Slider
from .._explorer.diagrams import OneOf, TreeDiagram
from .._tree import tree

__all__ = ["AGEING_EXPLORER", "SHAPE_EXPLORER", "network"]

#: Each level, and the symbol of what describes its elements.
_LEVELS = {"root": "λ", "feeders": "λ", "panels": "λ", "outputs": "σ"}


def network() -> Drawing:
    """Our example tree, with the root on top."""
    return tree(EXAMPLE.branching, [f"{level}: {name}" for level, name in enumerate(_LEVELS)])


def _by_name(*shapes: tuple[int, ...]) -> dict[str, tuple[int, ...]]:
    return {", ".join(map(str, shape)): shape for shape in shapes}


def _on_levels(system: BranchingSystem) -> dict[str, Any]:
    labels = [f"{symbol} of {level}" for level, symbol in _LEVELS.items()]
    return dict(zip(labels, [*system.failure_rates, system.sigma], strict=True))


_SHAPES = _by_name((2, 3, 4), (6, 2, 2), (1, 2, 12), (24, 1, 1))
_K = Slider("k", "Outputs needed, k", "of 24", 1, 24, 18, step=1)
_TIME = Slider("t", "Time", "h", 120, 30_000, 8760, step=60)
_SIGMA = Slider("sigma", "Outputs' lifetime scale σ", "h", 8000, 100_000, 20_000, changes="outputs")


def _ageing(shape: tuple[int, ...], k: Number, sigma: Number, t: Number) -> dict[str, Any]:
    system = dataclasses.replace(EXAMPLE, branching=shape, sigma=sigma)
    return {
        "Failure probability Q": system.failure_probability(k, t),
        "Failure frequency f": system.failure_frequency(k, t),
        "Failure rate λ": system.failure_rate(k, t),
        **_on_levels(system),
    }


#: A tree's shape, k and σ against its failure rate and Q.
AGEING_EXPLORER = Explorer(
    "When does the tree wear out?",
    [Choice("shape", "Branching", _SHAPES), _K, _SIGMA, _TIME],
    _ageing,
    {"Failure rate λ": "/h", "Failure frequency f": "/h", "Failure probability Q": ""},
    [
        Chart(_TIME, ["Failure rate λ"], "Plant's failure rate (1/h)", True, (3e-7, 1e-2)),
        Chart(_TIME, ["Failure probability Q"], "Failure probability Q", limits=(0, 1.02)),
    ],
    [OneOf({name: TreeDiagram(shape, _LEVELS) for name, shape in _SHAPES.items()}, "shape")],
)

# The two extremes, the example, and one between it and the single branch.
_RIVALS = _by_name((1, 1, 24), (1, 2, 12), (2, 3, 4), (24, 1, 1))


def _shapes(k: Number, feeders: Number, panels: Number, t: Number) -> dict[str, Any]:
    system = dataclasses.replace(EXAMPLE, failure_rates=(EXAMPLE.failure_rates[0], feeders, panels))
    return _on_levels(system) | {
        f"Q of {name}": dataclasses.replace(system, branching=shape).failure_probability(k, t)
        for name, shape in _RIVALS.items()
    }


#: Four shapes with the same outputs, and a drawing of the best.
SHAPE_EXPLORER = Explorer(
    "Which shape fails least often?",
    [
        _K,
        Slider("feeders", "λ of a feeder", "/h", 1e-7, 1e-4, 5e-6, changes="feeders"),
        Slider("panels", "λ of a panel", "/h", 1e-7, 1e-4, 1e-5, changes="panels"),
        _TIME,
    ],
    _shapes,
    {f"Q of {name}": "" for name in _RIVALS},
    [Chart(_K, [f"Q of {name}" for name in _RIVALS], "Failure probability Q", log=True)],
    [
        OneOf(
            {
                f"Q of {name}": TreeDiagram(shape, _LEVELS, f"The best of the four is {name}")
                for name, shape in _RIVALS.items()
            }
        )
    ],
)
