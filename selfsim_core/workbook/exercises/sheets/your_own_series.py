"""Appendix A: your own series."""

from fractions import Fraction

from .... import Series, factor, iterated_root, matched_pade
from . import Value, exercise


@exercise("A.1")
def shape_of_a_series() -> Value:
    s = Series.parse("3 g^2 - g^(5/2) + 4 g^(7/2) + O(g^(9/2))")
    return Value(
        [s.alpha, s.step, s.order],
        [
            "alpha is the lowest power.",
            "The step must divide the gap between any two of the powers.",
            "Count the steps from the first power to the last one below the O-term.",
        ],
        mistakes={
            "A missing power still counts: its coefficient is known to be 0.": [2, 0.5, 2],
            "The O-term says that the coefficient of g^4 is known too.": [2, 0.5, 3],
            "The order does not count the leading coefficient.": [2, 0.5, 5],
        },
        remark="Two of the four coefficients are zeros, and the methods use them like any other.",
    )


@exercise("A.2")
def wall_shear_from_four_terms() -> Value:
    speed = Series([1, "-1/48", "11/20160", "-5/387072"], alpha=1, step=3)
    amplitude, second_order = (factor(speed, order, beta=0).amplitude for order in (3, 2))
    root, ratio = (build(speed, 3, beta=0).amplitude for build in (iterated_root, matched_pade))
    return Value(
        amplitude**-1.5,
        "Four terms make order 3. Find B from factor, and turn it into a shear as above.",
        mistakes={
            "That is B itself. The shear is B to the power -3/2.": amplitude,
            "The power is -3/2: a faster stream must be scaled down.": amplitude**1.5,
            "That is order 2. Four terms make order 3.": second_order**-1.5,
            "That is the iterated root. Use factor.": root**-1.5,
            "That is the Padé approximant. Use factor.": ratio**-1.5,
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
    density = _isothermal_density(8)
    predicted, earlier = (factor(density, order, beta=-2).amplitude for order in (7, 5))
    ratio = matched_pade(density, 8, beta=-2).amplitude
    # ψ = p ln x + constant has the Laplacian p / x², which must equal ρ = B / x^p.
    p = 2
    return Value(
        [predicted, p],
        [
            "Read the factor column at order 7.",
            "Put ρ = B/x² into ρ = exp(−ψ), and take the Laplacian of that ψ.",
        ],
        mistakes={
            "The equation does not agree with the table. Substitute and see.": [predicted] * 2,
            "Check the Laplacian: the power of x in ρ multiplies ln x in ψ.": [predicted, 1],
            "The first number belongs to orders 5 and 6. Read further down.": [earlier, p],
            "The first number is Padé's. Read the factor column.": [ratio, p],
        },
        remark="The table has settled, and on the wrong number.",
    )


@exercise("A.4")
def exponents_of_the_sextic_oscillator() -> Value:
    # q = g^(-scale) y makes the kinetic energy go as g^(2 scale), and g q^6 as g^(1 - 6 scale).
    scale = Fraction(1, 2 + 6)
    beta, harmonic = 2 * scale, -2 * scale
    return Value(
        [beta, beta - harmonic],
        [
            "Rescale q so that the kinetic energy and the sextic term carry the same power of g.",
            "Take that power out of the whole Hamiltonian, and see what multiplies the q² term.",
        ],
        mistakes={
            "Those belong to the quartic oscillator. Rescale again, with q⁶.": [1 / 3, 2 / 3],
            "ω is counted from the leading power: divide by g^β first.": [beta, -harmonic],
            "The corrections run in powers of g^(−ω), so ω is positive.": [beta, harmonic - beta],
        },
        remark="Two lines of scaling, and no calculation at strong coupling.",
    )
