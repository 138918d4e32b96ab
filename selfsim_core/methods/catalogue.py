"""The paper's methods under one calling convention, for tables and sliders."""

from dataclasses import dataclass
from functools import partial
from types import MappingProxyType
from typing import Any

from ..approximant import Approximant
from ..arguments import checked_order
from ..errors import ApproximantError
from ..numerics.checks import whole_number
from ..numerics.precision import Given
from ..series import Series
from .bases import Constructor
from .corrected import corrected_factor, corrected_root
from .double import double_renormalized
from .factor import factor
from .iterated_root import iterated_root
from .pade import matched_pade, pade
from .power import power_transform


@dataclass(frozen=True)
class Method:
    """A construction called as method(series, order, beta=...); order counts every coefficient.

    >>> METHODS["corrected-root"](Series([1, 1, "-1/8", "1/32", "-1/128"]), 4, beta=2/3).order
    4
    """

    name: str
    label: str
    construct: Constructor

    def __call__(
        self, series: Series, order: int | None = None, beta: Given | None = None, **options: Any
    ) -> Approximant:
        return self.construct(series, order, beta=beta, **options)


def by_order(constructor: Constructor) -> Constructor:
    """A constructor as one that takes a single order: k + p if corrected, L + M for Padé."""
    if constructor is pade:
        return matched_pade
    if constructor in (corrected_root, corrected_factor):
        return partial(_corrected_by_order, constructor)
    return constructor


def _corrected_by_order(
    constructor: Constructor,
    series: Series,
    order: int | None,
    beta: Given | None,
    p: int = 2,
    **options: Any,
) -> Approximant:
    order, p = checked_order(series, order), whole_number(p, "p", least=2)
    if order <= p:
        raise ApproximantError(f"a correction takes {p} coefficients, and none is left to correct")
    return constructor(series, order - p, p, beta=beta, **options)


_CONSTRUCTORS: list[tuple[str, str, Constructor]] = [
    ("factor", "factor", factor),
    ("iterated-root", "iterated root", iterated_root),
    ("corrected-factor", "corrected factor", corrected_factor),
    ("corrected-root", "corrected root", corrected_root),
    ("power-factor", "power-transformed factor", partial(power_transform, base=factor)),
    ("power-root", "power-transformed root", power_transform),
    ("double", "doubly renormalized root", double_renormalized),
    ("pade", "matched Padé", matched_pade),
]
METHODS = MappingProxyType(
    {name: Method(name, label, by_order(constructor)) for name, label, constructor in _CONSTRUCTORS}
)
"""Each method by name. The corrected ones take p = 2, the power transforms their default m."""
