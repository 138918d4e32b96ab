"""The Borel transform first, then any approximant, then the way back."""

from fractions import Fraction
from typing import Any

from ..approximant import Approximant, Parameters
from ..arguments import checked_order, reduced_exponent
from ..formula import Formula, InverseBorel
from ..numerics.bracket import Bracket
from ..numerics.checks import as_fraction
from ..numerics.precision import Given, Real, to_real, working_precision
from ..numerics.special import rising
from ..series import Series
from .bases import Constructor, builder
from .factor import factor
from .peeling import Builder

MAX_U, MAX_B = 10, 100


def borel_sum(
    bracket: Bracket, gamma: Fraction, u: Real, b: Real, build: Builder
) -> tuple[Formula, Parameters]:
    """Divide aₙ by Γ(1 + b + u n) / Γ(1 + b), approximate what is left, and integrate back."""
    transform = bracket.weighted([1 / rising(1 + b, u * n) for n in range(bracket.order + 1)])
    F, parameters = build(transform, gamma)
    return InverseBorel(F, u, b) if u else F, {**parameters, "u": u, "b": b}


def borel(
    series: Series,
    order: int | None = None,
    beta: Given | None = None,
    u: Given = 1,
    b: Given = 0,
    base: Constructor = factor,
) -> Approximant:
    """∫₀^∞ s**b exp(−s) F(x s**u) ds / Γ(1 + b), where F approximates the Borel transform.

    The transform has the coefficients aₙ Γ(1 + b) / Γ(1 + b + u n), so u = 1 takes out a growth as
    n!, and u = 0 changes nothing. F has the same exponent γ as the series, and the integral
    multiplies its amplitude by Γ(1 + b + u γ) / Γ(1 + b), which needs 1 + b + u γ > 0.

    >>> s = Series([1, "1/2", "-1/4", "3/8"])  # of the mean of √(1 + x s), with the weight exp(−s)
    >>> f = borel(s, beta=1/2)
    >>> print(f)
    borel[1, 0]((1 + x)^0.5)
    >>> round(f.amplitude, 6)  # Γ(3/2)
    0.886227
    """
    order, build = checked_order(series, order), builder(base)
    gamma: Any = None if beta is None else reduced_exponent(series, beta)  # a base may need none
    u, b = as_fraction(u, "u"), as_fraction(b, "b")
    if not 0 <= u <= MAX_U:
        raise ValueError(f"u must lie between 0 and {MAX_U}, not {float(u):g}")
    if not -1 < b <= MAX_B:
        raise ValueError(f"b must be above -1 and at most {MAX_B}, not {float(b):g}")
    with working_precision(order):
        bracket = Bracket.of(series, order)
        formula, parameters = borel_sum(bracket, gamma, to_real(u), to_real(b), build)
    return Approximant(series, formula, order, "Borel", parameters, beta=beta)
