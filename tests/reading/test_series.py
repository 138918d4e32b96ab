"""A series' variable, its step and its partial sum."""

import math
import pickle
from fractions import Fraction

import numpy as np
import pytest

from selfsim_core import Series


@pytest.mark.parametrize(
    "given, kept",
    [("g", "g"), ("lambda", "λ"), ("alpha_s", "α_s"), ("1 / N", "1/N"), ("x+1/2", "x + 1/2")]
    + [("1-t", "1 - t"), ("x - pi/2", "x - π/2")],
)
def test_the_variable_is_kept(given, kept):
    s = Series([1, 0, 2, 0, 3], variable=given)
    for copy in (s, s.truncated(2), s.regrouped(), pickle.loads(pickle.dumps(s)), eval(repr(s))):
        assert copy.variable == kept
    assert kept in str(s)


@pytest.mark.parametrize("text", ["", "<b>", "x}", "x y", "x\n- 1", "x - y", "if", "2", "@", 3])
def test_a_variable_that_is_not_plain_is_refused(text):
    with pytest.raises(ValueError, match="variable must be"):
        Series([1, 2], variable=text)


@pytest.mark.parametrize(
    "values, stride",
    [
        ([1, 0, 2, 0, 3], 2),
        ([1, 0, 2, 0], 2),
        ([1, 0, 0, 2, 0, 0, 3, 0], 3),
        ([1.0, 1e-17, -0.5, -3e-18, 1 / 24, 1e-19], 2),
        ([1.0, 1e-17, 2e-17, -0.5, 0.0, 1e-17, 0.3], 3),
        ([1, 0, 2], 1),
        ([1, 0, 0, 0, 0], 1),
        ([1, *[0] * 10, 1, 1], 1),
        ([1, Fraction(1, 10**30), 2, 0, 3], 1),
        ([1.0, 1e-20, 1e-40, 1e-60, 1e-80], 1),
        ([1.0, 1e-9, 2.0, 1e-9, 3.0], 1),
    ],
)
def test_regrouping_finds_the_step(values, stride):
    assert Series(values, alpha=1).regrouped() == Series(values[::stride], 1, stride)


def test_regrouping_keeps_errors_and_drops_no_measured_term():
    assert Series([1, 0, 2, 0, 3], errors=[0, 0, 1, 0, 2]).regrouped().errors == (0, 1, 2)
    measured = Series([1, 0.1, 2, 0.1, 3], errors=[0.2] * 5)
    assert measured.regrouped() is measured


def test_coefficients_that_do_not_fit_a_float():
    s = Series([1, 10**309])
    assert s(0) == 1
    assert s(np.array([[1e-308], [1]])) == pytest.approx(np.array([[11], [math.inf]]))
    assert Series([1, 0, Fraction(1, 10**400)])(1e200) == pytest.approx(2)
    assert math.isnan(Series([1, 10**309], step="1/2")(-1))


def test_text_takes_the_errors_that_its_refusal_asks_for():
    text = "6.123233995736766e-17, 1.0, 0.3333333333333333"
    with pytest.raises(ValueError, match="pass errors="):
        Series.parse(text)
    assert Series.parse(text, errors=[0, 0, 0]).coefficients[0] == Fraction("6.123233995736766e-17")
    assert Series.read_bytes(b"1, 2.5(1)", errors=[0, 2]).errors == (0, 2)
    with pytest.raises(ValueError, match="one number for each coefficient"):
        Series.parse("1 + x^2", errors=[0, 1])
