"""Numbers as users give them: checked, and kept exact where they are."""

import math
import numbers
import re
from decimal import Decimal
from fractions import Fraction

import gmpy2
import mpmath
import numpy as np

from .precision import Number, to_mpmath

MAX_ORDER = 100
MAX_DIGITS = 4000  # of a number given as text, and of its decimal exponent
DOUBLE_BITS = 53


def real_number(value: object, name: str) -> Number:
    """Check that a user's value is a finite real number. What is exact stays exact."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if isinstance(value, str | Decimal):
        value = _from_text(str(value), name)
    if isinstance(value, bool | np.bool_):
        raise ValueError(f"{name} must be a real number, not {value}")
    if isinstance(value, numbers.Rational):
        top, bottom = int(value.numerator), int(value.denominator)
        return top if bottom == 1 else Fraction(top, bottom)
    if isinstance(value, gmpy2.mpfr):
        number = to_mpmath(value)
    elif hasattr(value, "_mpf_"):  # also mpmath.pi, and SymPy's Float
        number = mpmath.mp.make_mpf(value._mpf_)
    elif isinstance(value, numbers.Real):
        number = float(value)
    elif isinstance(value, numbers.Complex):
        raise ValueError(f"{name} must be real, but it is the complex number {value}")
    else:
        raise ValueError(f"{name} must be a real number, not {type(value).__name__}")
    if not mpmath.isfinite(number):
        raise ValueError(f"{name} must be finite, but it is {number}")
    return number


def _from_text(text: str, name: str) -> Fraction:
    exponent = re.search(r"[eE][+-]?([\d_]+)", text[: MAX_DIGITS + 1])
    if len(text) > MAX_DIGITS or (
        exponent and int("0" + exponent[1].replace("_", "")) > MAX_DIGITS
    ):
        raise ValueError(f"{name} is past the limit of {MAX_DIGITS} on digits and on the exponent")
    try:
        return Fraction(text)
    except (ValueError, ZeroDivisionError):
        raise ValueError(
            f"{name} must be a finite number such as '-21/8' or '1.5e-3', not {text[:40]!r}; "
            "Series.parse reads richer text"
        ) from None


def as_fraction(value: object, name: str) -> Fraction:
    """An exponent as a fraction. The float 1/3 is taken to mean one third."""
    number = real_number(value, name)
    if isinstance(number, int | Fraction):
        return Fraction(number)
    if number and not 1e-300 < abs(float(number)) < 1e300:
        raise ValueError(f"{name} is out of range: its size must lie between 1e-300 and 1e300")
    simple = Fraction(float(number)).limit_denominator(10**5)
    if isinstance(number, float) or significant_bits(number) <= DOUBLE_BITS:
        close = abs(float(simple) - float(number)) <= 2 * math.ulp(float(number))
        return simple if close else Fraction(float(number))
    negative, mantissa, exponent, bits = number._mpf_
    exact = (-1) ** negative * int(mantissa) * Fraction(2) ** exponent
    return simple if abs(exact - simple) * 2 ** (bits - 2) <= abs(exact) else exact


def whole_number(value: object, name: str, least: int = 0, most: int = MAX_ORDER) -> int:
    """Check a count such as an order."""
    number = real_number(value, name)
    if number > most:
        raise ValueError(f"{name} is past the limit: it must be at most {most}")
    if number < least:
        raise ValueError(f"{name} must be at least {least}" + " (not negative)" * (least == 0))
    if number != int(number):
        raise ValueError(f"{name} must be a whole number, not {number}")
    return int(number)


def significant_bits(value: mpmath.mpf) -> int:
    return int(value._mpf_[3])
