"""What the exercises expect: one module for each notebook, found without being listed."""

from ..answers import Choice, Condition, Function, Value
from ..checking import exercise

__all__ = ["Choice", "Condition", "Function", "Value", "exercise"]
