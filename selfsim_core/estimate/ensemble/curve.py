"""The curve of an estimate: one candidate, bent at large t onto the estimated amplitude."""

import gmpy2
import numpy as np
from numpy.polynomial.polynomial import polyval

from ... import algebra
from ...errors import ApproximantError
from ...formula import Formula, Polynomial, Style
from ...numerics import wide
from ...numerics.precision import Real, to_real
from .candidates import NODES, WEIGHTS


class Curve(Formula):
    """(1 + A t)**γ exp(∫₀ʷ R + shift · w**(k+1)), with w = 1 − (1 + A t)**(−ω) and R of order k.

    The shift starts beyond the series' last term, so it moves the amplitude and nothing else.
    """

    positive = True

    def __init__(
        self, A: Real, omega: float, gamma: float, top: np.ndarray, bottom: np.ndarray, log_B: Real
    ) -> None:
        self.A, self.omega, self.gamma, self.top, self.bottom = A, omega, gamma, top, bottom
        self.parts, self.log_B, self.log_A = (Polynomial([1, A]),), log_B, float(gmpy2.log(A))
        self.shift = float(log_B - gamma * gmpy2.log(A)) - self._integral(np.ones(1))[0]

    def _integral(self, w: np.ndarray) -> np.ndarray:
        points = np.outer(w, NODES)
        return w * (polyval(points, self.top) / polyval(points, self.bottom) @ WEIGHTS)

    def value(self, t: wide.Points) -> wide.Points:
        with np.errstate(all="ignore"):
            stretch = np.logaddexp(0, wide.Wide.of(t).log() + self.log_A)
            w = -np.expm1(-self.omega * stretch)
            log_value = self.gamma * stretch + self._integral(w) + self.shift * w ** len(self.top)
        return wide.exp(log_value, t)

    def taylor(self, length: int) -> list[Real]:
        top, bottom = (
            algebra.padded(list(map(to_real, p)), length) for p in (self.top, self.bottom)
        )
        integral = [to_real(0), *(c / n for n, c in enumerate(algebra.divide(top, bottom), 1))]
        if len(self.top) < length:
            integral[len(self.top)] += self.shift
        linear = algebra.padded([to_real(1), self.A], length)
        w = [to_real(0), *(-c for c in algebra.power(linear, -self.omega)[1:])]
        correction = algebra.exp(algebra.compose(integral, w))
        return algebra.multiply(algebra.power(linear, self.gamma), correction)

    def leading(self) -> tuple[Real, Real]:
        return gmpy2.exp(self.log_B), to_real(self.gamma)

    def written(self, style: Style) -> str:
        if style.language == "python":
            raise ApproximantError("the curve of an estimate has no closed formula")
        integral = style.call("exp", style.pick("∫ R dw", r"\int R\,dw", ""))
        return style.product([(self.parts[0] ** self.gamma).written(style), integral])

    def zeros(self) -> list[float]:
        return []
