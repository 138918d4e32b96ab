"""Section 6: anharmonic and nonlinear models."""

import math
from fractions import Fraction

import numpy as np
import scipy  # loads its parts on first use

from .. import algebra
from ..numerics.precision import Number
from .curves import curve, series_below
from .problem import Problem, closed_form
from .solvers import nls, oscillator


def _zero_dimensional_terms(order: int) -> list[Fraction]:
    return [
        Fraction((-1) ** n * math.prod(range(1, 4 * n, 2)), 4**n * math.factorial(n))
        for n in range(order + 1)
    ]


def _bender_wu(order: int) -> list[Fraction]:
    """The oscillator's energies E_n, from ψ = exp(-x²/2) Σ gⁿ C[n][j] x^(2j) with ψ(0) = 1.

    The power x^(2j) at order gⁿ of the Schrödinger equation reads
    2j C[n][j] = (j+1)(2j+1) C[n][j+1] - C[n-1][j-2] + Σ E_m C[n-m][j], and E_n = -C[n][1].
    """
    energies, wave = [Fraction(1, 2)], [[Fraction(1)]]
    for n in range(1, order + 1):
        row = [Fraction(0)] * (2 * n + 2)
        for j in range(2 * n, 0, -1):
            total = (j + 1) * (2 * j + 1) * row[j + 1] - (wave[n - 1][j - 2] if j > 1 else 0)
            total += sum(energies[n - k] * wave[k][j] for k in range((j + 1) // 2, n))
            row[j] = total / (2 * j)
        wave.append(row)
        energies.append(-row[1])
    return energies


def _scalar_field_terms(order: int) -> list[Number]:
    bessel = [Fraction(1 - n % 2, 2**n * math.factorial(n // 2) ** 2) for n in range(order + 1)]
    logarithm = [term - (n == 1) for n, term in enumerate(algebra.log(bessel))]
    # The integral over t turns (xt)ⁿ into n! xⁿ.
    return algebra.exp([2 * math.factorial(n) * term for n, term in enumerate(logarithm)])


@curve
def _zero_dimensional(g: np.ndarray) -> np.ndarray:
    def formula(g: np.ndarray) -> np.ndarray:
        return scipy.special.kve(1 / 4, 1 / (8 * g)) / (2 * np.sqrt(math.pi * g))

    return series_below(1e-3, ZERO_DIMENSIONAL.series, formula, g)


@curve
def _scalar_field(x: np.ndarray) -> np.ndarray:
    # In ln t the integrand is smooth and dies at both ends: the trapezoidal rule is exponential.
    step = 1 / 4
    times = np.exp(np.arange(-42, 4, step))
    # Taking x inside the logarithm keeps the exponent small at large x.
    root = np.sqrt(1 + x)
    integral = sum(step * t * math.exp(-t) * np.log(root * scipy.special.i0e(x * t)) for t in times)
    return x / (1 + x) * np.exp(2 * integral)


ZERO_DIMENSIONAL = closed_form(
    name="zero-dimensional",
    title="Zero-dimensional anharmonic model",
    section="6.1",
    equation="6.1",
    formula=r"Z(g) = \frac{1}{\sqrt{\pi}}\int_{-\infty}^\infty e^{-x^2 - g x^4}\,dx",
    variable="g",
    symbol="Z",
    terms=_zero_dimensional_terms,
    singularities=(0,),
    beta=-1 / 4,
    amplitude=math.gamma(1 / 4) / (2 * math.sqrt(math.pi)),
    strong=tuple(
        (-1) ** n * math.gamma(n / 2 + 1 / 4) / (2 * math.sqrt(math.pi) * math.factorial(n))
        for n in range(6)
    ),
    omega=1 / 2,
    exact=_zero_dimensional,
    x_range=(1e-3, 1e4),
)

OSCILLATOR = Problem(
    name="oscillator",
    title="Quartic anharmonic oscillator",
    section="6.2",
    equation="6.5",
    formula=r"\left(-\frac{1}{2}\frac{d^2}{dx^2} + \frac{1}{2}x^2 + g x^4\right)\psi = E(g)\,\psi",
    variable="g",
    symbol="E",
    terms=_bender_wu,
    singularities=(0,),
    beta=1 / 3,
    amplitude=0.667986259155777,
    uncertainty=1e-14,
    strong=(0.667986259155777, 0.143668783, -0.008627566, 0.000818209),
    omega=2 / 3,
    exact=oscillator.oscillator_energy,
    exact_label="exact",
    accuracy=oscillator.ACCURACY,
    x_range=(1e-3, 1e3),
)

SCALAR_FIELD = closed_form(
    name="scalar-field",
    title="Scalar field on a lattice",
    section="6.3",
    equation="6.8",
    formula=r"f(x) = x\exp\left(2\int_0^\infty e^{-t}\ln\left[e^{-xt} I_0(xt)\right]dt\right)",
    terms=_scalar_field_terms,
    alpha=1,
    singularities=(0,),
    beta=0.0,
    amplitude=math.exp(np.euler_gamma) / (2 * math.pi),
    exact=_scalar_field,
)

NLS = Problem(
    name="nls",
    title="Nonlinear Schrödinger equation",
    section="6.4",
    equation="6.11",
    formula=(
        r"\left(-\frac{1}{2}\frac{d^2}{dx^2} + \frac{1}{2}x^2 + g\psi^2\right)\psi"
        r" = \frac{f(z)}{2}\,\psi, \quad z = \sqrt{2/\pi}\,g"
    ),
    variable="z",
    terms=lambda _: [1, 1, "-1/8", "1/32", "-1/128"],
    known_order=4,
    beta=2 / 3,
    amplitude=3 / 2,
    uncertainty=0.0,
    exact=nls.nls_level,
    exact_label="solution of (6.11)",
    accuracy=nls.ACCURACY,
    _exact_amplitude=lambda: nls.AMPLITUDE,
    note=(
        "The printed series and the amplitude 3/2 are those of an approximation, the minimum over "
        "u of (u + 1/u)/2 + z√u. The curve solves the equation itself, and its amplitude is 1.5232."
    ),
)

SECTION = (ZERO_DIMENSIONAL, OSCILLATOR, SCALAR_FIELD, NLS)
