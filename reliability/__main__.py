"""The command line: ``python -m reliability``."""

import argparse
import sys
from collections.abc import Sequence

from .papers import _report, reproduce


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m reliability")
    commands = parser.add_subparsers(dest="command", required=True)
    ledger = commands.add_parser("reproduce", help="recompute every number that the papers print")
    ledger.add_argument("--json", action="store_true", help="print JSON instead of a table")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    print((_report.as_json if options.json else _report.as_text)(reproduce()))
    return 0


if __name__ == "__main__":
    # A console without Greek letters gets escapes for them, not a crash.
    sys.stdout.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    sys.exit(main())
