"""What an explorer shows at one position of its sliders."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..drawing.chart import Chart
from ..drawing.pictures import Picture
from ..tables import html_text
from .slider import Values

Shortcuts = Mapping[str, Values]  # a button's caption, and the values that it sets


@dataclass(frozen=True, repr=False)
class Frame(Picture):
    """A picture with its numbers and buttons. `error` is what was raised unexpectedly, if any."""

    values: Values
    chart: Chart
    shortcuts: Shortcuts
    error: Exception | None

    @property
    def text(self) -> str:
        """The numbers and the notes, as plain text."""
        numbers = [repr(self.chart.numbers)] if self.chart.numbers else []
        return "\n".join([*numbers, *self.chart.notes])

    @property
    def html(self) -> str:
        """The same as HTML."""
        numbers = self.chart.numbers._repr_html_() if self.chart.numbers else ""
        return numbers + "".join(f"<div>{html_text(note)}</div>" for note in self.chart.notes)
