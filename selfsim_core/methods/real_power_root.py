"""Iterated roots for a series in any ascending real powers, which section 2 allows."""

from collections.abc import Iterable
from fractions import Fraction

from ..approximant import Approximant, Parameters
from ..arguments import reduced_exponent
from ..errors import ApproximantError
from ..formula import ONE, Formula, Monomial, Power
from ..numerics.checks import as_fraction
from ..numerics.precision import ZERO, Given, Real, to_real, working_precision
from ..numerics.real_powers import MAX_POWERS, SAME_POWER, place, power, with_sums
from ..series import Series, real_numbers


def level_coefficients(a: list[Real], p: list[Real], gamma: Real) -> list[Real]:
    """A₁ … A_k. Bracket j must equal f**(p_j/γ) through x**p_j, and A_j makes up the difference."""
    A, bracket = [], [a[0]] + [ZERO] * (len(a) - 1)
    for j in range(1, len(a)):
        if j > 1:
            bracket = power(bracket, p, p[j] / p[j - 1])
        wanted = power(a[: j + 1], p, p[j] / gamma)[j]
        A.append(wanted - bracket[j])
        bracket[j] = wanted
    return A


def real_power_root(
    coefficients: Iterable[Given],
    powers: Iterable[Given],
    beta: Given | None = None,
    *,
    variable: str = "x",
) -> Approximant:
    """((1 + A₁x**p₁)**(p₂/p₁) + A₂x**p₂)**(p₃/p₂) … for Σ coefficients[n] x**powers[n].

    The series is taken to be complete up to its last power. So a sum of the p that is missing from
    it has the coefficient zero, and gets a bracket of its own. `order` counts the brackets. With
    whole powers this is `iterated_root`. The result has no `taylor`, as a `Series` cannot hold it.

    >>> f = real_power_root([1, 1, -1], [0, 1, 2**0.5], beta=1/4)
    >>> print(f)
    ((1 + 4 x)^1.41421 - 5.65685 x^(1.41421))^0.176777
    """
    c = real_numbers(coefficients, "coefficients")
    given = [as_fraction(value, "powers") for value in real_numbers(powers, "powers")]
    if len(c) != len(given) or not c[0]:
        raise ValueError("give one power for each coefficient, starting with one that is not zero")
    if any(high - low < 1000 * SAME_POWER for low, high in zip(given, given[1:])):
        raise ValueError("powers must ascend, by at least 1e-6 each time")
    leading = Series(c[:1], given[0], variable=variable)
    gamma = reduced_exponent(leading, beta)
    with working_precision(MAX_POWERS):
        a = [to_real(value) / to_real(c[0]) for value in c]
        formula, found = _nested(a, [power - given[0] for power in given], gamma)
    order = len(found["A"]) + (gamma == 0)
    return _RealPowerRoot(leading, formula, order, "real-power root", found, beta=beta)


def _nested(c: list[Real], given: list[Fraction], gamma: Fraction) -> tuple[Formula, Parameters]:
    first = next((j for j in range(1, len(c)) if c[j]), None)
    if first is None:
        raise ApproximantError("no coefficient is left to fix A₁; give more terms")
    if gamma == 0:  # a finite limit is peeled, as ever
        rest = [term / c[first] for term in c[first:]]
        inner, found = _nested(rest, [q - given[first] for q in given[first:]], -given[first])
        return ONE + Monomial(c[first], to_real(given[first])) * inner, found
    known = [to_real(q) for q in (given[0], *given[first:])]
    p = with_sums(known)
    terms = {place(p, q): term for q, term in zip(known, (c[0], *c[first:]))}
    A = level_coefficients([terms.get(j, ZERO) for j in range(len(p))], p, to_real(gamma))
    formula: Formula = ONE
    for j, next_power in enumerate([*p[2:], to_real(gamma)], 1):
        inside = formula + Monomial(A[j - 1], p[j]) if A[j - 1] else formula
        formula = Power(inside, next_power / p[j], f"bracket {j}")
    return formula, {"A": A, "powers": p[1:]}


class _RealPowerRoot(Approximant):
    def taylor(self, n: int) -> Series:
        raise ValueError("the powers of this approximant share no step, so no Series can hold them")
