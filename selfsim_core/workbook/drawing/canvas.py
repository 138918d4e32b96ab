"""Scenes to PNG, quickly: the axes are drawn once and kept, and only the marks are drawn again."""

from __future__ import annotations

import io
import math
import re
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter
from PIL import Image, ImageColor

from .chart import Band, Curve, Mark, Panel, Scene
from .styles import PAPER, RC

DPI = 110
SCREEN_DPI = 88  # Shown a little smaller than drawn, which sharpens it on dense screens.

# The layout is in inches and fixed: solving it afresh would cost more than all the drawing.
_WIDTHS = {1: 7.6, 2: 10.0}
_AXES_HEIGHT, _LEFT, _RIGHT, _ABOVE, _BELOW, _LEGEND_ROW = 3.05, 0.95, 0.26, 0.32, 0.66, 0.27
_BAND_COLOR, _BAND_LAYER = "#f3e7d3", 0.5
_FLAT_COLORS = (PAPER, _BAND_COLOR)  # Kept exact in a PNG, or they would shimmer from move to move.


@contextmanager
def house_style() -> Iterator[None]:
    """Draw in the house style, whatever the user's own settings are, and leave those alone."""
    with matplotlib.style.context(["default", RC]):
        yield


class Canvas:
    """One Agg figure, which pyplot never hears of."""

    def __init__(self) -> None:
        self._agg = FigureCanvasAgg(Figure(dpi=DPI))
        self._axes: list[Axes] = []
        self._panels: list[Panel] = []
        self._lines: dict[Any, Any] = {}
        self._legend: list[Any] | None = None
        self._legend_rows = 0
        self._bare: Any = None
        self._background: Any = None

    def png(self, scene: Scene) -> bytes:
        """Draw a scene."""
        self._restore_background(scene)
        renderer = self._agg.get_renderer()
        for axes, (_, marks) in zip(self._axes, scene.panels.values()):
            for mark in sorted(marks, key=_layer):
                self._artist(axes, mark).draw(renderer)
        return encode(self._agg, quick=True)

    def _artist(self, axes: Axes, mark: Mark) -> Artist:
        """Making a line is slow, so curves that look alike share one."""
        if isinstance(mark, Band):
            return artist_for(axes, mark)
        look = (axes, mark.style, mark.line, mark.marker, mark.size, mark.hollow)
        if look not in self._lines:
            self._lines[look] = artist_for(axes, mark)
        line = self._lines[look]
        line.set_data(mark.x, _within_reach(mark.y, axes))
        return line

    def _restore_background(self, scene: Scene) -> None:
        figure = self._agg.figure
        panels = [panel for panel, _ in scene.panels.values()]
        entries = legend_entries(scene)
        rows = max(self._legend_rows, legend_shape(scene)[0])
        if (panels, rows) != (self._panels, self._legend_rows):
            with house_style():
                figure.clear()
                self._lines.clear()
                self._axes = lay_out(figure, panels, rows)
                self._agg.draw()
            self._bare = self._agg.copy_from_bbox(figure.bbox)
            self._panels, self._legend_rows, self._legend = panels, rows, None
        legend = [(mark.label, getattr(mark, "style", None)) for mark in entries]
        if legend == self._legend:
            self._agg.restore_region(self._background)
            return
        self._agg.restore_region(self._bare)
        if entries:
            with house_style():
                box = add_legend(figure, scene, rows)
                box.draw(self._agg.get_renderer())
                box.remove()
        self._background, self._legend = self._agg.copy_from_bbox(figure.bbox), legend


def encode(agg: FigureCanvasAgg, quick: bool = False) -> bytes:
    """What a canvas holds, as a palette PNG: a third of the size, and faster to compress."""
    pixels = np.asarray(agg.buffer_rgba()).view(np.uint32).ravel()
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
    image = Image.frombuffer("P", agg.get_width_height(), indices, "raw", "P", 0, 1)
    image.putpalette(palette)
    stream = io.BytesIO()
    image.save(stream, "png", compress_type=zlib.Z_RLE if quick else zlib.Z_DEFAULT_STRATEGY)
    return stream.getvalue()


def shown_width(png: bytes) -> int:
    """The width of a picture on the page, in CSS pixels."""
    return Image.open(io.BytesIO(png)).width * SCREEN_DPI // DPI


def lay_out(figure: Figure, panels: Sequence[Panel], legend_rows: int) -> list[Axes]:
    """Size a figure and give it empty axes, with room beneath them for the legend."""
    bottom = _BELOW + _LEGEND_ROW * legend_rows + 0.08 * bool(legend_rows)
    width, height = _WIDTHS[len(panels)], round(bottom + _AXES_HEIGHT + _ABOVE, 1)
    figure.set_size_inches(width, height)
    figure.set_facecolor(PAPER)
    share = width / len(panels)
    every = []
    for index, panel in enumerate(panels):
        left, span = index * share + _LEFT, share - _LEFT - _RIGHT
        axes = figure.add_axes((left / width, bottom / height, span / width, _AXES_HEIGHT / height))
        dress(axes, panel)
        every.append(axes)
    return every


def dress(axes: Axes, panel: Panel) -> None:
    """Give empty axes a panel's scales, limits, labels and ticks."""
    axes.set(xscale=panel.xscale, yscale=panel.yscale, xlim=panel.xlim, ylim=panel.ylim)
    axes.set(xlabel=panel.xlabel, ylabel=panel.ylabel, title=panel.title)
    for axis, (low, high) in ((axes.xaxis, panel.xlim), (axes.yaxis, panel.ylim)):
        if axis.get_scale() == "log":
            is_short = high / low < 100
            axis.set_major_locator(LogLocator(subs=(1, 2, 5) if is_short else (1,), numticks=8))
            axis.set_minor_formatter(NullFormatter())
            if low > 5e-4 and high < 5e3:
                axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
            if high / low < 4:
                axis.set_major_locator(MaxNLocator(6))
        elif axis.get_scale() == "linear":
            whole = panel.whole_x and axis is axes.xaxis
            axis.set_major_locator(
                MaxNLocator(12 if whole else 6, steps=[1, 2, 5, 10], integer=whole, min_n_ticks=1)
            )
    if panel.xticks:
        axes.set_xticks([at for at, _ in panel.xticks], [text for _, text in panel.xticks])
    axes.minorticks_off()
    if panel.percent_y:
        axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{100 * value:g}"))
    if panel.square:
        axes.set_aspect("equal")


def artist_for(axes: Axes, mark: Mark) -> Artist:
    """Matplotlib's artist for a mark, placed on the axes but not added to them."""
    artist: Artist
    if isinstance(mark, Band):
        artist = _patch(mark)
        artist.set_transform(axes.get_xaxis_transform())
    else:
        artist = _line(mark, mark.x, _within_reach(mark.y, axes))
        artist.set_transform(axes.transData)
    artist.set_figure(axes.figure)
    artist.set_clip_box(axes.bbox)
    return artist


def _layer(mark: Mark) -> float:
    return _BAND_LAYER if isinstance(mark, Band) else mark.style.layer


def _within_reach(y: Any, axes: Axes) -> np.ndarray:
    """Rein in a runaway curve, which Agg would otherwise drop, or dash for miles off the page."""
    low, high = axes.get_ylim()
    if axes.get_yscale() == "log":
        reach = min(high / low, 1e30) ** 3
        return np.clip(y, low / reach, min(high * reach, 1e300))
    return np.clip(y, low - 20 * (high - low), high + 20 * (high - low))


def _line(curve: Curve, x: Any, y: Any) -> Line2D:
    keywords: dict[str, Any] = curve.style.keywords() | (
        {} if curve.line else {"linestyle": "none"}
    )
    return Line2D(
        x,
        y,
        marker=curve.marker or "none",
        markersize=curve.size,
        markeredgewidth=1.5 if curve.hollow or curve.marker in ("x", "+") else 0.5,
        markerfacecolor=PAPER if curve.hollow else curve.style.color,
        markeredgecolor=curve.style.color,
        solid_capstyle="butt",
        **keywords,
    )


def _patch(band: Band) -> Rectangle:
    size = band.stop - band.start
    return Rectangle(
        (band.start, 0), size, 1, facecolor=_BAND_COLOR, linewidth=0, zorder=_BAND_LAYER
    )


def legend_entries(scene: Scene) -> list[Mark]:
    """The first mark that bears each label."""
    entries: dict[str, Mark] = {}
    for _, marks in scene.panels.values():
        for mark in marks:
            if mark.label:
                entries.setdefault(mark.label, mark)
    return list(entries.values())


def legend_shape(scene: Scene) -> tuple[int, int]:
    """The fewest rows in which the legend fits, and its columns."""
    visible = (re.sub(r"\\[a-zA-Z]+", "x", mark.label) for mark in legend_entries(scene))
    widths = [0.78 + 0.088 * len(re.sub(r"[${}^_]", "", label)) for label in visible]
    for rows in range(1, len(widths) + 1):
        columns = math.ceil(len(widths) / rows)
        needed = sum(max(column) for column in np.array_split(widths, columns))
        if needed <= _WIDTHS[len(scene.panels)]:
            return rows, columns
    return len(widths), 1


def add_legend(figure: Figure, scene: Scene, rows: int) -> Legend:
    """Put the legend under the axes, where it can cover nothing."""
    entries = legend_entries(scene)
    return figure.legend(
        [_patch(mark) if isinstance(mark, Band) else _line(mark, [], []) for mark in entries],
        [mark.label for mark in entries],
        loc="upper center",
        bbox_to_anchor=(0.5, (_LEGEND_ROW * rows + 0.1) / figure.get_figheight()),
        ncols=legend_shape(scene)[1],
        borderaxespad=0,
        columnspacing=1.4,
        handletextpad=0.6,
    )
