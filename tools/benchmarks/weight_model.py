"""Train the networks that weigh the candidates of `extrapolate`.

    python tools/benchmarks/weight_model.py --write           # rewrites the package's weights.json
    python tools/benchmarks/weight_model.py --cross-validate  # with physics families left out

The loss is −ln of the density that the candidates' mixture gives to the true value. It rewards a
distribution that is both near the truth and no narrower than its error, on easy and hard series
alike. After `--write`, which takes about 25 minutes of one core, run calibrate.py.
"""

import argparse
import json
import re
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.special import softmax

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from selfsim_core.estimate.ensemble import weights
from selfsim_core.estimate.ensemble.evidence import normalized, rough_log_weights, taper
from selfsim_core.estimate.ensemble.summary import Pool
from selfsim_core.estimate.ensemble.weights import SMALLEST_ERROR, Network, typical_errors
from selfsim_core.estimate.sample import NoEstimate
from selfsim_core.numerics.bracket import Bracket
from selfsim_core.numerics.precision import working_precision
from tools.benchmarks.suite import ORDER, SETTINGS, Case, cases

FILE = Path(weights.__file__).with_suffix(".json")
# For each part, the members of a family and the orders drawn for each member.
TRAINING = {"generic": (300, 2), "physics": (18, 6), "tuning": (12, 4), "fresh": (12, 4)}
ORDERS = [2, *range(3, 9), *range(3, 13), 14, 16]
KEPT = 256  # candidates of each series, drawn by importance
UNITS, STEPS, BATCH, RATE, DECAY = 16, 12000, 48, 0.01, 0.01
FOLDS = 3


class Draws(NamedTuple):
    """Some candidates of many series: a row for each series at an order."""

    family: np.ndarray
    errors: np.ndarray
    offsets: np.ndarray  # their taper, less ln of the chance that each had of being drawn
    features: np.ndarray

    def where(self, rows: np.ndarray) -> "Draws":
        return Draws._make(array[rows] for array in self)


def pools(known: str) -> Iterator[tuple[Case, Pool]]:
    random = np.random.default_rng(0)
    for part, (members, count) in TRAINING.items():
        for case in (case for case in cases(part, members) if case.suits(known)):
            gamma, omega = case.given(known)
            if gamma is None and case.reduced_amplitude < 0:  # free candidates keep one sign
                continue
            # Fewer series have an ω, and their candidates are quicker to build.
            for order in random.choice(ORDERS, count * (2 if omega else 1), replace=False):
                try:
                    if case.series.regrouped().step == 1:
                        yield case, Pool(Bracket.of(case.series, order), gamma, omega)
                except NoEstimate:
                    continue


def drawn(known: str) -> tuple[list[str], Draws]:
    """The names of the features, and the training set."""
    random, rows = np.random.default_rng(0), []
    for case, pool in pools(known):
        if pool.results.size <= KEPT:
            continue
        true = np.log(abs(case.reduced_amplitude)) - case.gamma * pool.log_unit
        errors = np.where(
            pool.members.form.sign * case.reduced_amplitude > 0, pool.results - true, np.inf
        )
        errors = pool.results - case.gamma if known in ("neither", "omega") else errors
        chance = 0.85 * normalized(0.6 * rough_log_weights(pool.features)) + 0.15 / len(errors)
        priority = random.random(len(chance)) / chance
        *kept, cut = np.argsort(priority)[: KEPT + 1]
        offsets = taper(pool.members) - np.log(np.minimum(chance * priority[cut], 1))
        features = np.array([values[kept] for values in pool.features.values()], np.float32).T
        rows.append((case.family, np.clip(errors[kept], -20, 20), offsets[kept], features))
    return list(pool.features), Draws._make(map(np.array, zip(*rows)))


def loss(network: Network, draws: Draws) -> tuple[float, list[np.ndarray]]:
    """The mean loss, and its gradient by the chain rule."""
    X = draws.features.reshape(-1, draws.features.shape[-1])
    layer = X @ network.inputs[:-1] + network.inputs[-1]
    units = np.maximum(layer[:, 2:], 0)
    logs, log_errors = (layer[:, :2] + units @ network.outputs).T.reshape(2, *draws.errors.shape)
    prior, scales = softmax(logs + draws.offsets, axis=1), typical_errors(log_errors)
    squares = (draws.errors / scales) ** 2
    joint = prior / scales / (2 + squares) / np.sqrt(2 + squares)
    density = joint.sum(axis=1, keepdims=True)
    posterior = joint / density
    widening = (3 * squares / (2 + squares) - 1) * (1 - SMALLEST_ERROR / scales)
    slopes = np.stack([prior - posterior, -posterior * widening], -1).reshape(-1, 2) / len(prior)
    slopes = slopes.astype(X.dtype)
    back = np.hstack([slopes, slopes @ network.outputs.T * (units > 0)])
    return -np.log(density).mean(), [np.vstack([X.T @ back, back.sum(axis=0)]), units.T @ slopes]


def trained(draws: Draws) -> Network:
    """By Adam with weight decay, on standardized features."""
    random, sample = np.random.default_rng(0), draws.features[:, ::16].astype(float)
    mean, spread = sample.mean(axis=(0, 1)), np.maximum(sample.std(axis=(0, 1)), 0.3)
    shift, size = mean.astype(np.float32), spread.astype(np.float32)
    shapes = [(len(mean) + 1, 2 + UNITS), (UNITS, 2)]
    network = Network(*(random.normal(0, 0.1, shape).astype(np.float32) for shape in shapes))
    network.inputs[-1, 1] = -3
    averages = [np.zeros((2, *shape)) for shape in shapes]
    for step in range(1, STEPS + 1):
        batch = draws.where(random.integers(len(draws.errors), size=BATCH))
        _, gradients = loss(network, batch._replace(features=(batch.features - shift) / size))
        rate = RATE * min(step / 200, 1 - step / STEPS)
        for values, gradient, (first, second) in zip(network, gradients, averages):
            first += 0.1 * (gradient - first)
            second += 0.01 * (gradient**2 - second)
            values -= rate * (first / (np.sqrt(second) + 1e-8) + DECAY * values)
    rows = network.inputs[:-1] / spread[:, None]
    return Network(np.vstack([rows, network.inputs[-1] - mean @ rows]), network.outputs)


def cross_validated(draws: Draws) -> str:
    physics = sorted({case.family for case in cases("physics", 1)})
    inside, outside = [], []
    everything = trained(draws)
    for fold in range(FOLDS):
        left_out = np.isin(draws.family, physics[fold::FOLDS])
        inside.append(loss(everything, draws.where(left_out))[0])
        outside.append(loss(trained(draws.where(~left_out)), draws.where(left_out))[0])
    return f"loss on physics {np.mean(inside):.2f}; with its family left out {np.mean(outside):.2f}"


def table(names: Sequence[str], network: Network) -> dict[str, object]:
    *rows, constant = np.round(network.inputs.astype(float), 4).tolist()
    outputs = np.round(network.outputs.T.astype(float), 4).tolist()
    return {"features": dict(zip(names, rows)), "constant": constant, "outputs": outputs}


def compact_json(constants: object) -> str:
    """With each list of numbers on a line."""
    text = json.dumps(constants, indent=2)
    return re.sub(r"\[[^][]*]", lambda found: json.dumps(json.loads(found[0])), text) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description="Train the weights of extrapolate.")
    task = parser.add_mutually_exclusive_group(required=True)
    task.add_argument("--write", action="store_true", help="rewrite weights.json")
    task.add_argument("--cross-validate", action="store_true", help="test the training instead")
    options, tables = parser.parse_args(), {}
    for known in SETTINGS:
        names, draws = drawn(known)
        if options.cross_validate:
            print(known, cross_validated(draws), flush=True)
        else:
            tables[known] = table(names, trained(draws))
            print(f"{known}: trained on {len(draws.errors)} draws", flush=True)
    if options.write:
        FILE.write_text(compact_json(tables), encoding="utf-8")


if __name__ == "__main__":
    with working_precision(ORDER):
        main()
