"""The small quantity in which a series is expanded, as plain text: g, λ, 1/x or x - 1."""

import keyword
import math
import re
from fractions import Fraction

import numpy as np

from ..numerics.precision import Number, to_real
from .errors import ReadError, quoted
from .tokens import GREEK

_LETTERS = {name: letter for letter, name in GREEK.items()}
_LETTER = f"[A-Za-z{''.join(GREEK)}]"
NAME = re.compile(rf"{_LETTER}{{1,20}}\d{{0,3}}(?:_(?:{_LETTER}|\d){{1,10}})?", re.ASCII)
_POINT = r"(?:\d{1,20}(?:\.\d{1,30})?|\d{0,3}π)(?:/\d{1,20})?"
_FORMS = re.compile(rf"(?:1/)?@|@ [-+] {_POINT}|-?{_POINT} - @", re.ASCII)


def checked_variable(variable: object) -> str:
    """A variable in its one spelling, which is safe to put in LaTeX, HTML or Python.

    >>> checked_variable("lambda"), checked_variable("x-1"), checked_variable("1 / N")
    ('λ', 'x - 1', '1/N')
    """
    text = variable[:100] if isinstance(variable, str) else ""
    text = re.sub("[A-Za-z]+", lambda word: _LETTERS.get(word[0], word[0]), text)
    text = re.sub(" *([-+/]) *", r"\1", text.strip().replace("−", "-"))
    text = re.sub("(?<=.)([-+])", r" \1 ", text)
    names = [name for name in NAME.findall(text) if name != "π"]
    is_named = len(names) == 1 and not keyword.iskeyword(names[0]) and "@" not in text
    if not is_named or not _FORMS.fullmatch(text.replace(names[0], "@")):
        raise ReadError(
            "variable must be a name such as 'g' or 'λ', or like '1/x', 'x - 1' or '1 - x', "
            f"not {quoted(str(variable))}"
        )
    return text


def usable_name(name: object) -> str:
    """The name that the input gives its variable, or x if that name cannot be shown safely."""
    try:
        return checked_variable(name)
    except ReadError:
        return "x"


def shifted_variable(name: str, point: Number, sign: Number) -> str:
    """The variable of a series about a point: x - 1, or 1 - x if the sign is negative."""
    if not point:
        return name
    if not 1e-12 < abs(to_real(point)) < 1e12:
        raise ReadError("the point of expansion is past the limit; shift the variable first")
    size = abs(float(point))
    simple, turns = (Fraction(part).limit_denominator(99) for part in (size, size / math.pi))
    if math.isclose(simple, size, rel_tol=1e-15):
        text = str(simple)
    elif math.isclose(turns * math.pi, size, rel_tol=1e-15) and turns < 10:
        text = f"{turns.numerator}π/{turns.denominator}".removesuffix("/1")
        text = re.sub("^1π", "π", text)
    else:
        text = np.format_float_positional(size, trim="-")
    if sign < 0:
        return f"{'-' * (point < 0)}{text} - {name}"
    return f"{name} {'-' if point > 0 else '+'} {text}"
