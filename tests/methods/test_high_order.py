"""Amplitudes up to order 30 against an independent implementation."""

import math
from fractions import Fraction

import pytest

from selfsim_core import (
    PROBLEMS,
    Series,
    corrected_factor,
    corrected_root,
    factor,
    iterated_root,
    matched_pade,
    power_transform,
)
from tests.methods import reference

NAMES = [
    "function-1",
    "debye-huckel",
    "mittag-leffler",
    "zero-dimensional",
    "oscillator",
    "function-3",
]
ROUTES = [
    (factor, reference.factor_amplitude),
    (iterated_root, reference.root_amplitude),
    (matched_pade, reference.pade_amplitude),
]


def reduced_problem(name, order):
    problem = PROBLEMS[name]
    gamma = Fraction(problem.beta).limit_denominator(100) - Fraction(problem.series.alpha)
    return *reference.reduced(problem.series, order), reference.number(gamma)


def assert_same(f, expected):
    if abs(expected.imag) > 1e-60 * abs(expected):
        assert math.isnan(f.amplitude) and f.defect
    else:
        assert f.amplitude == pytest.approx(float(expected.real), rel=1e-12)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("order", [13, 30])
@pytest.mark.parametrize("method, slow", ROUTES)
def test_amplitude(name, order, method, slow):
    lead, a, gamma = reduced_problem(name, order)
    f = method(PROBLEMS[name].series, order, beta=PROBLEMS[name].beta)
    assert_same(f, lead * slow(a, gamma))


@pytest.mark.parametrize("base, slow", ROUTES[:2])
@pytest.mark.parametrize("m", ["-3/50", "-5/2", "-999"])
def test_power_transform(base, slow, m):
    lead, a, gamma = reduced_problem("mittag-leffler", 24)
    f = power_transform(PROBLEMS["mittag-leffler"].series, 24, beta=-1, m=m, base=base)
    assert_same(f, lead * reference.power_amplitude(a, gamma, reference.number(Fraction(m)), slow))


def test_known_factor_amplitudes_of_the_quartic_integral():
    s = PROBLEMS["zero-dimensional"].series
    assert factor(s, 9, beta=-1 / 4).amplitude == pytest.approx(0.9079109236, abs=1e-10)
    assert factor(s, 21, beta=-1 / 4).amplitude == pytest.approx(0.9465955488, abs=1e-10)


@pytest.mark.parametrize("name", ["function-1", "mittag-leffler", "zero-dimensional"])
@pytest.mark.parametrize("order", [9, 17, 19, 21, 29])
@pytest.mark.parametrize("method", [factor, matched_pade])
def test_floats_stop_gaining_but_stay_sound(name, order, method):
    problem = PROBLEMS[name]
    rounded = Series([float(c) for c in problem.series.coefficients])
    exact, f = (method(s, order, beta=problem.beta) for s in (problem.series, rounded))
    assert f.amplitude == pytest.approx(exact.amplitude, rel=1e-8 if order < 10 else 0.03)
    assert f.defect is None


@pytest.mark.parametrize("name", ["function-1", "debye-huckel", "oscillator"])
@pytest.mark.parametrize("method", [corrected_root, corrected_factor])
def test_a_correction_at_high_order_keeps_the_series(name, method):
    problem = PROBLEMS[name]
    f = method(problem.series, 27, 3, beta=problem.beta)
    assert f.parameters["d"] != 0
    again, given = ([float(c) for c in s.coefficients] for s in (f.taylor(30), problem.series))
    assert again == pytest.approx(given, rel=1e-14, abs=0)
