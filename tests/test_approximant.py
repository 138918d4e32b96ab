"""What every approximant can do, and how bad input and hopeless cases end."""

import csv
import io
import math
import subprocess
import sys
from fractions import Fraction

import mpmath
import numpy as np
import pytest

from selfsim_core import (
    MAX_ORDER,
    METHODS,
    PROBLEMS,
    ApproximantError,
    Series,
    borel,
    compare,
    corrected_root,
    critical_exponent,
    double_renormalized,
    exponential,
    factor,
    iterated_root,
    pade,
    power_transform,
    root,
    variational_factor,
)

GOLDEN = PROBLEMS["function-1"].series
LONG = PROBLEMS["function-1"].expand(100)
AWKWARD = {
    "exp": (Series([Fraction(1, math.factorial(n)) for n in range(8)]), 1),
    "rounded exp": (Series([(-1.0) ** n / math.factorial(n) for n in range(8)]), -1),
    "constant": (Series([3, 0, 0, 0, 0]), 0),
    "constant that should grow": (Series([3, 0, 0, 0, 0]), 0.5),
    "cosine": (Series([1, 0, "-1/2", 0, "1/24", 0, "-1/720"]), 0),
    "tiny exponent": (Series([1, 0, 1, 1, -2]), 1e-10),
    "pole": (Series([1] * 6), -1),
    "huge": (Series([(-(10**200)) ** n * (n + 1) ** 3 for n in range(6)]), -2),
    **{name: (problem.series, problem.beta) for name, problem in PROBLEMS.items()},
}


@pytest.mark.parametrize("name", AWKWARD)
def test_every_failure_is_explained(name):
    series, beta = AWKWARD[name]
    x = np.geomspace(1e-3, 1e8, 60)
    for method in METHODS.values():
        for order in range(min(series.order, 6) + 1):
            try:
                f = method(series, order, beta=beta)
            except ApproximantError as error:
                assert len(str(error)) > 20
                continue
            sound = math.isfinite(f.amplitude) and not np.isnan(f(x)).any()
            assert sound or f.defect, (method.name, order)
            assert f.exponent == float(beta)


@pytest.mark.parametrize("name", METHODS)
def test_error_bars_erase_no_term(name):
    values = GOLDEN.coefficients[:5]
    measured = Series(values, errors=[0, *(abs(value) / 10 for value in values[1:])])
    assert str(METHODS[name](measured, beta=0.5)) == str(METHODS[name](Series(values), beta=0.5))


class TestEvaluation:
    def test_shapes(self):
        f = iterated_root(GOLDEN, 4, beta=0.5)
        assert type(f(1)) is float and f(0) == 0.5 and f(Fraction(1, 2)) == f(0.5)
        assert f([[1, 2], [3, 4]]).shape == (2, 2) and f([]).shape == (0,)

    @pytest.mark.parametrize("name", METHODS)
    @pytest.mark.parametrize("problem", ["nls", "mittag-leffler", "function-2"])
    def test_no_overflow_while_the_answer_fits(self, name, problem):
        f = METHODS[name](PROBLEMS[problem].series, 4, beta=PROBLEMS[problem].beta)
        assert f(1e300) == pytest.approx(f.amplitude * 1e300**f.exponent, 1e-7, 0, nan_ok=True)

    def test_parameters_beyond_the_range_of_floats(self):
        tiny = Series([c * 10 ** (100 * n) for n, c in enumerate(GOLDEN.coefficients[:9])])
        f, g = (iterated_root(s, 8, beta=0.5) for s in (GOLDEN, tiny))
        assert g(3e-100) == pytest.approx(f(3), rel=1e-13)

    def test_the_ends(self):
        stirling = iterated_root(PROBLEMS["stirling"].series, 2, beta=0)
        assert list(stirling([0, np.inf])) == [np.inf, stirling.amplitude]
        assert pade(Series([1, -1]), 0, 1)(np.inf) == 0

    def test_an_exponent_that_is_zero_but_for_rounding(self):
        f = iterated_root(Series([1, 1, -2]), beta=0.1 + 0.2 - 0.3)
        assert f.amplitude == 1.5

    def test_singularities_are_in_the_users_variable(self):
        assert pade(Series([1, "1/3"], step="1/2"), 0, 1).singularities == pytest.approx((9,))


class TestWriting:
    @pytest.mark.parametrize("name", [name for name in METHODS if name != "double"])
    @pytest.mark.parametrize("problem", ["lieb-liniger", "heisenberg", "string", "function-1"])
    def test_the_python_source_is_the_same_function(self, name, problem):
        try:
            f = METHODS[name](PROBLEMS[problem].series, 4, beta=PROBLEMS[problem].beta)
        except ApproximantError:
            f = factor(PROBLEMS[problem].series, 4)
        scope, x = {}, np.geomspace(0.01, 1e4, 20)
        exec(f.python("g"), scope)
        with np.errstate(invalid="ignore"):
            assert scope["g"](x) == pytest.approx(f(x), rel=1e-9, nan_ok=True)

    def test_latex(self):
        f = iterated_root(PROBLEMS["oscillator"].series, 2, beta=1 / 3)
        assert (
            f.latex() == r"\frac{1}{2} \left(\left(1 + 4.5\,g\right)^{2} - 18\,g^{2}\right)^{1/6}"
        )

    def test_a_formula_never_shows_without_its_defect(self):
        assert "pole" in pade(Series([1, 1]), 0, 1)._repr_markdown_()
        assert pade(Series([1, -1]), 0, 1)._repr_markdown_() is None

    def test_decimals_stay_decimals_and_an_empty_bracket_is_one(self):
        assert str(Series(["163.8175", "1/5"])) == "163.8175 + 1/5 x + O(x^2)"
        assert str(iterated_root(Series([1, 0, 1]), beta=1)) == "(1 + 2 x^2)^(1/2)"

    @pytest.mark.parametrize(
        "variable, text, latex",
        [
            ("λ", "λ", r"\lambda"),
            ("1/N", "(1/N)", "(1/N)"),
            ("α_s - 1", "(α_s - 1)", r"(\alpha_{s} - 1)"),
        ],
    )
    def test_the_variable_is_the_series_own(self, variable, text, latex):
        f = pade(Series([1, 1], variable=variable), 0, 1)
        assert str(f) == f"1 / (1 - {text})" and f.latex() == rf"\frac{{1}}{{1 - {latex}}}"
        assert f"at {variable} = 1" in f.defect and f.taylor(2).variable == variable

    def test_a_name_is_not_code(self):
        with pytest.raises(ValueError, match="identifier"):
            factor(GOLDEN, 2).python("f(): pass #")


class TestCompare:
    def test_holds_every_method_at_every_order(self):
        table = compare(GOLDEN.truncated(4), beta=0.5)
        assert len(table) == 4 * len(METHODS)
        assert table["pade", 3].amplitude == pytest.approx(math.sqrt(3) / 4)
        assert not table["corrected-root", 1].exists and table["corrected-root", 1].note
        rows = list(csv.DictReader(io.StringIO(table.to_csv())))
        assert float(rows[0]["amplitude"]) == table["factor", 1].amplitude

    def test_without_beta_it_holds_exponents(self):
        table = compare(PROBLEMS["oscillator"].series, orders=[4, 5])
        assert table["factor", 4].exponent == pytest.approx(0.241, abs=5e-4)
        assert "complex" in repr(table) and "Bracket 4" in table._repr_html_()

    def test_a_long_table_of_quick_methods_is_allowed(self):
        amplitudes = [
            row.amplitude for row in compare(LONG, beta=0.5, orders=[99, 100], methods="pade")
        ]
        assert amplitudes == pytest.approx([0.5, 0.5], rel=0.01)

    def test_only_long_work_shows_progress(self, capsys):
        compare(GOLDEN, beta=0.5, orders=[3], methods=["factor"])
        assert capsys.readouterr().err == ""
        compare(GOLDEN, beta=0.5, orders=[3, 20], methods=["factor"])
        assert "1 of 2" in capsys.readouterr().err


@pytest.mark.parametrize(
    "call, cause",
    [
        (lambda: Series([]), "empty"),
        (lambda: Series([0, 0.0]), "all zero"),
        (lambda: Series([1, math.nan]), r"coefficients\[1\] must be finite"),
        (lambda: Series([1, mpmath.inf]), "finite"),
        (lambda: Series(np.array([1, 2j])), "complex"),
        (lambda: Series([1, None]), "NoneType"),
        (lambda: Series([1, "1e999999999"]), "limit"),
        (lambda: Series([1, "1/0"]), "finite number"),
        (lambda: Series("1, 2"), "Series.parse"),
        (lambda: Series(np.eye(2)), "flat list"),
        (lambda: Series(iter(lambda: 1, 0)), "limit"),
        (lambda: Series([1], step=0), "step"),
        (lambda: factor([1, 2, 3]), "must be a Series"),
        (lambda: factor(GOLDEN, -1), "order.*negative"),
        (lambda: factor(GOLDEN, 2.5), "order must be a whole"),
        (lambda: factor(GOLDEN, 31), "beyond the series"),
        (lambda: factor(GOLDEN, 10**9), "limit"),
        (lambda: factor(Series([1] * (MAX_ORDER + 2))), "limit"),
        (lambda: factor(GOLDEN, 2, beta=math.nan), "beta"),
        (lambda: factor(GOLDEN, 2, beta=1, pinned=0), "pinned"),
        (lambda: factor(GOLDEN, 2)(1j), "x must be real"),
        (lambda: iterated_root(GOLDEN, 2), "beta is needed"),
        (lambda: pade(GOLDEN, 20, 20), r"L \+ M"),
        (lambda: corrected_root(GOLDEN, 2, 1, beta=0.5), "p must be at least 2"),
        (lambda: power_transform(GOLDEN, 4, beta=0.5, m=-1), "wrong sign"),
        (lambda: power_transform(GOLDEN, 4, beta=0.5, m=0), "m must not be zero"),
        (lambda: power_transform(GOLDEN, 4, beta=0.5, m=2), "singular"),
        (lambda: power_transform(GOLDEN, 4, beta=0.5, base="factor"), "base"),
        (lambda: borel(GOLDEN, 4, beta=0.5, base=pade), "base.*matched_pade"),
        (lambda: critical_exponent(GOLDEN, 4, exponential), "method"),
        (lambda: power_transform(LONG, beta=0.5), "limit of 60"),
        (lambda: variational_factor(LONG, beta=0.5), "limit of 60"),
        (lambda: pade(Series([1, 1], alpha=0.5), 1, 1, textbook=True), "whole powers"),
        (lambda: double_renormalized(GOLDEN, 4, beta=0.5, start="middle"), "start"),
        (lambda: double_renormalized(GOLDEN, 4, beta=0.5, tau=-1), "tau"),
        (lambda: root(GOLDEN, [], beta=0.5), "strong"),
        (lambda: root(GOLDEN, [1], beta=0.5, omega=0), "omega"),
        (lambda: compare(GOLDEN, beta=0.5, methods=["magic"]), "methods"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


class TestSeries:
    def test_exact_stays_exact(self):
        s = Series([0, np.int64(2), "0.1", Fraction(1, 3)], alpha=-1, step="1/2")
        assert s.coefficients == (2, Fraction(1, 10), Fraction(1, 3))
        assert (s.alpha, s.step, s.order) == (Fraction(-1, 2), Fraction(1, 2), 2)

    def test_is_immutable_and_hashable(self):
        values = [1, 2]
        s = Series(values)
        values[0] = 5
        assert {s: "found"}[Series([1, 2])] == "found"
        with pytest.raises(AttributeError):
            s.alpha = 1

    def test_long_numbers_keep_their_digits(self):
        with mpmath.workdps(80):
            third = mpmath.mpf(1) / 3
        assert Series([1, third]).coefficients[1] == third


def test_the_core_loads_no_plotting():
    code = "import sys, selfsim_core; print({'matplotlib', 'ipywidgets'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
