"""`critical_point`: prepare the series, ask the approximants, and judge what they say."""

from dataclasses import replace
from typing import Literal

import numpy as np

from ...arguments import checked_order
from ...numerics.bracket import Bracket
from ...numerics.checks import real_number
from ...numerics.precision import Given, to_real, working_precision
from ...series import Series
from .checks import first_sound_point
from .consensus import EXPONENT, Consensus, X
from .ensemble import Ensemble, differential_ensemble, factor_ensemble
from .factors import factor_singularities
from .result import CriticalPoint

_FEWEST, _DEFAULT_ORDER = 3, 60
_TRUSTED_ORDER, _QUICK_ORDER = 7, 10
_FAR = 10  # a given value this many half-widths from the estimate cannot sharpen it
_FEW_TERMS = "With fewer than eight terms, the intervals are only a rough guide."
_ONLY_FACTORS = "Factors allow for no background, and their intervals often miss the truth."
_ENSEMBLES = {"differential": differential_ensemble, "factor": factor_ensemble}


def critical_point(
    series: Series,
    order: int | None = None,
    *,
    x: Given | None = None,
    exponent: Given | None = None,
    method: Literal["differential", "factor"] = "differential",
) -> CriticalPoint:
    """The nearest singularity on the positive axis, f ∝ (x_c − x)**exponent, with 90 % intervals.

    It is the median over many differential approximants, or with `method="factor"` over a few
    factor approximants. A known `x` or a known `exponent` sharpens the other. If no such point is
    found, the numbers are nan and `defect` says why. Without `order`, the first 61 terms are used.

    >>> catalan = critical_point(Series([1, 1, 2, 5, 14, 42, 132, 429]))
    >>> print(catalan.sentence)
    The function is singular at x_c = 0.25, as (x_c − x)^0.5.
    >>> critical_point(Series([1, -1, 2, -5, 14, -42, 132, -429])).x
    nan
    """
    if method not in _ENSEMBLES:
        raise ValueError(f"method must be 'differential' or 'factor', not {method!r}")
    if x is not None and exponent is not None:
        raise ValueError("give x or exponent, not both: nothing would be left to find")
    x, exponent = _checked(x, "x", 1e-300, 1e300), _checked(exponent, "exponent", -100, 100)
    used, steps = _prepared(series, order)
    result = CriticalPoint(
        round(used.order * used.step / series.step), steps=steps, variable=series.variable
    )
    if used.order < _FEWEST:
        reason = f"It takes at least {_FEWEST + 1} terms to look for one, and there are only"
        return replace(result, defect=f"{reason} {used.order + 1}.")
    with working_precision(used.order):
        return _analysed(used, result, x, exponent, method)


def clear_critical_point(series: Series) -> CriticalPoint | None:
    """A critical point that the first terms leave in no doubt, or None. It is quick."""
    used = _prepared(series, None)[0]
    used = used.truncated(min(used.order, _QUICK_ORDER))
    with working_precision(used.order):
        factors = factor_singularities(Bracket.of(used, used.order), used.order // 2)
    if used.order <= _FEWEST or not any(found.is_positive for found in factors):
        return None
    point = critical_point(used)
    (low, high), (least, most) = point.interval, point.exponent_interval
    return point if high - low < 0.3 * point.x and most - least < 2 else None


def _checked(value: Given | None, name: str, low: float, high: float) -> float | None:
    if value is None:
        return None
    number = real_number(value, name)
    if not low <= number <= high:
        raise ValueError(f"{name} must lie between {low:g} and {high:g}")
    return float(number)


def _prepared(series: Series, order: int | None) -> tuple[Series, tuple[str, ...]]:
    """The terms to use, without the zeros of a series in x² or x³, and what to say of that."""
    checked_order(series, order or 0)
    given = series if order is None else series.truncated(order)
    used, steps = given.regrouped(), []
    if used.step != given.step:
        steps.append(f"The powers go up in steps of {used.step}, and its zeros were left out.")
    if order is None and used.order > _DEFAULT_ORDER:
        used = used.truncated(_DEFAULT_ORDER)
        steps.append(f"Only the first {_DEFAULT_ORDER + 1} terms were used; order= takes more.")
    return used, tuple(steps)


def _analysed(
    series: Series, result: CriticalPoint, x: float | None, exponent: float | None, method: str
) -> CriticalPoint:
    """The approximants work in t = x**step, and the result is in x."""
    bracket, step = Bracket.of(series, series.order), float(series.step)
    if bracket.scale and not 1e-290 < bracket.scale < 1e290:
        raise ValueError("the coefficients' ratios are past the range of a float: rescale x")
    lead = abs(to_real(series.coefficients[0]))
    ensemble = _ENSEMBLES[method](bracket, [to_real(error) / lead for error in series.errors])
    result = replace(result, singularities=tuple(s for m in ensemble.members for s in m))
    t = None if x is None else _power(x, step)
    consensus = first_sound_point(ensemble, bracket, t)
    if isinstance(consensus, str):
        return replace(result, defect=consensus)

    warnings = [_FEW_TERMS] * (series.order < _TRUSTED_ORDER and not ensemble.exact)
    warnings += [_ONLY_FACTORS] * (method == "factor")
    column, known = (X, t) if exponent is None else (EXPONENT, exponent)
    if known is not None:
        distance = abs(known - consensus.centre[column]) / consensus.reach[column]
        if distance > 2:
            found = consensus.centre[column] if x is None else _power(consensus.centre[X], 1 / step)
            warnings.append(f"The series itself points to {found:.10g}, not to the value given.")
        if distance < _FAR and not ensemble.exact:
            consensus = consensus.given(column, known)

    (t_c, power), (reach, margin) = consensus.centre.tolist(), consensus.reach.tolist()
    low, x_c, high = (_power(t_c + side * reach, 1 / step) for side in (-1, 0, 1))
    if x is not None:
        low = x_c = high = x
    if exponent is not None:
        power, margin = exponent, 0
    return replace(
        result,
        x=x_c,
        exponent=power,
        interval=(low, high),
        exponent_interval=(power - margin, power + margin),
        warnings=tuple(warnings),
        steps=(*result.steps, *_account(ensemble, consensus, method, power, margin)),
        candidates=tuple((_power(t, 1 / step), e) for t, e in consensus.everyone.tolist()),
    )


def _account(
    ensemble: Ensemble, consensus: Consensus, method: str, power: float, margin: float
) -> list[str]:
    asked, used = len(ensemble.members), len(consensus.everyone)
    steps = [f"{used} of {asked} {method} approximants were used; the rest were defective."]
    if ensemble.exact:
        steps = ["The series obeys a linear differential equation exactly, with terms to spare."]
    elif used == asked:
        steps = [f"All {asked} {method} approximants were used."]
    whole = max(round(power), 0)
    if abs(power - whole) <= margin < 0.5:
        steps.append(f"An exponent of exactly {whole} stands for that power times a logarithm.")
    return steps


def _power(base: float, exponent: float) -> float:
    with np.errstate(over="ignore"):
        return float(np.float64(max(base, 0)) ** exponent)
