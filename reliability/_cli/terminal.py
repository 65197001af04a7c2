"""What a terminal gets: the answer, a line for each warning or error, and progress."""

import os
import shlex
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import copy_context
from time import monotonic

from .._core.messages import Progress, printable, spelling
from ..network._solve import BudgetWarning

#: A run that is over within this time shows nothing.
QUIET_SECONDS = 2


def show(command: Callable[[], str]) -> int:
    """Run a command, print what it gives or else why it stopped, and give the exit status."""
    context = copy_context()
    context.run(spelling.set, _as_flag)
    try:
        with warnings.catch_warnings(record=True, action="always") as caught:
            answer = context.run(command)
    except (OSError, ValueError) as error:
        return _stop(f"error: {error}", 2)
    except MemoryError:
        return _stop("error: out of memory; a smaller --max-states needs less", 1)
    except KeyboardInterrupt:
        return _stop("interrupted", 130)

    doubts = (
        f"warning: {'past --max-states: ' * (each.category is BudgetWarning)}{each.message}"
        for each in caught
    )
    for doubt in dict.fromkeys(doubts):
        print(printable(doubt), file=sys.stderr)
    try:
        print(printable(answer), flush=True)
    except OSError as error:
        # Python would try once more to write what is left as it exits, and complain again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _stop(f"error: the answer could not be written: {error.strerror}", 1)
    return 0


def _as_flag(argument: str, key: str, value: str) -> str:
    flag = "--column" if argument == "columns" else f"--{argument}"
    return f"{flag} {shlex.quote(f'{key}={value}')}" if key else flag


def _stop(why: str, status: int) -> int:
    print(printable(why), file=sys.stderr)
    return status


@contextmanager
def progress_line() -> Iterator[Progress | None]:
    """Gives the function to report progress to, or None where no terminal would show it."""
    if not sys.stderr.isatty():
        yield None
        return
    start = monotonic()
    percent = 0
    finished = threading.Event()

    def note(done: int, total: int) -> None:
        nonlocal percent
        percent = 100 * done // total

    def show_until_finished() -> None:
        line, pause = "", QUIET_SECONDS
        while not finished.wait(pause):
            line, pause = f"solving: {percent:3}%, {monotonic() - start:.0f} s", 1
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
        if line:
            blank = " " * len(line)
            print(f"\r{blank}\r", end="", file=sys.stderr, flush=True)

    # On a thread of its own, the seconds run on through stages that report nothing.
    clock = threading.Thread(target=show_until_finished)
    clock.start()
    try:
        yield note
    finally:
        finished.set()
        clock.join()
