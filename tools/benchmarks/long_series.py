"""The CPU time of every public call on a series of order 100, and of the dearest that are admitted.

Name the problems as arguments. An approximant is also asked for its defect, values and expansion.
"""

import contextlib
import io
import sys
import time
from collections.abc import Callable

import numpy as np

import selfsim_core as core
from selfsim_core import PROBLEMS, Approximant, Series, compare, factor
from selfsim_core.numerics.stationary import MAX_SEARCH_ORDER

NAMES = ["function-1", "mittag-leffler", "oscillator"]
QUICK = ["factor", "free-factor", "pade"]
X = np.geomspace(1e-2, 1e3, 200)
Calls = dict[str, Callable[[], object]]


def whole_series(s: Series, beta: float) -> Calls:
    powers = [float(s.alpha + n * s.step) for n in range(s.order + 1)]
    m = -1.1 if beta < s.alpha else 1.1
    return {
        "factor": lambda: factor(s, beta=beta),
        "iterated_root": lambda: core.iterated_root(s, beta=beta),
        "corrected_factor": lambda: core.corrected_factor(s, 98, beta=beta),
        "corrected_root": lambda: core.corrected_root(s, 98, beta=beta),
        "corrected_pade": lambda: core.corrected_pade(s, beta=beta),
        "double_renormalized": lambda: core.double_renormalized(s, beta=beta),
        "power_transform, given m": lambda: core.power_transform(s, beta=beta, m=m),
        "pade": lambda: core.pade(s, 50, 50),
        "matched_pade": lambda: core.matched_pade(s, beta=beta),
        "two_point_pade": lambda: core.two_point_pade(s, [1], beta=beta),
        "root": lambda: core.root(s, [1] * 100, beta, 1),
        "real_power_root": lambda: core.real_power_root(s.coefficients, powers, beta),
        "borel": lambda: core.borel(s, beta=beta),
        "exponential": lambda: core.exponential(s),
        "variational_perturbation": lambda: core.variational_perturbation(s, beta=beta, omega=1),
        "critical_exponent": lambda: core.critical_exponent(s),
        "critical_point": lambda: str(core.critical_point(s)),
        "extrapolate": lambda: str(core.extrapolate(s, beta)),
        "extrapolate, no beta": lambda: str(core.extrapolate(s)),
        "compare": lambda: compare(s, beta),
        "compare, factor and Padé": lambda: compare(s, beta, methods=["factor", "pade"]),
        "compare, quick columns, no beta": lambda: compare(s, methods=QUICK),
        "compare, orders 1 to 40": lambda: compare(s, beta, orders=range(1, 41)),
        "the same, no beta": lambda: compare(s, orders=range(1, 41)),
        "compare, orders 58 to 60": lambda: compare(s, beta, orders=[58, 59, 60]),
        "compare, order 88": lambda: compare(s, beta, orders=[88]),
    }


def searches(s: Series, beta: float, k: int) -> Calls:
    m = np.sign(beta - float(s.alpha) or 1) * np.geomspace(0.02, 50, 200)
    calls: Calls = {
        "power_transform": lambda: core.power_transform(s, k, beta),
        "power_transform of factors": lambda: core.power_transform(s, k, beta, base=factor),
        "stationary_powers": lambda: core.stationary_powers(s, k, beta),
        "the same of factors": lambda: core.stationary_powers(s, k, beta, factor),
        "the same at x = 1": lambda: core.stationary_powers(s, k, beta, factor, at=1),
        "power_amplitudes": lambda: core.power_amplitudes(s, k, m, beta),
        "running_power": lambda: core.running_power(s, k, X[::20], beta),
        "running_power of factors": lambda: core.running_power(s, k, X[::20], beta, factor),
        "variational_factor": lambda: core.variational_factor(s, k, beta),
    }
    return {f"{label}, order {k}": call for label, call in calls.items()}


def timed(call: Callable[[], object]) -> str:
    """The seconds, and the reason if the call gave no result."""
    start, reason = time.process_time(), ""
    try:
        with contextlib.redirect_stderr(io.StringIO()):
            result = call()
        if isinstance(result, Approximant):
            repr(result), result(X), result.taylor(result.order)
    except ValueError as error:
        reason = str(error)[:70]
    return f"{time.process_time() - start:6.1f}  {reason}"


if __name__ == "__main__":
    for name in sys.argv[1:] or NAMES:
        series, beta = PROBLEMS[name].expand(100), PROBLEMS[name].beta
        calls = whole_series(series, beta) | searches(series, beta, 100)
        for label, call in (calls | searches(series, beta, MAX_SEARCH_ORDER)).items():
            print(f"{name:16}{label:40}{timed(call)}", flush=True)
