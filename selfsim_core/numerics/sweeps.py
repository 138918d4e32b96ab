"""Amplitudes of many approximants at once, in doubles: the quick half of a parameter search.

Each function returns the logarithms of the amplitudes, and which amplitudes are real. For the rest
it still returns some number, so that the caller can measure the rounding error everywhere.
"""

from collections.abc import Callable, Sequence

import numpy as np

from .. import algebra
from .bracket import Bracket
from .linear import recurrences
from .prony import weights
from .roots import swept_roots

Sweep = tuple[np.ndarray, np.ndarray]


def sweep_roots(A: Sequence[np.ndarray], gamma: np.ndarray) -> Sweep:
    """The nested sum (3.17)."""
    if len(A) == 1:
        return gamma * np.log(abs(A[0])), A[0] > 0
    total = A[0] ** 2 + A[1]
    real = total > 0
    for j, coefficient in enumerate(A[2:], 3):
        total = abs(total) ** (j / (j - 1)) + coefficient
        real &= total > 0
    return gamma / len(A) * np.log(abs(total)), real


def sweep_factors(a: algebra.Terms, gamma: np.ndarray, pinned: float | np.ndarray) -> Sweep:
    """The product (3.7), by Prony's method."""
    slope = algebra.divide(algebra.x_derivative(a), a)
    signed = (-((-1) ** m) * term for m, term in enumerate(slope) if m)
    *columns, pin = np.broadcast_arrays(gamma, *signed, pinned)
    moments, is_odd = np.array(columns), len(columns) % 2
    q = recurrences(moments[1:] - pin * moments[:-1] if is_odd else moments, len(moments) // 2)
    solved = np.isfinite(q).all(axis=0)
    q[1:, ~solved] = 0
    nodes = swept_roots(q)
    if is_odd:
        nodes = np.vstack([nodes, pin])
        q = np.vstack([q, 0 * pin]) - pin * np.vstack([0 * pin, q])
    [powers] = weights(list(q), columns, [nodes])
    real = ((nodes.imag != 0) | (nodes.real > 0)).all(axis=0)
    logs = np.log(abs(nodes)) + 1j * np.angle(nodes)  # Twice as quick as a complex log.
    return np.where(solved, (powers * logs).sum(axis=0), np.nan), real


def with_errors(
    bracket: Bracket, sweep: Callable[[list[float], float], Sweep]
) -> tuple[np.ndarray, np.ndarray]:
    """Run sweep(a, unit) on the bracket in two units of t, and take the gap as the rounding error.

    Returns the logarithms, nan where the amplitude is not real, and their errors.
    """
    with np.errstate(all="ignore"):
        (logs, real), (other, also_real) = (
            sweep([float(term / unit**n) for n, term in enumerate(bracket.a)], float(unit))
            for unit in (bracket.scale, bracket.scale * 1.2345)
        )
        errors = np.where(real == also_real, abs(logs - other), np.inf)
    return np.where(real, logs.real, np.nan), np.nan_to_num(errors, nan=np.inf, posinf=np.inf)
