"""Pieces of the text that remember where they stand.

Every rewriting here keeps the length, so that an error can point into the text as it was typed.
"""

from __future__ import annotations

import json
import re
import unicodedata
from typing import NamedTuple

from . import limits
from .errors import ReadError

CUT = "‥"  # stands for the dots of 0.2869495…
# An error or a power of ten after a number: (5), (0.5), (±0.5), (-3), [-3].
NOTE = r"\((?:[-+]?\d{1,9}|(?:± {0,3})?\d{1,9}\.\d{1,30})\)|\[[-+]?\d{1,9}\]"
THIN = "\u2009"  # stands for every space that may also group digits
_SAME = {
    **dict.fromkeys("−–—‐‑‒﹣", "-"),
    **dict.fromkeys("·⋅∙•∗", "×"),
    **dict.fromkeys("∕⁄÷", "/"),
    **dict.fromkeys("“”„", '"'),
    **dict.fromkeys("‘’", "'"),
    **dict.fromkeys("≃≈≅∼≡", "="),
    **dict.fromkeys("\xa0\u2007\u2009\u200a\u202f", THIN),
    **dict.fromkeys("\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\u202a\u202c$", " "),
    **dict.fromkeys("\v\f\x85\u2028\u2029", "\n"),
    "⋯": "…",
    "\u039f": "O",
    "ˆ": "^",
    "\u2062": "*",
}
_COMMENT = re.compile(
    r"""(?mx)
    (?P<string> "[^"\n]{0,2000}" )
  | (?P<failed> \#(?:N/A|N/D|NV|DIV/0!|NAME\?|[A-Z]{3,8}!) )
  | ^[ ]{0,80} (?: % (?!\d+\s*=|pi\b|e\b) | // | ! | sep=.$ ) .*
  | (?<!\S) (?: \#(?![,;\t]) | //[ ](?![\d(]) | %[ ]+(?=[A-Za-z]{3}) ) .*
  | (?<=\d) \#[ ] .*
  | \(\* (?s:.*?) (?: \*\) | (?P<open>\Z) )
  | /\* (?s:.*?) (?: \*/ | (?P<unclosed>\Z) )
  | ^ (?: [|+] [-=:|+ ]{3,}+ | [-=_*]{3,}+ [-= ]*+ | ```\w* ) $
    """
)
_DECORATION = re.compile(
    r"""(?mx)
    \\begin\{(?:array|tabular)\}\{[lcr| ]*\}
  | \\(?:begin|end|label|tag|[hv]space)\*?\{[^{}\n]{0,80}\}
  | \\(?:left|right)\.
  | \\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|textstyle|nonumber|notag|hline
        |toprule|midrule|bottomrule|rm|cal)(?![A-Za-z])
  | \\\\ (?:\[\d+[a-z]{2}\])? | \\[ ;:!()] | \\\[(?![A-Z][A-Za-z]+\]) | \\\] | \\(?=[{}]) | &
  | (?<=\d)~(?=[\\A-Za-z])
  | \{\} | \\$ | \\num(?=\{) | ^[ ]?\[1\](?=[ ]+-?\d) | (?:Name:[ ]\w{1,80},[ ])?dtype:[ ]\w+$
  | (?:\bas[ ])? \(? \\?[^\W\d]{1,10}+ [ ]? (?:→|\\to|\\rightarrow) [ ]?0\)?
        (?=[\s.]{0,9}(?:\Z|\\[\]e]))
    """
)
# What SymPy prints and the terms themselves show: the point of an O-term, the symbol of a Poly.
_REPEATED = re.compile(
    r"(?<=[\w)]), \([^\W\d]\w{0,20}, [^,\n]{1,40}?\)(?=\)(?:\s|\Z))"
    r"|; \\?\w{1,20} ?\\rightarrow[^()\n]{1,60}?(?=\\right\))"
    r"|\APoly(?=\()|, \w{1,20}, domain='\w{2}'(?=\))"
)
_CELL_ON_LINES = re.compile(r'(?<![^,;\t\n])"(?:[^"]|""){0,2000}+"(?![^,;\t\n])')
_GRID = re.compile(r"\\begin\{(?:[pbvB]?|small)matrix|\\begin\{tabular")
_FORMULA = re.compile(
    r"=|\\(?:sim|approx)|\+(?!\d)|\\\\\s*+&|- *+\\\\|(?<![\\A-Za-z])[a-z]\^(?!\{?n)"
)
_PLUS_MINUS = re.compile(r"\+/-|\\pm(?![A-Za-z])|\\\[PlusMinus\]")
_CUT_DECIMAL = re.compile(r"(?<![\d.])(\d*+\.\d++)(\.{3}|…|\\[lc]?dots)(?=([\s\])}.]{0,9}\Z)?)")
_LOOSE_NOTE = re.compile(rf"(\.\d++)([ {THIN}]{{1,2}})(?={NOTE})")
_COLOUR = re.compile(r"\x1b\[[\d;]{0,20}m")
_RELATION = re.compile(r"\\(?:simeq|approx|sim|cong|equiv)(?![A-Za-z])|:=|==|<-(?=\s)|~=?")
_TIMES = re.compile(r"\\(?:times|cdot|ast)(?![A-Za-z])|(?<=\d)[ ]?[xX](?=[ ]?10(?:\^|[⁻⁰¹²³⁴-⁹]))")
_QUOTED = r"""(?<![^\s,;|\[({:])(?:"[^"]{0,9000}"|'[^'\n]{0,9000}')"""


class Span(NamedTuple):
    text: str
    start: int

    def cut(self, start: int, end: int | None = None) -> Span:
        return Span(self.text[start:end], self.start + start)

    def stripped(self, characters: str | None = None) -> Span:
        rest = self.text.lstrip(characters)
        return Span(rest.rstrip(characters), self.start + len(self.text) - len(rest))

    def unquoted(self) -> Span:
        span = self.stripped()
        mark = span.text[:1]
        if mark in ('"', "'") and span.text.endswith(mark) and span.text.count(mark) == 2:
            return span.cut(1, -1).stripped()
        return span

    def lines(self) -> list[Span]:
        """The lines that hold more than separators."""
        lines = (self.cut(*line.span()) for line in re.finditer(".+", self.text))
        return [line for line in lines if re.search(r"[^\s,;|]", line.text)]

    def outline(self) -> str:
        """The text with all that is inside brackets or quotes hidden by underscores."""
        pieces, depth, done = [], 0, 0
        for mark in re.finditer(rf"{_QUOTED}|[][(){{}}]", self.text):
            if mark[0] in "([{":
                depth += 1
                limits.check(depth, limits.MAX_DEPTH, "nesting", self.start + mark.start())
                if depth == 1:
                    pieces.append(self.text[done : mark.end()])
                    done = mark.end()
            elif mark[0] in ")]}":
                if depth == 1:
                    pieces.append("_" * (mark.start() - done))
                    done = mark.start()
                depth = max(depth - 1, 0)
            elif not depth:
                pieces += [self.text[done : mark.start() + 1], "_" * (len(mark[0]) - 2)]
                done = mark.end() - 1
        return "".join(pieces) + self.text[done:]

    def split(self, separator: str) -> list[Span]:
        """The pieces between matches of a pattern outside brackets and quotes."""
        pieces, done = [], 0
        for match in re.finditer(separator, self.outline()):
            pieces.append(self.cut(done, match.start()).stripped())
            done = match.end()
        return [*pieces, self.cut(done).stripped()]


def plain(text: str) -> str:
    """The text with one spelling for each sign, and spaces for comments and LaTeX's layout."""
    if re.match(r'\s*[\[{][\s\[{\d.,-]*"', text):
        text = re.sub(r'\\(?:u[0-9a-fA-F]{4}|["\\/]|[nt](?![a-z]))', _unescaped, text)
    text = text.translate({ord(c): _plain_character(c) for c in set(text)})
    if not re.fullmatch(r'\s*+"[^"]*+"\s*+', text):
        text = _CELL_ON_LINES.sub(lambda cell: cell[0].replace("\n", " "), text)
    text = _COMMENT.sub(_without_comment, _COLOUR.sub(_blank, text))
    text = _PLUS_MINUS.sub(lambda match: "±".ljust(len(match[0])), _REPEATED.sub(_blank, text))
    text = _DECORATION.sub(_blank, _as_rows(text)).replace("\\,", THIN * 2)
    text = _CUT_DECIMAL.sub(_cut_decimal, text)
    text = _LOOSE_NOTE.sub(lambda match: match[1].ljust(len(match[0]), "_"), text)
    text = _RELATION.sub(lambda match: "=".ljust(len(match[0])), text)
    text = _TIMES.sub(lambda match: "×".ljust(len(match[0])), text)
    return re.sub(r"(?<=\d)\{,\}(?=\d)", "_._", text)


def _as_rows(text: str) -> str:
    """A LaTeX matrix or table with a line for each row. A formula is left as it is."""
    is_grid = _GRID.search(text) or not _FORMULA.search(text, max(text.find("{array}"), 0))
    is_one_row = "&" in text and not re.search("[,;\t]", text)
    if not is_grid or not ("\\\\" in text or is_one_row):
        return text
    text = re.sub(r"\\left[\[(](?=\s?\\begin)|(?<=matrix\}|.array\})\s?\\right[\])]", _blank, text)
    text = re.sub(r"\\\\(?:\[\d+[a-z]{2}\])?", lambda end: ";\n".ljust(len(end[0])), text)
    return re.sub(r"(?<![A-Za-z]{2} )&|&(?! [A-Z][a-z])", "|", text)


def _cut_decimal(match: re.Match[str]) -> str:
    """Dots cut a decimal short, but after a last one of few digits they continue the series."""
    continues = match[3] is not None and len(match[1].replace(".", "").lstrip("0")) < 5
    if continues:
        return match[1].ljust(len(match[0]))
    return match[1] + CUT.ljust(len(match[2]), "_")


def _plain_character(character: str) -> str:
    if character in _SAME or character.isascii():
        return _SAME.get(character, character)
    if character.isspace():
        return " "
    if character.isdecimal():
        return str(unicodedata.decimal(character))
    usual = unicodedata.normalize("NFKC", character)
    is_script = unicodedata.decomposition(character).startswith(("<super>", "<sub>"))
    return usual if len(usual) == 1 and not is_script else character


def _without_comment(match: re.Match[str]) -> str:
    if match["failed"]:
        raise ReadError("a spreadsheet left an error here; put the number back", match.start())
    if match["open"] is not None or match["unclosed"] is not None:
        raise ReadError("this comment is never closed", match.start())
    return match["string"] or _blank(match)


def _blank(match: re.Match[str]) -> str:
    return re.sub(".", " ", match[0])


def _unescaped(match: re.Match[str]) -> str:
    """An escape in a JSON string, padded to its own length."""
    return json.loads(f'"{match[0]}"').replace('"', " ").replace("\n", " ").rjust(len(match[0]))
