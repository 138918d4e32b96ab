"""Linear systems: one at the working precision, or thousands at once in doubles."""

from collections.abc import Sequence

import numpy as np

from ..algebra import Terms, dot
from .precision import UNIT, ZERO, Complex, Real, to_real

_MAGNIFIED = 1000  # elimination magnifies the input's errors
_JUMP = 1e6  # pivots that shrink more gently show ill-conditioning, not an exact solution


def null_vector(matrix: Sequence[Terms], noise: Real) -> tuple[list[Complex], int]:
    """A solution of matrix · q = 0 that uses the fewest columns, and the count of spare rows.

    There is one more column than rows. `noise` is the relative error of the entries.
    """
    width = len(matrix[0])
    scales = [to_real(max(map(abs, row))) or UNIT for row in matrix]
    rows = [[entry / scale for entry in row] for row, scale in zip(matrix, scales)]
    sizes = [max(map(abs, column)) or UNIT for column in zip(*rows)]
    pivots: list[list[Complex]] = []
    last = UNIT
    while rows:
        best = max(range(len(rows)), key=lambda n: abs(rows[n][0]))
        size = abs(rows[best][0]) / sizes[len(pivots)]
        if size <= min(_MAGNIFIED * noise / last, last / _JUMP):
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
        least = max(shares) * min(_MAGNIFIED * noise / last, 1 / _JUMP)
        q = [term if share > least else ZERO for term, share in zip(q, shares)]
    return q + [ZERO] * (width - len(q)), len(rows)


def recurrences(c: np.ndarray, degree: int) -> np.ndarray:
    """For each column c, the Q with Q[0] = 1 and Σ Q[i] c[n − i] = 0 for the last `degree` n.

    That is the denominator of a Padé approximant, and the polynomial of Prony's nodes. A singular
    system gives nan.

    >>> recurrences(np.array([[1.0, 0], [3, 1]]), 1)
    array([[ 1.,  1.],
           [-3., nan]])
    """
    rows = np.arange(len(c) - degree, len(c))
    hankel, sides = c.T[:, rows[:, None] - np.arange(1, degree + 1)], -c.T[:, rows, None]
    try:
        rest = np.linalg.solve(hankel, sides)
    except np.linalg.LinAlgError:  # One singular system makes NumPy give up on all.
        hankel[~np.isfinite(np.linalg.slogdet(hankel)[1])] = np.nan
        rest = np.linalg.solve(hankel, sides)
    return np.vstack([np.ones(len(hankel)), rest[..., 0].T])
