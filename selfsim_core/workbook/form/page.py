"""The form itself: its fields, and the analysis that follows them."""

from functools import partial

from ipywidgets import HTML, Box, Button, Dropdown, Text, Textarea, VBox

from ... import Approximant, CriticalPoint, Estimate, Series
from ...numerics.checks import as_fraction
from ...numerics.precision import Given, Number
from ..drawing.pictures import Picture
from ..explorers.explorer import Explorer
from ..widgets import display_live
from .analysis import PANELS, Analysis, Still
from .echo import echo
from .entry import Entry, Fields, read_entry
from .parts import FormWidgets, Passage, complaint, remark, verbatim, write
from .upload import Upload, UploadButton

DECIMAL_MARKS = [("work it out", ""), ("point, as in 1.5", "."), ("comma, as in 1,5", ",")]
_EXAMPLES = "1/2, 3/4, -21/8   or   g - g^3/3 + g^5/5   or   1, 0.75(2), -2.6(3)"
_INVITATION = remark("Type or paste a series and press Analyse, or upload a text or .xlsx file.")
_FROM_FILE = remark("The file is analysed in place of the text. Edit the text to go back to it.")
_ONE_TERM = remark("One term gives nothing to extrapolate: add at least one more.")
_WITHOUT_KERNEL = remark("Run this cell to get the form, with a box for your series and an upload.")


class SeriesForm:
    """The fields, and under them the analysis of what they hold now, or else nothing.

    Its properties are what is on show, and None when nothing is.
    """

    def __init__(self, text: str, beta: str, omega: str, x: str, decimal: str | None) -> None:
        self._widgets, self._results = FormWidgets(), FormWidgets()
        self._upload: Upload | None = None  # While it is set, it is analysed in place of the text.
        self._make_fields(text, beta, omega, x, decimal)
        self._analyse_afresh()

    @property
    def series(self) -> Series | None:
        """The series as it was understood, with all its terms, its variable and its errors."""
        return self._entry.series if self._entry else None

    @property
    def beta(self) -> Number | None:
        """The exponent that was given."""
        return self._entry.beta if self._entry else None

    @property
    def omega(self) -> Number | None:
        """The exponent of the corrections that was given."""
        return self._entry.omega if self._entry else None

    @property
    def estimate(self) -> Estimate | None:
        """What `extrapolate` makes of those three."""
        return self._analysis.estimate if self._analysis else None

    @property
    def approximant(self) -> Approximant | None:
        """The estimate's own curve, unless a method is chosen under "To take away"."""
        return self._analysis.export.approximant if self._analysis else None

    @property
    def critical_point(self) -> CriticalPoint | None:
        """The critical point, if the series called for that analysis or its tab was opened."""
        return self._analysis.critical_point if self._analysis else None

    def close(self) -> None:
        """Release the widgets and the figures."""
        self._clear()
        self._file.close()
        self._widgets.close()

    def _make_fields(self, text: str, beta: str, omega: str, x: str, decimal: str | None) -> None:
        make, field = self._widgets.make, self._widgets.field
        self._text = field(Textarea, "series", "series", value=text, rows=4, placeholder=_EXAMPLES)
        number_box = partial(field, Text, continuous_update=False, placeholder="if known")
        self._beta = number_box("beta", "exponent β", "14em", value=beta)
        self._omega = number_box("omega", "corrections ω", "14em", value=omega)
        self._x = number_box("x", "", "20em", value=x, placeholder="then Enter")
        self._decimal = field(Dropdown, "decimal", "decimal mark", options=DECIMAL_MARKS)
        self._decimal.value = decimal or ""
        button = make(Button, "analyse", description="Analyse", button_style="primary")
        self._file = UploadButton(self._uploaded, make(Box))
        self._message, self._echo = make(HTML, "message"), make(HTML, "echo")
        options = self._widgets.row(self._beta, self._omega, self._decimal)
        buttons = self._widgets.row(button, self._file.widget)
        fields = [self._text, options, buttons, self._message, self._echo]
        self._top = make(VBox, "form", children=fields)
        self._panels = [make(VBox, "form") for _ in range(PANELS)]
        self._text.observe(self._edited, "value")
        self._x.observe(self._evaluate, "value")
        for field in (self._beta, self._omega, self._decimal):
            field.observe(self._analyse, "value")
        button.on_click(self._analyse)

    def _edited(self, _change: object) -> None:
        if self._upload and self._upload.is_on_its_way:
            self._file.renew()
        self._upload = None
        self._clear()
        if not self._is_mistake:  # The reader needs the message while mending the text.
            self._say(_INVITATION)

    def _uploaded(self, upload: Upload) -> None:
        self._upload = upload
        self._analyse_afresh()

    def _evaluate(self, _change: object) -> None:
        if self._analysis:
            self._analysis.evaluate()

    def _say(self, passage: Passage, *, is_mistake: bool = False) -> None:
        self._said, self._is_mistake = passage, is_mistake
        write(self._message, passage)

    def _clear(self) -> None:
        self._analysed: Fields | None = None
        self._entry: Entry | None = None
        self._analysis: Analysis | None = None
        self._echo.value = ""
        for panel in self._panels:
            panel.children = ()
        self._results.close()

    def _fields(self) -> Fields:
        source = self._upload or self._text.value
        return Fields(source, self._beta.value, self._omega.value, self._decimal.value or None)

    def _analyse(self, _event: object) -> None:
        if self._fields() != self._analysed:  # Leaving the β box for the button asks twice.
            self._analyse_afresh()

    def _analyse_afresh(self) -> None:
        self._clear()
        if self._upload and self._upload.is_on_its_way:
            self._say(remark("Receiving the file… To give up, edit the text."))
        elif not self._upload and not self._text.value.strip():
            self._say(_INVITATION)
        else:
            self._say(remark("Working…"))
            try:
                self._show(self._fields())
            except Exception as error:  # In a callback it would be lost without a word.
                self._clear()
                self._say(complaint(error), is_mistake=True)

    def _show(self, fields: Fields) -> None:
        self._entry = entry = read_entry(fields)
        write(self._echo, echo(entry))
        if not entry.series.order:
            self._say(_ONE_TERM)
            return
        self._analysis = Analysis(entry, self._x, self._results)
        for panel, children in zip(self._panels, self._analysis.panels):
            panel.children = children
        self._analysed = fields
        self._say(_FROM_FILE if self._upload else Passage())

    def _stills(self) -> list[Still]:
        """A copy of each panel, which is all that a stored notebook keeps."""
        top = Passage(html=_WITHOUT_KERNEL.html) + verbatim(f"series: {self._text.value[:400]}")
        top += self._said + (echo(self._entry) if self._entry else Passage())
        return [top, *(self._analysis.stills if self._analysis else [Passage()] * PANELS)]

    def __repr__(self) -> str:
        texts = (repr(s) if isinstance(s, Picture) else s.text for s in self._stills())
        return "\n".join(filter(None, texts))

    def _ipython_display_(self) -> None:
        for panel, still in zip([self._top, *self._panels], self._stills()):
            if isinstance(still, Passage):
                html = still.html or "<p></p>"
                display_live(panel, {"text/plain": still.text, "text/html": html})
            elif isinstance(still, Explorer):
                picture, metadata = Picture(still.png, still.alt)._repr_mimebundle_()
                display_live(panel, picture | {"text/plain": still.text}, metadata)
            else:
                display_live(panel, *still._repr_mimebundle_())


def series_form(
    text: str = "",
    beta: Given | None = None,
    *,
    omega: Given | None = None,
    x: Given | None = None,
    decimal: str | None = None,
) -> SeriesForm:
    """A form that reads a series, typed or uploaded, and shows the whole analysis.

    The arguments fill its fields at the start. `x` is where the estimate is evaluated. Leave the
    form on the last line of a cell.

    >>> form = series_form("1/2, 3/4, -21/8", beta="1/3")
    >>> form.series, form.beta
    (Series(['1/2', '3/4', '-21/8']), Fraction(1, 3))
    >>> form.close()
    """
    if not isinstance(text, str):
        raise ValueError(f"text must be a string, such as '1, 1/2', not {type(text).__name__}")
    if decimal not in (None, ".", ","):
        raise ValueError("decimal must be '.' or ','")
    return SeriesForm(text, _typed(beta, "beta"), _typed(omega, "omega"), _typed(x, "x"), decimal)


def _typed(value: Given | None, name: str) -> str:
    """An argument as the reader would have typed it."""
    if value is None or isinstance(value, str):
        return value or ""
    return str(as_fraction(value, name))
