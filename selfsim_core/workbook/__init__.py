"""Figures, sliders and exercise checks for the notebooks. See docs/authoring.md."""

from .convergence import explore_convergence
from .custom import explore, plot_approximants
from .exercises.checking import check
from .explorer import Explorer
from .form import series_form
from .lines import Line, explore_lines, plot_lines
from .order import explore_order
from .pictures import figure
from .power import explore_power
from .slider import Slider
from .source import show_source
from .styles import style
from .tables import table

__all__ = [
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
