"""The control of the power m, eqs. (3.27) and (3.28): B(m), its stationary points, and m(x)."""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike

from ..arguments import checked_order, checked_point, checked_power
from ..errors import ApproximantError
from ..numerics.power_search import mildest
from ..numerics.precision import Given, to_real, working_precision
from ..numerics.progress import counted
from ..numerics.stationary import USABLE
from ..series import Series, real_points
from .bases import Constructor
from .iterated_root import iterated_root
from .power import PowerFamily, power_transform


@dataclass(frozen=True)
class Landscape:
    """B(m) as the search saw it: the scan, B at each stationary m, and the default among them."""

    powers: np.ndarray
    amplitudes: np.ndarray
    stationary: dict[float, float]
    default: float | None


def power_landscape(
    series: Series, order: int | None, beta: Given | None, base: Constructor
) -> Landscape:
    """All that a picture of B(m) needs, from one search."""
    with working_precision(checked_order(series, order)):
        family = PowerFamily.of(series, order, beta, base)
        surveys = family.search().surveys()
        points = [point for part in surveys for point in part.stationary]
        try:
            default = float(mildest(points, family.is_sound)) if points else None
        except ApproximantError:  # The rest of the picture still holds.
            default = None
        lead = float(to_real(series.coefficients[0]))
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
    beta: Given | None = None,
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
    with working_precision(checked_order(series, order)):
        family = PowerFamily.of(series, order, beta, base)
        return [point.parameter for point in family.search().stationary(checked_point(series, at))]


def power_amplitudes(
    series: Series,
    order: int | None,
    m: ArrayLike,
    beta: Given | None = None,
    base: Constructor = iterated_root,
) -> np.ndarray:
    """The amplitude B(m) for a whole array of m, to about seven digits; nan where there is none.

    >>> power_amplitudes(Series(["1/2", "1/8", "-1/128", "1/1024"]), 3, [1, 3], beta=1/2).round(3)
    array([0.42 , 0.397])
    """
    powers = real_points(m).ravel()
    with working_precision(checked_order(series, order)):
        family = PowerFamily.of(series, order, beta, base)
        for extreme in (powers.min(), powers.max()) if powers.size else ():
            checked_power(extreme, family.gamma)
        search = family.search()
        logs, errors = search.sweep(powers)
        lead = to_real(series.coefficients[0])
        with np.errstate(all="ignore"):
            amplitudes = float(lead) * np.exp(logs)
        doubtful = np.flatnonzero(errors > USABLE).tolist()
        for n in counted(doubtful, "B(m)", family.bracket.order):
            amplitudes[n] = lead * search.amplitude(Fraction(powers[n]), rough=True)
    return amplitudes.reshape(np.shape(m))


def running_power(
    series: Series,
    order: int | None,
    x: ArrayLike,
    beta: Given | None = None,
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
    with working_precision(checked_order(series, order)):
        family = PowerFamily.of(series, order, beta, base)
        t = points ** float(series.step)
        for n, found in sorted(
            enumerate(family.search().stationary_at(t)), key=lambda pair: -t[pair[0]]
        ):
            if found:
                nearest = np.argmin([abs(point.parameter - previous) for point in found])
                previous = powers[n] = found[nearest].parameter
                values[n] = family.member(checked_power(previous, family.gamma))(points[n])
    return powers.reshape(np.shape(x)), values.reshape(np.shape(x))
