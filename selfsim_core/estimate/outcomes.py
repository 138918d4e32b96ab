"""The benchmark's results, for teaching. `extrapolate` never reads them."""

import csv
from importlib.resources import files

import numpy as np

TEXT = ("half", "family", "name")
NUMBERS = ("true", "factor", "iterated_root", "corrected_root", "pade", "estimate", "low", "high")
SUMMARY = {
    **{"given": str, "quantity": str, "order": int, "series": int},
    **{"error": float, "coverage": float, "half_width": float},
}


def benchmark_outcomes(*, unseen: bool = False) -> np.recarray:
    """One row for each series of the benchmark at each order, with beta given.

    With `unseen`, they are the 384 eigenvalue problems and nonlinear equations that were first run
    after the constants of `extrapolate` were fixed, at orders 3 to 12. Quote these. Otherwise they
    are 432 functions with known formulas, at orders 4 and 6.

    `half` ("unseen", or "tuning" and "held-out"), `family`, `name` and `order` say which series it
    is, and `true` is its amplitude. `factor`, `iterated_root`, `corrected_root`, `pade` (matched)
    and `estimate` are the amplitudes that the methods found, nan where one failed. `low` and `high`
    are the ends of the estimate's interval.

    >>> rows = benchmark_outcomes(unseen=True)
    >>> len(rows[rows.order == 6])
    384
    """
    kinds = {**dict.fromkeys(TEXT, str), "order": int, **dict.fromkeys(NUMBERS, float)}
    rows = _table("outcomes.csv", kinds)
    return rows[(rows.half == "unseen") == unseen].view(np.recarray)


def benchmark_summary() -> np.recarray:
    """How `extrapolate` did on the unseen series, at each order from 3 to 12.

    `given` is "beta", "omega", "both" or "neither". `quantity` is "amplitude", "exponent", or the
    value at 1 or 10 natural units of x: "f(1)" or "f(10)". Of so many `series`, `error` and
    `half_width` are medians, relative except for the exponent, and `coverage` is the share whose
    90 % interval held the truth. "beta, omega withheld" is "beta" on the series of "both".

    >>> rows = benchmark_summary()
    >>> len(rows[(rows.given == "beta") & (rows.quantity == "amplitude")])
    10
    """
    return _table("summary.csv", SUMMARY)


def _table(name: str, kinds: dict[str, type]) -> np.recarray:
    text = (files(__package__) / name).read_text(encoding="utf-8")
    rows = list(csv.DictReader(text.splitlines()))
    columns = [np.array([kind(row[name]) for row in rows]) for name, kind in kinds.items()]
    return np.rec.fromarrays(columns, [(name, c.dtype) for name, c in zip(kinds, columns)])
