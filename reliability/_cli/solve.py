"""The command ``solve``: from its flags to the calls that read, solve and report."""

import re
from argparse import Namespace
from collections.abc import Sequence

from .._core.messages import warn
from ..network._files.read import read_for_loads
from ..network._report.data import as_csv, as_json, rows_of
from ..network._report.text import as_text
from ..network._solve import solve_loads
from ..network._values import checked
from .terminal import progress_line


def run(options: Namespace) -> str:
    file, targets, columns = read_for_loads(
        options.file,
        options.source if len(options.source) > 1 else options.source[0],
        options.target,
        _pairs(options.column, "--column", "THEIRS=OURS"),
        _pairs(options.each, "--each", "COLUMN=VALUE"),
        options.sheet,
        options.without,
        at_a_time=options.time is not None,
    )
    is_one = bool(options.target) and len(targets) == 1
    reduces = is_one and not (options.exact_only or options.csv)
    _check_flags(options, file.needs_time, reduces)
    if not options.target:
        targets.sort(key=_by_name_and_number)

    given = checked(file.network, file.values, options.time)
    with progress_line() as progress:
        loads = solve_loads(
            file.network, given, targets, options.max_states, progress, options.cuts, reduces
        )

    shown = {"in_full": is_one, "steps": options.steps, "cuts": bool(options.cuts)}
    if options.csv:
        return as_csv(rows_of(loads, file.time_unit, file.needs_time))
    if not options.json:
        return as_text(file, loads, columns, time=options.time, without=options.without, **shown)
    if reduces and (reason := loads[targets[0]].reduction.reason):  # The JSON has no place for it.
        warn(f"the reduction is stuck: {reason}")
    return as_json(loads, file.time_unit, **shown)


def _check_flags(options: Namespace, needs_time: bool, reduces: bool) -> None:
    if needs_time and options.time is None:
        raise ValueError(
            "the file has failure rates and no repair: give --time, or a repair column (name one "
            "that it has with --column THEIRS=OURS, or add one with --each 'repair_time (h)=10')"
        )
    if not needs_time and options.time is not None:
        raise ValueError(
            "--time is only for a file with failure rates and no repair "
            "(leave a repair column out with --column THEIRS=unused)"
        )
    if options.steps and not reduces:
        raise ValueError(
            "--steps shows the reduction for one load: give one --target, and neither "
            "--exact-only nor --csv"
        )
    if options.csv and options.cuts:
        raise ValueError("--csv has one row for each load, and no place for --cuts: use --json")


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
