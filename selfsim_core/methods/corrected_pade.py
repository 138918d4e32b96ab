"""Corrected Padé approximants: a self-similar start sets the exponent, and Padé does the rest."""

from functools import partial

from ..approximant import Approximant
from ..arguments import checked_order, reduced_exponent
from ..errors import ApproximantError
from ..formula import ONE
from ..numerics.bracket import Bracket
from ..numerics.checks import whole_number
from ..numerics.precision import Given, working_precision
from ..series import Series
from .bases import Constructor, builder
from .iterated_root import iterated_root
from .pade import ratio, ratio_parameters


def corrected_pade(
    series: Series,
    order: int | None = None,
    beta: Given | None = None,
    k: int | None = None,
    base: Constructor = iterated_root,
) -> Approximant:
    """The base approximant of order k, times the [M/M] Padé approximant of what is left.

    The ratio levels off, so it changes the amplitude and not the exponent. It uses 2M coefficients,
    the most that fit within `order`, and M must exceed k. By default k is the lowest order that
    gives the exponent: 1 as a rule, and 0 for a finite limit, which leaves plain [M/M].

    >>> from selfsim_core import PROBLEMS
    >>> round(corrected_pade(PROBLEMS["oscillator"].series, 6, beta=1/3).amplitude, 3)
    0.699
    """
    M = checked_order(series, order) // 2
    gamma, build = reduced_exponent(series, beta), builder(base)
    with working_precision(2 * M):
        bracket = Bracket.of(series, 2 * M)
        lowest = (bracket.first or 1) if gamma else 0
        k = lowest if k is None else whole_number(k, "k", least=int(gamma != 0))
        if k >= M:
            raise ApproximantError(
                f"a Padé correction to order k = {k} needs order {2 * k + 2} at least"
            )
        start, found = build(bracket.truncated(k), gamma) if k else (ONE, {})
        top, bottom, defect = ratio(bracket.over(start.taylor(2 * M + 1), k), M, M)
    formula = start * (top / bottom) if k else top / bottom
    parameters = partial(ratio_parameters, top, bottom, {**found, "k": k})
    return Approximant(
        series, formula, 2 * M, "corrected Padé", parameters, beta=beta, defect=defect
    )
