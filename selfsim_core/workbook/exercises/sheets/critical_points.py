"""The exercises of appendix D: critical points."""

import math

from .... import Series, critical_point
from ....problems import ising_susceptibility
from . import Value, exercise


@exercise("D.1")
def one_factor_for_ising() -> Value:
    _, a1, a2, a3 = map(float, ising_susceptibility(3).coefficients)
    b1, b2 = a1, 2 * a2 - a1**2
    b3 = 3 * a3 - b1 * a2 - b2 * a1
    x, from_a = b2 / b3, [a2 / a3, -a2 * (a2 / a3) ** 2]
    return Value(
        [x, -b2 * x**2],
        [
            "Each b is the one before it divided by the critical point.",
            "With the critical point in hand, either b gives the exponent.",
        ],
        mistakes={
            "That pair comes from b₁ and b₂.": [b1 / b2, -(b1**2) / b2],
            "Those come from the a's. Take the logarithmic derivative first.": from_a,
        },
        remark="One factor cannot serve two singularities, so its answer swings with the order.",
    )


@exercise("D.2")
def equation_of_the_motzkin_numbers() -> Value:
    point = critical_point(Series([1, 1, 2, 4, 9, 21, 51, 127, 323, 835]))
    return Value(
        [point.x, point.exponent],
        [
            "Q₁ has two zeros. Take the positive one.",
            "Near that zero, put f = (x_c − x)^λ into the equation and keep the largest terms.",
        ],
        mistakes={
            "You have lost the factor x that stands beside f′.": [point.x, point.exponent * point.x]
        },
        remark="A square root again, as for nearly every family of trees.",
    )


@exercise("D.3")
def labelled_trees() -> Value:
    coefficients = [0] + [f"{n ** (n - 1)}/{n * math.factorial(n)}" for n in range(1, 17)]
    point = critical_point(Series(coefficients))
    return Value(
        [point.x, point.exponent],
        "Divide each count by n!, and pass the list to Series and then to critical_point.",
        mistakes={"That is the exponent of rooted trees, n^(n−1) in number.": [point.x, 0.5]},
        remark="These are 1/e and 3/2.",
    )
