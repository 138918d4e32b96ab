"""Integrals of statistical physics. At large x the integrand simplifies and gives the amplitude."""

from collections.abc import Iterator
from functools import partial
from random import Random
from typing import Any

import mpmath
import numpy as np
from mpmath import binomial, factorial, gamma, mpf, pi, sqrt
from scipy import special
from scipy.integrate import quad

from .case import Known, draw, formula, half_line, solve
from .jet import COSH_ROOT, SINH_ROOT, Jet, X, exp, jet, log


def _field_integral(n: float, p: int) -> Known:
    """∫ t^(n-1) exp(-t - x t^p) dt, where t is the square of a field of 2n components."""
    return Known(
        f"Z(N = {2 * n}, phi^{2 * p})",
        lambda x: half_line(lambda t: t ** (n - 1) * np.exp(-t - float(x) * t**p)),
        jet(lambda j: (-1) ** j * gamma(n + p * j) / factorial(j)),
        -n / p,
        gamma(n / p) / p,
        1e24,
    )


def zero_dimensional(random: Random) -> Iterator[Known]:
    """Partition functions and propagators of the O(N) field theory at a single point."""

    def propagator(n: float, p: int) -> Known:
        top, z = _field_integral(n + 1, p), _field_integral(n, p)
        return Known(
            f"G(N = {2 * n}, phi^{2 * p})",
            lambda x: top.function(x) / z.function(x),
            top.jet / z.jet,
            -1 / p,
            top.amplitude / z.amplitude,
            z.far,
        )

    for n, p in [(0.5, 2), (1, 2), (0.5, 3), (1.5, 2), (2, 2), (1, 3), (3, 2), (1.5, 3), (0.5, 4)]:
        yield _field_integral(n, p)
        yield propagator(n, p)


def stieltjes(random: Random) -> Iterator[Known]:
    """∫ t^(a-1) exp(-t^r) (1 + x t)^p dt, whose coefficients grow as (n!)^(1/r)."""

    def member(a: float, r: float, p: float) -> Known:
        return Known(
            f"int t^{a - 1} exp(-t^{r}) (1+xt)^{p}",
            lambda x: half_line(lambda t: t ** (a - 1) * np.exp(-(t**r)) * (1 + float(x) * t) ** p),
            jet(lambda n: binomial(p, n) * gamma((a + n) / mpf(r)) / r),
            p,
            gamma((a + p) / mpf(r)) / r,
            1e20,
        )

    while True:
        for r in (1, 2, 0.75, 1.5):
            p = draw(random, -1.5, 0.9) + 1 / 32
            yield member(max(-p, 0) + draw(random, 0.35, 2), r, p)


def random_fields(random: Random) -> Iterator[Known]:
    """A spin's response averaged over a random field of variance x, with N components."""
    tanh2 = X * (SINH_ROOT / COSH_ROOT) ** 2
    responses: list[tuple[str, Jet, Any, float]] = [
        ("tanh^2 h", tanh2, lambda h: np.tanh(h) ** 2, 0),
        ("ln cosh h", log(COSH_ROOT), lambda h: np.logaddexp(h, -h) - np.log(2), 1),
        ("h tanh h", X * SINH_ROOT / COSH_ROOT, lambda h: h * np.tanh(h), 1),
        ("tanh(h)/h", SINH_ROOT / COSH_ROOT, lambda h: np.tanh(h) / h, -1),
    ]

    def member(n: int, name: str, series: Jet, response: Any, power: float) -> Known:
        def function(x: Any) -> float:
            def integrand(t: np.ndarray) -> np.ndarray:
                return t ** (n / 2 - 1) * np.exp(-t) * response(np.sqrt(2 * float(x) * t))

            return half_line(integrand) / special.gamma(n / 2)

        def moment(j: float) -> Any:
            return 2**j * mpmath.rf(n / 2, j)

        averaged = Jet(term * moment(j) for j, term in enumerate(series.terms))
        return Known(f"<{name}>, N = {n}", function, averaged, power / 2, moment(power / 2), 1e14)

    for n in range(1, 6):
        yield from (member(n, *response) for response in responses if n + response[3] > 0)


def lattices(random: Random) -> Iterator[Known]:
    """The mean of (1 + x ε(k))^(-p) over the Brillouin zone, with ε = Σ (1 - cos kᵢ)."""

    def member(d: int, p: float) -> Known:
        def mean(mass: float) -> float:  # of (mass + ε)^(-p), by Schwinger's proper time
            def integrand(t: np.ndarray) -> np.ndarray:
                return t ** (p - 1) * special.i0e(t) ** d * np.exp(-mass * t)

            return half_line(integrand) / special.gamma(p)

        kernel = jet(lambda n: (-1) ** n * binomial(2 * n, n) / 2**n / factorial(n)) ** d
        series = Jet(term * mpmath.rf(p, n) for n, term in enumerate(kernel.terms))
        label = f"<(1 + x eps)^-{p}>, d = {d}"
        return Known(label, lambda x: mean(1 / float(x)) / x**p, series, -p, mean(0), 1e13)

    while True:
        for d in (2, 3, 4, 5):
            yield member(d, draw(random, 0.25, min(d / 2 - 0.45, 1.75)))


def periods(random: Random) -> Iterator[Known]:
    """The period of a classical particle in q²/2 + x q^(2p)/2 that turns round at q = 1."""

    def member(p: int, power: float) -> Known:
        angles = (np.arange(200) + 0.5) * np.pi / 400
        stiffness = sum(np.sin(angles) ** (2 * j) for j in range(p))
        series = jet(lambda n: binomial(-0.5, n) * float(np.mean(stiffness**n)))
        return Known(
            f"T^{power}, q^{2 * p}",
            lambda x: float(np.mean((1 + float(x) * stiffness) ** -0.5)) ** power,
            series**power,
            -power / 2,
            (mpmath.beta(1 / (2 * p), 0.5) / (p * pi)) ** power,
        )

    for p in range(2, 10):
        yield from (member(p, power) for power in (1, -1))


def debye(random: Random) -> Iterator[Known]:
    """∫ t^s n(t) dt from 0 to x, over x^s, for Bose and Fermi occupations."""

    def member(s: float, sign: int) -> Known:
        def function(x: Any) -> Any:
            def integrand(t: float) -> float:
                return t / np.expm1(t) if sign < 0 and t else 1 / (np.exp(t) + (sign > 0))

            top = min(float(x), 80)
            return quad(integrand, 0, top, weight="alg", wvar=(s - 1, 0), epsabs=0)[0] / x**s

        weight = X / (exp(X) - 1) if sign < 0 else 1 / (exp(X) + 1)
        whole = gamma(s + 1) * mpmath.zeta(s + 1) if sign < 0 else gamma(s) * mpmath.altzeta(s)
        series = Jet(term / (n + s) for n, term in enumerate(weight.terms))
        return Known(f"{'Bose' if sign < 0 else 'Fermi'}, s = {s}", function, series, -s, whole)

    while True:
        yield from (member(draw(random, 0.4, 3), sign) for sign in (-1, 1))


def polymers(random: Random) -> Iterator[Known]:
    """Scattering functions of Gaussian chains: stars, blocks of unequal contrast, two lengths."""

    def coil(x: Any) -> Any:
        return 2 * (exp(-x) - 1 + x) / (x * x)

    def arm(x: Any) -> Any:
        return (1 - exp(-x)) / x

    def star(f: int, x: Any) -> Any:
        return (coil(x) + (f - 1) * arm(x) ** 2) / f

    def blocks(r: float, c: float, x: Any) -> Any:
        return coil(x) + (c * r) ** 2 * coil(r * x) + 2 * c * r * arm(x) * arm(r * x)

    def blend(r: float, c: float, x: Any) -> Any:
        return 1 / coil(x) + c / coil(r * x)

    for f in (1, 3, 4, 6, 8, 12):
        r, c = draw(random, 0.2, 3), draw(random, 0.2, 2) + 1 / 32
        yield formula(f"star of {f} arms", partial(star, f), -1, mpf(2) / f, 1e9)
        yield formula(f"diblock {r}, {c}", partial(blocks, r, c), -1, 2 + 2 * c * c * r, 1e9)
        yield formula(f"blend {r}, {c}", partial(blend, r, c), 1, (1 + c * r) / 2, 1e9)


def fermi_gases(random: Random) -> Iterator[Known]:
    """The virial series of the ideal Fermi gas whose density of states goes as ε^(s-1)."""

    def member(s: float) -> Known:
        def integral(order: float, mu: Any) -> Any:  # -Li_order(-exp(mu))
            if mu > 60:  # Sommerfeld's expansion
                return mu**order / gamma(order + 1) * (1 + order * (order - 1) * pi**2 / 6 / mu**2)
            total = half_line(lambda t: t ** (order - 1) * special.expit(float(mu) - t))
            return total / gamma(order)

        def function(x: Any) -> Any:
            mu = solve(lambda u: integral(s, u - 1 / u), x, -4, 100)
            return integral(s + 1, mu - 1 / mu)

        def fugacity_series(order: float) -> Jet:
            return jet(lambda n: n and -((-1) ** n) / mpf(n) ** order)

        series = fugacity_series(s + 1)(fugacity_series(s).inverse())
        amplitude = gamma(s + 1) ** (1 + 1 / s) / gamma(s + 2)
        return Known(f"pressure, s = {s}", function, series, 1 + 1 / s, amplitude, 1e20)

    yield from (member(s / 4) for s in (2, 6, 8, 12, 3, 5, 7, 10, 4, 9, 11, 14, 16, 13))


def accumulations(random: Random) -> Iterator[Known]:
    """Integrals from 0 to x that level off: incomplete beta, elliptic and error functions."""

    def member(label: str, integrand: Any, whole: Any) -> Known:
        def function(x: Any) -> Any:
            with mpmath.workdps(15):
                return mpmath.quad(lambda u: integrand(mpmath.expm1(u)) * exp(u), [0, log(1 + x)])

        return Known(f"int_0^x {label}", function, integrand(X).integral(), 0, whole, 1e14)

    def two_powers(a: float, p: float, q: float) -> Known:
        whole = mpmath.hyp2f1(q, 1, p + q, 1 - a) / (p + q - 1)
        label = f"(1+t)^-{p} (1+{a}t)^-{q}"
        return member(label, lambda t: (1 + t) ** -p * (1 + a * t) ** -q, whole)

    def quadratic(a: float, p: float) -> Known:
        whole = mpmath.hyp2f1(1, 2 * p - 1, p + 0.5, (1 - a) / 2) / (2 * p - 1)
        return member(f"(1+{2 * a}t+t^2)^-{p}", lambda t: (1 + 2 * a * t + t * t) ** -p, whole)

    def gaussian(a: float) -> Known:
        whole = sqrt(pi) / 2 * exp(a * a) * mpmath.erfc(a)
        known = member(f"exp(-t^2-{2 * a}t)", lambda t: exp(-t * t - 2 * a * t), whole)
        return Known(known.label, known.function, known.jet, 0, whole, 20)

    while True:
        yield two_powers(draw(random, 0.2, 0.8), draw(random, 0.5, 1.5), draw(random, 0.9, 2))
        yield quadratic(draw(random, 0.2, 0.9), draw(random, 0.75, 2))
        yield gaussian(draw(random, 0.25, 2))
