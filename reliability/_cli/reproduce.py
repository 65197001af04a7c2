"""The command ``reproduce``: the ledger as text or as JSON."""

import itertools
import json
import sys
import textwrap
from argparse import ArgumentTypeError, Namespace
from collections import Counter
from collections.abc import Sequence

from ..papers import PAPERS, Finding, Verdict

_NOTE = textwrap.TextWrapper(width=88, initial_indent=" " * 6, subsequent_indent=" " * 6)


def full_name(start: str) -> str:
    """The one paper whose name starts so."""
    names = [name for name in PAPERS if name.startswith(start.lower())]
    if len(names) != 1:
        how_many = "more than one" if names else "no"
        raise ArgumentTypeError(
            f"{how_many} paper's name starts with {start!r}; the names are {', '.join(PAPERS)}"
        )
    return names[0]


def run(options: Namespace) -> str:
    papers = [options.paper] if options.paper else list(PAPERS)
    findings = [number.check() for paper in papers for number in PAPERS[paper]]
    pointers = [
        f"{paper} prints no numbers. The book judges its equations in {paper}.html."
        for paper in papers
        if not PAPERS[paper]
    ]
    if not options.json:
        parts = ["\n".join(pointers), as_text(findings) if findings else ""]
        return "\n\n".join(filter(None, parts))
    if not findings:
        print(*pointers, file=sys.stderr)
    return json.dumps([finding._asdict() for finding in findings], indent=1, allow_nan=False)


def as_text(findings: Sequence[Finding]) -> str:
    """A table for each paper, and then the count of each verdict."""
    width = max(len(finding.quantity) for finding in findings)

    def row(quantity: str, printed: str, computed: str, verdict: str) -> str:
        return f"  {quantity:{width}}  {printed:10}  {computed:12}  {verdict}"

    lines = []
    for paper, its_findings in itertools.groupby(findings, key=lambda finding: finding.paper):
        lines += [paper, row("quantity", "printed", "computed", "verdict")]
        for finding in its_findings:
            computed = "-" if finding.computed is None else f"{finding.computed:.6g}"
            lines.append(row(finding.quantity, finding.printed, computed, finding.verdict))
            lines += _NOTE.wrap(finding.note)
        lines.append("")
    counts = Counter(finding.verdict for finding in findings)
    lines.append(", ".join(f"{counts[verdict]} {verdict}" for verdict in Verdict))
    return "\n".join(lines)
