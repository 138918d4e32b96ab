"""The amplitude or the exponent that a method gives, against the order."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ... import Approximant
from .chart import Area, Curve, Limits, Mark, Panel, axis_limits, limits_around
from .styles import GREY, INK, STYLES, Style
from .traces import BAND_LABEL

_SINGULAR = Curve((), (), Style(GREY), "singular", line=False, marker="o", hollow=True)
_COMPLEX = Curve((), (), Style(INK), "complex", line=False, marker="x", size=7)


class Track:
    """One method's results: the approximant, estimate, number or exception at each order.

    Each array has a row for each order, and `band` has two columns.
    """

    def __init__(
        self, label: str, orders: np.ndarray, results: Sequence[object], quantity: str, style: Style
    ) -> None:
        self.label, self.orders, self.style = label, orders, replace(style, width=1.5)
        found = [math.nan if isinstance(r, Exception) else getattr(r, quantity, r) for r in results]
        self.values, interval = np.array(found, dtype=float), "interval"
        if quantity == "exponent":
            self.values, interval = self.values.round(10), "exponent_interval"
        self.band = np.array([getattr(r, interval, (math.nan, math.nan)) for r in results])
        has_defect = [bool(getattr(r, "defect", None)) for r in results]
        is_power_law = [isinstance(r, Approximant) and math.isfinite(r.exponent) for r in results]
        self.is_singular = np.isfinite(self.values) & has_defect
        self.is_complex = np.isnan(self.values) & is_power_law

    def points(self, y: np.ndarray, shown: np.ndarray) -> list[Curve]:
        """Joined points, hollow where the approximant has a singularity on the way."""
        x, style, hollow = self.orders, self.style, shown & self.is_singular
        return [
            Curve(x[shown], y[shown], style, self.label, marker=style.marker),
            Curve(x[hollow], y[hollow], style, line=False, marker=style.marker, hollow=True),
        ]


def track_panels(
    name: str, orders: np.ndarray, tracks: Sequence[Track], truth: float | None, ylim: Limits | None
) -> list[Panel]:
    """Axes for the values, and for their errors if the truth is known."""
    values = np.ravel([track.values for track in tracks])
    values = values[np.isfinite(values)]
    # One wild value must not flatten all the rest.
    low, high = np.quantile(values, [0.2, 0.8]) if values.size else (0.0, 0.0)
    reach = 2.5 * (high - low) or 0.5 * abs(high)
    usual = values[(values >= low - reach) & (values <= high + reach)]
    held = [usual, *(track.band[-1] for track in tracks), [] if truth is None else [truth]]
    ylim = axis_limits(ylim, "ylim", held, "linear", 0.08)
    panel = Panel("order", name, (orders[0] - 0.4, orders[-1] + 0.4), ylim, whole_x=True)
    if not truth:
        return [panel]
    limits = limits_around([np.clip(np.abs(values / truth - 1), 1e-6, 10)], "log", 0.08)
    error = replace(panel, ylabel="relative error (%)", ylim=limits, yscale="log", percent_y=True)
    return [panel, error]


def track_marks(
    panels: Sequence[Panel], tracks: Sequence[Track], order: int, truth: float | None, name: str
) -> tuple[list[Mark], list[Mark]]:
    """The values and the errors up to an order, with a cross at the foot for a complex value."""
    marks: list[Mark] = [] if truth is None else [panels[0].level(truth, STYLES["exact"], name)]
    errors: list[Mark] = []
    for track in tracks:
        shown = track.orders <= order
        marks += track.points(track.values, shown)
        if np.isfinite(track.band).any():
            low, high = track.band[shown].T
            marks.append(Area(track.orders[shown], low, high, track.style.wash, BAND_LABEL))
        if truth:
            error = np.maximum(np.abs(track.values / truth - 1), panels[1].ylim[0] * 1.3)
            errors += track.points(error, shown)
    if any(track.is_singular.any() for track in tracks):
        marks.append(_SINGULAR)
    for row, track in enumerate(track for track in tracks if track.is_complex.any()):
        where = track.orders[track.is_complex & (track.orders <= order)]
        foot = np.full(where.shape, panels[0].foot(row))
        marks += _COMPLEX.keyed(where, foot, track.style.color)
    return marks, errors
