"""The power transforms of one series as a family in m: one member, or the amplitudes of all."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import mpmath
import numpy as np

from .. import algebra
from ..approximant import Parameters
from ..bracket import Bracket
from ..errors import ApproximantError
from ..formula import Formula, Power
from .factor import factor
from .iterated_root import iterated_root
from .peeling import Constructor, peel, through
from .stationary import Survey, log_grid, survey
from .sweeps import Sweep, sweep_factors, sweep_roots, with_errors

POWER_RANGE = (0.02, 50.0)
"""The sizes of m among which stationary points are sought."""


@dataclass(frozen=True)
class PowerFamily:
    """A reduced series that must grow as t**gamma, and the method to apply to its powers."""

    bracket: Bracket
    gamma: Fraction
    base: Constructor

    def member(self, m: Fraction) -> tuple[Formula, Parameters]:
        """(1 + b₁t F*(t))**(1/m), where f**m = 1 + b₁t F(t) and F* approximates F.

        Without the peeling nothing would depend on m: the root or factor approximant of f**m is
        just the m-th power of that of f.
        """
        if self.base is iterated_root and self.gamma * m == self.bracket.first:
            raise ApproximantError(
                f"m = {float(m):.6g} is singular: the root's power would be zero"
            )
        inner, parameters = peel(self.bracket.power(m), self.gamma * m, through(self.base))
        return Power(inner, 1 / m, "the outer bracket"), {**parameters, "m": m}

    def formula(self, m: Fraction) -> Formula | None:
        """The same, or None where it does not exist."""
        try:
            return self.member(m)[0]
        except ApproximantError:
            return None

    def amplitude(self, m: Fraction) -> Any:
        """B(m) of the reduced series at the working precision."""
        formula = self.formula(m)
        return formula.leading()[0] if formula else mpmath.nan

    def log_amplitude(self, m: Fraction) -> Any:
        amplitude = self.amplitude(m)
        return mpmath.log(amplitude) if 0 < amplitude < mpmath.inf else mpmath.nan

    def log_amplitudes(self, m: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """ln B(m) in doubles, nan where B is not real, and its error: inf where doubles fail."""
        j, gamma = self.bracket.first, float(self.gamma)
        inner = {iterated_root: sweep_roots, factor: sweep_factors}.get(self.base)
        if inner is None or j is None or j == self.bracket.order:
            return np.full(m.shape, np.nan), np.full(m.shape, np.inf)

        def sweep(a: list[float], unit: float) -> Sweep:
            b = algebra.exp([term * m for term in algebra.log(a)])
            log_inner, real = inner([term / b[j] for term in b[j:]], gamma * m - j, 1 / unit)
            if gamma:
                return (np.log(abs(b[j])) + log_inner) / m + gamma * np.log(unit), real & (b[j] > 0)
            limit = 1 + b[j] * np.exp(log_inner)
            return np.log(abs(limit)) / m, real & (limit.real > 0)

        logs, real, errors = with_errors(self.bracket, sweep)
        return np.where(real, logs.real, np.nan), errors

    def surveys(self) -> list[Survey]:
        """ln B(m) and its stationary points, on each of the `grids`."""
        if self.bracket.first is None:
            return [Survey(grid, np.zeros(grid.size), []) for grid in self.grids()]
        quick, precise = self.log_amplitudes, self.log_amplitude
        return [survey(grid, quick, precise, self.bracket.order) for grid in self.grids()]

    def grids(self) -> list[np.ndarray]:
        """The stretches of m to search, ascending: m has the sign of gamma, if that has one."""
        grids = [log_grid(sign * POWER_RANGE[0], sign * POWER_RANGE[1]) for sign in (-1, 1)]
        if self.gamma == 0:
            return grids
        grid = grids[self.gamma > 0]
        if self.base is iterated_root and self.bracket.first:
            # B(m) has an infinite slope at the singular point, and may turn very close to it.
            offsets = np.geomspace(1e-6, 1e-2, 60)
            near = float(self.bracket.first / self.gamma) * np.append(1 - offsets, 1 + offsets)
            grid = np.union1d(grid, near[(grid[0] < near) & (near < grid[-1])])
        return [grid]
