"""One method as a part of another."""

import inspect
from collections.abc import Callable
from fractions import Fraction

from ..approximant import Approximant, Parameters
from ..formula import Formula
from ..numerics.bracket import Bracket
from ..series import Series
from .factor import factor, product_of_factors
from .iterated_root import iterated_root, nested_roots
from .peeling import Builder

Constructor = Callable[..., Approximant]


def builder(base: Constructor) -> Builder:
    """A public constructor, such as `factor`, as it acts on a reduced series."""
    if base is factor:
        return product_of_factors
    if base is iterated_root:
        return nested_roots
    check_constructor(base, "base")

    def build(bracket: Bracket, gamma: Fraction) -> tuple[Formula, Parameters]:
        approximant = base(Series(bracket.a, errors=bracket.errors), bracket.order, beta=gamma)
        return approximant.formula, approximant.parameters

    return build


def check_constructor(given: Constructor, name: str) -> None:
    """Refuse what cannot be called with a series, an order and beta."""
    try:
        inspect.signature(given).bind_partial("series", "order", beta=None)
    except (TypeError, ValueError):
        raise ValueError(
            f"{name} must be a constructor that takes a series, an order and beta, such as "
            f"factor, iterated_root or matched_pade, not {getattr(given, '__name__', given)!r}"
        ) from None
