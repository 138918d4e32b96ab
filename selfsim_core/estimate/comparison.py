"""Every method at every order, side by side."""

import csv
import io
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from html import escape
from typing import NamedTuple

from ..arguments import checked_order, reduced_exponent
from ..errors import ApproximantError
from ..methods.catalogue import METHODS
from ..methods.exponent import critical_exponent
from ..methods.factor import factor
from ..numerics.precision import Given
from ..numerics.progress import counted
from ..series import Series
from .sample import regrouping_note

FREE_FACTOR = "free-factor"
_MOST_WORK = 700_000  # a construction's time grows as the cube of its order
_QUICK = {"factor", FREE_FACTOR, "pade"}  # a column of these takes seconds at any length
_LEGEND = {
    "*": "has a defect, such as a pole on the way",
    "complex": "the limit is not real",
    "-": "no such approximant",
}


class Row(NamedTuple):
    """One method at one order. `note` is its defect, or why it does not exist, or empty."""

    method: str
    order: int
    amplitude: float
    exponent: float
    note: str
    exists: bool = True


@dataclass(frozen=True)
class Comparison:
    """The table that `compare` returns. It holds amplitudes, or exponents if beta is unknown.

    Iterate over it for its rows, or pick one with ``table["factor", 4]``.
    ``pandas.DataFrame(table)`` takes it as it is. `note` says if the series was regrouped.
    """

    rows: tuple[Row, ...]
    quantity: str
    note: str = ""

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, key: tuple[str, int]) -> Row:
        return {(row.method, row.order): row for row in self.rows}[key]

    def to_csv(self) -> str:
        """The rows as CSV text, with all their digits; a missing number is an empty field."""
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(Row._fields[:5])
        writer.writerows(["" if value != value else value for value in row[:5]] for row in self)
        return text.getvalue()

    def _cell(self, row: Row) -> str:
        value = getattr(row, self.quantity)
        if math.isnan(value):
            return "complex" if row.exists else "-"
        return f"{value:#.4g}".rstrip(".") + "*" * bool(row.note)

    def _grid(self) -> tuple[list[list[tuple[str, str]]], str]:
        """Lines of (text, note) with one order to a line, and the legend that they need."""
        methods = list(dict.fromkeys(row.method for row in self))
        cells = {(row.method, row.order): (self._cell(row), row.note) for row in self}
        lines = [[(name, "") for name in ["order", *methods]]]
        for order in dict.fromkeys(row.order for row in self):
            lines.append([(str(order), ""), *(cells[name, order] for name in methods)])
        marks = {"*" if text.endswith("*") else text for text, _ in cells.values()}
        legend = [f"{mark}: {meaning}" for mark, meaning in _LEGEND.items() if mark in marks]
        caption = "; ".join([f"The {self.quantity} by order and method", *legend])
        return lines, f"{caption}. {self.note}".strip()

    def __repr__(self) -> str:
        lines, legend = self._grid()
        widths = [max(len(text) for text, _ in column) for column in zip(*lines)]
        rows = ["  ".join(text.rjust(w) for (text, _), w in zip(line, widths)) for line in lines]
        return "\n".join([*rows, legend])

    def _repr_html_(self) -> str:
        (head, *body), legend = self._grid()
        header = "".join(f"<th>{escape(text).replace('-', '-<wbr>')}</th>" for text, _ in head)
        rows = "".join(
            "<tr>"
            + "".join(f'<td title="{escape(note)}">{text}</td>' for text, note in line)
            + "</tr>"
            for line in body
        )
        table = f"<table><thead><tr>{header}</tr></thead><tbody>{rows}</tbody></table>"
        return f"{table}<p><small>{escape(legend)}</small></p>"


def compare(
    series: Series,
    beta: Given | None = None,
    *,
    orders: Iterable[int] | None = None,
    methods: Iterable[str] | None = None,
) -> Comparison:
    """The amplitude by each of the `METHODS` at each order, as a table.

    Without `beta` it holds exponents instead: each method's `critical_exponent`, and under
    "free-factor" that of the factor approximant left to find its own. A series in x², x³, … is
    regrouped first, so that orders do not count its zeros.

    >>> s = Series(["1/2", "1/8", "-1/128", "1/1024"])
    >>> compare(s, beta=1/2, orders=[1, 3], methods=["factor", "iterated-root", "pade"])
    order  factor  iterated-root    pade
        1  0.3536         0.3536  0.3536
        3  0.4397         0.3854  0.4330
    The amplitude by order and method.
    """
    checked_order(series, 0)
    step, series = series.step, series.regrouped()
    note = "" if series.step == step else regrouping_note(series)
    if orders is None:
        orders = range(1, checked_order(series, None) + 1)
    try:
        orders = list(dict.fromkeys(checked_order(series, order) for order in orders))
    except ValueError as error:
        raise ValueError(f"{error}. {note}" if note else str(error)) from None
    if not orders:
        raise ValueError("nothing to compare: at least one order after the leading term is needed")
    if beta is not None:
        reduced_exponent(series, beta)
    known = [*METHODS, *[FREE_FACTOR] * (beta is None)]
    names = known if methods is None else [methods] if isinstance(methods, str) else list(methods)
    if not names or any(name not in known for name in names):
        raise ValueError(f"methods must be among {', '.join(known)}, not {names}")
    if set(names) - _QUICK and sum(order**3 for order in orders) > _MOST_WORK:
        raise ValueError(
            f"the table is past the limit: the cubes of its orders may sum to {_MOST_WORK:,}, as "
            "for orders 1 to 40 or order 88 alone. Pass fewer, such as orders=range(10, 41, 10)"
        )
    cases = [(name, order) for order in orders for name in names]
    rows = [_row(series, beta, *case) for case in counted(cases, "comparing", max(orders))]
    return Comparison(tuple(rows), "exponent" if beta is None else "amplitude", note)


def _row(series: Series, beta: Given | None, name: str, order: int) -> Row:
    try:
        if beta is None and name != FREE_FACTOR:
            exponent = critical_exponent(series, order, METHODS[name])
            return Row(name, order, math.nan, float(exponent), exponent.defect or "")
        f = factor(series, order) if beta is None else METHODS[name](series, order, beta)
    except ApproximantError as error:
        return Row(name, order, math.nan, math.nan, str(error), exists=False)
    return Row(name, order, f.amplitude, f.exponent, f.defect or "")
