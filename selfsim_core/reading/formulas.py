"""A formula to its expansion: about 0, about another point, or about infinity.

It is first read as a series in x. If it is none as it stands, x = a ± t or x = 1/t is tried.
"""

from fractions import Fraction
from typing import NamedTuple

from ..numerics.precision import Number
from .arithmetic import Terms
from .cells import Cells
from .errors import ReadError
from .expansion import Expansion, Power
from .expressions import Parser
from .shape import Shape
from .spans import Span
from .variables import shifted_variable, usable_name

_ONE = Fraction(1)
_WHICH_WAY = (
    "the powers fall, so x may be small or the series may be one in 1/x; "
    "end it with an O-term that says which, such as O(x^3) or O(1/x^3)"
)
_WHICH_POINT = (
    "this may be a series about 0 or about the point in brackets; "
    "multiply it out, or end it with an O-term such as O((x - 1)^3)"
)


class _Attempt(NamedTuple):
    terms: Terms
    shape: Shape
    name: str
    failure: ReadError | None


def read_formula(span: Span, cells: Cells, name: str | bool, is_large: bool) -> Expansion:
    """The expansion in a formula. With `is_large`, the text has said that x tends to infinity."""

    def attempt(x: dict[Power, Number]) -> _Attempt:
        parser = Parser(span, cells.arithmetic, cells.numerals, name, Terms(x))
        try:
            terms, failure = parser.read(), None
        except ReadError as error:
            terms, failure = Terms({}), error
        return _Attempt(terms, parser.shape, usable_name(parser.variable), failure)

    direct = attempt({1: _ONE})
    shape = direct.shape
    if shape.line and not is_large and (direct.failure or shape.sums_as_terms):
        point, sign = -shape.line[0] / shape.line[1], _ONE if shape.line[1] > 0 else -_ONE
        shifted = attempt({0: point, 1: sign})
        if _is_shifted_series(shifted, direct):
            return _expansion(shifted.terms, shifted_variable(direct.name, point, sign), cells)
    if not (is_large or _may_be_inverse(direct)):
        return _expansion(direct.terms, direct.name, cells)
    inverse = attempt({-1: _ONE})
    if inverse.failure:
        raise direct.failure or inverse.failure
    return _expansion(inverse.terms, f"1/{inverse.name}", cells)


def _is_shifted_series(shifted: _Attempt, direct: _Attempt) -> bool:
    """Whether each term is a power of x - a. A bare x may stand among them, as SymPy writes it."""
    is_closed_form = direct.failure and not shifted.terms.goes_on  # such as 1/(1 - x)
    if shifted.failure or is_closed_form or "higher" in shifted.shape.sums_as_terms:
        return False
    if shifted.shape.sums_as_terms and not shifted.terms.goes_on:
        raise ReadError(_WHICH_POINT)
    if shifted.shape.falls and shifted.terms.remainder is None:
        raise ReadError(_WHICH_WAY)
    return True


def _may_be_inverse(direct: _Attempt) -> bool:
    """Whether an O-term that does not fit, or powers that fall towards dots, point to 1/x."""
    terms, shape = direct.terms, direct.shape
    if direct.failure and not shape.has_order_term:
        raise direct.failure
    if shape.overlaps and terms.goes_on:
        raise ReadError(_WHICH_POINT)
    if direct.failure or terms.remainder is not None or not shape.falls:
        return bool(direct.failure)
    if not terms.has_dots or shape.falls != {"below zero"}:
        raise ReadError(_WHICH_WAY)
    return True


def _expansion(terms: Terms, variable: str, cells: Cells) -> Expansion:
    powers = list(terms.coefficients)
    errors = [terms.errors.get(power, 0) for power in powers]
    listed = cells.with_errors(list(terms.coefficients.values()), errors)
    end = None if terms.has_dots else terms.remainder
    return listed._replace(variable=variable).at_powers(powers, end)
