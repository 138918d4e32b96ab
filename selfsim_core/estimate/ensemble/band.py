"""The 90 % band round an estimate's curve.

Its half-width is a multiple of the scatter of untransformed candidates about the curve. The
multiple is calibrated at 1 and 10 natural units, and beyond them it turns into the one that ends
the band in the amplitude's interval.
"""

import numpy as np

from .curve import Curve, evaluated
from .evidence import FARTHEST, normalized
from .fit import ROUNDING
from .replicas import NORMAL_90, Propagated

CALIBRATED = {"band at 1": 1, "band at 10": 10}  # in natural units
_COMPANIONS = 16
_FAR = 1e4  # ln t, where every candidate has reached its limit


class Band:
    """The two edges as multiples of the curve. It keeps no more of the fit than it needs."""

    def __init__(self, found: Propagated) -> None:
        fit, ensemble = found.fit, found.fit.companions
        plain = np.flatnonzero(ensemble.members.plain)
        best = plain[np.argsort(-ensemble.log_weights[plain])[:_COMPANIONS]]
        self.companions, self.log_unit = ensemble.members.where(best), ensemble.log_unit
        self.weights = normalized(ensemble.log_weights[best])
        self.curve, self.replicas = fit.curve, found.replicas
        self.multipliers = [fit.multiplier(name) for name in CALIBRATED]
        self.final_width = fit.multiplier("amplitude") * fit.ensemble.deviation
        self.gamma_width = fit.gamma_half_width

    @np.errstate(all="ignore")
    def __call__(self, log_t: np.ndarray, negative: np.ndarray) -> np.ndarray:
        """From ln |t| and the sign of t."""
        curve, count = self.curve, len(log_t)
        anchors = [*(np.log([*CALIBRATED.values()]) - curve.log_unit), _FAR]
        log_t, negative = np.append(np.minimum(log_t, _FAR), anchors), np.pad(negative, (0, 3))
        here, scatter = _Place(curve, log_t, negative), self.scatter(log_t, negative)
        s, w = here.s, here.w

        near = scatter * np.interp(w, w[-3:-1], self.multipliers)
        share = scatter / scatter[-1] if scatter[-1] else w ** (curve.order + 1)
        far = np.hypot(self.final_width * share, self.gamma_width * (s - curve.absorbed(w)))
        progress = np.clip(-np.expm1(curve.omega * (s[-2] - s)), 0, 1)  # of w, from 10 units on
        width = near ** (1 - progress) * far**progress + ROUNDING * abs(w)

        moves = []
        for lead, replica in self.replicas:
            other, _, G = replica.evaluated(log_t, negative)
            moves.append(here.distance(replica.gamma * other, lead * G))
        if moves:
            width = np.hypot(width, NORMAL_90 * np.sqrt(np.mean(np.square(moves), axis=0)))
        return (1 + here.size / here.G * np.expm1([-width, width]))[:, :count]

    @np.errstate(all="ignore")
    def scatter(self, log_t: np.ndarray, negative: np.ndarray) -> np.ndarray:
        """The mean distance from the curve of those companions that are real at t."""
        s, _, G = evaluated(self.companions, log_t + self.log_unit, negative)
        here = _Place(self.curve, log_t, negative)
        distances = here.distance((self.companions.gamma * s).T, G.T)
        return self.weights @ np.nan_to_num(distances) / (self.weights @ ~np.isnan(distances))


class _Place:
    """The curve exp(γ s) G at some points."""

    def __init__(self, curve: Curve, log_t: np.ndarray, negative: np.ndarray) -> None:
        self.s, self.w, self.G = curve.evaluated(log_t, negative)
        self.log_growth = curve.gamma * self.s
        # Near a zero of the function, widths are relative to its size beyond the zero.
        self.size = self.G if curve.sign > 0 else -np.maximum(abs(self.G), abs(curve.end))

    def distance(self, log_growth: np.ndarray, G: np.ndarray) -> np.ndarray:
        """To another function of the same shape, in the logarithm."""
        change = (np.exp(log_growth - self.log_growth) * G - self.G) / self.size
        return np.minimum(abs(np.log1p(np.maximum(change, -1))), FARTHEST)
