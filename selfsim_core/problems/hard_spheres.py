"""Section 10: the equation of state of a Bose gas of hard spheres.

`density` is ρ/ρ₀, where ρ₀ = √2/a³ is close packing. Energies are per particle, in units of
ħ²/(m a²). The paper's variable x runs to infinity at close packing: ρ/ρ₀ = x⁶/(1 + x²)³.
"""

import math
from dataclasses import dataclass
from fractions import Fraction

import gmpy2
import numpy as np
from numpy.typing import ArrayLike

from .. import algebra
from ..approximant import Approximant
from ..errors import ApproximantError
from ..methods.corrected import corrected_root
from ..methods.iterated_root import iterated_root
from ..numerics.checks import MAX_ORDER, whole_number
from ..numerics.precision import working_precision
from ..series import Floats, Series, real_points
from . import elementary
from .curves import Formula, evaluate

_KNOWN_ORDER = 5  # the next term of the energy has a logarithm
_LEADING = 2 * math.pi * math.sqrt(2)
_LEE_HUANG_YANG = 128 / 15 * math.sqrt(math.sqrt(2) / math.pi)
_BETA, _AMPLITUDE = 4, math.pi**2


@dataclass(frozen=True)
class EquationOfState:
    """The energy as a function of ρ/ρ₀. `approximant` is the same function of the paper's x."""

    approximant: Approximant

    def __call__(self, density: ArrayLike) -> Floats:
        return _of_density(lambda n: self.approximant(hard_sphere_variable(n)), density)


def hard_sphere_variable(density: ArrayLike) -> Floats:
    """The x of eq. (10.5) at a density ρ/ρ₀.

    >>> round(hard_sphere_variable(1 / 8), 12)
    1.0
    """

    def variable(n: np.ndarray) -> np.ndarray:
        root = np.cbrt(n)
        return np.sqrt(root * (1 + root + root**2) / (1 - n))  # 1 - root would lose digits

    return _of_density(variable, density)


def hard_sphere_dilute(density: ArrayLike) -> Floats:
    """The low-density limit (10.1), with the term of Lee, Huang and Yang.

    >>> round(hard_sphere_dilute(1e-4), 7)
    0.0009395
    """
    return _of_density(lambda n: _LEADING * n * (1 + _LEE_HUANG_YANG * np.sqrt(n)), density)


def hard_sphere_close_packed(density: ArrayLike) -> Floats:
    """The limit near close packing, π² x⁴, eqs. (10.3) and (10.7).

    >>> round(hard_sphere_close_packed(1 / 8), 4)
    9.8696
    """
    return _AMPLITUDE * hard_sphere_variable(density) ** _BETA


def hard_sphere_series() -> Series:
    """The low-density limit as a series in x, eq. (10.6). Its a₃ is the Lee–Huang–Yang term.

    >>> [round(float(a), 3) for a in hard_sphere_series().reduced]
    [1.0, 0.0, -3.0, 5.725, 6.0, -25.764]
    """
    base = algebra.padded([1, 0, 1], _KNOWN_ORDER + 1)
    mean_field = algebra.power(base, -3)
    correction = [0, 0, 0, *algebra.power(base, Fraction(-9, 2))]
    with working_precision(MAX_ORDER):
        lee_huang_yang = 128 * gmpy2.sqrt(gmpy2.sqrt(2) / gmpy2.const_pi()) / 15
        bracket = elementary.with_constant(mean_field, lee_huang_yang, correction)
        return Series([2 * gmpy2.const_pi() * gmpy2.sqrt(2) * term for term in bracket], alpha=6)


def hard_sphere_equation_of_state(order: int = 2, corrected: bool | None = None) -> EquationOfState:
    """The root approximant that keeps a₁ … a_(order−1) and is fixed last by close packing.

    Order 2 is the modified London equation (10.9), with b = A₂ − 1. Order 4 is the first that keeps
    the Lee–Huang–Yang term. From there on the iterated root is complex, so by default orders 4 to 6
    are `corrected` roots (3.18) on the second-order one.

    >>> london = hard_sphere_equation_of_state(2)
    >>> round(london.approximant.parameters["A"][1] - 1, 6)  # b = 2√2/π - 1
    -0.099684
    >>> round(london(0.1), 3), round(hard_sphere_equation_of_state(4)(0.1), 3)
    (3.245, 2.25)
    """
    order = whole_number(order, "order", least=2, most=_KNOWN_ORDER + 1)
    if corrected is None:
        corrected = order >= 4
    if corrected and order < 4:
        raise ValueError(f"order must be at least 4 for a corrected root, not {order}")
    known = hard_sphere_series().coefficients[:order]

    def build(last: float) -> Approximant:
        series = Series([*known, last], alpha=6)
        if corrected:
            return corrected_root(series, 2, order - 2, beta=_BETA)
        return iterated_root(series, order, beta=_BETA)

    def outer_bracket(amplitude: float) -> float:
        """The outermost bracket at infinity. It is linear in the last coefficient."""
        if not corrected:
            return (amplitude / _LEADING) ** (-order / 2)
        uncorrected = iterated_root(Series(known, alpha=6), 2, beta=_BETA).amplitude
        return ((amplitude / uncorrected - 1) / _LEE_HUANG_YANG) ** (-(order - 3) / 3)

    # Two trials fix a straight line. A large negative coefficient makes the bracket positive.
    first, second = -1e3, -2e3
    trials = build(first), build(second)
    if math.isnan(trials[0].amplitude):
        raise ApproximantError(
            f"at order {order} no last parameter reaches the close-packed limit. {trials[0].defect}"
        )
    low, high = (outer_bracket(trial.amplitude) for trial in trials)
    share = (outer_bracket(_AMPLITUDE) - low) / (high - low)
    return EquationOfState(build(first + share * (second - first)))


def _of_density(formula: Formula, density: ArrayLike) -> Floats:
    points = real_points(density)
    if not np.all((points >= 0) & (points <= 1)):
        raise ValueError("density must lie between 0 and 1: it is ρ/ρ₀, and 1 is close packing")
    return evaluate(formula, points)
