"""The command ``solve``: from its flags to an answer, or to an error."""

import re
import sys
import warnings
from argparse import Namespace
from collections.abc import Hashable, Mapping, Sequence

from .._core.messages import some_of
from ..network import NetworkFile, solve
from ..network._files.read import read_for_loads
from ..network._files.table import Column
from ..network._interval import is_wide
from ..network._loads import Load, solve_loads
from ..network._progress import Progress, halves
from . import report
from .progress import progress_line
from .tables import printable

# A warning names so many loads.
_MOST_NAMED = 10


def run(options: Namespace) -> int:
    """Print the answer and give 0, or print what is wrong with the input and give 2."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            answer = _answer(options)
        except (OSError, ValueError) as error:
            print(printable(f"error: {error}"), file=sys.stderr)
            return 2

    for doubt in dict.fromkeys(str(warning.message) for warning in caught):
        print(printable(f"warning: {doubt}"), file=sys.stderr)
    print(printable(answer))
    return 0


def _answer(options: Namespace) -> str:
    if options.cuts is not None and options.cuts < 1:
        raise ValueError(f"--cuts takes an order of at least 1, not {options.cuts}")
    file, targets, columns = _read(options)
    is_one = bool(options.target) and len(targets) == 1
    with progress_line() as progress:
        if is_one:
            answer = _for_one_load(file, options, progress)
        else:
            answer = _for_several_loads(file, targets, options, progress)
    heading = report.heading(file, columns, options.time, is_one=is_one)
    return answer if options.json else f"{heading}\n\n{answer}"


def _for_one_load(file: NetworkFile, options: Namespace, progress: Progress | None) -> str:
    solving, cutting = halves(progress) if options.cuts else (progress, None)
    solution = solve(
        file.network,
        file.values,
        time=options.time,
        max_states=options.max_states,
        progress=solving,
    )
    cuts_of = None
    if options.cuts and solution.exact is None:
        cuts_of = Load(exact=None)
    elif options.cuts:
        (cuts_of,) = _loads(file, [file.network.target], options, cutting).values()

    if not options.json:
        return report.one_as_text(file, solution, steps=options.steps, cuts_of=cuts_of)
    if solution.reduction.reason:  # The JSON has no place for the reason.
        warnings.warn(f"the reduction is stuck: {solution.reduction.reason}", stacklevel=1)
    return report.one_as_json(solution, steps=options.steps, cuts_of=cuts_of)


def _for_several_loads(
    file: NetworkFile, targets: Sequence[str], options: Namespace, progress: Progress | None
) -> str:
    if options.steps:
        raise ValueError("--steps shows the reduction for one load: give one --target")
    loads = _loads(file, targets, options, progress)
    _warn_of("no path joins a source to", [name for name in loads if loads[name].is_cut_off])
    _warn_of(
        f"the budget of {options.max_states:,} states (--max-states) gives no exact answer for",
        [name for name in loads if loads[name].exact is None],
    )
    _warn_of(
        "the guaranteed interval is wide for",
        [name for name, load in loads.items() if load.bounds and is_wide(*load.bounds)],
    )
    if options.json:
        return report.several_as_json(file, loads, with_cuts=bool(options.cuts))
    return report.several_as_text(file, loads, with_cuts=bool(options.cuts))


def _loads(
    file: NetworkFile, targets: Sequence[Hashable], options: Namespace, progress: Progress | None
) -> Mapping[Hashable, Load]:
    loads = solve_loads(
        file.network,
        targets,
        file.values,
        time=options.time,
        max_states=options.max_states,
        cut_order=options.cuts,
        progress=progress,
    )
    orders = {name: load.weak_points.order for name, load in loads.items() if load.weak_points}
    _warn_of(
        f"the cuts up to order {options.cuts} are too many, so the list stops at a lower order for",
        [name for name, order in orders.items() if order < options.cuts],
    )
    return loads


def _warn_of(trouble: str, loads: Sequence[Hashable]) -> None:
    """One warning for all the loads that have the same trouble."""
    if loads:
        warnings.warn(f"{trouble} {some_of(list(map(repr, loads)), _MOST_NAMED)}", stacklevel=1)


def _read(options: Namespace) -> tuple[NetworkFile, list[str], list[Column]]:
    file, targets, columns = read_for_loads(
        options.file,
        options.source if len(options.source) > 1 else options.source[0],
        options.target,
        _pairs(options.column, "--column", "THEIRS=OURS"),
        _pairs(options.each, "--each", "COLUMN=VALUE"),
        options.sheet,
        at_a_time=options.time is not None,
    )
    if file.needs_time and options.time is None:
        raise ValueError(
            "the file has failure rates and no repair: give --time, or a repair column (name one "
            "that it has with --column THEIRS=OURS, or add one with --each 'repair_time (h)=10')"
        )
    if not file.needs_time and options.time is not None:
        raise ValueError(
            "--time is only for a file with failure rates and no repair "
            "(leave a repair column out with --column THEIRS=unused)"
        )
    return file, targets if options.target else sorted(targets, key=_by_name_and_number), columns


def _by_name_and_number(name: str) -> str:
    """A key that puts bus 2 before bus 10."""
    return re.sub(r"\d+", lambda number: number[0].zfill(20), name.casefold())


def _pairs(arguments: Sequence[str], flag: str, form: str) -> dict[str, str]:
    """What a repeated flag says of each header."""
    pairs: dict[str, str] = {}
    for argument in arguments:
        header, _, value = argument.rpartition("=")  # A header may have an = of its own.
        if not header or not value:
            raise ValueError(f"{flag} takes {form}, not {argument!r}")
        if pairs.setdefault(header, value) != value:
            raise ValueError(f"{flag} gives {header!r} two meanings")
    return pairs
