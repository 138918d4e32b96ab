"""The exercises of notebook 9: critical exponents."""

from fractions import Fraction

from .... import PROBLEMS, Series, critical_exponent, exponent_series, factor
from . import Value, exercise


@exercise("9.1")
def slope_of_the_coil() -> Value:
    series = PROBLEMS["polymer-3d"].expand(3)
    a = [float(term) for term in series.coefficients[1:]]
    b = [float(term) for term in exponent_series(series).coefficients]
    return Value(
        b,
        "Write x f′ = f · (b₁x + b₂x² + …), and match the powers of x one at a time.",
        mistakes={
            "That is x f'. It has still to be divided by f.": [
                n * term for n, term in enumerate(a, 1)
            ],
            "That is ln f. Applying x d/dx multiplies term n by n.": [
                term / n for n, term in enumerate(b, 1)
            ],
        },
        remark="The signs now alternate from the very first term.",
    )


@exercise("9.2")
def exponent_of_a_logarithm() -> Value:
    logarithm = Series([0, *(Fraction((-1) ** (n + 1), n) for n in range(1, 14))])
    orders = (4, 8, 12)
    exponents = [factor(logarithm, order).exponent for order in orders]
    return Value(
        exponents,
        "Call factor without beta, and take the exponent of the result.",
        mistakes={
            "Those belong to ln(1 + x)/x. Start the list with the constant term, 0.": [
                exponent - 1 for exponent in exponents
            ],
            "Those come from factors of the slope. Apply factor to the series itself.": [
                float(critical_exponent(logarithm, order)) for order in orders
            ],
        },
        remark="They fall, but nothing in three such numbers says that the limit is zero.",
    )


@exercise("9.3")
def reach_of_the_series() -> Value:
    problem = PROBLEMS["oscillator"]
    assert problem.amplitude is not None
    right, wrong = (
        [factor(problem.series, order, beta=beta).amplitude for order in (5, 11)]
        for beta in (1 / 3, 0.4)
    )
    power = 1 / (0.4 - 1 / 3)
    reach = [(B / other) ** power for B, other in zip(right, wrong)]
    return Value(
        reach,
        "The two power laws cross where g^(0.4 − 1/3) = B/B'.",
        mistakes={
            "The ratio of the amplitudes is upside down.": [1 / g for g in reach],
            "Take both amplitudes from factor at the same order, and leave the exact one aside.": [
                (problem.amplitude / other) ** power for other in wrong
            ],
        },
        remark="Six more coefficients have bought less than a factor of three in g.",
        rel=0.01,  # The fifteenth power magnifies the rounding of a copied amplitude.
    )
