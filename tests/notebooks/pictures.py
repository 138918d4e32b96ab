"""Whether a stored picture is the one that its cell draws today.

Fonts move the labels, and with them the axes. So only what lies inside the axes is compared,
after each panel has been brought to the size of its counterpart.
"""

import base64
import io

import numpy as np
from PIL import Image
from scipy.ndimage import maximum_filter, minimum_filter

INK = 215  # Darker than the grid, and lighter than the axes.
SHORTEST_AXIS, LONGEST_TICK = 80, 10
SHADE = 24  # Of 255: how far a colour may be off, since each picture has its own palette.
STRAY_PIXELS = 12
MARGIN = 80


def pictures_in(cell):
    stored = (output.get("data", {}).get("image/png") for output in cell.get("outputs", []))
    return [base64.b64decode(picture) for picture in stored if picture]


def _run_lengths(ink):
    """For each pixel, how many inked ones end there, counted down its column."""
    total = ink.cumsum(axis=0)
    return total - np.maximum.accumulate(np.where(ink, 0, total), axis=0)


def panels(picture):
    """The inside of each pair of axes, found by their corner; or else the whole picture."""
    ink = np.asarray(picture.convert("L")) < INK
    up, down = _run_lengths(ink), _run_lengths(ink[::-1])[::-1]
    left, right = _run_lengths(ink.T).T, _run_lengths(ink.T[::-1])[::-1].T
    corners = (np.minimum(up, right) > SHORTEST_AXIS) & (np.maximum(down, left) <= LONGEST_TICK)
    boxes = []
    for y, x in np.argwhere(corners):
        if all(abs(x - box[0]) + abs(y - box[3]) > 2 * LONGEST_TICK for box in boxes):
            boxes.append((x, y - up[y, x] + 1, x + right[y, x], y))
    return [picture.crop(box) for box in boxes] or [picture]


def _strays(one, other, reach):
    """How many pixels of one have a colour that the other has nowhere within reach."""
    window = (2 * reach + 1, 2 * reach + 1, 1)
    darker = one < minimum_filter(other, window) - SHADE
    lighter = one > maximum_filter(other, window) + SHADE
    return int((darker | lighter).any(axis=2)[3:-3, 3:-3].sum())


def _same_margin(old, new):
    """Whether the labels at the left are the same to the pixel, and so the fonts and layout."""
    if old.size != new.size:
        return False
    one, other = (np.asarray(picture, dtype=np.int16)[:, :MARGIN] for picture in (old, new))
    return not _strays(one, other, reach=0)


def difference(stored, fresh):
    """How two PNG files differ, or None if they show the same thing."""
    if stored == fresh:
        return None
    old, new = (Image.open(io.BytesIO(png)).convert("RGB") for png in (stored, fresh))
    if not np.allclose(old.size, new.size, rtol=0.1):
        return f"its size is {old.size}, not {new.size}"
    old_panels, new_panels = panels(old), panels(new)
    if len(old_panels) != len(new_panels):
        return f"it has {len(old_panels)} panels, not {len(new_panels)}"
    # In another layout the dashes of a curve fall elsewhere, and may meet a gap.
    reach = 1 if _same_margin(old, new) else 4
    for number, (before, after) in enumerate(zip(old_panels, new_panels), 1):
        one, other = (np.asarray(p.resize(after.size), dtype=np.int16) for p in (before, after))
        strays = _strays(one, other, reach) + _strays(other, one, reach)
        if strays > STRAY_PIXELS:
            return f"{strays} pixels of panel {number} differ"
    return None


def picture_faults(stored_cell, fresh_cell):
    stored, fresh = pictures_in(stored_cell), pictures_in(fresh_cell)
    if len(stored) != len(fresh):
        yield f"{len(stored)} pictures are stored, and the cell draws {len(fresh)}"
    for pair in zip(stored, fresh):
        if how := difference(*pair):
            yield f"the stored picture is stale: {how}"
