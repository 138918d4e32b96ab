"""The shipped tables are those of today's code, and the intervals keep their promise."""

import pytest

from selfsim_core import benchmark_outcomes, benchmark_summary
from selfsim_core.estimate.outcomes import NUMBERS
from tools.benchmarks.estimate import estimated, outcome
from tools.benchmarks.suite import cases

UNSEEN, SUMMARY = benchmark_outcomes(unseen=True), benchmark_summary()


def figures(given, quantity):
    return SUMMARY[(SUMMARY.given == given) & (SUMMARY.quantity == quantity)]


def test_the_tables_have_their_rows():
    halves = benchmark_outcomes()
    assert len(halves) == 864 and set(halves.half) == {"tuning", "held-out"}
    assert len(set(zip(UNSEEN.name, UNSEEN.order))) == len(UNSEEN) == 384 * 10


@pytest.mark.parametrize("n", range(32))
def test_a_row_of_each_family_is_recomputed(n):
    case, order = cases("unseen", 1)[n], 3 + n % 6
    [row] = UNSEEN[(UNSEEN.name == case.name) & (UNSEEN.order == order)]
    again = outcome(case, order, estimated(case, order, "beta"))[-len(NUMBERS) :]
    assert again == pytest.approx([row[name] for name in NUMBERS], rel=1e-4, nan_ok=True)


def test_the_summary_is_that_of_the_outcomes():
    held = (UNSEEN.low <= UNSEEN.true) & (UNSEEN.true <= UNSEEN.high)
    for row in figures("beta", "amplitude"):
        assert held[UNSEEN.order == row.order].mean() == pytest.approx(row.coverage, abs=0.01)


@pytest.mark.parametrize("given", ["beta", "both", "neither", "omega"])
@pytest.mark.parametrize("quantity", ["amplitude", "f(1)", "f(10)"])
def test_the_promise_is_kept_on_unseen_families(given, quantity):
    coverage = figures(given, quantity).coverage
    assert 0.85 <= coverage.mean() <= 0.95
    assert coverage.min() >= 0.8
