"""Measure `extrapolate` on the benchmark.

    python tools/benchmarks/estimate.py                # the unseen part, orders 3 to 12
    python tools/benchmarks/estimate.py --write        # and rewrite the package's two tables
    python tools/benchmarks/estimate.py --part held-out --orders 4 6 --given beta --families
    python tools/benchmarks/estimate.py --noise 0.01 --orders 6 --members 4 --given beta
    python tools/benchmarks/estimate.py --verify       # every series and limit against its curve

A refusal counts as infinitely wrong, and its interval as a miss. The default run takes about 20
minutes, shared among the cores.
"""

import argparse
import csv
import math
import sys
import time
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import chain, product
from pathlib import Path
from typing import NamedTuple

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from selfsim_core import METHODS, ApproximantError, Estimate, Series, extrapolate
from selfsim_core.estimate.outcomes import NUMBERS, SUMMARY, TEXT
from tools.benchmarks.suite import HALVES, PARTS, PER_FAMILY, SETTINGS, Case, cases, faults

FOLDER = Path(__file__).resolve().parents[2] / "selfsim_core" / "estimate"
RIVALS = ("factor", "iterated-root", "corrected-root", "pade")
WITHHELD = "beta, omega withheld"
Row = tuple[str | float, ...]


class Trial(NamedTuple):
    """One quantity of one series. The error and the half-width are relative, but for exponents."""

    family: str
    given: str
    quantity: str
    order: int
    error: float
    held: bool
    half_width: float


def estimated(case: Case, order: int, given: str, noise: float = 0) -> Estimate:
    """With noise, each coefficient but the first is off by that share, and says so."""
    series, (gamma, omega) = case.series.truncated(order), case.given(given)
    if noise:
        exact = np.array(series.coefficients, float)
        errors = noise * abs(exact) * (np.arange(order + 1) > 0)
        random = np.random.default_rng([order, *case.name.encode()])
        series = Series(random.normal(exact, errors), series.alpha, errors=errors)
    return extrapolate(series, None if gamma is None else case.beta, omega)


def trials(case: Case, order: int, given: str, e: Estimate) -> Iterator[Trial]:
    found = {"amplitude": (case.amplitude, e.amplitude, *e.interval)}
    if given in ("neither", "omega"):
        found["exponent"] = (float(case.beta), e.exponent, *e.exponent_interval)
    found.update(zip(["f(1)", "f(10)"], zip(case.values, e(case.points), *e.band(case.points))))
    for quantity, (true, value, low, high) in found.items():
        size = 1 if quantity == "exponent" else abs(true)
        error, half_width = abs(value - true) / size, (high - low) / 2 / size
        yield Trial(case.family, given, quantity, order, error, low <= true <= high, half_width)


def outcome(case: Case, order: int, e: Estimate) -> Row:
    """A row of `benchmark_outcomes`."""
    amplitudes = []
    for name in RIVALS:
        try:
            amplitudes.append(METHODS[name](case.series, order, beta=case.beta).amplitude)
        except ApproximantError:
            amplitudes.append(math.nan)
    names = (getattr(case, name) for name in TEXT)
    return (*names, order, case.amplitude, *amplitudes, e.amplitude, *e.interval)


def figures(found: Sequence[Trial]) -> tuple[int, float, float, float]:
    """The count, the median error, the coverage and the median half-width."""
    sizes = np.array([(trial.error, trial.half_width) for trial in found])
    error, half_width = np.median(np.where(np.isnan(sizes), np.inf, sizes), axis=0)
    return len(found), error, float(np.mean([trial.held for trial in found])), half_width


def line(label: object, found: Sequence[Trial]) -> str:
    count, error, coverage, half_width = figures(found)
    return (
        f"  {label!s:24}{count:5} trials, error {error:8.2e}, coverage {coverage:6.1%}, "
        f"half-width {half_width / error:.1f} errors"
    )


def report(groups: dict[tuple[str, str], list[Trial]], by_family: bool) -> Iterator[Row]:
    """Print the figures, and yield the rows of `benchmark_summary`."""
    for (given, quantity), found in groups.items():
        print(f"{quantity}, given {given}\n{line('all orders', found)}")
        for order in sorted({trial.order for trial in found}):
            part = [trial for trial in found if trial.order == order]
            print(line(f"order {order}", part))
            yield (given, quantity, order, *figures(part))
        for family in dict.fromkeys(trial.family for trial in found if by_family):
            print(line(family, [trial for trial in found if trial.family == family]))


def write(name: str, header: Iterable[str], rows: Iterable[Row], digits: int) -> None:
    with (FOLDER / name).open("w", newline="", encoding="utf-8") as file:
        table = csv.writer(file, lineterminator="\n")
        table.writerow(header)
        table.writerows([v if isinstance(v, str) else f"{v:.{digits}g}" for v in r] for r in rows)


class Call(NamedTuple):
    seconds: float
    warned: bool
    refused: bool


def run(options: argparse.Namespace, n: int) -> tuple[list[Trial], list[Row], list[Call]]:
    """Every call on the n-th case, which goes by its number because functions do not pickle."""
    case = cases(options.part, options.members)[n]
    found, outcomes, calls = [], [], []
    for given, order in product(filter(case.suits, options.given), options.orders):
        start = time.process_time()
        e = estimated(case, order, given, options.noise)
        calls.append(Call(time.process_time() - start, bool(e.warnings), bool(e.defect)))
        for trial in trials(case, order, given, e):
            found.append(trial)
            if (given, trial.quantity) == ("beta", "amplitude") and case.known.omega:
                found.append(trial._replace(given=WITHHELD))
        if given == "beta" and options.write:
            outcomes.append(outcome(case, order, e))
    return found, outcomes, calls


def measure(options: argparse.Namespace) -> None:
    numbers = range(len(cases(options.part, options.members)))
    with ProcessPoolExecutor() as pool:
        runs = list(pool.map(partial(run, options), numbers))
    found, outcomes, calls = (list(chain(*column)) for column in zip(*runs))
    groups: dict[tuple[str, str], list[Trial]] = defaultdict(list)
    for trial in found:
        groups[trial.given, trial.quantity].append(trial)
    seconds, warned, refused = zip(*calls)
    summary = list(report(groups, options.families))
    print(f"{len(seconds)} calls: {sum(warned)} with a warning, {sum(refused)} refused.")
    print(f"CPU time of a call: median {np.median(seconds):.3f} s, at most {max(seconds):.2f} s.")
    if options.write:
        older = [(case, order) for half in HALVES for order in (4, 6) for case in cases(half)]
        rows = [outcome(case, order, estimated(case, order, "beta")) for case, order in older]
        write("outcomes.csv", [*TEXT, "order", *NUMBERS], rows + outcomes, 7)
        write("summary.csv", SUMMARY, summary, 4)


def main() -> int:
    parser = argparse.ArgumentParser(description="Measure extrapolate on the benchmark.")
    parser.add_argument("--part", default="unseen", choices=list(PARTS))
    parser.add_argument("--orders", type=int, nargs="+", default=range(3, 13), choices=range(2, 17))
    parser.add_argument("--given", nargs="+", default=SETTINGS, choices=SETTINGS)
    parser.add_argument("--members", type=int, default=PER_FAMILY, help="of each family")
    parser.add_argument("--noise", type=float, default=0, help="relative, in each coefficient")
    parser.add_argument("--families", action="store_true", help="add a line for each family")
    parser.add_argument("--write", action="store_true", help="rewrite the package's tables")
    parser.add_argument("--verify", action="store_true", help="check the benchmark itself")
    options = parser.parse_args()
    if options.write and set(sys.argv[1:]) - {"--write", "--families"}:
        parser.error("--write takes the default part, orders and settings")
    if options.verify:
        wrong = {case.name: found for p in PARTS for case in cases(p) if (found := faults(case))}
        print(wrong or "Every series and every limit agrees with its curve.")
        return bool(wrong)
    measure(options)
    return 0


if __name__ == "__main__":
    sys.exit(main())
