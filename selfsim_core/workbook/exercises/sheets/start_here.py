"""Notebook 0: start here."""

from .... import PROBLEMS, Series, factor, matched_pade
from . import Value, exercise


@exercise("0.1")
def energy_at_fifty() -> Value:
    problem = PROBLEMS["oscillator"]
    assert problem.exact is not None
    series = problem.series.truncated(3)
    f = factor(series, beta=1 / 3)
    limit = f.amplitude * 50 ** (1 / 3)
    return Value(
        f(50),
        "An approximant can be called like any function.",
        mistakes={
            "That is the sum of the series. Call f instead.": series(50),
            "That is the exact energy. What does f give?": problem.exact(50),
            "That is the power law that f tends to. Evaluate f itself.": limit,
            "That is the Padé approximant. Use f.": matched_pade(series, beta=1 / 3)(50),
            "That is order 4, and f has order 3.": factor(problem.series, 4, beta=1 / 3)(50),
        },
    )


@exercise("0.2")
def amplitude_from_the_formula() -> Value:
    problem = PROBLEMS["oscillator"]
    amplitude = factor(problem.series, 3, beta=1 / 3).amplitude
    return Value(
        amplitude,
        "Raise the number in front of g in each bracket to that bracket's power, and multiply.",
        mistakes={
            "The 1/2 in front belongs to the amplitude too.": 2 * amplitude,
            "That is the exact amplitude. What does the formula give?": problem.amplitude,
        },
    )


@exercise("0.3")
def disguised_square_root() -> Value:
    series = Series([1, 2, -2, 4, -10])
    return Value(
        factor(series)(20),
        "Build the Series from all five coefficients, and leave beta out.",
        mistakes={"That is the sum of the series. Hand it to factor first.": series(20)},
        remark="Look at the formula too: it is the exact function.",
    )
