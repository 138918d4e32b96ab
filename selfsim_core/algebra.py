"""Arithmetic on truncated power series, held as plain lists of coefficients.

The functions work in whatever numbers they are given: fractions stay exact, long floats keep
their precision, and NumPy arrays do many series at once. A result is as long as the
shortest operand, because nothing is known beyond it.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from operator import mul, sub
from typing import Any, TypeVar

Term = TypeVar("Term", bound=Any)  # any kind of number, or an array of them
Terms = Sequence[Any]


def dot(a: Iterable[Any], b: Iterable[Any]) -> Any:
    """The sum of a[i] * b[i]."""
    return sum(map(mul, a, b))


def _divisible(value: Any) -> Any:
    """An integer as a fraction, so that dividing does not turn it into a float."""
    return Fraction(value) if isinstance(value, int) else value


def padded(a: Terms, length: int) -> list[Any]:
    """A polynomial as a series of the given length: cut, or filled with zeros."""
    return [*a[:length], *[0 * a[0]] * (length - len(a))]


def multiply(a: Terms, b: Terms) -> list[Any]:
    """The product of two series.

    >>> multiply([1, 1, 0], [1, 1, 0])
    [1, 2, 1]
    """
    return [dot(a, b[n::-1]) for n in range(min(len(a), len(b)))]


def divide(a: Terms, b: Terms) -> list[Any]:
    """The quotient a / b, where b[0] is not zero.

    >>> print(*divide([1, 0, 0, 0], [1, 2, 0, 0]))
    1 -2 4 -8
    """
    quotient: list[Any] = []
    lead, rest = _divisible(b[0]), b[1:]
    for term in a[: len(b)]:
        quotient.append((term - dot(rest, reversed(quotient))) / lead)
    return quotient


def x_derivative(a: Terms) -> list[Any]:
    """The series of x f'(x)."""
    return [n * term for n, term in enumerate(a)]


def log(a: Terms) -> list[Any]:
    """The series of ln(f / f(0)), from (ln f)' = f' / f.

    >>> print(*log([1, 1, 0, 0]))
    0 1 -1/2 1/3
    """
    return [term / (n or 1) for n, term in enumerate(divide(x_derivative(a), a))]


def log_one_plus(u: Terms, j: int) -> list[Any]:
    """The series of ln(1 + x**j u(x)), from its term x**j on.

    >>> print(*log_one_plus([1, 0, 0, 0, 0], 2))
    1 0 -1/2 0 1/3
    """
    return log([*padded([0 * u[0] + 1], j), *u])[j:] if len(u) else []


def exp(a: Terms) -> list[Any]:
    """The series of g = exp(f - f(0)), from g' = f' g.

    >>> print(*exp([0, 1, 0, 0]))
    1 1 1/2 1/6
    """
    slope, result = x_derivative(a)[1:], [0 * _divisible(a[0]) + 1]
    for n in range(1, len(a)):
        result.append(dot(slope, reversed(result)) / n)
    return result


def power(a: Terms, exponent: Any, start: int = 1) -> list[Any]:
    """The series of g = (f / f(0)) ** exponent, from f g' = exponent f' g.

    If f has no terms between f(0) and x**start then neither has g, and `start` skips them.

    >>> print(*power([1, 1, 0, 0], Fraction(1, 2)))
    1 1/2 -1/8 1/16
    """
    lead, rest = _divisible(a[0]), a[start:]
    g = padded([0 * lead * exponent + 1], start)
    weights: list[Any] = []  # (j exponent − (n − j)) a[j], for j = start … n − start
    for n in range(start, len(a)):
        if (j := n - start) >= start:
            weights = [*map(sub, weights, rest), j * exponent * a[j] - start * a[j]]
        g.append((dot(weights, g[j::-1]) + n * exponent * a[n]) / (n * lead))
    return g


def compose(a: Terms, b: Terms) -> list[Any]:
    """The series of f(g(x)), where f has the coefficients a, g has b, and g(0) = 0.

    >>> compose([1, 1, 1, 1], [0, 1, 1, 0])
    [1, 1, 2, 3]
    """
    length = min(len(a), len(b))
    result = [0 * b[0]] * length
    for term in reversed(a[:length]):
        result = multiply(result, b)
        result[0] = result[0] + term
    return result
