"""Signs that there is no power law, or not the one that was asked for."""

from fractions import Fraction

import numpy as np

from ... import notation
from ...numerics.precision import to_real
from ..critical import clear_critical_point
from ..ensemble.calibration import multiplier
from ..ensemble.evidence import FARTHEST, normalized
from ..ensemble.fit import Fit
from ..ensemble.replicas import Propagated
from ..ensemble.summary import Ensemble
from ..sample import NoEstimate, Sample
from .exact import SEE_CRITICAL, has_logarithm
from .obstacle import nearest_obstacle


def check_length(sample: Sample) -> None:
    order, first = sample.bracket.order, sample.bracket.first
    if first is None:
        raise NoEstimate(f"Too few terms: nothing but zero follows the leading one{sample.so_far}.")
    if first > max(2, order / 2):
        raise NoEstimate(f"Too few terms follow the run of zeros{sample.so_far}.")
    if order < 2 and sample.gamma is None:
        raise NoEstimate("Too few terms: an exponent takes two after the leading one.")
    if order < 3 + (sample.gamma is None):
        sample.warnings.append("there are too few terms for more than a rough guess.")
    if 2 * to_real(sample.series.errors_to(0)[0]) > abs(to_real(sample.series.coefficients[0])):
        raise NoEstimate("The leading coefficient is within two errors of zero.")


def screen(sample: Sample) -> bool:
    """Warn or refuse on what the coefficients show. Returns whether f seems to change sign."""
    if sample.bracket.order < 3:
        return False
    try:
        free = Ensemble(sample.bracket, None, None)
    except NoEstimate:
        free = None
    blocked = free is None or free.all.singular[free.all.plain].mean() > 2 / 3
    has_zero = _check_obstacle(sample, bool(blocked))
    if free and not has_zero:
        _check_logarithm(sample, free)
        _check_exponent(sample, free)
    return has_zero


def _check_obstacle(sample: Sample, blocked: bool) -> bool:
    """Whether the series points to a zero at x > 0. A singularity there rules out an estimate."""
    found, where = nearest_obstacle(sample.bracket), ""
    if found:
        x = found.point ** (1 / to_real(sample.series.step))
        where = f"near {sample.series.variable} = {notation.number_text(x, 3)}"
    if found and abs(found.power - 1) < 0.3 and (found.drift < 0.25 or blocked):
        sample.warnings.append(
            f"the function seems to change sign {where}. If it goes on oscillating, "
            "it has no power law and the estimate means nothing."
        )
        return True
    if found and found.drift < 0.06 and blocked:
        raise NoEstimate(
            f"The series points to a singularity {where}, so no power law can be reached "
            f"along the real axis. {SEE_CRITICAL}"
        )
    if point := clear_critical_point(sample.series.truncated(sample.bracket.order)):
        sample.warnings.append(
            f"the series has a critical point near {sample.series.variable} = {point.x:.3g}, "
            f"so there may be no power law to find. {SEE_CRITICAL}"
        )
    elif found and found.drift < 0.25:
        sample.warnings.append(f"there may be a singularity {where}, and no power law beyond it.")
    return False


def _check_logarithm(sample: Sample, free: Ensemble) -> None:
    halves = [Fraction(round(2 * free.median) + j, 2) for j in (0, -1, 1)]
    for gamma in halves if sample.gamma is None else [sample.gamma]:
        if abs(gamma) < 100 and has_logarithm(sample.bracket, gamma):
            law = f"{sample.power(sample.exponent(gamma))} ln {sample.power(1)}".strip()
            raise NoEstimate(f"The function goes as {law}: a logarithm, not a power law.")
    c = free.all.where(np.flatnonzero(~free.all.singular))
    marginal = (c.u > 0) & (abs(1 + c.b + c.u * c.gamma) < 0.01)
    foresight = (c.form.misses.sum(axis=0) + 1e-12) * np.exp(c.scale)
    if normalized(-2 * np.log(foresight))[marginal].sum() > 0.9:
        sample.warnings.append(
            "the approximants that fit best have no finite amplitude, which is the mark of a "
            "logarithm beside the power law."
        )


def _check_exponent(sample: Sample, free: Ensemble) -> None:
    if _is_unsettled(free):
        sample.warnings.append(
            "the coefficients do not settle on any exponent. Either the function is not a "
            "power law, or it takes more terms to show it."
        )
    elif sample.gamma is not None and abs(sample.gamma - free.median) > _tolerance(free):
        sample.warnings.append(
            f"the coefficients point to an exponent near {sample.exponent(free.median):.3g}. "
            "Beta may be wrong, or the power law may carry a logarithm."
        )


def _tolerance(free: Ensemble) -> float:
    return 3 * multiplier("exponent", free.known, free.order) * free.deviation + 0.05


def _is_unsettled(free: Ensemble) -> bool:
    """The weights have only seen power laws, so they are flattened to hear the dissenters too."""
    spread = np.sqrt(normalized(free.log_weights / 2) @ np.minimum(free.distances, FARTHEST) ** 2)
    contorted = free.weights[free.members.form.bend > 4].sum()
    return bool(spread > 0.7 or contorted > 0.5)


def check_omega(sample: Sample, found: Propagated) -> None:
    """A wrong ω can give a narrow interval in the wrong place."""
    if sample.omega is not None and sample.gamma is not None:
        other = Fit(sample.bracket.truncated(found.fit.order), found.fit.gamma, None)
        if abs(other.log_size - found.fit.log_size) > other.half_width + found.half_width:
            sample.warnings.append("without omega the interval lies elsewhere. Omega may be wrong.")
