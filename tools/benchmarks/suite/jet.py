"""Truncated series that behave like numbers, so one formula gives a function and its series."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

import mpmath
from mpmath import mpf

from selfsim_core import algebra

TERMS = 19


class Jet:
    """The first Taylor coefficients of a function at x = 0."""

    def __init__(self, terms: Iterable[Any]) -> None:
        self.terms = [mpf(term) for term in terms]

    @classmethod
    def of(cls, value: Any) -> Jet:
        return value if isinstance(value, Jet) else cls([value] + [0] * (TERMS - 1))

    def __add__(self, other: Any) -> Jet:
        return Jet(a + b for a, b in zip(self.terms, Jet.of(other).terms))

    def __neg__(self) -> Jet:
        return self * -1

    def __sub__(self, other: Any) -> Jet:
        return self + -other

    def __rsub__(self, other: Any) -> Jet:
        return -self + other

    def __mul__(self, other: Any) -> Jet:
        if isinstance(other, Jet):
            return Jet(algebra.multiply(self.terms, other.terms))
        return Jet(term * other for term in self.terms)

    def __truediv__(self, other: Any) -> Jet:
        bottom = Jet.of(other).terms
        zeros = next(n for n, term in enumerate(bottom) if term)
        return Jet(algebra.divide(self.terms[zeros:], bottom[zeros:]))

    def __rtruediv__(self, other: Any) -> Jet:
        return Jet.of(other) / self

    def __pow__(self, exponent: Any) -> Jet:
        if isinstance(exponent, int) and exponent > 0:
            return self if exponent == 1 else self * self ** (exponent - 1)
        return Jet(algebra.power(self.terms, exponent)) * self.terms[0] ** exponent

    __radd__, __rmul__ = __add__, __mul__

    def __call__(self, inner: Jet) -> Jet:
        return Jet(algebra.compose(self.terms, inner.terms))

    def integral(self) -> Jet:
        return Jet([0, *(term / (n + 1) for n, term in enumerate(self.terms[:-1]))])

    def derivative(self) -> Jet:
        return Jet(n * term for n, term in enumerate(self.terms) if n)

    def inverse(self) -> Jet:
        """The inverse function, by Lagrange's formula."""
        ratio, power, terms = X / self, Jet.of(1), [mpf(0)]
        for n in range(1, len(ratio.terms) + 1):
            power = power * ratio
            terms.append(power.terms[n - 1] / n)
        return Jet(terms)


def jet(term: Callable[[int], Any]) -> Jet:
    """The series whose coefficient of x^n is term(n)."""
    return Jet(term(n) for n in range(TERMS))


X = jet(lambda n: int(n == 1))
COSH_ROOT = jet(lambda n: 1 / mpmath.factorial(2 * n))  # cosh √x
SINH_ROOT = jet(lambda n: 1 / mpmath.factorial(2 * n + 1))  # sinh √x / √x


def exp(x: Any) -> Any:
    return (
        Jet(algebra.exp(x.terms)) * mpmath.exp(x.terms[0]) if isinstance(x, Jet) else mpmath.exp(x)
    )


def log(x: Any) -> Any:
    return (
        Jet(algebra.log(x.terms)) + mpmath.log(x.terms[0]) if isinstance(x, Jet) else mpmath.log(x)
    )


def cosh_root(x: Any) -> Any:
    """cosh √x."""
    return COSH_ROOT(x) if isinstance(x, Jet) else mpmath.cosh(mpmath.sqrt(x))


def sinh_root(x: Any) -> Any:
    """sinh √x / √x."""
    return SINH_ROOT(x) if isinstance(x, Jet) else mpmath.sinh(mpmath.sqrt(x)) / mpmath.sqrt(x)
