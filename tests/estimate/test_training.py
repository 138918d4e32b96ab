"""The tools that train the weights and calibrate the intervals."""

import numpy as np
import pytest

from selfsim_core.estimate.ensemble.weights import Network
from tools.benchmarks import calibrate, weight_model


def test_the_gradient_is_that_of_the_loss():
    random = np.random.default_rng(0)
    errors, offsets = random.normal(size=(2, 5, 7))
    draws = weight_model.Draws(np.zeros(5), errors, offsets, random.normal(size=(5, 7, 3)))
    network = Network(random.normal(0, 0.3, (4, 6)), random.normal(0, 0.3, (4, 2)))
    loss, gradients = weight_model.loss(network, draws)
    steps = [random.normal(0, 1e-7, values.shape) for values in network]
    moved, _ = weight_model.loss(Network(*map(np.add, network, steps)), draws)
    foreseen = sum((gradient * step).sum() for gradient, step in zip(gradients, steps))
    assert (moved - loss) / foreseen == pytest.approx(1, rel=1e-4)


def test_a_conformal_quantile_keeps_its_promise_on_few_values():
    *known, new = np.random.default_rng(0).lognormal(size=(20, 4000))
    held = [last <= calibrate.conformal(values) for *values, last in zip(*known, new)]
    assert np.mean(held) == pytest.approx(0.9, abs=0.015)


def test_families_that_err_alike_ask_for_more_caution():
    values = np.arange(600.0)
    mixed, alike = (
        calibrate.cautious(v.tolist()) for v in (values.reshape(10, 60).T, values.reshape(60, 10))
    )
    assert mixed == pytest.approx(600 * 0.9, abs=2)
    assert alike == pytest.approx(600 * (0.9 + 0.3 / 60**0.5), abs=2)
