"""Places where the paper's text and a computation part ways."""

from typing import NamedTuple


class Slip(NamedTuple):
    """Where in the paper, what is printed there, and what a computation finds."""

    where: str
    printed: str
    found: str


SLIPS = (
    Slip(
        "section 3.4",
        "A correction needs p > 2.",
        "Two coefficients are enough, and several of the paper's own figures have p = 2.",
    ),
    Slip(
        "eq. (3.23)",
        "The corrected amplitude is A B_k C(∞).",
        "It is B_k C(∞), since (3.17) has put A into B_k already.",
    ),
    Slip(
        "eq. (3.37)",
        "The flow starts at the approximant of order k.",
        "The paper's figures come from a flow that starts at the first approximant, and only that "
        "one keeps a₂.",
    ),
    Slip(
        "section 5.3",
        "c₁ to c₄ are 1, 1.62838, −0.41779 and −0.23508.",
        "Expanding (5.5) gives 0.81419, 0.28209, −0.20890 and −0.11754, and these lead to the "
        "section's results.",
    ),
    Slip(
        "section 6.4",
        "The levels of (6.11) have a₂ = −1/8 and the amplitude 3/2.",
        "Both numbers describe a variational approximation. The ground state of the equation has "
        "a₂ = −0.104 and the amplitude 1.5232.",
    ),
    Slip(
        "section 6.4",
        "The integral Jₙ is divided by 2ⁿ π n!.",
        "For a₁ to be 1 at every level, the divisor is (2ⁿ n!)² π. The ground state is unaffected.",
    ),
    Slip(
        "section 7.1",
        "a₃ = −0.017201, and a₄ may be set to 0.",
        "Lieb's equation has a₃ = −0.0015877 and a₄ = −0.0001685. These move the fourth-order "
        "root from 3.2924 to 4.67, against the exact 3.2899.",
    ),
    Slip(
        "section 7.5",
        "The estimates of the amplitude are positive.",
        "They are negative, like the energy and like (7.21).",
    ),
    Slip(
        "eq. (8.1)",
        "The hypergeometric function is taken at 3x/2.",
        "The series (8.2) and the limit (8.3) need −3x/2.",
    ),
    Slip(
        "section 8.5",
        "ν = 0.5866.",
        "With β = 0.3544, eq. (8.13) gives ν = 0.5886.",
    ),
    Slip(
        "section 9.2",
        "c₈ has the denominator 32786.",
        "Two digits are swapped: it is 2¹⁵ = 32768.",
    ),
    Slip(
        "eq. (10.3)",
        "The bracket has no power.",
        "Its power is −2, which makes the energy diverge at close packing as (10.7) says.",
    ),
    Slip(
        "eq. (10.6)",
        "The term in x⁵ has the factor 192/5.",
        "The factor is 192/(5√π).",
    ),
)
