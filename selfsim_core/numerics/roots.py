"""All roots of real polynomials: of one to the working precision, or of many in doubles."""

from collections.abc import Sequence
from typing import Any

import gmpy2
import numpy as np
from gmpy2 import mpc

from ..algebra import Terms
from ..errors import ApproximantError
from .precision import UNIT, Complex, Real, bits, magnitude

_NEWTON_STEPS = 9
_ABERTH_SWEEPS = 1000
_STRIDE = 12  # in a sweep, one polynomial in so many is solved from scratch
_APART = 1e-3  # closer results of Newton's method may be one root, found twice


def polynomial_roots(c: Sequence[Real]) -> list[Complex]:
    """The roots of c[0] z**n + … + c[n], where c[0] is not zero; the real ones as reals.

    `mpmath.polyroots` would cost more than the rest of a construction, so roots found in doubles
    are polished instead.
    """
    degree = len(c) - 1
    if degree < 2:
        return [-c[1] / c[0]] if degree else []
    if not c[-1]:
        return [*polynomial_roots(c[:-1]), c[-1]]
    unit = root_unit(c)
    scaled = [term / (c[0] * unit**n) for n, term in enumerate(c)]
    column = np.array([[float(term)] for term in scaled]).clip(-1e300, 1e300)
    guesses = _eigenvalues(column)[:, 0].tolist()
    return [root * unit for root in _polished(scaled, guesses) or _aberth(scaled, guesses)]


def root_unit(c: Sequence[Real]) -> Real:
    """A power of two near the roots' typical size. As the unit of z it keeps doubles in range."""
    return gmpy2.exp2(round((magnitude(c[-1]) - magnitude(c[0])) / (len(c) - 1)))


def distinct_roots(c: Sequence[Real], tolerance: float) -> list[tuple[Complex, int]]:
    """Each root with its multiplicity. Those within a relative tolerance merge at their mean."""
    roots = polynomial_roots(c)
    unit = max((abs(root.real) + abs(root.imag) for root in roots), default=0) or UNIT
    groups: dict[complex, list[Complex]] = {}
    for root in roots:
        z = complex(root / unit)  # Doubles compare far quicker.
        near = (other for other in groups if abs(other - z) < tolerance * abs(z))
        groups.setdefault(next(near, z), []).append(root)
    means = [(sum(group) / len(group), len(group)) for group in groups.values()]
    return [(z.real if abs(z.imag) < tolerance * abs(z.real) else z, count) for z, count in means]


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
    rows = list(monic + 0j)
    with np.errstate(all="ignore"):
        for _ in range(5):
            step = np.divide(*value_and_slope(rows, roots))
            roots -= step
        size = abs(roots)
        settled = (abs(step) < 1e-9 * size).all(axis=0)
        # A complex guess that falls on the real axis meets its conjugate there, so this catches it.
        for n in range(1, degree):
            settled &= (abs(roots[:n] - roots[n]) > _APART * size[n]).all(axis=0)
    roots[:, ~settled] = _eigenvalues(monic[:, ~settled])
    return roots


def _eigenvalues(monic: np.ndarray) -> np.ndarray:
    degree = len(monic) - 1
    companion = np.zeros((monic.shape[1], 1, 1)) + np.eye(degree, k=-1)
    companion[:, :, -1] = -monic[:0:-1].T
    return np.linalg.eigvals(companion).T + 0j


def horner(coefficients: Terms, z: Any) -> Any:
    """c[0] z**n + … + c[n]."""
    value = 0 * z
    for c in coefficients:
        value *= z  # in place, which matters for arrays
        value += c
    return value


def value_and_slope(coefficients: Terms, z: Any) -> tuple[Any, Any]:
    """Horner's rule for c[0] z**n + … + c[n] and its derivative, for n ≥ 1."""
    value, slope = coefficients[0] * z + coefficients[1], 0 * z + coefficients[0]
    for c in coefficients[2:]:
        slope *= z
        slope += value
        value *= z
        value += c
    return value, slope


def _polished(c: Sequence[Real], guesses: list[complex]) -> list[Complex] | None:
    """Newton's method from each guess; None unless each settles on a root of its own."""
    roots, settled = [], gmpy2.exp2(-bits() // 2)
    for guess in guesses:
        if guess.imag < 0:
            continue
        z = UNIT * (guess if guess.imag else guess.real)
        for _ in range(_NEWTON_STEPS):
            value, slope = value_and_slope(c, z)
            step = value / slope
            z -= step
            if abs(complex(step / settled)) < abs(guess):
                break
        else:
            return None
        if not abs(complex(z) - guess) < sorted(abs(other - guess) for other in guesses)[1] / 3:
            return None
        roots += [z, z.conjugate()] if guess.imag else [z]
    return roots


def _aberth(c: Sequence[Real], guesses: list[complex]) -> list[Complex]:
    """Aberth's iteration, in which the roots repel each other: for clusters and high degrees."""
    sizes = [abs(term) for term in c]
    # Leave the real axis, from which a real polynomial would never let an iterate go.
    roots = [mpc((z or 1e-30) * (1 + 1e-4 * 1j ** (0.6 * n))) for n, z in enumerate(guesses, 1)]
    unsettled = list(range(len(roots)))
    for _ in range(_ABERTH_SWEEPS):
        for n in list(unsettled):
            z = roots[n]
            value, slope = value_and_slope(c, z)
            if magnitude(value) < magnitude(horner(sizes, abs(z))) - bits() + 12:
                unsettled.remove(n)
                continue
            repulsion = sum(1 / (z - other) for other in roots if other != z)
            roots[n] = z - value / (slope - value * repulsion)
        if not unsettled:
            return [z.real if magnitude(z.imag) < magnitude(z) - bits() // 3 else z for z in roots]
    raise ApproximantError("the roots of a polynomial did not settle: try a lower order")
