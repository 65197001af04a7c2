"""The checker reads the LaTeX that people write, and says so when it cannot."""

import equations
import mpmath
import pytest
from formulas import UnreadableError


def model(draw):
    x, y = draw(0.1, 1), draw(0.1, 1)
    rate, t = draw(0.1, 1), draw(0.1, 1)
    a = {i: draw(0.1, 1) for i in (1, 2, 3)}
    return {
        **{"x": x, "y": y, r"\lambda": rate, "t": t, "n": 3, "a_#": a, "b_c": x + y},
        "R(t)": mpmath.exp(-rate * t),
        "f(#)": lambda z: z * z,
        "r": 1 - x * mpmath.mpf(10) ** -20,
    }


POINTS = equations.trials(model)


@pytest.mark.parametrize(
    "statement",
    [
        r"(x + y)^2 = x^2 + 2\,x y + y^2",
        r"x / 2y = \frac{x}{2 y}",
        r"x^23 = 3 x^2",
        r"\frac12 x = \dfrac x 2 = 0{,}5 \cdot x",
        r"\sqrt{2} \approx 1.41",
        r"1 / 3000 \approx 3.33 \cdot 10^{-4}",
        r"R(t) = e^{-\lambda t} = \exp(-\lambda t) = \exp\left[-\lambda \cdot t\right]",
        r"R (t) = \mathrm{exp}(-\lambda t)",
        r"\ln R(t) = -\lambda t, \quad \ln x^2 = 2 \ln(x)",
        r"\sin(x)^2 + \cos(x)^2 = 1; \cos \pi = -1",
        r"|x - y| = \sqrt{(y - x)^2} = \lvert y - x \rvert",
        r"b_{c} \geq x, \quad x \leq b_c",
        r"f(x + y) = b_c^2",
        r"\operatorname{ceil}(7 / n) = 3, \quad (n + 1)! = 24, \quad \binom{4}{2} = 6",
        r"\sum_{i=1}^n a_i = a_1 + a_2 + a_3",
        r"\sum\limits_{i=2}^{n} a_{i-1} + x = a_1 + a_2 + x",
        r"\prod_{i=1}^n (1 - a_i) = (1 - a_1)(1 - a_2)(1 - a_3)",
        r"\prod_{i=1}^2 a_i \sum_{j=1}^2 a_j = a_1 a_2 (a_1 + a_2)",
        r"\prod_{i=1}^2 a_i \sum_{i=1}^2 a_i = a_1 a_2 (a_1 + a_2)",
        r"\prod_{i=1}^2 x\,a_i\,y = x^2 a_1 a_2\,y",
        r"\sum_{i=1}^n \sum_{j=1}^i 1 = 6",
        r"\prod_{m=1}^2 \sum_{j_m=0}^m 1 \times x^{j_1 + j_2} = (1 + x)(1 + x + x^2)",
        r"a_i < a_i + a_{i+1}, \quad i = \overline{1, n - 1}",
        r"r \approx 1 - x \cdot 10^{-20}",
    ],
)
def test_a_true_statement_passes(statement):
    assert equations.check(statement, POINTS)


@pytest.mark.parametrize(
    "statement",
    [
        r"(x + y)^2 = x^2 + y^2",
        r"x = x, \quad x = y",
        r"\sqrt{2} \approx 1.42",
        r"\sqrt{2} = 1.41",
        r"x \approx 1.001 x",
        r"x < y",
        r"R(t) = e^{\lambda t}",
        r"\sum_{i=2}^n a_i = a_1 + a_2 + a_3",
        r"a_i = a_3, \quad i = \overline{1, n}",
        r"r \approx 1 + x \cdot 10^{-20}",
    ],
)
def test_a_false_statement_fails(statement):
    with pytest.raises(equations.FalseEquationError):
        equations.check(statement, POINTS)


@pytest.mark.parametrize(
    ("statement", "says"),
    [
        (r"R(t) = e^{-\lambda z}", "does not know “z”. The model's symbols are x, y, \\lambda"),
        (r"\lambda_2 = x", "does not know “\\lambda_2”"),
        (r"\log x = y", "does not know “\\log”"),
        (r"\sum_{i < n} a_i = x", "does not know “\\sum_{i < n}”"),
        (r"x = \lambda + ) t", "stops at “) t”"),
        (r"x + y", "ends too soon"),
        (r"x = \sum_i", "has nothing after it"),
    ],
)
def test_what_cannot_be_read_is_quoted_with_what_can(statement, says):
    with pytest.raises(UnreadableError) as refusal:
        equations.check(statement, POINTS)
    assert all(part in str(refusal.value) for part in (f"“{statement}”", says, r"\exp, \ln"))
    assert "@" not in str(refusal.value)


@pytest.mark.parametrize(
    ("statement", "says"),
    [
        (r"\sum_{i=0}^n a_i = x", "a_0 has no value"),
        (r"x / (n - 3) = y", "has no value"),
        (r"x = y, \quad i = \overline{2, 1}", "its range is empty"),
    ],
)
def test_a_statement_without_a_value_never_passes(statement, says):
    with pytest.raises(UnreadableError, match=says):
        equations.check(statement, POINTS)
