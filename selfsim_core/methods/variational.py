"""Kleinert's variational perturbation theory, the rival that the paper names."""

from fractions import Fraction

from ..approximant import Approximant
from ..arguments import checked_order, reduced_exponent
from ..formula import Mapped, Polynomial
from ..numerics.bracket import Bracket
from ..numerics.checks import as_fraction, real_number
from ..numerics.flattest import flattest_point, zeros_of_derivative
from ..numerics.precision import Given, Real, to_real, working_precision
from ..numerics.special import binomial
from ..series import Series

OMEGA_RANGE = (0.01, 100)


def amplitude_terms(a: list[Real], gamma: Fraction, omega: Fraction) -> list[Real]:
    """The bₙ in B(z) = Σ bₙ z**(n−γ). A sum of alternating binomials is a single binomial."""
    k = len(a) - 1
    return [
        a[n] * (-1) ** (k - n) * binomial(to_real((gamma - n) / omega - 1), k - n)
        for n in range(k + 1)
    ]


def series_in_w(a: list[Real], gamma: Fraction, omega: Fraction, z: Real) -> list[Real]:
    """Σ aₙ (z w)**n (1 − w)**((γ − n)/ω), expanded in w and cut at the order."""
    c = [0 * z] * len(a)
    for n in range(len(a)):
        for j in range(len(a) - n):
            c[n + j] += a[n] * z**n * (-1) ** j * binomial(to_real((gamma - n) / omega), j)
    return c


def variational_perturbation(
    series: Series,
    order: int | None = None,
    beta: Given | None = None,
    omega: Given | None = None,
    z: Given | None = None,
) -> Approximant:
    """Resum a series whose large-x form is x**beta (B + B₁ x**−omega + B₂ x**(−2 omega) + …).

    In the variable w given by x = z w / (1 − w)**(1/ω), the function is (1 − w)**(−γ/ω) times a
    power series, which is cut at `order`. At w = 1 that leaves the amplitude

        B(z) = Σₙ aₙ z**(n−γ) Σⱼ (−1)**j C((γ − n)/ω, j),   j = 0 … order − n.

    The true amplitude does not depend on z, so z is taken at the flattest stationary point of B(z),
    or failing that at the flattest turning point of B against ln z. A stationary z is stationary
    at every x. `parameters["stationary"]` lists them all, and `z` picks any other value.

    >>> oscillator = Series(["1/2", "3/4", "-21/8", "333/16"])
    >>> round(variational_perturbation(oscillator, beta=1/3, omega=2/3).amplitude, 6)
    0.668269
    """
    order, gamma = checked_order(series, order), reduced_exponent(series, beta)
    if omega is None:
        raise ValueError("omega is needed: the corrections at large x go as powers of x**-omega")
    fall = as_fraction(omega, "omega") / as_fraction(series.step, "step")
    if not OMEGA_RANGE[0] <= fall <= OMEGA_RANGE[1]:
        raise ValueError("omega must be positive, and between 0.01 and 100 times the series' step")
    if z is not None and real_number(z, "z") <= 0:
        raise ValueError("z must be positive")
    with working_precision(order):
        a = Bracket.of(series, order).denoised()
        b = amplitude_terms(a, gamma, fall)
        stationary = zeros_of_derivative(b, gamma, 1)
        chosen = flattest_point(b, gamma, stationary) if z is None else to_real(real_number(z, "z"))
        c = series_in_w(a, gamma, fall, chosen)
        formula = Mapped(Polynomial(c), chosen, to_real(gamma), to_real(fall))
    parameters = {
        "z": chosen,
        "stationary": stationary,
        "omega": as_fraction(omega, "omega"),
        "c": c,
    }
    return Approximant(series, formula, order, "variational", parameters, beta=beta)
