"""A formula carried along a flow, as double renormalization needs it."""

import math
from fractions import Fraction

import gmpy2
import numpy as np

from .. import algebra
from ..numerics import wide
from ..numerics.integration import follow, runge_kutta
from ..numerics.precision import NAN, UNIT, ZERO, Number, Real, to_real
from ..numerics.sign_changes import changes
from .lazy import lazy
from .pieces import Formula, Polynomial, Singularity
from .style import Style

_MAX_LOG_GAIN = 50


class Flow(Formula):
    """Where f_k, or f₁ if `from_first`, arrives after the time tau by dφ/dt = y(φ) − φ.

    y(φ) is f_k at the point where f₁ = φ, and f₁ = (1 + A t**j)**n; j = 1 unless a₁ is zero.
    """

    positive = True

    def __init__(
        self, last: Formula, A: Real, j: int, n: Fraction, tau: Number, from_first: bool
    ) -> None:
        self.last, self.A, self.j, self.n, self.tau = last, A, j, n, to_real(tau)
        self.first = Polynomial([1, *[0] * (j - 1), A]) ** n
        self.start = self.first if from_first else last
        self.parts, self._ratio = (last,), last / self.first
        self._unit = float(gmpy2.rootn(abs(A), j))

    def value(self, t: wide.Points) -> wide.Points:
        with np.errstate(all="ignore"):
            return wide.exp(follow(self._velocity, self._log_start(t), float(self.tau)), t)

    def _log_start(self, t: wide.Points) -> np.ndarray:
        return self.start.value(wide.Wide.of(t)).log()

    def _velocity(self, log_phi: np.ndarray) -> np.ndarray:
        """d ln φ / dt = f_k / f₁ − 1, taken at the point where f₁ = φ."""
        growth = np.expm1(np.minimum(log_phi / float(self.n), 300)) * gmpy2.sign(self.A)
        growth[abs(growth) < 1e-14] = 0
        growth[growth < 0] = np.nan
        t = growth ** (1 / self.j) / self._unit
        return wide.evaluate(self._ratio.value, t) - 1

    def taylor(self, length: int) -> list[Real]:
        """The Lie series Σ τ**i / i! (V d/dt)**i f₁, taken at the t where f₁ equals `start`."""
        j, size = self.j, length + self.j
        start, first, last = (f.taylor(size) for f in (self.start, self.first, self.last))
        # V / t = (f_k − f₁) / (t f₁'); both sides start at t**j or later.
        gap = [a - b for a, b in zip(last, first)]
        field = algebra.divide(gap[j:], algebra.x_derivative(first)[j:])
        total = term = first[:length]
        for i in range(1, length):
            term = [self.tau / i * c for c in algebra.multiply(field, algebra.x_derivative(term))]
            total = [a + b for a, b in zip(total, term)]
        inverse = algebra.power(algebra.power(start, to_real(1 / self.n))[j:], UNIT / j)
        return algebra.compose(total, [ZERO, *inverse])

    def log_gain(self) -> Real:
        """τ (B_k / B₁ − 1), the logarithm of what the flow does to the amplitude."""
        amplitude = self.last.leading()[0]
        if self.A < 0 or not amplitude > 0:
            return NAN
        return self.tau * (amplitude / self.first.leading()[0] - 1)

    def leading(self) -> tuple[Real, Real]:
        amplitude, growth = self.start.leading()
        return amplitude * gmpy2.exp(self.log_gain()), growth

    @property
    def obstruction(self) -> str | None:
        if not abs(self.log_gain()) > _MAX_LOG_GAIN:
            return None
        return (
            "The flow runs away: it changes the amplitude by more than twenty powers of ten, "
            "and cannot be integrated reliably."
        )

    def written(self, style: Style) -> str:
        style.refuse_code("a doubly renormalized approximant has no closed formula")
        name = style.pick("flow[{}]", r"\mathrm{{flow}}_{{{}}}", "").format(style.number(self.tau))
        shown = [self.last] if self.start is self.last else [self.first, self.last]
        return name + style.grouped(
            style.pick(" → ", r" \to ", "").join(f.written(style) for f in shown)
        )

    def zeros(self) -> list[float]:
        return []

    @lazy
    def singularities(self) -> list[Singularity]:
        inherited = self.start.singularities
        if (
            not self.last.singularities
            and self.A > 0
            and self.last.positive
            and self._can_always_begin()
        ):
            return []

        def is_real(t: np.ndarray) -> np.ndarray:
            with np.errstate(all="ignore"):
                z, time = self._log_start(t), float(self.tau)
                begun = ~np.isnan(z)
                z[begun] = runge_kutta(self._velocity, z[begun], time, 8 * math.ceil(time))
            return np.where(np.isnan(z), -1.0, 1.0)

        edges = changes(is_real, self.scale, [point.t for point in inherited], coarse=True)
        kind = "the approximant stops being real"
        own = [Singularity(t, "the flow leaves the range of its velocity", kind) for t in edges]
        return [*inherited, *own]

    def _can_always_begin(self) -> bool:
        """Whether `start` stays on the side of 1 that f₁ covers."""

        def side(t: np.ndarray) -> np.ndarray:
            return np.where(
                (wide.evaluate(self.start.value, t) - 1) * float(self.n) < -1e-14, -1, 1
            )

        return not changes(side, self.scale, coarse=True)
