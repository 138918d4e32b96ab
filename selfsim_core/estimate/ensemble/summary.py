"""The weighted candidates of one bracket, as a distribution: its median and its deviation."""

from functools import cached_property

import gmpy2
import numpy as np
import scipy  # loads scipy.optimize on first use

from ...numerics.bracket import Bracket
from ..sample import NoEstimate, natural_unit
from .calibration import setting
from .candidates import Candidates, candidates
from .evidence import FARTHEST, features, normalized, taper
from .weights import judged


class Pool:
    """The sound candidates, and their results: ln |B| in the natural unit of t, or γ."""

    def __init__(self, bracket: Bracket, gamma: float | None, omega: float | None) -> None:
        self.bracket, self.gamma, self.omega = bracket, gamma, omega
        self.order, self.known = bracket.order, setting(gamma, omega)
        self.unit = natural_unit(bracket, gamma)
        self.log_unit = float(gmpy2.log(self.unit))
        a = [float(term / self.unit**n) for n, term in enumerate(bracket.a)]
        self.all: Candidates = candidates(a, gamma, omega)
        self.members = c = self.all.where(np.flatnonzero(self.all.sound))
        if not (c.u.size if gamma is None else c.plain.any()):
            raise NoEstimate("Every approximant is singular on the way: no power law shows.")
        self.results = c.gamma if gamma is None else c.log_size
        self.features = features(c, self.results, self.order, omega)


class Ensemble(Pool):
    """Each candidate stands for a Student's t₂ distribution round its result. They are mixed."""

    def __init__(self, bracket: Bracket, gamma: float | None, omega: float | None) -> None:
        super().__init__(bracket, gamma, omega)
        log_weights, errors = judged(self.features, self.known)
        self.log_weights = log_weights + taper(self.members)
        self.weights = normalized(self.log_weights)
        signs = self.members.form.sign
        self.sign = 1 if self.weights @ signs >= 0 else -1
        self.dissent = self.weights[signs != self.sign].sum()
        counted = (signs == self.sign) & (self.weights > 1e-12)
        self.median = _median(self.results[counted], errors[counted], self.weights[counted])
        self.distances = np.where(signs == self.sign, abs(self.results - self.median), FARTHEST)
        self.scatter = float(self.weights @ np.minimum(self.distances, FARTHEST))

    @cached_property
    def deviation(self) -> float:
        """The yardstick of the error. Candidates that disagree much also tend to err together."""
        doubt = self.scatter + self._last_move() / 2
        return doubt * min(1 + 2 * doubt, 2)

    def _last_move(self) -> float:
        """How far the last coefficient moved the median."""
        if self.order <= max(2, self.bracket.first or 0):
            return 0
        try:
            earlier = Ensemble(self.bracket.truncated(self.order - 1), self.gamma, self.omega)
        except NoEstimate:
            return 2 * self.scatter  # unknown, so it counts as much as the scatter
        move = self.median - earlier.median + (self.gamma or 0) * (self.log_unit - earlier.log_unit)
        return min(abs(move), FARTHEST)


def _median(results: np.ndarray, errors: np.ndarray, weights: np.ndarray) -> float:
    """Of the mixture. Unlike a median of points, it moves smoothly with the weights."""

    def balance(value: float) -> float:
        return float(weights @ ((value - results) / np.hypot(value - results, 2**0.5 * errors)))

    return scipy.optimize.brentq(balance, results.min() - 1, results.max() + 1, maxiter=500)
