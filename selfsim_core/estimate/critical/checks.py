"""The checks that keep a point on which the approximants agree from being an invention."""

import math
from collections.abc import Iterator, Sequence
from itertools import chain, islice

import gmpy2

from ...numerics.bracket import Bracket
from ...numerics.precision import Real
from .consensus import EXPONENT, WINDOW, Consensus, agreed_points
from .ensemble import Ensemble
from .factors import factor_singularities

_SLOWEST_GROWTH = 0.25  # the least s in (n!)**s that is recognised
_IDLE = 0.02  # a factor with a smaller power only absorbs what the others miss
_SIMPLE_ZERO = 0.8  # and one with a larger power may be a mere zero
_DISCORD = 2.5  # an exponent that is less certain than this is no finding
_IMITATED = 1.9  # a divergent series can pass for a singularity with an exponent above this
_OUT_OF_REACH = 2.5  # nor can it show one this many times further out than its last ratio allows


def first_sound_point(ensemble: Ensemble, bracket: Bracket, known: float | None) -> Consensus | str:
    """The nearest point that passes the checks, or a sentence on why there is none."""
    a, witnesses = bracket.denoised(), Witnesses(bracket)
    diverges = grows_factorially(a)
    reason = "The approximants agree on no singularity on the positive axis."
    if known:
        reason = "The approximants show no singularity near the point given."
    points = [known] if known else agreed_points(ensemble.best)
    for x, beyond in zip(points, [*points[1:], math.inf]):
        consensus = Consensus.near(x, ensemble)
        exponent = consensus.centre[EXPONENT] if len(consensus.best) else 0
        if diverges and (exponent > _IMITATED or x * abs(a[-1] / a[-3]) ** 0.5 > _OUT_OF_REACH):
            continue
        if witnesses.confirm(x, exponent, beyond):
            if len(consensus.best) and consensus.reach[EXPONENT] < _DISCORD:
                return consensus
            reason = "The positive axis has no singularity, or one that no power law fits."
            break
    if diverges:
        return "The radius of convergence is zero, to judge by the last terms' factorial growth."
    return reason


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


class Witnesses:
    """Where the factor approximants of f, and of its derivatives, are singular.

    An equation may be singular where f merely vanishes, or where another branch of f is singular.
    Factors see only f's own branch, and a derivative keeps a singularity but loses a zero.
    """

    def __init__(self, bracket: Bracket) -> None:
        self._window = math.exp(min(WINDOW, 4 / bracket.order))
        self._needed = 1 if bracket.order < 9 else 2  # among many factors, one may be a stray
        self._unasked = _points_of_derivatives(bracket)
        self._asked: list[list[float]] = []

    def confirm(self, x: float, exponent: float, beyond: float) -> bool:
        """Whether f itself is singular near x. Factors nearer to `beyond` speak for that point."""
        count = 4 + math.floor(min(max(exponent, 0), 10))  # until the derivative diverges
        self._asked += islice(self._unasked, max(count - len(self._asked), 0))
        low, high = x / self._window, min(x * self._window, (x + beyond) / 2)
        return sum(low < point < high for point in chain(*self._asked[:count])) >= self._needed


def _points_of_derivatives(bracket: Bracket) -> Iterator[list[float]]:
    yield [
        found.x.real
        for order in range(max(bracket.order - 1, 2), bracket.order + 1)
        for found in factor_singularities(bracket.truncated(order), order // 2)
        if found.is_positive and abs(found.exponent) > _IDLE and found.exponent.real < _SIMPLE_ZERO
    ]
    if bracket.first:
        derivative = bracket.weighted(range(bracket.order + 1)).peeled(bracket.first)
        yield from _points_of_derivatives(derivative)
