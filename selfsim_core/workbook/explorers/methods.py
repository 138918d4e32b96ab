"""What the explorers with an order slider share: the slider, and the methods that it drives."""

from collections.abc import Callable, Iterable
from functools import partial

from ... import METHODS, ApproximantError, Series, critical_exponent, factor
from ...estimate.comparison import FREE_FACTOR
from ...methods.catalogue import Method
from ...numerics.checks import whole_number
from ..drawing.target import Target
from .slider import Slider

FREE_FACTOR_LABEL = "factor, free exponent"
_USUAL_HIGHEST_ORDER = 10

Builder = Callable[[int], object]  # from the order to an approximant or a number
Methods = Iterable[str | Method]


def order_slider(
    series: Series, order: int | None, highest: int | None, lowest: int, usual: int
) -> Slider:
    """A slider over orders that the series has, which starts at `order` or else at `usual`."""
    if order is not None:
        order = series.checked_order(order)
    if highest is None:
        highest = max(min(series.order, _USUAL_HIGHEST_ORDER), order or 0)
    highest = min(whole_number(highest, "max_order"), series.order)
    if highest < lowest:
        raise ValueError(f"this explorer needs order {lowest} or more, but has only {highest}")
    start = min(max(usual, lowest), highest) if order is None else order
    return Slider(lowest, highest, value=start, label="order")


def builders(target: Target, methods: Methods, *, exponents: bool = False) -> dict[str, Builder]:
    """For each method's label, a function from the order to its approximant, or to its exponent."""
    found: dict[str, Builder] = {}
    for entry in [methods] if isinstance(methods, str) else methods:
        method = METHODS.get(entry, entry) if isinstance(entry, str) else entry
        lacks_beta = target.beta is None and not exponents
        if method == FREE_FACTOR or (lacks_beta and method is METHODS["factor"]):
            found[FREE_FACTOR_LABEL] = partial(factor, target.series)
        elif isinstance(method, str) or not hasattr(method, "label"):
            choices = ", ".join([*METHODS, FREE_FACTOR])
            raise ValueError(f"methods holds {method!r}, which is not one of {choices}")
        elif exponents:
            found[method.label] = partial(critical_exponent, target.series, method=method)
        else:
            target.beta_for(f"the method {method.name!r}")
            found[method.label] = partial(method, target.series, beta=target.beta)
    return found


def attempt(build: Builder, order: int) -> object:
    """An approximant, or the reason why there is none."""
    try:
        return build(order)
    except ValueError as refusal:
        return ApproximantError(str(refusal))
