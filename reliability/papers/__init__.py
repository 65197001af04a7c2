"""One module a paper: its data, its printed numbers, and how each is recomputed."""

from . import kovalev_serdyuk
from ._ledger import Finding, PrintedNumber, Verdict

__all__ = ["Finding", "PrintedNumber", "Verdict", "kovalev_serdyuk", "reproduce"]


def reproduce() -> list[Finding]:
    """Recompute every number that the papers print as a result, and give each its verdict."""
    return [number.check() for number in kovalev_serdyuk.LEDGER]
