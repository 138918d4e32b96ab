"""Special functions. The amplitudes are the leading terms of their textbook asymptotic forms."""

from collections.abc import Iterator
from functools import partial
from random import Random
from typing import Any

import mpmath
from mpmath import factorial, gamma, gammaprod, pi, rf, sqrt

from .case import Known, draw, formula
from .jet import Jet, X, cosh_root, exp, jet, sinh_root


def _pfq(top: list[float], bottom: list[float]) -> Known:
    """pFq(top; bottom; -x), where top[0] is the least of the top parameters."""
    a = top[0]
    series = jet(
        lambda n: (
            (-1) ** n
            * mpmath.fprod(rf(p, n) for p in top)
            / mpmath.fprod(rf(q, n) for q in [1, *bottom])
        )
    )
    amplitude = gammaprod(bottom + [p - a for p in top[1:]], top[1:] + [q - a for q in bottom])
    label = f"{len(top)}F{len(bottom)}({top}; {bottom}; -x)"
    return Known(label, lambda x: mpmath.hyper(top, bottom, -x), series, -a, amplitude)


def _not_whole(random: Random, low: float, high: float) -> float:
    value = draw(random, low, high)
    return value + 0.25 * (value == round(value))


def gauss(random: Random) -> Iterator[Known]:
    while True:
        a = _not_whole(random, -0.9, 1.5)
        b = max(a, 0) + draw(random, 0.3, 2) + 1 / 32
        yield _pfq([a, b], [max(a, 0) + draw(random, 0.4, 3)])


def kummer(random: Random) -> Iterator[Known]:
    while True:
        a = _not_whole(random, -1.5, 2)
        yield _pfq([a], [max(a, 0) + draw(random, 0.4, 3)])


def higher_hypergeometric(random: Random) -> Iterator[Known]:
    while True:
        for extra in (1, 2):
            a = _not_whole(random, -0.9, 1.2)
            top = [max(a, 0) + draw(random, 0.4, 2) + j / 64 for j in range(1, extra + 1)]
            yield _pfq([a, *top], [max(a, 0) + draw(random, 0.5, 3) for _ in range(2)])


def mittag_leffler(random: Random) -> Iterator[Known]:
    """E_(a,b)(-x) → 1 / (x Γ(b - a)): fractional relaxation."""

    def member(a: float, b: float) -> Known:
        def function(x: Any) -> Any:
            return mpmath.invertlaplace(lambda s: s ** (a - b) / (s**a + x), 1, degree=36)

        series = jet(lambda n: (-1) ** n / gamma(a * n + b))
        return Known(f"E_({a},{b})(-x)", function, series, -1, 1 / gamma(b - a), 1e12)

    while True:
        a = draw(random, 0.2, 0.9)
        yield member(a, a + draw(random, 0.25, 1.5))


def gamma_ratios(random: Random) -> Iterator[Known]:
    """Γ(a + x) Γ(c + r x) / (Γ(b + x) Γ(d + r x)), by Stirling's formula."""

    def log_gamma(a: float, rate: float) -> Jet:
        return jet(lambda n: (-rate) ** n * mpmath.zeta(n, a) / n if n > 1 else 0) + (
            mpmath.loggamma(a) + rate * mpmath.digamma(a) * X
        )

    def member(a: float, b: float, c: float, d: float, r: float) -> Known:
        return Known(
            f"G({a}+x) G({c}+{r}x) / G({b}+x) G({d}+{r}x)",
            lambda x: gammaprod([a + x, c + r * x], [b + x, d + r * x]),
            exp(log_gamma(a, 1) - log_gamma(b, 1) + log_gamma(c, r) - log_gamma(d, r)),
            a - b + c - d,
            mpmath.mpf(r) ** (c - d),
            1e10,
        )

    while True:
        a, b, c, d = (draw(random, 0.5, 2.5) for _ in range(4))
        if (a - b) % 1 and a - b + c - d:
            yield member(a, b, c, c if random.random() < 0.4 else d, draw(random, 0.3, 3))


def mode_sums(random: Random) -> Iterator[Known]:
    """Σ (n + a + x)^(-s) and Σ (n² + x)^(-s), which turn into integrals at large x."""

    def hurwitz(s: float, a: float) -> Known:
        series = jet(lambda n: mpmath.binomial(-s, n) * mpmath.zeta(s + n, a))
        label = f"zeta({s}, {a}+x)"
        return Known(label, lambda x: mpmath.zeta(s, a + x), series, 1 - s, 1 / (s - 1), 1e9)

    def matsubara(s: float) -> Known:
        def function(x: Any) -> Any:
            cut = 60.5  # the rest is an integral, with the first correction of the midpoint rule
            whole = sqrt(pi) * gamma(s - 0.5) / (2 * gamma(s)) * x ** (0.5 - s)
            rest = whole * mpmath.betainc(s - 0.5, 0.5, 0, x / (x + cut**2), regularized=True)
            rest -= s * cut / 12 * (cut**2 + x) ** (-s - 1)
            return rest + mpmath.fsum((n * n + x) ** -s for n in range(1, 61))

        series = jet(lambda n: mpmath.binomial(-s, n) * mpmath.zeta(2 * s + 2 * n))
        amplitude = sqrt(pi) * gamma(s - 0.5) / (2 * gamma(s))
        return Known(f"sum (n^2+x)^-{s}", function, series, 0.5 - s, amplitude, 1e12)

    while True:
        yield hurwitz(draw(random, 1.25, 3.5), draw(random, 0.5, 2))
        yield matsubara(draw(random, 0.75, 2.5))


def bessel_ratios(random: Random) -> Iterator[Known]:
    """I_(ν+d)/I_ν at √x, a spin's magnetization, and K_(ν+d)/K_ν at 1/x, a relativistic gas."""

    def first(nu: float, d: float) -> Known:
        def series(order: float) -> Jet:
            return jet(lambda n: 1 / (4**n * factorial(n) * gamma(order + n + 1) * 2**order))

        return Known(
            f"I_{nu + d}(r) / (r^{d} I_{nu}(r)), r^2 = x",
            lambda x: mpmath.besseli(nu + d, sqrt(x)) / mpmath.besseli(nu, sqrt(x)) / x ** (d / 2),
            series(nu + d) / series(nu),
            -d / 2,
            1,
            1e16,
        )

    def second(nu: float, d: float) -> Known:
        def series(order: float) -> Jet:
            return jet(lambda n: rf(0.5 - order, n) * rf(0.5 + order, n) / factorial(n) / (-2) ** n)

        return Known(
            f"K_{nu + d}(1/x) / K_{nu}(1/x)",
            lambda x: mpmath.besselk(nu + d, 1 / x) / mpmath.besselk(nu, 1 / x),
            series(nu + d) / series(nu),
            d,
            2**d * gamma(nu + d) / gamma(nu),
        )

    while True:
        yield first(draw(random, 0, 3), [0.5, 1, 1, 2][int(4 * random.random())])
        yield second(draw(random, 0.25, 2) + 1 / 32, draw(random, 0.25, 1.25))


def struve(random: Random) -> Iterator[Known]:
    """∫ exp(-x t) (1 - t^r)^p dt over 0 < t < 1, by Watson's lemma; r = 2 is I_ν - L_ν."""

    def member(r: int, p: float, a: float) -> Known:
        def function(x: Any) -> Any:
            top = min(1, 80 / x)
            with mpmath.workdps(15):
                return top**a * mpmath.quad(
                    lambda t: t ** (a - 1) * exp(-x * top * t) * (1 - (top * t) ** r) ** p, [0, 1]
                )

        series = jet(lambda n: (-1) ** n * mpmath.beta((n + a) / r, p + 1) / r / factorial(n))
        label = f"int t^{a - 1} (1-t^{r})^{p} exp(-xt)"
        return Known(label, function, series, -a, gamma(a), 1e9)

    while True:
        yield member(2 + int(3 * random.random()), draw(random, 0.1, 3), draw(random, 0.6, 2))


def hyperbolic(random: Random) -> Iterator[Known]:
    """Elementary functions of r = √x whose corrections at large x are exponentially small."""

    def tanh(x: Any) -> Any:
        return sinh_root(x) / cosh_root(x)

    def brillouin(j: float, x: Any) -> Any:
        return (1 / tanh((2 * j + 1) ** 2 * x) - 1 / tanh(x)) / x

    def fin(biot: float, x: Any) -> Any:
        return (x * tanh(x) + biot) / (1 + biot * tanh(x))

    def blend(a: float, p: float, x: Any) -> Any:
        return (1 + a * x * tanh(x)) ** p

    yield formula("tanh(r)/r", tanh, -0.5, 1, 1e12)
    yield formula("(r - tanh r)/r^3", lambda x: (1 - tanh(x)) / x, -1, 1, 1e12)
    while True:
        j, a, p = draw(random, 0.75, 4), draw(random, 0.25, 3), draw(random, -1.5, 1.5) + 1 / 32
        yield formula(f"Brillouin, J = {j}", partial(brillouin, j), -0.5, 2 * j, 1e12)
        yield formula(f"heat flow of a fin, Bi = {a}", partial(fin, a), 0.5, 1, 1e12)
        yield formula(f"(1 + {a} r tanh r)^{p}", partial(blend, a, p), p / 2, a**p, 1e14)
