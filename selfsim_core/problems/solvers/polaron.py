"""Feynman's variational upper bound on the energy of the Fröhlich polaron."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ...series import Floats
from ..curves import evaluate

ACCURACY = (
    "the bound has a relative error under 1e-12 from 0 to 1e8, against adaptive quadrature and "
    "both expansions; its amplitude is 2.2 % short of the true one"
)
AMPLITUDE = -1 / (3 * math.pi)

_LOG_STEP = 1 / 4
_NEWTON_STEPS = 8
_DIFFERENCE = 1e-4
_BATCH = 100


def feynman_bound(g: ArrayLike) -> Floats:
    """Feynman's bound on the polaron's energy, to a relative error of 1e-12: the least value of

        3(v - w)²/(4v) - (g v/√π) ∫ exp(-τ) [w²τ + (v² - w²)(1 - exp(-vτ))/v]^(-1/2) dτ

    over v > w > 0, with τ from 0 to ∞. It runs from -g - g²/81 to -g²/(3π).

    >>> round(feynman_bound(5), 4)
    -5.4401
    """

    def bound(g: np.ndarray) -> np.ndarray:
        batches = np.array_split(g, len(g) // _BATCH + 1)
        return np.concatenate([_minimum(batch) for batch in batches])

    return evaluate(lambda g: np.piecewise(g, [g < 1e-15], [lambda g: 0 - g, bound]), g, "g")


def _minimum(g: np.ndarray) -> np.ndarray:
    """Newton's method in ln(v - w) and ln w, for all couplings at once."""
    # This start is the optimum at both ends, where the minimum is too flat to be found.
    strong = g**2 / (g**2 + 50)
    point = np.log(
        [2 * g / 9 * (1 - strong) + 4 * g**2 / (9 * math.pi) * strong**2, 3 - 2 * strong]
    )
    value = _trial_energy(g, point)
    for _ in range(_NEWTON_STEPS):
        step = _newton_step(g, point, value)
        trials = np.array([point + share * step for share in (0, 1, 1 / 4)])
        values = np.array([value, *(_trial_energy(g, trial) for trial in trials[1:])])
        point, value = np.choose(values.argmin(axis=0), trials), values.min(axis=0)
    return value


def _newton_step(g: np.ndarray, point: np.ndarray, value: np.ndarray) -> np.ndarray:
    def rise(*direction: int) -> np.ndarray:
        moved = point + _DIFFERENCE * np.array(direction)[:, None]
        return (_trial_energy(g, moved) - value) / np.abs(value)

    east, west, north, south = rise(1, 0), rise(-1, 0), rise(0, 1), rise(0, -1)
    mixed = (rise(1, 1) + rise(-1, -1) - east - west - north - south) / 2
    gradient = np.array([east - west, north - south]) / 2
    curvatures, axes = np.linalg.eigh(np.array([[east + west, mixed], [mixed, north + south]]).T)
    # Taking each curvature as positive, and above rounding, makes the step go downhill.
    along = np.einsum("in,nij->nj", gradient, axes) / (np.abs(curvatures) + 1e-15)
    return -np.einsum("nij,nj->in", axes, np.clip(_DIFFERENCE * along, -1, 1))


def _trial_energy(g: np.ndarray, point: np.ndarray) -> np.ndarray:
    gap, w = np.exp(point)
    v = w + gap
    # The trapezoidal rule in ln τ. The free particle's part of the integral is done exactly.
    tau = np.exp(np.arange(-36, 4, _LOG_STEP))[:, None]
    spread = (w / v) ** 2 - (1 - (w / v) ** 2) * np.expm1(-v * tau) / (v * tau)
    weights = _LOG_STEP * np.sqrt(tau / math.pi) * np.exp(-tau)
    return 3 / 4 * gap * (gap / v) - g * (1 + weights[:, 0] @ (1 / np.sqrt(spread) - 1))
