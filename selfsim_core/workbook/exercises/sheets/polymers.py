"""The exercises of notebook 8: polymers and membranes."""

from .... import PROBLEMS, iterated_root
from . import Function, Value, exercise


def _root_amplitude(name: str, order: int) -> float:
    problem = PROBLEMS[name]
    return iterated_root(problem.series, order, beta=problem.beta).amplitude


@exercise("8.1")
def size_index() -> Function:
    return Function(
        lambda beta, d: (1 + (2 - d / 2) * beta) / 2,
        [(0.4, 3), (0.3544, 3), (0.5, 2), (0.6, 1)],
        "R² grows as N g^β, and g as N^(2 − d/2).",
        mistakes={
            "That is the exponent of R². Halve it.": lambda beta, d: 1 + (2 - d / 2) * beta,
            "That holds in three dimensions only: the power of N in g depends on d.": (
                lambda beta, d: (1 + beta / 2) / 2
            ),
            "That is Flory's own ν. Your function should work for any β.": (
                lambda beta, d: 3 / (d + 2)
            ),
        },
        remark="With Flory's β this is ν = 3/(d + 2).",
    )


@exercise("8.2")
def margin_of_the_plane_chain() -> Value:
    a1, a2 = map(float, PROBLEMS["polymer-2d"].series.coefficients[1:3])
    critical = -(a1**2) / 2
    return Value(
        100 * (critical / a2 - 1),
        "Find the a₂ at which a₁² + 2a₂ vanishes, and compare it with the true one.",
        mistakes={
            "That is the value of a₂. By what percentage does it exceed the true one?": critical,
            "That is a fraction: multiply by 100.": critical / a2 - 1,
            "Take the change as a percentage of the true a₂.": 100 * (1 - a2 / critical),
        },
        remark="An estimate that so small a change destroys deserves little trust.",
    )


@exercise("8.3")
def extrapolated_string() -> Value:
    low, high = (_root_amplitude("string", order) for order in (6, 12))
    return Value(
        2 * high - low,
        "Write B₆ = B − c/6 and B₁₂ = B − c/12, and eliminate c.",
        mistakes={
            "Both values are too low, and so is their mean.": (low + high) / 2,
            "The higher order should have the larger weight.": 2 * low - high,
            "That is the exact limit. What do the two roots give?": PROBLEMS["string"].amplitude,
            "That is order 12 alone. Combine it with order 6.": high,
        },
        remark="The combination is far better than either of its parts.",
    )


@exercise("8.4")
def calibrated_membrane() -> Value:
    exact = PROBLEMS["string"].amplitude
    assert exact is not None
    roots = [(_root_amplitude("membrane", k), _root_amplitude("string", k)) for k in range(3, 7)]
    return Value(
        [membrane * exact / string for membrane, string in roots],
        "Multiply each of the membrane's roots by the string's limit over the string's root.",
        mistakes={
            "The roots are too low, so the factor must exceed 1: turn it over.": [
                membrane * string / exact for membrane, string in roots
            ],
            "You have added the string's error. Carry it over as a factor.": [
                membrane + exact - string for membrane, string in roots
            ],
        },
        remark="The values still drift upwards, but far less than the roots themselves.",
    )
