"""The amplitude or the exponent that a method gives, against the order."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ... import Approximant
from .chart import (
    Area,
    Curve,
    Limits,
    Mark,
    Panel,
    above_foot,
    checked_limits,
    keyed,
    level,
    limits_around,
)
from .styles import GREY, INK, STYLES, Style
from .traces import BAND_LABEL

_SINGULAR = Curve((), (), Style(GREY), "singular", line=False, marker="o", hollow=True)
_COMPLEX = Curve((), (), Style(INK), "complex", line=False, marker="x", size=7)


@dataclass(frozen=True)
class Track:
    """One method's results. Each array has a row for each order; `band` has two columns."""

    label: str
    style: Style
    orders: np.ndarray
    values: np.ndarray
    band: np.ndarray
    is_singular: np.ndarray
    is_complex: np.ndarray


def track_of(
    label: str, orders: np.ndarray, results: Sequence[Any], quantity: str, style: Style
) -> Track:
    """From the approximant, estimate, number or exception that came at each order."""
    found = [math.nan if isinstance(r, Exception) else getattr(r, quantity, r) for r in results]
    values, interval = np.array(found, dtype=float), "interval"
    if quantity == "exponent":
        values, interval = values.round(10), "exponent_interval"
    band = np.array([getattr(r, interval, (math.nan, math.nan)) for r in results])
    has_defect = np.array([bool(getattr(r, "defect", None)) for r in results])
    is_power_law = np.array(
        [isinstance(r, Approximant) and math.isfinite(r.exponent) for r in results]
    )
    is_singular, is_complex = has_defect & np.isfinite(values), is_power_law & np.isnan(values)
    return Track(label, replace(style, width=1.5), orders, values, band, is_singular, is_complex)


def track_panels(
    name: str, orders: np.ndarray, tracks: Sequence[Track], truth: float | None, ylim: Limits | None
) -> list[Panel]:
    """Axes for the values, and for their errors if the truth is known."""
    values = np.ravel([track.values for track in tracks])
    values = values[np.isfinite(values)]
    if ylim is None:
        # One wild value must not flatten all the rest.
        low, high = np.quantile(values, [0.2, 0.8]) if values.size else (0.0, 0.0)
        reach = 2.5 * (high - low) or 0.5 * abs(high)
        usual = values[(values >= low - reach) & (values <= high + reach)]
        last_bands = [track.band[-1] for track in tracks]
        ylim = limits_around([usual, *last_bands, [] if truth is None else [truth]], "linear", 0.08)
    xlim = (orders[0] - 0.4, orders[-1] + 0.4)
    panel = Panel("order", name, xlim, checked_limits(ylim, "linear", "ylim"), whole_x=True)
    if not truth:
        return [panel]
    limits = limits_around([np.clip(np.abs(values / truth - 1), 1e-6, 10)], "log", 0.08)
    error = replace(panel, ylabel="relative error (%)", ylim=limits, yscale="log", percent_y=True)
    return [panel, error]


def track_marks(
    panels: Sequence[Panel], tracks: Sequence[Track], order: int, truth: float | None, name: str
) -> tuple[list[Mark], list[Mark]]:
    """The values and the errors up to an order, with a cross at the foot for a complex value."""
    marks: list[Mark] = [] if truth is None else [level(panels[0], truth, STYLES["exact"], name)]
    errors: list[Mark] = []
    for track in tracks:
        shown = track.orders <= order
        marks += _points(track, track.values, shown)
        if np.isfinite(track.band).any():
            low, high = track.band[shown].T
            marks.append(Area(track.orders[shown], low, high, track.style.wash, BAND_LABEL))
        if truth:
            error = np.maximum(np.abs(track.values / truth - 1), panels[1].ylim[0] * 1.3)
            errors += _points(track, error, shown)
    if any(track.is_singular.any() for track in tracks):
        marks.append(_SINGULAR)
    for row, track in enumerate(track for track in tracks if track.is_complex.any()):
        where = track.orders[track.is_complex & (track.orders <= order)]
        foot = np.full(where.shape, above_foot(panels[0], 0.03 + 0.04 * row))
        marks += keyed(_COMPLEX, where, foot, track.style.color)
    return marks, errors


def _points(track: Track, y: np.ndarray, shown: np.ndarray) -> list[Mark]:
    """Joined points, hollow where the approximant has a singularity on the way."""
    curve = Curve(
        track.orders[shown], y[shown], track.style, track.label, marker=track.style.marker
    )
    hollow = shown & track.is_singular
    return [
        curve,
        replace(curve, x=track.orders[hollow], y=y[hollow], label="", line=False, hollow=True),
    ]
