"""What the form says of the estimate, the table and a critical point."""

import math

from ... import Comparison, CriticalPoint, Estimate, Series, extrapolate
from ...estimate.result import with_interval
from .echo import has_error_bars
from .entry import Entry, read_number
from .parts import Passage, complaint, heading, remark

_LARGEST_X = 1e300


def on_estimate(entry: Entry, estimate: Estimate) -> Passage:
    passage = heading("The estimate") + _shown(estimate)
    series = entry.series
    if estimate.defect or not has_error_bars(series):
        return passage
    zeros = [0] * len(series.coefficients)
    central = Series(series.coefficients, series.alpha, series.step, errors=zeros)
    bare = extrapolate(central, entry.beta, entry.omega)
    outcome = "no estimate"
    if not bare.defect:
        outcome = f"B = {with_interval(bare.amplitude, *bare.interval)}"
    return passage + remark(f"Taken as exact, the same coefficients would give {outcome}.")


def on_value(estimate: Estimate, point: CriticalPoint | None, variable: str, typed: str) -> Passage:
    """The estimate and its band at the reader's own x."""
    try:
        given = read_number(typed, variable, _LARGEST_X)
    except ValueError as mistake:
        return complaint(mistake)
    if given is None:
        return Passage()
    x = float(given)
    if not math.isfinite(value := estimate(x)):
        return remark(f"At {variable} = {x:.10g} the estimate has no finite real value.")
    found = with_interval(value, *estimate.band(x), "band")
    caution = " The band was calibrated on the positive axis only." * (x < 0)
    if point and x >= point.x:
        caution = " That is past the critical point, which the estimate ignores: do not use it."
    return remark(f"At {variable} = {x:.10g}, f = {found}.{caution}")


def on_table(entry: Entry, comparison: Comparison) -> Passage:
    passage = heading("Every method at every order") + _shown(comparison)
    if entry.beta is None:
        passage += remark(
            "Without β the table holds exponents. Each method finds one as the limit of the slope "
            "on logarithmic axes; free-factor adds up its own powers."
        )
    pinned = "odd" if entry.beta is None else "even"
    return passage + remark(
        f"The factor methods pin a node at every other order, factor itself at the {pinned} ones. "
        f"Those entries depend on the unit of {entry.series.variable}."
    )


def on_critical_point(point: CriticalPoint) -> Passage:
    return _shown(point) + remark(
        "Appendix D explains this analysis. In code, critical_point(form.series) also takes a "
        "known position or a known exponent."
    )


def _shown(result: Estimate | Comparison | CriticalPoint) -> Passage:
    return Passage(repr(result), f'<div style="overflow-x:auto">{result._repr_html_()}</div>')
