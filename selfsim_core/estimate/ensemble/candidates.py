"""Some thousands of approximants of one series at once, in doubles.

Each takes a transform F of the series, with parameters (u, b, p), and one of the two maps from its
variable to w, with parameters (ω, A). It then keeps the series as F = (1 − w)**(−γ/κω) G(w), with G
of one of the three forms. κ = 1 + pγ is the exponent of F's variable in t.

With no transform, the explicit map, ω = 1 and an even order, the rational form is the factor
approximant with one node pinned at A. With no transform and the implicit map, the polynomial form
is that of variational perturbation theory.
"""

from typing import NamedTuple

import numpy as np

from ... import algebra
from .forms import Form, free_form, polynomial_form, rational_form, reciprocal_form
from .mapping import substitution
from .transforms import B, P, U, log_divisor, margin, transformed

OMEGAS = np.array([1 / 3, 1 / 2, 2 / 3, 1, 3 / 2])
TIES = np.array([1 / 2, 1, 2])  # scaling often makes ω one of these multiples of |γ|
_FORMS = (rational_form, polynomial_form, reciprocal_form)


class Candidates(NamedTuple):
    """One entry of each array, along its last axis, for each candidate."""

    u: np.ndarray
    b: np.ndarray
    p: np.ndarray
    omega: np.ndarray
    implicit: np.ndarray
    A: np.ndarray
    polynomial: np.ndarray
    reciprocal: np.ndarray
    gamma: np.ndarray
    kappa: np.ndarray
    log_size: np.ndarray  # ln |B|
    scale: np.ndarray  # ln of the factor between the last coefficient in t and that in w
    drift: np.ndarray  # how far the result moves with A
    curvature: np.ndarray  # and how far from a straight line
    gap: np.ndarray  # between γ and the exponent that the candidate would find for itself
    singular: np.ndarray  # R has a pole on the way, or its equations have no solution
    margin: np.ndarray  # positive if the transform can be undone at this exponent
    form: Form

    @property
    def sound(self) -> np.ndarray:
        return ~self.singular & (self.margin > 0)

    @property
    def plain(self) -> np.ndarray:
        """Those that take the series as it is, and so are functions of t."""
        return (self.u == 0) & (self.p == 0)

    def where(self, keep: np.ndarray) -> "Candidates":
        form = Form(*(array[..., keep] for array in self.form))
        return Candidates._make([*(array[keep] for array in self[:-1]), form])


@np.errstate(all="ignore")
def candidates(a: list[float], gamma: float | None, omega: float | None = None) -> Candidates:
    """Every candidate for 1 + a₁t + … + a_k t**k. Without gamma, each finds its own."""
    # The axes of the grid are the form, the map, ω, the transform and the rate dw/dt at t = 0.
    forms = np.arange(1 if gamma is None else len(_FORMS)).reshape(-1, 1, 1, 1, 1)
    implicit, omegas = np.array([False, True]).reshape(-1, 1, 1, 1), _omegas(gamma, omega)
    rates = np.exp(np.linspace(-2.6, 2.2, 12 if len(omegas) > 1 else 24))
    A = np.where(implicit, rates, rates / omegas)

    slope = _slopes_in_w(a, omegas, rates)
    form, limit = free_form(slope)
    exponent = own = omegas * limit.reshape(A.shape)  # of F, in its own variable
    if gamma is not None:
        exponent = gamma / (1 + P * gamma)
        R = slope - np.broadcast_to(exponent / omegas, A.shape).ravel()
        form = Form(*map(np.hstack, zip(*(each(R) for each in _FORMS))))
    kappa = 1 / (1 - P * exponent)
    gammas = kappa * exponent if gamma is None else np.array(gamma)

    log_end, sign, bend = (v.reshape(-1, *A.shape) for v in (form.log_end, form.sign, form.bend))
    log_size = kappa * (log_end + exponent * np.log(A) + log_divisor(exponent))
    singular = ~np.isfinite(log_end + bend) | ((sign < 0) & (P != 0))
    room = margin(gammas, kappa) * np.where(np.isfinite(log_size), 1, np.nan)
    scale = log_divisor(len(a) - 1) + (len(a) - 1) * np.log(rates)
    steadiness = _steadiness(np.where(room > 0, gammas if gamma is None else log_size, np.nan))
    choices = [U, B, P, omegas, implicit, A, forms == 1, forms == 2]
    results = [gammas, kappa, log_size, scale, *steadiness, abs(own - exponent), singular, room]
    return Candidates._make([*map(np.ravel, np.broadcast_arrays(*choices, *results)), form])


def _omegas(gamma: float | None, omega: float | None) -> np.ndarray:
    """The values of ω to try with each transform, in its own variable."""
    usual = OMEGAS[:, None, None] + 0 * P
    if gamma is None:
        return usual if omega is None else np.vstack([usual, [omega + 0 * P]])
    kappa = np.maximum(1 + P * gamma, 0.1)
    if omega is not None:
        return np.array([omega / kappa])
    return np.vstack([usual, np.clip(TIES[:, None, None] * abs(gamma) / kappa, 0.2, 2)])


def _slopes_in_w(a: list[float], omegas: np.ndarray, rates: np.ndarray) -> np.ndarray:
    """The series of d ln F / dw, in a column for each map, ω, transform and rate."""
    k = len(a) - 1
    scaled = transformed(a)[..., None] / rates ** np.arange(k + 1)[:, None]
    maps = [substitution(each, implicit, k) for implicit in (False, True) for each in omegas.flat]
    F = np.reshape(maps, (-1, len(P), k + 1, k + 1)) @ scaled
    terms = np.moveaxis(F, 2, 0).reshape(k + 1, -1)
    return np.array(algebra.x_derivative(algebra.log(list(terms)))[1:])


def _steadiness(results: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The drift and the curvature against the rate. A neighbour that is missing is 2 away."""
    steps = np.diff(results, prepend=np.nan, append=np.nan)
    sizes = np.fmin(abs(steps), 2)
    return sizes[..., 1:] + sizes[..., :-1], np.fmin(abs(np.diff(steps)), 2)
