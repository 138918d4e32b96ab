"""From the singularities of many approximants to one point with an interval."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .ensemble import Ensemble
from .singularity import Singularity

WINDOW = 0.25  # in ln x: singularities this close are taken to mean the same one
X, EXPONENT = 0, 1
_QUORUM = 0.4
_CROWDED = 0.05
_WIDENING = 1.3  # fitted, so that nine intervals in ten hold the truth
_ROUNDING = 1e-13

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class Consensus:
    """A row (x, exponent) for each approximant that is not defective, and for the best of them."""

    everyone: Floats
    best: Floats
    widening: float = _WIDENING

    @classmethod
    def near(cls, x: float, ensemble: Ensemble) -> Consensus:
        best = _rows(ensemble.best, x)
        everyone = _rows(ensemble.members, x)
        return cls(everyone if len(everyone) else best, best)

    @property
    def centre(self) -> Floats:
        return np.median(self.best, axis=0)

    @property
    def reach(self) -> Floats:
        """Half the widths of the two 90 % intervals."""
        spread = np.quantile(abs(self.everyone - self.centre), 0.8, axis=0)
        return self.widening * spread + _ROUNDING * np.array([self.centre[X], 1])

    def given(self, column: int, value: float) -> Consensus:
        """The consensus when x or the exponent is known: the rows slide along their common line."""
        steps = self.everyone[:, None] - self.everyone
        steps = steps[steps[..., column] > _ROUNDING * abs(value)]
        if not len(steps):
            return self
        direction = np.median(steps / steps[:, [column]], axis=0)

        def slid(rows: Floats) -> Floats:
            return rows + (value - rows[:, [column]]) * direction

        return Consensus(slid(self.everyone), slid(self.best), 1.5 * self.widening)


def agreed_points(members: list[list[Singularity]]) -> list[float]:
    """The points of the positive axis near which enough approximants are singular, ascending."""
    points = set()
    for x in {s.x.real for member in members for s in member if s.is_positive}:
        near = [s.x.real for member in members if (s := _nearest(member, x))]
        if len(near) >= _QUORUM * len(members):
            points.add(float(np.median(near)))
    return sorted(points)


def _rows(members: list[list[Singularity]], x: float) -> Floats:
    """What each approximant says of this point, leaving out the defective ones.

    One is defective if it has no real singularity in the window, if that has no exponent, or if
    another lies just in front of it. Should most have one in front, that is no defect.
    """
    found = [(s, member) for member in members if (s := _nearest(member, x))]
    sound = [
        s
        for s, member in found
        if not any(abs(t.x) < abs(s.x) and abs(t.x / s.x - 1) < _CROWDED for t in member)
    ]
    kept = sound if 2 * len(sound) > len(found) else [s for s, _ in found]
    rows = np.array([(s.x.real, s.exponent.real) for s in kept]).reshape(-1, 2)
    return rows[np.isfinite(rows[:, EXPONENT])]


def _nearest(member: list[Singularity], x: float) -> Singularity | None:
    distances = {s: abs(math.log(s.x.real) - math.log(x)) for s in member if s.is_positive}
    near = [s for s in distances if distances[s] < WINDOW]
    return min(near, key=distances.__getitem__, default=None)
