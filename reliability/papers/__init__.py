"""One module a paper: its data, its printed numbers, and how each is recomputed."""

from . import belousenko, czursinow_kowalow, kovalev_serdyuk, sydor, vasiliu
from ._ledger import Finding, PrintedNumber, Verdict

__all__ = [
    "Finding",
    "PrintedNumber",
    "Verdict",
    "belousenko",
    "czursinow_kowalow",
    "kovalev_serdyuk",
    "reproduce",
    "sydor",
    "vasiliu",
]


def reproduce() -> list[Finding]:
    """Recompute every number that the papers print as a result, and give each its verdict."""
    return [number.check() for number in (*belousenko.LEDGER, *kovalev_serdyuk.LEDGER)]
