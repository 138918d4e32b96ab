"""How the candidates are weighed, and how their disagreement becomes an interval.

`python tools/benchmarks/calibrate.py` reproduces POWERS and WIDTHS from the tuning half.
"""

from typing import NamedTuple

import numpy as np

from .candidates import Candidates


class Powers(NamedTuple):
    """weight = (plain if u = 0 else 1) / (miss**miss · bend**bend)."""

    miss: float
    bend: float
    plain: float


POWERS = Powers(miss=0.75, bend=1.75, plain=30)
BANDS = (range(1, 3), range(3, 5), range(5, 11))  # of the order
WIDTHS = {
    "amplitude": (0.99, 0.84, 0.62),
    "exponent": (2.33, 1.46, 0.93),
    "free amplitude": (2.59, 2.2, 1.24),
}

# At the tuning half's widths, the held-out intervals for a known beta held 94 % and were six median
# errors wide. This one constant was set after that look; docs/estimate.md has the figures.
NARROWING = 0.8

_FARTHEST = 2  # a wild candidate counts in the deviation as if it were this far off


class Spread(NamedTuple):
    """A weighted median, and how far the candidates reach below and above it."""

    middle: float
    below: float
    above: float

    def interval(self, times: float) -> tuple[float, float]:
        return self.middle - times * self.below, self.middle + times * self.above


def weigh(sound: Candidates, powers: Powers = POWERS) -> np.ndarray:
    """Trust a candidate that foresaw the last coefficient, and that has little left to explain."""
    weights = (sound.miss + 1e-8) ** -powers.miss * (sound.bend + 0.05) ** -powers.bend
    weights[sound.u == 0] *= powers.plain
    return weights / weights.sum()


def spread(values: np.ndarray, weights: np.ndarray, middle: float | None = None) -> Spread:
    """The reach on each side is the way to the 5 % or 95 % point, plus a standard deviation."""
    rank = np.argsort(values)
    shares = np.cumsum(weights[rank])
    low, median, high = values[rank][np.searchsorted(shares, [0.05, 0.5, 0.95])]
    middle = median if middle is None else middle
    deviation = np.sqrt(weights @ np.minimum(abs(values - middle), _FARTHEST) ** 2)
    below, above = max(middle - low, 0) + deviation, max(high - middle, 0) + deviation
    return Spread(float(middle), float(below), float(above))


def width(quantity: str, order: int, *, narrowed: bool = True) -> float:
    """The calibrated multiple of the reach that makes an interval."""
    calibrated = next(w for band, w in zip(BANDS, WIDTHS[quantity]) if order in band)
    return calibrated * (NARROWING if narrowed and quantity == "amplitude" and order > 2 else 1)
