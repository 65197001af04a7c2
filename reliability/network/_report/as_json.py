"""Answers as JSON."""

import json
import math
from collections.abc import Hashable, Mapping
from typing import Any

from .._exact.weak_points import WeakPoints
from .solution import Solution, name_of_failure, quantities


def one_as_json(solution: Solution, *, steps: bool, cuts: bool) -> str:
    answer = quantities(solution) | _extras(solution, cuts)
    if steps:
        answer["steps"] = [str(step) for step in solution.reduction.steps]
    return _dumped(answer)


def several_as_json(loads: Mapping[Hashable, Solution], *, cuts: bool) -> str:
    targets = {
        load: {"exact": quantities(solution)["exact"]} | _extras(solution, cuts)
        for load, solution in loads.items()
    }
    return _dumped({"targets": targets})


def _extras(solution: Solution, cuts: bool) -> dict[str, Any]:
    extras: dict[str, Any] = {}
    if solution.bounds:
        lower, upper = solution.bounds
        ends = [upper.unreliability, lower.unreliability]
        extras["bounds"] = {name_of_failure(solution.repaired): ends}
    if cuts:
        extras["cuts"] = solution.weak_points and _weak_points(solution.weak_points)
    return extras


def _weak_points(points: WeakPoints) -> dict[str, Any]:
    return {
        "order": points.order,
        "minimal_cuts": [cut._asdict() for cut in points.minimal_cuts],
        "weakest_elements": [
            {key: value for key, value in element._asdict().items() if value is not None}
            for element in points.weakest_elements
        ],
    }


def _dumped(answer: Mapping[str, object]) -> str:
    return json.dumps(_finite_or_null(answer), indent=1, allow_nan=False)


def _finite_or_null(value: Any) -> Any:
    """JSON has no way to write an infinite or undefined number."""
    if isinstance(value, dict):
        return {key: _finite_or_null(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_finite_or_null(each) for each in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
