"""The paper's printed figures, and a computation behind each of its listed slips."""

import dataclasses
import math
from collections import Counter
from fractions import Fraction

import mpmath
import numpy as np
import pytest

from selfsim_core import (
    ApproximantError,
    Series,
    algebra,
    corrected_root,
    double_renormalized,
    factor,
    iterated_root,
)
from selfsim_core.problems import (
    DEPARTURES,
    LIEB_LINIGER_TRUE,
    PROBLEMS,
    SLIPS,
    hard_sphere_close_packed,
    hard_sphere_series,
    published_figures,
)


def rows(verdict):
    return [
        pytest.param(row, id=f"{row.problem}-{row.quantity}-{row.method}-{row.printed}")
        for row in published_figures()
        if row.verdict == verdict
    ]


def slip(where, text):
    """Check that a finding made by a test is in the table."""
    assert any(entry.where == where and text in entry.found for entry in SLIPS), text


def printed(value, digits):
    return f"{float(value):.{digits}f}".replace("-", "−")


def test_every_figure_has_a_verdict():
    verdicts = Counter(row.verdict for row in published_figures())
    assert verdicts == {"matches": 175, "differs": 27, "no recipe": 14}
    reconstructed = [row for row in published_figures() if row.reconstruction]
    assert Counter(row.verdict for row in reconstructed) == {"matches": 16, "differs": 3}
    assert {name for row in reconstructed for name in row.reconstruction} == set(DEPARTURES)


@pytest.mark.parametrize("row", rows("matches"))
def test_the_recipe_gives_the_printed_figure(row):
    assert row.agrees_with(row.compute())


@pytest.mark.parametrize("row", rows("differs"))
def test_the_recipe_still_gives_another_figure(row):
    value = row.compute()
    assert isinstance(value, float)
    assert not row.agrees_with(value)
    assert not row.agrees_with(-value)


@pytest.mark.parametrize("row", rows("no recipe"))
def test_without_a_recipe_nothing_is_computed(row):
    assert row.compute() is None
    assert not row.agrees_with(None)


def test_agreement_means_one_unit_of_the_last_digit():
    row = published_figures("function-1")[0]
    assert row.printed == "0.440"
    values = (0.4389, 0.4391, 0.4409, 0.4411, math.nan)
    assert [row.agrees_with(value) for value in values] == [False, True, True, False, False]
    complex_row = dataclasses.replace(row, printed="complex")
    assert complex_row.agrees_with(math.nan)
    assert not complex_row.agrees_with(0.44)


def test_a_power_that_is_not_stationary_is_refused():
    row = dataclasses.replace(published_figures("function-1")[1], m=5.0)
    with pytest.raises(ApproximantError, match="no stationary point"):
        row.compute()


def test_an_unknown_problem_is_refused():
    with pytest.raises(ValueError, match="oscillator"):
        published_figures("oscilator")


def test_slip_the_paper_uses_corrections_of_two_terms():
    matching = [r for r in published_figures() if r.p == 2 and r.agrees_with(r.compute())]
    assert len(matching) > 5
    slip("section 3.4", "p = 2")


def test_slip_the_prefactor_is_counted_once():
    p = PROBLEMS["oscillator"]  # its prefactor is 1/2
    f = corrected_root(p.series, 2, 2, beta=p.beta)
    correction = 1 + f.parameters["d"] / f.parameters["b"][0] ** 3
    assert round(iterated_root(p.series, 2, beta=p.beta).amplitude * correction, 3) == 0.587
    slip("eq. (3.23)", "B_k C(∞)")


def test_slip_the_flow_starts_at_the_first_approximant():
    series = PROBLEMS["function-1"].series
    first, last = (double_renormalized(series, 4, 0.5, start=start) for start in ("first", "last"))
    assert float(first.taylor(2).coefficients[2]) == pytest.approx(-1 / 128, rel=1e-14)
    assert float(last.taylor(2).coefficients[2]) != pytest.approx(-1 / 128, rel=0.1)
    slip("eq. (3.37)", "first approximant")


def test_slip_the_coefficients_of_integral_2():
    series = PROBLEMS["integral-2"].expand(4)
    for value in series.coefficients[1:]:
        slip("section 5.3", printed(value, 5))
    as_printed = Series(["1/2", 1, "1.62838", "-0.41779", "-0.23508"])
    assert round(factor(series, 3, beta=0).amplitude, 3) == 5.052
    assert factor(as_printed, 3, beta=0).amplitude != pytest.approx(5.052, abs=0.01)


def test_slip_the_nls_series_is_variational():
    p = PROBLEMS["nls"]

    def minimum(z):
        u = mpmath.findroot(lambda u: u**2 + z * u**1.5 - 1, (1 + z) ** (-2 / 3))
        return (u + 1 / u) / 2 + z * mpmath.sqrt(u)

    with mpmath.workdps(30):
        terms = [float(term) for term in mpmath.taylor(minimum, 0, 4)]
        assert float(minimum(mpmath.mpf(1e9))) / 1e6 == pytest.approx(p.amplitude)
    assert terms == pytest.approx([float(value) for value in p.series.coefficients])
    slip("section 6.4", "a₂ = " + printed((p.exact(1e-3) - 1.001) / 1e-6, 3))
    slip("section 6.4", printed(p.exact(1e8) / 1e8**p.beta, 4))


@pytest.mark.parametrize("n", [1, 2, 3])
def test_slip_the_norm_in_the_nls_coupling(n):
    x, weights = np.polynomial.hermite.hermgauss(20)
    hermite = np.polynomial.Hermite.basis(n)
    norm = weights @ hermite(x) ** 2
    # The first-order shift is g ∫ψ⁴, and ψ⁴ carries the norm twice.
    assert norm**2 == pytest.approx((2**n * math.factorial(n)) ** 2 * math.pi)
    slip("section 6.4", "(2ⁿ n!)² π")


def test_slip_the_lieb_liniger_coefficients():
    true, g = LIEB_LINIGER_TRUE.series, 0.01
    solved = LIEB_LINIGER_TRUE.exact(g)
    for n in (3, 4):
        measured = (solved - true.truncated(n - 1)(g)) / g ** (1 + n / 2)
        assert measured == pytest.approx(float(true.coefficients[n]), rel=0.02)
        slip("section 7.1", printed(true.coefficients[n], 7))
    slip("section 7.1", printed(iterated_root(true, 4, beta=0).amplitude, 2))


def test_slip_the_sign_of_the_polaron_amplitudes():
    assert all(row.compute() < 0 < float(row.printed) for row in published_figures("polaron"))
    slip("section 7.5", "negative")


def test_slip_the_argument_of_the_structure_factor():
    assert float(mpmath.diff(lambda x: mpmath.hyp1f1(1, 1.5, -1.5 * x), 0)) == pytest.approx(-1)
    assert float(1e6 * mpmath.hyp1f1(1, 1.5, -1.5e6)) == pytest.approx(1 / 3)
    slip("eq. (8.1)", "−3x/2")


def test_slip_the_polymer_index():
    slip("section 8.5", printed((1 + PROBLEMS["polymer-3d"].beta / 2) / 2, 4))


def test_slip_the_eighth_coefficient_of_the_oscillator():
    slip("section 9.2", str(PROBLEMS["oscillator"].series.coefficients[8].denominator))


def test_slip_the_power_of_the_close_packed_bracket():
    close_packed = math.sqrt(2)
    bracket = (0.9 * close_packed) ** (-1 / 3) - close_packed ** (-1 / 3)
    energy = 2 ** (2 / 3) * math.pi**2 / 2 * bracket**-2
    assert energy == pytest.approx(hard_sphere_close_packed(0.9))
    slip("eq. (10.3)", "−2")


def test_slip_the_fifth_term_of_the_hard_sphere_series():
    assert Fraction(128, 15) * algebra.power([1, 1], Fraction(-9, 2))[1] == Fraction(-192, 5)
    expected = -192 / (5 * math.sqrt(math.pi)) * 2 ** (1 / 4)
    assert float(hard_sphere_series().reduced[5]) == pytest.approx(expected)
    slip("eq. (10.6)", "192/(5√π)")
