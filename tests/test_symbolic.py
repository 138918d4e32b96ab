"""`to_sympy`, against the real SymPy."""

import numpy as np
import pytest
import sympy

from selfsim_core import (
    METHODS,
    PROBLEMS,
    ApproximantError,
    Series,
    borel,
    exponential,
    factor,
    iterated_root,
    pade,
    real_power_root,
)

x = sympy.Symbol("x")
ROOT, GAS = PROBLEMS["function-1"], PROBLEMS["lieb-liniger"]
CLOSED = {
    **{name: m(ROOT.series, 4, beta=0.5) for name, m in METHODS.items() if name != "double"},
    "half steps": iterated_root(GAS.series, beta=0),
    "conjugate pair": factor(PROBLEMS["debye-huckel"].series, 5, beta=-1),
    "merged nodes": factor(Series(["1", "1", "-1/2", "1/6", "1/24"])),
    "tower": exponential(ROOT.series, 3),
    "real powers": real_power_root([1, 1, -1], [0, 1, 2**0.5], beta=0.25),
}


@pytest.mark.parametrize("name", CLOSED)
def test_the_expression_is_the_same_function(name):
    f, points = CLOSED[name], np.geomspace(0.01, 30, 7)
    assert sympy.lambdify(x, f.to_sympy(x))(points) == pytest.approx(f(points), rel=1e-12)


def test_sympy_expands_a_conjugate_pair_into_the_series():
    expression = factor(Series([1, 1, "1/2", "-1/6", "-7/24"])).to_sympy()
    assert expression.has(sympy.atan)
    slopes = [float(expression.diff(x, n).subs(x, 0)) for n in range(4)]
    assert slopes == pytest.approx([1, 1, 1, -1])


@pytest.mark.parametrize(
    "variable, small",
    [
        ("E", sympy.Symbol("E")),
        ("λ", sympy.Symbol("λ")),
        ("1/x", 1 / x),
        ("x - π/2", x - sympy.pi / 2),
        ("-1 - x", -1 - x),
        ("x + 0.25", x + sympy.Rational(1, 4)),
    ],
)
def test_the_variable_is_the_series_own(variable, small):
    f = pade(Series([3, -6], variable=variable), 0, 1)
    assert sympy.simplify(f.to_sympy() - 3 / (1 + 2 * small)) == 0


@pytest.mark.parametrize("method", [METHODS["double"], borel])
def test_without_a_closed_form_it_says_so(method):
    with pytest.raises(ApproximantError, match="no closed formula"):
        method(ROOT.series, 3, beta=0.5).to_sympy()
