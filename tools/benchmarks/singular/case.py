"""One series of the benchmark, and the arithmetic that its definitions share."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from random import Random

import mpmath
from flint import arb, arb_series, ctx

from selfsim_core import Series

TERMS = 64
ctx.prec, ctx.cap = 700, TERMS
X = arb_series([0, 1])


@dataclass(frozen=True)
class Case:
    """A series whose function goes as (x_c − x)**exponent; nan if it has no such point.

    `linear` says that it obeys a linear differential equation with polynomial coefficients, which
    a differential approximant may find exactly.
    """

    label: str
    series: Series
    x: float = math.nan
    exponent: float = math.nan
    linear: bool = False


Family = Callable[[Random], Iterator[Case]]


def expanded(f: arb_series) -> Series:
    """The coefficients, rounded to 400 bits."""

    def rounded(term: arb) -> mpmath.mpf:
        mantissa, exponent = (0, 0) if term.contains(0) else term.mid().man_exp()
        return mpmath.mp.make_mpf(mpmath.libmp.from_man_exp(int(mantissa), int(exponent), 400))

    return Series([rounded(f[n]) for n in range(f.prec)])


def case(
    label: str, f: arb_series, x: float = math.nan, exponent: float = math.nan, linear: bool = False
) -> Case:
    return Case(label, expanded(f), float(x), float(exponent), linear)


def terms(term: Callable[..., arb | int]) -> arb_series:
    """The series whose coefficient of xⁿ is term(n)."""
    return arb_series([term(n) for n in range(TERMS)])


def hypergeometric(upper: Iterable[float], lower: Iterable[float]) -> arb_series:
    def rising(values: Iterable[float], n: int) -> arb:
        return math.prod((arb(value).rising(n) for value in values), start=arb(1))

    return terms(lambda n: rising(upper, n) / rising([1, *lower], n))


def over_x(f: arb_series) -> arb_series:
    return arb_series(f.coeffs()[1:], prec=f.prec - 1)


def draw(random: Random, low: float, high: float) -> float:
    """A multiple of 1/64 between the bounds that is not a whole number."""
    value = random.randint(round(64 * low), round(64 * high)) / 64
    return value if value % 1 else draw(random, low, high)


def power_law(random: Random) -> float:
    """An exponent: a divergence three times in four."""
    return draw(random, -2.5, -0.15) if random.random() < 0.75 else draw(random, 0.1, 1.7)


def smooth(random: Random) -> arb_series:
    """A function with no zero and no singularity in the unit disc or on the positive axis."""
    a = draw(random, 0.1, 0.7)
    choices = [
        (a * X).exp(),
        (-a * X).exp(),
        1 + (1 + a * X).log() / 2,
        (1 + a * X + a * a * X * X / 2) ** draw(random, -1, 1),
        2 / (1 + (-a * X).exp()),
        1 + (a * X).atan(),
        2 + (a * X).sin(),
    ]
    return random.choice(choices)
