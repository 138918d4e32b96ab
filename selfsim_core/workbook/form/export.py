"""What the reader takes away: the estimate and the table as CSV, or an approximant's formula."""

from ipywidgets import HTML, Dropdown

from ... import METHODS, Approximant, Comparison, Estimate, factor, notation
from ..drawing.target import Target
from ..explorers.methods import FREE_FACTOR, FREE_FACTOR_LABEL
from ..tables import number, sentence
from .entry import Entry
from .parts import FormWidgets, Passage, download, heading, remark, verbatim, write

ESTIMATE = "estimate"
_TITLE = heading("To take away")


class Export:
    """Menus for the method and the order, above the chosen `approximant` (None if it fails)."""

    def __init__(
        self, entry: Entry, estimate: Estimate, comparison: Comparison, widgets: FormWidgets
    ) -> None:
        self._entry, self._estimate = entry, estimate
        methods = [(method.label, name) for name, method in METHODS.items()]
        if entry.beta is None:
            methods = [(FREE_FACTOR_LABEL, FREE_FACTOR)]
        sound = [row.order for row in comparison if row.method == methods[0][1] and not row.note]
        methods.insert(0, ("the estimate", ESTIMATE))
        self._method = widgets.field(Dropdown, "method", "method", options=methods)
        orders = range(1, entry.tabulated.order + 1)
        start = max(sound, default=orders[-1])
        self._order = widgets.field(Dropdown, "order", "order", options=orders, value=start)
        table = download("Download the table as CSV", "methods.csv", comparison.to_csv())
        self._formula = widgets.make(HTML, "formula")
        menus = widgets.row(self._method, self._order)
        self.children = [widgets.html("", _TITLE + table), menus, self._formula]
        for menu in (self._method, self._order):
            menu.observe(self._choose, "value")
        self._choose()

    @property
    def still(self) -> Passage:
        """The same without the menus and the downloads, which a stored notebook would disable."""
        return _TITLE + remark(self._passage.text)

    def _choose(self, _change: object = None) -> None:
        name, beta = self._method.value, self._entry.beta
        self._order.layout.display = "none" if name == ESTIMATE else None
        self.approximant: Approximant | None = None
        try:
            if name == ESTIMATE:
                self.approximant = self._estimate.curve
                self._passage = self._on_estimate()
            else:
                build = factor if beta is None else METHODS[name]
                self.approximant = build(self._entry.tabulated, self._order.value, beta)
                self._passage = self._on_method(self.approximant)
        except Exception as error:  # In a callback it would be lost, and the old formula stay.
            self._passage = remark(sentence(f"There is no such approximant: {error}"))
        write(self._formula, self._passage)

    def _on_estimate(self) -> Passage:
        curve = self._estimate.curve
        if curve is None:
            return remark("There is no estimate. Choose a method to see its formula.")
        values = download("Download the curve and its band as CSV", "estimate.csv", self._values())
        try:
            return remark("The estimate has a closed formula.") + values + _formulas(curve)
        except ValueError:
            return values + remark(
                "The estimate has no closed formula. Call form.estimate(x) and "
                "form.estimate.band(x), or choose a method to get that method's formula."
            )

    def _values(self) -> str:
        series, estimate = self._entry.series, self._estimate
        x = Target(series).x
        # The brackets around a variable such as -1 - x keep a spreadsheet from evaluating it.
        header = f"{notation.power_text(1, variable=series.variable)},estimate,low,high"
        rows = zip(x, estimate(x), *estimate.band(x))
        lines = (",".join(f"{value:.10g}".replace("nan", "") for value in row) for row in rows)
        return "\n".join([header, *lines, ""])

    def _on_method(self, f: Approximant) -> Passage:
        passage = remark(
            f"The {f.method} approximant of order {f.order} has B = {number(f.amplitude)} "
            f"and β = {number(round(f.exponent, 10))}. {f.defect or ''}".strip()
        )
        low, high = self._estimate.interval
        if self._entry.beta is not None and (f.amplitude < low or f.amplitude > high):
            passage += remark("That B lies outside the estimate's 90 % interval.")
        try:
            return passage + _formulas(f)
        except ValueError as refusal:
            return passage + remark(sentence(f"There is nothing to copy: {refusal}"))


def _formulas(f: Approximant) -> Passage:
    """Raises ValueError if there is no closed formula."""
    source = f.python()
    python = remark("As Python:") + verbatim(source.rstrip())
    python += download("Download the function", "approximant.py", source)
    # Its last digits depend on the platform, so the source stays out of the plain text.
    return remark("As LaTeX:") + verbatim(f.latex()) + Passage(html=python.html)
