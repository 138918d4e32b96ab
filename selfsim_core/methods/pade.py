"""Padé approximants, the baseline: plain and exponent-matched."""

from functools import partial

from ..algebra import multiply, padded
from ..approximant import Approximant, Parameters, Rational
from ..arguments import checked_order, reduced_exponent
from ..errors import ApproximantError
from ..formula import Polynomial, Power
from ..numerics.bracket import Bracket
from ..numerics.checks import whole_number
from ..numerics.precision import Given, working_precision
from ..numerics.recurrence import lowest_denominator
from ..series import Series


def ratio(bracket: Bracket, L: int, M: int) -> tuple[Polynomial, Polynomial, str | None]:
    """P and Q of [L/M]: Q f has no terms from t**(L+1) to t**(L+M), and P is those before."""
    q, degree, is_complete = lowest_denominator(bracket, L, M)
    p = multiply(padded(q, degree + 1), bracket.a)
    defect = f"No ratio [{L}/{M}] has all {L + M} coefficients; this one has fewer."
    return Polynomial(p), Polynomial(q), None if is_complete else defect


def pade(series: Series, L: int, M: int, *, textbook: bool = False) -> Rational:
    """The series' leading term times the ratio [L/M] of polynomials of degrees L and M.

    The degrees count powers of x**step after x**alpha is taken out. With `textbook` they count
    powers of x in the whole function. Either way, `degrees` holds those of the result.

    A degenerate entry of the table is reduced to lowest terms. If the reduced ratio no longer has
    all L + M coefficients, `defect` says so.

    >>> print(pade(Series([1, 1, 1, 1, 1, 1]), 3, 2))
    1 / (1 - x)
    >>> print(pade(Series([1, "-1/6", "1/120"], alpha=1, step=2), 2, 3, textbook=True))
    x / (1 + 0.166667 x^2)
    """
    L, M = whole_number(L, "L"), whole_number(M, "M")
    if textbook:
        L, M = _reduced_degrees(series, L, M)
    order = checked_order(series, L + M, "L + M" + " after the leading term" * textbook)
    with working_precision(order):
        top, bottom, defect = ratio(Bracket.of(series, order), L, M)
    parameters = partial(ratio_parameters, top, bottom)
    return Rational(series, top / bottom, order, "Padé", parameters, defect=defect)


def _reduced_degrees(series: Series, L: int, M: int) -> tuple[int, int]:
    """What is left of the degrees in x, in powers of x**step, once x**alpha has had its share."""
    checked_order(series, 0)
    alpha, step = series.alpha, series.step
    if alpha != int(alpha) or step != int(step):
        raise ValueError("textbook degrees need whole powers of x, but alpha or step is a fraction")
    top, bottom = L - max(alpha, 0), M + min(alpha, 0)
    if min(top, bottom) < 0:
        raise ApproximantError(f"no ratio [{L}/{M}] starts as x^{alpha}; raise the degree")
    return int(top // step), int(bottom // step)


def matched_pade(
    series: Series, order: int | None = None, beta: Given | None = None
) -> Approximant:
    """The Padé approximant that has the right exponent: [M−1/M] of f**(−1/γ), to the power −γ.

    It uses 2M − 1 coefficients, the most that fit within `order`. A finite limit, γ = 0, takes the
    plain [M/M] and 2M coefficients.

    >>> f = matched_pade(Series(["1/2", "1/8", "-1/128", "1/1024"]), beta=1/2)
    >>> round(f.amplitude, 3)
    0.433
    """
    order = checked_order(series, order)
    gamma = reduced_exponent(series, beta)
    M = (order + 1) // 2 if gamma else order // 2
    if M == 0 and (gamma or any(series.coefficients[1 : order + 1])):
        raise ApproximantError(f"a matched Padé approximant needs order {order + 1} at least")
    L = M - 1 if gamma else M
    with working_precision(order):
        bracket = Bracket.of(series, L + M)
        top, bottom, defect = ratio(bracket.power(-1 / gamma) if gamma else bracket, L, M)
    formula = top / bottom
    if gamma not in (0, -1):
        name = "the ratio of polynomials"
        formula = Power(bottom / top, gamma, name) if gamma > 0 else Power(formula, -gamma, name)
    parameters = partial(ratio_parameters, top, bottom)
    return Approximant(series, formula, L + M, "matched Padé", parameters, beta=beta, defect=defect)


def ratio_parameters(
    top: Polynomial, bottom: Polynomial, others: Parameters | None = None
) -> Parameters:
    """The coefficients of both polynomials, and their roots in the plane of x**step."""
    return {
        **(others or {}),
        "numerator": top.coefficients,
        "denominator": bottom.coefficients,
        "zeros": top.roots,
        "poles": bottom.roots,
    }
