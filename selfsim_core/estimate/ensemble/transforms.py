"""Changes of a series that may make it easier to sum, and what they do to its power law.

Borel's transform (u, b) divides the n-th coefficient by Γ(1 + b + u n). Lagrange's transform p
keeps the function and takes s = t f**p as its variable, which solves many implicit equations.
"""

import numpy as np
import scipy  # loads scipy.special on first use

from ... import algebra

BOREL = [(0, 0)] + [(u, b) for u in (-1, -0.5, 0.5, 1, 2) for b in (0, 2)]
LAGRANGE = [-3, -2, -1, 1, 2]
U, B, P = np.array([(u, b, 0) for u, b in BOREL] + [(0, 0, p) for p in LAGRANGE]).T[..., None]


def transformed(a: list[float]) -> np.ndarray:
    """1 + a₁t + … under each transform, one in each row. None of them changes a₁."""
    n, p = np.arange(len(a)), np.array(LAGRANGE, float)
    # Lagrange's inversion formula: the n-th term of ln f in s is that of f**(−p n) / (−p n) in t.
    powers = np.array(algebra.power(list(np.array(a)[:, None, None]), -np.outer(n[1:], p))[1:])
    logs = np.diagonal(powers).T / -np.outer(n[1:], p)
    lagrange = np.array(algebra.exp([0 * p, *logs])).T
    return np.vstack([np.tile(a, (len(BOREL), 1)), lagrange]) * np.exp(-log_divisor(n))


def log_divisor(n: np.ndarray | int) -> np.ndarray:
    """ln of Γ(1 + b + u n) / Γ(1 + b), with t rescaled so that a₁ stays as it is.

    A negative u multiplies by the Γ of |u| instead, which suits an entire function.
    """

    def log_ratio(n: np.ndarray | int) -> np.ndarray:
        logs = scipy.special.gammaln(1 + B + abs(U) * n) - scipy.special.gammaln(1 + B)
        return np.sign(U) * logs

    return log_ratio(n) - n * log_ratio(1)


def margin(gamma: np.ndarray, kappa: np.ndarray) -> np.ndarray:
    """Positive where a transform can be undone: Borel's integral converges, and s ~ t**κ grows."""
    return np.minimum(1 + B + abs(U) * gamma * (P == 0) - 0.05, kappa - 0.1)
