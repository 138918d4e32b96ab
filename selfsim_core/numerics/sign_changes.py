"""Finding where on t > 0 a formula changes sign, or stops being real."""

from collections.abc import Callable, Iterable

import gmpy2
import numpy as np

from .precision import Real

_DECADES = np.arange(-3, 15, 0.005)  # in units of the formula's shortest scale
_PROBE = 40


def changes(
    state: Callable[[np.ndarray], np.ndarray],
    scale: Real,
    known: Iterable[float] = (),
    *,
    coarse: bool = False,
) -> list[float]:
    """The points at which state(t), which is +1, -1 or nan, flips from one sign to the other.

    The search looks closely on both sides of the `known` points, and does not report them.
    A `coarse` search, for a costly function, takes fewer points and settles for five digits.
    """
    centres = np.array(list(known)).reshape(-1, 1)
    offsets = np.geomspace(1e-10, 1e-2, 25)
    around = centres * np.concatenate([1 - offsets, 1 + offsets])
    exponents = np.clip(
        _DECADES[:: 10 if coarse else 1] - float(gmpy2.log10(scale or 1)), -300, 300
    )
    grid = np.union1d(10**exponents, around)
    states, wanted = np.full(grid.size, np.nan), np.full(grid.size, True)
    if centres.size and not coarse:  # Between two points that are nan, a closer look is wasted.
        probes = np.union1d(grid[::_PROBE], around)
        is_nan = np.isnan(state(probes)).astype(float)
        wanted = np.interp(grid, probes, is_nan) < 1
    states[wanted] = state(grid[wanted])
    flips = np.flatnonzero(states[:-1] * states[1:] < 0)
    flips = flips[~((grid[flips] <= centres) & (centres <= grid[flips + 1])).any(axis=0)]
    low, high, rows = grid[flips], grid[flips + 1], np.arange(flips.size)
    while (high - low > (1e-5 if coarse else 1e-13) * high).any():
        zoom = np.linspace(low, high, 257, axis=1)
        flipped = state(zoom.ravel()).reshape(zoom.shape) != states[flips, None]
        last = np.maximum(flipped.argmax(axis=1), 1)
        low, high = zoom[rows, last - 1], zoom[rows, last]
    return ((low + high) / 2).tolist()
