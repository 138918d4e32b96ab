"""Numbers as users give them: checked, and kept exact where they are."""

import math
import numbers
import re
from decimal import Decimal
from fractions import Fraction
from typing import Any

import gmpy2
import mpmath
import numpy as np

from .precision import Number, to_mpmath

MAX_ORDER = 100
MAX_DIGITS = 4000  # of a number given as text, and of its decimal exponent
DOUBLE_BITS = 53
CONSTANT_DIGITS = 400  # to which irrational constants are read

Foreign = Any  # an object of a library that we know only by its methods


def real_number(value: Foreign, name: str) -> Number:
    """Check that a user's value is a finite real number. What is exact stays exact."""
    if type(value) is int or type(value) is float and math.isfinite(value):
        return value
    if type(value) is Fraction:
        return value.numerator if value.denominator == 1 else value
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if isinstance(value, str | Decimal):
        value = _from_text(str(value), name)
    if isinstance(value, bool | np.bool_):
        raise ValueError(f"{name} must be a real number, not {value}")
    if comes_from(value, "sympy", "Expr"):
        value = _evaluated(value, name)
    if isinstance(value, numbers.Rational) or comes_from(value, "flint", "fmpz", "fmpq"):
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


def comes_from(value: object, package: str, *classes: str) -> bool:
    """`isinstance` for the classes of a package that we do not import."""
    return any(
        kind.__name__ in classes and kind.__module__.partition(".")[0] == package
        for kind in type(value).__mro__
    )


def _evaluated(constant: Foreign, name: str) -> Foreign:
    """A constant of SymPy's as its Rational or its Float."""
    if constant.is_Rational or constant.is_Float:
        return constant
    value = constant.evalf(CONSTANT_DIGITS)
    if not (value.is_Float or value.is_zero):
        raise ValueError(f"{name} must be a finite real number, not {str(constant)[:40]}")
    return value if value.is_comparable else 0  # terms that cancel leave no digit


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
