"""Whether a series is exactly that of a short formula."""

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

import gmpy2

from ...approximant import Approximant
from ...arguments import reduced_exponent
from ...errors import ApproximantError
from ...formula import ONE, Formula
from ...methods.bases import Constructor
from ...methods.factor import factor
from ...methods.iterated_root import iterated_root
from ...methods.pade import matched_pade
from ...numerics.bracket import Bracket
from ...numerics.precision import to_real
from ...numerics.rounding import NOISE_MARGIN, envelope
from ...series import Series
from ..sample import NoEstimate, Sample, natural_unit

SEE_CRITICAL = "For such a series, use critical_point."

_LONGEST_CHECK = 500  # coefficients, against which a formula is checked
_ROUNDED = 0.005  # how far a beta typed with two decimals may be from the one that was meant
_EXACT = 1e-10  # the largest relative miss of an exact form
_MAGNIFIED = 1e6  # nor may it be more than this many rounding errors of the input
_SUDDEN = 1e5  # and it must come at once: a sequence that merely converges fast is not exact


class Exact(NamedTuple):
    """An approximant of few coefficients that has all the others too, within `miss`."""

    approximant: Approximant
    miss: float


def exact_formula(sample: Sample) -> Exact | None:
    """The formula that has all the coefficients and the right power law, if there is one."""
    bracket, gamma, series = sample.bracket, sample.gamma, sample.series
    if sample.is_noisy:
        return None
    if bracket.first is None:
        if bracket.order < 2 or gamma or not _goes_on(sample, ONE):
            return None
        sample.steps.append("Every coefficient after the leading one is zero.")
        return Exact(sample.approximant(ONE, bracket.order, {}), 0)
    for f, miss in _exact_forms(bracket, _likely_gammas(sample)):
        curve, amplitude = sample.approximant(f.formula, bracket.order, {}), f.formula.leading()[0]
        if not _goes_on(sample, f.formula):
            raise NoEstimate(
                f"The coefficients are those of {curve}{sample.so_far}, and later ones are not. "
                "What sets in so late is out of reach."
            )
        claim = f"coefficients are exactly those of {curve}"
        if series.order > _LONGEST_CHECK:
            claim = f"first {_LONGEST_CHECK} {claim}"
            sample.warnings.append(f"only the first {_LONGEST_CHECK} coefficients were looked at.")
        if curve.singularities:
            where = f"{series.variable} = {curve.singularities[0]:.4g}"
            reason = f"The {claim}, which has a singularity at {where}. {SEE_CRITICAL}"
            raise NoEstimate(reason, curve)
        if math.isinf(f.exponent):
            raise NoEstimate(f"The {claim}, which is not a power law.", curve)
        slip = 0 if sample.beta is None else abs(curve.exponent - sample.beta)
        if slip > _ROUNDED:
            sample.warnings.append(f"the {claim}, whose exponent is not beta.")
        elif amplitude and gmpy2.is_finite(amplitude):
            sample.steps.append(
                f"The {claim}: the {f.method} approximant of order {sample.stride * f.order} has "
                "all the later ones too. The interval supposes that this goes on."
            )
            if slip > 1e-6:
                sample.beta = curve.exponent
                sample.steps.append("Beta was taken as a rounding of that formula's exponent.")
            return Exact(curve, miss)
    _check_late_departure(sample)
    return None


def _likely_gammas(sample: Sample) -> list[Fraction]:
    """The given γ, and that of a simple fraction near beta, such as 1/3 for 0.333."""
    if sample.beta is None or sample.gamma is None:
        return []
    simple = Fraction(sample.beta).limit_denominator(12)
    is_near = 1e-9 < abs(simple - sample.beta) <= _ROUNDED
    return [sample.gamma, *[reduced_exponent(sample.series, simple)] * is_near]


def _check_late_departure(sample: Sample) -> None:
    """The candidates would follow a formula that most coefficients keep, and ignore the rest."""
    start = sample.bracket.truncated(min(sample.bracket.order - 1, 10))
    found = start.first and _exact(start, factor, None, range(2, start.order - 3, 2))
    if found and not _has_terms(sample.bracket, found.approximant.formula):
        curve = sample.approximant(found.approximant.formula, start.order, {})
        sample.warnings.append(
            f"the first terms are those of {curve}, and the last are not. "
            "The interval may not allow for what sets in so late."
        )


def _goes_on(sample: Sample, formula: Formula) -> bool:
    """Whether a formula that has the bracket's coefficients has the series' later ones too."""
    series, order = sample.series, sample.bracket.order
    if series.order == order:
        return True
    if formula is ONE and any(series.coefficients[_LONGEST_CHECK:]):
        return False
    return _has_terms(Bracket.of(series, min(series.order, _LONGEST_CHECK)), formula)


def _has_terms(bracket: Bracket, formula: Formula) -> bool:
    terms = formula.taylor(bracket.order + 1)
    rows = enumerate(zip(bracket.a, terms, envelope(terms), bracket.errors))
    return all(
        abs(a - term) <= n * _EXACT * size + NOISE_MARGIN * error
        for n, (a, term, size, error) in rows
    )


def _exact_forms(bracket: Bracket, gammas: list[Fraction]) -> Iterator[Exact]:
    """The approximants that are the series itself. The last has a free exponent."""
    k = bracket.order
    trials: list[tuple[Constructor, Fraction | None, range]] = [(factor, None, range(2, k, 2))]
    for gamma in reversed(gammas):
        trials[:0] = [
            (factor, gamma, range(1, k, 2)),
            # A bracket of order j can go on to 2j with nothing added, as for Catalan's numbers.
            (iterated_root, gamma, range(2, k // 2 + 1)),
            (matched_pade, gamma, range(3 if gamma else 2, k, 2)),
        ]
    return filter(None, (_exact(bracket, *trial) for trial in trials))


def _exact(
    bracket: Bracket, method: Constructor, gamma: Fraction | None, orders: range
) -> Exact | None:
    series = Series(bracket.a, errors=bracket.errors)
    a, unit, before = bracket.a, natural_unit(bracket, None), math.inf
    sizes = [abs(a[0])]  # a term that vanishes is judged on the scale of the one before
    for term, error in zip(a[1:], bracket.errors[1:]):
        sizes.append(abs(term) if abs(term) > NOISE_MARGIN * error else sizes[-1] * unit)
    rounding = max(error / size for error, size in zip(bracket.errors, sizes))
    for order in orders:
        try:
            f = method(series, order, beta=gamma)
        except ApproximantError:
            continue
        terms = f.formula.taylor(len(a))
        miss = max(float(abs(terms[n] - a[n]) / sizes[n]) for n in range(order + 1, len(a)))
        # One coefficient alone can agree by chance among small numbers, or by a symmetry.
        generic = method is factor and order > 2 and abs(f.exponent) > 1e-9
        generic = generic and not _ends_in_zero(bracket)
        convincing = len(a) - order > 2 or generic or math.isinf(f.exponent)
        if miss < min(_EXACT, _MAGNIFIED * rounding, before / _SUDDEN) and convincing:
            return Exact(f, miss)
        before = miss
    return None


def _ends_in_zero(bracket: Bracket) -> bool:
    """Whether the last coefficient of f or of ln f vanishes."""
    sizes = [abs(bracket.a[-1]), abs(bracket.log_derivative().a[-1])]
    return min(sizes) <= 1e-9 * max(sizes)


def has_logarithm(bracket: Bracket, gamma: Fraction) -> bool:
    """Whether t f′ − γ f is exactly a product of factors that goes as t**γ. Then f ~ t**γ ln t."""
    slopes = [n - to_real(gamma) for n in range(len(bracket.a))]
    errors = [abs(slope) * error for slope, error in zip(slopes, bracket.errors)]
    series = Series([slope * term for slope, term in zip(slopes, bracket.a)], errors=errors)
    derived = Bracket.of(series, series.order)
    if derived.first is None:
        return False
    found = _exact(derived, factor, gamma - round(series.alpha), range(1, derived.order, 2))
    return found is not None and found.approximant.defect is None
