"""A slider, described without any widget."""

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from itertools import islice
from numbers import Integral, Real
from typing import Any, TypeAlias

import numpy as np

MAX_POSITIONS = 2000

Position: TypeAlias = Any  # whatever an author lists
Values: TypeAlias = Mapping[str, Position]


class Slider:
    """The positions that a quantity may take, and the one at which it starts.

    Give either `start`, `stop` and optionally `step`, or a list of positions. Between whole numbers
    the step is 1, and otherwise there are 41 positions; `log=True` spaces those by equal ratios.

    >>> Slider(1, 4).positions
    (1, 2, 3, 4)
    >>> Slider(0, 1, 0.25, value=0.5, label="time τ").positions
    (0.0, 0.25, 0.5, 0.75, 1.0)
    >>> Slider(["factor", "pade"]).value
    'factor'
    """

    def __init__(
        self,
        start: float | Iterable[Position],
        stop: float | None = None,
        step: float | None = None,
        *,
        value: Position = None,
        label: str = "",
        log: bool = False,
    ) -> None:
        if stop is not None:
            positions = _spaced(start, stop, step, log)
        elif isinstance(start, Iterable) and not isinstance(start, str):
            positions = start
        else:
            raise ValueError("a Slider needs a start and a stop, or a list of positions")
        self.positions: tuple[Position, ...] = tuple(
            position.item() if isinstance(position, np.generic) else position
            for position in islice(positions, MAX_POSITIONS + 1)
        )
        if not 1 <= len(self.positions) <= MAX_POSITIONS:
            raise ValueError(f"a Slider needs from 1 to {MAX_POSITIONS} positions")
        self.label = label
        self.value: Position = self.positions[0] if value is None else self.checked(value)

    def checked(self, value: Position) -> Position:
        """The value, if the slider can take it. A slider of floats takes any within its range."""
        if value in self.positions:
            return self.positions[self.positions.index(value)]
        is_continuous = all(isinstance(position, float) for position in self.positions)
        is_number = is_continuous and isinstance(value, Real)
        if is_number and min(self.positions) <= value <= max(self.positions):
            return float(value)
        first, last = self.caption(self.positions[0]), self.caption(self.positions[-1])
        raise ValueError(
            f"{self.label or 'value'} = {value!r} is not on the slider, "
            f"which runs from {first} to {last}"
        )

    def index(self, value: Position) -> int:
        """Where the handle stands for a value: at the nearest position."""
        if value in self.positions:
            return self.positions.index(value)
        return int(np.argmin(np.abs(np.subtract(self.positions, value))))

    @staticmethod
    def caption(value: object) -> str:
        """A value as it is written beside the handle."""
        return f"{value:.4g}" if isinstance(value, float) else str(value)


def _spaced(start: Position, stop: Position, step: Position, log: bool) -> Iterable[float]:
    given = [start, stop] if step is None else [start, stop, step]
    if not all(isinstance(value, Real) and math.isfinite(value) for value in given):
        raise ValueError("start, stop and step must be finite numbers")
    if start > stop or (step is not None and step <= 0):
        raise ValueError("start must not exceed stop, and step must be positive")
    if log:
        if start <= 0 or step is not None:
            raise ValueError("with log=True, start must be positive and there is no step")
        return (float(f"{value:.3g}") for value in np.geomspace(float(start), float(stop), 41))
    if all(isinstance(value, Integral) for value in given):
        return range(start, stop + 1, step or 1)
    # In fractions, so that three steps of 0.1 make 0.3 and a slider passes through zero exactly.
    first, last = Fraction(str(start)), Fraction(str(stop))
    stride = Fraction(str(step)) if step else (last - first) / 40 or Fraction(1)
    count = math.floor((last - first) / stride + Fraction(1, 10**9)) + 1
    return (float(first + n * stride) for n in range(count))
