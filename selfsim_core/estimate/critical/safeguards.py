"""What keeps differential approximants right when systems are singular or zeros coincide."""

import cmath
import math
from collections.abc import Sequence
from typing import TypeAlias

from ...algebra import dot, x_derivative
from ...numerics.precision import UNIT, ZERO, Complex, Real, to_real
from ...numerics.roots import polynomial_roots

Equation: TypeAlias = list[list[Real]]  # Q₀ … Q_K, each with its constant term first

_NOISE_MARGIN = 1000  # elimination magnifies the input's errors
_JUMP = 1e6  # pivots that shrink more gently show ill-conditioning, not an exact solution
_MERGED = 1e-3  # closer zeros are taken for one: their own exponents would be meaningless


def null_vector(matrix: Sequence[Sequence[Real | int]], noise: Real) -> tuple[list[Real], int]:
    """A solution of matrix · q = 0 that uses the fewest columns, and the count of spare rows.

    There is one more column than rows. `noise` is the relative error of the entries.
    """
    width = len(matrix[0])
    scales = [to_real(max(map(abs, row))) or UNIT for row in matrix]
    rows = [[entry / scale for entry in row] for row, scale in zip(matrix, scales)]
    sizes = [max(map(abs, column)) or UNIT for column in zip(*rows)]
    pivots: list[list[Real]] = []
    last = UNIT
    while rows:
        best = max(range(len(rows)), key=lambda n: abs(rows[n][0]))
        size = abs(rows[best][0]) / sizes[len(pivots)]
        if size <= min(_NOISE_MARGIN * noise / last, last / _JUMP):
            break  # this column is a combination of those before it
        lead, *rest = rows.pop(best)
        pivot, last = [entry / lead for entry in rest], size
        pivots.append(pivot)
        rows = [[a - first * b for a, b in zip(row, pivot)] for first, *row in rows]
    q = [UNIT]
    for pivot in reversed(pivots):
        q.insert(0, -dot(pivot, q))
    if rows:  # An exact equation must not keep rounding errors for terms.
        shares = [abs(term) * size for term, size in zip(q, sizes)]
        least = max(shares) * min(_NOISE_MARGIN * noise / last, 1 / _JUMP)
        q = [term if share > least else ZERO for term, share in zip(q, shares)]
    return q + [ZERO] * (width - len(q)), len(rows)


def trimmed(Q: Equation) -> Equation:
    """The equation at its true order. Q₀ f = P is differentiated, to be of the first."""
    while not any(Q[-1]):
        Q = Q[:-1]
    return Q if len(Q) > 1 else [x_derivative(Q[0]), Q[0]]


def zeros(polynomial: Sequence[Real]) -> list[tuple[Complex, int]]:
    """The zeros away from the origin, each with its multiplicity."""
    present = [n for n, term in enumerate(polynomial) if term]
    groups: list[list[Complex]] = []
    for x in polynomial_roots(polynomial[present[0] : present[-1] + 1][::-1]):
        if group := next((g for g in groups if abs(g[0] - x) < _MERGED * abs(x)), None):
            group.append(x)
        else:
            groups.append([x])
    centres = [sum(group) / len(group) for group in groups]
    return [
        (x.real if abs(x.imag) < _MERGED * abs(x) else x, len(group))
        for x, group in zip(centres, groups)
    ]


def taylor_term(polynomial: Sequence[Real], x: Complex, k: int) -> Complex:
    """The coefficient of ε**k in Q(x + xε): Q(x), x Q′(x), and so on."""
    total = ZERO
    for j in reversed(range(len(polynomial)) if k >= 0 else []):
        total = total * x + math.comb(j, k) * polynomial[j]
    return total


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
