"""Self-similar factor approximants, section 3.1."""

from fractions import Fraction

from ..algebra import log
from ..approximant import Approximant, Parameters
from ..arguments import checked_order, reduced_exponent
from ..formula import Formula, product
from ..numerics.bracket import Bracket
from ..numerics.checks import real_number
from ..numerics.precision import Given, Real, to_real, working_precision
from ..numerics.prony import (
    Factors,
    have_merged,
    limit_of_merged,
    node_polynomial,
    nodes_of,
    weights,
    whole_if_near,
)
from ..series import Series


def nodes_and_powers(bracket: Bracket, gamma: Fraction | None, pinned: Real) -> Factors:
    """The Aᵢ and nᵢ for which Σ nᵢ Aᵢ**j is the moment μ_j of the logarithm, by Prony's method."""
    moments = [(-1) ** (j - 1) * j * term for j, term in enumerate(log(bracket.a)) if j > 0]
    if gamma is not None:
        moments.insert(0, to_real(gamma))  # μ₀ = Σ nᵢ is the exponent
    q = node_polynomial(moments, bracket, gamma, pinned)  # a Hankel system
    A = nodes_of(q)
    if have_merged(A):
        return limit_of_merged(A, moments, has_exponent=gamma is not None)
    n = weights(q, moments, A)  # a Vandermonde system
    if gamma is None:  # the moments started at μ₁, so each weight is nᵢ Aᵢ
        n = [weight / node for weight, node in zip(n, A)]
    return Factors(A, whole_if_near(n, bracket))


def factor(
    series: Series, order: int | None = None, beta: Given | None = None, pinned: Given = 1
) -> Approximant:
    """The product Π (1 + Aᵢ x)**nᵢ that has the series' first coefficients, eq. (3.1).

    Its logarithm turns the matching into Σ nᵢ Aᵢ**j = μ_j for j = 1 … order. A known `beta` adds
    the condition j = 0; without it the exponent is a result. When the conditions are odd in
    number, one node is fixed at `pinned`, and the answer then depends on the unit of x.

    Nodes that merge, or reach zero, give the exponential that is their limit.

    >>> f = factor(Series([1, 1, "-1/2", "1/2", "-5/8"]))
    >>> print(f)
    (1 + 2 x)^0.5
    >>> f.exponent, f.parameters
    (0.5, {'A': (2.0,), 'n': (0.5,)})
    """
    order = checked_order(series, order)
    gamma = None if beta is None else reduced_exponent(series, beta)
    with working_precision(order):
        formula, parameters = product_of_factors(Bracket.of(series, order), gamma, pinned)
    return Approximant(series, formula, order, "factor", parameters, beta=beta)


def product_of_factors(
    bracket: Bracket, gamma: Fraction | None, pinned: Given = 1
) -> tuple[Formula, Parameters]:
    """The factor approximant of a reduced series, with Σ nᵢ = gamma unless that is None."""
    pinned = real_number(pinned, "pinned")
    if pinned == 0:
        raise ValueError("pinned must not be zero: the factor (1 + 0 x)^n matches nothing")
    found = nodes_and_powers(bracket, gamma, to_real(pinned))
    limits = {"exponentials": found.exponentials} if found.exponentials else {}
    return product(found), {"A": found.A, "n": found.n, **limits}
