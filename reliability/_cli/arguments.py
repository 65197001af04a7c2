"""The commands and their arguments."""

import argparse
from collections.abc import Sequence
from importlib import metadata
from typing import Any, NoReturn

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
    def once(flag: str, metavar: str, kind: type, text: str, default: object = None) -> None:
        parser.add_argument(flag, metavar=metavar, type=kind, default=default, help=text)

    def repeated(flag: str, metavar: str, text: str, required: bool = False) -> None:
        as_list: dict[str, Any] = {"action": "append", "default": [], "required": required}
        parser.add_argument(flag, metavar=metavar, help=f"{text}; may be repeated", **as_list)

    parser.add_argument("file", metavar="FILE", help="a CSV or .xlsx file with one element a row")
    repeated("--source", "A", "a node that feeds the network; any one will do", required=True)
    repeated("--target", "B", "a load; without it, every node but the sources is one")
    once("--time", "T", float, "for failure rates without repair, in their unit")
    once("--cuts", "ORDER", int, "show the weakest elements, and the minimal cuts up to this order")
    parser.add_argument("--steps", action="store_true", help="show each step of the reduction")
    repeated("--column", "THEIRS=OURS", "say what a column holds, as in 'Duration=repair_time (h)'")
    repeated("--each", "COLUMN=VALUE", "add a column that the file lacks, as in reliability=0.9")
    repeated("--sheet", "NAME", "a workbook's sheet to read; several are read as one network")
    once("--max-states", "N", int, "the exact solver's budget (default: %(default)s)", MAX_STATES)
    repeated("--without", "NAME", "take an element or a node out of service, as for maintenance")
    parser.add_argument("--exact-only", action="store_true", help="skip the reduction")
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print JSON instead of a report")
    form.add_argument("--csv", action="store_true", help="print the table of loads as CSV")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, by default that of ``sys.argv``, and give its exit status."""
    options = _parser().parse_args(arguments)
    return terminal.show(lambda: options.run(options))
