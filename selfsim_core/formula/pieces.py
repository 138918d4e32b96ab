"""Polynomials, and the sums, products and powers made of them."""

from __future__ import annotations

import math
import operator
from abc import ABC, abstractmethod
from collections.abc import Iterable
from functools import reduce
from typing import NamedTuple

import gmpy2
import numpy as np

from .. import algebra, notation
from ..numerics.bracket import growth_rate
from ..numerics.precision import NAN, UNIT, ZERO, Complex, Number, Real, to_real
from ..numerics.roots import polynomial_roots
from ..numerics.rounding import envelope
from ..numerics.sign_changes import changes
from ..numerics.special import raised
from ..numerics.wide import Points, constant, evaluate
from .lazy import lazy
from .style import Style

SAME_EXPONENT = 1e-7  # the powers of a factor approximant sum to theirs only within rounding


class Singularity(NamedTuple):
    """A point t > 0 at which a formula fails, the part that is to blame, and how it fails."""

    t: float
    culprit: str
    kind: str


class Formula(ABC):
    """A real function of t ≥ 0 with parameters at the working precision."""

    parts: tuple[Formula, ...] = ()

    @abstractmethod
    def value(self, t: Points) -> Points:
        """The values at an array of points, nan where they are not real."""

    @abstractmethod
    def taylor(self, length: int) -> list[Real]:
        """The first coefficients of the expansion at t = 0."""

    @abstractmethod
    def leading(self) -> tuple[Real, Real]:
        """B and γ in the limit B t**γ at infinity. B is nan if it is not real."""

    @abstractmethod
    def written(self, style: Style) -> str:
        """The formula as text, LaTeX or Python."""

    def as_factor(self, style: Style) -> str:
        """The same, safe to stand in a product."""
        return self.written(style)

    @lazy
    def scale(self) -> Real:
        """About 1/t for the smallest t at which anything happens."""
        return max((part.scale for part in self.parts), default=ZERO)

    @lazy
    def positive(self) -> bool:
        """True if the signs of the parameters alone rule out a zero at t > 0."""
        return all(part.positive for part in self.parts)

    def zeros(self) -> list[float]:
        """The points t > 0 at which the formula vanishes."""
        return [t for part in self.parts for t in part.zeros()]

    @lazy
    def singularities(self) -> list[Singularity]:
        """The poles and branch points at t > 0."""
        return [point for part in self.parts for point in part.singularities]

    @property
    def obstruction(self) -> str | None:
        """A sentence on a fault that spoils the formula everywhere, if it has one."""
        return next(filter(None, (part.obstruction for part in self.parts)), None)

    def __add__(self, other: Formula) -> Formula:
        return Sum(self, other)

    def __mul__(self, other: Formula) -> Formula:
        return Product([self, other])

    def __truediv__(self, other: Formula) -> Formula:
        return Quotient(self, other)

    def __pow__(self, exponent: Number) -> Formula:
        return Power(self, exponent)


class Polynomial(Formula):
    """c[0] + c[1] t + …, where c[0] is not zero."""

    def __init__(self, coefficients: Iterable[Number]) -> None:
        self.coefficients = [to_real(c) for c in coefficients]
        while not self.coefficients[-1]:
            self.coefficients.pop()

    def value(self, t: Points) -> Points:
        total, *lower = (constant(c, t) for c in reversed(self.coefficients))
        if not lower:
            return total + 0 * t
        for c in lower:
            total *= t
            total += c
        return total

    def taylor(self, length: int) -> list[Real]:
        return algebra.padded(self.coefficients, length)

    def leading(self) -> tuple[Real, Real]:
        return self.coefficients[-1], to_real(len(self.coefficients) - 1)

    def written(self, style: Style) -> str:
        terms = enumerate(zip(self.coefficients, envelope(self.coefficients)))
        return notation.sum_text(
            style.term(c, n) for n, (c, size) in terms if abs(c) > 1e-40 * size
        )

    def as_factor(self, style: Style) -> str:
        text = self.written(style)
        return style.grouped(text) if len(self.coefficients) > 1 else text

    @lazy
    def scale(self) -> Real:
        return growth_rate(self.coefficients)

    @lazy
    def positive(self) -> bool:
        return min(self.coefficients) >= 0

    @lazy
    def roots(self) -> list[Complex]:
        """All roots in the complex t plane."""
        return polynomial_roots(self.coefficients[::-1])

    def zeros(self) -> list[float]:
        if self.positive:
            return []
        # Rounding splits a double root into a pair just off the axis.
        return [float(z.real) for z in self.roots if abs(z.imag) < 1e-7 * z.real]


class Monomial(Formula):
    """coefficient * t**power."""

    def __init__(self, coefficient: Number, power: int | Real) -> None:
        self.coefficient, self.power = to_real(coefficient), power

    def value(self, t: Points) -> Points:
        return constant(self.coefficient, t) * (t if self.power == 1 else t ** float(self.power))

    def taylor(self, length: int) -> list[Real]:
        return algebra.padded([ZERO] * self.power + [self.coefficient], length)

    def leading(self) -> tuple[Real, Real]:
        return self.coefficient, to_real(self.power)

    def written(self, style: Style) -> str:
        return style.term(self.coefficient, self.power)

    @lazy
    def scale(self) -> Real:
        return abs(self.coefficient) ** (UNIT / self.power) if self.power else ZERO

    @lazy
    def positive(self) -> bool:
        return bool(self.coefficient > 0)


class Sum(Formula):
    """first + second."""

    def __init__(self, first: Formula, second: Formula) -> None:
        self.parts = (first, second)

    def value(self, t: Points) -> Points:
        return self.parts[0].value(t) + self.parts[1].value(t)

    def taylor(self, length: int) -> list[Real]:
        return [a + b for a, b in zip(*(part.taylor(length) for part in self.parts))]

    def leading(self) -> tuple[Real, Real]:
        (a, alpha), (b, beta) = (part.leading() for part in self.parts)
        if gmpy2.is_nan(a + b) or abs(alpha - beta) < SAME_EXPONENT:
            cancels = abs(a + b) < abs(a) * 1e-38
            return ZERO if cancels else a + b, max(alpha, beta)
        return (a, alpha) if alpha > beta else (b, beta)

    def written(self, style: Style) -> str:
        return notation.sum_text(part.written(style) for part in self.parts)

    def as_factor(self, style: Style) -> str:
        return style.grouped(self.written(style))

    def zeros(self) -> list[float]:
        if self.positive:
            return []

        def sign(t: np.ndarray) -> np.ndarray:
            values = evaluate(self.value, t)
            return np.where(np.isnan(values), np.nan, np.copysign(1, values))

        # A narrow dip below zero hides where the first part itself vanishes or blows up.
        known = [point.t for point in self.singularities]
        first = self.parts[0]
        if isinstance(first, Power) and isinstance(first.base, Polynomial):
            known += first.base.zeros()
        return changes(sign, self.scale, known)


class Product(Formula):
    """The product of any number of formulas."""

    def __init__(self, factors: Iterable[Formula]) -> None:
        self.parts = tuple(factors) or (ONE,)

    def value(self, t: Points) -> Points:
        return reduce(operator.mul, (part.value(t) for part in self.parts))

    def taylor(self, length: int) -> list[Real]:
        return reduce(algebra.multiply, (part.taylor(length) for part in self.parts))

    def leading(self) -> tuple[Real, Real]:
        amplitudes, exponents = zip(*(part.leading() for part in self.parts))
        return math.prod(amplitudes), sum(exponents)

    def written(self, style: Style) -> str:
        return style.product([part.as_factor(style) for part in self.parts])


class Quotient(Product):
    """top / bottom."""

    def __init__(self, top: Formula, bottom: Formula) -> None:
        super().__init__([top, Power(bottom, -1, "the denominator")])
        self.top, self.bottom = top, bottom

    def value(self, t: Points) -> Points:
        return self.top.value(t) / self.bottom.value(t)

    def written(self, style: Style) -> str:
        if self.bottom.written(style) == "1":
            return self.top.as_factor(style)
        if style.language == "latex":
            return rf"\frac{{{self.top.written(style)}}}{{{self.bottom.written(style)}}}"
        return f"{self.top.as_factor(style)} / {style.grouped(self.bottom.written(style))}"


class Power(Formula):
    """base ** exponent. The name is what a `defect` calls the base if it vanishes."""

    def __init__(self, base: Formula, exponent: Number, name: str = "a bracket") -> None:
        self.parts, self.base, self.exponent, self.name = (base,), base, exponent, name
        self.whole = exponent == int(exponent)
        self._float = float(exponent)
        if not self.whole and self._float.is_integer():
            # Rounding must not make a branch point look like a pole.
            self._float = float(np.nextafter(self._float, np.inf))

    def value(self, t: Points) -> Points:
        return self.base.value(t) ** self._float

    def taylor(self, length: int) -> list[Real]:
        base, exponent = self.base.taylor(length), to_real(self.exponent)
        if not base[0]:
            return reduce(algebra.multiply, [base] * int(exponent))
        return [base[0] ** exponent * term for term in algebra.power(base, exponent)]

    def leading(self) -> tuple[Real, Real]:
        (amplitude, growth), exponent = self.base.leading(), to_real(self.exponent)
        if gmpy2.is_nan(amplitude) or (amplitude < 0 and not self.whole):
            return NAN, growth * exponent
        return raised(amplitude, self.exponent), growth * exponent

    def written(self, style: Style) -> str:
        base = self.base.written(style)
        if self.exponent == 1 or base == "1":
            return self.base.as_factor(style)
        return style.raised(style.grouped(base), self.exponent)

    @lazy
    def positive(self) -> bool:
        return self.base.positive or not self.whole

    def zeros(self) -> list[float]:
        return self.base.zeros() if self.exponent > 0 else []

    @lazy
    def singularities(self) -> list[Singularity]:
        if self.whole and self.exponent >= 0:
            return self.base.singularities
        kind = "a pole" if self.whole else "a branch point, where the approximant turns complex"
        own = [Singularity(t, f"{self.name} vanishes", kind) for t in self.base.zeros()]
        return [*self.base.singularities, *own]


ONE = Polynomial([1])
