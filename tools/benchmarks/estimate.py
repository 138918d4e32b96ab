"""Measure `extrapolate` on the benchmark, against the factor approximant.

    python tools/benchmarks/estimate.py                  # orders 4 and 6, every part, and the cost
    python tools/benchmarks/estimate.py --write          # and rewrite the package's outcomes.csv
    python tools/benchmarks/estimate.py --orders 3 8 --families

A method that gives no amplitude counts as infinitely wrong, and its interval as a miss.
"""

import argparse
import csv
import math
import sys
import time
import timeit
from pathlib import Path
from typing import Any

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from selfsim_core import METHODS, ApproximantError, extrapolate
from selfsim_core.estimate.outcomes import NUMBERS, TEXT
from tools.benchmarks import core
from tools.benchmarks.suite import HALVES, PARTS, Case, cases

OUTCOMES = Path(__file__).resolve().parents[2] / "selfsim_core" / "estimate" / "outcomes.csv"
RIVALS = ("factor", "iterated-root", "corrected-root", "pade")
Row = dict[str, Any]


def outcome(case: Case, order: int) -> Row:
    """What each method makes of one series, with beta given."""
    series = case.series.truncated(order)
    row: Row = {name: getattr(case, name) for name in TEXT}
    for name in RIVALS:
        try:
            amplitude = METHODS[name](series, order, beta=case.beta).amplitude
        except ApproximantError:
            amplitude = math.nan
        row[name.replace("-", "_")] = amplitude
    e = extrapolate(series, case.beta)
    row.update(order=order, true=case.amplitude, estimate=e.amplitude, warned=bool(e.warnings))
    row["low"], row["high"] = e.interval
    return row


def free_outcome(case: Case, order: int) -> Row:
    """The same without beta."""
    series = case.series.truncated(order)
    e = extrapolate(series)
    try:
        rival = METHODS["factor"](series, order).exponent
    except ApproximantError:
        rival = math.nan
    return {
        "miss": e.exponent - case.beta,
        "factor": rival - case.beta,
        "held": e.exponent_interval[0] <= case.beta <= e.exponent_interval[1],
        "amplitude held": e.interval[0] <= case.amplitude <= e.interval[1],
    }


def column(rows: list[Row], name: str) -> np.ndarray:
    return np.array([row[name] for row in rows])


def median_size(values: np.ndarray) -> float:
    return float(np.median(np.where(np.isnan(values), np.inf, abs(values))))


def summary(rows: list[Row]) -> str:
    true, ours, rival, low, high = (
        column(rows, name) for name in ("true", "estimate", "factor", "low", "high")
    )
    error, rival_error = median_size(ours / true - 1), median_size(rival / true - 1)
    half_width = median_size((high - low) / 2 / true)
    return (
        f"error {error:6.2%}, factor {rival_error:6.2%} ({rival_error / error:4.1f} times), "
        f"coverage {np.mean((low <= true) & (true <= high)):6.1%}, "
        f"half-width {half_width:6.2%} ({half_width / error:.1f} errors)"
    )


def report(half: str, order: int, families: bool) -> list[Row]:
    rows = [outcome(case, order) for case in cases(half)]
    free = [free_outcome(case, order) for case in cases(half)]
    real = [row for row in rows if math.isfinite(row["factor"])]
    print(f"{half}, order {order}, {len(rows)} series\n  {'all':24}{summary(rows)}")
    print(f"  {f'{len(real)} with a real factor':24}{summary(real)}")
    if warned := [row for row in rows if row["warned"]]:
        print(f"  {f'{len(warned)} with a warning':24}{summary(warned)}")
    print(f"  {np.isnan(column(rows, 'estimate')).sum()} with no estimate")
    print(
        f"  without beta: exponent off by {median_size(column(free, 'miss')):.3f}, "
        f"factor's by {median_size(column(free, 'factor')):.3f}; "
        f"coverage {column(free, 'held').mean():.1%} for the exponent, "
        f"{column(free, 'amplitude held').mean():.1%} for the amplitude"
    )
    for family in dict.fromkeys(column(rows, "family")) if families else ():
        print(f"    {family:22}{summary([row for row in rows if row['family'] == family])}")
    return rows


def cost() -> str:
    """CPU time of a call at order 6, in units of one mpmath.pade at [5/5] and 50 digits."""
    units, yardstick = [], core.unit()
    for case in cases("tuning")[::12]:
        series = case.series.truncated(6)
        unit = timeit.timeit(yardstick, timer=time.process_time, number=20) / 20
        for beta in (case.beta, None):
            start = time.process_time()
            extrapolate(series, beta)
            units.append((time.process_time() - start) / unit)
    return f"a call at order 6: median {np.median(units):.0f} units, at most {max(units):.0f}"


def write(rows: list[Row]) -> None:
    with OUTCOMES.open("w", newline="", encoding="utf-8") as file:
        table = csv.writer(file, lineterminator="\n")
        table.writerow([*TEXT, "order", *NUMBERS])
        for row in rows:
            numbers = (f"{row[name]:.6g}" for name in NUMBERS)
            table.writerow([*(row[name] for name in TEXT), row["order"], *numbers])


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure extrapolate on the benchmark.")
    parser.add_argument("--orders", type=int, nargs="+", default=[4, 6], choices=range(2, 11))
    parser.add_argument("--parts", nargs="+", default=list(PARTS), choices=list(PARTS))
    parser.add_argument("--families", action="store_true", help="add a line for each family")
    parser.add_argument("--write", action="store_true", help="rewrite outcomes.csv")
    options = parser.parse_args()
    if options.write and (options.orders, options.parts) != ([4, 6], list(PARTS)):
        parser.error("--write takes the default orders and parts")
    rows = [
        row
        for half in options.parts
        for order in options.orders
        for row in report(half, order, options.families)
    ]
    print(cost())
    if options.write:
        write([row for row in rows if row["half"] in HALVES])


if __name__ == "__main__":
    main()
