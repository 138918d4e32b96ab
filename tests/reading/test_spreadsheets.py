"""Workbooks in .xlsx: read as the same table in text would be, within the same limits."""

import datetime
import io
import zipfile

import pytest

from selfsim_core import Series
from selfsim_core.reading import ReadError, limits

openpyxl = pytest.importorskip("openpyxl")


def workbook(*sheets, **cells):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for n, rows in enumerate(sheets):
        sheet = book.create_sheet(f"run {n}")
        for row in rows:
            sheet.append(row)
    for place, value in cells.items():
        book.active[place] = value
    book.save(file)
    return file.getvalue()


def rewritten(data, old, new):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(file, "w", 8) as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return file.getvalue()


@pytest.mark.parametrize(
    "rows",
    [
        [[1], [-0.5], [0.125]],
        [[1, "-1/2", 0.125]],
        [[0, 1], [1, -0.5], [2, 0.125]],
        [["My series, to order two"], [], [None, "c", "n", "note"]]
        + [[None, 1, 0, 'the "first";\nexact'], [None, -0.5, 1], [], [None, 0.125, 2]],
        [["1 - x/2 + x^2/8"]],
    ],
)
@pytest.mark.parametrize("decimal", [None, ","])
def test_layouts(rows, decimal, tmp_path):
    (tmp_path / "mine.xlsx").write_bytes(workbook(rows))
    assert Series.read(tmp_path / "mine.xlsx", decimal=decimal) == Series([1, "-1/2", "1/8"])


def test_a_formula_gives_its_stored_value_and_is_never_run():
    data = workbook([[1], ["=1+1"], [3]])
    with pytest.raises(ReadError, match="formula in row 2 has no stored value"):
        Series.read_bytes(data)
    stored = rewritten(rewritten(data, b"<v />", b"<v>7</v>"), b"<v></v>", b"<v>7</v>")
    assert Series.read_bytes(stored) == Series([1, 7, 3])


def test_one_of_several_sheets_must_be_chosen():
    data = workbook([[1, 2]], [[3, 4]])
    with pytest.raises(ReadError, match="'run 0', 'run 1'"):
        Series.read_bytes(data)
    assert Series.read_bytes(data, sheet="run 1") == Series([3, 4])
    assert Series.read_bytes(workbook([["Notes on run 1"]], [[3, 4]])) == Series([3, 4])


@pytest.mark.parametrize(
    "make, cause",
    [
        (workbook, "no coefficients"),
        (lambda: workbook([[1], [], [3]]), "missing"),
        (lambda: workbook([[0], [1], [0.5]]), "header that pandas gives"),
        (lambda: workbook([[1], [datetime.datetime(2024, 1, 2)]]), "date"),
        (lambda: workbook([[1], ["#DIV/0!"]]), "left an error"),
        (lambda: workbook([[1], [True]]), "finite real"),
        (lambda: workbook([[1, 2]])[:-30], "no readable .xlsx"),
        (lambda: workbook(XFD1=1, A1048576=2), "count of cells is past the limit"),
        (
            lambda: rewritten(workbook(A1=1), b"<sheetData>", b" " * limits.MAX_BYTES),
            "unpacked size in bytes is past the limit",
        ),
    ],
)
def test_refusals(make, cause):
    with pytest.raises(ReadError, match=cause):
        Series.read_bytes(make(), "mine.xlsx")
