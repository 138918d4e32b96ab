"""Observables that need the wave function: as series in `Expanded`, as numbers in `Solved`.

A state is (ℓ, level). Its radial function is r**ℓ times a spherical wave in d + 2ℓ dimensions.
"""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import gmpy2
import numpy as np
from scipy.special import beta, gamma

from .jet import TERMS, Jet
from .solvers import SPRING, Ball, Term, _polynomials, bound_state, potential

State = tuple[int, int]
Operator = Callable[[np.ndarray], np.ndarray]
GROUND = (0, 0)
BITS = 256  # sums over powers of r cancel heavily


def as_jet(terms: Any) -> Jet:
    """Through text, which keeps the digits of long doubles and of gmpy2's numbers."""
    return Jet(str(term) for term in terms)


def _product(pairs: np.ndarray) -> Jet:
    """The series whose term n is the sum of pairs[i, n − i]."""
    return as_jet(np.fliplr(pairs).trace(len(pairs) - 1 - n) for n in range(len(pairs)))


class Expanded:
    """Each order of a wave is exp(−decay · t) times a polynomial in t = r² or t = r."""

    def __init__(self, base: Term, terms: Sequence[Term], d: int) -> None:
        self.base, self.terms, self.d = base, terms, d
        self.stride = 2 if base == SPRING else 1
        self.lift = 2 - self.stride  # Coulomb's equation is multiplied by r
        rise = max((power / self.stride + self.lift) / order for _, order, power in terms)
        self.width = int(rise * TERMS) + 4
        self._wave = cache(self._expand)

    def _decay(self, state: State) -> Any:
        return gmpy2.mpfr(2) / (4 if self.base == SPRING else 2 * sum(state) + self.d - 1)

    def _raised(self, polynomial: np.ndarray, power: int = 0) -> np.ndarray:
        return np.roll(polynomial, power // self.stride + self.lift)

    def _invert(self, source: np.ndarray, state: State, extra: int = 0) -> tuple[np.ndarray, Any]:
        """(H₀ − E₀)⁻¹ at `extra` more units of ℓ, and what is left where H₀ − E₀ vanishes."""
        d, rate = self.d + 2 * (state[0] + extra), self.stride * self._decay(state)
        found, left, above = source.copy(), 0, 0
        for j in reversed(range(self.width)):
            k, steps = self.stride * j, self.stride * (j - state[1]) + extra
            if steps:
                found[j] = (source[j] + above) / (rate * steps)
            else:
                found[j], left = gmpy2.mpfr(0), source[j] + above
            above = found[j] * (k * (k + d - 2)) / 2
        return found, left

    def _source(self, energies: list[Any], orders: list[np.ndarray]) -> np.ndarray:
        """What the known orders of (E − V) ψ give to the next."""
        n = len(orders)
        total = sum((e * p for e, p in zip(energies[1:], orders[::-1])), 0 * orders[0])
        pushes = (c * self._raised(orders[n - m], p) for c, m, p in self.terms if m <= n)
        return self._raised(total) - sum(pushes)

    def _expand(self, state: State) -> tuple[list[Any], np.ndarray]:
        ell, level = state
        with gmpy2.context(precision=BITS):
            first = np.full(self.width, gmpy2.mpfr(0))
            k = self.stride * level
            first[level - 1] += k * (k + self.d + 2 * ell - 2) / 2
            first, _ = self._invert(first, state)
            first[level] += 1
            answer, norm = self._invert(self._raised(first), state)
            spring = 2 * level + ell + self.d / 2
            energies = [spring if self.base == SPRING else -(self._decay(state) ** 2) / 2]
            orders = [first]
            for _ in range(1, TERMS):
                found, left = self._invert(self._source(energies, orders), state)
                energies.append(-left / norm)
                orders.append(found + energies[-1] * answer)
        return energies, np.array(orders)

    def _integral(self, bra: np.ndarray, ket: np.ndarray, states: Sequence[State], p: int) -> Jet:
        """∫ bra · ket · r**p over all space, less the angles."""
        with gmpy2.context(precision=BITS):
            decay = sum(map(self._decay, states))
            s = gmpy2.mpfr(p + self.d + states[0][0] + states[1][0]) / self.stride
            moments = [gmpy2.gamma(s) / decay**s / self.stride]
            for j in range(2 * self.width):
                moments.append(moments[-1] * (s + j) / decay)
            n = np.arange(self.width)
            return _product(bra @ np.array(moments)[n[:, None] + n] @ ket.T)

    def _between(self, bra: State, ket: State, power: int = 0) -> Jet:
        return self._integral(self._wave(bra)[1], self._wave(ket)[1], [bra, ket], power)

    def energy(self, state: State) -> Jet:
        return as_jet(self._wave(state)[0])

    def mean(self, state: State, power: int) -> Jet:
        return self._between(state, state, power) / self._between(state, state)

    def kinetic(self, state: State) -> Jet:
        """By the virial theorem."""
        total = Jet.of(0)
        for size, order, power in (self.base, *self.terms):
            total += Jet([0] * order + self.mean(state, power).terms) * (size * power / 2)
        return total

    def dipole(self, bra: State, ket: State) -> Jet:
        """The square of the radial matrix element of r."""
        return self._between(bra, ket, 1) ** 2 / self._between(bra, bra) / self._between(ket, ket)

    def central_density(self, state: State) -> Jet:
        return as_jet(self._wave(state)[1][:, 0]) ** 2 / self._between(state, state)

    def fidelity(self) -> Jet:
        """The weight of the unperturbed ground state in the true one."""
        orders = self._wave(GROUND)[1]
        bare = orders * (np.arange(TERMS) == 0)[:, None]
        overlap, norm = self._integral(bare, orders, [GROUND] * 2, 0), self._between(GROUND, GROUND)
        return overlap**2 / norm / norm.terms[0]

    def polarizability(self, ell: int) -> Jet:
        """Of the ground state in the field r**ℓ, by Dalgarno and Lewis's equation."""
        energies, orders = self._wave(GROUND)
        with gmpy2.context(precision=BITS):
            response: list[np.ndarray] = []
            for order in orders:
                source = self._raised(order) + (self._source(energies, response) if response else 0)
                response.append(self._invert(source, GROUND, ell)[0])
        total = self._integral(np.array(response), orders, [GROUND] * 2, 2 * ell)
        return 2 * total / self._between(GROUND, GROUND)


def nodes(d: int, size: int = 48) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """Radii in the unit ball, the roots of their weights, the basis times those, and p²/2."""
    r, basis, kinetic = _polynomials(d, size)
    return r, basis[:, 0] * beta(d, 3) ** 0.5 / (1 - r), basis, kinetic


class Solved:
    """The same observables at one x, in a ball that holds the `widest` state."""

    def __init__(self, base: Term, terms: Sequence[Term], d: int, x: float, widest: State) -> None:
        self.base, self.d, self.v = base, d, potential([base, *terms], x)
        r = np.geomspace(1e-12, 1e3, 1500)
        excess = self.v(r) - bound_state(self.v, d + 2 * widest[0], widest[1])
        decay = np.cumsum(np.sqrt(2 * np.maximum(excess, 0)) * np.gradient(r))
        self.radius = r[np.searchsorted(decay, 22)]
        unit, root, _, _ = nodes(d)
        self.r, self.root = self.radius * unit, root * self.radius ** (d / 2)
        self._spectrum = cache(self._diagonalize)

    def _diagonalize(self, ell: int) -> tuple[np.ndarray, np.ndarray]:
        d = self.d + 2 * ell
        energies, states = np.linalg.eigh(Ball(d, self.radius).hamiltonian(self.v))
        return energies, (nodes(d)[2] @ states).T

    def _wave(self, state: State) -> np.ndarray:
        return self._spectrum(state[0])[1][state[1]]

    def energy(self, state: State) -> float:
        return self._spectrum(state[0])[0][state[1]]

    def mean(self, state: State, power: int) -> float:
        return float(self._wave(state) ** 2 @ self.r**power)

    def kinetic(self, state: State) -> float:
        return self.energy(state) - float(self._wave(state) ** 2 @ self.v(self.r))

    def dipole(self, bra: State, ket: State) -> float:
        return float(self._wave(bra) * self._wave(ket) @ self.r) ** 2

    def central_density(self, state: State) -> float:
        gaps = self.r - self.r[:, None] + np.diag(self.r)
        at_centre = (self.r / gaps).prod(axis=1)  # Lagrange's polynomials
        return float(at_centre @ (self._wave(state) / self.root)) ** 2

    def fidelity(self) -> float:
        """For an oscillator."""
        bare = self.root * np.exp(-self.base.size * self.r**2)
        return float(self._wave(GROUND) @ bare) ** 2 * 2 / gamma(self.d / 2)

    def polarizability(self, ell: int) -> float:
        energies, waves = self._spectrum(ell)
        elements = waves @ (self._wave(GROUND) * self.r**ell)
        return float(2 * np.sum(elements**2 / (energies - self.energy(GROUND))))


def expansion(
    energies: np.ndarray, pushes: Sequence[Operator], level: Any, terms: int = TERMS
) -> tuple[Jet, np.ndarray]:
    """The energy and the orders of the state, for diag(energies) + x V₁ + x² V₂ + …."""
    gaps = np.longdouble(energies[level]) - energies
    gaps[level] = np.inf
    states, series = [np.isinf(gaps).astype(np.longdouble)], [energies[level]]
    for _ in range(1, terms):
        pushed: Any = sum(push(state) for push, state in zip(pushes, states[::-1]))
        series.append(pushed[level])
        states.append((pushed - sum(e * s for e, s in zip(series[1:], states[::-1]))) / gaps)
    return as_jet(series), np.array(states)


def expectation(states: np.ndarray, observable: np.ndarray) -> Jet:
    """The series of a mean, from the orders of a state."""
    return _product(states @ observable @ states.T) / _product(states @ states.T)


def tridiagonal(diagonal: np.ndarray, beside: np.ndarray) -> np.ndarray:
    return np.diag(diagonal) + np.diag(beside, 1) + np.diag(beside, -1)
