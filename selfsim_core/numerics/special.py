"""Functions that gmpy2 lacks."""

import math
from fractions import Fraction

import gmpy2

from .precision import UNIT, Number, Real, decimal_digits, to_real

POWER_DIGITS = 45  # A power is slow, and loses no digits; the finest use of one needs 35.


def raised(base: Real, exponent: Number) -> Real:
    """base**exponent. For a short fraction a root is several times quicker than a logarithm."""
    if isinstance(exponent, Fraction) and exponent.denominator <= 100:
        return gmpy2.rootn(base, exponent.denominator) ** exponent.numerator
    with decimal_digits(POWER_DIGITS):
        return to_real(base) ** to_real(exponent)


def binomial(top: Real, k: int) -> Real:
    """C(top, k) for any real top."""
    return math.prod(((top - j) / (j + 1) for j in range(k)), start=UNIT)


def rising(x: Real, n: Real) -> Real:
    """Γ(x + n) / Γ(x)."""
    return gmpy2.gamma(x + n) / gmpy2.gamma(x)
