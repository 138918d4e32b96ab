"""From what the reader typed or uploaded to a series and an exponent, and the echo of both."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from fractions import Fraction

import mpmath

from ... import Series, notation, reading
from ...numerics.checks import real_number
from ...numerics.precision import Number
from ...reading.marks import DECIMAL_FIX
from .parts import Passage, heading, remark, verbatim

HIGHEST_ORDER = 10
LARGEST_BETA = 1000
_DIGITS_ECHOED = 10


@dataclass(frozen=True)
class Upload:
    """A file's name and content."""

    name: str
    data: bytes


@dataclass(frozen=True)
class Entry:
    """A series as it was understood, its exponent if that is known, and the echo of both."""

    series: Series
    beta: Number | None
    echo: Passage

    @property
    def used(self) -> Series:
        """As much of the series as the form analyses."""
        return self.series.truncated(min(self.series.order, HIGHEST_ORDER))


def read_entry(source: str | Upload, beta: str, decimal: str | None) -> Entry:
    """Read the form's fields. A mistake raises a ValueError whose message is for the reader."""
    try:
        if isinstance(source, Upload):
            given = Series.read_bytes(source.data, source.name, decimal=decimal)
        else:
            given = Series.parse(source, decimal=decimal)
    except reading.ReadError as error:
        raise ValueError(str(error).replace(DECIMAL_FIX, "choose the decimal mark above")) from None
    series, exponent = regrouped(given), read_beta(beta)
    echo = heading("The series as it was understood")
    if isinstance(source, Upload):
        echo += verbatim(f"file: {source.name}")
    echo += verbatim(_written(series)) + remark(_facts(series, exponent))
    if series.step != given.step:
        power = notation.power_text(series.step)
        echo += remark(f"The terms in between are all zero, so it is taken as a series in {power}.")
    if series.order > HIGHEST_ORDER:
        echo += remark(
            f"To stay quick, the form stops at order {HIGHEST_ORDER}. "
            "Its attribute .series holds every term."
        )
    return Entry(series, exponent, echo)


def read_beta(text: str) -> Number | None:
    """A decimal or a fraction, with either decimal mark; None for an empty box.

    >>> read_beta("−1 / 4"), read_beta("0,5"), read_beta(" ")
    (Fraction(-1, 4), Fraction(1, 2), None)
    """
    plain = re.sub("[−–]", "-", text).replace(",", ".")
    plain = "/".join(part.strip() for part in plain.split("/"))
    if not plain:
        return None
    try:
        beta = real_number(plain, "β")
    except ValueError:
        raise ValueError(
            "β must be a decimal or a fraction, such as 0.5 or -1/4; leave it empty if unknown"
        ) from None
    if abs(beta) > LARGEST_BETA:
        raise ValueError(f"β must lie between -{LARGEST_BETA} and {LARGEST_BETA}")
    return beta


def regrouped(series: Series) -> Series:
    """A series with only every n-th power, as one in x**n: several methods fail if a₁ = 0.

    One correction alone shows no such pattern.

    >>> regrouped(Series([1, 0, 2, 0, 3]))
    Series([1, 2, 3], step=2)
    """
    places = [n for n, value in enumerate(series.coefficients) if n and value]
    stride = math.gcd(*places)
    if len(places) < 2 or stride == 1:
        return series
    return Series(series.coefficients[::stride], series.alpha, series.step * stride)


def _written(series: Series) -> str:
    def power(n: int) -> str:
        return notation.power_text(series.alpha + n * series.step)

    terms = [
        notation.term_text(_number(value), power(n))
        for n, value in enumerate(series.coefficients[: HIGHEST_ORDER + 1])
        if value
    ]
    terms += ["..."] * (series.order > HIGHEST_ORDER)
    return notation.sum_text([*terms, f"O({power(series.order + 1) or 1})"])


def _is_decimal(value: Number) -> bool:
    """Whether a number was probably typed as a decimal: 0.0653 should not echo as 653/10000."""
    if not isinstance(value, Fraction) or value.denominator % 5:
        return False
    return pow(10, value.denominator.bit_length(), value.denominator) == 0


def _number(value: Number) -> str:
    if _is_decimal(value):
        with mpmath.workdps(2 * _DIGITS_ECHOED):
            value = mpmath.mpf(value.numerator) / value.denominator
    return notation.number_text(value, _DIGITS_ECHOED)


def _facts(series: Series, beta: Number | None) -> str:
    used = series.coefficients[: HIGHEST_ORDER + 1]
    if any(isinstance(value, mpmath.mpf) for value in used):
        accuracy = "Irrational constants are rounded, far below any digit shown here."
    elif any(series.errors_to(len(used) - 1)):
        accuracy = "The coefficients count as rounded, to about 15 digits."
    elif any(map(_is_decimal, used)):
        accuracy = "The decimals count as exact: if they were rounded, try changing a last digit."
    else:
        accuracy = "The coefficients are exact."
    exponent = "unknown" if beta is None else f"= {_number(beta)}"
    return (
        f"alpha = {series.alpha}, step = {series.step}, order = {series.order}, "
        f"β {exponent}. {accuracy}"
    )
