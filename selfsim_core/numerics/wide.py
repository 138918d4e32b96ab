"""Arrays of floats with an unbounded exponent, for the points at which doubles overflow."""

from __future__ import annotations

import sys
from collections.abc import Callable
from typing import Any

import gmpy2
import numpy as np

from .precision import Real

_LN2 = np.log(2)
_BLOCK = 16384  # points at a time: the temporaries then stay in the processor's cache


class Wide:
    """The numbers mantissa * 2**exponent, with the arithmetic that formulas use."""

    __array_ufunc__ = None  # so that array * Wide comes here

    def __init__(self, mantissa: Any, exponent: Any = 0.0) -> None:
        self.mantissa, shift = np.frexp(mantissa)
        self.exponent = np.where(self.mantissa == 0, -1e18, exponent + shift)

    @classmethod
    def of(cls, value: Any) -> Wide:
        if isinstance(value, gmpy2.mpfr):
            exponent, mantissa = gmpy2.frexp(value)
            return cls(float(mantissa), float(exponent))
        return value if isinstance(value, Wide) else cls(value)

    def __add__(self, other: Any) -> Wide:
        other = Wide.of(other)
        top = np.maximum(self.exponent, other.exponent)
        return Wide(self.floats(top) + other.floats(top), top)

    def __mul__(self, other: Any) -> Wide:
        other = Wide.of(other)
        return Wide(self.mantissa * other.mantissa, self.exponent + other.exponent)

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, other: Wide) -> Wide:
        return Wide(self.mantissa / other.mantissa, self.exponent - other.exponent)

    def __pow__(self, power: float) -> Wide:
        ordinary = np.isfinite(self.mantissa) & (self.mantissa != 0)
        size = np.where(ordinary, abs(self.mantissa), 1)
        unit = np.power(np.where(ordinary, np.sign(self.mantissa), self.mantissa), power)
        whole, part = _split(np.where(ordinary, self.exponent, 0) * power)
        carry, part = _split(part + power * np.log2(size))
        return Wide(unit * np.exp2(part), whole + carry)

    def log(self) -> np.ndarray:
        return np.log(self.mantissa) + self.exponent * _LN2

    def floats(self, shift: Any = 0) -> np.ndarray:
        exponent = np.fmin(np.fmax(self.exponent - shift, -5000), 5000)  # these pass over nan
        return np.ldexp(self.mantissa, exponent.astype(np.intc))


def _split(x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """divmod(x, 1), which is many times slower in NumPy."""
    whole = np.floor(x)
    return whole, x - whole


Points = Any  # an array of floats, or a Wide


def constant(value: Real, like: Points) -> Any:
    """A parameter in the arithmetic of the points `like`."""
    if isinstance(like, Wide):
        return Wide.of(value)
    number = float(value)
    if value and not sys.float_info.min < abs(number) < sys.float_info.max:
        raise FloatingPointError("a parameter does not fit a float")
    return number


def floats(values: Points) -> np.ndarray:
    """Plain floats, with inf and 0 for what is out of their range."""
    return values.floats() if isinstance(values, Wide) else values


def exp(values: np.ndarray, like: Points) -> Points:
    """The exponential of plain floats, in the arithmetic of the points `like`."""
    if not isinstance(like, Wide):
        return np.exp(values)
    whole, part = _split(np.clip(values, -1e15, 1e15) / _LN2)
    return Wide(np.exp2(part), whole)


def evaluate(function: Callable[[Points], Points], points: np.ndarray) -> np.ndarray:
    """Apply a function in doubles, and again in wide numbers where a step left their range."""
    flat = points.reshape(-1)
    result = np.empty(flat.shape)
    for start in range(0, flat.size, _BLOCK):
        block = slice(start, start + _BLOCK)
        try:
            with np.errstate(all="ignore", over="raise", under="raise"):
                result[block] = function(flat[block])
        except FloatingPointError:
            with np.errstate(all="ignore"):
                result[block] = floats(function(Wide(flat[block])))
    return result.reshape(points.shape)
