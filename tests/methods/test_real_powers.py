"""Roots in real powers, against the ordinary ones and against a separate evaluation."""

import math

import mpmath
import numpy as np
import pytest

from selfsim_core import Series, iterated_root, real_power_root

X = np.array([0.01, 0.3, 2, 50, 1e4])


@pytest.mark.parametrize("beta", [-1, 1, 2.5])
def test_equal_steps_give_the_iterated_root(beta):
    c = [2, 1, "-1/9", "1/30", "-1/70"]
    f, g = real_power_root(c, [1, 1.5, 2, 2.5, 3], beta), iterated_root(Series(c, 1, 0.5), 4, beta)
    assert f(X) == pytest.approx(g(X), nan_ok=True)
    assert f.amplitude == pytest.approx(g.amplitude, nan_ok=True) and f.order == 4


def test_an_exact_root_comes_back():
    q = math.sqrt(2)  # ((1 + x)^q + 3 x^q)^(1/2q)
    f = real_power_root([1, 0.5, 1.5 / q], [0, 1, q], beta=0.5)
    assert f(X) == pytest.approx(((1 + X) ** q + 3 * X**q) ** (0.5 / q))
    assert f.amplitude == pytest.approx(4 ** (0.5 / q))


def test_the_sums_of_powers_that_the_series_lacks_stay_out():
    q = math.sqrt(2)
    f = real_power_root([1, 1, -1, 2], [0, 1, q, 2.6], beta=1)
    A, p = f.parameters.values()
    assert p == pytest.approx([1, q, 2, 1 + q, 2.6])
    with mpmath.workdps(60):
        x, value = mpmath.mpf("1e-9"), 1
        for coefficient, power, after in zip(A, p, [*p[1:], 1]):
            value = (value + coefficient * x**power) ** (mpmath.mpf(after) / power)
        assert (value - 1 - x + x**q) / x**2.6 == pytest.approx(2, rel=0.1)


@pytest.mark.parametrize(
    "coefficients, powers, cause",
    [
        ([1, 2], [0], "one power for each"),
        ([1, 2, 3], [0, 2, 1], "ascend"),
        ([1, 2, 3], [0, 1e-5, 1], "limit"),
        ([1, 0], [0, 1], "more terms"),
    ],
)
def test_bad_input_names_its_cause(coefficients, powers, cause):
    with pytest.raises(ValueError, match=cause):
        real_power_root(coefficients, powers, beta=1)
