"""The linear algebra behind Padé and factor approximants.

Both ask for a polynomial Q that turns a sequence into zeros: Σ Q[i] c[n − i] = 0. That is a Hankel
system, which the Berlekamp–Massey algorithm solves one term at a time. Where the system is
singular it finds the shortest solution, so a degenerate table needs no special treatment.
"""

import math

from ..algebra import dot, multiply, padded
from .bracket import Bracket
from .precision import UNIT, ZERO, Real, magnitude
from .rounding import NOISE_MARGIN

_JUMP = 300  # a miss that grows by less than this in one term is still noise
_GAP_BITS = 20


def shortest_recurrence(c: list[Real], errors: list[Real]) -> list[Real]:
    """The shortest Q, with Q[0] = 1, for which Σ Q[i] c[n − i] = 0 whenever n ≥ len(Q) − 1.

    It is unique only if len(Q) − 1 is at most half of len(c).
    """
    q, earlier = [UNIT], [UNIT]
    earlier_miss, earlier_n, margin = UNIT, -1, NOISE_MARGIN
    for n in range(len(c)):
        miss, must_grow = dot(q, c[n::-1]), 2 * (len(q) - 1) <= n
        # A crude bound on the noise is far quicker than the close one, and mostly settles it.
        if must_grow and abs(miss) <= 2 * margin * sum(map(abs, q)) ** 2 * max(errors[: n + 1]):
            excess = miss_in_errors(q, c, errors, n)
            if excess <= margin:
                margin = max(margin, _JUMP * excess)
                continue
        if not miss:
            continue
        ratio, mended = miss / earlier_miss, padded(q, n + 3 - len(q) if must_grow else len(q))
        for i, term in enumerate(earlier, n - earlier_n):
            mended[i] -= ratio * term
        if must_grow:
            earlier, earlier_miss, earlier_n, margin = q, miss, n, NOISE_MARGIN
        q = mended
    return q


def miss_in_errors(q: list[Real], c: list[Real], errors: list[Real], n: int) -> Real:
    """By how many rounding errors the recurrence q fails at the term n ≥ 2 (len(q) − 1).

    q was fitted to the same rounded terms. Applying it twice cancels its own error to first order,
    and leaves a bound that holds however ill-conditioned the fit was.
    """
    full = padded(q, 2 * len(q) - 1)
    square = multiply(full, full)
    miss = abs(dot(square, c[n::-1]))
    bound = dot(list(map(abs, square)), errors[n::-1])
    return miss / bound if bound else math.inf if miss else miss


def shorter_degrees(polynomial: list[Real], bracket: Bracket) -> list[int]:
    """The degrees, ascending, after which all terms are so small that they may be rounding errors.

    A term is expected to exceed the one before by as many bits as those of the bracket do.
    """
    rates = ((magnitude(a) - 1) // n for n, a in enumerate(bracket.a) if n and a)
    growth = 1 + max(rates, default=0)
    sizes = [magnitude(term) - n * growth for n, term in enumerate(polynomial)]
    return [n for n in range(len(sizes) - 1) if max(sizes[n + 1 :]) < sizes[n] - _GAP_BITS]


def lowest_denominator(bracket: Bracket, L: int, M: int) -> tuple[list[Real], int, bool]:
    """Q of the Padé approximant [L/M] in lowest terms, and the degree left for the numerator.

    The last result is False if the table has no such entry, so that a lower one was taken.
    """

    def denominator(top: int, bottom: int) -> list[Real] | None:
        start, stop = top - bottom + 1, L + M + 1
        padding = [ZERO] * -start
        a, errors = (padding + c[max(start, 0) : stop] for c in (bracket.a, bracket.errors))
        q = shortest_recurrence(a, errors)
        return q if len(q) - 1 <= bottom else None

    q = denominator(L, M)
    if q is None:
        q, top, _ = lowest_denominator(bracket, L - 1, M - 1)
        return q, top, False
    top, bottom = L - M + len(q) - 1, len(q) - 1
    # One of the two degrees may still be too high, with rounding errors for its last terms.
    for degree in shorter_degrees(q, bracket):
        if lower := denominator(top, degree):
            bottom, q = degree, lower
            break
    for degree in shorter_degrees(multiply(padded(q, top + 1), bracket.a), bracket):
        if lower := denominator(degree, bottom):
            top, q = degree, lower
            break
    return q, top, True
