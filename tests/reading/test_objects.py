"""Other libraries' objects, and the text and files that they write, read back as themselves."""

import array
import collections
import io
import math
import random
import subprocess
import sys
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace

import gmpy2
import mpmath
import numpy as np
import pytest
from numpy import polynomial

from selfsim_core import Series, pade

sympy = pytest.importorskip("sympy")
pd = pytest.importorskip("pandas")
x, g = sympy.symbols("x g")
seeds = pytest.mark.parametrize("seed", range(6))


def fractions(seed):
    rng = random.Random(seed)
    tops = [rng.choice([-1, 1]) * rng.randint(1, 99) for _ in range(rng.randint(3, 6))]
    return [Fraction(top, rng.randint(1, 30)) for top in tops]


def floats(series):
    return list(map(float, series.coefficients))


@seeds
def test_sympy_series_about_any_point(seed):
    values, alpha = fractions(seed), seed % 3 - 1
    point, small, variable = [(0, g, "g"), (2, g - 2, "g - 2"), (sympy.oo, 1 / g, "1/g")][seed // 2]
    terms = [sympy.Rational(c) * small ** (alpha + n) for n, c in enumerate(values)]
    written = sympy.Add(*terms) + sympy.O(small ** (alpha + len(values) + 1), (g, point))
    for s in (Series(written), Series.parse(str(written)), Series.parse(sympy.latex(written))):
        assert (s, s.variable) == (Series([*values, 0], alpha), variable)
    for is_unicode in (True, False):
        with pytest.raises(ValueError, match="two-dimensional"):
            Series.parse(sympy.pretty(written, use_unicode=is_unicode))


@seeds
def test_sympy_polynomials_and_matrices(seed):
    values = fractions(seed)
    column, poly = sympy.Matrix(values), sympy.Poly(values[::-1], x)
    for given in (column, column.T, poly, poly.as_expr()):
        assert Series(given) == Series.parse(str(given)) == Series(values)
    assert (
        Series.parse(sympy.latex(column)) == Series.parse(sympy.latex(column.T)) == Series(values)
    )


def test_sympy_constants_keep_their_digits():
    s = Series(sympy.sin(x).series(x, sympy.pi / 6, 2))
    assert (s.variable, s.coefficients[0]) == ("x - π/6", Fraction(1, 2))
    with mpmath.workdps(120):
        assert abs(s.coefficients[1] ** 2 - 0.75) < 1e-110
    s = Series([sympy.erf(1), sympy.sin(1) ** 2 + sympy.cos(1) ** 2 - 1, sympy.Float("0.333", 3)])
    assert floats(s)[:2] == [math.erf(1), 0]
    assert 1e-5 < s.errors[2] < 1e-3


@seeds
def test_numpy_polynomials_in_any_basis_and_domain(seed):
    values = list(map(float, fractions(seed)))
    plain = polynomial.Polynomial(values, symbol="g")
    kind = getattr(
        polynomial, ["Polynomial", "Chebyshev", "Legendre", "Hermite", "HermiteE", "Laguerre"][seed]
    )
    s = Series(plain.convert(kind=kind, domain=[0, 3]))
    assert (floats(s), s.variable) == (pytest.approx(values), "g")
    assert Series(np.poly1d(values[::-1])) == Series(plain) == Series(values)
    for text in (str(plain), repr(np.array(values)), str(np.array(values))):
        assert floats(Series.parse(text)) == pytest.approx(values, abs=1e-7)


@seeds
def test_pandas_columns_and_tables(seed):
    values = list(map(float, fractions(seed)))
    powers, errors = range(seed % 2, 2 * len(values), 2), [0.25] * len(values)
    table = pd.DataFrame({"coefficient": values, "power": powers, "error": errors})
    indexed, file = table.set_index("power"), io.BytesIO()
    table.to_excel(file)
    texts = [str(table), str(indexed), table.to_csv(), indexed.to_csv(sep="\t"), table.to_json()]
    for s in [
        Series(table, step=2),
        Series(indexed[::-1], step=2),
        Series(indexed.coefficient, errors=indexed.error).regrouped(),
        Series.read_bytes(file.getvalue(), step=2),
        *(Series.parse(text, step=2) for text in texts),
    ]:
        assert (s.alpha, s.step, list(s.errors)) == (seed % 2, 2, errors)
        assert floats(s) == pytest.approx(values, abs=1e-6)
    unnamed = pd.DataFrame(enumerate(values))
    for text in (str(unnamed), unnamed.to_csv(), unnamed.to_csv(index=False), str(unnamed[1])):
        assert floats(Series.parse(text)) == pytest.approx(values, abs=1e-6)


@seeds
def test_flint_and_gmpy2(seed):
    flint = pytest.importorskip("flint")
    values = fractions(seed)
    numbers = [flint.fmpq(*c.as_integer_ratio()) for c in values]
    for given in (numbers, flint.fmpq_poly(numbers), list(map(gmpy2.mpq, values))):
        assert Series(given) == Series.parse(str(given)) == Series(values)
    longer = flint.fmpq_series(numbers, prec=len(values) + 1)
    assert Series(longer) == Series.parse(str(longer)) == Series([*values, 0])
    for s in (Series(map(flint.arb, numbers)), Series(gmpy2.mpfr(c, 30) for c in values)):
        assert floats(s) == pytest.approx(values, rel=1e-8)
        for found, error, value in zip(floats(s), s.errors, values):
            assert abs(found - value) <= error + 1e-14 < 1e-6


def test_measured_numbers():
    measured = SimpleNamespace(nominal_value=1.5, std_dev=0.25)  # as `uncertainties` has them
    assert Series([1, measured, "2.5(5)", "3 ± 1"]).errors == (0, 0.25, 0.5, 1)


@pytest.mark.parametrize("convert", [np.asarray, list, pd.Series, np.ndarray.tolist])
def test_float32_gives_no_false_pole(convert):
    f = pade(Series(convert(((-1 / 3) ** np.arange(9)).astype(np.float32))), 4, 4)
    assert not f.singularities
    assert f(10) == pytest.approx(3 / 13, rel=1e-6)


def test_plain_sequences_of_every_kind():
    kinds = [tuple, iter, np.array, collections.deque, mpmath.matrix, pd.Series, pd.Index]
    for values in [*(kind([1, 2]) for kind in kinds), range(1, 3), array.array("d", [1, 2])]:
        assert Series(values, alpha=1, step=2) == Series([1, 2], 1, 2)


class Descending:
    def __iter__(self):
        return iter([3, 2, 1])


@pytest.mark.parametrize(
    "make, cause",
    [
        (Descending, "not Descending, which may have an order"),
        (lambda: pd.Series({"a": 1, "b": 2}), "index must give the powers"),
        (lambda: pd.Series([1, 2], index=[1, 1]), "comes twice"),
        (lambda: pd.Series([1, 2], index=[0, -1]), "one in 1/x"),
        (lambda: pd.DataFrame([[0, 1], [1, 2]]), "name them"),
        (lambda: sympy.eye(2), "flat list"),
        (lambda: sympy.sin(x), "no sum of powers"),
        (lambda: 1 + x * sympy.log(x), "no sum of powers"),
        (lambda: 1 + x * g, "one symbol"),
        (lambda: 1 + 1 / x, "about 0 or about another point or infinity"),
        (lambda: x - 1 - (x - 1) ** 2 / 2, "about 0 or about another point"),
        (lambda: [1, sympy.I], "finite real"),
        (lambda: mpmath.taylor(lambda t: mpmath.sin(t) ** 3, 0, 5, chop=False), "rounding noise"),
        (lambda: [6e-17, 1, 0.5], "rounding noise"),
    ],
)
def test_doubtful_objects_are_refused(make, cause):
    with pytest.raises(ValueError, match=cause):
        Series(make())


def test_a_small_leading_term_that_is_meant():
    for s in (Series([1e-9, 1, 2]), Series(["1e-17", 1, 2]), Series([1e-17, 1], errors=[0, 0])):
        assert s.alpha == 0
    assert Series([1e-20, 1e-3, 1e14]).alpha == 0


def test_none_of_the_libraries_is_imported():
    program = (
        "import sys, selfsim_core; selfsim_core.Series([1, '2']);"
        "sys.exit(bool({'sympy', 'pandas', 'flint', 'openpyxl'} & set(sys.modules)))"
    )
    subprocess.run([sys.executable, "-c", program], check=True, cwd=Path(__file__).parents[2])
