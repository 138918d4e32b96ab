"""An explorer's slower twins. The benchmark runs this file as a cell."""

import ipywidgets
import matplotlib.pyplot as plt

from selfsim_core.workbook import Explorer
from selfsim_core.workbook.drawing import canvas
from selfsim_core.workbook.drawing.pictures import DPI, figure_width
from selfsim_core.workbook.drawing.styles import house_style


def with_interact(explorer: Explorer, fixed_layout: bool) -> None:
    """Redo an explorer with `interact` and a new pyplot figure for every move, at its resolution.

    The usual code leaves the layout to matplotlib. With `fixed_layout` it borrows the explorer's.
    """

    def redraw(**values: object) -> None:
        chart = explorer.draw(**values)
        panels = [panel for panel, _ in chart.panels]
        with house_style():
            figure = plt.figure(figsize=(figure_width(len(panels)), canvas.HEIGHT + 0.4), dpi=DPI)
            if fixed_layout:
                every = canvas.lay_out(figure, panels)
            else:
                figure.set_layout_engine("constrained", rect=(0, 0.09, 1, 0.91))
                every = list(figure.subplots(1, len(panels), squeeze=False)[0])
                for axes, panel in zip(every, panels):
                    canvas.dress(axes, panel)
            for axes, (_, marks) in zip(every, chart.panels):
                for mark in marks:
                    canvas.add_mark(axes, mark)
            handles = canvas.legend_handles(canvas.legend_keys(chart))
            figure.legend(handles.values(), handles, loc="lower center", ncols=6)
        plt.show()
        print(chart.numbers, *chart.notes, sep="\n")

    sliders = {
        name: ipywidgets.SelectionSlider(
            options=slider.positions, index=slider.index(explorer.values[name])
        )
        for name, slider in explorer.sliders.items()
    }
    ipywidgets.interact(redraw, **sliders)


def without_lookahead(explorer: Explorer) -> Explorer:
    """The explorer as it is when no move is foreseen."""
    explorer._lookahead._prepare = lambda *_: None  # type: ignore[method-assign]
    return explorer
