"""Candidates as functions of t, and the one that serves as an estimate's curve."""

import gmpy2
import numpy as np
from numpy.polynomial.polynomial import polyval

from ... import algebra
from ...formula import Formula, Style
from ...numerics import wide
from ...numerics.precision import UNIT, ZERO, Real, to_real
from .candidates import Candidates
from .forms import NODES, WEIGHTS
from .mapping import stretch
from .summary import Ensemble


@np.errstate(all="ignore")
def evaluated(
    c: Candidates, log_t: np.ndarray, negative: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """s, w and G(w) for untransformed candidates, whose value is exp(γ s) G. Points are rows."""
    s = stretch(log_t[:, None] + np.log(c.A), negative[:, None], c.omega, c.implicit)
    w = -np.expm1(-c.omega * s)
    G, rational = polyval(w, c.form.top, tensor=False), ~c.polynomial
    path = NODES[:, None, None] * w[:, rational]
    top, bottom = (polyval(path, p[:, rational], tensor=False) for p in c.form[:2])
    integral = w[:, rational] * np.tensordot(WEIGHTS, top / bottom, 1)
    inverse = 1 / polyval(w[:, rational], c.form.bottom[:, rational], tensor=False)
    values = np.where(c.reciprocal[rational], inverse, np.exp(integral))
    G[:, rational] = np.where((bottom > 0).all(axis=0), values, np.nan)
    return s, w, G


class Curve(Formula):
    """One untransformed candidate, with one more term in w that puts it on the median amplitude.

    That term starts beyond the series' last, so it moves the amplitude and keeps the series.
    """

    @np.errstate(over="ignore")
    def __init__(self, ensemble: Ensemble) -> None:
        self.order, self.unit, self.log_unit = ensemble.order, ensemble.unit, ensemble.log_unit
        self.candidate = c = _representative(ensemble)
        self.gamma, self.omega, self.A = c.gamma.item(), c.omega.item(), c.A.item()
        self.sign, self.log_size = ensemble.sign, ensemble.median
        log_end = self.log_size - self.gamma * np.log(self.A)
        self.end = self.sign * np.exp(log_end)  # G(1)
        self.top, self.bottom = c.form.top[:, 0], c.form.bottom[:, 0]
        self.polynomial = c.polynomial.item()
        self.extra = self.end - self.top.sum() if self.polynomial else log_end - c.form.log_end[0]

    def evaluated(self, log_t: np.ndarray, negative: np.ndarray) -> tuple[np.ndarray, ...]:
        """s, w and G(w), from ln |t| and the sign of t."""
        s, w, G = (v[:, 0] for v in evaluated(self.candidate, log_t + self.log_unit, negative))
        term = self.extra * w ** (self.order + 1)
        return s, w, G + term if self.polynomial else G * np.exp(term)

    def absorbed(self, w: np.ndarray) -> np.ndarray:
        """The part of s that G makes up for, when γ changes and the series stays as it is."""
        n = np.arange(1, self.order + 1)
        return (w[:, None] ** n / n).sum(axis=1) / self.omega

    @property
    def parameters(self) -> dict[str, object]:
        implicit = self.candidate.implicit.item()
        return {"A": self.unit * self.A, "omega": self.omega, "implicit": implicit}

    def value(self, t: wide.Points) -> wide.Points:
        with np.errstate(all="ignore"):
            s, _, G = self.evaluated(*logarithm(t))
        return wide.exp(self.gamma * s, t) * G

    def taylor(self, length: int) -> list[Real]:
        omega, n = to_real(self.omega), range(1, length)
        A = self.unit * self.A
        s = [ZERO, *(-((-A) ** j) / j for j in n)]
        if self.candidate.implicit.item():  # Lagrange's inversion formula
            binomials = (algebra.power(algebra.padded([UNIT, -UNIT], j), j / omega - 1) for j in n)
            s = [ZERO, *(A**j * terms[-1] / (j * omega) for j, terms in zip(n, binomials))]
        w = [ZERO, *(-c for c in algebra.exp([-omega * c for c in s])[1:])]
        size = max(length, self.order + 2)
        G, bottom = (algebra.padded(list(map(to_real, p)), size) for p in (self.top, self.bottom))
        if not self.polynomial:
            G = [ZERO, *(c / j for j, c in enumerate(algebra.divide(G, bottom), 1))]
        G[self.order + 1] += self.extra
        G = algebra.compose((G if self.polynomial else algebra.exp(G))[:length], w)
        return algebra.multiply(algebra.exp([self.gamma * c for c in s]), G)

    def leading(self) -> tuple[Real, Real]:
        gamma = to_real(self.gamma)
        return self.sign * gmpy2.exp(self.log_size) * self.unit**gamma, gamma

    def written(self, style: Style) -> str:
        style.refuse_code("the curve of an estimate has no closed formula")
        integral = style.call("exp", style.pick("∫ R dw", r"\int R\,dw", ""))
        power = style.raised(style.grouped("1 - w"), -self.gamma / self.omega)
        return style.product([power, "P(w)" if self.polynomial else integral])


def logarithm(t: wide.Points) -> tuple[np.ndarray, np.ndarray]:
    """ln |t|, and where t is negative."""
    points = wide.Wide.of(t)
    negative = points.mantissa < 0
    return (points * np.where(negative, -1.0, 1.0)).log(), negative


def _representative(ensemble: Ensemble) -> Candidates:
    """The untransformed candidate that is trusted, near the median, and slow to feel a new term."""
    c = ensemble.members
    rate = np.where(c.implicit, c.A, c.A * c.omega)
    nearness = -2 * np.log(ensemble.distances + 0.1 * ensemble.scatter + 1e-15)
    merit = ensemble.log_weights + nearness + (ensemble.order + 1) / 2 * np.log1p(1 / rate)
    eligible = c.plain & (c.polynomial | (ensemble.sign > 0))
    return c.where(np.argmax(np.where(eligible, merit, -np.inf), keepdims=True))
