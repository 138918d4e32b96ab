"""Nonlinear differential equations of fluids, plasmas and surfaces."""

from collections.abc import Iterator
from dataclasses import replace
from random import Random
from typing import Any

from .case import Known, draw
from .central_fields import shuffled
from .equations import fixed_point
from .jet import TERMS, Jet, X, exp
from .solvers import integrated
from .trajectories import (
    common_step,
    component,
    log_derivative,
    radial_solution,
    singular_trajectory,
    trajectory,
)


def capillaries(random: Random) -> Iterator[Known]:
    """A liquid drawn into a tube, with inertia and an added length a: ((h + a) h′)′ + h h′ = 1."""

    def member(a: float, speed: float) -> Known:
        def rates(x: Any, h: Any) -> list[Any]:
            return [(x + a * speed - h * h / 2) / (h + a)]

        label = f"a = {a}, speed {speed}"
        return trajectory(label, rates, [0], component(0), 0.5, 2**0.5, 1e7, 0.5)

    while True:
        yield member(draw(random, 0.5, 2), draw(random, 0.25, 1.5))


def plumes(random: Random) -> Iterator[Known]:
    """Morton, Taylor and Turner's lazy or forced plume: its flux of volume, or its speed."""

    def member(laziness: float, speed: bool) -> Known:
        def rates(x: Any, volume: Any, momentum: Any) -> list[Any]:
            return [momentum**0.5, laziness * volume / momentum]

        k = (1.25 * laziness) ** 0.2
        law = (-1 / 3, k * k * (0.6 * k) ** (-1 / 3)) if speed else (5 / 3, (0.6 * k) ** (5 / 3))
        reading = (lambda x, volume, momentum: momentum / volume) if speed else component(0)
        label = f"laziness {laziness}, speed {speed}"
        return trajectory(label, rates, [1, 1], reading, *law, 1e8, 1 / 3)

    while True:
        for speed in (False, True):
            yield member(draw(random, 0.25, 3), speed)


def projectiles(random: Random) -> Iterator[Known]:
    """A throw against quadratic drag: the depth fallen, or the distance covered."""

    def rates(x: Any, distance: Any, depth: Any, across: Any, down: Any) -> list[Any]:
        speed = (across * across + down * down) ** 0.5
        return [across, down, -across * speed, 1 - down * speed]

    while True:
        for kind in ("depth", "distance"):
            start = [0, 0, draw(random, 0.5, 2), draw(random, 0.1, 1)]
            law = (1, 1, 1e3, 1) if kind == "depth" else (0, integrated(rates, start, 30)[0], 300)
            yield trajectory(kind, rates, start, component(int(kind == "depth")), *law)


def sheared_layers(random: Random) -> Iterator[Known]:
    """The velocity f′ of the layer f‴ + f f″ = b f′², under an outer flow that goes as a power."""

    def member(b: float, start: list[float]) -> Known:
        def rates(x: Any, f: Any, u: Any, shear: Any) -> list[Any]:
            return [u, shear, b * u * u - f * shear]

        power = 1 / (1 - b)
        f, u, _ = integrated(rates, start, 10 ** (9 / (power + 1)))
        amplitude = power * (u / power) ** power / f ** (power - 1)  # free of the shift in x
        law = power - 1, amplitude, 1e5, common_step(1, power)
        return trajectory(f"b = {b}", rates, start, component(1), *law)

    while True:
        for b in (-0.5, 1 / 3, 0.5, 0.25):
            yield member(b, [draw(random, 0, 1), draw(random, 0.25, 1), draw(random, 0.5, 1.5)])


def hydrodynamic_attractors(random: Random) -> Iterator[Known]:
    """The anisotropy of Bjorken's flow in Israel and Stewart's theory, in the Knudsen number x."""

    def member(viscosity: float, b: float) -> Known:
        def step(y: Jet) -> Jet:
            inertia = X * (1 + y / 12) * log_derivative(y)
            return (12 * viscosity * X + inertia - (X / 3 + b) * y * y) / 1.5

        def rates(time: float, y: float) -> list[float]:
            return [((12 * viscosity - y * y / 3) / time - 1.5 * y - b * y * y) / (1 + y / 12)]

        limit = 6 * viscosity**0.5

        def function(x: Any) -> float:  # in time = 1 / x, from the start of the expansion
            return float(integrated(rates, [limit], 1 / x, 1e-8)[0])

        label = f"viscosity {viscosity}, b = {b}"
        return Known(label, function, fixed_point(step, 0), 0, limit, 1e5, 1)

    while True:
        yield member(draw(random, 0.125, 0.625), draw(random, 0, 0.3))


def released_clouds(random: Random) -> Iterator[Known]:
    """The width or length of a Bose or Fermi superfluid let out of its trap, in x = t²."""

    def member(aspect: float, index: float, axis: int) -> Known:
        def forces(width: Any, length: Any) -> list[Any]:
            pressure = (width * width * length) ** -index
            return [pressure / width, aspect**2 * pressure / length]

        def rates(x: float, *y: float) -> list[float]:
            return [*y[2:], *((f - 2 * v) / (4 * x) for f, v in zip(forces(*y[:2]), y[2:]))]

        sizes = [Jet([1]), Jet([1])]
        for _ in range(1, TERMS):
            sizes = [radial_solution(1, Jet([*f.terms, 0]), 1) for f in forces(*sizes)]
        series = [*sizes, *(size.derivative() for size in sizes)]
        label = f"aspect {aspect}, index {index}, axis {axis}"
        f = singular_trajectory(label, rates, series, component(axis), 0.5, None, 1e10, 0.5)
        return replace(f, amplitude=(f.function(4e10) - f.function(1e10)) / 1e5)

    for choice in shuffled(random, [0.25, 0.5, 2, 3], [1, 2 / 3], [0, 1]):
        yield member(*choice)


def plasma_sheaths(random: Random) -> Iterator[Known]:
    """The potential across Bohm's sheath, y″ = (1 + 2 y / M²)**−½ − exp(−y)."""

    def member(mach: float, start: list[float]) -> Known:
        def rates(x: Any, y: Any, field: Any) -> list[Any]:
            return [field, (1 + 2 * y / mach**2) ** -0.5 - exp(-y)]

        amplitude = (9 * mach / 32**0.5) ** (2 / 3)
        return trajectory(f"M = {mach}", rates, start, component(0), 4 / 3, amplitude, 1e10, 1 / 3)

    while True:
        yield member(draw(random, 1, 2), [draw(random, 0.25, 1.5), draw(random, 0.25, 1)])


def translating_bowls(random: Random) -> Iterator[Known]:
    """The bowl that its mean curvature moves unchanged: its height or its area, in x = r²."""

    def member(d: int, area: bool) -> Known:
        def step(f: Jet) -> Jet:  # f is the slope over r
            source = 1 + X * f * f * (1 - (d - 1) * f)
            return Jet(term / (2 * n + d) for n, term in enumerate(source.terms))

        def rates(x: float, height: float, f: float) -> list[float]:
            return [f / 2, ((1 + x * f * f) * (1 - (d - 1) * f) - f) / (2 * x)]

        f = fixed_point(step, 1 / d)
        reading = (lambda x, height, f: (1 + x * f * f) ** 0.5) if area else component(0)
        law = (0.5, 1 / (d - 1), 1e7, 1) if area else (1, 0.5 / (d - 1), 1e8)
        series = [f.integral() / 2, f]
        return singular_trajectory(f"d = {d}, area {area}", rates, series, reading, *law)

    for choice in shuffled(random, range(2, 8), [False, True]):
        yield member(*choice)


FAMILIES = [
    capillaries,
    plumes,
    projectiles,
    sheared_layers,
    hydrodynamic_attractors,
    released_clouds,
    plasma_sheaths,
    translating_bowls,
]
