"""Factor approximants whose spare node is chosen variationally, section 3.1."""

from fractions import Fraction
from functools import partial

import numpy as np

from ..approximant import Approximant
from ..arguments import checked_order, reduced_exponent
from ..errors import ApproximantError
from ..numerics.bracket import Bracket
from ..numerics.precision import NAN, Given, Real, working_precision
from ..numerics.stationary import Scan, StationaryPoint, check_search_order, log_grid, log_or_nan
from ..numerics.sweeps import Sweep, sweep_factors, with_errors
from ..series import Series
from .factor import factor, product_of_factors

_NODE_RANGE = (1e-3, 1e3)  # of the search, in units of the series' own scale


def stationary_nodes(
    series: Series, order: int | None = None, beta: Given | None = None
) -> list[float]:
    """The pinned nodes at which the amplitude of `factor` has a smooth extremum, ascending.

    A node is pinned at even orders if `beta` is given. The search covers three decades on either
    side of the series' own scale, ``max |aₙ|**(1/n)``. Often there is no such node. One approximant
    may appear several times, once for each of its real nodes.
    """
    return [point.parameter for point in _stationary(series, order, beta)]


def variational_factor(
    series: Series, order: int | None = None, beta: Given | None = None
) -> Approximant:
    """The factor approximant at the flattest of the `stationary_nodes`.

    Unlike a node pinned at 1, this choice does not depend on the unit of x.
    """
    points = _stationary(series, order, beta)
    if not points:
        raise ApproximantError("the amplitude is stationary at no positive pinned node")
    return factor(series, order, beta, min(points, key=lambda point: point.curvature).parameter)


def _stationary(series: Series, order: int | None, beta: Given | None) -> list[StationaryPoint]:
    order = checked_order(series, order)
    gamma = reduced_exponent(series, beta)
    check_search_order(order)
    if order % 2:
        raise ApproximantError(f"order {order} and beta fix every node: take an even order")
    with working_precision(order):
        bracket = Bracket.of(series, order)
        if bracket.first is None:
            return []

        def sweep(a: list[np.ndarray], unit: np.ndarray, nodes: np.ndarray) -> Sweep:
            logs, real = sweep_factors(a, np.full(nodes.shape, float(gamma)), nodes / unit)
            return logs + float(gamma) * np.log(unit), real

        def precise(node: Fraction) -> Real:
            try:
                return log_or_nan(product_of_factors(bracket, gamma, node)[0].leading()[0])
            except ApproximantError:
                return NAN

        grid = float(bracket.scale) * log_grid(*_NODE_RANGE)
        # The amplitude is often stationary just where two nodes merge: step across that point.
        quick = partial(with_errors, bracket, sweep)
        return Scan(grid, quick, precise, order, step=1e-5).survey().stationary
