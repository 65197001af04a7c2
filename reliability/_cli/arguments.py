"""The commands and their arguments."""

import argparse
from collections.abc import Sequence
from importlib import metadata
from typing import NoReturn

from ..network import MAX_STATES
from ..papers import PAPERS
from . import reproduce, solve, terminal

_DISTRIBUTION = "delta-star-reliability"


class _Parser(argparse.ArgumentParser):
    """Reports a wrong argument in one line, like any other bad input."""

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"error: {message} (see {self.prog} --help)\n")


def _version() -> str:
    try:
        return f"{_DISTRIBUTION} {metadata.version(_DISTRIBUTION)}"
    except metadata.PackageNotFoundError:
        return f"{_DISTRIBUTION}, not installed, so its version is that in its pyproject.toml"


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="python -m reliability")
    parser.add_argument("--version", action="version", version=_version())
    commands = parser.add_subparsers(dest="command", required=True)
    ledger = commands.add_parser("reproduce", help="recompute every number that the papers print")
    ledger.add_argument(
        "--paper",
        metavar="NAME",
        type=reproduce.full_name,
        help=f"only this paper; the start of its name is enough: {', '.join(PAPERS)}",
    )
    ledger.add_argument("--json", action="store_true", help="print JSON instead of a table")
    ledger.set_defaults(run=reproduce.run)

    solver = commands.add_parser("solve", help="solve a network exactly and by reduction")
    _add_solve_arguments(solver)
    solver.set_defaults(run=solve.run)
    return parser


def _add_solve_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a CSV or .xlsx file with one element a row")
    parser.add_argument(
        "--source",
        metavar="A",
        action="append",
        required=True,
        help="a node that feeds the network; may be repeated, and then any one will do",
    )
    parser.add_argument(
        "--target",
        metavar="B",
        action="append",
        default=[],
        help="a load; repeat it for a table of several, or leave it out for all other nodes",
    )
    parser.add_argument(
        "--time", metavar="T", type=float, help="for failure rates without repair, in their unit"
    )
    parser.add_argument(
        "--cuts",
        metavar="ORDER",
        type=int,
        help="show the minimal cuts of up to so many elements, and the weakest elements",
    )
    parser.add_argument("--steps", action="store_true", help="show each step of the reduction")
    parser.add_argument(
        "--column",
        metavar="THEIRS=OURS",
        action="append",
        default=[],
        help="say what a column holds, as in 'Duration=repair_time (h)'; may be repeated",
    )
    parser.add_argument(
        "--each",
        metavar="COLUMN=VALUE",
        action="append",
        default=[],
        help="give every row a column that the file lacks, as in reliability=0.9; may be repeated",
    )
    parser.add_argument(
        "--sheet",
        metavar="NAME",
        action="append",
        default=[],
        help="the workbook's sheet that has the table; repeat it to read several as one network",
    )
    parser.add_argument(
        "--max-states",
        metavar="N",
        type=int,
        default=MAX_STATES,
        help="the exact solver's budget (default: %(default)s)",
    )
    parser.add_argument(
        "--without",
        metavar="NAME",
        action="append",
        default=[],
        help="take an element or a node out of service, as for maintenance; may be repeated",
    )
    parser.add_argument("--exact-only", action="store_true", help="skip the reduction")
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print JSON instead of a report")
    form.add_argument("--csv", action="store_true", help="print the table of loads as CSV")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, by default that of ``sys.argv``, and give its exit status."""
    options = _parser().parse_args(arguments)
    return terminal.show(lambda: options.run(options))
