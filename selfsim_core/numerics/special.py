"""Two special functions that gmpy2 lacks."""

import math

import gmpy2

from .precision import UNIT, Real


def binomial(top: Real, k: int) -> Real:
    """C(top, k) for any real top."""
    return math.prod(((top - j) / (j + 1) for j in range(k)), start=UNIT)


def rising(x: Real, n: Real) -> Real:
    """Γ(x + n) / Γ(x)."""
    return gmpy2.gamma(x + n) / gmpy2.gamma(x)
