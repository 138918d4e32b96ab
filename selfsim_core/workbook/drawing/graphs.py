"""Panels with x along the bottom: the curves, their errors, their amplitudes, their slopes.

Each chooses its axes once, around the `guides`: curves that are known to be worth seeing.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from .chart import Area, Curve, Limits, Mark, Panel, axis_limits, limits_around
from .styles import INK, STYLES, Style
from .target import Target
from .traces import BAND_LABEL, Trace

Transform = Callable[[np.ndarray], np.ndarray]

_SINGULAR = Curve((), (), Style(INK), "singular here", line=False, marker="x", size=8)
_COMPLEX = Curve((), (), Style(INK, (0.25, 0.5), width=7), "complex here")


@dataclass(frozen=True)
class Graph:
    """A panel that shows `transform` of each curve, over some marks for what is known."""

    panel: Panel
    target: Target
    transform: Transform
    known: Sequence[Mark] = ()
    shows_bands: bool = True

    def draw(self, traces: Sequence[Trace]) -> tuple[list[Mark], list[str]]:
        """The marks, and no notes."""
        marks = list(self.known)
        with np.errstate(all="ignore"):
            for trace in traces:
                marks += [self._curve(trace), *self._band(trace)]
        troubled = [trace for trace in traces if self._breaks(trace) or trace.is_complex.any()]
        for row, trace in enumerate(troubled):
            marks += self._trouble(trace, self.panel.foot(row))
        return marks, []

    def _breaks(self, trace: Trace) -> list[float]:
        low, high = self.panel.xlim
        return [point for point in trace.singularities if low < point < high]

    def _curve(self, trace: Trace) -> Curve:
        x, y, breaks = self.target.x, self.transform(trace.y), self._breaks(trace)
        if self.panel.yscale == "log":
            # Follow a curve down and out of the panel as it changes sign, but no further.
            above = y >= 0
            y = np.where(above | np.roll(above, 1) | np.roll(above, -1), y, np.nan)
        where = np.searchsorted(x, breaks)
        x, y = np.insert(x, where, breaks), np.insert(y, where, np.nan)
        return Curve(x, y, trace.style, trace.label)

    def _band(self, trace: Trace) -> list[Mark]:
        """All that the panel would show for values within the band."""
        if trace.band is None or not self.shows_bands:
            return []
        values = list(trace.band)
        if self.target.exact is not None:  # The error is least there, and not at an edge.
            values.append(np.fmin(np.fmax(self.target.exact, values[0]), values[1]))
        shown = [self.transform(y) for y in values]
        low, high = np.min(shown, axis=0), np.max(shown, axis=0)
        return [Area(self.target.x, low, high, trace.style.wash, BAND_LABEL)]

    def _trouble(self, trace: Trace, foot: float) -> list[Mark]:
        """A cross under an upright line at each singularity, and hatching where it is complex."""
        marks: list[Mark] = []
        for point in self._breaks(trace):
            marks.append(self.panel.upright(point, Style(trace.style.color, width=0.7, layer=1.5)))
            marks += _SINGULAR.keyed([point], [foot], trace.style.color)
        if trace.is_complex.any():
            stretch = np.where(trace.is_complex, foot, np.nan)
            marks += _COMPLEX.keyed(self.target.x, stretch, trace.style.color)
        return marks


def curve_graph(
    target: Target, guides: list[np.ndarray], ylim: Limits | None, yscale: str | None
) -> Graph:
    """The curves themselves, turned over if they are negative and the scale is logarithmic."""
    x, y, label = target.x, target.exact, target.exact_label
    if y is None and target.amplitude is not None and target.exponent is not None:
        x, label = x[-len(x) // 3 :], f"{target.amplitude_label} B"
        y = target.amplitude * x**target.exponent
        guides = [*guides, y[-1:]]
    pool = np.concatenate(guides)
    pool = pool[np.isfinite(pool) & (pool != 0)] if np.isfinite(pool).any() else np.ones(1)
    sign = -1 if (pool < 0).all() else 1
    if yscale is None:
        is_wide = (sign * pool > 0).all() and abs(pool).max() > 12 * abs(pool).min()
        yscale = "log" if is_wide else "linear"
    sign = sign if yscale == "log" else 1
    ylim = axis_limits(ylim, "ylim", [sign * pool], yscale, 0.12 if yscale == "log" else 0.15)
    panel = _panel(target, "−" * (sign < 0) + target.function_label, ylim, yscale)
    known = [] if y is None else [Curve(x, sign * y, STYLES["exact"], label)]
    return Graph(panel, target, lambda y: sign * y, known)


def error_graph(target: Target, ylim: Limits | None) -> Graph:
    """How far each curve is from the exact one."""
    if (exact := target.exact) is None:
        raise ValueError('beside="error" needs an exact curve: pass exact=')
    panel = _panel(target, "relative error (%)", ylim or (1e-6, 3.0), "log")
    return Graph(replace(panel, percent_y=True), target, lambda y: np.abs(y / exact - 1))


def amplitude_graph(target: Target, guides: list[np.ndarray], ylim: Limits | None) -> Graph:
    """Each curve over x**β, which levels off at its amplitude."""
    beta = target.beta_for('beside="amplitude"')
    power = target.x**beta
    # At small x the ratio is far from B, often infinitely far: frame the end that levels off.
    ends = [end for y in guides if np.isfinite(end := y[-1] / power[-1])]
    if target.amplitude is None:
        around = np.multiply([0, 2], np.median(ends or [1.0]))
    else:
        around = np.multiply([0.5, 1.5], target.amplitude)
    ylim = ylim or limits_around([around, np.multiply(ends, 1.1)], "linear")
    panel = _panel(target, _amplitude_label(target, beta), ylim)
    name = f"{target.amplitude_label} B"
    return _levelling_graph(target, panel, lambda y: y / power, target.amplitude, name)


def slope_graph(target: Target, guides: list[np.ndarray], ylim: Limits | None) -> Graph:
    """Each curve's slope on logarithmic axes, which levels off at its exponent."""

    def slope(y: np.ndarray) -> np.ndarray:
        return np.gradient(np.log(np.abs(y)), np.log(target.x))

    beta = target.exponent
    ylim = ylim or limits_around([*map(slope, guides), [] if beta is None else beta], "linear", 0.3)
    panel = _panel(target, f"slope, d ln {target.symbol} / d ln {target.power_label()}", ylim)
    return replace(_levelling_graph(target, panel, slope, beta, "β"), shows_bands=False)


def _panel(target: Target, ylabel: str, ylim: Limits, yscale: str = "linear") -> Panel:
    return Panel(target.variable, ylabel, target.x_range, ylim, "log", yscale)


def _levelling_graph(
    target: Target, panel: Panel, transform: Transform, limit: float | None, name: str
) -> Graph:
    known = []
    if target.exact is not None:
        known.append(Curve(target.x, transform(target.exact), STYLES["exact"], target.exact_label))
    if limit is not None:
        known.append(panel.level(limit, STYLES["guide" if known else "exact"], name))
    return Graph(panel, target, transform, known)


def _amplitude_label(target: Target, beta: float) -> str:
    if beta < 0:
        return f"{target.power_label(-beta)} · {target.function_label}"
    return target.function_label + (f" / {target.power_label(beta)}" if beta else "")
