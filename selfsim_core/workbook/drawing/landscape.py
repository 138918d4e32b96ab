"""The amplitude of the power transform against the power m."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from ... import POWER_RANGE
from ...methods.power_control import Landscape
from .chart import Area, Curve, Limits, Mark, Panel, checked_limits, limits_around
from .styles import INK, SAND, STYLES, Style
from .target import Target

_RING = Style(INK, layer=3.0)
_CURSOR = Style(INK, width=1.0, layer=4.0)


def powers_across(signs: Sequence[int], count: int) -> np.ndarray:
    """So many powers of each sign, from end to end of the range that is searched."""
    return np.sort(np.outer(signs, np.geomspace(*POWER_RANGE, count)).ravel())


def landscape_panel(
    target: Target, signs: Sequence[int], landscape: Landscape, limits: Limits | None
) -> Panel:
    """Axes that hold the stationary points, the known amplitude and the bulk of B(m)."""
    if limits is None:
        # The scan crowds around poles and edges, which must not weigh more for that.
        evenly = np.searchsorted(landscape.powers, powers_across(signs, 700))
        sample = landscape.amplitudes.take(evenly, mode="clip")
        real = sample[np.isfinite(sample)]
        anchors = [*landscape.stationary.values(), *filter(None, [target.amplitude])]
        middle = target.amplitude or float(np.median(anchors or (real if real.size else [1.0])))
        bulk: ArrayLike = np.quantile(real, [0.15, 0.85]) if real.size else []
        nearby = np.clip(bulk, middle - 0.4 * abs(middle), middle + 0.4 * abs(middle))
        anchors = [value for value in anchors if abs(value - middle) < 3 * abs(middle)]
        limits = limits_around([anchors, nearby, [0.97 * middle, 1.03 * middle]], "linear", 0.2)
    sizes = (0.1, 1, 10) if len(signs) == 2 else (0.03, 0.1, 0.3, 1, 3, 10, 30)
    marked = [sign * size for sign in signs for size in sizes]
    ticks = tuple((float(_place(m)), f"{m:g}".replace("-", "−")) for m in marked)
    left, *_, right = _place(powers_across(signs, 2))
    ylim = checked_limits(limits, "linear", "amplitude_range")
    return Panel("power m", "amplitude B(m)", (left - 0.04, right + 0.04), ylim, xticks=ticks)


def landscape_marks(
    panel: Panel, target: Target, landscape: Landscape, style: Style, cursor: tuple[float, float]
) -> list[Mark]:
    """B(m), its stationary points, the stretches where it is not real, and a cursor at (m, B)."""
    x, y = _place(landscape.powers), landscape.amplitudes
    low, high = panel.ylim
    marks: list[Mark] = []
    if target.amplitude is not None:
        known = STYLES["exact" if target.exact is None else "guide"]
        marks.append(panel.level(target.amplitude, known, f"{target.amplitude_label} B"))
    is_jump = np.abs(np.diff(np.clip(y, low, high))) > 0.6 * (high - low)
    breaks = 1 + np.flatnonzero(is_jump | (x[:-1] * x[1:] < 0))
    solid = replace(style, dashes=())  # Dashes would hide the narrow features.
    marks.append(Curve(np.insert(x, breaks, np.nan), np.insert(y, breaks, np.nan), solid, "B(m)"))
    where, heights = _place(list(landscape.stationary)), list(landscape.stationary.values())
    marks.append(Curve(where, heights, _RING, "stationary", False, "o", size=9, hollow=True))
    edges = np.flatnonzero(np.diff(np.isnan(y), prepend=False, append=False)).reshape(-1, 2)
    # A lone nan is a pole that the scan has hit.
    stretches = [(x[start], x[stop - 1], np.nan) for start, stop in edges if stop - start > 1]
    marks.append(Area(np.ravel(stretches), low, high, SAND, "not real"))
    at = float(_place(cursor[0]))
    dot = Curve([at], [cursor[1]], _CURSOR, line=False, marker="o", size=5)
    return [*marks, panel.upright(at, _CURSOR), dot]


def _place(m: ArrayLike) -> np.ndarray:
    """Where a power stands on the axis: logarithmic in its size, on either side of a gap at 0."""
    return np.sign(m) * np.log10(np.abs(m) / (0.8 * POWER_RANGE[0]))
