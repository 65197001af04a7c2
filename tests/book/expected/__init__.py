"""Independent values for each number that a page computes, found without the package's formulas.

A page has a module of its name here, unless it computes no number. Each dictionary is optional.

    QUOTES = {"true / mistaken": 8.1}             by the expression, less number() or percent()
    TABLES = {"The paper's data": [row, ...]}     by the table's name, or any words of its caption
    PRINTS = {"A second chain: {}": 0.927}        by the printed line, with {} for each result
    FIGURES = {"Exact λ {} /h": 1.07e-5}          likewise: a caption's sentence, a readout, and
                                                  "name: value" for a bar or a circuit's block

A row or a line takes one value for each of its numbers, in reading order, in a tuple that may be
nested. A float must round to the digits shown. An int is a count, and a string is digits that a
paper prints or a label such as "2, 3, 4": both must match in full.

- A number that is spelled out in a key is thereby declared an input: "Cuts of up to 3: {} of Q".
  A line of inputs alone takes ().
- A line that comes several times in one output takes a list, with an entry for each time.
- Where two outputs have the same line, put it in a dictionary under words that tell them apart,
  from the name, caption, title, visible code or printed text: {"exact_life": {"Exact: {} h": ...}}.
- Outside a quote, a number such as 27,000 needs rounding.significant(value, 2).
- A caption, heading or label that the page's code types in full is not computed, and needs nothing.
"""

from typing import NamedTuple


class Declared(NamedTuple):
    """In place of the values of a whole quote, table or output that has no second source."""

    reason: str


class Labelled(NamedTuple):
    """A table's rows, without the columns of these headings, whose numbers are only labels."""

    labels: list[str]
    rows: list


def from_the_package(value, *, claim):
    """The exception, for digits that depend on the machine or on a search's own choices.

    Nothing independent can give them. The page must show what the package gives here and now,
    and the claim that the book makes about them must hold against an independent value.
    """
    assert claim(value), f"the book's claim about {value} is false"
    return value
