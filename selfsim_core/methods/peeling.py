"""Peeling: f = 1 + a_j t**j F(t), so that a method can work on F instead of f."""

from collections.abc import Callable
from fractions import Fraction

from ..approximant import Parameters
from ..errors import ApproximantError
from ..formula import ONE, Formula, Monomial
from ..numerics.bracket import Bracket

Builder = Callable[[Bracket, Fraction], tuple[Formula, Parameters]]


def peel(bracket: Bracket, gamma: Fraction, build: Builder) -> tuple[Formula, Parameters]:
    """Approximate F with the exponent gamma − j, where a_j is the first coefficient that is not 0.

    With gamma = 0 the result levels off, which a root with the power gamma / k cannot do.
    """
    j = bracket.first
    if j is None:
        return ONE, {}
    try:
        inner, parameters = build(bracket.peeled(j), gamma - j)
    except ApproximantError as error:
        raise ApproximantError(f"with the term of order {j} peeled off, {error}") from None
    return ONE + Monomial(bracket.a[j], j) * inner, {**parameters, "peeled": (j, bracket.a[j])}
