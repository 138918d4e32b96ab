"""`compare` on a series in x², and as pandas sees it."""

import pandas as pd
import pytest

from selfsim_core import Series, compare

SPACED = Series([1, 0, "-1/2", 0, "3/8", 0, "-1/4"], variable="g")
GROUPED = Series([1, "-1/2", "3/8", "-1/4"], step=2)
METHODS = ["factor", "pade"]


def test_the_step_is_found_and_named():
    table = compare(SPACED, -1, methods=METHODS)
    assert table.to_csv() == compare(GROUPED, -1, methods=METHODS).to_csv()
    assert "a series in g^2" in repr(table) and "a series in g^2" in table._repr_html_()
    assert not compare(GROUPED, -1, methods=METHODS).note


def test_an_order_that_counted_the_zeros_is_explained():
    with pytest.raises(ValueError, match=r"has order 3\. The zeros make it a series in g\^2"):
        compare(SPACED, -1, orders=[6])


def test_pandas_takes_the_table_in_one_call():
    table = compare(GROUPED, -1, methods=METHODS)
    frame = pd.DataFrame(table)
    assert len(frame) == 6 and frame.amplitude.dtype == float
    grid = frame.pivot(index="order", columns="method", values="amplitude")
    assert grid.loc[1, "factor"] == table["factor", 1].amplitude == pytest.approx(1)


def test_a_table_that_would_take_minutes_is_refused():
    with pytest.raises(ValueError, match=r"past the limit.*orders="):
        compare(Series(range(1, 101)), -1)
