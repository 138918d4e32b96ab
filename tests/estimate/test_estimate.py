"""`extrapolate` on the kinds of series that users bring."""

import math
import pickle
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import mpmath
import numpy as np
import pytest

from selfsim_core import PROBLEMS, Series, extrapolate

OSCILLATOR = PROBLEMS["oscillator"]
TERMS = OSCILLATOR.series.coefficients[:7]
THIRD = Fraction(1, 3)


def expand(function, order, kind=float):
    with mpmath.workdps(40):
        return Series([kind(c) for c in mpmath.chop(mpmath.taylor(function, 0, order), 1e-30)])


def holds(interval, value):
    return interval[0] <= value <= interval[1]


@pytest.mark.parametrize("beta", [THIRD, None])
def test_the_curve_keeps_the_series_and_reaches_the_law(beta):
    e = extrapolate(Series(TERMS), beta)
    assert holds(e.interval, OSCILLATOR.amplitude) and holds(e.exponent_interval, 1 / 3)
    assert e.curve.taylor(6).coefficients == pytest.approx([float(c) for c in TERMS], rel=1e-10)
    assert e([0, 1e-3]) == pytest.approx(Series(TERMS)([0, 1e-3]), rel=1e-13)
    assert e(1e200) / 1e200**e.exponent == pytest.approx(e.amplitude, rel=1e-9)
    assert e(1) == pytest.approx(OSCILLATOR.exact(1), rel=0.01)
    assert e.candidates.weight.sum() == pytest.approx(1)
    assert 0.2 < e.candidates.weight[e.candidates.amplitude < e.amplitude].sum() < 0.8


@pytest.mark.parametrize("beta", [THIRD, None])
@pytest.mark.parametrize(("rate", "size"), [(7, -2), (Fraction(1, 10**90), 10**50), (10**80, 1)])
def test_units_do_not_matter(beta, rate, size):
    e = extrapolate(Series(TERMS), beta)
    scaled = extrapolate(Series([size * c * rate**n for n, c in enumerate(TERMS)]), beta)
    times = size * float(rate) ** e.exponent
    assert scaled.exponent_interval == pytest.approx(e.exponent_interval)
    assert scaled.amplitude / times == pytest.approx(e.amplitude)
    assert scaled(2 / float(rate)) / size == pytest.approx(e(2))
    if beta:
        assert sorted(end / times for end in scaled.interval) == pytest.approx(e.interval)


def test_prefactors_steps_and_zeros_change_nothing():
    e = extrapolate(Series(TERMS), THIRD)
    puiseux = extrapolate(Series(TERMS, alpha=-2, step="1/2"), Fraction(-11, 6))
    spaced = extrapolate(Series([t for c in TERMS for t in (float(c), 0.0)]), 2 / 3)
    assert puiseux.interval == pytest.approx(e.interval) == spaced.interval
    assert puiseux(9) * 81 == pytest.approx(e(3)) == spaced(math.sqrt(3))
    assert spaced.order == 12 and "series in x^2" in spaced.account


def test_a_long_series_is_cut_and_says_so():
    e = extrapolate(Series([(-1) ** n / math.gamma(n / 2 + 1) for n in range(300)]), -1)
    assert e.order == 16 and "16 of 299. The terms after order 16 were not used" in " ".join(
        e.steps
    )
    assert e.amplitude == pytest.approx(1 / math.sqrt(math.pi), rel=1e-3)


@pytest.mark.parametrize(
    ("function", "beta", "amplitude"),
    [
        (lambda x: 2 - 1 / mpmath.sqrt(1 + x), 0, 2),
        (lambda x: mpmath.atan(x + 1), 0, math.pi / 2),
        (lambda x: mpmath.erf(x) + 1, 0, 2),  # a symmetry must not pass for an exact form
        (lambda x: mpmath.sqrt(1 + 2 * x) + 1 / (1 + x), 0.5, math.sqrt(2)),  # a₁ = 0
        (lambda x: 2 - mpmath.sqrt(1 + x), 0.5, -1),
        (lambda x: 2 / mpmath.sqrt(1 + x) - 1, 0, -1),
    ],
)
def test_limits_gaps_and_changes_of_sign(function, beta, amplitude):
    series = expand(function, 6)
    e = extrapolate(series, beta)
    assert holds(e.interval, amplitude) and e.amplitude == pytest.approx(amplitude, rel=0.3)
    assert e.curve.taylor(6).coefficients == pytest.approx(series.coefficients, abs=1e-9)
    assert e(1e100) / 1e100**beta == pytest.approx(e.amplitude)
    assert ("change sign" in e.account) == (amplitude < 0)


@pytest.mark.parametrize("order", range(4, 11))
def test_a_late_change_of_sign_is_found_or_doubted(order):
    e = extrapolate(expand(lambda x: 3 * (1 + x) ** -1.5 - (1 + 2 * x) ** -0.5, order), -0.5)
    is_doubted = order < 7 and "disagree on the sign" in " ".join(e.warnings)
    assert holds(e.interval, -math.sqrt(0.5)) or is_doubted


def test_an_exponent_is_found_when_the_first_correction_vanishes():
    e = extrapolate(expand(lambda x: mpmath.sqrt(1 + 2 * x) + 1 / (1 + x), 9))
    assert holds(e.exponent_interval, 0.5) and e.exponent == pytest.approx(0.5, abs=0.1)


@pytest.mark.parametrize("kind", [float, mpmath.mpf])
@pytest.mark.parametrize(
    ("function", "order", "beta", "amplitude", "free"),
    [
        (lambda x: mpmath.sqrt(1 + 2 * x), 4, 0.5, math.sqrt(2), True),
        (lambda x: (1 + 3 * x) ** 0.75 / (1 + x / 5), 6, -0.25, 5 * 3**0.75, True),
        (lambda x: (1 + 3 * x) ** 0.75 / (1 + x / 5), 4, -0.25, 5 * 3**0.75, False),
        (lambda x: (1 + 3 * x) / (1 + x), 10, 0, 3, True),
        (lambda x: (1 - x) * mpmath.sqrt(1 + x), 6, 1.5, -1, True),
        (lambda x: ((1 + x) ** 3 + 4 * x**3) ** 0.25, 6, 0.75, 5**0.25, False),
        (lambda x: 5 + 0 * x, 4, 0, 5, True),
    ],
)
def test_an_approximants_own_form_is_exact(function, order, beta, amplitude, free, kind):
    for given in [beta, None] if free else [beta]:
        e = extrapolate(expand(function, order, kind), given)
        assert holds(e.interval, amplitude) and holds(e.exponent_interval, beta)
        assert e.interval == pytest.approx((amplitude, amplitude), rel=1e-7)
        assert e(3) == pytest.approx(float(function(3))) and not e.warnings


@pytest.mark.parametrize("kind", [Fraction, float])
def test_fast_convergence_is_not_taken_for_a_logarithm(kind):
    """Blasius's boundary layer: the velocity f′, where f‴ + f f″ / 2 = 0, tends to 2.0854."""
    c = [Fraction(1, 2)]  # of x**(3n + 2) in f
    for n in range(10):
        product = sum(c[n - j] * c[j] * (3 * j + 2) * (3 * j + 1) for j in range(n + 1))
        c.append(-product / (2 * (3 * n + 5) * (3 * n + 4) * (3 * n + 3)))
    series = Series([kind(term * (3 * n + 2)) for n, term in enumerate(c)], alpha=1, step=3)
    assert extrapolate(series).defect is None
    assert holds(extrapolate(series, 0).interval, 2.0854)


@pytest.mark.parametrize("order", range(3, 11))
def test_catalans_numbers_are_not_taken_for_a_root(order):
    # Their iterated root has A_j = 0 unless j is a power of two. The amplitude is 1.
    catalan = Series([(-1) ** n * math.comb(2 * n, n) // (n + 1) for n in range(order + 1)])
    low, high = extrapolate(catalan, beta=-0.5).interval
    assert low <= 1 <= high


def test_fast_convergence_is_not_taken_for_an_exact_form():
    e = extrapolate(expand(mpmath.tanh, 21), 0)
    assert "exactly" not in e.account and e.amplitude == pytest.approx(1, rel=1e-3)


@pytest.mark.parametrize(
    ("function", "beta", "reason"),
    [
        (mpmath.exp, None, "not a power law"),
        (lambda x: mpmath.exp(-x), -1, "not a power law"),
        (lambda x: mpmath.exp(-x * x) * (1 + x), None, "not a power law"),
        (lambda x: 1 / (1 - x), -1, "singularity at x = 1"),
        (lambda x: mpmath.log(1 - x), None, "singularity near x = 1"),
        (mpmath.tan, 0, "singularity near x = 1.57"),
        (mpmath.log1p, None, "logarithm"),
        (lambda x: x * mpmath.log1p(x), 1, "logarithm"),
        (mpmath.asinh, 0, "logarithm"),
    ],
)
def test_what_has_no_power_law_gets_no_estimate(function, beta, reason):
    e = extrapolate(expand(function, 9), beta)
    assert reason in e.defect and e.defect in " ".join(e.account.split())
    assert np.isnan([e.amplitude, e.exponent, *e.interval]).all()
    assert e([1e-3, 2e-3]).shape == (2,)


@pytest.mark.parametrize(
    ("series", "beta", "words"),
    [
        (expand(mpmath.cos, 6), None, "no power law"),
        (expand(mpmath.cos, 12), 0, "no power law"),
        (expand(mpmath.sin, 13), None, "no power law"),
        (expand(mpmath.cosh, 12), None, "not a power law"),
        (expand(mpmath.cosh, 8), 1, "not a power law"),
        (Series([1 / math.factorial(n + 1) for n in range(11)]), None, "not a power law"),
        (expand(lambda x: mpmath.hyp1f1(0.3, 1.7, x), 8), None, "not a power law"),
        (expand(lambda x: mpmath.exp(mpmath.sqrt(1 + x)), 8), None, "not a power law"),
        (expand(lambda x: mpmath.besseli(0, x), 12), None, "faster than any power"),
        (Series([1, -1, 2, -6, 24, -120, 720]), -1, "logarithm"),
        (Series(TERMS), 2, "Beta may be wrong"),
        (expand(lambda x: mpmath.sqrt(1 + 2 * x), 6), 1, "exponent is not beta"),
        (Series([3]), 1, "few terms"),
        (Series([3, 0, 0]), 1, "few terms"),
        (Series([3, 1]), None, "few terms"),
        (Series([3, 1]), 0, "few terms"),
        (Series([3, 1, -1]), 0.5, "few terms"),
    ],
)
def test_doubts_are_spoken(series, beta, words):
    e = extrapolate(series, beta)
    assert words in " ".join([e.defect or "", *e.warnings])
    assert words in e._repr_html_()


def test_any_coefficients_give_an_estimate_or_a_reason():
    random = np.random.default_rng(7)
    for trial in range(30):
        terms = [1, *random.integers(-3, 4, random.integers(1, 9)).tolist()]
        e = extrapolate(Series(terms), [None, 0, 0.5, -1, 2, -40][trial % 6])
        assert e.account and e.account.count("nan") == 0
        if e.defect is None:
            assert holds(e.interval, e.amplitude), terms
            assert e(1e-4) == pytest.approx(Series(terms)(1e-4), rel=1e-4), terms
            assert not np.isnan(e(np.geomspace(1e-3, 1e3, 9))).any(), terms


@pytest.mark.parametrize(
    ("terms", "omega"), [([1, 2, 3, 2, 1, 2, 2], None), ([1, 2, 0, 2, 2, -3, -1], 0.5)]
)
def test_a_sharply_peaked_curve_still_ends_on_its_law(terms, omega):
    e = extrapolate(Series(terms), -1, omega)
    assert 1e100 * np.array([e(1e100), *e.band(1e100)]) == pytest.approx([e.amplitude, *e.interval])


def test_a_straight_line_through_zero_gives_no_exponent():
    assert "no power law" in extrapolate(Series([1, -6, 0, 0])).defect


ROOT = [Fraction(math.comb(2 * n, n), (1 - 2 * n) * (-2) ** n) for n in range(25)]  # √(1 + 2x)


@pytest.mark.parametrize(
    ("terms", "beta", "words"),
    [
        ([1, *[0] * 10, 1, 1], None, "run of zeros"),
        ([1, *[0] * 10, 1, 1], 0, "run of zeros"),
        ([1, *[0] * 20, 1, 1], 0, "up to order 16"),
        ([1, *[0] * 700, 1, 1], 0, "up to order 16"),
        ([*ROOT[:24], ROOT[24] + 1], 0.5, "later ones are not"),
        ([*ROOT[:11], ROOT[11] + 1], 0.5, "the last are not"),
    ],
)
def test_nothing_is_exact_against_a_given_coefficient(terms, beta, words):
    e = extrapolate(Series(terms), beta)
    assert words in " ".join([e.defect or "", *e.warnings]) and "exactly" not in e.account
    assert "exactly" in extrapolate(Series(ROOT), 0.5).account


@pytest.mark.parametrize("order", [8, 9])
def test_the_root_of_a_quintic(order):
    terms = [(-1) ** n * math.comb(5 * n, n) // (4 * n + 1) for n in range(order + 1)]
    assert holds(extrapolate(Series(terms), -0.2).interval, 1)
    assert "Omega may be wrong" in extrapolate(Series(terms[:8]), -0.2, omega=0.5).warnings[0]


@pytest.mark.parametrize("order", [3, 4, 6, 9])
def test_a_rounded_exponent_changes_little(order):
    series = OSCILLATOR.series.truncated(order)
    exact, rounded = (extrapolate(series, beta).amplitude for beta in (THIRD, 0.333))
    assert rounded == pytest.approx(exact, rel=2e-3)


def test_a_rounded_exponent_does_not_hide_an_exact_formula():
    series = expand(lambda x: mpmath.cbrt((1 + 2 * x) * (1 + x / 4)), 4)
    e = extrapolate(series, 0.667)
    assert (e.amplitude, e.exponent) == pytest.approx((0.5 ** (1 / 3), 2 / 3))
    assert "rounding" in e.steps[-1] and "exactly" not in extrapolate(series, 0.68).account


def test_omega_sharpens_the_estimate_and_counts_in_x():
    plain, known = (extrapolate(Series(TERMS), THIRD, omega) for omega in (None, 2 / 3))
    assert holds(known.interval, OSCILLATOR.amplitude) and not known.warnings
    assert np.ptp(known.interval) < np.ptp(plain.interval) / 2
    squared = extrapolate(Series(TERMS, step=2), 2 / 3, omega=4 / 3)
    assert squared.interval == pytest.approx(known.interval)
    assert holds(extrapolate(Series(TERMS), omega=2 / 3).exponent_interval, 1 / 3)


def test_a_critical_point_is_named_in_the_series_variable():
    walks = Series([1, 4, 12, 36, 100, 276, 740, 1972, 5172], variable="v")  # Ising's χ
    assert "near v = 0.4" in (defect := extrapolate(walks).defect) and "critical_point" in defect


def test_threads_and_pickles_change_nothing():
    def numbers(e):
        return e.interval, e(2.0), e.band(2.0), e.account

    series = Series(TERMS[:4], errors=[0, 0, 0, 1e-3])
    e = extrapolate(series, THIRD)
    with ThreadPoolExecutor(4) as pool:
        others = list(pool.map(extrapolate, [series] * 4, [THIRD] * 4))
    assert all(numbers(other) == numbers(e) for other in [*others, pickle.loads(pickle.dumps(e))])


def test_bad_arguments_are_named():
    with pytest.raises(ValueError, match="must be a Series"):
        extrapolate([1, 2, 3], 1)
    with pytest.raises(ValueError, match="beta must be finite"):
        extrapolate(Series(TERMS), math.nan)
    for omega in (0, -1, 1000, "fast"):
        with pytest.raises(ValueError, match="omega must be"):
            extrapolate(Series(TERMS), THIRD, omega)
