"""What a page's code has put on the built page: quotes, tables, prints and figures.

All the text of an output counts, whatever its markup, but for what is named here as no result.
"""

import ast
import copy
import re
from typing import NamedTuple

from tests.book.pages import CELL, QUOTE
from tests.book.rounding import SLOT, numbers_in, words_of

_TESTED_ELSEWHERE = ".practice, .answer-box"
_NO_RESULTS = (
    f"{_TESTED_ELSEWHERE}, .checked, .downloads, script, style, "
    "figcaption > b:first-child, "  # the figure's own number
    ".explorer .settings"  # the inputs from which its readouts follow
)
_CODE = re.compile(r"^(`{3,})(?:\w+|\{code-cell\}[^\n]*)\n.*?^\1$", re.M | re.S)
_DEFAULT_DIGITS = {"number": 3, "percent": 2, "printed": None}


class Result(NamedTuple):
    #: The dictionary that holds its expectations: QUOTES, TABLES, PRINTS or FIGURES.
    kind: str
    #: What a key can know it by: its expression, or its name, caption or title, and its code.
    known_by: tuple[str, ...]
    #: A table's rows of cells. Any other result has one text to a row.
    rows: tuple[tuple[str, ...], ...]
    header: tuple[str, ...] = ()
    #: The significant digits that a quote asks for.
    digits: int | None = None


def _tidy(text):
    return " ".join(text.split())


def _sentences(text):
    return re.split(r"(?<=[.?!]) (?=[A-Z])", _tidy(text))


def _typed_texts(source):
    """The strings of a page's cells, which are not computed. test_typed_numbers.py reads them."""
    nodes = (node for _, code in CELL.findall(source) for node in ast.walk(ast.parse(code)))
    strings = [n.value for n in nodes if isinstance(n, ast.Constant) and isinstance(n.value, str)]
    texts = {text for string in strings for text in (_tidy(string), *_sentences(string))}
    return {text for text in texts if words_of(text) != SLOT}  # a bare number may match by chance


def _quote(code, span):
    expression, digits = code, None
    match ast.parse(code.strip(), mode="eval").body:
        case ast.Call(ast.Name(name), [value, *rest], keywords) if name in _DEFAULT_DIGITS:
            expression = ast.get_source_segment(code.strip(), value)
            asked = [*rest, *(each.value for each in keywords if each.arg == "digits")]
            digits = ast.literal_eval(asked[0]) if asked else _DEFAULT_DIGITS[name]
    return Result("QUOTES", (expression,), ((_tidy(span.text),),), digits=digits)


def _quotes(source, article):
    codes, spans = QUOTE.findall(_CODE.sub("", source)), article.select("span.output")
    assert len(codes) == len(spans), "the page has other quotes than its source: run `make book`"
    pairs = zip(codes, spans, strict=True)
    return [_quote(code, span) for code, span in pairs if not span.css.closest(_TESTED_ELSEWHERE)]


def _is_a_tick(text):
    """Matplotlib nests a tick's label in figure, axes, axis, tick and label, beside its mark."""
    return len(text.find_parents("g")) == 5 and text.parent.parent.find("use") is not None


def _is_a_name(text):
    """Such as an element's number, "line 2" or "k = 18"."""
    return all(re.fullmatch(r"\d\d?", number) for number in numbers_in(text))


def _written_on(svg):
    """A drawing's lines. The value of a bar or a block follows its name and a colon."""
    groups = {id(text.parent): text.parent for text in svg("text") if not _is_a_tick(text)}
    for group in groups.values():
        first, *rest = (_tidy(text.text) for text in group("text", recursive=False))
        if rest:
            yield f"{first}: {' '.join(rest)}"
        elif (bar := _bar_of(group)) is not None:
            yield f"{bar}: {first}"
        elif not _is_a_name(first):
            yield first


def _bar_of(label):
    """The name of the bar that has this label, if it is a bar's. Names stand on the last axis."""
    parts = label.parent("g", recursive=False)
    labels = [id(part) for part in parts if part.find("text", recursive=False)]
    ticks = ([text for text in part("text") if _is_a_tick(text)] for part in reversed(parts))
    names = next(filter(None, ticks), []) if len(label.find_parents("g")) == 2 else []
    return _tidy(names[labels.index(id(label))].text) if len(names) == len(labels) else None


def _cells(row):
    return tuple(_tidy(cell.text) for cell in row(["th", "td"]))


def _in_an_output(output, typed):
    code = [each.text for each in output.find_parent(class_="cell").select(".cell_input")]
    output = copy.copy(output)  # each part is taken out once it is read, and the rest is read last
    for part in output.select(_NO_RESULTS):
        part.extract()
    names = [each["id"] for each in output.select("figure[id], .hands-on[id]")]
    titles = [_tidy(each.text) for each in output.select("figcaption, caption, .title")]
    known_by, lines = (*names, *titles, *code), []
    for table in output.select("table:has(thead)"):
        header = _cells(table.thead.tr.extract())
        rows = [_cells(row.extract()) for row in table.select("tbody tr")]
        computed = tuple(tuple("" if cell in typed else cell for cell in row) for row in rows)
        yield Result("TABLES", known_by, computed, header)
        lines += header
    for svg in output("svg"):
        lines += _written_on(svg.extract())
    lines += [" ".join(_cells(row.extract())) for row in output("tr")]
    for paragraph in output(["p", "figcaption", "caption", "li", "summary"]):
        lines += _sentences(paragraph.extract().text)
    lines += map(_tidy, output.text.splitlines())
    rows = tuple((line,) for line in lines if line not in typed and numbers_in(line))
    if "text_html" in output["class"]:
        yield Result("FIGURES", known_by or (_tidy(" ".join(lines)),), rows)
    else:
        yield Result("PRINTS", (*known_by, _tidy(output.text)), rows)


def results_on(page, source):
    """Every result with a number in it."""
    article, typed = page.find("article"), _typed_texts(source)
    results = _quotes(source, article)
    for output in article.select(".cell_output > *"):
        if not output.css.closest(_TESTED_ELSEWHERE):
            results += _in_an_output(output, typed)
    return [each for each in results if any(numbers_in(text) for row in each.rows for text in row)]
