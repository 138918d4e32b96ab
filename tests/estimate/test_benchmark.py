"""The shipped outcomes are those of today's code, and they meet the targets."""

import numpy as np
import pytest

from selfsim_core import benchmark_outcomes
from selfsim_core.estimate.outcomes import NUMBERS
from tools.benchmarks.estimate import outcome
from tools.benchmarks.suite import HALVES, cases

ROWS = benchmark_outcomes()
CASES = {case.name: case for half in HALVES for case in cases(half)}


def test_every_case_has_its_rows():
    assert sorted(zip(ROWS.name, ROWS.order)) == sorted((n, k) for n in CASES for k in (4, 6))


@pytest.mark.parametrize("row", ROWS[::23], ids=lambda row: f"{row['name']}-{row['order']}")
def test_a_sample_of_rows_is_recomputed(row):
    again = outcome(CASES[row["name"]], int(row["order"]))
    stored = [row[name] for name in NUMBERS]
    assert [again[name] for name in NUMBERS] == pytest.approx(stored, rel=1e-4, nan_ok=True)


def test_no_case_is_of_an_approximants_own_form():
    assert not (ROWS.high - ROWS.low < 1e-5 * abs(ROWS.true)).any()


@pytest.mark.parametrize("order", [4, 6])
def test_the_held_out_half_meets_the_targets(order):
    rows = ROWS[(ROWS.half == "held-out") & (ROWS.order == order)]

    def median(values):
        return np.median(np.nan_to_num(abs(values), nan=np.inf))

    error = median(rows.estimate / rows.true - 1)
    assert median(rows.factor / rows.true - 1) >= 1.5 * error
    assert np.mean((rows.low <= rows.true) & (rows.true <= rows.high)) >= 0.8
    assert median((rows.high - rows.low) / 2 / rows.true) <= 5 * error
