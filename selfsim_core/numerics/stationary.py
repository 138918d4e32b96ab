"""Where a quantity stops depending on a control parameter: a scan, then a closer look."""

import math
from bisect import insort
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import pairwise
from operator import itemgetter
from typing import NamedTuple

import gmpy2
import numpy as np

from ..errors import ApproximantError
from .precision import INFINITY, NAN, Real
from .progress import QUIET_ORDER, counted

Quick = Callable[[np.ndarray], tuple[np.ndarray, np.ndarray]]  # ln|B| (nan if complex), its error
Precise = Callable[[Fraction], Real]  # ln|B| at one point
_Samples = tuple[np.ndarray, np.ndarray, np.ndarray]

_TRUSTED = 1e-9  # the largest error of ln|B| at which doubles will do
USABLE = 1e-7  # the same for the points of a thinned grid
_THINNING = 10  # where doubles fail, one point in so many is redone precisely
_CLOSE = 1e-4  # after a move of this share of a cell, Newton's method is within its square
_SPACING = 0.004  # of a grid, by ratio
_STEEP = 0.05  # a change of ln|B| within one cell that may hide a pole
_MOST_STEEP = 100  # more such cells are a steep curve, not poles
_NEAR = 1.2  # a long search looks this far from 1, in the logarithm, before it sweeps the rest
MAX_SEARCH_ORDER = 60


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
    return np.sort(np.geomspace(low, high, int(abs(np.log(high / low)) / _SPACING)))


class Scan:
    """A quantity over a grid: in doubles at once, and in long numbers where they fail, on demand.

    `step` is the relative step of the difference quotients; it must suit the digits of `precise`.
    `rough` may stand in for `precise` on the grid, where the digits of a double are enough.
    """

    def __init__(
        self,
        grid: np.ndarray,
        quick: Quick | None,
        precise: Precise,
        order: int,
        *,
        rough: Precise | None = None,
        step: float = 1e-12,
    ) -> None:
        self._quick, self._precise, self._rough = quick, precise, rough or precise
        self._order, self._step = order, step
        probed = rough is not None and order > QUIET_ORDER
        self.points, self._values, self._errors = _in_doubles(grid, quick, probed)

    def survey(self) -> Survey:
        """All the values, and all the extrema."""
        self._settle(slice(None))
        found = map(self.extremum, self.suspects())
        return Survey(self.points, self._values, [point for point in found if point])

    def suspects(self) -> list[int]:
        """The points at which the values turn, or may do so once they are known."""
        unknown = np.convolve(self._errors > USABLE, [1, 1, 1], "valid") > 0
        return (1 + np.flatnonzero(unknown | _turns(self._values, self._errors))).tolist()

    def least_distance(self, n: int) -> float:
        """The least `distance_from_one` between the neighbours of point n."""
        low, high = sorted(abs(self.points[[n - 1, n + 1]]))
        return distance_from_one(min(max(low, 1), high))

    def extremum(self, n: int) -> StationaryPoint | None:
        """The smooth extremum between the neighbours of point n, if there is one."""
        points, values = self.points, self._values
        wide, near = slice(max(n - 3, 0), n + 4), slice(n - 1, n + 2)
        self._settle(near)
        if not _turns(values[near], self._errors[near]).any():
            return None
        self._settle(wide)
        point = _interpolated(points[wide], values[wide])
        if point is None and self._quick:
            point = _magnified(points[n - 1], points[n + 1], self._quick)
        return point or _polish(points[near], values[near], self._precise, self._step)

    def _settle(self, part: slice) -> None:
        """Redo in long numbers the values of this part that doubles could not give."""
        unknown = np.arange(self.points.size)[part][self._errors[part] > USABLE]
        for n in counted(unknown.tolist(), "scanning", self._order):
            self._values[n], self._errors[n] = self._rough(Fraction(self.points[n])), 0


def distance_from_one(parameter: float | Fraction) -> float:
    """By ratio, and whatever the sign."""
    return abs(math.log(abs(float(parameter))))


def outwards(
    scan: Callable[[np.ndarray], Scan], grids: list[np.ndarray], order: int
) -> Iterator[StationaryPoint]:
    """The extrema by their `distance_from_one`. Nothing is computed before it is needed."""
    waiting: list[tuple[float, StationaryPoint]] = []

    def found_within(distance: float) -> Iterator[StationaryPoint]:
        while waiting and waiting[0][0] <= distance:
            yield waiting.pop(0)[1]

    limits = [0, _NEAR, math.inf] if order > QUIET_ORDER else [0, math.inf]
    for near, far in pairwise(limits):
        scans = [scan(_ring(grid, near, far)) for grid in grids]
        suspects = [(part.least_distance(n), part, n) for part in scans for n in part.suspects()]
        inside = [suspect for suspect in suspects if near <= suspect[0] < far]
        for least, part, n in counted(sorted(inside, key=itemgetter(0)), "scanning", order):
            yield from found_within(least)
            if point := part.extremum(n):
                insort(waiting, (distance_from_one(point.parameter), point))
        yield from found_within(far)


def _ring(grid: np.ndarray, near: float, far: float) -> np.ndarray:
    """The part of a grid that shows every extremum at these distances, as the whole grid would."""
    distances, blocks = abs(np.log(abs(grid))), np.arange(grid.size) // _THINNING
    margin = 5 * _THINNING * _SPACING
    return grid[np.isin(blocks, blocks[(near - margin < distances) & (distances < far + margin)])]


def _turns(values: np.ndarray, errors: np.ndarray) -> np.ndarray:
    """Whether each inner value lies above both its neighbours, or below, by more than noise."""
    with np.errstate(invalid="ignore"):
        before, after = values[1:-1] - values[:-2], values[1:-1] - values[2:]
        noise = 1e-14 + 4 * np.maximum(errors[1:-1], np.maximum(errors[:-2], errors[2:]))
        return (before * after > 0) & (abs(before + after) > noise)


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


def _in_doubles(grid: np.ndarray, quick: Quick | None, probed: bool) -> _Samples:
    """Points, values and errors: thinned where doubles fail, and refined where values are rough."""
    values, errors = np.zeros(grid.size), np.full(grid.size, np.inf)
    kept = np.arange(grid.size) % _THINNING == 0
    if quick is None:
        return grid[kept], values[kept], errors[kept]
    if probed:  # Doubles may fail over long stretches, and slowly.
        values[kept], errors[kept] = quick(grid[kept])
        is_hopeful = np.interp(grid, grid[kept], errors[kept] < USABLE) > 0
        if (wanted := is_hopeful & ~kept).any():
            values[wanted], errors[wanted] = quick(grid[wanted])
    else:
        values, errors = quick(grid)
        kept |= _islands(values, errors)
    cells = _rough_cells(values, errors)
    kept |= errors < _TRUSTED
    kept[cells] = kept[cells + 1] = True
    points, values, errors = grid[kept], values[kept], errors[kept]
    if cells.size:
        extra = np.linspace(grid[cells], grid[cells + 1], 18)[1:-1].ravel()
        more, bounds = quick(extra)
        good = bounds < _TRUSTED
        points, rank = np.unique(np.append(points, extra[good]), return_index=True)
        values, errors = np.append(values, more[good])[rank], np.append(errors, bounds[good])[rank]
    return points, values, errors


def _rough_cells(values: np.ndarray, errors: np.ndarray) -> np.ndarray:
    """The cells that may hide an extremum: at the edge of a complex stretch, or beside a pole."""
    worst = np.maximum(errors[:-1], errors[1:])
    is_edge = np.diff(np.isnan(values)) & (worst < USABLE)
    with np.errstate(invalid="ignore"):
        is_steep = (abs(np.diff(values)) > _STEEP) & (worst < _TRUSTED)
    cells = np.flatnonzero(is_edge | is_steep)
    return cells if cells.size <= _MOST_STEEP else cells[:0]


def _islands(values: np.ndarray, errors: np.ndarray) -> np.ndarray:
    """The usable points of real stretches that are too short to show a turn once thinned."""
    usable, is_complex = errors < USABLE, np.isnan(values)
    stretch = np.cumsum(usable & is_complex)
    return usable & ~is_complex & (np.bincount(stretch)[stretch] <= 3 * _THINNING)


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
        if abs(move) < max(_CLOSE * (points[2] - points[0]), 1e-8 * min(abs(x), 1), step * abs(x)):
            return StationaryPoint(x, float(middle), float(abs(second)) / step**2)
    return None
