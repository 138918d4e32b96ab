"""The families that were first run after the rules and constants were fixed."""

import math
from collections.abc import Iterator
from random import Random

import numpy as np
from flint import arb, arb_series
from scipy.integrate import quad
from scipy.optimize import brentq

from selfsim_core import Series

from .case import (
    TERMS,
    Case,
    Family,
    X,
    case,
    draw,
    hypergeometric,
    over_x,
    power_law,
    smooth,
    terms,
)


def complex_rival(random: Random) -> Iterator[Case]:
    for n in range(20):
        power, size = power_law(random), draw(random, 0.7, 1.3)
        pair = 1 - 2 * draw(random, -0.8, 0.5) * size * X + (size * X) ** 2
        f, rival = (1 - X) ** power * smooth(random), pair ** draw(random, -0.7, 0.9)
        yield case(f"{n}", f * (2 + rival) if n % 2 else f + rival / 2, 1, power)


def special(random: Random) -> Iterator[Case]:
    for n in range(4):
        p = draw(random, 0.3, 2.2)
        yield case(f"gamma {n}", (1 - X).gamma() ** p + n % 2, 1, -p)
        yield case(f"secant {n}", X.cos() ** -p * smooth(random), math.pi / 2, -p)
        yield case(f"cycles {n}", (1 + (1 - X).log()) ** -p + n % 2 * X.exp(), 1 - 1 / math.e, -p)
        yield case(f"polylog {n}", terms(lambda k, p=p: arb(k + 1) ** -p), 1, p - 1)
        yield case(f"arccos {n}", X.acos() ** p * smooth(random), 1, p / 2)
    yield case("zeta", (2 - X).zeta(), 1, -1)
    yield case("tangent", (X / 2 + arb.pi() / 4).tan() + X.exp(), math.pi / 2, -1)


def counting(random: Random) -> Iterator[Case]:
    catalan = over_x(1 - (1 - 4 * X).sqrt()) / 2
    motzkin = over_x((X / (1 + X + X * X)).reversion())
    yield case("Catalan", catalan, 1 / 4, 0.5, linear=True)
    yield case("Motzkin", motzkin, 1 / 3, 0.5, linear=True)
    yield case("ternary trees", (X / (1 + X) ** 3).reversion(), 4 / 27, 0.5, linear=True)
    yield case("planar maps", hypergeometric([0.5, 1], [3])(12 * X), 1 / 12, 1.5, linear=True)
    yield case("2-regular graphs", (-X / 2 - X * X / 4).exp() / (1 - X).sqrt(), 1, -0.5, True)
    franel = terms(lambda n: sum(math.comb(n, k) ** 3 for k in range(n + 1)))
    yield case("Franel", franel, 1 / 8, 0, linear=True)
    yield case("ordered partitions", 1 / (2 - X.exp()), math.log(2), -1)
    yield case("sets of Catalan trees", (X * catalan).exp(), 1 / 4, 0.5)
    yield case("cycles of Motzkin paths", (1 - X * motzkin).log(), 1 / 3, 0)
    yield case("hierarchies", (2 * X + 1 - X.exp()).reversion(), 2 * math.log(2) - 1, 0.5)
    yield case("unrooted trees", (t := (X / X.exp()).reversion()) - t * t / 2, 1 / math.e, 1.5)
    yield case("unicyclic graphs", (1 - t).log() + t + t * t / 2, 1 / math.e, 0)
    yield _unlabelled_trees()


def _unlabelled_trees() -> Case:
    """Pólya's T(x) = x exp Σ T(xᵏ)/k, which is singular where T = 1."""
    T = X
    for _ in range(TERMS):
        T = X * sum((T(X**k) / k for k in range(1, TERMS)), 0 * X).exp()
    c = [float(term) for term in T.coeffs()][::-1]
    x = brentq(
        lambda x: math.log(x) + 1 + sum(np.polyval(c, x**k) / k for k in range(2, 60)),
        0.2,
        0.4,
        xtol=1e-16,
    )
    return case("unlabelled trees", T, x, 0.5)


def blow_up(random: Random) -> Iterator[Case]:
    """y′ = yᵖ + a and y″ = yᵖ + a, from y = 1, reach infinity in a finite time."""
    for n in range(12):
        p, a, y = draw(random, 1.7, 4), draw(random, 0.1, 2), 1 + 0 * X
        for _ in range(TERMS):
            slope = (y**p + a).integral()
            y = 1 + (slope if n % 2 else (slope + 1).integral())

        def delay(y: float, p: float = p, a: float = a, first: int = n % 2) -> float:
            energy = 1 + 2 * (y ** (p + 1) - 1) / (p + 1) + 2 * a * (y - 1)
            return 1 / (y**p + a) if first else energy**-0.5

        time = quad(
            lambda u: delay(math.exp(u)) * math.exp(u), 0, 120, epsabs=0, epsrel=1e-13, limit=200
        )[0]
        yield case(f"{n}", y, time, (2 - n % 2) / (1 - p))


def lattices(random: Random) -> Iterator[Case]:
    def cubic_walks(n: int) -> int:
        ways = sum(math.comb(n, k) ** 2 * math.comb(2 * k, k) for k in range(n + 1))
        return math.comb(2 * n, n) * ways

    cubic, body_centred = terms(cubic_walks), terms(lambda n: math.comb(2 * n, n) ** 3)
    for name, green, z in (("cubic", cubic, 6), ("body-centred", body_centred, 8)):
        yield case(f"{name} returns", green, 1 / z**2, 0.5, linear=True)
        yield case(f"{name} first returns", 1 - 1 / green, 1 / z**2, 0.5)
    watson = math.gamma(0.25) ** 4 / (4 * math.pi**3)
    spherical = (X * body_centred(X * X)).reversion()
    yield case("spherical model", over_x(spherical) / (1 - 8 * spherical), watson / 8, -2)
    for q in (3, 4, 6):
        size = (X * (1 - X) ** (q - 1)).reversion()
        yield case(
            f"Bethe animals {q}", (1 - size) ** -(q + 1), (q - 1) ** (q - 1) / q**q, 0.5, True
        )
    gas = terms(lambda n: arb(n) ** -2.5 if n else 0), terms(lambda n: arb(n) ** -1.5 if n else 0)
    yield case("Bose gas pressure", gas[0], 1, 1.5)
    yield case("Bose gas, pressure over density", over_x(gas[0]) / over_x(gas[1]), 1, 0.5)
    triangular = 1 - 16 * X**3 / ((1 + 3 * X) * (1 - X) ** 3)
    yield case("triangular magnetisation", triangular**0.125, 1 / 3, 0.125, linear=True)
    walks = Series(_honeycomb_walks(22))
    yield Case("honeycomb self-avoiding walks", walks, (2 + math.sqrt(2)) ** -0.5, -43 / 32)


def _honeycomb_walks(steps: int) -> list[int]:
    """On the brick wall, whose sites are numbered so that the parity says which way is free."""
    walks, counts = np.array([[0, 1]], dtype=np.int16), [1, 3]
    while len(counts) <= steps:
        ends = [walks[:, -1] + step for step in (1, -1, 101 if len(counts) % 2 else -101)]
        longer = [
            np.column_stack([walks, end])[(walks != end[:, None]).all(axis=1)] for end in ends
        ]
        walks = np.concatenate(longer)
        counts.append(3 * len(walks))
    return counts


def logarithmic_corrections(random: Random) -> Iterator[Case]:
    for n in range(10):
        power = draw(random, -2.2, -0.3)
        bracket = 1 + draw(random, -0.6, 0.6) * (1 - X) * (1 - X).log()
        yield case(f"{n}", (1 - X) ** power * bracket.sqrt() + smooth(random), 1, power)


def even(random: Random) -> Iterator[Case]:
    for n in range(8):
        power = draw(random, -2.2, -0.3)
        f = (1 - X) ** power * (1 + draw(random, 0.1, 0.6) * (1 - X).sqrt()) + smooth(random)
        yield case(f"{n}", f(4 * X * X), 0.5, power)


def more_entire(random: Random) -> Iterator[Case]:
    for n in range(6):
        a, b = draw(random, 0.3, 2.5), draw(random, 0.3, 2.5)
        yield case(f"Kummer {n}", hypergeometric([a], [b])((-1) ** n * X) + (X * X).cos())
        yield case(f"Bessel {n}", hypergeometric([], [a])((-1) ** n * X) ** 2 + b * X)
        yield case(f"q-series {n}", terms(lambda k, a=a: arb(1 + a / 4) ** (-k * k)))
        yield case(f"exp {n}", (a * X + b * X * X / 2 + (-1) ** n * X**3 / 6).exp() + 1)


def more_elsewhere(random: Random) -> Iterator[Case]:
    for n in range(6):
        a, b = draw(random, 0.3, 2.5), draw(random, 0.3, 2.5)
        yield case(f"Gauss {n}", hypergeometric([a, b], [1.5])(-X) - draw(random, 0.3, 0.9))
        yield case(f"gamma {n}", (a + X).gamma() * (b - X) ** (1 + n % 2))
        yield case(f"arctangent {n}", (a * X + b).atan() + (1 + X).log())
        yield case(f"nested {n}", (a + (1 + b * X + X * X).sqrt()).sqrt())
        yield case(f"logistic {n}", 1 / (1 + a * (b * X).exp()))
        yield case(f"removable {n}", ((1 + X) ** a - arb(1 + b) ** a) / (X - b))


def more_divergent(random: Random) -> Iterator[Case]:
    for n in range(6):
        a, b, x = draw(random, 0.3, 2.5), draw(random, 0.3, 2.5), (-1) ** n * X
        yield case(f"Tricomi {n}", hypergeometric([a, b], [])(x) ** 0.5)
        yield case(f"and a pole {n}", hypergeometric([a, 1], [])(x) + 1 / (1 - b * X))
        borel = (1 - 2 * (a - 1.4) * X / 1.2 + X * X) ** -b
        yield case(
            f"oscillating {n}",
            arb_series([c * math.factorial(k) for k, c in enumerate(borel.coeffs())]),
        )


SINGULAR: list[Family] = [
    complex_rival,
    special,
    counting,
    blow_up,
    lattices,
    logarithmic_corrections,
    even,
]
REGULAR: list[Family] = [more_entire, more_elsewhere, more_divergent]
