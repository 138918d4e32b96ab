"""The reduced series on which every construction works, with its rounding errors in tow."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import gmpy2

from .. import algebra
from .precision import ZERO, Number, Real, noise_floor, to_real
from .rounding import NOISE_MARGIN, rounding_errors

_LEAST_ERROR_BAR = 1e-3  # relative; the constructions take any smaller error for rounding


class Measured(Protocol):
    """Coefficients and their errors, as a `Series` holds them."""

    @property
    def coefficients(self) -> Sequence[Number]: ...

    def errors_to(self, order: int) -> Sequence[Number]: ...


@dataclass(frozen=True)
class Bracket:
    """1 + a₁t + … + a_k t**k with t = x**step, eq. (2.3), at the working precision.

    `errors` follows the input's rounding through each operation to first order, so that a
    construction can tell a quantity that vanishes from one that is merely small.
    """

    a: list[Real]
    errors: list[Real]

    @classmethod
    def of(cls, series: Measured, order: int) -> Bracket:
        """The first `order` coefficients of a series, with its leading term divided out."""
        given = series.coefficients[: order + 1]
        values, errors = list(map(to_real, given)), list(map(to_real, series.errors_to(order)))
        if any(errors) and _are_error_bars(errors, values):
            errors = list(map(to_real, rounding_errors(given)))
        return cls._normalized(values, errors)

    @classmethod
    def _normalized(cls, values: list[Real], errors: list[Real]) -> Bracket:
        a, lead = [value / values[0] for value in values], abs(values[0])
        relative = errors[0] / lead + noise_floor()
        return cls(a, [error / lead + relative * abs(term) for term, error in zip(a, errors)])

    @property
    def order(self) -> int:
        return len(self.a) - 1

    @property
    def first(self) -> int | None:
        """The index of the first coefficient after the 1 that is not zero."""
        pairs = enumerate(zip(self.a, self.errors))
        return next((j for j, (a, error) in pairs if j and abs(a) > NOISE_MARGIN * error), None)

    @property
    def scale(self) -> Real:
        """max |aₙ|**(1/n): about 1/t for the t at which the terms reach the size of the first."""
        return growth_rate(self.a)

    def denoised(self) -> list[Real]:
        """The coefficients, with a plain zero for each that is lost in its rounding error."""
        return [a if abs(a) > NOISE_MARGIN * e else ZERO for a, e in zip(self.a, self.errors)]

    def truncated(self, order: int) -> Bracket:
        return Bracket(self.a[: order + 1], self.errors[: order + 1])

    def peeled(self, j: int) -> Bracket:
        """F in 1 + a_j t**j F(t)."""
        return self._normalized(self.a[j:], self.errors[j:])

    def weighted(self, weights: Sequence[Number]) -> Bracket:
        """Each coefficient times its own weight."""
        a = [term * weight for term, weight in zip(self.a, weights)]
        return Bracket(a, [error * abs(weight) for error, weight in zip(self.errors, weights)])

    def power(self, m: Number) -> Bracket:
        """The bracket to the power m."""
        b = algebra.power(self.a, to_real(m))
        size = max(abs(to_real(m)), 1)
        return Bracket(b, [size * error for error in self._carried(algebra.divide(b, self.a))])

    def log(self) -> Bracket:
        """The logarithm, which starts at 0 and not at 1."""
        return Bracket(algebra.log(self.a), self.log_errors())

    def log_errors(self) -> list[Real]:
        return self._carried(algebra.divide(algebra.padded(self.a[:1], len(self.a)), self.a))

    def log_derivative(self) -> Bracket:
        """t f′/f, which starts at 0 too."""
        return self.log().weighted(range(len(self.a)))

    def over(self, expansion: list[Real], matched: int = 0) -> Bracket:
        """The bracket over the expansion of an approximant that has `matched` of its terms."""
        inverse = algebra.power(expansion, -1)
        # The approximant's parameters carry the same errors, magnified.
        errors = [1000 * error for error in self._carried(inverse)]
        rest = algebra.multiply(self.a, inverse)[matched + 1 :]
        return Bracket(algebra.padded(self.a[:1], matched + 1) + rest, errors)

    def _carried(self, derivative: list[Real]) -> list[Real]:
        """The errors of a function of the bracket, given the series of its derivative."""
        with gmpy2.context():  # A bound needs only the digits of a double.
            return algebra.multiply(list(map(abs, derivative)), self.errors)


def growth_rate(c: Sequence[Real]) -> Real:
    """max |cₙ / c₀|**(1/n), to the precision of a double."""
    with gmpy2.context():
        return max((gmpy2.rootn(abs(c[n] / c[0]), n) for n in range(1, len(c))), default=ZERO)


def _are_error_bars(errors: list[Real], values: list[Real]) -> bool:
    """Errors this large are a measurement's. Taken for rounding, they would erase whole terms."""
    return any(
        _LEAST_ERROR_BAR * abs(value) < error < abs(value)
        and error > 1e-9 * abs(values[0]) * growth_rate(values) ** n  # more than doubles can lose
        for n, (value, error) in enumerate(zip(values, errors))
    )


def significant_levels(A: list[Real], bracket: Bracket, gamma: Real) -> list[Real]:
    """The A_j of an iterated root, with a plain zero for each that is only rounding noise."""
    kept: list[Real] = []
    for j, (value, error) in enumerate(zip(A, bracket.log_errors()[1:]), 1):
        # A level of noise leaves a tail, which the next level has made up for.
        tail = 2**j if kept and not kept[-1] else 1
        kept.append(value if abs(gamma * value) > NOISE_MARGIN * tail * j * error else ZERO)
    return kept
