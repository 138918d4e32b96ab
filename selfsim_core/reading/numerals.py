"""Written numbers: their values, the errors that they state, and the rounding that they show."""

import decimal
import math
import re
import unicodedata
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

import numpy as np

from ..numerics.precision import Number
from ..numerics.rounding import envelope
from . import limits
from .arithmetic import Terms, in_quadrature
from .errors import ReadError, quoted
from .spans import CUT, NOTE
from .tokens import NUMBER, Token

_ROUNDED_DIGITS = 6  # shorter decimals count as typed and exact, unless zeros pad them to one width
_BINARY_ROUNDING = {np.float32: 2.0**-24, np.float64: 2.0**-50}


class Numerals:
    """Reads the numbers of one text, and remembers how they were written."""

    def __init__(self) -> None:
        self.decimals: dict[tuple[int, ...], Decimal] = {}  # by their significant digits
        self.brackets: dict[str, Token] = {}  # a number for each way of using a lone bracket

    def read(self, token: Token, in_formula: bool) -> Terms:
        """A number with all its digits, and with the error of 1.234(5) or 0.2869…"""
        limits.check(len(token.text), limits.MAX_DIGITS + 20, "the count of digits", token.start)
        if token.kind == "fraction":
            return Terms.of(_fraction(token))
        if re.search(r"\d_(?:8|16)$", token.text):
            raise ReadError(f"remove Fortran's kind from {quoted(token.text)}", token.start)
        parts = re.match(NUMBER, token.text)
        assert parts
        digits = parts["digits"].replace("_", "")
        notes = re.findall(NOTE, token.text.replace("_", ""))
        powers = [note[1:-1] for note in notes if re.match(r"\[|\([-+]", note)]
        spreads = [note.strip("(± )") for note in notes if note[1:-1] not in powers]
        powers += filter(None, [parts["exponent"]])
        if notes:
            self._note_brackets(token, digits, notes, in_formula)
        if len(powers) > 1:
            raise ReadError("this number has two powers of ten; keep one", token.start)
        exponent = int(powers[0]) if powers else 0
        limits.check(abs(exponent), limits.MAX_DIGITS, "the size of this exponent", token.start)
        written = Decimal(f"{digits}e{exponent}")
        if powers or "." in digits:
            self.decimals[_significand(written)] = written
        if not spreads and CUT not in token.text:
            return Terms.of(Fraction(written))
        unit, scale = _last_place(written), Fraction(10) ** exponent
        errors = [Fraction(spread) * (scale if "." in spread else unit) for spread in spreads]
        return Terms.of(Fraction(written), in_quadrature(*errors, unit * (CUT in token.text)))

    def _note_brackets(self, token: Token, digits: str, notes: list[str], in_formula: bool) -> None:
        is_signed, is_whole = notes[0][1] in "+-", "." not in digits
        is_short = len(digits.replace(".", "").lstrip("0")) < 3 and notes[0][0] == "("
        is_like_product = is_signed or is_whole or "_(" in token.text
        if is_short and (in_formula and is_like_product or is_signed and is_whole):
            raise ReadError(
                "this bracket may hold a factor, an uncertainty or a power of ten; write *, ± or e",
                token.start,
            )
        if digits.endswith("."):
            raise ReadError("this may be an uncertainty or a recurring decimal; write ± or /")
        if len(notes) == 1 and notes[0][1:-1] != "0":
            self.brackets[notes[0][0] + "-" * is_signed] = token

    def check_brackets(self) -> None:
        """1.2(3) is an uncertainty unless there is a 4.5(-6); 1.2[3] needs a 4.5[-6] beside it."""
        for bracket in "([":
            token = self.brackets.get(bracket)
            if token and (bracket + "-" in self.brackets) == (bracket == "("):
                raise ReadError(
                    f"the bracket in {quoted(token.text)} may hold an uncertainty or a power of "
                    "ten; write ± for the one, or a + in the bracket for the other",
                    token.start,
                )

    def rounding(self, values: Sequence[Number]) -> list[Number]:
        """Half a unit in the last place, for decimals that a program has cut to one width."""
        shown = self._as_written(values)
        errors: list[Number] = [0] * len(values)
        # A binary fraction such as 20.8125 ends by itself, and so shows no rounding.
        cut = [d for d in shown.values() if Fraction(d).denominator % 5 == 0 or _places(d) < 0]
        width = max(map(_width, shown.values()), default=0)
        places = max(map(_places, shown.values()), default=0)
        is_padded = _is_padded([self.decimals[_significand(d)] for d in shown.values()])
        least, needed = (3, 1) if is_padded else (_ROUNDED_DIGITS, 1 if width >= 15 else 2)
        widths = [_width(d) for d in cut]
        is_full = widths.count(width) >= needed or sum(w >= width - 1 for w in widths) >= 3
        floats = is_full and width >= least
        fixed = [_places(d) for d in cut].count(places) >= needed and places >= least and width >= 3
        if not (floats or fixed):
            return errors
        relative, sizes = _binary_rounding(list(shown.values())), envelope(values)
        for n, number in shown.items():
            last = [number.adjusted() + 1 - width] * bool(floats and number) + [-places] * fixed
            half_unit = Fraction(10) ** max(last) / 2 if last else 0
            errors[n] = max(half_unit, relative * sizes[n])
        return errors

    def _as_written(self, values: Sequence[Number]) -> dict[int, Decimal]:
        """The values that were written as decimals, by their places in the list."""
        context = decimal.Context(prec=max(map(len, self.decimals), default=0) + 5)
        quotients = {
            n: context.normalize(context.divide(*value.as_integer_ratio()))
            for n, value in enumerate(values if self.decimals else [])
            if isinstance(value, Fraction)
        }
        return {n: d for n, d in quotients.items() if _significand(d) in self.decimals}


def _fraction(token: Token) -> Fraction:
    if token.text.startswith("\\"):
        top, bottom = re.findall(r"\d", token.text)
    else:
        top, bottom = re.split("[/⁄]", unicodedata.normalize("NFKC", token.text))
    if not int(bottom):
        raise ReadError("division by zero", token.start)
    return Fraction(int(top), int(bottom))


def _significand(number: Decimal) -> tuple[int, ...]:
    return tuple(bytes(number.as_tuple().digits).rstrip(b"\0"))


def _width(number: Decimal) -> int:
    return len(number.as_tuple().digits)


def _places(number: Decimal) -> int:
    return -int(number.as_tuple().exponent)


def _last_place(number: Decimal) -> Fraction:
    return Fraction(10) ** -_places(number)


def _is_padded(written: list[Decimal]) -> bool:
    """Whether the decimals are like 1.000, 0.333, 0.120: of one length, thanks to final zeros."""
    written = [number for number in written if number]
    is_even = 1 in (len(set(map(_width, written))), len(set(map(_places, written))))
    return len(written) > 2 and is_even and any(d.as_tuple().digits[-1] == 0 for d in written)


def _binary_rounding(numbers: list[Decimal]) -> float:
    """The rounding of the shortest float of which the decimals are prints, however long."""
    for kind, rounding in _BINARY_ROUNDING.items():
        with np.errstate(all="ignore"):
            nearest = np.array(list(map(float, numbers)), kind).tolist()
        misses = (abs(Fraction(a) - Fraction(d)) / _last_place(d) for a, d in zip(nearest, numbers))
        if all(map(math.isfinite, nearest)) and max(misses) <= 0.5:
            return rounding
    return 0
