"""Spectra, flows and implicit equations of small model systems."""

from collections.abc import Iterator
from functools import reduce
from random import Random
from typing import Any

import numpy as np

from .case import Known, draw, pick, solve
from .eigenvalues import difference, pencil, radial, shifted
from .equations import fixed_point, flow, implicit, singular_flow
from .jet import Jet, X, exp
from .solvers import COULOMB, SPRING, Ball, Term, bound_state, diagonalized, perturbed


def excitation_gaps(random: Random) -> Iterator[Known]:
    """The distance to the next radial level, or to the next angular momentum."""
    while True:
        for power in (4, 6, 8):
            terms, d = [Term(1, 1, power)], pick(random, [1, 2, 3, 6])
            upper = pick(random, [(d, 1), (d + 2, 0)])
            yield difference(radial(SPRING, terms, *upper), radial(SPRING, terms, d, 0))


def coupled_oscillators(random: Random) -> Iterator[Known]:
    """Two springs of unequal stiffness and x (q₁⁴ + b q₂⁴ + c q₁² q₂²): the energy or ⟨q₁²⟩."""

    def member(ratio: float, b: float, c: float, mean: bool) -> Known:
        def matrices(first: float, second: float, size: int) -> tuple[np.ndarray, ...]:
            """Kinetic energy, springs, quartic terms and q₁², in even states of two frequencies."""
            n = np.arange(size + 1.0)
            beside = np.diag(np.sqrt(n[1:] * (n[1:] - 0.5)), 1)
            whole = np.diag(2 * n + 0.5) + beside + beside.T
            q2, q4, one = whole[:-1, :-1], (whole @ whole)[:-1, :-1], np.eye(size)
            p2 = np.diag(2 * n[:-1] + 0.5) - q2 / 2
            kinetic = first * np.kron(p2, one) + second * np.kron(one, p2)
            left, right = np.kron(q2, one) / first, np.kron(one, q2) / second
            quartic = np.kron(q4, one) / first**2 + b * np.kron(one, q4) / second**2
            return kinetic, (left + ratio**2 * right) / 2, quartic + c * left @ right, left

        def value(spring: float, x: float) -> float:
            stiffer = 3 * x ** (1 / 3)
            kinetic, springs, v, q2 = matrices(spring + stiffer, spring * ratio + stiffer, 13)
            return diagonalized(kinetic + spring * springs + x * v, 0, q2 if mean else None)

        kinetic, springs, v, q2 = matrices(1, ratio, 20)
        return Known(
            f"ratio {ratio}, b = {b}, c = {c}, moment {mean}",
            lambda x: value(1, float(x)),
            perturbed(kinetic + springs, v, 0, q2 if mean else None),
            -1 / 3 if mean else 1 / 3,
            value(0, 1),
            1e12,
            2 / 3,
        )

    while True:
        for mean in (False, False, True):
            yield member(draw(random, 0.5, 2), draw(random, 0.5, 2), draw(random, 0.25, 4), mean)


def _spring_and_power(p: int, d: int, level: int, power: int, *law: Any) -> Known:
    """An oscillator with x r**p, for powers that the hypervirial relations do not reach."""
    ball = Ball(d, 11)
    observable = ball.matrix(lambda r: r**power) if power else None
    h, v = ball.hamiltonian(lambda r: r * r / 2), ball.matrix(lambda r: r**p)
    return Known(
        f"oscillator + x r^{p}, d = {d}, level {level}, moment {power}",
        lambda x: bound_state(lambda r: r * r / 2 + float(x) * r**p, d, level, power),
        perturbed(h, v, level, observable),
        *law,
    )


def cubic_wells(random: Random) -> Iterator[Known]:
    while True:
        d, level = pick(random, [1, 2, 3, 4]), pick(random, [0, 0, 1])
        power = pick(random, [0, 0, 1, 2])
        amplitude = bound_state(lambda r: r**3, d, level, power)
        yield _spring_and_power(3, d, level, power, (-power or 2) / 5, amplitude, 1e12, 4 / 5)


def quantum_dots(random: Random) -> Iterator[Known]:
    """Two charges in a trap repel as x / r, and end as a classical molecule."""
    while True:
        d, power = pick(random, [3, 4, 5, 6, 7, 9]), pick(random, [0, 0, 1, 2])
        law = (power / 3, 1) if power else (2 / 3, 1.5)
        yield _spring_and_power(-1, d, 0, power, *law, 2e4, 2 / 3)


def quarkonia(random: Random) -> Iterator[Known]:
    """A Coulomb centre confined by x r + a x**m r²: the energy, its shift or ⟨r⟩."""
    while True:
        for kind in ("energy", "shift", "radius"):
            terms = [Term(1, 1, 1), Term(draw(random, 0.1, 1), pick(random, [1, 2]), 2)]
            state = pick(random, [3, 4, 5]), pick(random, [0, 0, 1])
            known = radial(COULOMB, terms, *state, int(kind == "radius"))
            yield shifted(known) if kind == "shift" else known


def loaded_drums(random: Random) -> Iterator[Known]:
    """The squared frequency of a string, drum or ball whose density is 1 + x r**p."""

    def member(d: int, p: int, level: int) -> Known:
        ball = Ball(d, 1)
        softness = np.linalg.inv(np.linalg.cholesky(ball.hamiltonian(np.zeros_like)))
        load = softness @ ball.matrix(lambda r: r**p) @ softness.T
        f = pencil(f"d = {d}, p = {p}, level {level}", -softness @ softness.T, -load, level)
        return Known(
            f.label, lambda x: -1 / f.function(x), -1 / f.jet, -1, -1 / f.amplitude, 1e9, 1
        )

    while True:
        yield member(pick(random, [1, 2, 3]), pick(random, [1, 2, 4, 6]), pick(random, [0, 0, 1]))


def spin_chains(random: Random) -> Iterator[Known]:
    """An open Ising chain of coupling x in a tilted field: its energy, or a magnetization."""

    def member(size: int, along: float, bias: float, mean: bool) -> Known:
        def spins(matrix: np.ndarray) -> list[np.ndarray]:
            sites = range(size)
            return [
                reduce(np.kron, [matrix if j == n else np.eye(2) for j in sites]) for n in sites
            ]

        flips, z = spins(np.eye(2)[::-1]), spins(np.diag([1.0, -1.0]))
        total = np.sum(z, axis=0)
        bonds = sum(a @ b for a, b in zip(z, z[1:])) + bias * total
        label = f"{size} spins, field {along}, bias {bias}, magnetization {mean}"
        return pencil(label, -sum(flips) - along * total, -bonds, 0, total if mean else None)

    while True:
        for mean in (False, True):
            yield member(pick(random, [3, 4, 5]), draw(random, 0.2, 1), draw(random, 0.1, 1), mean)


def boson_dimers(random: Random) -> Iterator[Known]:
    """Bosons on two unequal sites, with the repulsion x."""

    def member(count: int, tilt: float) -> Known:
        n = np.arange(count + 1.0)
        hop = np.diag(np.sqrt(n[1:] * (count - n[:-1])), 1)
        pairs = np.diag(n * (n - 1) + (count - n) * (count - n - 1)) / 2
        return pencil(f"{count} bosons, tilt {tilt}", np.diag(tilt * n) - hop - hop.T, pairs)

    while True:
        yield member(pick(random, [4, 6, 8, 10]), draw(random, 0, 1.5))


def universes(random: Random) -> Iterator[Known]:
    """Friedmann's equation for the scale factor, with matter and a component that fades faster."""

    def member(matter: float, n: int) -> Known:
        return flow(
            f"a' = sqrt({matter} / a + {1 - matter} / a^{n})",
            lambda x, a: [(matter / a + (1 - matter) / a**n) ** 0.5],
            [1],
            2 / 3,
            (1.5 * matter**0.5) ** (2 / 3),
            1 / 3 if n == 2 else 1,
        )

    while True:
        for n in (2, 4):
            yield member(draw(random, 0.15, 0.85), n)


def reaction_pairs(random: Random) -> Iterator[Known]:
    """y′ = a y z − y**(p + 1) and z′ = −z²: growth on a food that runs out."""

    def member(a: float, p: int, food: float) -> Known:
        def rates(x: Any, y: Any, z: Any) -> list[Any]:
            return [a * y * z - y ** (p + 1), -z * z]

        return flow(f"a = {a}, p = {p}", rates, [1, food], -1 / p, (a + 1 / p) ** (1 / p))

    while True:
        for p in (1, 2, 3):
            yield member(draw(random, 0.2, 1.5), p, draw(random, 0.3, 2) + 1 / 32)


def bubbles(random: Random) -> Iterator[Known]:
    """Rayleigh's y y″ + 3 y′² / 2 = 1 + a / y**p, for a bubble that ends at a steady speed."""

    def member(a: float, p: int, speed: float) -> Known:
        def rates(x: Any, y: Any, v: Any) -> list[Any]:
            return [v, (1 + a / y**p - 1.5 * v * v) / y]

        return flow(f"a = {a}, p = {p}", rates, [1, speed], 1, (2 / 3) ** 0.5, 1, 1e8)

    while True:
        for p in (2, 4):
            yield member(draw(random, 0, 1.5), p, draw(random, 0, 1.5))


def creeping_springs(random: Random) -> Iterator[Known]:
    """y″ + a y′ + y**p = 0, too damped to swing."""

    def member(a: float, p: int, speed: float) -> Known:
        law = -1 / (p - 1), (a / (p - 1)) ** (1 / (p - 1))
        label = f"a = {a}, p = {p}"
        return flow(label, lambda x, y, v: [v, -a * v - y**p], [1, speed], *law, far=1e7)

    while True:
        for p in (2, 3, 5):
            yield member(draw(random, 2.5, 5), p, draw(random, -0.5, 0.5))


def emden_fowler(random: Random) -> Iterator[Known]:
    """y″ = (1 + a x)**q / y**p, as for a current limited by its own charge."""

    def member(a: float, q: float, p: float, speed: float) -> Known:
        def rates(x: Any, y: Any, v: Any) -> list[Any]:
            return [v, (1 + a * x) ** q * y**-p]

        beta = (q + 2) / (p + 1)
        amplitude = (a**q / beta / (beta - 1)) ** (1 / (p + 1))
        return flow(f"a = {a}, q = {q}, p = {p}", rates, [1, speed], beta, amplitude, far=1e16)

    while True:
        for q, p in [(0, 0.5), (1, 1), (1, 0.5), (2, 2)]:
            yield member(draw(random, 0.5, 2), q, p, draw(random, 0.25, 1.5))


def epidemics(random: Random) -> Iterator[Known]:
    """The share that has recovered, in the model of Kermack and McKendrick."""

    def member(contacts: float, ill: float) -> Known:
        def rates(x: Any, recovered: Any) -> list[Any]:
            return [1 - recovered - (1 - ill) * exp(-contacts * recovered)]

        return flow(f"R0 = {contacts}, {ill} ill", rates, [0], 0, None, far=1e3)

    while True:
        yield member(draw(random, 0.4, 2), draw(random, 0.2, 0.6))


def similarity_profiles(random: Random) -> Iterator[Known]:
    """a x y′ = 1 − y − x y**p, a first-order equation with a regular singular point."""

    def member(a: float, p: int) -> Known:
        def step(y: Jet) -> Jet:
            return 1 - Jet(c / (1 + a * n) for n, c in enumerate((X * y**p).terms))

        def rates(x: float, y: float) -> list[float]:
            return [(1 - y - x * y**p) / (a * x)]

        series = [fixed_point(step, 1)]
        return singular_flow(f"a = {a}, p = {p}", rates, series, -1 / p, 1, 1 / p, far=1e16)

    while True:
        for p in (2, 3, 4):
            yield member(draw(random, 0.25, 2), p)


def associations(random: Random) -> Iterator[Known]:
    """The free share y of a substance that forms clusters: y + x y² + a x² y**p = 1."""

    def member(a: float, p: int) -> Known:
        def function(x: Any) -> Any:
            return solve(lambda y: y + x * y * y + a * x * x * y**p, 1)

        series = fixed_point(lambda y: 1 - X * y * y - a * X * X * y**p, 1)
        law = (-2 / 3, a ** (-1 / 3), 1e30, 1 / 3) if p == 3 else (-0.5, 1, 1e30, 0.5)
        return Known(f"a = {a}, p = {p}", function, series, *law)

    while True:
        for p in (3, 5, 3):
            yield member(draw(random, 0.25, 3), p)


def stiff_springs(random: Random) -> Iterator[Known]:
    """The stretch y under a force x = y + a y² + b y**p, or the stiffness there."""

    def member(a: float, b: float, p: int, stiffness: bool) -> Known:
        def force(y: Any) -> Any:
            return y + a * y * y + b * y**p

        def slope(y: Any) -> Any:
            return 1 + 2 * a * y + p * b * y ** (p - 1)

        label = f"a = {a}, b = {b}, p = {p}, stiffness {stiffness}"
        if stiffness:
            return implicit(label, force, slope, 1 - 1 / p, p * b ** (1 / p), 1 / p)
        return implicit(label, force, lambda y: y, 1 / p, b ** (-1 / p), 1 / p)

    while True:
        for stiffness in (False, True):
            a, b = draw(random, 1, 3), draw(random, 0.25, 1.5)
            yield member(a, b, pick(random, [3, 4]), stiffness)


def self_energies(random: Random) -> Iterator[Known]:
    """Two dressed propagators: y + x y**p z = 1 and z (1 + a y) = 1 + a."""

    def member(a: float, p: int, second: bool) -> Known:
        def z(u: Any) -> Any:
            return (1 + a) / (1 + a / (1 + u))

        def coupling(u: Any) -> Any:
            return u * (1 + u) ** (p - 1) / z(u)

        label, size = f"a = {a}, p = {p}", (1 + a) ** (-1 / p)
        if second:
            return implicit(f"z, {label}", coupling, z, 0, 1 + a, 1 / p)
        return implicit(f"y, {label}", coupling, lambda u: 1 / (1 + u), -1 / p, size, 1 / p)

    while True:
        for second in (False, True):
            yield member(draw(random, 0.25, 3), pick(random, [2, 3, 4]), second)


FAMILIES = [
    excitation_gaps,
    coupled_oscillators,
    cubic_wells,
    quantum_dots,
    quarkonia,
    loaded_drums,
    spin_chains,
    boson_dimers,
    universes,
    reaction_pairs,
    bubbles,
    creeping_springs,
    emden_fowler,
    epidemics,
    similarity_profiles,
    associations,
    stiff_springs,
    self_energies,
]
