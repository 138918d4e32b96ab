"""Still pictures, each with its alternative text."""

from __future__ import annotations

import base64
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from IPython.display import display
from matplotlib import rc_context
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from .canvas import DPI, encode, house_style, shown_width


@dataclass(frozen=True, repr=False)
class Picture:
    """A PNG and a sentence that says what it shows."""

    png: bytes
    alt: str

    def __post_init__(self) -> None:
        if not isinstance(self.alt, str) or not self.alt.strip():
            raise ValueError("alt must say in a sentence what the picture shows")

    def __repr__(self) -> str:
        return f"Picture: {self.alt}"

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        data = {"image/png": base64.b64encode(self.png).decode(), "text/plain": repr(self)}
        return data, {"image/png": {"alt": self.alt, "width": shown_width(self.png)}}


@contextmanager
def figure(
    alt: str, *, rows: int = 1, columns: int = 1, height: float | None = None, **options: Any
) -> Iterator[Any]:
    """Axes to draw on by hand, shown in the house style when the block ends.

    Labelled curves get one legend beneath the axes, unless you make a legend yourself. `height` is
    in inches, and other options go to matplotlib's `subplots`.

    >>> with figure("A parabola.") as ax:
    ...     _ = ax.plot([0, 1, 2], [0, 1, 4], label="square")
    Picture: A parabola.
    """
    with house_style(), rc_context({"axes.formatter.min_exponent": 4}):
        size = (7.6 if columns == 1 else 10.0, height or 0.9 + 3.3 * rows)
        sheet = Figure(figsize=size, dpi=DPI, layout="constrained")
        agg = FigureCanvasAgg(sheet)
        yield sheet.subplots(rows, columns, **options)
        _add_missing_legend(sheet)
        agg.draw()
    display(Picture(encode(agg), alt))


def _add_missing_legend(sheet: Figure) -> None:
    if sheet.legends or any(axes.get_legend() for axes in sheet.axes):
        return
    entries: dict[str, Any] = {}
    for axes in sheet.axes:
        for handle, label in zip(*axes.get_legend_handles_labels()):
            entries.setdefault(label, handle)
    for columns in range(min(len(entries), 6), 0, -1):
        legend = sheet.legend(entries.values(), entries, loc="outside lower center", ncols=columns)
        if columns == 1 or legend.get_window_extent().width < sheet.bbox.width:
            return
        legend.remove()
