"""All roots of real polynomials: of one to the working precision, or of many in doubles."""

from typing import Any

import mpmath
import numpy as np
from mpmath import mag, mp, mpc, mpf

from .algebra import Terms
from .errors import ApproximantError

_NEWTON_STEPS = 8
_ABERTH_SWEEPS = 1000
_STRIDE = 12  # in a sweep, one polynomial in so many is solved from scratch


def polynomial_roots(coefficients: Terms) -> list[Any]:
    """The roots of c[0] z**n + … + c[n], where neither end is zero; the real ones as mpf.

    `mpmath.polyroots` would cost more than the rest of a construction, so roots found in doubles
    are polished instead.
    """
    degree = len(coefficients) - 1
    if degree < 2:
        return [-coefficients[1] / coefficients[0]] if degree else []
    # A power of two as the unit of z keeps the doubles in range.
    unit = round((mag(coefficients[-1]) - mag(coefficients[0])) / degree)
    scaled = [mpmath.ldexp(c, -unit * n - mag(coefficients[0])) for n, c in enumerate(coefficients)]
    guesses = np.roots(np.clip([float(c) for c in scaled], -1e300, 1e300))
    roots = _polished(scaled, guesses) or _aberth(scaled, guesses)
    return [root * mpmath.ldexp(1, unit) for root in roots]


def swept_roots(monic: np.ndarray) -> np.ndarray:
    """The roots, in doubles, of each column of coefficients; a real one has no imaginary part.

    Neighbouring columns are usually alike, so most borrow their roots and take Newton steps. Those
    that do not settle on roots of their own, as where two roots meet, are solved from scratch.

    >>> np.sort(swept_roots(np.array([[1, 1], [-3, 0], [2, 4]])), axis=0).round(9) + 0
    array([[1.+0.j, 0.-2.j],
           [2.+0.j, 0.+2.j]])
    """
    degree, count = len(monic) - 1, monic.shape[1]
    if degree < 2:
        return -monic[1:] + 0j
    sampled = np.minimum(np.arange(0, count, _STRIDE) + _STRIDE // 2, count - 1)
    roots = np.repeat(_eigenvalues(monic[:, sampled]), _STRIDE, axis=1)[:, :count]
    with np.errstate(all="ignore"):
        for _ in range(5):
            step = np.divide(*value_and_slope(list(monic), roots))
            roots -= step
        size = abs(roots)
        settled = (abs(step) < 1e-9 * size).all(axis=0)
        # A complex guess that falls on the real axis meets its conjugate there, so this catches it.
        for n in range(1, degree):
            settled &= (abs(roots[:n] - roots[n]) > 1e-3 * size[n]).all(axis=0)
    roots[:, ~settled] = _eigenvalues(monic[:, ~settled])
    return roots


def _eigenvalues(monic: np.ndarray) -> np.ndarray:
    degree = len(monic) - 1
    companion = np.tile(np.eye(degree, k=-1), (monic.shape[1], 1, 1))
    companion[:, :, -1] = -monic[:0:-1].T
    return np.linalg.eigvals(companion).T + 0j


def value_and_slope(coefficients: Terms, z: Any) -> tuple[Any, Any]:
    """Horner's rule for c[0] z**n + … + c[n] and its derivative, for n ≥ 1."""
    value, slope = coefficients[0] * z + coefficients[1], coefficients[0]
    for c in coefficients[2:]:
        value, slope = value * z + c, slope * z + value
    return value, slope


def _polished(coefficients: Terms, guesses: np.ndarray) -> list[Any] | None:
    """Newton's method from each guess; None unless each settles on a root of its own."""
    roots = []
    for guess in guesses[guesses.imag >= 0]:
        z = mpc(complex(guess)) if guess.imag else mpf(float(guess.real))
        for _ in range(_NEWTON_STEPS):
            value, slope = value_and_slope(coefficients, z)
            if not slope:
                return None
            step = value / slope
            z -= step
            if mag(step) < mag(z) - mp.prec // 2:
                break
        else:
            return None
        if not abs(complex(z) - guess) < np.sort(abs(guesses - guess))[1] / 3:
            return None
        roots += [z, z.conjugate()] if guess.imag else [z]
    return roots


def _aberth(coefficients: Terms, guesses: np.ndarray) -> list[Any]:
    """Aberth's iteration, in which the roots repel each other: for clusters and high degrees."""
    sizes = [abs(c) for c in coefficients]
    # Leave the real axis, from which a real polynomial would never let an iterate go.
    roots = [
        mpc(complex(guess) or 1e-30) * (1 + 1e-4 * mpmath.expj(n + 1))
        for n, guess in enumerate(guesses)
    ]
    unsettled = list(range(len(roots)))
    for _ in range(_ABERTH_SWEEPS):
        for n in list(unsettled):
            z = roots[n]
            value, slope = value_and_slope(coefficients, z)
            if mag(value) < mag(value_and_slope(sizes, abs(z))[0]) - mp.prec + 12:
                unsettled.remove(n)
                continue
            repulsion = mpmath.fsum(1 / (z - other) for other in roots if other != z)
            roots[n] = z - value / (slope - value * repulsion)
        if not unsettled:
            return [z.real if mag(z.imag) < mag(z) - mp.prec // 3 else z for z in roots]
    raise ApproximantError("the roots of a polynomial did not settle: try a lower order")
