"""One module a paper: its data, its printed numbers, and how each is recomputed."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType

from . import belousenko, czursinow_kowalow, kovalev_serdyuk, sydor, vasiliu
from ._ledger import Finding, PrintedNumber, Verdict

__all__ = [
    "PAPERS",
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

#: Each paper's name, in the book's order, and the results that it prints. Some print none.
PAPERS: Mapping[str, Sequence[PrintedNumber]] = MappingProxyType(
    {
        "vasiliu-2019": (),
        "belousenko-1997": belousenko.LEDGER,
        "kovalev-serdyuk-1985": kovalev_serdyuk.LEDGER,
        "czursinow-kowalow-1993": (),
        "sydor-2014": (),
    }
)


def reproduce() -> list[Finding]:
    """Recompute every number that the papers print as a result, and give each its verdict."""
    return [number.check() for ledger in PAPERS.values() for number in ledger]
