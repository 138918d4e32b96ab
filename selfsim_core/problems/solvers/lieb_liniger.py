"""The Lieb–Liniger gas, from Lieb's integral equation for the density of momenta:

    ρ(x) = 1/(2π) + (1/π) ∫ λ ρ(y) dy / (λ² + (x - y)²),    -1 ≤ x, y ≤ 1,
    g = λ / ∫ρ,    E = ∫x²ρ / (∫ρ)³.

The equation is solved once for a table of λ, which is then interpolated.
"""

import math
from functools import cache

import gmpy2
import numpy as np
from numpy.polynomial import Chebyshev, chebyshev, legendre
from numpy.typing import ArrayLike

from ...numerics.precision import Number, decimal_digits
from ...series import Floats
from ..curves import evaluate

ACCURACY = "relative error under 1e-11 from 0 to 1e8, against a finer solution and both expansions"
STRONG = tuple(math.pi**2 / 3 * term for term in (1, -4, 12, 32 * (math.pi**2 / 15 - 1)))

# Outside this range of g the two expansions are within the stated error.
_SOLVED_RANGE = (1e-3, 1e4)
_WIDTH_RANGE = (0.0155, 3200.0)  # values of λ that cover it
_TABLE_SIZE = 130
_PANEL_POINTS = 16


def lieb_liniger_energy(g: ArrayLike) -> Floats:
    """The ground-state energy of section 7.1, from E ≃ g to π²/3, to a relative error of 1e-11.

    Below g = 0.001 and above 10000 it is the sum of the weak or the strong expansion.

    >>> round(lieb_liniger_energy(1), 8)
    0.63915129
    """
    return evaluate(_energy, g, "g")


def weak_terms() -> list[Number]:
    """The true coefficients of E/g in powers of √g, at the precision in force."""
    pi, common = gmpy2.const_pi(), 3 * gmpy2.zeta(3) - 4
    return [1, -4 / (3 * pi), (1 - 6 / pi**2) / 6, common / (8 * pi**3), common / (24 * pi**4)]


def _energy(g: np.ndarray) -> np.ndarray:
    def weak(g: np.ndarray) -> np.ndarray:
        with decimal_digits(20):
            return g * np.polyval([float(term) for term in weak_terms()[::-1]], np.sqrt(g))

    def strong(g: np.ndarray) -> np.ndarray:
        return np.polyval(STRONG[::-1], 1 / g)

    def solved(g: np.ndarray) -> np.ndarray:
        return np.exp(_log_energy()(np.log(g)))

    low, high = _SOLVED_RANGE
    return np.piecewise(g, [g < low, g > high], [weak, strong, solved])


@cache
def _log_energy() -> Chebyshev:
    """ln E as a polynomial in ln g."""
    low, high = np.log(_WIDTH_RANGE)
    widths = np.exp(low + (high - low) * (chebyshev.chebpts2(_TABLE_SIZE) + 1) / 2)
    log_g, log_energy = np.log([_solve(width) for width in widths]).T
    return Chebyshev.fit(log_g, log_energy, deg=7 * _TABLE_SIZE // 10)


def _solve(width: float) -> tuple[float, float]:
    """g and E at λ = width, by Nyström's method on panels that resolve the kernel."""
    panels = math.ceil(1 / (2 * width)) + 1
    nodes, weights = legendre.leggauss(_PANEL_POINTS)
    x = ((np.arange(panels)[:, None] + (nodes + 1) / 2) / panels).ravel()
    weights = np.tile(weights / (2 * panels), panels)
    # ρ is even, so the half-line and its mirror image will do.
    lorentzians = sum(1 / (width**2 + (x[:, None] - y) ** 2) for y in (x, -x))
    kernel = width / math.pi * lorentzians * weights
    # Each row's integral is known, and using it removes most of the quadrature error.
    outside = (np.arctan2(width, 1 - x) + np.arctan2(width, 1 + x)) / math.pi
    matrix = np.diag(outside + kernel.sum(axis=1)) - kernel
    density = np.linalg.solve(matrix, np.full(len(x), 1 / (2 * math.pi)))
    total = float(2 * weights @ density)
    return width / total, float(2 * weights @ (x**2 * density)) / total**3
