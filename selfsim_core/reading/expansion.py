"""What reading returns: plain numbers, and the powers at which they stand."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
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
    errors: Sequence[Number] | None = None
    variable: str | None = None

    def tabulated(self, powers: Sequence[Power]) -> Expansion:
        """These coefficients at the powers that a table or an index gives them."""
        if starts_highest(powers) and min(powers) < 0:
            raise ReadError(
                "the powers fall, so x may be small or the series may be one in 1/x; list them "
                "from the lowest up, or change their signs and pass variable='1/x'"
            )
        return self.at_powers(powers)

    def at_powers(self, powers: Sequence[Power], end: Power | None = None) -> Expansion:
        """These coefficients moved to their powers, with zeros between them and up to `end`.

        The step is 1/q, with the least q that reaches every power.
        """
        lowest, q = min(powers, default=0), 1
        for power in powers:
            q = math.lcm(q, (power - lowest).denominator)
            if q > limits.MAX_DENOMINATOR:
                raise ReadError(
                    "the powers' common denominator is past the limit of "
                    f"{limits.MAX_DENOMINATOR:,}; write a power such as 0.3333 as 1/3"
                )
        places = [int((power - lowest) * q) for power in powers]
        if len(set(places)) < len(places):
            [(power, _)] = Counter(powers).most_common(1)
            raise ReadError(f"the power {power} comes twice; give each once")
        count = max(places, default=0) + 1 if end is None else math.ceil((end - lowest) * q)
        limits.check(count, limits.MAX_TERMS, "the count of coefficients, with zeros,")

        def spread(numbers: Sequence[Number]) -> list[Number]:
            by_place = dict(zip(places, numbers))
            return [by_place.get(n, 0) for n in range(count)]

        errors = self.errors and spread(self.errors)
        return Expansion(spread(self.coefficients), lowest, Fraction(1, q), errors, self.variable)


def starts_highest(powers: Sequence[Power]) -> bool:
    return bool(powers) and powers[0] == max(powers) > min(powers)


def as_power(value: Number) -> Power:
    """Check an exponent of the variable."""
    if not isinstance(value, int | Fraction):
        raise ReadError("a power of the variable must be a whole number, a fraction or a decimal")
    limits.check(abs(value), limits.MAX_POWER, "the size of the power")
    if value.denominator > 10**30:
        raise ReadError("the power's denominator is past the limit of 10^30")
    return value.numerator if value.denominator == 1 else value
