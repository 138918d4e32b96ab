"""Bytes to text."""

import codecs
import re

from .errors import ReadError, quoted

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_ZERO_BYTES = {
    rb"[^\0]\0\0\0": "utf-32-le",
    rb"\0\0\0[^\0]": "utf-32-be",
    rb"[^\0]\0": "utf-16-le",
    rb"\0[^\0]": "utf-16-be",
}
_NOT_TEXT = {
    b"\xd0\xcf\x11\xe0": "an old or encrypted Excel or Word document",
    b"%PDF-": "a PDF",
    b"{\\rtf": "rich text",
    b"\x93NUMPY": "a binary NumPy array",
    b"\x1f\x8b": "compressed",
}
# The signs of Windows-1252 that mean nothing else among numbers in other code pages are kept.
_DOUBTFUL = re.compile("[^\0-\x7f\xa0–’…±×·²³¼½¾]")


def decode(data: bytes, encoding: str | None) -> str:
    """The text in a file. Doubtful characters of an unknown code page become U+FFFD."""
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise ReadError(f"the file is {kind}; save the coefficients as CSV or plain text")
    encoding = encoding or _evident_encoding(data)
    try:
        if codecs.lookup(encoding or "utf-8").name in ("punycode", "idna"):  # not linear in time
            raise LookupError
        text = data.decode(encoding or "utf-8")
    except (LookupError, TypeError):
        raise ReadError(f"encoding {quoted(str(encoding))} is unknown; try 'cp1252'") from None
    except ValueError:
        if encoding:
            raise ReadError(
                f"the file is not valid {encoding}; save it as UTF-8, or pass its encoding="
            ) from None
        text = _DOUBTFUL.sub("\ufffd", data.decode("cp1252", errors="replace"))
    if "\0" in text.rstrip("\0"):
        raise ReadError("the file is not text; save it as CSV in UTF-8, or pass its encoding=")
    return text.rstrip("\0\x1a")


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    for pattern, encoding in _ZERO_BYTES.items():
        last = data[-4:] if "32" in encoding else data[-2:]
        if re.match(pattern, data) or re.fullmatch(pattern, last):
            return encoding
    return None
