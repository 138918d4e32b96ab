"""A few thousand approximants of one series at once, in doubles.

Each candidate makes three choices. It takes the Borel transform F of the series, with parameters
(u, b). It maps the half-line onto 0 ≤ w < 1 by w = 1 − (1 + A t)**(−ω). And it writes

    ln F = γ ln(1 + A t) + ∫₀ʷ R(w) dw,

where R is the Padé approximant that keeps the series. With u = 0, ω = 1 and an even order, that is
the factor approximant with one node pinned at A.
"""

from dataclasses import dataclass, fields
from typing import Any

import numpy as np
import scipy  # loads scipy.special on first use
from numpy.polynomial.legendre import leggauss
from numpy.polynomial.polynomial import polyvander

from ... import algebra
from ...numerics.linear import recurrences

TRANSFORMS = [(0.0, 0.0)] + [(u, b) for u in (-1, -0.5, 0.5, 1, 2) for b in (-0.5, 0, 0.5, 1, 2, 4)]
OMEGAS = (1 / 3, 1 / 2, 3 / 4, 1, 3 / 2)
RATES = np.exp(np.linspace(-2.4, 2.4, 17))  # A ω, in the series' own unit of t

_nodes, _weights = leggauss(24)
# Gauss's rule on [0, 1], with its nodes drawn towards the ends, near which R has its poles.
NODES = (1 + _nodes) ** 2 * (2 - _nodes) / 4
WEIGHTS = 3 / 4 * (1 - _nodes**2) * _weights


@dataclass(frozen=True)
class Candidates:
    """One entry of each array, along its last axis, for each candidate."""

    u: np.ndarray
    b: np.ndarray
    omega: np.ndarray
    A: np.ndarray
    top: np.ndarray  # the coefficients of R = top / bottom
    bottom: np.ndarray
    gamma: np.ndarray
    log_amplitude: np.ndarray
    miss: np.ndarray  # by how much the candidate one order lower misses the last coefficient
    bend: np.ndarray  # the total variation of R
    singular: np.ndarray  # R has a pole on the way, or its equations have no solution
    no_inverse: np.ndarray  # the inverse Borel transform diverges at this exponent

    @property
    def sound(self) -> np.ndarray:
        return ~(self.singular | self.no_inverse)

    def where(self, keep: np.ndarray) -> "Candidates":
        return Candidates(*(getattr(self, field.name)[..., keep] for field in fields(self)))


@np.errstate(all="ignore")
def candidates(a: list[float], gamma: float | None, *, rational: bool = True) -> Candidates:
    """Every candidate for 1 + a₁t + … + a_k t**k. Without gamma, each finds its own."""
    k = len(a) - 1
    n = np.arange(k + 1)[:, None]
    which, omega, rate = (g.ravel() for g in np.meshgrid(range(len(TRANSFORMS)), OMEGAS, RATES))
    u, b = np.array(TRANSFORMS)[which].T
    A = rate / omega

    log_divisors = _log_divisor(u, b, n)
    log_f = algebra.log(list(np.array(a)[:, None] * np.exp(-log_divisors) / A**n))
    stretch = [0 * A, *(1 / (omega * j) for j in range(1, k + 1))]  # ln(1 + A t) in powers of w
    log_f = algebra.compose(log_f, [0 * A, *algebra.exp(stretch)[1:]])
    slope = np.array(algebra.x_derivative(log_f)[1:])  # d ln F / dw = γ / (ω (1 − w)) + R

    if gamma is None:
        fitted = np.diff(slope, axis=0, prepend=0)  # (1 − w) times the slope, which ends at γ / ω
        top, bottom = pade_columns(fitted)
        limit = top.sum(axis=0) / bottom.sum(axis=0)
        gammas, top = omega * limit, np.cumsum(top - limit * bottom, axis=0)
    else:
        fitted, gammas = slope - gamma / omega, np.full(A.shape, gamma)
        top, bottom = pade_columns(fitted, rational)

    # The miss is taken back to the last coefficient of ln f, so that all compete in one unit.
    miss = abs(np.sum(pade_columns(fitted[:-1])[1] * fitted[::-1], axis=0)) / k
    miss *= np.exp(log_divisors[k]) * rate**k

    powers = polyvander(np.append(NODES, 1), k)
    denominator = powers @ bottom
    R = (powers @ top / denominator)[:-1]
    log_amplitude = WEIGHTS @ R + gammas * np.log(A) + _log_divisor(u, b, gammas)
    bend = abs(np.diff(R, axis=0)).sum(axis=0)
    singular = ~((denominator > 0).all(axis=0) & np.isfinite(bend + miss + gammas))
    no_inverse = ~singular & ~(1 + b + abs(u) * gammas > 0.05)
    return Candidates(
        u, b, omega, A, top, bottom, gammas, log_amplitude, miss, bend, singular, no_inverse
    )


def _log_divisor(u: np.ndarray, b: np.ndarray, n: Any) -> np.ndarray:
    """ln of Γ(1 + b + u n) / Γ(1 + b), with t rescaled so that a₁ stays as it is.

    A negative u multiplies by the Γ of |u| instead, which suits an entire function.
    """

    def log_ratio(n: Any) -> np.ndarray:
        return np.sign(u) * (
            scipy.special.gammaln(1 + b + abs(u) * n) - scipy.special.gammaln(1 + b)
        )

    return log_ratio(n) - n * log_ratio(1)


def pade_columns(c: np.ndarray, rational: bool = True) -> tuple[np.ndarray, np.ndarray]:
    """The [M−1/M] or [M/M] approximant of each column, as columns padded with zeros."""
    length, count = c.shape
    M = length // 2 if rational else 0
    bottom = np.zeros((length + 1, count))
    bottom[: M + 1] = recurrences(c, M)
    top = np.zeros_like(bottom)
    for j in range(length - M):
        top[j] = np.sum(bottom[: j + 1] * c[j::-1], axis=0)
    return top, bottom
