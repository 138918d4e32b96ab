"""Section 7: many-body problems, for which only a few coefficients are known."""

import math
from dataclasses import replace
from fractions import Fraction

import gmpy2

from ..numerics.precision import Given
from .problem import Problem
from .solvers import heisenberg, lieb_liniger, polaron


def _lieb_liniger_printed(_: int) -> list[Given]:
    pi = gmpy2.const_pi()
    return [1, -4 / (3 * pi), Fraction("1.29") / (2 * pi**2), "-0.017201", 0]


LIEB_LINIGER = Problem(
    name="lieb-liniger",
    title="Lieb–Liniger Bose gas",
    section="7.1",
    equation="7.1",
    formula=r"E(g) \simeq g - \frac{4}{3\pi}g^{3/2} + \frac{1.29}{2\pi^2}g^2 - 0.017201\,g^{5/2}",
    variable="g",
    symbol="E",
    terms=_lieb_liniger_printed,
    known_order=4,
    alpha=1,
    step=Fraction(1, 2),
    beta=0.0,
    amplitude=math.pi**2 / 3,
    uncertainty=0.0,
    strong=lieb_liniger.STRONG,
    omega=1.0,
    exact=lieb_liniger.lieb_liniger_energy,
    exact_label="exact",
    accuracy=lieb_liniger.ACCURACY,
    x_range=(1e-2, 1e4),
    note=(
        "The series is the paper's, with a₄ set to 0. Its a₃ is not that of the gas, which is "
        "-0.0015877: LIEB_LINIGER_TRUE has the true coefficients."
    ),
)

LIEB_LINIGER_TRUE = replace(
    LIEB_LINIGER,
    name="lieb-liniger-true",
    title="Lieb–Liniger Bose gas, true coefficients",
    formula=(
        r"E(g) \simeq g - \frac{4}{3\pi}g^{3/2} + \left(\frac{1}{6} - \frac{1}{\pi^2}\right)g^2"
        r" - \frac{4 - 3\zeta(3)}{8\pi^3}g^{5/2} - \frac{4 - 3\zeta(3)}{24\pi^4}g^3"
    ),
    terms=lambda _: lieb_liniger.weak_terms(),
    note="These are the coefficients of the solution of Lieb's equation, not the printed ones.",
)

BEC_SHIFT = Problem(
    name="bec-shift",
    title="Shift of the Bose–Einstein condensation temperature",
    section="7.2",
    equation="7.11",
    formula=r"\Delta T_c / T_0 \simeq c_1(\infty)\,\rho^{1/3} a_s",
    variable="g",
    symbol="c₁",
    terms=lambda _: ["0.223286", "-0.0661032", "0.026446", "-0.0129177", "0.00729073"],
    known_order=4,
    alpha=1,
    beta=0.0,
    amplitude=1.3,
    uncertainty=0.05,
    x_range=(1e-1, 1e4),
    note="The limit is a Monte Carlo result, as quoted in (7.9).",
)

FERMI_GAS = Problem(
    name="fermi-gas",
    title="Unitary Fermi gas",
    section="7.3",
    equation="7.14",
    formula=r"E(g) \simeq \frac{3}{10} - \frac{g}{3\pi} + \cdots, \quad g = \lvert k_F a_s \rvert",
    variable="g",
    symbol="E",
    terms=lambda _: ["3/10", -1 / (3 * gmpy2.const_pi()), "0.055661", "-0.00914", "-0.018604"],
    known_order=4,
    beta=0.0,
    amplitude=0.132,
    note=(
        "The limit is the numerical result of (7.15), and is now known to be too high. Forbes, "
        "Gandolfi and Gezerlis (arXiv:1011.2197) bound the energy by 0.383(1) of the free gas's, "
        "which is 0.115 in these units."
    ),
)

HEISENBERG = Problem(
    name="heisenberg",
    title="Heisenberg antiferromagnetic chain",
    section="7.4",
    equation="7.17",
    formula=(
        r"E(t) = \frac{\langle H e^{-4tH} \rangle}{N \langle e^{-4tH} \rangle}, \quad"
        r" H = \sum_i \mathbf{S}_i \cdot \mathbf{S}_{i+1}"
    ),
    variable="t",
    symbol="E",
    terms=lambda _: [-Fraction(a) / 4 for a in (1, 4, -8, "-16/3", 64)],
    known_order=4,
    beta=0.0,
    amplitude=1 / 4 - math.log(2),
    uncertainty=0.0,
    exact=heisenberg.heisenberg_energy,
    exact_label=f"ring of {heisenberg.DEFAULT_SPINS} spins",
    accuracy=heisenberg.ACCURACY,
    _exact_amplitude=heisenberg.ground_state_energy,
    x_range=(1e-3, 1e2),
    note=(
        "Averages are in the Néel state. The series and the amplitude are those of the infinite "
        "chain. The curve is for a finite ring, which ends a little lower."
    ),
)

POLARON = Problem(
    name="polaron",
    title="Fröhlich polaron",
    section="7.5",
    equation="7.19",
    formula=r"E(g) \simeq -g\left(1 + 0.01591962\,g + 0.000806070\,g^2\right)",
    variable="g",
    symbol="E",
    terms=lambda _: [-1, "-1.591962e-2", "-0.806070e-3"],
    known_order=2,
    alpha=1,
    beta=2.0,
    amplitude=-0.108513,
    exact=polaron.feynman_bound,
    exact_label="Feynman's bound",
    accuracy=polaron.ACCURACY,
    _exact_amplitude=lambda: polaron.AMPLITUDE,
    x_range=(1e-1, 1e3),
    note=(
        "The curve is an upper bound on the energy, not the energy. Its amplitude is "
        "-1/(3π) = -0.106103, and its a₁ is 1/81."
    ),
)

SECTION = (LIEB_LINIGER, BEC_SHIFT, FERMI_GAS, HEISENBERG, POLARON)
