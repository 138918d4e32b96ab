"""The convergence explorer: the amplitude or the exponent against the order."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ... import METHODS, Series, critical_exponent, factor
from ...problems import Problem
from ..drawing.approximants import attempt, notes_on
from ..drawing.chart import Curve, Limits, Mark, Panel, Scene, checked_limits, level, limits_around
from ..drawing.styles import GREY, STYLES, Style
from ..drawing.target import (
    FREE_FACTOR,
    FREE_FACTOR_LABEL,
    Builder,
    Subject,
    method_styles,
    named_methods,
)
from ..tables import percent_error, table
from .explorer import Explorer


def explore_convergence(
    problem: Problem | Series,
    methods: Iterable[Any] | None = None,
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
    subject = Subject(problem, **known)
    quantity = quantity or ("exponent" if subject.beta is None else "amplitude")
    if quantity == "amplitude":
        subject.require_beta("the amplitude")
        builders = subject.builders(METHODS if methods is None else methods, extra or {})
        name, truth, truth_label = "amplitude B", subject.amplitude, subject.amplitude_label
    elif quantity == "exponent":
        chosen = [FREE_FACTOR, *METHODS] if methods is None else methods
        builders = _exponent_builders(subject.series, chosen) | dict(extra or {})
        name, truth_label = "exponent β", "known"
        truth = None if subject.beta is None else float(subject.beta)
    else:
        raise ValueError(f'quantity must be "amplitude" or "exponent", not {quantity!r}')
    lowest = 1 if quantity == "amplitude" else 2
    slider = subject.order_slider(order, max_order, lowest, usual=subject.series.order)
    orders = np.array(slider.positions)
    results = {label: [attempt(f, k) for k in slider.positions] for label, f in builders.items()}
    values = {label: np.array([_value(r, quantity) for r in row]) for label, row in results.items()}
    styles = method_styles(builders)
    panels = _panels(name, slider.positions, values, truth, ylim)

    def draw(order: int) -> Scene:
        index = slider.positions.index(order)
        marks: dict[str, list[Mark]] = {key: [] for key in panels}
        if truth is not None:
            marks["value"].append(level(panels["value"], truth, STYLES["exact"], truth_label))
        for label, row in results.items():
            y = np.where(orders <= order, values[label], np.nan)
            flawed = np.array([bool(getattr(result, "defect", None)) for result in row])
            marks["value"] += _track(orders, y, flawed, styles[label], label)
            if truth:
                error = np.maximum(np.abs(y / truth - 1), panels["error"].ylim[0] * 1.3)
                marks["error"] += _track(orders, error, flawed, styles[label])
        if any(isinstance(m, Curve) and m.hollow and np.size(m.x) for m in marks["value"]):
            marks["value"].append(Curve((), (), Style(GREY), "singular", False, "o", hollow=True))
        rows = [[label, y[index], percent_error(y[index], truth)] for label, y in values.items()]
        rows += [[truth_label, truth, ""]] * (truth is not None)
        columns = 3 if truth else 2
        here = {label: row[index] for label, row in results.items()}
        return Scene(
            {key: (panel, marks[key]) for key, panel in panels.items()},
            table([row[:columns] for row in rows], ["", name, "error"][:columns]),
            notes_on({k: r for k, r in here.items() if hasattr(r, "defect") or _failed(r)}),
        )

    alt = f"{subject.title}: the {quantity} against the order, for {', '.join(builders)}."
    return Explorer(draw, {"order": slider}, alt + " Beside it, its relative error." * bool(truth))


def _exponent_builders(series: Series, methods: Iterable[Any]) -> dict[str, Builder]:
    builders: dict[str, Builder] = {}
    for method in named_methods(methods):
        if method == FREE_FACTOR:
            builders[FREE_FACTOR_LABEL] = partial(factor, series)
        else:
            builders[method.label] = partial(critical_exponent, series, method=method)
    return builders


def _failed(result: Any) -> bool:
    return isinstance(result, Exception)


def _value(result: Any, quantity: str) -> float:
    if _failed(result):
        return math.nan
    value = float(getattr(result, quantity, result))
    return round(value, 10) if quantity == "exponent" else value


def _panels(
    name: str,
    orders: Sequence[int],
    values: Mapping[str, np.ndarray],
    truth: float | None,
    ylim: Limits | None,
) -> dict[str, Panel]:
    pool = np.concatenate([np.empty(0), *values.values()])
    pool = pool[np.isfinite(pool)]
    if ylim is None:
        # One wild value must not flatten all the rest.
        low, high = np.quantile(pool, [0.2, 0.8]) if pool.size else (0.0, 0.0)
        reach = 2.5 * (high - low) or 0.5 * abs(high)
        usual = pool[(pool >= low - reach) & (pool <= high + reach)]
        ylim = limits_around([usual, [] if truth is None else [truth]], "linear", 0.08)
    xlim = (orders[0] - 0.4, orders[-1] + 0.4)
    panel = Panel("order", name, xlim, checked_limits(ylim, "linear", "ylim"), whole_x=True)
    if not truth:
        return {"value": panel}
    limits = limits_around([np.clip(np.abs(pool / truth - 1), 1e-6, 10)], "log", 0.08)
    error = replace(panel, ylabel="relative error (%)", ylim=limits, yscale="log", percent_y=True)
    return {"value": panel, "error": error}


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
