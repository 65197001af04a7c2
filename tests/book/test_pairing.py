"""The pairing of numbers itself, on small pages that are made here."""

import pytest
from bs4 import BeautifulSoup

from reliability.display import bars, circuit, figure, plot, table
from tests.book.expected import Declared, Labelled, from_the_package
from tests.book.pairing import KINDS, faults_of
from tests.book.results import results_on
from tests.book.rounding import numbers_in, shows


def cell(output, kind="text_html", code=""):
    return (
        f'<div class="cell"><div class="cell_input">{code}</div>'
        f'<div class="cell_output"><div class="output {kind}">{output}</div></div></div>'
    )


def prints(text, code=""):
    return cell(f"<pre>{text}</pre>", "stream", code)


def drawn(drawing, caption="A drawing."):
    return cell(figure(drawing, caption=caption, alt="").markup)


def faults(body, source="", **expectations):
    results = results_on(BeautifulSoup(f"<article>{body}</article>", "html.parser"), source)
    return faults_of(results, {kind: expectations.get(kind, {}) for kind in KINDS})


LINE = [("e1", "S", "T")], {"S": (0, 0), "T": (2, 0)}
QUOTE = '<span class="output text_plain">0.927</span>'


@pytest.mark.parametrize(
    ("make", "kind", "key"),
    [
        (lambda: QUOTE, "QUOTES", "chain"),
        (lambda: prints("A second chain:   0.927"), "PRINTS", "A second chain: {}"),
        (lambda: cell("<pre>np.float64(0.927)</pre>", "text_plain"), "PRINTS", "np.float64({})"),
        (lambda: cell(table(["R", ""], [[0.927, "e1"]], "Chains").markup), "TABLES", "Chains"),
        (lambda: cell(table(["R = 0.927"], [["e1"]], "Chains").markup), "FIGURES", "R = {}"),
        (lambda: drawn(circuit(*LINE), "A line. R is 0.927."), "FIGURES", "R is {}."),
        (lambda: drawn(circuit(*LINE, values={"e1": "0.927"})), "FIGURES", "e1: {}"),
        (lambda: drawn(circuit(*LINE, title="R = 0.927")), "FIGURES", "R = {}"),
        (lambda: drawn(bars({"chain": 0.927}, "R")), "FIGURES", "chain: {}"),
        (lambda: cell("<section><i>R</i> is 0.927</section>"), "FIGURES", "R is {}"),
    ],
)
def test_a_number_anywhere_needs_its_own_value(make, kind, key):
    body = make()
    source = "{eval}`number(chain)`" if body == QUOTE else ""

    def faults_with(value):
        return faults(body, source, **{kind: {key: [value] if kind == "TABLES" else value}})

    (missing,) = faults(body, source)
    assert kind in missing
    assert repr(key) in missing
    assert faults_with(0.9271) == []
    assert all(map(faults_with, [0.123, None, lambda _: True, (), (0.9271, 0.9271)]))


def test_a_number_is_not_excused_by_another_on_the_page():
    expected = {"With every element at 0.9": (), "A second chain: {}": 0.926559}
    (fault,) = faults(prints("With every element at 0.9\nA second chain: 0.123"), PRINTS=expected)
    assert fault == "PRINTS['A second chain: {}'] shows 0.123, but 0.926559 is expected"


def test_outputs_may_move_and_their_code_tells_them_apart():
    cells = prints("Exact: 3281 h", "life = mttf()"), prints("Exact: 760 h", "def interval")
    expected = {"mttf": {"Exact: {} h": 3281.2}, "interval": {"Exact: {} h": 759.6}}
    assert faults("".join(cells), PRINTS=expected) == []
    assert faults("".join(reversed(cells)), PRINTS=expected) == []
    assert faults("".join(cells), PRINTS={"Exact: {} h": 3281.2})


def test_an_expectation_that_nothing_answers_to_fails():
    assert len(faults(prints("R = 0.5"), PRINTS={"R = {}": 0.5, "Q = {}": 0.5})) == 1


def test_a_table_needs_every_row_and_all_but_its_declared_labels():
    body = cell(table(["Where", "R"], [["Fig. 2", 0.5], ["Fig. 3", 0.25]], "Both").markup)
    assert faults(body, TABLES={"Both": [0.5, 0.25]})
    assert faults(body, TABLES={"Both": [(2, 0.5)]})
    assert faults(body, TABLES={"Both": [(2, 0.5), (3, 0.25)]}) == []
    assert faults(body, TABLES={"Both": Labelled(["Where"], [0.5, 0.25])}) == []
    assert faults(body, TABLES={"Both": Declared("measured")}) == []


def test_what_is_typed_a_scale_or_tested_elsewhere_needs_nothing():
    source = '```{code-cell} python\nfigure(caption="Sides of 0.9.")\n```\n{eval}`x`'
    chart = drawn(plot([0, 0.5], {"k = 18": [0.1, 0.2]}, "Time", "λ (1/h)"), "Sides of 0.9.")
    others = f'<div class="practice">{QUOTE}{prints("0.5")}</div>'
    assert faults(chart + others + cell('<p class="downloads">CSV, 0.2 kB</p>'), source) == []


def test_digits_from_the_package_must_bear_out_their_claim():
    with pytest.raises(AssertionError, match="claim"):
        from_the_package(0.5, claim=lambda value: value > 1)


def test_names_and_units_are_no_numbers():
    text = "λ43 of L1, #3 (1/h): 64+66, −2.4×10⁻⁴, 10⁴, 32,000, 1e-06 and +1.5%."
    assert numbers_in(text) == ("64", "66", "−2.4×10⁻⁴", "10⁴", "32,000", "1e-06", "+1.5%")


@pytest.mark.parametrize(
    ("text", "value", "digits", "matches"),
    [
        ("4.25×10⁻⁹", 4.246e-9, None, True),
        ("4.25×10⁻⁹", 4.244e-9, None, False),
        ("10⁻⁴", 1e-4, None, True),
        ("−0.039%", -0.000391, None, True),
        ("+0.039%", -0.000391, None, False),
        ("−0.00", 0.001, None, False),
        ("27,000", 26891.0, 2, True),
        ("27,000", 26891.0, 3, False),
        ("5430", 5431.0, None, False),
        ("20%", 0.23, None, False),
        ("2.07×10⁻⁶", "2.07e-6", None, True),
        ("0.230", "0.23", None, False),
        ("16.4", 16, None, False),
    ],
)
def test_the_comparison_itself(text, value, digits, matches):
    assert shows(text, value, digits) == matches
