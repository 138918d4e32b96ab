"""Self-similar exponential approximants, to which the paper's last paragraph points."""

from ..approximant import Approximant
from ..arguments import checked_order
from ..formula import ONE, Formula, Monomial, Storey
from ..numerics.bracket import Bracket
from ..numerics.precision import working_precision
from ..series import Series


def tower_levels(bracket: Bracket) -> list[Monomial]:
    """The terms c t**j of the tower: ln f is the first of them times a series that starts at 1."""
    levels = []
    while (j := bracket.first) is not None:
        logarithm = bracket.log()
        levels.append(Monomial(logarithm.a[j], j))
        bracket = logarithm.peeled(j)
    return levels


def exponential(series: Series, order: int | None = None) -> Approximant:
    """exp(c₁x exp(c₂x exp(… c_k x))), with each c fixed by one coefficient.

    The logarithm of the series is c₁x times a series that starts at 1, and so on inwards. Where a
    coefficient vanishes, that level takes the next power of x.

    It takes no `beta`, because a tower has no power law: far out it grows or falls exponentially,
    or returns to its value at 0. It is meant for finite x.

    >>> print(exponential(Series([1, -1, "3/2", "-8/3"])))
    exp(-x exp(-x exp(-x)))
    """
    order = checked_order(series, order)
    with working_precision(order):
        levels = tower_levels(Bracket.of(series, order))
        formula: Formula = ONE
        for level in reversed(levels):
            formula = Storey(level, formula)
    parameters = {"c": [c.coefficient for c in levels], "powers": [c.power for c in levels]}
    return Approximant(series, formula, order, "exponential", parameters)
