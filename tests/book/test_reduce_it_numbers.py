"""Reduce it yourself, in Chromium: its count, its bookkeeping and its working."""

import itertools
import json
import math
import random
import re
from collections import Counter

import networkx as nx
import pytest

from reliability import nonrepairable, repairable
from reliability.display._hands_on.meshes import MESHES
from reliability.network import ExactSolver, Network
from reliability.papers import belousenko, kovalev_serdyuk, vasiliu
from reliability.repairable import Rates
from tests.book.hands_on import (
    address_of,
    as_work,
    button,
    drawn,
    follow,
    random_network,
    random_values,
    scores,
    verdict,
)

pytestmark = pytest.mark.filterwarnings("ignore::reliability.repairable.RangeWarning")
_AS_PYTHON = str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹×\xa0", "--0123456789* ")


def nine_digits(expected, floor=0):
    return pytest.approx(expected, rel=1e-9, abs=floor)


def exact(network, values):
    solver, values = ExactSolver(network), {name: values[name] for name in network.names}
    if isinstance(values[network.names[0]], Rates):
        state = solver.steady_state(values)
        return [state.failure_rate, state.repair_rate]
    return [solver.unreliability(values), solver.reliability(values)]


def evaluated(shown, **names):
    """The value of arithmetic as the page writes it."""
    code = re.sub("×10(?=[⁻⁰¹²³⁴-⁹])", "e", shown).translate(_AS_PYTHON).replace("√", "sqrt")
    return eval(re.sub(r"(?<=\d) ?x", "*x", code).replace(")(", ")*("), {"sqrt": math.sqrt}, names)


def working(page, entry=":first-child"):
    """The equations of the latest step: the symbol, its subscript, the numbers and the result."""
    return page.locator(f".record > {entry} .equation").evaluate_all(
        """(rows) => rows.map((row) => [
          row.dataset.symbol, row.dataset.of, row.querySelector(".numbers").textContent.slice(2),
          Number(row.querySelector("strong").dataset.value),
        ])"""
    )


def offered(page):
    """Each step on the drawing: its kind, and its lines."""
    keys = page.locator(".marker").evaluate_all("(all) => all.map((g) => g.dataset.key)")
    steps = [json.loads(key.removeprefix("marker ")) for key in keys]
    return [(kind, frozenset(names)) for kind, *names in steps]


def ends_of(page, name):
    page.locator(f'.line[data-name="{name}"]').dispatch_event("click")
    return re.match(r"\S+ joins (\S+) to (\S+),", verdict(page)).groups()


def admissible(ends):
    """The steps that a network admits, by trying every set of lines that might make one."""
    graph = nx.MultiGraph((*pair, name) for name, pair in ends.items())
    useful = {name for path in nx.all_simple_edge_paths(graph, "S", "T") for *_, name in path}
    steps = {("drop", frozenset(ends.keys() - useful))} if ends.keys() - useful else set()
    twins = {n: frozenset(m for m in useful if set(ends[m]) == set(ends[n])) for n in useful}
    steps |= {("parallel", group) for group in twins.values() if len(group) > 1}
    for sides in itertools.combinations([n for n in useful if len(twins[n]) == 1], 3):
        if len({node for side in sides for node in ends[side]}) == 3:
            steps.add(("triangle to star", frozenset(sides)))
    chained = nx.Graph()
    for node in graph.nodes - {"S", "T"}:
        lines = frozenset(name for name in ends if node in ends[name])
        if lines <= useful and len(lines) == 2:
            chained.add_edge(*lines)
        if lines <= useful and len(lines) == len(graph[node]) == 3:
            steps.add(("star to triangle", lines))
    return steps | {("series", frozenset(chain)) for chain in nx.connected_components(chained)}


def by_the_package(kind, ends, values, formulas):
    """The lines that replace these, by their ends. A new star's centre is None."""
    lines_at = Counter(node for pair in ends.values() for node in pair)
    if kind == "drop":
        return {}
    if kind == "parallel":
        return {frozenset(lines_at): formulas.parallel(*(values[name] for name in ends))}
    outer = [node for node, count in lines_at.items() if count == 1]
    if kind == "series":
        return {frozenset(outer): formulas.series(*(values[name] for name in ends))}

    def at(*nodes):
        return next(values[name] for name, pair in ends.items() if set(nodes) <= set(pair))

    a, b, c = outer or lines_at
    if kind == "triangle to star":
        arms = formulas.delta_to_star(at(a, b), at(b, c), at(c, a))
        return {frozenset([n, None]): arm for n, arm in zip((a, b, c), arms, strict=True)}
    sides = formulas.star_to_delta(at(a), at(b), at(c))
    return dict(zip(map(frozenset, [(a, b), (b, c), (c, a)]), sides, strict=True))


@pytest.mark.parametrize("repair", [False, True])
def test_the_exact_answer_of_random_networks(reducer, repair):
    for seed in range(30):
        network = random_network(seed, lines=min(20, 2 + seed))
        values = random_values(seed, network, repair)
        if not repair and seed % 3 == 0:  # a tiny Q must keep its digits
            values = {name: 1 - 10 ** (-9 * p) for name, p in values.items()}
        follow(reducer, address_of(as_work(network, values)))
        assert scores(reducer)[:2] == nine_digits(exact(network, values)), seed


@pytest.mark.parametrize("repair", [False, True])
def test_random_steps_on_random_networks(reducer, repair):
    formulas, taken = repairable if repair else nonrepairable, Counter()
    for seed in range(8):
        draw, network = random.Random(seed), random_network(seed, lines=11, nodes=7)
        values = random_values(seed, network, repair)
        ends = {name: (start, end) for name, start, end in network.elements}
        start = exact(network, values)
        follow(reducer, address_of(as_work(network, values)))
        for _ in range(7):
            steps = offered(reducer)
            assert Counter(steps) == Counter(admissible(ends))
            if not steps:
                break
            kind, went = step = draw.choice(steps)
            reducer.locator(".marker").nth(steps.index(step)).dispatch_event("click")
            try:
                came = by_the_package(kind, {n: ends[n] for n in went}, values, formulas)
            except ValueError:
                assert verdict(reducer).startswith("No triangle exists")
                assert drawn(reducer) == ends.keys()
                taken["refused"] += 1
                continue
            taken[kind] += 1

            equations = working(reducer)
            results = {(symbol, of): value for symbol, of, _, value in equations}
            for symbol, _, numbers, value in equations:
                if symbol == "x":
                    cubic = numbers.removeprefix("the largest root of ")
                    assert evaluated(cubic, x=value * 0.999) < 0 < evaluated(cubic, x=value * 1.001)
                else:
                    assert evaluated(numbers) == pytest.approx(
                        value, rel=2e-3, abs=0 if repair else 2e-5
                    )
            old_nodes = {node for pair in ends.values() for node in pair}
            ends = {name: pair for name, pair in ends.items() if name not in went}
            for name in drawn(reducer) - ends.keys():
                ends[name] = ends_of(reducer, name)
                values[name] = came.pop(
                    frozenset(n if n in old_nodes else None for n in ends[name])
                )
                shown = (results["λ", name], results["μ", name]) if repair else results["p", name]
                assert shown == nine_digits(values[name])
            assert not came
            assert drawn(reducer) == ends.keys()
            now = exact(Network([(n, *pair) for n, pair in ends.items()], "S", "T"), values)
            *answers, error = scores(reducer)
            assert answers == nine_digits([*start, *now])
            assert error == pytest.approx(now[0] / start[0] - 1, abs=1e-9)
    assert len(taken) == 5 + repair, taken


@pytest.mark.parametrize("kind", ["triangle to star", "star to triangle"])
def test_perfect_and_dead_lines_give_what_the_package_gives(reducer, kind):
    went = ["e1", "e5", "e4"] if kind == "triangle to star" else ["e1", "e5", "e2"]
    for three in itertools.product([0, 0.7, 1], repeat=3):
        values = dict.fromkeys(vasiliu.NETWORK.names, 0.9) | dict(zip(went, three, strict=True))
        follow(reducer, address_of(as_work(vasiliu.NETWORK, values) | {"steps": [[kind, *went]]}))
        formula = getattr(nonrepairable, kind.replace("triangle", "delta").replace(" ", "_"))
        shown = [value for symbol, *_, value in working(reducer) if symbol == "p"]
        assert sorted(shown) == pytest.approx(sorted(formula(*three)), abs=1e-12), three
        # What stands in for 0 or 1 in the arithmetic must not show in the working.
        text = " ".join(reducer.locator(".equation").all_text_contents())
        assert not re.search(r"×10|0\.9999|NaN|Infinity", text), text


def test_the_1985_reduction_gives_the_chapters_numbers_under_the_papers_names(reducer):
    reducer.get_by_label("Start from").select_option("The 1985 network, with repair")
    for _ in range(12):
        button(reducer, "paper’s next step").click()
    assert verdict(reducer).startswith("Done")
    shown = {symbol + name: value for symbol, name, _, value in working(reducer, "*")}
    expected = {
        symbol + name: rate
        for name, rates in kovalev_serdyuk.hand_reduction().items()
        if name not in kovalev_serdyuk.RATES
        for symbol, rate in zip("λμ", rates, strict=True)
    }
    assert shown == nine_digits(expected)
    assert reducer.locator(".scores strong").all_text_contents() == [
        "λ = 4.2450×10⁻⁹",
        "λ = 4.2467×10⁻⁹",
        "+0.0391%",
    ]


def test_the_1997_steps_give_that_chapters_number(reducer):
    reducer.get_by_label("Start from").select_option("The two hubs, without repair")
    steps = ["star at O1", "star at O2", *["in parallel"] * 3, "triangle [ABC–]+ to a star"]
    for step in [*steps, "in series", "in series", "in parallel", "in series"]:
        button(reducer, re.compile(step)).click()
    assert scores(reducer)[3] == nine_digits(
        belousenko.hand_reduction(belousenko.reliabilities(2000))
    )


@pytest.mark.parametrize("index", range(len(MESHES)))
def test_the_hints_lead_to_the_end_of_each_mesh(reducer, index):
    mesh = MESHES[index]
    reducer.get_by_label("Start from").select_option(index=index)
    assert scores(reducer)[:2] == nine_digits(exact(mesh.network, mesh.values))
    for _ in range(2 * len(mesh.network.elements)):
        if len(drawn(reducer)) > 1:
            button(reducer, "Hint").dispatch_event("click")
            reducer.locator(".marker.hinted").dispatch_event("click", timeout=2000)
    assert verdict(reducer).startswith("Done")


def test_a_star_with_no_triangle_says_why_in_the_lines_own_names(reducer):
    # In doubles 0.1 + 0.2 is above 0.3, and the package refuses it all the same.
    rates = dict.fromkeys(vasiliu.NETWORK.names, Rates(1e-4, 0.1))
    rates |= {"e5": Rates(1e-4, 0.2), "e2": Rates(1e-4, 0.3)}
    follow(reducer, address_of(as_work(vasiliu.NETWORK, rates)))
    button(reducer, "star at C to a triangle (no solution)").click()
    assert "that of arm e2 is not below the sum of those of arms e1 and e5" in verdict(reducer)
    assert drawn(reducer, ".line.marked") == {"e1", "e5", "e2"}
    assert not working(reducer)


def test_a_step_outside_the_stated_range_is_taken_with_a_warning(reducer):
    rates = dict.fromkeys(vasiliu.NETWORK.names, Rates(0.01, 0.1))
    follow(reducer, address_of(as_work(vasiliu.NETWORK, rates)))
    button(reducer, "to a star").click()
    assert "outside the method's stated range" in verdict(reducer)
    assert working(reducer)


@pytest.mark.parametrize(("poor", "is_avoided"), [(6e-4, True), (4e-4, False)])
def test_a_step_that_the_package_would_avoid_says_so(reducer, poor, is_avoided):
    # The side between the two poor arms has u = (poor / 0.1) / √(1e-5 / 0.1), so 0.6 or 0.4.
    rates = dict.fromkeys(vasiliu.NETWORK.names, Rates(poor, 0.1)) | {"e1": Rates(1e-5, 0.1)}
    follow(reducer, address_of(as_work(vasiliu.NETWORK, rates)))
    button(reducer, "star at C to a triangle").click()
    assert ("the package would avoid this step" in verdict(reducer)) == is_avoided
    assert working(reducer)


def test_an_error_below_the_rounding_is_not_quoted(reducer):
    values = dict.fromkeys(vasiliu.NETWORK.names, 1 - 1e-7)
    follow(reducer, address_of(as_work(vasiliu.NETWORK, values)))
    button(reducer, "to a star").click()
    assert reducer.locator(".scores strong").last.text_content() == "lost in rounding"
