"""Notebook 10: the equation of state of hard spheres."""

import math

from ....problems import (
    hard_sphere_dilute,
    hard_sphere_equation_of_state,
    hard_sphere_series,
    hard_sphere_variable,
)
from . import Function, Value, exercise


def _london_parameter() -> float:
    """A₂ of eq. (10.8)."""
    return float(hard_sphere_equation_of_state(2).approximant.parameters["A"][1])


def _lee_huang_yang() -> float:
    return float(hard_sphere_series().reduced[3])


@exercise("10.1")
def new_variable() -> Function:
    return Function(
        hard_sphere_variable,
        [0.001, 0.05, 0.3, 0.9],
        "Equation (10.5) relates x to the density.",
        mistakes={
            "That is x². Take its square root.": lambda n: hard_sphere_variable(n) ** 2,
            "The gap depends on the cube root of the density.": lambda n: math.sqrt(n / (1 - n)),
        },
        remark="Now try variable(1 / 8).",
    )


@exercise("10.2")
def spherical_box() -> Value:
    A2 = _london_parameter()

    def result(changed: float) -> list[float]:
        return [changed - 1, (1 + A2) / (1 + changed)]

    b, ratio = result(2 * A2)
    return Value(
        [b, ratio],
        [
            "The close-packed amplitude fixes A₂, and b follows from it.",
            "Find x at n = 1/8, and evaluate both energies there.",
        ],
        mistakes={
            "A₂ is in the denominator, so halving the amplitude doubles it.": result(A2 / 2),
            "The first number is A₂. Subtract 1 to get b.": [b + 1, ratio],
            "Divide the new energy by the old one.": [b, 1 / ratio],
        },
    )


@exercise("10.3")
def corrected_parameter() -> Value:
    (c,) = hard_sphere_equation_of_state(4).approximant.parameters["b"]
    L = _lee_huang_yang()
    return Value(
        c,
        "Set the limit of the whole expression, divided by x⁴, equal to π².",
        mistakes={
            "That is c³.": c**3,
            "The 1 in the square bracket survives at large x too.": (L / (1 + L / c**3)) ** (1 / 3),
        },
        remark="You have built hard_sphere_equation_of_state(4).",
    )


@exercise("10.4")
def equal_corrections() -> Value:
    london = hard_sphere_equation_of_state(2)
    x = (3 - _london_parameter()) / _lee_huang_yang()

    def result(density: float) -> list[float]:
        return [density, float(london(density) / hard_sphere_dilute(density))]

    density, ratio = result(x**6)
    return Value(
        [density, ratio],
        [
            "Set the two corrections equal, and solve for n.",
            "Evaluate london and hard_sphere_dilute at that density, and divide.",
        ],
        mistakes={
            "(3 − A₂)/L is n^(1/6). Raise it to the sixth power.": result(x),
            "Divide the London energy by the dilute one.": [density, 1 / ratio],
        },
        remark="The rest comes from the later terms of the London equation.",
    )
