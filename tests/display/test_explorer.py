"""Explorers without a browser: their declarations, their stills and their widgets."""

import sys

import pytest
from bs4 import BeautifulSoup

from reliability.display import Chart, Choice, Diagram, Explorer, Slider
from reliability.display._explorer import STATIC_PAGE
from reliability.display._explorer.still import as_still, on_block
from reliability.display.chapters.czursinow_kowalow import ARM_EXPLORER
from reliability.display.chapters.kovalev_serdyuk import STAR_EXPLORER
from reliability.display.chapters.sydor import SHAPE_EXPLORER
from reliability.display.chapters.vasiliu import BRIDGE_EXPLORER
from tests.display.test_display import HOSTILE

X = Slider("x", "x", "", 0.1, 0.9, 0.5, step=0.1)
ONE_LINE = Diagram([("line", "S", "T")], {"S": (0, 0), "T": (3, 0)})


def drawn(markup):
    """What the diagrams' alt text says, and the words that are in them."""
    diagrams = BeautifulSoup(markup, "html.parser").select_one(".panels")
    return diagrams["aria-label"], [text.text for text in diagrams("text")]


def test_text_stays_text_in_an_explorer(monkeypatch):
    monkeypatch.setenv(STATIC_PAGE, "1")
    x = Slider("x", HOSTILE, HOSTILE, 1, 10, 2, changes=[HOSTILE])
    diagram = Diagram([(HOSTILE, "S", "T")], ONE_LINE.positions, HOSTILE, {HOSTILE: "{}"})
    controls = [x, Choice("c", HOSTILE, {HOSTILE: 1})]
    explorer = Explorer(
        HOSTILE,
        controls,
        lambda x, c: {HOSTILE: x * c},
        {HOSTILE: ""},
        [Chart(x, [HOSTILE], "y")],
        [diagram],
    )
    markup = explorer._repr_mimebundle_()["text/html"]
    assert markup.count("</script>") == 1
    assert "<b>" not in markup


def test_widgets_are_independent_explain_refusals_and_reset():
    first, second = STAR_EXPLORER.widget(), STAR_EXPLORER.widget()
    *_, arm_c, reset, results = first.children
    assert "0.045000 /h" in results.value  # (0.1 + 0.14 − 0.15) / 2
    arm_c.value = 0.5
    assert "triangle inequality" in results.value
    assert "no solution" not in second.children[-1].value
    reset.click()
    assert results.value == second.children[-1].value


def test_a_widget_marks_the_element_last_changed_and_charts_it():
    _, e1, *_, reset, results = BRIDGE_EXPLORER.widget().children
    assert "e5, 0.9 (marked)" in drawn(results.value)[0]
    e1.value = 0.37
    alt, words = drawn(results.value)
    assert "e1, 0.37 (marked)" in alt
    assert alt.count("marked") == words.count("0.37") == 1
    assert "against Reliability of e1" in results.value
    reset.click()
    assert "against Reliability of e5" in results.value


def test_without_ipywidgets_an_explorer_is_its_still_and_a_line_of_advice(monkeypatch):
    """tests/install/check_downloads.py tries it with ipywidgets 7."""
    monkeypatch.delenv(STATIC_PAGE, raising=False)
    monkeypatch.setitem(sys.modules, "ipywidgets", None)
    shown = BRIDGE_EXPLORER._repr_mimebundle_()
    assert shown.keys() == {"text/plain", "text/html"}
    assert as_still(BRIDGE_EXPLORER) in shown["text/html"]
    assert "%pip install" in shown["text/html"]


def test_a_widgets_chart_leaves_its_limits_to_show_the_current_setting():
    chart = Chart(X, ["y"], "y", limits=(0, 60))
    _, x, _, results = Explorer("", [X], lambda x: {"y": 100 * x}, {}, [chart]).widget().children
    assert "80" not in drawn(results.value)[1]
    x.value = 0.9
    assert "80" in drawn(results.value)[1]


def test_a_widget_draws_the_best_tree():
    _, k, *_, results = SHAPE_EXPLORER.widget().children
    assert "The best of the four is 1, 1, 24" in drawn(results.value)[1]
    k.value = 12
    assert "The best of the four is 24, 1, 1" in drawn(results.value)[1]


def test_a_message_uses_the_chapters_names():
    assert ARM_EXPLORER.evaluate(tie=0.01).remarks == [
        "No star exists: the arm i would have a negative rate, because the tie d fails too often "
        "during one repair of bus m."
    ]


def test_a_model_that_refuses_leaves_its_elements_crossed_out():
    def refusing(x):
        raise ValueError("nothing fits")

    still = as_still(Explorer("", [X], refusing, {"y": ""}, [Chart(X, ["y"], "y")], [ONE_LINE]))
    assert {"✗ line", "no p"} <= set(drawn(still)[1])
    assert "Nothing fits." in still


def test_an_explorer_needs_no_diagram():
    explorer = Explorer("", [X], lambda x: {"y": 2 * x}, {"y": ""}, [Chart(X, ["y"], "y")])
    assert drawn(explorer.widget().children[-1].value)[0] == "Chart of y against x."


@pytest.mark.parametrize(
    ("symbol", "value", "text"),
    [
        ("p", 0.9, "0.9"),
        ("p", 0.9991234, "0.999123"),
        ("p", 1.02521, "1.025"),
        ("p", 1 - 2e-9, "1 − 2×10⁻⁹"),
        ("p", 1, "1"),
        ("λ", 0, "λ 0"),
        ("μ", -0.13, "μ −0.13"),
        ("λ", 3.456e-5, "λ 3.46×10⁻⁵"),
    ],
)
def test_a_value_on_a_block(symbol, value, text):
    assert on_block(symbol, value) == text


def test_bad_declarations_are_refused():
    with pytest.raises(ValueError, match="must start between"):
        Slider("x", "x", "", 1, 2, 3)
    with pytest.raises(ValueError, match="low must be positive"):
        Slider("x", "x", "", 0, 2, 1)
    with pytest.raises(ValueError, match="slider x changes lime, which no diagram has"):
        Explorer("", [Slider("x", "x", "", 1, 2, 1, changes="lime")], dict, {}, [], [ONE_LINE])
    with pytest.raises(ValueError, match="shows 'p of line', which its model does not return"):
        Explorer("", [X], dict, {"x": ""}, [], [ONE_LINE]).widget()
