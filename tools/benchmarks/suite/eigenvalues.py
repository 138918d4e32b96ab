"""Perturbed eigenvalue problems: several potentials, dimensions, states and observables."""

from collections.abc import Iterator, Sequence
from random import Random
from typing import Any

import numpy as np

from .case import Known, draw, pick
from .jet import Jet
from .solvers import (
    COULOMB,
    SPRING,
    Ball,
    Term,
    bound_state,
    diagonalized,
    hypervirial,
    perturbed,
    potential,
)


def radial(base: Term, terms: Sequence[Term], d: int, level: int, power: int = 0) -> Known:
    """The energy, or ⟨r**power⟩, in the potential base + terms. The state shrinks as x**-rate."""
    rates = [term.order / (term.power + 2) for term in terms]
    rate = max(rates)
    leading = [term for term, own in zip(terms, rates) if own == rate]
    falls = [rate * (term.power + 2) - term.order for term in (base, *terms) if term not in leading]
    return Known(
        f"{[tuple(term) for term in (base, *terms)]}, d = {d}, level {level}, moment {power}",
        lambda x: bound_state(potential([base, *terms], float(x)), d, level, power),
        hypervirial(base, terms, d, level, power),
        -power * rate if power else 2 * rate,
        bound_state(potential(leading, 1), d, level, power),
        10 ** (9 / rate) if rate > 0.1 else 1e80,
        min(falls),
    )


def difference(f: Known, g: Known) -> Known:
    """Of two functions with one exponent."""
    return Known(
        f"[{f.label}] - [{g.label}]",
        lambda x: f.function(x) - g.function(x),
        f.jet - g.jet,
        f.beta,
        f.amplitude - g.amplitude,
        min(f.far, g.far),
        f.omega,
    )


def shifted(f: Known) -> Known:
    """f(x) − f(0), for a function that grows. Its corrections keep f's ω only by chance."""
    start, steps = float(f.jet.terms[0]), f.beta / f.omega if f.omega else 1
    omega = (f.omega or f.beta) if abs(steps - round(steps)) < 1e-9 else None
    series = Jet([0, *f.jet.terms[1:]])
    label = f"shift of {f.label}"
    return Known(label, lambda x: f.function(x) - start, series, f.beta, f.amplitude, f.far, omega)


def pencil(
    label: str, h: np.ndarray, v: np.ndarray, level: int = 0, observable: np.ndarray | None = None
) -> Known:
    """A level of the finite matrix h + x v, or an observable in it; v's level must be single."""
    return Known(
        label,
        lambda x: diagonalized(h + float(x) * v, level, observable),
        perturbed(h, v, level, observable),
        int(observable is None),
        diagonalized(v, level, observable),
        1e8,
        1,
    )


def _state(random: Random, lowest: int = 1) -> tuple[int, int]:
    return pick(random, [lowest, lowest, 2, 3, 3, 4, 5, 7]), pick(random, [0, 0, 0, 1, 2])


def quartic_levels(random: Random) -> Iterator[Known]:
    while True:
        energy = radial(SPRING, [Term(1, 1, 4)], *_state(random))
        yield energy if random.random() < 0.7 else shifted(energy)


def steep_levels(random: Random) -> Iterator[Known]:
    """Perturbations r⁶, r⁸ and r¹⁰, whose series diverge as (2n)!, (3n)! and (4n)!."""
    while True:
        for power in (6, 8, 6, 10, 8):
            yield radial(SPRING, [Term(1, 1, power)], *_state(random))


def oscillator_moments(random: Random) -> Iterator[Known]:
    while True:
        for power in (4, 4, 6, 8):
            yield radial(SPRING, [Term(1, 1, power)], *_state(random), pick(random, [2, 2, 4]))


def two_anharmonicities(random: Random) -> Iterator[Known]:
    """x r⁴ beside x r⁶, x² r⁶ or x r²."""
    while True:
        for order, power in [(1, 6), (2, 6), (1, 2)]:
            terms = [Term(1, 1, 4), Term(draw(random, 0.2, 2), order, power)]
            yield radial(SPRING, terms, *_state(random), pick(random, [0, 0, 2]))


def confined_atoms(random: Random) -> Iterator[Known]:
    """Hydrogen in the potential x r or x r². The energy passes through zero."""
    while True:
        for power in (1, 2, 1, 3):
            energy = radial(COULOMB, [Term(1, 1, power)], *_state(random, 3))
            yield energy if random.random() < 0.6 else shifted(energy)


def atomic_moments(random: Random) -> Iterator[Known]:
    while True:
        for power in (1, 2):
            yield radial(COULOMB, [Term(1, 1, power)], *_state(random, 3), pick(random, [-1, 1, 2]))


def boxes(random: Random) -> Iterator[Known]:
    """A particle in a ball, pulled to the centre by x r**p. The wall is forgotten exponentially."""

    def member(p: int, d: int, level: int, power: int) -> Known:
        ball = Ball(d, 1)
        observable = ball.matrix(lambda r: r**power) if power else None
        return Known(
            f"x r^{p} in a ball, d = {d}, level {level}, moment {power}",
            lambda x: bound_state(lambda r: float(x) * r**p, d, level, power, wall=1),
            perturbed(
                ball.hamiltonian(np.zeros_like), ball.matrix(lambda r: r**p), level, observable
            ),
            (-power or 2) / (p + 2),
            bound_state(lambda r: r**p, d, level, power),
            1e12,
        )

    while True:
        for p in (1, 2, 4):
            yield member(
                p, pick(random, [1, 2, 3]), pick(random, [0, 0, 1]), pick(random, [0, 0, 2])
            )


def softened(p: int, a: float, d: int, level: int) -> Known:
    """An oscillator perturbed by x r**p / (1 + a r²)**(p/2), or by x r if p = 1 and a = 0."""

    def v(r: np.ndarray) -> np.ndarray:
        return (r / np.sqrt(1 + a * r * r)) ** p

    ball = Ball(d, 10)
    return Known(
        f"oscillator + x r^{p} / (1 + {a} r^2)^{p / 2}, d = {d}, level {level}",
        lambda x: bound_state(lambda r: r * r / 2 + float(x) * v(r), d, level),
        perturbed(ball.hamiltonian(lambda r: r * r / 2), ball.matrix(v), level),
        2 / (p + 2),
        bound_state(lambda r: r**p, d, level),
        1e20,
        (2 if a else 4) / (p + 2),
    )


def soft_perturbations(random: Random) -> Iterator[Known]:
    """Perturbations weaker than the spring far out, so that the series converge."""
    while True:
        for p in (1, 2, 4):
            a = draw(random, 0.1, 0.6) * (p > 1)
            yield softened(p, a, pick(random, [1, 2, 3, 5]), pick(random, [0, 0, 1]))


def pendulums(random: Random) -> Iterator[Known]:
    """Mathieu's −ψ″ + x (1 − cos θ + a (1 − cos 2θ)) ψ = E ψ: the energy or ⟨1 − cos θ⟩."""

    def member(a: float, level: int, mean: bool) -> Known:
        def matrices(size: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
            cosine = np.diag(np.r_[0.5**0.5, np.full(size - 2, 0.5)], 1)
            cosine, one = cosine + cosine.T, np.eye(size)
            v = one - cosine + 2 * a * (one - cosine @ cosine)
            return np.diag(np.arange(size) ** 2.0), v, one - cosine

        def function(x: Any) -> float:
            h, v, height = matrices(int(30 + 9 * float(x) ** 0.25))
            return diagonalized(h + float(x) * v, level, height if mean else None)

        h, v, height = matrices(40)
        energy = (2 * level + 0.5) * (2 + 8 * a) ** 0.5
        return Known(
            f"{'height' if mean else 'energy'} of a pendulum, a = {a}, level {level}",
            function,
            perturbed(h, v, level, height if mean else None),
            -0.5 if mean else 0.5,
            energy / (2 + 8 * a) if mean else energy,
            1e6,
            0.5,
        )

    while True:
        for mean in (False, False, True):
            yield member(pick(random, [0, 0, 0.125, 0.25, 0.5]), pick(random, [0, 0, 1]), mean)


def large_spins(random: Random) -> Iterator[Known]:
    """A spin in a tilted field x off its easy axis: the energy or the moment along the field."""

    def member(size: int, tilt: float, anisotropy: float, mean: bool) -> Known:
        spin = (size - 1) / 2
        m = np.arange(size) - spin
        raising = np.diag(np.sqrt(spin * (spin + 1) - m[1:] * m[:-1]), 1)
        along = np.cos(tilt) * np.diag(m) + np.sin(tilt) * (raising + raising.T) / 2
        label = f"spin {spin}, tilt {tilt}, anisotropy {anisotropy}, moment {mean}"
        return pencil(label, -np.diag(m + anisotropy * m * m), -along, 0, along if mean else None)

    while True:
        for mean in (False, True):
            size = pick(random, [3, 4, 5, 7])
            yield member(size, draw(random, 0.5, 1.4), draw(random, 0.1, 0.8) / size, mean)


FAMILIES = [
    quartic_levels,
    steep_levels,
    oscillator_moments,
    two_anharmonicities,
    confined_atoms,
    atomic_moments,
    boxes,
    soft_perturbations,
    pendulums,
    large_spins,
]
