"""Which columns of a table hold the powers, the coefficients and their errors."""

import re
from collections.abc import Sequence
from itertools import pairwise

from ..numerics.precision import Number
from .cells import Cells
from .errors import ReadError
from .expansion import Expansion, Power
from .headings import role
from .spans import Span

Row = list[Span]

_NAME_THEM = "name the columns 'power' and 'coefficient' in a header"


def read_columns(names: Row, columns: list[Row], cells: Cells) -> Expansion:
    roles = [role(name) for name in names]
    errors = columns[roles.index("error")] if roles.count("error") == 1 else None
    if set(roles) != {"remark"} and (kept := _used_columns(roles, columns, bool(errors))):
        names, columns = [names[n] for n in kept], [columns[n] for n in kept]
        roles = [roles[n] for n in kept]
    if "error" in roles or roles == ["power"] and (errors or counts_from_zero(columns[0])):
        raise ReadError(
            "there is a column of powers or errors but none of coefficients, or two of errors",
            columns[0][0].start,
        )
    if len(columns) == 1:
        return cells.listed(columns[0], errors)
    if roles in (["power", "coefficient"], ["power", None]):
        return cells.paired(columns[0], columns[1], errors)
    may_be_title = roles == [None, "power"] and len(names[0].unquoted().text) > 2
    if roles in (["coefficient", "power"], [None, "power"]) and not may_be_title:
        return cells.paired(columns[1], columns[0], errors)
    if roles.count("power") == roles.count("coefficient") == 1:
        other = roles.index(None)
        raise ReadError(
            "it is unclear what the numbers in this column are; remove it, or name it 'error' "
            "if they are standard deviations, or 'note' if they may be left out",
            columns[other][0].start,
        )
    if len(columns) > 2:
        raise ReadError(
            f"there are {len(columns[0])} rows of {len(columns)} values; {_NAME_THEM}, "
            "or put one long list in brackets",
            columns[2][0].start,
        )
    if may_be_title:  # such as "third order"
        first, second = (_holds_powers(column) for column in columns)
        if second and not first:
            return cells.paired(columns[1], columns[0], errors)
        roles = ["coefficient"] if second else []
    powers, listed = cells.pairs(columns[0], columns[1], errors)
    if roles[:1] == ["row number"] and powers[0] != 0:
        cause = "the first column may number the rows or give the powers; remove it, or "
    elif roles[:1] == ["coefficient"] or _is_count(listed.coefficients) and powers[0] != 0:
        cause = "the powers may be in the first column or in the second; put them first, or "
    elif len(powers) < 3 and powers != [0, 1] and roles[1:] != ["coefficient"]:
        cause = "so small a table may run by rows or by columns; "
    elif len(set(powers)) == len(powers) and not _look_like_powers(powers):
        cause = "the first column is too irregular to be taken for powers; if it holds them, "
    else:
        return listed.tabulated(powers)
    raise ReadError(cause + _NAME_THEM, columns[0][0].start)


def counts_from_zero(row: Row) -> bool:
    return all(cell.unquoted().text in (str(n), f"{n}.0", f"{n}.") for n, cell in enumerate(row))


def _used_columns(roles: list[str | None], columns: list[Row], has_errors: bool) -> list[int]:
    """All but errors and remarks, and row numbers and words where they cannot be what is meant."""
    skipped = {"remark"} | ({"error"} if has_errors else set())
    skipped |= {"row number"} if "power" in roles and len(roles) > 2 else set()
    is_named = {"power", "coefficient"} <= set(roles)
    return [
        n
        for n, kind in enumerate(roles)
        if kind not in skipped
        and not (is_named and kind is None and not any(map(_is_number, columns[n])))
    ]


def _is_number(cell: Span) -> bool:
    return bool(re.fullmatch(r"[-+±]?[\d.,/]+(?:[eE][-+]?\d+)?%?", cell.unquoted().text))


def _holds_powers(column: Row) -> bool:
    try:
        return _look_like_powers(Cells(None).pairs(column, [])[0])
    except ReadError:
        return False


def _is_count(values: Sequence[Number]) -> bool:
    return len(values) > 2 and list(values) == list(range(len(values)))


def _look_like_powers(values: list[Power]) -> bool:
    """Whether they are simple, in order and without long gaps, unlike data or a wrapped list."""
    gaps = [b - a for a, b in pairwise(values)] or [1]
    sizes = [max(gap, -gap) for gap in gaps]
    is_simple = all(value.denominator <= 6 for value in values)
    return is_simple and min(gaps) * max(gaps) > 0 and max(sizes) <= min(3 * min(sizes), 6)
