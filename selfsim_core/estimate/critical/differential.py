"""Singularities from differential approximants, Σ Qᵢ(x) xⁱ f⁽ⁱ⁾(x) = P(x) for i = 0 … K."""

from collections.abc import Sequence
from math import perm

from ...numerics.linear import null_vector
from ...numerics.precision import ZERO, Real
from .safeguards import Equation, merged_exponent, taylor_term, trimmed, zeros
from .singularity import Singularity


def differential_equation(
    c: Sequence[Real], powers: Sequence[range], noise: Real
) -> tuple[Equation, int]:
    """The Q₀ … Q_K with these powers of x that fit the series c, and the terms to spare."""
    J = range(max(map(max, powers)) + 1)
    unknowns = [(i, j) for j in J for i in range(len(powers)) if j in powers[i]]
    # Row n holds the coefficient of x**n in each x**j · x**i f⁽ⁱ⁾.
    rows = [
        [perm(n - j, i) * c[n - j] if n >= j else 0 for i, j in unknowns] for n in range(len(c))
    ]
    # The last rows fix the Qᵢ up to a factor, and P takes up whatever they leave in the first.
    solution, spare = null_vector(rows[1 - len(unknowns) :], noise)
    q = dict(zip(unknowns, solution))
    return [[q.get((i, j), ZERO) for j in J] for i in range(len(powers))], spare


def equation_singularities(Q: Equation) -> list[Singularity]:
    """The zeros of Q_K, each with the exponent that balances the two highest derivatives."""
    Q = trimmed(Q)
    K, found = len(Q) - 1, []
    for x, multiplicity in zeros(Q[K]):
        if multiplicity == 1:
            exponent = K - 1 - taylor_term(Q[K - 1], x, 0) / taylor_term(Q[K], x, 1)
        else:
            exponent = merged_exponent(Q, x, multiplicity)
        found.append(Singularity(complex(x), complex(exponent)))
    return found


def next_coefficient(Q: Equation, c: Sequence[Real]) -> Real:
    """What the equation predicts for the term after the last of c."""
    n = len(c)
    weights = [sum(perm(n - j, i) * Q[i][j] for i in range(len(Q))) for j in range(len(Q[0]))]
    return -sum(weight * term for weight, term in zip(weights[1:], c[::-1])) / weights[0]
