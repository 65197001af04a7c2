"""Every kind of problem: its answers, its slips, and its working as a student would follow it."""

import functools
import itertools
import math
import random
import re
from dataclasses import replace
from decimal import ROUND_DOWN, ROUND_HALF_UP, Context

import pytest
from bs4 import BeautifulSoup

from book._practice import markup
from book._practice.kinds import KINDS
from book._practice.lots import Audience, KindError, problems
from book._practice.problem import NUMBER, Question
from tests import oracles
from tests.helpers import close
from tests.practice import independent

each_kind = pytest.mark.parametrize("name", KINDS)


@functools.cache
def drawn(name, audience=Audience.SHEETS):
    """For the site, these are the very problems that it shows."""
    return list(itertools.islice(problems(KINDS[name], audience, seed=0), 18))


def is_marked_right(value, question):
    return abs(value - question.answer) <= question.margin(question.answer)


@each_kind
def test_the_answers_are_those_of_brute_force(name):
    for problem in drawn(name)[:3] + drawn(name, Audience.SITE)[:3]:
        expected = getattr(independent, name.replace("-", "_"))(problem)
        assert [question.answer for question in problem.questions] == close(expected, 1e-9)


@each_kind
def test_a_kind_has_several_shapes_and_every_question_has_a_slip(name):
    assert len({problem.drawn for problem in drawn(name)}) >= 3
    assert all(each.all_slips() for problem in drawn(name) for each in problem.questions)


@each_kind
def test_no_slip_is_marked_right_even_when_rounded(name):
    for problem in drawn(name) + drawn(name, Audience.SITE):
        for question in problem.questions:
            for why, wrong in question.all_slips().items():
                assert not is_marked_right(float(f"{wrong:.4g}"), question), why


@pytest.mark.parametrize(
    "name", ["triangle-to-star", "star-to-triangle", "bounds", "repair-star", "buses"]
)
def test_a_student_who_does_not_transform_is_marked_wrong(name):
    """Whatever a kind says its slips are: the tie left out, or taken as perfect."""
    for problem in drawn(name)[:6]:
        rows = independent.rows_of(problem)
        results = [x for x in problem.questions if re.fullmatch(r"[Qλ](_\w\w+)?", x.symbol)]
        assert results
        tie = next(row for row in rows if row[0] == "5")  # in each of these circuits
        rest = [row for row in rows if row != tie]
        if "λ" in problem.questions[0].symbol:
            rates = independent.rates_of(problem)
            ignored = independent.by_cuts(rest, rates)[0]
            perfect = oracles.by_cuts(
                oracles.minimal_cuts(rows, "S", "T"), rates | {tie[0]: (0, 1)}
            )
        else:
            p = independent.column(problem, "p")
            ignored, perfect = (independent.unreliability(rows, p | {tie[0]: x}) for x in (0, 1))
        assert not any(is_marked_right(x, each) for x in (ignored, perfect) for each in results)


@each_kind
def test_honest_rounding_is_marked_right(name):
    """A student rounds or chops each line at six digits, or leaves it in the calculator."""
    assert re.findall(r"\d", markup.ROUNDING) == ["6", "4"]
    dice = random.Random(name)
    rounds, chops = (Context(6, how).create_decimal for how in (ROUND_HALF_UP, ROUND_DOWN))
    habits = [rounds, chops, lambda x: dice.choice([rounds, chops, float])(x)]
    for problem in drawn(name) + drawn(name, Audience.SITE):
        for habit in habits:
            found = problem.working.results(problem.asked, lambda x, h=habit: float(h(x)))
            for question in problem.questions:
                assert is_marked_right(float(f"{found[question.symbol]:.4g}"), question)


def as_arithmetic(shown):
    """What a calculator would make of a line's numbers."""
    text = re.sub(r"<sup>(\d+)</sup>", r"**\1", shown)
    text = re.sub("×10([⁻⁰¹²³⁴-⁹]+)", r"×10**(\1)", text)
    text = text.translate(str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹×−", "-0123456789*-")).replace("√", "sqrt")
    return eval(text, {"sqrt": math.sqrt, "exp": math.exp})


@each_kind
def test_each_line_of_the_working_is_true_as_it_is_shown(name):
    for problem in drawn(name)[:3]:
        page = BeautifulSoup(markup.working(KINDS[name], problem), "html.parser")
        lines = [line.decode_contents().split(" = ") for line in page.select(".arithmetic")]
        sums = [line[-2:] for line in lines if len(line) == 4]
        assert len(sums) >= 3
        for numbers, value in sums:
            assert as_arithmetic(value) == close(as_arithmetic(numbers), 5.1e-6)


@each_kind
def test_no_number_of_the_site_can_be_on_a_sheet(name):
    for audience, digits in (Audience.SITE, "02468"), (Audience.SHEETS, "13579"):
        for problem in drawn(name, audience):
            assert all(f"{x:.1e}"[2] in digits for x in problem.working.given.values())


def test_the_cubics_root_is_where_the_hint_says():
    for problem in drawn("star-to-triangle", Audience.SITE):
        p, arms = independent.column(problem, "p"), re.findall(r"\d", problem.statement)
        start = math.prod(1 - p[arm] for arm in arms) ** -0.5
        assert 0.6 * start < problem.questions[0].answer < start


def test_a_reliability_near_one_is_judged_by_its_distance_from_one():
    assert is_marked_right(0.999904, Question("R", "R", 0.9999042))
    assert not is_marked_right(0.9998, Question("R", "R", 0.9999042))
    assert is_marked_right(0.9998, Question("x", "x", 0.9999042, NUMBER))


def spoiled(**changes):
    """The first kind, with its question changed by these functions of it."""
    kind = KINDS["series-parallel"]

    def pose(shape, pick):
        problem = kind.pose(shape, pick)
        (old,) = problem.questions
        new = replace(old, **{field: change(old) for field, change in changes.items()})
        return problem._replace(questions=[new])

    return replace(kind, pose=pose)


@pytest.mark.parametrize(
    ("kind", "message"),
    [
        (spoiled(answer=lambda old: old.answer * 0.99), "the working gives R = "),
        (spoiled(symbol=lambda _: "Q"), "never finds Q"),
        (spoiled(slips=lambda old: {"": old.answer}), "none of 20 draws"),
        (spoiled(tolerance=lambda _: 1e-12), "none of 20 draws"),
        (replace(spoiled(), pose=lambda _, pick: pick(0.9, 0.9)), "needs a wider range"),
    ],
)
def test_a_faulty_kind_is_refused(monkeypatch, kind, message):
    monkeypatch.setattr("book._practice.lots._MOST_DRAWS", 20)
    with pytest.raises(KindError, match=message):
        list(itertools.islice(problems(kind, Audience.SHEETS, seed=0), 3))


def test_a_kind_with_few_data_runs_out_before_it_repeats_itself(monkeypatch):
    monkeypatch.setattr("book._practice.lots._MOST_DRAWS", 20)
    kind = KINDS["series-parallel"]
    fixed = replace(kind, pose=lambda shape, _: kind.pose(shape, lambda *_: 0.71))
    stream = problems(replace(fixed, shapes=kind.shapes[:1]), Audience.SHEETS, seed=0)
    next(stream)
    with pytest.raises(KindError, match="new and fair"):
        next(stream)
