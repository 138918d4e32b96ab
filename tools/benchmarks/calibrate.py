"""Find the constants of `extrapolate` from the fitting parts of the benchmark.

    python tools/benchmarks/calibrate.py                   # fails if the package holds others
    python tools/benchmarks/calibrate.py --write           # rewrites the package's calibration.json
    python tools/benchmarks/calibrate.py --cross-validate  # the weights, with families left out

A run takes about six minutes of one core.
"""

import argparse
import json
import math
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from selfsim_core.estimate.ensemble import calibration
from selfsim_core.estimate.ensemble.band import Band
from selfsim_core.estimate.ensemble.fit import Fit
from selfsim_core.estimate.ensemble.replicas import Propagated
from selfsim_core.estimate.sample import NoEstimate
from selfsim_core.numerics.bracket import Bracket
from selfsim_core.numerics.precision import working_precision
from tools.benchmarks import weight_model
from tools.benchmarks.suite import Case, cases

FILE = Path(calibration.__file__).with_suffix(".json")
ORDERS = [*range(2, 13), 16]
SETTINGS = ("beta", "both", "neither", "omega")
LEVEL = 0.9


def fitting_cases(known: str) -> list[Case]:
    """Two thirds are of the kind that the workbook is about."""
    found = [*cases("physics"), *cases("tuning", 4), *cases("fresh", 4)]
    return [case for case in found if case.known.omega or known in ("beta", "neither")]


class Score(NamedTuple):
    """The true errors of one fit, in units of its own deviations."""

    family: str
    amplitude: float
    exponent: float
    values: np.ndarray  # at 1 and 10 natural units, against the band with both multipliers at 1
    powers: np.ndarray  # to which the band's own multiplier enters there


@np.errstate(all="ignore")
def score(case: Case, order: int, known: str) -> Score:
    gamma, omega = case.given(known)
    has_zero = case.reduced_amplitude < 0 and order > 2  # as the screening should find
    fit = Fit(Bracket.of(case.series, order), gamma, omega, has_zero)
    miss = abs(np.log(fit.curve.sign * case.reduced_amplitude) - fit.log_size)
    exponent = abs(fit.gamma - case.gamma) / (fit.gamma_deviation or 1)

    x, negative = case.points, np.zeros(2, bool)
    s, _, G = fit.curve.evaluated(np.log(x), negative)
    lead = case.series.coefficients[0] * x ** float(case.series.alpha)
    ratios = case.values / (lead * np.exp(fit.gamma * s) * G)
    band, widths = Band(Propagated(fit)), []
    for band.overall, band.early in [(1, 1), (1, math.e)]:
        widths.append(np.log(band(np.log(x), negative)[1]))
    values, powers = abs(np.log(ratios)) / widths[0], np.log(widths[1] / widths[0])
    usable = np.full(2, fit.curve.sign > 0)  # past a zero, the band is not in ln f
    return Score(case.family, miss / fit.deviation, exponent, values[usable], powers[usable])


def scores(order: int, known: str) -> Iterator[Score]:
    for case in fitting_cases(known):
        try:
            yield score(case, order, known)
        except NoEstimate:
            yield Score(case.family, math.inf, math.inf, np.zeros(0), np.zeros(0))


def conformal(values: np.ndarray) -> float:
    """The value that a new one, drawn like these, stays under with the probability LEVEL."""
    return float(np.sort(values)[math.ceil(LEVEL * (len(values) + 1)) - 1])


def left_out_coverage(values: np.ndarray, families: np.ndarray) -> float:
    """The same, tried on each family with a multiplier that it had no part in."""
    limits = {family: conformal(values[families != family]) for family in set(families)}
    return float(np.mean(values <= [limits[family] for family in families]))


@np.errstate(all="ignore")
def multipliers(order: int, known: str) -> dict[str, float]:
    families, amplitudes, exponents, values, powers = zip(*scores(order, known))
    found = {"amplitude": conformal(np.array(amplitudes))}
    if known in ("neither", "omega"):
        found["exponent"] = conformal(np.array(exponents))
    excess = np.log(np.concatenate(values) / found["amplitude"])
    found["band"] = math.exp(conformal(excess / np.maximum(np.concatenate(powers), 1e-9)))
    held = left_out_coverage(np.array(amplitudes), np.array(families))
    listed = ", ".join(f"{name} {value:.2f}" for name, value in found.items())
    print(f"{known}, order {order}: {listed}; {held:.0%} with its family left out", flush=True)
    return found


def calibrate() -> None:
    """Replace the constants in this process, the weights first."""
    constants = calibration.CONSTANTS
    for known in SETTINGS[:3]:
        constants["weights"][known] = weight_model.fitted(fitting_cases(known), known)
        print(known, constants["weights"][known], flush=True)
    rows = {known: [multipliers(order, known) for order in ORDERS] for known in SETTINGS}
    constants["orders"] = ORDERS
    for quantity in ("amplitude", "exponent", "band"):
        constants[quantity] = {
            known: [round(row[quantity], 2) for row in found]
            for known, found in rows.items()
            if quantity in found[0]
        }


def written() -> str:
    """The constants as JSON, with each list on a line."""
    text = json.dumps(calibration.CONSTANTS, indent=2)
    return re.sub(r"\[[^]]*]", lambda found: json.dumps(json.loads(found[0])), text) + "\n"


def numbers(text: str) -> list[float]:
    return [float(number) for number in re.findall(r"-?[\d.]+", text)]


def main() -> int:
    parser = argparse.ArgumentParser(description="Calibrate extrapolate.")
    parser.add_argument("--write", action="store_true", help="rewrite calibration.json")
    parser.add_argument("--cross-validate", action="store_true", help="test the weights instead")
    options = parser.parse_args()
    if options.cross_validate:
        for known in SETTINGS[:3]:
            print(known, weight_model.cross_validated(fitting_cases(known), known), flush=True)
        return 0
    held = numbers(written())
    calibrate()
    if options.write:
        FILE.write_text(written(), encoding="utf-8")
        return 0
    same = np.allclose(held, numbers(written()), rtol=0.1, atol=0.1)
    print("The package holds these constants." if same else "The package holds OTHER constants.")
    return 0 if same else 1


if __name__ == "__main__":
    with working_precision(ORDERS[-1]):
        sys.exit(main())
