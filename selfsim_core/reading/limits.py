"""How much is read. Each limit is far above real use and is checked before the work is done."""

from ..numerics import checks
from ..numerics.precision import Number
from .errors import ReadError

MAX_LENGTH = 2_000_000  # characters
MAX_BYTES = 4 * MAX_LENGTH + 4  # the longest text in the widest encoding
MAX_PIECES = 300_000  # numbers, words and symbols
MAX_TERMS = 20_000  # coefficients, zeros included
MAX_ITEMS = 100_000  # coefficients in a list or another object, which needs no parsing
MAX_DEPTH = 100  # of brackets and powers
MAX_DIGITS = checks.MAX_DIGITS  # of a written number, and the size of its decimal exponent
MAX_RESULT_DIGITS = 10_000  # of a computed numerator or denominator
MAX_POWER = 100_000  # of the variable
MAX_POWER_OF_SUM = 200
MAX_DENOMINATOR = 1000  # common to the differences between powers
MAX_ARGUMENT = 1000  # of a function that is slow or huge for large arguments
MAX_WORK = 400_000  # operations on short numbers; long numbers and functions count for more


def check(size: Number, most: int, what: str, position: int | None = None) -> None:
    """Refuse a size that is past its limit."""
    if size > most:
        raise ReadError(f"{what} is past the limit of {most:,}", position)
