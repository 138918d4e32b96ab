"""Plain labelled lines."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..tables import Table, number
from .canvas import Canvas
from .chart import Chart, Curve, Limits, Mark, Panel, checked_limits, limits_around, real_or_nan
from .pictures import Picture
from .styles import assign_styles, style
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


def plot_lines(lines: Entries, *, alt: str, **axes: Any) -> Picture:
    """A still picture of a dict from labels to ``(x, y)`` pairs or to `Line` objects.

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
    lines = [line for sample in samples for line in _lines_in(sample).values()]
    xs, ys = [np.asarray(line.x) for line in lines], [line.y for line in lines]
    margin = 0.03 if any(line.markers or not line.joined for line in lines) else 0.0
    xlim = checked_limits(
        limits_around(xs, xscale, margin) if xlim is None else xlim, xscale, "xlim"
    )
    ylim = checked_limits(limits_around(ys, yscale) if ylim is None else ylim, yscale, "ylim")
    whole_x = any(x.size > 2 for x in xs) and all((x.round() == x).all() for x in xs)
    return Panel(xlabel, ylabel, xlim, ylim, xscale, yscale, title, whole_x=whole_x)


def lines_chart(panel: Panel, entries: Entries) -> Chart:
    """The lines on a panel, and the other entries as text."""
    lines = _lines_in(entries)
    styles = assign_styles({label: line.style for label, line in lines.items()})
    marks: list[Mark] = []
    for label, line in lines.items():
        marker = styles[label].marker if line.markers or not line.joined else ""
        shown = "" if label.startswith("_") else label
        marks.append(Curve(line.x, line.y, styles[label], shown, line.joined, marker))
    texts = {label: entry for label, entry in entries.items() if str(label) not in lines}
    tables = [entry for entry in texts.values() if isinstance(entry, Table)]
    if len(tables) > 1:
        raise ValueError("an explorer shows one table: join them")
    notes = [f"{k}: {number(entry)}" for k, entry in texts.items() if not isinstance(entry, Table)]
    return Chart([(panel, marks)], tables[0] if tables else None, notes)


def _lines_in(entries: Entries) -> dict[str, Line]:
    if not isinstance(entries, Mapping):
        raise ValueError("the lines must be a dict from labels to (x, y) pairs")
    lines = {}
    for label, entry in entries.items():
        if isinstance(entry, tuple) and len(entry) == 2:
            entry = Line(*entry)
        if isinstance(entry, Line):
            x, y = np.atleast_1d(real_or_nan(entry.x)), real_or_nan(entry.y)
            if x.ndim != 1 or y.shape not in ((), x.shape):
                raise ValueError(f"the line {label!r} needs an x and a y of the same length")
            if entry.style is not None:
                style(entry.style)  # Refuses a name that is not a style's.
            lines[str(label)] = replace(entry, x=x, y=np.broadcast_to(y, x.shape))
        elif isinstance(entry, Iterable) and not isinstance(entry, str):
            raise ValueError(f"{label!r} must be an (x, y) pair, a Line, a number or a string")
    return lines
