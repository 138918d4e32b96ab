"""Cells of text to numbers, and numbers to a series."""

import re

from ..numerics.precision import Number
from . import limits
from .arithmetic import Arithmetic, Terms
from .errors import ReadError, quoted
from .expansion import Expansion, Power, as_power
from .expressions import Parser
from .marks import DATE, with_points
from .numerals import Numerals
from .spans import Span


class Cells:
    """Turns the cells of one text into numbers, under one decimal mark and one budget."""

    def __init__(self, decimal: str | None) -> None:
        self.decimal, self.arithmetic, self.numerals = decimal, Arithmetic(), Numerals()

    def listed(self, cells: list[Span], errors: list[Span] | None = None) -> Expansion:
        """Coefficients in order, with a cell for the error of each if there are such."""
        if cells and re.fullmatch(r"\.{3,}|…|\\[lc]?dots", cells[-1].text):
            cells = cells[:-1]
        return self.pairs([], cells, errors)[1]

    def paired(
        self, powers: list[Span], cells: list[Span], errors: list[Span] | None = None
    ) -> Expansion:
        """Coefficients with a power for each."""
        places, listed = self.pairs(powers, cells, errors)
        return listed.tabulated(places)

    def pairs(
        self, powers: list[Span], cells: list[Span], errors: list[Span] | None = None
    ) -> tuple[list[Power], Expansion]:
        """The powers, and the coefficients as a plain list."""
        check_count(cells)
        errors = [_error_cell(cell) for cell in errors or []]
        read = self.measured([*powers, *cells, *errors])
        values, stated = [], []
        for n, (value, error) in enumerate(read[len(powers) :][: len(cells)]):
            beside = read[len(powers) + len(cells) + n][0] if errors else 0
            if beside < 0 or beside and error:
                raise ReadError("give each coefficient one error, not negative", errors[n].start)
            values.append(value)
            stated.append(error or beside)
        return list(map(_power, powers, read)), self.with_errors(values, stated)

    def measured(self, cells: list[Span]) -> list[tuple[Number, Number]]:
        """The value in each cell, and the error that it states."""
        cells = [cell.unquoted() for cell in cells]
        for cell in cells:
            check_cell(cell)
        return [self._measured(cell) for cell in with_points(cells, self.decimal)]

    def _measured(self, cell: Span) -> tuple[Number, Number]:
        terms = Parser(cell, self.arithmetic, self.numerals).read()
        if not terms.is_monomial:
            raise ReadError("values are left out here; write them all", cell.start)
        return terms.measured("a coefficient")

    def with_errors(self, values: list[Number], stated: list[Number]) -> Expansion:
        """Coefficients with the errors that the text states, or else those its digits show."""
        self.numerals.check_brackets()
        if next((value == 0 for value, error in zip(values, stated) if value or error), False):
            raise ReadError("the leading coefficient is 0 but uncertain; write 0 if it vanishes")
        errors = stated if any(stated) else self.numerals.rounding(values)
        return Expansion(values, errors=errors if any(errors) else None)


def _error_cell(cell: Span) -> Span:
    cell = cell.unquoted().stripped(" ±")
    return cell if cell.text.strip("-") else Span("0", cell.start)  # left blank for an exact value


def _power(place: Span, measured: tuple[Number, Number]) -> Power:
    try:
        return as_power(Terms.of(*measured).constant("a power"))
    except ReadError as error:
        raise ReadError(error.cause, place.start) from None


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
    elif re.fullmatch(r"\+[\d.]+ ?/ ?-[\d.]+", cell.text):
        cause = f"{shown} is an uncertainty with two sides; give one, as in 1.2 ± 0.1"
    elif re.fullmatch(r"0\d\d(?:\.\d*)?", cell.text):
        cause = f"{shown} looks like the end of a longer number; remove thousands separators"
    else:
        return
    raise ReadError(cause, cell.start)
