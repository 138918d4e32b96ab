"""`extrapolate`: screen the series, weigh the candidates, and give an account of both."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import gmpy2
import numpy as np

from ..arguments import checked_order
from ..formula import ONE, Formula, Monomial, Polynomial
from ..numerics.bracket import Bracket
from ..numerics.precision import Given, Real, to_real, working_precision
from ..series import Series
from .ensemble.summary import Ensemble
from .ensemble.weights import width
from .result import CANDIDATE, Estimate
from .sample import HIGHEST_ORDER, NoEstimate, Sample, natural_unit
from .screening.diagnostics import changes_sign, check_exponent
from .screening.exact import Exact, exact_formula


def extrapolate(series: Series, beta: Given | None = None) -> Estimate:
    """One estimate of the law f → B x**beta, with a 90 % interval, a curve and an account.

    Some 2,600 approximants are built from the first ten coefficients. Each is weighed by how well
    it foresaw the last coefficient and by how smooth it is. The estimate is their weighted median,
    and their spread gives the interval. Without `beta` the exponent is estimated first.

    A series that shows no power law gives nan, and `defect` says why.

    >>> oscillator = Series(["1/2", "3/4", "-21/8", "333/16", "-30885/128", "916731/256"])
    >>> e = extrapolate(oscillator, beta=1/3)
    >>> round(e.amplitude, 2), e.interval[0] < 0.667986 < e.interval[1]
    (0.69, True)
    >>> extrapolate(Series([1, 1, "1/2", "1/6", "1/24"])).defect
    'The coefficients are exactly those of exp(x), which is not a power law.'
    """
    checked_order(series, 0)
    with working_precision(HIGHEST_ORDER):
        sample = Sample.of(series, beta)
        try:
            return _estimate(sample)
        except NoEstimate as refusal:
            return _report(sample, defect=refusal.reason, curve=refusal.curve)


def _estimate(sample: Sample) -> Estimate:
    bracket, gamma = sample.bracket, sample.gamma
    if exact := exact_formula(sample):
        return _from_formula(sample, exact)
    if bracket.order < 2 and gamma is None:
        raise NoEstimate("Too few terms: an exponent takes two after the leading one.")
    if bracket.order < 3 + (gamma is None):
        sample.warnings.append("there are too few terms for more than a rough guess.")
    free = Ensemble(bracket, None)
    if changes_sign(sample, free):
        return _peeled(sample)
    check_exponent(sample, free)
    return _from_ensemble(sample, bracket, gamma, free)


def _report(sample: Sample, **findings: Any) -> Estimate:
    notes: dict[str, Any] = {"warnings": tuple(sample.warnings), "steps": tuple(sample.steps)}
    return Estimate(sample.stride * sample.bracket.order, **notes, **findings)


def _from_formula(sample: Sample, exact: Exact) -> Estimate:
    curve, slack = exact.approximant, 1e-10 + 1e4 * exact.miss
    beta, give = (curve.exponent, slack) if sample.beta is None else (sample.beta, 0)
    return _report(
        sample,
        amplitude=curve.amplitude,
        exponent=beta,
        interval=tuple(sorted(curve.amplitude * (1 + side * slack) for side in (-1, 1))),
        exponent_interval=(beta - give, beta + give),
        curve=curve,
    )


def _peeled(sample: Sample) -> Estimate:
    """Candidates keep one sign, so they are given F in f = g (1 + a_j t**j F)."""
    bracket, gamma, outer = sample.bracket, sample.gamma, None
    if gamma is not None and gamma < 0:
        outer = Polynomial([1, natural_unit(bracket, float(gamma))]) ** gamma
        bracket, gamma = bracket.over(outer.taylor(bracket.order + 1)), Fraction(0)
    j = bracket.first
    if j is None or bracket.order - j < 1 + (gamma is None) or not bracket.peeled(j).first:
        raise NoEstimate("Too few terms to follow the function through its zero.")
    sample.steps.append("The leading term was peeled off, to get past the zero.")
    inner = bracket.peeled(j)
    free = Ensemble(inner, None) if gamma is None else None
    if gamma is None and not (free and free.exponent().middle + j > 0.05):
        raise NoEstimate("The function changes sign and shows no power law; beta would help.")
    lift = _Lift(Monomial(bracket.a[j], j), gamma == 0, outer)
    return _from_ensemble(sample, inner, None if gamma is None else gamma - j, free, lift)


def _from_ensemble(
    sample: Sample, bracket: Bracket, gamma: Any, free: Ensemble | None, lift: "_Lift | None" = None
) -> Estimate:
    k, lead = bracket.order, to_real(sample.series.coefficients[0])
    exponent = free.exponent() if gamma is None and free else None
    ensemble = Ensemble(bracket, exponent.middle if exponent else float(gamma or 0))
    if not ensemble or (gamma is None and not exponent):
        raise NoEstimate("Every approximant has a singularity at x > 0: no power law shows.")
    result = ensemble.log_amplitude()
    if free and exponent:
        logs = free.log_amplitude(result.middle).interval(width("free amplitude", k))
        shift = lift.term.power if lift else 0
        ends = exponent.interval(width("exponent", k))
        beta, *betas = (sample.exponent(value + shift) for value in (exponent.middle, *ends))
        sample.steps.append(
            f"The exponent is the weighted median of {free.weights.size} approximants that "
            "found their own. The interval for B includes the doubt about it."
        )
    else:
        # No function of the benchmark changes sign, so it gives no ground to narrow these.
        logs = result.interval(width("amplitude", k, narrowed=lift is None))
        beta, *betas = [sample.beta or 0.0] * 3

    formula: Formula = ensemble.curve(result.middle)
    curve = sample.approximant(lift.formula(formula) if lift else formula)
    offset, slope = (lead * c for c in (lift.amplitudes() if lift else (0, 1)))
    low, high = sorted(float(offset + slope * gmpy2.exp(value)) for value in logs)
    with np.errstate(all="ignore"):
        sizes = np.exp(ensemble.log_amplitudes + float(gmpy2.log(abs(slope))))
        amplitudes = float(offset) + float(gmpy2.sign(slope)) * sizes
        c = ensemble.sound
        columns = [amplitudes, ensemble.weights, c.u, c.b, c.omega, c.A * float(ensemble.unit)]
    if not 0 < abs(curve.amplitude) < math.inf:
        sample.warnings.append("the amplitude does not fit a float; rescale x or f.")
    if ensemble.favours_logarithm():
        sample.warnings.append(
            "the approximants that fit best have no amplitude at this exponent, which is "
            "the mark of a logarithm beside the power law."
        )
    sample.steps += _described(ensemble)
    return _report(
        sample,
        amplitude=curve.amplitude,
        exponent=beta,
        interval=(low, high),
        exponent_interval=tuple(betas),
        curve=curve,
        candidates=np.rec.fromarrays(columns, dtype=CANDIDATE),
    )


@dataclass(frozen=True)
class _Lift:
    """The way back from F to outer · (1 + term · F)."""

    term: Monomial
    levels_off: bool
    outer: Formula | None

    def formula(self, inner: Formula) -> Formula:
        whole = ONE + self.term * inner
        return self.outer * whole if self.outer else whole

    def amplitudes(self) -> tuple[Real, Real]:
        """The amplitude is the first number plus the second times that of F."""
        size = self.outer.leading()[0] if self.outer else to_real(1)
        return size * self.levels_off, size * self.term.coefficient


def _described(ensemble: Ensemble) -> list[str]:
    u, everyone = ensemble.sound.u, ensemble.all
    plain, divided, multiplied = (ensemble.weights[part].sum() for part in (u == 0, u > 0, u < 0))
    reasons = {
        "that are singular at some x > 0": everyone.singular.sum(),
        "whose Borel transform cannot be undone at this exponent": everyone.no_inverse.sum(),
    }
    aside = ", and ".join(f"{count} {reason}" for reason, count in reasons.items() if count)
    return [
        f"Used: {u.size} approximants of the factor type in a mapped variable, weighed by how well "
        "each foresaw the last coefficient and by how smooth it is. B is their weighted median.",
        f"Of the weight, {plain:.0%} went to those built on the series as it is, {divided:.0%} to "
        f"those that first divide by factorials, and {multiplied:.0%} to those that multiply.",
        f"Set aside: {aside or 'none'}.",
    ]
