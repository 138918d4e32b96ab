"""Algebraic and implicit functions. The amplitudes follow from a balance of the leading terms."""

from collections.abc import Iterator
from random import Random
from typing import Any

import mpmath
from mpmath import mpf

from .case import Known, draw, formula, solve
from .jet import Jet, X, exp


def power_sums(random: Random) -> Iterator[Known]:
    def member(w: float, a: float, p: float, q: float) -> Known:
        label = f"(1+x)^{p} + {w} (1+{a}x)^{q}"
        return formula(label, lambda x: (1 + x) ** p + w * (1 + a * x) ** q, p, 1)

    while True:
        p = draw(random, -1.5, 1.5) + 1 / 32
        w, a = draw(random, 0.2, 2), draw(random, 0.2, 4) + 1 / 32
        yield member(w, a, p, p - draw(random, 0.3, 1.5))


def radicals(random: Random) -> Iterator[Known]:
    """Roots of quadratics with complex zeros, whose coefficients change sign irregularly."""

    def added(a: float, b: float, c: float, p: float) -> Known:
        return formula(
            f"(sqrt(1+{a}x+{b}x^2) + {c}x + 1)^{p}",
            lambda x: ((1 + a * x + b * x * x) ** 0.5 + c * x + 1) ** p,
            p,
            (mpmath.sqrt(b) + c) ** p,
        )

    def divided(a: float, b: float, c: float, p: float) -> Known:
        return formula(
            f"(1+{a}x+{b}x^2)^{p / 2} / (1 + sqrt(1+{c}x))",
            lambda x: (1 + a * x + b * x * x) ** (p / 2) / (1 + (1 + c * x) ** 0.5),
            p - 0.5,
            b ** (p / 2) / mpmath.sqrt(c),
        )

    while True:
        for form in (added, divided):
            a, b, c = draw(random, 0.2, 2), draw(random, 1.1, 3), draw(random, 0.2, 3)
            yield form(a, b, c, draw(random, -1.5, 1.5) + 1 / 32)


def nested_powers(random: Random) -> Iterator[Known]:
    """Powers of sums of powers; some grow, some decay and some level off."""

    def nested(a: float, p: float, q: float) -> Known:
        label = f"({a} + (1+x)^{p})^{q}"
        return formula(label, lambda x: (a + (1 + x) ** p) ** q, p * q, 1)

    def level(a: float, p: float, q: float) -> Known:
        return formula(
            f"(1 + {a} (1 - (1+x)^-{p}))^{q}",
            lambda x: (1 + a * (1 - (1 + x) ** -p)) ** q,
            0,
            mpf(1 + a) ** q,
        )

    while True:
        for form in (nested, level):
            p, q = draw(random, 0.3, 1.6) + 1 / 32, draw(random, -1.5, 1.5) + 1 / 32
            yield form(draw(random, 0.3, 3), p, q)


def trinomials(random: Random) -> Iterator[Known]:
    """y^r, where y + x y^p = 1: the generating functions of trees, and Hartree's equation."""

    def member(p: float, r: float) -> Known:
        def function(x: Any) -> Any:
            return (1 + solve(lambda u: u * (1 + u) ** (p - 1), x)) ** -r

        series = (1 + (X * (1 + X) ** (p - 1)).inverse()) ** -r
        return Known(f"y^{r}, y + x y^{p} = 1", function, series, -r / p, 1, omega=1 / p)

    while True:
        yield member(draw(random, 1.3, 5), draw(random, -2, 2) + 1 / 32)


def inverses(random: Random) -> Iterator[Known]:
    """The y at which a rising function takes the value x, as in an equation of state."""

    def inverse(label: str, rising: Any, power: float, size: float) -> Known:
        series, amplitude = rising(X).inverse(), mpf(size) ** (-1 / power)
        return Known(label, lambda x: solve(rising, x), series, 1 / power, amplitude, 1e30)

    def cubic(a: float, b: float) -> Known:
        return inverse(f"y + {a}y^2 + {b}y^3 = x", lambda y: y + a * y * y + b * y**3, 3, b)

    def binding(a: float, b: float) -> Known:
        label = f"y + {a} y (1+y)^-{b} = x"
        return inverse(label, lambda y: y + a * y * (1 + y) ** -b, 1, 1)

    def screened(a: float, b: float) -> Known:
        label = f"y (1+{b}y) (1 + {a} exp(-y)) = x"
        return inverse(label, lambda y: y * (1 + b * y) * (1 + a * exp(-y)), 2, b)

    while True:
        for form in (cubic, binding, screened):
            yield form(draw(random, 0.3, 2.5), draw(random, 0.4, 1.5) + 1 / 32)


def kinetics(random: Random) -> Iterator[Known]:
    """y(x) from y' = -y^p / (1 + a y^q), y(0) = 1: a reaction that saturates, or a growth law."""

    def member(p: float, a: float, q: float) -> Known:
        def time(u: Any) -> Any:  # to reach y = 1 / (1 + u)
            if isinstance(u, Jet):
                return ((1 + u) ** (p - 2) * (1 + a * (1 + u) ** -q)).integral()
            grown = mpmath.log1p(u)
            return sum(w * mpmath.expm1(s * grown) / s for w, s in [(1, p - 1), (a, p - 1 - q)])

        return Known(
            f"y' = -y^{p} / (1 + {a} y^{q})",
            lambda x: 1 / (1 + solve(time, x)),
            1 / (1 + time(X).inverse()),
            -1 / (p - 1),
            mpf(p - 1) ** (-1 / (p - 1)),
        )

    while True:
        yield member(draw(random, 1.6, 4), draw(random, 0.25, 3), draw(random, 0.6, 2.5) + 1 / 32)


def saturating(random: Random) -> Iterator[Known]:
    """Mixtures of exponentials and rational functions that level off or grow as a power."""

    def relaxing(a: float, b: float, p: float) -> Known:
        return formula(
            f"(1 + {a} (1 - exp(-x)) + {b} x/(1+x))^{p}",
            lambda x: (1 + a * (1 - exp(-x)) + b * x / (1 + x)) ** p,
            0,
            mpf(1 + a + b) ** p,
            1e9,
        )

    def essential(a: float, b: float, p: float) -> Known:
        return formula(
            f"(1+{b}x)^{p} exp({a} (1 - 1/sqrt(1+x)))",
            lambda x: (1 + b * x) ** p * exp(a * (1 - (1 + x) ** -0.5)),
            p,
            b**p * exp(a),
        )

    def transient(a: float, b: float, p: float) -> Known:
        label = f"(1+{b}x)^{p} + {a} exp(-x)"
        return formula(label, lambda x: (1 + b * x) ** p + a * exp(-x), p, b**p, 1e9)

    while True:
        for form in (relaxing, essential, transient):
            p = draw(random, -1, 1.25) + 1 / 32
            yield form(draw(random, 0.2, 1.5), draw(random, 0.3, 2), p)
