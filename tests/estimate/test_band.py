"""The band at finite x, and errors in the coefficients."""

import math

import numpy as np
import pytest

from selfsim_core import PROBLEMS, Series, extrapolate

OSCILLATOR = PROBLEMS["oscillator"]
TERMS = np.array(OSCILLATOR.series.coefficients[:6], float)
CORNELL = Series([-1 / 2, 3 / 2, -3 / 2, 27 / 4, -795 / 16, 3843 / 8])  # hydrogen + x r


@pytest.mark.parametrize("omega", [None, 2 / 3])
def test_the_band_opens_from_nothing_to_the_interval(omega):
    e, x = extrapolate(Series(TERMS[:5]), 1 / 3, omega), np.geomspace(0.01, 1e4, 13)
    low, high = e.band(x)
    assert (low < e(x)).all() and (e(x) < high).all() and e.curve(x) == pytest.approx(e(x))
    assert (low < OSCILLATOR.exact(x)).all() and (OSCILLATOR.exact(x) < high).all()
    assert e.band(0) == (0.5, 0.5) and e.band(math.inf) == (math.inf, math.inf)
    assert np.array(e.band(1e300)) / 1e100 == pytest.approx(e.interval)
    assert e.band(np.ones((2, 3)))[0].shape == (2, 3) and e.band([])[0].size == 0


def test_without_beta_the_band_keeps_widening():
    low, high = extrapolate(Series(TERMS)).band([1, 1e3, 1e6, 1e9])
    assert (np.diff(high / low) > 0).all()


def test_the_band_follows_a_function_through_zero():
    e = extrapolate(CORNELL, 2 / 3)
    low, high = e.band(np.linspace(0.1, 1, 200))
    assert (low < high).all() and high[0] < 0 < low[-1] and ((low < 0) & (high > 0)).any()
    assert e.interval[0] < 2.338107 / 2 ** (1 / 3) < e.interval[1]  # from Airy's first zero
    assert np.array(e.band(1e150)) / 1e100 == pytest.approx(e.interval)


def test_small_negative_x():
    series = PROBLEMS["function-1"].series.truncated(6)
    e = extrapolate(series, 0.5)
    low, high = e.band(-0.1)
    assert low <= e(-0.1) <= high and e(-0.1) == pytest.approx(series(-0.1), rel=1e-9)
    assert extrapolate(Series(TERMS), 1 / 3)(-0.01) == pytest.approx(Series(TERMS)(-0.01), rel=1e-6)


def test_exact_formulas_and_refusals_have_bands_too():
    root = extrapolate(Series([1, 1, "-1/2", "1/2", "-5/8"]), 0.5)
    assert root.band(4) == pytest.approx((3, 3), rel=1e-8)
    assert np.isnan(extrapolate(Series([1, 1, "1/2", "1/6", "1/24"])).band([1, 2])).all()


def test_an_error_in_the_leading_coefficient_is_carried_at_its_size():
    series = Series(TERMS[:4], errors=[0.001, 0, 0, 0])
    assert extrapolate(series, 1 / 3).band(0) == pytest.approx((0.498355, 0.501645), abs=1e-5)
    assert "within two errors" in extrapolate(Series(TERMS[:4], errors=[1] * 4), 1 / 3).defect


def test_errors_widen_the_interval_and_the_band():
    exact = extrapolate(Series(TERMS[:5]), 1 / 3)
    noisy = extrapolate(Series(TERMS[:5], errors=[0, *abs(0.03 * TERMS[1:5])]), 1 / 3)
    assert np.ptp(noisy.interval) > 2 * np.ptp(exact.interval)
    assert np.ptp(noisy.band(0.001)) / 2 == pytest.approx(1.645 * 0.03 * 0.75e-3, rel=0.02)
    assert np.array(noisy.band(1e300)) / 1e100 == pytest.approx(noisy.interval)


def test_a_useless_last_coefficient_is_left_out():
    e = extrapolate(Series([*TERMS[:5], 0.2 * TERMS[5]], errors=[0] * 5 + [TERMS[5]]), 1 / 3)
    assert e.order == 4 and "last coefficient useless" in " ".join(e.steps)
    assert e.interval == pytest.approx(extrapolate(Series(TERMS[:5]), 1 / 3).interval)


def test_measured_coefficients_are_never_an_exact_formula():
    e = extrapolate(Series([1, 1, -0.5, 0.5], errors=[0, 0.01, 0.01, 0.01]), 0.5)
    assert "exactly" not in e.account and e.interval[0] < 2**0.5 - 0.005 < e.interval[1]
