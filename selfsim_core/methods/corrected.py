"""Corrected root and factor approximants, section 3.4."""

from fractions import Fraction
from functools import partial

from ..approximant import Approximant, Parameters
from ..arguments import checked_order, reduced_exponent
from ..errors import ApproximantError
from ..formula import Formula
from ..numerics.bracket import Bracket
from ..numerics.checks import whole_number
from ..numerics.precision import Given, working_precision
from ..series import Series
from .factor import product_of_factors
from .iterated_root import nested_roots
from .peeling import Builder, peel


def corrected(
    bracket: Bracket, gamma: Fraction, p: int, build: Builder
) -> tuple[Formula, Parameters]:
    """An approximant of order k, times a correction that takes up the last p coefficients."""
    k = bracket.order - p
    if k < 0:
        raise ApproximantError("no coefficient is left for the first part; try a higher k")
    first, inner = build(bracket.truncated(k), gamma)
    rest = bracket.over(first.taylor(k + p + 1), matched=k)  # 1 + d t**(k+1) G(t)
    correction, outer = peel(rest, Fraction(0), build)  # it must level off
    _, d = outer.get("peeled", (None, 0.0))
    return first * correction, {**inner, "d": d, "b": outer.get("A", ())}


def corrected_root(
    series: Series, k: int, p: int = 2, beta: Given | None = None, *, whole: bool = False
) -> Approximant:
    """The iterated root of order k times 1 + d x**(k+1) G(x), eqs. (3.18) and (3.19).

    G is an iterated root too. It takes up p more coefficients, and falls as x**−(k+1), so that the
    correction levels off and leaves the exponent alone. For a finite limit it corrects F in
    1 + a₁x F(x), or with `whole` all of that.

    >>> oscillator = Series(["1/2", "3/4", "-21/8", "333/16", "-30885/128"])
    >>> round(corrected_root(oscillator, 2, 2, beta=1/3).amplitude, 3)
    0.587
    """
    return _corrected(series, k, p, beta, nested_roots, "corrected root", peels=not whole)


def corrected_factor(series: Series, k: int, p: int = 2, beta: Given | None = None) -> Approximant:
    """The same correction as in `corrected_root`, with factor approximants for both parts.

    >>> oscillator = Series(["1/2", "3/4", "-21/8", "333/16", "-30885/128"])
    >>> corrected_factor(oscillator, 2, 2, beta=1/3).order
    4
    """
    return _corrected(series, k, p, beta, product_of_factors, "corrected factor", peels=False)


def _corrected(
    series: Series, k: int, p: int, beta: Given | None, build: Builder, name: str, peels: bool
) -> Approximant:
    k, p = whole_number(k, "k", least=1), whole_number(p, "p", least=2)
    order, gamma = checked_order(series, k + p, "k + p"), reduced_exponent(series, beta)
    correct = partial(corrected, p=p, build=build)
    with working_precision(order):
        bracket = Bracket.of(series, order)
        formula, found = (
            peel(bracket, gamma, correct) if peels and not gamma else correct(bracket, gamma)
        )
    return Approximant(series, formula, order, name, {**found, "k": k, "p": p}, beta=beta)
