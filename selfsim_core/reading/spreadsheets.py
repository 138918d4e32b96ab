"""An .xlsx workbook to the text of a table. Its formulas are not run: their stored values count."""

import io
import re
import warnings
import zipfile

from . import limits
from .errors import ReadError, quoted

Row = tuple[object, ...]


def sheet_text(data: bytes, sheet: str | None, decimal: str | None) -> str:
    """The one sheet with numbers, or the one named, with tabs between the cells of each line."""
    try:
        sheets = _sheets(data, values=True)
        formulas = _sheets(data, values=False)
    except ReadError:
        raise
    except ImportError:
        raise ReadError("an .xlsx file needs openpyxl: install it, or save as CSV") from None
    except Exception:  # a damaged archive fails in zipfile, zlib, the XML parser or openpyxl
        raise ReadError(
            "the file is a zip archive but no readable .xlsx workbook; save it as .xlsx or CSV"
        ) from None
    filled = [name for name, rows in formulas.items() if any(map(_count, rows))]
    filled = [name for name in filled if name == sheet or _has_numbers(formulas[name])] or filled
    if sheet is None and len(filled) > 1 or sheet is not None and sheet not in filled:
        names = ", ".join(map(quoted, filled[:10]))
        raise ReadError(f"the workbook has numbers in the sheets {names}; keep one, or pass sheet=")
    if not filled:
        return ""
    rows = sheets[sheet or filled[0]]
    for n, (row, written) in enumerate(zip(rows, formulas[sheet or filled[0]]), 1):
        if _count(row) < _count(written):
            raise ReadError(
                f"a formula in row {n} has no stored value; open the workbook and save it again"
            )
    length = sum(len(value) for row in rows for value in row if isinstance(value, str))
    limits.check(length, limits.MAX_LENGTH, "the length in characters")  # cells share their strings
    if rows[0] == (0,):
        raise ReadError(
            "the first 0 may be a coefficient or the header that pandas gives to an unnamed "
            "column; remove it, or put 'coefficient' above it"
        )
    if rows[0] == (0, 1):  # in a sheet, this is far more often typed than pandas' header
        rows[0] = (0, 1.0)
    width = max(map(len, rows))
    lines = [
        "\t".join(_text(v, decimal) for v in row + (None,) * (width - len(row))) for row in rows
    ]
    text = "\n".join(lines)
    if max(map(_count, rows)) == 1:  # in a lone column, an empty row is a missing coefficient
        return re.sub(r"(?m)(?<=\d)(\t*\n)(?=\t*\n\s*+-?\d)", r'\1""', text, count=1)
    return text


def _sheets(data: bytes, values: bool) -> dict[str, list[Row]]:
    """The rows of each sheet, with either the values of formulas or the formulas themselves."""
    import openpyxl  # only the workbook extra brings it

    with zipfile.ZipFile(io.BytesIO(data)) as archive:  # which never unpacks more than is declared
        size = sum(member.file_size for member in archive.infolist())
    limits.check(size, limits.MAX_BYTES, "the workbook's unpacked size in bytes")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of styles and other parts that are not read here
        book = openpyxl.load_workbook(
            io.BytesIO(data), read_only=True, data_only=values, keep_links=False
        )
        sheets: dict[str, list[Row]] = {}
        area = 0
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # some programs declare them wrongly
            rows, width = sheets.setdefault(sheet.title, []), 1
            for row in sheet.iter_rows(values_only=True):
                rows.append(tuple(row))
                width = max(width, len(row))
                limits.check(area + width * len(rows), limits.MAX_PIECES, "the count of cells")
            area += width * len(rows)
    return sheets


def _has_numbers(rows: list[Row]) -> bool:
    """Whether a sheet is more than a page of notes."""
    return any(re.search(r"^\W*\d|^=|[+^]", str(value)[:200]) for row in rows for value in row)


def _count(row: Row) -> int:
    return sum(value is not None for value in row)


def _text(value: object, decimal: str | None) -> str:
    if isinstance(value, float):
        return repr(value).replace(".", decimal or ".")
    text = "" if value is None else re.sub(r'["\t\r\n]', " ", str(value)).strip()
    return f'"{text}"' if re.match("[^#].*[,;| ]", text) else text
