"""Lists and other libraries' objects to plain numbers. None of those libraries is imported."""

import re
from collections.abc import Iterator, Mapping, Sequence, Set, ValuesView
from fractions import Fraction
from itertools import islice

import mpmath
import numpy as np

from ..numerics.checks import CONSTANT_DIGITS, Foreign, as_fraction, comes_from, real_number
from ..numerics.precision import Number, decimal_digits, to_real
from . import limits
from .cells import Cells
from .errors import quoted
from .expansion import Expansion, Power, as_power
from .headings import role
from .spans import Span, plain
from .variables import shifted_variable, usable_name

_MATRICES = [
    ("sympy", "MatrixBase"),
    ("mpmath", "_matrix"),
    ("flint", "fmpz_mat", "fmpq_mat", "arb_mat"),
]


def from_object(values: Foreign, errors: Foreign = None) -> Expansion:
    """The expansion that an object stands for, with `errors` in place of any that it states."""
    if comes_from(values, "pandas", "Series", "DataFrame"):
        return _from_pandas(values, errors)
    if comes_from(values, "sympy", "Poly", "PolyElement"):
        values = values.as_expr().expand()
    if isinstance(values, Expansion):
        expansion = values
    elif comes_from(values, "sympy", "Expr") and not values.is_Matrix:
        expansion = _from_sympy(values)
    elif isinstance(values, np.poly1d):
        expansion = _listed(values.coeffs[::-1], values.variable)
    elif comes_from(values, "numpy", "ABCPolyBase"):
        expansion = _listed(_in_powers(values), values.symbol)
    elif comes_from(values, "flint", "fmpz_poly", "fmpq_poly", "arb_poly"):
        expansion = _listed(values.coeffs())
    elif comes_from(values, "flint", "fmpz_series", "fmpq_series", "arb_series"):
        limits.check(values.prec, limits.MAX_ITEMS, "the series' precision")
        expansion = _listed(values.coeffs() + [0] * (values.prec - len(values.coeffs())))
    else:
        expansion = _listed(values)
    if errors is None:
        return expansion
    return expansion._replace(errors=_errors(errors, len(expansion.coefficients)))


def real_numbers(values: Foreign, name: str) -> tuple[Number, ...]:
    """Check a user's plain list of numbers."""
    return tuple(real_number(item, f"{name}[{n}]") for n, item in enumerate(_items(values, name)))


def _items(values: Foreign, name: str) -> list[Foreign]:
    """The entries of what is known to be a plain list, and of nothing else."""
    if isinstance(values, str | bytes | bytearray):
        raise ValueError(f"{name} must be a list of numbers; use Series.parse for text")
    if any(comes_from(values, *matrix) for matrix in _MATRICES):
        table = np.array(values.tolist(), dtype=object)
        values = table.ravel() if 1 in table.shape else table
    elif comes_from(values, "sympy", "Tuple", "NDimArray"):
        values = iter(values)
    elif comes_from(values, "pandas", "Index", "ExtensionArray") or _has_plain_index(values):
        values = values.to_numpy()
    if isinstance(values, Mapping | Set) or getattr(values, "ndim", 1) != 1:
        raise ValueError(f"{name} must be a flat list of numbers, in order")
    if not isinstance(values, Sequence | np.ndarray | Iterator | ValuesView):
        raise ValueError(
            f"{name} must be a flat list of numbers, not {type(values).__name__}, which may have "
            "an order or powers of its own; make a list of it, lowest power first"
        )
    items = list(islice(values, limits.MAX_ITEMS + 1))
    if not items:
        raise ValueError(f"{name} is empty: at least the leading term is needed")
    if len(items) > limits.MAX_ITEMS:
        raise ValueError(f"{name} is past the limit of {limits.MAX_ITEMS} terms")
    return items


def _has_plain_index(values: Foreign) -> bool:
    return comes_from(values, "pandas", "Series") and list(values.index) == list(range(len(values)))


def _listed(values: Foreign, symbol: str = "x") -> Expansion:
    items = enumerate(_items(values, "coefficients"))
    numbers, errors = zip(*(_measured(item, f"coefficients[{n}]") for n, item in items))
    if _were_singles(numbers):
        errors = tuple(abs(number) * 2.0**-24 for number in numbers)
    variable = None if symbol == "x" else usable_name(symbol)
    return Expansion(numbers, errors=errors if any(errors) else None, variable=variable)


def _were_singles(numbers: Sequence[Number]) -> bool:
    """Whether floats came from float32: most fill its 24 bits, and none has more."""
    if not all(type(number) is float for number in numbers):
        return False
    bits = [abs(number.as_integer_ratio()[0]).bit_length() for number in numbers if number % 1]
    return sum(count > 20 for count in bits) >= max(3, len(bits) / 2) and max(bits) <= 24


def _errors(errors: Foreign, count: int) -> tuple[Number, ...]:
    numbers = real_numbers(errors, "errors")
    if len(numbers) != count or any(number < 0 for number in numbers):
        raise ValueError("errors must hold one number for each coefficient, none negative")
    return numbers


def _measured(item: Foreign, name: str) -> tuple[Number, Number]:
    """A number, and the error that it states or that a short type implies."""
    if type(item) in (int, Fraction, float, mpmath.mpf):
        return real_number(item, name), 0
    if isinstance(item, str):
        return _from_string(item, name)
    if comes_from(item, "flint", "arb") and item.is_finite():
        middle, radius = (part.man_exp() for part in (item.mid(), item.rad()))
        return _binary(*middle), _binary(*radius)
    for value, error in (("nominal_value", "std_dev"), ("mean", "sdev")):  # uncertainties, gvar
        if hasattr(item, error):
            return real_number(getattr(item, value), name), real_number(getattr(item, error), name)
    number, bits = real_number(item, name), None
    if comes_from(item, "sympy", "Expr"):
        bits = min((atom._prec for atom in item.atoms() if atom.is_Float), default=None)
    elif comes_from(item, "gmpy2", "mpfr"):
        bits = item.precision
    elif isinstance(item, np.float16 | np.float32):
        bits = np.finfo(type(item)).nmant + 1
    return number, 0 if bits is None else abs(to_real(number)) / 2**bits


def _binary(mantissa: Foreign, exponent: Foreign) -> Fraction:
    limits.check(abs(int(exponent)), 10**6, "the size of a binary exponent")
    return int(mantissa) * Fraction(2) ** int(exponent)


def _from_string(text: str, name: str) -> tuple[Number, Number]:
    try:
        return real_number(text, name), 0
    except ValueError as refusal:
        try:
            limits.check(len(text), limits.MAX_DIGITS, "its length")
            cells = Cells(None)
            with decimal_digits(CONSTANT_DIGITS):
                read = cells.listed([Span(plain(text), 0)])
            [number], [error] = read.coefficients, read.errors or [0]
        except ValueError:
            raise refusal from None
    return real_number(number, name), error


def _in_powers(polynomial: Foreign) -> np.ndarray:
    """The coefficients of 1, x, x², … of a NumPy polynomial in any basis and domain."""
    if isinstance(polynomial, np.polynomial.Polynomial) and polynomial.mapparms() == (0, 1):
        return polynomial.coef
    coefficients = polynomial.convert(kind=np.polynomial.Polynomial).coef
    return np.pad(coefficients, (0, len(polynomial.coef) - len(coefficients)))


def _from_pandas(table: Foreign, errors: Foreign) -> Expansion:
    """A column under its index, or a table whose columns have the names that a file's would."""
    powers, values = table.index, table
    if table.ndim == 2:
        columns: dict[str | None, list[Foreign]] = {}
        for label, column in table.items():
            columns.setdefault(role(Span(str(label), 0)), []).append(column)
        found = columns.get("coefficient", []) + columns.get(None, [])
        if len(found) != 1 or any(len(columns.get(kind, [])) > 1 for kind in ("power", "error")):
            raise ValueError(
                "it is unclear what the table's columns hold; name them 'power', 'coefficient' "
                "and 'error', or pass one column"
            )
        powers, values = columns.get("power", [powers])[0], found[0]
        errors = columns.get("error", [None])[0] if errors is None else errors
    if comes_from(errors, "pandas", "Series"):
        if not errors.index.equals(values.index):
            raise ValueError("errors must have the same index as the coefficients")
        errors = errors.to_numpy()
    listed = from_object(values.to_numpy(), errors)
    places = [_labelled_power(label) for label in powers]
    return listed if places == list(range(len(places))) else listed.tabulated(places)


def _labelled_power(label: Foreign) -> Power:
    if isinstance(label, str):
        label = re.sub(r"^[^\W\d_]_?(?=\d+$)", "", label)  # c2 or a_2
    try:
        return as_power(as_fraction(label, "a power"))
    except ValueError:
        raise ValueError(
            f"the index must give the powers, but it holds {quoted(str(label))}; "
            "pass .to_numpy() for coefficients in plain order"
        ) from None


def _from_sympy(expression: Foreign) -> Expansion:
    """A polynomial, or the result of `series` about any point."""
    if len(expression.free_symbols) != 1:
        raise ValueError("the expression must have one symbol; substitute numbers for any others")
    [x], order = expression.free_symbols, expression.getO()
    t, variable = type(x)("t", positive=True), usable_name(str(x).removeprefix("\\"))
    point: Foreign = order.point[0] if order else 0
    sum_of_powers = expression.removeO()
    if order and point.is_infinite:
        meaning, variable = 1 / t, f"1/{variable}"
    else:
        meaning = point + t
        variable = shifted_variable(variable, real_number(point, "the point"), 1)

    def split(term: Foreign) -> tuple[Foreign, Power]:
        coefficient, power = term.as_coeff_exponent(t)
        if coefficient.has(t) or not power.is_number:
            raise ValueError(
                f"the expression is no sum of powers of {variable}; expand it with .series(), "
                "which must give no logarithms"
            )
        return coefficient, as_power(as_fraction(power, "a power"))

    terms: dict[Power, Foreign] = {}
    expanded = sum_of_powers.subs(x, meaning).expand()
    for coefficient, power in map(split, expanded.args if expanded.is_Add else [expanded]):
        terms[power] = terms.get(power, 0) + coefficient
    summands = sum_of_powers.args if sum_of_powers.is_Add else ()
    is_shifted = any(p.base.is_Add and p.base.has(x) for s in summands for p in _powers(s))
    if not order and (is_shifted or len(terms) > 1 and min(terms) < 0):
        raise ValueError(
            "without its O-term, this may be a series about 0 or about another point or infinity; "
            "leave out removeO(), or add a term such as O(x**3)"
        )
    end = split(order.expr.subs(x, meaning).expand())[1] if order else None
    return _listed(terms.values()).at_powers(list(terms), end)._replace(variable=variable)


def _powers(term: Foreign) -> list[Foreign]:
    return [factor for factor in (term.args if term.is_Mul else [term]) if factor.is_Pow]
