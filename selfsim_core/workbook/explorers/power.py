"""The explorer of the power transform: the amplitude against the power m."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial
from typing import Any

import numpy as np

from ... import METHODS, POWER_RANGE, Series, factor, iterated_root, power_transform
from ...arguments import reduced_exponent
from ...methods.bases import Constructor
from ...methods.power_control import Landscape, power_landscape
from ...problems import Problem
from ..drawing.approximants import ApproximantPanels, read_options
from ..drawing.chart import Chart, Limits
from ..drawing.landscape import landscape_marks, landscape_panel, powers_across
from ..drawing.styles import STYLES
from ..drawing.target import Target
from ..drawing.traces import Entries
from ..tables import number, percent_error
from .explorer import Explorer
from .frame import Shortcuts
from .methods import attempt, order_slider
from .slider import Slider

_BASES = {"factor": factor, "iterated-root": iterated_root}
_POSITIONS_PER_DECADE = 25


def explore_power(
    problem: Problem | Series,
    base: Constructor | str = iterated_root,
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
    target, layout = read_options(problem, {"beside": "amplitude"} | options)
    if layout.beside not in ("amplitude", "curve", "error"):
        raise ValueError('beside must be "amplitude", "curve" or "error"')
    target.beta_for("the power transform")
    gamma = reduced_exponent(target.series, target.beta)
    signs = (-1, 1) if gamma == 0 else (1 if gamma > 0 else -1,)
    construct = _BASES.get(base) if isinstance(base, str) else base
    if construct is None or construct not in _BASES.values():
        raise ValueError("base must be factor or iterated_root")
    method = METHODS["power-factor" if construct is factor else "power-root"]
    orders = order_slider(target.series, order, max_order, lowest=2, usual=4)

    @cache
    def landscape(order: int) -> Landscape:
        try:
            return power_landscape(target.series, order, target.beta, construct)
        except ValueError:
            ends = powers_across(signs, 2)
            return Landscape(ends, ends * np.nan, {}, None)

    def entries(order: int, m: float) -> Entries:
        build = partial(power_transform, target.series, beta=target.beta, m=m, base=construct)
        return {method.label: attempt(build, order)}

    first = landscape(orders.value)
    powers = _power_slider(signs, first.default if m is None else m)
    panel = landscape_panel(target, signs, first, amplitude_range)
    if layout.beside == "amplitude" and layout.beside_ylim is None:
        layout = replace(layout, beside_ylim=panel.ylim)  # The curve ends level with the cursor.
    elif layout.beside == "curve":
        layout = replace(layout, beside=None)
    curve_panels = ApproximantPanels(target, layout, [entries(orders.value, powers.value)])

    def draw(order: int, m: float) -> Chart:
        here = entries(order, m)
        chart = curve_panels.chart(here)
        cursor = (m, getattr(here[method.label], "amplitude", np.nan))
        marks = landscape_marks(panel, target, landscape(order), STYLES[method.name], cursor)
        notes = [*chart.notes, *_stationary_notes(target, landscape(order))]
        return Chart([(panel, marks), chart.panels[-1]], chart.numbers, notes)

    def shortcuts(order: int, m: float) -> Shortcuts:
        return {f"go to m = {Slider.caption(at)}": {"m": at} for at in landscape(order).stationary}

    alt = (
        f"{target.title}: the amplitude B against the power m, with its stationary points marked "
        f"and its complex stretches shaded; beside it, the approximant at the chosen m."
    )
    return Explorer(draw, {"order": orders, "m": powers}, alt, shortcuts)


def _power_slider(signs: Sequence[int], start: float | None) -> Slider:
    steps = np.arange(-3 * _POSITIONS_PER_DECADE, 3 * _POSITIONS_PER_DECADE)
    low, high = map(float, POWER_RANGE)
    rounded = (float(f"{size:.3g}") for size in 10 ** (steps / _POSITIONS_PER_DECADE))
    sizes = {low, high, *(size for size in rounded if low < size < high)}
    positions = sorted(sign * size for sign in signs for size in sizes)
    return Slider(positions, value=signs[-1] if start is None else start, label="power m")


def _stationary_notes(target: Target, landscape: Landscape) -> list[str]:
    notes = []
    for m, amplitude in landscape.stationary.items():
        error = f" ({percent_error(amplitude, target.amplitude)})" if target.amplitude else ""
        default = ", the default" if m == landscape.default else ""
        notes.append(
            f"Stationary at m = {Slider.caption(m)}: B = {number(amplitude)}{error}{default}."
        )
    return notes or ["B(m) has no stationary point in this range at this order."]
