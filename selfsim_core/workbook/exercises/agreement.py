"""When two answers agree. The rule: a number is right if its first three figures are."""

from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
import scipy  # loads its parts on first use
from numpy.typing import NDArray

from ...series import Series

Numbers = NDArray[np.complex128]


def numbers(value: object) -> Numbers:
    """An answer as an array. One that is not made of numbers gives an empty array."""
    try:
        return np.array(_nested(value), dtype=complex)
    except (TypeError, ValueError, ArithmeticError):
        return np.empty(0, dtype=complex)


def _nested(value: object) -> object:
    if isinstance(value, Series):
        value = [value.alpha, value.step, *value.coefficients]
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, str):
        return complex(Fraction(value) if "/" in value else value)
    if isinstance(value, Collection):
        return [_nested(item) for item in value]
    return complex(value)  # type: ignore[call-overload]  # Anything else raises TypeError.


def same_form(answer: object, target: object) -> bool:
    """Whether both are one number, or lists or series of one length."""
    same_kind = isinstance(answer, Series) == isinstance(target, Series)
    given = numbers(answer)
    return same_kind and given.size > 0 and given.shape == numbers(target).shape


def last_place(values: Numbers, figures: int) -> NDArray[np.float64]:
    """The worth of one unit in the last of so many significant figures."""
    size = np.where(np.isfinite(values) & (values != 0), np.abs(values), 1e-300)
    return 10 ** (np.floor(np.log10(size)) - figures + 1)


def rounded(values: Numbers, figures: int) -> Numbers:
    """The values to so many significant figures."""
    unit = last_place(values, figures)
    with np.errstate(invalid="ignore"):
        return np.where(np.isfinite(values), np.round(values / unit) * unit, values)


@dataclass(frozen=True, kw_only=True)
class Tolerance:
    """How near an answer must come: to `figures` significant figures, or else within `rel`.

    `abs` serves where the target is zero. With `ordered=False` a list may come in any order.
    """

    figures: int = 3
    rel: float | None = None
    abs: float = 1e-12
    ordered: bool = True

    def agrees(self, answer: object, target: object) -> bool:
        if isinstance(answer, str) and isinstance(target, str) and answer == target:
            return True
        return same_form(answer, target) and bool(self.right_entries(answer, target).all())

    def right_entries(self, answer: object, target: object) -> NDArray[np.bool_]:
        """For each number of the answer, whether it agrees with its partner in the target."""
        given, wanted = numbers(answer), numbers(target)
        if self.ordered or given.ndim != 1:
            return self._near(given, wanted)
        pairs = self._near(given[:, None], wanted)
        return pairs[scipy.optimize.linear_sum_assignment(pairs, maximize=True)]

    def _near(self, given: Numbers, wanted: Numbers) -> NDArray[np.bool_]:
        if self.rel is not None:
            return np.isclose(given, wanted, self.rel, self.abs, equal_nan=True)
        reach = last_place(wanted, self.figures) / 2 + self.abs
        centres = (wanted, rounded(wanted, self.figures))
        return np.logical_or(*(np.isclose(given, c, 1e-12, reach, equal_nan=True) for c in centres))
