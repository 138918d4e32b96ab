"""Double renormalization, section 3.6."""

from fractions import Fraction
from functools import partial
from typing import Literal

from ..approximant import Approximant, Parameters
from ..arguments import checked_order, reduced_exponent
from ..errors import ApproximantError
from ..formula import Flow, Formula
from ..numerics.bracket import Bracket
from ..numerics.checks import real_number
from ..numerics.precision import Given, Number, working_precision
from ..series import Series
from .bases import Constructor, builder
from .iterated_root import iterated_root
from .peeling import Builder, peel

MAX_TAU = 100


def renormalized(
    bracket: Bracket, gamma: Fraction, build: Builder, tau: Number, from_first: bool
) -> tuple[Formula, Parameters]:
    """The flow whose one step leads from f₁ = (1 + A t**j)**(γ/j) to f_k, run for a time tau."""
    if gamma == 0:
        again = partial(renormalized, build=build, tau=tau, from_first=from_first)
        return peel(bracket, gamma, again)
    last, parameters = build(bracket, gamma)
    if (j := bracket.first) is None:
        raise ApproximantError("the flow needs a coefficient that is not zero to start from")
    A = j * bracket.a[j] / gamma
    flow = Flow(last, A, j, gamma / j, tau, from_first)
    return flow if tau else flow.start, {**parameters, "tau": tau}


def double_renormalized(
    series: Series,
    order: int | None = None,
    beta: Given | None = None,
    tau: Given = 1,
    base: Constructor = iterated_root,
    start: Literal["last", "first"] = "last",
    peeled: bool = False,
) -> Approximant:
    """Follow for a time tau the flow that leads from f₁ to the base approximant f_k.

    With φ = f₁(x) and y(φ) = f_k(x), the flow is dφ/dt = y(φ) − φ, eqs. (3.37) and (3.38). It
    multiplies the amplitude by exp(τ (B_k / B₁ − 1)). It starts at f_k, as (3.37) is printed, and
    then loses a₂. With ``start="first"`` it starts at f₁, keeps a₂ at τ = 1, and gives the paper's
    figures. `peeled` applies it to F in 1 + a₁x F(x), as a finite limit always does.

    >>> s = Series(["1/2", "1/8", "-1/128", "1/1024", "-5/32768", "7/262144"])
    >>> round(double_renormalized(s, beta=1/2, start="first", peeled=True).amplitude, 3)
    0.476
    """
    order, gamma = checked_order(series, order), reduced_exponent(series, beta)
    time = real_number(tau, "tau")
    if not 0 <= time <= MAX_TAU:
        raise ValueError(f"tau must lie between 0 and {MAX_TAU}, not {time}")
    if start not in ("last", "first"):
        raise ValueError(f"start must be 'last' or 'first', not {start!r}")
    build = partial(renormalized, build=builder(base), tau=time, from_first=start == "first")
    with working_precision(order):
        bracket = Bracket.of(series, order)
        formula, parameters = peel(bracket, gamma, build) if peeled else build(bracket, gamma)
    return Approximant(series, formula, order, "double", parameters, beta=beta)
