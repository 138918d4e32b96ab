"""The quartic oscillator, by diagonalization in a harmonic basis."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from ...series import Floats
from ..curves import evaluate

ACCURACY = "relative error under 1e-14 from 0 to 1e8, against a 70-digit power series for ψ"
_STATES = 30


def oscillator_energy(g: ArrayLike) -> Floats:
    """The ground-state energy of p²/2 + x²/2 + g x⁴, eq. (6.5), to a relative error of 1e-14.

    >>> round(oscillator_energy(1), 12)
    0.803770651234
    """
    return evaluate(np.vectorize(_ground_state, otypes=[float]), g, "g")


def _ground_state(g: float) -> float:
    # A basis that narrows with the well needs no more states at strong coupling than at weak.
    frequency = (1 + 40 * g) ** (1 / 3)
    levels, square, quartic = _operators()
    hamiltonian = levels + (frequency**-2 - 1) / 2 * square + g / frequency**3 * quartic
    state = np.linalg.eigh(hamiltonian)[1][:, 0]
    # The eigenvalue carries the rounding of the largest entries, and this average does not.
    return frequency * (state @ hamiltonian @ state)


@cache
def _operators() -> tuple[np.ndarray, ...]:
    """The harmonic Hamiltonian, x² and x⁴ among the even states of unit frequency."""
    n = np.arange(2 * _STATES + 2)
    lowering = np.diag(np.sqrt(n[1:]), 1)
    square = (lowering + lowering.T) @ (lowering + lowering.T) / 2
    even = slice(0, 2 * _STATES, 2)
    return tuple(matrix[even, even] for matrix in (np.diag(n + 1 / 2), square, square @ square))
