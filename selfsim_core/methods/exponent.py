"""Critical exponents from the logarithmic derivative, section 9."""

from typing import Any

from ..arguments import checked_order
from ..errors import ApproximantError
from ..numerics.bracket import Bracket
from ..numerics.checks import as_fraction
from ..numerics.precision import to_real, working_precision
from ..series import Series
from .bases import Constructor, check_constructor
from .catalogue import by_order
from .factor import factor


class Exponent(float):
    """A float that carries the `defect` of the approximant behind it, or None."""

    defect: str | None = None


def exponent_series(series: Series, order: int | None = None) -> Series:
    """The expansion of x f'/f − alpha, eq. (9.4), which tends to beta − alpha at large x.

    >>> print(exponent_series(Series(["1/2", "3/4", "-21/8", "333/16"])))
    1.5 x - 12.75 x^2 + 151.875 x^3 + O(x^4)
    """
    order = checked_order(series, order)
    with working_precision(order):
        bracket = Bracket.of(series, order)
        if bracket.first is None:
            raise ApproximantError(f"to order {order} the series is a pure power: x f'/f is alpha")
        step = to_real(as_fraction(series.step, "step"))
        slope = bracket.log_derivative().weighted([step] * (order + 1))  # x d/dx = step t d/dt
        terms = [term or 0 for term in slope.denoised()]  # A plain 0 is exact.
    return Series(terms, 0, series.step, errors=slope.errors, variable=series.variable)


def critical_exponent(
    series: Series, order: int | None = None, method: Constructor = factor, **options: Any
) -> Exponent:
    """The exponent β as the limit of x f'/f, eq. (9.5), extrapolated by `method`.

    `order` counts the coefficients of f that are used, also for the corrected methods. Further
    options, such as p, m or tau, go to the method. If the limit is not real the result is nan, and
    its attribute `defect` says why.

    >>> oscillator = Series(["1/2", "3/4", "-21/8", "333/16", "-30885/128"])
    >>> round(critical_exponent(oscillator, 4), 3)
    0.241
    """
    order = checked_order(series, order)
    method = by_order(method)
    check_constructor(method, "method")
    if order and not any(series.coefficients[1 : order + 1]):
        return Exponent(series.alpha)
    slope = exponent_series(series, order)
    approximant = method(slope, slope.order, beta=0, **options)
    exponent = Exponent(float(series.alpha) + approximant.amplitude)
    exponent.defect = approximant.defect
    return exponent
