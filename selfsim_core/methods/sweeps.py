"""Amplitudes of many approximants at once, in doubles: the quick half of a parameter search.

Each function returns the logarithms of the amplitudes, and which amplitudes are real. For the rest
it still returns some number, so that the caller can measure the rounding error everywhere.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from .. import algebra
from ..bracket import Bracket
from .iterated_root import root_coefficients

Sweep = tuple[np.ndarray, np.ndarray]


def sweep_roots(a: Sequence[np.ndarray], gamma: np.ndarray, pinned: Any) -> Sweep:
    """The nested sum (3.17)."""
    A = root_coefficients(a, gamma)
    if len(A) == 1:
        return gamma * np.log(abs(A[0])), A[0] > 0
    total = A[0] ** 2 + A[1]
    real = total > 0
    for j, coefficient in enumerate(A[2:], 3):
        total = abs(total) ** (j / (j - 1)) + coefficient
        real &= total > 0
    return gamma / len(A) * np.log(abs(total)), real


def sweep_factors(a: Sequence[np.ndarray], gamma: np.ndarray, pinned: Any) -> Sweep:
    """The product (3.7), by Prony's method."""
    slope = algebra.divide(algebra.x_derivative(a), a)
    columns = [gamma, *(-((-1) ** m) * term for m, term in enumerate(slope) if m)]
    moments = np.stack(np.broadcast_arrays(*columns, pinned)[:-1], axis=-1)
    pins = np.broadcast_to(pinned, moments.shape[:1])[:, None]
    count, odd = divmod(len(columns), 2)
    free = moments[:, 1:] - pins * moments[:, :-1] if odd else moments
    index = np.arange(count)
    companion = np.zeros((len(moments), count, count))
    companion[:, index[1:], index[:-1]] = 1
    if count:
        companion[:, :, -1] = _solve(free[:, index[:, None] + index], free[:, count:])
    solved = np.asarray(np.isfinite(companion).all(axis=(1, 2)))
    nodes = np.linalg.eigvals(np.where(solved[:, None, None], companion, 0)) + 0j
    nodes = np.concatenate([nodes, pins], axis=1) if odd else nodes
    vandermonde = nodes[:, None, :] ** np.arange(count + odd)[:, None]
    powers = _solve(vandermonde, moments[:, : count + odd] + 0j)
    real = ((nodes.imag != 0) | (nodes.real > 0)).all(axis=1)
    return np.where(solved, (powers * np.log(nodes)).sum(axis=1), np.nan), real


def _solve(matrices: np.ndarray, sides: np.ndarray) -> np.ndarray:
    """Many linear systems; nan for a singular one, where NumPy would give up on all."""
    regular = np.isfinite(np.linalg.slogdet(matrices)[1])
    safe = np.where(regular[:, None, None], matrices, np.eye(matrices.shape[-1]))
    return np.where(regular[:, None], np.linalg.solve(safe, sides[..., None])[..., 0], np.nan)


def with_errors(
    bracket: Bracket, sweep: Callable[[list[float], float], Sweep]
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Run sweep(a, unit) on the bracket in two units of t, and take the gap as the rounding error.

    Returns the logarithms, which of them belong to real amplitudes, and their errors.
    """
    scale = bracket.scale
    with np.errstate(all="ignore"):
        (logs, real), (other, also_real) = (
            sweep([float(term / unit**n) for n, term in enumerate(bracket.a)], float(unit))
            for unit in (scale, scale * 1.2345)
        )
        errors = np.where(real == also_real, abs(logs - other), np.inf)
    return logs, real, np.nan_to_num(errors, nan=np.inf, posinf=np.inf)
