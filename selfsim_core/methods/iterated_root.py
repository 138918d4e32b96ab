"""Iterated root approximants, section 3.3."""

from fractions import Fraction

from ..algebra import Term, multiply, power
from ..approximant import Approximant, Parameters
from ..arguments import checked_order, reduced_exponent
from ..errors import ApproximantError
from ..formula import Formula, nest
from ..numerics.bracket import Bracket, significant_levels
from ..numerics.precision import Given, to_real, working_precision
from ..series import Series
from .peeling import peel


def root_coefficients(a: list[Term], gamma: Term) -> list[Term]:
    """A₁ … A_k. Bracket j over f**(j/γ) must be 1 through t**j, and A_j cancels what is left."""
    root = power(a, -1 / gamma)
    inverse = list(root)  # 1 over f**(j/γ)
    ratio = list(root)  # bracket j over f**(j/γ)
    A = []
    for j in range(1, len(a)):
        A.append(-ratio[j])
        for n in range(j, len(a)):  # the bracket gains A_j t**j
            ratio[n] = ratio[n] + A[-1] * inverse[n - j]
        ratio = power(ratio, a[0] * (j + 1) / j, start=j + 1)  # a[0] is 1, in our kind of number
        inverse = multiply(inverse, root[: len(a) - j - 1])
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


def nested_roots(bracket: Bracket, gamma: Fraction) -> tuple[Formula, Parameters]:
    """The iterated root of a reduced series."""
    if gamma == 0:
        return peel(bracket, gamma, nested_roots)
    if bracket.first is None:
        raise ApproximantError(
            "no coefficient after the leading one is left to fix A₁, or all of them are zero, "
            "so no root can have the exponent beta; try a higher order"
        )
    g = to_real(gamma)
    A = significant_levels(root_coefficients(bracket.a, g), bracket, g)
    # Levels that add nothing would only square a bracket and hide its sign.
    depth = max(j for j, value in enumerate(A, 1) if value or j == 1)
    powers = [Fraction(j + 1, j) for j in range(1, depth)] + [gamma / depth]
    return nest(A[:depth], powers, iterated=True), {"A": A}
