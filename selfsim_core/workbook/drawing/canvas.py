"""Charts to PNG, quickly: the axes and legends are drawn once, and only the marks again."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator
from numpy.typing import ArrayLike

from .chart import Area, Chart, Curve, Mark, Panel
from .pictures import DPI, add_legend, encode, figure_width
from .styles import DRAWING, PAPER, house_style

# The layout is in inches and fixed: solving it afresh would cost more than all the drawing.
HEIGHT, _LEFT, _RIGHT, _ABOVE, _BELOW = 4.0, 0.95, 0.26, 0.32, 0.63


class Canvas:
    """Draws charts that have the same panels as the first. Pyplot never hears of its figure."""

    def __init__(self, first: Chart) -> None:
        panels = [panel for panel, _ in first.panels]
        with house_style():
            self._agg = FigureCanvasAgg(Figure((figure_width(len(panels)), HEIGHT), DPI))
            self._axes = lay_out(self._agg.figure, panels)
            self._agg.draw()
        self._background = self._agg.copy_from_bbox(self._agg.figure.bbox)
        self._lines: dict[tuple[Axes, Curve], Line2D] = {}
        self._legend_height = len(_legend_pixels(legend_keys(first), len(panels)))

    def png(self, chart: Chart) -> bytes:
        """The picture. It is never shorter than the first, so that the page seldom jumps."""
        legend = _legend_pixels(legend_keys(chart), len(self._axes))
        padding = np.full((max(self._legend_height - len(legend), 0), *legend.shape[1:]), 255, "u1")
        with DRAWING:
            self._agg.restore_region(self._background)
            for axes, (_, marks) in zip(self._axes, chart.panels):
                for mark in sorted(marks, key=_layer):
                    self._draw(axes, mark)
            return encode(np.vstack([self._agg.buffer_rgba(), legend, padding]), quick=True)

    def _draw(self, axes: Axes, mark: Mark) -> None:
        if isinstance(mark, Area):
            axes.draw_artist(area := add_mark(axes, mark))
            area.remove()
            return
        look = replace(mark, x=(), y=(), label="")
        if (axes, look) not in self._lines:  # Making a line is slow, so those alike share one.
            self._lines[axes, look] = axes.add_line(_line(look))
        line = self._lines[axes, look]
        line.set_data(mark.x, _within_reach(mark.y, axes))
        axes.draw_artist(line)


def lay_out(figure: Figure, panels: Sequence[Panel]) -> list[Axes]:
    """Empty axes for the panels, side by side at the top of a figure."""
    width, height = figure.get_size_inches()
    share = width / len(panels)
    margins = {"left": _LEFT / width, "right": 1 - _RIGHT / width, "top": 1 - _ABOVE / height}
    margins["bottom"] = 1 - (HEIGHT - _BELOW) / height
    margins["wspace"] = (_LEFT + _RIGHT) / (share - _LEFT - _RIGHT)
    every = list(figure.subplots(1, len(panels), squeeze=False, gridspec_kw=margins)[0])
    for axes, panel in zip(every, panels):
        dress(axes, panel)
    return every


def dress(axes: Axes, panel: Panel) -> None:
    """Give empty axes a panel's scales, limits, labels and ticks."""
    axes.set(xscale=panel.xscale, yscale=panel.yscale, xlim=panel.xlim, ylim=panel.ylim)
    axes.set(xlabel=panel.xlabel, ylabel=panel.ylabel, title=panel.title)
    for axis, (low, high) in ((axes.xaxis, panel.xlim), (axes.yaxis, panel.ylim)):
        if axis.get_scale() == "log":
            is_short = high / low < 100
            axis.set_major_locator(LogLocator(subs=(1, 2, 5) if is_short else (1,), numticks=8))
            if low > 5e-4 and high < 5e3:
                axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
            if high / low < 4:
                axis.set_major_locator(MaxNLocator(6))
        elif axis.get_scale() == "linear":
            whole = panel.whole_x and axis is axes.xaxis
            axis.set_major_locator(
                MaxNLocator(12 if whole else 6, steps=[1, 2, 5, 10], integer=whole, min_n_ticks=1)
            )
    if panel.xticks:
        axes.set_xticks([at for at, _ in panel.xticks], [text for _, text in panel.xticks])
    axes.minorticks_off()
    if panel.percent_y:
        axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{100 * value:g}"))
    if panel.square:
        axes.set_aspect("equal")


def add_mark(axes: Axes, mark: Mark) -> Artist:
    """Put a mark on some axes."""
    if isinstance(mark, Curve):
        return axes.add_line(_line(replace(mark, y=_within_reach(mark.y, axes))))
    low, high = _within_reach(mark.low, axes), _within_reach(mark.high, axes)
    return axes.fill_between(
        mark.x, low, high, facecolor=mark.color, linewidth=0, zorder=_layer(mark)
    )


def _layer(mark: Mark) -> float:
    return mark.style.layer if isinstance(mark, Curve) else 0.5


def _within_reach(y: ArrayLike, axes: Axes) -> np.ndarray:
    """Rein in a runaway curve, which Agg would otherwise drop, or dash for miles off the page."""
    low, high = axes.get_ylim()
    if axes.get_yscale() == "log":
        reach = min(high / low, 1e30) ** 3
        return np.clip(y, low / reach, min(high * reach, 1e300))
    return np.clip(y, low - 20 * (high - low), high + 20 * (high - low))


def _line(curve: Curve) -> Line2D:
    keywords = curve.style.keywords()
    if not curve.line:
        keywords["linestyle"] = "none"
    return Line2D(
        curve.x,
        curve.y,
        marker=curve.marker or "none",
        markersize=curve.size,
        markeredgewidth=1.5 if curve.hollow or curve.marker in ("x", "+") else 0.5,
        markerfacecolor=PAPER if curve.hollow else curve.style.color,
        markeredgecolor=curve.style.color,
        solid_capstyle="butt",
        **keywords,
    )


def legend_keys(chart: Chart) -> tuple[Mark, ...]:
    """The first mark that bears each label, without its data."""
    keys: dict[str, Mark] = {}
    for mark in (mark for _, marks in chart.panels for mark in marks if mark.label):
        if isinstance(mark, Curve):
            keys.setdefault(mark.label, replace(mark, x=(), y=()))
        else:
            keys.setdefault(mark.label, replace(mark, x=(), low=(), high=()))
    return tuple(keys.values())


def legend_handles(keys: Sequence[Mark]) -> dict[str, Artist]:
    """What stands beside each label."""
    return {
        key.label: _line(key) if isinstance(key, Curve) else Patch(color=key.color, linewidth=0)
        for key in keys
    }


@lru_cache(maxsize=32)
def _legend_pixels(keys: tuple[Mark, ...], panels: int) -> np.ndarray:
    """The legend, as a strip to go under the axes, where it can cover nothing."""
    with house_style():
        agg = FigureCanvasAgg(Figure((figure_width(panels), 0.3 * len(keys) + 0.3), DPI))
        legend = add_legend(agg.figure, legend_handles(keys), "upper center")
        agg.draw()
    height = round(legend.get_window_extent().height) + 14 if legend else 0
    return np.asarray(agg.buffer_rgba())[:height].copy()
