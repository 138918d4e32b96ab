"""The order explorer."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

from ...problems import Problem
from ...series import Series
from ..drawing.approximants import View, attempt, view_options
from ..drawing.chart import Scene
from ..drawing.target import FREE_FACTOR, Builder, Subject, method_styles
from .explorer import Explorer

_USUAL_METHODS = ("factor", "iterated-root", "pade")


def explore_order(
    problem: Problem | Series,
    methods: Iterable[Any] | None = None,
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
    layout = view_options(options)
    subject = Subject(problem, **options)
    slider = subject.order_slider(order, max_order, lowest=1, usual=3)
    if methods is None:
        methods = [FREE_FACTOR] if subject.beta is None else _USUAL_METHODS
    builders = subject.builders(methods, extra or {})

    @cache
    def curves(order: int) -> dict[str, Any]:
        truncated = {"series": subject.series.truncated(order)} if show_series else {}
        return truncated | {label: attempt(build, order) for label, build in builders.items()}

    # With no exact curve to frame, or with a plane to fill, one order says too little.
    needs_more = subject.exact is None or layout.get("beside") in ("poles", "nodes")
    sampled = slider.positions[:6] if needs_more else ()
    view = View(subject, [curves(k) for k in (slider.value, *sampled)], **layout)
    styles = method_styles(builders)

    def draw(order: int) -> Scene:
        return view.scene(curves(order), styles)

    shown = ", ".join(curves(slider.value))
    alt = f"{subject.title}: {shown}, at the chosen order, against {subject.variable}."
    return Explorer(draw, {"order": slider}, alt + view.side_description)
