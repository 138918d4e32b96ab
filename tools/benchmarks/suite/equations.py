"""Nonlinear differential and algebraic equations. The limits follow from a dominant balance."""

from collections.abc import Callable, Iterator, Sequence
from random import Random
from typing import Any

import mpmath

from .case import Known, draw, pick, solve
from .jet import TERMS, Jet, X, exp
from .solvers import Rates, integrated, picard


def flow(
    label: str,
    rates: Rates,
    start: Sequence[float],
    beta: float,
    amplitude: float | None,
    omega: float | None = None,
    far: float = 1e10,
) -> Known:
    """The first component of y′ = rates(x, *y). An amplitude of None is read off the curve."""

    def function(x: Any) -> float:
        return float(integrated(rates, start, x)[0])

    limit = amplitude or function(10 * far) / (10 * far) ** beta
    return Known(
        f"{label}, from {start}", function, picard(rates, start)[0], beta, limit, far, omega
    )


def singular_flow(
    label: str, rates: Rates, series: Sequence[Jet], *law: Any, far: float = 1e10
) -> Known:
    """The same for an equation that is singular at x = 0, and is started just beside it."""
    near = 1e-3 / max(abs(float(term)) ** (1 / n) for n, term in enumerate(series[0].terms[1:6], 1))
    start = [float(mpmath.polyval(y.terms[6::-1], near)) for y in series]

    def function(x: Any) -> float:
        return float(integrated(rates, start, x, near)[0])

    beta, amplitude, omega = law
    return Known(label, function, series[0], beta, amplitude, far, omega)


def fixed_point(step: Callable[[Jet], Jet], start: float) -> Jet:
    """The series that a map leaves alone, if each pass makes one more term right."""
    y = Jet([start])
    for _ in range(1, TERMS):
        y = step(Jet([*y.terms, 0]))
    return y


def implicit(
    label: str, coupling: Any, value: Any, beta: float, amplitude: float, omega: float | None
) -> Known:
    """value(u), where coupling(u) = x rises from 0 to infinity with u."""
    series = value(coupling(X).inverse())
    return Known(label, lambda x: value(solve(coupling, x)), series, beta, amplitude, 1e30, omega)


def riccati(random: Random) -> Iterator[Known]:
    def member(a: float, b: float, start: float) -> Known:
        label = f"y' = {a} + x - {b} y - y^2"
        return flow(label, lambda x, y: [a + x - b * y - y * y], [start], 0.5, 1, 0.5, 1e8)

    while True:
        yield member(draw(random, 0, 2), draw(random, 0, 1.5), pick(random, [0, 0.5, 1]))


def driven_decay(random: Random) -> Iterator[Known]:
    """A source that grows or fades as a power, against a nonlinear loss."""

    def member(a: float, q: float, p: int, start: float) -> Known:
        lag = 1 + q - q / p
        return flow(
            f"y' = (1 + {a} x)^{q} - y^{p}",
            lambda x, y: [(1 + a * x) ** q - y**p],
            [start],
            q / p,
            a ** (q / p),
            1 if lag == round(lag) else None,
            1e12 if q < 0 else 1e5,
        )

    while True:
        for q in (1, -0.5, 2, 0.5):
            p = pick(random, [2, 3, 4])
            yield member(draw(random, 0.3, 2), q, p, pick(random, [0, 0.5, 1]))


def slowing_growth(random: Random) -> Iterator[Known]:
    """y′ = (1 + a x)**q / (y**p + b x): a front that advances ever more slowly."""

    def member(a: float, q: int, p: int, b: float) -> Known:
        beta = (q + 1) / (p + 1)
        amplitude = (a**q / beta) ** (1 / (p + 1))
        return flow(
            f"y' = (1 + {a} x)^{q} / (y^{p} + {b} y)",
            lambda x, y: [(1 + a * x) ** q / (y**p + b * y)],
            [1],
            beta,
            amplitude,
            1 / (p + 1) * (2 if q == 1 and p == 3 else 1),
            1e20,
        )

    while True:
        q, p = pick(random, [0, 1, 2]), pick(random, [2, 3, 4])
        yield member(draw(random, 0.3, 2), q, p, draw(random, 0.25, 2))


def running_couplings(random: Random) -> Iterator[Known]:
    """y′ = −y**p (1 + a y + b y²): a coupling that flows to zero as a power."""

    def member(p: int, a: float, b: float) -> Known:
        return flow(
            f"y' = -y^{p} (1 + {a} y + {b} y^2)",
            lambda x, y: [-(y**p) * (1 + a * y + b * y * y)],
            [1],
            -1 / (p - 1),
            (p - 1) ** (-1 / (p - 1)),
            1 / (p - 1),
            1e20,
        )

    while True:
        for p in (2, 3, 4):
            yield member(p, draw(random, -0.5, 1.5), draw(random, 0.1, 1))


def boundary_layers(random: Random) -> Iterator[Known]:
    """Blasius's f‴ + f f″ = 0 with a moving or porous wall: the velocity f′, or f itself."""

    def member(suction: float, slip: float, stream: bool) -> Known:
        def rates(x: Any, u: Any, f: Any, shear: Any) -> list[Any]:
            return [shear, u, -f * shear]

        u = flow("Blasius velocity", rates, [slip, suction, 1], 0, None, far=10)
        if not stream:
            return u

        def function(x: Any) -> float:  # past x = 20 the shear is gone, and f is a straight line
            inside = min(float(x), 20)
            return integrated(rates, [slip, suction, 1], inside)[1] + u.amplitude * (x - inside)

        series = suction + u.jet.integral()
        return Known(f"integral of {u.label}", function, series, 1, u.amplitude, 1e9, 1)

    while True:
        for stream in (False, True):
            yield member(draw(random, 0.1, 1.2), draw(random, 0.1, 1), stream)


def polytropes(random: Random) -> Iterator[Known]:
    """Lane and Emden's Δy + y**p = 0 in d dimensions and in x = r², past the critical p."""

    def member(d: int, p: int) -> Known:
        def step(y: Jet) -> Jet:
            source = (y**p).terms[:-1]
            return Jet([1, *(-c / ((n + 1) * (4 * n + 2 * d)) for n, c in enumerate(source))])

        def rates(x: float, y: float, slope: float) -> list[float]:
            return [slope, -(y**p + 2 * d * slope) / (4 * x)]

        y, m = fixed_point(step, 1), 2 / (p - 1)
        law = -m / 2, (m * (d - 2 - m)) ** (m / 2), None
        return singular_flow(f"d = {d}, p = {p}", rates, [y, y.derivative()], *law, far=1e24)

    while True:
        d, p = pick(random, [4, 5, 6, 8, 11]), pick(random, [2, 3, 4, 5, 7])
        if d - 2 - 4 / (p - 1) >= 1:
            yield member(d, p)


def schwinger_dyson(random: Random) -> Iterator[Known]:
    """y = 1 − x y**p − a x² (y**p)′, a nonlinear equation whose series diverges."""

    def member(p: int, a: float) -> Known:
        def step(y: Jet) -> Jet:
            return 1 - X * Jet(c * (1 + a * n) for n, c in enumerate((y**p).terms))

        def rates(x: float, y: float) -> list[float]:
            return [(1 - y - x * y**p) / (a * p * x * x * y ** (p - 1))]

        law = -1 / p, (1 - a) ** (-1 / p), 1 / p
        return singular_flow(f"p = {p}, a = {a}", rates, [fixed_point(step, 1)], *law, far=1e20)

    while True:
        for p in (2, 3, 4):
            yield member(p, draw(random, 0.06, 0.45))


def repulsions(random: Random) -> Iterator[Known]:
    """y″ = y**-p − a y′: a particle that flees through a viscous medium."""

    def member(p: int, a: float, speed: float) -> Known:
        return flow(
            f"y'' = y^-{p} - {a} y'",
            lambda x, y, v: [v, y**-p - a * v],
            [1, speed],
            1 / (p + 1),
            ((p + 1) / a) ** (1 / (p + 1)),
            far=1e7,
        )

    while True:
        for p in (1, 2, 3):
            yield member(p, draw(random, 1.5, 4), draw(random, 0, 1))


def terminal_speeds(random: Random) -> Iterator[Known]:
    """A fall against the drag a v + (1 − a) v**p, which ends at v = 1."""

    def member(a: float, p: int, start: float) -> Known:
        label = f"v' = 1 - {a} v - {1 - a} v^{p}"
        return flow(label, lambda x, v: [1 - a * v - (1 - a) * v**p], [start], 0, 1, far=1e3)

    while True:
        for p in (2, 3, 4):
            yield member(draw(random, 0.1, 0.8), p, pick(random, [0, 0, 0.25, 2]))


def perturbed_polynomials(random: Random) -> Iterator[Known]:
    """The root of x y**p + a y**q + (1 − a) y = 1 that starts at 1, with y = 1 / (1 + u)."""

    def member(p: int, q: int, a: float) -> Known:
        def coupling(u: Any) -> Any:
            return (1 + u) ** p - a * (1 + u) ** (p - q) - (1 - a) * (1 + u) ** (p - 1)

        label = f"x y^{p} + {a} y^{q} + {1 - a} y = 1"
        omega = (q if a == 1 else 1) / p
        return implicit(label, coupling, lambda u: 1 / (1 + u), -1 / p, 1, omega)

    while True:
        p, q = pick(random, [3, 4, 5, 6, 7]), pick(random, [2, 3])
        if q < p:
            yield member(p, q, pick(random, [0, 0.25, 0.5, 0.75, 1]))


def gap_equations(random: Random) -> Iterator[Known]:
    """The frequency Ω or the energy of a Gaussian trial state, in an oscillator with x r**(2m)."""

    def member(m: int, a: float, energy: bool) -> Known:
        def coupling(u: Any) -> Any:
            return u * (2 + u) * (1 + u) ** m / (1 + u + a)

        def value(u: Any) -> Any:
            return (m + 1) * (1 + u) + (m - 1) / (1 + u) if energy else 1 + u

        label = f"{'energy' if energy else 'frequency'}, m = {m}, a = {a}"
        amplitude = m + 1 if energy else 1
        return implicit(label, coupling, value, 1 / (m + 1), amplitude, (1 if a else 2) / (m + 1))

    while True:
        for energy in (False, True):
            yield member(pick(random, [2, 3, 4]), pick(random, [0, 0, 0.5, 1, 2]), energy)


def cubic_curves(random: Random) -> Iterator[Known]:
    """y (1 + a y + b y**p) = x (1 + c y), in which x enters twice."""

    def member(a: float, b: float, c: float, p: int) -> Known:
        def coupling(y: Any) -> Any:
            return y * (1 + a * y + b * y**p) / (1 + c * y)

        label = f"y (1 + {a} y + {b} y^{p}) = x (1 + {c} y)"
        return implicit(label, coupling, lambda y: y, 1 / p, (c / b) ** (1 / p), 1 / p)

    while True:
        for p in (2, 3, 4):
            yield member(draw(random, 0.5, 3), draw(random, 0.25, 2), draw(random, 0.25, 2), p)


def mean_fields(random: Random) -> Iterator[Known]:
    """The magnetization m = tanh(x + h + a m), above the critical temperature."""

    def member(a: float, h: float) -> Known:
        def magnetization(u: Any) -> Any:
            return 1 - 2 / (1 + exp(2 * (u + h)))

        def coupling(u: Any) -> Any:
            return u - a * (magnetization(u) - magnetization(0 * u))

        def function(x: Any) -> Any:
            return magnetization(solve(coupling, x, -40, 40))

        series = magnetization(coupling(X).inverse())
        return Known(f"a = {a}, h = {h}", function, series, 0, 1, 1e3)

    while True:
        yield member(draw(random, -1, 0.8) + 1 / 32, draw(random, 0.1, 0.8))


FAMILIES = [
    riccati,
    driven_decay,
    slowing_growth,
    running_couplings,
    boundary_layers,
    polytropes,
    schwinger_dyson,
    repulsions,
    terminal_speeds,
    perturbed_polynomials,
    gap_equations,
    cubic_curves,
    mean_fields,
]
