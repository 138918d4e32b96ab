"""Which approximants are asked, and which of them are trusted most."""

import itertools
import math
from collections.abc import Iterator, Sequence
from random import Random
from statistics import median_low
from typing import NamedTuple

import gmpy2

from ...errors import ApproximantError
from ...numerics.bracket import Bracket
from ...numerics.precision import UNIT, Real
from ...numerics.rounding import NOISE_MARGIN
from .differential import differential_equation, equation_singularities, next_coefficient
from .factors import factor_singularities
from .safeguards import Equation
from .singularity import Singularity

_SPARE = 2  # one term may be fitted by coincidence
_BEST_OF_WHOLE, _BEST_OF_SHORTER = 0.4, 0.15


class Ensemble(NamedTuple):
    """The singularities of each approximant. All set the interval, and the `best` the estimate."""

    members: list[list[Singularity]]
    best: list[list[Singularity]]
    exact: bool = False


class _Fit(NamedTuple):
    Q: Equation
    spare: int
    prediction: Real


def differential_ensemble(bracket: Bracket, deviations: Sequence[Real]) -> Ensemble:
    """Equations of first and second order, from all the terms and from all but the last.

    The best are those that predict the next coefficient best. Where it is unknown, the median of
    the predictions stands in for it. If some fit the series with terms to spare, only they count.
    """
    sizes = zip(map(abs, bracket.a), bracket.errors)
    noise = max((e / size for size, e in sizes if size > NOISE_MARGIN * e), default=UNIT)
    samples = _samples(bracket.denoised(), deviations)

    def fits(order: int) -> Iterator[_Fit]:
        for powers, sample in zip(_shapes(order), samples):
            Q, spare = differential_equation(sample[: order + 1], powers, noise)
            prediction = next_coefficient(Q, sample[: order + 1])
            yield _Fit(Q, spare, prediction if gmpy2.is_finite(prediction) else gmpy2.inf())

    whole = list(fits(bracket.order))
    if exact := [_singularities(fit) for fit in whole if fit.spare >= _SPARE]:
        return Ensemble(exact, exact, exact=True)
    first = _ranked(whole, median_low(fit.prediction for fit in whole))
    second = _ranked(list(fits(bracket.order - 1)), bracket.a[-1])
    best = first[: math.ceil(_BEST_OF_WHOLE * len(first))]
    return Ensemble(first + second, best + second[: math.ceil(_BEST_OF_SHORTER * len(second))])


def factor_ensemble(bracket: Bracket, deviations: Sequence[Real]) -> Ensemble:
    """The longest product that the terms allow, and those with a factor or a term or two fewer."""
    samples = _samples(bracket.denoised(), deviations)
    members = [
        factor_singularities(Bracket(next(samples), bracket.errors).truncated(order), factors)
        for order in range(bracket.order, bracket.order - 3, -1)
        for factors in (order // 2, order // 2 - 1)
        if factors > 0
    ]
    return Ensemble(members, [factor_singularities(bracket, bracket.order // 2)])


def _shapes(order: int) -> Iterator[list[range]]:
    """The powers of x in Q₀ … Q_K: as many in each as in Q_K, within one, and few left for P.

    Half of the equations may be singular at x = 0. The rest are x**K times one that is not.
    """
    for K, count, regular in itertools.product((1, 2), range(2, order + 1), (0, 1)):
        for lower in itertools.product((count - 1, count, count + 1), repeat=K):
            terms_of_P = order + 1 - regular * K - (sum(lower) + count - 1)
            if 0 <= terms_of_P <= min(max(2, order // 4), 5):
                starts = [regular * (K - i) for i in range(K + 1)]
                yield [range(start, start + n) for start, n in zip(starts, [*lower, count])]


def _samples(a: Sequence[Real], deviations: Sequence[Real]) -> Iterator[list[Real]]:
    """Each approximant gets its own draw of the errors, which thus show in their spread."""
    random = Random(0)
    while True:
        yield [term + deviation * random.gauss() for term, deviation in zip(a, deviations)]


def _ranked(fits: list[_Fit], target: Real) -> list[list[Singularity]]:
    return [_singularities(fit) for fit in sorted(fits, key=lambda f: abs(f.prediction - target))]


def _singularities(fit: _Fit) -> list[Singularity]:
    try:
        return equation_singularities(fit.Q)
    except ApproximantError:  # its zeros did not settle, so it is left out
        return []
