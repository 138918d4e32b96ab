"""The candidates, against the constructors that they generalize and against closed forms."""

import math

import numpy as np
import pytest

from selfsim_core import PROBLEMS, factor, variational_perturbation
from selfsim_core.estimate.ensemble.candidates import candidates
from selfsim_core.estimate.ensemble.mapping import stretch


def chosen(c, keep):
    return c.where(c.sound & keep)


@pytest.mark.parametrize("order", [2, 4, 6])
def test_plain_rational_candidates_are_factor_approximants(order):
    series = PROBLEMS["function-1"].series
    c = candidates([float(a) for a in series.reduced[: order + 1]], 0.5, 1)
    c = chosen(c, (c.u == 0) & ~c.polynomial & ~c.implicit & (abs(c.A - 0.7) < 0.4))
    assert c.A.size > 2
    for A, log_size in zip(c.A, c.log_size):
        expected = factor(series, order, 0.5, pinned=A).amplitude / series.coefficients[0]
        assert math.exp(log_size) == pytest.approx(expected, rel=1e-6)


def test_plain_polynomial_candidates_are_variational():
    series = PROBLEMS["oscillator"].series
    c = candidates([float(a) for a in series.reduced[:6]], 1 / 3, 2 / 3)
    c = chosen(c, (c.u == 0) & c.polynomial & c.implicit & (c.A > 6))
    assert c.A.size > 2
    for A, log_size in zip(c.A, c.log_size):
        expected = variational_perturbation(series, 5, 1 / 3, 2 / 3, z=1 / A).amplitude
        assert math.exp(log_size) / 2 == pytest.approx(abs(expected))


@pytest.mark.parametrize(
    ("terms", "gamma", "u", "amplitude"),
    [
        ([1, 1 / 2, -1 / 4, 3 / 8, -15 / 16], 0.5, 1, math.gamma(1.5)),  # the mean of √(1 + x s)
        ([1, -1 / 2, 3 / 16, -5 / 96, 35 / 3072], -0.5, -1, math.pi**-0.5),  # exp(-x/2) I₀(x/2)
    ],
)
def test_a_transform_that_fits_is_exact_and_misses_nothing(terms, gamma, u, amplitude):
    c = candidates(terms, gamma, 1)
    c = chosen(c, (c.u == u) & (c.b == 0) & ~c.polynomial)
    assert np.median(np.exp(c.log_size)) == pytest.approx(amplitude)
    assert np.median(c.form.miss) < 1e-12


@pytest.mark.parametrize("omega", [0.05, 0.5, 1, 3, 20])
def test_the_implicit_map_is_inverted(omega):
    s = np.array([-0.01, 1e-12, 0.3, 5, 600])
    t = -np.expm1(-omega * s) * np.exp(s)
    assert stretch(np.log(abs(t)), t < 0, np.array(omega), np.array(True)) == pytest.approx(s)


def test_the_conformal_map_ends_at_its_branch_point():
    inside, outside = stretch(np.log([0.24, 0.26]), np.ones(2, bool), np.array(0.5), np.array(True))
    assert inside == pytest.approx(2 * math.log(0.6)) and math.isnan(outside)
