"""Particles in wells, traps, bags and optical lattices."""

from collections.abc import Iterator
from functools import cache
from random import Random
from typing import Any

import mpmath
import numpy as np
from scipy.linalg import block_diag, eigh_tridiagonal, null_space, toeplitz
from scipy.optimize import brentq
from scipy.special import ai_zeros, jv

from .case import Known, draw, pick
from .central_fields import observed, shuffled
from .jet import TERMS, Jet, X
from .resonators import gauss_rule, mode, orders
from .solvers import COULOMB, SPRING, Ball, bound_state, diagonalized, perturbed, picard
from .waves import GROUND, expansion, expectation, tridiagonal


def panels(size: int, *edges: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Nodes, the roots of their weights, and ∫ from the first edge on values times those roots."""
    z, weights, within = gauss_rule(size)
    halves = np.diff(edges) / 2
    s = np.concatenate([edge + half * (1 + z) for edge, half in zip(edges, halves)])
    weight, panel = np.kron(halves, weights), np.arange(len(s)) // size
    integral = (panel[:, None] > panel) * weight + block_diag(*(h * within for h in halves))
    return s, weight**0.5, weight[:, None] ** 0.5 * integral / weight**0.5


def between_walls(size: int, *edges: float) -> tuple[np.ndarray, np.ndarray]:
    """Nodes, and shapes that vanish at both ends and whose slopes are orthonormal."""
    s, root, up = panels(size, *edges)
    return s, up @ null_space(root[None])


def overtone_intensities(random: Random) -> Iterator[Known]:
    """The oscillator strength of the first overtone, which a harmonic well forbids."""

    def strength(s: Any) -> Any:
        return (s.energy((1, 1)) - s.energy(GROUND)) * s.dipole(GROUND, (1, 1))

    for p, d in shuffled(random, [4, 6, 8], [1, 2, 3, 5]):
        known = observed("overtone strength", SPRING, p, d, strength, 0, (1, 1))
        known.jet.terms[:2] = [mpmath.mpf(0)] * 2  # only rounding is left there
        yield known


def uncertainty_products(random: Random) -> Iterator[Known]:
    """⟨r²⟩ ⟨p²⟩ in an anharmonic oscillator or a confined atom."""

    def member(well: tuple[Any, int], d: int, level: int) -> Known:
        def product(s: Any) -> Any:
            return 2 * s.mean((0, level), 2) * s.kinetic((0, level))

        return observed(f"uncertainty of level {level}", *well, d, product, 0, (0, level))

    wells = [(SPRING, 4), (SPRING, 6), (COULOMB, 1), (COULOMB, 2)]
    for choice in shuffled(random, wells, [2, 3], [0, 1]):
        yield member(*choice)


def collective_nuclei(random: Random) -> Iterator[Known]:
    """Bohr's γ-soft nucleus in β²/2 + x β**p: an excitation energy over that of the first 2⁺."""

    def member(p: int, state: tuple[int, int]) -> Known:
        def ratio(s: Any) -> Any:
            return (s.energy(state) - s.energy(GROUND)) / (s.energy((1, 0)) - s.energy(GROUND))

        return observed(f"energy ratio of state {state}", SPRING, p, 5, ratio, 0, state)

    for choice in shuffled(random, [4, 6, 8], [(2, 0), (3, 0), (0, 1), (1, 1)]):
        yield member(*choice)


def rotating_wells(random: Random) -> Iterator[Known]:
    """A level of r**p + (ν² − 1/4 + x) / 2r²: a bond with a hard core, at x = J (J + 1)."""

    def member(p: int, nu: float, level: int) -> Known:
        def matrices(x: float, tail: float) -> tuple[np.ndarray, np.ndarray]:  # sincs in ln r
            n = (nu * nu + x) ** 0.5
            width = (n * n * (p + 2)) ** -0.25
            step = 0.3 * min(1 / (p + 2), width)
            right = 2 / (p + 2) * np.log1p((p + 2) * (5 * width + 15 / n))
            t = np.arange(-10 * width - tail / n, right, step)
            r, j = (n * n / p) ** (1 / (p + 2)) * np.exp(t), np.arange(1, len(t))
            kinetic = toeplitz(np.r_[np.pi**2 / 6, (-1.0) ** j / j**2]) / step**2
            return kinetic + np.diag(n * n / 2 + r ** (p + 2)), np.diag(r * r)

        def function(x: Any) -> float:
            return mode(*matrices(float(x), 8), level)[0]

        k, m = matrices(0, 34)
        series = orders((k, np.eye(len(k)) / 2, m, 0 * m), function(0))[0]
        beta, label = p / (p + 2), f"p = {p}, nu = {nu}, level {level}"
        return Known(label, function, series, beta, (1 + p / 2) / p**beta, 1e13, 0.5)

    for choice in shuffled(random, [1, 3, 4], [3.5, 5], [0, 1]):
        yield member(*choice)


def stark_wells(random: Random) -> Iterator[Known]:
    """A square quantum well in a field √x: a level, its dipole over the field, or its variance."""

    def member(level: int, kind: str) -> Known:
        def function(x: Any) -> float:
            field = float(x) ** 0.5
            s, shape = between_walls(64, 0, min(1, 22 / field ** (1 / 3)))
            k = np.eye(len(s) - 1) + field * shape.T * s @ shape
            value, psi = mode(k, shape.T @ shape, level)
            density = (shape @ psi) ** 2
            centre = density @ s
            found = {"energy": value - field / 2, "dipole": (0.5 - centre) / field}
            return found.get(kind, density @ (s - centre) ** 2)

        s, shape = between_walls(56, -0.5, 0.5)
        m, first, second = (shape.T * s**power @ shape for power in range(3))
        free = (np.pi * (level + 1)) ** 2
        energy, states = orders((np.eye(len(m)), first, m, 0 * m), free, 2 * TERMS)
        centre, square = (expectation(states, a) / expectation(states, m) for a in (first, second))
        airy = ai_zeros(level + 1)[0][level]
        terms, beta, amplitude, omega = {
            "energy": (energy.terms[::2], 0.5, -0.5, 1 / 6),
            "dipole": ((-centre).terms[1::2], -0.5, 0.5, 1 / 6),
            "variance": ((square - centre**2).terms[::2], -1 / 3, 4 * airy**2 / 45, None),
        }[kind]
        return Known(f"{kind} of level {level}", function, Jet(terms), beta, amplitude, 1e40, omega)

    for choice in shuffled(random, range(4), ["energy", "dipole", "variance"]):
        yield member(*choice)


def stepped_wells(random: Random) -> Iterator[Known]:
    """A quantum well with a step of height x in its floor: a level, or its weight on the step."""

    def member(width: float, level: int, leak: bool) -> Known:
        top = (np.pi * (level + 1) / width) ** 2

        def matrices(x: float) -> tuple[np.ndarray, np.ndarray]:
            s, shape = between_walls(36, 0, width, min(1, width + 20 / max(x - top, 1) ** 0.5))
            return shape.T * (s > width) @ shape, shape.T @ shape

        def function(x: Any) -> float:
            step, m = matrices(float(x))
            value, psi = mode(np.eye(len(m)) + float(x) * step, m, level)
            return psi @ step @ psi if leak else value

        step, m = matrices(0)
        energy = orders((np.eye(len(m)), step, m, 0 * m), top * width**2, TERMS + 1)[0]
        series = energy.derivative() if leak else Jet(energy.terms[:TERMS])
        law: tuple[float, float] = (-1.5, top / width) if leak else (0, top)
        return Known(
            f"width {width}, level {level}, leak {leak}", function, series, *law, 1e11, 0.5
        )

    widths = [0.25, 0.375, 0.4375, 0.625, 0.75]  # at 1/2, alternate terms vanish
    for choice in shuffled(random, widths, [0, 1], [False, True]):
        yield member(*choice)


@cache
def _even_levels(spring: float, count: int = 21) -> tuple[np.ndarray, np.ndarray]:
    """The even levels of p²/2 + q⁴ + spring · q²/2, and q² between them."""
    reach, step = min(5.5, 13 / (spring + 1) ** 0.25), 1 / 64
    n, j = np.arange(64), np.arange(1, 128)
    row, q = np.r_[np.pi**2 / 6, (-1.0) ** j / j**2], reach * step * (n + 0.5)
    kinetic = (toeplitz(row[:64]) + row[n[:, None] + n + 1]) / (reach * step) ** 2
    energies, states = np.linalg.eigh(kinetic + np.diag(q**4 + spring * q * q / 2))
    return energies[:count], states[:, :count].T * q**2 @ states[:, :count]


def flattened_traps(random: Random) -> Iterator[Known]:
    """The well u⁴ + v⁴ + c u² v², squeezed into a wire by x v²/2: its energy, ⟨u²⟩ or ⟨v²⟩."""

    def member(c: float, kind: str) -> Known:
        along, length = _even_levels(0)

        def matrices(x: float) -> tuple[np.ndarray, dict[str, np.ndarray]]:
            (across, width), one = _even_levels(x), np.eye(len(along))
            h = np.diag(np.add.outer(along, across).ravel()) + c * np.kron(length, width)
            return h, {"length": np.kron(length, one), "width": np.kron(one, width)}

        def function(x: Any) -> float:
            h, sizes = matrices(float(x))
            return diagonalized(h, 0, sizes.get(kind))

        h, sizes = matrices(0)
        series = perturbed(h, sizes["width"] / 2, 0, sizes.get(kind))
        law = {"energy": (0.5, 0.5), "length": (0, length[0, 0]), "width": (-0.5, 0.5)}[kind]
        return Known(f"{kind}, c = {c}", function, series, *law, 1e12, 0.5)

    for choice in shuffled(random, [0.5, 1, 2, 3], ["energy", "length", "width"]):
        yield member(*choice)


def indirect_excitons(random: Random) -> Iterator[Known]:
    """Charges in two trapping wires or layers, bound by x / √(r² + a²): the energy or ⟨r²⟩."""

    def member(a: float, d: int, power: int) -> Known:
        def rise(r: np.ndarray) -> np.ndarray:  # 1 / a − 1 / √(r² + a²), without cancellation
            return r * r / (a * np.hypot(r, a) * (a + np.hypot(r, a)))

        def function(x: Any) -> float:
            found = bound_state(lambda r: r * r / 2 + float(x) * rise(r), d, 0, power)
            return found if power else found - float(x) / a

        ball = Ball(d, 8.5)
        h, m = ball.hamiltonian(lambda r: r * r / 2), ball.matrix(np.ones_like)
        energy, states = orders((h, ball.matrix(lambda r: -1 / np.hypot(r, a)), m, 0 * m), d / 2)
        size = expectation(states, ball.matrix(np.square)) / expectation(states, m)
        series = size if power else energy
        law: tuple[float, float] = (-0.5, d / 2 * a**1.5) if power else (1, -1 / a)
        return Known(f"a = {a}, d = {d}, power {power}", function, series, *law, 1e12, 0.5)

    while True:
        for power in (0, 2):
            yield member(draw(random, 0.5, 2), pick(random, [1, 2]), power)


def quark_bags(random: Random) -> Iterator[Known]:
    """A Dirac particle of mass x in a spherical bag: its kinetic energy or its momentum."""

    def member(ell: int, level: int, kinetic: bool) -> Known:
        nu = ell + 0.5
        wall = float(mpmath.besseljzero(nu, level + 1))

        def function(x: Any, kinetic: bool = kinetic) -> float:
            def miss(k: float) -> float:
                return jv(nu, k) * (np.hypot(k, float(x)) + float(x)) - k * jv(nu + 1, k)

            k = brentq(miss, wall - 2.2, wall + 0.1, xtol=1e-15)
            return k * k / (np.hypot(k, float(x)) + float(x)) if kinetic else k

        # t = J_ν(k) / J_(ν+1)(k) obeys a Riccati equation, and x = k (1 / t − t) / 2
        start = function(0, False)
        (t,) = picard(lambda s, t: [t * (2 * nu + 1) / (s + start) - 1 - t * t], [1])
        k = X + start
        series = (k * t if kinetic else k)((k * (1 / t - t) / 2).inverse())
        law: tuple[float, float] = (-1, wall**2 / 2) if kinetic else (0, wall)
        return Known(f"state {ell, level}, kinetic {kinetic}", function, series, *law, 1e8, 1)

    for choice in shuffled(random, range(3), range(2), [False, True]):
        yield member(*choice)


def diffraction_peaks(random: Random) -> Iterator[Known]:
    """The weight of one momentum peak of a Bloch wave in an optical lattice √x sin² q."""

    def member(k: float, peak: int) -> Known:
        def function(x: Any) -> float:
            reach = 12 + int(4 * float(x) ** 0.125)
            free = (k + 2.0 * np.arange(-reach, reach + 1)) ** 2
            beside = np.full(2 * reach, -(float(x) ** 0.5) / 4)
            psi = eigh_tridiagonal(free, beside, select="i", select_range=(0, 0))[1]
            return psi[reach + peak, 0] ** 2

        n = np.arange(-TERMS - 2, TERMS + 3)
        lattice = tridiagonal(0.0 * n, np.full(len(n) - 1, -0.25))
        states = expansion((k + 2.0 * n) ** 2, [lattice.dot], TERMS + 2, 2 * TERMS)[1]
        series = Jet(expectation(states, np.diag(1.0 * (n == peak))).terms[::2])
        label = f"k = {k}, peak {peak}"
        return Known(label, function, series, -1 / 8, 2 / np.pi**0.5, 1e20, 0.25)

    for choice in shuffled(random, [0, 0.125, 0.25, 0.5, 0.75], [0, 1]) + [(0.25, -1), (0.5, -1)]:
        yield member(*choice)


FAMILIES = [
    overtone_intensities,
    uncertainty_products,
    collective_nuclei,
    rotating_wells,
    stark_wells,
    stepped_wells,
    flattened_traps,
    indirect_excitons,
    quark_bags,
    diffraction_peaks,
]
