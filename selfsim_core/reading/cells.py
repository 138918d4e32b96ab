"""Cells of text to numbers, and numbers to a series."""

import re

from ..numerics.precision import Number
from . import limits
from .arithmetic import Arithmetic
from .errors import ReadError, quoted
from .expansion import Expansion, Power, as_power
from .expressions import Parser
from .marks import DATE, with_points
from .spans import Span


class Cells:
    """Turns the cells of one text into numbers, under one decimal mark and one budget."""

    def __init__(self, decimal: str | None) -> None:
        self.decimal, self.arithmetic = decimal, Arithmetic()

    def numbers(self, cells: list[Span]) -> list[Number]:
        cells = [cell.unquoted() for cell in cells]
        for cell in cells:
            check_cell(cell)
        return [self._number(cell) for cell in with_points(cells, self.decimal)]

    def _number(self, cell: Span) -> Number:
        terms = Parser(cell, self.arithmetic).read()
        if not terms.is_monomial:
            raise ReadError("values are left out here; write them all", cell.start)
        return terms.constant("a coefficient")

    def listed(self, cells: list[Span], **settings: Span) -> Expansion:
        """The series of coefficients in order, with the cells for alpha and step if any."""
        if cells and re.fullmatch(r"\.{3,}|…|\\[lc]?dots", cells[-1].text):
            cells = cells[:-1]
        check_count(cells)
        values = self.numbers([*cells, *settings.values()])
        return Expansion(values[: len(cells)], **dict(zip(settings, values[len(cells) :])))

    def paired(self, powers: list[Span], coefficients: list[Span]) -> Expansion:
        """The series with a power for each coefficient."""
        return series_of(powers, *self.pairs(powers, coefficients))

    def pairs(self, powers: list[Span], cells: list[Span]) -> tuple[list[Power], list[Number]]:
        check_count(cells)
        values = self.numbers([*powers, *cells])
        return list(map(_power, powers, values)), values[len(powers) :]


def _power(place: Span, value: Number) -> Power:
    try:
        return as_power(value)
    except ReadError as error:
        raise ReadError(error.cause, place.start) from None


def series_of(places: list[Span], powers: list[Power], coefficients: list[Number]) -> Expansion:
    terms: dict[Power, Number] = {}
    for place, power, coefficient in zip(places, powers, coefficients):
        if power in terms:
            raise ReadError(
                f"the power {power} comes twice; give each once, and no header made of numbers",
                place.start,
            )
        terms[power] = coefficient
    return Expansion.of_powers(terms)


def check_count(cells: list[Span]) -> None:
    if len(cells) > limits.MAX_TERMS:
        start = cells[limits.MAX_TERMS].start
        limits.check(len(cells), limits.MAX_TERMS, "the count of coefficients", start)


def check_cell(cell: Span) -> None:
    """Refuse what would read as a number but probably is not the one meant."""
    shown = quoted(cell.text)
    if not cell.text:
        cause = "a value is missing; write 0 for a coefficient that vanishes"
    elif DATE.fullmatch(cell.text):
        cause = (
            f"{shown} is a date, which a spreadsheet may have made from a fraction; "
            "format the cells as text and enter it again"
        )
    elif re.fullmatch(r"\([\d.,]+\)", cell.text):
        cause = f"{shown} may be an accountant's negative number; use a sign and no brackets"
    elif re.fullmatch(r"[\[{(][^()\[\]{}]*,[^()\[\]{}]*[)\]}]", cell.text):
        cause = "a list stands where one value was expected; give one series"
    elif re.fullmatch(r"0\d\d(?:\.\d*)?", cell.text):
        cause = f"{shown} looks like the end of a longer number; remove thousands separators"
    else:
        return
    raise ReadError(cause, cell.start)
