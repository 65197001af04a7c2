"""The book's MyST as the plain Markdown that a notebook can show."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from derivations import Line, aligned, lines_of, runs

_CHECKED = re.compile(r"^```\{checked\} \S+\n(:box:\n)?(.*?)^```$", re.M | re.S)
_BOX = re.compile(r"^(:::+)\{(\w+)\} ?(.*?)\n(?::\w+: .*?\n)*(.*?)^\1$", re.M | re.S)


class Resolved(NamedTuple):
    """What the build made of a page's roles. Each iterator is in the page's order."""

    values: Iterator[str]
    #: "Figure 2.1", "Table 2.1" and so on.
    captions: Iterator[str]
    #: The text of each label and citation, by its key.
    references: Mapping[str, str]
    #: The address of each numbered equation, from this notebook.
    equations: Mapping[str, str]


def _quoted(text: str) -> str:
    return "\n".join(f"> {line}".rstrip() for line in text.splitlines())


def _equations(block: re.Match[str], page: Resolved) -> str:
    def shown(latex: str, line: Line) -> str:
        parts = [rf"$\displaystyle {latex}$", line.reason and f"({line.reason})"]
        if line.name:
            parts.append(f'<span id="{line.name}">**{page.references[line.name]}**</span>')
        if line.in_the_paper:
            parts.append(" ".join(["paper", *(text for _, text in runs(line.in_the_paper))]))
        if line.repeats:
            parts.append(f"{{ref}}`{line.repeats}`")
        return " &emsp; ".join(filter(None, parts))

    lines = lines_of(block[2].splitlines())
    text = "\n\n".join(map(shown, aligned(lines), lines))
    return _quoted(text) if block[1] else text


def plain_markdown(text: str, page: Resolved) -> str:
    def box(found: re.Match[str]) -> str:
        _, kind, title, body = found.groups()
        if kind == "table":
            return f"**{next(page.captions)}.** {title}\n{body}"
        if kind in ("predict", "aside"):
            summary = f"Predict: {title}" if kind == "predict" else title
            return f"<details><summary>{summary}</summary>\n\n{body}\n</details>"
        return _quoted(f"**{title}**\n\n{body}" if title else body)

    def reference(role: re.Match[str]) -> str:
        text, address = page.references[role[1]], page.equations.get(role[1])
        return f"[{text}]({address})" if address else text

    text = re.sub(r"\{eval\}`[^`]*`", lambda _: next(page.values), text)
    # A downloaded notebook has no pages beside it to link to.
    text = re.sub(r"\[([^\]]*)\]\((?!http)[\w.#-]*\)", r"\1", text)
    text = _CHECKED.sub(lambda block: _equations(block, page), text)
    text = re.sub(r"\{(?:cite:t|ref)\}`([\w-]+)`", reference, text)
    text = re.sub(r"^\([\w-]+\)=\n", "", text, flags=re.M)
    return _BOX.sub(box, text)
