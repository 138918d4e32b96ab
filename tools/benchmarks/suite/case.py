"""One function of the benchmark, and the numerical tools that its definitions share."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from random import Random
from typing import Any, TypeVar

import mpmath
import numpy as np
from scipy.optimize import brentq

from .jet import Jet, X

Choice = TypeVar("Choice")
Function = Callable[[Any], Any]


@dataclass(frozen=True)
class Known:
    """A function, its series at 0, and its law f → amplitude · x^beta.

    `far` is an x at which the law holds to four digits and `function` is still accurate.
    `omega` is given where the corrections to the law are known to run in powers of x^-omega.
    """

    label: str
    function: Function
    jet: Jet
    beta: Any
    amplitude: Any
    far: float = 1e40
    omega: float | None = None


Family = Callable[[Random], Iterator[Known]]


def formula(label: str, function: Function, beta: Any, amplitude: Any, far: float = 1e40) -> Known:
    """A function whose formula also expands itself."""
    return Known(label, function, function(X), beta, amplitude, far)


def draw(random: Random, low: float, high: float) -> float:
    """A multiple of 1/16 between the bounds, so that parameters are exact in binary."""
    first, last = round(16 * low), round(16 * high)
    return (first + int(random.random() * (last - first + 1))) / 16


def pick(random: Random, choices: Sequence[Choice]) -> Choice:
    """Only `random()` is promised to give the same numbers in every version of Python."""
    return choices[int(random.random() * len(choices))]


def half_line(integrand: Callable[[np.ndarray], np.ndarray]) -> float:
    """The integral over t > 0, by the trapezoid rule in ln t, which finds any scale of t."""
    step = 1 / 32
    t = np.exp(np.arange(-250, 40, step))
    with np.errstate(over="ignore", under="ignore"):
        return float(step * np.sum(t * integrand(t)))


def solve(increasing: Function, value: Any, low: float = -200, high: float = 200) -> Any:
    """The y > 0 at which an increasing function takes a value; the bounds are on ln y."""

    def miss(log_y: float) -> float:
        return float(mpmath.log(increasing(mpmath.exp(log_y)) / value))

    return mpmath.exp(brentq(miss, low, high, xtol=1e-15, rtol=1e-15))
