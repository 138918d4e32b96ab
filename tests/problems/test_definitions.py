"""Generated series and closed forms against the paper's definitions, typed into mpmath."""

import mpmath
import numpy as np
import pytest
from mpmath import atan, erfc, exp, inf, mpf, pi, quad, sqrt

from selfsim_core.problems import PROBLEMS


def half_line(integrand, x):
    """Integrate over t > 0, with a break at each scale between 1/x and 1."""
    breaks = [mpf(100) ** -n for n in range(int(mpmath.log(1 + x, 100)) + 1, -1, -1)]
    return quad(integrand, [0, *breaks, 10, 150])


def scalar_field(x):
    def integrand(t):
        return exp(-t) * mpmath.log(exp(-x * t) * mpmath.besseli(0, x * t))

    return x * exp(2 * half_line(integrand, x))


def zero_dimensional(g):
    width = (1 + g) ** mpf("-0.25")
    return 2 / sqrt(pi) * quad(lambda x: exp(-(x**2) - g * x**4), [0, width, 4 * width, inf])


INTEGRALS = {
    "integral-1": lambda x: (1 + 2 * x) * half_line(lambda t: exp(-t) / (1 + (x * t) ** 2), x),
    "zero-dimensional": zero_dimensional,
    "scalar-field": scalar_field,
}
FORMULAS = {
    "function-1": lambda x: (sqrt(4 + x) - 1) / 2,
    "function-2": lambda x: 2 / pi * (pi - atan(1 / x)) * exp(1 - 1 / (1 + x)),
    "function-3": lambda x: (pi - atan(1 / x)) / (1 + exp(-x)),
    "debye-huckel": lambda x: 2 / x - 2 / x**2 * (1 - exp(-x)),
    "stirling": lambda x: exp(1 / x) * x ** (1 / x) * mpmath.gamma(1 + 1 / x) / sqrt(2 * pi),
    "erfc": lambda x: erfc(-x),
    "integral-2": lambda x: erfc(-x) / (1 + exp(-x)),
    "mittag-leffler": lambda x: exp(x**2) * erfc(x),
    "branched-polymer": lambda x: mpmath.hyp1f1(1, 1.5, -1.5 * x),
    "string": lambda g: pi**2 / (8 * g**2) * (1 + g**2 / 32 + g / 4 * sqrt(1 + g**2 / 64)),
}
DEFINITIONS = FORMULAS | INTEGRALS
# Either side of each point at which a curve changes from its series to its formula.
SEAMS = {"debye-huckel": 1, "stirling": 0.1, "integral-1": 0.025, "zero-dimensional": 1e-3}
SEAMS["branched-polymer"] = 0.5


@pytest.mark.parametrize("name", DEFINITIONS)
def test_the_curve_has_its_stated_accuracy(name):
    points = list(np.geomspace(1e-8, 1e8, 161 if name in FORMULAS else 9))
    points += [SEAMS[name] * (1 - 1e-9), SEAMS[name]] if name in SEAMS else []
    with mpmath.workdps(45 if name in FORMULAS else 18):
        expected = [float(DEFINITIONS[name](mpf(x))) for x in points]
    np.testing.assert_allclose(PROBLEMS[name].exact(points), expected, rtol=1e-13)


@pytest.mark.parametrize("name", DEFINITIONS)
def test_the_series_leaves_a_remainder_as_small_as_its_next_terms(name):
    order, digits = (60, 400) if name in FORMULAS else (10, 50)
    series = PROBLEMS[name].expand(order + 2)
    with mpmath.workdps(digits):
        x = mpf("1e-4")
        terms = [
            mpmath.mpmathify(c) * x ** mpmath.mpmathify(n + series.alpha)
            for n, c in enumerate(series.coefficients)
        ]
        remainder = DEFINITIONS[name](x) - sum(terms[:-2])
        assert abs(remainder / sum(terms[-2:]) - 1) < 0.01
