"""Where B(z) = Σ bₙ z**(n−γ) depends least on z > 0. Derivatives are with respect to ln z."""

from fractions import Fraction

from ..errors import ApproximantError
from .precision import Real
from .roots import polynomial_roots


def zeros_of_derivative(b: list[Real], gamma: Fraction, times: int) -> list[Real]:
    """The z > 0 at which that derivative vanishes, ascending."""
    c = _derivative(b, gamma, times)
    while c and not c[-1]:
        c.pop()
    roots = polynomial_roots(c[::-1]) if c else []
    return sorted(z.real for z in roots if abs(z.imag) < 1e-12 * z.real)


def flattest_point(b: list[Real], gamma: Fraction, stationary: list[Real]) -> Real:
    """The stationary point that bends least, or else the turning point that slopes least."""
    points = stationary or zeros_of_derivative(b, gamma, 2)
    if not points:
        raise ApproximantError(
            f"at order {len(b) - 1} the amplitude has neither a stationary point nor a turning "
            "point at z > 0; try another order, or give z"
        )
    c = _derivative(b, gamma, 2 if stationary else 1)
    return min(points, key=lambda z: abs(sum(c[n] * z**n for n in range(len(c)))) / z**gamma)


def _derivative(b: list[Real], gamma: Fraction, times: int) -> list[Real]:
    return [term * (n - gamma) ** times for n, term in enumerate(b)]
