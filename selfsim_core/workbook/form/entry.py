"""From what the reader typed or uploaded to a series, and to what is known of it at large x."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from ... import Series, reading
from ...numerics.checks import real_number
from ...numerics.precision import Number
from ...reading.marks import DECIMAL_FIX
from .upload import Upload

HIGHEST_ORDER = 10  # of the table and the explorers
LARGEST_EXPONENT = 1000
_OPTION_IN_CODE = re.compile(r",? or pass (its )?\w+=")


class Fields(NamedTuple):
    """What the form holds, as the reader left it."""

    source: str | Upload
    beta: str
    omega: str
    decimal: str | None


@dataclass(frozen=True)
class Entry:
    """The fields as they were understood. `series` is `given` without its regular zeros."""

    given: Series
    series: Series
    beta: Number | None
    omega: Number | None
    file: str | None

    @property
    def tabulated(self) -> Series:
        """As much of the series as the table and the explorers use."""
        return self.series.truncated(min(self.series.order, HIGHEST_ORDER))


def read_entry(fields: Fields) -> Entry:
    """A mistake raises a ValueError whose message is for the reader."""
    source, file = fields.source, None
    try:
        if isinstance(source, Upload):
            file = source.name
            given = Series.read_bytes(source.content(), file, decimal=fields.decimal)
        else:
            given = Series.parse(source, decimal=fields.decimal)
    except reading.ReadError as error:
        cause, newline, excerpt = str(error).partition("\n")
        cause = _OPTION_IN_CODE.sub("", cause.replace(DECIMAL_FIX, "choose the decimal mark above"))
        raise ValueError(cause + newline + excerpt) from None
    beta = read_number(fields.beta, "β", LARGEST_EXPONENT)
    omega = read_number(fields.omega, "ω", LARGEST_EXPONENT)
    if omega is not None and omega <= 0:
        raise ValueError("ω must be positive: the corrections run in powers of x^(-ω)")
    return Entry(given, given.regrouped(), beta, omega, file)


def read_number(text: str, name: str, largest: float) -> Number | None:
    """A decimal or a fraction, with either decimal mark; None for an empty box.

    >>> [read_number(text, "β", 10) for text in ("−1 / 4", "0,5", " ")]
    [Fraction(-1, 4), Fraction(1, 2), None]
    """
    plain = "/".join(part.strip() for part in re.sub("[−–]", "-", text).split("/"))
    if not plain:
        return None
    if re.search(r"(?<!\d)[1-9]\d{0,2},\d{3}(?!\d)", plain):
        raise ValueError(
            f"{name} must have no comma that could mark thousands: use a point, or none"
        )
    try:
        value = real_number(plain.replace(",", "."), name)
    except ValueError:
        raise ValueError(
            f"{name} must be a decimal or a fraction, such as 0.5 or 2/3, or else be left empty"
        ) from None
    if not -largest <= value <= largest:
        raise ValueError(f"{name} must be at most {largest:g} in size")
    return value
