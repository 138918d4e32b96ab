"""The constants and functions that a coefficient may contain."""

import math
from fractions import Fraction

import gmpy2

from ..numerics.precision import Number, to_real
from . import limits
from .arithmetic import Arithmetic, Terms
from .errors import ReadError
from .expansion import as_power

CONSTANTS = {
    **dict.fromkeys(["pi", "Pi", "PI"], gmpy2.const_pi),
    **dict.fromkeys(["e", "E"], lambda: gmpy2.exp(1)),
    **dict.fromkeys(["EulerGamma", "Euler", "euler_gamma", "gamma_E"], gmpy2.const_euler),
    **dict.fromkeys(["Catalan", "catalan"], gmpy2.const_catalan),
    **dict.fromkeys(["GoldenRatio", "golden_ratio"], lambda: (1 + gmpy2.sqrt(5)) / 2),
}
NOT_REAL = {
    *("nan", "na", "null", "none", "nil", "missing", "true", "false", "indeterminate", "undefined"),
    *("inf", "infty", "infinity", "complexinfinity", "oo", "zoo", "i", "im", "complex"),
}
ORDER_SIGNS = {"O", "Order", "BigO"}
_TYPES = {
    *("mpf", "mpfr", "decimal", "float", "int", "integer", "s", "longdouble", "fraction"),
    *("float16", "float32", "float64", "float128", "int16", "int32", "int64", "rational", "mpq"),
}
_REAL = {
    name: getattr(gmpy2, name.replace("arc", "a").replace("ln", "log"))
    for name in ("exp", "log", "ln", "log10", "log2", "sin", "cos", "tan", "atan", "arctan")
} | {"gamma": gmpy2.gamma, "zeta": gmpy2.zeta}
_ROOTS = {"sqrt": Fraction(1, 2), "cbrt": Fraction(1, 3)}
# These are ordinary variables unless a bracket follows.
ALSO_VARIABLES = {"gamma", "zeta", "s"}
FUNCTIONS = {*_TYPES, *_REAL, *_ROOTS, "factorial"}


def apply(name: str, arguments: list[Terms], arithmetic: Arithmetic) -> Terms:
    """The value of a function, named in lower case."""
    if name in ("fraction", "rational", "mpq") and len(arguments) == 2:
        return arithmetic.quotient(*arguments)
    if len(arguments) != 1:
        raise ReadError(f"{name} takes one argument here")
    [argument] = arguments
    if name in _TYPES:
        return Terms.of(argument.constant(f"the argument of {name}"))
    if name in _ROOTS:
        return arithmetic.power(argument, _ROOTS[name])
    value = argument.constant(f"the argument of {name}")
    return Terms.of(arithmetic.checked(_value(name, value, arithmetic)))


def _value(name: str, x: Number, budget: limits.Budget) -> Number:
    is_whole = isinstance(x, Fraction) and x.denominator == 1
    if not name.startswith("l"):
        limits.check(abs(x), limits.MAX_ARGUMENT, f"the argument of {name}")
    if name == "gamma" and is_whole and x > 0:
        name, x = "factorial", x - 1
    if name == "factorial":
        if not is_whole or x < 0:
            raise ReadError("a factorial needs a whole number that is not negative")
        return Fraction(math.factorial(int(x)))
    budget.spend({"zeta": 1000 if is_whole else 20_000, "gamma": 1000}.get(name, 100))
    value = _REAL[name](to_real(x))
    if not gmpy2.is_finite(value):
        raise ReadError(f"{name} has no real value here; coefficients must be real and finite")
    if name in ("sin", "cos", "tan") and abs(x) > 1e-100:  # at a multiple of pi/2, up to rounding
        if abs(value) > 1e300:
            raise ReadError("tan is infinite here; coefficients must be finite")
        return value if abs(value) > 1e-300 else Fraction(0)
    return value


def order_term(argument: Terms) -> Terms:
    if not argument.is_monomial:
        raise ReadError("an O-term holds one power, as in O(x^5); the expansion must be about 0")
    return Terms({}, next(iter(argument.coefficients)))


def series_data(point: Terms, values: list[Terms], counts: list[Terms]) -> Terms:
    """Mathematica's SeriesData[x, point, {values}, first, end, denominator]."""
    if point.constant("the point of expansion") != 0:
        raise ReadError("the expansion must be about 0; shift the variable first")
    first, end, denominator = (as_power(count.constant("a power")) for count in counts)
    if denominator <= 0 or first + len(values) > end:
        raise ReadError("the last three numbers of SeriesData do not fit its coefficients")
    powers = [as_power(Fraction(first + n, denominator)) for n in range(len(values))]
    numbers = [value.constant("a coefficient") for value in values]
    return Terms(dict(zip(powers, numbers)), as_power(Fraction(end, denominator)))
