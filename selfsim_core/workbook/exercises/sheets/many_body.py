"""Notebook 7: problems in many-body theory."""

import math

import scipy  # loads its parts on first use

from .... import PROBLEMS, Series, factor, iterated_root
from . import Value, exercise


@exercise("7.1")
def first_order_limit() -> Value:
    series = PROBLEMS["lieb-liniger"].series
    limit = iterated_root(series, 1, beta=0).amplitude
    return Value(
        limit,
        "Choose n so that the bracket cancels x² at large x. Then match the term in x.",
        mistakes={
            "The power enters the first coefficient: a₁ = −2 A₁.": limit / 4,
            "That is 1/A₁. The bracket is squared.": math.sqrt(limit),
            "That is A₁. What does x² (1 + A₁x)^(−2) tend to?": limit**-0.5,
            "That is the true limit. What does the first-order root give?": math.pi**2 / 3,
            "That is order 2. Use a₁ alone.": iterated_root(series, 2, beta=0).amplitude,
        },
        remark="That is nearly seven times the true limit.",
    )


@exercise("7.2")
def window_of_a3() -> Value:
    known = PROBLEMS["lieb-liniger"].series.coefficients[:3]

    def miss(a3: float, share: float) -> float:
        series = Series([*known, a3, 0], alpha=1, step="1/2")
        return iterated_root(series, 4, beta=0).amplitude - share * math.pi**2 / 3

    def window(error: float) -> list[float]:
        shares = (1 - error, 1 + error)
        return [scipy.optimize.brentq(miss, -0.03, -0.005, args=(share,)) for share in shares]

    return Value(
        window(0.01),
        "Find the a₃ that gives 0.99 π²/3, and the one that gives 1.01 π²/3.",
        mistakes={"That is the window for 10 %. One per cent is 0.01.": window(0.1)},
        ordered=False,
        remark="The printed coefficient lies almost in the middle of it.",
    )


@exercise("7.3")
def hidden_term() -> Value:
    problem = PROBLEMS["fermi-gas"]
    assert problem.amplitude is not None
    missing, missed_by_factor = (
        problem.amplitude - build(problem.series, 4, beta=0).amplitude
        for build in (iterated_root, factor)
    )
    gap, square = math.exp(-math.pi / 0.6), math.exp(-math.pi / 0.3)
    return Value(
        missing * square,
        "c is the wanted limit less the root's own. Multiply it by exp(−π/g).",
        mistakes={
            "That is c, the term at infinity. Evaluate it at g = 0.3.": missing,
            "That has the exponent of the gap. The energy goes as its square.": missing * gap,
            "That adds the term to the factor approximant. Use the iterated root.": (
                missed_by_factor * square
            ),
        },
        remark="No number of coefficients could tell the two functions apart.",
    )


@exercise("7.4")
def crossing_of_the_bound() -> Value:
    problem = PROBLEMS["polaron"]
    bound = problem.exact
    assert bound is not None and problem.amplitude is not None
    root, product = (build(problem.series, 2, beta=2) for build in (iterated_root, factor))
    crossing = scipy.optimize.brentq(lambda g: root(g) - bound(g), 3, 10)
    other = scipy.optimize.brentq(lambda g: product(g) - bound(g), 1, 10)
    return Value(
        crossing,
        "Look for the change of sign in the root less the bound, between g = 1 and 10.",
        mistakes={
            "That is where the two limiting forms cross each other.": -1 / problem.amplitude,
            "That is the factor approximant's crossing. Use the iterated root.": other,
        },
        remark="A bound can prove an approximant wrong. It cannot prove one right.",
    )
