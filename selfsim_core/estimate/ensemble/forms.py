"""The forms of G(w) in a candidate: exp ∫₀ʷ R dw with a rational R, a polynomial, or one over it.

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
    misses: np.ndarray  # of the last two coefficients, each by the form that has only earlier ones
    steps: np.ndarray  # how far each of those two coefficients moved the result
    bend: np.ndarray  # the total variation of the slope G′/G
    steepness: np.ndarray  # its mean size
    last_slope: np.ndarray  # its size at w = 1


def rational_form(R: np.ndarray) -> Form:
    """From the series of R = G′/G."""
    convergents, misses = _continued_fraction(R)
    slopes = [_slope(*convergent) for convergent in convergents]
    ends = np.array([WEIGHTS @ slope[:-1] for slope in slopes])
    sign = np.ones(R.shape[1])
    return Form(*convergents[-1], ends[-1], sign, misses, _steps(ends), *_shape(slopes[-1]))


def polynomial_form(R: np.ndarray) -> Form:
    """From the same series. Unlike the other forms, it can pass through zero."""
    n = np.arange(1, len(R) + 1)[:, None]
    G = np.array(algebra.exp([0 * R[0], *(R / n)]))
    powers = polyvander(_POINTS, len(R))
    values = powers @ G
    sizes = np.where(values.min(axis=0) > 0, values, abs(values).max(axis=0))
    shape = _shape(powers[:, :-1] @ (n * G[1:]) / sizes)
    ends = np.log(abs(values[-1] - [G[-1] + G[-2], G[-1], 0 * G[0]]))
    return Form(G, _one_like(G), ends[-1], np.sign(values[-1]), abs(G[-2:]), _steps(ends), *shape)


def reciprocal_form(R: np.ndarray) -> Form:
    """G = 1 / P, which has the rational R = −P′/P."""
    form = polynomial_form(-R)
    P = form.top
    top = -np.roll(np.arange(len(P))[:, None] * P, -1, axis=0)
    is_finite = (polyvander(_POINTS, len(R)) @ P).min(axis=0) > 0
    return form._replace(top=top, bottom=P, log_end=np.where(is_finite, -form.log_end, np.nan))


def free_form(slope: np.ndarray) -> tuple[Form, np.ndarray]:
    """The rational form from d ln F / dw = γ / (ω (1 − w)) + R, and the γ / ω that it finds."""
    c = np.diff(slope, axis=0, prepend=0)
    shift = np.where(abs(c[0]) < 1e-12, -np.sign(c[:2].sum(axis=0)), 0)  # q₀ must not vanish
    convergents, misses = _continued_fraction(np.vstack([c[0] + shift, c[1:]]))
    convergents = [(top - shift * bottom, bottom) for top, bottom in convergents]
    limits = np.array([top.sum(axis=0) / bottom.sum(axis=0) for top, bottom in convergents])
    top, bottom = convergents[-1]
    top = np.cumsum(top - limits[-1] * bottom, axis=0)
    R, sign = _slope(top, bottom), np.ones(slope.shape[1])
    form = Form(top, bottom, WEIGHTS @ R[:-1], sign, misses, _steps(limits), *_shape(R))
    return form, np.where(np.isnan(form.log_end), np.nan, limits[-1])


def _continued_fraction(c: np.ndarray) -> tuple[list[tuple[np.ndarray, np.ndarray]], np.ndarray]:
    """The last three convergents of q₀ / (1 + q₁w / (1 + …)), which are Padé approximants of c.

    This route gives the lower orders and their misses, which are products of the q, on the way.
    With linear systems, each would cost a solution of its own.
    """
    one = _one_like(np.vstack([c, c[0]]))
    above, below, q = c, one, []
    while len(above):
        q.append(above[0])
        reduced = above / above[0]
        above, below = below[1 : len(above)] - reduced[1:], reduced
    earlier = last = np.array([0 * one, one])
    now = np.array([q[0] * one, one])
    for n, quotient in enumerate(q[1:]):
        earlier, last, now = last, now, now.copy()
        rows = n // 2 + 1  # the others are still zero
        now[:, 1 : rows + 1] += quotient * earlier[:, :rows]
    misses = abs(np.cumprod([one[0], *q], axis=0)[-2:]) / [[max(len(c) - 1, 1)], [len(c)]]
    return [(top, bottom) for top, bottom in (earlier, last, now)], misses


def _slope(top: np.ndarray, bottom: np.ndarray) -> np.ndarray:
    """R at the nodes and at w = 1; nan if it has a pole on the way."""
    powers = polyvander(_POINTS, len(top) - 1)
    denominator = powers @ bottom
    return powers @ top / denominator * np.where(denominator.min(axis=0) > 0, 1, np.nan)


def _steps(results: np.ndarray) -> np.ndarray:
    return abs(np.diff(results, axis=0))


def _shape(slope: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    return _steps(slope).sum(axis=0), abs(slope).mean(axis=0), abs(slope[-1])


def _one_like(c: np.ndarray) -> np.ndarray:
    one = np.zeros_like(c)
    one[0] = 1
    return one
