"""What the methods say together: all of them in a table, or one estimate with an interval."""

from .comparison import Comparison, compare
from .critical import CriticalPoint, clear_critical_point, critical_point
from .extrapolation import extrapolate
from .outcomes import benchmark_outcomes, benchmark_summary
from .result import Estimate

__all__ = [
    "Comparison",
    "CriticalPoint",
    "Estimate",
    "benchmark_outcomes",
    "benchmark_summary",
    "clear_critical_point",
    "compare",
    "critical_point",
    "extrapolate",
]
