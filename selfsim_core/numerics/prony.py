"""Prony's method: the nodes Aᵢ and weights nᵢ for which Σ nᵢ Aᵢ**m equals given moments μ_m.

It copes with singular systems, with nodes that merge or reach zero, and with rounded moments.
"""

import math
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import gmpy2

from ..algebra import Terms, divide, multiply, padded, x_derivative
from ..errors import ApproximantError
from .bracket import Bracket
from .linear import null_vector
from .precision import UNIT, ZERO, Complex, Real, to_real
from .recurrence import miss_in_errors, shorter_degrees, shortest_recurrence
from .roots import distinct_roots, horner
from .rounding import NOISE_MARGIN

_MERGED = 1e-6  # nodes this close would have weights too large to evaluate


class Factors(NamedTuple):
    """Π (1 + Aᵢt)**nᵢ, times exp(c (t / (1 + A t))**r) for each (A, r, c) in `exponentials`."""

    A: list[Complex]
    n: list[Complex]
    exponentials: Sequence[tuple[Real, int, Real]] = ()


def moments_of(a: Terms, gamma: Any) -> list[Any]:
    """μ₀ = γ, and then the terms of t f′/f with every other sign changed."""
    slope = divide(x_derivative(a), a)
    return [gamma, *(term if m % 2 else -term for m, term in enumerate(slope) if m)]


def node_polynomial(
    moments: list[Real], bracket: Bracket, gamma: Fraction | None, pinned: Real
) -> list[Real]:
    """The coefficients of Π (z − Aᵢ), highest first. An odd count of moments pins one node.

    The moments' errors are those of the bracket and of gamma, from which they come.
    """
    errors = _moment_errors(bracket, gamma)
    if len(moments) % 2 == 0:
        return _free_nodes(moments, errors, bracket, "")
    # The pinned node drops out of these differences, and the others remain.
    differences = [b - pinned * a for a, b in zip(moments, moments[1:])]
    bounds = [b + abs(pinned) * a for a, b in zip(errors, errors[1:])]
    q = _free_nodes(differences, bounds, bracket, " or another pinned node")
    first = [term * moment for term, moment in zip(reversed(q), moments)]
    is_idle = abs(sum(first)) <= _MERGED * sum(map(abs, first))
    if is_idle and miss_in_errors(q, moments, errors, 2 * len(q) - 2) <= NOISE_MARGIN:
        return q  # the pinned node's weight would be zero
    return multiply(padded(q, len(q) + 1), padded([UNIT, -pinned], len(q) + 1))


def _moment_errors(bracket: Bracket, gamma: Fraction | None) -> list[Real]:
    errors = [m * error for m, error in enumerate(bracket.log_errors()) if m]
    if gamma is None:
        return errors
    # A denominator this long comes from a float, and has a float's error.
    relative = bracket.errors[0] + (2**-52 if 2**40 < gamma.denominator < 2**70 else 0)
    return [abs(to_real(gamma)) * relative, *errors]


def _free_nodes(
    moments: list[Real], errors: list[Real], bracket: Bracket, advice: str
) -> list[Real]:
    q = shortest_recurrence(moments, errors)
    if 2 * (len(q) - 1) > len(moments):
        raise ApproximantError(
            "no product of factors has these coefficients: the Hankel system is singular, "
            f"so a node has gone to infinity; try another order{advice}"
        )
    # A node at zero shows in the first moment only, so the rest obey a shorter recurrence.
    for degree in shorter_degrees(q, bracket):
        zeros = len(q) - 1 - degree
        shorter = shortest_recurrence(moments[zeros:], errors[zeros:])
        if len(shorter) <= degree + 1:
            return padded(shorter, len(q))
    return q


def nodes_of(q: list[Real]) -> list[Complex]:
    """The roots of q, largest first and zeros last. Those that nearly coincide are made equal."""
    nodes = [node for node, count in distinct_roots(q, _MERGED) for _ in range(count)]
    return sorted(nodes, key=lambda node: (node == 0, -float(node.real), -float(node.imag)))


def weights(q: Terms, moments: Terms, nodes: Terms) -> list[Any]:
    """The wᵢ in Σ wᵢ Aᵢ**m = moments[m] at simple nodes: the Vandermonde system, by residues."""
    numerator, slope = multiply(q[:-1], moments), x_derivative(q[::-1])[:0:-1]
    return [horner(numerator, A) / horner(slope, A) for A in nodes]


def whole_if_near(powers: list[Complex], bracket: Bracket) -> list[Complex]:
    """Rounding must not turn the pole of 1/(1 − x) into a branch point."""
    wholes, tolerance = [gmpy2.rint(n.real) for n in powers], 1e6 * bracket.errors[0]
    return [k if k and not n.imag and abs(n - k) < tolerance else n for n, k in zip(powers, wholes)]


def have_merged(nodes: list[Complex]) -> bool:
    """Whether two nodes have met, or one has reached zero."""
    return 0 in nodes or any(a == b for a, b in zip(nodes, nodes[1:]))


def limit_of_merged(nodes: list[Complex], moments: list[Real], has_exponent: bool) -> Factors:
    """Each extra node at A leaves a factor exp(c (t / (1 + A t))**r), and so does one at zero."""
    counts = Counter(nodes)
    if any(node.imag and count > 1 for node, count in counts.items()):
        raise ApproximantError("two pairs of complex nodes have merged; try another order")
    if has_exponent and 0 in counts:
        raise ApproximantError(
            "a node has reached zero, where its factor stops growing, so the product cannot have "
            "the exponent beta; try another order, or leave beta out"
        )
    # r = 0 stands for the ordinary factor (1 + A t)**n.
    unknowns = [(node, r + (node == 0)) for node, count in counts.items() for r in range(count)]
    indices = range(not has_exponent, len(unknowns) + (not has_exponent))
    unit = max(map(abs, nodes)) or UNIT

    def moment(node: Complex, r: int, m: int) -> Complex:
        if r == 0 or m < r:
            return node**m * (r == 0)
        return (-1) ** (r - 1) * m * math.comb(m - 1, r - 1) * node ** (m - r)

    rows = [
        [*(moment(node / unit, r, m) for node, r in unknowns), -mu / unit**m]
        for m, mu in zip(indices, moments)
    ]
    (*scaled, _), spare = null_vector(rows, ZERO)
    if spare:
        raise ApproximantError("the equations are singular; try another order")
    least = 1e-14 * max(map(abs, scaled))
    found = [(node, r, c * unit**r) for (node, r), c in zip(unknowns, scaled) if abs(c) > least]
    return Factors(
        [node for node, r, _ in found if r == 0],
        [c if node.imag else c.real for node, r, c in found if r == 0],
        [(node, r, c.real) for node, r, c in found if r],
    )
