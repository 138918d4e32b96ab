"""`extrapolate`: screen the series, weigh the candidates, and give an account of both."""

import math
from typing import Any

import gmpy2
import numpy as np

from ..arguments import checked_order
from ..numerics.precision import Given, to_real, working_precision
from ..series import Series
from . import account
from .ensemble.band import Band
from .ensemble.fit import Fit
from .ensemble.replicas import Propagated, propagate
from .result import CANDIDATE, Estimate
from .sample import HIGHEST_ORDER, NoEstimate, Sample
from .screening.diagnostics import check_length, check_omega, screen
from .screening.exact import Exact, exact_formula


def extrapolate(series: Series, beta: Given | None = None, omega: Given | None = None) -> Estimate:
    """One estimate of the law f → B x**beta, with a 90 % interval, a curve and its band.

    Some thousands of approximants are built from up to 16 coefficients after the leading one. Each
    gets a weight and a likely error, from how well it foresaw the last of them and from how smooth
    and steady it is. Together they make a distribution: the estimate is its median, and its spread
    gives the interval. Without `beta` the exponent is estimated first.

    Give `omega` if you know that f = x**beta (B + B₁ x**-omega + B₂ x**(-2 omega) + …). The
    series' `errors` are carried into the interval and the band. A series that shows no power law
    gives nan, and `defect` says why.

    >>> oscillator = Series(["1/2", "3/4", "-21/8", "333/16", "-30885/128"])
    >>> e = extrapolate(oscillator, beta=1/3, omega=2/3)
    >>> round(e.amplitude, 3), e.interval[0] < 0.667986 < e.interval[1]
    (0.668, True)
    >>> low, high = e.band(1)
    >>> low < 0.803771 < high
    True
    >>> extrapolate(Series([1, 1, "1/2", "1/6", "1/24"])).defect
    'The coefficients are exactly those of exp(x), which is not a power law.'
    """
    checked_order(series, 0)
    with working_precision(HIGHEST_ORDER):
        sample = Sample.of(series, beta, omega)
        try:
            return _estimate(sample)
        except NoEstimate as refusal:
            return _report(sample, sample.bracket.order, defect=refusal.reason, curve=refusal.curve)


def _estimate(sample: Sample) -> Estimate:
    if exact := exact_formula(sample):
        return _from_formula(sample, exact)
    check_length(sample)
    has_zero = screen(sample)
    gamma = None if sample.gamma is None else float(sample.gamma)
    found = propagate(sample, lambda bracket: Fit(bracket, gamma, sample.omega, has_zero))
    check_omega(sample, found)
    return _from_ensemble(sample, found)


def _from_formula(sample: Sample, exact: Exact) -> Estimate:
    curve, slack = exact.approximant, 1e-10 + 1e4 * exact.miss
    beta, give = (curve.exponent, slack) if sample.beta is None else (sample.beta, 0)
    return _report(
        sample,
        sample.bracket.order,
        amplitude=curve.amplitude,
        exponent=beta,
        interval=tuple(sorted(curve.amplitude * (1 + side * slack) for side in (-1, 1))),
        exponent_interval=(beta - give, beta + give),
        curve=curve,
        edges=slack,
    )


def _from_ensemble(sample: Sample, found: Propagated) -> Estimate:
    fit, lead = found.fit, to_real(sample.series.coefficients[0])
    curve = sample.approximant(fit.curve, fit.order, fit.curve.parameters)
    beta = sample.exponent(fit.gamma) if sample.beta is None else sample.beta
    give = float(sample.series.step) * found.gamma_half_width
    B = lead * fit.curve.leading()[0]
    if not 0 < abs(curve.amplitude) < math.inf:
        sample.warnings.append("the amplitude does not fit a float; rescale the series.")
    account.describe(sample, found)
    return _report(
        sample,
        fit.order,
        amplitude=curve.amplitude,
        exponent=beta,
        interval=tuple(sorted(float(B * gmpy2.exp(side * found.half_width)) for side in (-1, 1))),
        exponent_interval=(beta - give, beta + give),
        curve=curve,
        edges=Band(found),
        candidates=_records(fit, curve.amplitude),
    )


@np.errstate(all="ignore")
def _records(fit: Fit, amplitude: float) -> np.recarray:
    ensemble, c = fit.ensemble, fit.ensemble.members
    ratios = c.form.sign * ensemble.sign * np.exp(c.log_size - ensemble.median)
    columns = [amplitude * ratios, ensemble.weights, c.u, c.b, c.omega, c.A * float(ensemble.unit)]
    return np.rec.fromarrays(
        [*columns, c.implicit, c.polynomial, c.reciprocal, c.p], dtype=CANDIDATE
    )


def _report(sample: Sample, order: int, **findings: Any) -> Estimate:
    notes: dict[str, Any] = {"warnings": tuple(sample.warnings), "steps": tuple(sample.steps)}
    return Estimate(sample.stride * order, **notes, **findings)
