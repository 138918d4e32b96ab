"""Nonlinear equations, differential and algebraic, of laboratory devices and of the cosmos."""

from collections.abc import Iterator
from random import Random
from typing import Any

import mpmath

from .case import Known, draw, pick, solve
from .equations import fixed_point
from .jet import X, exp
from .self_consistency import consistent
from .solvers import integrated
from .trajectories import component, trajectory


def fibre_pulses(random: Random) -> Iterator[Known]:
    """The width or peak power of a chirped pulse in a Kerr fibre: a″ = 1 / a³ + K / a²."""

    def member(kerr: float, chirp: float, power: int) -> Known:
        def rates(x: Any, width: Any, spread: Any) -> list[Any]:
            return [spread, width**-3 + kerr * width**-2]

        law = power, (1 + chirp**2 + 2 * kerr) ** (power / 2), 1e8
        label = f"K = {kerr}, width to the power {power}"
        return trajectory(label, rates, [1, chirp], lambda x, width, spread: width**power, *law)

    while True:
        for power in (1, -1):
            yield member(draw(random, 0.25, 3), draw(random, -0.5, 1) + 1 / 32, power)


def valve_discharges(random: Random) -> Iterator[Known]:
    """The voltage or current of a capacitor that empties through a coil and Child's diode."""

    def member(coil: float, resistance: float, current: float, index: int) -> Known:
        def rates(x: Any, v: Any, i: Any) -> list[Any]:
            return [-i, (v - resistance * i - i ** (2 / 3)) / coil]

        law = (-3, 8) if index else (-2, 4)
        omega = None if resistance else 1  # a resistance brings a log
        label = f"L = {coil}, R = {resistance}, component {index}"
        return trajectory(label, rates, [1, current], component(index), *law, 1e7, omega)

    while True:
        for index in (0, 1):
            coil = draw(random, 0.25, 1) / 4  # too small to reverse the voltage
            yield member(coil, pick(random, [0, 0, 0.5, 1]), draw(random, 0.125, 0.5), index)


def reheatings(random: Random) -> Iterator[Known]:
    """The scale factor or the temperature of a universe whose matter decays into radiation."""

    def member(decay: float, matter: float, temperature: bool) -> Known:
        def rates(x: Any, a: Any, radiation: Any) -> list[Any]:  # radiation is its density times a⁴
            left = matter * a * exp(-decay * x)
            return [(left + radiation) ** 0.5 / a, decay * left]

        start = [1, 1 - matter]
        final = integrated(rates, start, 50 / decay)[1]
        reading = (lambda x, a, radiation: radiation**0.25 / a) if temperature else component(0)
        law = (-0.5, 0.5**0.5) if temperature else (0.5, (4 * final) ** 0.25)
        label = f"decay {decay}, temperature {temperature}"
        return trajectory(label, rates, start, reading, *law, 1e7, 1)

    while True:
        for temperature in (False, True):
            yield member(draw(random, 0.25, 3) + 1 / 32, draw(random, 0.5, 0.875), temperature)


def string_networks(random: Random) -> Iterator[Known]:
    """The spacing or speed of cosmic strings in the one-scale model, where a = (1 + x)**p."""

    def member(p: float, chopping: float, k: float, start: list[float], index: int) -> Known:
        def rates(x: Any, length: Any, v: Any) -> list[Any]:
            h = p / (1 + x)
            stretch = h * length * (1 + v * v)
            return [stretch + chopping * v / 2, (1 - v * v) * (k / length - 2 * h * v)]

        speed = (k * (1 - p) / (p * (k + chopping))) ** 0.5
        law = (0, speed) if index else (1, k / (2 * p * speed))
        label = f"p = {p}, chopping {chopping}, k = {k}, component {index}"
        return trajectory(label, rates, start, component(index), *law, 1e18)

    while True:
        for index in (0, 1):
            start = [draw(random, 0.25, 1), draw(random, 0.125, 0.625) + 1 / 32]
            chopping, k = draw(random, 0.2, 0.6), draw(random, 0.2, 0.5)
            yield member(pick(random, [0.5, 2 / 3]), chopping, k, start, index)


def eccentric_binaries(random: Random) -> Iterator[Known]:
    """The major axis or eccentricity of a radiating binary a time x ago, by Peters's equations."""

    def rates(x: Any, axis: Any, latus: Any) -> list[Any]:
        square = 1 - latus / axis
        power = 1 + square * 73 / 24 + square * square * 37 / 96
        return [power * axis**0.5 * latus**-3.5, (1 + square * 7 / 8) * (axis * latus) ** -1.5]

    def eccentricity(x: Any, axis: Any, latus: Any) -> Any:
        return (1 - latus / axis) ** 0.5

    def member(e: float, size: bool) -> Known:
        first = (1 - e * e) * e ** (-12 / 19) * (425 / (304 + 121 * e * e)) ** (870 / 2299)
        amplitude = (425 / 192) ** 2 / first**7  # first is the latus of the parabola of capture
        reading, law = (component(0), (2, amplitude)) if size else (eccentricity, (0, 1))
        return trajectory(f"size {size}", rates, [1, 1 - e * e], reading, *law, 1e10, 1)

    while True:
        for size in (True, False):
            yield member(draw(random, 0.2, 0.85), size)


def shock_tubes(random: Random) -> Iterator[Known]:
    """The Mach number of the shock in air, where the driver's pressure is 1 + x times the air's."""

    def member(freedoms: int, sound: float) -> Known:
        escape = 1.2 * freedoms * sound  # M − 1 / M, if the driver expands to nothing

        def mach(u: Any) -> Any:  # the driver's speed of sound falls by the factor 1 + u
            half = escape * u / (2 + 2 * u)
            return half + (1 + half * half) ** 0.5

        def excess(u: Any) -> Any:
            return (7 * mach(u) ** 2 - 1) / 6 * (1 + u) ** (freedoms + 2) - 1

        label = f"{freedoms} degrees of freedom, ratio of sound speeds {sound}"
        law = 0, escape / 2 + (1 + escape**2 / 4) ** 0.5, 1e50, 1 / (freedoms + 2)
        return Known(label, lambda x: mach(solve(excess, x, -30)), mach(excess(X).inverse()), *law)

    while True:
        for freedoms in (3, 5):
            yield member(freedoms, draw(random, 0.75, 3.5))


def lamp_filaments(random: Random) -> Iterator[Known]:
    """The temperature or conductance T**−p of a wire that radiates and conducts, in x = V²."""

    def member(p: float, conduction: float, power: float) -> Known:
        def drive(rise: Any) -> Any:
            return (1 + rise) ** p * ((1 + rise) ** 4 - 1 + conduction * rise)

        def function(x: Any) -> Any:
            return (1 + solve(drive, x, -30)) ** power

        label = f"p = {p}, conduction {conduction}, T to the power {power}"
        series = (1 + drive(X).inverse()) ** power
        return Known(label, function, series, power / (4 + p), 1, 1e20, 1 / (4 + p))

    while True:
        for p in (1.2, 1):  # tungsten, and a simple metal
            yield member(p, draw(random, 1, 12), pick(random, [1, -p]))


def rotor_inflows(random: Random) -> Iterator[Known]:
    """Glauert's induced speed v of a tilted rotor that flies at x: v² (x² + 2 s x v + v²) = 1."""

    def member(sine: float) -> Known:
        def wind(x: Any, v: Any) -> Any:
            return v * v * x * (x + 2 * sine * v)

        def function(x: Any) -> Any:
            return solve(lambda v: v**4 + wind(x, v), 1)

        series = fixed_point(lambda v: (1 - wind(X, v)) ** 0.25, 1)
        return Known(f"sine of the tilt {sine}", function, series, -1, 1, 1e8, 2)

    while True:
        yield member(draw(random, 0.125, 1.75) / 2)


def ionized_gases(random: Random) -> Iterator[Known]:
    """Saha's free electrons per nucleus at the density x, in hydrogen mixed with helium."""

    def member(helium: float, first: float, hydrogen: float) -> Known:
        def image(x: Any, y: Any) -> Any:  # helium's second constant is the unit of density
            n = x * y
            charge = first * (n + 2) / (n * n + first * (n + 1))
            return helium * charge + (1 - helium) * hydrogen / (n + hydrogen)

        label = f"helium {helium}, constants {first} and {hydrogen}"
        amplitude = mpmath.sqrt(helium * first + (1 - helium) * hydrogen)
        return consistent(label, image, -0.5, amplitude, 0.5)

    while True:
        first = draw(random, 4, 16)
        yield member(draw(random, 0.1, 0.9), first, first * draw(random, 0.5, 2))


FAMILIES = [
    fibre_pulses,
    valve_discharges,
    reheatings,
    string_networks,
    eccentric_binaries,
    shock_tubes,
    lamp_filaments,
    rotor_inflows,
    ionized_gases,
]
