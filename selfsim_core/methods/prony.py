"""Prony's method: the nodes Aᵢ and weights nᵢ for which Σ nᵢ Aᵢ**m equals given moments μ_m."""

from collections.abc import Sequence
from typing import Any

import mpmath
from mpmath import mpf

from ..algebra import Terms, dot, multiply, padded
from ..bracket import NOISE_MARGIN
from ..errors import ApproximantError
from ..roots import polynomial_roots, value_and_slope
from .recurrence import miss_in_errors, shorter_degrees, shortest_recurrence

_MERGED = 1e-6  # nodes this close would have weights too large to evaluate


def node_polynomial(moments: list[mpf], errors: list[mpf], pinned: mpf, scale: mpf) -> list[mpf]:
    """The coefficients of Π (z − Aᵢ), highest first. An odd count of moments pins one node."""
    if len(moments) % 2 == 0:
        return _free_nodes(moments, errors, scale, "")
    # The pinned node drops out of these differences, and the others remain.
    differences = [b - pinned * a for a, b in zip(moments, moments[1:])]
    bounds = [b + abs(pinned) * a for a, b in zip(errors, errors[1:])]
    q = _free_nodes(differences, bounds, scale, " or another pinned node")
    first = [term * moment for term, moment in zip(reversed(q), moments)]
    is_idle = abs(mpmath.fsum(first)) <= _MERGED * mpmath.fsum(first, absolute=True)
    if is_idle and miss_in_errors(q, moments, errors, 2 * len(q) - 2) <= NOISE_MARGIN:
        return q  # the pinned node's weight would be zero
    return multiply(padded(q, len(q) + 1), padded([mpf(1), -pinned], len(q) + 1))


def _free_nodes(moments: list[mpf], errors: list[mpf], scale: mpf, advice: str) -> list[mpf]:
    q = shortest_recurrence(moments, errors)
    if 2 * (len(q) - 1) > len(moments):
        raise ApproximantError(
            "no product of factors has these coefficients: the Hankel system is singular, "
            f"so a node has gone to infinity; try another order{advice}"
        )
    # A node at zero shows in the first moment only, so the rest obey a shorter recurrence.
    for degree in shorter_degrees(q, scale):
        zeros = len(q) - 1 - degree
        shorter = shortest_recurrence(moments[zeros:], errors[zeros:])
        if len(shorter) <= degree + 1:
            return padded(shorter, len(q))
    return q


def grouped_nodes(q: list[mpf]) -> list[tuple[Any, int]]:
    """The distinct roots of q, each with its multiplicity, the largest first."""
    zeros = next(n for n, term in enumerate(reversed(q)) if term)
    groups: list[list[Any]] = []
    for node in polynomial_roots(q[: len(q) - zeros]):
        near = (group for group in groups if _coincide(group[0], node))
        if group := next(near, None):
            group.append(node)
        else:
            groups.append([node])
    nodes = [(_centre(group), len(group)) for group in groups]
    nodes.sort(key=lambda pair: (-float(pair[0].real), -float(pair[0].imag)))
    return nodes + [(mpf(0), zeros)] * (zeros > 0)


def _coincide(a: Any, b: Any) -> bool:
    return bool(mpmath.mag(a - b) < mpmath.mag(a) - 10 and abs(a - b) < _MERGED * abs(a))


def _centre(group: list[Any]) -> Any:
    if len(group) == 1:
        return group[0]
    mean = mpmath.fsum(group) / len(group)
    return mean.real if abs(mean.imag) < _MERGED * abs(mean) else mean


def weights(q: Terms, moments: Terms, nodes: Sequence[Any]) -> list[Any]:
    """The wᵢ in Σ wᵢ Aᵢ**m = moments[m] at simple nodes: the Vandermonde system, by residues."""
    numerator = multiply(q[:-1], moments)[::-1]
    result = []
    for node in nodes:
        powers = [node**0]
        while len(powers) < len(numerator):
            powers.append(powers[-1] * node)
        result.append(dot(numerator, powers) / value_and_slope(q, node)[1])
    return result
