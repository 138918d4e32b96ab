"""Notebook 11: the scoreboard, and what agreement is worth."""

from functools import cache

import numpy as np

from .... import METHODS, PROBLEMS, benchmark_outcomes, compare
from . import Value, exercise


@cache
def _errors() -> dict[str, np.ndarray]:
    """Each method's relative errors on the paper's problems at order 4; a failure is infinite."""
    errors: dict[str, list[float]] = {name: [] for name in METHODS}
    for problem in PROBLEMS.values():
        if problem.amplitude is not None and problem.series.order >= 4:
            for row in compare(problem.series, problem.beta, orders=[4]):
                miss = abs(row.amplitude / problem.amplitude - 1)
                errors[row.method].append(np.inf if row.note else miss)
    return {name: np.array(values) for name, values in errors.items()}


@exercise("11.1")
def medians_with_and_without_failures() -> Value:
    errors = _errors()["double"]
    fair, flattering = np.median(errors), np.median(errors[np.isfinite(errors)])
    return Value(
        [fair, flattering],
        [
            "A failure counts as an infinite error, and stays in the list.",
            "Keep only the finite errors for the second median.",
        ],
        mistakes={
            "Give fractions, not percentages.": [100 * fair, 100 * flattering],
            "The other way round: dropping the failures lowers the median.": [flattering, fair],
        },
        remark="Leaving out the failures makes the method look far better than it is.",
    )


@exercise("11.2")
def best_in_hindsight() -> Value:
    errors = np.array(list(_errors().values()))
    best_method, best_problem = np.median(errors, axis=1).min(), np.median(errors.min(axis=1))
    return Value(
        np.median(errors.min(axis=0)),
        "For each problem take the smallest of the eight errors. Then take the median.",
        mistakes={
            "That is the best single method. Choose afresh for each problem.": best_method,
            "That is each method's best problem. Take each problem's best method.": best_problem,
        },
        remark="No method does that well. The gain comes from knowing the answer.",
    )


@exercise("11.3")
def widening_for_nine_in_ten() -> Value:
    rows = benchmark_outcomes()
    rows = rows[rows.order == 4]
    values = np.column_stack([rows.factor, rows.iterated_root, rows.corrected_root, rows.pade])
    values[np.isinf(values)] = np.nan
    answered = np.isfinite(values).sum(axis=1) >= 2
    values, true = values[answered], rows.true[answered]
    middle = np.nanmedian(values, axis=1)
    spread = (np.nanmax(values, axis=1) - np.nanmin(values, axis=1)) / abs(middle)
    needed = abs(middle / true - 1) / np.maximum(spread, 1e-6)
    return Value(
        np.quantile(needed, 0.9),
        "Divide each error by its spread, and find the ratio that 90 % of them stay below.",
        mistakes={"That multiple serves only half of the series.": np.median(needed)},
        rel=0.03,  # There are several conventions for a quantile.
        remark="A constant fitted like this must then be tested on series that did not fit it.",
    )
