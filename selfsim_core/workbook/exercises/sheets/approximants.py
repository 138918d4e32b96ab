"""Notebook 3: six ways to build an approximant."""

import math
from collections.abc import Sequence
from functools import partial

from .... import PROBLEMS, Series, corrected_root, double_renormalized, factor, iterated_root
from ....algebra import exp
from . import Function, Value, exercise


@exercise("3.1")
def amplitude_from_one_coefficient() -> Value:
    series, exact = PROBLEMS["oscillator"].series, PROBLEMS["oscillator"].amplitude
    amplitude = iterated_root(series, 1, beta=1 / 3).amplitude
    return Value(
        amplitude,
        "Match n A1 = a1, then keep only A1 x inside the bracket.",
        mistakes={
            "That is the amplitude of the reduced series: put the 1/2 back.": 2 * amplitude,
            "A1 is a1 / n, not a1 itself.": float(series.reduced[1]) ** (1 / 3) / 2,
            "That is the exact amplitude. What does one coefficient give?": exact,
        },
        remark="The exact value is about a fifth lower. More coefficients should close the gap.",
    )


@exercise("3.2")
def amplitude_of_nested_roots() -> Function:
    def outer_bracket(parameters: Sequence[float]) -> float:
        *inner, last = parameters
        return last + (outer_bracket(inner) ** (len(parameters) / len(inner)) if inner else 0)

    return Function(
        lambda parameters, gamma: outer_bracket(parameters) ** (gamma / len(parameters)),
        [
            ([4.5, -18.0], 1 / 3),
            ([0.5, 0.2, 0.3], 0.5),
            ([2.0, 1.0, -3.0, 4.0], -1.0),
            ([3.0], 2.0),
        ],
        "Work outwards: raise the running total to j / (j - 1), then add A_j.",
        mistakes={
            "The outermost power is gamma / k, not gamma.": lambda A, g: outer_bracket(A) ** g,
            "Only the leading 1 drops out: each bracket grows as fast as the term added to it.": (
                lambda A, g: complex(A[-1]) ** (g / len(A))
            ),
        },
    )


@exercise("3.3")
def complex_stretch_of_m() -> Value:
    problem = PROBLEMS["oscillator"]
    _, a1, a2 = map(float, problem.series.reduced[:3])
    return Value(
        [1 / problem.beta, 1 - 2 * a2 / a1**2],
        "One end is where n = gamma m - 1 vanishes, the other where c does.",
        mistakes={"c holds m - 1, not m.": [1 / problem.beta, -2 * a2 / a1**2]},
        ordered=False,
    )


@exercise("3.4")
def times_that_hit_the_answer() -> Value:
    problem = PROBLEMS["function-1"]
    first, *later = (iterated_root(problem.series, k, problem.beta).amplitude for k in (1, 2, 6))
    exact = float(problem.exact_amplitude or math.nan)
    times = [math.log(exact / B) / (B / first - 1) for B in later]
    return Value(
        times,
        "Take the logarithm of the closed form, with the exact amplitude on its left.",
        mistakes={
            "That flow starts from B_1. As printed, it starts from B_k.": [
                math.log(exact / first) / (B / first - 1) for B in later
            ],
            "Give the time of order 2 first.": times[::-1],
        },
        remark="No single time suits both orders.",
    )


@exercise("3.5")
def peeled_flow() -> Value:
    series = PROBLEMS["function-1"].series
    flow = partial(double_renormalized, series, beta=1 / 2, start="first", peeled=True)
    amplitude, from_last = flow(3).amplitude, flow(3, start="last").amplitude
    return Value(
        amplitude,
        "Put the first two root amplitudes of F, which falls as x^(-1/2), into the closed form.",
        mistakes={
            "That is the amplitude of F. Put back what stands in front of it.": 8 * amplitude,
            "That is the amplitude of the reduced series: put the 1/2 back.": 2 * amplitude,
            "That flow starts from the last root. Start from the first.": from_last,
            "Peel first, and let F flow.": flow(3, peeled=False).amplitude,
        },
    )


@exercise("3.6")
def prony_by_hand() -> Value:
    f = factor(Series(exp([0, -3, 7, -20])), beta=-1 / 2)
    (A1, A2), (n1, n2) = f.parameters["A"], f.parameters["n"]
    q1, q2 = -(A1 + A2), A1 * A2
    return Value(
        [q1, q2, f.amplitude],
        [
            *2 * ["Write down the four moments, with their signs, then the two linear equations."],
            "Find the powers from the first two moments, and raise each node to its power.",
        ],
        mistakes={
            "q1 multiplies z, and comes first.": [q2, q1, f.amplitude],
            "q1 is minus the sum of the nodes.": [-q1, q2, f.amplitude],
            "Each power has gone to the other node.": [q1, q2, A1**n2 * A2**n1],
        },
        remark="Two linear systems and a quadratic have solved four nonlinear equations.",
    )


@exercise("3.7")
def correction_by_hand() -> Value:
    series = PROBLEMS["function-1"].series
    f = corrected_root(series, 1, 2, beta=1 / 2)
    d, (node,), B = f.parameters["d"], f.parameters["b"], f.amplitude
    first = iterated_root(series, 1, beta=1 / 2).amplitude
    return Value(
        [d, node, B],
        [
            "d is the coefficient of x² in the series divided by the root.",
            "Divide by the root, do not just subtract it. Then take d x² out to find G.",
            "Multiply the first root's amplitude by the limit of the correction.",
        ],
        mistakes={
            "G falls as 1/x², so D is half of −G1.": [d, 2 * node, first * (1 + d / 4 / node**2)],
            "That is the amplitude of the reduced series: put the 1/2 back.": [d, node, 2 * B],
            "That is the root's amplitude, before the correction.": [d, node, first],
        },
        remark="That is closer than the plain root gets with the same three coefficients.",
    )
