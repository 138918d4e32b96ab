"""The two forms of G(w) in a candidate: exp ∫₀ʷ R dw with a rational R, and a polynomial.

Each function takes many series in w at once, one in each column.
"""

from typing import NamedTuple

import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.polynomial.polynomial import polyvander

from ... import algebra

_nodes, _weights = leggauss(20)
# Gauss's rule on [0, 1], with its nodes drawn towards the ends, near which R has its poles.
NODES = (1 + _nodes) ** 2 * (2 - _nodes) / 4
WEIGHTS = 3 / 4 * (1 - _nodes**2) * _weights
_POINTS = np.append(NODES, 1)


class Form(NamedTuple):
    """Many functions G, and what tells a good one from a bad one."""

    top: np.ndarray  # the coefficients of R = top / bottom, or of the polynomial G = top
    bottom: np.ndarray
    log_end: np.ndarray  # ln |G(1)|; nan if R has a pole on the way
    sign: np.ndarray  # of G(1)
    miss: np.ndarray  # of the last two coefficients, each by the form that has only earlier ones
    bend: np.ndarray  # the total variation of the slope G′/G
    steepness: np.ndarray  # its mean size
    last_slope: np.ndarray  # its size at w = 1


def rational_form(R: np.ndarray) -> Form:
    """From the series of R = G′/G."""
    return _integrated(*_continued_fraction(R))


def polynomial_form(R: np.ndarray) -> Form:
    """From the same series. Unlike the rational form, it can pass through zero."""
    n = np.arange(1, len(R) + 1)[:, None]
    G = np.array(algebra.exp([0 * R[0], *(R / n)]))
    powers = polyvander(_POINTS, len(R))
    values = powers @ G
    sizes = np.where(values.min(axis=0) > 0, values, abs(values).max(axis=0))
    shape = _shape(powers[:, :-1] @ (n * G[1:]) / sizes)
    miss = abs(G[1:][-2:]).sum(axis=0)
    return Form(G, _one_like(G), np.log(abs(values[-1])), np.sign(values[-1]), miss, *shape)


def free_form(slope: np.ndarray) -> tuple[Form, np.ndarray]:
    """The rational form from d ln F / dw = γ / (ω (1 − w)) + R, and the γ / ω that it finds."""
    top, bottom, miss = _continued_fraction(np.diff(slope, axis=0, prepend=0))
    limit = top.sum(axis=0) / bottom.sum(axis=0)
    form = _integrated(np.cumsum(top - limit * bottom, axis=0), bottom, miss)
    return form, np.where(np.isnan(form.log_end), np.nan, limit)


def _continued_fraction(c: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The top, bottom and miss of q₀ / (1 + q₁w / (1 + …)), the Padé approximant of c.

    This route gives the misses of the lower orders too, as products of the q. With linear systems,
    each would cost a solution of its own.
    """
    one = _one_like(np.vstack([c, c[0]]))
    above, below, q = c, one, []
    while len(above):
        q.append(above[0])
        reduced = above / above[0]
        above, below = below[1 : len(above)] - reduced[1:], reduced
    top, bottom = np.zeros_like(one), one
    for n, quotient in enumerate(q[:0:-1]):
        rows = n // 2 + 1  # the others are still zero
        raised = quotient * bottom[:rows]
        bottom[: rows + 1] += top[: rows + 1]
        top[1 : rows + 1] = raised
    misses = abs(np.cumprod(q, axis=0)) / np.arange(1, len(c) + 1)[:, None]
    return q[0] * bottom, bottom + top, misses[-2:].sum(axis=0)


def _integrated(top: np.ndarray, bottom: np.ndarray, miss: np.ndarray) -> Form:
    powers = polyvander(_POINTS, len(top) - 1)
    denominator = powers @ bottom
    R = powers @ top / denominator
    log_end = np.where(denominator.min(axis=0) > 0, WEIGHTS @ R[:-1], np.nan)
    return Form(top, bottom, log_end, np.ones(len(miss)), miss, *_shape(R))


def _shape(slope: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    return abs(np.diff(slope, axis=0)).sum(axis=0), abs(slope).mean(axis=0), abs(slope[-1])


def _one_like(c: np.ndarray) -> np.ndarray:
    one = np.zeros_like(c)
    one[0] = 1
    return one
