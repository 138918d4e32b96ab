"""Self-similar approximants: a function's large-x behaviour from a few terms of its small-x series.

The constructions follow S. Gluzman and V. I. Yukalov, "Extrapolation of perturbation-theory
expansions by self-similar approximants". Section and equation numbers are that paper's.
"""

from .approximant import Approximant
from .errors import ApproximantError
from .estimate import (
    Comparison,
    Estimate,
    benchmark_outcomes,
    benchmark_summary,
    compare,
    extrapolate,
)
from .estimate.critical import CriticalPoint, critical_point
from .methods.borel import borel
from .methods.catalogue import METHODS, Method
from .methods.corrected import corrected_factor, corrected_root
from .methods.corrected_pade import corrected_pade
from .methods.double import double_renormalized
from .methods.exponent import critical_exponent, exponent_series
from .methods.exponential import exponential
from .methods.factor import factor
from .methods.iterated_root import iterated_root
from .methods.pade import matched_pade, pade
from .methods.power import power_transform
from .methods.power_control import power_amplitudes, running_power, stationary_powers
from .methods.real_power_root import real_power_root
from .methods.root import root
from .methods.two_point_pade import two_point_pade
from .methods.variational import variational_perturbation
from .methods.variational_factor import stationary_nodes, variational_factor
from .numerics.checks import MAX_ORDER
from .numerics.power_search import POWER_RANGE
from .problems import PROBLEMS, Problem
from .series import Series

__all__ = [
    "MAX_ORDER",
    "METHODS",
    "POWER_RANGE",
    "PROBLEMS",
    "Approximant",
    "ApproximantError",
    "Comparison",
    "CriticalPoint",
    "Estimate",
    "Method",
    "Problem",
    "Series",
    "benchmark_outcomes",
    "benchmark_summary",
    "borel",
    "compare",
    "corrected_factor",
    "corrected_pade",
    "corrected_root",
    "critical_exponent",
    "critical_point",
    "double_renormalized",
    "exponent_series",
    "exponential",
    "extrapolate",
    "factor",
    "iterated_root",
    "matched_pade",
    "pade",
    "power_amplitudes",
    "power_transform",
    "real_power_root",
    "root",
    "running_power",
    "stationary_nodes",
    "stationary_powers",
    "two_point_pade",
    "variational_factor",
    "variational_perturbation",
]
