"""Exercises of notebook 2: standard form, amplitude and exponent."""

import math

from .... import PROBLEMS, Series, iterated_root, real_power_root
from . import Function, Value, exercise


@exercise("2.1")
def laurent_series() -> Value:
    series = Series([4, -2, 0, 3], alpha=-2)
    lead, alpha = series.coefficients[0], series.alpha
    _, a1, a2, a3 = series.reduced
    return Value(
        [lead, alpha, a1, a2, a3],
        [
            "A is the coefficient of the lowest power.",
            "α is the lowest power of x.",
            *3 * ["Divide each term by the leading one, and see which power of x is left."],
        ],
        mistakes={
            "Divide the coefficients by A as well.": [lead, alpha, *series.coefficients[1:]],
            "3x is three powers above 1/x², so it gives a₃.": [lead, alpha, a1, a3, a2],
            "Keep the zero: f has no constant term, so a₂ = 0.": [lead, alpha, a1, a3],
            "The prefactor is A x^α, so 1/x² has a negative α.": [lead, -alpha, a1, a2, a3],
        },
        remark="Three terms were written down, and the order is 3: the zero counts.",
    )


@exercise("2.2")
def puiseux_series() -> Value:
    series = Series.parse("2*x^(1/2) + x - 3*x^(7/6)")
    alpha, step = series.alpha, series.step
    return Value(
        series,
        "alpha is the first power, and the step divides both 1/2 and 2/3.",
        mistakes={
            "The step is right. Put a zero for each power that is skipped.": Series(
                [c for c in series.coefficients if c], alpha, step
            ),
            "That is the reduced series. A Series keeps the leading coefficient.": Series(
                series.reduced, alpha, step
            ),
        },
        remark="Its order is 4, with a₁ = a₂ = 0.",
    )


def _power_law(x1: float, f1: float, x2: float, f2: float) -> tuple[float, float]:
    beta = math.log(f2 / f1) / math.log(x2 / x1)
    return f1 / x1**beta, beta


@exercise("2.3")
def power_law_through_two_points() -> Function:
    return Function(
        _power_law,
        [(4.0, 6.0, 100.0, 30.0), (2.0, 5.0, 10.0, 0.2), (10.0, 1.5, 1000.0, 6.7)],
        "β is the change in ln f over the change in ln x, and B = f/x^β.",
        mistakes={
            "Return the amplitude first.": lambda *points: _power_law(*points)[::-1],
            "That intercept is ln B. Take its exponential.": lambda *points: (
                math.log(_power_law(*points)[0]),
                _power_law(*points)[1],
            ),
        },
        remark="Try it on oscillator.exact at g = 10 and 100, and again at 10⁴ and 10⁵.",
    )


@exercise("2.4")
def amplitude_in_another_unit() -> Value:
    problem = PROBLEMS["oscillator"]
    amplitude = problem.amplitude
    assert amplitude is not None
    return Value(
        amplitude / 4**problem.beta,
        "Put g = λ/4 into B g^(1/3).",
        mistakes={
            "That is for g = 4λ. Here g = λ/4.": amplitude * 4**problem.beta,
            "The 1/4 is under the cube root too.": amplitude / 4,
        },
        remark="The energy is the same, and the amplitude is not: compare conventions first.",
    )


@exercise("2.5")
def coefficient_of_a_logarithm() -> Value:
    def limit(coefficients: list[int], step: int = 2) -> float:
        return iterated_root(Series(coefficients, alpha=1, step=step), beta=0).amplitude

    of_slope, of_f = limit([6, -27]), limit([6, -9])
    return Value(
        of_slope,
        "Differentiate C ln x. What must you multiply by to leave a constant?",
        mistakes={
            "That treats f itself as having a limit. Get rid of the logarithm first.": of_f,
            "The series of x f′(x) runs in x², so give it step=2.": limit([6, -27], step=1),
        },
        remark="A derivative has turned the logarithm into a finite limit.",
    )


@exercise("2.6")
def two_steps_with_real_powers() -> Value:
    p, gamma = math.sqrt(3), 1 / 2
    f = real_power_root([1, 1, 1], [0, 1, p], beta=gamma)
    A1, A2 = f.parameters["A"]
    last_only = [A1, A2, A2 ** (gamma / p)]
    return Value(
        [A1, A2, f.amplitude],
        [
            "The first step alone fixes A₁. What is the term in x of its bracket to the power γ?",
            "A₂ reaches the series through the outermost power. What is that power?",
            "Drop the 1, and work outwards through the brackets at x = 1.",
        ],
        mistakes={
            "The inner bracket grows as fast as the second term, so it counts in B too.": last_only,
            "That B is the first step's. Take in A₂ as well.": [A1, A2, A1**gamma],
        },
    )
