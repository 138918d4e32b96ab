"""Titles and column headers: what may be skipped, and what the columns are called."""

import re

from .errors import ReadError
from .expressions import unknown_names
from .functions import FUNCTIONS, NOT_REAL
from .marks import DATE
from .spans import Span
from .tokens import GREEK

_ROLES = {
    "remark": r"(?:.*[\W_])?(?:remarks?|notes?|comments?|source|ref|references?|year|page|date)",
    "other error": r"(?:.*[\W_])?(?:rel|relative|percent|var|variance)(?:[\W_].*|err.*)?|.*%.*",
    "error": r"±|\+-|[δd]_?[abc](?:_?[nk])?|(?:.*[\W_])?"
    r"(?:σ|sigmas?|err|errs|errors?|unc|uncertaint\w+|std\w*|sd|se|deviation)(?:[\W_].*)?",
    "coefficient": r".*[ck]o?eff?.*|values?|[abc](?:_?\{?[nk]\}?|[(\[][nk][)\]])?",
    "power": r"[nkijmp]|(?:.*[\W_])?(?:powers?|exponents?|orders?|degree|potenz)(?:[\W_].*)?|exp",
    "row number": r"|#|index|idx|id|row|no\.?|nr\.?|number|unnamed: 0",
}
_LONGEST_TITLE = 500
_NUMBER = re.compile(r"[-+]?[\d.][-+\d.,/eEdD]*")
_HEDGED = re.compile(  # a value with a remark before it
    r"(?i)(?:about|approx\w*|around|ca|circa|roughly|nearly|maybe|minus|est\w*)\.? ?[-+]?\d.*"
    r"|[^\d=]*\s[-+]?\d+[./]\d+"
)
_WORD = re.compile(r"(?<![\\A-Za-z])(?:[^\W\d_]|\ufffd){3,}")
_NO_VALUE = {*NOT_REAL, "tbd", "unknown", "error", "nd", "overflow"}
_NOT_WORDS = {*FUNCTIONS, *NOT_REAL, *GREEK.values(), "eps", "array", "seriesdata"}


def role(header: Span) -> str | None:
    """What a column of this name holds: a key of _ROLES, or None."""
    name = re.sub(r"(?<=\w) *±.*", "", header.unquoted().text[:80].lower())
    kind = next((kind for kind in _ROLES if re.fullmatch(_ROLES[kind], name)), None)
    return None if kind == "other error" else kind


def is_label(cell: Span) -> bool:
    """Whether a cell names something, and is neither a value nor a spoiled one."""
    text = cell.unquoted().text[:200]
    if _HEDGED.fullmatch(text):
        return False
    if text and role(cell) not in (None, "remark", "error"):
        return not re.search(r"[=:]\s*[-\d(\[{]|\d\s*[-+]", text)
    is_spoiled = (
        text.lower().replace("/", "").replace(".", "").strip("+-<>") in _NO_VALUE
        or DATE.fullmatch(text)
        or re.fullmatch(r"[lIoO\ufffd][\d.,/]*|\S*\d\S*[-+*/)\]]\S*|\S*[+*/(\[]\S*\d\S*", text)
    )
    starts_well = re.match(r"[*(\[<=-]*\s?(?:[^\W\d]|[\\\ufffd])|\d(?:D|st|nd|rd|th)\W", text)
    return bool(starts_well and not is_spoiled and unknown_names(Span(text, 0))) or (
        text.startswith("\ufffd\ufffd")
    )


def split_heading(lines: list[Span]) -> tuple[list[Span], list[Span]]:
    """The lines of the heading, and the lines below it."""
    count = 0
    for n, line in enumerate(lines[:-1]):
        if _is_heading(line, lines[n + 1]):
            count = n + 1
        elif not line.text.strip('" ,;\t'):
            continue
        elif not _words(line.text) or _NUMBER.fullmatch(_fields(line)[0].text):
            break
    for line in lines[:count]:
        if re.match(r"\W*(?:alpha|α|step|prefactor|offset)\s*[=:,;\t]\s*[-\d]", line.text):
            raise ReadError(
                "a setting in the title would be lost; give each coefficient its power instead",
                line.start,
            )
    return lines[:count], lines[count:]


def commented_headers(above: str) -> list[list[Span]]:
    """The names in comments such as `# coefficient power`, the lowest comment first."""
    headers = []
    for line in re.findall(r"(?im)^[ ]*+[#%!/]++[ ]*+(?:columns?:)?(.{1,200})$", above[-5000:]):
        words = re.split(r"[,;\t|]", line) if re.search(r"[,;\t|]", line) else line.split()
        names = [Span(re.sub(r"^\s*\d[:.)=]", "", word).strip(), 0) for word in words]
        roles = [role(name) for name in names]
        if "power" in roles or "coefficient" in roles and all(roles):
            headers.append(names)
    return headers[::-1]


def _words(text: str) -> list[str]:
    return [word for word in _WORD.findall(text) if word.lower() not in _NOT_WORDS]


def _fields(line: Span) -> list[Span]:
    fields = (field.unquoted() for field in line.split(r"[,;\t|]"))
    return [field for field in fields if field.text] or [line]


def _is_heading(line: Span, below: Span) -> bool:
    fields, text = _fields(line), line.text.strip()
    if len(text) > _LONGEST_TITLE:
        return len(fields) > 1 and all(map(is_label, fields))
    if text in ("e", "E") and not re.search("[A-Za-z]", below.text):
        raise ReadError(
            "this may be a header or Euler's number; write 'coefficient' or exp(1)", line.start
        )
    if not is_label(fields[0]) or re.search(r"[-+*/(\[{]$", text) and not _is_sentence(text):
        return False
    if re.search(r"(?:^|[=:])\s*[-+]?(?:[\[{]|\w+\(\[)", text) and not text.endswith("]"):
        return False  # a bracketed list begins here
    if _is_sentence(text) and not re.search(r"[=:,;\t]\s*[-+\d][^A-Za-z]*$|=.*\+", text):
        return True
    if any(_NUMBER.fullmatch(field.text) for field in fields):
        return _is_sentence(text) and len(fields) == 2 and bool(re.search(r", \d{4}\W*$", text))
    value = re.split("[=:]", text, maxsplit=1)[1:]
    if value and value[0] and (re.search(r"[-+\d]", value[0]) or not _words(value[0])):
        return False
    numbers = sum(bool(_NUMBER.fullmatch(word)) for word in text.split())
    if numbers > 1 or numbers and not _words(text):
        return False
    if len(fields) > 1 and "+" not in text:
        return True
    # A line of symbols may be the first term of a formula that goes on below.
    goes_on = re.match(r"\s*[-+]", below.text) and (
        re.search(r"^-|[+^²³]", text) or unknown_names(below) or re.match(r"\s*[-+]\s", below.text)
    )
    return not goes_on and "+" not in text


def _is_sentence(text: str) -> bool:
    return len(set(_words(text))) > 1 and bool(re.search(r"[^\W\d]\W? [^\W\d]|\ufffd", text))
