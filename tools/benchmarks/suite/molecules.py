"""Vibrations, rotations and vibronic levels, expanded in the states of the unperturbed problem."""

from collections.abc import Iterator
from random import Random
from typing import Any

import numpy as np
from scipy.linalg import eigh_tridiagonal

from .case import Known, draw, pick
from .central_fields import shuffled
from .eigenvalues import pencil
from .jet import TERMS, Jet
from .solvers import bound_state, diagonalized
from .waves import expansion, expectation, tridiagonal


def _ladder(odd: bool, size: int) -> tuple[np.ndarray, np.ndarray]:
    """The energies and q² in the even or the odd states of an oscillator."""
    n = 2.0 * np.arange(size) + odd
    return n + 0.5, tridiagonal(n + 0.5, np.sqrt(n[1:] * (n[1:] - 1)) / 2)


def lopsided_wells(random: Random) -> Iterator[Known]:
    """The well q²/2 + a √x q³ + x q⁴: a level, or the displacement ⟨q⟩ / √x."""

    def member(a: float, level: int, mean: bool) -> Known:
        def function(x: Any) -> float:  # on a grid, with the kinetic energy of sinc functions
            g, n = float(x) ** 0.5, np.arange(-50, 51)
            step = 0.16 / (1 + 4 * g * g) ** (1 / 6)
            q, apart = step * n, n[:, None] - n
            kinetic = np.where(apart, (-1.0) ** apart / np.maximum(apart**2, 1), np.pi**2 / 6)
            h = kinetic / step**2 + np.diag(q * q * (0.5 + a * g * q + g * g * q * q))
            return diagonalized(h, level, np.diag(q / g) if mean else None)

        n = np.arange(4 * TERMS, dtype=np.longdouble)
        q = tridiagonal(0 * n, np.sqrt(n[1:] / 2))
        pushes = [lambda s: a * (q @ (q @ (q @ s))), lambda s: q @ (q @ (q @ (q @ s)))]
        energy, states = expansion(n + 0.5, pushes, level, 2 * TERMS)
        series = Jet(expectation(states, q).terms[1::2] if mean else energy.terms[::2])
        quartic = bound_state(lambda r: r**4, 1 + 2 * (level % 2), level // 2)
        beta, amplitude = (-1, -a / 4) if mean else (1 / 3, quartic)
        label = f"a = {a}, level {level}, displacement {mean}"
        return Known(label, function, series, beta, amplitude, 1e10, 2 / 3)

    while True:
        for mean in (False, False, True):
            yield member(draw(random, 0.25, 1.1), pick(random, [0, 0, 1, 2]), mean)


def stiffened_dispersions(random: Random) -> Iterator[Known]:
    """An oscillator with x (q⁴ + a p⁴), anharmonic in both position and momentum."""
    while True:
        a, level = draw(random, 0.1, 0.9), pick(random, [0, 0, 1, 2, 3])
        energies, q2 = _ladder(level % 2 == 1, 70)
        p2 = 2 * np.diag(energies) - q2
        v = (q2 @ q2 + a * p2 @ p2)[:-1, :-1]
        yield pencil(f"a = {a}, level {level}", np.diag(energies[:-1]), v, level // 2)


def coupled_bonds(random: Random) -> Iterator[Known]:
    """The symmetric or antisymmetric fundamental of two quartic bonds joined by a spring."""

    def member(stiffer: float, antisymmetric: bool) -> Known:
        def energy(x: float, odd: tuple[bool, bool]) -> float:
            parts, squares, one = [], [], np.eye(14)
            for parity, frequency in zip(odd, (1, stiffer)):
                trial = (frequency**3 + 12 * x) ** (1 / 3)
                energies, q2 = _ladder(parity, 15)
                h = trial * np.diag(energies) + (frequency**2 / trial - trial) * q2 / 2
                parts.append((h + x * q2 @ q2 / (2 * trial**2))[:-1, :-1])
                squares.append(q2[:-1, :-1] / trial)
            h = np.kron(parts[0], one) + np.kron(one, parts[1]) + 3 * x * np.kron(*squares)
            return np.linalg.eigvalsh(h)[0]

        def series(odd: tuple[bool, bool]) -> Jet:
            (first, s2), (second, a2) = (_ladder(parity, TERMS + 4) for parity in odd)

            def push(state: np.ndarray) -> np.ndarray:
                right = state @ a2 / stiffer
                return (s2 @ (s2 @ state + 6 * right) + right @ a2 / stiffer) / 2

            return expansion(first[:, None] + stiffer * second, [push], (0, 0))[0]

        upper, lower = (not antisymmetric, antisymmetric), (False, False)
        return Known(
            f"frequencies 1 and {stiffer}, antisymmetric {antisymmetric}",
            lambda x: energy(float(x), upper) - energy(float(x), lower),
            series(upper) - series(lower),
            1 / 3,
            bound_state(lambda r: r**4, 3, 0) - bound_state(lambda r: r**4, 1, 0),
            1e12,
            2 / 3,
        )

    while True:
        for antisymmetric in (False, True):  # odd multiples of 1/32 keep clear of resonances
            yield member(draw(random, 1.2, 2.5) + 1 / 32, antisymmetric)


def _top(k: float, m: float, size: int) -> tuple[np.ndarray, np.ndarray]:
    """J (J + 1) and cos θ, for a top with the projections K and M."""
    j = max(abs(k), abs(m)) + np.arange(size, dtype=float)
    beside = np.sqrt((j[1:] ** 2 - k * k) * (j[1:] ** 2 - m * m) / (4 * j[1:] ** 2 - 1)) / j[1:]
    return j * (j + 1), tridiagonal(k * m / (j * (j + 1)) if k * m else 0 * j, beside)


def _hindered(label: str, matrices: Any, level: int, mean: bool, amplitude: float) -> Known:
    """A level that ends as amplitude · √x, or the mean of the potential in it."""

    def function(x: Any) -> float:
        energies, v = matrices(int(40 + 9 * float(x) ** 0.25))
        return diagonalized(np.diag(energies) + float(x) * v, level, v if mean else None)

    energies, v = matrices(50)
    energy, _ = expansion(energies, [v.dot], level, TERMS + 1)
    series = energy.derivative() if mean else Jet(energy.terms[:-1])
    law = (-0.5, amplitude / 2) if mean else (0.5, amplitude)
    return Known(f"{label}, level {level}, mean {mean}", function, series, *law, 1e6, 0.5)


def oriented_tops(random: Random) -> Iterator[Known]:
    """A polar symmetric top in the potential x (1 − cos θ): a level or its orientation."""

    def member(k: float, m: float, level: int, mean: bool) -> Known:
        def matrices(size: int) -> tuple[np.ndarray, np.ndarray]:
            energies, cosine = _top(k, m, size)
            return energies, np.eye(size) - cosine

        amplitude = 2**0.5 * (2 * level + abs(k - m) + 1)
        return _hindered(f"K = {k}, M = {m}", matrices, level, mean, amplitude)

    projections = [(1, 1), (1, -1), (1, 2), (2, 2), (0.5, 0.5), (0.5, -0.5), (1.5, 0.5)]
    for (k, m), level, mean in shuffled(random, projections, [0, 1], [False, True]):
        yield member(k, m, level, mean)


def aligned_molecules(random: Random) -> Iterator[Known]:
    """A linear molecule in a laser's x sin² θ or x cos² θ: the spheroidal eigenvalues."""

    def member(m: int, odd: int, along: bool, mean: bool) -> Known:
        def matrices(size: int) -> tuple[np.ndarray, np.ndarray]:
            energies, cosine = _top(0, m, size)
            v = np.eye(size) - cosine @ cosine if along else cosine @ cosine
            return energies[odd:-1:2], v[odd:-1:2, odd:-1:2]

        label = f"M = {m}, J = {m + odd}, along the field {along}"
        return _hindered(label, matrices, 0, mean, 2 * m + 2 if along else 2 * odd + 1)

    for choice in shuffled(random, [0, 1, 2], [0, 1], [False, True], [False, True]):
        yield member(*choice)


def _vibronic(label: str, chain: Any, level: int, mean: bool, *law: Any) -> Known:
    """A chain of states with hops that grow as √x: a level, or the mean of (−1)**n in it."""

    def function(x: Any) -> float:
        n = np.arange(int(60 + float(x) + 14 * float(x) ** 0.5), dtype=float)
        energies, hops = chain(n)
        values, states = eigh_tridiagonal(
            energies, float(x) ** 0.5 * hops[:-1], select="i", select_range=(level, level)
        )
        return float(states[:, 0] ** 2 @ (-1) ** n if mean else values[0])

    n = np.arange(2 * TERMS, dtype=np.longdouble)
    energies, hops = chain(n)
    energy, states = expansion(energies, [tridiagonal(0 * n, hops[:-1]).dot], level, 2 * TERMS)
    series = expectation(states, np.diag((-1) ** n)) if mean else energy
    beta, amplitude = law
    return Known(label, function, Jet(series.terms[::2]), beta, amplitude, 2e3, 1)


def small_polarons(random: Random) -> Iterator[Known]:
    """Holstein's two sites, or Rabi's model, with x = g²: the energy or the tunnelling left."""

    def member(hop: float, mean: bool) -> Known:
        def chain(n: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
            return n - hop * (-1) ** n, np.sqrt(n + 1)

        law = (-1, hop / 2) if mean else (1, -1)
        return _vibronic(f"hop {hop}, tunnelling {mean}", chain, 0, mean, *law)

    while True:
        for mean in (False, True):
            yield member(draw(random, 0.25, 2), mean)


def jahn_teller(random: Random) -> Iterator[Known]:
    """The linear E ⊗ e problem with x = k²: the lowest level of each j, or Ham's factor."""

    def member(m: int, mean: bool) -> Known:
        def chain(n: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
            return m + 1 + n, np.sqrt(np.where(n % 2, (n + 1) / 2, m + 1 + n / 2))

        law = (-2, (m + 0.5) / 2) if mean else (1, -0.5)
        return _vibronic(f"j = {m + 0.5}, Ham's factor {mean}", chain, 0, mean, *law)

    for choice in shuffled(random, range(6), [False, True]):
        yield member(*choice)


FAMILIES = [
    lopsided_wells,
    stiffened_dispersions,
    coupled_bonds,
    oriented_tops,
    aligned_molecules,
    small_polarons,
    jahn_teller,
]
