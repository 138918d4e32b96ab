"""What keeps differential approximants right when terms vanish or zeros coincide."""

import cmath
import math
from collections.abc import Sequence
from typing import TypeAlias

from ...algebra import x_derivative
from ...numerics.precision import ZERO, Complex, Real
from ...numerics.roots import distinct_roots, horner

Equation: TypeAlias = list[list[Real]]  # Q₀ … Q_K, each with its constant term first

_MERGED = 1e-3  # closer zeros are taken for one: their own exponents would be meaningless


def trimmed(Q: Equation) -> Equation:
    """The equation at its true order. Q₀ f = P is differentiated, to be of the first."""
    while not any(Q[-1]):
        Q = Q[:-1]
    return Q if len(Q) > 1 else [x_derivative(Q[0]), Q[0]]


def zeros(polynomial: Sequence[Real]) -> list[tuple[Complex, int]]:
    """The zeros away from the origin, each with its multiplicity."""
    present = [n for n, term in enumerate(polynomial) if term]
    return distinct_roots(polynomial[present[0] : present[-1] + 1][::-1], _MERGED)


def taylor_term(polynomial: Sequence[Real], x: Complex, k: int) -> Complex:
    """The coefficient of ε**k in Q(x + xε): Q(x), x Q′(x), and so on."""
    if k < 0:
        return ZERO
    return horner([math.comb(j, k) * term for j, term in enumerate(polynomial)][::-1], x)


def merged_exponent(Q: Equation, x: Complex, m: int) -> complex:
    """The leading exponent at an m-fold zero of Q_K; nan if the solutions there are no powers."""
    K, top = len(Q) - 1, taylor_term(Q[-1], x, m)

    def term(i: int, k: int) -> complex:
        return complex(taylor_term(Q[K - i], x, k) / top)

    if any(abs(term(i, m - i - 1)) > 30 * _MERGED for i in range(1, K + 1)):
        return math.nan
    if K == 1:
        exponents = [-term(1, m - 1)]
    else:  # the indicial equation λ(λ − 1) + pλ + q = 0
        centre = (1 - term(1, m - 1)) / 2
        gap = cmath.sqrt(centre**2 - term(2, m - 2))
        exponents = [centre - gap, centre + gap]
    exponents += [K - m] * (m > K)  # the pole that P forces
    # The powers 0, 1, 2 … are smooth. If there is no other, the higher comes with a logarithm.
    singular = [e for e in exponents if abs(e - max(round(e.real), 0)) > _MERGED]
    return min(singular or exponents[-1:], key=lambda e: e.real)
