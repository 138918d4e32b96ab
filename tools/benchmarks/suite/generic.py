"""Broad families with many free choices, from which the weights learn what series can be like."""

import math
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import wraps
from random import Random
from typing import Any

import numpy as np
from scipy.integrate import odeint

from .case import Family, Known, draw, pick, solve
from .eigenvalues import difference, pencil, radial, shifted
from .equations import fixed_point, flow, singular_flow
from .jet import Jet, X
from .mixtures import multiply
from .solvers import COULOMB, SPRING, Ball, Rates, Term, bound_state, diagonalized, perturbed

Monomials = list[tuple[float, int, int]]  # the sum of c · x**q · y**p


def varied(member: Callable[[Random], Known | None]) -> Family:
    """The family of what `member` draws. Some are raised to a power, or lose their constant."""

    @wraps(member)
    def family(random: Random) -> Iterator[Known]:
        while True:
            f, luck = member(random), random.random()
            if f is None or sum(map(bool, f.jet.terms)) < 12:
                continue
            if not f.beta and random.random() < 0.6:  # finite limits would crowd out the rest
                continue
            if luck < 0.15 and f.jet.terms[0] > 0 and f.amplitude > 0:
                f = _raised(f, pick(random, [-1, 2, 0.5]))
            elif luck > 0.88 and f.jet.terms[0] and f.beta * math.log10(f.far) > 4:
                f = shifted(f)
            if max(map(abs, f.jet.terms[:2])) > 1e-9:  # else too few terms follow the first
                yield f

    return family


def _raised(f: Known, p: float) -> Known:
    law = f.beta * p, f.amplitude**p, f.far, f.omega
    return Known(f"[{f.label}]^{p}", lambda x: f.function(x) ** p, f.jet**p, *law)


def _product(f: Known, g: Known) -> Known:
    """Of two observables of one state."""
    return replace(multiply(f, g, 1), omega=f.omega)


def _observable(random: Random, of: Callable[..., Known], d: int, powers: list[int]) -> Known:
    """An energy, a moment, a gap or a product, from of(d, level, power)."""
    level, luck = pick(random, [0, 0, 0, 1, 1, 2, 3]), random.random()
    if luck < 0.45:
        return of(d, level, 0)
    if luck < 0.6:
        return difference(
            of(*pick(random, [(d, level + 1, 0), (d + 2, level, 0)])), of(d, level, 0)
        )
    moment = of(d, level, pick(random, powers))
    if luck < 0.92 or min(moment.jet.terms[0], moment.amplitude) <= 0:
        return moment
    return _product(of(d, level, pick(random, [0, *powers])), _raised(moment, -0.5))


@varied
def any_oscillators(random: Random) -> Known:
    terms = [Term(1, 1, pick(random, [4, 4, 4, 6, 6, 8, 10]))]
    if random.random() < 0.5:
        terms.append(Term(draw(random, 0.1, 2), *pick(random, [(1, 2), (1, 4), (1, 6), (2, 6)])))
    d = pick(random, [1, 1, 2, 3, 3, 4, 5, 6, 8, 12])
    return _observable(random, lambda *state: radial(SPRING, terms, *state), d, [2, 2, 4, 6])


@varied
def any_atoms(random: Random) -> Known:
    terms = [Term(1, 1, pick(random, [1, 1, 2, 2, 3, 4]))]
    if random.random() < 0.3:
        terms.append(Term(draw(random, 0.1, 1), *pick(random, [(1, 1), (1, 2), (2, 2)])))
    d = pick(random, [2, 3, 3, 3, 4, 5, 7])
    return _observable(random, lambda *state: radial(COULOMB, terms, *state), d, [-1, 1, 2])


@varied
def any_wells(random: Random) -> Known | None:
    """r**a + x r**b, where the first term may be a hard wall."""
    a, b = pick(random, [1, 2, 2, 3, 4, 6, 0, 0]), pick(random, [1, 2, 2, 3, 4, 6])
    wall = {0: 1, 1: 30, 2: 9, 3: 6.5, 4: 5, 6: 3.5}[a]

    def of(d: int, level: int, power: int) -> Known:
        def well(x: float) -> Callable[[np.ndarray], np.ndarray]:
            return lambda r: bool(a) * r**a + x * r**b

        ball = Ball(d, wall)
        observable = ball.matrix(lambda r: r**power) if power else None
        return Known(
            f"r^{a} + x r^{b}, d = {d}, level {level}, moment {power}",
            lambda x: bound_state(well(float(x)), d, level, power, wall),
            perturbed(ball.hamiltonian(well(0)), ball.matrix(lambda r: r**b), level, observable),
            (-power or 2) / (b + 2),
            bound_state(lambda r: r**b, d, level, power),
            1e12,
            (a + 2) / (b + 2) if a else None,
        )

    if a == b or b > a + 2 > 2:  # a steeper one would feel the wall at high orders
        return None
    return _observable(random, of, pick(random, [1, 1, 2, 3, 3, 5]), [1, 2, 2, 4])


@varied
def any_rotors(random: Random) -> Known:
    """A rotor in d dimensions, held at its pole by x (h + a h²), where h = 1 − cos θ."""
    d, level = pick(random, [2, 2, 3, 3, 4, 6]), pick(random, [0, 0, 0, 1, 2])
    a, mean = pick(random, [0, 0, draw(random, -0.3, 1)]), random.random() < 0.35

    def matrices(size: int) -> tuple[np.ndarray, np.ndarray, np.ndarray | None]:
        n = np.arange(2.0, size)
        squares = np.r_[1 / d, n * (n + d - 3) / ((2 * n + d - 2) * (2 * n + d - 4))]
        height = np.eye(size) - np.diag(squares**0.5, 1) - np.diag(squares**0.5, -1)
        spin = np.diag(np.arange(size) * (np.arange(size) + d - 2.0))
        return spin, height + a * height @ height, height if mean else None

    def function(x: Any) -> float:
        spin, v, observable = matrices(int(30 + 9 * float(x) ** 0.25))
        return diagonalized(spin + float(x) * v, level, observable)

    (spin, v, observable), energy = matrices(45), (2 * level + (d - 1) / 2) * 2**0.5
    law = (-0.5, energy / 2) if mean else (0.5, energy)
    series = perturbed(spin, v, level, observable)
    return Known(f"d = {d}, level {level}, a = {a}, mean {mean}", function, series, *law, 1e6, 0.5)


@varied
def any_matrices(random: Random) -> Known | None:
    """A few states, coupled to their neighbours or to all."""
    size = pick(random, [3, 4, 6, 8, 12])
    n, reach = np.arange(size), pick(random, [1, 2, size])
    root = np.array([[draw(random, -1, 1) for _ in n] for _ in n]) * (abs(n - n[:, None]) <= reach)
    h = np.diag(np.cumsum([draw(random, 0.5, 2) for _ in n]))
    v = root @ root.T + np.eye(size) / 2 if random.random() < 0.5 else root + root.T
    lowest, second = np.linalg.eigvalsh(v)[:2]
    if min(abs(lowest), second - lowest) < 0.3:
        return None
    return pencil(f"{np.diag(h)}", h, v, 0, pick(random, [None, None, h]))


def _monomials(random: Random, sign: int, counts: list[int], powers: list[int]) -> Monomials:
    return [
        (sign * pick(random, [1, draw(random, 0.2, 2)]), pick(random, [0, 0, 0, 1, 1, 2]), p)
        for p in (pick(random, powers) for _ in range(pick(random, counts)))
    ]


def _summed(terms: Monomials, x: Any, y: Any) -> Any:
    return sum(c * (x**q if q else 0 * x + 1) * (y**p if p else 1) for c, q, p in terms)


def _law(
    rates: Rates, start: Sequence[float], far: float, origin: float = 0
) -> tuple[float, float, float | None] | None:
    """β, B and the leading ω of a solution, read off its curve; None if it has no such law."""
    s = np.r_[math.log1p(origin), math.log(far) * np.linspace(0.2, 1, 17)]

    def slope(y: np.ndarray, s: float) -> list[float]:
        return [math.exp(s) * rate for rate in rates(math.expm1(s), *y)]

    with np.errstate(all="ignore"), warnings.catch_warnings(action="ignore"):
        y, notes = odeint(
            slope, start, s, rtol=1e-11, atol=1e-60, h0=1e-9, mxstep=900, full_output=1
        )
        if "success" not in notes["message"] or not np.all(y[1:, 0] > 0):
            return None
        x, step = np.expm1(s[1:]), s[2] - s[1]
        beta = float(Fraction(np.log(y[-1, 0] / y[-2, 0]) / step).limit_denominator(12))
        sizes = y[1:, 0] / x**beta
        moves = abs(np.diff(np.log(sizes)))
        if not moves[-1] < 2e-5:
            return None
        falls = -np.diff(np.log(moves))[moves[1:] > 1e-8][-2:] / step
    omega = float(Fraction(falls[-1]).limit_denominator(12)) if len(falls) == 2 else 0
    is_clear = omega > 0 and np.allclose(falls, omega, atol=0.003)
    return beta, float(sizes[-1]), omega if is_clear else None


def _flow(label: str, rates: Rates, start: Sequence[float], far: float) -> Known | None:
    law = _law(rates, start, far)
    return law and flow(label, rates, start, *law, far=far)


@varied
def any_first_order(random: Random) -> Known | None:
    """y′ = gains − losses."""
    terms = _monomials(random, 1, [0, 1, 1, 2], [0, 0, 0, 1, -1, -2])
    terms += _monomials(random, -1, [0, 1, 1, 2], [1, 2, 2, 3, 3, 4, 5])
    start = pick(random, [1, 1, 0.5, 0] if all(p >= 0 for *_, p in terms) else [1])
    if len(terms) < 2:
        return None
    return _flow(f"y' = {terms}", lambda x, y: [_summed(terms, x, y)], [start], 1e14)


@varied
def any_quotients(random: Random) -> Known | None:
    """y′ = ± a quotient of two polynomials, with or without x in them."""
    top, bottom = (_monomials(random, 1, [1, 2, 2], [0, 0, 1, 2, 3, 4]) for _ in range(2))
    if random.random() < 0.5:
        top, bottom = ([(c, 0, p) for c, _, p in terms] for terms in (top, bottom))
    sign, root = pick(random, [1, -1]), pick(random, [1, 1, 1, 0.5])
    if not all(_summed(terms, 0, 1) for terms in (top, bottom)) or len(top + bottom) < 3:
        return None

    def rates(x: Any, y: Any) -> list[Any]:
        return [sign * (_summed(top, x, y) / _summed(bottom, x, y)) ** root]

    return _flow(f"y' = {sign} ({top} / {bottom})^{root}", rates, [1], 1e18)


@varied
def any_second_order(random: Random) -> Known | None:
    """y″ = forces − friction."""
    forces = _monomials(random, 1, [0, 1, 1], [0, 0, -1, -2, -3])
    forces += _monomials(random, -1, [0, 1], [1, 2, 3, 3, 5])
    friction = _monomials(random, 1, [0, 1, 1, 2], [0, 0, 1, 2, -1])
    drag, start = pick(random, [1, 1, 2]), [1, pick(random, [0, 1, draw(random, -0.5, 1.5)])]

    def rates(x: Any, y: Any, v: Any) -> list[Any]:
        return [v, _summed(forces, x, y) - _summed(friction, x, y) * v**drag]

    label = f"y'' = {forces} - {friction} y'^{drag}"
    return _flow(label, rates, start, 1e9) if len(forces + friction) > 1 else None


@varied
def any_pairs(random: Random) -> Known | None:
    """Two species that feed on, or destroy, each other."""
    own = [_monomials(random, -1, [1], [2, 2, 3]) for _ in range(2)]
    fed = [_monomials(random, pick(random, [1, 1, -1]), [1], [0, 1, 1, 2]) for _ in range(2)]
    first, second = pick(random, [0, 1]), pick(random, [0, 1])

    def rates(x: Any, y: Any, z: Any) -> list[Any]:
        return [
            _summed(own[0], x, y) + _summed(fed[0], x, z) * (y if first else 1),
            _summed(own[1], x, z) + _summed(fed[1], x, y) * (z if second else 1),
        ]

    return _flow(f"{own}, {fed}, {first}, {second}", rates, [1, draw(random, 0.25, 2)], 1e10)


@varied
def any_singular(random: Random) -> Known | None:
    """a x**m y**r y′ = 1 − y + x (…). With m = 2, the series diverges."""
    a, m, r = draw(random, 0.1, 2), pick(random, [1, 2, 2]), pick(random, [0, 0, 1, 2])
    terms = _monomials(random, -1, [1, 1, 2], [1, 2, 2, 3, 4]) + _monomials(random, 1, [0, 1], [0])
    terms = [(c, 1 + (q > 1), p) for c, q, p in terms]

    def rates(x: float, y: float) -> list[float]:
        return [(1 - y + _summed(terms, x, y)) / (a * x**m * y**r)]

    def step(y: Jet) -> Jet:
        left = a * Jet(n * c for n, c in enumerate(y.terms)) * (y**r if r else 1)
        miss = 1 - y + _summed(terms, X, y) - (X * left if m == 2 else left)
        return y + Jet(c / (1 + a * n * (m == 1)) for n, c in enumerate(miss.terms))

    if not _summed(terms, 2, 1):  # the solution is 1
        return None
    near = 1e-6
    law = _law(rates, [1 + _summed(terms, near, 1) / (1 + a * (m == 1))], 1e16, near)
    label = f"a = {a}, m = {m}, r = {r}, {terms}"
    return law and singular_flow(label, rates, [fixed_point(step, 1)], *law, far=1e16)


@varied
def any_polynomials(random: Random) -> Known:
    """The root of y + Σ c x**q y**p = 1 + b x that starts at 1."""
    terms = _monomials(random, 1, [1, 2, 2, 3], [1, 2, 3, 3, 4, 5, 6])
    terms, b = [(c, 1 + (q > 1), p) for c, q, p in terms], pick(random, [0, 0, 0.125, 3])
    series = fixed_point(lambda y: 1 + b * X - _summed(terms, X, y), 1)
    left, right = [(1, 0, 1), *terms], int(b > 0)
    beta = min(Fraction(right - q, p) for _, q, p in left)
    falls = [right - q - p * beta for _, q, p in left]
    leading = [term for term, fall in zip(left, falls) if not fall]
    steps = [int(fall * beta.denominator) for fall in falls]
    omega = math.gcd(*steps, right * beta.denominator) / beta.denominator
    return Known(
        f"{terms}, b = {b}",
        lambda x: solve(lambda y: _summed(left, x, y), 1 + b * x),
        series,
        float(beta),
        float(solve(lambda y: _summed(leading, 1, y), b or 1)),
        1e30,
        omega or None,
    )


FAMILIES = [
    any_oscillators,
    any_atoms,
    any_wells,
    any_rotors,
    any_matrices,
    any_first_order,
    any_quotients,
    any_second_order,
    any_pairs,
    any_singular,
    any_polynomials,
]
