"""Where a quantity stops depending on a control parameter: a scan, then a closer look."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

import gmpy2
import numpy as np

from ..errors import ApproximantError
from .precision import INFINITY, NAN, Real
from .progress import counted

Quick = Callable[[np.ndarray], tuple[np.ndarray, np.ndarray]]  # ln|B| (nan if complex), its error
Precise = Callable[[Fraction], Real]  # ln|B| at one point

_TRUSTED = 1e-9  # the largest error of ln|B| at which doubles will do
MAX_SEARCH_ORDER = 60
THINNING = 10  # where doubles fail, one point in so many is redone precisely


class StationaryPoint(NamedTuple):
    """A parameter, with ln B and the size of d² ln B / d(ln parameter)² there."""

    parameter: float
    value: float
    curvature: float


class Survey(NamedTuple):
    """The points that were scanned, ln B at each, and every smooth extremum; all ascending."""

    points: np.ndarray
    values: np.ndarray
    stationary: list[StationaryPoint]


def check_search_order(order: int) -> None:
    """Refuse at once a search that would take minutes."""
    if order > MAX_SEARCH_ORDER:
        raise ApproximantError(
            f"order {order} is past the limit of {MAX_SEARCH_ORDER} on a search over a parameter; "
            "pass a lower order, or fix the parameter"
        )


def log_or_nan(amplitude: Real) -> Real:
    """What a `Precise` function returns for an amplitude."""
    return gmpy2.log(amplitude) if 0 < amplitude < INFINITY else NAN


def log_grid(low: float, high: float) -> np.ndarray:
    """Points between two numbers of one sign, ascending, 0.4 % apart."""
    return np.sort(np.geomspace(low, high, int(abs(np.log(high / low)) / 0.004)))


def survey(
    grid: np.ndarray, quick: Quick | None, precise: Precise, order: int, *, step: float = 1e-12
) -> Survey:
    """Scan the quantity over the grid's range, and find its extrema.

    `step` is the relative step of the difference quotients; it must suit the digits of `precise`.
    """
    points, values, errors = _scan(grid, quick, precise, order)
    with np.errstate(invalid="ignore"):
        before, after = values[1:-1] - values[:-2], values[1:-1] - values[2:]
        noise = 1e-14 + 4 * np.maximum.reduce([errors[:-2], errors[1:-1], errors[2:]])
        extrema = np.flatnonzero((before * after > 0) & (abs(before + after) > noise))
    found = []
    for n in extrema + 1:
        wide, near = slice(max(n - 3, 0), n + 4), slice(n - 1, n + 2)
        point = _interpolated(points[wide], values[wide])
        if point is None and quick:
            point = _magnified(points[n - 1], points[n + 1], quick)
        found.append(point or _polish(points[near], values[near], precise, step))
    return Survey(points, values, [point for point in found if point])


def _interpolated(points: np.ndarray, values: np.ndarray) -> StationaryPoint | None:
    """The extremum of the curve through seven points, if the inner five put it there too."""
    if points.size < 7 or not np.isfinite(values).all():
        return None
    width = (points[4] - points[2]) / 2
    u, rise = (points - points[3]) / width, values - values[3]
    places = []
    for part in (slice(1, 6), slice(0, 7)):
        curve = np.linalg.solve(np.vander(u[part]), rise[part])
        slope = np.polyder(curve)
        bend, place = np.polyder(slope), 0.0
        with np.errstate(all="ignore"):
            for _ in range(4):
                place -= np.polyval(slope, place) / np.polyval(bend, place)
        places.append(place)
    if not (abs(place) < 1 and abs(places[0] - place) < 1e-5):
        return None
    x, value = float(points[3] + width * place), float(values[3] + np.polyval(curve, place))
    return StationaryPoint(x, value, float(abs(np.polyval(bend, place)) * (x / width) ** 2))


def _magnified(low: float, high: float, quick: Quick) -> StationaryPoint | None:
    """The same on a finer grid, which settles a sharp extremum. A pole or a cusp stays as sharp."""
    points = np.linspace(low, high, 64)
    values, errors = quick(points)
    if not (np.isfinite(values).all() and (errors < _TRUSTED).all()):
        return None
    turns = np.flatnonzero(np.diff(np.diff(values) > 0)) + 1
    if turns.size != 1:
        return None
    around = slice(max(turns[0] - 3, 0), turns[0] + 4)
    return _interpolated(points[around], values[around])


def _scan(
    grid: np.ndarray, quick: Quick | None, precise: Precise, order: int
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    values, errors = quick(grid) if quick else (np.zeros(grid.size), np.full(grid.size, np.inf))
    trusted = errors < _TRUSTED
    # An extremum can sit right at the edge of a complex stretch, or beside a pole: look closer.
    with np.errstate(invalid="ignore"):
        rough = (np.isnan(values[:-1]) != np.isnan(values[1:])) | (abs(np.diff(values)) > 0.05)
    cells = np.flatnonzero(rough & trusted[:-1] & trusted[1:])
    kept = trusted | (np.arange(grid.size) % THINNING == 0)
    points, values, errors = grid[kept], values[kept], errors[kept]
    for n in counted(np.flatnonzero(errors > 1e-7).tolist(), "scanning", order):
        values[n], errors[n] = precise(Fraction(points[n])), 0
    if quick and 0 < cells.size <= 100:
        extra = np.linspace(grid[cells], grid[cells + 1], 18)[1:-1].ravel()
        more, bounds = quick(extra)
        good = bounds < _TRUSTED
        points, rank = np.unique(np.append(points, extra[good]), return_index=True)
        values, errors = np.append(values, more[good])[rank], np.append(errors, bounds[good])[rank]
    return points, values, errors


def _polish(
    points: np.ndarray, values: np.ndarray, precise: Precise, step: float
) -> StationaryPoint | None:
    """Newton's method on the slope. It flees a pole or a cusp, and that is how they are told."""
    slopes, middles = np.diff(values) / np.diff(points), (points[1:] + points[:-1]) / 2
    bend = np.sign(slopes[1] - slopes[0])
    x = float(middles[0] + (middles[1] - middles[0]) * slopes[0] / (slopes[0] - slopes[1]))
    for _ in range(10):
        if not points[0] < x < points[2]:
            return None
        h = Fraction(step * abs(x))
        left, middle, right = (precise(Fraction(x) + side * h) for side in (-1, 0, 1))
        second = left - 2 * middle + right
        if not gmpy2.is_finite(second) or second * float(bend) <= 0:
            return None
        move = float((left - right) / (2 * second)) * float(h)
        x += move
        if abs(move) < max(1e-8 * (points[2] - points[0]), 1e-8 * min(abs(x), 1), step * abs(x)):
            return StationaryPoint(x, float(middle), float(abs(second)) / step**2)
    return None
