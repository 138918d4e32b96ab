"""How far a series' coefficients may be from those that were meant."""

import math
from collections.abc import Sequence
from fractions import Fraction

import gmpy2
import mpmath

from .checks import DOUBLE_BITS, significant_bits
from .precision import Number, Real, decimal_digits, to_mpmath, to_real


def rounding_errors(values: Sequence[Number]) -> list[Number]:
    """A bound for each value, judged from its type and its digits."""
    long = (significant_bits(value) for value in values if isinstance(value, mpmath.mpf))
    bits = {float: DOUBLE_BITS, mpmath.mpf: max([DOUBLE_BITS, *long])}
    if _are_printed_doubles(values):
        bits[Fraction] = 50  # fifteen digits
    if not any(type(value) in bits for value in values):
        return [0] * len(values)
    with decimal_digits(15):
        return [
            to_mpmath(size * gmpy2.exp2(-bits[type(value)])) if type(value) in bits else 0
            for value, size in zip(values, envelope(values))
        ]


def envelope(values: Sequence[Number]) -> list[Real]:
    """The size against which each coefficient's error counts.

    A term that should vanish often arrives as the rounding error of its neighbours.
    """
    sizes = [abs(to_real(value)) for value in values]
    between = [0, *(gmpy2.sqrt(a * b) for a, b in zip(sizes, sizes[2:])), 0]
    return [max(size, neighbours) for size, neighbours in zip(sizes, between)]


def _decimal_digits(value: Fraction) -> float:
    """How many significant digits the value has as a decimal; inf if over 17."""
    for places in range(0, 340, 20):
        if 10**places % value.denominator == 0:
            digits = abs(value.numerator) * 10**places // value.denominator
            while digits and digits % 10 == 0:
                digits //= 10
            return len(str(digits)) if digits < 10**17 else math.inf
    return math.inf


def _are_printed_doubles(values: Sequence[Number]) -> bool:
    """Whether these fractions are decimals of 15 to 17 digits, as a file of floats holds."""
    fractions = [value for value in values if isinstance(value, Fraction)]
    decimals = [value for value in fractions if value.denominator % 5 == 0]
    if not any(value.denominator >= 10**8 or value.numerator >= 10**8 for value in decimals):
        return False
    return 15 <= max(map(_decimal_digits, fractions)) <= 17
