"""Signs that there is no power law, or not the one that was asked for."""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Polynomial

from ... import algebra, notation
from ...numerics.precision import to_real
from ..ensemble.candidates import pade_columns
from ..ensemble.summary import Ensemble
from ..ensemble.weights import width
from ..sample import NoEstimate, Sample
from .exact import has_logarithm


def changes_sign(sample: Sample, free: Ensemble) -> bool:
    """Whether the series points to a zero at x > 0. A singularity there rules out an estimate."""
    found = nearest_obstacle(free.a)
    if found is None or free.order < 3:
        return False
    x = (found.point / free.unit) ** (1 / to_real(sample.series.step))
    where = f"near {sample.series.variable} = {notation.number_text(x, 3)}"
    blocked = free.all.singular[free.all.u == 0].mean() > 2 / 3
    if abs(found.power - 1) < 0.3 and (found.drift < 0.25 or blocked):
        sample.warnings.append(
            f"the function seems to change sign {where}. If it goes on oscillating, "
            "it has no power law and the estimate means nothing."
        )
        return True
    if found.drift < 0.06 and blocked:
        raise NoEstimate(
            f"The series points to a singularity {where}, so no power law can be reached "
            "along the real axis."
        )
    if found.drift < 0.25:
        sample.warnings.append(f"there may be a singularity {where}, and no power law beyond it.")
    return False


def check_exponent(sample: Sample, free: Ensemble) -> None:
    """Look for a logarithm, for an exponent that does not settle, and for a wrong beta."""
    if not free or free.order < 3:
        return
    found = free.exponent()
    halves = [Fraction(round(2 * found.middle) + j, 2) for j in (0, -1, 1)]
    for gamma in halves if sample.gamma is None else [sample.gamma]:
        if has_logarithm(sample.bracket, gamma):
            law = f"{sample.power(sample.exponent(gamma))} ln {sample.power(1)}".strip()
            raise NoEstimate(f"The function goes as {law}: a logarithm, not a power law.")
    low, high = found.interval(2 * width("exponent", free.order))
    if found.below + found.above > 2:
        sample.warnings.append(
            "the coefficients do not settle on any exponent. Either the function is not a "
            "power law, or it takes more terms to show it."
        )
    elif sample.gamma is not None and not low <= sample.gamma <= high:
        sample.warnings.append(
            f"the coefficients point to an exponent near {sample.exponent(found.middle):.3g}. "
            "Beta may be wrong, or the power law may carry a logarithm."
        )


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
