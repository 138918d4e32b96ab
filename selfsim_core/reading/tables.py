"""Rows and columns: one row, one column, or powers beside coefficients."""

import re
from collections.abc import Sequence

from .cells import Cells, check_cell, check_count
from .columns import Row, counts_from_zero, read_columns
from .errors import ReadError
from .expansion import Expansion
from .headings import commented_headers, is_label, role
from .marks import commas_separate, joined_groups
from .spans import Span

# White space separates values unless an operator on either side reaches across it.
SPACES = r"(?<![-+*/^×√±\s])\s++(?![*/^×±]|[-+]\s|\+-|E[-+]?\d)"
_LOOSE_COMMA = r"(?<!\d),|,(?!\d)"


def read_lines(heading: list[Span], above: str, lines: list[Span], cells: Cells) -> Expansion:
    """The series on the lines below a heading. `above` is all that precedes them, as typed."""
    header = heading[-1] if heading else None
    check_count(lines)
    if len(lines) > 1 and all(re.match(r"\s*-\s", line.text) for line in lines):
        raise ReadError(
            "these dashes may be bullets or minus signs; remove them, or the space after them",
            lines[0].start,
        )
    separator = separator_of(lines, cells.decimal, header)
    if separator == SPACES and len(lines) > 1:
        grouped = [joined_groups(line) for line in lines]
        if any(line == new for line, new in zip(lines, grouped)):
            lines = grouped
    rows = [split_row(line, separator) for line in lines]
    names = _names(heading, above, separator, len(rows[0]))
    if not names and len(rows) > 1:
        names, rows = _without_default_header(rows, separator, is_bare=not above.strip())
    is_wrapped = len(rows) > 1 and rows[-1][-1].text and not any(r[-1].text for r in rows[:-1])
    if is_wrapped and separator != r"\t" and not any(role(name) == "power" for name in names):
        rows, names = [[cell for row in rows[:-1] for cell in row[:-1]] + rows[-1]], []
    if separator == SPACES and len(rows) == 1:
        check_products(rows[0][1:] if is_label(rows[0][0]) else rows[0])
    elif separator == SPACES and len(names) < 2 and rows[0][0].text != "0":
        for row in rows:
            check_products(row)
    return read_rows(names, rows, cells)


def _names(heading: list[Span], above: str, separator: str, width: int) -> Row:
    """The header that fits the columns, or else the last line of the heading."""
    rows = [split_row(line, separator, is_header=True) for line in heading[-2:]]
    headers = rows[-1:]
    if separator == SPACES and rows and heading[-len(rows)].text.startswith(" "):
        index = rows[1] if len(rows) == 2 else [Span("", 0)]  # as print(DataFrame) shows it
        headers.append(index + rows[0])
    headers = [*headers, *commented_headers(above)]
    fitting = [names for names in headers if len(names) == width and any(map(role, names))]
    return (fitting or rows[-1:] or [[]])[0]


def _without_default_header(
    rows: list[Row], separator: str, is_bare: bool
) -> tuple[Row, list[Row]]:
    """pandas heads columns that have no names with 0, 1, …, which look like data."""
    top, *below = rows
    is_printed = separator == SPACES and all(len(row) == len(top) + 1 for row in below)
    labels = top[1:] if not top[0].unquoted().text else top
    if not labels or [cell.unquoted().text for cell in labels] != [*map(str, range(len(labels)))]:
        return [], rows
    if is_printed or labels != top and all(len(row) == len(top) for row in below):  # with an index
        if len(labels) == 1:
            return [Span("", 0), Span("coefficient", 0)], below
        return [], [row[1:] for row in below]
    if not is_bare or len(top) > 2 or any(len(row) != len(top) for row in below):
        return [], rows
    kinds = [_kind(column) for column in zip(*below)]
    is_csv = separator == "," or len(top) == 1
    if not all(kinds) or not (is_csv or kinds[-1] == "floats" and separator != SPACES):
        return [], rows
    if len(top) == 2 and (kinds[0] == "floats" or below[0][0].text == "0"):
        return [], below
    raise ReadError(
        "the first line may be data or the header that pandas gives to unnamed columns; remove "
        f"it, or put the line '{'power,' * (len(top) - 1)}coefficient' above it",
        top[0].start,
    )


def _kind(column: Sequence[Span]) -> str | None:
    """How pandas would have written the column, if it could have."""
    patterns = {"integers": r"-?\d+", "floats": r"-?\d++(?=[.e])(?:\.\d+)?(?:e[-+]\d+)?"}
    fits = (k for k in patterns if all(re.fullmatch(patterns[k], cell.text) for cell in column))
    return next(fits, None)


def separator_of(lines: list[Span], decimal: str | None, header: Span | None = None) -> str:
    """The pattern that stands between the values on these lines."""
    outlines = [line.outline() for line in lines]
    text = "\n".join(outline.strip().rstrip(";") for outline in outlines)
    for mark in ";|":
        if mark in text:
            return f"[{mark}]"
    if len(lines) > 1 and all(re.match(r"\s*\d+ *: ", outline) for outline in outlines):
        return ":"
    if re.search(r",\s", text) is None and "\t" in text:
        return r"\t" if all("\t" in outline for outline in outlines) else SPACES
    if all(outline.rstrip().endswith(";") for outline in outlines[:-1] or [""]):
        return "[;]"
    if header and decimal != "," and "," in text:
        roles = [role(name) for name in header.split(",")]
        if len(roles) > 1 and ("power" in roles or "coefficient" in roles[1:] or all(roles)):
            return ","
        if roles == ["coefficient"] and not re.search(_LOOSE_COMMA + r"|,\d+[,.]", text):
            return SPACES if len(lines) > 1 else ","
    if commas_separate(lines, decimal):
        return _LOOSE_COMMA if decimal == "," else ","
    return SPACES


def split_row(line: Span, separator: str, is_header: bool = False) -> Row:
    if separator != "[;]" and line.text.rstrip().endswith(";"):
        line = line.cut(0, line.text.rindex(";"))
    if separator != SPACES:
        return line.split(separator)
    line = line.stripped()
    cells, joined = line.split(SPACES), joined_groups(line)
    if not is_header and joined != line and len(cells) > len(joined.split(SPACES)):
        raise ReadError(
            "a thin or no-break space may group digits or separate values; separate them by commas",
            line.start + next(n for n, c in enumerate(joined.text) if c != line.text[n]),
        )
    return cells


def check_products(row: Row) -> None:
    """On a line of values separated by spaces, `2 pi` may be one value or two."""
    for cell in row[1:]:
        if re.match(r"(?i)\\?(?:pi|sqrt|log|ln|zeta|gamma|exp|e)\b|[π√ζΓ]", cell.text):
            raise ReadError(
                "this may be a factor or the next value; write * or separate values by commas",
                cell.start,
            )


def read_rows(names: Row, rows: list[Row], cells: Cells) -> Expansion:
    """The series in a table whose header, which may be just a title, has the cells `names`."""
    names, rows = _without_empty_columns(names, rows)
    width = max(map(len, rows))
    labels = [is_label(row[0]) or role(row[0]) == "error" and n for n, row in enumerate(rows[:4])]
    if len(rows) <= 3 and width > 1 and all(labels) and (len(rows) < 3 or role(rows[2][0])):
        names, rows = [row[0] for row in rows], _transposed([row[1:] for row in rows])
    elif len(rows) == 2 and width > 2 and len(names) != width and counts_from_zero(rows[0]):
        return cells.paired(*_transposed(_transposed(rows)))
    elif len(rows) == 1 and (len(names) != width or not {"power", "error"} & {*map(role, names)}):
        return _one_row(names, rows[0], cells)
    columns = _transposed(rows)
    if len(columns) == 1 and [role(name) for name in names] == ["power", "coefficient"]:
        raise ReadError("the header names two columns, but only one is filled", rows[0][0].start)
    return read_columns(names if len(names) == len(columns) else [], columns, cells)


def _without_empty_columns(names: Row, rows: list[Row]) -> tuple[Row, list[Row]]:
    used = {n for row in [names, *rows] for n, cell in enumerate(row) if cell.unquoted().text}
    filled = {n for row in rows for n, cell in enumerate(row) if cell.unquoted().text}
    if not filled:
        raise ReadError("there are no coefficients here", rows[0][0].start)
    last = max(used if "power" in map(role, names) else filled)
    is_left_column = filled == {0} and len(rows[0]) > 1 and len(rows) > 2
    if is_left_column and counts_from_zero([row[0] for row in rows]):
        last = 1  # powers, with the coefficients missing
    first = min(filled) if len(rows) > 1 else min(used) if names else 0
    return names[first : last + 1], [row[first : last + 1] or row[:1] for row in rows]


def _transposed(rows: list[Row]) -> list[Row]:
    for row in rows:
        if len(row) != len(rows[0]):
            for cell in rows[0] + row:
                check_cell(cell)
            raise ReadError(
                f"this row has {len(row)} value{'s' * (len(row) != 1)} and the first has "
                f"{len(rows[0])}; make the rows alike, or put one long list in brackets",
                (row or rows[0])[-1].start,
            )
    return [list(column) for column in zip(*rows)]


def _one_row(names: Row, row: Row, cells: Cells) -> Expansion:
    names = [name.unquoted() for name in names]
    pattern = r"[A-Za-z](?:_?\{?|[(\[^])(\d+)[)\]}]?"
    indices = [n.cut(*m.span(1)) for n in names if (m := re.fullmatch(pattern, n.text))]
    if len(indices) == len(names) == len(row) > 1:
        return cells.paired(indices, row)
    return cells.listed(row)
