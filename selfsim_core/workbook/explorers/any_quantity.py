"""Sliders on a function of your own, which returns approximants or plain lines."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

from ... import ApproximantError, Series
from ...problems import Problem
from ..drawing.approximants import ApproximantPanels, labelled, read_options
from ..drawing.lines import lines_chart, lines_panel
from ..drawing.traces import Entries
from .explorer import Explorer
from .slider import Position, Slider


def explore(
    problem: Problem | Series, build: Callable[..., object], *, alt: str = "", **options: Any
) -> Explorer:
    """Put any quantities on sliders. Each keyword whose value is a `Slider` goes to `build`.

    `build` returns an approximant, or a dict from labels to approximants, series or functions of x.
    A number or a string in that dict is shown as text. The other options are those of
    `plot_approximants`.

    >>> from selfsim_core import iterated_root
    >>> s = Series([1, 1])
    >>> explore(s, lambda beta: iterated_root(s, beta=beta), beta=Slider([0.25, 0.5], label="β"))
    β = 0.25
                   exponent  amplitude B
    iterated root    0.2500        1.414
    """
    sliders = _take_sliders(options)
    target, layout = read_options(problem, options)
    entries = partial(_entries, lambda **values: labelled(build(**values)))
    samples = _samples(entries, sliders, layout.needs_samples(target))
    panels = ApproximantPanels(target, layout, samples)
    moving = " and ".join(slider.label or name for name, slider in sliders.items())
    usual = f"{target.title}: approximants against {target.variable}, for the chosen {moving}."
    return Explorer(
        lambda **values: panels.chart(entries(**values)), sliders, alt or usual + panels.description
    )


def explore_lines(build: Callable[..., Entries], *, alt: str, **options: Any) -> Explorer:
    """`plot_lines` on sliders. Each keyword whose value is a `Slider` goes to `build`.

    A number, a string or a `table` in the dict that `build` returns is shown under the picture.
    Limits that are not given are chosen once, from the ends and the start of each slider.

    >>> import numpy as np
    >>> x = np.linspace(0, 2, 50)
    >>> explore_lines(lambda n: {"power": (x, x**n), "at 2": 2**n}, n=Slider(3, 5), alt="Powers.")
    n = 3
    at 2: 8
    """
    sliders, entries = _take_sliders(options), partial(_entries, build)
    lacks_limits = options.get("xlim") is None or options.get("ylim") is None
    panel = lines_panel(_samples(entries, sliders, lacks_limits), **options)
    return Explorer(lambda **values: lines_chart(panel, entries(**values)), sliders, alt)


def _take_sliders(options: dict[str, Any]) -> dict[str, Slider]:
    names = [name for name, value in options.items() if isinstance(value, Slider)]
    if not names:
        raise ValueError("give at least one slider, as in tau=Slider(0, 2)")
    return {name: options.pop(name) for name in names}


def _entries(build: Callable[..., Entries], /, **values: Position) -> Entries:
    try:
        return build(**values)
    except ApproximantError as refusal:
        return {"no approximant": refusal}


def _samples(
    entries: Callable[..., Entries], sliders: Mapping[str, Slider], widely: bool
) -> list[Entries]:
    """What is drawn at the start, and `widely` with each slider at its ends and its middle."""
    start = {name: slider.value for name, slider in sliders.items()}
    samples = [entries(**start)]
    for name, slider in sliders.items() if widely else ():
        for index in sorted({0, len(slider.positions) // 2, len(slider.positions) - 1}):
            with suppress(Exception):  # It will be reported if the slider ever goes there.
                samples.append(entries(**start | {name: slider.positions[index]}))
    return samples
