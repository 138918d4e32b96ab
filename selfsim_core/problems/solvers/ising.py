"""The high-temperature series of the square-lattice Ising model, by counting graphs.

With v = tanh K, the correlation of two spins is a ratio of two sums over sets of bonds, each bond
weighing v. In the denominator every site touches an even number of bonds. In the numerator those
two sites touch an odd number. The sums are done on rectangles, one site at a time.
"""

from collections.abc import Iterator
from functools import cache

import numpy as np

from ... import algebra
from ...numerics.checks import whole_number
from ...series import Series

LONGEST = 24  # the cost doubles with every second order


@cache
def ising_susceptibility(order: int = 20) -> Series:
    """The susceptibility per spin, Σⱼ ⟨s₀ sⱼ⟩, in powers of v = tanh K.

    >>> print(ising_susceptibility(4))
    1 + 4 v + 12 v^2 + 36 v^3 + 100 v^4 + O(v^5)
    """
    order = whole_number(order, "order", most=LONGEST)
    # A graph of n bonds fits in a rectangle with width + length ≤ n + 2. These weights count it
    # once for each site of the infinite lattice, whichever rectangles it fits in.
    weights = {order + 2: 1, order + 1: -3, order: 3, order - 1: -1}
    pairs = np.zeros(order + 1, dtype=object)
    for width in range(1, order // 2 + 2):
        for length, correlations in zip(range(1, order + 3 - width), _strip(width, order)):
            turns = 2 if length > width else int(length == width)
            pairs += turns * weights.get(width + length, 0) * np.array(correlations, dtype=object)
    return Series([1, *(2 * pairs[1:])], variable="v")


def _strip(width: int, order: int) -> Iterator[list[int]]:
    """The sum of the correlations of all pairs, on a strip of 1, 2, 3 … rows."""
    # The axes: odd sites so far, bonds so far, the bond to the right, the bonds to the next row.
    counts = np.zeros((3, order + 1, 2, 2**width), dtype=np.int64)
    counts[0, 0, 0, 0] = 1
    while True:
        for column in range(width):
            old = counts.reshape(3, order + 1, 2, -1, 2, 2**column)
            new = np.zeros_like(old)
            for left, up, right, down in np.ndindex(2, 2, 2, 2):
                odd, bonds = (left + up + right + down) % 2, right + down
                kept = max(order + 1 - bonds, 0)
                new[odd:, bonds:, right, :, down] += old[: 3 - odd, :kept, left, :, up]
            counts = new.reshape(counts.shape)
        counts[:, :, 1] = 0  # no bond leaves the strip at its side
        yield algebra.divide(counts[2, :, 0, 0].tolist(), counts[0, :, 0, 0].tolist())
