"""Section 5: functions given by an integral."""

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


def _integral_1_terms(order: int) -> list[int]:
    return [(-1) ** (n // 2) * math.factorial(n - n % 2) * (1 + n % 2) for n in range(order + 1)]


def _times_erfc(terms: algebra.Terms, sign: int) -> list[Number]:
    """A rational series times erfc(sign * x)."""
    product = algebra.multiply(terms, elementary.gaussian_integral(len(terms) - 1))
    return elementary.with_constant(terms, -sign / gmpy2.sqrt(gmpy2.const_pi()), product)


def _mittag_leffler_terms(order: int) -> list[Number]:
    exp_of_square = [Fraction(1 - n % 2, math.factorial(n // 2)) for n in range(order + 1)]
    return _times_erfc(exp_of_square, +1)


@curve
def _integral_1(x: np.ndarray) -> np.ndarray:
    def formula(x: np.ndarray) -> np.ndarray:
        y = 1 / x
        sine, cosine = scipy.special.sici(y)
        return (2 + y) * (cosine * np.sin(y) + (math.pi / 2 - sine) * np.cos(y))

    return series_below(0.025, INTEGRAL_1.series, formula, x)


@curve
def _erfc(x: np.ndarray) -> np.ndarray:
    return scipy.special.erfc(-x)


@curve
def _mittag_leffler(x: np.ndarray) -> np.ndarray:
    return scipy.special.erfcx(x)


INTEGRAL_1 = closed_form(
    name="integral-1",
    title="Laplace transform of a Lorentzian",
    section="5.1",
    equation="5.1",
    formula=r"f(x) = (1 + 2x)\int_0^\infty \frac{e^{-t}}{1 + x^2 t^2}\,dt",
    terms=_integral_1_terms,
    singularities=(0,),
    beta=0.0,
    amplitude=math.pi,
    exact=_integral_1,
)

ERFC = closed_form(
    name="erfc",
    title="Complementary error function",
    section="5.2",
    equation="5.3",
    formula=r"f(x) = \mathrm{erfc}(-x)",
    terms=lambda order: _times_erfc(algebra.padded([1], order + 1), -1),
    beta=0.0,
    amplitude=2.0,
    exact=_erfc,
    x_range=(1e-2, 1e2),
)

INTEGRAL_2 = closed_form(
    name="integral-2",
    title="Error function times a Fermi function",
    section="5.3",
    equation="5.5",
    formula=r"f(x) = \frac{\mathrm{erfc}(-x)}{1 + e^{-x}}",
    terms=lambda order: _times_erfc(elementary.logistic(order), -1),
    singularities=(math.pi * 1j, -math.pi * 1j),
    beta=0.0,
    amplitude=2.0,
    exact=curve(lambda x: _erfc(x) / (1 + np.exp(-x))),
    x_range=(1e-2, 1e2),
    note="This is the series of (5.5). The paper prints another, but computes with this one.",
)

MITTAG_LEFFLER = closed_form(
    name="mittag-leffler",
    title="Mittag-Leffler function",
    section="5.4",
    equation="5.7",
    formula=r"E(x) = e^{x^2}\,\mathrm{erfc}(x)",
    symbol="E",
    terms=_mittag_leffler_terms,
    beta=-1.0,
    amplitude=1 / math.sqrt(math.pi),
    strong=tuple(term / math.sqrt(math.pi) for term in (1, -1 / 2, 3 / 4, -15 / 8)),
    omega=2.0,
    exact=_mittag_leffler,
)

SECTION = (INTEGRAL_1, ERFC, INTEGRAL_2, MITTAG_LEFFLER)
