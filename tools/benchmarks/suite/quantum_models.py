"""Model Hamiltonians of solids, circuits, cavities, confined atoms and gauge fields."""

from collections.abc import Iterator
from random import Random
from typing import Any

import mpmath
import numpy as np
from scipy import sparse
from scipy.sparse.linalg import eigsh
from scipy.special import eval_jacobi

from .case import Known, draw, pick, solve
from .central_fields import shuffled
from .few_bodies import hopping_matrix
from .jet import TERMS, Jet, X, jet
from .resonators import gauss_rule, mode, orders
from .solvers import Ball, diagonalized
from .waves import as_jet, expansion, expectation, tridiagonal


def _expanded(
    h: np.ndarray, v: np.ndarray, level: int = 0, terms: int = TERMS
) -> tuple[Jet, np.ndarray]:
    """The series of a level of h + x v, and the orders of its state."""
    return orders((h, v, np.eye(len(h)), 0 * h), np.linalg.eigvalsh(h.astype(float))[level], terms)


def _grid(step: Any, reach: float) -> tuple[np.ndarray, np.ndarray]:
    """Points on a line, and p²/2 between the sinc functions on them, as precise as `step`."""
    n = np.arange(-int(reach / step), int(reach / step) + 1)
    apart = n[:, None] - n
    beside = (-1.0) ** apart / (step**2 * np.maximum(apart**2, 1))
    return step * n, np.where(apart, beside, (np.arccos(0 * step - 1) / step) ** 2 / 6)


def dirac_combs(random: Random) -> Iterator[Known]:
    """Kronig and Penney's barriers of strength x: a Bloch wave's speed, or its depth in a band."""

    def member(band: int, share: float, speed: bool) -> Known:
        free, top = mpmath.pi * (band + share), mpmath.pi * (band + 1)

        def strength(k: Any, sin: Any, cos: Any) -> Any:
            return 2 * k * (mpmath.cos(free) - cos) / sin

        def observable(k: Any, sin: Any, cos: Any) -> Any:
            slope = strength(k, sin, cos) * (sin - k * cos) / (2 * k * k) + sin
            return 2 * k * mpmath.sin(free) / slope if speed else -k * k + top * top

        def wave(w: Any) -> tuple[Any, Any, Any]:
            k = (free + top * w) / (1 + w)
            return k, mpmath.sin(k), mpmath.cos(k)

        def function(x: Any) -> Any:
            return observable(*wave(solve(lambda w: strength(*wave(w)), x, -30, 30)))

        sin = jet(lambda n: mpmath.sinpi(band + share + n / 2) / mpmath.fac(n))
        cos = jet(lambda n: mpmath.cospi(band + share + n / 2) / mpmath.fac(n))
        rise = Jet([0, *strength(X + free, sin, cos).terms[1:]]).inverse()
        series = observable(X + free, sin, cos)(rise)
        limit = 4 * top**2 * (mpmath.sinpi(share) if speed else 1 + mpmath.cospi(share))
        label = f"k = {band + share} π, speed {speed}"
        return Known(label, function, series, -1, limit, 1e8, 1)

    while True:
        for speed in (False, True):
            yield member(pick(random, [0, 0, 1]), draw(random, 0.125, 0.875), speed)


def schwinger_lattices(random: Random) -> Iterator[Known]:
    """The vacuum of staggered fermions whose electric flux costs x: its flux, pairs or hopping."""

    def member(sites: int, mass: float, kind: str) -> Known:
        hopping, filled = hopping_matrix(
            tridiagonal(np.zeros(sites), -np.ones(sites - 1)), sites // 2
        )
        charges = filled - np.arange(sites) % 2
        pairs, flux = np.diag((charges**2).sum(1) / 2), np.diag((charges.cumsum(1) ** 2).sum(1))
        h, observable = (
            hopping + 2 * mass * pairs,
            {"flux": flux, "pairs": pairs}.get(kind, -hopping),
        )
        beta, amplitude = (-1, 2 * (sites - 1)) if kind == "hopping" else (-2, sites - 1)
        return Known(
            f"{kind} on {sites} sites, mass {mass}",
            lambda x: diagonalized(h + float(x) * flux, 0, observable),
            expectation(_expanded(h, flux)[1], observable),
            beta,
            amplitude,
            1e6,
            1,
        )

    while True:
        for kind in ("flux", "pairs", "hopping"):
            yield member(pick(random, [4, 6, 8]), draw(random, 0.125, 1), kind)


def _plaquette(size: int, adjoint: float, sign: int) -> tuple[np.ndarray, Any]:
    """Casimir's values and the magnetic energy, in SU(3) characters of one charge parity."""
    up, one = sparse.eye(size, k=-1), sparse.eye(size)
    trace = sparse.kron(up, one) + sparse.kron(up.T, up) + sparse.kron(one, up.T)
    whole = sparse.eye(size * size, format="csc")
    v = whole - (trace + trace.T) / 6 + adjoint * (9 * whole - trace.T @ trace) / 8
    p, q = np.tril_indices(size, 0 if sign > 0 else -1)
    norms = sparse.diags(np.where(p == q, 0.5, 0.5**0.5))
    basis = (whole[:, p * size + q] + sign * whole[:, q * size + p]) @ norms
    return (p * p + p * q + q * q) / 3 + p + q, basis.T @ v @ basis


def gauge_plaquettes(random: Random) -> Iterator[Known]:
    """One SU(3) plaquette of magnetic coupling x: its vacuum energy, or a glueball's mass."""

    def member(adjoint: float, quanta: int) -> Known:
        spring = 1 / 12 + 3 * adjoint / 16

        def energy(x: float, sign: int, level: int) -> float:
            casimir, v = _plaquette(int(12 + 11 * (spring * x) ** 0.25), adjoint, sign)
            h = sparse.csc_matrix(sparse.diags(casimir) + x * v)
            return np.sort(eigsh(h, 2, sigma=-1, v0=np.ones(len(casimir)))[0])[level]

        def series(sign: int, level: int) -> Jet:
            casimir, v = _plaquette(TERMS + 5, adjoint, sign)
            return expansion(casimir, [v.dot], level)[0]

        def observable(of: Any) -> Any:  # the vacuum holds eight half quanta
            return of(1, 0) if quanta == 4 else (of(1, 1) if quanta == 2 else of(-1, 0)) - of(1, 0)

        return Known(
            f"adjoint coupling {adjoint}, {quanta} quanta",
            lambda x: observable(lambda *state: energy(float(x), *state)),
            observable(series),
            0.5,
            2 * quanta * spring**0.5,
            1e5,
            0.5,
        )

    for choice in shuffled(random, [0, 0.125, 0.25, 0.5], [2, 3, 4]):
        yield member(*choice)


def fluxoniums(random: Random) -> Iterator[Known]:
    """An LC circuit with a junction x (1 − cos a q) and a flux bias: its energy or its current."""

    def member(a: float, bias: float, current: bool) -> Known:
        def matrices(step: Any, reach: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
            q, kinetic = _grid(step, reach)
            drop = np.diag(bias / a - q)
            return kinetic + drop**2 / 2, np.diag(2 * np.sin(a * q / 2) ** 2), drop

        def function(x: Any) -> float:
            width = (1 + a * a * float(x)) ** -0.25
            h, v, drop = matrices(0.2 * width, 10 * width if x > 30 * a * a else 9)
            return diagonalized(h + float(x) * v, 0, drop if current else None)

        h, v, drop = matrices(np.longdouble(0.1), 11)
        energy, states = _expanded(h, v)
        series = expectation(states, drop) if current else energy
        if current:  # none flows without the junction
            series = Jet([0, *series.terms[1:]])
        beta, amplitude = (0, bias / a) if current else (0.5, a / 2)
        label = f"a = {a}, bias {bias}, current {current}"
        return Known(label, function, series, beta, amplitude, 1e10, 0.5)

    while True:
        for current in (False, True):
            yield member(draw(random, 0.75, 2), draw(random, 0.25 * current, 2), current)


def compressed_atoms(random: Random) -> Iterator[Known]:
    """Hydrogen in a hard sphere of radius x, in that unit of length: its energy or its ⟨r⟩."""

    def member(d: int, level: int, mean: bool) -> Known:
        n = level + (d - 1) / 2

        def function(x: Any) -> float:
            x = float(x)
            ball, floor = Ball(d, min(1, n * (24 + 4 * n) / x)), 4 * (x / (d - 1)) ** 2
            h = ball.hamiltonian(lambda r: floor - x / r)
            value, psi = mode(h, ball.matrix(np.ones_like), level)
            return psi @ ball.matrix(abs) @ psi if mean else value - floor

        ball = Ball(d, 1)
        h, m = ball.hamiltonian(np.zeros_like), ball.matrix(np.ones_like)
        energy, states = orders((h, ball.matrix(lambda r: -1 / r), m, 0 * m), mode(h, m, level)[0])
        series = expectation(states, ball.matrix(abs)) / expectation(states, m) if mean else energy
        law = (-1, (3 * n * n - (d - 1) * (d - 3) / 4) / 2) if mean else (2, -0.5 / n**2)
        return Known(f"d = {d}, level {level}, radius {mean}", function, series, *law, 1e4)

    for choice in shuffled(random, [2, 3, 5, 7], [0, 1], [False, True]):
        yield member(*choice)


def _spherium(d: int, size: int) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """Kinetic energy, repulsion, overlap and distance, in polynomials of the angle between two."""
    z, weights, _ = gauss_rule(size + 24)
    n, angle, z = np.arange(size), np.pi * (1 + z) / 2, z[:, None]
    root, chord = np.sqrt(weights * np.sin(angle) ** (d - 1))[:, None], 2 * np.sin(angle / 2)
    values = root * eval_jacobi(n, d - 1, d - 1, z)
    slopes = root * (n + 2 * d - 1) * (n > 0) * eval_jacobi(np.maximum(n - 1, 0), d, d, z) / np.pi
    values, slopes = np.array([values, slopes]) / np.linalg.norm(values, axis=0)
    return (
        slopes.T @ slopes,
        values.T / chord @ values,
        values.T @ values,
        values.T * chord @ values,
    )


def electrons_on_spheres(random: Random) -> Iterator[Known]:
    """Two electrons on a d-sphere of radius x, in that unit: their energy or their distance."""

    def member(d: int, level: int, mean: bool) -> Known:
        def function(x: Any) -> float:
            k, v, m, chord = _spherium(d, int(28 + 10 * float(x) ** 0.125))
            value, psi = mode(k + float(x) * (v - m / 2) + m, m, level)
            return psi @ chord @ psi if mean else value - 1 + float(x) / 2

        (k, v, m, chord), free = _spherium(d, 32), level * (level + d - 1)
        energy, states = orders((k, v, m, 0 * m), free)
        distance = expectation(states, chord) / expectation(states, m)
        series = distance if mean else Jet([free, *energy.terms[1:]])
        beta, amplitude = (0, 2) if mean else (1, 0.5)
        label = f"d = {d}, level {level}, distance {mean}"
        return Known(label, function, series, beta, amplitude, 1e8, 0.5)

    for choice in shuffled(random, [2, 3, 4], [0, 1], [False, True]):
        yield member(*choice)


def quasiperiodic_chains(random: Random) -> Iterator[Known]:
    """Aubry and André's chain in a potential of depth x: Σ ψ⁴, or the variance of position."""

    def member(sites: int, phase: float, spread: bool) -> Known:
        n = np.arange(sites)
        depths = np.cos(np.pi * (5**0.5 - 1) * n + phase)
        h, apart = tridiagonal(np.zeros(sites), -np.ones(sites - 1)), n - depths.argmin()

        def observable(psi: list[Any]) -> Any:
            density = [wave * wave for wave in psi]
            norm, first, second = (
                sum(w * int(j) ** k for w, j in zip(density, apart)) for k in range(3)
            )
            return (second * norm - first**2 if spread else sum(w * w for w in density)) / norm**2

        leak = np.sum((depths[np.abs(apart) == 1] - depths.min()) ** -2.0)
        beta, amplitude = (-2, leak) if spread else (0, 1)
        return Known(
            f"{sites} sites, phase {phase}, variance {spread}",
            lambda x: observable(list(np.linalg.eigh(h + float(x) * np.diag(depths))[1][:, 0])),
            observable([as_jet(site) for site in _expanded(h, np.diag(depths))[1].T]),
            beta,
            amplitude,
            1e6,
            2,
        )

    while True:
        for spread in (False, True):
            yield member(pick(random, [5, 8, 13]), draw(random, 0, 6.25), spread)


def polaritons(random: Random) -> Iterator[Known]:
    """Tavis and Cummings's atoms, detuned above a cavity, at x = g²: the shift or the photons."""

    def member(atoms: int, quanta: int, mean: bool) -> Known:
        n = np.arange(min(atoms, quanta) + 1, dtype=np.longdouble)  # excited atoms
        exact = tridiagonal(0 * n, np.sqrt((quanta - n) * (n + 1) * (atoms - n))[:-1])
        h, v, photons = (a.astype(float) for a in (np.diag(n), exact, np.diag(quanta - n)))
        energy, states = expansion(n, [exact.dot], 0, 2 * TERMS)
        observable = photons if mean else None
        return Known(
            f"{atoms} atoms, {quanta} quanta, photons {mean}",
            lambda x: diagonalized(h + float(x) ** 0.5 * v, 0, observable),
            Jet((expectation(states, photons) if mean else energy).terms[::2]),
            0 if mean else 0.5,
            diagonalized(v, 0, observable),
            1e14,
            0.5,
        )

    for choice in shuffled(random, [2, 3, 5, 10], [2, 3, 4, 8], [False, True]):
        yield member(*choice)


def pulled_wells(random: Random) -> Iterator[Known]:
    """The flat well q**p / p under a force √x: a level, or the displacement over the force."""

    def member(p: int, level: int, mean: bool) -> Known:
        def function(x: Any) -> float:
            force = float(x) ** 0.5
            rest = force ** (1 / (p - 1))
            width, bottom = (1 + (p - 1) * rest ** (p - 2)) ** -0.25, (1 / p - 1) * force * rest
            q, kinetic = _grid(0.1 * width, 10 * width)
            q = q + rest
            h = kinetic + np.diag(q**p / p - force * q - bottom)
            value, psi = mode(h, np.eye(len(q)), level)
            return psi**2 @ q / force if mean else value + bottom

        q, kinetic = _grid(np.longdouble(0.4) / p, 28 / p)
        energy, states = _expanded(kinetic + np.diag(q**p / p), np.diag(-q), level, 2 * TERMS)
        series = Jet(expectation(states, np.diag(q)).terms[1::2] if mean else energy.terms[::2])
        beta, amplitude = p / (2 * p - 2) - mean, 1 if mean else 1 / p - 1
        label = f"p = {p}, level {level}, displacement {mean}"
        return Known(label, function, series, beta, amplitude, 1e14, (p + 2) / (4 * p - 4))

    for choice in shuffled(random, [4, 6, 8], [0, 1, 2], [False, True]):
        yield member(*choice)


FAMILIES = [
    dirac_combs,
    schwinger_lattices,
    gauge_plaquettes,
    fluxoniums,
    compressed_atoms,
    electrons_on_spheres,
    quasiperiodic_chains,
    polaritons,
    pulled_wells,
]
