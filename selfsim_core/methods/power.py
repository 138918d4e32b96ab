"""Self-similar power transforms, section 3.5."""

import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, partial

import numpy as np

from ..approximant import Approximant, Parameters
from ..arguments import checked_order, reduced_exponent
from ..errors import ApproximantError
from ..formula import Formula, Power
from ..numerics.bracket import Bracket
from ..numerics.checks import as_fraction, real_number
from ..numerics.power_scan import (
    POWER_RANGE,
    InnerSweep,
    distance_from_one,
    power_grids,
    reaches,
    sweep_powers,
    within,
)
from ..numerics.precision import NAN, Given, Real, to_real, working_precision
from ..numerics.stationary import StationaryPoint, Survey, check_search_order, log_or_nan, survey
from ..numerics.sweeps import levels_by_logarithms, sweep_factors, sweep_roots
from ..numerics.wide import Wide
from ..series import Series
from .bases import Constructor, builder
from .factor import product_of_factors
from .iterated_root import iterated_root, nested_roots
from .peeling import Builder, peel


def transformed(
    bracket: Bracket, gamma: Fraction, m: Fraction, build: Builder
) -> tuple[Formula, Parameters]:
    """(1 + b₁t F*(t))**(1/m), where f**m = 1 + b₁t F(t) and F* approximates F."""
    # Without the peeling nothing would depend on m: the root or factor approximant of f**m is
    # just the m-th power of that of f.
    inner, parameters = peel(bracket.power(m), gamma * m, build)
    return Power(inner, 1 / m, "the outer bracket"), {**parameters, "m": m}


def power_transform(
    series: Series,
    order: int | None = None,
    beta: Given | None = None,
    m: Given | None = None,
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
    with power_family(series, order, beta, base) as family:
        return family.member(family.default(at) if m is None else family.checked(m))


_SWEEPS: dict[Builder, InnerSweep] = {nested_roots: sweep_roots, product_of_factors: sweep_factors}
_FOR_SEARCH: dict[Builder, Builder] = {
    nested_roots: partial(nested_roots, solve=levels_by_logarithms)
}


@dataclass(frozen=True)
class PowerFamily:
    """The power transforms of one series, for every m."""

    series: Series
    beta: Given | None
    bracket: Bracket
    gamma: Fraction
    build: Builder
    _known: dict[Fraction, Real] = field(default_factory=dict)

    def checked(self, m: Given) -> Fraction:
        power = as_fraction(m, "m")
        if not Fraction(1, 1000) <= abs(power) <= 1000:
            raise ValueError(
                f"m must not be zero: its size must lie between 0.001 and 1000, not {m}"
            )
        if self.gamma * power < 0:
            sign, trend = ("positive", "grows") if self.gamma > 0 else ("negative", "decays")
            raise ValueError(
                f"m has the wrong sign: it must be {sign}, as the reduced series {trend}"
            )
        return power

    @property
    def singular(self) -> Fraction | None:
        """The m at which the peeled root would have the exponent zero."""
        j = self.bracket.first
        return j / self.gamma if self.build is nested_roots and j and self.gamma else None

    def member(self, m: Fraction) -> Approximant:
        if m == self.singular:
            raise ApproximantError(
                f"m = {float(m):.6g} is singular: the root's power would be zero"
            )
        formula, found = transformed(self.bracket, self.gamma, m, self.build)
        order = self.bracket.order
        return Approximant(self.series, formula, order, "power transform", found, beta=self.beta)

    def formula(self, m: Fraction) -> Formula | None:
        """The member as a reduced function, or None where it does not exist."""
        build = _FOR_SEARCH.get(self.build, self.build)
        try:
            return (
                None if m == self.singular else transformed(self.bracket, self.gamma, m, build)[0]
            )
        except ApproximantError:
            return None

    def amplitude(self, m: Fraction) -> Real:
        formula = self.formula(m)
        return formula.leading()[0] if formula else NAN

    def sweep(self, m: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        check_search_order(self.bracket.order)
        return sweep_powers(self.bracket, float(self.gamma), _SWEEPS.get(self.build), m)

    def grids(self) -> list[np.ndarray]:
        check_search_order(self.bracket.order)
        return power_grids(self.gamma, self.singular)

    def log_amplitude(self, m: Fraction) -> Real:
        if m not in self._known:
            self._known[m] = log_or_nan(self.amplitude(m))
        return self._known[m]

    def surveys(self, reach: float = math.inf) -> list[Survey]:
        """ln B(m) and its stationary points, on each of the `grids`."""
        grids = [within(grid, reach) for grid in self.grids()]
        if self.bracket.first is None:
            return [Survey(grid, np.zeros(grid.size), []) for grid in grids]
        return [survey(grid, self.sweep, self.log_amplitude, self.bracket.order) for grid in grids]

    def stationary(self, at: float, reach: float = math.inf) -> list[StationaryPoint]:
        """The stationary points of the amplitude, or of the value at a finite x."""
        if at == math.inf:
            points = (point for part in self.surveys(reach) for point in part.stationary)
            return [point for point in points if distance_from_one(point.parameter) <= reach]
        if real_number(at, "at") <= 0:
            raise ValueError(f"at must be a positive x, or inf for the amplitude, not {at}")
        return self.stationary_at(np.array([float(at) ** float(self.series.step)]))[0]

    def stationary_at(self, t: np.ndarray) -> list[list[StationaryPoint]]:
        """The stationary points of the value at each t. The scans share their approximants."""

        @cache
        def log_values(m: Fraction) -> np.ndarray:
            formula = self.formula(m)
            with np.errstate(all="ignore"):
                return formula.value(Wide(t)).log() if formula else np.full(t.shape, np.nan)

        def search(n: int, grid: np.ndarray) -> list[StationaryPoint]:
            def precise(m: Fraction) -> Real:
                return to_real(log_values(m)[n])

            return survey(grid, None, precise, self.bracket.order, step=1e-3).stationary

        return [[p for grid in self.grids() for p in search(n, grid)] for n in range(t.size)]

    def mildest(self, points: Iterable[StationaryPoint]) -> Fraction:
        """The m with its size nearest to 1 by ratio, passing over approximants with a defect."""
        powers = sorted((Fraction(point.parameter) for point in points), key=distance_from_one)
        if len(powers) == 1:  # It wins with or without a defect, so it need not be built.
            return powers[0]
        return next((m for m in powers if self.member(m).defect is None), powers[0])

    def default(self, at: float) -> Fraction:
        """The `mildest` stationary point. The search widens only until it has a sound one."""
        for reach in reaches(self.bracket.order) if at == math.inf else [math.inf]:
            if points := self.stationary(at, reach):
                m = self.mildest(points)
                if reach == math.inf or self.member(m).defect is None:
                    return m
        # If no member exists at all, this says why.
        transformed(
            self.bracket, self.gamma, Fraction(-10 if self.gamma < 0 else 10, 11), self.build
        )
        raise ApproximantError(
            f"at order {self.bracket.order} no m with {POWER_RANGE[0]} ≤ |m| ≤ "
            f"{POWER_RANGE[1]:g} is stationary; pass m, or try another order"
        )


@contextmanager
def power_family(
    series: Series, order: int | None, beta: Given | None, base: Constructor
) -> Iterator[PowerFamily]:
    """The family, with its arguments checked and the working precision in force."""
    order, gamma = checked_order(series, order), reduced_exponent(series, beta)
    with working_precision(order):
        yield PowerFamily(series, beta, Bracket.of(series, order), gamma, builder(base))
