"""The search over the power m: where to look, and B(m) in doubles."""

import math
from collections.abc import Callable
from fractions import Fraction

import numpy as np

from .. import algebra
from .bracket import Bracket
from .progress import QUIET_ORDER
from .stationary import THINNING, log_grid
from .sweeps import Sweep, with_errors

POWER_RANGE = (0.02, 50.0)
"""The sizes of m among which stationary points are sought."""

InnerSweep = Callable[
    [list[np.ndarray], np.ndarray, np.ndarray], Sweep
]  # of F, its exponent, a node


def power_grids(gamma: Fraction, singular: Fraction | None) -> list[np.ndarray]:
    """The stretches of m to search, ascending: m has the sign of gamma, if that has one."""
    grids = [log_grid(sign * POWER_RANGE[0], sign * POWER_RANGE[1]) for sign in (-1, 1)]
    if gamma == 0:
        return grids
    grid = grids[gamma > 0]
    if singular:
        # B(m) has an infinite slope at the singular point, and may turn very close to it.
        offsets = np.geomspace(1e-6, 1e-2, 60)
        near = float(singular) * np.append(1 - offsets, 1 + offsets)
        grid = np.union1d(grid, near[(grid[0] < near) & (near < grid[-1])])
    return [grid]


def distance_from_one(m: float | Fraction) -> float:
    """How far the size of m is from 1, by ratio."""
    return abs(math.log(abs(m)))


def reaches(order: int) -> tuple[float, ...]:
    """The distances from 1 within which to search in turn, where a whole search would be slow."""
    return (0.3, 0.7, 1.1, 1.6, 2.2, math.inf) if order > QUIET_ORDER else (math.inf,)


def within(grid: np.ndarray, reach: float) -> np.ndarray:
    """The part of a grid that shows every extremum within a reach, just as the whole grid would."""
    near = np.flatnonzero(abs(np.log(abs(grid))) <= reach)
    start = max(near[0] // THINNING - 3, 0) * THINNING
    return grid[start : near[-1] + 3 * THINNING + 1]


def sweep_powers(
    bracket: Bracket, gamma: float, inner: InnerSweep | None, m: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """ln B(m) in doubles, nan where B is not real, and its error: inf where doubles fail."""
    j = bracket.first
    if inner is None or j is None or j == bracket.order:
        return np.full(m.shape, np.nan), np.full(m.shape, np.inf)

    def sweep(a: list[np.ndarray], unit: np.ndarray, m: np.ndarray) -> Sweep:
        b = algebra.power(a, m)
        log_inner, real = inner([term / b[j] for term in b[j:]], gamma * m - j, 1 / unit)
        if gamma:
            return (np.log(abs(b[j])) + log_inner) / m + gamma * np.log(unit), real & (b[j] > 0)
        limit = 1 + b[j] * np.exp(log_inner)
        return np.log(abs(limit)) / m, real & (limit.real > 0)

    return with_errors(bracket, sweep, m)
