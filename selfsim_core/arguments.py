"""The checks with which every constructor starts."""

from fractions import Fraction

from .numerics.checks import as_fraction
from .series import Series

ZERO_GAMMA = 1e-14  # below this, beta and alpha are two floats that were meant to be equal


def checked_order(series: Series, order: int | None, name: str = "order") -> int:
    """Check the two arguments with which every constructor starts."""
    if not isinstance(series, Series):
        raise ValueError(
            f"series must be a Series, not {type(series).__name__}: write Series([c0, c1, ...])"
        )
    return series.checked_order(order, name)


def reduced_exponent(series: Series, beta: object) -> Fraction:
    """γ = (β − α) / step: how the bracket must grow with t for f to go as x**β."""
    if beta is None:
        raise ValueError("beta is needed: only factor finds the exponent by itself")
    exponent, alpha = as_fraction(beta, "beta"), as_fraction(series.alpha, "alpha")
    if abs(exponent) > 10**6:
        raise ValueError("beta is past the limit: its size must be at most 10^6")
    gamma = (exponent - alpha) / as_fraction(series.step, "step")
    return gamma if abs(gamma) > ZERO_GAMMA else Fraction(0)
