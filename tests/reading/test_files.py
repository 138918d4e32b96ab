"""Files as spreadsheets and editors save them give the series of the clean file."""

import codecs
import io
import math
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

from selfsim_core import Series, pade, reading
from selfsim_core.reading import ReadError

read_bytes = Series.read_bytes

SAMPLES = Path(__file__).parent / "samples"
OSCILLATOR = Series(["1/2", "3/4", "-21/8", "333/16", "-30885/128", "916731/256"])
TABLES = ["two_columns.csv", "no_header.csv", "column.csv", "row.csv", "fractions.csv"]


def each_line(change):
    return lambda text: "".join(change(line) + "\n" for line in text.splitlines())


SAVED_AS = {
    "windows line ends": lambda text: text.replace("\n", "\r\n"),
    "old mac line ends": lambda text: text.replace("\n", "\r"),
    "empty rows": lambda text: "\n" + text.replace("\n", "\n\n") + ",,\n",
    "semicolons": lambda text: text.replace(",", ";"),
    "decimal commas": lambda text: text.replace(",", ";").replace(".", ","),
    "tabs and decimal commas": lambda text: text.replace(",", "\t").replace(".", ","),
    "spaces": lambda text: text.replace(",", "   "),
    "title": lambda text: "Ground state of the oscillator\n\n" + text,
    "comments": lambda text: "# from my notes\n" + text + "# the end\n",
    "separator line": lambda text: "sep=;\n" + text.replace(",", ";"),
    "unicode minus": lambda text: text.replace("-", "−"),
    "quotes": each_line(lambda line: '"' + line.replace(",", '","') + '"'),
    "quoted decimal commas": each_line(
        lambda line: '"' + line.replace(",", '";"').replace(".", ",").replace(";", ",") + '"'
    ),
    "empty last column": each_line(lambda line: line + ","),
}


@pytest.mark.parametrize(
    "name", [*TABLES, "two_columns.tsv", "object.json", "records.json", "formula.txt"]
)
def test_samples(name):
    assert Series.read(SAMPLES / name) == Series.read(str(SAMPLES / name)) == OSCILLATOR


def test_reading_still_offers_the_functions_that_return_a_series():
    path = SAMPLES / "row.csv"
    assert reading.read(path) == reading.read_bytes(path.read_bytes(), "row.csv") == OSCILLATOR
    assert reading.parse(path.read_text(), decimal=".") == OSCILLATOR
    exec("from selfsim_core.reading import *", names := {})
    assert {"ReadError", "parse", "read", "read_bytes"} <= names.keys()


@pytest.mark.parametrize("kind", [np.float64, np.float32])
@pytest.mark.parametrize("style", ["%.18e", "%.25f", "%s", "%.8f", "%.6e", "%g", "%.4f"])
def test_rounded_digits_give_errors_and_no_false_pole(kind, style):
    file = io.BytesIO()
    np.savetxt(file, ((-1 / 3) ** np.arange(7)).astype(kind), style, header="coefficients")
    s = read_bytes(file.getvalue())
    for n, (value, error) in enumerate(zip(s.coefficients, s.errors)):
        assert abs(value - Fraction(-1, 3) ** n) <= 2 * Fraction(error) < 2e-3
    f = pade(s, 3, 3)
    assert not f.singularities
    assert f(10) == pytest.approx(3 / 13, rel=1e-3)


def test_an_oeis_b_file():
    assert Series.read(SAMPLES / "b_file.txt") == Series(map(math.factorial, range(8)))


@pytest.mark.parametrize("form", SAVED_AS)
def test_tables_as_they_are_saved(form):
    for name in TABLES:
        text = SAVED_AS[form]((SAMPLES / name).read_text(encoding="utf-8"))
        assert read_bytes(text.encode(), name) == OSCILLATOR


@pytest.mark.parametrize(
    "encoding, title",
    [
        *[(name, "Énergie – état") for name in ("utf-8", "utf-8-sig", "cp1252", "mac-roman")],
        *[(name, "Энергия") for name in ("utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251")],
    ],
)
def test_encodings(encoding, title):
    data = f"{title}\n1\n-0.5\n".encode(encoding)
    assert read_bytes(memoryview(data), "upload.csv") == Series([1, "-1/2"])


def test_a_doubtful_byte_among_the_numbers_asks_for_the_encoding():
    data = "1, 2*π".encode("mac-roman")
    with pytest.raises(ReadError, match="mine.txt, line 1, column 6: .* encoding="):
        read_bytes(data, "mine.txt")
    assert float(read_bytes(data, encoding="mac-roman").coefficients[1]) == 2 * math.pi


@pytest.mark.parametrize(
    "data, options, cause",
    [
        (b"", {}, "no coefficients"),
        (b"PK\x03\x04rest", {}, "workbook"),
        (b"1, 2\0, 3", {}, "not text"),
        (codecs.BOM_UTF16_LE + b"1\0,", {}, "not valid utf-16"),
        (b"1, 2", {"encoding": "hex"}, "unknown"),
        (b"1, 2", {"decimal": ";"}, "decimal must be"),
        ("1, 2", {}, "must be bytes"),
    ],
)
def test_what_is_not_a_text_file_is_named(data, options, cause):
    with pytest.raises(ReadError, match=cause):
        read_bytes(data, **options)
