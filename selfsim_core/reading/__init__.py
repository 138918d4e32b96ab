"""Text, files and other libraries' objects to plain numbers; docs/input.md lists the forms."""

import os
import re
from itertools import islice

from ..numerics.checks import CONSTANT_DIGITS
from ..numerics.precision import decimal_digits
from . import limits
from .cells import Cells
from .decoding import decode
from .errors import ReadError
from .expansion import Expansion
from .layout import read_text
from .objects import from_object, real_numbers
from .spreadsheets import sheet_text
from .variables import checked_variable

__all__ = [
    "Expansion",
    "ReadError",
    "checked_variable",
    "file_content",
    "from_bytes",
    "from_object",
    "from_text",
    "real_numbers",
]
__all__ += ["parse", "read", "read_bytes"]  # those of Series, which series.py lends

_PIECE = re.compile(r"[\d.]+|[A-Za-z]+|[^ ]")


def file_content(path: str | os.PathLike[str]) -> bytes:
    """The bytes of a file, or just enough of them to show that it is past the limit."""
    if not isinstance(path, str | os.PathLike):
        raise ReadError(f"path must be a file's name, not {type(path).__name__}")
    with open(os.path.expanduser(path), "rb") as file:
        return file.read(limits.MAX_BYTES + 1)


def from_bytes(
    data: bytes | bytearray | memoryview,
    name: str = "",
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Expansion:
    """The numbers in the content of a file. The name serves only in messages."""
    if not isinstance(data, bytes | bytearray | memoryview):
        raise ReadError(f"data must be bytes, not {type(data).__name__}")
    try:
        limits.check(len(data), limits.MAX_BYTES, "the file's size in bytes")
        data = bytes(data)
        is_zip = data.startswith(b"PK\x03\x04")
        text = sheet_text(data, sheet, decimal) if is_zip else decode(data, encoding)
    except ReadError as error:
        error.locate("", name)
        raise
    return from_text(text, decimal, name)


def from_text(text: str, decimal: str | None = None, name: str = "") -> Expansion:
    """The numbers in a list, a table or a formula."""
    if not isinstance(text, str):
        raise ReadError(f"text must be a string, not {type(text).__name__}")
    if decimal not in (None, ".", ","):
        raise ReadError("decimal must be '.' or ','")
    try:
        limits.check(len(text), limits.MAX_LENGTH, "the length in characters")
        text = text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
        for piece in islice(_PIECE.finditer(text), limits.MAX_PIECES, None):
            limits.check(len(text), limits.MAX_PIECES, "the count of symbols", piece.start())
        with decimal_digits(CONSTANT_DIGITS):
            return read_text(text, Cells(decimal))
    except ReadError as error:
        error.locate(text, name)
        raise error.with_traceback(None) from None  # the parser's frames tell a user nothing
    except RecursionError:
        raise ReadError("the nesting is past the limit of Python's stack") from None
