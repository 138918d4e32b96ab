"""Where a series turns singular on the positive axis, and with what exponent."""

from .analysis import clear_critical_point, critical_point
from .result import CriticalPoint

__all__ = ["CriticalPoint", "clear_critical_point", "critical_point"]
