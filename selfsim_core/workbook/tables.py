"""Numbers as text, in few enough digits to be the same on every platform."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from html import escape
from numbers import Complex, Integral, Real

NOTHING = "–"


def number(value: object, digits: int = 4) -> str:
    """A value as it stands in a table.

    >>> number(0.28125 + 1e-15), number(0.28125 - 1e-15), number(1.5), number(float("nan"))
    ('0.2812', '0.2812', '1.500', '–')
    """
    if value is None:
        return NOTHING
    if isinstance(value, Integral | Fraction) or not isinstance(value, Complex):
        return str(value)
    if not isinstance(value, Real):
        z = complex(value)
        if not abs(z.imag) > 1e-12 * abs(z):
            return number(z.real, digits)
        return f"{number(z.real, digits)} {'+-'[z.imag < 0]} {number(abs(z.imag), digits)}i"
    if math.isnan(value):
        return NOTHING
    # Rounding twice keeps the last bits of a float from deciding a tie.
    settled = float(f"{float(value):.{digits + 6}g}")
    return f"{settled:#.{digits}g}".removesuffix(".").replace(".e", "e") if settled else "0"


def percent_error(value: float, exact: float | None) -> str:
    """How far a value is from the exact one.

    >>> percent_error(1.031, 1), percent_error(1 - 1e-16, 1), percent_error(1, None)
    ('+3.10 %', '0.00 %', '–')
    """
    if not exact or not math.isfinite(value):
        return NOTHING
    error = round(100 * (value / exact - 1), 8)
    if abs(error) >= 1e4:
        return f"{error:+.1e} %"
    return f"{error:+.2f} %" if round(error, 2) else "0.00 %"


@dataclass(frozen=True, repr=False)
class Table:
    """Rows of text, shown as HTML in a notebook and in full as plain text anywhere else."""

    rows: tuple[tuple[str, ...], ...]
    headers: tuple[str, ...] = ()

    def _numeric_columns(self) -> list[bool]:
        def is_numeric(cell: str) -> bool:
            return cell.lstrip("+-−")[:1].isdigit() or cell in ("", NOTHING, "inf", "-inf")

        columns = list(zip(*self.rows)) or [() for _ in self.headers]
        return [2 * sum(map(is_numeric, column)) > len(column) for column in columns]

    def __repr__(self) -> str:
        lines = [self.headers, *self.rows] if self.headers else list(self.rows)
        widths = [max(map(len, column)) for column in zip(*lines)]
        aligns = [str.rjust if numeric else str.ljust for numeric in self._numeric_columns()]
        padded = (
            [align(cell, width) for cell, width, align in zip(line, widths, aligns)]
            for line in lines
        )
        return "\n".join("  ".join(cells).rstrip() for cells in padded)

    def _repr_html_(self) -> str:
        sides = ["right" if numeric else "left" for numeric in self._numeric_columns()]

        def row(cells: Sequence[str], tag: str) -> str:
            styled = (
                f'<{tag} style="text-align:{side};padding:2px 10px">{html_text(cell)}</{tag}>'
                for cell, side in zip(cells, sides)
            )
            return f"<tr>{''.join(styled)}</tr>"

        head = f"<thead>{row(self.headers, 'th')}</thead>" if self.headers else ""
        body = "".join(row(cells, "td") for cells in self.rows)
        return f'<table style="margin-left:0">{head}<tbody>{body}</tbody></table>'


def html_text(text: str) -> str:
    """Text that stays text in a page: neither markup nor, between dollars, mathematics."""
    return escape(text).replace("$", "<span>$</span>")


def sentence(text: str) -> str:
    """Text with a full stop at its end."""
    return text if text.endswith((".", "?", "!")) else f"{text}."


def table(
    rows: Iterable[Iterable[object]], headers: Iterable[object] = (), *, digits: int = 4
) -> Table:
    """A table, with floats to `digits` significant digits and a dash for None or nan.

    >>> table([("factor", 3, 0.75), ("Padé", 3, None)], ["method", "order", "B"])
    method  order       B
    factor      3  0.7500
    Padé        3       –
    """
    cells = tuple(tuple(number(value, digits) for value in row) for row in rows)
    titles = tuple(map(str, headers))
    for index, row in enumerate(cells):
        if len(row) != (width := len(titles or cells[0])):
            raise ValueError(
                f"rows[{index}] has {len(row)} cells, but the table has {width} columns"
            )
    return Table(cells, titles)
