"""Rate equations of chemistry, growth and cooling, and three equations from the textbooks."""

from collections.abc import Iterator
from random import Random
from typing import Any

import mpmath
import numpy as np
from scipy.integrate import solve_ivp

from .case import Known, draw, pick
from .central_fields import shuffled
from .equations import fixed_point
from .jet import Jet, X
from .solvers import integrated, picard
from .trajectories import common_step, component, trajectory


def island_growth(random: Random) -> Iterator[Known]:
    """Adatoms or islands on a surface under deposition, where p atoms make a stable island."""

    def member(p: int, start: list[float], index: int) -> Known:
        def rates(x: Any, atoms: Any, islands: Any) -> list[Any]:
            return [1 - p * atoms**p - atoms * islands, atoms**p]

        beta = (1 if index else -1) / (p + 1)
        law = beta, (p + 1) ** beta, 1e8, 1 / (p + 1)
        return trajectory(f"p = {p}, species {index}", rates, start, component(index), *law)

    while True:
        for index in (0, 1):
            start = [draw(random, 0.25, 1), draw(random, 0, 1)]
            yield member(pick(random, [2, 2, 3, 4]), start, index)


def unimolecular_decays(random: Random) -> Iterator[Known]:
    """Lindemann's mechanism, in which collisions excite and quench: either population."""

    def member(quench: float, decay: float, excited: bool) -> Known:
        def rates(x: Any, a: Any, b: Any) -> list[Any]:
            net = a * (a - quench * b)
            return [-net, net - decay * b]

        label = f"quench {quench}, decay {decay}, excited {excited}"
        law = (-2, 1 / decay) if excited else (-1, 1)
        return trajectory(label, rates, [1, 0], component(excited), *law, 1e8)

    while True:
        for excited in (False, True):
            yield member(draw(random, 0.5, 2), draw(random, 0.5, 3), excited)


def autocatalyses(random: Random) -> Iterator[Known]:
    """The reactant in Robertson's three reactions, at rates that are not far apart."""

    def member(k: float, m: float, start: list[float]) -> Known:
        def rates(x: Any, a: Any, b: Any) -> list[Any]:
            net = a - k * b * (1 - a - b)
            return [-net, net - m * b * b]

        return trajectory(f"k = {k}, m = {m}", rates, start, component(0), -1, k * (1 + k) / m, 1e8)

    while True:
        start = [draw(random, 0.5, 0.75), draw(random, 0, 0.25)]
        yield member(draw(random, 0.25, 2), draw(random, 0.5, 4), start)


def granular_gases(random: Random) -> Iterator[Known]:
    """The temperature of rough grains, which lose energy and trade it with their spin."""

    def member(gap: float, share: float, spin: float) -> Known:
        trade = gap * (share * (1 - share)) ** 0.5

        def rates(x: Any, t: Any, r: Any) -> list[Any]:
            losses = (1 + gap * share) * t - trade * r, (1 + gap * (1 - share)) * r - trade * t
            return [-(t**0.5) * loss for loss in losses]

        law = -2, 4, 1e8, common_step(1, 2 * gap)
        return trajectory(f"gap {gap}, share {share}", rates, [1, spin], component(0), *law)

    while True:
        for gap in (0.75, 1, 2):
            yield member(gap, draw(random, 0.2, 0.8), draw(random, 0, 0.5))


def radiating_bodies(random: Random) -> Iterator[Known]:
    """The temperature of a core that cools through a shell, which loses heat as T**p."""

    def member(p: int, k: float, start: float) -> Known:
        def rates(x: Any, core: Any, shell: Any) -> list[Any]:
            return [k * (shell - core), k * (core - shell) - shell**p]

        law = -1 / (p - 1), ((p - 1) / 2) ** (-1 / (p - 1)), 1e7
        return trajectory(f"p = {p}, k = {k}", rates, [1, start], component(0), *law)

    while True:
        for p in (4, 2, 4, 3):
            yield member(p, draw(random, 0.5, 2), draw(random, 0.25, 0.9))


def rising_losses(random: Random) -> Iterator[Known]:
    """y′ = 1 + a y − x y**p, a nonlinear cousin of the equation of Dawson's integral."""

    def member(a: float, p: int, start: float) -> Known:
        def rates(x: Any, y: Any) -> list[Any]:
            return [1 + a * y - x * y**p]

        return trajectory(f"a = {a}, p = {p}", rates, [start], component(0), -1 / p, 1, 1e14, 1 / p)

    while True:
        for p in (2, 3, 2, 4):
            yield member(draw(random, -1, 1) + 1 / 32, p, pick(random, [0, 0.5, 0.75]))


def cosine_slopes(random: Random) -> Iterator[Known]:
    """y′ = cos(π x y), whose solutions gather on the hyperbolas x y = 1/2, 5/2, …."""

    def polynomial(x: Any, y: Any, cosine: Any, sine: Any) -> list[Any]:
        turn = (y + x * cosine) * mpmath.pi
        return [cosine, -sine * turn, cosine * turn]

    def member(start: float) -> Known:
        def function(x: Any) -> float:
            return float(integrated(lambda x, y: [np.cos(np.pi * x * y)], [start], x)[0])

        series = picard(polynomial, [start, 1, 0])[0]
        return Known(f"from {start}", function, series, -1, int(10 * function(10)) + 0.5, 1e3, 2)

    while True:
        yield member(draw(random, 0.2, 2.25))


def loaded_springs(random: Random) -> Iterator[Known]:
    """The solution of y″ + y**p = t**q that ends without a swing, as in Painlevé I, in 1 / t."""

    def member(p: int, q: int) -> Known:
        m = q / p
        k = 2 + q - m  # y = t**m f(x), and x = t**−k

        def step(f: Jet) -> Jet:
            bending = Jet(c * (m - k * n) * (m - k * n - 1) for n, c in enumerate(f.terms))
            return (1 - X * bending) ** (mpmath.mpf(1) / p)

        series, late = fixed_point(step, 1), (50 * k / p**0.5) ** (2 / k)  # a hundred radians out
        powers = m - k * np.arange(7)
        terms = np.array(series.terms[:7], float) * late**powers

        def stretch(time: float) -> float:
            def rates(t: float, y: np.ndarray) -> list[float]:
                return [y[1], t**q - y[0] ** p]

            start = [terms.sum(), terms @ powers / late]
            return solve_ivp(rates, [late, time], start, "DOP853", rtol=1e-11, atol=1e-12).y[0, -1]

        def function(x: Any) -> float:
            return stretch(float(x) ** (-1 / k)) * float(x) ** (m / k)

        return Known(f"p = {p}, q = {q}", function, series, m / k, stretch(0), 1e30, 1 / k)

    for p, q in shuffled(random, range(2, 7), [1, 2, 3]):
        if p != q:
            yield member(p, q)


FAMILIES = [
    island_growth,
    unimolecular_decays,
    autocatalyses,
    granular_gases,
    radiating_bodies,
    rising_losses,
    cosine_slopes,
    loaded_springs,
]
