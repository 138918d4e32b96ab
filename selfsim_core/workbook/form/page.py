"""The form itself: its fields, and the analysis that follows them."""

from __future__ import annotations

from contextlib import ExitStack
from html import escape
from typing import Any

import ipywidgets

from ... import Approximant, Series, compare, extrapolate
from ...estimate.result import Estimate
from ...numerics.checks import as_fraction
from ...numerics.precision import Number
from ..drawing.pictures import Picture
from ..explorers.explorer import Explorer
from ..widgets import Widgets, display_live
from .entry import Entry, Upload, read_entry
from .export import Export
from .parts import Passage, heading, remark, shown, verbatim, write
from .tabs import Tabs

DECIMAL_MARKS = [("work it out", ""), ("point, as in 1.5", "."), ("comma, as in 1,5", ",")]
_INVITATION = remark("Type or paste a series and press Analyse, or upload a file.")


def series_form(text: str = "", beta: Any = None, *, decimal: str | None = None) -> SeriesForm:
    """A form that reads a series, typed or uploaded, and shows the whole analysis.

    The arguments fill its fields at the start. Leave it on the last line of a cell.

    >>> form = series_form("1/2, 3/4, -21/8", beta="1/3")
    >>> form.series, form.beta
    (Series(['1/2', '3/4', '-21/8']), Fraction(1, 3))
    >>> form.close()
    """
    if not isinstance(text, str):
        raise ValueError(f"text must be a string, such as '1, 1/2', not {type(text).__name__}")
    if decimal not in (None, ".", ","):
        raise ValueError("decimal must be '.' or ','")
    if beta is not None and not isinstance(beta, str):
        beta = str(as_fraction(beta, "beta"))
    return SeriesForm(text, beta or "", decimal)


class SeriesForm:
    """The fields, and under them the analysis of what they hold now, or else nothing.

    `series`, `beta`, `estimate` and `approximant` are what is on show, and None when nothing is.
    """

    def __init__(self, text: str, beta: str, decimal: str | None) -> None:
        self._widgets, self._results = Widgets(), ExitStack()
        self._upload: Upload | None = None  # While it is set, it is analysed in place of the text.
        self._make_fields(text, beta, decimal)
        self._clear()
        self._analyse()

    @property
    def series(self) -> Series | None:
        """The series as it was understood, with all its terms."""
        return self._entry.series if self._entry else None

    @property
    def beta(self) -> Number | None:
        """The exponent that was given."""
        return self._entry.beta if self._entry else None

    @property
    def approximant(self) -> Approximant | None:
        """The approximant that is chosen under "To take away"."""
        return self._export.approximant if self._export else None

    def close(self) -> None:
        """Release the widgets and the figures."""
        self._clear()
        self._widgets.close()

    def __repr__(self) -> str:
        return (self._upper() + self._middle() + self._lower()).text

    def _make_fields(self, text: str, beta: str, decimal: str | None) -> None:
        make, snug = self._widgets.make, {"description_width": "initial"}
        self._text = make(
            ipywidgets.Textarea,
            "series",
            value=text,
            rows=4,
            description="series",
            placeholder="1/2, 3/4, -21/8   or   x - x^3/3 + x^5/5",
            style=snug,
            layout={"width": "auto"},
        )
        self._beta = make(
            ipywidgets.Text,
            "beta",
            value=beta,
            description="exponent β",
            placeholder="if known",
            continuous_update=False,
            style=snug,
            layout={"width": "14em"},
        )
        self._decimal = make(
            ipywidgets.Dropdown,
            "decimal",
            options=DECIMAL_MARKS,
            value=decimal or "",
            description="decimal mark",
            style=snug,
            layout={"width": "auto"},
        )
        self._button = make(
            ipywidgets.Button, "analyse", description="Analyse", button_style="primary"
        )
        self._file = make(ipywidgets.FileUpload, "upload", description="Upload a file")
        self._message = make(ipywidgets.HTML, "message")
        self._findings = make(ipywidgets.HTML, "findings")
        options = self._widgets.row(self._beta, self._decimal, self._button, self._file)
        fields = [self._text, options, self._message, self._findings]
        self._panels = [make(ipywidgets.VBox, "form", children=c) for c in (fields, [], [])]
        self._text.observe(self._edited, "value")
        self._beta.observe(self._analyse, "value")
        self._decimal.observe(self._analyse, "value")
        self._file.observe(self._uploaded, "value")
        self._button.on_click(self._analyse)

    def _edited(self, _change: Any) -> None:
        self._upload = None
        self._clear()
        if not self._is_mistake:  # The reader needs the message while mending the text.
            self._say(_INVITATION)

    def _uploaded(self, change: Any) -> None:
        if change.new:
            self._upload = Upload(change.new[0]["name"], bytes(change.new[0]["content"]))
            self._file.value = ()  # Or the same file, sent again, would be no change.
            self._analyse()

    def _say(self, passage: Passage, *, is_mistake: bool = False) -> None:
        self._said, self._is_mistake = passage, is_mistake
        if is_mistake:
            bar = "border-left:4px solid #d55e00;padding:4px 10px"
            passage = Passage(html=f'<div role="alert" style="{bar}">{passage.html}</div>')
        write(self._message, passage)

    def _clear(self) -> None:
        self._analysed: tuple[Any, ...] | None = None
        self._entry: Entry | None = None
        self._tabs: Tabs | None = None
        self._export: Export | None = None
        self.estimate: Estimate | None = None
        self._found = self._verdict = Passage()
        self._findings.value = ""
        self._panels[1].children = self._panels[2].children = ()
        self._results.close()

    def _analyse(self, _event: Any = None) -> None:
        source = self._upload or self._text.value
        fields = (source, self._beta.value, self._decimal.value or None)
        if fields == self._analysed:  # Leaving the β box for the button asks twice.
            return
        self._clear()
        if isinstance(source, str) and not source.strip():
            self._say(_INVITATION)
            return
        self._say(remark("Working…"))
        try:
            self._show(read_entry(*fields))
        except Exception as error:  # In a callback it would be lost without a word.
            self._clear()
            self._say(_complaint(error), is_mistake=True)
        else:
            self._analysed = fields
            self._say(_FROM_FILE if self._upload else Passage())

    def _show(self, entry: Entry) -> None:
        self._entry, self._found = entry, entry.echo
        if not entry.series.order:
            self._found += remark("One term gives nothing to extrapolate: add at least one more.")
            write(self._findings, self._found)
            return
        comparison = compare(entry.used, entry.beta)
        self._found += heading("Every method at every order") + shown(comparison)
        write(self._findings, self._found)
        self._tabs = Tabs(entry)
        self._results.callback(self._tabs.close)
        self._export = Export(entry, comparison)
        self._results.callback(self._export.close)
        self.estimate = extrapolate(entry.used, entry.beta)
        self._verdict = heading("The estimate") + shown(self.estimate)
        widgets = Widgets()
        self._results.callback(widgets.close)
        estimate = widgets.make(ipywidgets.HTML, "estimate")
        write(estimate, self._verdict)
        self._panels[1].children = [self._tabs.widget]
        self._panels[2].children = [estimate, self._export.widget]

    def _upper(self) -> Passage:
        fields = f"series: {self._text.value[:400]}\nβ: {self._beta.value[:40]}"
        hint = remark("Run this cell to get the form, with a box for your series and an upload.")
        return Passage(html=hint.html) + verbatim(fields) + self._said + self._found

    def _middle(self) -> Passage:
        current = self._tabs.current if self._tabs else ""
        return Passage(repr(current) if isinstance(current, Explorer) else current)

    def _lower(self) -> Passage:
        return self._verdict + (self._export.still if self._export else Passage())

    def _ipython_display_(self) -> None:
        # Each panel travels with a still copy, which is all that a stored notebook keeps.
        stills: list[dict[str, Any]] = [
            {"text/plain": part.text, "text/html": part.html or f"<div>{escape(part.text)}</div>"}
            for part in (self._upper(), self._middle(), self._lower())
        ]
        metadata: list[Any] = [None] * 3
        if self._tabs and isinstance(explorer := self._tabs.current, Explorer):
            picture, metadata[1] = Picture(explorer.png, explorer.alt)._repr_mimebundle_()
            stills[1] = picture | {"text/plain": explorer.text}
        for still, details, panel in zip(stills, metadata, self._panels):
            display_live(panel, still, details)


_FROM_FILE = remark("The file is analysed in place of the text. Edit the text to go back to it.")


def _complaint(error: Exception) -> Passage:
    """The cause, which may wrap, above the excerpt and its caret, which must not."""
    cause, _, excerpt = str(error).partition("\n")
    if not isinstance(error, ValueError):
        cause = f"the analysis failed ({type(error).__name__}: {cause})"
    return verbatim(cause) + (verbatim(excerpt, wrap=False) if excerpt else Passage())
