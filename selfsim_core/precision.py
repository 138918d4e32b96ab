"""mpmath's shared precision, for the modules that have not yet left it."""

from contextlib import AbstractContextManager
from fractions import Fraction
from typing import Any

import mpmath
from mpmath import mpf

from .numerics.checks import MAX_DIGITS, MAX_ORDER, as_fraction, real_number, whole_number
from .numerics.rounding import rounding_errors

__all__ = [
    "MAX_DIGITS",
    "MAX_ORDER",
    "as_fraction",
    "real_number",
    "rounding_errors",
    "whole_number",
]

Number = Any


def working_precision(order: int) -> AbstractContextManager[None]:
    return mpmath.workdps(50 + 3 * order)


def to_mpf(value: Number) -> mpf:
    """The value at the current mpmath precision."""
    if isinstance(value, Fraction):
        return mpf(value.numerator) / value.denominator
    return mpf(value)
