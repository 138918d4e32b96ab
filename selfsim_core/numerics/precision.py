"""The numbers in which constructions run, and their precision.

They are gmpy2's, whose precision belongs to one thread. mpmath's is shared by all threads, so the
constructions leave it alone. mpmath numbers come in from users, and go back in a `Series`.
"""

import math
from contextlib import AbstractContextManager
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

import gmpy2
import mpmath
from gmpy2 import mpc, mpfr

Real: TypeAlias = mpfr
Complex: TypeAlias = mpfr | mpc
Number: TypeAlias = int | Fraction | float | mpmath.mpf | mpfr
Given: TypeAlias = Number | Decimal | str  # what a caller may pass for a number

ZERO, UNIT, NAN, INFINITY = mpfr(0), mpfr(1), gmpy2.nan(), gmpy2.inf()


def working_precision(order: int) -> AbstractContextManager[object]:
    """The precision for a construction, whose equations lose up to two digits with each order."""
    return decimal_digits(50 + 4 * order)


def decimal_digits(digits: int) -> AbstractContextManager[object]:
    """Compute with so many digits, in this thread and within this block only."""
    return gmpy2.context(precision=round((digits + 1) * math.log2(10)))


def bits() -> int:
    """The precision in force."""
    return gmpy2.get_context().precision


def noise_floor() -> Real:
    """The relative error allowed for our own arithmetic: a quarter of the digits may be lost."""
    return gmpy2.exp2(-3 * bits() // 4)


def to_real(value: Number) -> Real:
    """The value at the precision in force. Arithmetic converts faster than mpfr() does."""
    if isinstance(value, (mpfr, int, float)):
        return UNIT * value
    if isinstance(value, Fraction):
        return gmpy2.div(value.numerator, value.denominator)
    negative, mantissa, exponent, _ = value._mpf_
    if not mantissa:  # zero, inf or nan
        return mpfr(float(value))
    whole = gmpy2.mpz(-mantissa if negative else mantissa)
    return gmpy2.div_2exp(whole, -exponent) if exponent < 0 else gmpy2.mul_2exp(whole, exponent)


def to_mpmath(value: Real) -> mpmath.mpf:
    """The same number with all its digits, as a `Series` holds it."""
    if not gmpy2.is_regular(value):
        return mpmath.mpf(float(value))
    mantissa, exponent = value.as_mantissa_exp()
    return mpmath.mp.make_mpf(mpmath.libmp.from_man_exp(int(mantissa), int(exponent)))


def magnitude(value: Complex) -> float:
    """About log₂ of the size; −inf for zero."""
    return gmpy2.get_exp(abs(value)) if value != 0 else -math.inf  # any mpc is true
