"""Exercises of notebook B: beyond the paper."""

import math
from collections.abc import Sequence

import numpy as np

from .... import PROBLEMS, Series, benchmark_outcomes, borel, variational_perturbation
from . import Function, Value, exercise


@exercise("B.1")
def first_variational_order() -> Value:
    problem = PROBLEMS["zero-dimensional"]
    f = variational_perturbation(problem.series, 1, problem.beta, omega=1 / 2)
    return Value(
        f.amplitude,
        "Put the four numbers into B(z), and set its derivative to zero.",
        mistakes={
            "That is the stationary z. Put it into B(z).": f.parameters["z"],
            "That is the true amplitude. What does order 1 give?": problem.amplitude,
        },
        remark="The true amplitude is 1.0228. The factor approximant of order 1 gives 0.76.",
    )


@exercise("B.2")
def borel_by_hand() -> Value:
    series = Series([1, -1, "9/4", "-15/2"])
    return Value(
        borel(series, beta=-1 / 2, u=1, b=1).amplitude,
        "Divide by 1, 2, 6 and 24, and compare the result with the binomial series.",
        mistakes={
            "That is the amplitude of the transform. The way back multiplies it.": 1,
            "The way back takes Γ(1 + b + uγ), with b = 1.": math.gamma(1 / 2),
        },
        remark="The transform is exactly (1 + x)^(−1/2), so this amplitude is exact too.",
    )


@exercise("B.3")
def weighted_median() -> Function:
    def reference(values: Sequence[float], weights: Sequence[float]) -> float:
        rank = np.argsort(values)
        running = np.cumsum(np.asarray(weights)[rank])
        return float(np.asarray(values)[rank][np.searchsorted(running, running[-1] / 2)])

    cases = [
        ([0.7, 0.6, 50.0, 0.65], [0.2, 0.1, 0.1, 0.6]),
        ([3.0, 1.0, 2.0, 4.0, 5.0], [0.1, 0.3, 0.3, 0.1, 0.2]),
        ([9.0, -1.0, 4.0], [0.7, 0.2, 0.1]),
    ]
    return Function(
        reference,
        [(np.array(values), np.array(weights)) for values, weights in cases],
        "Sort the values, keep each weight with its value, and add weights until you pass 1/2.",
        mistakes={
            "That is the weighted mean, which one wild value can drag anywhere.": (
                lambda values, weights: float(np.dot(values, weights))
            ),
            "That is the plain median: it ignores the weights.": (
                lambda values, weights: float(np.median(values))
            ),
        },
        remark="Try it on the estimate's candidates: it comes close to its amplitude.",
    )


@exercise("B.4")
def coverage_by_width() -> Value:
    rows = benchmark_outcomes(unseen=True)
    held = (rows.low <= rows.true) & (rows.true <= rows.high)
    narrow = (rows.high - rows.low) / 2 < 0.05 * abs(rows.estimate)
    shares = [float(held[part].mean()) for part in (narrow, ~narrow)]
    return Value(
        shares,
        "Split the rows by (high − low) / 2 < 0.05 · |estimate|, and count the hits in each part.",
        mistakes={
            "Give shares between 0 and 1, not percentages.": [100 * share for share in shares],
            "The narrow intervals come first.": shares[::-1],
        },
        remark="Here the narrow intervals hold a little more often than the wide ones.",
    )
