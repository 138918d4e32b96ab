"""The explorer of the power transform: the amplitude against the power m."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ... import (
    METHODS,
    POWER_RANGE,
    Series,
    factor,
    iterated_root,
    power_transform,
)
from ...methods.power import Landscape, power_landscape
from ...problems import Problem
from ..drawing.approximants import View, attempt, view_options
from ..drawing.chart import (
    Band,
    Curve,
    Limits,
    Mark,
    Panel,
    Scene,
    checked_limits,
    level,
    limits_around,
    upright,
)
from ..drawing.styles import INK, LIMIT, STYLES, Style
from ..drawing.target import Subject
from ..tables import number, percent_error
from .explorer import Explorer
from .slider import Slider, position_text

_BASES = {"factor": factor, "iterated-root": iterated_root}
_POSITIONS_PER_DECADE = 25
_CURSOR = Style(INK, width=1.0, layer=4.0)


def explore_power(
    problem: Problem | Series,
    base: Any = iterated_root,
    *,
    order: int | None = None,
    m: float | None = None,
    max_order: int | None = None,
    amplitude_range: Limits | None = None,
    **options: Any,
) -> Explorer:
    """The amplitude B(m) of the power transform, and beside it the curve at one m.

    `base` is `iterated_root` or `factor`. The m slider starts at the default stationary point
    unless `m` is given, and a button leads to each stationary point. `amplitude_range` sets the
    limits of B. The curve is divided by x**beta, unless `beside` is "curve" or "error".
    The other options are those of `plot_approximants`.

    >>> explorer = explore_power(Series([1, 1, -1, 2]), beta=0.5, order=3, m=1)
    >>> explorer.values
    {'order': 3, 'm': 1.0}
    """
    layout: dict[str, Any] = {"beside": "amplitude"} | view_options(options)
    if layout["beside"] not in ("amplitude", "curve", "error"):
        raise ValueError('beside must be "amplitude", "curve" or "error"')
    subject = Subject(problem, **options)
    subject.require_beta("the power transform")
    base = _BASES.get(base, base)
    if base not in _BASES.values():
        raise ValueError("base must be factor or iterated_root")
    series, known = subject.series, {"beta": subject.beta, "base": base}
    orders = subject.order_slider(order, max_order, lowest=2, usual=4)
    signs = _allowed_signs(subject)
    name = "power-factor" if base is factor else "power-root"
    label, style = METHODS[name].label, STYLES[name]

    @cache
    def landscape(order: int) -> Landscape:
        try:
            return power_landscape(series, order, **known)
        except ValueError:
            return Landscape(_powers(signs, 2), _powers(signs, 2) * np.nan, {}, None)

    def curves(order: int, m: float) -> dict[str, Any]:
        return {label: attempt(power_transform, series, order, m=m, **known)}

    first = landscape(orders.value)
    powers = _power_slider(signs, first.default if m is None else m)
    panel = _amplitude_panel(subject, signs, first, amplitude_range)
    if layout["beside"] == "amplitude":
        layout.setdefault("beside_ylim", panel.ylim)  # So the curve ends level with the cursor.
    shown = "main" if layout["beside"] == "curve" else "side"
    layout["beside"] = layout["beside"] if shown == "side" else None
    view = View(subject, [curves(orders.value, powers.value)], **layout)

    def draw(order: int, m: float) -> Scene:
        here, terrain = curves(order, m), landscape(order)
        scene = view.scene(here, {label: style})
        marks = _landscape_marks(panel, subject, terrain, style)
        marks += _cursor(panel, m, getattr(here[label], "amplitude", np.nan))
        return replace(
            scene,
            panels={
                "power": (panel, marks),
                "curve": scene.panels[shown],
            },
            notes=[*scene.notes, *_stationary_notes(subject, terrain)],
            shortcuts={f"go to m = {position_text(at)}": {"m": at} for at in terrain.stationary},
        )

    alt = (
        f"{subject.title}: the amplitude B against the power m, with its stationary points marked "
        f"and its complex stretches shaded; beside it, the approximant at the chosen m."
    )
    return Explorer(draw, {"order": orders, "m": powers}, alt)


def _allowed_signs(subject: Subject) -> tuple[int, ...]:
    gamma = float(subject.beta) - float(subject.series.alpha)
    return (-1, 1) if abs(gamma) < 1e-12 else (1 if gamma > 0 else -1,)


def _powers(signs: Sequence[int], count: int) -> np.ndarray:
    return np.sort(np.outer(signs, np.geomspace(*POWER_RANGE, count)).ravel())


def _power_slider(signs: Sequence[int], start: float | None) -> Slider:
    steps = np.arange(-3 * _POSITIONS_PER_DECADE, 3 * _POSITIONS_PER_DECADE)
    low, high = map(float, POWER_RANGE)
    rounded = (float(f"{size:.3g}") for size in 10 ** (steps / _POSITIONS_PER_DECADE))
    sizes = {low, high, *(size for size in rounded if low < size < high)}
    positions = sorted(sign * size for sign in signs for size in sizes)
    return Slider(positions, value=signs[-1] if start is None else start, label="power m")


def _place(m: ArrayLike) -> Any:
    """Where a power stands on the axis: logarithmic in its size, on either side of a gap at 0."""
    return np.sign(m) * np.log10(np.abs(m) / (0.8 * POWER_RANGE[0]))


def _amplitude_panel(
    subject: Subject, signs: Sequence[int], terrain: Landscape, limits: Limits | None
) -> Panel:
    if limits is None:
        # The scan crowds around poles and edges, which must not weigh more for that.
        evenly = np.searchsorted(terrain.powers, _powers(signs, 700))
        sample = terrain.amplitudes.take(evenly, mode="clip")
        real = sample[np.isfinite(sample)]
        anchors = [*terrain.stationary.values(), *filter(None, [subject.amplitude])]
        middle = subject.amplitude or float(np.median(anchors or (real if real.size else [1.0])))
        bulk: ArrayLike = np.quantile(real, [0.15, 0.85]) if real.size else []
        nearby = np.clip(bulk, middle - 0.4 * abs(middle), middle + 0.4 * abs(middle))
        anchors = [value for value in anchors if abs(value - middle) < 3 * abs(middle)]
        limits = limits_around([anchors, nearby, [0.97 * middle, 1.03 * middle]], "linear", 0.2)
    sizes = (0.1, 1, 10) if len(signs) == 2 else (0.03, 0.1, 0.3, 1, 3, 10, 30)
    marked = [sign * size for sign in signs for size in sizes]
    ticks = tuple((float(_place(m)), f"{m:g}".replace("-", "−")) for m in marked)
    ends = _place(_powers(signs, 2))
    xlim = (float(ends[0]) - 0.04, float(ends[-1]) + 0.04)
    ylim = checked_limits(limits, "linear", "amplitude_range")
    return Panel("power m", "amplitude B(m)", xlim, ylim, xticks=ticks)


def _landscape_marks(
    panel: Panel, subject: Subject, terrain: Landscape, style: Style
) -> list[Mark]:
    x, y = _place(terrain.powers), terrain.amplitudes
    low, high = panel.ylim
    is_jump = np.abs(np.diff(np.clip(y, low, high))) > 0.6 * (high - low)
    breaks = 1 + np.flatnonzero(is_jump | (x[:-1] * x[1:] < 0))
    solid = replace(style, dashes=())  # Dashes would hide the narrow features.
    marks: list[Mark] = []
    if subject.amplitude is not None:
        known = STYLES["exact"] if subject.exact is None else LIMIT
        marks.append(level(panel, subject.amplitude, known, f"{subject.amplitude_label} B"))
    marks.append(Curve(np.insert(x, breaks, np.nan), np.insert(y, breaks, np.nan), solid, "B(m)"))
    where, heights = _place(list(terrain.stationary)), list(terrain.stationary.values())
    ring = Style(INK, layer=3.0)
    marks.append(Curve(where, heights, ring, "stationary", False, "o", size=9, hollow=True))
    edges = np.flatnonzero(np.diff(np.isnan(y), prepend=False, append=False))
    marks.append(Band(0, 0, "not real"))
    for start, stop in edges.reshape(-1, 2):
        if stop - start > 1:  # A lone point is a pole that the scan has hit.
            marks.append(Band(x[start], x[stop - 1]))
    return marks


def _cursor(panel: Panel, m: float, amplitude: float) -> list[Mark]:
    dot = Curve([_place(m)], [amplitude], _CURSOR, line=False, marker="o", size=5)
    return [upright(panel, _place(m), _CURSOR), dot]


def _stationary_notes(subject: Subject, terrain: Landscape) -> list[str]:
    if not terrain.stationary:
        return ["B(m) has no stationary point in this range at this order."]
    notes = []
    for m, amplitude in terrain.stationary.items():
        error = f" ({percent_error(amplitude, subject.amplitude)})" if subject.amplitude else ""
        is_default = m == terrain.default
        notes.append(
            f"Stationary at m = {position_text(m)}: B = {number(amplitude)}{error}"
            f"{', the default' * is_default}."
        )
    return notes
