"""Decimal commas, thousands separators, and what spreadsheets do to numbers."""

import re
from itertools import pairwise

from .errors import ReadError, quoted
from .spans import THIN, Span

_MONTH = (
    "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|m.r|mrz|mai|okt|dez|ene|abr|ago|dic|f.v|avr"
)
DATE = re.compile(
    rf"""(?ix) (?: \d{{1,4}} ([-/.]) [ ]? \d\d? \1 [ ]? (?:\d\d?|\d{{4}}) | 0\d/\d\d? | \d\d?/0\d
    | \d\d? [-/. ]{{0,2}} (?:{_MONTH})[a-z]{{0,6}}\.? (?:[-/ ]\d{{2,4}})?
    | (?:{_MONTH})[a-z]{{0,6}} [-/. ]{{1,2}} \d{{1,4}} (?:,[ ]\d{{4}})? ) (?:[ T]\d\d?:[\d:]+)?"""
)
_GROUP = rf"(?:{THIN}{{1,2}}|')"
_GROUPED = re.compile(
    rf"(?<![\d.,^])(?<!\d[{THIN}'])(?<!\d{THIN}{THIN})[1-9]\d{{0,2}}(?:{_GROUP}\d{{3}})++(?!\d)"
    rf"|(?<=[.,])(?:\d{{3}}{THIN}{{1,2}}(?=\d))++(?=\d{{1,4}}(?![\d.,]\d))"
)
_DIGITS_AND_MARKS = re.compile(r"(?<![\d_])\d[\d_]*+(?:[.,]\d[\d_]*+)++")
_THOUSANDS = {mark: re.compile(rf"[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+") for mark in ".,"}
_CALL = re.compile(
    r"(?:Fraction|Rational|mpq|binomial|Binomial|Around|ufloat|gvar)[(\[][^()\[\]]*[)\]]"
)
DECIMAL_FIX = "pass decimal=',' or decimal='.' to say which is the decimal mark"


def joined_groups(span: Span) -> Span:
    """Digits grouped by thin spaces or apostrophes, as one number."""
    return Span(_GROUPED.sub(lambda m: re.sub(f"[{THIN}']", "_", m[0]), span.text), span.start)


def with_points(cells: list[Span], decimal: str | None) -> list[Span]:
    """Separate cells with points for decimal marks and underscores for thousands separators."""
    cells = [joined_groups(cell) for cell in cells]
    numbers = [list(_DIGITS_AND_MARKS.finditer(_without_calls(cell.text))) for cell in cells]
    found = [Span(m[0], cell.start + m.start()) for cell, ms in zip(cells, numbers) for m in ms]
    mark = decimal or _decimal_mark(found)
    rewritten = []
    for cell, matches in zip(cells, numbers):
        pieces, done = [], 0
        for match in matches:
            pieces += [cell.text[done : match.start()], _pointed(cell.cut(*match.span()), mark)]
            done = match.end()
        rewritten.append(Span("".join(pieces) + cell.text[done:], cell.start))
    return rewritten


def _without_calls(text: str) -> str:
    return _CALL.sub(lambda call: call[0].replace(",", " "), text)


def _decimal_mark(numbers: list[Span]) -> str:
    """The mark that the numbers themselves show to be the decimal one."""
    if not any("," in n.text or n.text.count(".") > 1 for n in numbers):
        return "."
    doubtful, shown = [], set()
    for number in numbers:
        last = "," if number.text.rfind(",") > number.text.rfind(".") else "."
        if number.text.count(last) > 1:
            shown.add("." if last == "," else ",")
        elif _THOUSANDS[last].fullmatch(number.text):
            doubtful.append(number)
        else:
            shown.add(last)
    # Among numbers of the other style, 1.234 may be a slip as well as a thousand.
    is_grouping = any(len(re.findall("[.,]", number.text)) > 1 for number in numbers)
    for number in doubtful:
        if not is_grouping and not any(mark in number.text for mark in shown):
            raise ReadError(
                f"{quoted(number.text)} may be a decimal or have a thousands separator; "
                + DECIMAL_FIX,
                number.start,
            )
    return "," if shown == {","} else "."


def _pointed(number: Span, mark: str) -> str:
    other = "." if mark == "," else ","
    whole, point, fraction = number.text.partition(mark)
    if re.search("[.,]", fraction) or other in whole and not _THOUSANDS[other].fullmatch(whole):
        raise ReadError(
            f"{quoted(number.text)} is not a number when the decimal mark is '{mark}'; "
            "use one decimal mark and one kind of separator throughout",
            number.start,
        )
    return whole.replace(other, "_") + "." * len(point) + fraction


def commas_separate(lines: list[Span], decimal: str | None) -> bool:
    """Whether the commas on lines without another separator stand between values."""
    outlines = [Span(line.outline(), line.start) for line in lines]
    text = "\n".join(outline.text for outline in outlines)
    tight = next((o.start + m.end() for o in outlines if (m := re.search(r"\d(?=,\d)", o.text))), 0)
    if not tight or decimal == ".":
        return "," in text
    words = text.split()
    is_loose = re.search(r"(?<!\d),|,(?!\d)", text)
    if decimal == ",":
        return bool(is_loose)
    if is_loose:
        is_mixed = re.search(r"\d,\d", text) and re.search(r",[^\S\n]+\S", text)
        if not is_mixed or any(word.strip(",").count(",") > 1 for word in words):
            return True
    elif any(word.count(",") > 1 or "." in word or "/" in word for word in words):
        return True
    else:
        wholes = [word.partition(",")[0] for word in words]
        if re.search(r"-0,|,0\d", text):
            return False
        if len(words) == len(lines) and _count_evenly(wholes):
            is_long = len(words) > 3 or wholes == ["0", "1", "2"]
            if is_long and not all(map(_THOUSANDS[","].fullmatch, words)):
                return True
        elif any("," not in word for word in words[:-1]):
            return False
    raise ReadError(
        "this comma may be a decimal mark, a thousands separator or stand between two values; "
        "put a space after each comma between values, or " + DECIMAL_FIX,
        tight,
    )


def _count_evenly(words: list[str]) -> bool:
    if len(words) < 3 or not all(re.fullmatch(r"0|-?[1-9]\d{0,5}", word) for word in words):
        return False
    return {int(b) - int(a) for a, b in pairwise(words)} in ({1}, {2}, {-1})
