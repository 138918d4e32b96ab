"""Measure `critical_point` beside diagonal Dlog Padé, and on series that have no critical point.

    python tools/benchmarks/critical.py                    # both parts, at 8, 12 and 16 terms
    python tools/benchmarks/critical.py --part held-out --terms 30 --families
    python tools/benchmarks/critical.py --variant floats   # or noisy, known, factor

A series for which a method finds no point counts as infinitely wrong, and its interval as a miss.
"""

import argparse
import math
import sys
import time
from pathlib import Path
from random import Random

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from selfsim_core import Series
from selfsim_core.estimate.critical import clear_critical_point, critical_point
from selfsim_core.estimate.critical.factors import factor_singularities
from selfsim_core.numerics.bracket import Bracket
from selfsim_core.numerics.precision import working_precision
from tools.benchmarks.singular import Case, cases, fitted, held_out

PARTS = {"fitted": fitted, "held-out": held_out}
VARIANTS = ("plain", "floats", "noisy", "known", "factor")
NOISE = 1e-6
HEADER = "series      x_c  (Dlog)     exponent  (Dlog)    covered     none  slowest"


def shortened(case: Case, terms: int, variant: str) -> Series:
    """The first terms, not counting the zeros of a series in x²."""
    series = case.series.regrouped()
    series = series.truncated(min(series.order, terms - 1))
    if variant not in ("floats", "noisy"):
        return series
    c, random = np.array(series.coefficients, dtype=float), Random(case.label)
    if variant == "floats":
        return Series(c, series.alpha, series.step)
    noisy = [term * random.gauss(1, NOISE) for term in c]
    return Series(noisy, series.alpha, series.step, errors=NOISE * abs(c))


def dlog_pade(series: Series, truth: float) -> tuple[float, float]:
    """[M/M] or [M−1/M] from all the terms. Of its poles, the nearest to the truth counts."""
    with working_precision(series.order):
        poles = factor_singularities(Bracket.of(series, series.order), series.order // 2)
    found = [(s.x.real ** float(1 / series.step), s.exponent.real) for s in poles if s.is_positive]
    return min(found, key=lambda pole: abs(pole[0] - truth), default=(math.nan, math.nan))


def outcome(case: Case, terms: int, variant: str) -> list[float]:
    series, start = shortened(case, terms, variant), time.process_time()
    if variant == "known":
        at = critical_point(series, exponent=case.exponent)
        power = critical_point(series, x=case.x)
    else:
        method = "factor" if variant == "factor" else "differential"
        at = power = critical_point(series, method=method)  # type: ignore[arg-type]
    seconds = time.process_time() - start
    x, exponent = dlog_pade(series, case.x)
    errors = [at.x / case.x - 1, x / case.x - 1]
    errors += [power.exponent - case.exponent, exponent - case.exponent]
    return [
        *np.nan_to_num(np.abs(errors), nan=math.inf),
        at.interval[0] <= case.x <= at.interval[1],
        power.exponent_interval[0] <= case.exponent <= power.exponent_interval[1],
        math.isnan(power.exponent),
        seconds,
    ]


def summary(name: str, outcomes: list[list[float]]) -> str:
    table = np.array(outcomes)
    errors = "{:8.1e} ({:7.1e}) {:8.1e} ({:7.1e})".format(*np.median(table[:, :4], axis=0))
    shares = "{:5.0%} {:5.0%} {:5.0%}".format(*table[:, 4:7].mean(axis=0))
    return f"  {name:24}{len(table):4} {errors} {shares} {table[:, 7].max():6.2f} s"


def report(part: str, terms: int, variant: str, by_family: bool) -> None:
    singular = [pair for pair in cases(PARTS[part].SINGULAR) if pair[1].series.order >= terms - 1]
    groups: dict[str, list[list[float]]] = {
        "all": [],
        "linear equation": [],
        "no such equation": [],
    }
    for family, case in singular:
        row = outcome(case, terms, variant)
        kind = "linear equation" if case.linear else "no such equation"
        for name in ["all", kind] + [family] * by_family:
            groups.setdefault(name, []).append(row)
    print(f"{f'{part}, {terms} terms':26}{HEADER}")
    print(*(summary(name, rows) for name, rows in groups.items()), sep="\n")
    clear = sum(bool(clear_critical_point(shortened(c, terms, variant))) for _, c in singular)
    print(f"  the quick test sees {clear} of {len(singular)}")
    for family in PARTS[part].REGULAR:
        regular = {case.label: shortened(case, terms, variant) for _, case in cases([family])}
        results = {label: critical_point(series) for label, series in regular.items()}
        alarms = [label for label, result in results.items() if not result.defect]
        zero = sum("radius" in (result.defect or "") for result in results.values())
        quick = sum(bool(clear_critical_point(series)) for series in regular.values())
        print(
            f"  {family.__name__:24}{len(regular):4} false alarms {len(alarms)} (quick {quick}),"
            f" zero radius {zero}",
            *alarms,
            sep="; ",
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--part", nargs="+", choices=PARTS, default=list(PARTS))
    parser.add_argument("--terms", nargs="+", type=int, default=[8, 12, 16])
    parser.add_argument("--variant", choices=VARIANTS, default="plain")
    parser.add_argument("--families", action="store_true")
    options = parser.parse_args()
    for part in options.part:
        for terms in options.terms:
            report(part, terms, options.variant, options.families)
