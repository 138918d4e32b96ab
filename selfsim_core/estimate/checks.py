"""What the coefficients show before any vote: an exact formula, a logarithm, a singularity."""

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Polynomial

from .. import algebra
from ..approximant import Approximant
from ..errors import ApproximantError
from ..methods.bases import Constructor
from ..methods.factor import factor
from ..methods.iterated_root import iterated_root
from ..methods.pade import matched_pade
from ..numerics.bracket import NOISE_MARGIN, Bracket
from ..numerics.precision import to_real
from ..series import Series
from .candidates import pade_columns
from .poll import natural_unit

_EXACT = 1e-10  # the largest relative miss of an exact form
_MAGNIFIED = 1e6  # nor may it be more than this many rounding errors of the input
_SUDDEN = 1e5  # and it must come at once: a sequence that merely converges fast is not exact


class Exact(NamedTuple):
    """An approximant of few coefficients that has all the others too, within `miss`."""

    approximant: Approximant
    miss: float


def exact_forms(bracket: Bracket, gamma: Fraction | None) -> Iterator[Exact]:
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


class Obstacle(NamedTuple):
    """A point at which f goes as (t − point)**power, and how far it moved with the last term."""

    point: float  # in the series' natural unit
    power: float
    drift: float


def nearest_obstacle(a: list[float]) -> Obstacle | None:
    """The first pole at t > 0 of the Padé approximant of f′/f: a zero or a singularity of f."""
    last, before = _first_pole(a), _first_pole(a[:-1])
    return last and Obstacle(*last, abs(last[0] / before[0] - 1) if before else math.inf)


@np.errstate(all="ignore")
def _first_pole(a: list[float]) -> tuple[float, float] | None:
    if len(a) < 3:
        return None
    columns = pade_columns(np.array(algebra.x_derivative(algebra.log(a))[1:])[:, None])
    if not np.isfinite(columns).all():
        return None
    top, bottom = (Polynomial(column[:, 0]).trim(1e-200) for column in columns)
    poles = [z.real for z in map(complex, bottom.roots().tolist()) if z.imag == 0 and z.real > 0]
    residues = [(t, float(top(t) / bottom.deriv()(t))) for t in sorted(poles)]
    # A pole with next to no residue is cancelled by a zero beside it.
    return next((pole for pole in residues if abs(pole[1]) > 0.02), None)
