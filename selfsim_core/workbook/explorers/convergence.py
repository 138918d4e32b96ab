"""The convergence explorer: the amplitude or the exponent against the order."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ... import METHODS, Series
from ...problems import Problem
from ..drawing.chart import Chart, Limits
from ..drawing.styles import assign_styles
from ..drawing.target import Target
from ..drawing.traces import notes_on
from ..drawing.tracks import Track, track_marks, track_panels
from ..tables import percent_error, table
from .explorer import Explorer
from .methods import FREE_FACTOR, Builder, Methods, attempt, builders, order_slider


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
        name, truth, truth_label = "exponent β", target.exponent, "known"
    else:
        raise ValueError(f'quantity must be "amplitude" or "exponent", not {quantity!r}')
    chosen |= extra or {}
    slider = order_slider(target.series, order, max_order, lowest, usual=target.series.order)
    orders, styles = np.array(slider.positions), assign_styles(dict.fromkeys(chosen))
    results = {label: [attempt(f, k) for k in slider.positions] for label, f in chosen.items()}
    tracks = [Track(label, orders, row, quantity, styles[label]) for label, row in results.items()]
    panels = track_panels(name, orders, tracks, truth, ylim)

    def draw(order: int) -> Chart:
        index = slider.index(order)
        rows = [[t.label, t.values[index], percent_error(t.values[index], truth)] for t in tracks]
        rows += [[truth_label, truth, ""]] if truth is not None else []
        columns = 3 if truth else 2
        numbers = table([row[:columns] for row in rows], ["", name, "error"][:columns])
        here = {label: row[index] for label, row in results.items()}
        faulty = {k: r for k, r in here.items() if hasattr(r, "defect") or isinstance(r, Exception)}
        marks = track_marks(panels, tracks, order, truth, truth_label)
        return Chart(list(zip(panels, marks)), numbers, notes_on(faulty))

    alt = f"{target.title}: the {quantity} against the order, for {', '.join(chosen)}."
    return Explorer(draw, {"order": slider}, alt + " Beside it, its relative error." * bool(truth))
