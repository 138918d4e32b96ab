"""The 90 % band round an estimate's curve.

It takes its shape from the scatter of untransformed candidates about the curve, and is scaled to
end in the amplitude's interval.
"""

import numpy as np

from .curve import evaluated
from .fit import ROUNDING
from .replicas import NORMAL_90, Propagated
from .summary import FARTHEST
from .weights import normalized

_COMPANIONS = 16
_FAR = 1e4  # ln t, where every candidate has reached its limit


class Band:
    """The two edges as multiples of the curve. It keeps no more of the fit than it needs."""

    def __init__(self, found: Propagated) -> None:
        fit, members = found.fit, found.fit.ensemble.members
        plain = np.flatnonzero(members.u == 0)
        best = plain[np.argsort(-fit.ensemble.log_weights[plain])[:_COMPANIONS]]
        self.companions = members.where(best)
        self.weights = normalized(fit.ensemble.log_weights[best])
        self.curve, self.replicas = fit.curve, found.replicas
        self.spread, self.gamma_deviation = fit.spread, fit.gamma_deviation
        self.early, self.overall = fit.multiplier("band"), fit.multiplier("amplitude")

    @np.errstate(all="ignore")
    def __call__(self, log_t: np.ndarray, negative: np.ndarray) -> np.ndarray:
        """From ln |t| and the sign of t."""
        curve = self.curve
        log_t, negative = np.append(np.minimum(log_t, _FAR), _FAR), np.append(negative, False)
        s, w, G = curve.evaluated(log_t, negative)
        # Near a zero of the function, widths are relative to its size beyond the zero.
        size = G if curve.sign > 0 else -np.maximum(abs(G), abs(curve.end))

        def distance(log_growth: np.ndarray, other: np.ndarray) -> np.ndarray:
            change = (np.exp(log_growth - curve.gamma * s) * other - G) / size
            return np.minimum(abs(np.log1p(np.maximum(change, -1))), FARTHEST)

        others, _, values = evaluated(self.companions, log_t + curve.log_unit, negative)
        distances = distance(curve.gamma * others.T, values.T)
        scatter = self.weights @ np.nan_to_num(distances) / (self.weights @ ~np.isnan(distances))
        share = np.nan_to_num(scatter / scatter[-1])
        from_gamma = self.gamma_deviation * (s - curve.absorbed(w))
        width = self.overall * np.hypot(self.spread * share, from_gamma)
        width = width * self.early ** (1 - np.minimum(share, 1)) + ROUNDING * abs(w)

        moves = []
        for lead, replica in self.replicas:
            other, _, value = replica.evaluated(log_t, negative)
            moves.append(distance(replica.gamma * other, lead * value))
        if moves:
            width = np.hypot(width, NORMAL_90 * np.sqrt(np.mean(np.square(moves), axis=0)))
        return (1 + size / G * np.expm1([-width, width]))[:, :-1]
