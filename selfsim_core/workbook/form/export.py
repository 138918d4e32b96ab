"""What the reader takes away: one approximant as LaTeX and as Python, and the table as CSV."""

from __future__ import annotations

import base64
from typing import Any

import ipywidgets

from ... import METHODS, Approximant, Comparison, factor
from ..explorers.methods import FREE_FACTOR, FREE_FACTOR_LABEL
from ..tables import number, sentence
from ..widgets import Widgets
from .entry import Entry
from .parts import Passage, heading, remark, verbatim, write


class Export:
    """Menus for the method and the order, above the chosen `approximant` (None if it fails)."""

    def __init__(self, entry: Entry, comparison: Comparison) -> None:
        self._entry, self._widgets = entry, Widgets()
        make = self._widgets.make
        methods = [(method.label, name) for name, method in METHODS.items()]
        if entry.beta is None:
            methods = [(FREE_FACTOR_LABEL, FREE_FACTOR)]
        sound = [row.order for row in comparison if row.method == methods[0][1] and not row.note]
        snug = {"style": {"description_width": "initial"}, "layout": {"width": "auto"}}
        self.method = make(
            ipywidgets.Dropdown, "method", options=methods, description="method", **snug
        )
        self.order = make(
            ipywidgets.Dropdown,
            "order",
            options=range(1, entry.used.order + 1),
            value=max(sound, default=entry.used.order),
            description="order",
            **snug,
        )
        title, table = make(ipywidgets.HTML), make(ipywidgets.HTML)
        write(title, heading("To take away"))
        write(table, _link("Download the table as CSV", "methods.csv", comparison.to_csv()))
        self._formula = make(ipywidgets.HTML, "formula")
        menus = self._widgets.row(self.method, self.order)
        self.widget = make(ipywidgets.VBox, children=[title, table, menus, self._formula])
        for menu in (self.method, self.order):
            menu.observe(self._choose, "value")
        self._choose()

    @property
    def still(self) -> Passage:
        """The same without the menus."""
        return heading("To take away") + self._passage

    def _choose(self, _change: Any = None) -> None:
        series, beta, order = self._entry.used, self._entry.beta, self.order.value
        self.approximant: Approximant | None = None
        try:
            build = factor if beta is None else METHODS[self.method.value]
            self.approximant = build(series, order, beta)
            self._passage = _described(self.approximant)
        except Exception as error:  # In a callback it would be lost, and the old formula stay.
            self._passage = remark(sentence(f"There is no such approximant: {error}"))
        write(self._formula, self._passage)

    def close(self) -> None:
        self._widgets.close()


def _described(f: Approximant) -> Passage:
    passage = remark(
        f"The {f.method} approximant of order {f.order} has B = {number(f.amplitude)} "
        f"and β = {number(round(f.exponent, 10))}. {f.defect or ''}".strip()
    )
    try:
        source = f.python()
    except ValueError as refusal:
        return passage + remark(sentence(f"There is nothing to copy: {refusal}"))
    # Its last digits depend on the platform, so the source stays out of the plain text.
    python = remark("As Python:") + verbatim(source.rstrip())
    python += _link("Download the function", "approximant.py", source)
    return passage + remark("As LaTeX:") + verbatim(f.latex()) + Passage(html=python.html)


def _link(caption: str, name: str, content: str) -> Passage:
    kind = "text/csv" if name.endswith(".csv") else "text/x-python"
    address = f"data:{kind};charset=utf-8;base64,{base64.b64encode(content.encode()).decode()}"
    return Passage(html=f'<a download="{name}" href="{address}">{caption}</a>')
