"""The candidates of one reduced series, weighed, and what they say together."""

import gmpy2
import numpy as np

from ...numerics.bracket import Bracket
from ...numerics.precision import to_real
from ..sample import natural_unit
from .candidates import candidates
from .curve import Curve
from .weights import Spread, spread, weigh


class Ensemble:
    """The weighted candidates of a bracket. Without gamma, each finds its own exponent."""

    def __init__(self, bracket: Bracket, gamma: float | None) -> None:
        self.order, self.unit = bracket.order, natural_unit(bracket, gamma)
        self.a = [float(term / self.unit**n) for n, term in enumerate(bracket.a)]
        self.all = candidates(self.a, gamma)
        self.sound = self.all.where(self.all.sound)
        self.weights = weigh(self.sound)
        shift = self.sound.gamma * float(gmpy2.log(self.unit))
        self.log_amplitudes = self.sound.log_amplitude + shift

    def __bool__(self) -> bool:
        return bool(self.weights.size)

    def exponent(self) -> Spread:
        return spread(self.sound.gamma, self.weights)

    def log_amplitude(self, middle: float | None = None) -> Spread:
        return spread(self.log_amplitudes, self.weights, middle)

    def favours_logarithm(self) -> bool:
        """Whether the weight would go to Borel transforms whose inverse just fails to converge."""
        pool = self.all.where(~self.all.singular)
        marginal = (pool.u > 0) & (abs(1 + pool.b + pool.u * pool.gamma) < 1e-9)
        return bool(weigh(pool)[marginal].sum() > 0.9)

    def curve(self, log_amplitude: float) -> Curve:
        """From the untransformed candidate that is both trusted and close to the amplitude."""
        pool, gamma = self.sound, float(self.sound.gamma[0])
        merit = self.weights / (abs(self.log_amplitudes - log_amplitude) + 0.01) ** 2
        if pool.u.all():  # each untransformed one has a pole, so R is left as a polynomial
            pool = candidates(self.a, gamma, rational=False)
            merit = 1 / (1 + pool.bend)
        n = np.argmax(np.where(pool.u == 0, merit, -1))
        A, omega = self.unit * pool.A[n], float(pool.omega[n])
        return Curve(A, omega, gamma, pool.top[:, n], pool.bottom[:, n], to_real(log_amplitude))
