"""Section 8: polymers and membranes."""

import math
from fractions import Fraction

import gmpy2
import numpy as np
import scipy  # loads its parts on first use

from .. import algebra
from ..numerics.precision import Number
from . import elementary
from .curves import curve, series_below
from .problem import Problem, closed_form

_COIL = (1, "4/3", "-2.075385396", "6.296879676", "-25.05725072", "116.134785", "-594.71663")


def _branched_polymer_terms(order: int) -> list[Fraction]:
    return [Fraction((-3) ** n, math.prod(range(1, 2 * n + 2, 2))) for n in range(order + 1)]


def _string_terms(order: int) -> list[Number]:
    root = algebra.power(algebra.padded([1, 0, Fraction(1, 64)], order + 2), Fraction(1, 2))
    bracket = [Fraction(1), *(term / Fraction(4) for term in root)]
    bracket[2] += Fraction(1, 32)
    return elementary.scaled(gmpy2.const_pi() ** 2 / 8, bracket)


def _membrane_terms(_: int) -> list[Number]:
    bracket = [1, "1/4", "1/32", "2.176347e-3", "0.552721e-4", "-0.721482e-5", "-1.777848e-6"]
    return elementary.scaled(gmpy2.const_pi() ** 2 / 8, bracket)


@curve
def _branched_polymer(x: np.ndarray) -> np.ndarray:
    def formula(x: np.ndarray) -> np.ndarray:
        return scipy.special.dawsn(np.sqrt(1.5 * x)) / np.sqrt(1.5 * x)

    return series_below(0.5, BRANCHED_POLYMER.series, formula, x)


BRANCHED_POLYMER = closed_form(
    name="branched-polymer",
    title="Randomly branched polymer",
    section="8.1",
    equation="8.1",
    formula=r"S(x) = {}_1F_1\left(1; \frac{3}{2}; -\frac{3}{2}x\right)",
    symbol="S",
    terms=_branched_polymer_terms,
    beta=-1.0,
    amplitude=1 / 3,
    strong=(1 / 3, 1 / 9, 1 / 9, 5 / 27),
    omega=1.0,
    exact=_branched_polymer,
)

STRING = closed_form(
    name="string",
    title="Fluctuating string",
    section="8.2",
    equation="8.5",
    formula=(
        r"E(g) = \frac{\pi^2}{8g^2}"
        r"\left(1 + \frac{g^2}{32} + \frac{g}{4}\sqrt{1 + \frac{g^2}{64}}\right)"
    ),
    variable="g",
    symbol="E",
    terms=_string_terms,
    alpha=-2,
    singularities=(8j, -8j),
    beta=0.0,
    amplitude=math.pi**2 / 128,
    strong=tuple(math.pi**2 / 128 * term for term in (1, 32, -256, 8192)),
    omega=2.0,
    exact=curve(lambda g: math.pi**2 / 8 * (1 / 8 + np.hypot(1 / g, 1 / 8)) ** 2),
    x_range=(1e-1, 1e4),
)

MEMBRANE = Problem(
    name="membrane",
    title="Fluctuating membrane",
    section="8.3",
    equation="8.8",
    formula=r"p(g) \simeq \frac{\pi^2}{8g^2}\left(1 + \frac{g}{4} + \frac{g^2}{32} + \cdots\right)",
    variable="g",
    symbol="p",
    terms=_membrane_terms,
    known_order=6,
    alpha=-2,
    beta=0.0,
    amplitude=0.0798,
    uncertainty=0.0003,
    x_range=(1e-1, 1e4),
    note="The limit is a Monte Carlo result, as quoted in (8.9).",
)

POLYMER_2D = Problem(
    name="polymer-2d",
    title="Two-dimensional polymer chain",
    section="8.4",
    equation="8.10",
    formula=r"F(g) \simeq 1 + \frac{1}{2}g - 0.12154525\,g^2 + \cdots",
    variable="g",
    symbol="F",
    terms=lambda _: [1, "1/2", "-0.12154525", "0.02663136", "-0.13223603"],
    known_order=4,
    beta=1.0,
    note=(
        "The amplitude is not known. beta = 1 is the paper's; in a plane the coupling grows as the "
        "chain's length, so that its index 3/4 points to beta = 1/2."
    ),
)

POLYMER_3D = Problem(
    name="polymer-3d",
    title="Three-dimensional polymer coil",
    section="8.5",
    equation="8.10",
    formula=r"F(g) \simeq 1 + \frac{4}{3}g - 2.075385396\,g^2 + \cdots",
    variable="g",
    symbol="F",
    terms=lambda _: _COIL,
    known_order=6,
    beta=0.3544,
    amplitude=1.531,
    exact=curve(lambda g: (1 + 7.524 * g + 11.06 * g**2) ** 0.1772),
    exact_label="fit (8.15)",
    accuracy="a fit with four-digit parameters, whose own error the paper does not state",
    _exact_amplitude=lambda: 11.06**0.1772,
    note=(
        "The exponent and the amplitude are those of the fit, so neither is exact. Simulations "
        "give ν = 0.587597(7) (Clisby, arXiv:1002.0494), which means beta = 0.3504."
    ),
)

SECTION = (BRANCHED_POLYMER, STRING, MEMBRANE, POLYMER_2D, POLYMER_3D)
