"""Whether a series is exactly that of a short formula."""

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

import gmpy2

from ...approximant import Approximant
from ...errors import ApproximantError
from ...formula import ONE
from ...methods.bases import Constructor
from ...methods.factor import factor
from ...methods.iterated_root import iterated_root
from ...methods.pade import matched_pade
from ...numerics.bracket import NOISE_MARGIN, Bracket
from ...numerics.precision import to_real
from ...series import Series
from ..sample import NoEstimate, Sample, natural_unit

_EXACT = 1e-10  # the largest relative miss of an exact form
_MAGNIFIED = 1e6  # nor may it be more than this many rounding errors of the input
_SUDDEN = 1e5  # and it must come at once: a sequence that merely converges fast is not exact


class Exact(NamedTuple):
    """An approximant of few coefficients that has all the others too, within `miss`."""

    approximant: Approximant
    miss: float


def exact_formula(sample: Sample) -> Exact | None:
    """The formula that has all the coefficients and the right power law, if there is one."""
    bracket, gamma, x = sample.bracket, sample.gamma, sample.series.variable
    if bracket.first is None:
        if bracket.order < 2 or gamma:
            raise NoEstimate("Too few terms: nothing but zero follows the leading one.")
        sample.steps.append("Every coefficient after the leading one is zero.")
        return Exact(sample.approximant(ONE), 0)
    for f, miss in _exact_forms(bracket, gamma):
        curve, amplitude = sample.approximant(f.formula), f.formula.leading()[0]
        claim = f"coefficients are exactly those of {curve}"
        if curve.singularities:
            where = f"{x} = {curve.singularities[0]:.4g}"
            raise NoEstimate(f"The {claim}, which has a singularity at {where}.", curve)
        if math.isinf(f.exponent):
            raise NoEstimate(f"The {claim}, which is not a power law.", curve)
        if gamma is not None and abs(f.exponent - gamma) > 1e-6:
            sample.warnings.append(f"the {claim}, whose exponent is not beta.")
        elif amplitude and gmpy2.is_finite(amplitude):
            sample.steps.append(
                f"The {claim}: the {f.method} approximant of order {sample.stride * f.order} has "
                "all the later ones too. The interval supposes that this goes on."
            )
            return Exact(curve, miss)
    return None


def _exact_forms(bracket: Bracket, gamma: Fraction | None) -> Iterator[Exact]:
    """The approximants that are the series itself. The last has a free exponent."""
    k = bracket.order
    trials: list[tuple[Constructor, Fraction | None, range]] = [(factor, None, range(2, k, 2))]
    if gamma is not None:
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
    found = _exact(derived, factor, gamma - series.alpha, range(1, derived.order, 2))
    return found is not None and found.approximant.defect is None
