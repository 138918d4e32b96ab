"""One bracket's law and curve, with 90 % half-widths for exact coefficients."""

import math

import numpy as np

from ...numerics.bracket import Bracket
from ..sample import NoEstimate
from .calibration import multiplier, setting
from .curve import Curve
from .summary import Ensemble

ROUNDING = 1e-9  # relative: candidates are built in doubles, and integrated by a short rule
_STEEPEST = 1000  # for an exponential, Lagrange's transform finds an exponent without bound


class Fit:
    """Without gamma, the exponent is estimated first. Deviations and widths of B are in ln |B|."""

    def __init__(
        self, bracket: Bracket, gamma: float | None, omega: float | None, has_zero: bool = False
    ) -> None:
        if gamma is None and bracket.order < 3:
            omega = None  # with one ω and two terms, the candidates agree and are wrong
        self.order, self.known = bracket.order, setting(gamma, omega)
        self.free: Ensemble | None = None
        self.has_zero = has_zero
        if gamma is None:
            self.free, gamma = _exponent(bracket, omega, has_zero)
        self.gamma = gamma
        self.ensemble = Ensemble(bracket, gamma, omega)
        self.curve = Curve(self.ensemble)
        self.log_size = self.curve.log_size + gamma * self.curve.log_unit

    @property
    def companions(self) -> Ensemble:
        """Whose untransformed members show how far the function may be from the curve."""
        if self.free and not self.has_zero and self.free.members.plain.any():
            return self.free
        return self.ensemble

    @property
    def gamma_deviation(self) -> float:
        return self.free.deviation + ROUNDING if self.free else 0

    @property
    def deviation(self) -> float:
        # An error in γ moves ln |B| by a lever, which depends on the unit of t.
        lever = self.curve.log_unit + math.log(self.curve.A) - self.curve.absorbed(np.ones(1))[0]
        return math.hypot(self.ensemble.deviation, self.gamma_deviation * math.hypot(lever, 1))

    def multiplier(self, quantity: str) -> float:
        return multiplier(quantity, self.known, self.order)

    @property
    def half_width(self) -> float:
        return self.multiplier("amplitude") * self.deviation + ROUNDING

    @property
    def gamma_half_width(self) -> float:
        return self.gamma_deviation and self.multiplier("exponent") * self.gamma_deviation


def _exponent(bracket: Bracket, omega: float | None, has_zero: bool) -> tuple[Ensemble, float]:
    """Free candidates, and γ. They keep one sign, so past a zero they are given f − 1."""
    j = (bracket.first or 0) if has_zero else 0
    if bracket.order - j < 2:
        raise NoEstimate("Too few terms to find an exponent; beta would help.")
    free = Ensemble(bracket.peeled(j), None, None if j else omega)
    if abs(free.median) > _STEEPEST:
        raise NoEstimate("The function seems to change faster than any power.")
    if j and free.median + j < 0.05:
        raise NoEstimate("The function changes sign and shows no power law; beta would help.")
    return free, free.median + j
