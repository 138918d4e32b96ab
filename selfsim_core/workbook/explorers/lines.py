"""Plain labelled lines, on sliders or in a still picture."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ... import ApproximantError
from ..drawing.canvas import Canvas
from ..drawing.chart import Curve, Limits, Mark, Panel, Scene, checked_limits, limits_around
from ..drawing.pictures import Picture
from ..drawing.styles import STYLES, assign_styles, style
from ..drawing.target import real_or_nan
from ..tables import Table, number
from .explorer import Explorer
from .slider import sample_settings, split_sliders


@dataclass(frozen=True)
class Line:
    """A curve that needs more than its x and y: markers, no line, or the style of a method."""

    x: ArrayLike
    y: ArrayLike
    _: KW_ONLY
    markers: bool = False
    joined: bool = True
    style: str | None = None


def plot_lines(lines: Mapping[str, Any], *, alt: str, **axes: Any) -> Picture:
    """A still picture of a dict from labels to ``(x, y)`` pairs or to `Line` objects.

    The axes take `xlabel`, `ylabel`, `xscale`, `yscale`, `xlim`, `ylim` and `title`. A label that
    starts with a method's name, or with "exact" or "series", is drawn in that style. One that
    starts with an underscore stays out of the legend.

    >>> plot_lines({"terms": ([1, 2, 3], [1, 2, 6])}, ylabel="n!", alt="Factorials grow.")
    Picture: Factorials grow.
    """
    return Picture(Canvas().png(_scene(_panel([lines], **axes), lines)), alt)


def explore_lines(build: Callable[..., Mapping[str, Any]], *, alt: str, **options: Any) -> Explorer:
    """`plot_lines` on sliders. Each keyword whose value is a `Slider` goes to `build`.

    A number, a string or a `table` in the dict that `build` returns is shown under the picture.
    Limits that are not given are chosen once, from the ends and the start of each slider.

    >>> from selfsim_core.workbook import Slider
    >>> x = np.linspace(0, 2, 50)
    >>> explore_lines(lambda n: {"power": (x, x**n), "at 2": 2**n}, n=Slider(3, 5), alt="Powers.")
    n = 3
    at 2: 8
    """
    sliders = split_sliders(options)

    def lines(**values: Any) -> Mapping[str, Any]:
        try:
            return build(**values)
        except ApproximantError as refusal:
            return {"no approximant": str(refusal)}

    samples = [lines(**{name: slider.value for name, slider in sliders.items()})]
    if options.get("xlim") is None or options.get("ylim") is None:
        samples += sample_settings(lines, sliders)
    panel = _panel(samples, **options)
    return Explorer(lambda **values: _scene(panel, lines(**values)), sliders, alt)


def _drawable(entries: Mapping[str, Any]) -> dict[str, Line]:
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
            lines[str(label)] = replace(entry, x=x, y=np.broadcast_to(y, x.shape))
        elif isinstance(entry, Iterable) and not isinstance(entry, str):
            raise ValueError(f"{label!r} must be an (x, y) pair, a Line, a number or a string")
    return lines


def _panel(
    samples: Sequence[Mapping[str, Any]],
    *,
    xlabel: str = "x",
    ylabel: str = "",
    xscale: str = "linear",
    yscale: str = "linear",
    xlim: Limits | None = None,
    ylim: Limits | None = None,
    title: str = "",
) -> Panel:
    lines = [line for sample in samples for line in _drawable(sample).values()]
    xs, ys = [line.x for line in lines], [line.y for line in lines]
    margin = 0.03 if any(line.markers or not line.joined for line in lines) else 0.0
    return Panel(
        xlabel,
        ylabel,
        checked_limits(limits_around(xs, xscale, margin) if xlim is None else xlim, xscale, "xlim"),
        checked_limits(limits_around(ys, yscale) if ylim is None else ylim, yscale, "ylim"),
        xscale,
        yscale,
        title,
        whole_x=any(np.size(x) > 2 for x in xs)
        and all(np.all(np.asarray(x).round() == x) for x in xs),
    )


def _scene(panel: Panel, entries: Mapping[str, Any]) -> Scene:
    lines = _drawable(entries)
    for line in lines.values():
        if line.style is not None and line.style not in STYLES:
            style(line.style)  # Raises, with the list of styles.
    styles = assign_styles({label: line.style for label, line in lines.items()})
    marks: list[Mark] = []
    for label, line in lines.items():
        marker = styles[label].marker if line.markers or not line.joined else ""
        shown = "" if label.startswith("_") else label
        marks.append(Curve(line.x, line.y, styles[label], shown, line.joined, marker))
    texts = {label: entry for label, entry in entries.items() if str(label) not in lines}
    numbers = [entry for entry in texts.values() if isinstance(entry, Table)]
    if len(numbers) > 1:
        raise ValueError("an explorer shows one table: join them")
    notes = [f"{k}: {number(entry)}" for k, entry in texts.items() if not isinstance(entry, Table)]
    return Scene({"main": (panel, marks)}, numbers[0] if numbers else None, notes)
