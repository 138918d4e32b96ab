"""The exercises of appendix C: the paper's figures."""

import math

from .... import PROBLEMS, Series, critical_exponent, double_renormalized, factor, iterated_root
from . import Value, exercise


@exercise("C.1")
def order_behind_a_label() -> Value:
    problem = PROBLEMS["zero-dimensional"]

    def at(order: int) -> list[float]:
        return [order, factor(problem.series, order, beta=problem.beta).amplitude]

    return Value(
        at(3),
        [
            "How many of the conditions in the label are coefficients?",
            "Call factor at that order, with the problem's beta.",
        ],
        mistakes={
            "That is not the printed value. The label counts the exponent as a condition.": at(4),
            "The amplitude is right, but how many coefficients does it use?": [4, at(3)[1]],
        },
        remark="Three coefficients and the exponent make the paper's four conditions.",
    )


@exercise("C.2")
def doubly_renormalized_membrane() -> Value:
    series = PROBLEMS["membrane"].series
    first, second, third = (iterated_root(series, k, beta=0).amplitude for k in (1, 2, 3))
    return Value(
        double_renormalized(series, 3, beta=0).amplitude,
        "Put the amplitudes of orders 1 and 3 into the formula, with τ = 1.",
        mistakes={
            "That is the root before the flow.": third,
            "The flow compares order 3 with order 1, and you have used order 2.": (
                third * math.exp(third / second - 1)
            ),
            "Subtract 1 from the ratio in the exponential.": third * math.exp(third / first),
        },
        remark="The library's double_renormalized gives the same.",
    )


@exercise("C.3")
def effect_of_a_misprint() -> Value:
    true = list(PROBLEMS["oscillator"].expand(8).coefficients)
    misprinted = [*true[:8], true[8] * 32768 / 32786]
    right, wrong = (float(critical_exponent(Series(terms), 8)) for terms in (true, misprinted))
    return Value(
        [right, wrong],
        [
            "Call critical_exponent at order 8 on the true series.",
            "Change only c₈, the ninth entry of the list.",
        ],
        mistakes={
            "The two are equal, so the changed coefficient was not used. It has the index 8.": [
                right,
                right,
            ],
            "Give the result of the true series first.": [wrong, right],
        },
        remark="Which of the two rounds to the printed 0.282?",
    )
