"""A formula to its expansion: about 0, about another point, or about infinity."""

from fractions import Fraction

from ..numerics.precision import Number
from .arithmetic import Terms
from .cells import Cells
from .errors import ReadError
from .expansion import Expansion, Power
from .expressions import Parser
from .spans import Span
from .variables import shifted_variable, usable_name

_ONE = Fraction(1)
_SAY_WHICH_WAY = (
    "the powers fall, so x may be small or the series may be one in 1/x; "
    "end it with an O-term that says which, such as O(x^3) or O(1/x^3)"
)
_SAY_WHICH_POINT = (
    "this may be a series about 0 or about the point in brackets; "
    "multiply it out, or end it with an O-term such as O((x - 1)^3)"
)


def read_formula(span: Span, cells: Cells, name: str | bool, is_large: bool) -> Expansion:
    """Read it as a series in x. If it is none as it stands, put x = a ± t or x = 1/t."""

    def attempt(x: dict[Power, Number]) -> tuple[Parser, Terms | ReadError]:
        parser = Parser(span, cells.arithmetic, cells.numerals, name, Terms(x))
        try:
            return parser, parser.read()
        except ReadError as error:
            return parser, error

    def result(terms: Terms, variable: str) -> Expansion:
        end = None if terms.has_dots else terms.remainder
        powers = list(terms.coefficients)
        errors = [terms.errors.get(power, 0) for power in powers]
        listed = cells.with_errors(list(terms.coefficients.values()), errors)
        return listed._replace(variable=variable).at_powers(powers, end)

    parser, terms = attempt({1: _ONE})
    seen, letter = parser.seen, usable_name(parser.variable)
    has_failed = isinstance(terms, ReadError)
    if seen.line and not is_large and (has_failed or seen.sums_of_sums):
        point, sign = -seen.line[0] / seen.line[1], _ONE if seen.line[1] > 0 else -_ONE
        other, shifted = attempt({0: point, 1: sign})
        is_series = isinstance(shifted, Terms) and (shifted.goes_on or not has_failed)
        if isinstance(shifted, Terms) and is_series and other.seen.sums_of_sums <= {"linear"}:
            if other.seen.sums_of_sums and not shifted.goes_on:
                raise ReadError(_SAY_WHICH_POINT, span.start)
            if other.seen.falls and shifted.remainder is None:
                raise ReadError(_SAY_WHICH_WAY, span.start)
            return result(shifted, shifted_variable(letter, point, sign))
    if isinstance(terms, Terms) and seen.overlaps and terms.goes_on:
        raise ReadError(_SAY_WHICH_POINT, span.start)
    if isinstance(terms, Terms) and not is_large:
        if terms.remainder is not None or not seen.falls:
            return result(terms, letter)
        if not terms.has_dots or seen.falls != {"below zero"}:
            raise ReadError(_SAY_WHICH_WAY, span.start)
    elif isinstance(terms, ReadError) and not (is_large or seen.has_order_term):
        raise terms
    inverse = attempt({-1: _ONE})[1]
    if isinstance(inverse, ReadError):
        raise terms if isinstance(terms, ReadError) else inverse
    return result(inverse, f"1/{letter}")
