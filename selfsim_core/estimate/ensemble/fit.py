"""One bracket's law and curve, with 90 % half-widths for exact coefficients."""

import math

import numpy as np

from ...numerics.bracket import Bracket
from ..sample import NoEstimate
from .calibration import multiplier, setting
from .curve import Curve
from .summary import Ensemble

ROUNDING = 1e-9  # relative: candidates are built in doubles, and integrated by a short rule
_STEEPER = 1.2  # with γ and ω known, errors fall faster than the candidates' deviation does


class Fit:
    """Without gamma, the exponent is estimated first. Deviations and widths of B are in ln |B|."""

    def __init__(
        self, bracket: Bracket, gamma: float | None, omega: float | None, has_zero: bool = False
    ) -> None:
        if gamma is None and bracket.order < 3:
            omega = None  # with one ω and two terms, the candidates agree and are wrong
        self.order, self.known = bracket.order, setting(gamma, omega)
        exponent = _exponent(bracket, omega, has_zero) if gamma is None else (gamma, 0.0)
        self.gamma, self.gamma_deviation = exponent
        self.ensemble = Ensemble(bracket, self.gamma, omega)
        self.curve = curve = Curve(self.ensemble)
        self.log_size = curve.log_size + self.gamma * curve.log_unit
        self.spread = self.ensemble.deviation ** (_STEEPER if self.known == "both" else 1)
        # An error in γ moves ln |B| by a lever, which depends on the unit of t.
        lever = curve.log_unit + math.log(curve.A) - curve.absorbed(np.ones(1))[0]
        from_gamma = self.gamma_deviation * math.hypot(lever, 1)
        self.deviation = math.hypot(self.spread, from_gamma)

    def multiplier(self, quantity: str) -> float:
        return multiplier(quantity, self.known, self.order)

    @property
    def half_width(self) -> float:
        return self.multiplier("amplitude") * self.deviation + ROUNDING

    @property
    def gamma_half_width(self) -> float:
        return self.gamma_deviation and self.multiplier("exponent") * self.gamma_deviation


def _exponent(bracket: Bracket, omega: float | None, has_zero: bool) -> tuple[float, float]:
    """γ and its deviation. Free candidates keep one sign, so past a zero they are given f − 1."""
    j = (bracket.first or 0) if has_zero else 0
    if bracket.order - j < 2:
        raise NoEstimate("Too few terms to find an exponent; beta would help.")
    free = Ensemble(bracket.peeled(j), None, None if j else omega)
    if j and free.median + j < 0.05:
        raise NoEstimate("The function changes sign and shows no power law; beta would help.")
    return free.median + j, free.deviation + ROUNDING
