"""Differential equations and integrals for many points at once, of which some may fail."""

import math
from collections.abc import Callable

import numpy as np

from . import wide

Velocity = Callable[[np.ndarray], np.ndarray]


def runge_kutta(velocity: Velocity, z: np.ndarray, time: float, steps: int) -> np.ndarray:
    """Follow dz/dt = velocity(z) in equal steps."""
    h = time / steps
    for _ in range(steps):
        k1 = velocity(z)
        k2 = velocity(z + h / 2 * k1)
        k3 = velocity(z + h / 2 * k2)
        z = z + h / 6 * (k1 + 2 * k2 + 2 * k3 + velocity(z + h * k3))
    return z


def follow(velocity: Velocity, start: np.ndarray, time: float) -> np.ndarray:
    """The same, with the step halved for the points that have not settled.

    SciPy's solvers share one step among all points, and one nan stops them all.
    """
    steps = 4 * math.ceil(time)
    result = runge_kutta(velocity, start, time, steps)
    refined, unsettled = result.copy(), np.flatnonzero(np.isfinite(start))
    for _ in range(6):
        steps *= 2
        coarse, fine = result[unsettled], runge_kutta(velocity, start[unsettled], time, steps)
        change = fine - coarse
        result[unsettled], refined[unsettled] = fine, fine + np.nan_to_num(change) / 15
        unsettled = unsettled[(abs(change) > 1e-8) | (np.isnan(coarse) & np.isfinite(fine))]
        if not unsettled.size:
            break
    return refined


def gamma_mean(
    f: Callable[[wide.Wide], wide.Wide], log_t: np.ndarray, u: float, b: float, margin: float
) -> tuple[np.ndarray, np.ndarray]:
    """The mean of f(t s**u) with the weight s**b exp(−s), as a number and a power of two.

    At large t the integrand goes as s**(margin − 1) exp(−s). The trapezoid rule is applied in v,
    where ln s = 8 sinh(v / 8), and halved until it has settled.
    """

    def sums(log_t: np.ndarray, v: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        y, like, shape = 8 * np.sinh(v / 8), wide.Wide(1.0), (log_t.size, v.size)
        log_weights = (1 + b) * y - np.exp(y) + np.log(np.cosh(v / 8))
        weights = wide.exp(np.tile(log_weights - math.lgamma(1 + b), log_t.size), like)
        terms = f(wide.exp(np.add.outer(log_t, u * y).ravel(), like)) * weights
        top = terms.exponent.reshape(shape).max(axis=1)
        return terms.floats(np.repeat(top, v.size)).reshape(shape).sum(axis=1), top

    peak = max(1 + b, margin)
    low, high = 8 * np.arcsinh(np.array([-40 / min(1 + b, margin), math.log(45 + 3 * peak)]) / 8)
    step = 0.5 / max(1, u, math.sqrt(peak))
    terms, exponent = sums(log_t, np.arange(low, high, step))
    total, unsettled = step * terms, np.arange(log_t.size)
    for _ in range(7):
        between, scale = sums(log_t[unsettled], np.arange(low + step / 2, high, step))
        change = (step * between * np.exp2(scale - exponent[unsettled]) - total[unsettled]) / 2
        total[unsettled] += change
        unsettled, step = unsettled[abs(change) > 1e-8 * abs(total[unsettled])], step / 2
        if not unsettled.size:
            break
    return total, exponent
