"""The search for the powers m at which a power transform is stationary, condition (3.27)."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from typing import Protocol

import numpy as np

from .. import algebra
from ..errors import ApproximantError
from .bracket import Bracket
from .precision import NAN, Real, to_real
from .progress import QUIET_ORDER
from .stationary import (
    THINNING,
    StationaryPoint,
    Survey,
    check_search_order,
    log_grid,
    log_or_nan,
    survey,
)
from .sweeps import Sweep, with_errors
from .wide import Points, Wide

POWER_RANGE = (0.02, 50.0)
"""The sizes of m among which stationary points are sought."""

_REACHES = (0.3, 0.7, 1.1, 1.6, 2.2)  # of ln |m|, searched in turn where a whole search is slow


class Member(Protocol):
    """What the search needs of a formula."""

    def value(self, t: Points) -> Points: ...

    def leading(self) -> tuple[Real, Real]: ...


@dataclass(frozen=True)
class PowerSearch:
    """The power transforms of a reduced series that must grow as t**gamma, for every m.

    `member` builds one at the working precision. `inner` finds the amplitudes of many peeled series
    in doubles, if the method has a way to. There is no member at m = `singular`.
    """

    bracket: Bracket
    gamma: Fraction
    member: Callable[[Fraction], Member]
    inner: Callable[[list[np.ndarray], np.ndarray, np.ndarray], Sweep] | None
    singular: Fraction | None
    _amplitudes: dict[Fraction, Real] = field(default_factory=dict)
    _swept: dict[float, tuple[float, float]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        check_search_order(self.bracket.order)

    def amplitude(self, m: Fraction) -> Real:
        """B(m) at the working precision."""
        if m not in self._amplitudes:
            member = self._member(m)
            self._amplitudes[m] = member.leading()[0] if member else NAN
        return self._amplitudes[m]

    def sweep(self, m: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """ln B(m) in doubles, nan where B is not real, and its error: inf where doubles fail."""
        j, gamma, inner = self.bracket.first, float(self.gamma), self.inner
        if inner is None or j is None or j == self.bracket.order:
            return np.full(m.shape, np.nan), np.full(m.shape, np.inf)

        def sweep(a: list[np.ndarray], unit: np.ndarray, m: np.ndarray) -> Sweep:
            b = algebra.power(a, m)
            log_inner, real = inner([term / b[j] for term in b[j:]], gamma * m - j, 1 / unit)
            if gamma:
                return (np.log(abs(b[j])) + log_inner) / m + gamma * np.log(unit), real & (b[j] > 0)
            limit = 1 + b[j] * np.exp(log_inner)
            return np.log(abs(limit)) / m, real & (limit.real > 0)

        return with_errors(self.bracket, sweep, m)

    def surveys(self, reach: float = math.inf) -> list[Survey]:
        """ln B(m) and its stationary points, for each sign of m, as far as |ln |m|| = reach."""
        grids = [_within(grid, reach) for grid in self._grids()]
        if self.bracket.first is None:
            return [Survey(grid, np.zeros(grid.size), []) for grid in grids]

        def precise(m: Fraction) -> Real:
            return log_or_nan(self.amplitude(m))

        quick = self._sweep_once if self.bracket.order > QUIET_ORDER else self.sweep
        return [survey(grid, quick, precise, self.bracket.order) for grid in grids]

    def stationary(self, t: float = math.inf, reach: float = math.inf) -> list[StationaryPoint]:
        """The stationary points of the amplitude, or of the value at a finite t."""
        if t < math.inf:
            return self.stationary_at(np.array([t]))[0]
        points = (point for part in self.surveys(reach) for point in part.stationary)
        return [point for point in points if _distance_from_one(point.parameter) <= reach]

    def stationary_at(self, t: np.ndarray) -> list[list[StationaryPoint]]:
        """The stationary points of the value at each t. The scans share their approximants."""

        @cache
        def log_values(m: Fraction) -> np.ndarray:
            member = self._member(m)
            with np.errstate(all="ignore"):
                return member.value(Wide(t)).log() if member else np.full(t.shape, np.nan)

        def search(n: int, grid: np.ndarray) -> list[StationaryPoint]:
            def precise(m: Fraction) -> Real:
                return to_real(log_values(m)[n])

            return survey(grid, None, precise, self.bracket.order, step=1e-3).stationary

        return [[p for grid in self._grids() for p in search(n, grid)] for n in range(t.size)]

    def default(self, t: float, is_sound: Callable[[Fraction], bool]) -> Fraction:
        """The `mildest` stationary point. The search widens only until it has a sound one."""
        for reach in _REACHES if self.bracket.order > QUIET_ORDER and t == math.inf else ():
            if (points := self.stationary(t, reach)) and is_sound(m := mildest(points, is_sound)):
                return m
        if points := self.stationary(t):
            return mildest(points, is_sound)
        self.member(Fraction(-10 if self.gamma < 0 else 10, 11))  # If none exists, this says why.
        raise ApproximantError(
            f"at order {self.bracket.order} no m with {POWER_RANGE[0]} ≤ |m| ≤ "
            f"{POWER_RANGE[1]:g} is stationary; pass m, or try another order"
        )

    def _sweep_once(self, m: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """A search that widens meets its earlier points again."""
        if new := [point for point in m.tolist() if point not in self._swept]:
            self._swept.update(zip(new, zip(*self.sweep(np.array(new)))))
        values, errors = np.array([self._swept[point] for point in m.tolist()]).T
        return values, errors

    def _member(self, m: Fraction) -> Member | None:
        try:
            return None if m == self.singular else self.member(m)
        except ApproximantError:
            return None

    def _grids(self) -> list[np.ndarray]:
        """The stretches of m to search, ascending: m has the sign of gamma, if that has one."""
        grids = [log_grid(sign * POWER_RANGE[0], sign * POWER_RANGE[1]) for sign in (-1, 1)]
        if self.gamma == 0:
            return grids
        grid = grids[self.gamma > 0]
        if self.singular:
            # B(m) has an infinite slope at the singular point, and may turn very close to it.
            offsets = np.geomspace(1e-6, 1e-2, 60)
            near = float(self.singular) * np.append(1 - offsets, 1 + offsets)
            grid = np.union1d(grid, near[(grid[0] < near) & (near < grid[-1])])
        return [grid]


def mildest(points: Iterable[StationaryPoint], is_sound: Callable[[Fraction], bool]) -> Fraction:
    """The m with its size nearest to 1 by ratio, passing over approximants with a defect."""
    powers = sorted((Fraction(point.parameter) for point in points), key=_distance_from_one)
    if len(powers) == 1:  # It wins with or without a defect, so it need not be built.
        return powers[0]
    return next(filter(is_sound, powers), powers[0])


def _distance_from_one(m: float | Fraction) -> float:
    return abs(math.log(abs(float(m))))


def _within(grid: np.ndarray, reach: float) -> np.ndarray:
    """The part of a grid that shows every extremum within a reach, just as the whole grid would."""
    near = np.flatnonzero(abs(np.log(abs(grid))) <= reach)
    start = max(near[0] // THINNING - 3, 0) * THINNING
    return grid[start : near[-1] + 3 * THINNING + 1]
