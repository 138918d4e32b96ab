"""The paper's problems, their reference curves and its printed figures.

The paper is S. Gluzman and V. I. Yukalov, "Extrapolation of perturbation-theory expansions by
self-similar approximants". Section and equation numbers are its own.
"""

from .catalogue import EXPONENT_CASES, PROBLEMS
from .hard_spheres import (
    EquationOfState,
    hard_sphere_close_packed,
    hard_sphere_dilute,
    hard_sphere_equation_of_state,
    hard_sphere_series,
    hard_sphere_variable,
)
from .many_body import LIEB_LINIGER_TRUE
from .problem import Problem
from .published import DEPARTURES, PublishedFigure, published_figures
from .slips import SLIPS, Slip
from .solvers import heisenberg_energy
from .solvers.ising import ising_susceptibility

__all__ = [
    "DEPARTURES",
    "EXPONENT_CASES",
    "LIEB_LINIGER_TRUE",
    "PROBLEMS",
    "SLIPS",
    "EquationOfState",
    "Problem",
    "PublishedFigure",
    "Slip",
    "hard_sphere_close_packed",
    "hard_sphere_dilute",
    "hard_sphere_equation_of_state",
    "hard_sphere_series",
    "hard_sphere_variable",
    "heisenberg_energy",
    "ising_susceptibility",
    "published_figures",
]
