"""The series written back to the reader, with its variable and its errors."""

import math
from collections.abc import Sequence
from fractions import Fraction

import gmpy2

from ... import Series, notation
from ...numerics.precision import Number, decimal_digits, to_mpmath, to_real
from ...numerics.rounding import envelope
from ...series import expansion_text
from .entry import HIGHEST_ORDER, Entry
from .parts import Passage, heading, remark, verbatim

_ORDER_ECHOED = 16
_DIGITS_ECHOED = 10
_ROUNDING = -12  # a relative error below this power of ten is not worth a ±


def echo(entry: Entry) -> Passage:
    series = entry.series
    passage = heading("The series as it was understood")
    if entry.file is not None:
        passage += verbatim(f"file: {entry.file}")
    facts = [f"alpha = {series.alpha}", f"step = {series.step}", f"order = {series.order}"]
    facts += ["β unknown" if entry.beta is None else f"β = {_number(entry.beta)}"]
    facts += [] if entry.omega is None else [f"ω = {_number(entry.omega)}"]
    passage += verbatim(_written(series)) + remark(f"{', '.join(facts)}. {_accuracy(series)}")
    if series.step != entry.given.step:
        power = notation.power_text(series.step, variable=series.variable)
        passage += remark(f"The terms in between are zero, so it is taken as a series in {power}.")
    if not series.variable.isidentifier():
        passage += remark(
            f"The small quantity is {series.variable}. Every value, curve and limit below is a "
            "function of that quantity, and β is its exponent as it grows."
        )
    if series.order > HIGHEST_ORDER:
        passage += remark(
            f"To stay quick, the table and the explorers stop at order {HIGHEST_ORDER}. "
            "The form's attribute .series holds every term."
        )
    return passage


def has_error_bars(series: Series) -> bool:
    """Whether the first coefficients' errors are more than the rounding of a float."""
    return max(_log_errors(series)) > _ROUNDING


def _log_errors(series: Series) -> list[float]:
    """The power of ten of each echoed coefficient's relative error; -inf if it is exact."""
    with decimal_digits(15):
        sizes = envelope(series.coefficients[: _ORDER_ECHOED + 2])
        pairs = zip(map(to_real, series.errors_to(_ORDER_ECHOED)), sizes)
        return [float(gmpy2.log10(error and error / size)) for error, size in pairs]


def _written(series: Series) -> str:
    numbers, errors = [], series.errors_to(_ORDER_ECHOED)
    number = _decimal if _are_decimals(series.coefficients) else _number
    for value, error, log_error in zip(series.coefficients, errors, _log_errors(series)):
        if log_error > _ROUNDING:
            size = _decimal(value).removeprefix("-")
            numbers.append(f"{'-' * (value < 0)}({size} ± {_decimal(error, 2)})")
        else:
            numbers.append(number(value))
    return expansion_text(series, numbers)


def _accuracy(series: Series) -> str:
    if has_error_bars(series):
        return (
            "Each ± counts as one standard deviation. The estimate's interval and band include "
            "them; the table and the explorers use the central values."
        )
    if any(series.errors_to(_ORDER_ECHOED)):
        digits = int(-max(_log_errors(series)))
        return f"The coefficients count as rounded, to about {digits} digits."
    if _are_decimals(series.coefficients):
        return "The decimals count as exact. If they are not, write their errors, as in 1.234(5)."
    return "The coefficients count as exact."


def _are_decimals(values: Sequence[Number]) -> bool:
    """Whether numbers were probably typed as decimals: 0.3 should not echo as 3/10."""
    bottom = math.lcm(*(v.denominator for v in values[:_ORDER_ECHOED] if isinstance(v, Fraction)))
    return bottom % 5 == 0 and pow(10, bottom.bit_length(), bottom) == 0


def _number(value: Number) -> str:
    return notation.number_text(value, _DIGITS_ECHOED)


def _decimal(value: Number, digits: int = _DIGITS_ECHOED) -> str:
    with decimal_digits(2 * _DIGITS_ECHOED):
        return notation.number_text(to_mpmath(to_real(value)), digits)
