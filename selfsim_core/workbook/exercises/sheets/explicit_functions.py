"""Notebook 4: functions that we already know."""

import math
from collections.abc import Callable

from .... import PROBLEMS, factor, iterated_root
from . import Function, Value, exercise


@exercise("4.1")
def shift_to_a_single_factor() -> Value:
    c0, c1, c2 = PROBLEMS["function-1"].series.coefficients[:3]
    # C (1 + A x)^(1/2) has c2 = -c1² / (2 C).
    shift = float(-(c1**2) / (2 * c2) - c0)
    return Value(
        shift,
        "Write f as a square root plus a constant, and cancel the constant.",
        mistakes={"The 1 in (4.1) stands inside a bracket that is halved.": 2 * shift},
        remark="The shifted function is a single factor, so one coefficient fixes it.",
    )


@exercise("4.2")
def pole_of_the_peeled_root() -> Value:
    (pole,) = iterated_root(PROBLEMS["function-2"].series, 2, beta=0).singularities
    return Value(
        pole,
        "The approximant is infinite where its bracket vanishes.",
        mistakes={"That is a2 / a1. The pole is at its reciprocal.": 1 / pole},
        remark="The approximant's `defect` reports the same pole.",
    )


@exercise("4.3")
def mean_of_two_orders() -> Function:
    series = PROBLEMS["debye-huckel"].series

    def mean_with(gap: int) -> Callable[[int], float]:
        return lambda k: sum(factor(series, n, beta=-1).amplitude for n in (k, k + gap)) / 2

    return Function(
        mean_with(2),
        [3, 5, 8],
        "Average the two amplitudes, each with beta = -1.",
        mistakes={"Neighbouring orders often err on the same side: go two up.": mean_with(1)},
    )


@exercise("4.4")
def shifted_stirling_formula() -> Function:
    (node,) = iterated_root(PROBLEMS["stirling"].series, 1, beta=0).parameters["A"]

    def shifted_by(shift: float) -> Callable[[float], float]:
        return lambda n: math.sqrt(2 * math.pi * (n + shift)) * n**n * math.exp(-n)

    return Function(
        shifted_by(node),
        [1, 2, 5, 0],
        "Multiply sqrt(2 pi) n^n e^(-n) by the root, written in n.",
        mistakes={
            "That is Stirling's own formula, without the first correction.": shifted_by(0),
            "A1 is a1 divided by gamma, and gamma = 1/2.": shifted_by(node / 2),
        },
        remark="Try it at n = 0, where Stirling's formula gives zero.",
    )
