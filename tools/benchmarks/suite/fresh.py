"""Families written after the last change to `extrapolate`, as a test that nothing was fitted to."""

from collections.abc import Iterator
from random import Random
from typing import Any

import mpmath
import numpy as np
from mpmath import binomial, factorial, gamma, mpf, pi, sqrt

from .case import Family, Known, draw, formula, half_line
from .jet import X, exp, jet, sinh_root


def feynman_integrals(random: Random) -> Iterator[Known]:
    """∫ (1 + x t)^p (1 + c x (1 - t))^q dt over 0 < t < 1."""

    def member(p: float, q: float, c: float) -> Known:
        def function(x: Any) -> float:
            y = float(x)
            return half_line(
                lambda s: (1 + y * s / (1 + s)) ** p * (1 + c * y / (1 + s)) ** q / (1 + s) ** 2
            )

        def term(n: int) -> Any:
            parts = (
                binomial(p, n - j) * binomial(q, j) * c**j / binomial(n, j) for j in range(n + 1)
            )
            return mpmath.fsum(parts) / (n + 1)

        amplitude = c**q * mpmath.beta(p + 1, q + 1)
        return Known(f"Feynman {p}, {q}, {c}", function, jet(term), p + q, amplitude, 1e14)

    while True:
        p, q = draw(random, -0.55, 0.9) + 1 / 32, draw(random, -0.55, 0.9) + 1 / 64
        yield member(p, q, draw(random, 0.3, 3))


def ladder_sums(random: Random) -> Iterator[Known]:
    """Σ z^n (1 + n x)^p over n ≥ 1: a thermal average over equally spaced levels."""

    def member(z: float, p: float) -> Known:
        n = np.arange(1.0, 400)
        return Known(
            f"sum {z}^n (1+nx)^{p}",
            lambda x: float(np.sum(z**n * (1 + n * float(x)) ** p)),
            jet(lambda j: binomial(p, j) * float(np.sum(z**n * n**j))),
            p,
            mpmath.polylog(-p, z),
        )

    while True:
        yield member(draw(random, 0.1, 0.7), draw(random, -2, 1.5) + 1 / 32)


def ising_chains(random: Random) -> Iterator[Known]:
    """The magnetization of the Ising chain over its field √x, where c = exp(-4J)."""

    def member(c: float) -> Known:
        def function(x: Any) -> Any:
            return sinh_root(x) / (x * sinh_root(x) ** 2 + c) ** 0.5

        return formula(f"Ising, c = {c}", function, -0.5, 1, 1e12)

    while True:
        yield member(draw(random, 0.1, 2) + 1 / 32)


def laplace_transforms(random: Random) -> Iterator[Known]:
    """∫ t^(a-1) exp(-t^r - x t) dt: parabolic cylinder functions, Scorer's, and their kin."""

    def member(a: float, r: float) -> Known:
        return Known(
            f"int t^{a - 1} exp(-t^{r} - xt)",
            lambda x: half_line(lambda t: t ** (a - 1) * np.exp(-(t**r) - float(x) * t)),
            jet(lambda n: (-1) ** n * gamma((a + n) / mpf(r)) / r / factorial(n)),
            -a,
            gamma(a),
            1e12,
        )

    while True:
        yield from (member(draw(random, 0.4, 2.5), r) for r in (2, 3, 1.5, 4))


def means(random: Random) -> Iterator[Known]:
    """Stolarsky's means of 1 and 1 + x."""

    def member(p: float, q: float) -> Known:
        def function(x: Any) -> Any:
            return (q * ((1 + x) ** p - 1) / (p * ((1 + x) ** q - 1))) ** (1 / mpf(p - q))

        return formula(f"mean {p}, {q}", function, 1, (mpf(q) / p) ** (1 / mpf(p - q)))

    while True:
        q = draw(random, 0.3, 1.5) + 1 / 32
        yield member(q + draw(random, 0.3, 2) + 1 / 64, q)


def phase_shifts(random: Random) -> Iterator[Known]:
    """arctan(a + x) times a power of 1 + c x, or alone."""

    def member(a: float, c: float, p: float) -> Known:
        return Known(
            f"atan({a}+x) (1+{c}x)^{p}",
            lambda x: mpmath.atan(a + x) * (1 + c * x) ** p,
            ((1 / (1 + (a + X) ** 2)).integral() + mpmath.atan(a)) * (1 + c * X) ** p,
            p,
            pi / 2 * c**p,
        )

    while True:
        for p in (0, draw(random, -1, 1) + 1 / 32):
            yield member(draw(random, 0.25, 2.5), draw(random, 0.3, 2), p)


def growth_curves(random: Random) -> Iterator[Known]:
    """The curves of Gompertz and of Richards, which level off exponentially."""

    def gompertz(a: float) -> Known:
        return formula(f"Gompertz {a}", lambda x: exp(-a * exp(-x)), 0, 1, 1e9)

    def richards(a: float, p: float) -> Known:
        return formula(f"Richards {a}, {p}", lambda x: (1 + a * exp(-x)) ** -p, 0, 1, 1e9)

    while True:
        yield gompertz(draw(random, 0.2, 2))
        yield richards(draw(random, 0.2, 2), draw(random, 0.3, 2))


def normal_modes(random: Random) -> Iterator[Known]:
    """ω₁ + ω₂ of two oscillators with the stiffness matrix [[1 + x, c x], [c x, a + b x]]."""

    def member(a: float, b: float, c: float) -> Known:
        def function(x: Any) -> Any:
            determinant = (1 + x) * (a + b * x) - c * c * x * x
            return (1 + a + (1 + b) * x + 2 * determinant**0.5) ** 0.5

        return formula(f"modes {a}, {b}, {c}", function, 0.5, sqrt(1 + b + 2 * sqrt(b - c * c)))

    while True:
        yield member(draw(random, 1.5, 6), draw(random, 0.7, 1.4), draw(random, 0.2, 0.75))


def effective_media(random: Random) -> Iterator[Known]:
    """Bruggeman's conductivity, with a fraction p of grains that conduct 1 + x times as well."""

    def member(p: float) -> Known:
        def function(x: Any) -> Any:
            b = 1 + (3 * p - 1) * x
            return (b + (b * b + 8 * (1 + x)) ** 0.5) / 4

        beta, amplitude = (1, (3 * p - 1) / 2) if p > 1 / 3 else (0, 1 / mpf(1 - 3 * p))
        return formula(f"Bruggeman, p = {p}", function, beta, amplitude, 1e12)

    yield from (member(n / 32) for n in (2, 3, 4, 5, 6, 8, 14, 16, 18, 21, 24, 28))


def double_couplings(random: Random) -> Iterator[Known]:
    """∫ t^(a-1) exp(-t - x (t² + c t³)) dt, with a quartic and a sextic vertex."""

    def member(a: float, c: float) -> Known:
        def term(n: int) -> Any:
            parts = (binomial(n, j) * c**j * gamma(a + 2 * n + j) for j in range(n + 1))
            return (-1) ** n * mpmath.fsum(parts) / factorial(n)

        def function(x: Any) -> float:
            return half_line(lambda t: t ** (a - 1) * np.exp(-t - float(x) * t * t * (1 + c * t)))

        return Known(f"two vertices {a}, {c}", function, jet(term), -a / 2, gamma(a / 2) / 2, 1e20)

    while True:
        yield member(draw(random, 0.5, 2), draw(random, 0.0625, 0.5))


FAMILIES: list[Family] = [
    feynman_integrals,
    ladder_sums,
    ising_chains,
    laplace_transforms,
    means,
    phase_shifts,
    growth_curves,
    normal_modes,
    effective_media,
    double_couplings,
]
