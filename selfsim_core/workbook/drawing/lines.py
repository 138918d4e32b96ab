"""Plain labelled lines."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..tables import Table, number
from .canvas import Canvas
from .chart import Area, Chart, Curve, Limits, Mark, Panel, axis_limits, real_or_nan
from .pictures import Picture
from .styles import assign_styles, named_style
from .traces import Entries


@dataclass(frozen=True)
class Line:
    """A curve that needs more than its x and y: markers, no line, or the style of a method."""

    x: ArrayLike
    y: ArrayLike
    _: KW_ONLY
    markers: bool = False
    joined: bool = True
    style: str | None = None


@dataclass(frozen=True)
class Band:
    """The region between two curves, shaded in the colour of a style."""

    x: ArrayLike
    low: ArrayLike
    high: ArrayLike
    _: KW_ONLY
    style: str = "estimate"


def plot_lines(lines: Entries, *, alt: str, **axes: Any) -> Picture:
    """A still picture of a dict from labels to ``(x, y)`` pairs, `Line` or `Band` objects.

    The axes take `xlabel`, `ylabel`, `xscale`, `yscale`, `xlim`, `ylim` and `title`. A label that
    starts with a method's name, or with "exact" or "series", is drawn in that style. One that
    starts with an underscore stays out of the legend.

    >>> plot_lines({"terms": ([1, 2, 3], [1, 2, 6])}, ylabel="n!", alt="Factorials grow.")
    Picture: Factorials grow.
    """
    chart = lines_chart(lines_panel([lines], **axes), lines)
    return Picture(Canvas(chart).png(chart), alt)


def lines_panel(
    samples: Sequence[Entries],
    *,
    xlabel: str = "x",
    ylabel: str = "",
    xscale: str = "linear",
    yscale: str = "linear",
    xlim: Limits | None = None,
    ylim: Limits | None = None,
    title: str = "",
) -> Panel:
    """Axes that hold the lines of every sample."""
    marks = [mark for sample in samples for mark in _marks(sample).values()]
    curves = [mark for mark in marks if isinstance(mark, Curve)]
    edges = [y for mark in marks if isinstance(mark, Area) for y in (mark.low, mark.high)]
    xs, ys = [np.asarray(mark.x) for mark in marks], [*(curve.y for curve in curves), *edges]
    margin = 0.03 if any(curve.marker for curve in curves) else 0.0
    xlim = axis_limits(xlim, "xlim", xs, xscale, margin)
    ylim = axis_limits(ylim, "ylim", ys, yscale)
    whole_x = any(x.size > 2 for x in xs) and all((x.round() == x).all() for x in xs)
    return Panel(xlabel, ylabel, xlim, ylim, xscale, yscale, title, whole_x=whole_x)


def lines_chart(panel: Panel, entries: Entries) -> Chart:
    """The lines on a panel, and the other entries as text."""
    marks = _marks(entries)
    texts = {label: entry for label, entry in entries.items() if str(label) not in marks}
    tables = [entry for entry in texts.values() if isinstance(entry, Table)]
    if len(tables) > 1:
        raise ValueError("an explorer shows one table: join them")
    notes = [f"{k}: {number(entry)}" for k, entry in texts.items() if not isinstance(entry, Table)]
    return Chart([(panel, list(marks.values()))], tables[0] if tables else None, notes)


def _marks(entries: Entries) -> dict[str, Mark]:
    if not isinstance(entries, Mapping):
        raise ValueError("the lines must be a dict from labels to (x, y) pairs")
    entries = {
        str(label): Line(*entry) if isinstance(entry, tuple) and len(entry) == 2 else entry
        for label, entry in entries.items()
    }
    styles = assign_styles({k: line.style for k, line in entries.items() if isinstance(line, Line)})
    marks: dict[str, Mark] = {}
    for label, entry in entries.items():
        shown = "" if label.startswith("_") else label
        if isinstance(entry, Line):
            x, y = _aligned(label, entry.x, entry.y)
            marker = styles[label].marker if entry.markers or not entry.joined else ""
            marks[label] = Curve(x, y, styles[label], shown, entry.joined, marker)
        elif isinstance(entry, Band):
            x, low, high = _aligned(label, entry.x, entry.low, entry.high)
            marks[label] = Area(x, low, high, named_style(entry.style).wash, shown)
        elif isinstance(entry, Iterable) and not isinstance(entry, str):
            raise ValueError(f"{label!r} must be an (x, y) pair, a Line, a Band, a number or text")
    return marks


def _aligned(label: str, x: ArrayLike, *ys: ArrayLike) -> Sequence[np.ndarray]:
    x = np.atleast_1d(real_or_nan(x))
    if x.ndim != 1 or any(np.shape(y) not in ((), x.shape) for y in ys):
        raise ValueError(f"the line {label!r} needs an x and a y of the same length")
    return np.broadcast_arrays(x, *map(real_or_nan, ys))
