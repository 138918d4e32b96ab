"""Exercises of notebook 1: divergence and Padé approximants."""

from .... import PROBLEMS, Series, factor, matched_pade, pade
from ....methods.bases import Constructor
from . import Value, exercise


@exercise("1.1")
def smallest_term() -> Value:
    coefficients = PROBLEMS["zero-dimensional"].expand(80).coefficients
    sizes = [abs(float(c)) * 0.004**n for n, c in enumerate(coefficients)]
    smallest = sizes.index(min(sizes))
    return Value(
        smallest,
        "Find the first whole n at which g times the size of the ratio reaches 1.",
        mistakes={
            "The term after that one is smaller still: its ratio is just under 1.": smallest - 1,
            "1/(4g) is the estimate. The exact ratio picks a whole number.": 1 / (4 * 0.004),
        },
        remark="That is the estimate 1/(4g), rounded up.",
    )


@exercise("1.2")
def ratio_by_hand() -> Value:
    found = pade(Series([1, "-1/2", "1/3"]), 1, 1).parameters
    p, q = found["numerator"][1], found["denominator"][1]
    return Value(
        [p, q],
        "Multiply the series by the denominator: the term in x² gives q₁, and that in x gives p₁.",
        mistakes={
            "The numerator's coefficient comes first.": [q, p],
            "Check the sign: q₁ = −c₂/c₁, and c₁ is negative.": [p - 2 * q, -q],
        },
        remark="At x = 1 it gives 0.7 for ln 2 = 0.693, where the three terms sum to 0.833.",
    )


@exercise("1.3")
def matched_amplitude() -> Value:
    problem = PROBLEMS["zero-dimensional"]
    B = matched_pade(problem.series, 3, beta=problem.beta).amplitude
    return Value(
        [B**4, B],
        [
            "C is the limit of g times the ratio. Which of its coefficients survive at large g?",
            "Z⁴ falls as C/g. What does that make the amplitude of Z itself?",
        ],
        mistakes={
            "C is right. It belongs to Z⁴, so B is its fourth root.": [B**4] * 2,
            "C is right, but B is C to the power +1/4.": [B**4, 1 / B],
            "B is right, but C belongs to Z⁴.": [B] * 2,
            "C is right. For B, use C and not the exact amplitude.": [B**4, problem.amplitude],
        },
        remark="You have rebuilt matched_pade at order 3.",
    )


@exercise("1.4")
def orders_for_ten_per_cent() -> Value:
    problem = PROBLEMS["zero-dimensional"]
    exact = problem.amplitude
    assert exact is not None

    def first_order(method: Constructor) -> int:
        for order in range(1, 30, 2):
            amplitude = method(problem.series, order, beta=problem.beta).amplitude
            if abs(amplitude / exact - 1) < 0.1:
                return order
        raise ValueError("no order is within ten per cent")

    orders = [first_order(matched_pade), first_order(factor)]
    return Value(
        orders,
        [
            "Try matched_pade at each odd order in turn, and do not round its error.",
            "Try factor, with beta, at each odd order in turn, and do not round its error.",
        ],
        mistakes={"Padé's order comes first.": orders[::-1]},
        remark=f"The factor approximant saves {orders[0] - orders[1]} coefficients.",
    )
