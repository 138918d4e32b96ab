"""How the sums of a formula are written, which shows the point that it is expanded about."""

from dataclasses import dataclass, field

from ..numerics.precision import Number
from .arithmetic import Terms
from .expansion import Power, starts_highest


@dataclass
class Shape:
    """What the parser notes on its way through a formula."""

    line: tuple[Number, Number] | None = None  # a and b of the first a + bx in brackets
    sums_as_terms: set[str] = field(default_factory=set)  # of the degrees "linear" and "higher"
    overlaps: bool = False  # one of those shares a power with another term
    falls: set[str] = field(default_factory=set)  # from the first power: "below zero" or "to dots"
    has_order_term: bool = False

    def note(self, terms: list[Terms], total: Terms) -> None:
        if len(terms) < 2 or total.is_monomial:
            return
        sums = [t.coefficients.keys() for t in terms if len(t.coefficients) > 1 and not t.goes_on]
        self.sums_as_terms |= {"linear" if powers == {0, 1} else "higher" for powers in sums}
        powers: list[Power] = [power for term in terms for power in term.coefficients]
        self.overlaps |= bool(sums) and len(powers) > len(total.coefficients)
        if starts_highest(powers):
            if min(powers) < 0:
                self.falls.add("below zero")
            elif total.has_dots:
                self.falls.add("to dots")
