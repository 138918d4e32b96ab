"""The paper's two shapes, put together from their parameters."""

from collections.abc import Sequence

from .. import algebra
from ..numerics.precision import Number
from ..numerics.prony import Factors
from .pieces import Formula, Monomial, Polynomial, Power, Product
from .transcendental import ConjugatePair, Exp


def product(found: Factors) -> Formula:
    """Π (1 + Aᵢt)**nᵢ, eq. (3.1), and the exponentials that merged nodes leave."""
    factors: list[Formula] = []
    for A, n in zip(found.A, found.n):
        if A.imag > 0:
            factors.append(ConjugatePair(A, n))
        elif A.imag == 0:
            name = f"the factor with A = {float(A):.4g}"
            factors.append(Power(Polynomial([1, A]), n.real, name))
    factors += [
        Exp(Monomial(c, r) / Polynomial(algebra.power(algebra.padded([1, A], r + 1), r)))
        for A, r, c in found.exponentials
        if A
    ]
    at_zero = [Monomial(c, r) for A, r, c in found.exponentials if not A]
    factors += [Exp(sum(at_zero[1:], at_zero[0]))] if at_zero else []
    return Product(factors)


def nest(A: Sequence[Number], powers: Sequence[Number]) -> Formula:
    """(…((1 + A₁t)**n₁ + A₂t²)**n₂ + …)**n_k, eq. (3.8)."""
    formula: Formula = Power(Polynomial([1, A[0]]), powers[0], "bracket 1")
    for j, (coefficient, power) in enumerate(zip(A[1:], powers[1:]), 2):
        inside = formula + Monomial(coefficient, j) if coefficient else formula
        formula = Power(inside, power, f"bracket {j}")
    return formula
