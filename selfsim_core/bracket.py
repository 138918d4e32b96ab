"""The reduced series on which every construction works, with its rounding errors in tow."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

import mpmath
from mpmath import mpf

from . import algebra
from .formula import Formula
from .precision import Number, as_fraction, to_mpf
from .series import Series

NOISE_MARGIN = 16  # a quantity within this many error bounds of zero is zero
_GUARD_BITS = 40


@dataclass(frozen=True)
class Bracket:
    """1 + a₁t + … + a_k t**k with t = x**step, eq. (2.3), at the working precision.

    `errors` follows the input's rounding through each operation to first order, so that a
    construction can tell a quantity that vanishes from one that is merely small.
    """

    a: list[mpf]
    errors: list[mpf]

    @classmethod
    def of(cls, series: Series, order: int) -> Bracket:
        """The first `order` coefficients of a series, with its leading term divided out."""
        values = [to_mpf(value) for value in series.coefficients[: order + 1]]
        errors = [to_mpf(error) for error in series.errors_to(order)]
        return cls._normalized(values, errors)

    @classmethod
    def _normalized(cls, values: list[mpf], errors: list[mpf]) -> Bracket:
        a, lead = [value / values[0] for value in values], abs(values[0])
        relative = errors[0] / lead + mpmath.ldexp(1, _GUARD_BITS - mpmath.mp.prec)
        return cls(a, [error / lead + relative * abs(term) for term, error in zip(a, errors)])

    @property
    def order(self) -> int:
        return len(self.a) - 1

    @property
    def first(self) -> int | None:
        """The index of the first coefficient after the 1 that is not zero."""
        pairs = enumerate(zip(self.a, self.errors))
        return next((j for j, (a, error) in pairs if j and abs(a) > NOISE_MARGIN * error), None)

    @cached_property
    def scale(self) -> mpf:
        """max |aₙ|**(1/n): about 1/t for the t at which the terms reach the size of the first."""
        return max((mpmath.root(abs(a), n) for n, a in enumerate(self.a) if n), default=mpf(0))

    def truncated(self, order: int) -> Bracket:
        return Bracket(self.a[: order + 1], self.errors[: order + 1])

    def series(self) -> Series:
        """As a Series in t, to hand to a public constructor."""
        return Series(self.a, errors=self.errors)

    def peeled(self, j: int) -> Bracket:
        """F in 1 + a_j t**j F(t)."""
        return self._normalized(self.a[j:], self.errors[j:])

    def power(self, m: Number) -> Bracket:
        """The bracket to the power m."""
        b = algebra.power(self.a, to_mpf(m))
        size = max(abs(to_mpf(m)), 1)
        return Bracket(b, [size * error for error in self._carried(algebra.divide(b, self.a))])

    def over(self, formula: Formula, matched: int = 0) -> Bracket:
        """The bracket divided by an approximant that has its first `matched` coefficients."""
        inverse = algebra.power(formula.taylor(len(self.a)), -1)
        # The approximant's parameters carry the same errors, magnified.
        errors = [1000 * error for error in self._carried(inverse)]
        rest = algebra.multiply(self.a, inverse)[matched + 1 :]
        return Bracket(algebra.padded(self.a[:1], matched + 1) + rest, errors)

    def log_derivative(self) -> list[mpf]:
        """The coefficients of t f'/f."""
        return algebra.divide(algebra.x_derivative(self.a), self.a)

    def log_errors(self) -> list[mpf]:
        """The errors of those coefficients."""
        inverse = algebra.divide(algebra.padded(self.a[:1], len(self.a)), self.a)
        return algebra.x_derivative(self._carried(inverse))

    def _carried(self, derivative: list[mpf]) -> list[mpf]:
        """The errors of a function of the bracket, given the series of its derivative."""
        return algebra.multiply([abs(term) for term in derivative], self.errors)


def checked_order(series: Series, order: int | None, name: str = "order") -> int:
    """Check the two arguments with which every constructor starts."""
    if not isinstance(series, Series):
        raise ValueError(
            f"series must be a Series, not {type(series).__name__}: write Series([c0, c1, ...])"
        )
    return series.checked_order(order, name)


def reduced_exponent(series: Series, beta: Any) -> Fraction:
    """γ = (β − α) / step: how the bracket must grow with t for f to go as x**β."""
    if beta is None:
        raise ValueError("beta is needed: only factor finds the exponent by itself")
    exponent, alpha = as_fraction(beta, "beta"), as_fraction(series.alpha, "alpha")
    if abs(exponent) > 10**6:
        raise ValueError("beta is past the limit: its size must be at most 10^6")
    gamma = (exponent - alpha) / as_fraction(series.step, "step")
    return gamma if abs(gamma) > 1e-14 else Fraction(0)  # two floats that were meant to be equal
