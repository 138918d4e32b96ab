"""Figures, sliders and exercise checks for the notebooks. See docs/authoring.md."""

from .drawing.approximants import plot_approximants
from .drawing.lines import Band, Line, plot_lines
from .drawing.pictures import figure
from .drawing.styles import style
from .exercises.checking import check
from .explorers.any_quantity import explore, explore_lines
from .explorers.convergence import explore_convergence
from .explorers.explorer import Explorer
from .explorers.order import explore_order
from .explorers.power import explore_power
from .explorers.slider import Slider
from .form import series_form
from .source import show_source
from .tables import table

__all__ = [
    "Band",
    "Explorer",
    "Line",
    "Slider",
    "check",
    "explore",
    "explore_convergence",
    "explore_lines",
    "explore_order",
    "explore_power",
    "figure",
    "plot_approximants",
    "plot_lines",
    "series_form",
    "show_source",
    "style",
    "table",
]
