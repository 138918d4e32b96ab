"""Nonlinear differential equations of astrophysics, of atoms and of the renormalization group."""

from collections.abc import Iterator
from random import Random
from typing import Any

import numpy as np
from scipy.integrate import solve_ivp

from .case import Known, draw, pick
from .central_fields import shuffled
from .equations import fixed_point
from .jet import Jet, X, exp
from .solvers import integrated, picard
from .trajectories import (
    common_step,
    component,
    log_derivative,
    radial_solution,
    singular_trajectory,
    trajectory,
)


def isothermal_spheres(random: Random) -> Iterator[Known]:
    """The density of a self-gravitating isothermal gas, or its mean inside r, in x = r²."""

    def member(d: int, mean: bool) -> Known:
        def rates(x: float, density: float, pull: float) -> list[float]:
            return [-density * pull, (density - 2 * d * pull) / (4 * x)]

        well = fixed_point(lambda y: radial_solution(0, exp(-y), d), 0)
        series, law = [exp(-well), well.derivative()], (-1, 1 if mean else 2 * d - 4, 1e24)
        return singular_trajectory(f"d = {d}, mean {mean}", rates, series, component(mean), *law)

    for choice in shuffled(random, range(3, 9), [False, True]):
        yield member(*choice)


def statistical_atoms(random: Random) -> Iterator[Known]:
    """Thomas and Fermi's y″ = y**p / √r in x = √r: the screening function, or its slope."""

    def member(p: float, slope: bool) -> Known:
        def rates(x: Any, y: Any, fall: Any) -> list[Any]:
            return [-2 * x * fall, -2 * y**p]

        m = 1.5 / (p - 1)
        size, omega = (m * (m + 1)) ** (1 / (p - 1)), (1 + 4 * p * m * (m + 1)) ** 0.5 - 1 - 2 * m

        # Any solution that decays will do, followed inwards: the equation has a scaling symmetry.
        edge, dent = 1e8 ** (1 / omega), 1e-8
        tail = np.array([1 - dent, (m - dent * (m + omega / 2)) / edge**2]) * size / edge ** (2 * m)
        inwards = solve_ivp(
            lambda x, y: rates(x, *y), [edge, 0], tail, "DOP853", None, True, rtol=3e-14, atol=0
        ).sol
        scale = inwards(0)[0] ** (-0.5 / m)

        def state(x: Any) -> np.ndarray:
            return inwards(scale * float(x)) * scale ** np.array([2 * m, 2 * m + 2])

        series = picard(rates, [1, state(0)[1]])[slope]
        law = (-2 * m - 2, m * size) if slope else (-2 * m, size)
        label = f"p = {p}, slope {slope}"
        return Known(label, lambda x: state(x)[int(slope)], series, *law, 2e4, omega)

    for choice in shuffled(random, [1.5, 1.75, 2, 2.5, 3, 4], [False, True]):
        yield member(*choice)


def rolling_fields(random: Random) -> Iterator[Known]:
    """Hubble's rate under a field on an exponential potential, which ends as p / t."""

    def member(p: float, speed: float) -> Known:
        def rates(x: Any, h: Any, v: Any) -> list[Any]:
            return [-1.5 * v * v, (6 / p) ** 0.5 * (h * h - v * v / 2) - 3 * h * v]

        law = -1, p, 1e8, common_step(1, 3 * p - 1)
        return trajectory(f"p = {p}", rates, [1, speed], component(0), *law)

    while True:
        for p in (1, 5 / 6, 2, 1.5):
            yield member(p, draw(random, 0.2, 1.3) + 1 / 32)


def wind_shells(random: Random) -> Iterator[Known]:
    """The radius of the shell that a steady wind's hot gas sweeps up, in d dimensions."""

    def member(d: int, power: float, start: list[float]) -> Known:
        def rates(x: Any, r: Any, v: Any, heat: Any) -> list[Any]:
            return [v, (heat / r**d - d * v * v) / r, power - 2 * d * heat * v / (3 * r)]

        beta = 3 / (d + 2)
        heating = power / (1 + 2 * d * beta / 3)
        law = beta, (heating / beta / ((d + 1) * beta - 1)) ** (1 / (d + 2)), 1e8
        return trajectory(f"d = {d}, power {power}", rates, start, component(0), *law)

    while True:
        for d in (3, 2, 3):
            start = [1, draw(random, 0.25, 1), draw(random, 0.5, 2)]
            yield member(d, draw(random, 0.5, 3), start)


def relic_abundances(random: Random) -> Iterator[Known]:
    """Freeze-out from equilibrium, y′ = −a (y² − exp(−2x)) / (1 + x)**n."""

    def member(a: float, n: float) -> Known:
        def rates(x: Any, y: Any) -> list[Any]:
            return [a * (exp(-2 * x) - y * y) * (1 + x) ** -n]

        # past x = 20 the source is gone, and the equation separates
        relic = 1 / (1 / integrated(rates, [1], 20)[0] + a * 21 ** (1 - n) / (n - 1))
        law = 0, relic, 1e12, common_step(1, n)
        return trajectory(f"a = {a}, n = {n}", rates, [1], component(0), *law)

    while True:
        for n in (2, 3, 2, 1.5):
            yield member(draw(random, 1, 8), n)


def crossovers(random: Random) -> Iterator[Known]:
    """The flow x g′ = g (1 − g)(1 + a g) to a fixed point: g, or a factor Z with x Z′ = η g Z."""

    def member(a: float, eta: float) -> Known:
        def rates(x: float, g: float, z: float) -> list[float]:
            return [g * (1 - g) * (1 + a * g) / x, eta * g * z / x]

        g = (X * (1 - X) ** (-1 / (1 + a)) * (1 + a * X) ** (-a / (1 + a))).inverse()
        series = [g, ((1 + a * g) / (1 - g)) ** (eta / (1 + a))]
        law = eta, (1 + a) ** eta, 1e14, 1 + a
        return singular_trajectory(f"a = {a}, η = {eta}", rates, series, component(eta != 0), *law)

    while True:
        for factor in (False, True, True):
            eta = factor * (draw(random, -0.5, 0.75) + 1 / 32)
            yield member(draw(random, -0.5, 0.5) + 1 / 32, eta)


def cubic_anisotropies(random: Random) -> Iterator[Known]:
    """The isotropic coupling of an N-vector magnet on a cubic lattice, at one loop in d = 4."""

    def member(n: int, start: list[float]) -> Known:
        def rates(x: Any, u: Any, v: Any) -> list[Any]:
            return [-u * ((n + 8) * u + 6 * v), -v * (12 * u + 9 * v)]

        amplitude = 1 / (n + 8) if n < 4 else 1 / (3 * n)
        return trajectory(f"N = {n}", rates, start, component(0), -1, amplitude, 1e26)

    while True:
        for n in (2, 8, 2, 16):
            yield member(n, [1 / 8, (draw(random, 0.25, 2) + 1 / 32) / 8])


def anomalous_dimensions(random: Random) -> Iterator[Known]:
    """γ + γ (s x γ′ − γ) = x + a x², to which a propagator's Dyson equation reduces."""

    def member(s: int, a: float) -> Known:
        def step(y: Jet) -> Jet:
            return X + a * X * X - y * (s * log_derivative(y) - y)

        def rates(x: float, y: float) -> list[float]:
            return [(x + a * x * x - y + y * y) / (s * x * y)]

        beta, square = (1, a / (s - 1)) if a else (0.5, 2 / (s - 2))
        free = 2 * beta - 2 / s  # the correction that the equation leaves open
        omega = None if free == beta else common_step(beta, free)  # a resonance brings a log
        law = beta, square**0.5, 1e9 if a else 1e18, omega
        series = [fixed_point(step, 0)]
        return singular_trajectory(f"s = {s}, a = {a}", rates, series, component(0), *law)

    while True:
        s, a = pick(random, [2, 3, 4, 6]), pick(random, [0, 0, 0.25, 0.5, 0.75])
        if a or s > 2:
            yield member(s, a)


FAMILIES = [
    isothermal_spheres,
    statistical_atoms,
    rolling_fields,
    wind_shells,
    relic_abundances,
    crossovers,
    cubic_anisotropies,
    anomalous_dimensions,
]
