"""The convergence explorer: the amplitude or the exponent against the order."""

import math
from collections.abc import Mapping
from dataclasses import replace
from itertools import compress
from typing import Any

import numpy as np

from ... import METHODS, Series
from ...problems import Problem
from ..drawing.chart import Chart, Curve, Limits, Mark, Panel, checked_limits, level, limits_around
from ..drawing.styles import GREY, STYLES, Style, assign_styles
from ..drawing.target import Target
from ..drawing.traces import notes_on
from ..tables import percent_error, table
from .explorer import Explorer
from .methods import FREE_FACTOR, Builder, Methods, attempt, builders, order_slider

_SINGULAR = Curve((), (), Style(GREY), "singular", line=False, marker="o", hollow=True)


def explore_convergence(
    problem: Problem | Series,
    methods: Methods | None = None,
    *,
    quantity: str | None = None,
    order: int | None = None,
    max_order: int | None = None,
    extra: Mapping[str, Builder] | None = None,
    ylim: Limits | None = None,
    **known: Any,
) -> Explorer:
    """The "amplitude" or the "exponent" that each method gives, up to the order on a slider.

    Without a known exponent the quantity is the exponent. `extra` maps more labels to functions
    from the order to an approximant or a number. The other keywords are `beta` and `amplitude`.

    >>> explore_convergence(Series([1, 1, "-1/2"]), ["factor"], beta=0.5)
    order = 2
            amplitude B
    factor        1.414
    """
    target = Target(problem, **known)
    quantity = quantity or ("exponent" if target.beta is None else "amplitude")
    if quantity == "amplitude":
        target.beta_for("the amplitude")
        chosen, lowest = builders(target, METHODS if methods is None else methods), 1
        name, truth, truth_label = "amplitude B", target.amplitude, target.amplitude_label
    elif quantity == "exponent":
        methods = [FREE_FACTOR, *METHODS] if methods is None else methods
        chosen, lowest = builders(target, methods, exponents=True), 2
        name, truth_label = "exponent β", "known"
        truth = None if target.beta is None else float(target.beta)
    else:
        raise ValueError(f'quantity must be "amplitude" or "exponent", not {quantity!r}')
    chosen |= extra or {}
    slider = order_slider(target.series, order, max_order, lowest, usual=target.series.order)
    orders, styles = np.array(slider.positions), assign_styles(dict.fromkeys(chosen))
    results = {label: [attempt(f, k) for k in slider.positions] for label, f in chosen.items()}
    values = {label: np.array([_value(r, quantity) for r in row]) for label, row in results.items()}
    panels = _panels(name, orders, np.ravel([*values.values()]), truth, ylim)

    def draw(order: int) -> Chart:
        count = slider.index(order) + 1
        marks: list[Mark] = []
        errors: list[Mark] = []
        if truth is not None:
            marks.append(level(panels[0], truth, STYLES["exact"], truth_label))
        for label, row in results.items():
            x, y = orders[:count], values[label][:count]
            flawed = np.array([bool(getattr(result, "defect", None)) for result in row[:count]])
            marks += _track(x, y, flawed, styles[label], label)
            if truth:
                error = np.maximum(np.abs(y / truth - 1), panels[1].ylim[0] * 1.3)
                errors += _track(x, error, flawed, styles[label])
        if any(isinstance(mark, Curve) and mark.hollow and np.size(mark.x) for mark in marks):
            marks.append(_SINGULAR)
        rows = [[k, y[count - 1], percent_error(y[count - 1], truth)] for k, y in values.items()]
        rows += [[truth_label, truth, ""]] if truth is not None else []
        shown = [True, True, bool(truth)]
        numbers = table(
            [compress(row, shown) for row in rows], compress(["", name, "error"], shown)
        )
        here = {label: row[count - 1] for label, row in results.items()}
        faulty = {k: r for k, r in here.items() if hasattr(r, "defect") or isinstance(r, Exception)}
        return Chart(list(zip(panels, [marks, errors])), numbers, notes_on(faulty))

    alt = f"{target.title}: the {quantity} against the order, for {', '.join(chosen)}."
    return Explorer(draw, {"order": slider}, alt + " Beside it, its relative error." * bool(truth))


def _value(result: Any, quantity: str) -> float:
    if isinstance(result, Exception):
        return math.nan
    value = float(getattr(result, quantity, result))
    return round(value, 10) if quantity == "exponent" else value


def _panels(
    name: str, orders: np.ndarray, values: np.ndarray, truth: float | None, ylim: Limits | None
) -> list[Panel]:
    """Axes for the values, and for their errors if the truth is known."""
    values = values[np.isfinite(values)]
    if ylim is None:
        # One wild value must not flatten all the rest.
        low, high = np.quantile(values, [0.2, 0.8]) if values.size else (0.0, 0.0)
        reach = 2.5 * (high - low) or 0.5 * abs(high)
        usual = values[(values >= low - reach) & (values <= high + reach)]
        ylim = limits_around([usual, [] if truth is None else [truth]], "linear", 0.08)
    xlim = (orders[0] - 0.4, orders[-1] + 0.4)
    panel = Panel("order", name, xlim, checked_limits(ylim, "linear", "ylim"), whole_x=True)
    if not truth:
        return [panel]
    limits = limits_around([np.clip(np.abs(values / truth - 1), 1e-6, 10)], "log", 0.08)
    error = replace(panel, ylabel="relative error (%)", ylim=limits, yscale="log", percent_y=True)
    return [panel, error]


def _track(
    orders: np.ndarray, y: np.ndarray, flawed: np.ndarray, style: Style, label: str = ""
) -> list[Mark]:
    """A method's results, hollow where the approximant has a singularity on the way."""
    thin = replace(style, width=1.5)
    flawed = flawed & np.isfinite(y)
    return [
        Curve(orders, y, thin, label, marker=style.marker),
        Curve(orders[flawed], y[flawed], thin, line=False, marker=style.marker, hollow=True),
    ]
