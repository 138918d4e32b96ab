"""Some thousands of approximants of one series at once, in doubles.

Each takes a Borel transform F of the series, with parameters (u, b), and one of the two maps from t
to w, with parameters (ω, A). It then keeps the series as F = (1 − w)**(−γ/ω) G(w), with G of one of
the two forms.

With u = 0, the explicit map, ω = 1 and an even order, the rational form is the factor approximant
with one node pinned at A. With u = 0 and the implicit map, the polynomial form is that of
variational perturbation theory.
"""

from typing import NamedTuple

import numpy as np
import scipy  # loads scipy.special on first use

from ... import algebra
from .forms import Form, free_form, polynomial_form, rational_form
from .mapping import substitution

TRANSFORMS = [(0, 0)] + [(u, b) for u in (-1, -0.5, 0.5, 1, 2, 3) for b in (-0.5, 0, 1, 2.5, 5)]
OMEGAS = np.array([1 / 3, 1 / 2, 2 / 3, 1, 3 / 2])
TIES = np.array([1 / 2, 1, 2])  # scaling often makes ω one of these multiples of |γ|


class Candidates(NamedTuple):
    """One entry of each array, along its last axis, for each candidate."""

    u: np.ndarray
    b: np.ndarray
    omega: np.ndarray
    tie: np.ndarray  # 1 if ω is tied to γ, fading to 0 where that would leave the usual range
    implicit: np.ndarray
    A: np.ndarray
    polynomial: np.ndarray
    gamma: np.ndarray
    log_size: np.ndarray  # ln |B|
    scale: np.ndarray  # ln of the factor between the last coefficient in t and that in w
    drift: np.ndarray  # how far the result moves with A
    gap: np.ndarray  # between γ and the exponent that the candidate would find for itself
    singular: np.ndarray  # R has a pole on the way, or its equations have no solution
    no_inverse: np.ndarray  # the inverse Borel transform diverges at this exponent
    form: Form

    @property
    def sound(self) -> np.ndarray:
        return ~(self.singular | self.no_inverse)

    def where(self, keep: np.ndarray) -> "Candidates":
        form = Form(*(array[..., keep] for array in self.form))
        return Candidates._make([*(array[keep] for array in self[:-1]), form])


@np.errstate(all="ignore")
def candidates(a: list[float], gamma: float | None, omega: float | None = None) -> Candidates:
    """Every candidate for 1 + a₁t + … + a_k t**k. Without gamma, each finds its own."""
    k, (omegas, ties) = len(a) - 1, _omegas(gamma, omega)
    rates = np.exp(np.linspace(-2.6, 2.6, 14 if omega is None else 28))  # dw/dt at t = 0
    u, b = np.array(TRANSFORMS).T[..., None]
    n = np.arange(k + 1)[:, None, None]
    scales = _log_divisor(u, b, n) + n * np.log(rates)
    transforms = np.array(a)[:, None] * np.exp(-scales.reshape(k + 1, -1))
    maps = [substitution(each, implicit, k) for implicit in (False, True) for each in omegas]
    F = np.hstack([matrix @ transforms for matrix in maps])
    slope = np.array(algebra.x_derivative(algebra.log(list(F)))[1:])  # d ln F / dw

    # The axes of the grid are the form, the map, ω, the transform and the scale.
    polynomial = np.array([False, True][: 1 + (gamma is not None)]).reshape(-1, 1, 1, 1, 1)
    implicit = np.array([False, True]).reshape(-1, 1, 1, 1)
    omegas, ties = omegas.reshape(-1, 1, 1), ties.reshape(-1, 1, 1)
    A = np.where(implicit, rates, rates / omegas)
    grid = np.broadcast_shapes(A.shape, u.shape)
    form, limit = free_form(slope)
    gammas = own = omegas * limit.reshape(grid)
    if gamma is not None:
        R = slope - np.broadcast_to(gamma / omegas, grid).ravel()
        form = Form(*map(np.hstack, zip(rational_form(R), polynomial_form(R))))
        gammas = np.array(gamma)

    log_size = form.log_end.reshape(-1, *grid) + gammas * np.log(A)
    singular = ~np.isfinite(log_size + (form.miss + form.bend).reshape(log_size.shape))
    no_inverse = ~singular & ~(1 + b + abs(u) * gammas > 0.05)
    log_size = np.where(no_inverse, np.nan, log_size + _log_divisor(u, b, gammas))
    drift, gap = _drift(own if gamma is None else log_size), abs(own - gammas)
    choices = [u, b, omegas, ties, implicit, A, polynomial]
    results = [gammas, log_size, scales[k], drift, gap, singular, no_inverse]
    return Candidates._make([*map(np.ravel, np.broadcast_arrays(*choices, *results)), form])


def _omegas(gamma: float | None, omega: float | None) -> tuple[np.ndarray, np.ndarray]:
    """The values of ω to try, and how firmly each is tied to γ."""
    if omega is not None:
        return np.array([omega]), np.zeros(1)
    if gamma is None:
        return OMEGAS, 0 * OMEGAS
    wanted = TIES * abs(gamma)
    tied = np.clip(wanted, 0.2, 2)
    ties = (np.minimum(wanted, tied) / np.maximum(wanted, tied)) ** 4
    return np.append(OMEGAS, tied), np.append(0 * OMEGAS, ties)


def _drift(results: np.ndarray) -> np.ndarray:
    """The steps to the two neighbours in A. One that is missing or far off counts as 2."""
    steps = np.fmin(abs(np.diff(results, prepend=np.nan, append=np.nan)), 2)
    return steps[..., 1:] + steps[..., :-1]


def _log_divisor(u: np.ndarray, b: np.ndarray, n: np.ndarray) -> np.ndarray:
    """ln of Γ(1 + b + u n) / Γ(1 + b), with t rescaled so that a₁ stays as it is.

    A negative u multiplies by the Γ of |u| instead, which suits an entire function.
    """

    def log_ratio(n: np.ndarray | int) -> np.ndarray:
        return np.sign(u) * (
            scipy.special.gammaln(1 + b + abs(u) * n) - scipy.special.gammaln(1 + b)
        )

    return log_ratio(n) - n * log_ratio(1)
