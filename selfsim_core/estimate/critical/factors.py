"""Singularities from factor approximants: the paper's way, which is also the Dlog Padé method."""

from ...numerics.bracket import Bracket
from ...numerics.prony import weights
from ...numerics.recurrence import shortest_recurrence
from ...numerics.roots import polynomial_roots
from .singularity import Singularity


def factor_singularities(bracket: Bracket, factors: int) -> list[Singularity]:
    """The xᵢ and nᵢ in f = Π (1 − x/xᵢ)**nᵢ, fixed by the last 2·factors terms of x f′/f.

    Any earlier terms belong to the exponential of a polynomial, which is nowhere singular.
    """
    slope = bracket.log_derivative()  # its term m is −Σ nᵢ zᵢ**m, with zᵢ = 1/xᵢ
    first = bracket.order + 1 - 2 * factors
    moments = slope.a[first:]
    q = shortest_recurrence(moments, slope.errors[first:])  # Π (z − zᵢ)
    if len(q) - 1 > factors:  # no product of so few factors has these terms
        return []
    nodes = [z for z in polynomial_roots(q) if z != 0]
    return [
        Singularity(complex(1 / z), complex(-weight / z**first))
        for z, weight in zip(nodes, weights(q, moments, nodes))
    ]
