"""The families on which the rules and constants of `critical_point` were chosen."""

import math
from collections.abc import Iterator
from random import Random

from flint import arb, arb_series
from scipy.optimize import brentq

from selfsim_core import PROBLEMS
from selfsim_core.problems.solvers.ising import ising_susceptibility

from .case import Case, Family, X, case, draw, hypergeometric, over_x, power_law, smooth, terms


def confluent(random: Random) -> Iterator[Case]:
    for n in range(24):
        power, correction = power_law(random), (1 - X) ** draw(random, 0.4, 1.4)
        bracket = (1 + draw(random, 0.1, 0.6) * correction) ** random.choice([1, 1, -1, 0.5])
        yield case(f"{n}", (1 - X) ** power * bracket * smooth(random), 1, power)


def background(random: Random) -> Iterator[Case]:
    for n in range(20):
        power = power_law(random)
        f = (1 - X) ** power * smooth(random) + draw(random, -1, 3) * smooth(random)
        yield case(f"{n}", f, 1, power)


def negative_rival(random: Random) -> Iterator[Case]:
    for n in range(20):
        power = power_law(random)
        rival = (1 + draw(random, 0.7, 2) * X) ** draw(random, -1, 0.9)
        f = (1 - X) ** power * smooth(random)
        yield case(f"{n}", f * (1 + rival) if n % 2 else f + rival, 1, power)


def two_powers(random: Random) -> Iterator[Case]:
    for n in range(8):
        power = power_law(random)
        f = (1 - X) ** power + draw(random, 0.2, 1) * (1 - X) ** (power + draw(random, 0.4, 1.2))
        yield case(f"{n}", f + (n % 2) * (X / 2).exp(), 1, power, linear=True)


def gauss(random: Random) -> Iterator[Case]:
    for n in range(10):
        a, b, power = draw(random, 0.8, 2), draw(random, 0.8, 2), draw(random, -1.5, 1.5)
        upper, lower = ([a, b], []) if n % 2 else ([a, b, 0.5], [1.25])
        f = hypergeometric(upper, [*lower, sum(upper) - sum(lower) + power])
        yield case(f"{n}", f, 1, power, linear=True)


def trees(random: Random) -> Iterator[Case]:
    """y = x φ(y) has a square root where y φ′ = φ."""
    shapes = {
        "labelled": (X.exp(), math.exp),
        "even": ((X.exp() + (-X).exp()) / 2, math.cosh),
        "no single child": (X.exp() - X, lambda y: math.exp(y) - y),
        "cycles": (1 - (1 - X).log(), lambda y: 1 - math.log(1 - y)),
        "lists": ((X / (1 - X)).exp(), lambda y: math.exp(y / (1 - y))),
    }
    for name, (phi, function) in shapes.items():
        top = 0.95 if name in ("cycles", "lists") else 3
        tau = brentq(lambda y, f=function: y * (f(y + 1e-5) - f(y - 1e-5)) / 2e-5 - f(y), 0.1, top)
        y, x = (X / phi).reversion(), tau / function(tau)
        yield case(name, y, x, 0.5)
        yield case(f"{name}, forests", y.exp(), x, 0.5)
        yield case(f"{name}, mappings", X * y.derivative() / y.coeffs()[1] + 1, x, -0.5)


def logarithms(random: Random) -> Iterator[Case]:
    for n in range(8):
        f = (1 - X) ** (n % 4 // 3) * (1 - X).log() * smooth(random) + smooth(random)
        yield case(f"{n}", f, 1, n % 4 // 3)


def ising(random: Random) -> Iterator[Case]:
    chi, v = ising_susceptibility(20), math.sqrt(2) - 1
    yield Case("susceptibility", chi, v, -1.75)
    in_v = arb_series([int(c) for c in chi.coefficients], prec=21)
    yield case("in K", in_v(1 - 2 / (1 + (2 * X).exp())), math.atanh(v), -1.75)
    yield case("times K", in_v * (1 + X) / (1 - X) + 2, v, -1.75)
    k = 4 * X / (1 - X) ** 2
    yield case("magnetisation", (1 - k * k) ** 0.125, v * v, 0.125, linear=True)
    yield case("neighbours", hypergeometric([0.5, 0.5], [1])(k * k) * (1 + X), v * v, 0, True)


def entire(random: Random) -> Iterator[Case]:
    yield case("Bell", (X.exp() - 1).exp())
    yield case("1/gamma", (1 + X).rgamma())
    yield case("1/gamma, reflected", (1 - X).rgamma())
    yield case("exp sin", X.sin().exp())
    yield case("erf", 1 + X.erf())
    yield case("cos", X.cos() + X / 3)
    for n in range(6):
        a = draw(random, 0.3, 2)
        yield case(f"Mittag-Leffler {n}", terms(lambda k, a=a: arb(1 + a * k).rgamma()))
        yield case(f"exponentials {n}", (a * X).exp() + (draw(random, -2, 2) * X + X * X / 4).exp())


def elsewhere(random: Random) -> Iterator[Case]:
    """Singular only off the positive axis. Some vanish on it, or are singular on another sheet."""
    for n in range(8):
        root = (1 + X) ** draw(random, -1.5, 1.5)
        yield case(f"negative {n}", root * smooth(random) + smooth(random))
        yield case(f"zero {n}", (1 - draw(random, 0.5, 2) * X) * root * smooth(random))
        yield case(f"sheet {n}", 1 / (draw(random, 0.2, 2) + (1 + X).sqrt()) + (n % 2) * root)
        pair = 1 + draw(random, -1.4, 1) * X + X * X
        yield case(f"pair {n}", pair ** draw(random, -1.5, 0.9) * smooth(random) + n % 2)
    yield case("Lambert", over_x(X.lambertw()))
    yield case("log", 1 - (1 + X).log())


def divergent(random: Random) -> Iterator[Case]:
    for n in range(16):
        a, b, sign = random.choice([0.5, 1, 1, 2]), draw(random, 0.5, 3), (-1) ** n
        f = terms(lambda k, a=a, b=b, sign=sign: sign**k * arb(a * k + b).gamma() / arb(b).gamma())
        yield case(f"{n}", random.choice([f, 1 + f.log(), f * smooth(random), 1 / f]))


def paper(random: Random) -> Iterator[Case]:
    for name, problem in PROBLEMS.items():
        yield Case(name, problem.series)


SINGULAR: list[Family] = [
    confluent,
    background,
    negative_rival,
    two_powers,
    gauss,
    trees,
    logarithms,
    ising,
]
REGULAR: list[Family] = [entire, elsewhere, divergent, paper]
