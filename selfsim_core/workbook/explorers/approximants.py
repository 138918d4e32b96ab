"""Approximants of your own choosing, on sliders or in a still picture."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from ... import METHODS, ApproximantError, Series
from ...problems import Problem
from ..drawing.approximants import Curves, View, view_options
from ..drawing.canvas import Canvas
from ..drawing.chart import Scene
from ..drawing.pictures import Picture
from ..drawing.target import Subject
from .explorer import Explorer
from .slider import sample_settings, split_sliders


def explore(
    problem: Problem | Series, build: Callable[..., Any], *, alt: str = "", **options: Any
) -> Explorer:
    """Put any quantities on sliders. Each keyword whose value is a `Slider` goes to `build`.

    `build` returns an approximant, or a dict from labels to approximants, series or functions of x.
    A number or a string in that dict is shown as text. The other options are those of
    `plot_approximants`.

    >>> from selfsim_core import iterated_root
    >>> from selfsim_core.workbook import Slider
    >>> s = Series([1, 1])
    >>> explore(s, lambda beta: iterated_root(s, beta=beta), beta=Slider([0.25, 0.5], label="β"))
    β = 0.25
                   exponent  amplitude B
    iterated root    0.2500        1.414
    """
    sliders = split_sliders(options)
    layout = view_options(options)
    subject = Subject(problem, **options)

    def curves(**values: Any) -> Curves:
        try:
            return _labelled(build(**values))
        except ApproximantError as refusal:
            return {"no approximant": refusal}

    def samples() -> Iterator[Curves]:
        yield curves(**{name: slider.value for name, slider in sliders.items()})
        if subject.exact is None or layout.get("beside") in ("poles", "nodes"):
            yield from sample_settings(curves, sliders)

    view = View(subject, list(samples()), **layout)

    def draw(**values: Any) -> Scene:
        return view.scene(curves(**values))

    moving = " and ".join(slider.label or name for name, slider in sliders.items())
    usual = f"{subject.title}: approximants against {subject.variable}, for the chosen {moving}."
    return Explorer(draw, sliders, alt or usual + view.side_description)


def plot_approximants(
    problem: Problem | Series, curves: Any, *, alt: str = "", **options: Any
) -> Picture:
    """A still picture of one approximant, or a dict of labelled ones, against the exact curve.

    `beta`, `amplitude`, `exact`, `exact_label`, `x_range`, `variable` and `symbol` say what is
    known of a bare series. `beside` chooses the second panel: "error", "amplitude", "exponent",
    "poles", "nodes" or None. `ylim`, `yscale` and `beside_ylim` overrule the choice of axes.

    >>> s = Series([1, 1])
    >>> plot_approximants(s, {"series": s}, exact=lambda x: (1 + 2 * x) ** 0.5, beside=None)
    Picture: Your series: series, against x.
    """
    layout = view_options(options)
    subject, labelled = Subject(problem, **options), _labelled(curves)
    view = View(subject, [labelled], **layout)
    usual = f"{subject.title}: {', '.join(labelled)}, against {subject.variable}."
    return Picture(Canvas().png(view.scene(labelled)), alt or usual + view.side_description)


def _labelled(result: Any) -> Curves:
    if isinstance(result, Mapping):
        return {str(label): entry for label, entry in result.items()}
    if not callable(result):
        raise ValueError(f"expected an approximant or a dict of them, not {type(result).__name__}")
    name = "series" if isinstance(result, Series) else getattr(result, "method", "approximant")
    return {METHODS[name].label if name in METHODS else name: result}
