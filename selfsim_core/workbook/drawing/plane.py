"""Branch points, poles and zeros in the complex plane."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from .chart import Curve, Mark, Panel, level, upright
from .styles import GREY, INK, Style

_MARKERS = {"branch points": ("o", False), "poles": ("x", False), "zeros": ("o", True)}
_AXIS = Style(GREY, width=0.8, layer=1.0)
_POSITIVE_AXIS = Style("#f0d9b5", width=6, layer=0.9)


def special_points(approximant: Any, as_nodes: bool) -> dict[str, np.ndarray]:
    """Where an approximant is singular or zero. A node A stands for the point x = -1/A."""
    parameters = getattr(approximant, "parameters", {})
    points = {kind: parameters[kind] for kind in ("poles", "zeros") if kind in parameters}
    found = {kind: np.array([complex(z) for z in where]) for kind, where in points.items()}
    with np.errstate(all="ignore"):
        if "factor" in getattr(approximant, "method", "") and "A" in parameters:
            found["branch points"] = -1 / np.array([complex(node) for node in parameters["A"]])
        if as_nodes:
            found = {kind: -1 / where for kind, where in found.items()}
    return {kind: where[np.isfinite(where)] for kind, where in found.items()}


def plane_panel(
    samples: Iterable[Any], variable: str, as_nodes: bool, radius: float | None
) -> Panel:
    """A square that holds most of the points of some approximants."""
    points = [z for f in samples for where in special_points(f, as_nodes).values() for z in where]
    if radius is None:
        sizes = np.abs(points or [1.0])
        radius = 1.2 * float(min(sizes.max(), 4 * np.median(sizes))) or 1.0
    name = "A" if as_nodes else variable
    limits = (-radius, radius)
    title = f"Nodes, A = −1/{variable}" if as_nodes else "The complex plane"
    return Panel(f"Re {name}", f"Im {name}", limits, limits, title=title, square=True)


def plane_marks(
    panel: Panel, curves: Mapping[str, Any], styles: Mapping[str, Style], as_nodes: bool
) -> tuple[list[Mark], list[str]]:
    """The points of each approximant, and a note if some lie outside the panel."""
    radius = panel.xlim[1]
    physical = Curve((0, -radius if as_nodes else radius), (0, 0), _POSITIVE_AXIS, "physical axis")
    marks: list[Mark] = [physical, level(panel, 0, _AXIS), upright(panel, 0, _AXIS)]
    outside = 0
    for label, approximant in curves.items():
        for kind, where in special_points(approximant, as_nodes).items():
            marker, hollow = _MARKERS[kind]
            name = "nodes" if as_nodes and kind == "branch points" else kind
            key = Curve((), (), Style(INK), name, line=False, marker=marker, size=8, hollow=hollow)
            style = replace(styles[label], layer=2.0 if hollow else 3.0)
            marks += [key, replace(key, x=where.real, y=where.imag, style=style, label="")]
            outside += int((np.maximum(abs(where.real), abs(where.imag)) > radius * 1.001).sum())
    count = "One point lies" if outside == 1 else f"{outside} points lie"
    return marks, [f"{count} outside the part of the plane shown."] * bool(outside)
