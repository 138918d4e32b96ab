"""The 216 results that the paper prints, each with the recipe that comes nearest to it."""

import csv
import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from importlib.resources import files
from types import MappingProxyType
from typing import Any

import scipy  # loads its parts on first use

from ..errors import ApproximantError
from ..methods.bases import Constructor
from ..methods.catalogue import METHODS
from ..methods.exponent import critical_exponent, exponent_series
from ..methods.factor import factor
from ..methods.iterated_root import iterated_root
from ..methods.power_control import stationary_powers
from ..series import Series
from .catalogue import PROBLEMS

_POWER_BASES: dict[str, Constructor] = {"power-factor": factor, "power-root": iterated_root}

DEPARTURES = MappingProxyType(
    {
        "first": "the flow starts at the first approximant",
        "peeled": "the first term is peeled off",
        "padded": "the last coefficient is taken as zero",
        "whole": "the correction multiplies the whole peeled root",
        "whole-flow": "the whole peeled root flows, from its first approximant",
        "unsigned": "the sign is left out",
        "fixed-m": "m is no stationary point",
    }
)
"""How a reconstructed recipe departs from the paper's text."""


@dataclass(frozen=True)
class PublishedFigure:
    """One printed amplitude or exponent, and how to compute it.

    `label` and `printed` are the paper's; `printed` is text, to keep its digits, and may be
    "complex". The recipe is `method` with `order`, `p` and `m`. For a corrected method `order` is
    k, so that order + p coefficients are used. `m` says which stationary point is meant.

    `verdict` is "matches" if the recipe gives the figure to one unit of its last digit, "differs"
    if it gives another number, and "no recipe" if none was found.

    `reconstruction` is empty if the recipe is the paper's text. Otherwise it names the departures,
    keys of `DEPARTURES`, which were chosen with the printed figure in view.
    """

    problem: str
    quantity: str
    method: str
    label: str
    printed: str
    order: int | None
    p: int | None
    m: float | None
    verdict: str
    reconstruction: tuple[str, ...] = ()

    def compute(self) -> float | None:
        """Run the recipe now. The result is nan if it is complex, and None without a recipe."""
        if self.order is None:
            return None
        problem, method = PROBLEMS[self.problem], METHODS[self.method]
        order = self.order + (self.p or 0)
        series, departures = problem.series, self.reconstruction
        options: dict[str, Any] = {} if self.p is None else {"p": self.p}
        options |= {name: True for name in ("peeled", "whole") if name in departures}
        if "first" in departures:
            options["start"] = "first"
        if "padded" in departures:
            series = Series([*series.coefficients[:order], 0], series.alpha, series.step)
        if "whole-flow" in departures:
            return _limit_of_whole_flow(series, order)
        if self.m is not None:
            fixed = "fixed-m" in departures
            options["m"] = self.m if fixed else self._stationary_power(order, self.m)
        if self.quantity == "exponent":
            return float(critical_exponent(series, order, method, **options))
        return method(series, order, beta=problem.beta, **options).amplitude

    def agrees_with(self, value: float | None) -> bool:
        """Whether a value is the printed one, to one unit of the last printed digit."""
        if value is None:
            return False
        if self.printed == "complex":
            return math.isnan(value)
        unit = 10.0 ** int(Decimal(self.printed).as_tuple().exponent)
        value = abs(value) if "unsigned" in self.reconstruction else value
        return abs(value - float(self.printed)) <= unit

    def _stationary_power(self, order: int, near: float) -> float:
        problem = PROBLEMS[self.problem]
        series, beta = problem.expand(order), problem.beta
        if self.quantity == "exponent":
            series, beta = exponent_series(series), 0
        powers = stationary_powers(series, beta=beta, base=_POWER_BASES[self.method])
        close = [m for m in powers if math.isclose(m, near, rel_tol=1e-3)]
        if not close:
            raise ApproximantError(f"no stationary point of {self.problem!r} lies at m = {near}")
        return close[0]


def _limit_of_whole_flow(series: Series, order: int) -> float:
    """Double renormalization of a finite limit, with no peeling but that inside the roots."""
    first, last = (iterated_root(series, k, beta=0) for k in (2, order))
    start, end, rate = first(0), first.amplitude, first.parameters["A"][0]

    def velocity(_: float, phi: Sequence[float]) -> float:
        share = (phi[0] - start) / (end - start)  # A x / (1 + A x), where `first` equals φ
        return last(share / (1 - share) / rate if share < 1 else math.inf) - phi[0]

    return float(scipy.integrate.solve_ivp(velocity, (0, 1), [end], rtol=1e-9).y[0, -1])


def published_figures(problem: str | None = None) -> tuple[PublishedFigure, ...]:
    """The paper's figures in its own order: all of them, or those of one problem.

    >>> row = published_figures("lieb-liniger")[-1]
    >>> row.printed, row.verdict, round(row.compute(), 5)
    ('3.2924', 'matches', 3.29235)
    """
    if problem is not None and not (isinstance(problem, str) and problem in PROBLEMS):
        raise ValueError(f"problem must be one of {', '.join(PROBLEMS)}; not {problem!r}")
    return tuple(row for row in _rows() if problem in (None, row.problem))


@cache
def _rows() -> tuple[PublishedFigure, ...]:
    def figure(row: dict[str, Any]) -> PublishedFigure:
        kinds = {"order": int, "p": int, "m": float}
        row |= {name: kind(row[name]) if row[name] else None for name, kind in kinds.items()}
        row["reconstruction"] = tuple(row["reconstruction"].split())
        return PublishedFigure(**row)

    text = files(__package__).joinpath("published.csv").read_text(encoding="utf-8")
    return tuple(map(figure, csv.DictReader(text.splitlines())))
