"""Which positions of an explorer's sliders the book records."""

import itertools
import math
from collections.abc import Iterator, Mapping
from typing import Any

from selfsim_core.workbook import Explorer, Slider

Grid = dict[str, list[Any]]  # each slider's positions

MOST_FRAMES = 300  # About 4 MB, which a phone fetches while its owner reads a paragraph.
FEWEST_POSITIONS = 12


def combinations(grid: Grid) -> Iterator[dict[str, Any]]:
    """Every setting of the sliders, with the last one changing fastest."""
    return (dict(zip(grid, values)) for values in itertools.product(*grid.values()))


def recorded_positions(explorer: Explorer, most_frames: int = MOST_FRAMES) -> Grid:
    """Each slider's positions. Only continuous sliders are thinned, and none below a dozen.

    They keep their ends, their start, and every stationary point of every order.
    """
    sliders = explorer.sliders
    grid = {name: list(slider.positions) for name, slider in sliders.items()}
    strides = {name: 1 for name, slider in sliders.items() if _is_continuous(slider)}
    discrete = {name: grid[name] for name in grid if name not in strides}
    goals: list[Mapping[str, Any]] = [explorer.values]
    for values in combinations(discrete):
        goals += explorer.frame(**values).shortcuts.values()

    def thinned(name: str) -> list[Any]:
        every: Any = sliders[name].positions
        kept = {*every[:: strides[name]], every[-1], *(at[name] for at in goals if name in at)}
        direction = -1 if every[0] > every[-1] else 1
        return sorted(kept, key=lambda value: (sliders[name].index(value), direction * value))

    while True:
        grid |= {name: thinned(name) for name in strides}
        spare = [
            name
            for name, stride in strides.items()
            if len(sliders[name].positions[:: stride + 1]) >= FEWEST_POSITIONS
        ]
        if not spare or math.prod(map(len, grid.values())) <= most_frames:
            return grid
        strides[max(spare, key=lambda name: len(grid[name]))] += 1


def _is_continuous(slider: Slider) -> bool:
    return all(isinstance(position, float) for position in slider.positions)
