"""Any function of the solution of a system of differential equations."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import gcd, lcm
from typing import Any

import mpmath

from .case import Known
from .jet import Jet, X
from .solvers import Rates, integrated, picard

Reading = Callable[..., Any]


def component(index: int) -> Reading:
    return lambda x, *y: y[index]


def trajectory(
    label: str, rates: Rates, start: Sequence[float], reading: Reading, *law: Any
) -> Known:
    """reading(x, *y), where y′ = rates(x, *y). The law is β, amplitude, far and perhaps ω."""
    return Known(
        f"{label}, from {start}",
        lambda x: float(reading(float(x), *integrated(rates, start, x))),
        reading(X, *picard(rates, start)),
        *law,
    )


def singular_trajectory(
    label: str, rates: Rates, series: Sequence[Jet], reading: Reading, *law: Any
) -> Known:
    """The same for a system that is singular at x = 0, and is started just beside it."""
    growth = max(abs(y.terms[n]) ** (1 / n) for y in series for n in range(1, 6))
    near = 1e-3 / float(growth)
    start = [float(mpmath.polyval(y.terms[6::-1], near)) for y in series]

    def function(x: Any) -> float:
        return float(reading(float(x), *integrated(rates, start, x, near)))

    return Known(label, function, reading(X, *series), *law)


def log_derivative(y: Jet) -> Jet:
    """x y′."""
    return Jet(n * term for n, term in enumerate(y.terms))


def radial_solution(start: float, source: Jet, d: int) -> Jet:
    """The y(r²) whose Laplacian in d dimensions is the source, to the source's order."""
    return Jet([start, *(c / ((n + 1) * (4 * n + 2 * d)) for n, c in enumerate(source.terms[:-1]))])


def common_step(*powers: float) -> float:
    """The largest number of which these simple fractions are all multiples."""
    exact = [Fraction(power).limit_denominator(100) for power in powers]
    return gcd(*(p.numerator for p in exact)) / lcm(*(p.denominator for p in exact))
