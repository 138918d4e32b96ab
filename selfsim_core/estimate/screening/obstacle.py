"""The nearest zero or singularity at t > 0: a pole of the Padé approximant of f′/f."""

import math
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Polynomial

from ...numerics.bracket import Bracket
from ...numerics.linear import recurrences
from ...numerics.precision import Real
from ..sample import natural_unit


class Obstacle(NamedTuple):
    """A point at which f goes as (t − point)**power, and how far it moved with the last term."""

    point: Real
    power: float
    drift: float


def nearest_obstacle(bracket: Bracket) -> Obstacle | None:
    unit = natural_unit(bracket, None)
    slope = np.array([float(c / unit**n) for n, c in enumerate(bracket.log_derivative().a)][1:])
    last, before = _first_pole(slope), _first_pole(slope[:-1])
    if last is None:
        return None
    return Obstacle(last[0] / unit, last[1], abs(last[0] / before[0] - 1) if before else math.inf)


@np.errstate(all="ignore")
def _first_pole(slope: np.ndarray) -> tuple[float, float] | None:
    denominator = recurrences(slope[:, None], len(slope) // 2)[:, 0]
    numerator = np.convolve(slope, denominator)[: len(slope) - len(slope) // 2]
    if not np.isfinite([*numerator, *denominator]).all():
        return None
    top, bottom = Polynomial(numerator), Polynomial(denominator).trim(1e-200)
    poles = [z.real for z in map(complex, bottom.roots().tolist()) if z.imag == 0 and z.real > 0]
    residues = [(t, float(top(t) / bottom.deriv()(t))) for t in sorted(poles)]
    # A pole with next to no residue is cancelled by a zero beside it.
    return next((pole for pole in residues if abs(pole[1]) > 0.02), None)
