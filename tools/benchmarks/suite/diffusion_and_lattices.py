"""Modes of diffusion and of a stratified sea, and small lattices of bosons and of spins."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations, combinations_with_replacement
from random import Random
from typing import Any

import numpy as np
from scipy.linalg import eig_banded

from .case import Known, draw, pick
from .central_fields import shuffled
from .jet import TERMS, Jet
from .resonators import mode, orders
from .solvers import diagonalized
from .waves import expansion, expectation, tridiagonal
from .wells_and_traps import between_walls, panels


def _duct(d: int, p: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """A slit or pipe: shapes of unit slope that vanish at its wall, a constant, and the flow."""
    depth, root, up = panels(32, 0, 1)
    area = (1 - depth) ** ((d - 1) / 2)
    return area[:, None] * up / area, area * root, 1 - (1 - depth) ** p


def reacting_pipes(random: Random) -> Iterator[Known]:
    """Graetz's rate of decay along a flow 1 − r**p, whose wall reacts at Damköhler's number x."""

    def member(d: int, p: int, level: int) -> Known:
        inner, constant, flow = _duct(d, p)
        shape = np.c_[inner, constant]
        m, wall = shape.T * flow @ shape, np.diag(np.r_[0 * flow, 1])
        k = np.eye(len(m)) - wall

        def function(x: Any) -> float:
            return mode(k + float(x) * wall + m, m, level)[0] - 1

        start = function(0) if level else 0
        series = Jet([start, *orders((k, wall, m, 0 * m), start)[0].terms[1:]])
        limit = mode(k[:-1, :-1], m[:-1, :-1], level)[0]
        return Known(f"d = {d}, p = {p}, mode {level}", function, series, 0, limit, 1e8, 1)

    for choice in shuffled(random, [1, 2], [2, 3, 4], range(3)):
        yield member(*choice)


def conducting_streams(random: Random) -> Iterator[Known]:
    """Graetz's problem with axial conduction, Δψ + (λ² + λ x u) ψ = 0, at Péclet's number x."""

    def member(d: int, p: int, level: int) -> Known:
        shape, _, flow = _duct(d, p)
        carried, none = shape.T * flow @ shape, 0 * shape
        m = np.block([[none, shape.T], [shape, none]])  # linear in λ on the pair (ψ, λψ)
        dm, k = np.block([[carried, none], [none, none]]), np.eye(len(m))

        def function(x: Any) -> float:
            return mode(k, m + float(x) * dm, level)[0]

        series, limit = orders((k, 0 * k, m, dm), function(0))[0], mode(k, dm, level)[0]
        return Known(f"d = {d}, p = {p}, mode {level}", function, series, -1, limit, 1e6, 2)

    for choice in shuffled(random, [1, 2], [2, 3, 4], range(3)):
        yield member(*choice)


def biased_dipoles(random: Random) -> Iterator[Known]:
    """A rate of Debye's rotational diffusion in a field √x, from L² + x sin² θ / 4 − √x cos θ."""

    def member(m: int, level: int) -> Known:
        def bands(size: int) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
            """L², then cos θ beside the diagonal, and sin² θ on it and two steps from it."""
            ell = m + np.arange(size + 2, dtype=np.longdouble)
            c = np.sqrt((ell * ell - m * m) / (4 * ell * ell - 1))
            below, above = c[:-2], c[1:-1]
            return (ell * (ell + 1))[:-2], above, 1 - below**2 - above**2, -above * c[2:]

        def function(x: Any) -> float:
            x = float(x)
            free, cos, sin, second = bands(24 + int(6 * x**0.25))
            h = np.array([free + x * sin / 4, -(x**0.5) * cos, x * second / 4], dtype=float)
            return eig_banded(h, True, True, select="i", select_range=(level, level))[0]

        free, cos, sin, second = bands(2 * TERMS + 4)
        square = np.diag(sin) + np.diag(second[:-2], 2) + np.diag(second[:-2], -2)
        pushes = [tridiagonal(0 * free, -cos[:-1]).dot, (square / 4).dot]
        series = Jet(expansion(free, pushes, level, 2 * TERMS)[0].terms[::2])
        quanta = m + level + level % 2  # the two poles take turns
        return Known(f"m = {m}, mode {level}", function, series, 0.5, quanta, 1e10, 0.5)

    for m, level in shuffled(random, range(4), range(4)):
        if m or level:
            yield member(m, level)


def internal_waves(random: Random) -> Iterator[Known]:
    """The phase speed of a wave on a thermocline with a Lorentzian N², at x = k²."""

    def member(depth: float, thickness: float, level: int) -> Known:
        def matrices(x: float) -> tuple[np.ndarray, np.ndarray]:
            k = 1 + x**0.5
            reach = 8 * (thickness / k) ** 0.5 + 20 / k
            z, shape = between_walls(44, max(-depth, -reach), 0, min(1 - depth, reach))
            return shape.T @ shape, shape.T / (1 + (z / thickness) ** 2) @ shape

        def function(x: Any) -> float:
            m, buoyancy = matrices(float(x))
            return mode(np.eye(len(m)) + float(x) * m, buoyancy, level)[0] ** -0.5

        m, buoyancy = matrices(0)
        series = orders((np.eye(len(m)), m, buoyancy, 0 * m), function(0) ** -2)[0] ** -0.5
        label = f"depth {depth}, thickness {thickness}, mode {level}"
        return Known(label, function, series, -0.5, 1, 1e14, 0.5)

    while True:
        yield member(draw(random, 0.125, 0.4), draw(random, 0.0625, 0.25), pick(random, [0, 0, 1]))


def _level(h: np.ndarray, v: np.ndarray, level: int = 0) -> tuple[Jet, np.ndarray]:
    return orders((h, v, np.eye(len(h)), 0 * h), np.linalg.eigvalsh(h)[level])


@cache
def _bosons(sites: int, ring: bool) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Hopping, the number of pairs and the uniform mode's share, with one boson to a site."""
    places = combinations_with_replacement(range(sites), sites)
    states = [tuple(place.count(i) for i in range(sites)) for place in places]
    index = {state: n for n, state in enumerate(states)}
    hopping, share = np.zeros((2, len(states), len(states)))
    for state, n in index.items():
        for i, j in combinations(range(sites), 2):
            if state[j]:
                moved = index[tuple(b + (k == i) - (k == j) for k, b in enumerate(state))]
                share[moved, n] = (state[j] * (state[i] + 1)) ** 0.5
                hopping[moved, n] = -share[moved, n] * (j - i in (1, sites - 1 if ring else 1))
    pairs = np.diag([sum(b * (b - 1) / 2 for b in state) for state in states])
    return hopping + hopping.T, pairs, (share + share.T + sites * np.eye(len(states))) / sites**2


def mott_crossovers(random: Random) -> Iterator[Known]:
    """Bose and Hubbard's chain or ring at the repulsion x: energy, pairs or condensed share."""

    def member(sites: int, ring: bool, kind: str) -> Known:
        h, pairs, share = _bosons(sites, ring)
        observable, bonds = {"pairs": pairs, "share": share}.get(kind), sites - 1 + ring
        energy, states = _level(h, pairs)
        series = energy if observable is None else expectation(states, observable)
        if ring and kind == "share":  # a full condensate is depleted only at second order
            series = Jet([1, 0, *series.terms[2:]])
        law = {"energy": (-1, -4 * bonds), "pairs": (-2, 4 * bonds), "share": (0, 1 / sites)}[kind]
        return Known(
            f"{kind} on {sites} sites, ring {ring}",
            lambda x: diagonalized(h + float(x) * pairs, 0, observable),
            series,
            *law,
            1e5,
            1 if kind == "share" or (ring and sites % 2) else 2,
        )

    for choice in shuffled(random, [3, 4, 5], [False, True], ["energy", "pairs", "share"]):
        yield member(*choice)


@cache
def _exchange(sites: int, first: int, stride: int, apart: int) -> np.ndarray:
    """Σ Sᵢ · Sⱼ at zero magnetization, over j = i + apart and every `stride`th i."""
    index = {frozenset(ups): n for n, ups in enumerate(combinations(range(sites), sites // 2))}
    total = np.zeros((len(index), len(index)))
    for ups, n in index.items():
        for i in range(first, sites - apart, stride):
            pair = {i, i + apart}
            total[index[ups ^ pair] if len(ups & pair) == 1 else n, n] += 0.5
            total[n, n] -= 0.25
    return total


def dimerized_magnets(random: Random) -> Iterator[Known]:
    """Heisenberg's frustrated chain with bonds 1 + x and 1: its spin gap, or the weak bonds."""

    def member(sites: int, frustration: float, gap: bool) -> Known:
        strong, weak = _exchange(sites, 0, 2, 1), _exchange(sites, 1, 2, 1)
        h = strong + weak + frustration * _exchange(sites, 0, 1, 2)

        def function(x: Any) -> float:
            full = h + float(x) * strong
            return np.diff(np.linalg.eigvalsh(full))[0] if gap else diagonalized(full, 0, weak)

        energy, states = _level(h, strong)
        series = _level(h, strong, 1)[0] - energy if gap else expectation(states, weak)
        beta, amplitude = (1, 1) if gap else (-1, -3 / 32 * (1 - 2 * frustration) * (sites - 2))
        label = f"{sites} sites, frustration {frustration}, gap {gap}"
        return Known(label, function, series, beta, amplitude, 1e6, 1)

    for choice in shuffled(random, [4, 6, 8], [0, 0.125, 0.25], [False, True]):
        yield member(*choice)


FAMILIES = [
    reacting_pipes,
    conducting_streams,
    biased_dipoles,
    internal_waves,
    mott_crossovers,
    dimerized_magnets,
]
