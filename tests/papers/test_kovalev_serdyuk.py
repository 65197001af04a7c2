import pytest

from reliability import repairable
from reliability.network import ExactSolver
from reliability.papers import kovalev_serdyuk as paper
from tests.helpers import close


@pytest.mark.parametrize(
    ("rates", "method", "exact"),
    [
        (
            paper.RATES,
            (4.246671166766383e-9, 0.23092798107807788),
            (4.245009429751812e-9, 0.2309200159482454),
        ),
        (
            paper.RATES_AS_PRINTED,
            (4.652253355538254e-10, 0.2393438767446737),
            (4.6495737457251896e-10, 0.2393010980769719),
        ),
    ],
)
def test_reference_values(rates, method, exact):
    assert list(paper.hand_reduction(rates)["system"]) == close(method)
    assert list(ExactSolver(paper.NETWORK).steady_state(rates)[3:]) == close(exact)


def test_the_absolute_values_give_a_triangle_of_another_star():
    star = [repairable.Rates(1e-6, mu) for mu in (0.1, 0.1, 0.5)]
    back = repairable.delta_to_star(*paper.star_to_delta_as_printed(*star))
    assert [arm.failure for arm in back] == close([4e-6, 4e-6, 1e-6])
