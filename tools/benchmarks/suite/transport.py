"""Nonlinear differential equations for the transport of momentum, heat, charge and particles."""

from collections.abc import Iterator
from random import Random
from typing import Any

import mpmath

from .case import Known, draw, pick
from .solvers import picard
from .trajectories import common_step, component, trajectory


def raindrops(random: Random) -> Iterator[Known]:
    """The radius or speed of a drop that sweeps up mist, against Stokes's and Newton's drags."""

    def member(stokes: float, newton: float, start: list[float], index: int) -> Known:
        def rates(x: Any, r: Any, v: Any) -> list[Any]:
            return [v, 1 - (3 + newton) * v * v / r - stokes * v / (r * r)]

        # A log would enter if 2 / acceleration were a multiple of 3.
        acceleration = 1 / (7 + 2 * newton)
        law = (1, acceleration) if index else (2, acceleration / 2)
        label = f"drags {stokes} and {newton}, component {index}"
        return trajectory(label, rates, start, component(index), *law, 1e7, 1)

    while True:
        for index in (0, 1):
            start = [1, draw(random, 0.125, 0.75)]
            yield member(draw(random, 0.25, 2), pick(random, [0, 0.5, 1.5]), start, index)


def squeezed_films(random: Random) -> Iterator[Known]:
    """The gap under a heavy disc (n = 3) or cylinder (n = 3/2): m h″ = −1 − h′ / h**n."""

    def member(n: float, mass: float, speed: float) -> Known:
        def rates(x: Any, h: Any, v: Any) -> list[Any]:
            return [-v, (1 - v * h**-n) / mass]

        beta = -1 / (n - 1)
        law = beta, (n - 1) ** beta, 1e5, common_step(1, beta)
        return trajectory(f"n = {n}, mass {mass}", rates, [1, speed], component(0), *law)

    while True:
        for n in (3, 1.5):
            yield member(n, draw(random, 0.25, 2), draw(random, 0.125, 0.875))


def falling_jets(random: Random) -> Iterator[Known]:
    """The speed or radius of a viscous jet under gravity, v′ = 1 / v + (v′ / v)′, after Clarke."""

    def member(nozzle: float, power: float) -> Known:
        # The time of flight obeys t′ = t² / 2 − x − nozzle = 1 / v, which Airy's function solves.
        def flight(x: Any) -> Any:
            k = 1 / mpmath.cbrt(2)
            return -2 * k * mpmath.airyai(k * (x + nozzle), 1) / mpmath.airyai(k * (x + nozzle))

        def area(x: Any, time: Any) -> Any:
            return time * time / 2 - x - nozzle

        def function(x: Any) -> Any:
            return area(x, flight(x)) ** power

        time = picard(lambda x, time: [area(x, time)], [flight(0)])[0]
        law = -power / 2, 2 ** (-power / 2), 1e8, 0.5 if nozzle else 1.5
        label = f"nozzle at {nozzle}, area to the power {power}"
        return Known(label, function, time.derivative() ** power, *law)

    while True:
        for power in (-1, 0.5):
            yield member(draw(random, -2, 2), power)


def turbulent_decays(random: Random) -> Iterator[Known]:
    """The energy behind a grid in the k–ε model, whose C₂ falls to 7/5 with Reynolds's number."""

    def member(c2: float, reynolds: float) -> Known:
        def rates(x: Any, k: Any, turnover: Any) -> list[Any]:
            r = reynolds * k * turnover
            return [-k / turnover, 0.4 + (c2 - 1.4) * r / (1 + r)]

        b = (2 - c2) / 0.6
        amplitude = 0.4**-2.5 * (1 + b * reynolds) ** (2.5 * (1 - b) / b)
        label = f"C₂ = {c2}, Reynolds {reynolds}"
        return trajectory(label, rates, [1, 1], component(0), -2.5, amplitude, 1e8, 0.5)

    while True:
        for c2 in (1.92, 11 / 6, 1.7):  # the standard value, Saffman's and Kolmogorov's
            yield member(c2, draw(random, 0.5, 4))


def cooling_fins(random: Random) -> Iterator[Known]:
    """The temperature along an endless fin that radiates and convects: T″ = a T⁴ + T**p."""

    def member(p: float, a: float) -> Known:
        def rates(x: Any, t: Any) -> list[Any]:  # the first integral
            return [-(t ** ((p + 1) / 2)) * (2 / (p + 1) + 0.4 * a * t ** (4 - p)) ** 0.5]

        m = 2 / (p - 1)
        law = -m, (m * (m + 1)) ** (m / 2), 1e5, None if p == 3 else 1  # p = 3 brings a log
        return trajectory(f"p = {p}, a = {a}", rates, [1], component(0), *law)

    while True:
        for p in (1.25, 4 / 3, 2, 3):  # laminar and turbulent convection, and two laws of boiling
            yield member(p, draw(random, 0.25, 4))


def sintering_aerosols(random: Random) -> Iterator[Known]:
    """The volume or specific area of fractal aggregates that collide and fuse, after Kruis."""

    def member(dimension: float, delay: float, area: bool) -> Known:
        def rates(x: Any, v: Any, s: Any) -> list[Any]:  # s is the area over that of a sphere
            growth = v ** (1 / 6) * s ** (6 / dimension - 2)
            return [growth, s * (growth / (3 * v) - (s - 1) * v ** (-1 / 3) / delay)]

        reading = (lambda x, v, s: s * v ** (-1 / 3)) if area else component(0)
        beta = -0.4 if area else 1.2
        label = f"dimension {dimension}, delay {delay}, area {area}"
        start = [1, draw(random, 1.125, 1.75)]
        return trajectory(label, rates, start, reading, beta, (5 / 6) ** beta, 1e11, 0.2)

    while True:
        for area in (False, True):
            yield member(pick(random, [1.8, 2, 2.2]), draw(random, 0.5, 3), area)


def contact_processes(random: Random) -> Iterator[Known]:
    """The infected share at the threshold of the pair approximation, with z neighbours a site."""

    def member(z: int, share: float) -> Known:
        critical = 1 - 1 / z

        def rates(x: Any, infected: Any, decline: Any) -> list[Any]:
            exposed = critical * (1 - decline)  # the chance that a neighbour is healthy
            crowding = 2 * exposed * exposed * infected / (1 - infected)
            return [-infected * decline, (crowding - decline * (1 + exposed)) / critical]

        start = [share, 1 - (1 - share) / critical]  # uncorrelated
        law = -1, (1 + critical) / (2 * critical**2), 1e8
        return trajectory(f"z = {z}", rates, start, component(0), *law)

    while True:
        for z in (3, 4, 6):
            yield member(z, draw(random, 0.375, 0.75) + 1 / 32)


def runaway_electrons(random: Random) -> Iterator[Known]:
    """An electron in a field above Dreicer's, v′ = E − v / (1 + v²)**(3/2): its speed or drag."""

    def drag(x: Any, v: Any) -> Any:
        return v * (1 + v * v) ** -1.5

    def member(field: float, start: float, speed: bool) -> Known:
        def rates(x: Any, v: Any) -> list[Any]:
            return [field - drag(x, v)]

        reading, law = (component(0), (1, field)) if speed else (drag, (-2, field**-2))
        return trajectory(f"E = {field}, speed {speed}", rates, [start], reading, *law, 1e8, 1)

    while True:
        for speed in (True, True, False):
            yield member(draw(random, 0.5, 1.5), draw(random, 0.25, 1.5), speed)


def heated_plasmas(random: Random) -> Iterator[Known]:
    """The temperature of electrons under Spitzer's ohmic heating, or of the ions that they warm."""

    def member(exchange: float, start: float, index: int) -> Known:
        def rates(x: Any, electrons: Any, ions: Any) -> list[Any]:
            collisions, passed = electrons**-1.5, exchange * (electrons - ions)
            return [collisions * (1 - passed), collisions * passed]

        law = 0.4, 1.25**0.4, 1e13, 0.2 if index else 1  # the ions lag by a constant
        label = f"exchange {exchange}, species {index}"
        return trajectory(label, rates, [1, start], component(index), *law)

    while True:
        for index in (0, 1):
            yield member(draw(random, 0.25, 2) + 1 / 32, draw(random, 0.25, 0.875), index)


FAMILIES = [
    raindrops,
    squeezed_films,
    falling_jets,
    turbulent_decays,
    cooling_fins,
    sintering_aerosols,
    contact_processes,
    runaway_electrons,
    heated_plasmas,
]
