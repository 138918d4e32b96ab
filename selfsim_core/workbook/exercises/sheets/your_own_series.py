"""Appendix A: your own series."""

from fractions import Fraction

from .... import Series, factor
from . import Value, exercise


@exercise("A.1")
def shape_of_a_series() -> Value:
    s = Series.parse("3 g^2 - g^(5/2) + 4 g^(7/2) + O(g^(9/2))")
    return Value(
        [s.alpha, s.step, s.order],
        "List the powers 2, 5/2, 3, ... up to the last one below the O-term.",
        mistakes={
            "A missing power still counts: its coefficient is known to be 0.": [2, 0.5, 2],
            "The O-term says that the coefficient of g^4 is known too.": [2, 0.5, 3],
            "The order does not count the leading coefficient.": [2, 0.5, 5],
        },
        remark="Two of the four coefficients are zeros, and the methods use them like any other.",
    )


@exercise("A.2")
def wall_shear_from_four_terms() -> Value:
    speed = Series.parse("1, -1/48, 11/20160, -5/387072").coefficients
    amplitude = factor(Series(speed, alpha=1, step=3), 3, beta=0).amplitude
    second_order = factor(Series(speed, alpha=1, step=3), 2, beta=0).amplitude
    return Value(
        amplitude**-1.5,
        "Take the factor approximant of order 3 with beta=0, and raise its amplitude to -3/2.",
        mistakes={
            "That is B itself. The shear is B to the power -3/2.": amplitude,
            "The power is -3/2: a faster stream must be scaled down.": amplitude**1.5,
            "That is order 2. Four terms make order 3.": second_order**-1.5,
        },
        remark="Order 1 fell short and order 3 overshoots.",
    )


def _isothermal_density(order: int) -> Series:
    """ρ = exp(−ψ), where the Laplacian of ψ is ρ, in powers of x²."""
    density, potential = [Fraction(1)], [Fraction(0)]
    for n in range(1, order + 1):
        potential.append(density[-1] / (2 * n * (2 * n + 1)))
        total = sum(j * potential[j] * density[n - j] for j in range(1, n + 1))
        density.append(Fraction(-total, n))
    return Series(density, step=2)


@exercise("A.3")
def isothermal_sphere() -> Value:
    predicted = factor(_isothermal_density(8), 8, beta=-2).amplitude
    # ψ = p ln x + constant has the Laplacian p / x², which must equal ρ = B / x^p.
    p = 2
    return Value(
        [predicted, p],
        "First the factor amplitude at order 8, then the B for which B / x^2 solves the equation.",
        mistakes={
            "The equation does not agree with the table. Substitute and see.": [predicted] * 2,
            "Check the derivative: psi = 2 ln x - ln B, so x^2 psi' = 2x.": [predicted, 1],
        },
        rel=2e-3,
        remark="The table has settled, and on the wrong number.",
    )
