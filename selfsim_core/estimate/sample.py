"""The coefficients on which an estimate rests, and the notes taken on the way to it."""

from dataclasses import dataclass, field
from fractions import Fraction

import gmpy2

from .. import notation
from ..approximant import Approximant
from ..arguments import reduced_exponent
from ..formula import Formula
from ..numerics.bracket import Bracket
from ..numerics.checks import as_fraction
from ..numerics.precision import Given, Real
from ..series import Series

HIGHEST_ORDER = 10  # the candidates are built in doubles, and the benchmark stops here


class NoEstimate(Exception):
    """The series supports no estimate, for the reason given. Its curve may still be known."""

    def __init__(self, reason: str, curve: Approximant | None = None) -> None:
        self.reason, self.curve = reason, curve


@dataclass
class Sample:
    """A series without the zeros of one in x², x³, …, and the bracket of its first terms."""

    series: Series
    stride: int
    bracket: Bracket
    beta: float | None
    gamma: Fraction | None
    steps: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, given: Series, beta: Given | None) -> "Sample":
        series = given.regrouped()
        stride, order = round(series.step / given.step), min(series.order, HIGHEST_ORDER)
        sample = cls(series, stride, Bracket.of(series, order), None, None)
        if beta is not None:
            sample.gamma = reduced_exponent(series, beta)
            sample.beta = float(as_fraction(beta, "beta"))
        if stride > 1:
            sample.steps.append(regrouping_note(series))
        if series.order > order:
            sample.steps.append(f"The terms after order {stride * order} were not used.")
        return sample

    def approximant(self, formula: Formula) -> Approximant:
        order = self.bracket.order
        return Approximant(self.series.truncated(order), formula, order, "estimate", {})

    def exponent(self, gamma: float | Fraction) -> float:
        """The exponent of f in x, from that of the bracket in t."""
        return float(self.series.alpha) + float(self.series.step) * float(gamma)

    def power(self, exponent: float) -> str:
        exact = as_fraction(exponent, "exponent")
        return notation.power_text(exact, variable=self.series.variable)


def regrouping_note(series: Series) -> str:
    power = notation.power_text(as_fraction(series.step, "step"), variable=series.variable)
    return f"The zeros make it a series in {power}, and it was read as one."


def natural_unit(bracket: Bracket, gamma: float | None) -> Real:
    """About the A of (1 + A t)**γ, from the first two terms. Its use makes the rule covariant."""
    size, first = 0.5 if gamma is None else max(abs(gamma), 0.3), bracket.first or 1
    slope = bracket.log_derivative().a[first : first + 2]
    return max(gmpy2.rootn(abs(term) / size, n) for n, term in enumerate(slope, first))
