"""Each construction against closed forms and hand-worked cases."""

import math
from fractions import Fraction

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from selfsim_core import (
    PROBLEMS,
    ApproximantError,
    Series,
    corrected_factor,
    corrected_root,
    critical_exponent,
    double_renormalized,
    exponent_series,
    factor,
    iterated_root,
    matched_pade,
    pade,
    power_amplitudes,
    power_transform,
    root,
    running_power,
    stationary_nodes,
    stationary_powers,
    two_point_pade,
    variational_factor,
)
from selfsim_core.methods.power_control import power_landscape
from selfsim_core.numerics.roots import swept_roots

GOLDEN = Series(["1/2", "1/8", "-1/128", "1/1024", "-5/32768"])
OSCILLATOR = PROBLEMS["oscillator"].series
EXP = Series([Fraction(1, math.factorial(n)) for n in range(13)])
X = np.array([0, 0.01, 0.3, 2, 50, 1e4])


def floats(series):
    return [float(c) for c in series.coefficients]


@pytest.mark.parametrize("name", ["oscillator", "zero-dimensional", "stirling", "function-2"])
def test_a_root_stops_being_real_at_its_first_singularity(name):
    f = iterated_root(PROBLEMS[name].series, 12, PROBLEMS[name].beta)
    x = f.singularities[0]
    assert np.isfinite(f(np.linspace(x / 200, x * (1 - 1e-9), 200))).all()
    assert math.isnan(f(x * (1 + 1e-9)))


def test_the_figures_of_function_1():
    roots = [iterated_root(GOLDEN, k, beta=0.5).amplitude for k in (2, 3, 4)]
    assert roots == pytest.approx([0.374, 0.385, 0.393], abs=5e-4)
    assert factor(GOLDEN, 3, beta=0.5).amplitude == pytest.approx(0.440, abs=5e-4)
    powers = stationary_powers(GOLDEN, 4, beta=0.5, base=factor)
    assert powers == pytest.approx([2.12, 7.86], abs=5e-3)
    found = [power_transform(GOLDEN, 4, beta=0.5, m=m, base=factor).amplitude for m in powers]
    assert found == pytest.approx([0.455, 0.416], abs=5e-4)


class TestFactor:
    def test_pins_the_node_asked_for(self):
        assert 3 in [round(A, 12) for A in factor(GOLDEN, 4, beta=0.5, pinned=3).parameters["A"]]

    @pytest.mark.parametrize("order", [2, 3, 7])
    @pytest.mark.parametrize("rounded", [False, True])
    def test_a_node_at_zero_is_an_exponential(self, order, rounded):
        f = factor(Series(floats(EXP)) if rounded else EXP, order)
        assert f(X[:5]) == pytest.approx(np.exp(X[:5]), rel=1e-12)
        assert math.isnan(f.amplitude) and "exponential" in f.defect

    @pytest.mark.parametrize("beta", [None, 0])
    @pytest.mark.parametrize("kind", [Fraction, float])
    def test_merged_nodes_give_their_limit(self, beta, kind):
        terms = ["1", "1", "-1/2", "1/6", "1/24", "-19/120", "151/720"]
        f = factor(Series([kind(Fraction(c)) for c in terms]), beta=beta)
        assert f(X) == pytest.approx(np.exp(X / (1 + X)), rel=1e-10)
        assert f.amplitude == pytest.approx(math.e, rel=1e-10)

    @pytest.mark.parametrize(
        "name, cause", [("scalar-field", "zero"), ("branched-polymer", "infinity")]
    )
    def test_says_where_a_node_went(self, name, cause):
        with pytest.raises(ApproximantError, match=cause):
            factor(PROBLEMS[name].series, 2, beta=PROBLEMS[name].beta)

    def test_a_conjugate_pair_is_real(self):
        f = factor(Series([1, 1, "1/2", "-1/6", "-7/24", "1/24"]))
        assert f(X) == pytest.approx(np.exp(np.arctan(X)), rel=1e-14)
        assert f.amplitude == pytest.approx(math.exp(math.pi / 2))

    def test_a_pole_keeps_the_formal_amplitude(self):
        f = factor(Series([0.3**n for n in range(6)]), beta=-1)
        assert f.singularities == pytest.approx((1 / 0.3,))
        assert f.amplitude == pytest.approx(-1 / 0.3) and "pole" in f.defect
        assert f(10) == pytest.approx(-0.5)

    def test_a_branch_point_ends_the_curve(self):
        f = factor(Series([1, -1, "-1/2", "-1/2"]), beta=0.5)
        assert f(0.375) == pytest.approx(0.5) and math.isnan(f(0.51)) and math.isnan(f.amplitude)
        assert "A = -2" in f.defect and "x = 0.5" in f.defect

    def test_the_variational_node_is_stationary_in_any_unit(self):
        problem = PROBLEMS["function-1"]
        s, beta = problem.series.truncated(4), problem.beta
        nodes = stationary_nodes(s, 4, beta)
        assert nodes
        for node in nodes:
            B = [factor(s, 4, beta, node * (1 + h)).amplitude for h in (-1e-4, 0, 1e-4)]
            assert abs(B[2] - B[0]) < 1e-2 * abs(B[0] - 2 * B[1] + B[2])
        stretched = Series([c * 8**n for n, c in enumerate(floats(s))])
        assert variational_factor(stretched, 4, beta).amplitude == pytest.approx(
            variational_factor(s, 4, beta).amplitude * 8**beta
        )


class TestRoots:
    STRONG = [0.667986259, 0.143668783, -0.008627566, 0.000818209]

    def test_from_the_strong_side(self):
        g = np.geomspace(0.01, 100, 200)
        exact = PROBLEMS["oscillator"].exact(g)
        found = [root(OSCILLATOR, self.STRONG[:k], beta=1 / 3, omega=2 / 3) for k in (1, 2, 3, 4)]
        errors = [100 * max(abs(f(g) / exact - 1)) for f in found]
        assert errors == pytest.approx([6.8, 2.9, 1.8, 1.3], abs=0.06)
        assert found[1].parameters["A"] == pytest.approx((4.458086, 5.685716), abs=1e-6)

    def test_from_the_strong_side_with_a_finite_limit(self):
        f = root(Series([1, 1]), [3, -4, 8], beta=0)  # (1 + 3x/2) / (1 + x/2) at large x
        assert f(1e3) == pytest.approx(3 - 4e-3 + 8e-6, abs=1e-7)
        assert (f(1e-7) - 1) / 1e-7 == pytest.approx(1, rel=1e-5)

    def test_from_the_strong_side_with_an_empty_bracket(self):
        f = root(Series([1]), ["1/4", 0], beta=-2)
        assert f(X) == pytest.approx(1 / (1 + 4 * X**2))

    def test_a_complex_root_names_its_bracket(self):
        f = iterated_root(PROBLEMS["zero-dimensional"].series, 2, beta=-1 / 4)
        A1, A2 = f.parameters["A"]
        edge = 1 / (math.sqrt(-A2) - A1)
        assert f.singularities == pytest.approx((edge,), rel=1e-10)
        assert f(0.999 * edge) > 0 and math.isnan(f(1.001 * edge)) and math.isnan(f.amplitude)
        assert "Bracket 2" in f.defect

    def test_a_narrow_complex_stretch_is_found(self):
        f = iterated_root(Series([1, "-1/2", Fraction(-1, 8) - Fraction(1, 4 * 10**10)]), beta=0.5)
        assert f.singularities == pytest.approx((1 / (1 + 1e-5), 1 / (1 - 1e-5)), rel=1e-9)

    def test_a_first_coefficient_of_zero(self):
        s = Series([1, 0, "1/2", 0, "-1/8"])
        assert iterated_root(s, beta=1)(X) == pytest.approx(np.hypot(1, X))
        levelling = iterated_root(Series([1, 0, 1, 0, -1]), beta=0)
        assert levelling(X) == pytest.approx(1 + X**2 / (1 + X**2))

    @pytest.mark.parametrize("method", [corrected_root, corrected_factor])
    def test_a_correction_skips_a_term_that_is_already_right(self, method):
        # (1 + x) (1 + x³ / (1 + x)³)
        f = method(Series([1, 1, 0, 1, -2, 3]), 1, 4, beta=1)
        assert f(X) == pytest.approx(1 + X + X**3 / (1 + X) ** 2)


@pytest.mark.parametrize("count", [1, 5, 400])
def test_swept_roots_follow_roots_that_meet_and_leave_the_axis(count):
    c = np.linspace(-1.3, 0.7, count)
    pair = np.sqrt(c + 0j)
    exact = np.array([2 + pair, 2 - pair, 3 * c + 1.01, np.full(count, -5e3)])
    found = swept_roots(np.array([np.poly(column).real for column in exact.T]).T)
    misses = abs(found[:, None] / exact - 1).min(axis=0)
    assert misses.max() < 1e-9
    assert ((found.imag == 0).sum(axis=0) == np.where(c < 0, 2, 4)).all()


class TestPowerTransform:
    @pytest.mark.parametrize("base", [factor, iterated_root])
    @pytest.mark.parametrize("name", ["function-1", "function-2", "debye-huckel", "oscillator"])
    @pytest.mark.parametrize("order", [2, 3, 5, 8])
    def test_the_quick_curve_is_the_precise_one(self, base, name, order):
        problem = PROBLEMS[name]
        m = np.geomspace(0.031, 47, 12) * (-1 if name == "debye-huckel" else 1)
        precise = [
            power_transform(problem.series, order, problem.beta, x, base).amplitude for x in m
        ]
        quick = power_amplitudes(problem.series, order, m, problem.beta, base)
        assert quick == pytest.approx(precise, rel=2e-6, nan_ok=True)

    @pytest.mark.parametrize("name", ["function-2", "zero-dimensional", "oscillator"])
    def test_the_curve_is_right_where_doubles_fail(self, name):
        s, beta = PROBLEMS[name].series, PROBLEMS[name].beta
        m = np.geomspace(0.031, 47, 12) * (-1 if beta < 0 else 1)
        precise = [power_transform(s, 30, beta, x, factor).amplitude for x in m]
        quick = power_amplitudes(s, 30, m, beta, factor)
        assert quick == pytest.approx(precise, rel=2e-6, nan_ok=True)

    @pytest.mark.parametrize("base", [factor, iterated_root])
    @pytest.mark.parametrize("name", ["function-1", "function-2", "debye-huckel"])
    def test_a_long_search_stops_at_the_point_that_a_whole_one_picks(self, base, name):
        s, beta = PROBLEMS[name].series, PROBLEMS[name].beta
        default = power_landscape(s, 14, beta, base).default
        if default is None:
            with pytest.raises(ApproximantError):
                power_transform(s, 14, beta, base=base)
        else:
            assert power_transform(s, 14, beta, base=base).parameters["m"] == pytest.approx(default)

    def test_a_short_real_stretch_is_not_thinned_away(self):
        problem = PROBLEMS["integral-1"]
        found = stationary_powers(problem.series, 28, problem.beta)
        assert found == pytest.approx([-6.46847], abs=1e-5)

    def test_a_point_at_the_edge_of_a_complex_stretch_is_found(self):
        slope = exponent_series(PROBLEMS["oscillator"].series)
        assert stationary_powers(slope, 29, 0) == pytest.approx([-0.855473], abs=1e-6)

    @pytest.mark.parametrize("base", [factor, iterated_root])
    @pytest.mark.parametrize("name", ["function-2", "polymer-2d", "branched-polymer", "heisenberg"])
    def test_no_pole_or_cusp_is_stationary(self, base, name):
        s, beta = PROBLEMS[name].series, PROBLEMS[name].beta
        for m in stationary_powers(s, 4, beta, base):
            B = [power_transform(s, 4, beta, m * (1 + h), base).amplitude for h in (-1e-5, 0, 1e-5)]
            assert B[2] == pytest.approx(B[0], rel=1e-11) and B[1] == pytest.approx(B[0], rel=1e-6)

    @pytest.mark.parametrize("name, order", [("oscillator", 4), ("stirling", 6), ("bec-shift", 4)])
    def test_a_sharp_extremum_is_where_the_precise_slope_changes_sign(self, name, order):
        s, beta = PROBLEMS[name].series, PROBLEMS[name].beta
        powers = stationary_powers(s, order, beta)
        assert powers
        for m in powers:
            low, middle, high = (
                power_transform(s, order, beta, m * (1 + h)).amplitude for h in (-1e-6, 0, 1e-6)
            )
            assert abs(high - low) < 0.1 * abs(high - 2 * middle + low)

    def test_any_constructor_can_be_the_base(self):
        def wrapped(*arguments, **options):
            return factor(*arguments, **options)

        expected = stationary_powers(GOLDEN, 4, 0.5, factor)
        assert stationary_powers(GOLDEN, 4, 0.5, wrapped) == pytest.approx(expected, rel=1e-9)

    def test_the_default_is_the_mildest_sound_stationary_point(self):
        powers = stationary_powers(GOLDEN, 4, beta=0.5)
        assert len(powers) == 3
        assert power_transform(GOLDEN, 4, beta=0.5, m=powers[0]).defect
        assert power_transform(GOLDEN, 4, beta=0.5).parameters["m"] == powers[1]

    def test_m_at_finite_x(self):
        x = np.array([5, 100, 1e12])
        powers, values = running_power(GOLDEN, 4, x, beta=0.5, base=factor)
        default = power_transform(GOLDEN, 4, beta=0.5, base=factor).parameters["m"]
        assert powers[-1] == pytest.approx(default, rel=1e-3)
        for point, m, value in zip(x, powers, values):
            low, high = (
                power_transform(GOLDEN, 4, 0.5, m * h, factor)(point) for h in (0.99, 1.01)
            )
            assert (low - value) * (high - value) > 0
        assert powers[1] in stationary_powers(GOLDEN, 4, 0.5, factor, at=100)


class TestDouble:
    @pytest.mark.parametrize("start", ["first", "last"])
    @pytest.mark.parametrize("x", [0.1, 3, 1e3])
    def test_against_the_flow_as_the_paper_writes_it(self, x, start):
        first, last = (iterated_root(GOLDEN, k, beta=0.5) for k in (1, 4))

        def velocity(_, phi):
            return last(brentq(lambda x: first(x) - phi[0], 0, 1e9, xtol=1e-14)) - phi[0]

        phi = {"first": first, "last": last}[start](x)
        expected = solve_ivp(velocity, (0, 0.7), [phi], rtol=1e-11, atol=1e-13).y[0, -1]
        assert double_renormalized(GOLDEN, 4, 0.5, tau=0.7, start=start)(x) == pytest.approx(
            expected, rel=1e-9
        )

    @pytest.mark.parametrize(
        "series, beta",
        [(GOLDEN, 0.5), (PROBLEMS["heisenberg"].series, 0), (Series([1, 0, 1, 0.2, 0.1]), 1)],
    )
    @pytest.mark.parametrize("start", ["first", "last"])
    def test_the_curve_has_its_amplitude_and_its_expansion(self, series, beta, start):
        f = double_renormalized(series, beta=beta, start=start)
        assert f(1e200) / 1e200**beta == pytest.approx(f.amplitude, rel=1e-8)
        assert f(0.01) == pytest.approx(f.taylor(10)(0.01), rel=1e-11)
        assert f.defect is None

    @pytest.mark.parametrize("beta", [0.5, 1, 2])
    def test_peeling_renormalizes_the_rest(self, beta):
        rest = double_renormalized(Series(GOLDEN.coefficients[1:]), beta=beta - 1, start="first")
        f = double_renormalized(GOLDEN, beta=beta, start="first", peeled=True)
        assert f(X) == pytest.approx(0.5 + X * rest(X), nan_ok=True)

    def test_a_runaway_flow_says_so(self):
        f = double_renormalized(Series([1, 0, "-1/3", "1/3"]), beta=-4, base=factor)
        assert "runs away" in f.defect

    def test_no_time_changes_nothing(self):
        still = double_renormalized(GOLDEN, beta=0.5, tau=0)
        assert still(X) == pytest.approx(iterated_root(GOLDEN, beta=0.5)(X))


class TestPade:
    def test_a_degenerate_table_is_reduced(self):
        f = pade(Series([1] * 6), 3, 2)
        assert (f.parameters["numerator"], f.parameters["denominator"]) == ((1,), (1, -1))
        assert (f.amplitude, f.exponent, f.singularities) == (-1, -1, (1,))

    def test_textbook_degrees_count_the_prefactor(self):
        logarithm = Series([0, 1, "-1/2", "1/3", "-1/4", "1/5"])
        f = pade(logarithm, 2, 2, textbook=True)
        assert f(X) == pytest.approx((X + X**2 / 2) / (1 + X + X**2 / 6)) and f.degrees == (2, 2)
        assert "[3/2]" in repr(pade(logarithm, 2, 2)) and "[2/2]" in f._repr_latex_()

    @pytest.mark.parametrize(
        "sine", [Series([0, 1, 0, "-1/6", 0, "1/120"]), Series([1, "-1/6"], alpha=1, step=2)]
    )
    def test_textbook_degrees_of_an_odd_function(self, sine):
        f = pade(sine, 2, 3, textbook=True)
        assert f(X) == pytest.approx(X / (1 + X**2 / 6)) and f.degrees == (1, 2)

    def test_textbook_degrees_with_a_pole_at_zero(self):
        f = pade(Series([1, -1, 1, -1], alpha=-1), 0, 2, textbook=True)
        assert f(2) == pytest.approx(1 / 6) and f.degrees == (0, 2)

    def test_zero_over_zero(self):
        assert list(pade(Series([3, 1]), 0, 0)(X)) == [3] * len(X)

    def test_cosine(self):
        found = pade(Series([1, 0, "-1/2", 0, "1/24", 0, "-1/720"]), 2, 4).parameters
        assert found["numerator"] == pytest.approx((1, 0, -61 / 150))
        assert found["denominator"] == pytest.approx((1, 0, 7 / 75, 0, 1 / 200))

    @pytest.mark.parametrize("kind", [int, float])
    def test_eulers_series(self, kind):
        euler = Series([kind((-1) ** n * math.factorial(n)) for n in range(23)])
        assert pade(euler, 11, 11).parameters["denominator"][:3] == (1, 132, 7260)

    def test_an_entry_that_does_not_exist_says_so(self):
        f = pade(Series([1, 0, 1]), 1, 1)
        assert f(2) == 1 and "[1/1]" in f.defect

    @pytest.mark.parametrize("L, M", [(1, 2), (1, 7), (7, 2), (5, 5), (3, 6), (9, 10)])
    @pytest.mark.parametrize("written", [float, repr, "{:.15g}".format])
    def test_rounding_makes_no_spurious_pole(self, L, M, written):
        s = Series([written(0.7 * (-1 / 3) ** n + 0.4 * (-1.9) ** n) for n in range(20)])
        f = pade(s, L, M)
        assert sorted(f.parameters["poles"]) == pytest.approx([-3, -1 / 1.9])
        assert len(f.parameters["zeros"]) == 1 and f.defect is None

    def test_the_matched_form_sometimes_wins(self):
        f = matched_pade(PROBLEMS["scalar-field"].series, 4, beta=0)
        assert f.amplitude == pytest.approx(2 / 7) and f.order == 3

    @pytest.mark.parametrize("order, terms", [(2, 1), (1, 2), (0, 3), (4, 1), (4, 3), (3, 4)])
    def test_two_points_recover_a_ratio(self, order, terms):
        # (1 + 3x + x²) / (1 + 2x)
        near, far = Series([1, 1, -1, 2, -4]), ["1/2", "5/4", "-1/8", "1/16"]
        f = two_point_pade(near, far[:terms], order, beta=1)
        assert f(X) == pytest.approx((1 + 3 * X + X**2) / (1 + 2 * X))

    def test_two_points_with_a_miss_that_is_exactly_zero(self):
        f = two_point_pade(Series([3, -1.0, -2.0, 1.0]), [2, 1], beta=-4)
        assert floats(f.taylor(2)) == pytest.approx([3, -1, -2])
        assert (f(1e5) * 1e20 - 2) * 1e5 == pytest.approx(1, rel=1e-3)

    def test_two_points_cannot_give_a_fractional_power(self):
        with pytest.raises(ApproximantError, match="whole power"):
            two_point_pade(GOLDEN, [0.5], beta=0.5)


class TestExponent:
    @pytest.mark.parametrize("method", [factor, iterated_root, pade, corrected_root])
    def test_of_a_binomial_with_a_prefactor(self, method):
        # x⁻² (1 + 2√x)^(1/2)
        s = Series([1, 1, "-1/2", "1/2", "-5/8", "7/8"], alpha=-2, step="1/2")
        assert critical_exponent(s, 5, method) == pytest.approx(-1.75)

    def test_a_first_coefficient_of_zero(self):
        s = Series([1, 0, "1/2", 0, "-1/8"])
        assert critical_exponent(s, 4, iterated_root) == pytest.approx(1)

    def test_a_complex_one_carries_its_defect(self):
        exponent = critical_exponent(OSCILLATOR, 5, iterated_root)
        assert math.isnan(exponent) and "complex" in exponent.defect
