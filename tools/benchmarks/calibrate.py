"""Find the multipliers that make the intervals of `extrapolate` hold 90 % of the time.

    python tools/benchmarks/calibrate.py          # fails if the package holds others
    python tools/benchmarks/calibrate.py --write  # rewrites the package's calibration.json

This is split conformal calibration, on families that did not train the weights. A run takes about
a quarter of an hour, shared among the cores.
"""

import argparse
import math
import sys
from collections import defaultdict
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from selfsim_core.estimate.ensemble import calibration
from selfsim_core.estimate.ensemble.band import CALIBRATED, Band
from selfsim_core.estimate.ensemble.fit import ROUNDING, Fit
from selfsim_core.estimate.ensemble.replicas import Propagated
from selfsim_core.estimate.sample import NoEstimate
from selfsim_core.numerics.bracket import Bracket
from selfsim_core.numerics.precision import working_precision
from tools.benchmarks.suite import SETTINGS, Case, cases
from tools.benchmarks.weight_model import compact_json

FILE = Path(calibration.__file__).with_suffix(".json")
ORDERS = [*range(2, 13), 16]
LEVEL = 0.9
MEMBERS = 6  # of each family; more would add little, since they err alike


@np.errstate(all="ignore")
def scores(case: Case, order: int, known: str) -> dict[str, float]:
    """The multiplier that each interval of one fit would just need."""
    gamma, omega = case.given(known)
    has_zero = case.reduced_amplitude < 0 and order > 2  # as the screening should find
    try:
        fit = Fit(Bracket.of(case.series, order), gamma, omega, has_zero)
    except NoEstimate:
        return {}  # a refusal promises nothing
    miss = abs(np.log(fit.curve.sign * case.reduced_amplitude) - fit.log_size)
    found = {"amplitude": (miss - ROUNDING) / fit.deviation}
    if gamma is None:
        found["exponent"] = abs(fit.gamma - case.gamma) / fit.gamma_deviation
    if fit.curve.sign > 0:  # past a zero, the band is not in ln f
        x, negative = case.points, np.zeros(2, bool)
        s, w, G = fit.curve.evaluated(np.log(x), negative)
        lead = case.series.coefficients[0] * x ** float(case.series.alpha)
        misses = abs(np.log(case.values / (lead * G)) - fit.gamma * s) - ROUNDING * w
        found.update(zip(CALIBRATED, misses / Band(Propagated(fit)).scatter(np.log(x), negative)))
    return found


def conformal(values: Sequence[float], level: float = LEVEL) -> float:
    """The value that a new one, drawn like these, stays under with this probability."""
    return float(np.sort(values)[math.ceil(level * (len(values) + 1)) - 1])


def cautious(families: list[list[float]]) -> float:
    """The same, one standard error higher: the coverage is only known from so many families."""
    values = [value for family in families for value in family]
    limit = conformal(values)
    shares = [np.mean(np.less_equal(family, limit)) for family in families]
    return conformal(values, LEVEL + np.std(shares, ddof=1) / math.sqrt(len(shares)))


def multipliers(order: int, known: str) -> dict[str, float]:
    needed: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    with working_precision(ORDERS[-1]):
        for case in (case for case in cases("calibration", MEMBERS) if case.suits(known)):
            for quantity, score in scores(case, order, known).items():
                needed[quantity][case.family].append(score)
    return {name: round(cautious([*families.values()]), 2) for name, families in needed.items()}


def main() -> int:
    parser = argparse.ArgumentParser(description="Calibrate extrapolate.")
    parser.add_argument("--write", action="store_true", help="rewrite calibration.json")
    options, same = parser.parse_args(), True
    table: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    jobs = [(order, known) for known in SETTINGS for order in ORDERS]
    with ProcessPoolExecutor() as pool:
        results = list(pool.map(multipliers, *zip(*jobs)))
    for (order, known), found in zip(jobs, results):
        print(f"{known}, order {order}: {found}")
        for quantity, value in found.items():
            table[quantity][known].append(value)
            same &= math.isclose(value, calibration.multiplier(quantity, known, order), rel_tol=0.1)
    if options.write:
        FILE.write_text(compact_json({"orders": ORDERS, **table}), encoding="utf-8")
        return 0
    print(
        "The package holds these multipliers." if same else "The package holds OTHER multipliers."
    )
    return 0 if same else 1


if __name__ == "__main__":
    sys.exit(main())
