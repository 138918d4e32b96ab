"""Two reasons to doubt a point on which the approximants agree."""

import math
from collections.abc import Iterator, Sequence

import gmpy2

from ...numerics.bracket import Bracket
from ...numerics.precision import Real
from .factors import factor_singularities
from .singularity import Singularity
from .vote import WINDOW

_SLOWEST_GROWTH = 0.25  # the least s in (n!)**s that is recognised
_IDLE = 0.02  # a factor with a smaller power only absorbs what the others miss
_SIMPLE_ZERO = 0.8  # and one with a larger power may be a mere zero


def grows_factorially(a: Sequence[Real]) -> bool:
    """Whether the last terms grow as a power of n!, so that the radius of convergence is zero.

    Their ratios then rise as n**s. For a convergent series the apparent s falls faster than 1/n.
    """
    if len(a) < 7 or not all(a[-7:]):
        return False

    def s(n: int) -> float:
        # Steps of two take out the alternation that a singularity on the negative axis causes.
        rise = gmpy2.log(abs(a[n] * a[n - 4] / a[n - 2] ** 2))
        return float(rise) / (2 * math.log(n / (n - 2)))

    n = len(a) - 1
    is_steep = min(s(n - 2), s(n - 1), s(n)) > _SLOWEST_GROWTH
    return is_steep and 1 - 1 / (n - 1.5) < s(n) / s(n - 1) < 1.3


def is_confirmed(bracket: Bracket, x: float, exponent: float, beyond: float) -> bool:
    """Whether f itself is singular near x, and not only the equation that it obeys.

    An equation may be singular where f merely vanishes, or where another branch of f is singular.
    Factors see only f's own branch, and a derivative keeps a singularity but loses a zero.
    Factors that are nearer to the next point in question, `beyond`, speak for that one.
    """
    window = min(WINDOW, 4 / bracket.order)
    low, high = x / math.exp(window), min(x * math.exp(window), (x + beyond) / 2)
    missing = 1 if bracket.order < 9 else 2  # among many factors, one may lie there by chance
    for found in _factors_of_derivatives(bracket, 3 + math.floor(min(max(exponent, 0), 10))):
        if found.is_positive and low < found.x.real < high:
            missing -= abs(found.exponent) > _IDLE and found.exponent.real < _SIMPLE_ZERO
        if not missing:
            return True
    return False


def _factors_of_derivatives(bracket: Bracket, highest: int) -> Iterator[Singularity]:
    for order in range(max(bracket.order - 1, 2), bracket.order + 1):
        yield from factor_singularities(bracket.truncated(order), order // 2)
    if highest and bracket.first:
        derivative = bracket.weighted(range(bracket.order + 1)).peeled(bracket.first)
        yield from _factors_of_derivatives(derivative, highest - 1)
