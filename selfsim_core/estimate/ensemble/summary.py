"""The weighted candidates of one bracket: their median and their standard deviation."""

import gmpy2
import numpy as np

from ...numerics.bracket import Bracket
from ..sample import NoEstimate, natural_unit
from .calibration import setting
from .candidates import candidates
from .weights import log_weights, normalized

FARTHEST = 2  # a wild candidate counts in the deviation as if it were this far off


class Ensemble:
    """With gamma, a distribution of ln |B| in the natural unit of t. Without it, one of γ."""

    def __init__(self, bracket: Bracket, gamma: float | None, omega: float | None) -> None:
        self.order, self.known = bracket.order, setting(gamma, omega)
        self.unit = natural_unit(bracket, gamma)
        self.log_unit = float(gmpy2.log(self.unit))
        a = [float(term / self.unit**n) for n, term in enumerate(bracket.a)]
        self.all = candidates(a, gamma, omega)
        self.members = self.all.where(np.flatnonzero(self.all.sound))
        if not (self.members.u.size if gamma is None else (self.members.u == 0).any()):
            raise NoEstimate("Every approximant is singular on the way: no power law shows.")
        self.log_weights = log_weights(self.members, self.known)
        self.weights = normalized(self.log_weights)
        signs = self.members.form.sign
        self.sign = 1 if self.weights @ signs >= 0 else -1
        self.dissent = self.weights[signs != self.sign].sum()
        sizes = np.where(signs == self.sign, self.members.log_size, -np.inf)
        values = self.members.gamma if gamma is None else sizes
        rank = np.argsort(values)
        self.median = float(values[rank[np.searchsorted(np.cumsum(self.weights[rank]), 0.5)]])
        self.distances = np.minimum(abs(values - self.median), FARTHEST)
        self.deviation = float(np.sqrt(self.weights @ self.distances**2))
