"""Numbers and powers as they are shown in plain text and in LaTeX."""

import re
import unicodedata
from collections.abc import Iterable
from fractions import Fraction

import mpmath

from .numerics.precision import Number, decimal_digits, to_mpmath, to_real


def number_text(value: Number, digits: int = 6) -> str:
    """A short fraction as it is, and any other number to a few significant digits."""
    if isinstance(value, int | Fraction) and max(abs(value.numerator), value.denominator) < 10**7:
        typed_as_decimal = value.denominator % 25 == 0 and 10**9 % value.denominator == 0
        if not typed_as_decimal:
            return str(value)
        digits = max(digits, 16)  # all that it has
    with decimal_digits(digits + 10):
        text = mpmath.nstr(to_mpmath(to_real(value)), digits, min_fixed=-5, max_fixed=digits + 1)
    return text.removesuffix(".0").replace(".0e", "e")


def number_latex(value: Number, digits: int = 6) -> str:
    """The same number as `number_text`, in LaTeX."""
    text = number_text(value, digits)
    if "/" in text:
        top, bottom = text.lstrip("-").split("/")
        return "-" * (value < 0) + rf"\frac{{{top}}}{{{bottom}}}"
    mantissa, _, exponent = text.partition("e")
    return rf"{mantissa} \times 10^{{{int(exponent)}}}" if exponent else text


def exponent_text(value: Number, digits: int = 6) -> str:
    """An exponent: 2/3 as a fraction, but 443/1250 as 0.3544."""
    is_long_fraction = isinstance(value, Fraction) and value.denominator >= 100
    return number_text(float(value) if is_long_fraction else value, digits)


def variable_latex(variable: str) -> str:
    r"""A series' variable in LaTeX.

    >>> print(variable_latex("α_s - π/2"), variable_latex("coupling"))
    \alpha_{s} - \pi/2 \mathrm{coupling}
    """
    text = re.sub("[A-Za-z]{2,}", r"\\mathrm{\g<0>}", variable)
    text = re.sub(r"_(\S+)", r"_{\1}", text)
    text = re.sub("[Α-ω]", _greek_command, text)
    return re.sub(r"(?<=[A-Za-z]) (?=[ _/}]|$)", "", text)


def _greek_command(letter: re.Match[str]) -> str:
    name = unicodedata.name(letter[0]).split()[-1].lower().replace("lamda", "lambda")
    return f"\\{name if letter[0].islower() else name.title()} "


def power_text(exponent: Number, latex: bool = False, variable: str = "x") -> str:
    """The variable to a power; empty for the power zero."""
    if exponent == 0:
        return ""
    variable = variable_latex(variable) if latex else variable
    if re.search("[-+/]", variable):
        variable = f"({variable})"
    if exponent == 1:
        return variable
    text = exponent_text(exponent)
    if latex:
        return f"{variable}^{{{text}}}"
    return f"{variable}^{text}" if text.isdigit() else f"{variable}^({text})"


def term_text(coefficient: str, rest: str, latex: bool = False) -> str:
    """A coefficient in front of something, without a needless 1."""
    if rest and coefficient in ("1", "-1"):
        return coefficient[:-1] + rest
    return (r"\," if latex else " ").join(filter(None, [coefficient, rest]))


def sum_text(terms: Iterable[str]) -> str:
    """Terms joined by their own signs."""
    return " + ".join(terms).replace("+ -", "- ")
