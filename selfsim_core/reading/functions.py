"""The constants and functions that a coefficient may contain."""

import math
from fractions import Fraction

import gmpy2

from ..numerics.precision import Number, to_real
from . import limits
from .arithmetic import Arithmetic, Terms, is_whole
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
_CIRCULAR = ("sin", "cos", "tan", "sinh", "cosh", "tanh")
_REAL = {
    **{name: getattr(gmpy2, name) for name in ("exp", "log", "log10", "log2", "gamma", "zeta")},
    **{name: getattr(gmpy2, name) for name in _CIRCULAR},
    **{arc + name: getattr(gmpy2, "a" + name) for name in _CIRCULAR for arc in ("a", "arc")},
    "ln": gmpy2.log,
}
_MEASURED = {"around", "ufloat", "gvar", "measurement"}  # of a value and its error
_ROOTS = {"sqrt": Fraction(1, 2), "cbrt": Fraction(1, 3)}
# These are ordinary variables unless a bracket follows.
ALSO_VARIABLES = {"gamma", "zeta", "s"}
FUNCTIONS = {*_TYPES, *_REAL, *_ROOTS, *_MEASURED, "factorial"}


def apply(name: str, arguments: list[Terms], arithmetic: Arithmetic) -> Terms:
    """The value of a function, named in lower case."""
    if name in ("fraction", "rational", "mpq") and len(arguments) == 2:
        return arithmetic.quotient(*arguments)
    if name in _MEASURED and len(arguments) == 2:
        value, error = (argument.constant(f"an argument of {name}") for argument in arguments)
        return Terms.of(value, abs(error))
    if len(arguments) != 1 or name in _MEASURED:
        raise ReadError(f"{name} has the wrong number of arguments")
    [argument] = arguments
    if name in _TYPES:
        return Terms.of(argument.constant(f"the argument of {name}"))
    if name in _ROOTS:
        return arithmetic.power(argument, _ROOTS[name])
    value = argument.constant(f"the argument of {name}")
    return Terms.of(arithmetic.checked(_value(name, value, arithmetic)))


def _value(name: str, x: Number, arithmetic: Arithmetic) -> Number:
    if not name.startswith("l"):
        limits.check(abs(x), limits.MAX_ARGUMENT, f"the argument of {name}")
    if name == "gamma" and is_whole(x) and x > 0:
        name, x = "factorial", x - 1
    if name == "factorial":
        if not is_whole(x) or x < 0:
            raise ReadError("a factorial needs a whole number that is not negative")
        return Fraction(math.factorial(int(x)))
    arithmetic.spend({"zeta": 1000 if is_whole(x) else 20_000, "gamma": 1000}.get(name, 100))
    value = _REAL[name](to_real(x))
    if not gmpy2.is_finite(value):
        raise ReadError(f"{name} has no real value here; coefficients must be real and finite")
    if name in ("sin", "cos", "tan") and abs(to_real(x)) > 1e-100:
        # At a multiple of π/2, only rounding keeps the value from zero or infinity.
        if abs(value) > 1e300:
            raise ReadError("tan is infinite here; coefficients must be finite")
        return value if abs(value) > 1e-300 else Fraction(0)
    return value


def order_term(argument: Terms) -> Terms:
    if not argument.is_monomial:
        raise ReadError(
            "an O-term holds one power of the series' own variable, "
            "as in O(x^5), O(1/x^5) or O((x - 1)^5)"
        )
    return Terms({}, next(iter(argument.coefficients)))


def series_data(
    base: Terms, values: list[Terms], counts: list[Terms], arithmetic: Arithmetic
) -> Terms:
    """Mathematica's SeriesData[x, point, {values}, first, end, denominator], in powers of base."""
    first, end, denominator = (as_power(count.constant("a power")) for count in counts)
    if denominator <= 0 or first + len(values) > end:
        raise ReadError("the last three numbers of SeriesData do not fit its coefficients")
    total = arithmetic.power(order_term(base), Fraction(end, denominator))
    for n, value in enumerate(values, int(first)):
        value.measured("a coefficient")
        power = arithmetic.power(base, Fraction(n, denominator))
        arithmetic.add_to(total, arithmetic.product(value, power))
    return total
