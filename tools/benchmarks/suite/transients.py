"""Nonlinear differential equations for transients in stars, fluids, solids, circuits and genes."""

from collections.abc import Iterator
from random import Random
from typing import Any

import mpmath

from .case import Known, draw, pick
from .trajectories import common_step, component, trajectory


def aligning_pulsars(random: Random) -> Iterator[Known]:
    """The spin or the tilt s = sin² α of a pulsar that brakes as Ω′ = −(k + s) Ω³ and aligns."""

    def member(k: float, tilt: float, index: int) -> Known:
        def rates(x: Any, spin: Any, s: Any) -> list[Any]:
            return [-(k + s) * spin**3, -2 * spin * spin * s * (1 - s)]

        late_tilt = tilt / (1 - tilt) * (2 * k * (1 - tilt)) ** (-1 / k)
        law = (-1 / k, late_tilt) if index else (-0.5, (2 * k) ** -0.5)
        omega = None if k == 1 else common_step(1, 1 / k)  # k = 1 brings a log
        label = f"k = {k}, component {index}"
        return trajectory(label, rates, [1, tilt], component(index), *law, 1e10, omega)

    while True:
        for index in (0, 1):
            yield member(pick(random, [2 / 3, 0.75, 1, 1.25]), draw(random, 0.2, 0.8), index)


def afterglows(random: Random) -> Iterator[Known]:
    """The four-velocity of a fireball that has swept up the mass x, and radiates a share ε."""

    def member(share: float, lorentz: float) -> Known:
        def rates(x: Any, u: Any) -> list[Any]:
            gamma = (1 + u * u) ** 0.5
            return [-u * gamma / (1 + x * (share + 2 * (1 - share) * gamma))]

        # The equation is linear in x(Γ), with the integrating factor (Γ − 1)**a (Γ + 1)**b.
        a, b = 1 - share / 2, 1 - 1.5 * share
        mass = (lorentz - 1) ** a / (2 * a) * mpmath.hyp2f1(1 - b, a, a + 1, (1 - lorentz) / 2)
        law = -0.5 / a, 2**0.5 * mass ** (0.5 / a), 1e8, common_step(1, 1 / a)
        return trajectory(f"ε = {share}", rates, [(lorentz**2 - 1) ** 0.5], component(0), *law)

    while True:
        for share in (0, 1 / 3, 0.5, 0.8):
            yield member(share, draw(random, 1.5, 10))


def gravity_currents(random: Random) -> Iterator[Known]:
    """The reach or speed of a box of dense fluid that slumps against form drag and viscosity."""

    def member(d: int, drag: float, viscosity: float, speed: float, index: int) -> Known:
        def rates(x: Any, reach: Any, u: Any) -> list[Any]:  # the depth is reach**−d
            return [u, (reach**-d - drag * u * u) / reach - viscosity * u * reach ** (2 * d)]

        p = 1 / (3 * d + 2)
        size = (p * viscosity) ** -p
        law = (p - 1, p * size) if index else (p, size)
        omega = common_step(1, 2 * d * p)
        label = f"d = {d}, drag {drag}, viscosity {viscosity}, component {index}"
        return trajectory(label, rates, [1, speed], component(index), *law, 1e6, omega)

    while True:
        for d, index in ((1, 0), (2, 0), (1, 1), (2, 1)):
            drag, viscosity = draw(random, 0.5, 1.5), draw(random, 0.125, 1)
            yield member(d, drag, viscosity, draw(random, 0.125, 0.75) + 1 / 32, index)


def shocked_interfaces(random: Random) -> Iterator[Known]:
    """The speed of a Richtmyer–Meshkov bubble in Layzer's model, at any Atwood number."""

    def member(atwood: float, ripple: float) -> Known:
        def rates(x: Any, u: Any, flatness: Any) -> list[Any]:
            c = (flatness - 1) / 6  # the tip is the parabola c s², and ends at c = −1/6
            inertia = (1 - 4 * atwood * c * (1 + 3 * c)) * (1 - 6 * c)
            drag = 4 * atwood - 3 + 6 * c * (3 * atwood - 5 + 6 * atwood * c)
            return [-u * u * drag / inertia, -3 * u * flatness]

        p = (3 + atwood) / (1 + atwood)
        law = -1, p / 3, 1e7, common_step(1, p)
        return trajectory(f"Atwood {atwood}", rates, [1, 1 - 3 * ripple], component(0), *law)

    while True:
        for atwood in (1, 2 / 3, 0.5):
            yield member(atwood, draw(random, 0.25, 2) / 4)


def morning_inversions(random: Random) -> Iterator[Known]:
    """The height or strength of the inversion over heated ground, in Tennekes's jump model."""

    def member(entrainment: float, lapse: float, start: float, index: int) -> Known:
        def rates(x: Any, height: Any, jump: Any) -> list[Any]:
            rise = entrainment / jump
            return [rise, lapse * rise - (1 + entrainment) / height]

        size = (2 * (1 + 2 * entrainment) / lapse) ** 0.5
        amplitude = 2 * entrainment / size if index else size
        law = 0.5, amplitude, 1e7, common_step(1, 0.5 / entrainment)
        label = f"entrainment {entrainment}, lapse {lapse}, component {index}"
        return trajectory(label, rates, [1, start], component(index), *law)

    while True:
        for index in (0, 1):
            entrainment = pick(random, [0.2, 0.25, 0.3])
            yield member(
                entrainment, draw(random, 0.5, 2), draw(random, 0.125, 0.75) + 1 / 32, index
            )


def afterslips(random: Random) -> Iterator[Known]:
    """The slip rate of a stable fault after an earthquake, under rate-and-state friction."""

    def member(b: float, stiffness: float, start: float) -> Known:
        def rates(x: Any, v: Any, age: Any) -> list[Any]:
            healing = 1 - v * age
            return [-v * (stiffness * v + b * healing / age), healing]

        amplitude = (1 - b) / stiffness
        p = (1 - b) * (1 + amplitude)  # v · age settles as x**−p
        law = -1, amplitude, 1e18, None if (1 / p).is_integer() else common_step(1, p)
        return trajectory(f"b = {b}, stiffness {stiffness}", rates, [start, 1], component(0), *law)

    while True:
        for b in (0.25, 0.5, 0.75):
            yield member(b, pick(random, [0.125, 0.25, 0.5]), draw(random, 1.25, 5) + 1 / 32)


def dislocation_loops(random: Random) -> Iterator[Known]:
    """The radius of loops, or the free interstitials, in a metal irradiated below stage III."""

    def member(sink: float, start: list[float], index: int) -> Known:
        def rates(x: Any, r: Any, free: Any) -> list[Any]:
            vacancies = r * r + free  # they stay where they were made
            return [sink * free / 2, 1 - free * (vacancies + sink * r)]

        beta = -2 / 3 if index else 1 / 3
        law = beta, (1.5 * sink) ** beta, 1e12, 1 / 3
        return trajectory(f"sink {sink}, component {index}", rates, start, component(index), *law)

    while True:
        for index in (0, 1):
            start = [draw(random, 0.25, 1), draw(random, 0.125, 0.5)]
            yield member(draw(random, 0.25, 2), start, index)


def three_body_losses(random: Random) -> Iterator[Known]:
    """The number or temperature of trapped atoms that recombine in threes, and heat the rest."""

    def member(heat: float, index: int) -> Known:
        def rates(x: Any, atoms: Any, t: Any) -> list[Any]:
            loss = atoms * atoms / t**3
            return [-loss * atoms, loss * (t + heat) / 3]

        size = (3 * (1 + heat) ** 6) ** (1 / 9)
        law = (1 / 9, size) if index else (-1 / 3, ((1 + heat) / size) ** 3)
        label = f"heat {heat}, component {index}"
        return trajectory(label, rates, [1, 1], component(index), *law, 1e40, 1 / 9)

    while True:
        for index in (0, 1):
            yield member(draw(random, 0.25, 3), index)


def spark_channels(random: Random) -> Iterator[Known]:
    """The current or resistance 1 / g of a spark fed through a coil, where g**m g′ = I**p."""

    def member(m: int, p: float, coil: float, start: float, current: bool) -> Known:
        def rates(x: Any, i: Any, g: Any) -> list[Any]:
            return [(1 - i / g) / coil, i**p * g**-m]

        growth = (p + 1) / (m + 1)
        law = (1, 1 / coil) if current else (-growth, (growth * coil**p) ** (1 / (m + 1)))
        reading = component(0) if current else lambda x, i, g: 1 / g
        label = f"m = {m}, L = {coil}, current {current}"
        omega = None if m else 1 / 3  # m = 1 brings a log
        return trajectory(label, rates, [start, 1], reading, *law, 1e14, omega)

    while True:
        for m, p in ((0, 2 / 3), (1, 2)):  # Braginskii's law, and Rompe and Weizel's
            for current in (True, False):
                yield member(m, p, draw(random, 0.25, 3), draw(random, 0.25, 0.75), current)


def railguns(random: Random) -> Iterator[Known]:
    """The speed or current of an armature between rails, held at a constant voltage."""

    def member(force: float, resistance: float, start: list[float], index: int) -> Known:
        def rates(x: Any, inductance: Any, v: Any, i: Any) -> list[Any]:
            return [v, force * i * i, (1 - (resistance + v) * i) / inductance]

        size = (2.25 * force) ** (1 / 3)
        law = (1 / 3, 4 * size / 3) if index == 1 else (-1 / 3, 1 / size)
        label = f"force {force}, R = {resistance}, component {index}"
        return trajectory(label, rates, start, component(index), *law, 1e14)

    while True:
        for index in (1, 2):
            start = [1, draw(random, 0.125, 0.5), draw(random, 0.25, 0.625)]
            yield member(draw(random, 0.5, 3), draw(random, 0.125, 1), start, index)


def threshold_lasers(random: Random) -> Iterator[Known]:
    """The light of a class B laser whose pump has been lowered to its threshold."""

    def member(recovery: float, start: list[float]) -> Known:
        def rates(x: Any, light: Any, deficit: Any) -> list[Any]:  # the gain is 1 − deficit
            return [-light * deficit, recovery * (light * (1 - deficit) - deficit)]

        return trajectory(f"recovery {recovery}", rates, start, component(0), -1, 1, 1e8)

    while True:
        start = [draw(random, 0.5, 3), draw(random, -0.25, 0.25) + 1 / 32]
        yield member(draw(random, 0.125, 2), start)


def recessive_alleles(random: Random) -> Iterator[Known]:
    """The frequency of a recessive allele in a habitat that purges it, or in a linked refuge."""

    def member(migration: float, refuge: float, start: list[float], index: int) -> Known:
        def rates(x: Any, q: Any, sheltered: Any) -> list[Any]:
            flow = migration * (sheltered - q)
            return [flow - q * q * (1 - q), -flow / refuge]

        label = f"migration {migration}, refuge of size {refuge}, habitat {index}"
        return trajectory(label, rates, start, component(index), -1, 1 + refuge, 1e7)

    while True:
        for index in (0, 1):
            start = [draw(random, 0.25, 0.75), draw(random, 0.25, 0.75) + 1 / 32]
            yield member(draw(random, 0.125, 1), draw(random, 0.25, 2), start, index)


FAMILIES = [
    aligning_pulsars,
    afterglows,
    gravity_currents,
    shocked_interfaces,
    morning_inversions,
    afterslips,
    dislocation_loops,
    three_body_losses,
    spark_channels,
    railguns,
    threshold_lasers,
    recessive_alleles,
]
