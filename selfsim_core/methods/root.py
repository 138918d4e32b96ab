"""Root approximants fixed from the large-x side, section 3.2."""

from collections.abc import Iterable
from fractions import Fraction

from ..algebra import power
from ..approximant import Approximant, Parameters
from ..arguments import checked_order, reduced_exponent
from ..errors import ApproximantError
from ..formula import Formula, nest
from ..numerics.bracket import Bracket
from ..numerics.checks import as_fraction, whole_number
from ..numerics.precision import Given, Real, to_real, working_precision
from ..series import Series, real_numbers
from .peeling import peel


def from_infinity(b: list[Real], gamma: Fraction, omega: Fraction) -> tuple[Formula, Parameters]:
    """With u = t**−ω, bracket j over t**j is S_j = A_j + u S_(j−1)**n_(j−1): read A_k off first."""
    k = len(b)
    n = [(j + 1 - omega) / j for j in range(1, k)] + [gamma / k]
    A: list[Real] = []
    for j in range(k, 0, -1):
        S = _bracket_under(b, n[j - 1], j)
        A.insert(0, S[0])
        b = S[1:]
    return nest(A, n), {"A": A, "n": n}


def _bracket_under(b: list[Real], n: Fraction, j: int) -> list[Real]:
    """The series whose n-th power is b."""
    if n == 1:
        return b
    if n == 0 or b[0] <= 0:
        cause = "omega makes its power zero" if n == 0 else "it would not be positive"
        raise ApproximantError(f"bracket {j} cannot match the large-x expansion: {cause}")
    return [b[0] ** to_real(1 / n) * term for term in power(b, to_real(1 / n))]


def root(
    series: Series, strong: Iterable[Given], beta: Given | None = None, omega: Given = 1
) -> Approximant:
    """The nested root (3.8) that has the expansion x**beta * Σ strong[j] x**(−j omega) at large x.

    The series supplies only the leading term at small x, and for a finite limit its first
    correction too. The order is the number of `strong` coefficients.

    >>> f = root(Series(["1/2"]), [0.667986259, 0.143668783], beta=1/3, omega=2/3)
    >>> print(f)
    1/2 ((1 + 4.45809 x)^(4/3) + 5.68572 x^2)^(1/6)
    """
    checked_order(series, 0)
    terms = real_numbers(strong, "strong")
    order = whole_number(len(terms), "the number of strong coefficients")
    gamma = reduced_exponent(series, beta)
    spacing = as_fraction(omega, "omega") / as_fraction(series.step, "step")
    if spacing <= 0:
        raise ValueError(f"omega must be positive, not {omega}")
    with working_precision(order):
        b = [to_real(term) / to_real(series.coefficients[0]) for term in terms]
        if gamma:
            formula, parameters = from_infinity(b, gamma, spacing)
        else:
            bracket = Bracket.of(series, min(series.order, order + 10))
            if (j := bracket.first) is None:
                raise ApproximantError("a finite limit needs a small-x correction that is not zero")
            rest = [term / bracket.a[j] for term in [b[0] - 1, *b[1:]]]
            formula, parameters = peel(bracket, gamma, lambda _, g: from_infinity(rest, g, spacing))
    return Approximant(series, formula, order, "root", parameters, beta=beta)
