"""A few interacting particles, in traps, on rings and on lattices."""

from collections.abc import Iterator
from itertools import combinations
from random import Random
from typing import Any

import mpmath
import numpy as np
from numpy.polynomial.hermite import hermgauss
from scipy.optimize import fsolve

from .case import Known, draw, pick, solve
from .central_fields import shuffled
from .eigenvalues import pencil
from .jet import COSH_ROOT, SINH_ROOT, TERMS, Jet, X, exp, jet
from .solvers import diagonalized, perturbed
from .waves import as_jet, nodes, tridiagonal


def trapped_pairs(random: Random) -> Iterator[Known]:
    """Two trapped atoms with a contact force, on a line or in space: the energy or its slope."""

    def member(d: int, level: int, slope: bool) -> Known:
        top, bottom = level + 1, level + d / 2

        def ratio(u: Any) -> Any:
            return mpmath.gamma(top + u / 2) / mpmath.gamma(bottom + u / 2)

        def strength(u: Any) -> Any:  # at which the level has risen by u
            return mpmath.tan(mpmath.pi * u / 2) * ratio(u)

        def function(x: Any) -> Any:
            u = 1 / (1 + 1 / solve(lambda w: strength(w / (1 + w)), x, -30, 30))
            return 1 / mpmath.diff(strength, u) if slope else 2 * level + d / 2 + u

        def log_slope(n: int) -> Any:
            return (mpmath.psi(n, top) - mpmath.psi(n, bottom)) / 2 ** (n + 1) / mpmath.fac(n)

        angle = X * mpmath.pi / 2
        tangent = angle * (SINH_ROOT / COSH_ROOT)(-angle * angle)
        rise = (tangent * exp(jet(log_slope).integral()) * ratio(0)).inverse()
        series = rise.derivative() if slope else rise + 2 * level + d / 2
        beta, limit = (-2, 2 * ratio(1) / mpmath.pi) if slope else (0, 2 * level + d / 2 + 1)
        label = f"d = {d}, level {level}, slope {slope}"
        return Known(label, function, series, beta, limit, 1e7, 1)

    for choice in shuffled(random, [1, 3], [0, 1, 2], [False, True]):
        yield member(*choice)


def _bethe_energy(count: int) -> Jet:
    """Σ k², where k = √x q and q = 2 Σ arctan(√x / (q − q′)) / √x over the other roots."""
    left, right = np.triu_indices(count, 1)
    signs = np.eye(count)[left] - np.eye(count)[right]
    lag = np.arange(TERMS)[:, None] - np.arange(TERMS)

    def multiplier(series: np.ndarray) -> np.ndarray:
        return series[:, lag] * (lag >= 0)

    q = np.zeros((count, TERMS, 1), np.longdouble)
    q[:, 0, 0] = 2**0.5 * hermgauss(count)[0]
    stiffness = np.eye(count) + 2 * signs.T / (signs @ q[:, 0, 0]).astype(float) ** 2 @ signs
    for _ in range(TERMS + 3):  # each pass makes one more order right, and polishes the others
        gaps = signs @ q[..., 0]
        inverse = np.zeros_like(gaps)
        for n in range(TERMS):
            inverse[:, n] = ((n == 0) - np.sum(inverse[:, : n + 1] * gaps[:, n::-1], 1)) / gaps[
                :, 0
            ]
        over = multiplier(inverse)
        power, phases = inverse[..., None], np.zeros_like(gaps)
        for n in range(TERMS):
            kept = TERMS - n
            phases[:, n:] += (-1) ** n * power[:, :kept, 0] / (2 * n + 1)
            power = over[:, :kept, :kept] @ (over[:, :kept, :kept] @ power[:, :kept])
        q[..., 0] -= np.linalg.inv(stiffness) @ (q[..., 0] - 2 * signs.T @ phases)
    return as_jet([0, *np.sum(multiplier(q[..., 0]) @ q, axis=0)[:-1, 0]])


def bosons_on_rings(random: Random) -> Iterator[Known]:
    """Lieb and Liniger's gas of a few bosons: the energy, or its slope, the chance to meet."""

    def member(count: int, slope: bool) -> Known:
        fermions = 2 * np.pi * (np.arange(count) - (count - 1) / 2)

        def function(x: Any) -> float:
            c = float(x)

            def miss(k: np.ndarray) -> np.ndarray:
                return k + 2 * np.arctan((k[:, None] - k) / c).sum(1) - fermions

            k = fsolve(miss, fermions * (c / (c + 10 * count)) ** 0.5, xtol=1e-11)
            gaps = k[:, None] - k
            kernel = 2 / (c * c + gaps**2)
            jacobian = np.diag(1 + c * kernel.sum(1)) - c * kernel
            return 2 * k @ np.linalg.solve(jacobian, (kernel * gaps).sum(1)) if slope else k @ k

        energy, limit = _bethe_energy(count), fermions @ fermions
        series = energy.derivative() if slope else energy
        beta, amplitude = (-2, 4 * count * limit) if slope else (0, limit)
        return Known(f"{count} bosons, slope {slope}", function, series, beta, amplitude, 1e8, 1)

    for choice in shuffled(random, range(3, 9), [False, True]):
        yield member(*choice)


def _condensate(d: int, x: float) -> tuple[float, float]:
    """The chemical potential and the kinetic energy in a unit ball, by Newton's method."""
    r, root, basis, kinetic = nodes(d, 48 if x * d < 2e3 else 160)
    state = basis.T @ (root * np.tanh((1 - r * r) * (1 + x * d) ** 0.5 / 2))
    state /= np.linalg.norm(state)
    mu = state @ kinetic @ state + x * np.sum((basis @ state) ** 4 / root**2)
    for _ in range(10):
        field = x * basis.T * (basis @ state / root) ** 2 @ basis
        h = kinetic + field - mu * np.eye(len(state))
        jacobian = np.block([[h + 2 * field, -state[:, None]], [state, 0]])
        step = np.linalg.solve(jacobian, np.r_[h @ state, (state @ state - 1) / 2])
        state, mu = state - step[:-1], mu - step[-1]
    return mu, state @ kinetic @ state


def _condensate_series(d: int) -> Jet:
    """The chemical potential."""
    _, root, basis, kinetic = nodes(d)
    softness, modes = np.linalg.eigh(-np.linalg.inv(kinetic))  # keeps the low modes accurate
    energies, modes = -1 / softness, basis @ modes
    gaps = np.r_[np.inf, energies[1:] - energies[0]]
    states, mu = [np.eye(len(gaps))[0]], [energies[0]]
    waves, densities = [], []
    for _ in range(1, TERMS):
        waves.append(modes @ states[-1])
        densities.append(sum(a * b for a, b in zip(waves, waves[::-1])) / root**2)
        pushed = modes.T @ sum(a * b for a, b in zip(densities, waves[::-1]))
        pushed -= sum(m * state for m, state in zip(mu[1:], states[::-1]))
        mu.append(pushed[0])
        state = -pushed / gaps
        state[0] = -sum(a @ b for a, b in zip(states[1:], states[::-1])) / 2
        states.append(state)
    return Jet(mu)


def boxed_condensates(random: Random) -> Iterator[Known]:
    """Gross and Pitaevskii's ground state in a ball: its chemical potential or its energies."""

    def member(d: int, kind: str) -> Known:
        # μ = d(x E)/dx, and the interaction energy is x dE/dx
        weight, share, *law = {
            "chemical potential": (lambda n: 1, 0, 1, d),
            "energy": (lambda n: 1 / (n + 1), 0.5, 1, d / 2),
            "kinetic energy": (lambda n: (1 - n) / (n + 1), 1, 0.5, d**1.5 / 3),
        }[kind]

        def function(x: Any) -> float:
            mu, kinetic = _condensate(d, float(x))
            return (1 - share) * mu + share * kinetic

        series = Jet(term * weight(n) for n, term in enumerate(_condensate_series(d).terms))
        return Known(f"{kind}, d = {d}", function, series, law[0], law[1], 1e6 / d, 0.5)

    for choice in shuffled(random, range(1, 5), ["chemical potential", "energy", "kinetic energy"]):
        yield member(*choice)


def hopping_matrix(hops: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """A one-body matrix among `count` particles that exclude each other, and their occupations."""
    sites = range(len(hops))
    filled = np.array([[n in taken for n in sites] for taken in combinations(sites, count)], float)
    moved = filled[:, None] - filled
    single = np.abs(moved).sum(2) == 2
    h = single * hops[moved.argmax(2), moved.argmin(2)]
    return h + np.diag(filled @ np.diag(hops)), filled


def hubbard_chains(random: Random) -> Iterator[Known]:
    """Four half-filled ionic Hubbard sites with the repulsion x: energy or double occupancy."""

    def member(middle: float, ionic: float, mean: bool) -> Known:
        hops = tridiagonal(ionic * np.array([1, -1, 1, -1]), -np.array([1, middle, 1]))
        one, filled = hopping_matrix(hops, 2)
        h = np.kron(one, np.eye(6)) + np.kron(np.eye(6), one)
        doubles = (filled @ filled.T).ravel()
        virtual = h[doubles == 0][:, doubles == 1]
        exchange = np.linalg.eigvalsh(virtual @ virtual.T)[-1]  # Heisenberg's chain
        v = np.diag(doubles)
        law = (-2, exchange) if mean else (-1, -exchange)
        return Known(
            f"middle hop {middle}, site energies ±{ionic}, double occupancy {mean}",
            lambda x: diagonalized(h + float(x) * v, 0, v if mean else None),
            perturbed(h, v, 0, v if mean else None),
            *law,
            1e4,
            2,
        )

    while True:
        for mean in (False, True):
            yield member(draw(random, 0.5, 1.5), draw(random, 0.2, 1), mean)


def paired_levels(random: Random) -> Iterator[Known]:
    """Richardson's model of a small grain or a nucleus: the energy under a pairing force x."""
    while True:
        size, spread = pick(random, [5, 6, 7, 8]), pick(random, [1, 1.5, 2])
        count = pick(random, range(2, size // 2 + 1))
        v, filled = hopping_matrix(-np.ones((size, size)), count)
        energies = 2 * filled @ np.arange(size) ** spread
        label = f"{count} pairs on {size} levels n^{spread}"
        yield pencil(label, np.diag(energies - energies[0]), v)


FAMILIES = [trapped_pairs, bosons_on_rings, boxed_condensates, hubbard_chains, paired_levels]
