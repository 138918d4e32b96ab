"""The function that is being approximated: its series, and whatever else is known of it."""

import math
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cached_property

import gmpy2
import numpy as np
from numpy.typing import ArrayLike

from ... import Series
from ...numerics.checks import real_number
from ...numerics.precision import Given, Number, to_real
from ...problems import Problem
from .chart import Limits, checked_limits, real_or_nan

Function = Callable[..., ArrayLike]
_POINTS = 241


class Target:
    """A `Problem` or a `Series`. The keywords add to what it says of itself, or overrule it."""

    def __init__(
        self,
        source: Problem | Series,
        *,
        beta: Given | None = None,
        amplitude: float | None = None,
        exact: Function | None = None,
        exact_label: str | None = None,
        x_range: Limits | None = None,
        variable: str | None = None,
        symbol: str | None = None,
        singularities: Iterable[complex] | None = None,
    ) -> None:
        if not isinstance(source, Problem | Series):
            raise ValueError(f"problem must be a Problem or a Series, not {type(source).__name__}")
        if exact is not None and not callable(exact):
            raise ValueError("exact must be a function of x")
        problem = source if isinstance(source, Problem) else None
        self.series = source.series if isinstance(source, Problem) else source
        self.title = problem.title if problem else "Your series"
        self.variable = variable or source.variable
        self._has_name = not set(self.variable) & set("/+-− ")
        self.symbol = symbol or (problem.symbol if problem else "f")
        self.beta: Number | None = problem.beta if problem else None
        self.amplitude = problem.amplitude if problem else None
        uncertainty = problem.uncertainty if problem else 0.0
        if beta is not None:
            beta = real_number(beta, "beta")
            if not self.has_exponent(float(beta)):
                self.amplitude = None  # It was the amplitude of another power.
            self.beta = beta
        if amplitude is not None:
            self.amplitude, uncertainty = float(real_number(amplitude, "amplitude")), 0.0
        is_exact = uncertainty is not None and uncertainty < 1e-9
        self.amplitude_label = "exact" if is_exact else "reference"
        self._exact = exact or (problem.exact if problem else None)
        own_label = problem.exact_label if problem and not exact else None
        self.exact_label = exact_label or own_label or "exact"
        if singularities is None:
            singularities = problem.singularities if problem else ()
        try:
            self.singularities = np.array([complex(point) for point in singularities])
        except (TypeError, ValueError):
            raise ValueError("singularities must be a list of complex numbers") from None
        if x_range is None:
            x_range = problem.x_range if problem else _natural_range(self.series)
        self.x_range = checked_limits(x_range, "log", "x_range")
        self.x = np.geomspace(*self.x_range, _POINTS)

    @cached_property
    def exact(self) -> np.ndarray | None:
        """The reference curve on the grid `x`."""
        return None if self._exact is None else self.on_grid(self._exact)

    @property
    def exponent(self) -> float | None:
        """β as a float. `beta` itself stays as exact as it was given, for the constructors."""
        return None if self.beta is None else float(self.beta)

    @property
    def function_label(self) -> str:
        """E(g), or only E if the variable is an expression such as 1/x."""
        return f"{self.symbol}({self.variable})" if self._has_name else self.symbol

    def power_label(self, exponent: Number = 1) -> str:
        """A power of the variable, fit to stand in a product on an axis."""
        base = self.variable if self._has_name else f"({self.variable})"
        size = float(exponent)
        fraction = Fraction(size).limit_denominator(12)
        text = str(fraction) if abs(size - float(fraction)) < 1e-9 else f"{size:.4g}"
        return base if text == "1" else f"{base}$^{{{text}}}$"

    def on_grid(self, function: Function) -> np.ndarray:
        """A function's values at `x`, with nan where they are not real. It need not take arrays."""
        with np.errstate(all="ignore"):
            try:
                values = np.broadcast_to(function(self.x), self.x.shape)
            except (TypeError, ValueError):
                values = np.array([_value_at(function, point) for point in self.x.tolist()])
        return real_or_nan(values)

    def has_exponent(self, exponent: float) -> bool:
        """Whether an exponent is the known one, so that amplitudes can be compared."""
        return self.exponent is not None and abs(exponent - self.exponent) < 1e-9

    def beta_for(self, purpose: str) -> float:
        """The exponent, or a refusal of what cannot be done without it."""
        if self.exponent is None:
            raise ValueError(f"{purpose} needs the large-x exponent: pass beta=")
        return self.exponent


def _value_at(function: Function, x: float) -> ArrayLike:
    try:
        return function(x)
    except ArithmeticError:
        return math.nan


def _natural_range(series: Series) -> Limits:
    """From well below the x at which the corrections rival the leading term, to well above it."""
    lead, *rest = (float(gmpy2.log10(abs(to_real(c)))) for c in series.coefficients[:5])
    growth = [(size - lead) / n for n, size in enumerate(rest, 1) if math.isfinite(size)]
    decade = -max(growth, default=0) / float(series.step)
    middle = round(min(max(decade, -100), 100))
    return 10.0 ** (middle - 2), 10.0 ** (middle + 4)
