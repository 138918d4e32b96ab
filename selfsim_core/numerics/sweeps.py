"""Amplitudes of many approximants at once, in doubles: the quick half of a parameter search.

Each function returns the logarithms of the amplitudes, and which amplitudes are real. For the rest
it still returns some number, so that the caller can measure the rounding error everywhere.
"""

from collections.abc import Callable

import numpy as np

from .bracket import Bracket
from .linear import recurrences
from .prony import moments_of, weights
from .roots import swept_roots

Sweep = tuple[np.ndarray, np.ndarray]
Levels = Callable[[list[np.ndarray], np.ndarray], list[np.ndarray]]


def sweep_roots(levels: Levels, a: list[np.ndarray], gamma: np.ndarray, pin: np.ndarray) -> Sweep:
    """The nested sum (3.17) of the A_j that `levels` finds.

    It stops at a negative bracket, before rounding can blur that.
    """
    A = levels(a, gamma)
    if len(A) == 1:
        return gamma * np.log(abs(A[0])), A[0] > 0
    total, depth = A[0] ** 2 + A[1], np.full(gamma.shape, 2)
    for j, coefficient in enumerate(A[2:], 3):
        depth[total > 0] = j
        total = np.where(total > 0, abs(total) ** (j / (j - 1)) + coefficient, total)
    return gamma / depth * np.log(abs(total)), total > 0


def sweep_factors(a: list[np.ndarray], gamma: np.ndarray, pin: np.ndarray) -> Sweep:
    """The product (3.7), by Prony's method."""
    columns = moments_of(a, gamma)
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
    bracket: Bracket,
    sweep: Callable[[list[np.ndarray], np.ndarray, np.ndarray], Sweep],
    parameters: np.ndarray,
) -> tuple[np.ndarray, np.ndarray]:
    """Run sweep(a, unit, parameters) in two units of t, and take the gap as the rounding error.

    Returns the logarithms, nan where the amplitude is not real, and their errors.
    """
    units = [bracket.scale, bracket.scale * 1.2345]
    rows = [units, *([term / unit**n for unit in units] for n, term in enumerate(bracket.a))]
    unit, *a = np.repeat([list(map(float, row)) for row in rows], parameters.size, axis=1)
    with np.errstate(all="ignore"):
        logs, real = (part.reshape(2, -1) for part in sweep(a, unit, np.tile(parameters, 2)))
        errors = np.where(real[0] == real[1], abs(logs[0] - logs[1]), np.inf)
    return np.where(real[0], logs[0].real, np.nan), np.nan_to_num(errors, nan=np.inf, posinf=np.inf)
