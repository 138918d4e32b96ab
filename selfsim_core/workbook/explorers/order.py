"""The order explorer."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from ... import Series
from ...problems import Problem
from ..drawing.approximants import ApproximantPanels, read_options
from ..drawing.styles import assign_styles
from ..drawing.traces import Entries
from .explorer import Explorer
from .methods import FREE_FACTOR, Builder, Methods, attempt, builders, order_slider

_USUAL_METHODS = ("factor", "iterated-root", "pade")


def explore_order(
    problem: Problem | Series,
    methods: Methods | None = None,
    *,
    order: int | None = None,
    max_order: int | None = None,
    extra: Mapping[str, Builder] | None = None,
    show_series: bool = True,
    **options: Any,
) -> Explorer:
    """The exact curve, the truncated series and some approximants, with the order on a slider.

    `methods` are names in `METHODS`, or "free-factor". `extra` maps more labels to functions from
    the order to an approximant. The other options are those of `plot_approximants`.

    >>> explore_order(Series([1, 1, "-1/2"]), ["iterated-root"], beta=0.5)
    order = 2
                   amplitude B
    iterated root        1.414
    """
    target, layout = read_options(problem, options)
    slider = order_slider(target.series, order, max_order, lowest=1, usual=3)
    if methods is None:
        methods = [FREE_FACTOR] if target.beta is None else _USUAL_METHODS
    chosen = builders(target, methods) | dict(extra or {})

    @cache
    def entries(order: int) -> Entries:
        truncated = {"series": target.series.truncated(order)} if show_series else {}
        return truncated | {label: attempt(build, order) for label, build in chosen.items()}

    sampled = slider.positions[:6] if layout.needs_samples(target) else ()
    panels = ApproximantPanels(target, layout, [entries(k) for k in (slider.value, *sampled)])
    labels = list(entries(slider.value))
    styles = assign_styles(dict.fromkeys(labels))  # The same, whether or not a method succeeds.
    alt = f"{target.title}: {', '.join(labels)}, at the chosen order, against {target.variable}."
    alt += panels.description
    return Explorer(lambda order: panels.chart(entries(order), styles), {"order": slider}, alt)
