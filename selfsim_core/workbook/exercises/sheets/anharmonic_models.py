"""Notebook 6: anharmonic and nonlinear models."""

from .... import PROBLEMS, Series, factor, pade, root
from . import Function, Value, exercise


def _scaling(power: int) -> list[float]:
    """β and ω for the potential g x**power, whose ground state has the width g**(-1/(power+2))."""
    return [2 / (power + 2), 4 / (power + 2)]


@exercise("6.1")
def sextic_exponents() -> Value:
    beta, omega = _scaling(6)
    return Value(
        [beta, omega],
        [
            "Find the width at which the kinetic energy, 1/width², equals g width⁶.",
            "At that width, compare the harmonic term with the kinetic energy.",
        ],
        mistakes={
            "Those belong to the quartic well. The balance is now with g width⁶.": _scaling(4),
            "ω compares the harmonic term with the leading one: divide by g^β.": [beta, beta],
            "Give β first and ω second.": [omega, beta],
            "The correction is written g^(−ω), so ω is positive.": [beta, -omega],
        },
        remark="The steeper the wall, the less its height matters.",
    )


@exercise("6.2")
def integral_from_the_strong_side() -> Value:
    problem = PROBLEMS["zero-dimensional"]
    assert problem.strong is not None
    f = root(problem.series, problem.strong[:2], beta=-1 / 4, omega=1 / 2)
    inner, outer = f.parameters["A"]
    return Value(
        [inner, outer],
        [
            "Expand Z^(−8)/g² to first order in g^(−1/2). The correction fixes A₁.",
            "Compare the limit of Z^(−8)/g² with that of the bracket over g².",
        ],
        mistakes={
            "The first number is A₁^(3/2): undo the inner power.": [inner**1.5, outer],
            "The inner power is 2 − ω, and ω is now 1/2.": [inner ** (1.5 * 3 / 4), outer],
            "Give A₁ first and A₂ second.": [outer, inner],
        },
        remark="Unlike the iterated root of the same order, this one is real for every g.",
    )


@exercise("6.3")
def lattice_pade_limit() -> Function:
    def limit(a3: float) -> float:
        return pade(Series([1, -2, 3, a3], alpha=1), 1, 2).amplitude

    return Function(
        limit,
        [-10 / 3, -3.0, -3.5, -2.0],
        "Choose p so that (1 + px)/f̄ has no cubic term, and divide p by the quadratic term.",
        mistakes={
            "That is p. Divide it by the quadratic coefficient of Q.": lambda a3: 4 + a3,
            "That is upside down: Q is the denominator.": lambda a3: 1 / limit(a3),
        },
        remark="Now try pade_limit(-3).",
    )


@exercise("6.4")
def extrapolated_amplitude() -> Value:
    problem = PROBLEMS["zero-dimensional"]
    low, high = (factor(problem.series, k, beta=problem.beta).amplitude for k in (15, 29))

    def limit(power: float) -> float:
        return (29**power * high - 15**power * low) / (29**power - 15**power)

    return Value(
        limit(1 / 2),
        "Write B_k = B + c/√k at both orders, and eliminate c.",
        mistakes={
            "That is order 29 alone. Combine it with order 15.": high,
            "That assumes an error in 1/k. Here it goes as 1/√k.": limit(1),
            "That is the exact amplitude. What do the two orders give?": problem.amplitude,
        },
        figures=4,
        remark="This is Richardson extrapolation, applied to the order.",
    )
