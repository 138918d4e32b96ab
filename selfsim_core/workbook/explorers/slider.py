"""A slider, described without any widget."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from fractions import Fraction
from itertools import islice
from numbers import Integral, Real
from typing import Any

import numpy as np

MAX_POSITIONS = 2000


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
        start: Any,
        stop: Any = None,
        step: Any = None,
        *,
        value: Any = None,
        label: str = "",
        log: bool = False,
    ) -> None:
        if stop is not None:
            positions = _spaced(start, stop, step, log)
        elif isinstance(start, Iterable) and not isinstance(start, str):
            positions = start
        else:
            raise ValueError("a Slider needs a start and a stop, or a list of positions")
        self.positions = tuple(
            position.item() if isinstance(position, np.generic) else position
            for position in islice(positions, MAX_POSITIONS + 1)
        )
        if not 1 <= len(self.positions) <= MAX_POSITIONS:
            raise ValueError(f"a Slider needs from 1 to {MAX_POSITIONS} positions")
        self.label = label
        self.value = self.positions[0] if value is None else self.checked(value)

    def checked(self, value: Any) -> Any:
        """The value, if the slider can take it. A slider of floats takes any within its range."""
        if value in self.positions:
            return self.positions[self.positions.index(value)]
        is_continuous = all(isinstance(position, float) for position in self.positions)
        is_number = is_continuous and isinstance(value, Real)
        if is_number and min(self.positions) <= value <= max(self.positions):
            return float(value)
        first, last = position_text(self.positions[0]), position_text(self.positions[-1])
        raise ValueError(
            f"{self.label or 'value'} = {value!r} is not on the slider, "
            f"which runs from {first} to {last}"
        )

    def index(self, value: Any) -> int:
        """Where the handle stands for a value: at the nearest position."""
        if value in self.positions:
            return self.positions.index(value)
        return int(np.argmin(np.abs(np.subtract(self.positions, value))))


def position_text(value: Any) -> str:
    """A slider's value as it is written beside it."""
    return f"{value:.4g}" if isinstance(value, float) else str(value)


def split_sliders(options: dict[str, Any]) -> dict[str, Slider]:
    """Take the sliders out of a call's keyword arguments."""
    names = [name for name, value in options.items() if isinstance(value, Slider)]
    if not names:
        raise ValueError("give at least one slider, as in tau=Slider(0, 2)")
    return {name: options.pop(name) for name in names}


def sample_settings(build: Callable[..., Any], sliders: Mapping[str, Slider]) -> list[Any]:
    """What `build` gives with each slider in turn at its ends and its middle, to size the axes."""
    start = {name: slider.value for name, slider in sliders.items()}
    samples = []
    for name, slider in sliders.items():
        for index in sorted({0, len(slider.positions) // 2, len(slider.positions) - 1}):
            with suppress(Exception):  # It will be reported if the slider ever goes there.
                samples.append(build(**start | {name: slider.positions[index]}))
    return samples


def _spaced(start: Any, stop: Any, step: Any, log: bool) -> Iterable[Any]:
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
