"""Labelled approximants, series and functions, each reduced to what is drawn and said of it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np

from ... import Approximant, Series
from ..tables import Table, number, percent_error, sentence, table
from .styles import Style, assign_styles, method_named_in
from .target import Target

# A label's entry is a function of x, the exception that came instead, or a number or text to show.
Entries = Mapping[str, object]
BAND_LABEL = "90 % band"


@dataclass(frozen=True)
class Trace:
    """One curve on the target's grid. `source` is the entry that it came from."""

    label: str
    source: object
    y: np.ndarray
    style: Style
    singularities: Sequence[float]
    band: tuple[np.ndarray, np.ndarray] | None

    @property
    def is_complex(self) -> np.ndarray:
        """Where it is not real. From any other function, a nan could mean anything."""
        return np.isnan(self.y) & isinstance(self.source, Approximant)


def traces_of(entries: Entries, target: Target, styles: Mapping[str, Style] | None) -> list[Trace]:
    """A trace for each function, and an empty one for each failure."""
    drawn = {label: f for label, f in entries.items() if callable(f) or isinstance(f, Exception)}
    styles = styles or assign_styles({label: _method_of(label, f) for label, f in drawn.items()})
    traces = []
    for label, f in drawn.items():
        y = target.on_grid(f) if callable(f) else target.x * np.nan
        band = f.band(target.x) if hasattr(f, "band") else None
        traces.append(Trace(label, f, y, styles[label], getattr(f, "singularities", ()), band))
    return traces


def _method_of(label: str, f: object) -> str | None:
    if named := method_named_in(label):
        return named
    if isinstance(f, Series):
        return "series"
    if isinstance(f, Approximant) and f.method == "power transform":
        return "power-factor" if "n" in f.parameters else "power-root"
    if isinstance(f, Approximant):
        return method_named_in(f.method)
    return "estimate" if hasattr(f, "interval") else None


def notes_on(entries: Entries) -> list[str]:
    """A sentence for each entry that is missing or defective, or that is only a number or text."""
    notes = []
    for label, entry in entries.items():
        if fault := entry if isinstance(entry, Exception) else getattr(entry, "defect", None):
            notes.append(sentence(f"{label}: {fault}"))
        elif not callable(entry) and not hasattr(entry, "defect"):
            notes.append(f"{label}: {number(entry)}")
    return notes


def limits_table(traces: Sequence[Trace], target: Target) -> Table | None:
    """Each approximant's large-x limit and its errors, above the limit that is known."""
    rows: list[list[object]] = []
    exponents_differ = False
    for trace in traces:
        f, worst = trace.source, _worst_error(trace, target)
        if hasattr(f, "amplitude") and hasattr(f, "exponent"):
            is_comparable = target.has_exponent(f.exponent)
            exponents_differ |= not is_comparable
            error = percent_error(f.amplitude, target.amplitude) if is_comparable else None
            exponent = round(float(f.exponent), 10)
            rows.append([trace.label, exponent, float(f.amplitude), error, worst])
        elif not isinstance(f, Series):
            rows.append([trace.label, None, None, None, worst])
    if not rows:
        return None
    if target.amplitude is not None:
        rows.append([target.amplitude_label, target.exponent, target.amplitude, "", ""])
    distance = "worst error in range" if target.exact_label == "exact" else "furthest from curve"
    headers = ["", "exponent", "amplitude B", "error in B", distance]
    shown = [True, exponents_differ, True, target.amplitude is not None, target.exact is not None]
    return table([compress(row, shown) for row in rows], compress(headers, shown))


def _worst_error(trace: Trace, target: Target) -> str | None:
    low, high = target.x_range
    if target.exact is None or any(low <= point <= high for point in trace.singularities):
        return None
    known = np.isfinite(target.exact) & (target.exact != 0)
    if not known.any() or not np.isfinite(trace.y[known]).all():
        return None
    with np.errstate(all="ignore"):
        ratios = trace.y[known] / target.exact[known]
    return percent_error(ratios[np.argmax(np.abs(ratios - 1))], 1)
