"""Still pictures, each with its alternative text."""

import base64
import io
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from IPython.display import display
from matplotlib import rc_context
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from PIL import Image, ImageColor

from .styles import PAPER, SAND, house_style

DPI = 110
_SCREEN_DPI = 88  # Shown a little smaller than drawn, which sharpens it on dense screens.
_FLAT_COLORS = (PAPER, SAND)  # Kept exact in a PNG, or they would shimmer from move to move.


@dataclass(frozen=True, repr=False)
class Picture:
    """A PNG and a sentence that says what it shows."""

    png: bytes
    alt: str

    def __post_init__(self) -> None:
        if not isinstance(self.alt, str) or not self.alt.strip():
            raise ValueError("alt must say in a sentence what the picture shows")

    @property
    def width(self) -> int:
        """The width on the page, in CSS pixels."""
        return Image.open(io.BytesIO(self.png)).width * _SCREEN_DPI // DPI

    @property
    def address(self) -> str:
        """The PNG as a data URL."""
        return f"data:image/png;base64,{base64.b64encode(self.png).decode()}"

    def __repr__(self) -> str:
        return f"Picture: {self.alt}"

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, str], dict[str, object]]:
        data = {"image/png": base64.b64encode(self.png).decode(), "text/plain": repr(self)}
        return data, {"image/png": {"alt": self.alt, "width": self.width}}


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
        size = (figure_width(columns), height or 0.9 + 3.3 * rows)
        agg = FigureCanvasAgg(sheet := Figure(size, DPI, layout="constrained"))
        yield sheet.subplots(rows, columns, **options)
        if not sheet.legends and not any(axes.get_legend() for axes in sheet.axes):
            handles: dict[str, Artist] = {}
            for axes in sheet.axes:
                for handle, label in zip(*axes.get_legend_handles_labels()):
                    handles.setdefault(label, handle)
            add_legend(sheet, handles, "outside lower center")
        agg.draw()
    display(Picture(encode(np.asarray(agg.buffer_rgba())), alt))


def figure_width(columns: int) -> float:
    """In inches."""
    return 7.6 if columns == 1 else 10.0


def add_legend(
    sheet: Figure,
    handles: Mapping[str, Artist],
    place: Literal["upper center", "outside lower center"],
) -> Legend | None:
    """A legend of the fewest rows in which it fits across the figure."""
    for rows in range(1, len(handles) + 1):
        columns = -(-len(handles) // rows)
        legend = sheet.legend(handles.values(), handles, loc=place, ncols=columns)
        if columns == 1 or legend.get_window_extent().width < 0.99 * sheet.bbox.width:
            return legend
        legend.remove()
    return None


def encode(rgba: np.ndarray, quick: bool = False) -> bytes:
    """Pixels as a palette PNG: a third of the size, and faster to compress."""
    pixels = rgba.view(np.uint32).ravel()
    # Nine pixels in ten repeat their left neighbour, and need not pass through the slow quantizer.
    starts = np.append(0, 1 + np.flatnonzero(pixels[1:] != pixels[:-1]))
    runs = pixels[starts]
    strip = Image.frombytes("RGB", (runs.size, 1), runs.tobytes(), "raw", "RGBX")
    reduced = strip.quantize(256 - len(_FLAT_COLORS), Image.Quantize.FASTOCTREE)
    run_indices, palette = np.array(reduced)[0], reduced.getpalette() or []
    for color in map(ImageColor.getrgb, _FLAT_COLORS):
        run_indices[runs == np.array([*color, 255], np.uint8).view(np.uint32)] = len(palette) // 3
        palette += color
    indices = np.repeat(run_indices, np.diff(starts, append=pixels.size))
    image = Image.fromarray(indices.reshape(rgba.shape[:2]))
    image.putpalette(palette)
    stream = io.BytesIO()
    image.save(stream, "png", compress_type=zlib.Z_RLE if quick else zlib.Z_DEFAULT_STRATEGY)
    return stream.getvalue()
