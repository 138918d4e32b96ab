"""Series in real powers of x: a list of ascending powers from 0, and a coefficient for each."""

from bisect import bisect, insort
from collections.abc import Sequence

from .precision import Real

MAX_POWERS = 60
SAME_POWER = 1e-9  # 1 + √2 as one float, and as the sum of two, are the same power


def with_sums(given: Sequence[Real]) -> list[Real]:
    """The powers, and every sum of them below the last: those that products can bring."""
    powers = list(given)
    for start in powers:  # it grows, and always beyond `start`
        for total in (start + step for step in given):
            if total < given[-1] and place(powers, total) is None:
                insort(powers, total)
        if len(powers) > MAX_POWERS + 1:
            raise ValueError(
                f"the powers and their sums below the last are past the limit of {MAX_POWERS}: "
                "give fewer terms"
            )
    return powers


def power(f: Sequence[Real], p: Sequence[Real], exponent: Real) -> list[Real]:
    """g = f**exponent, from f g' = exponent f' g. Here f[0] = 1, and p has its sums."""
    g = [f[0]]
    for n in range(1, len(f)):
        pairs = ((i, place(p, p[n] - p[i])) for i in range(1, n + 1))
        g.append(
            sum((exponent * p[i] - p[j]) * f[i] * g[j] for i, j in pairs if j is not None) / p[n]
        )
    return g


def place(powers: Sequence[Real], wanted: Real) -> int | None:
    """Where a power stands in the list, if it is there."""
    n = bisect(powers, wanted + SAME_POWER) - 1
    return n if powers[n] > wanted - SAME_POWER else None
