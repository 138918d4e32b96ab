"""Eigenvalues. The series come from Rayleigh–Schrödinger theory, the functions from matrices."""

from collections.abc import Iterator
from random import Random
from typing import Any

import mpmath
import numpy as np
from mpmath import pi
from scipy.linalg import eigh_tridiagonal, eigvalsh

from .case import Known, draw, solve
from .jet import COSH_ROOT, SINH_ROOT, TERMS, Jet, X, exp, jet, log
from .solvers import perturbed


def oscillators(random: Random) -> Iterator[Known]:
    """Levels of p²/2 + r²/2 + x r^(2m), where ν = ℓ + d/2 (1/2 and 3/2 on a line)."""

    def member(m: int, nu: float, level: int) -> Known:
        n = np.arange(90.0)
        energies = 2 * n + nu
        beside = np.diag(np.sqrt(n[1:] * (n[1:] + nu - 1)), 1)
        r2 = np.diag(energies) + beside + beside.T
        kinetic, v = np.diag(energies) - r2 / 2, np.linalg.matrix_power(r2, m)

        def energy(spring: float, x: float, frequency: float) -> float:
            h = frequency * kinetic + spring * r2 / (2 * frequency) + x * v / frequency**m
            return float(eigvalsh(h[:60, :60])[level])

        return Known(
            f"r^{2 * m}, nu = {nu}, level {level}",
            lambda x: energy(1, float(x), 1 + 2 * m * float(x) ** (1 / (m + 1))),
            perturbed(np.diag(energies), v, level),
            1 / (m + 1),
            energy(0, 1, 3 * m),
            1e20,
            2 / (m + 1),
        )

    for nu, level in [(1.5, 0), (1, 0), (0.5, 1), (2.5, 0), (1.5, 1), (0.5, 0), (4, 0), (1, 2)]:
        yield from (member(m, nu, level) for m in (2, 3 if nu != 1 else 4))


def rotors(random: Random) -> Iterator[Known]:
    """A dipole on the sphere in d dimensions, in a field √x. Its energy tends to -√x."""

    def member(d: float, aligned: bool) -> Known:
        def matrix(size: int) -> tuple[np.ndarray, np.ndarray]:
            n = np.arange(1, size)
            squares = n * (n + d - 3) / ((2 * n + d - 2) * np.maximum(2 * n + d - 4, 1e-9))
            squares[0] = 1 / d
            return np.arange(size) * (np.arange(size) + d - 2.0), np.sqrt(squares)

        def function(x: Any) -> float:
            (energies, cosine), field = matrix(1500), float(x) ** 0.5
            value, state = eigh_tridiagonal(
                energies, -field * cosine, select="i", select_range=(0, 0)
            )
            mean_cosine = 2 * np.sum(state[1:, 0] * state[:-1, 0] * cosine)
            return float(
                mean_cosine * field
                if aligned
                else energies @ state[:, 0] ** 2 - field * mean_cosine
            )

        energies, cosine = matrix(TERMS + 2)
        terms = perturbed(
            np.diag(energies), np.diag(cosine, 1) + np.diag(cosine, -1), 0, terms=2 * TERMS
        ).terms
        series = Jet(term * (-2 * n if aligned else 1) for n, term in enumerate(terms[::2]))
        label = f"{'field x alignment' if aligned else 'energy'}, d = {d}"
        return Known(label, function, series, 0.5, 1 if aligned else -1, 1e21)

    for d in range(2, 9):
        yield from (member(d, aligned) for aligned in (False, True))


def matrices(random: Random) -> Iterator[Known]:
    """The lowest level of a few states under a positive perturbation, which takes over."""

    def member(size: int) -> Known:
        energies = np.cumsum([draw(random, 0.5, 2) for _ in range(size)])
        root = np.array([[draw(random, -1, 1) for _ in range(size)] for _ in range(size)])
        v = root @ root.T / size + draw(random, 0.2, 1) * np.eye(size)
        return Known(
            f"{size} states, energies {energies.tolist()}",
            lambda x: float(eigvalsh(np.diag(energies) + float(x) * v)[0]),
            perturbed(np.diag(energies), v, 0),
            1,
            float(eigvalsh(v)[0]),
        )

    while True:
        yield from (member(size) for size in (3, 4, 5, 6))


def boundaries(random: Random) -> Iterator[Known]:
    """The lowest level as a wall or a point barrier of strength x hardens."""

    def robin(d: float) -> Known:  # k J_(d/2)(k) / J_(d/2-1)(k) = x, in a ball of d dimensions
        def bessel(order: float) -> Jet:
            return jet(lambda n: (-0.25) ** n / mpmath.factorial(n) / mpmath.rf(order, n))

        top = mpmath.findroot(lambda z: mpmath.hyp0f1(d / 2, -z / 4), d * (d + 2) / 2 * 0.8)

        def strength(u: Any) -> Any:
            z = top * u / (1 + u)
            return z / d * mpmath.hyp0f1(d / 2 + 1, -z / 4) / mpmath.hyp0f1(d / 2, -z / 4)

        def function(x: Any) -> Any:
            return top / (1 + 1 / solve(strength, x, -30, 30))

        series = (X / d * bessel(d / 2 + 1) / bessel(d / 2)).inverse()
        return Known(f"Robin wall, d = {d}", function, series, 0, top, 1e8)

    def barrier(r: float) -> Known:  # on a string with free ends, at distances 1 and r < 1
        def strength(u: Any) -> Any:
            k = pi / 2 * mpmath.sqrt(u / (1 + u))
            return k * (mpmath.tan(k) + mpmath.tan(r * k))

        def function(x: Any) -> Any:
            return pi**2 / 4 / (1 + 1 / solve(strength, x, -30, 30))

        tangent = X * (SINH_ROOT / COSH_ROOT)(-X)
        series = (tangent + tangent(r * r * X) / r).inverse()
        return Known(f"point barrier at {r}", function, series, 0, pi**2 / 4, 1e8)

    for d in range(1, 8):
        yield robin(d)
        yield barrier(d / 8)


def level_schemes(random: Random) -> Iterator[Known]:
    """A few levels at inverse temperature x: ln Z and the mean energy end at the lowest level."""

    def member(mean: bool) -> Known:
        lowest = draw(random, 0.5, 2)
        levels = [(1.0, lowest)]
        levels += [(draw(random, 0.5, 3), lowest + draw(random, 0.5, 3)) for _ in range(2)]

        def z(x: Any, power: int = 0) -> Any:
            return sum(g * e**power * exp(-e * x) for g, e in levels)

        def function(x: Any) -> Any:
            return z(x, 1) / z(x) if mean else log(z(x) / z(mpmath.mpf(0)))

        series = function(X) if mean else Jet([0, *function(X).terms[1:]])
        label = f"{'<E>' if mean else 'ln Z'} of {levels}"
        return Known(label, function, series, int(not mean), lowest if mean else -lowest, 1e9)

    while True:
        yield from (member(mean) for mean in (False, True))
