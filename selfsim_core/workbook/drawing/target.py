"""What is being approximated: a problem or a bare series, and whatever is known about it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property, partial
from typing import Any

import mpmath
import numpy as np

from ... import METHODS, Series, factor
from ...estimate.comparison import FREE_FACTOR
from ...notation import number_text
from ...precision import real_number, to_mpf, whole_number
from ...problems import Problem
from ..explorers.slider import Slider
from .chart import checked_limits
from .styles import Style, assign_styles

USUAL_HIGHEST_ORDER = 10
FREE_FACTOR_LABEL = "factor, free exponent"
_POINTS = 241

Builder = Callable[[int], Any]


class Subject:
    """A `Problem` or a `Series`. The keywords add to what it says of itself, or overrule it."""

    def __init__(
        self,
        source: Problem | Series,
        *,
        beta: Any = None,
        amplitude: float | None = None,
        exact: Callable[[Any], Any] | None = None,
        exact_label: str | None = None,
        x_range: tuple[float, float] | None = None,
        variable: str | None = None,
        symbol: str | None = None,
    ) -> None:
        if not isinstance(source, Problem | Series):
            raise ValueError(f"problem must be a Problem or a Series, not {type(source).__name__}")
        if exact is not None and not callable(exact):
            raise ValueError("exact must be a function of x")
        problem = source if isinstance(source, Problem) else None
        self.series = source.series if isinstance(source, Problem) else source
        self.title = problem.title if problem else "Your series"
        self.variable = variable or (problem.variable if problem else "x")
        self.symbol = symbol or (problem.symbol if problem else "f")
        self.beta: Any = problem.beta if problem else None
        self.amplitude = problem.amplitude if problem else None
        self.uncertainty = problem.uncertainty if problem else 0.0
        if beta is not None:
            if not self.has_exponent(float(real_number(beta, "beta"))):
                self.amplitude = None  # It was the amplitude of another power.
            self.beta = real_number(beta, "beta")
        if amplitude is not None:
            self.amplitude, self.uncertainty = float(real_number(amplitude, "amplitude")), 0.0
        self._exact = exact or (problem.exact if problem else None)
        own_label = problem.exact_label if problem and not exact else None
        self.exact_label = exact_label or own_label or "exact"
        if x_range is None:
            x_range = problem.x_range if problem else _natural_range(self.series)
        self.x_range = checked_limits(x_range, "log", "x_range")
        self.x = np.geomspace(*self.x_range, _POINTS)

    @cached_property
    def exact(self) -> np.ndarray | None:
        """The reference curve on the grid `x`."""
        return None if self._exact is None else evaluate(self._exact, self.x)

    @property
    def amplitude_label(self) -> str:
        """What to call the known amplitude: only some are exact."""
        is_exact = self.uncertainty is not None and self.uncertainty < 1e-9
        return "exact" if is_exact else "reference"

    @property
    def power_text(self) -> str:
        """The power of the variable at large values, for an axis label."""
        if self.beta == 1:
            return self.variable
        beta = float(self.beta)
        whole = next((n for n in range(1, 13) if abs(beta * n - round(beta * n)) < 1e-9), None)
        exponent = f"{round(beta * whole)}/{whole}" if whole else number_text(beta, 4)
        return f"{self.variable}$^{{{exponent.removesuffix('/1')}}}$"

    def has_exponent(self, exponent: float) -> bool:
        """Whether an exponent is the known one, so that amplitudes can be compared."""
        return self.beta is not None and abs(exponent - float(self.beta)) < 1e-9

    def require_beta(self, purpose: str) -> None:
        """Refuse what cannot be done without the exponent."""
        if self.beta is None:
            raise ValueError(f"{purpose} needs the large-x exponent: pass beta=")

    def order_slider(
        self, order: int | None, highest: int | None, lowest: int, usual: int
    ) -> Slider:
        """A slider over orders that the series has, which starts at `order` or else at `usual`."""
        if order is not None:
            order = self.series.checked_order(order)
        if highest is None:
            highest = max(min(self.series.order, USUAL_HIGHEST_ORDER), order or 0)
        highest = min(whole_number(highest, "max_order"), self.series.order)
        if highest < lowest:
            raise ValueError(f"this explorer needs order {lowest} or more, but has only {highest}")
        start = min(max(usual, lowest), highest) if order is None else order
        return Slider(lowest, highest, value=start, label="order")

    def builders(self, methods: Iterable[Any], extra: Mapping[str, Builder]) -> dict[str, Builder]:
        """For each method's label, a function from the order to its approximant."""
        builders: dict[str, Builder] = {}
        for method in named_methods(methods):
            if method == FREE_FACTOR or (self.beta is None and method is METHODS["factor"]):
                builders[FREE_FACTOR_LABEL] = partial(factor, self.series)
            else:
                self.require_beta(f"the method {method.name!r}")
                builders[method.label] = partial(method, self.series, beta=self.beta)
        return builders | dict(extra)


def method_styles(labels: Iterable[str]) -> dict[str, Style]:
    """The styles of labelled methods, the same whether or not they succeed at some order."""
    return assign_styles(dict.fromkeys(labels))


def named_methods(methods: Iterable[Any]) -> list[Any]:
    """The entries of `METHODS` that some names stand for."""
    found: list[Any] = []
    for method in [methods] if isinstance(methods, str) else methods:
        if isinstance(method, str) and method in METHODS:
            found.append(METHODS[method])
        elif method == FREE_FACTOR or hasattr(method, "label"):
            found.append(method)
        else:
            choices = ", ".join([*METHODS, FREE_FACTOR])
            raise ValueError(f"methods holds {method!r}, which is not one of {choices}")
    return found


def evaluate(function: Callable[[Any], Any], x: np.ndarray) -> np.ndarray:
    """A function's values, with nan where they are not real. It need not take arrays."""
    with np.errstate(all="ignore"):
        try:
            values = np.broadcast_to(function(x), x.shape)
        except (TypeError, ValueError):
            values = np.array([_value_at(function, float(point)) for point in x])
    return real_or_nan(values)


def real_or_nan(values: Any) -> np.ndarray:
    """Floats, with nan in place of any number that has an imaginary part."""
    numbers = np.asarray(values, dtype=complex)
    return np.where(np.abs(numbers.imag) <= 1e-12 * np.abs(numbers.real), numbers.real, np.nan)


def _value_at(function: Callable[[Any], Any], x: float) -> Any:
    try:
        return function(x)
    except ArithmeticError:
        return math.nan


def _natural_range(series: Series) -> tuple[float, float]:
    """From well below the x at which the corrections rival the leading term, to well above it."""
    terms = series.truncated(min(series.order, 4)).reduced
    sizes = [float(mpmath.log10(abs(to_mpf(a)))) / n for n, a in enumerate(terms) if n and a]
    decade = -max(sizes, default=0) / float(series.step)
    middle = round(min(max(decade, -100), 100))
    return 10.0 ** (middle - 2), 10.0 ** (middle + 4)
