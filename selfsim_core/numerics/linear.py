"""Linear systems: one at the working precision, or thousands at once in doubles."""

from collections.abc import Sequence

import numpy as np

from ..algebra import dot
from ..errors import ApproximantError
from .precision import Complex


def solve(matrix: Sequence[Sequence[Complex]], sides: Sequence[Complex]) -> list[Complex]:
    """Gaussian elimination with partial pivoting."""
    rows, pivots = [[*row, side] for row, side in zip(matrix, sides)], []
    while rows:
        lead, *rest = rows.pop(max(range(len(rows)), key=lambda n: abs(rows[n][0])))
        if lead == 0:
            raise ApproximantError("the equations are singular; try another order")
        pivots.append([term / lead for term in rest])
        rows = [[a - row[0] * b for a, b in zip(row[1:], pivots[-1])] for row in rows]
    solution: list[Complex] = []
    for pivot in reversed(pivots):
        solution.insert(0, pivot[-1] - dot(pivot, solution))
    return solution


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
