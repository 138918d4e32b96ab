"""The paper's two shapes, put together from their parameters."""

from collections.abc import Sequence
from fractions import Fraction

from .. import algebra
from ..numerics.precision import ZERO, Number
from ..numerics.prony import Factors
from ..numerics.special import raised
from .pieces import Formula, Monomial, Polynomial, Power, Product, Sum
from .transcendental import ConjugatePair, Exp

_FAR = 1e-15  # a zero further out than 1 / (this × scale) is one at infinity, moved by rounding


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


def nest(A: Sequence[Number], powers: Sequence[Number], *, iterated: bool = False) -> Formula:
    """(…((1 + A₁t)**n₁ + A₂t²)**n₂ + …)**n_k, eq. (3.8).

    `iterated` promises that n_j = (j + 1) / j for all but the last.
    """
    formula: Formula = Power(Polynomial([1, A[0]]), powers[0], "bracket 1")
    for j, (coefficient, power) in enumerate(zip(A[1:], powers[1:]), 2):
        term = Monomial(coefficient, j)
        if coefficient:
            formula = IteratedBracket(formula, term, A[:j]) if iterated else formula + term
        formula = Power(formula, power, f"bracket {j}")
    return formula


class IteratedBracket(Sum):
    """A bracket of an iterated root, whose zeros need no search."""

    def __init__(self, inner: Formula, term: Monomial, A: Sequence[Number]) -> None:
        self.parts, self.A = (inner, term), A

    def zeros(self) -> list[float]:
        """Over t**j, bracket j is w_j = w_{j−1}**(j/(j−1)) + A_j. Undo that, from w_j = 0."""
        w = ZERO
        for j in range(len(self.A), 1, -1):
            if w <= self.A[j - 1]:
                return []
            w = raised(w - self.A[j - 1], Fraction(j - 1, j))
        # Bracket 1 is squared, so w₁ = 1/t + A₁ may have either sign.
        inverses = [w - self.A[0], -w - self.A[0]]
        return [float(1 / inverse) for inverse in inverses if inverse > _FAR * self.scale]
