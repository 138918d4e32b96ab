"""A truncated small-x expansion: a power of x times a list of coefficients."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TypedDict, Unpack

import gmpy2
import mpmath
import numpy as np
from numpy.typing import ArrayLike

from . import notation, reading
from .numerics.checks import MAX_ORDER, Foreign, as_fraction, real_number, whole_number
from .numerics.precision import Given, Number, to_mpmath, to_real, working_precision
from .numerics.rounding import largest_stride, leads_with_noise, rounding_errors, with_rounding
from .reading import real_numbers as real_numbers

_TERMS_SHOWN = 9

Numbers = tuple[Number, ...]
Floats = float | np.ndarray  # one for a number, and an array for an array


class _Options(TypedDict, total=False):
    alpha: Given
    step: Given
    errors: Iterable[Given] | None
    variable: str | None


@dataclass(frozen=True, init=False, repr=False)
class Series:
    """The expansion f(x) ≃ x**alpha * sum(c[n] * x**(n*step)) near x = 0.

    Coefficients may be integers, fractions, strings such as ``"-21/8"`` or ``"1.23(4)"``, floats,
    or the numbers of mpmath, SymPy, gmpy2 or python-flint, in a list or an array. A SymPy series, a
    polynomial object or a pandas column is taken as what it stands for; docs/input.md has the list.
    Exact coefficients stay exact, and leading zeros move into `alpha`.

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
        coefficients: object,
        alpha: Given = 0,
        step: Given = 1,
        *,
        errors: Iterable[Given] | None = None,
        variable: str | None = None,
    ) -> None:
        given = reading.from_object(coefficients, errors)
        values, bounds, alpha, step = _placed(given, alpha, step)
        if errors is None:
            bounds = bounds and with_rounding(values, bounds)
            if leads_with_noise(values, bounds):
                raise ValueError(
                    f"the leading coefficient, {notation.number_text(values[0], 3)}, may be meant "
                    "or be rounding noise where a zero belongs; write 0 for noise, and otherwise "
                    "give it as an exact fraction or pass errors="
                )
        variable = given.variable or "x" if variable is None else reading.checked_variable(variable)
        if given.variable not in (None, variable):
            raise ValueError(f"variable is {variable!r}, but the series is in {given.variable}")
        object.__setattr__(self, "coefficients", values)
        object.__setattr__(self, "alpha", alpha)
        object.__setattr__(self, "step", step)
        object.__setattr__(self, "variable", variable)
        object.__setattr__(self, "_errors", bounds or None)

    @classmethod
    def parse(cls, text: str, *, decimal: str | None = None, **options: Unpack[_Options]) -> Series:
        """Read a list of coefficients, a table or a formula from text, which is never run as code.

        `decimal` is "." or ",", for text that does not show which is its decimal mark. The other
        options are `alpha`, `step`, `errors` and `variable`.

        >>> print(Series.parse("1 + x/4 + x^2/32 + O(x^4)"))
        1 + 1/4 x + 1/32 x^2 + O(x^4)
        >>> Series.parse("1 - g^2/2 + g^4/24", step=2)
        Series([1, '-1/2', '1/24'], step=2, variable='g')
        """
        return cls._of(reading.from_text(text, decimal), **options)

    @classmethod
    def read(cls, path: str | os.PathLike[str], **options: Unpack[_Options]) -> Series:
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
        sheet: str | None = None,
        **options: Unpack[_Options],
    ) -> Series:
        r"""Read the content of a text or .xlsx file, such as an upload, as `parse` reads text.

        The name serves only in messages.

        >>> Series.read_bytes(b"power,coefficient\r\n1,2\r\n3,-0.5\r\n", "mine.csv")
        Series([2, 0, '-1/2'], alpha=1)
        """
        return cls._of(reading.from_bytes(data, name, decimal, encoding, sheet), **options)

    @classmethod
    def _of(cls, given: reading.Expansion, **options: Unpack[_Options]) -> Series:
        try:
            return cls(given, **options)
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
        errors = self._errors or tuple(rounding_errors(self.coefficients[: order + 12]))
        return errors[: order + 1]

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
        stride = largest_stride(self.coefficients, self.errors)
        return self if stride == 1 else self._part(slice(0, None, stride))

    def _part(self, kept: slice) -> Series:
        errors, step = self._errors and self._errors[kept], self.step * kept.step
        values = self.coefficients[kept]
        return Series(values, self.alpha, step, errors=errors, variable=self.variable)

    def __call__(self, x: ArrayLike) -> Floats:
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

    def _repr_pretty_(self, printer: Foreign, cycle: bool) -> None:
        printer.text(self._written(_TERMS_SHOWN, latex=False))

    def _written(self, most: int, latex: bool) -> str:
        number = notation.number_latex if latex else notation.number_text
        return expansion_text(self, [number(value) for value in self.coefficients[:most]], latex)


# Programs call these three through `reading`, which itself knows no Series.
vars(reading).update(parse=Series.parse, read=Series.read, read_bytes=Series.read_bytes)


def expansion_text(series: Series, numbers: Sequence[str], latex: bool = False) -> str:
    """A series whose first coefficients are written as `numbers`, with dots for any others."""
    alpha, step = as_fraction(series.alpha, "alpha"), as_fraction(series.step, "step")

    def power(n: int) -> str:
        return notation.power_text(alpha + n * step, latex, series.variable)

    terms = [notation.term_text(c, power(n), latex) for n, c in enumerate(numbers) if c != "0"]
    terms += [r"\cdots" if latex else "..."] * (len(numbers) <= series.order)
    return notation.sum_text([*terms, f"O({power(series.order + 1) or 1})"])


def _placed(
    given: reading.Expansion, alpha: Given, step: Given
) -> tuple[Numbers, Numbers, Number, Number]:
    """The coefficients and errors from the leading term on, its power, and the step.

    Input that has powers of its own keeps them, and a step picks among its coefficients.
    """
    values, errors = (
        tuple(map(_stored, part or ())) for part in (given.coefficients, given.errors)
    )
    first, wanted = _exponent(alpha, "alpha"), _exponent(step, "step")
    if first and given.alpha is not None:
        raise ValueError("alpha and explicit powers are both given; keep one")
    first = first or _exponent(given.alpha or 0, "alpha")
    own = wanted if given.step is None else _exponent(given.step, "step")
    if own <= 0 or wanted <= 0:
        raise ValueError(f"step must be positive, not {own if own <= 0 else wanted}")
    zeros = next((n for n, value in enumerate(values) if value != 0), None)
    if zeros is None:
        raise ValueError("coefficients are all zero: a series needs a leading term")
    stride = 1 if wanted in (1, own) else as_fraction(wanted, "step") / as_fraction(own, "step")
    if stride % 1 or stride > 1 and any(c for n, c in enumerate(values, -zeros) if n % stride):
        raise ValueError(f"step is {wanted}, but the powers do not advance by that much")
    kept = slice(zeros, None, int(stride))
    leading = real_number(first + zeros * own, "alpha")
    return values[kept], errors[kept], leading, own if stride == 1 else wanted


def _stored(value: Number) -> Number:
    if isinstance(value, gmpy2.mpfr):
        return to_mpmath(value)
    return value.numerator if isinstance(value, Fraction) and value.denominator == 1 else value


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


def _exponent(value: Given, name: str) -> Number:
    number = real_number(value, name)
    if not -(10**6) <= number <= 10**6:
        raise ValueError(f"{name} is past the limit: its size must be at most 10^6")
    return as_fraction(number, name) if isinstance(number, mpmath.mpf) else number
