"""Everything that the form shows under its echo, for one entry."""

from collections.abc import Callable
from html import escape

import ipywidgets

from ... import CriticalPoint, compare, critical_point, extrapolate
from ...estimate import clear_critical_point
from ..drawing.approximants import plot_approximants
from ..drawing.pictures import Picture
from ..explorers.convergence import explore_convergence
from ..explorers.order import explore_order
from ..explorers.power import explore_power
from . import findings
from .entry import Entry
from .export import Export
from .parts import FormWidgets, Passage, heading, remark, write
from .tabs import Content, Tabs

PANELS = 5
_CRITICAL_ORDER = 30  # takes a second or two

Still = Content | Picture


class Analysis:
    """`panels` holds the widgets of each panel, and `stills` what a stored notebook keeps of it.

    `x` is the form's box for a point at which to evaluate, which outlives any one analysis.
    """

    def __init__(self, entry: Entry, x: ipywidgets.Text, widgets: FormWidgets) -> None:
        self._entry, self._x = entry, x
        self.critical_point: CriticalPoint | None = None
        self.estimate = extrapolate(entry.series, entry.beta, entry.omega)
        self._verdict = findings.on_estimate(entry, self.estimate)
        if clear_critical_point(entry.series):
            title = heading("The series points to a critical point")
            self._verdict = title + self._find_critical_point() + self._verdict
        comparison = compare(entry.tabulated, entry.beta)
        self._table = findings.on_table(entry, comparison)
        self.export = Export(entry, self.estimate, comparison, widgets)
        self._picture = self._draw_estimate()
        self._value = widgets.make(ipywidgets.HTML, "value")
        self.evaluate()
        self._tabs = Tabs(self._tab_builders(), widgets)
        self.panels = [
            [widgets.html("estimate", self._verdict)],
            [widgets.html("band", _image(self._picture))] if self._picture else [],
            [x, self._value] * bool(self._picture) + [widgets.html("table", self._table)],
            [self._tabs.widget],
            self.export.children,
        ]

    @property
    def stills(self) -> list[Still]:
        numbers, picture = self._at_x + self._table, self._picture or Passage()
        return [self._verdict, picture, numbers, self._tabs.current, self.export.still]

    def evaluate(self) -> None:
        """Show the estimate at the x that the box holds now."""
        variable = self._entry.series.variable
        self._x.description = f"The value at {variable} ="
        typed = self._x.value if self._picture else ""
        self._at_x = findings.on_value(self.estimate, self.critical_point, variable, typed)
        write(self._value, self._at_x)

    def _draw_estimate(self) -> Picture | None:
        if self.estimate.curve is None:
            return None
        series, beta = self._entry.tabulated, self._entry.beta
        low, high = self.estimate.interval
        width, zoom = high - low, {}
        if beta is not None and 1e-6 * abs(high) < width < 0.2 * abs(high):
            # On the usual axes the line would hide so narrow a band.
            zoom = {"beside": "amplitude", "beside_ylim": (low - 3 * width, high + 3 * width)}
        alt = f"The estimate with its 90 % band, and the series, against {series.variable}."
        curves = {"series": series, "estimate": self.estimate}
        return plot_approximants(series, curves, beta=beta, alt=alt, **zoom)

    def _find_critical_point(self) -> Passage:
        series = self._entry.series
        self.critical_point = critical_point(series, min(series.order, _CRITICAL_ORDER))
        passage = findings.on_critical_point(self.critical_point)
        if series.order > _CRITICAL_ORDER:
            passage += remark(f"The form stops this search at order {_CRITICAL_ORDER}.")
        return passage

    def _tab_builders(self) -> dict[str, Callable[[], Content]]:
        series, beta = self._entry.tabulated, self._entry.beta
        builders: dict[str, Callable[[], Content]] = {
            "Order": lambda: explore_order(series, beta=beta, order=series.order),
            "Power m": lambda: explore_power(series, beta=beta),
            "Convergence": lambda: explore_convergence(series, beta=beta),
        }
        if beta is None:
            builders["Power m"] = lambda: remark("Nothing to show: the power transform needs β.")
        if self.critical_point is None:
            builders["Critical point"] = self._find_critical_point
        return builders


def _image(picture: Picture) -> Passage:
    size = f'width="{picture.width}" style="max-width:100%;height:auto"'
    return Passage(html=f'<img src="{picture.address}" alt="{escape(picture.alt)}" {size}>')
