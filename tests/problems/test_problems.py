"""The catalogue, and each series against the coefficients that the paper prints."""

import dataclasses
import math
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest

from selfsim_core import root
from selfsim_core.problems import EXPONENT_CASES, LIEB_LINIGER_TRUE, PROBLEMS, published_figures

PI, ROOT_PI = math.pi, math.sqrt(math.pi)
WITH_CURVE = [name for name, problem in PROBLEMS.items() if problem.exact]
WITH_STRONG = [name for name, problem in PROBLEMS.items() if problem.strong]
KNOWN_ORDERS = {
    "nls": 4,
    "lieb-liniger": 4,
    "bec-shift": 4,
    "fermi-gas": 4,
    "heisenberg": 4,
    "polaron": 2,
    "membrane": 6,
    "polymer-2d": 4,
    "polymer-3d": 6,
}
PRINTED_FRACTIONS = {
    "function-1": "1/2 1/8 -1/128 1/1024 -5/32768",
    "debye-huckel": "1 -1/3 1/12 -1/60 1/360 -1/2520 1/20160",
    "stirling": "1 1/12 1/288 -139/51840 -571/2488320 163879/209018880 5246819/75246796800 "
    "-534703531/902961561600 -4483131259/86684309913600",
    "integral-1": "1 2 -2 -4 24 48 -720 -1440 40320 80640",
    "zero-dimensional": "1 -3/4 105/32 -3465/128 675675/2048",
    "oscillator": "1/2 3/4 -21/8 333/16 -30885/128 916731/256 -65518401/1024 2723294673/2048 "
    "-1030495099053/32768 54626982511455/65536",
    "scalar-field": "1 -2 3 -10/3 29/12 -11/10 391/180 -2389/630",
}
PRINTED_DECIMALS = {
    "function-2": "1.000 1.637 0.137 -0.364 -0.064",
    "erfc": "1.00000 1.12838 0.00000 -0.37613 0.00000",
    "lieb-liniger": "1.000000 -0.424413 0.065352 -0.017201 0.000000",
    "branched-polymer": "1.000000 -1.000000 0.600000 -0.257143 0.085714",
}
PRINTED_FORMULAS = {
    "function-3": [PI / 4, (1 + PI / 4) / 2, 1 / 4, -(1 + PI / 16) / 6, -5 / 48],
    "mittag-leffler": [1, -2 / ROOT_PI, 1, -4 / (3 * ROOT_PI), 1 / 2],
    "string": PI**2 / 8 * np.array([1, 1 / 4, 1 / 32, 1 / 512, 0, -1 / 131072, 0, 1 / 16777216]),
}


def test_the_catalogue_follows_the_paper():
    assert len(PROBLEMS) == 23
    assert list(PROBLEMS) == list(dict.fromkeys(row.problem for row in published_figures()))
    sections = [problem.section for problem in PROBLEMS.values()]
    assert sections == sorted(set(sections))
    assert [(p.name, p.section) for p in EXPONENT_CASES.values()] == [
        ("oscillator", "9.2"),
        ("polymer-3d", "9.3"),
    ]


def test_the_catalogue_is_read_only():
    with pytest.raises(TypeError):
        PROBLEMS["mine"] = PROBLEMS["erfc"]
    with pytest.raises(dataclasses.FrozenInstanceError):
        PROBLEMS["erfc"].beta = 1


def test_importing_computes_nothing():
    script = """
import sys
from selfsim_core.problems import PROBLEMS
assert not any("series" in vars(problem) for problem in PROBLEMS.values())
assert not {"scipy.special", "scipy.sparse", "scipy.optimize", "scipy.linalg"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize("name", PRINTED_FRACTIONS)
def test_rational_series_are_exact_and_as_printed(name):
    printed = tuple(map(Fraction, PRINTED_FRACTIONS[name].split()))
    coefficients = PROBLEMS[name].series.coefficients
    assert coefficients[: len(printed)] == printed
    assert all(isinstance(value, int | Fraction) for value in coefficients)


@pytest.mark.parametrize("name", PRINTED_DECIMALS)
def test_series_round_to_the_printed_decimals(name):
    for value, text in zip(PROBLEMS[name].series.coefficients, PRINTED_DECIMALS[name].split()):
        assert round(float(value), -Decimal(text).as_tuple().exponent) == float(text)


@pytest.mark.parametrize("name", PRINTED_FORMULAS)
def test_series_equal_the_printed_formulas(name):
    printed = PRINTED_FORMULAS[name]
    values = [float(value) for value in PROBLEMS[name].expand(len(printed) - 1).coefficients]
    np.testing.assert_allclose(values, printed, rtol=1e-15)


def test_the_last_printed_coefficient_of_the_oscillator():
    assert round(float(PROBLEMS["oscillator"].series.coefficients[10]), 1) == -24478940702.8


@pytest.mark.parametrize("name", PROBLEMS)
def test_expansions_reach_as_far_as_they_are_known(name):
    problem = PROBLEMS[name]
    assert problem.series is problem.series
    assert problem.series.order == KNOWN_ORDERS.get(name, 30)
    for order in (0, 1, 2):
        assert problem.expand(order) == problem.series.truncated(order)
    if name in KNOWN_ORDERS:
        with pytest.raises(ValueError, match="only its printed"):
            problem.expand(KNOWN_ORDERS[name] + 1)
    else:
        order = 40 if name == "oscillator" else 100
        assert problem.expand(order).order == order
        assert problem.expand(order).truncated(30) == problem.series


@pytest.mark.parametrize("order", [-1, 2.5, 101, math.nan, None])
def test_a_bad_order_is_refused(order):
    with pytest.raises(ValueError, match="order"):
        PROBLEMS["oscillator"].expand(order)


def test_irrational_terms_have_their_digits_whatever_the_callers_precision():
    with mpmath.workdps(5):
        last = PROBLEMS["mittag-leffler"].expand(99).coefficients[-1]
        assert mpmath.mp.dps == 5
    with mpmath.workdps(500):
        assert abs(last * mpmath.gamma(mpmath.mpf(99) / 2 + 1) + 1) < mpmath.mpf(10) ** -460


def test_the_lieb_liniger_series_are_in_g():
    for series in (PROBLEMS["lieb-liniger"].series, LIEB_LINIGER_TRUE.series):
        assert (series.alpha, series.step, series.order) == (1, Fraction(1, 2), 4)


@pytest.mark.parametrize("name", PROBLEMS)
def test_a_curve_comes_with_its_description(name):
    p = PROBLEMS[name]
    known = name not in ("bec-shift", "fermi-gas", "membrane", "polymer-2d")
    for value in (p.exact, p.exact_label, p.accuracy, p.exact_amplitude):
        assert (value is not None) == known
    assert (p.amplitude is None) == (name == "polymer-2d")
    if known:
        assert (p.exact_label == "exact") == (p.exact_amplitude == p.amplitude)


@pytest.mark.parametrize("name", WITH_CURVE)
def test_curves_run_from_the_series_to_their_amplitude(name):
    p = PROBLEMS[name]
    assert p.exact(1e-9) == pytest.approx(p.series(1e-9), rel=1e-10, abs=0)
    assert p.exact(0) == pytest.approx(p.series(0), rel=1e-10, abs=0)
    for x in (1e40, 1e100):
        assert p.exact(x) / x**p.beta == pytest.approx(p.exact_amplitude, rel=1e-12)


@pytest.mark.parametrize("name", WITH_CURVE)
def test_the_plot_range_shows_both_ends(name):
    p = PROBLEMS[name]
    low, high = p.x_range
    assert p.exact(low) == pytest.approx(p.expand(1)(low), rel=0.01)
    assert p.exact(high) / high**p.beta == pytest.approx(p.exact_amplitude, rel=0.02)


@pytest.mark.parametrize("name", WITH_CURVE)
def test_curves_take_numbers_and_arrays(name):
    exact = PROBLEMS[name].exact
    assert type(exact(2)) is float
    assert exact([]).shape == (0,)
    np.testing.assert_allclose(exact([[1, 2], [0, 4]])[0], [exact(1), exact(2.0)], rtol=1e-13)
    assert np.isfinite(exact(np.geomspace(1e-100, 1e100, 41))).all()
    for bad in (-1, math.nan, math.inf, [1, -1], 1j, "one", None):
        with pytest.raises(ValueError, match="must"):
            exact(bad)


@pytest.mark.parametrize("name", WITH_STRONG)
def test_every_strong_term_is_the_curves(name):
    p = PROBLEMS[name]
    assert p.strong[0] == pytest.approx(p.amplitude, rel=1e-15)
    u = 10 ** (-10 / len(p.strong))
    x = u ** (-1 / p.omega)
    terms = np.array(p.strong) * u ** np.arange(len(p.strong))
    assert abs(p.exact(x) / x**p.beta - terms.sum()) < 0.15 * abs(terms[-1])


def test_the_strong_expansion_feeds_a_root_approximant():
    p = PROBLEMS["oscillator"]
    g = np.geomspace(0.01, 100, 41)
    f = root(p.series, p.strong, beta=p.beta, omega=p.omega)
    assert np.abs(f(g) / p.exact(g) - 1).max() < 0.014


@pytest.mark.parametrize("name", [name for name in PROBLEMS if name not in KNOWN_ORDERS])
def test_the_nearest_singularity_sets_the_radius_of_convergence(name):
    problem = PROBLEMS[name]
    sizes = [abs(float(a)) for a in problem.expand(80).reduced]

    def radius(n):
        # The largest of several neighbours, since terms may vanish or oscillate.
        return (max(sizes[n // 2 - 3 : n // 2 + 1]) / max(sizes[n - 3 : n + 1])) ** (2 / n)

    nearest = min(map(abs, problem.singularities), default=math.inf)
    if nearest == 0:
        assert radius(80) < 0.7 * radius(40)
    elif nearest == math.inf:
        assert radius(80) > 1.3 * radius(40)
    else:
        assert radius(80) == pytest.approx(nearest, rel=0.2)


def test_a_users_terms_may_be_written_in_mpmath():
    own = dataclasses.replace(PROBLEMS["erfc"], terms=lambda _: [1, 1 / mpmath.pi], known_order=1)
    found = own.series.coefficients[1]
    with mpmath.workdps(200):
        assert abs(found * mpmath.pi - 1) < mpmath.mpf(10) ** -190
