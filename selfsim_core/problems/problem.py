"""A problem: a series at small x, and what is known of the function at large x."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import mpmath

from ..numerics.checks import MAX_ORDER, whole_number
from ..numerics.precision import Given, decimal_digits
from ..series import Series
from .curves import Curve

DEFAULT_ORDER = 30
# Enough for a construction of any order. One figure for all keeps the expansions consistent.
_DIGITS = 80 + 4 * MAX_ORDER
_MPMATH = threading.RLock()


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Problem:
    """A function known from its series at small x, with f ≃ amplitude * x**beta at large x.

    `section` and `equation` are numbers in the paper, and `formula` is the definition in LaTeX.
    `variable` and `symbol` are plain letters for axes, and `x_range` shows both ends on a log plot.

    `amplitude` is None if nobody knows it. `uncertainty` is 0 for an exact amplitude, and None
    if its source states none. Where more is known, f ≃ x**beta * sum(strong[j] * x**(-j*omega)).

    `exact` is the reference curve for x ≥ 0, or None. `exact_label` says what kind of curve it is,
    `accuracy` how well it is computed, and `exact_amplitude` where it ends. `note` holds what
    a reader should know before comparing. `singularities` holds the function's nearest singular
    points in the complex plane of x; it is empty if there are none, or none are known.

    `terms(order)` gives at least order + 1 coefficients of x**(alpha + n*step). If only some are
    known, `known_order` is the highest.

    >>> from selfsim_core.problems import PROBLEMS
    >>> p = PROBLEMS["debye-huckel"]
    >>> print(p.expand(2))
    1 - 1/3 x + 1/12 x^2 + O(x^3)
    >>> p.amplitude, p.beta, round(p.exact(100), 6)
    (2.0, -1.0, 0.0198)
    """

    name: str
    title: str
    section: str
    equation: str
    formula: str
    variable: str = "x"
    symbol: str = "f"
    terms: Callable[[int], Sequence[Given]]
    known_order: int | None = None
    alpha: Given = 0
    step: Given = 1
    beta: float
    amplitude: float | None = None
    uncertainty: float | None = None
    strong: tuple[float, ...] | None = None
    omega: float | None = None
    exact: Curve | None = None
    exact_label: str | None = None
    accuracy: str | None = None
    x_range: tuple[float, float] = (1e-2, 1e3)
    note: str = ""
    singularities: tuple[complex, ...] = ()
    _exact_amplitude: Callable[[], float] | None = None

    @cached_property
    def series(self) -> Series:
        """The expansion to order 30, or as far as it is known."""
        return self.expand(DEFAULT_ORDER if self.known_order is None else self.known_order)

    def expand(self, order: int) -> Series:
        """The expansion with `order` coefficients after the leading one, up to 100."""
        order = whole_number(order, "order")
        if self.known_order is not None and order > self.known_order:
            raise ValueError(
                f"order = {order} is beyond the series of {self.name!r}: only its printed "
                f"coefficients are available, up to order {self.known_order}"
            )
        with decimal_digits(_DIGITS):
            terms = self.terms(order)[: order + 1]
            if any(isinstance(term, mpmath.mpf) for term in terms):
                # A user's own terms, in mpmath. Its precision is shared, so threads take turns.
                with _MPMATH, mpmath.workdps(_DIGITS):
                    terms = self.terms(order)[: order + 1]
            return Series(terms, self.alpha, self.step, variable=self.variable)

    @property
    def exact_amplitude(self) -> float | None:
        """The limit of exact(x) / x**beta: not `amplitude` for a bound, a fit or a finite ring."""
        if self.exact is None:
            return None
        return self._exact_amplitude() if self._exact_amplitude else self.amplitude

    def __repr__(self) -> str:
        return f"<Problem {self.name!r}: {self.title}, section {self.section}>"


# A function given by a formula or an integral, whose curve and amplitude are therefore exact.
closed_form = partial(
    Problem,
    uncertainty=0.0,
    exact_label="exact",
    accuracy="relative error under 1e-13 from 0 to 1e8, against mpmath",
)
