"""What `extrapolate` returns."""

import html
import math
import textwrap
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import notation
from ..approximant import Approximant
from ..series import real_points
from .ensemble.band import Band

UNKNOWN = (math.nan, math.nan)
CANDIDATE = np.dtype(
    [(name, float) for name in ("amplitude", "weight", "u", "b", "omega", "A")]
    + [("implicit", bool), ("polynomial", bool), ("reciprocal", bool), ("p", float)]
)


@dataclass(frozen=True, repr=False, eq=False)
class Estimate:
    """The law f → amplitude · x**exponent, how far to trust it, and a curve for every x ≥ 0.

    Attributes:
        amplitude, exponent: nan if there is no estimate; `defect` then says why.
        interval, exponent_interval: the 90 % intervals, as (low, high).
        order: how many coefficients after the leading one were used.
        curve: the approximant that a call evaluates, or None.
        defect: None, or a sentence on why there is no estimate.
        warnings: sentences on why the estimate deserves less trust than usual.
        steps: sentences on what was used and what was set aside.
        candidates: a record array of the approximants: their amplitude and weight, the Borel
            transform (u, b) or Lagrange's (p), the map (omega, A, implicit), and whether the form
            is a polynomial or its reciprocal.
        edges: what `band` evaluates, or the relative rounding of an exact formula.
    """

    order: int
    amplitude: float = math.nan
    exponent: float = math.nan
    interval: tuple[float, float] = UNKNOWN
    exponent_interval: tuple[float, float] = UNKNOWN
    curve: Approximant | None = None
    defect: str | None = None
    warnings: tuple[str, ...] = ()
    steps: tuple[str, ...] = ()
    candidates: np.recarray = field(default_factory=lambda: np.recarray(0, CANDIDATE))
    edges: Band | float = math.nan

    def __call__(self, x: ArrayLike) -> Any:
        """The curve at x, a number or an array. It keeps the series and tends to the law."""
        if self.curve is not None:
            return self.curve(x)
        points = real_points(x)
        return np.full(points.shape, math.nan) if points.ndim else math.nan

    @np.errstate(all="ignore")
    def band(self, x: ArrayLike) -> tuple[Any, Any]:
        """The low and high ends of the 90 % interval for f(x), at a number or an array.

        It closes at x = 0, unless the leading coefficient has an error, and at large x it tends to
        the amplitude's interval times x**exponent. Where the curve is nan, so is the band.
        """
        points = real_points(x)
        if self.curve is not None and isinstance(self.edges, Band):
            flat, step = points.ravel(), float(self.curve.series.step)
            factors = self.edges(step * np.log(abs(flat)), np.sign(flat) ** step < 0)
        else:
            factors = 1 + np.array([[-1], [1]]) * self.edges
        low, high = np.sort(factors * np.ravel(self(points)), axis=0).reshape(2, *points.shape)
        return (low, high) if points.ndim else (float(low), float(high))

    @property
    def account(self) -> str:
        """The estimate, the warnings and the steps, as plain text."""
        notes = (textwrap.fill(note, 92, subsequent_indent="  ") for note in self._notes("- "))
        return "\n".join([textwrap.fill(self._headline(), 92), *notes])

    def _headline(self) -> str:
        if self.defect:
            return f"No estimate. {self.defect}"
        low, high = self.exponent_interval
        exponent = notation.exponent_text(self.exponent)
        if high - low > 1e-6:
            exponent = with_interval(self.exponent, low, high)
        return f"B = {with_interval(self.amplitude, *self.interval)}, beta = {exponent}"

    def _notes(self, bullet: str) -> list[str]:
        return [bullet + note for note in (*(f"Warning: {w}" for w in self.warnings), *self.steps)]

    def __repr__(self) -> str:
        return self.account

    def _repr_html_(self) -> str:
        items = "".join(f"<li>{html.escape(note)}</li>" for note in self._notes(""))
        return f"<p><b>{html.escape(self._headline())}</b></p><ul>{items}</ul>"


def with_interval(value: float, low: float, high: float, name: str = "interval") -> str:
    """To as many digits as it takes to tell the ends apart."""
    spread = min((high - low) / abs(value), 1) if value and math.isfinite(value) else 1
    if not spread > 1e-6:
        return f"{value:.7g}"
    digits = max(3, 2 - math.floor(math.log10(spread)))
    middle, start, end = (f"{number:#.{digits}g}".rstrip(".") for number in (value, low, high))
    return f"{middle} (90 % {name} {start} to {end})"
