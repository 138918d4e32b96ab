"""Oscillators and atoms under central perturbations: observables other than the energy."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product
from math import factorial
from random import Random
from typing import Any

import numpy as np
from scipy.linalg import eigh
from scipy.special import binom

from .case import Known, draw, pick
from .eigenvalues import radial
from .jet import TERMS
from .solvers import COULOMB, SPRING, Ball, Term, bound_state
from .waves import GROUND, Expanded, Solved, State


def shuffled(random: Random, *choices: Any) -> list[tuple[Any, ...]]:
    """Every combination of the choices, in a random order."""
    return sorted(product(*choices), key=lambda _: random.random())


def observed(
    name: str,
    base: Term,
    p: int,
    d: int,
    observable: Callable[[Any], Any],
    lengths: int,
    widest: State = GROUND,
) -> Known:
    """An observable of dimension length**lengths, in the potential base + x r**p."""
    terms = [Term(1, 1, p)]
    return Known(
        f"{name}, {'oscillator' if base == SPRING else 'atom'} + x r^{p}, d = {d}",
        lambda x: observable(Solved(base, terms, d, float(x), widest)),
        observable(Expanded(base, terms, d)),
        -lengths / (p + 2),
        observable(Solved(base._replace(size=0), terms, d, 1, widest)),
        10.0 ** (7 * (p + 2)),
        (base.power + 2) / (p + 2),
    )


def _density(base: Term, p: int, d: int, level: int) -> Known:
    name, state = f"density at the centre of level {level}", (0, level)
    return observed(name, base, p, d, lambda s: s.central_density(state), -d, state)


def _polarizability(base: Term, p: int, d: int, ell: int) -> Known:
    name = f"polarizability of rank {ell}"
    return observed(name, base, p, d, lambda s: s.polarizability(ell), 2 * ell + 2, (1, 0))


def kinetic_energies(random: Random) -> Iterator[Known]:
    """The mean kinetic energy of an anharmonic oscillator."""

    def member(p: int, d: int, level: int) -> Known:
        name, state = f"kinetic energy of level {level}", (0, level)
        return observed(name, SPRING, p, d, lambda s: s.kinetic(state), -2, state)

    for choice in shuffled(random, [4, 6], [1, 2, 3, 5], [0, 1]):
        yield member(*choice)


def central_densities(random: Random) -> Iterator[Known]:
    """The density at the centre of an anharmonic oscillator."""
    for choice in shuffled(random, [4, 6, 8], [1, 2, 3], [0, 1]):
        yield _density(SPRING, *choice)


def dipole_elements(random: Random) -> Iterator[Known]:
    """The squared dipole element between neighbouring levels of an anharmonic oscillator."""

    def member(p: int, d: int, lower: int, upper: int) -> Known:
        name, bra, ket = f"dipole from s{lower} to p{upper}", (0, lower), (1, upper)
        return observed(name, SPRING, p, d, lambda s: s.dipole(bra, ket), 2, (1, 1))

    for p, d, levels in shuffled(random, [4, 6], [1, 2, 3], [(0, 0), (1, 0), (1, 1)]):
        yield member(p, d, *levels)


def oscillator_polarizabilities(random: Random) -> Iterator[Known]:
    """The dipole or quadrupole polarizability of an anharmonic oscillator."""
    for p, d, ell in shuffled(random, [4, 6, 8], [1, 2, 3], [1, 2]):
        if ell <= d:
            yield _polarizability(SPRING, p, d, ell)


def size_fluctuations(random: Random) -> Iterator[Known]:
    """The variance of r², or Binder's ratio ⟨r⁴⟩ / ⟨r²⟩², in an anharmonic oscillator."""

    def variance(s: Any) -> Any:
        return s.mean(GROUND, 4) - s.mean(GROUND, 2) ** 2

    def ratio(s: Any) -> Any:
        return s.mean(GROUND, 4) / s.mean(GROUND, 2) ** 2

    for p, d, (kind, lengths) in shuffled(random, [4, 6], range(1, 5), [(variance, 4), (ratio, 0)]):
        yield observed(kind.__name__, SPRING, p, d, kind, lengths)


def overtone_shifts(random: Random) -> Iterator[Known]:
    """The second difference of three successive levels, which a harmonic ladder lacks."""

    def member(p: int, d: int, level: int) -> Known:
        def shift(s: Any) -> Any:
            return s.energy((0, level + 1)) - 2 * s.energy((1, level)) + s.energy((0, level))

        return observed(f"overtone shift of level {level}", SPRING, p, d, shift, -2, (0, level + 1))

    for choice in shuffled(random, [4, 6, 8], [1, 2, 3], [0, 1]):
        yield member(*choice)


def quench_fidelities(random: Random) -> Iterator[Known]:
    """The chance to stay in the ground state when an anharmonicity is switched on at once."""
    for p, d in shuffled(random, [4, 6, 8], [1, 2, 3, 4, 6]):
        known = observed("fidelity", SPRING, p, d, lambda s: s.fidelity(), d)
        yield replace(known, omega=2 / (p + 2))  # the bare state varies as r² across the true one


def relaxation_rates(random: Random) -> Iterator[Known]:
    """The slowest rates of Fokker and Planck's equation, in the well r²/2 + x r**p / p."""

    def member(p: int, d: int, ell: int, level: int) -> Known:
        terms = [Term(1, 1, p), Term(0.5, 2, 2 * p - 2), Term(-(p + d - 2) / 2, 1, p - 2)]
        f = radial(SPRING, terms, d + 2 * ell, level)
        label = f"p = {p}, d = {d}, mode {ell, level}"
        return replace(f, label=label, function=lambda x: f.function(x) - d / 2, jet=f.jet - d / 2)

    for p, d, state in shuffled(random, [4, 6], [1, 2, 3], [(1, 0), (0, 1), (1, 1)]):
        yield member(p, d, *state)


def relativistic_oscillators(random: Random) -> Iterator[Known]:
    """Salpeter's oscillator in momentum space, with x = 1 / c². Late corrections hold logs."""

    def member(d: int, level: int) -> Known:
        def function(x: Any) -> float:
            return bound_state(lambda r: r * r / (1 + np.sqrt(1 + float(x) * r * r)), d, level)

        terms = [Term(binom(0.5, n + 1), n, 2 * n + 2) for n in range(1, TERMS)]
        series, amplitude = (
            Expanded(SPRING, terms, d).energy((0, level)),
            bound_state(abs, d, level),
        )
        return Known(f"d = {d}, level {level}", function, series, -1 / 3, amplitude, 1e9)

    for choice in shuffled(random, [2, 3, 4, 5, 7], [0, 1, 2]):
        yield member(*choice)


def contact_densities(random: Random) -> Iterator[Known]:
    """The density at the nucleus of a confined atom, which sets a quarkonium's leptonic width."""
    for choice in shuffled(random, [1, 2, 3], [2, 3], [0, 1, 2]):
        yield _density(COULOMB, *choice)


def atomic_polarizabilities(random: Random) -> Iterator[Known]:
    """The dipole or quadrupole polarizability of a confined atom."""
    for choice in shuffled(random, [1, 2, 3], [2, 3, 4], [1, 2]):
        yield _polarizability(COULOMB, *choice)


def spectral_lines(random: Random) -> Iterator[Known]:
    """The oscillator strength or the rate of emission of a confined atom's first line."""

    def strength(s: Any) -> Any:
        return (s.energy((1, 0)) - s.energy(GROUND)) * s.dipole(GROUND, (1, 0))

    def emission(s: Any) -> Any:
        return (s.energy((1, 0)) - s.energy(GROUND)) ** 3 * s.dipole(GROUND, (1, 0))

    for p, d, (kind, lengths) in shuffled(
        random, [1, 2], [2, 3, 4, 5], [(strength, 0), (emission, -4)]
    ):
        yield observed(kind.__name__, COULOMB, p, d, kind, lengths, (1, 0))


def lifted_degeneracies(random: Random) -> Iterator[Known]:
    """The splitting of a confined atom's 2s and 2p levels, and of the like pairs above them."""

    def member(p: int, d: int, level: int) -> Known:
        def splitting(s: Any) -> Any:
            return s.energy((0, level + 1)) - s.energy((1, level))

        return observed(f"splitting {level}", COULOMB, p, d, splitting, -2, (0, level + 1))

    for choice in shuffled(random, [1, 2, 3], [2, 3, 5], [0, 1]):
        yield member(*choice)


def fine_structures(random: Random) -> Iterator[Known]:
    """⟨r⁻³⟩ or ⟨r⁻²⟩ in a confined atom, which set its fine and hyperfine structure."""

    def member(p: int, state: State, power: int) -> Known:
        name = f"moment {power} of state {state}"
        return observed(name, COULOMB, p, 3, lambda s: s.mean(state, power), power, state)

    for choice in shuffled(random, [1, 2], [(1, 0), (2, 0), (1, 1), (3, 0)], [-3, -2]):
        yield member(*choice)


def screened_cores(random: Random) -> Iterator[Known]:
    """Hellmann's potential −(1 − a + a exp(−x r)) / r: a level, as the core is screened."""

    def member(a: float, d: int, level: int) -> Known:
        n = level + (d - 1) / 2

        def function(x: Any) -> float:  # in s = √r, which resolves the core
            ball = Ball(2 * d - 2, (n * (24 + 4 * n) / (1 - a)) ** 0.5)
            h = ball.hamiltonian(lambda s: -4 * (1 - a + a * np.exp(-float(x) * s * s)))
            weight = ball.matrix(lambda s: 4 * s * s)
            return 1 / eigh(weight, h + weight, eigvals_only=True)[-1 - level] - 1

        terms = [Term(-a * (-1) ** k / factorial(k), k, k - 1) for k in range(1, TERMS)]
        series = Expanded(COULOMB, terms, d).energy((0, level))
        label = f"a = {a}, d = {d}, level {level}"
        return Known(label, function, series, 0, -((1 - a) ** 2) / (2 * n * n), 2e3)

    while True:
        yield member(draw(random, 0.2, 0.7), pick(random, [3, 3, 5]), pick(random, [0, 0, 1]))


FAMILIES = [
    kinetic_energies,
    central_densities,
    dipole_elements,
    oscillator_polarizabilities,
    size_fluctuations,
    overtone_shifts,
    quench_fidelities,
    relaxation_rates,
    relativistic_oscillators,
    contact_densities,
    atomic_polarizabilities,
    spectral_lines,
    lifted_degeneracies,
    fine_structures,
    screened_cores,
]
