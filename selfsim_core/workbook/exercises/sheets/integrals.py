"""Exercises of notebook 5: functions defined through integrals."""

import math

import scipy  # loads its parts on first use

from .... import PROBLEMS, Series, factor, iterated_root
from . import Value, exercise


@exercise("5.1")
def gaussian_weight() -> Value:
    moments = [math.factorial(n) for n in range(4)]
    return Value(
        [(-1) ** n * moment for n, moment in enumerate(moments)],
        "Expand the Lorentzian as a geometric series, and substitute u = t² in each integral.",
        mistakes={
            "The geometric series alternates in sign.": moments,
            "Those belong to the weight exp(−t). Substitute u = t² first.": [
                (-1) ** n * math.factorial(2 * n) for n in range(4)
            ],
        },
        remark="A faster-falling weight slows the growth, but the series still diverges.",
    )


@exercise("5.2")
def fermi_function() -> Value:
    limit = iterated_root(Series(["1/2", "1/4", 0, "-1/48"]), beta=0).amplitude
    return Value(
        limit,
        "Peel off the constant and the first power of x, as for the error function.",
        mistakes={
            "Add back the constant 1/2 that you peeled off.": limit - 1 / 2,
            "That is the limit of the reduced series. Put the prefactor 1/2 back.": 2 * limit,
            "Divide −x³/48 by x/4 to get the term of F.": 1 / 2 + math.sqrt(24) / 4,
            "That is the limit of the function itself. What does the approximant give?": 1,
            "Match the term in x²: the power −1/2 multiplies A.": 1 / 2 + math.sqrt(12) / 4,
        },
        remark="Too high, like the error function's, and for the same reason.",
    )


@exercise("5.3")
def extrapolated_derivative() -> Value:
    terms = PROBLEMS["erfc"].expand(5).coefficients
    slope = factor(Series([n * float(terms[n]) for n in (1, 3, 5)], step=2))
    rise = scipy.integrate.quad(slope, 0, math.inf)[0]
    return Value(
        [slope(2), 1 + rise],
        [
            "Differentiating multiplies each coefficient by its power. Then call the approximant.",
            "Integrate the approximant of the derivative from 0 to infinity, starting from f(0).",
        ],
        mistakes={"The integral is the rise from x = 0. Add f(0).": [slope(2), rise]},
        remark="Left free, the factor turned into the Gaussian itself.",
    )


@exercise("5.4")
def missing_coefficient() -> Value:
    series = PROBLEMS["integral-2"].expand(4)
    printed = [1.62838, -0.41779, -0.23508]
    index, value = next(
        (n, float(a))
        for n, a in enumerate(series.reduced)
        if n and all(abs(a - number) > 1e-4 for number in printed)
    )
    c = series.coefficients[index]
    return Value(
        [index, value],
        [
            "Look for each of a₁ to a₄ in the printed list.",
            "A reduced coefficient is the true one divided by c₀.",
        ],
        mistakes={"The index is right. Divide by c₀ to get the reduced coefficient.": [index, c]},
        remark="The other three are all there, to every printed digit.",
    )
