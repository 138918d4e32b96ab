"""What the reference curves share: checked input, and a series where a formula loses digits."""

from collections.abc import Callable
from functools import wraps

import numpy as np
from numpy.typing import ArrayLike

from ..series import Floats, Series, real_points

Curve = Callable[[ArrayLike], Floats]
Formula = Callable[[np.ndarray], np.ndarray]

LARGEST_POINT = 1e100


def evaluate(formula: Formula, x: ArrayLike, name: str = "x") -> Floats:
    """Apply a formula on flat arrays to a user's number or array, and give back the same shape."""
    points = real_points(x)
    if not np.all((points >= 0) & (points <= LARGEST_POINT)):
        raise ValueError(f"{name} must lie between 0 and {LARGEST_POINT:g}")
    # A pole at zero is a true infinity, and an underflow a true zero. abs() turns -0.0 into 0.0.
    with np.errstate(divide="ignore", over="ignore", under="ignore"):
        values = formula(np.abs(points).ravel()).reshape(points.shape)
    return values if points.ndim else float(values)


def curve(formula: Formula) -> Curve:
    """Turn a formula on flat arrays into a curve that takes numbers and arrays."""

    @wraps(formula)
    def checked(x: ArrayLike) -> Floats:
        return evaluate(formula, x)

    return checked


def series_below(edge: float, series: Series, formula: Formula, x: np.ndarray) -> np.ndarray:
    """The partial sum of the series for x < edge, and the formula from there on."""
    return np.piecewise(x, [x < edge], [series, formula])
