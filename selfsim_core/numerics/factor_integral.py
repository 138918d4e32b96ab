"""The amplitude of a factor approximant as an integral, which needs none of its nodes.

Σ nᵢ / (1 + Aᵢt) is a ratio P/Q, and ln B = Σ nᵢ ln Aᵢ = ∫ (γ / (1 + t) − P/Q) dt/t.
Only the Hankel system behind Q needs long numbers.
"""

from fractions import Fraction
from functools import cache

import gmpy2
import numpy as np

from ..algebra import multiply
from .bracket import Bracket
from .precision import NAN, UNIT, ZERO, Real, to_real
from .prony import moments_of, node_polynomial
from .roots import root_unit
from .special import raised

# The trapezoid rule runs in v, where ln t = 4 sinh(v / 4).
_V = np.arange(-576, 577) / 50
_T, _WEIGHTS = np.exp(4 * np.sinh(_V / 4)), np.cosh(_V / 4) / 50


def rough_factor_amplitude(bracket: Bracket, gamma: Fraction) -> Real | None:
    """The product (3.7), to nearly the digits of a double; None if the nodes are needed."""
    moments = moments_of(bracket.a, to_real(gamma))
    q = node_polynomial(moments, bracket, gamma, UNIT)
    if not q[-1]:
        return NAN  # A factor whose node is zero stops growing.
    if len(q) < 2:
        return None
    p, unit = [*multiply(q[:-1], moments), ZERO], root_unit(q)
    scaled = [[float(term / (-unit) ** n) for n, term in enumerate(c)] for c in (p, q)]
    with np.errstate(all="ignore"):
        P, Q = scaled @ _powers_of_t(len(q))
        terms = (float(gamma) / (1 + _T) - P / Q) * _WEIGHTS
        # The two halves of the trapezoid rule differ by the square root of its error.
        has_settled = abs(terms[::2].sum() - terms[1::2].sum()) < 1e-9
    if Q.min() < 0:
        return NAN  # A node is negative.
    return gmpy2.exp(terms.sum()) * raised(unit, gamma) if has_settled else None


@cache
def _powers_of_t(count: int) -> np.ndarray:
    """t**n for each n, over a common factor that keeps them in range."""
    n = np.arange(count)[:, None]
    return np.minimum(_T, 1) ** n * np.minimum(1 / _T, 1) ** n[::-1]
