"""The checks with which every constructor starts."""

import math
from fractions import Fraction

from .numerics.checks import as_fraction, real_number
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


def checked_power(m: object, gamma: Fraction) -> Fraction:
    """The power m of a power transform."""
    power = as_fraction(m, "m")
    if not Fraction(1, 1000) <= abs(power) <= 1000:
        raise ValueError(f"m must not be zero: its size must lie between 0.001 and 1000, not {m}")
    if gamma * power < 0:
        sign, trend = ("positive", "grows") if gamma > 0 else ("negative", "decays")
        raise ValueError(f"m has the wrong sign: it must be {sign}, as the reduced series {trend}")
    return power


def checked_point(series: Series, at: float) -> float:
    """The t = x**step of the point x = `at`, which may be infinite."""
    if at != math.inf and real_number(at, "at") <= 0:
        raise ValueError(f"at must be a positive x, or inf for the amplitude, not {at}")
    return float(at) ** float(series.step)
