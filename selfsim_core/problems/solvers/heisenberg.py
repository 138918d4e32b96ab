"""The Néel state of a Heisenberg ring in imaginary time, by the Lanczos method."""

from functools import cache

import numpy as np
import scipy  # loads its parts on first use
from numpy.typing import ArrayLike

from ...numerics.checks import whole_number
from ...series import Floats
from ..curves import evaluate

DEFAULT_SPINS = 16
ACCURACY = (
    "relative error under 1e-13 for the ring, against full diagonalization up to 12 spins; "
    "the ring of 16 ends 0.73 % below the infinite chain"
)

_MOST_SPINS = 20
_LANCZOS_STEPS = 70


def heisenberg_energy(t: ArrayLike, spins: int = DEFAULT_SPINS) -> Floats:
    """The energy per spin ⟨H exp(-4tH)⟩ / (N ⟨exp(-4tH)⟩) of section 7.4, on a ring of N `spins`.

    H = Σ Sᵢ·Sᵢ₊₁, and the averages are in the Néel state. The factor 4 gives t the scale of the
    series (7.17). N is even, from 4 to 20. The ring is solved to a relative error of 1e-13, but it
    ends below the infinite chain's 1/4 - ln 2 = -0.4431, by about π²/(12 N²).

    >>> [round(heisenberg_energy(100, spins), 4) for spins in (4, 8, 16)]
    [-0.5, -0.4564, -0.4464]
    """
    size = whole_number(spins, "spins", least=4, most=_MOST_SPINS)
    if size % 2:
        raise ValueError(f"spins must be even for the Néel state to fit the ring, not {size}")

    def average(t: np.ndarray) -> np.ndarray:
        energies, weights = _spectrum(size)
        total, norm = np.zeros_like(t), np.zeros_like(t)
        for energy, weight in zip(energies, weights):
            share = weight * np.exp(-4 * t * (energy - energies[0]))
            total, norm = total + energy * share, norm + share
        return total / (size * norm)

    return evaluate(average, t, "t")


def ground_state_energy(spins: int = DEFAULT_SPINS) -> float:
    """The energy per spin at which the ring ends."""
    return float(_spectrum(spins)[0][0] / spins)


@cache
def _spectrum(spins: int) -> tuple[np.ndarray, np.ndarray]:
    """Energies and weights that stand for the Néel state in the average of any smooth function."""
    states, hamiltonian = _hamiltonian(spins)
    vector = (states == int("01" * (spins // 2), 2)).astype(float)
    previous, diagonal, couplings = np.zeros_like(vector), [], [0.0]
    for _ in range(_LANCZOS_STEPS):
        image = hamiltonian @ vector - couplings[-1] * previous
        diagonal.append(vector @ image)
        image -= diagonal[-1] * vector
        couplings.append(float(np.linalg.norm(image)))
        if couplings[-1] < 1e-9:  # a short ring has run out of states
            break
        previous, vector = vector, image / couplings[-1]
    energies, vectors = np.linalg.eigh(np.diag(diagonal) + np.diag(couplings[1:-1], -1))
    weights = vectors[0] ** 2
    # Rounding can add an empty copy of a level, which must not pass for the ground state.
    return energies[weights > 1e-30], weights[weights > 1e-30]


def _hamiltonian(spins: int) -> tuple[np.ndarray, "scipy.sparse.csr_array"]:
    """The states with half their spins up, as bit patterns, and H among them."""
    patterns = np.arange(2**spins, dtype=np.int32)
    balanced = sum((patterns >> site) & 1 for site in range(spins)) == spins // 2
    states, position = patterns[balanced], np.cumsum(balanced, dtype=np.int32) - 1
    # Sᵢ·Sⱼ is half the exchange of the two spins, less 1/4.
    exchanged = [states]
    for site in range(spins):
        bond = (1 << site) | (1 << (site + 1) % spins)
        parallel = ((states & bond) == 0) | ((states & bond) == bond)
        exchanged.append(np.where(parallel, states, states ^ bond))
    columns = position[np.column_stack(exchanged)].ravel()
    entries = np.tile([-spins / 4, *[1 / 2] * spins], len(states))
    row_starts = np.arange(len(states) + 1) * (spins + 1)
    return states, scipy.sparse.csr_array((entries, columns, row_starts))
