import math
import pickle
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from random import Random

import gmpy2
import mpmath
import pytest

from selfsim_core import PROBLEMS, Series, algebra, factor
from selfsim_core.estimate.critical import clear_critical_point, critical_point
from selfsim_core.estimate.critical.differential import differential_equation, next_coefficient
from selfsim_core.numerics.precision import decimal_digits, to_real
from selfsim_core.problems.solvers.ising import ising_susceptibility

V_C = math.sqrt(2) - 1
ISING = ising_susceptibility(14)


def binomial(exponent, terms=12, rate=1):
    """(1 − rate·x)**exponent."""
    return algebra.power(algebra.padded([1, -Fraction(rate)], terms), Fraction(exponent))


def exponential(terms=12):
    return [Fraction(1, math.factorial(n)) for n in range(terms)]


def plus(a, b):
    return [x + y for x, y in zip(a, b)]


def holds(point, x, exponent):
    (low, high), (least, most) = point.interval, point.exponent_interval
    return low <= x <= high and least <= exponent <= most


def test_the_ising_series_is_its_one_particle_part_until_three_particles_fit():
    # χ ≈ (1 − s⁴)^(1/4) / (1 − s)² with s = sinh 2K, whose first correction is 4v⁸.
    s = algebra.divide(algebra.padded([0, 2], 9), algebra.padded([1, 0, -1], 9))
    part = algebra.multiply(
        algebra.power(algebra.padded([1, 0, 0, 0, -1], 9), Fraction(1, 4)), binomial(-2, 9)
    )
    differences = [a - b for a, b in zip(ISING.coefficients, algebra.compose(part, s))]
    assert differences == [0] * 8 + [4]
    assert ising_susceptibility(9).coefficients == ISING.coefficients[:10]


@pytest.mark.parametrize(
    ("coefficients", "x", "exponent"),
    [
        ([1, 1, 2, 3, 5, 8, 13, 21], (math.sqrt(5) - 1) / 2, -1),
        ([(n + 1) ** 3 for n in range(12)], 1, -4),
        ([float(c) for c in binomial("-7/4", 16, 3)], 1 / 3, -1.75),
        (binomial("7/2"), 1, 3.5),
        ([Fraction(1, n) for n in range(1, 12)], 1, 0),
        ([Fraction(1, n * n) for n in range(1, 14)], 1, 1),
        (plus(binomial("-1/2", 14), binomial(-1, 14)), 1, -1),
        (plus(binomial("-5/4", 14), binomial("-3/4", 14)), 1, -1.25),
        (plus(binomial("1/3", 16), exponential(16)), 1, 1 / 3),
        (plus(binomial("-1/2", 14), binomial("1/4", 14, -3)), 1, -0.5),
        (algebra.multiply(binomial(1, 12, 2), binomial("-1/2")), 1, -0.5),
        (algebra.multiply(binomial("1/3", 12, "33/32"), binomial("-3/2")), 32 / 33, 1 / 3),
    ],
)
def test_closed_forms_come_out_exactly(coefficients, x, exponent):
    point = critical_point(Series(coefficients))
    assert (point.x, point.exponent) == pytest.approx((x, exponent), abs=1e-10)
    assert holds(point, x, exponent)


def test_ising_and_what_is_known_sharpens_the_rest():
    free = critical_point(ISING)
    assert holds(free, V_C, -1.75)
    assert abs(free.x - V_C) < 1e-3
    at, power = critical_point(ISING, exponent="-7/4"), critical_point(ISING, x=V_C)
    for point in (at, power):
        assert holds(point, V_C, -1.75)
        assert not point.warnings
    assert at.interval[1] - at.x < (free.interval[1] - free.x) / 2
    assert power.exponent_interval[1] - power.exponent < free.exponent_interval[1] - free.exponent
    assert (at.exponent, power.x) == (-1.75, V_C)


def test_a_spurious_point_just_in_front_is_passed_over():
    # Most approximants of this long series also have a zero of Q_K a little before x = 1.
    correction = algebra.power(plus([4] + [0] * 31, binomial("5/8", 32)), -1)
    f = algebra.multiply(algebra.multiply(binomial("-17/8", 32), correction), exponential(32))
    point = critical_point(Series(f))
    assert (point.x, point.exponent) == pytest.approx((1, -17 / 8), rel=2e-3)


def test_a_wrong_known_value_is_pointed_out():
    assert "points to 0.414" in critical_point(ISING, x=0.4).warnings[0]
    assert "near the point given" in critical_point(ISING, x=0.1).defect


def test_factors_are_the_papers_and_equal_dlog_pade():
    point = critical_point(ISING, 10, method="factor")
    assert "no background" in point.warnings[0]
    parameters = factor(ISING, 10).parameters
    A, n = min(zip(parameters["A"], parameters["n"]), key=lambda pair: abs(pair[0] + 1 / V_C))
    assert (point.x, point.exponent) == pytest.approx((-1 / A, n))
    slope = algebra.divide(algebra.x_derivative(ISING.coefficients), ISING.coefficients)[1:11]
    top, bottom = mpmath.pade([mpmath.mpf(int(term)) for term in slope], 4, 5)
    value, derivative = (
        sum(j**k * q * point.x ** (j - k) for j, q in enumerate(bottom)) for k in (0, 1)
    )
    residue = sum(p * point.x**j for j, p in enumerate(top)) / derivative
    assert (float(value), float(residue)) == pytest.approx((0, point.exponent), abs=1e-7)


def test_the_equation_of_the_catalan_numbers():
    # (1 − 2x) f + (1 − 4x) x f′ = 1
    with decimal_digits(40):
        c = [to_real(term) for term in (1, 1, 2, 5, 14, 42)]
        Q, spare = differential_equation(c, [range(3), range(3)], to_real(1e-35))
        scaled = [float(q / Q[0][0]) for polynomial in Q for q in polynomial]
        assert float(next_coefficient(Q, c)) == pytest.approx(132)
    assert (scaled, spare) == (pytest.approx([1, -2, 0, 1, -4, 0]), 2)


def test_units_prefactors_and_steps_change_only_the_variable():
    c, plain = ISING.coefficients[:11], critical_point(ISING, 10)
    for series, x in [
        (Series([term * 10 ** (300 + 20 * n) for n, term in enumerate(c)]), plain.x / 1e20),
        (Series([entry for term in c for entry in (term, 0)]), plain.x**0.5),
        (Series(c, alpha="-1/3", step="1/2"), plain.x**2),
    ]:
        point = critical_point(series)
        assert (point.x, point.exponent) == pytest.approx((x, plain.exponent), rel=1e-9, abs=0)


def test_error_bars_widen_the_interval():
    random, exact = Random(1), binomial("-3/2", 10)
    noisy = [float(term) * random.gauss(1, 1e-3) for term in exact]
    point = critical_point(Series(noisy, errors=[term / 1000 for term in exact]))
    assert holds(point, 1, -1.5)
    assert point.interval[1] - point.x > 1e-3
    assert critical_point(Series(noisy, errors=[50] * 10)).defect


@pytest.mark.parametrize(
    ("coefficients", "reason"),
    [
        ([1, 2, 5], "at least 4 terms"),
        ([1, 0, 0, 0, 0, 0], "no singularity"),
        ([1, -3, 2, 0, 0, 0, 0, 0], "no singularity"),
        (exponential(), "no singularity"),
        (algebra.exp(exponential()), "no singularity"),
        (binomial("1/3", 12, -1), "no singularity"),
        (algebra.power(algebra.padded([1, -1, 1], 12), Fraction(-1, 2)), "no singularity"),
        (algebra.multiply(binomial(2, 12, 2), binomial("1/2", 12, -1)), "no singularity"),
        # 1 / (2 + √(1 + x)) has a pole at x = 3, on the other sheet.
        (algebra.power(plus(binomial("1/2", 12, -1), [2] + [0] * 11), -1), "no singularity"),
        (algebra.exp([0] + [1] * 11), "no power law"),
        ([math.factorial(n) for n in range(12)], "radius of convergence is zero"),
        ([(-1) ** n * math.factorial(n) + 1 for n in range(12)], "radius of convergence is zero"),
        (PROBLEMS["oscillator"].expand(11).coefficients, "radius of convergence is zero"),
        (
            [abs(c) for c in PROBLEMS["oscillator"].expand(11).coefficients],
            "radius of convergence is zero",
        ),
    ],
)
def test_none_is_invented(coefficients, reason):
    point = critical_point(Series(coefficients))
    assert reason in point.defect
    assert all(map(math.isnan, [point.x, point.exponent, *point.interval]))
    assert reason in point._repr_html_()
    assert clear_critical_point(Series(coefficients)) is None


def test_the_quick_test_sees_ising_and_none_of_the_papers_problems():
    assert holds(clear_critical_point(ISING), V_C, -1.75)
    assert not any(clear_critical_point(problem.series) for problem in PROBLEMS.values())


def test_a_long_series_is_cut_and_says_so():
    point = critical_point(Series([math.comb(2 * n, n) for n in range(500)]))
    assert (point.order, point.x, point.exponent) == pytest.approx((60, 0.25, -0.5))
    assert "first 61 terms" in point.steps[0]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"series": [1, 2, 3, 4]}, "must be a Series"),
        ({"order": 15}, "beyond the series"),
        ({"order": 101}, "limit"),
        ({"x": -1}, "x must lie"),
        ({"exponent": math.nan}, "exponent must be finite"),
        ({"x": 1, "exponent": 1}, "not both"),
        ({"method": "pade"}, "method must be"),
        ({"series": Series([10 ** (400 * n) for n in range(6)])}, "rescale x"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(ValueError, match=message):
        critical_point(**{"series": ISING, **arguments})


def test_it_shows_as_a_sentence_and_a_table():
    point = critical_point(Series(ISING.coefficients, variable="v"))
    assert point.sentence.startswith("The function is singular at v_c = 0.41")
    assert "90 % interval" in repr(point)
    assert point._repr_html_().count("<tr>") == 3


def test_threads_agree_and_results_pickle():
    precision, alone = gmpy2.get_context().precision, [critical_point(ISING, n) for n in (7, 11)]
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(lambda n: critical_point(ISING, n), (7, 11))) == alone
    assert pickle.loads(pickle.dumps(alone)) == alone
    assert gmpy2.get_context().precision == precision
