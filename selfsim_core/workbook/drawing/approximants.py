"""Approximants against the exact curve: the picture that most explorers share."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from ... import METHODS, Series
from ...problems import Problem
from .canvas import Canvas
from .chart import Chart, Limits, checked_limits
from .graphs import Graph, amplitude_graph, curve_graph, error_graph, slope_graph
from .pictures import Picture
from .plane import Plane
from .styles import Style
from .target import Function, Target
from .traces import Entries, limits_table, notes_on, traces_of

_BESIDE = {
    "error": "the relative error",
    "amplitude": "the same divided by the large-x power",
    "exponent": "the slope on logarithmic axes",
    "poles": "the singular points in the complex plane",
    "nodes": "the nodes in the complex plane",
}


@dataclass(frozen=True)
class Layout:
    """A caller's wishes for the axes."""

    beside: str | None = "auto"
    ylim: Limits | None = None
    yscale: str | None = None
    beside_ylim: Limits | None = None

    def needs_samples(self, target: Target) -> bool:
        """With no exact curve to frame, or with a plane to fill, one position says too little."""
        return target.exact is None or self.beside in ("poles", "nodes")


def read_options(problem: Problem | Series, options: dict[str, Any]) -> tuple[Target, Layout]:
    """Sort a call's keywords into what is known of the function, and how to draw it."""
    wishes = {f.name: options.pop(f.name) for f in fields(Layout) if f.name in options}
    return Target(problem, **options), Layout(**wishes)


class ApproximantPanels:
    """One or two panels, whose axes are chosen from some samples and then held fixed."""

    def __init__(self, target: Target, layout: Layout, samples: Sequence[Entries]) -> None:
        self._target = target
        beside = _usual_beside(target) if layout.beside == "auto" else layout.beside
        if beside is not None and beside not in _BESIDE:
            raise ValueError(f"beside must be None or one of {', '.join(_BESIDE)}")
        self.description = f" Beside it, {_BESIDE[beside]}." if beside else ""
        if (ylim := layout.beside_ylim) is not None:
            ylim = checked_limits(ylim, "log" if beside == "error" else "linear", "beside_ylim")
        functions = [f for entries in samples for f in entries.values() if callable(f)]
        with np.errstate(all="ignore"):
            guides = _guides(target, functions)
            curves = curve_graph(target, guides, layout.ylim, layout.yscale)
            self._parts: list[Graph | Plane] = [curves]
            if beside == "error":
                self._parts.append(error_graph(target, ylim))
            elif beside == "amplitude":
                self._parts.append(amplitude_graph(target, guides, ylim))
            elif beside == "exponent":
                self._parts.append(slope_graph(target, guides, ylim))
            elif beside:
                self._parts.append(Plane(target, functions, ylim, as_nodes=beside == "nodes"))

    def chart(self, entries: Entries, styles: Mapping[str, Style] | None = None) -> Chart:
        """The picture of some labelled approximants, series or plain functions, with numbers."""
        traces = traces_of(entries, self._target, styles)
        panels, notes = [], notes_on(entries)
        for part in self._parts:
            marks, remarks = part.draw(traces)
            panels.append((part.panel, marks))
            notes += remarks
        return Chart(panels, limits_table(traces, self._target), notes)


def plot_approximants(
    problem: Problem | Series, curves: Function | Entries, *, alt: str = "", **options: Any
) -> Picture:
    """A still picture of one approximant, or a dict of labelled ones, against the exact curve.

    `beta`, `amplitude`, `exact`, `exact_label`, `x_range`, `variable`, `symbol` and
    `singularities` say what is known of a bare series. `beside` chooses the second panel: "error",
    "amplitude", "exponent", "poles", "nodes" or None. `ylim`, `yscale` and `beside_ylim` overrule
    the choice of axes.

    >>> s = Series([1, 1])
    >>> plot_approximants(s, {"series": s}, exact=lambda x: (1 + 2 * x) ** 0.5, beside=None)
    Picture: Your series: series, against x.
    """
    target, layout = read_options(problem, options)
    entries = labelled(curves)
    panels = ApproximantPanels(target, layout, [entries])
    chart = panels.chart(entries)
    usual = f"{target.title}: {', '.join(entries)}, against {target.variable}."
    return Picture(Canvas(chart).png(chart), alt or usual + panels.description)


def labelled(result: object) -> Entries:
    """A dict as it is, and a lone approximant under the name of its method."""
    if isinstance(result, Mapping):
        return {str(label): entry for label, entry in result.items()}
    if not callable(result):
        raise ValueError(f"expected an approximant or a dict of them, not {type(result).__name__}")
    name = "series" if isinstance(result, Series) else getattr(result, "method", "approximant")
    return {METHODS[name].label if name in METHODS else name: result}


def _usual_beside(target: Target) -> str | None:
    if target.exact is not None:
        return "error"
    if target.beta == 0 == target.series.alpha:
        return None  # The curve itself levels off at B.
    return "exponent" if target.beta is None else "amplitude"


def _guides(target: Target, functions: Sequence[Function]) -> list[np.ndarray]:
    """Curves that the axes must hold: the exact one, and those that do not stray far."""
    sound = [f for f in functions if not isinstance(f, Series) and not getattr(f, "defect", None)]
    tame = [y for y in map(target.on_grid, sound) if np.isfinite(y).any()]
    reference = target.exact
    if reference is None or not np.isfinite(reference).any():
        leading = target.on_grid(target.series.truncated(0))
        tame = [y for y in tame if (y / leading > 0).all()] or tame
        gamma = 0 if target.exponent is None else target.exponent - float(target.series.alpha)
        bent = leading * (1 + target.x / (100 * target.x[0])) ** gamma
        reference = np.median(tame, axis=0) if tame else bent
    return [reference, *(y for y in tame if (np.abs(np.log(y / reference)) < 0.7).all())]
