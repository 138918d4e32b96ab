"""Two maps of t ≥ 0 onto 0 ≤ w < 1, in both of which 1 − w falls as t**(−ω).

The explicit one is 1 + A t = (1 − w)**(−1/ω). The implicit one, A t = w (1 − w)**(−1/ω), is that of
variational perturbation theory, and with ω = 1/2 the conformal map of a plane cut along t < −1/4A.
"""

from functools import lru_cache

import numpy as np


@lru_cache(1024)
def substitution(omega: float, implicit: bool, order: int) -> np.ndarray:
    """The matrix that re-expands a series in w. Its variable is A t, or A ω t if explicit."""
    n = np.arange(1, order + 1)
    binomial = np.cumprod([1, *((1 / omega + n - 1) / n)])
    t = np.append(0, binomial[:-1] if implicit else omega * binomial[1:])
    powers = [np.eye(order + 1)[0]]
    for _ in n:
        powers.append(np.convolve(powers[-1], t)[: order + 1])
    return np.array(powers).T


@np.errstate(all="ignore")
def stretch(
    log_size: np.ndarray, negative: np.ndarray, omega: np.ndarray, implicit: np.ndarray
) -> np.ndarray:
    """−ln(1 − w) / ω from ln |A t| and the sign of t; nan past the map's branch point."""
    explicit = np.where(negative, np.log1p(-np.exp(log_size)), np.logaddexp(0, log_size))
    # With y = ln(w / (1 − w)), or ln(−w) at t < 0, ln |A t| = y + bias · ln(1 + e**y).
    bias, y = np.where(negative, -1 / omega, 1 / omega - 1), log_size
    for _ in range(40):  # Newton's method
        soft = np.logaddexp(0, y)
        step = (y + bias * soft - log_size) / (1 - bias * np.expm1(-soft))
        y = y - np.nan_to_num(step)
        if not (unsettled := abs(step) > 1e-12 * (1 + abs(y))).any():
            break
    solved = np.where(negative, -1, 1) * np.logaddexp(0, y) / omega
    return np.where(implicit, np.where(unsettled, np.nan, solved), explicit)
