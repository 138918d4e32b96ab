"""Exact Taylor coefficients of the functions from which the problems are put together."""

from fractions import Fraction
from math import factorial

from .. import algebra
from ..algebra import Terms
from ..numerics.precision import Number, Real


def arctan(order: int) -> list[Fraction]:
    """The series of arctan x."""
    return [Fraction(n % 2 * (-1) ** (n // 2), max(n, 1)) for n in range(order + 1)]


def gaussian_integral(order: int) -> list[Fraction]:
    """The series of √π erf x."""
    return [2 * term / factorial(n // 2) for n, term in enumerate(arctan(order))]


def logistic(order: int) -> list[Fraction]:
    """The series of 1 / (1 + exp(-x))."""
    denominator = [Fraction((-1) ** n, factorial(n)) + (n == 0) for n in range(order + 1)]
    return algebra.divide(algebra.padded([1], order + 1), denominator)


def with_constant(rational: Terms, constant: Real, multiples: Terms) -> list[Number]:
    """The series rational + constant * multiples. Terms free of the constant stay exact."""
    return [a + constant * b if b else a for a, b in zip(rational, multiples)]


def scaled(constant: Real, terms: Terms) -> list[Number]:
    """An irrational constant times exact terms. Zeros stay exact."""
    return with_constant([0] * len(terms), constant, [Fraction(term) for term in terms])
