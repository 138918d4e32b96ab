"""Reproduce the constants of `extrapolate` from the tuning half of the benchmark.

python tools/benchmarks/calibrate.py          # a minute; fails if the package holds other constants
python tools/benchmarks/calibrate.py --ideas  # the median errors of other rules that were tried
"""

import argparse
import itertools
import math
import sys
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from selfsim_core import ApproximantError, factor
from selfsim_core.arguments import reduced_exponent
from selfsim_core.estimate.ensemble import weights as rule
from selfsim_core.estimate.ensemble.candidates import candidates
from selfsim_core.estimate.ensemble.summary import Ensemble
from selfsim_core.numerics.bracket import Bracket
from selfsim_core.numerics.precision import working_precision
from tools.benchmarks.suite import Case, cases

GRID = [
    rule.Powers(*powers)
    for powers in itertools.product((0.5, 0.75, 1), (0.75, 1.25, 1.75, 2.25), (10, 30, 100))
]
POWER_ORDERS = (4, 5, 6)
WIDTH_ORDERS = ((2,), (3, 4), (5, 6, 7, 8))  # for each of rule.BANDS
# The last two points of coverage would cost a fifth more width: see docs/estimate.md.
COVERAGE = 0.88


def ensemble(case: Case, order: int, gamma: float | None) -> Ensemble:
    with working_precision(order):
        return Ensemble(Bracket.of(case.series, order), gamma)


def truth(case: Case) -> tuple[float, float]:
    """γ and the logarithm of the amplitude, both of the reduced series."""
    series = case.series
    ratio = case.amplitude / series.coefficients[0]
    return float(reduced_exponent(series, case.beta)), math.log(ratio)


def losses(case: Case, order: int) -> list[float]:
    """ln(error + 0.3 %) for each point of the grid: a median, but with less noise."""
    gamma, log_amplitude = truth(case)
    p = ensemble(case, order, gamma)
    if not p:
        return [0.0] * len(GRID)
    middles = [rule.spread(p.log_amplitudes, rule.weigh(p.sound, powers)).middle for powers in GRID]
    return [math.log(min(abs(middle - log_amplitude), 1) + 0.003) for middle in middles]


def needed(result: rule.Spread, true: float) -> float:
    """The multiple of the reach that just takes in the true value."""
    return max((result.middle - true) / result.below, (true - result.middle) / result.above)


def needed_widths(case: Case, order: int) -> list[float]:
    """For each kind of interval in rule.WIDTHS. Where there is no estimate, no width will do."""
    gamma, log_amplitude = truth(case)
    known, free = ensemble(case, order, gamma), ensemble(case, order, None)
    widths = [needed(known.log_amplitude(), log_amplitude) if known else math.inf]
    if free and (second := ensemble(case, order, free.exponent().middle)):
        amplitude = free.log_amplitude(second.log_amplitude().middle)
        return [*widths, needed(free.exponent(), gamma), needed(amplitude, log_amplitude)]
    return [*widths, math.inf, math.inf]


@np.errstate(all="ignore")
def rival_errors(case: Case, order: int) -> dict[str, float]:
    """The relative error of the rule and of other rules, mostly on the same candidates."""
    gamma, log_amplitude = truth(case)
    p = ensemble(case, order, gamma)
    sound, free, lower = p.all.sound, candidates(p.a, None), candidates(p.a[:-1], gamma)
    gap = np.where(free.singular, 9, abs(free.gamma - gamma))[sound] + 1e-3
    step = np.where(lower.singular, 9, abs(lower.log_amplitude - p.all.log_amplitude))[sound]
    prior = np.where(p.sound.u == 0, rule.POWERS.plain, 1.0)
    weights = {
        "the rule": p.weights,
        "the rule, without Borel transforms": p.weights * (p.sound.u == 0),
        "the rule, with omega = 1 only": p.weights * (p.sound.omega == 1),
        "the rule and the gap between the free and known exponents": p.weights / gap**0.5,
        "the last coefficient alone": rule.weigh(p.sound, rule.POWERS._replace(bend=0)),
        "the gap between the free and known exponents alone": prior / gap,
        "the agreement of successive orders": prior / (step + 1e-3),
        "no weighing": prior,
    }
    logs = {
        name: rule.spread(p.log_amplitudes, w / w.sum()).middle if w.any() else math.nan
        for name, w in weights.items()
    }

    def log_factor(k: int) -> float:
        try:
            f = factor(case.series, k, case.beta, pinned=p.unit)
        except ApproximantError:
            return math.nan
        return np.log(f.amplitude / case.series.coefficients[0])

    last, before = log_factor(order), log_factor(order - 2)
    logs["factor, pinned at the series' own scale"] = last
    logs["the trend of factor in 1/order"] = (order * last - (order - 2) * before) / 2
    errors = np.nan_to_num(abs(np.expm1(np.array([*logs.values()]) - log_amplitude)), nan=np.inf)
    return dict(zip(logs, errors))


def compare_ideas() -> int:
    errors = [[rival_errors(case, order) for case in cases("tuning")] for order in (4, 6)]
    print(f"{'median error on the tuning half':60}order 4  order 6")
    for name in errors[0][0]:
        medians = (np.median([row[name] for row in rows]) for rows in errors)
        print(f"{name:58}" + "".join(f"{m:9.1%}" if m < 10 else "    fails" for m in medians))
    return 0


def calibrate() -> int:
    tuning = cases("tuning")
    families = np.array([case.family for case in tuning])
    others = [families != family for family in families]

    loss = np.mean([[losses(case, order) for case in tuning] for order in POWER_ORDERS], axis=0)
    powers = GRID[int(loss.mean(axis=0).argmin())]
    left_out = [row[loss[rest].mean(axis=0).argmin()] for row, rest in zip(loss, others)]
    print(f"POWERS = {powers}")
    print(
        f"  typical error {math.exp(loss.mean(axis=0).min()):.2%}; "
        f"{math.exp(np.mean(left_out)):.2%} with each family left out of the choice; "
        f"{math.exp(loss.mean(axis=0).max()):.2%} at the worst point of the grid"
    )
    if powers != rule.POWERS:
        print(
            "Put these in estimate/ensemble/weights.py, and run again for the widths."
        )
        return 1

    bands = [
        np.array([[needed_widths(case, order) for order in orders] for case in tuning])
        for orders in WIDTH_ORDERS
    ]
    widths = {}
    for n, name in enumerate(rule.WIDTHS):
        needs = [band[..., n] for band in bands]
        widths[name] = tuple(round(quantile(need), 2) for need in needs)
        held = [
            np.mean([row <= quantile(need[rest]) for row, rest in zip(need, others)])
            for need in needs
        ]
        print(f"WIDTHS[{name!r}] = {widths[name]}")
        print("  coverage with each family left out:", ", ".join(f"{c:.0%}" for c in held))
    same = all(np.allclose(widths[name], rule.WIDTHS[name], atol=0.011) for name in widths)
    print("The package holds these constants." if same else "The package holds OTHER widths.")
    return 0 if same else 1


def quantile(values: np.ndarray) -> float:
    return float(np.quantile(values, COVERAGE, method="higher"))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Calibrate extrapolate on the tuning half.")
    parser.add_argument("--ideas", action="store_true", help="compare other rules instead")
    sys.exit(compare_ideas() if parser.parse_args().ideas else calibrate())
