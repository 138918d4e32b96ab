"""The nonlinear Schrödinger equation in a harmonic trap, by collocation and Newton's method."""

import math
from functools import cache

import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import ArrayLike

from ...series import Floats
from ..curves import evaluate

ACCURACY = "relative error under 1e-11 from 0 to 1e8, against more points and a second solver"
AMPLITUDE = 2 * (3 * math.sqrt(math.pi) / 8) ** (2 / 3)

_POINTS = 80
_THOMAS_FERMI_FROM = 1e11  # the kinetic energy is under 1e-13 of the whole from here on
_MOST_STEPS = 30


def nls_level(z: ArrayLike) -> Floats:
    """The lowest level f = 2E of -ψ''/2 + x²ψ/2 + gψ³ = Eψ, eqs. (6.11) to (6.13), with ∫ψ² = 1.

    The variable is z = √(2/π) g, so that f ≃ 1 + z at small z. At large z the level tends to
    2 (3√π/8)^(2/3) z^(2/3). The relative error is under 1e-11.

    >>> round(nls_level(1e8) / 1e8 ** (2 / 3), 4)
    1.5232
    """
    return evaluate(np.vectorize(_level, otypes=[float]), z, "z")


def _level(z: float, points: int = _POINTS) -> float:
    if z > _THOMAS_FERMI_FROM:
        return AMPLITUDE * z ** (2 / 3)
    level = (1 + AMPLITUDE**1.5 * z) ** (2 / 3)  # a first guess, right at both ends
    x, derivative, weights = _grid(math.sqrt(level), points)
    linear = np.diag(x**2) - derivative @ derivative
    coupling = math.sqrt(2 * math.pi) * z

    psi = np.sqrt(np.logaddexp(0, (level - x**2) / level ** (1 / 3)))
    psi /= math.sqrt(weights @ psi**2)
    jacobian = np.zeros((points + 1, points + 1))
    for _ in range(_MOST_STEPS):
        residual = np.append(linear @ psi + (coupling * psi**2 - level) * psi, weights @ psi**2 - 1)
        jacobian[:-1, :-1] = linear + np.diag(3 * coupling * psi**2 - level)
        jacobian[:-1, -1], jacobian[-1, :-1] = -psi, 2 * weights * psi
        for end in (0, points - 1):  # ψ is flat at the centre and far outside
            residual[end], jacobian[end] = derivative[end] @ psi, np.append(derivative[end], 0)
        step = np.linalg.solve(jacobian, residual)
        psi, level = psi - step[:-1], level - step[-1]
        if np.abs(step[:-1]).max() < 1e-8 * psi[0]:  # the next step would be its square
            return level
    raise ArithmeticError(f"Newton's method did not converge at z = {z}")


def _grid(radius: float, points: int) -> tuple[np.ndarray, ...]:
    """Points x ≥ 0 that crowd at the cloud's edge, with d/dx and weights for the whole line."""
    nodes, derivative, weights = _chebyshev(points)
    edge_width = 2 * radius ** (-1 / 3)
    start, stop = -math.asinh(radius / edge_width), math.asinh(3.5)
    s = start + (stop - start) * (nodes + 1) / 2
    stretch = edge_width * np.cosh(s) * (stop - start) / 2
    return radius + edge_width * np.sinh(s), derivative / stretch[:, None], 2 * weights * stretch


@cache
def _chebyshev(points: int) -> tuple[np.ndarray, ...]:
    """Chebyshev points on [-1, 1], their differentiation matrix and their quadrature weights."""
    nodes, basis = chebyshev.chebpts2(points), np.eye(points)
    to_coefficients = np.linalg.inv(chebyshev.chebvander(nodes, points - 1))
    derivative = chebyshev.chebval(nodes, chebyshev.chebder(basis)).T @ to_coefficients
    derivative -= np.diag(derivative.sum(axis=1))  # a constant has no slope, rounding or not
    weights = chebyshev.chebval(1, chebyshev.chebint(basis, lbnd=-1)) @ to_coefficients
    return nodes, derivative, weights
