"""Self-similar power transforms, section 3.5."""

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial
from typing import Any

import mpmath
import numpy as np
from numpy.typing import ArrayLike

from ..approximant import Approximant
from ..bracket import Bracket, checked_order, reduced_exponent
from ..errors import ApproximantError
from ..formula import wide
from ..precision import as_fraction, real_number, to_mpf, working_precision
from ..progress import counted
from ..series import Series, real_points
from .iterated_root import iterated_root
from .peeling import Constructor, through
from .power_family import POWER_RANGE, PowerFamily
from .stationary import StationaryPoint, survey


def power_transform(
    series: Series,
    order: int | None = None,
    beta: Any = None,
    m: Any = None,
    base: Constructor = iterated_root,
    *,
    at: float = math.inf,
) -> Approximant:
    """Raise the series to the power m, peel it, approximate it, and take the m-th root.

    With f**m = 1 + b₁x F(x), the result is (1 + b₁x F*(x))**(1/m), eqs. (3.24) to (3.26), where F*
    is the `base` approximant of F. The sign of m must be that of beta − alpha.

    By default m is the mildest of the `stationary_powers`: the one whose size is nearest to 1 by
    ratio, among those whose approximant has no defect if there are any.

    >>> s = Series(["1/2", "1/8", "-1/128", "1/1024", "-5/32768"])
    >>> f = power_transform(s, beta=1/2)
    >>> round(f.parameters["m"], 2), round(f.amplitude, 3)
    (3.11, 0.404)
    """
    with _family(series, order, beta, base) as family:
        build = cache(partial(_member, series, family, beta))
        if m is not None:
            return build(_checked_power(m, family.gamma))
        points = _stationary(series, family, at)
        if not points:
            family.member(
                Fraction(-1 if family.gamma < 0 else 1) * 10 / 11
            )  # says why, if it fails
            raise ApproximantError(
                f"at order {family.bracket.order} no m with {POWER_RANGE[0]} ≤ |m| ≤ "
                f"{POWER_RANGE[1]:g} is stationary; pass m, or try another order"
            )
        return build(_default_power(points, build))


@dataclass(frozen=True)
class Landscape:
    """B(m) as the search saw it: the scan, B at each stationary m, and the default among them."""

    powers: np.ndarray
    amplitudes: np.ndarray
    stationary: dict[float, float]
    default: float | None


def power_landscape(series: Series, order: int | None, beta: Any, base: Constructor) -> Landscape:
    """All that a picture of B(m) needs, from one search."""
    with _family(series, order, beta, base) as family:
        surveys = family.surveys()
        points = [point for part in surveys for point in part.stationary]
        build = partial(_member, series, family, beta)
        try:
            default = float(_default_power(points, build)) if points else None
        except ApproximantError:  # The rest of the picture still holds.
            default = None
    lead = float(to_mpf(series.coefficients[0]))
    with np.errstate(all="ignore"):
        return Landscape(
            np.concatenate([part.points for part in surveys]),
            lead * np.exp(np.concatenate([part.values for part in surveys])),
            {point.parameter: float(lead * np.exp(point.value)) for point in points},
            default,
        )


def stationary_powers(
    series: Series,
    order: int | None = None,
    beta: Any = None,
    base: Constructor = iterated_root,
    *,
    at: float = math.inf,
) -> list[float]:
    """Every m of size 0.02 to 50 at which the amplitude has a smooth extremum, ascending.

    This is condition (3.27). With a finite `at` it is put on the value at that x instead. Poles,
    cusps and the ends of complex stretches do not count.

    >>> from selfsim_core import factor
    >>> s = Series(["1/2", "1/8", "-1/128", "1/1024", "-5/32768"])
    >>> [round(m, 2) for m in stationary_powers(s, beta=1/2, base=factor)]
    [2.12, 7.86]
    """
    with _family(series, order, beta, base) as family:
        return [point.parameter for point in _stationary(series, family, at)]


def power_amplitudes(
    series: Series,
    order: int | None,
    m: ArrayLike,
    beta: Any = None,
    base: Constructor = iterated_root,
) -> np.ndarray:
    """The amplitude B(m) for a whole array of m, to about seven digits; nan where there is none.

    >>> power_amplitudes(Series(["1/2", "1/8", "-1/128", "1/1024"]), 3, [1, 3], beta=1/2).round(3)
    array([0.42 , 0.397])
    """
    powers = real_points(m).ravel()
    with _family(series, order, beta, base) as family:
        for extreme in (powers.min(), powers.max()) if powers.size else ():
            _checked_power(extreme, family.gamma)
        logs, errors = family.log_amplitudes(powers)
        lead = to_mpf(series.coefficients[0])
        with np.errstate(all="ignore"):
            amplitudes = float(lead) * np.exp(logs)
        doubtful = np.flatnonzero(errors > 1e-7).tolist()
        for n in counted(doubtful, "B(m)", family.bracket.order):
            amplitudes[n] = lead * family.amplitude(Fraction(powers[n]))
    return amplitudes.reshape(np.shape(m))


def running_power(
    series: Series,
    order: int | None,
    x: ArrayLike,
    beta: Any = None,
    base: Constructor = iterated_root,
) -> tuple[np.ndarray, np.ndarray]:
    """m(x) from condition (3.27) at each x, and the approximant (3.28) that it gives there.

    The search starts at the largest x, nearest to the default m of `power_transform` if there is
    one, and follows the nearest stationary point inwards. Both are nan where no m is stationary.

    >>> s = Series(["1/2", "1/8", "-1/128", "1/1024", "-5/32768"])
    >>> m, values = running_power(s, 4, [10, 1000], beta=1/2)
    >>> values.round(2)
    array([ 1.33, 12.77])
    """
    points = real_points(x).ravel()
    if not (np.isfinite(points) & (points > 0)).all():
        raise ValueError("x must be positive and finite")
    try:
        previous = power_transform(series, order, beta, base=base).parameters["m"]
    except ApproximantError:
        previous = 1.0
    powers, values = np.full((2, points.size), np.nan)
    with _family(series, order, beta, base) as family:
        t = points ** float(series.step)
        for n, found in sorted(enumerate(_stationary_at(family, t)), key=lambda pair: -t[pair[0]]):
            if found:
                nearest = np.argmin([abs(point.parameter - previous) for point in found])
                previous = powers[n] = found[nearest].parameter
                values[n] = power_transform(series, order, beta, previous, base)(points[n])
    return powers.reshape(np.shape(x)), values.reshape(np.shape(x))


@contextmanager
def _family(
    series: Series, order: int | None, beta: Any, base: Constructor
) -> Iterator[PowerFamily]:
    order = checked_order(series, order)
    gamma = reduced_exponent(series, beta)
    through(base)  # refuses what is not a constructor
    with working_precision(order):
        yield PowerFamily(Bracket.of(series, order), gamma, base)


def _member(series: Series, family: PowerFamily, beta: Any, m: Fraction) -> Approximant:
    formula, parameters = family.member(m)
    order = family.bracket.order
    return Approximant(series, formula, order, "power transform", parameters, beta=beta)


def _default_power(
    points: Iterable[StationaryPoint], build: Callable[[Fraction], Approximant]
) -> Fraction:
    """The m with its size nearest to 1 by ratio, passing over approximants with a defect."""
    powers = (Fraction(point.parameter) for point in points)
    mildest = sorted(powers, key=lambda m: abs(math.log(abs(m))))
    if len(mildest) == 1:  # It wins with or without a defect, so it need not be built.
        return mildest[0]
    return next((m for m in mildest if build(m).defect is None), mildest[0])


def _checked_power(m: Any, gamma: Fraction) -> Fraction:
    power = as_fraction(m, "m")
    if not Fraction(1, 1000) <= abs(power) <= 1000:
        raise ValueError(f"m must not be zero: its size must lie between 0.001 and 1000, not {m}")
    if gamma * power < 0:
        sign, trend = ("positive", "grows") if gamma > 0 else ("negative", "decays")
        raise ValueError(f"m has the wrong sign: it must be {sign}, as the reduced series {trend}")
    return power


def _stationary(series: Series, family: PowerFamily, at: float) -> list[StationaryPoint]:
    if at != math.inf:
        if real_number(at, "at") <= 0:
            raise ValueError(f"at must be a positive x, or inf for the amplitude, not {at}")
        return _stationary_at(family, np.array([float(at) ** float(series.step)]))[0]
    return [point for part in family.surveys() for point in part.stationary]


def _stationary_at(family: PowerFamily, t: np.ndarray) -> list[list[StationaryPoint]]:
    """The stationary points of the value at each t. The scans share their approximants."""

    @cache
    def log_values(m: Fraction) -> np.ndarray:
        formula = family.formula(m)
        with np.errstate(all="ignore"):
            return formula.value(wide.Wide(t)).log() if formula else np.full(t.shape, np.nan)

    def search(n: int, grid: np.ndarray) -> list[StationaryPoint]:
        def precise(m: Fraction) -> Any:
            return mpmath.mpf(log_values(m)[n])

        return survey(grid, None, precise, family.bracket.order, step=1e-3).stationary

    return [[point for grid in family.grids() for point in search(n, grid)] for n in range(t.size)]
