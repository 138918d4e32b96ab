"""Fit the log-linear weights of the candidates.

The loss is the mean logarithm of the continuous ranked probability score. It rewards a
distribution that is both near the truth and no narrower than its error, on easy and hard series
alike.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.special import softmax

from selfsim_core.estimate.ensemble.candidates import candidates
from selfsim_core.estimate.ensemble.weights import features
from selfsim_core.estimate.sample import natural_unit
from selfsim_core.numerics.bracket import Bracket
from tools.benchmarks.suite import Case

ORDERS = (3, 4, 5, 6, 8, 11)
KEPT = 800  # candidates of each series, drawn by importance so that the fit takes seconds
GUESS = {"miss": -1, "scale": -0.7, "bend": -1, "drift": -0.5, "size of u": -1.5, "tied omega": 1.5}
FOLDS = 4


class Draw(NamedTuple):
    """Candidates of one series at one order, sorted by their errors."""

    family: str
    errors: np.ndarray
    offsets: np.ndarray  # −ln of the chance that each had of being drawn
    features: dict[str, np.ndarray]


def draws(cases: list[Case], known: str) -> Iterator[Draw]:
    random = np.random.default_rng(0)
    for case, order in ((case, order) for case in cases for order in ORDERS):
        (gamma, omega), bracket = case.given(known), Bracket.of(case.series, order)
        unit = float(natural_unit(bracket, gamma))
        c = candidates([float(a) / unit**n for n, a in enumerate(bracket.a)], gamma, omega)
        c, true = c.where(np.flatnonzero(c.sound)), case.reduced_amplitude / unit**case.gamma
        if c.u.size <= KEPT or (gamma is None and true < 0):
            continue
        errors = np.where(c.form.sign * true > 0, c.log_size - np.log(abs(true)), -np.inf)
        errors = np.clip(c.gamma - case.gamma if gamma is None else errors, -4, 4)
        values = features(c)
        chance = 0.9 * softmax(sum(0.7 * g * values[name] for name, g in GUESS.items()))
        chance += 0.1 / len(chance)
        priority = random.random(len(chance)) / chance
        *kept, cut = np.argsort(priority)[: KEPT + 1]
        rows = np.array(kept)[np.argsort(errors[kept])]
        offsets = -np.log(np.minimum(chance[rows] * priority[cut], 1))
        yield Draw(case.family, errors[rows], offsets, {n: v[rows] for n, v in values.items()})


class Model:
    """The loss on many draws, as a function of the coefficients of the features that vary."""

    def __init__(self, found: list[Draw]) -> None:
        self.errors = np.array([draw.errors for draw in found], np.float32)
        self.offsets = np.array([draw.offsets for draw in found], np.float32)
        columns = {
            name: np.array([draw.features[name] for draw in found], np.float32)
            for name in found[0].features
        }
        spreads = {name: column.std(axis=1).mean() for name, column in columns.items()}
        self.spreads = {name: spread for name, spread in spreads.items() if spread > 1e-3}
        self.matrix = np.array([columns[name].ravel() / s for name, s in self.spreads.items()])
        self.steps = np.diff(0.3 * np.arcsinh(self.errors / 0.3))  # wild errors count for less
        self.past_truth = self.errors[:, 1:] + self.errors[:, :-1] > 0

    def weights(self, x: np.ndarray) -> np.ndarray:
        logs = (x.astype(np.float32) @ self.matrix).reshape(self.offsets.shape)
        return softmax(logs + self.offsets, axis=1)

    def loss(self, x: np.ndarray, shares: np.ndarray) -> tuple[float, np.ndarray]:
        weights = self.weights(x)
        gaps = np.cumsum(weights, axis=1)[:, :-1] - self.past_truth
        scores = (gaps**2 * self.steps).sum(axis=1) + 1e-3
        slopes = np.pad(np.cumsum((gaps * self.steps)[:, ::-1], axis=1)[:, ::-1], [(0, 0), (0, 1)])
        slopes = weights * (slopes - (weights * slopes).sum(axis=1, keepdims=True))
        slopes *= (2 * shares / scores)[:, None]
        return float(shares @ np.log(scores)), (self.matrix @ slopes.ravel()).astype(float)

    def best(self, used: np.ndarray) -> np.ndarray:
        start = np.array([GUESS.get(name, 0) * spread for name, spread in self.spreads.items()])
        options = {"maxiter": 30}
        shares = (used / used.sum(),)
        return minimize(self.loss, start, shares, "L-BFGS-B", jac=True, options=options).x

    def median_errors(self, x: np.ndarray) -> np.ndarray:
        middle = (np.cumsum(self.weights(x), axis=1) < 0.5).sum(axis=1)
        return abs(self.errors[np.arange(len(middle)), middle])


def fitted(cases: list[Case], known: str) -> dict[str, float]:
    model = Model(list(draws(cases, known)))
    x = model.best(np.ones(len(model.errors)))
    return {name: round(float(v / s), 2) for v, (name, s) in zip(x, model.spreads.items())}


def cross_validated(cases: list[Case], known: str) -> str:
    found = list(draws(cases, known))
    model = Model(found)
    folds = np.unique([draw.family for draw in found], return_inverse=True)[1] % FOLDS
    inside = model.median_errors(model.best(folds >= 0))
    outside = np.choose(folds, [model.median_errors(model.best(folds != n)) for n in range(FOLDS)])
    return (
        f"median error {np.median(inside):.2%}; with its family left out, {np.median(outside):.2%}"
    )
