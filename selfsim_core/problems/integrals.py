"""Section 5: functions given by an integral."""

import math
from fractions import Fraction
from typing import Any

import gmpy2
import numpy as np

from .. import algebra
from . import elementary
from .curves import CLOSED_FORM_ACCURACY, curve, series_below
from .problem import Problem


def _integral_1_terms(order: int) -> list[int]:
    return [(-1) ** (n // 2) * math.factorial(n - n % 2) * (1 + n % 2) for n in range(order + 1)]


def _times_erfc(terms: list[Any], sign: int) -> list[Any]:
    """A rational series times erfc(sign * x)."""
    product = algebra.multiply(terms, elementary.gaussian_integral(len(terms) - 1))
    return elementary.with_constant(terms, -sign / gmpy2.sqrt(gmpy2.const_pi()), product)


def _mittag_leffler_terms(order: int) -> list[Any]:
    exp_of_square = [Fraction(1 - n % 2, math.factorial(n // 2)) for n in range(order + 1)]
    return _times_erfc(exp_of_square, +1)


@curve
def _integral_1(x: np.ndarray) -> np.ndarray:
    from scipy.special import sici

    def formula(x: np.ndarray) -> np.ndarray:
        y = 1 / x
        sine, cosine = sici(y)
        return (2 + y) * (cosine * np.sin(y) + (math.pi / 2 - sine) * np.cos(y))

    return series_below(0.025, INTEGRAL_1.series, formula, x)


@curve
def _erfc(x: np.ndarray) -> np.ndarray:
    from scipy.special import erfc

    return erfc(-x)


@curve
def _mittag_leffler(x: np.ndarray) -> np.ndarray:
    from scipy.special import erfcx

    return erfcx(x)


INTEGRAL_1 = Problem(
    name="integral-1",
    title="Laplace transform of a Lorentzian",
    section="5.1",
    equation="5.1",
    formula=r"f(x) = (1 + 2x)\int_0^\infty \frac{e^{-t}}{1 + x^2 t^2}\,dt",
    terms=_integral_1_terms,
    singularities=(0,),
    beta=0.0,
    amplitude=math.pi,
    uncertainty=0.0,
    exact=_integral_1,
    exact_label="exact",
    accuracy=CLOSED_FORM_ACCURACY,
)

ERFC = Problem(
    name="erfc",
    title="Complementary error function",
    section="5.2",
    equation="5.3",
    formula=r"f(x) = \mathrm{erfc}(-x)",
    terms=lambda order: _times_erfc(algebra.padded([1], order + 1), -1),
    beta=0.0,
    amplitude=2.0,
    uncertainty=0.0,
    exact=_erfc,
    exact_label="exact",
    accuracy=CLOSED_FORM_ACCURACY,
    x_range=(1e-2, 1e2),
)

INTEGRAL_2 = Problem(
    name="integral-2",
    title="Error function times a Fermi function",
    section="5.3",
    equation="5.5",
    formula=r"f(x) = \frac{\mathrm{erfc}(-x)}{1 + e^{-x}}",
    terms=lambda order: _times_erfc(elementary.logistic(order), -1),
    singularities=(math.pi * 1j, -math.pi * 1j),
    beta=0.0,
    amplitude=2.0,
    uncertainty=0.0,
    exact=curve(lambda x: _erfc(x) / (1 + np.exp(-x))),
    exact_label="exact",
    accuracy=CLOSED_FORM_ACCURACY,
    x_range=(1e-2, 1e2),
    note="This is the series of (5.5). The paper prints another, but computes with this one.",
)

MITTAG_LEFFLER = Problem(
    name="mittag-leffler",
    title="Mittag-Leffler function",
    section="5.4",
    equation="5.7",
    formula=r"E(x) = e^{x^2}\,\mathrm{erfc}(x)",
    symbol="E",
    terms=_mittag_leffler_terms,
    beta=-1.0,
    amplitude=1 / math.sqrt(math.pi),
    uncertainty=0.0,
    strong=tuple(term / math.sqrt(math.pi) for term in (1, -1 / 2, 3 / 4, -15 / 8)),
    omega=2.0,
    exact=_mittag_leffler,
    exact_label="exact",
    accuracy=CLOSED_FORM_ACCURACY,
)

SECTION = (INTEGRAL_1, ERFC, INTEGRAL_2, MITTAG_LEFFLER)
