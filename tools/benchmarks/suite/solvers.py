"""Series and curves of eigenvalue problems and differential equations, by unrelated routes."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial.legendre import leggauss
from scipy.integrate import solve_ivp
from scipy.special import eval_jacobi

from .jet import TERMS, Jet, X

Radial = Callable[[np.ndarray], np.ndarray]
Rates = Callable[..., Sequence[Any]]


class Term(NamedTuple):
    """size · x**order · r**power, in a potential."""

    size: float
    order: int
    power: int


SPRING, COULOMB = Term(0.5, 0, 2), Term(-1, 0, -1)


def potential(terms: Sequence[Term], x: float) -> Radial:
    return lambda r: np.sum([size * x**order * r**power for size, order, power in terms], axis=0)


def hypervirial(base: Term, terms: Sequence[Term], d: int, level: int, power: int = 0) -> Jet:
    """The exact series of ⟨r**power⟩, or of the energy if power = 0, in d dimensions.

    It needs no wave function: only the hypervirial relations and the Hellmann–Feynman theorem.
    """
    barrier = Fraction((d - 1) * (d - 3), 4)
    exact = [(Fraction(size), order, p) for size, order, p in terms]

    @cache
    def energy(n: int) -> Fraction:
        if n:
            return Fraction(sum(c * m * moment(p, n - m) for c, m, p in exact), n)
        if base == SPRING:
            return 2 * level + Fraction(d, 2)
        return Fraction(-2, (2 * level + d - 1) ** 2)

    def rest(k: int, n: int, first: int) -> Fraction:
        """The relation for r**k at order n, less the base's term and the first energies."""
        total = 2 * (k + 1) * sum(energy(j) * moment(k, n - j) for j in range(first, n + 1))
        total -= sum(c * (2 * k + 2 + p) * moment(k + p, n - m) for c, m, p in exact)
        spin = k * (barrier - Fraction(k * k - 1, 4))
        return Fraction(total - spin * moment(k - 2, n) if k else total)

    @cache
    def moment(k: int, n: int) -> Fraction:
        if n < 0 or k == 0:
            return Fraction(n == 0)
        if base == SPRING:
            return rest(k - 2, n, 0) / k
        if k == -1:
            return -rest(0, n, 0)
        return -(rest(k, n, 1) + (2 * k + 1) * moment(k - 1, n)) / (2 * (k + 1) * energy(0))

    for n in range(TERMS):  # in this order, the recursion stays shallow
        energy(n)
    found = (moment(power, n) if power else energy(n) for n in range(TERMS))
    return Jet(float(term) for term in found)


def perturbed(
    h: np.ndarray,
    v: np.ndarray,
    level: int = 0,
    observable: np.ndarray | None = None,
    terms: int = TERMS,
) -> Jet:
    """Rayleigh–Schrödinger theory for h + x v: an eigenvalue, or an observable's mean."""
    energies, basis = np.linalg.eigh(h)
    v, gaps = basis.T @ v @ basis, energies[level] - energies
    gaps[level] = np.inf
    states, series = [np.eye(len(h))[level]], [energies[level]]
    for n in range(1, terms):
        pushed = v @ states[-1]
        series.append(pushed[level])
        states.append((pushed - sum(series[j] * states[n - j] for j in range(1, n + 1))) / gaps)
    if observable is None:
        return Jet(map(float, series))
    psi = basis @ np.array(states).T

    def mean(matrix: np.ndarray) -> Jet:
        pairs = np.fliplr(psi.T @ matrix @ psi)
        return Jet(float(pairs.trace(terms - 1 - n)) for n in range(terms))

    return mean(observable) / mean(np.eye(len(h)))


def diagonalized(h: np.ndarray, level: int = 0, observable: np.ndarray | None = None) -> float:
    values, states = np.linalg.eigh(h)
    psi = states[:, level]
    return float(values[level] if observable is None else psi @ observable @ psi)


@cache
def _polynomials(d: int, size: int = 48) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Nodes in the unit ball, an orthonormal basis that vanishes at its wall, and p²/2."""
    z, weights = leggauss(3 * size)
    r, n, z = (1 + z) / 2, np.arange(size), z[:, None]
    root = np.sqrt(weights * r ** (d - 1))[:, None]
    jacobi = eval_jacobi(n, 2, d - 1, z)
    slope = (n + d + 2) * (n > 0) * eval_jacobi(np.maximum(n - 1, 0), 3, d, z)
    values, slopes = root * (1 - z) / 2 * jacobi, root * ((1 - z) / 2 * slope - jacobi)
    norms = np.linalg.norm(values, axis=0)
    return r, values / norms, (slopes / norms).T @ (slopes / norms) / 2


class Ball(NamedTuple):
    """Spherical waves in d dimensions, inside a hard wall."""

    d: int
    radius: float

    def matrix(self, function: Radial) -> np.ndarray:
        r, values, _ = _polynomials(self.d)
        return values.T * function(self.radius * r) @ values

    def hamiltonian(self, v: Radial) -> np.ndarray:
        return _polynomials(self.d)[2] / self.radius**2 + self.matrix(v)


def bound_state(v: Radial, d: int, level: int, power: int = 0, wall: float = 1e4) -> float:
    """The energy or ⟨r**power⟩, in a ball that ends where the wave has fallen by e**20."""
    r = np.geomspace(1e-14, 1e4, 2000)
    trial = v(r) + (2 * level + d / 2 + 1) ** 2 / (2 * r * r)
    outside = r > r[trial.argmin()]
    decay = np.cumsum(np.sqrt(2 * np.maximum(v(r) - trial.min(), 0)) * np.gradient(r) * outside)
    ball = Ball(d, min(r[np.searchsorted(decay, 20)], wall))
    observable = ball.matrix(lambda r: r**power) if power else None
    return diagonalized(ball.hamiltonian(v), level, observable)


def picard(rates: Rates, start: Sequence[float]) -> list[Jet]:
    """The series of y′ = rates(x, *y)."""
    y = [Jet([value]) for value in start]
    for n in range(1, TERMS):
        slopes = rates(Jet(X.terms[:n]), *y)
        y = [Jet([*old.terms, slope.terms[n - 1] / n]) for old, slope in zip(y, slopes)]
    return y


def integrated(rates: Rates, start: Sequence[float], x: float, origin: float = 0) -> np.ndarray:
    """The solution of y′ = rates(x, *y) at x, followed in ln(1 + x)."""

    def slope(s: float, y: np.ndarray) -> np.ndarray:
        return np.exp(s) * np.array(rates(np.expm1(s), *y), dtype=float)

    span = np.log1p([origin, float(x)])
    found = solve_ivp(slope, span, start, "LSODA", rtol=1e-11, atol=1e-40, first_step=1e-9)
    if not found.success:
        raise ArithmeticError(found.message)
    return found.y[:, -1]
