"""Self-consistent and transcendental equations, with no derivative in them."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from random import Random
from typing import Any

import mpmath

from .case import Known, draw, pick, solve
from .equations import fixed_point, implicit
from .jet import TERMS, Jet, X, cosh_root, sinh_root
from .trajectories import common_step


def consistent(
    label: str,
    image: Callable[[Any, Any], Any],
    beta: float,
    amplitude: float,
    omega: float,
    log_bound: float = 200,
) -> Known:
    """The y > 0 for which y = image(x, y), where image(0, y) does not depend on y."""

    def function(x: Any) -> Any:
        return solve(lambda y: y / image(x, y), 1, -200, log_bound)

    series = fixed_point(lambda y: image(X, y), image(0, mpmath.mpf(1)))
    return Known(label, function, series, beta, amplitude, 1e24, omega)


def dressed_phonons(random: Random) -> Iterator[Known]:
    """The frequency of one of two coupled quartic modes, each in the other's Hartree field."""

    def member(bare: float, b: float, c: float) -> Known:
        def image(x: Any, spring: int, first: Any, second: Any) -> list[Any]:
            return [
                (spring + x * (1 / first + c / second)) ** 0.5,
                (spring * bare**2 + x * (b / second + c / first)) ** 0.5,
            ]

        def iterated(x: Any, spring: int = 1) -> float:
            pair = [1.0, 1.0]
            for _ in range(80):  # each pass at least halves the error of the logarithms
                pair = image(float(x), spring, *pair)
            return pair[0]

        pair = [Jet([1]), Jet([bare])]
        for _ in range(1, TERMS):
            pair = image(X, 1, *(Jet([*y.terms, 0]) for y in pair))
        label = f"bare frequency {bare}, b = {b}, c = {c}"
        return Known(label, iterated, pair[0], 1 / 3, iterated(1, 0), 1e12, 2 / 3)

    while True:
        yield member(draw(random, 0.5, 2) + 1 / 32, draw(random, 0.5, 2), draw(random, 0.25, 2))


def disordered_levels(random: Random) -> Iterator[Known]:
    """Pastur's G = ⟨1 / (ε + x G)⟩: a resolvent below three levels, at a disorder x."""

    def member(levels: list[float]) -> Known:
        def image(x: Any, g: Any) -> Any:
            return sum(1 / (level + x * g) for level in levels) / 3

        return consistent(f"levels {levels}", image, -0.5, 1, 0.5)

    while True:
        yield member([1, draw(random, 1.25, 2.5), draw(random, 2.75, 6)])


def swollen_coils(random: Random) -> Iterator[Known]:
    """Flory's swelling with pair and triple contacts: α² = 1 + x / α**d + w x² / α**(2d)."""

    def member(d: int, w: float) -> Known:
        def image(x: Any, swelling: Any) -> Any:
            crowding = x * swelling**-d
            return (1 + crowding + w * crowding * crowding) ** 0.5

        beta = 1 / (d + 1)
        return consistent(f"d = {d}, w = {w}", image, beta, w ** (beta / 2), beta)

    while True:
        for d in (3, 2, 3):
            yield member(d, draw(random, 0.3, 2))


def lattice_masses(random: Random) -> Iterator[Known]:
    """The squared mass at large N on a ring of sites: M = 1 + x ⟨(M + ε(k))**−s⟩."""

    def member(sites: int, hop: float, s: float) -> Known:
        band = [4 * hop * mpmath.sinpi(mpmath.mpf(k) / sites) ** 2 for k in range(sites)]

        def image(x: Any, mass: Any) -> Any:
            return 1 + x * sum((mass + energy) ** -s for energy in band) / sites

        return consistent(f"{sites} sites, hop {hop}, s = {s}", image, 1 / (1 + s), 1, 1 / (1 + s))

    while True:
        for s in (0.5, 1):  # the quantum ground state, and the classical chain
            yield member(pick(random, [3, 4, 6]), draw(random, 0.25, 2), s)


def electrolytes(random: Random) -> Iterator[Known]:
    """The screening of ions of two sizes σ, Γ = x √⟨(1 + σ Γ)⁻²⟩, where 2x is Debye's κ."""

    def member(share: float, size: float) -> Known:
        def image(x: Any, y: Any) -> Any:
            return x * (share * (1 + y) ** -2 + (1 - share) * (1 + size * y) ** -2) ** 0.5

        amplitude = (share + (1 - share) / size**2) ** 0.25
        return consistent(f"share {share}, size {size}", image, 0.5, amplitude, 0.5)

    while True:
        yield member(draw(random, 0.25, 0.75), draw(random, 1.5, 5))


def outbreaks(random: Random) -> Iterator[Known]:
    """The share spared by an epidemic with R₀ = x, where exposure has a gamma law of shape k."""

    def member(k: float, healthy: float) -> Known:
        def image(x: Any, spared: Any) -> Any:
            return healthy * (1 + x * (1 - spared) / k) ** -k

        label = f"k = {k}, {healthy} healthy at first"
        return consistent(label, image, -k, healthy * k**k, common_step(1, k), 0)

    while True:
        for k in (0.5, 2, 1.5, 3):
            yield member(k, draw(random, 0.4, 0.9))


def hyperbolic_orbits(random: Random) -> Iterator[Known]:
    """The distance on Kepler's or Rutherford's hyperbola, in the square x of the mean anomaly."""

    def member(e: float, sign: int) -> Known:
        def coupling(u: Any) -> Any:  # u is the square of the hyperbolic anomaly
            return u * (e * sinh_root(u) + sign) ** 2

        def distance(u: Any) -> Any:
            return e * cosh_root(u) + sign

        series = distance(coupling(X).inverse())
        label = f"e = {e}, sign {sign}"
        return Known(label, lambda x: distance(solve(coupling, x, -50, 10)), series, 0.5, 1, 1e20)

    while True:
        for sign in (-1, 1):
            yield member(draw(random, 1.2, 4), sign)


def water_waves(random: Random) -> Iterator[Known]:
    """k² or the squared phase speed of a ripple, where ω² = x = (k + b k³) tanh k."""

    def member(b: float, speed: bool) -> Known:
        def square_speed(u: Any) -> Any:
            return (1 + b * u) * sinh_root(u) / cosh_root(u)

        law = (1 / 3, b ** (2 / 3)) if speed else (2 / 3, b ** (-2 / 3))
        value = square_speed if speed else lambda u: u
        f = implicit(f"b = {b}, speed {speed}", lambda u: u * square_speed(u), value, *law, 2 / 3)
        return replace(f, far=1e15)

    while True:
        for speed in (False, True):
            yield member(draw(random, 0, 1.25) + 1 / 32, speed)


def rubbers(random: Random) -> Iterator[Known]:
    """The strain under a tension x, in Ogden's rubber with two unrelated powers."""

    def member(soft: float, hard: float, weight: float) -> Known:
        def tension(strain: Any) -> Any:
            low, high = (
                (1 + strain) ** (a - 1) - (1 + strain) ** (-a / 2 - 1) for a in (soft, hard)
            )
            return low + weight * high

        label, beta = f"powers {soft} and {hard}, weight {weight}", 1 / (hard - 1)
        series = tension(X).inverse()
        return Known(label, lambda x: solve(tension, x, -30), series, beta, weight**-beta, 1e30)

    while True:
        yield member(1.1 + 0.8 * random.random(), 3 + 2 * random.random(), draw(random, 0.1, 0.6))


FAMILIES = [
    dressed_phonons,
    disordered_levels,
    swollen_coils,
    lattice_masses,
    electrolytes,
    outbreaks,
    hyperbolic_orbits,
    water_waves,
    rubbers,
]
