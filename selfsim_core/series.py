"""A truncated small-x expansion: a power of x times a list of coefficients."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import islice
from typing import Any

import gmpy2
import mpmath
import numpy as np
from numpy.typing import ArrayLike

from . import notation, reading
from .numerics.precision import Number, Real, to_mpmath, to_real, working_precision
from .precision import MAX_ORDER, as_fraction, real_number, rounding_errors, whole_number
from .reading.variables import checked_variable

MAX_TERMS = 100_000
_TERMS_SHOWN = 9
_NOISE_MARGIN = 16  # roundings, within which a coefficient may be a zero
_COARSEST_ROUNDING = 1e-6  # relative; a larger error is that of a measurement


@dataclass(frozen=True, init=False, repr=False)
class Series:
    """The expansion f(x) ≃ x**alpha * sum(c[n] * x**(n*step)) near x = 0.

    Coefficients may be integers, fractions, strings such as ``"-21/8"``, floats or mpmath numbers,
    in any sequence or array. Exact ones stay exact, and leading zeros move into `alpha`.

    `errors` holds one standard deviation for each coefficient, and constructors use it to tell a
    true zero from noise. Unless it is given, it is the rounding that the numbers' types show.

    `variable` names the small quantity: "g", "λ", "1/x" or "x - 1". The series and its approximants
    are functions of that quantity, so a series in 1/x is called with the value of 1/x. Like
    `errors`, it takes no part in `==`.

    >>> s = Series([0, 1, "-1/2", "1/3"])
    >>> s.alpha, s.order
    (1, 2)
    >>> print(s)
    x - 1/2 x^2 + 1/3 x^3 + O(x^4)
    """

    coefficients: tuple[Number, ...]
    alpha: Number
    step: Number
    variable: str = field(default="x", compare=False)
    _errors: tuple[Number, ...] | None = field(default=None, compare=False)

    def __init__(
        self,
        coefficients: Iterable[Any],
        alpha: Any = 0,
        step: Any = 1,
        *,
        errors: Iterable[Any] | None = None,
        variable: str = "x",
    ) -> None:
        values = real_numbers(coefficients, "coefficients")
        alpha, step = _exponent(alpha, "alpha"), _exponent(step, "step")
        if step <= 0:
            raise ValueError(f"step must be positive, not {step}")
        zeros = next((n for n, value in enumerate(values) if value != 0), None)
        if zeros is None:
            raise ValueError("coefficients are all zero: a series needs a leading term")
        bounds = None if errors is None else real_numbers(errors, "errors")
        if bounds is not None and (len(bounds) != len(values) or min(bounds) < 0):
            raise ValueError("errors must hold one number for each coefficient, none negative")
        object.__setattr__(self, "coefficients", values[zeros:])
        object.__setattr__(self, "alpha", real_number(alpha + zeros * step, "alpha"))
        object.__setattr__(self, "step", step)
        object.__setattr__(self, "variable", checked_variable(variable))
        object.__setattr__(self, "_errors", bounds and bounds[zeros:])

    @classmethod
    def parse(cls, text: str, *, decimal: str | None = None) -> Series:
        """Read a list of coefficients, a table or a formula from text, which is never run as code.

        `decimal` is "." or ",", for text that does not show which is its decimal mark.

        >>> print(Series.parse("1 + x/4 + x^2/32 + O(x^4)"))
        1 + 1/4 x + 1/32 x^2 + O(x^4)
        """
        return cls._of(reading.from_text(text, decimal))

    @classmethod
    def read(cls, path: str | os.PathLike[str], **options: Any) -> Series:
        """Read a file, with the options of `read_bytes`. One that will not open raises OSError."""
        return cls.read_bytes(reading.file_content(path), os.path.basename(path), **options)

    @classmethod
    def read_bytes(
        cls,
        data: bytes | bytearray | memoryview,
        name: str = "",
        *,
        decimal: str | None = None,
        encoding: str | None = None,
    ) -> Series:
        r"""Read the content of a file, such as an upload. The name serves only in messages.

        >>> Series.read_bytes(b"power,coefficient\r\n1,2\r\n3,-0.5\r\n", "mine.csv")
        Series([2, 0, '-1/2'], alpha=1)
        """
        return cls._of(reading.from_bytes(data, name, decimal, encoding))

    @classmethod
    def _of(cls, given: reading.Expansion) -> Series:
        values = [to_mpmath(c) if isinstance(c, gmpy2.mpfr) else c for c in given.coefficients]
        try:
            return cls(values, given.alpha or 0, 1 if given.step is None else given.step)
        except ValueError as error:
            raise reading.ReadError(str(error)) from None

    @property
    def order(self) -> int:
        """How many coefficients follow the leading one."""
        return len(self.coefficients) - 1

    @property
    def errors(self) -> tuple[Number, ...]:
        """The uncertainty of each coefficient, or else its rounding error; zero if it is exact."""
        return self.errors_to(self.order)

    def errors_to(self, order: int) -> tuple[Number, ...]:
        """The same up to an order, without the cost of judging a long tail."""
        return (self._errors or tuple(rounding_errors(self.coefficients[: order + 12])))[
            : order + 1
        ]

    @property
    def reduced(self) -> tuple[Number, ...]:
        """The coefficients 1, a₁, a₂, … left when the leading term is divided out, eq. (2.3).

        >>> print(*Series(["1/2", "3/4", "-21/8"]).reduced)
        1 3/2 -21/4
        """
        values = self.coefficients
        if all(isinstance(value, int | Fraction) for value in values):
            return tuple(real_number(Fraction(value) / values[0], "ratio") for value in values)
        with working_precision(min(self.order, MAX_ORDER)):
            ratios = [to_real(value) / to_real(values[0]) for value in values]
        return tuple(map(float if float in map(type, values) else to_mpmath, ratios))

    def checked_order(self, order: int | None, name: str = "order") -> int:
        """The order that a caller asks for, or the whole series' if None."""
        if order is None and self.order > MAX_ORDER:
            raise ValueError(
                f"the series has order {self.order}, past the limit of {MAX_ORDER}: "
                f"pass a lower {name}"
            )
        order = whole_number(self.order if order is None else order, name)
        if order > self.order:
            raise ValueError(f"{name} = {order} is beyond the series, which has order {self.order}")
        return order

    def truncated(self, order: int) -> Series:
        """The same expansion with only `order` coefficients after the leading one."""
        return self._part(slice(0, self.checked_order(order) + 1, 1))

    def regrouped(self) -> Series:
        """A series that has only every n-th power, as one in xⁿ; any other series itself.

        Zeros may be rounding noise. The pattern must show twice: a second term, or a second run
        of zeros.

        >>> Series([1, 0, 2, 0, 3]).regrouped()
        Series([1, 2, 3], step=2)
        >>> Series([1, 0, 2]).regrouped()
        Series([1, 0, 2])
        """
        with working_precision(0):
            sizes = [abs(to_real(value)) for value in self.coefficients]
            errors = [to_real(error) for error in self.errors]
            places = [n for n in range(1, len(sizes)) if sizes[n] or errors[n]]
            for stride in range(len(sizes) // 2, 1, -1):
                between = (n for n in places if n % stride)
                is_pattern = all(_is_noise(n, stride, sizes, errors) for n in between)
                if is_pattern and any(sizes[stride::stride]):
                    return self._part(slice(0, None, stride))
        return self

    def _part(self, kept: slice) -> Series:
        errors, step = self._errors and self._errors[kept], self.step * kept.step
        values = self.coefficients[kept]
        return Series(values, self.alpha, step, errors=errors, variable=self.variable)

    def __call__(self, x: ArrayLike) -> Any:
        """The partial sum at x, a number or an array of values of the series' variable.

        >>> Series([1, 2, 3])(0.5)
        2.75
        """
        points, alpha, step = real_points(x), float(self.alpha), float(self.step)
        with working_precision(0), np.errstate(all="ignore"):
            values = [to_real(value) for value in reversed(self.coefficients)]
            if all(1e-300 < abs(value) < 1e300 for value in values if value):
                total = points**alpha * np.polyval(np.array(values, float), points**step)
            else:  # a coefficient does not fit a float, though the sum may
                wide = np.array([to_real(point) for point in points.flat], object)
                sums = wide**alpha * np.polyval(np.array(values, object), wide**step)
                total = sums.astype(float).reshape(points.shape)
        return total if points.ndim else float(total)

    def __repr__(self) -> str:
        def literal(value: Number) -> str:
            if isinstance(value, mpmath.mpf):
                return f"mpf('{mpmath.nstr(value, 15)}')"
            if isinstance(value, float):
                return repr(value)
            if max(abs(value.numerator), value.denominator) >= 10**1000:
                return repr(notation.number_text(value, 15))
            return repr(str(value) if isinstance(value, Fraction) else value)

        arguments = [f"[{', '.join(map(literal, self.coefficients))}]"]
        arguments += [f"alpha={literal(self.alpha)}"] * (self.alpha != 0)
        arguments += [f"step={literal(self.step)}"] * (self.step != 1)
        arguments += [f"variable={self.variable!r}"] * (self.variable != "x")
        return f"Series({', '.join(arguments)})"

    def __str__(self) -> str:
        return self._written(self.order + 1, latex=False)

    def latex(self) -> str:
        """The expansion in LaTeX."""
        return self._written(self.order + 1, latex=True)

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self._written(_TERMS_SHOWN, latex=True)}$"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(self._written(_TERMS_SHOWN, latex=False))

    def _written(self, most: int, latex: bool) -> str:
        number = notation.number_latex if latex else notation.number_text
        alpha, step = as_fraction(self.alpha, "alpha"), as_fraction(self.step, "step")

        def power(n: int) -> str:
            return notation.power_text(alpha + n * step, latex, self.variable)

        terms = [
            notation.term_text(number(value), power(n), latex)
            for n, value in enumerate(self.coefficients[:most])
            if value != 0
        ]
        terms += [r"\cdots" if latex else "..."] * (self.order >= most)
        return notation.sum_text([*terms, f"O({power(self.order + 1) or 1})"])


# Programs call these three through `reading`, which itself knows no Series.
vars(reading).update(parse=Series.parse, read=Series.read, read_bytes=Series.read_bytes)


def _is_noise(n: int, stride: int, sizes: list[Real], errors: list[Real]) -> bool:
    """Whether coefficient n is lost in the rounding of the two nearest that a stride keeps."""
    left = min(n // stride, (len(sizes) - 1) // stride - 1) * stride
    right = left + stride
    if not (sizes[left] and sizes[right]):
        return not sizes[n]
    trend = sizes[left] * (sizes[right] / sizes[left]) ** ((n - left) / stride)
    rounding = max(errors[left] / sizes[left], errors[right] / sizes[right], errors[n] / trend)
    is_small = sizes[n] <= _NOISE_MARGIN * min(rounding, _COARSEST_ROUNDING) * trend
    return bool(errors[n]) and is_small


def real_numbers(values: Iterable[Any], name: str) -> tuple[Number, ...]:
    """Check a user's list of numbers."""
    if isinstance(values, str | bytes):
        raise ValueError(f"{name} must be a list of numbers; use Series.parse for text")
    scalar = not isinstance(values, Iterable) or getattr(values, "ndim", 1) != 1
    if scalar or isinstance(values, Mapping | Set):
        raise ValueError(f"{name} must be a flat list of numbers, in order")
    items = list(islice(values, MAX_TERMS + 1))
    if not items:
        raise ValueError(f"{name} is empty: at least the leading term is needed")
    if len(items) > MAX_TERMS:
        raise ValueError(f"{name} is past the limit of {MAX_TERMS} terms")
    return tuple(real_number(item, f"{name}[{n}]") for n, item in enumerate(items))


def real_points(x: ArrayLike) -> np.ndarray:
    """The points at which to evaluate, as floats."""
    if x is None or np.iscomplexobj(x):
        raise ValueError("x must be real")
    try:
        return np.asarray(x, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(
            "x must be a real number, or an array of them, that fits a float"
        ) from None


def _exponent(value: Any, name: str) -> Number:
    number = real_number(value, name)
    if abs(number) > 10**6:
        raise ValueError(f"{name} is past the limit: its size must be at most 10^6")
    return as_fraction(number, name) if isinstance(number, mpmath.mpf) else number
