"""The search for the powers m at which a power transform is stationary, condition (3.27)."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial
from typing import Protocol

import numpy as np

from .. import algebra
from ..errors import ApproximantError
from .bracket import Bracket
from .precision import NAN, Real, to_real
from .stationary import (
    Scan,
    StationaryPoint,
    Survey,
    check_search_order,
    distance_from_one,
    log_grid,
    log_or_nan,
    outwards,
)
from .sweeps import Sweep, with_errors
from .wide import Points, Wide

POWER_RANGE = (0.02, 50.0)
"""The sizes of m among which stationary points are sought."""

_STEP = 1e-3  # of difference quotients at a finite t, where values have only the digits of a double


class Member(Protocol):
    """What the search needs of a formula."""

    def value(self, t: Points) -> Points: ...

    def leading(self) -> tuple[Real, Real]: ...


@dataclass(frozen=True)
class PowerSearch:
    """The power transforms of a reduced series that must grow as t**gamma, for every m.

    `member` builds one at the working precision, and `sketch` one whose limit has the digits of a
    double. `inner` finds the amplitudes of many peeled series in doubles, if the method has a way
    to. There is no member at m = `singular`.
    """

    bracket: Bracket
    gamma: Fraction
    member: Callable[[Fraction], Member]
    sketch: Callable[[Fraction], Member] | None = None
    inner: Callable[[list[np.ndarray], np.ndarray, np.ndarray], Sweep] | None = None
    singular: Fraction | None = None

    def __post_init__(self) -> None:
        check_search_order(self.bracket.order)

    def amplitude(self, m: Fraction, *, rough: bool = False) -> Real:
        """B(m) at the working precision, or to the digits of a double."""
        member = self._built(self.sketch if rough and self.sketch else self.member, m)
        return member.leading()[0] if member else NAN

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

    def surveys(self) -> list[Survey]:
        """ln B(m) and its stationary points, for each sign of m."""
        if self.bracket.first is None:
            return [Survey(grid, np.zeros(grid.size), []) for grid in self._grids()]
        return [self._scan(grid).survey() for grid in self._grids()]

    def stationary(self, t: float = math.inf) -> list[StationaryPoint]:
        """The stationary points of the amplitude, or of the value at a finite t."""
        if t < math.inf:
            return self.stationary_at(np.array([t]))[0]
        return [point for part in self.surveys() for point in part.stationary]

    def stationary_at(self, t: np.ndarray) -> list[list[StationaryPoint]]:
        """The stationary points of the value at each t. The scans share their approximants."""

        @cache
        def log_values(m: Fraction) -> np.ndarray:
            member = self._built(self.member, m)
            with np.errstate(all="ignore"):
                return member.value(Wide(t)).log() if member else np.full(t.shape, np.nan)

        def search(n: int, grid: np.ndarray) -> list[StationaryPoint]:
            def precise(m: Fraction) -> Real:
                return to_real(log_values(m)[n])

            return Scan(grid, None, precise, self.bracket.order, step=_STEP).survey().stationary

        return [[p for grid in self._grids() for p in search(n, grid)] for n in range(t.size)]

    def default(self, t: float, is_sound: Callable[[Fraction], bool]) -> Fraction:
        """The `mildest` stationary point. The search goes out only until it has a sound one."""
        if t == math.inf and self.bracket.first:
            flawed = []
            for point in outwards(self._scan, self._grids(), self.bracket.order):
                if is_sound(m := Fraction(point.parameter)):
                    return m
                flawed.append(m)
            if flawed:
                return flawed[0]
        elif points := self.stationary(t):
            return mildest(points, is_sound)
        self.member(Fraction(-10 if self.gamma < 0 else 10, 11))  # If none exists, this says why.
        raise ApproximantError(
            f"at order {self.bracket.order} no m with {POWER_RANGE[0]} ≤ |m| ≤ "
            f"{POWER_RANGE[1]:g} is stationary; pass m, or try another order"
        )

    def _scan(self, grid: np.ndarray) -> Scan:
        def precise(m: Fraction, rough: bool = False) -> Real:
            return log_or_nan(self.amplitude(m, rough=rough))

        rough = partial(precise, rough=True) if self.sketch else None
        return Scan(grid, self.sweep, precise, self.bracket.order, rough=rough)

    def _built(self, build: Callable[[Fraction], Member], m: Fraction) -> Member | None:
        try:
            return None if m == self.singular else build(m)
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
    powers = sorted((Fraction(point.parameter) for point in points), key=distance_from_one)
    if len(powers) == 1:  # It wins with or without a defect, so it need not be built.
        return powers[0]
    return next(filter(is_sound, powers), powers[0])
