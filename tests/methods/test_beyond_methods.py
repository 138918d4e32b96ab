"""The four constructions from beyond the paper, against closed forms and by re-expansion."""

import math
from fractions import Fraction
from functools import partial

import mpmath
import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import minimize_scalar

from selfsim_core import (
    PROBLEMS,
    ApproximantError,
    Series,
    borel,
    corrected_pade,
    exponential,
    factor,
    iterated_root,
    matched_pade,
    pade,
    variational_perturbation,
)

OSCILLATOR = PROBLEMS["oscillator"]
THIRD = Fraction(1, 3)
BUILDERS = {
    "variational": partial(variational_perturbation, omega=Fraction(2, 3)),
    "borel": borel,
    "borel on Padé": partial(borel, u=0.5, b=1.5, base=matched_pade),
    "corrected Padé": corrected_pade,
    "corrected Padé on a factor": partial(corrected_pade, k=2, base=factor),
    "exponential": lambda series, order, beta: exponential(series, order),
}
WITH_A_LAW = [name for name in BUILDERS if name != "exponential"]


def floats(series):
    return [float(c) for c in series.coefficients]


@pytest.mark.parametrize("name", BUILDERS)
@pytest.mark.parametrize("order", [7, 15])
def test_the_series_comes_back(name, order):
    f = BUILDERS[name](OSCILLATOR.series, order, THIRD)
    assert f.order == (order - 1 if name.startswith("corrected") else order)
    expected = floats(OSCILLATOR.series)[: f.order + 1]
    assert floats(f.taylor(f.order)) == pytest.approx(expected, rel=1e-13)


@pytest.mark.parametrize("name", BUILDERS)
def test_values_agree_with_the_expansion(name):
    f = BUILDERS[name](OSCILLATOR.series, 7, THIRD)
    x = np.array([0, 1e-3, 4e-3])
    assert f(x) == pytest.approx(f.taylor(14)(x), rel=1e-11)
    assert f(np.ones((2, 3))).shape == (2, 3) and f([]).shape == (0,)


@pytest.mark.parametrize("name", WITH_A_LAW)
def test_values_reach_the_amplitude(name):
    f = BUILDERS[name](OSCILLATOR.series, 7, THIRD)
    assert f.defect is None
    assert f(1e300) / 1e100 == pytest.approx(f.amplitude, rel=1e-9)


@pytest.mark.parametrize("name", WITH_A_LAW)
def test_prefactor_and_step_are_carried_through(name):
    build, terms = BUILDERS[name], OSCILLATOR.series.coefficients[:8]
    options = {"omega": Fraction(1, 3)} if name == "variational" else {}
    shifted = Series([-3 * c for c in terms], alpha=-1, step="1/2")
    f, g = build(Series(terms), 7, THIRD), build(shifted, 7, Fraction(-5, 6), **options)
    assert g.amplitude == pytest.approx(-3 * f.amplitude)
    assert g(4) == pytest.approx(-3 / 4 * f(2))
    assert g.latex() and str(g)


@pytest.mark.parametrize(
    ("order", "amplitude"), [(1, 0.681420), (3, 0.668269), (5, 0.667961), (25, 0.667986)]
)
def test_variational_oscillator(order, amplitude):
    f = variational_perturbation(OSCILLATOR.series, order, THIRD, Fraction(2, 3))
    assert f.amplitude == pytest.approx(amplitude, abs=6e-7)


def test_variational_string_has_the_papers_figure():
    string = PROBLEMS["string"]
    f = variational_perturbation(string.series, 6, string.beta, omega=2)
    assert f.amplitude == pytest.approx(0.076991, abs=6e-7)
    other = variational_perturbation(string.series, 6, 0, 2, z=f.parameters["stationary"][1])
    assert other.amplitude != pytest.approx(f.amplitude)


@pytest.mark.parametrize("g", [0.01, 1, 300])
def test_first_order_is_the_best_gaussian(g):
    best = minimize_scalar(lambda w: w / 4 + 1 / (4 * w) + 3 * g / (4 * w * w), bounds=(0.5, 50))
    f = variational_perturbation(OSCILLATOR.series, 1, THIRD, Fraction(2, 3))
    assert f(g) == pytest.approx(best.fun, rel=1e-9)


def test_variational_falls_back_on_a_turning_point():
    build = partial(variational_perturbation, OSCILLATOR.series, 2, THIRD, Fraction(2, 3))
    z = build().parameters["z"]
    left, middle, right = (build(z * math.exp(step)).amplitude for step in (-1e-3, 0, 1e-3))
    assert build().parameters["stationary"] == ()
    assert abs(left - 2 * middle + right) < 1e-12 < abs(left - right)


@pytest.mark.parametrize(
    ("u", "b", "gamma"), [(1, 0, 0.5), (2, 0.5, -0.7), (0.25, -0.9, 3.5), (1, 60, -2), (6, 0, 0.5)]
)
def test_borel_is_exact_for_a_mean_of_powers(u, b, gamma):
    terms = [mpmath.binomial(gamma, n) * mpmath.rf(1 + b, u * n) for n in range(2)]
    f = borel(Series(terms), beta=gamma, u=u, b=b)
    assert f.amplitude == pytest.approx(math.gamma(1 + b + u * gamma) / math.gamma(1 + b))
    for x in (0.01, 7, 1e6):

        def integrand(y, x=x):
            weight = math.exp((1 + b) * y - math.exp(y) - math.lgamma(1 + b))
            return weight * (1 + x * math.exp(u * y)) ** gamma

        mean, _ = quad(integrand, -400, 7, points=[-40, -10, 0, 3, 4], limit=300, epsabs=0)
        assert f(x) == pytest.approx(mean, rel=1e-7)


@pytest.mark.parametrize("base", [factor, iterated_root, matched_pade])
def test_borel_with_u_zero_is_its_base(base):
    f, g = (
        borel(OSCILLATOR.series, 3, THIRD, u=0, b=2, base=base),
        base(OSCILLATOR.series, 3, THIRD),
    )
    assert (f.amplitude, f(2)) == pytest.approx((g.amplitude, g(2)))


def test_borel_finds_an_exponent():
    f = borel(Series([1, "1/2", "-1/4"]))
    assert (f.exponent, f.amplitude) == pytest.approx((0.5, math.gamma(1.5)))


def test_borel_reports_a_singularity_on_its_path():
    f = borel(Series([1, 1, 2, 6]), beta=-1, u=1, b=0.5, base=iterated_root)
    assert "on the path of the integral" in f.defect
    assert f(0) == 1 and math.isnan(f(0.1))


def test_borel_refuses_an_amplitude_that_diverges():
    with pytest.raises(ApproximantError, match=r"1 \+ b \+ u gamma > 0"):
        borel(Series([1, -1, 2, -6]), beta=-1)


def test_corrected_pade_is_exact_on_its_own_form():
    def function(x):
        return mpmath.sqrt(1 + 2 * x) * (1 + x + 3 * x * x) / (1 + x + x * x)

    with mpmath.workdps(40):
        series = Series(mpmath.taylor(function, 0, 9))
    f = corrected_pade(series, beta=0.5)
    assert (f.order, f.amplitude) == (8, pytest.approx(3 * math.sqrt(2)))
    assert f(5) == pytest.approx(float(function(5)))


def test_corrected_pade_of_a_finite_limit_is_plain_pade():
    series = PROBLEMS["function-2"].series
    assert corrected_pade(series, 4, 0).amplitude == pytest.approx(pade(series, 2, 2).amplitude)


def test_exponential_recovers_a_tower_with_a_gap():
    def tower(x):
        return 3 * mpmath.exp(2 * x * mpmath.exp(-(x**2) * mpmath.exp(x / 4)))

    with mpmath.workdps(40):
        f = exponential(Series(mpmath.taylor(tower, 0, 7)))
    assert f.parameters == {"c": pytest.approx((2, -1, 0.25)), "powers": (1, 2, 1)}
    assert f([0.7, 1e300]) == pytest.approx([float(tower(0.7)), 3])
    assert (f.amplitude, f.exponent) == (3, 0)
    namespace = {}
    exec(f.python(), namespace)
    assert namespace["f"](0.7) == pytest.approx(f(0.7))


@pytest.mark.parametrize(("sign", "limit"), [(1, math.inf), (-1, 0)])
def test_an_exponential_has_no_amplitude(sign, limit):
    f = exponential(Series([1, sign, 0.5, sign / 6]))
    assert f.parameters["c"] == (sign,) and "exponential at large x" in f.defect
    assert f(1e300) == f(math.inf) == limit


@pytest.mark.parametrize(
    ("build", "options", "message"),
    [
        (variational_perturbation, {"beta": THIRD}, "omega is needed"),
        (variational_perturbation, {"beta": THIRD, "omega": -1}, "omega must be positive"),
        (variational_perturbation, {"beta": THIRD, "omega": 1, "z": 0}, "z must be positive"),
        (variational_perturbation, {"omega": 1}, "beta is needed"),
        (variational_perturbation, {"beta": 1, "omega": 1, "order": 0}, "stationary point"),
        (borel, {"u": -1}, "u must lie"),
        (borel, {"b": -1}, "b must be above"),
        (borel, {"base": "factor"}, "base must be a constructor"),
        (corrected_pade, {"beta": THIRD, "order": 3}, "needs order 4"),
        (corrected_pade, {"beta": THIRD, "k": 0}, "k must be at least 1"),
        (exponential, {"order": 9}, "beyond the series"),
    ],
)
def test_bad_arguments_are_named(build, options, message):
    with pytest.raises(ValueError, match=message):
        build(OSCILLATOR.series.truncated(6), **options)
