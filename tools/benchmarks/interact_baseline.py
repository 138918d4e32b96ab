"""An explorer redone the usual way, with `interact` and a new pyplot figure for every move."""

from typing import Any

import ipywidgets
import matplotlib.pyplot as plt

from selfsim_core.workbook import Explorer, canvas


def with_interact(explorer: Explorer, fixed_layout: bool) -> None:
    """Show the same figure and numbers, from the same mathematics and at the same resolution.

    The usual code leaves the layout to matplotlib. With `fixed_layout` it borrows the explorer's.
    """
    draw = explorer._draw
    assert draw is not None
    size = tuple(explorer._canvas._agg.figure.get_size_inches())

    def redraw(**values: Any) -> None:
        scene = draw(**values)
        rows = canvas.legend_shape(scene)[0]
        with canvas.house_style():
            figure = plt.figure(dpi=canvas.DPI)
            panels = [panel for panel, _ in scene.panels.values()]
            if fixed_layout:
                every = canvas.lay_out(figure, panels, rows)
            else:
                figure.set_size_inches(size)
                legend_share = (0.1 + 0.27 * rows) / size[1]
                figure.set_layout_engine("constrained", rect=(0, legend_share, 1, 1 - legend_share))
                every = list(figure.subplots(1, len(panels)))
                for axes, panel in zip(every, panels):
                    canvas.dress(axes, panel)
            for axes, (_, marks) in zip(every, scene.panels.values()):
                for mark in marks:
                    axes.add_artist(canvas.artist_for(axes, mark))
            canvas.add_legend(figure, scene, rows)
        plt.show()
        print(scene.numbers, *scene.notes, sep="\n")

    sliders = {
        name: ipywidgets.SelectionSlider(
            options=slider.positions, index=slider.index(explorer.values[name])
        )
        for name, slider in explorer.sliders.items()
    }
    ipywidgets.interact(redraw, **sliders)
