"""Iterated root approximants, section 3.3."""

from collections.abc import Callable
from fractions import Fraction

from ..algebra import Term, padded, power
from ..approximant import Approximant, Parameters
from ..arguments import checked_order, reduced_exponent
from ..errors import ApproximantError
from ..formula import Formula, nest
from ..numerics.bracket import Bracket, significant_levels
from ..numerics.precision import Given, Real, to_real, working_precision
from ..series import Series
from .peeling import peel


def root_coefficients(a: list[Term], gamma: Term) -> list[Term]:
    """A₁ … A_k. Bracket j must equal f**(j/γ) through t**j, and A_j makes up the difference."""
    A = [a[1] / gamma]
    bracket = padded([a[0], A[0]], len(a))  # to the full order: later terms enter later A_j
    for j in range(2, len(a)):
        bracket = power(bracket, j * a[0] / (j - 1))  # a[0] is 1, in the right kind of number
        wanted = power(a[: j + 1], j / gamma)[j]
        A.append(wanted - bracket[j])
        bracket[j] = wanted
    return A


def iterated_root(
    series: Series, order: int | None = None, beta: Given | None = None
) -> Approximant:
    """(…((1 + A₁x)² + A₂x²)**(3/2) + … + A_k x**k)**(γ/k), eq. (3.15), with γ = beta − alpha.

    Every bracket grows as fast as the term added to it, so every A_j counts at infinity, and each
    is fixed by one coefficient. A finite limit, γ = 0, is peeled first: 1 + a₁x F(x).

    >>> f = iterated_root(Series(["1/2", "3/4", "-21/8"]), 2, beta=1/3)
    >>> print(f)
    1/2 ((1 + 4.5 x)^2 - 18 x^2)^(1/6)
    >>> round(f.amplitude, 4)
    0.5724
    """
    order = checked_order(series, order)
    gamma = reduced_exponent(series, beta)
    with working_precision(order):
        formula, parameters = nested_roots(Bracket.of(series, order), gamma)
    return Approximant(series, formula, order, "iterated root", parameters, beta=beta)


def nested_roots(
    bracket: Bracket,
    gamma: Fraction,
    solve: Callable[[list[Real], Real], list[Real]] = root_coefficients,
) -> tuple[Formula, Parameters]:
    """The iterated root of a reduced series."""
    if gamma == 0:
        return peel(bracket, gamma, nested_roots)
    if bracket.first is None:
        raise ApproximantError(
            "no coefficient after the leading one is left to fix A₁, or all of them are zero, "
            "so no root can have the exponent beta; try a higher order"
        )
    g = to_real(gamma)
    A = significant_levels(solve(bracket.a, g), bracket, g)
    # Levels that add nothing would only square a bracket and hide its sign.
    depth = max(j for j, value in enumerate(A, 1) if value or j == 1)
    powers = [Fraction(j + 1, j) for j in range(1, depth)] + [gamma / depth]
    return nest(A[:depth], powers), {"A": A}
