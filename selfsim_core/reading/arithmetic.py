"""Sums of powers of one variable, with exact coefficients wherever they can be exact."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from fractions import Fraction

import gmpy2

from ..numerics.precision import Number, magnitude, to_real
from . import limits
from .errors import ReadError
from .expansion import Power, as_power

_BITS_PER_DIGIT = math.log2(10)


@dataclass
class Terms:
    """The sum of coefficients[p] * x**p, plus O(x**remainder)."""

    coefficients: dict[Power, Number]
    remainder: Power | None = None
    has_dots: bool = False
    errors: dict[Power, Number] = field(default_factory=dict)  # of the uncertain coefficients

    @classmethod
    def of(cls, number: Number, error: Number = 0) -> Terms:
        return cls({0: number}, errors={0: error} if error else {})

    @property
    def goes_on(self) -> bool:
        return self.remainder is not None or self.has_dots

    @property
    def is_monomial(self) -> bool:
        return len(self.coefficients) == 1 and not self.goes_on

    def measured(self, role: str) -> tuple[Number, Number]:
        if not self.is_monomial or 0 not in self.coefficients:
            raise ReadError(f"{role} must be a number; only sums of powers are read, so expand it")
        return self.coefficients[0], self.errors.get(0, 0)

    def constant(self, role: str) -> Number:
        self.check_certain(role)
        return self.measured(role)[0]

    def check_certain(self, role: str) -> None:
        if self.errors:
            raise ReadError(f"{role} cannot have an uncertainty; give that of the coefficient")


def in_quadrature(*errors: Number) -> Number:
    """The error of a sum of independent parts."""
    parts = [error for error in errors if error]
    return sum(parts) if len(parts) < 2 else gmpy2.sqrt(sum(to_real(part) ** 2 for part in parts))


def is_whole(number: Number) -> bool:
    return isinstance(number, Fraction) and number.denominator == 1


class Arithmetic:
    """Operations on Terms, within the limits. Inexact ones run at the precision in force."""

    spent = 0

    def spend(self, operations: int) -> None:
        """Count the work for one text, so that a short text cannot ask for a long wait."""
        self.spent += operations
        if self.spent > limits.MAX_WORK:
            raise ReadError(
                f"the arithmetic is past the limit of {limits.MAX_WORK:,} operations; "
                "give the coefficients multiplied out"
            )

    def add_to(self, total: Terms, term: Terms) -> None:
        """Add in place, which keeps a long sum linear in time."""
        for power, value in term.coefficients.items():
            self._collect(total, power, value)
        for power, error in term.errors.items():
            total.errors[power] = in_quadrature(total.errors.get(power, 0), error)
        ends = [end for end in (total.remainder, term.remainder) if end is not None]
        total.remainder = min(ends, default=None)
        total.has_dots |= term.has_dots

    def negative(self, a: Terms) -> Terms:
        self.spend(len(a.coefficients) // 2)
        return replace(a, coefficients={p: -c for p, c in a.coefficients.items()})

    def product(self, a: Terms, b: Terms) -> Terms:
        if a.has_dots and not b.is_monomial or b.has_dots and not a.is_monomial:
            raise ReadError("a sum that ends in dots cannot be multiplied out; give it an O-term")
        self.spend(len(a.coefficients) * len(b.coefficients))
        ends = [
            as_power(one.remainder + min(other.coefficients, default=other.remainder or 0))
            for one, other in ((a, b), (b, a))
            if one.remainder is not None
        ]
        result = Terms({}, min(ends, default=None), a.has_dots or b.has_dots)
        for p, c in a.coefficients.items():
            for q, d in b.coefficients.items():
                if result.remainder is None or p + q < result.remainder:
                    self._collect(result, as_power(p + q), self._times(c, d))
        for uncertain, scale in ((a, b), (b, a)):
            if uncertain.errors:
                if scale.errors or not scale.is_monomial:
                    uncertain.check_certain("a factor of a sum or of another uncertain number")
                [(q, d)] = scale.coefficients.items()
                result.errors = {p + q: abs(self._times(e, d)) for p, e in uncertain.errors.items()}
        return result

    def quotient(self, a: Terms, b: Terms) -> Terms:
        if not b.is_monomial:
            raise ReadError("division by a sum is not a series yet; expand it in powers first")
        b.check_certain("a divisor")
        [(power, value)] = b.coefficients.items()
        if value == 0:
            raise ReadError("division by zero")
        return self.product(a, Terms({-power: 1 / value}))

    def power(self, base: Terms, exponent: Number) -> Terms:
        base.check_certain("the base of a power")
        if base.is_monomial:
            [(power, value)] = base.coefficients.items()
            new_power = as_power(power * as_power(exponent)) if power else 0
            return Terms({new_power: self._raised(value, exponent)})
        if not base.coefficients and base.remainder is not None:  # Mathematica's O[x]^5
            return Terms({}, as_power(base.remainder * as_power(exponent)))
        if exponent < 0 or not is_whole(exponent):
            raise ReadError("this power of a sum is not a series yet; expand it in powers first")
        limits.check(exponent, limits.MAX_POWER_OF_SUM, "the power of a sum")
        result = Terms.of(Fraction(1))
        for _ in range(int(exponent)):
            result = self.product(result, base)
        return result

    def checked(self, value: Number) -> Number:
        """A result that is within the limits, paid for by its length."""
        if isinstance(value, Fraction):
            bits: float = max(value.numerator.bit_length(), value.denominator.bit_length())
            self.spend(int(bits // 1000) ** 2)
        else:
            bits = abs(magnitude(value)) if value else 0
            self.spend(1)
        _check_length(bits)
        return value

    def _collect(self, total: Terms, power: Power, value: Number) -> None:
        if power in total.coefficients:
            self.spend(1)
            old = self.checked(total.coefficients[power])
            new = old + value
            is_inexact = not isinstance(new, int | Fraction)
            if is_inexact and magnitude(new) + 1300 <= magnitude(to_real(old)):
                new = Fraction(0)  # irrational terms that cancel leave only rounding
            value = self.checked(new)
        total.coefficients[power] = value

    def _times(self, a: Number, b: Number) -> Number:
        if a == 0 or b == 0:
            return Fraction(0)
        return self.checked(self.checked(a) * b)

    def _raised(self, base: Number, exponent: Number) -> Number:
        if base == 0 and exponent <= 0:
            raise ReadError("zero has no power that is zero or negative")
        if base in (0, 1):
            return base
        if base < 0 and not is_whole(exponent):
            raise ReadError("this root of a negative number is not real; coefficients must be real")
        limits.check(abs(exponent), limits.MAX_POWER, "the size of the power")
        if isinstance(base, Fraction) and is_whole(exponent):
            longest = max(abs(base.numerator), base.denominator)
            _check_length(math.log2(longest) * abs(int(exponent)))
            return self.checked(base**exponent)
        self.spend(10 if is_whole(exponent) or exponent == 0.5 else 100)
        if isinstance(base, Fraction) and isinstance(exponent, Fraction):
            root = _exact_root(base, exponent.denominator)
            if root is not None:
                return self._raised(root, Fraction(exponent.numerator))
        _check_length(abs(gmpy2.log2(abs(to_real(base))) * exponent))
        return to_real(base) ** to_real(exponent)


def _check_length(bits: float) -> None:
    limits.check(bits / _BITS_PER_DIGIT, limits.MAX_RESULT_DIGITS, "the result's count of digits")


def _exact_root(value: Fraction, degree: int) -> Fraction | None:
    if degree > 12:
        return None
    root = Fraction(*(int(gmpy2.iroot(part, degree)[0]) for part in value.as_integer_ratio()))
    return root if root**degree == value else None
