"""A polynomial in the mapped variable of variational perturbation theory."""

from dataclasses import replace
from fractions import Fraction

import gmpy2
import numpy as np
import scipy  # loads scipy.special on first use

from .. import algebra
from ..numerics import wide
from ..numerics.precision import UNIT, ZERO, Real
from ..numerics.special import binomial
from .pieces import Formula, Polynomial
from .style import Style


class Mapped(Formula):
    """(1 − w)**(−γ/ω) P(w), where t = z w / (1 − w)**(1/ω)."""

    positive = False

    def __init__(self, polynomial: Polynomial, z: Real, gamma: Real, omega: Real) -> None:
        self.polynomial, self.z, self.gamma, self.omega = polynomial, z, gamma, omega

    @property
    def scale(self) -> Real:
        return 1 / self.z

    def value(self, t: wide.Points) -> wide.Points:
        omega = float(self.omega)
        with np.errstate(all="ignore"):
            target = np.clip(wide.Wide.of(t).log() - float(gmpy2.log(self.z)), -1e9, 1e9)
            v = np.where(target > 0, omega * target, target)  # ln(w / (1 − w))
            for _ in range(40):  # ln t is convex or concave in v, so Newton's method cannot fail
                miss = np.logaddexp(0, v) / omega - np.logaddexp(0, -v) - target
                step = miss / (scipy.special.expit(v) / omega + scipy.special.expit(-v))
                v -= step
                if not (abs(step) > 1e-10 * (1 + abs(v))).any():
                    break
            total = np.polyval(
                [float(c) for c in self.polynomial.coefficients[::-1]], scipy.special.expit(v)
            )
            log_growth = float(self.gamma) / omega * np.logaddexp(0, v)
        return wide.exp(log_growth, t) * total

    def taylor(self, length: int) -> list[Real]:
        """With w as a series in t, by Lagrange's inversion formula."""
        w = [ZERO] + [
            (-1) ** (n - 1) * binomial(n / self.omega, n - 1) / (n * self.z**n)
            for n in range(1, length)
        ]
        total = algebra.compose(self.polynomial.taylor(length), w)
        growth = algebra.power([UNIT, *(-term for term in w[1:])], -self.gamma / self.omega)
        return algebra.multiply(growth, total)

    def leading(self) -> tuple[Real, Real]:
        return sum(self.polynomial.coefficients) / self.z**self.gamma, self.gamma

    def written(self, style: Style) -> str:
        style.refuse_code("a variational approximant is implicit: it has no closed formula")
        in_w = replace(style, step=Fraction(1), variable="w")
        polynomial, base = self.polynomial.as_factor(in_w), style.grouped("1 - w")
        growth = [style.raised(base, -self.gamma / self.omega)] if self.gamma else []
        t = style.product([style.number(self.z), "w", style.raised(base, -1 / self.omega)])
        where = style.pick(", where ", r",\quad ", "")
        return f"{style.product([*growth, polynomial])}{where}{style.term(1, 1)} = {t}"

    def zeros(self) -> list[float]:
        inside = [w for w in self.polynomial.zeros() if w < 1]
        return [float(self.z * w / (1 - w) ** (1 / self.omega)) for w in inside]
