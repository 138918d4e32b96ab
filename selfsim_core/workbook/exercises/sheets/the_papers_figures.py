"""The exercises of appendix C: the paper's figures."""

from functools import partial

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
    flowed = partial(double_renormalized, series, beta=0, start="first", peeled=True)
    return Value(
        flowed(6).amplitude,
        "Peel the series first. Six coefficients of the pressure give five of F.",
        mistakes={
            "That is the paper's figure, from four coefficients.": flowed(4).amplitude,
            "That uses five coefficients of the pressure. Use all six.": flowed(5).amplitude,
            "That flow starts at the last root. Start at the first.": (
                flowed(6, start="last").amplitude
            ),
            "That renormalizes the whole series. Peel it first.": flowed(6, peeled=False).amplitude,
            "That is the plain iterated root.": iterated_root(series, 6, beta=0).amplitude,
        },
        remark="Two more coefficients have made the answer much worse.",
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
            "The two are equal, so the changed coefficient was not used. It has the index 8.": (
                [right, right]
            ),
            "Give the result of the true series first.": [wrong, right],
        },
        remark="Which of the two rounds to the printed 0.282?",
    )
