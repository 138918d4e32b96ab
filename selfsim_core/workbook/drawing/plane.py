"""Branch points, poles and zeros in the complex plane."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from .chart import Curve, Limits, Mark, Panel, level, upright
from .styles import GREY, INK, Style
from .target import Target
from .traces import Trace

_AXIS = Style(GREY, width=0.8, layer=1.0)
_POSITIVE_AXIS = Style("#f0d9b5", width=6, layer=0.9)


class Plane:
    """A square that holds most of the points of some approximants.

    It is the plane of x**step, or with `as_nodes` that of the nodes A = −1/x**step.
    """

    def __init__(
        self, target: Target, samples: Iterable[object], ylim: Limits | None, as_nodes: bool
    ) -> None:
        self._as_nodes = as_nodes
        points = [z for f in samples for where in self._points(f).values() for z in where]
        sizes = np.abs(points or [1.0])
        radius = ylim[1] if ylim else 1.2 * float(min(sizes.max(), 4 * np.median(sizes))) or 1.0
        step = target.series.step
        variable = target.variable + (f"$^{{{step}}}$" if step != 1 else "")
        name, limits = "A" if as_nodes else variable, (-radius, radius)
        title = f"Nodes, A = −1/{variable}" if as_nodes else "The complex plane"
        self.panel = Panel(f"Re {name}", f"Im {name}", limits, limits, title=title, square=True)
        self._known = [
            Curve((0, -radius if as_nodes else radius), (0, 0), _POSITIVE_AXIS, "physical axis"),
            level(self.panel, 0, _AXIS),
            upright(self.panel, 0, _AXIS),
        ]

    def draw(self, traces: Sequence[Trace]) -> tuple[list[Mark], list[str]]:
        """The points of each approximant, and a note if some lie outside the panel."""
        marks: list[Mark] = [*self._known]
        outside, edge = 0, 1.001 * self.panel.xlim[1]
        for trace in traces:
            for kind, z in self._points(trace.source).items():
                marker, hollow = "x" if kind == "poles" else "o", kind == "zeros"
                key = Curve((), (), Style(INK), kind, False, marker, size=8, hollow=hollow)
                style = replace(trace.style, layer=2.0 if hollow else 3.0)
                marks += [key, replace(key, x=z.real, y=z.imag, style=style, label="")]
                outside += int((np.maximum(abs(z.real), abs(z.imag)) > edge).sum())
        count = "One point lies" if outside == 1 else f"{outside} points lie"
        return marks, [f"{count} outside the part of the plane shown."] if outside else []

    def _points(self, f: object) -> dict[str, np.ndarray]:
        """Where an approximant is singular or zero."""
        parameters = getattr(f, "parameters", {})
        points = {kind: parameters[kind] for kind in ("poles", "zeros") if kind in parameters}
        if "factor" in getattr(f, "method", "") and "A" in parameters:
            kind = "nodes" if self._as_nodes else "branch points"
            points[kind] = [-1 / node for node in parameters["A"] if node]
        return {kind: self._placed(where) for kind, where in points.items()}

    def _placed(self, points: Iterable[complex]) -> np.ndarray:
        z = np.array(points, dtype=complex)
        with np.errstate(all="ignore"):
            z = -1 / z if self._as_nodes else z
        return z[np.isfinite(z)]
