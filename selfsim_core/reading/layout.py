"""Decides what a text is: a formula, named coefficients, a list in brackets, or a table."""

import re

from .cells import Cells, check_cell
from .errors import ReadError, quoted
from .expansion import Expansion
from .expressions import unknown_names
from .formulas import read_formula
from .headings import split_heading
from .lists import inside, is_several_lists, read_list, read_named
from .marks import with_points
from .spans import Span, plain
from .tables import read_lines
from .tokens import is_word

_NOT_IN_FORMULA = re.compile(
    r"""(?x) [;|] | (?<!\d), | ,(?!\d) | ^[-+]?[\d./]++ [ ]+ (?!10\^)\d
    | (?<=[^-+*/^×=\s]) [^\S\n\t]*+ [\n\t] \s*+ (?![-+*/^×])"""
)
_AT_INFINITY = re.compile(
    r"(?:\bas |,)?\(?\\?[^\W\d]{1,10} ?(?:→|->|\\to|\\rightarrow) ?"
    r"\+?(?:∞|\\infty|oo|inf\w{0,5})\)?[\s.]*+\Z"
)
_TWO_DIMENSIONAL = re.compile(
    r"""(?mx) [⎛⎝⎡⎣╲╱] | ─[ ]+[-+] | [-+][ ]+─ | O(?:\\\w\W|\|) | \w[ ]\+[ ]-+[ ]\+[ ]
    | ^[ ]++ \d{1,3} (?:[ ]++\d{1,3})*+ [ ]*+ \n .*(?:[a-z][ ]+[-+]|[-+][ ]-+)[ ]"""
)


def read_text(typed: str, cells: Cells) -> Expansion:
    if found := _TWO_DIMENSIONAL.search(typed, 0, 5000):
        raise ReadError(
            "this is a two-dimensional pretty print, whose powers stand on a line of their own; "
            "pass the object itself to Series, or paste what SymPy's print() shows",
            found.start(),
        )
    text = Span(plain(typed), 0)
    limit = _AT_INFINITY.search(text.text, max(len(text.text.rstrip()) - 80, 0))
    text = text.cut(0, limit.start()) if limit else text
    lines = text.lines()
    if not lines:
        raise ReadError("there are no coefficients: give a list such as 1, 1/2, or a polynomial")
    heading: list[Span] = []
    if not re.match(r"\s*(?:\{|\[\s*[^A-Za-z])", lines[0].text + "\n\n"):
        heading, lines = split_heading(lines)
    body = text.cut(lines[0].start).stripped()
    if limit:
        return _read_formula(_without_full_stop(_right_side(body)), cells, is_large=True)
    if series := read_named(body, cells):
        return series
    right = _without_full_stop(_right_side(body))
    if is_several_lists(right):
        return read_list(right, cells)
    content = inside(right)
    if _is_formula(formula := (content or right).unquoted()):
        return _read_formula(formula, cells)
    if content:
        return read_list(content, cells)
    if len(lines) == 1 and not re.fullmatch(r'"-?\d{1,3}(?:,\d{3})+(?:\.\d*)?"', right.text):
        right = right.unquoted()
    _refuse_broken_formula(right)
    if right.start != body.start:
        lines = right.lines() or [right]
        is_on_first_line = "\n" not in body.text[: right.start - body.start]
        if is_on_first_line and len(lines) > 1 and not lines[0].text.rstrip().endswith((",", ";")):
            raise ReadError(
                "this may be a title or the first coefficient; put # before a title", body.start
            )
    elif len(lines) == 1 and body.text[len(right.text) :].strip() == ".":
        lines = [right]
    return read_lines(heading, typed[: lines[0].start], lines, cells)


def _refuse_broken_formula(span: Span) -> None:
    first = span.cut(0, span.text.find("\n"))
    found = _NOT_IN_FORMULA.search(span.outline())
    if found and "\n" in found[0] and re.search(r"\+(?!\d)", first.text) and _is_formula(first):
        raise ReadError(
            "a formula goes on to a new line only with + or -; put # before a remark",
            span.start + found.end(),
        )


def _right_side(body: Span) -> Span:
    """What follows `E(g) =` or `Coefficients:`."""
    first_line = body.outline().partition("\n")[0]
    if re.match(r"\d+ *:", first_line) and "\n" in body.text:
        return body
    relations = list(re.finditer(r"=|:(?!\s*$)(?!\d\d)", first_line))
    if not relations:
        return body
    left = first_line[: relations[0].start()]
    if left[:1].isdigit() and re.search(r"[,;\s]\d|^[\d\s]+$", left):
        return body
    if found := re.search(r"[\w)}\]]\s*(?:\+|-\s|-\d)|[,;]\s*[-\d]", left):
        raise ReadError(
            "only a name such as E(g) may stand on the left of the series",
            body.start + found.end() - 1,
        )
    for before, after in zip(relations, relations[1:]):
        if re.search(r"[,;\t]|\w\s+\w+\s*$", first_line[before.end() : after.start()]):
            raise ReadError(
                "there is a second equation here; give one series, or number the names: c0, c1",
                body.start + after.start(),
            )
    return body.cut(relations[-1].end()).stripped()


def _without_full_stop(span: Span) -> Span:
    text = span.text.rstrip(",;: \t\n\u2009")
    if text.endswith(".") and not text.endswith(("..", ". .")):
        text = text[:-1].rstrip()
    return Span(text, span.start)


def _is_formula(span: Span) -> bool:
    if not re.search(r"[^\W\d_eEdD]|(?<![\d.])[eEdD]|[dD](?![-+\d])", span.text):
        return False
    outline = span.outline()
    if inside(span) or _NOT_IN_FORMULA.search(outline):
        return False
    if "," in outline and not re.search(r"[-+]", outline[1:]) or ":" in outline:
        return False
    return bool(unknown_names(span) or _letter_e(span))


def _letter_e(span: Span) -> str | None:
    """In a sum on one line with no other variable, e is the variable and not Euler's number."""
    letter = re.search(r"(?<![A-Za-z\d.])[eE](?![A-Za-z]|(?<=\).)[-+]?\d)", span.text)
    is_sum = re.search(r"\+|-\s|\S-", span.text) and "\n" not in span.text
    return letter[0] if letter and is_sum and set(unknown_names(span)) <= {"O"} else None


def _read_formula(span: Span, cells: Cells, is_large: bool = False) -> Expansion:
    check_cell(span)
    has_signs = re.search(r"[-+*^/(\[{⁰¹²³⁴-⁹]", span.text)
    if not has_signs and (word := next(filter(is_word, unknown_names(span)), None)):
        raise ReadError(
            f"{quoted(word)} is not a number; give a list such as 1, 1/2, or a polynomial",
            span.start + max(span.text.find(word), 0),
        )
    if "SeriesData" not in span.text:  # whose commas all separate
        [span] = with_points([span], cells.decimal)
    return read_formula(span, cells, _letter_e(span) or True, is_large)
