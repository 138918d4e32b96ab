"""The coefficients on which an estimate rests, and the notes taken on the way to it."""

from dataclasses import dataclass, field
from fractions import Fraction

import gmpy2

from .. import notation
from ..approximant import Approximant, Parameters
from ..arguments import reduced_exponent
from ..formula import Formula
from ..numerics.bracket import Bracket
from ..numerics.checks import as_fraction
from ..numerics.precision import Given, Real, to_real
from ..numerics.rounding import envelope
from ..series import Series

HIGHEST_ORDER = 16  # the candidates are built in doubles, and the benchmark stops here
_NEGLIGIBLE = 1e-12  # a relative error of a coefficient that is not worth carrying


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
    omega: float | None  # for the bracket, like gamma
    steps: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, given: Series, beta: Given | None, omega: Given | None) -> "Sample":
        series = given.regrouped()
        stride, order = round(series.step / given.step), min(series.order, HIGHEST_ORDER)
        sample = cls(series, stride, Bracket.of(series, order), None, None, None)
        if beta is not None:
            sample.gamma = reduced_exponent(series, beta)
            sample.beta = float(as_fraction(beta, "beta"))
        if omega is not None:
            ratio = as_fraction(omega, "omega") / as_fraction(series.step, "step")
            if not Fraction(1, 20) <= ratio <= 20:
                raise ValueError(
                    "omega must be positive, between 1/20 and 20 times the series' step"
                )
            sample.omega = float(ratio)
        if stride > 1:
            sample.steps.append(regrouping_note(series))
        return sample

    @property
    def is_noisy(self) -> bool:
        """Whether the errors are more than the rounding of doubles."""
        order = self.bracket.order
        sizes, errors = (
            envelope(self.series.coefficients[: order + 2]),
            self.series.errors_to(order),
        )
        return any(to_real(error) > _NEGLIGIBLE * size for error, size in zip(errors, sizes))

    @property
    def so_far(self) -> str:
        """For a statement on the terms that were read, if there are more."""
        is_cut = self.series.order > self.bracket.order
        return f" up to order {self.stride * self.bracket.order}, the highest used" * is_cut

    def approximant(self, formula: Formula, order: int, parameters: Parameters) -> Approximant:
        return Approximant(self.series.truncated(order), formula, order, "estimate", parameters)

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
