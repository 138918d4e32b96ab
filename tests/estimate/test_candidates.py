"""The candidates, against the constructors that they generalize and against closed forms."""

import math

import numpy as np
import pytest

from selfsim_core import PROBLEMS, algebra, factor, variational_perturbation
from selfsim_core.estimate.ensemble.candidates import candidates
from selfsim_core.estimate.ensemble.mapping import stretch
from selfsim_core.estimate.ensemble.transforms import P, transformed


def chosen(c, keep):
    return c.where(c.sound & keep)


def rational(c):
    return ~c.polynomial & ~c.reciprocal


@pytest.mark.parametrize("order", [2, 4, 6])
def test_plain_rational_candidates_are_factor_approximants(order):
    series = PROBLEMS["function-1"].series
    c = candidates([float(a) for a in series.reduced[: order + 1]], 0.5, 1)
    c = chosen(c, c.plain & rational(c) & ~c.implicit & (abs(c.A - 0.7) < 0.4))
    assert c.A.size > 2
    for A, log_size in zip(c.A, c.log_size):
        expected = factor(series, order, 0.5, pinned=A).amplitude / series.coefficients[0]
        assert math.exp(log_size) == pytest.approx(expected, rel=1e-6)


def test_plain_polynomial_candidates_are_variational():
    series = PROBLEMS["oscillator"].series
    c = candidates([float(a) for a in series.reduced[:6]], 1 / 3, 2 / 3)
    c = chosen(c, c.plain & c.polynomial & c.implicit & (c.A > 4))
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
    c = chosen(c, (c.u == u) & (c.b == 0) & rational(c))
    assert np.median(np.exp(c.log_size)) == pytest.approx(amplitude)
    assert np.median(c.form.misses) < 1e-12


def test_lagranges_transform_solves_a_trinomial():
    """f = 1 − t f² is 1 / (1 + s) in s = t f, and f → t^(−1/2)."""
    catalan = [(-1) ** n * math.comb(2 * n, n) / (n + 1) for n in range(5)]
    assert transformed(catalan)[P[:, 0] == 1][0] == pytest.approx([1, -1, 1, -1, 1])
    for gamma in (-0.5, None):
        c = candidates(catalan, gamma, 0.5)
        c = chosen(c, (c.p == 1) & rational(c) & (abs(c.omega - 1) < 1e-9) & ~c.implicit)
        assert (np.median(c.gamma), np.median(c.log_size)) == pytest.approx((-0.5, 0), abs=1e-6)


def test_the_reciprocal_form_is_the_polynomial_form_of_the_reciprocal():
    series = PROBLEMS["oscillator"].series
    inverse = [float(c) for c in algebra.power(list(series.reduced[:6]), -1)]
    c = candidates(inverse, -1 / 3, 2 / 3)
    c = chosen(c, c.plain & c.reciprocal & c.implicit & (c.A > 4))
    assert c.A.size > 2
    for A, log_size in zip(c.A, c.log_size):
        expected = variational_perturbation(series, 5, 1 / 3, 2 / 3, z=1 / A).amplitude
        assert math.exp(-log_size) / 2 == pytest.approx(expected)


@pytest.mark.parametrize("omega", [0.05, 0.5, 1, 3, 20])
def test_the_implicit_map_is_inverted(omega):
    s = np.array([-0.01, 1e-12, 0.3, 5, 600])
    t = -np.expm1(-omega * s) * np.exp(s)
    assert stretch(np.log(abs(t)), t < 0, np.array(omega), np.array(True)) == pytest.approx(s)


def test_the_conformal_map_ends_at_its_branch_point():
    inside, outside = stretch(np.log([0.24, 0.26]), np.ones(2, bool), np.array(0.5), np.array(True))
    assert inside == pytest.approx(2 * math.log(0.6)) and math.isnan(outside)
