"""What must hold for any series."""

from fractions import Fraction
from functools import partial

import numpy as np
import pytest
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

from selfsim_core import (
    METHODS,
    ApproximantError,
    Series,
    corrected_factor,
    corrected_root,
    factor,
    iterated_root,
    matched_pade,
    pade,
    power_transform,
)

# Most random series have a defective approximant, which several properties must pass over.
seeded = settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=[HealthCheck.filter_too_much],
)
small = st.fractions(-4, 4, max_denominator=12)
nonzero = small.filter(bool)
positive = st.fractions(Fraction(1, 8), 6, max_denominator=12)
any_series = st.builds(
    lambda lead, rest, alpha, step: Series([lead, *rest], alpha, step),
    nonzero,
    st.lists(small, min_size=3, max_size=8),
    st.sampled_from([0, -2, Fraction(1, 2)]),
    st.sampled_from([1, 2, Fraction(1, 2)]),
)
growth = st.one_of(st.just(0), small)


def at_fixed_power(base, s, order, beta):
    return power_transform(s, order, beta, 2.3 if beta >= s.alpha else -2.3, base)


FAITHFUL = {
    "free factor": lambda s, order, beta: factor(s, order),
    "plain pade": lambda s, order, beta: pade(s, order // 3, order - order // 3),
    "power root": partial(at_fixed_power, iterated_root),
    "power factor": partial(at_fixed_power, factor),
    **{name: METHODS[name] for name in METHODS if not name.startswith(("power", "double"))},
}


def built(method, s, beta):
    try:
        return method(s, s.order, beta)
    except ApproximantError:
        assume(False)


def floats(series):
    return [float(c) for c in series.coefficients]


def binomial_product(factors, order):
    c = [Fraction(1)] + [Fraction(0)] * order
    for A, n in factors:
        b = [Fraction(1)]
        for i in range(order):
            b.append(b[-1] * A * (n - i) / (i + 1))
        c = [sum(c[i] * b[k - i] for i in range(k + 1)) for k in range(order + 1)]
    return c


@pytest.mark.parametrize("name", FAITHFUL)
@seeded
@given(any_series, growth)
def test_re_expansion_returns_the_input(name, s, gamma):
    f = built(FAITHFUL[name], s, s.alpha + gamma)
    assume("fewer" not in (f.defect or ""))
    again = f.taylor(f.order)
    assert (again.alpha, again.step) == (s.alpha, s.step)
    assert floats(again) == pytest.approx(floats(s)[: f.order + 1], rel=1e-12, abs=1e-12)


@pytest.mark.parametrize("name", FAITHFUL)
@seeded
@given(any_series, growth)
def test_the_curve_joins_the_series_to_the_amplitude(name, s, gamma):
    f = built(FAITHFUL[name], s, s.alpha + gamma)
    assume(f.defect is None)
    near, far = 1e-7 ** (1 / s.step), 1e30 ** (1 / s.step)
    assert f(near) == pytest.approx(f.taylor(8)(near), rel=1e-9)
    assert not np.isnan(f(np.geomspace(near, far, 300))).any()
    if abs(f.exponent) < 5 and "power" not in name:
        assert f(far) / far**f.exponent == pytest.approx(f.amplitude, rel=1e-6)


@pytest.mark.parametrize("name", ["factor", "iterated-root", "corrected-root", "pade", "double"])
@seeded
@given(any_series, growth, nonzero, st.sampled_from([Fraction(1, 10**9), Fraction(7, 3), 10**12]))
def test_rescaling(name, s, gamma, height, stretch):
    if name == "factor" and s.order % 2 == 0:
        s = s.truncated(s.order - 1)  # a pinned node has a unit
    if name == "double":
        s = s.truncated(3)  # to keep the test quick
    f = built(METHODS[name], s, s.alpha + gamma)
    terms = [height * c * stretch**n for n, c in enumerate(s.coefficients)]
    g = METHODS[name](Series(terms, s.alpha, s.step), s.order, s.alpha + gamma)
    expected = height * f.amplitude * float(stretch) ** float(gamma / s.step)
    assert g.amplitude == pytest.approx(expected, rel=1e-12, abs=0, nan_ok=True)
    assert (g.defect is None) == (f.defect is None) or "float" in f"{f.defect}{g.defect}"


@pytest.mark.parametrize("kind", [Fraction, float])
@pytest.mark.parametrize("knows_beta", [False, True])
@seeded
@given(st.dictionaries(positive, nonzero, min_size=1, max_size=3), st.integers(0, 9))
def test_a_product_comes_back_at_any_higher_order(kind, knows_beta, factors, extra):
    s = Series(map(kind, binomial_product(factors.items(), 2 * len(factors) + extra)))
    found = factor(s, beta=sum(factors.values()) if knows_beta else None).parameters
    expected = sorted(factors.items(), reverse=True)
    tolerance = 1e-14 if kind is Fraction else 1e-5
    assert found["A"] == pytest.approx([A for A, _ in expected], rel=tolerance)
    assert found["n"] == pytest.approx([n for _, n in expected], rel=tolerance)


@pytest.mark.parametrize("kind", [Fraction, float])
@pytest.mark.parametrize("method", [iterated_root, METHODS["corrected-root"]])
@seeded
@given(positive, positive, nonzero, st.integers(4, 12))
def test_a_root_comes_back_at_any_higher_order(kind, method, A1, A2, gamma, order):
    quadratic, c = [1, 2 * A1, A1**2 + A2], [Fraction(1)]
    for n in range(1, order + 1):
        terms = ((gamma / 2 * i - n + i) * quadratic[i] * c[n - i] for i in (1, 2) if i <= n)
        c.append(sum(terms) / n)
    f = method(Series(map(kind, c)), order, beta=gamma)
    assert f.amplitude == pytest.approx(float(A1**2 + A2) ** float(gamma / 2), rel=1e-9)
    assert f.defect is None


@pytest.mark.parametrize("method", [corrected_root, corrected_factor, matched_pade])
def test_a_binomial_needs_no_correction(method):
    s = Series(binomial_product([(2, Fraction(1, 3))], 7))
    f = method(s, 7, beta=1 / 3) if method is matched_pade else method(s, 3, 4, beta=1 / 3)
    assert f.amplitude == pytest.approx(2 ** (1 / 3), rel=1e-15)
