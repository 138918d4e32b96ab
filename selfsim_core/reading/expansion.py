"""What reading returns: plain numbers, and the powers at which they stand."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..numerics.precision import Number
from . import limits
from .errors import ReadError

Power = int | Fraction


class Expansion(NamedTuple):
    """Coefficients at the powers alpha, alpha + step, …. What the input does not say is None."""

    coefficients: Sequence[Number]
    alpha: Number | None = None
    step: Number | None = None

    @classmethod
    def of_powers(cls, terms: Mapping[Power, Number], end: Power | None = None) -> Expansion:
        """Terms in steps of 1/q, with the least q that reaches them all, and zeros up to `end`."""
        lowest, q = min(terms, default=0), 1
        for power in terms:
            q = math.lcm(q, (power - lowest).denominator)
            if q > limits.MAX_DENOMINATOR:
                raise ReadError(
                    "the powers' common denominator is past the limit of "
                    f"{limits.MAX_DENOMINATOR:,}; write a power such as 0.3333 as 1/3"
                )
        step = Fraction(1, q)
        count = math.ceil(((max(terms, default=0) + step if end is None else end) - lowest) * q)
        limits.check(count, limits.MAX_TERMS, "the count of coefficients, with zeros,")
        return cls([terms.get(lowest + n * step, 0) for n in range(count)], lowest, step)


def as_power(value: Number) -> Power:
    """Check an exponent of the variable."""
    if not isinstance(value, int | Fraction):
        raise ReadError("a power of the variable must be a whole number, a fraction or a decimal")
    limits.check(abs(value), limits.MAX_POWER, "the size of the power")
    if value.denominator > 10**30:
        raise ReadError("the power's denominator is past the limit of 10^30")
    return value.numerator if value.denominator == 1 else value
