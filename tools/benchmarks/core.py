"""The cost of the constructions, as ratios from one run. Nothing is cached between calls."""

import contextlib
import io
import os
import time
import tracemalloc
from collections.abc import Callable
from functools import partial

os.environ["MPMATH_NOGMPY"] = "1"  # The unit is mpmath's own arithmetic, whatever is installed.

import mpmath
import numpy as np

from selfsim_core import PROBLEMS, Series, compare, factor, iterated_root, pade, stationary_powers

NAMES = ["function-1", "mittag-leffler", "zero-dimensional", "oscillator"]


def ratio(task: Callable[[], object], yardstick: Callable[[], object], repeats: int) -> float:
    """The best time of one over the best of the other, taken in turns."""
    times = np.empty((repeats, 2))
    for turn, side in np.ndindex(times.shape):
        start = time.perf_counter()
        (task, yardstick)[side]()
        times[turn, side] = time.perf_counter() - start
    return float(times[:, 0].min() / times[:, 1].min())


def unit() -> Callable[[], object]:
    """The yardstick: one mpmath.pade at [5/5] and 50 digits."""
    with mpmath.workdps(50):
        terms = [mpmath.mpmathify(c) for c in PROBLEMS["oscillator"].series.coefficients[:11]]
    return mpmath.workdps(50)(lambda: mpmath.pade(terms, 5, 5))


def constructions() -> None:
    assert mpmath.libmp.BACKEND == "python", "mpmath was imported before this module"
    tasks: list[tuple[str, int, Callable[..., object]]] = [
        ("factor, order 10", 1, partial(factor, order=10)),
        ("iterated root, order 10", 1, partial(iterated_root, order=10)),
        ("stationary powers of a root, order 4", 100, partial(stationary_powers, order=4)),
        ("the same of a factor", 100, partial(stationary_powers, order=4, base=factor)),
    ]
    print(f"{'units':38}{'target':>7}", *(f"{name:>17}" for name in NAMES))
    for label, target, task in tasks:
        cases = [(Series(PROBLEMS[n].series.coefficients[:11]), PROBLEMS[n].beta) for n in NAMES]
        costs = [
            ratio(partial(task, s, beta=beta), unit(), 200 if target == 1 else 30)
            for s, beta in cases
        ]
        print(f"{label:38}{target:7}", *(f"{cost:17.2f}" for cost in costs))


def comparisons() -> None:
    def seconds(series: Series, beta: float | None) -> float:
        start = time.process_time()
        with contextlib.redirect_stderr(io.StringIO()):
            compare(series, beta)
        return time.process_time() - start

    print("\ncompare, order 30: seconds of CPU (target 5) with beta, without, and both in floats")
    for name, problem in PROBLEMS.items():
        if (given := problem.series).order == 30:
            floats = Series(list(map(float, given.coefficients)), given.alpha, given.step)
            times = [seconds(s, beta) for s in (given, floats) for beta in (problem.beta, None)]
            print(f"{name:18}", *(f"{cost:5.1f}" for cost in times))


def evaluations() -> None:
    x, s = np.geomspace(1e-3, 1e6, 10**6), PROBLEMS["function-1"].series
    r, f, p = iterated_root(s, 4, beta=0.5), factor(s, 3, beta=0.5), pade(s, 2, 2)
    A, (B, n) = r.parameters["A"], f.parameters.values()
    a, b = p.parameters["numerator"], p.parameters["denominator"]

    def typed_root() -> np.ndarray:
        third = ((1 + A[0] * x) ** 2 + A[1] * x**2) ** 1.5 + A[2] * x**3
        return 0.5 * (third ** (4 / 3) + A[3] * x**4) ** 0.125

    print("\n10^6 points: time over that of typed NumPy (target 2), memory over the array's (10)")
    for approximant, typed in [
        (r, typed_root),
        (f, lambda: 0.5 * (1 + B[0] * x) ** n[0] * (1 + B[1] * x) ** n[1]),
        (p, lambda: 0.5 * (1 + x * (a[1] + a[2] * x)) / (1 + x * (b[1] + b[2] * x))),
    ]:
        np.testing.assert_allclose(approximant(x), typed(), rtol=1e-12)
        cost = ratio(partial(approximant, x), typed, 15)
        tracemalloc.start()
        approximant(x)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        print(f"{approximant.method:16}time {cost:4.2f}   memory {peak / x.nbytes:4.2f}")


if __name__ == "__main__":
    constructions()
    comparisons()
    evaluations()
