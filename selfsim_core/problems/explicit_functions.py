"""Section 4: functions given by a formula."""

import math
from fractions import Fraction

import gmpy2
import numpy as np
import scipy  # loads its parts on first use

from .. import algebra
from ..numerics.precision import Number
from . import elementary
from .curves import curve, series_below
from .problem import closed_form


def _function_1_terms(order: int) -> list[Number]:
    root = algebra.power(algebra.padded([1, Fraction(1, 4)], order + 1), Fraction(1, 2))
    return [Fraction(1, 2), *root[1:]]


def _function_2_terms(order: int) -> list[Number]:
    exponential = algebra.exp([0, *((-1) ** n for n in range(order))])
    product = algebra.multiply(exponential, elementary.arctan(order))
    return elementary.with_constant(exponential, 2 / gmpy2.const_pi(), product)


def _function_3_terms(order: int) -> list[Number]:
    logistic = elementary.logistic(order)
    product = algebra.multiply(logistic, elementary.arctan(order))
    return elementary.with_constant(product, gmpy2.const_pi() / 2, logistic)


def _stirling_terms(order: int) -> list[Number]:
    # x / (exp(x) − 1) has the coefficients Bₙ / n!, with Bernoulli's numbers.
    shifted = [Fraction(1, math.factorial(n + 1)) for n in range(order + 2)]
    b = algebra.power(shifted, -1)
    logarithm = [b[n + 1] * math.factorial(n - 1) for n in range(1, order + 1)]
    return algebra.exp([0, *logarithm])


@curve
def _debye_huckel(x: np.ndarray) -> np.ndarray:
    return series_below(1, DEBYE_HUCKEL.series, lambda x: 2 / x * (1 + np.expm1(-x) / x), x)


@curve
def _stirling(x: np.ndarray) -> np.ndarray:
    def formula(x: np.ndarray) -> np.ndarray:
        logarithm = (1 + np.log(x)) / x + scipy.special.gammaln(1 + 1 / x)
        return np.exp(logarithm) / math.sqrt(2 * math.pi)

    return series_below(0.1, STIRLING.series, formula, x)


FUNCTION_1 = closed_form(
    name="function-1",
    title="Square root",
    section="4.1",
    equation="4.1",
    formula=r"f(x) = \frac{1}{2}\left(\sqrt{4 + x} - 1\right)",
    terms=_function_1_terms,
    singularities=(-4,),
    beta=1 / 2,
    amplitude=1 / 2,
    strong=(1 / 2, -1 / 2, 1.0, 0.0, -1.0),
    omega=1 / 2,
    exact=curve(lambda x: (np.sqrt(4 + x) - 1) / 2),
    x_range=(1e-1, 1e5),
)

FUNCTION_2 = closed_form(
    name="function-2",
    title="Arccotangent times an exponential",
    section="4.2",
    equation="4.4",
    formula=r"f(x) = \frac{2}{\pi}\,\mathrm{arccot}(-x)\,\exp\left(1 - \frac{1}{1 + x}\right)",
    terms=_function_2_terms,
    singularities=(-1, 1j, -1j),
    beta=0.0,
    amplitude=2 * math.e,
    strong=(2 * math.e, -2 * math.e * (1 + 1 / math.pi), math.e * (3 + 2 / math.pi)),
    omega=1.0,
    exact=curve(lambda x: (1 + 2 / math.pi * np.arctan(x)) * np.exp(x / (1 + x))),
)

FUNCTION_3 = closed_form(
    name="function-3",
    title="Arccotangent times a Fermi function",
    section="4.3",
    equation="4.6",
    formula=r"f(x) = \frac{\mathrm{arccot}(-x)}{1 + e^{-x}}",
    terms=_function_3_terms,
    singularities=(1j, -1j, math.pi * 1j, -math.pi * 1j),
    beta=0.0,
    amplitude=math.pi,
    strong=(math.pi, -1.0, 0.0, 1 / 3),
    omega=1.0,
    exact=curve(lambda x: (math.pi / 2 + np.arctan(x)) / (1 + np.exp(-x))),
)

DEBYE_HUCKEL = closed_form(
    name="debye-huckel",
    title="Debye–Hückel function",
    section="4.4",
    equation="4.8",
    formula=r"D(x) = \frac{2}{x} - \frac{2}{x^2}\left(1 - e^{-x}\right)",
    symbol="D",
    terms=lambda order: [Fraction(2 * (-1) ** n, math.factorial(n + 2)) for n in range(order + 1)],
    beta=-1.0,
    amplitude=2.0,
    strong=(2.0, -2.0),
    omega=1.0,
    exact=_debye_huckel,
)

STIRLING = closed_form(
    name="stirling",
    title="Stirling's series",
    section="4.5",
    equation="4.10",
    formula=r"f(x) = \frac{1}{\sqrt{2\pi}}\,e^{1/x}\,x^{1/x}\,\Gamma\left(1 + \frac{1}{x}\right)",
    terms=_stirling_terms,
    alpha=Fraction(-1, 2),
    singularities=(0, *(-1 / n for n in range(1, 7))),
    beta=0.0,
    amplitude=1 / math.sqrt(2 * math.pi),
    exact=_stirling,
    x_range=(1e-1, 1e4),
)

SECTION = (FUNCTION_1, FUNCTION_2, FUNCTION_3, DEBYE_HUCKEL, STIRLING)
