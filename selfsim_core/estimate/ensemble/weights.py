"""How far to trust each candidate: a small network turns its features into a weight and an error.

`python tools/benchmarks/weight_model.py` trains one for each setting, and writes their file.
"""

import json
from functools import cache
from importlib.resources import files
from typing import NamedTuple

import numpy as np

SMALLEST_ERROR = 1e-7  # the limits that it learned from are no more accurate


class Network(NamedTuple):
    """Two linear models, each corrected by the same layer of rectified linear units."""

    inputs: np.ndarray  # a row for each feature, and one for 1; two columns, and one for each unit
    outputs: np.ndarray  # a row for each unit, and two columns

    def __call__(self, features: np.ndarray) -> np.ndarray:
        """From a row of features for each candidate, its ln weight and its ln error."""
        layer = features @ self.inputs[:-1] + self.inputs[-1]
        return layer[..., :2] + np.maximum(layer[..., 2:], 0) @ self.outputs


def judged(features: dict[str, np.ndarray], known: str) -> tuple[np.ndarray, np.ndarray]:
    """The ln weight of each candidate, and the typical error of one like it."""
    names, network = _trained(known)
    log_weights, log_errors = network(np.array([features[name] for name in names]).T).T
    return log_weights, typical_errors(log_errors)


def typical_errors(log_errors: np.ndarray) -> np.ndarray:
    return np.exp(np.minimum(log_errors, 3)) + SMALLEST_ERROR


@cache
def _trained(known: str) -> tuple[list[str], Network]:
    table = json.loads((files(__package__) / "weights.json").read_text(encoding="utf-8"))[known]
    rows = [*table["features"].values(), table["constant"]]
    return list(table["features"]), Network(np.array(rows), np.array(table["outputs"]).T)
