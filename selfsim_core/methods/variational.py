"""Kleinert's variational perturbation theory, the rival that the paper names."""

from typing import Any

import mpmath
import numpy as np
import scipy  # loads scipy.special on first use
from mpmath import mpf

from .. import algebra, notation
from ..approximant import Approximant
from ..bracket import NOISE_MARGIN, Bracket, checked_order, reduced_exponent
from ..errors import ApproximantError
from ..formula import Formula, Polynomial, Style, wide
from ..precision import as_fraction, real_number, to_mpf, working_precision
from ..series import Series

OMEGA_RANGE = (0.01, 100)


def variational_perturbation(
    series: Series, order: int | None = None, beta: Any = None, omega: Any = None, z: Any = None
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
        bracket, g, o = Bracket.of(series, order), to_mpf(gamma), to_mpf(fall)
        a = [c * (abs(c) > NOISE_MARGIN * error) for c, error in zip(bracket.a, bracket.errors)]

        def coefficient(n: int, j: int) -> mpf:
            """Of z**n w**(n+j): a_n times a term of (1 − w)**((γ − n)/ω)."""
            return a[n] * (-1) ** j * mpmath.binomial(to_mpf((gamma - n) / fall), j)

        # The sum over j of the binomials is one binomial, with its top lowered by 1.
        b = [
            a[n] * (-1) ** (order - n) * mpmath.binomial(to_mpf((gamma - n) / fall - 1), order - n)
            for n in range(order + 1)
        ]

        def derivative(times: int) -> list[mpf]:
            """Of B with respect to ln z, as z**−γ times a polynomial."""
            return [(n - g) ** times * c for n, c in enumerate(b)]

        def flattest(points: list[mpf], times: int) -> mpf:
            return min(
                points,
                key=lambda z: abs(
                    mpmath.fdot(derivative(times), [z ** (n - g) for n in range(order + 1)])
                ),
            )

        stationary = _positive_roots(derivative(1))
        if z is not None:
            chosen = to_mpf(real_number(z, "z"))
        elif stationary:
            chosen = flattest(stationary, 2)
        elif turning := _positive_roots(derivative(2)):
            chosen = flattest(turning, 1)
        else:
            raise ApproximantError(
                f"at order {order} the amplitude has neither a stationary point nor a turning "
                "point at z > 0; try another order, or give z"
            )
        c = [
            mpmath.fsum(coefficient(n, m - n) * chosen**n for n in range(m + 1))
            for m in range(order + 1)
        ]
        formula = Mapped(Polynomial(c), chosen, g, o)
    parameters = {"z": chosen, "stationary": stationary, "omega": o * to_mpf(series.step), "c": c}
    return Approximant(series, formula, order, "variational", parameters, beta=beta)


def _positive_roots(coefficients: list[mpf]) -> list[mpf]:
    first = next((n for n, c in enumerate(coefficients) if c), None)
    roots = [] if first is None else Polynomial(coefficients[first:]).roots
    return sorted(root.real for root in roots if abs(root.imag) < 1e-12 * root.real)


class Mapped(Formula):
    """(1 − w)**(−γ/ω) P(w), where t = z w / (1 − w)**(1/ω)."""

    positive = False

    def __init__(self, polynomial: Polynomial, z: mpf, gamma: mpf, omega: mpf) -> None:
        self.polynomial, self.z, self.gamma, self.omega = polynomial, z, gamma, omega

    @property
    def scale(self) -> mpf:
        return 1 / self.z

    def value(self, t: wide.Points) -> wide.Points:
        omega = float(self.omega)
        with np.errstate(all="ignore"):
            target = np.clip(wide.Wide.of(t).log() - float(mpmath.log(self.z)), -1e9, 1e9)
            v = np.where(target > 0, omega * target, target)  # ln(w / (1 − w))
            for _ in range(40):  # ln t is convex or concave in v, so Newton's method cannot fail
                miss = np.logaddexp(0, v) / omega - np.logaddexp(0, -v) - target
                step = miss / (scipy.special.expit(v) / omega + scipy.special.expit(-v))
                v -= step
                if not (abs(step) > 1e-10 * (1 + abs(v))).any():
                    break
            total = np.polyval(
                [float(c) for c in self.polynomial.coefficients[::-1]], scipy.special.expit(v)
            )
            log_growth = float(self.gamma) / omega * np.logaddexp(0, v)
        return wide.exp(log_growth, t) * total

    def taylor(self, length: int) -> list[mpf]:
        """With w as a series in t, by Lagrange's inversion formula."""
        w = [mpf(0)] + [
            (-1) ** (n - 1) * mpmath.binomial(n / self.omega, n - 1) / (n * self.z**n)
            for n in range(1, length)
        ]
        total = algebra.compose(self.polynomial.taylor(length), w)
        growth = algebra.power([mpf(1), *(-term for term in w[1:])], -self.gamma / self.omega)
        return algebra.multiply(growth, total)

    def leading(self) -> tuple[mpf, mpf]:
        return mpmath.fsum(self.polynomial.coefficients) / self.z**self.gamma, self.gamma

    def written(self, style: Style) -> str:
        if style.language == "python":
            raise ApproximantError(
                "a variational approximant is implicit: it has no closed formula"
            )
        in_w = Style(style.language, digits=style.digits)
        polynomial, base = self.polynomial.as_factor(in_w).replace("x", "w"), style.grouped("1 - w")
        growth = [style.raised(base, -self.gamma / self.omega)] if self.gamma else []
        t = style.product([style.number(self.z), "w", style.raised(base, -1 / self.omega)])
        where = style.pick(", where ", r",\quad ", "")
        variable = notation.power_text(style.step, style.language == "latex")
        return f"{style.product([*growth, polynomial])}{where}{variable} = {t}"

    def zeros(self) -> list[float]:
        inside = [w for w in self.polynomial.zeros() if w < 1]
        return [float(self.z * w / (1 - w) ** (1 / self.omega)) for w in inside]
