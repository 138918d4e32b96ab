"""Algebraic and transcendental conditions of equilibrium, for forces, charges and pairs."""

from collections.abc import Iterator
from random import Random
from typing import Any

import mpmath

from .case import Known, draw, pick, solve
from .equations import fixed_point
from .jet import X, jet


def lagrange_points(random: Random) -> Iterator[Known]:
    """The distance of L₃ from a star with a companion x times as heavy, for a lit dust grain."""

    def member(gravity: float) -> Known:  # the share of the star's pull that its light leaves
        def distance(u: Any) -> Any:
            return mpmath.cbrt(gravity) / (1 + u)

        def mass(u: Any) -> Any:
            r = distance(u)
            return u * (3 + u * (3 + u)) * (1 + r) ** 2 / (3 + r * (3 + r))

        law = -1 / 3, (gravity / 3) ** (1 / 3), 1e24, 1 / 3
        series = distance(mass(X).inverse())
        return Known(f"gravity {gravity}", lambda x: distance(solve(mass, x)), series, *law)

    while True:
        yield member(draw(random, 0.5, 2) / 2)


def regulated_surfaces(random: Random) -> Iterator[Known]:
    """The charge of a surface with x acid sites, by Grahame's equation in a 1:1 and a 2:1 salt."""

    def member(acidity: float, divalent: float) -> Known:
        def charge(u: Any) -> Any:  # a cation's Boltzmann factor at the surface is (1 + u)²
            return u * (2 + u) / (1 + u) * (1 + divalent * (2 + (1 + u) ** 2)) ** 0.5

        def sites(u: Any) -> Any:
            return charge(u) * (1 + acidity * (1 + u) ** 2)

        beta, omega = (0.5, 0.5) if divalent else (1 / 3, 2 / 3)
        amplitude = (divalent**0.5 / acidity) ** 0.5 if divalent else acidity**-beta
        label = f"acidity {acidity}, divalent salt {divalent}"
        series = charge(sites(X).inverse())
        return Known(label, lambda x: charge(solve(sites, x)), series, beta, amplitude, 1e24, omega)

    while True:
        yield member(draw(random, 0.125, 2), pick(random, [0, 0.125, 0.25, 0.5]))


def broken_pairs(random: Random) -> Iterator[Known]:
    """The pair amplitude at a Matsubara frequency, among Shiba's impurities of density x."""

    def member(frequency: float, level: float) -> Known:  # level 1 is Abrikosov and Gor'kov's
        def pairing(shift: Any) -> Any:
            return (1 + (frequency + shift) ** 2) ** -0.5

        def density(shift: Any) -> Any:
            u = frequency + shift
            return shift * (u * u + level * level) * pairing(shift) / u

        label, series = f"frequency {frequency}, level {level}", pairing(density(X).inverse())
        return Known(label, lambda x: pairing(solve(density, x)), series, -1, 1, 1e10, 1)

    while True:
        for level in (1, 0.75, 0.5):
            yield member(draw(random, 0.25, 2), level)


def elastic_catenaries(random: Random) -> Iterator[Known]:
    """The horizontal tension h of a stretched cord, in the square x of half its weight."""
    # asinh √z / √z, where √z = √x / h is the slope at the supports.
    shortening = jet(lambda n: mpmath.binomial(-0.5, n) / (2 * n + 1))

    def member(strain: float) -> Known:
        def function(x: Any) -> Any:
            weight = mpmath.sqrt(x)
            return solve(lambda h: h + h / weight * mpmath.asinh(weight / h), 1 + strain, -10, 10)

        series = fixed_point(lambda h: 1 + strain - shortening(X / (h * h)), strain)
        return Known(f"strain {strain}", function, series, 0, 1 + strain, 1e20)

    while True:
        yield member(draw(random, 0.125, 2) / 2)


FAMILIES = [lagrange_points, regulated_surfaces, broken_pairs, elastic_catenaries]
