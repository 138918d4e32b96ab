"""What a picture holds, as plain data: fixed panels, and the marks that move on them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ..tables import Table
from .styles import Style

Limits = tuple[float, float]


@dataclass(frozen=True)
class Curve:
    """A line, a set of points, or both. It enters the legend if it has a label."""

    x: ArrayLike
    y: ArrayLike
    style: Style
    label: str = ""
    line: bool = True
    marker: str = ""
    size: float = 6.5
    hollow: bool = False

    def keyed(self, x: ArrayLike, y: ArrayLike, color: str) -> list["Curve"]:
        """This neutral symbol as a key for the legend, and a copy of it in one curve's colour."""
        return [self, replace(self, x=x, y=y, style=replace(self.style, color=color), label="")]


@dataclass(frozen=True)
class Area:
    """The region between two curves, shaded. A nan leaves a gap."""

    x: ArrayLike
    low: ArrayLike
    high: ArrayLike
    color: str
    label: str = ""


Mark = Curve | Area


@dataclass(frozen=True)
class Panel:
    """A pair of axes."""

    xlabel: str
    ylabel: str
    xlim: Limits
    ylim: Limits
    xscale: str = "linear"
    yscale: str = "linear"
    title: str = ""
    xticks: tuple[tuple[float, str], ...] = ()
    whole_x: bool = False
    percent_y: bool = False
    square: bool = False

    def level(self, y: float, style: Style, label: str = "") -> Curve:
        """A horizontal line across the panel."""
        return Curve(self.xlim, (y, y), style, label)

    def upright(self, x: float, style: Style) -> Curve:
        """A vertical line across the panel."""
        return Curve((x, x), self.ylim, style)

    def foot(self, row: int) -> float:
        """The y of one of the rows along the lower edge, which are for marks of trouble."""
        (low, high), share = self.ylim, 0.03 + 0.04 * row
        return low * (high / low) ** share if self.yscale == "log" else low + share * (high - low)


@dataclass(frozen=True)
class Chart:
    """One picture, with the numbers and the sentences that stand under it."""

    panels: Sequence[tuple[Panel, Sequence[Mark]]]
    numbers: Table | None = None
    notes: Sequence[str] = ()


def limits_around(values: Iterable[ArrayLike], scale: str, margin: float = 0.06) -> Limits:
    """Axis limits that hold every value that the scale can show.

    >>> limits_around([[0, 10], [float("nan")]], "linear", margin=0.1)
    (-1.0, 11.0)
    """
    pool = np.concatenate([np.empty(0), *(np.ravel(np.asarray(v, dtype=float)) for v in values)])
    pool = pool[np.abs(pool) < 1e200]
    if scale == "log":
        pool = np.log10(pool[pool > 1e-200])
    low, high = (float(pool.min()), float(pool.max())) if pool.size else (0.0, 1.0)
    size = max(abs(low), abs(high))
    pad = margin * (high - low) if high - low > 1e-6 * size else 0.2 * size or 1.0
    low, high = low - pad, high + pad
    return (10**low, 10**high) if scale == "log" else (low, high)


def checked_limits(limits: ArrayLike, scale: str, name: str) -> Limits:
    """A caller's own limits, as a pair of floats that the scale can show."""
    pair = np.asarray(limits, dtype=float)
    if pair.shape != (2,) or not np.isfinite(pair).all() or pair[0] >= pair[1]:
        raise ValueError(f"{name} must be two finite numbers, the smaller first")
    if scale == "log" and pair[0] <= 0:
        raise ValueError(f"{name} must be positive on a logarithmic axis")
    return float(pair[0]), float(pair[1])


def axis_limits(
    own: Limits | None, name: str, values: Iterable[ArrayLike], scale: str, margin: float = 0.06
) -> Limits:
    """The limits that a caller gave as `name`, or else limits around some values."""
    return limits_around(values, scale, margin) if own is None else checked_limits(own, scale, name)


def real_or_nan(values: object) -> np.ndarray:
    """Floats, with nan in place of any number that has an imaginary part."""
    numbers = np.asarray(values, dtype=complex)
    return np.where(np.abs(numbers.imag) <= 1e-12 * np.abs(numbers.real), numbers.real, np.nan)
