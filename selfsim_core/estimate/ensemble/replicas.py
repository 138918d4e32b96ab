"""Errors in the coefficients: the fit is repeated on replicas of the series, and they scatter."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...numerics.bracket import Bracket
from ...numerics.precision import to_real
from ..sample import NoEstimate, Sample
from .curve import Curve
from .evidence import FARTHEST
from .fit import Fit

NORMAL_90 = 1.645  # standard deviations


class Replica(NamedTuple):
    lead: float  # its leading coefficient, over that of the series
    curve: Curve


class Propagated(NamedTuple):
    """A fit, its replicas, and their 90 % scatter in ln |B| and in γ."""

    fit: Fit
    replicas: tuple[Replica, ...] = ()
    noise: float = 0
    gamma_noise: float = 0

    @property
    def half_width(self) -> float:
        return math.hypot(self.fit.half_width, self.noise)

    @property
    def gamma_half_width(self) -> float:
        return math.hypot(self.fit.gamma_half_width, self.gamma_noise)


def propagate(sample: Sample, fitted: Callable[[Bracket], Fit]) -> Propagated:
    """The fit at the order that leaves the least doubt, once the errors are counted."""
    series, order = sample.series, sample.bracket.order
    if not sample.is_noisy:
        return Propagated(fitted(sample.bracket))
    tried: list[Propagated] = []
    for k in range(order, min(order, (sample.bracket.first or 0) + 1) - 1, -1):
        try:
            fit = fitted(sample.bracket.truncated(k))
            if tried and _doubt(Propagated(fit)) > min(map(_doubt, tried)):
                continue  # too wide even with exact coefficients
            tried.append(_replicated(sample, fit, fitted))
        except NoEstimate:
            continue
        is_measured = 10 * to_real(series.errors_to(k)[k]) <= abs(to_real(series.coefficients[k]))
        if is_measured and tried[-1].noise < tried[-1].fit.half_width / 2:
            break  # a lower order would only know less
    if not tried:
        raise NoEstimate("Within their errors, the coefficients show no power law.")
    return min(tried, key=_doubt)


def _doubt(found: Propagated) -> float:
    return found.gamma_half_width or found.half_width


def _replicated(sample: Sample, fit: Fit, fitted: Callable[[Bracket], Fit]) -> Propagated:
    bracket, lead = fit.ensemble.bracket, abs(to_real(sample.series.coefficients[0]))
    errors = [to_real(error) / lead for error in sample.series.errors_to(fit.order)]
    replicas, moves, gammas = [], [], []
    for shifts in _design(fit.order + 1).tolist():
        a = [term + shift * error for term, shift, error in zip(bracket.a, shifts, errors)]
        other = fitted(Bracket([term / a[0] for term in a], bracket.errors))
        replicas.append(Replica(float(a[0]), other.curve))
        move = abs(other.log_size + math.log(a[0]) - fit.log_size)
        moves.append(min(move, FARTHEST) if other.curve.sign == fit.curve.sign else FARTHEST)
        gammas.append(other.gamma - fit.gamma)
    noise, gamma_noise = NORMAL_90 * np.sqrt(np.mean(np.square([moves, gammas]), axis=1))
    return Propagated(fit, tuple(replicas), float(noise), float(gamma_noise))


def _design(count: int) -> np.ndarray:
    """Shifts in rows. The columns have mean 0, variance 1 and no correlation, with no chance."""
    rows = max(count + 1, 12)
    angles = np.outer(np.arange(rows) + 0.5, np.arange(count, 0, -1)) * np.pi / rows
    return math.sqrt(2) * np.cos(angles)
