"""Two-point Padé approximants, which keep an expansion at each end."""

from collections.abc import Iterable
from functools import partial

from ..algebra import dot, multiply, padded
from ..approximant import Rational
from ..arguments import checked_order, reduced_exponent
from ..errors import ApproximantError
from ..formula import Polynomial
from ..numerics.bracket import Bracket
from ..numerics.checks import whole_number
from ..numerics.precision import ZERO, Given, Real, working_precision
from ..numerics.recurrence import shortest_recurrence
from ..series import Series, real_numbers
from .pade import ratio_parameters


def two_point_ratio(near: Bracket, tail: Bracket, L: int, M: int) -> tuple[Polynomial, Polynomial]:
    """Q times either expansion is the same P, so Q turns their difference into zeros."""
    powers = range(L - M - tail.order + 1, near.order + 1)

    def small(n: int, terms: list[Real]) -> Real:
        return terms[n] if n >= 0 else ZERO

    def large(n: int, terms: list[Real]) -> Real:
        return terms[L - M - n + 1] if n <= L - M else ZERO

    q = shortest_recurrence(
        [small(n, near.a) - large(n, tail.a) for n in powers],
        [small(n, near.errors) + large(n, tail.errors) for n in powers],
    )
    degree = len(q) - 1
    if degree > M or degree + L - M < 0 or not q[-1]:
        raise ApproximantError(f"no ratio [{L}/{M}] has both expansions: the system is singular")
    p = multiply(padded(q, near.order + 1), near.a)[: degree + L - M + 1]
    for n in range(len(p), degree + L - M + 1):
        p.append(dot(q, [large(n - i, tail.a) for i in range(len(q))]))
    return Polynomial(p), Polynomial(q)


def two_point_pade(
    series: Series, strong: Iterable[Given], order: int | None = None, beta: Given | None = None
) -> Rational:
    """The ratio of polynomials that has the series at small x, and `strong` at large x.

    There f ≃ x**beta * Σ strong[j] x**(−j step). The degrees add up to the number of conditions,
    order + len(strong), and differ by γ = (beta − alpha) / step, which must be whole. By default
    the order is the highest that allows both.

    >>> print(two_point_pade(Series([1, 1]), [3], beta=0))
    (1 + 1.5 x) / (1 + 0.5 x)
    """
    far = real_numbers(strong, "strong")
    whole_number(len(far), "the number of strong coefficients")
    k, gamma = checked_order(series, order), reduced_exponent(series, beta)
    if gamma.denominator != 1:
        raise ApproximantError(
            f"a ratio of polynomials grows as a whole power, but gamma = {float(gamma):.6g}"
        )
    if not far[0]:
        raise ValueError("strong[0] must not be zero: it is the amplitude")
    k -= order is None and (k + len(far) + int(gamma)) % 2
    L, odd = divmod(k + len(far) + int(gamma), 2)
    M = L - int(gamma)
    if odd or min(k, L, M) < 0:
        raise ApproximantError(
            f"no two degrees add up to order + len(strong) = {k + len(far)} and differ by "
            f"gamma = {gamma}; use one coefficient more or fewer"
        )
    with working_precision(k + len(far)):
        near = Bracket.of(series, k)
        tail = Bracket.of(Series([series.coefficients[0], *far]), len(far))
        top, bottom = two_point_ratio(near, tail, L, M)
    parameters = partial(ratio_parameters, top, bottom)
    return Rational(series, top / bottom, k, "two-point Padé", parameters, beta=beta)
