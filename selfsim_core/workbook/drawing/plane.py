"""Branch points, poles and zeros in the complex plane."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from .chart import Curve, Limits, Mark, Panel
from .styles import GREY, INK, Style
from .target import Target
from .traces import Trace

_AXIS = Style(GREY, width=0.8, layer=1.0)
_POSITIVE_AXIS = Style("#f0d9b5", width=6, layer=0.9)
# Broad and pale, like the exact curve, so that a point which has found its place lies on top.
_TRUE = Curve((), (), Style("#b4b4b4", layer=1.5), "true singularities", False, "*", size=20)
_KEYS = {
    "branch points": Curve((), (), Style(INK, layer=3), "branch points", False, "o", size=7),
    "nodes": Curve((), (), Style(INK, layer=3), "nodes", False, "o", size=7),
    "poles": Curve((), (), Style(INK, layer=3), "poles", False, "x", size=8),
    "zeros": Curve((), (), Style(INK), "zeros", False, "o", size=8, hollow=True),
}


class Plane:
    """A square that holds the nearest true singularity, and most points of some approximants.

    It is the plane of x**step, or with `as_nodes` that of the nodes A = −1/x**step.
    """

    def __init__(
        self, target: Target, samples: Iterable[object], ylim: Limits | None, as_nodes: bool
    ) -> None:
        self._as_nodes = as_nodes
        step = target.series.step
        true = target.singularities ** float(step)
        points = [z for f in samples for where in self._points(f).values() for z in where]
        sizes = np.abs(points or [1.0])
        nearest = self._placed(sorted(true, key=abs)[:1])
        radius = 1.2 * max([min(sizes.max(), 4 * np.median(sizes)), *np.abs(nearest)]) or 1.0
        radius = ylim[1] if ylim else float(radius)
        variable = target.power_label(step)
        name, limits = "A" if as_nodes else variable, (-radius, radius)
        title = f"Nodes, A = −1/{variable}" if as_nodes else "The complex plane"
        self.panel = Panel(f"Re {name}", f"Im {name}", limits, limits, title=title, square=True)
        self._known = [
            Curve((0, -radius if as_nodes else radius), (0, 0), _POSITIVE_AXIS, "physical axis"),
            self.panel.level(0, _AXIS),
            self.panel.upright(0, _AXIS),
        ]
        if (stars := self._placed(true)).size:
            self._known.append(replace(_TRUE, x=stars.real, y=stars.imag))

    def draw(self, traces: Sequence[Trace]) -> tuple[list[Mark], list[str]]:
        """The points of each approximant, and a note if some lie outside the panel."""
        marks: list[Mark] = [*self._known]
        outside, edge = 0, 1.001 * self.panel.xlim[1]
        for trace in traces:
            for kind, z in self._points(trace.source).items():
                marks += _KEYS[kind].keyed(z.real, z.imag, trace.style.color)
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
