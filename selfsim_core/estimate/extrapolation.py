"""`extrapolate`: look at the series, let the candidates vote, and give an account of both."""

import math
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import gmpy2
import numpy as np

from .. import notation
from ..approximant import Approximant
from ..arguments import checked_order, reduced_exponent
from ..formula import ONE, Formula, Monomial, Polynomial
from ..numerics.bracket import NOISE_MARGIN, Bracket
from ..numerics.checks import MAX_ORDER, as_fraction
from ..numerics.precision import Real, to_real, working_precision
from ..series import Series
from .checks import Exact, exact_forms, has_logarithm, nearest_obstacle
from .poll import Poll, natural_unit
from .result import CANDIDATE, Estimate
from .vote import Vote, width

HIGHEST_ORDER = 10  # the candidates are built in doubles, and the benchmark stops here


def extrapolate(series: Series, beta: Any = None) -> Estimate:
    """One estimate of the law f → B x**beta, with a 90 % interval, a curve and an account.

    Some 2,600 approximants are built from the first ten coefficients. Each is weighed by how well
    it foresaw the last coefficient and by how smooth it is. The estimate is their weighted median,
    and their spread gives the interval. Without `beta` the exponent is estimated first.

    A series that shows no power law gives nan, and `defect` says why.

    >>> oscillator = Series(["1/2", "3/4", "-21/8", "333/16", "-30885/128", "916731/256"])
    >>> e = extrapolate(oscillator, beta=1/3)
    >>> round(e.amplitude, 2), e.interval[0] < 0.667986 < e.interval[1]
    (0.69, True)
    >>> extrapolate(Series([1, 1, "1/2", "1/6", "1/24"])).defect
    'The coefficients are exactly those of exp(x), which is not a power law.'
    """
    order = checked_order(series, min(getattr(series, "order", 0), MAX_ORDER))
    with working_precision(HIGHEST_ORDER):
        inquiry = _Inquiry.of(series, order, beta)
        try:
            return inquiry.estimate()
        except _NoEstimate as refusal:
            return inquiry.report(defect=refusal.args[0], curve=inquiry.known_curve)


class _NoEstimate(Exception):
    """The series supports no estimate, for the reason given."""


@dataclass
class _Inquiry:
    """One series on its way to an estimate, and the notes taken on the way."""

    series: Series
    stride: int
    bracket: Bracket
    beta: Any
    gamma: Fraction | None
    steps: list[str]
    warnings: list[str] = field(default_factory=list)
    known_curve: Approximant | None = None

    @classmethod
    def of(cls, given: Series, order: int, beta: Any) -> "_Inquiry":
        """Drop the zeros of a series in x², x³, …, and the terms past the highest order."""
        whole, steps = Bracket.of(given, order), []
        present = [n for n, a in enumerate(whole.a) if abs(a) > NOISE_MARGIN * whole.errors[n]]
        stride = math.gcd(*present) or 1
        kept = slice(0, min(order, stride * HIGHEST_ORDER) + 1, stride)
        step = as_fraction(given.step, "step") * stride
        errors = given.errors_to(order)[kept]
        series = Series(given.coefficients[kept], given.alpha, step, errors=errors)
        if stride > 1:
            power = notation.power_text(step, False)
            steps.append(f"The zeros make it a series in {power}, and it was read as one.")
        if given.order >= stride * (series.order + 1):
            steps.append(f"The terms after order {stride * series.order} were not used.")
        gamma = None if beta is None else reduced_exponent(series, beta)
        return cls(series, stride, Bracket.of(series, series.order), beta, gamma, steps)

    def report(self, **findings: Any) -> Estimate:
        notes: dict[str, Any] = {"warnings": tuple(self.warnings), "steps": tuple(self.steps)}
        return Estimate(self.stride * self.bracket.order, **notes, **findings)

    def estimate(self) -> Estimate:
        bracket, gamma = self.bracket, self.gamma
        if bracket.first is None:
            if bracket.order < 2 or gamma:
                raise _NoEstimate("Too few terms: nothing but zero follows the leading one.")
            self.steps.append("Every coefficient after the leading one is zero.")
            return self._exactly(self._curve(ONE), 0)
        for found in exact_forms(bracket, gamma):
            if curve := self._accepted(found):
                return self._exactly(curve, found.miss)
        if bracket.order < 2 and gamma is None:
            raise _NoEstimate("Too few terms: an exponent takes two after the leading one.")
        if bracket.order < 3 + (gamma is None):
            self.warnings.append("there are too few terms for more than a rough guess.")

        free = Poll(bracket, None)
        if self._changes_sign(free):
            return self._peeled()
        self._check_exponent(free)
        return self._voted(bracket, gamma, free)

    def _curve(self, formula: Formula) -> Approximant:
        return Approximant(self.series, formula, self.bracket.order, "estimate", {})

    def _in_x(self, gamma: Any) -> float:
        """The exponent of f in x, from that of the reduced series in t."""
        return float(self.series.alpha) + float(self.series.step) * float(gamma)

    def _accepted(self, found: Exact) -> Approximant | None:
        """The exact formula as a function of x, unless it has another exponent than beta."""
        f, curve = found.approximant, self._curve(found.approximant.formula)
        claim = f"The coefficients are exactly those of {curve}"
        if math.isinf(f.exponent) or curve.singularities:
            self.known_curve = curve
            if not curve.singularities:
                raise _NoEstimate(f"{claim}, which is not a power law.")
            raise _NoEstimate(
                f"{claim}, which has a singularity at x = {curve.singularities[0]:.4g}."
            )
        if self.gamma is not None and abs(f.exponent - self.gamma) > 1e-6:
            self.warnings.append(f"t{claim[1:]}, whose exponent is not beta.")
            return None
        amplitude = f.formula.leading()[0]
        if not amplitude or not gmpy2.is_finite(amplitude):
            return None
        self.steps.append(
            f"{claim}: the {f.method} approximant of order {self.stride * f.order} has all the "
            "later ones too. The interval supposes that this goes on."
        )
        return curve

    def _exactly(self, curve: Approximant, miss: float) -> Estimate:
        slack = 1e-10 + 1e4 * miss
        B = curve.amplitude
        beta, give = (curve.exponent, slack) if self.beta is None else (self._given_beta, 0)
        low, high = sorted([B * (1 - slack), B * (1 + slack)])
        return self.report(
            amplitude=B,
            exponent=beta,
            interval=(low, high),
            exponent_interval=(beta - give, beta + give),
            curve=curve,
        )

    @property
    def _given_beta(self) -> float:
        return float(as_fraction(self.beta, "beta"))

    def _changes_sign(self, free: Poll) -> bool:
        """Whether the series points to a zero at x > 0. A singularity there ends the inquiry."""
        found = nearest_obstacle(free.a)
        if found is None or free.order < 3:
            return False
        x = (found.point / free.unit) ** (1 / to_real(self.series.step))
        where = f"near x = {notation.number_text(x, 3)}"
        blocked = free.all.singular[free.all.u == 0].mean() > 2 / 3
        if abs(found.power - 1) < 0.3 and (found.drift < 0.25 or blocked):
            self.warnings.append(
                f"the function seems to change sign {where}. If it goes on oscillating, "
                "it has no power law and the estimate means nothing."
            )
            return True
        if found.drift < 0.06 and blocked:
            raise _NoEstimate(
                f"The series points to a singularity {where}, so no power law can be reached "
                "along the real axis."
            )
        if found.drift < 0.25:
            self.warnings.append(f"there may be a singularity {where}, and no power law beyond it.")
        return False

    def _check_exponent(self, free: Poll) -> None:
        """Look for a logarithm, for an exponent that does not settle, and for a wrong beta."""
        if not free or free.order < 3:
            return
        middle, below, above = free.exponent()
        halves = [Fraction(round(2 * middle) + j, 2) for j in (0, -1, 1)]
        for gamma in halves if self.gamma is None else [self.gamma]:
            if has_logarithm(self.bracket, gamma):
                power = notation.power_text(as_fraction(self._in_x(gamma), "beta"), False)
                law = f"{power} ln x".strip()
                raise _NoEstimate(f"The function goes as {law}: a logarithm, not a power law.")
        if below + above > 2:
            self.warnings.append(
                "the coefficients do not settle on any exponent. Either the function is not a "
                "power law, or it takes more terms to show it."
            )
        elif self.gamma is not None:
            low, high = _stretched(free.exponent(), 2 * width("exponent", free.order))
            if not low <= self.gamma <= high:
                self.warnings.append(
                    f"the coefficients point to an exponent near {self._in_x(middle):.3g}. "
                    "Beta may be wrong, or the power law may carry a logarithm."
                )

    def _peeled(self) -> Estimate:
        """Candidates keep one sign, so they are given F in f = g (1 + a_j t**j F)."""
        bracket, gamma, outer = self.bracket, self.gamma, None
        if gamma is not None and gamma < 0:
            outer = Polynomial([1, natural_unit(bracket, float(gamma))]) ** gamma
            bracket, gamma = bracket.over(outer.taylor(bracket.order + 1)), Fraction(0)
        j = bracket.first
        if j is None or bracket.order - j < 1 + (gamma is None) or not bracket.peeled(j).first:
            raise _NoEstimate("Too few terms to follow the function through its zero.")
        self.steps.append("The leading term was peeled off, to get past the zero.")
        inner = bracket.peeled(j)
        free = Poll(inner, None) if gamma is None else None
        if gamma is None and not (free and free.exponent().middle + j > 0.05):
            raise _NoEstimate("The function changes sign and shows no power law; beta would help.")
        lift = _Lift(Monomial(bracket.a[j], j), gamma == 0, outer)
        return self._voted(inner, None if gamma is None else gamma - j, free, lift)

    def _voted(
        self, bracket: Bracket, gamma: Any, free: Poll | None, lift: "_Lift | None" = None
    ) -> Estimate:
        k, lead = bracket.order, to_real(self.series.coefficients[0])
        exponent = free.exponent() if gamma is None and free else None
        poll = Poll(bracket, exponent.middle if exponent else float(gamma or 0))
        if not poll or (gamma is None and not exponent):
            raise _NoEstimate("Every approximant has a singularity at x > 0: no power law shows.")
        result = poll.log_amplitude()
        if free and exponent:
            logs = _stretched(free.log_amplitude(result.middle), width("free amplitude", k))
            shift = lift.term.power if lift else 0
            ends = _stretched(exponent, width("exponent", k))
            beta, *betas = (self._in_x(value + shift) for value in (exponent.middle, *ends))
            self.steps.append(
                f"The exponent is the weighted median of {free.weights.size} approximants that "
                "found their own. The interval for B includes the doubt about it."
            )
        else:
            # No function of the benchmark changes sign, so it gives no ground to narrow these.
            logs = _stretched(result, width("amplitude", k, narrowed=lift is None))
            beta, *betas = [self._given_beta] * 3

        formula: Formula = poll.curve(result.middle)
        curve = self._curve(lift.formula(formula) if lift else formula)
        offset, slope = (lead * c for c in (lift.amplitudes() if lift else (0, 1)))
        low, high = sorted(float(offset + slope * gmpy2.exp(value)) for value in logs)
        with np.errstate(all="ignore"):
            sizes = np.exp(poll.log_amplitudes + float(gmpy2.log(abs(slope))))
            amplitudes = float(offset) + float(gmpy2.sign(slope)) * sizes
            c = poll.sound
            columns = [amplitudes, poll.weights, c.u, c.b, c.omega, c.A * float(poll.unit)]
        if not 0 < abs(curve.amplitude) < math.inf:
            self.warnings.append("the amplitude does not fit a float; rescale x or f.")
        if poll.favours_logarithm():
            self.warnings.append(
                "the approximants that fit best have no amplitude at this exponent, which is "
                "the mark of a logarithm beside the power law."
            )
        self.steps += _described(poll)
        return self.report(
            amplitude=curve.amplitude,
            exponent=beta,
            interval=(low, high),
            exponent_interval=tuple(betas),
            curve=curve,
            candidates=np.rec.fromarrays(columns, dtype=CANDIDATE),
        )


@dataclass(frozen=True)
class _Lift:
    """The way back from F to outer · (1 + term · F)."""

    term: Monomial
    levels_off: bool
    outer: Formula | None

    def formula(self, inner: Formula) -> Formula:
        whole = ONE + self.term * inner
        return self.outer * whole if self.outer else whole

    def amplitudes(self) -> tuple[Real, Real]:
        """The amplitude is the first number plus the second times that of F."""
        size = self.outer.leading()[0] if self.outer else to_real(1)
        return size * self.levels_off, size * self.term.coefficient


def _stretched(result: Vote, times: float) -> tuple[float, float]:
    return result.middle - times * result.below, result.middle + times * result.above


def _described(poll: Poll) -> list[str]:
    u, everyone = poll.sound.u, poll.all
    plain, divided, multiplied = (poll.weights[part].sum() for part in (u == 0, u > 0, u < 0))
    reasons = {
        "that are singular at some x > 0": everyone.singular.sum(),
        "whose Borel transform cannot be undone at this exponent": everyone.no_inverse.sum(),
    }
    aside = ", and ".join(f"{count} {reason}" for reason, count in reasons.items() if count)
    return [
        f"Used: {u.size} approximants of the factor type in a mapped variable, weighed by how well "
        "each foresaw the last coefficient and by how smooth it is. B is their weighted median.",
        f"Of the weight, {plain:.0%} went to those built on the series as it is, {divided:.0%} to "
        f"those that first divide by factorials, and {multiplied:.0%} to those that multiply.",
        f"Set aside: {aside or 'none'}.",
    ]
