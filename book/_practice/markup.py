"""Problems as HTML. Formulas are plain markup, so that they need no script to read or to print."""

import functools
import json
import re
from collections.abc import Iterable
from html import escape
from string import ascii_lowercase

from reliability.display import Drawing, circuit, number, printed
from reliability.display._drawing import panels
from reliability.display._tree import tree

from .by_hand import listed
from .circuits import Circuit, Tree
from .problem import PROBABILITY, Kind, Problem, Question, Shape
from .working import DIGITS_GIVEN, DIGITS_KEPT, SYMBOL, Aside, WorkedLine

#: What every student is told, on the page and on a sheet.
ROUNDING = (
    f"Keep {DIGITS_KEPT} significant digits as you go, and give {DIGITS_GIVEN} in each answer."
)


def text(words: str) -> str:
    """Plain words, in which p_1 has a subscript and x^2 an exponent."""
    marked = re.sub(r"\b([^\W\d_])_([^\W_]+)", r"<i>\1</i><sub>\2</sub>", escape(words, False))
    return re.sub(r"\^(\d+|[a-z])", r"<sup>\1</sup>", marked)


def shown(value: float) -> str:
    return printed(f"{value:.{DIGITS_KEPT}g}")


def with_unit(question: Question) -> str:
    return f"{number(question.answer, DIGITS_GIVEN)} {question.unit.words}".strip()


def lettered(problem: Problem) -> Iterable[tuple[str, Question]]:
    return zip((f"({letter})" for letter in ascii_lowercase), problem.questions, strict=False)


@functools.cache
def _drawing(drawn: Circuit | Tree) -> Drawing:
    if isinstance(drawn, Tree):
        return tree(drawn, ["root", "panels", "outputs"])
    return circuit(drawn.network, dict(drawn.places), highlight=drawn.new)


def _figure(drawn: Circuit | Tree, title: str) -> str:
    if isinstance(drawn, Tree):
        caption, parts = "The tree.", f"a root, {drawn.panels} panels, {drawn.outputs} outputs each"
    else:
        caption = "The source is S, and the load T."
        if drawn.buses:
            caption += " Squares are buses that can fail."
        if drawn.new:
            caption = f"The circuit now, with the new elements {listed(drawn.new)} in heavy lines."
        parts = "; ".join(f"{name} joins {start} to {end}" for name, start, end in drawn.lines)
    # Not the book's own figure, which is a result and gets links to download it.
    picture = panels((_drawing(drawn),), alt=f"{title}: {parts}.")
    return f"<figure>{picture}<figcaption>{escape(caption)}</figcaption></figure>"


def _table(problem: Problem) -> str:
    labels = {}
    if isinstance(drawn := problem.drawn, Circuit):
        labels = {name: f"line {name}, {start}–{end}" for name, start, end in drawn.lines}
        labels |= {bus: f"bus {bus}" for bus in drawn.buses}
    headings = ["Element", *(column.heading for column in problem.data)]
    head = "".join(f'<th scope="col">{text(heading)}</th>' for heading in headings)
    rows = (
        f'<tr><th scope="row">{escape(labels.get(name, name))}</th>'
        + "".join(f"<td>{shown(values[name])}</td>" for values in problem.data.values())
        + "</tr>"
        for name in next(iter(problem.data.values()))
    )
    return f"<table><thead><tr>{head}</tr></thead><tbody>{''.join(rows)}</tbody></table>"


def statement(kind: Kind[Shape], problem: Problem) -> str:
    """All that is given: the words, the drawing and the data."""
    given = _figure(problem.drawn, kind.title) + _table(problem)
    return f'<p>{text(problem.statement)}</p><div class="given">{given}</div>'


def _with_numbers(worked: WorkedLine) -> str:
    formula = worked.line.formula

    def value(symbol: re.Match[str]) -> str:
        digits = shown(worked.inputs[symbol[0]])
        before, after = formula[: symbol.start()].rstrip(), formula[symbol.end() :]
        binds_tighter = before.endswith("/") or after.startswith("^")
        needs_brackets = digits.startswith("−") or ("×" in digits and binds_tighter)
        return f"({digits})" if needs_brackets else digits

    return SYMBOL.sub(value, formula)


def _entry(entry: WorkedLine | Aside, title: str) -> str:
    if isinstance(entry, str):
        return f"<p>{text(entry)}</p>"
    if isinstance(entry, Circuit):
        return _figure(entry, title)
    symbol, formula, reason = entry.line
    # A line that only renames a value would show it twice.
    steps = dict.fromkeys([symbol, formula, _with_numbers(entry), shown(entry.value)])
    why = f' <span class="reason">{text(reason)}</span>' if reason else ""
    return f'<p class="line"><span class="arithmetic">{text(" = ".join(steps))}</span>{why}</p>'


def working(kind: Kind[Shape], problem: Problem) -> str:
    """Every line, rounded as a student would carry it on, and then the answers."""
    entries = (_entry(entry, kind.title) for entry in problem.working.follow(problem.asked))
    answers = (f"{letter} {with_unit(question)}" for letter, question in lettered(problem))
    return f'{"".join(entries)}<p class="answers"><b>Answers:</b> {"; ".join(answers)}.</p>'


def answer_form(question: Question, letter: str = "") -> str:
    """A question with its box. ``practice.js`` compares what is typed with these numbers."""
    marking = {
        "answer": question.answer,
        "margin": question.margin(question.answer),
        "isProbability": question.unit == PROBABILITY,
        "unit": question.unit.words,
        "spellings": question.unit.spellings,
        "slips": [
            {"value": wrong, "margin": question.margin(wrong), "advice": advice}
            for advice, wrong in question.all_slips().items()
        ],
    }
    unit = f" ({question.unit.words})" if question.unit.words else ""
    words = text(f"{letter} {question.words}{unit}".strip())
    return (
        f'<form class="question" data-marking="{escape(json.dumps(marking, ensure_ascii=False))}">'
        f'<label><span>{words}</span><input type="text" autocomplete="off" autocapitalize="off" '
        'spellcheck="false" enterkeyhint="go"></label><button type="submit">Check</button>'
        '<p class="verdict" role="status"></p></form>'
    )


def on_the_page(kind: Kind[Shape], problem: Problem) -> str:
    forms = "".join(answer_form(question, letter) for letter, question in lettered(problem))
    return (
        f"{statement(kind, problem)}{forms}"
        f'<details class="hint"><summary>Hint</summary><p>{text(kind.hint)}</p></details>'
        f'<details class="working"><summary>Working</summary>{working(kind, problem)}</details>'
    )
