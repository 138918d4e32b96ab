"""Normal modes of beams, of fluid layers and of a waveguide."""

from collections.abc import Callable, Iterator
from functools import cache
from random import Random
from typing import Any

import numpy as np
from numpy.polynomial.legendre import leggauss, legvander
from scipy.linalg import eig_banded, eigh, null_space
from scipy.optimize import brentq

from .case import Known, draw, pick
from .central_fields import shuffled
from .jet import TERMS, Jet
from .waves import as_jet

Pencil = tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]  # (k + x dk) ψ = λ (m + x dm) ψ
NODES = 32


def mode(stiffness: np.ndarray, mass: np.ndarray, level: int) -> tuple[float, np.ndarray]:
    """An eigenvalue and its state, from the inverse problem, which keeps the low modes accurate."""
    softness, states = eigh(mass, stiffness)
    return 1 / softness[-1 - level], states[:, -1 - level] / softness[-1 - level] ** 0.5


def orders(pencil: Pencil, value: float, terms: int = TERMS) -> tuple[Jet, np.ndarray]:
    """The series of the eigenvalue that starts near `value`, and the orders of its state."""
    misses, vectors = np.linalg.eigh((pencil[0] - value * pencil[2]).astype(float))
    k, dk, m, dm = (matrix.astype(np.longdouble) for matrix in pencil)
    start = np.r_[vectors[:, np.abs(misses).argmin()], value].astype(np.longdouble)
    for _ in range(3):  # Newton's method
        shifted, border = k - start[-1] * m, m @ start[:-1]
        jacobian = np.block([[shifted, -border[:, None]], [border, 0]])
        inverse = np.linalg.inv(jacobian.astype(float)).astype(np.longdouble)
        start = start - inverse @ np.r_[shifted @ start[:-1], 0]
    states, series = [start[:-1]], [start[-1]]
    for _ in range(1, terms):
        past = np.array(states[::-1])
        source = m @ (series[1:] @ past[:-1]) + dm @ (series @ past) - dk @ past[0]
        found = inverse @ np.r_[source, 0]
        found += inverse @ (np.r_[source, 0] - jacobian @ found)
        states.append(found[:-1])
        series.append(found[-1])
    return as_jet(series), np.array(states)


@cache
def gauss_rule(size: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Gauss's nodes and weights, and ∫ from −1 to each node, polished to the last bit."""
    z, n = leggauss(size)[0].astype(np.longdouble), np.arange(size)
    before, last = legvander(z, size).T[-2:]
    z -= last * (1 - z * z) / (size * before)
    p = legvander(z, size)
    weights = 1 / (p[:, :-1] ** 2 @ (n + 0.5))
    areas = np.c_[1 + z, p[:, 2:] - p[:, :-2]] / 2
    within = areas @ p[:, :-1].T * weights
    return z.astype(float), weights.astype(float), within.astype(float)


def _rod(size: int, *joints: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Gauss's nodes between joints, the roots of their weights, and ∫ on values times those."""
    z, weights, within = gauss_rule(size)
    ends = np.unique(joints or (0, 1))
    halves = np.diff(ends)[:, None] / 2
    earlier = np.kron(np.tri(len(halves), k=-1), np.tile(weights, (size, 1)))
    integral = (earlier + np.kron(np.eye(len(halves)), within)) * np.repeat(halves, size)
    root = np.sqrt(halves * weights).ravel()
    return (ends[:-1, None] + halves * (1 + z)).ravel(), root, root[:, None] * integral / root


def _beam(x: float, held: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Nodes, slopes and shapes of unit bending; s = 1 is free, pinned or clamped as `held` is."""
    s, root, up = _rod(NODES + int(5 * x**0.25))
    basis = null_space(np.array([root @ up, root])[:held]) if held else np.eye(len(s))
    return s, up @ basis, up @ up @ basis


def _pencil(m: np.ndarray, dk: Any = 0, dm: Any = 0) -> Pencil:
    return np.eye(len(m)), dk + 0 * m, m, dm + 0 * m


def _tone(label: str, at: Callable[[float], Pencil], level: int, power: float, *law: Any) -> Known:
    """An eigenvalue to a power; at(x) is fine enough for x. `law` is β, amplitude, far and ω."""

    def value(x: float) -> float:
        k, dk, m, dm = at(x)
        return mode(k + x * dk, m + x * dm, level)[0]

    series = orders(at(0), value(0))[0] ** power
    return Known(f"{label}, mode {level}", lambda x: value(float(x)) ** power, series, *law)


def tensioned_beams(random: Random) -> Iterator[Known]:
    """A frequency of a clamped beam under the tension x, which turns it into a string."""

    def member(held: int, level: int) -> Known:
        def at(x: float) -> Pencil:
            _, slope, shape = _beam(x, held)
            return _pencil(shape.T @ shape, slope.T @ slope)

        string = np.pi * (level + (1 if held else 0.5))
        return _tone(("free", "pinned", "clamped")[held], at, level, 0.5, 0.5, string, 4e6, 0.5)

    for choice in shuffled(random, range(3), range(4)):
        yield member(*choice)


def spinning_blades(random: Random) -> Iterator[Known]:
    """A flapping frequency of a blade on a hub, at the squared rate of rotation x."""

    def member(hub: float, level: int) -> Known:
        def at(x: float) -> Pencil:
            s, slope, shape = _beam(x, 0)
            return _pencil(shape.T @ shape, slope.T * (1 - s) * (hub + (1 + s) / 2) @ slope)

        s, _, up = _rod(NODES)
        chain = mode(np.diag((1 - s) * (hub + (1 + s) / 2)), up.T @ up, level)[0]
        return _tone(f"hub {hub}", at, level, 0.5, 0.5, chain**0.5, 3e7)

    for choice in shuffled(random, [0, 0.125, 0.25, 0.5, 1], range(3)):
        yield member(*choice)


def shear_beams(random: Random) -> Iterator[Known]:
    """A frequency of a tapered cantilever of shear compliance x, without rotary inertia."""

    def member(taper: float, level: int) -> Known:
        s, _, up = _rod(NODES)
        depth = 1 - taper * s
        bent, sheared = (depth[:, None] ** 0.5 * w for w in (up @ up / depth**1.5, up / depth**0.5))
        pencil = _pencil(bent @ bent.T, dm=sheared @ sheared.T)
        limit = mode(pencil[0], pencil[3], level)[0] ** 0.5
        return _tone(f"taper {taper}", lambda x: pencil, level, 0.5, -0.5, limit, 1e8, 1)

    for choice in shuffled(random, [0, 0.125, 0.25, 0.5, 0.75], range(3)):
        yield member(*choice)


def weighed_cantilevers(random: Random) -> Iterator[Known]:
    """A frequency of a cantilever that carries a point mass x, as in a mass sensor."""

    def member(place: float, level: int) -> Known:
        s, root, up = _rod(NODES, 0, place, 1)
        point, m = (root * (s < place)) @ up, (up @ up).T @ (up @ up)
        pencil, still = _pencil(m, dm=np.outer(point, point)), null_space(point[None])
        propped = mode(still.T @ still, still.T @ m @ still, max(level - 1, 0))[0]
        law = (0, propped**0.5) if level else (-0.5, (3 / place**3) ** 0.5)
        return _tone(f"mass at {place}", lambda x: pencil, level, 0.5, *law, 1e6, 1)

    while True:
        yield member(draw(random, 0.3, 1), pick(random, [0, 0, 1]))


def embedded_piles(random: Random) -> Iterator[Known]:
    """A frequency of a pile clamped in rock, whose lower part stands in a soil of stiffness x."""

    def member(depth: float, level: int) -> Known:
        def at(x: float) -> Pencil:  # a stiff soil holds the deeper part still
            s, _, up = _rod(NODES + 8, max(0, depth - 30 / (1 + x) ** 0.25), depth, 1)
            shape = up @ up
            return _pencil(shape.T @ shape, shape.T * (s < depth) @ shape)

        k = brentq(lambda k: np.cos(k) * np.cosh(k) + 1, level * np.pi, (level + 1) * np.pi)
        return _tone(f"depth {depth}", at, level, 0.5, 0, (k / (1 - depth)) ** 2, 1e16, 0.25)

    while True:
        yield member(draw(random, 0.25, 0.75), pick(random, [0, 0, 1]))


def magnetic_convection(random: Random) -> Iterator[Known]:
    """The Rayleigh number at which rolls start over a rigid floor, at Chandrasekhar's number x."""

    def member(a: float, held: int) -> Known:
        def at(x: float) -> Pencil:
            s, slope, shape = _beam(x, held)
            _, root, up = _rod(len(s))
            heat = up @ null_space(root[None])  # temperatures that vanish at both walls
            green = heat @ np.linalg.solve(np.eye(len(s) - 1) + a * a * heat.T @ heat, heat.T)
            one, field, m, none = _pencil(a * a * shape.T @ green @ shape, slope.T @ slope)
            return one + 2 * a * a * field + a**4 * shape.T @ shape, field, m, none

        label = f"wave number {a}, {'rigid' if held == 2 else 'free'} top"
        return _tone(label, at, 0, 1, 1, np.pi**2 * (1 + (np.pi / a) ** 2), 4e6, 0.5)

    while True:
        for held in (2, 1):
            yield member(draw(random, 2, 6), held)


def _ocean(m: int, odd: int, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Gravity's and Coriolis's bands in Laplace's tides, on (height, divergence, vorticity)."""
    n = m + 2.0 * np.arange(count)
    spread, spin = n + odd, n + 1 - odd

    def link(n: np.ndarray) -> np.ndarray:  # between the degrees n − 1 and n
        return np.sqrt((n * n - 1) * (n * n - m * m) / (4 * n * n - 1)) / n

    gravity, coriolis = np.zeros((2, 5, 3 * count))
    gravity[1, ::3] = np.sqrt(spread * (spread + 1))
    coriolis[0, 1::3], coriolis[0, 2::3] = -m / (spread * (spread + 1)), -m / (spin * (spin + 1))
    coriolis[1, 1::3] = link(n + 1)
    coriolis[4 if odd else 2, 2 - odd : -3 : 3] = link(n[1:])
    return gravity, coriolis


def _tide(m: int, odd: int, block: int, place: int, rotation: float) -> float:
    """A frequency, counted from the start of Rossby's waves (block 1) or the eastward ones (2)."""
    count = 20 + int(3.5 * rotation**0.5)
    gravity, coriolis = _ocean(m, odd, count)
    bands, index = gravity + rotation * coriolis, block * count + place
    return eig_banded(bands, True, True, select="i", select_range=(index, index))[0]


def _tidal_matrices(m: int, odd: int) -> list[np.ndarray]:
    lower = [sum(np.diag(b[: len(b) - k], -k) for k, b in enumerate(a)) for a in _ocean(m, odd, 24)]
    return [matrix + np.tril(matrix, -1).T for matrix in lower]


def planetary_waves(random: Random) -> Iterator[Known]:
    """The westward frequency over 2Ω of a Rossby wave on a globe, at Lamb's parameter x."""

    def member(m: int, j: int) -> Known:
        def function(x: Any) -> float:
            return -_tide(m, 1 - j % 2, 1, j // 2, float(x) ** 0.5) / float(x) ** 0.5

        gravity, coriolis = _tidal_matrices(m, 1 - j % 2)
        height = np.diag(np.arange(len(gravity)) % 3 == 0) * 1.0
        pencil = gravity + coriolis, 0 * height, np.eye(len(height)) - height, height
        series = -orders(pencil, -m / ((m + j) * (m + j + 1)))[0]
        beta, amplitude = (-0.5, m / (2 * j + 1)) if j else (-0.25, 1)  # j = 0 is Yanai's wave
        return Known(f"m = {m}, n = {m + j}", function, series, beta, amplitude, 1e10, -beta)

    for choice in shuffled(random, range(1, 5), range(4)):
        yield member(*choice)


def tidal_waves(random: Random) -> Iterator[Known]:
    """The frequency of a long gravity wave on a globe that turns at x = 2Ω."""

    def member(m: int, j: int, sign: int) -> Known:
        def function(x: Any) -> float:
            block, place = (2, j // 2) if sign > 0 else (1, -1 - j // 2)
            return sign * _tide(m, j % 2, block, place, float(x))

        gravity, coriolis = _tidal_matrices(m, j % 2)
        pencil = gravity, coriolis, np.eye(len(gravity)), 0 * gravity
        series = orders(pencil, sign * ((m + j) * (m + j + 1)) ** 0.5)[0] * sign
        trapped = 2 * (j - sign) + 1  # negative for Kelvin's wave
        beta, amplitude, omega = (0.5, trapped**0.5, 0.5) if trapped > 0 else (0, m, 1)
        label = f"m = {m}, n = {m + j}, {'east' if sign > 0 else 'west'}ward"
        return Known(label, function, series, beta, amplitude, 1e5, omega)

    for choice in shuffled(random, range(1, 4), range(3), [1, -1]):
        yield member(*choice)


def graded_guides(random: Random) -> Iterator[Known]:
    """A slab of index profile x (1 − |s|**p): its first mode's κ² outside, or the slope of κ²."""

    def member(p: int, slope: bool) -> Known:
        def function(x: Any) -> float:
            x = float(x)
            s, root, up = _rod(48, 0, min(1, ((16 * (p + 2)) ** 2 / x) ** (1 / (p + 2))))
            shape, edge = np.c_[up, root], np.r_[root, 1]
            m, rise = shape.T @ shape, shape.T * s**p @ shape
            k = np.diag(np.r_[np.ones(len(s)), 0]) + x * rise + m

            def guided(kappa: float) -> tuple[float, np.ndarray]:
                return mode(k + kappa * np.outer(edge, edge), m, 0)

            kappa = brentq(lambda y: guided(y)[0] - 1 + y * y - x, 0, 2 * x**0.5, xtol=1e-15)
            psi = guided(kappa)[1]
            tail = (edge @ psi) ** 2 / (2 * kappa)
            return (1 - psi @ rise @ psi) / (1 + tail) if slope else kappa**2

        # y = −ψ′/ψ obeys y′ = y² + x (1 − s**p) − κ², from y(0) = 0 to y(1) = κ
        s, root, up = _rod(2 * NODES)
        y, kappa = [0 * s], [0.0]
        for n in range(1, TERMS + 1):
            rate = sum(y[j] * y[n - j] - kappa[j] * kappa[n - j] for j in range(1, n))
            rate = root * (rate + (n == 1) * (1 - s**p))
            y.append(up @ rate / root)
            kappa.append(root @ rate)
        square = Jet(kappa) ** 2
        series, label = square.derivative() if slope else square, f"p = {p}, slope {slope}"
        return Known(label, function, series, int(not slope), 1, 1e14, p / (p + 2))

    for choice in shuffled(random, [1, 2, 3, 4, 6, 8], [False, True]):
        yield member(*choice)


FAMILIES = [
    tensioned_beams,
    spinning_blades,
    shear_beams,
    weighed_cantilevers,
    embedded_piles,
    magnetic_convection,
    planetary_waves,
    tidal_waves,
    graded_guides,
]
