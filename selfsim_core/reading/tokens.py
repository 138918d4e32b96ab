"""The numbers, names and signs of a formula, whichever program or journal wrote them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .spans import CUT, NOTE, Span

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = "₀₁₂₃₄₅₆₇₈₉"
ON_THE_LINE = str.maketrans(_RAISED + _LOWERED + "⁺⁻⁽⁾ᐟ˙", "0123456789" * 2 + "+-()/.")
GREEK = dict(
    zip(
        "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΣΦΨΩ",
        re.findall(
            r"\w+",
            "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma "
            "tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Sigma Phi Psi Omega",
        ),
    )
)
NUMBER = (
    r"(?P<digits>\d(?:_*\d)*+(?:_\._|\.(?!\.\.))?(?:\d(?:_*\d)*+)?|\.\d(?:_*\d)*+)"
    rf"(?:``?[\d.]*|{CUT}_*|(?:_{{0,2}}(?:{NOTE})){{1,3}})?"
    rf"(?:(?:[eEdDQ]|\*\^|[ ]E)(?P<exponent>[-+]?\d+)(?:{NOTE})?)?"
    r"(?:_(?:dp|wp|real64|8|16)\b)?"
)
_TOKEN = re.compile(
    rf"""(?x)
    (?P<space> \s+ )
  | (?P<number> {NUMBER} )
  | (?P<scale> (?<=\)) [eE][-+]?\d+ (?![\d.]|[eE]) )
  | (?P<dots> \.{{3,}} | …+ | \.[ ]\.[ ]\. | \\[lc]?dots[bc]?(?![A-Za-z]) | ×[ ]?×[ ]?× )
  | (?P<fraction> [¼-¾⅐-⅞] | [{_RAISED}]++/[{_LOWERED}]+ | \\[dt]?frac[ ]?\d[ ]?\d )
  | (?P<raised> [⁺⁻]?[{_RAISED}]+ (?:[/ᐟ˙.][{_RAISED}]+)?
              | ⁽[⁺⁻]?[{_RAISED}]+(?:[/ᐟ][{_RAISED}]+)?⁾ )
  | (?P<name>
        (?: (?:np|numpy|math|mp|mpmath|sp|sympy|fractions|decimal)\. | % )?
        (?: \\(?:math[a-z]+|operatorname|text)[ ]?(?:\{{[ ]*(?P<styled>[A-Za-z]+)[ ]*\}}|(?P<big>O))
          | \{{[ ]*(?P<braced>O)[ ]*\}}
          | \\\[(?P<long>[A-Za-z]+)\]
          | \\(?P<command>[A-Za-z]+)
          | (?P<word> (?:float|int)\d\d+ | log(?:10|2)(?=\() | [A-Za-z]+
                     | [^\W\d_{_RAISED}{_LOWERED}] ) )
        (?P<index> (?:_[A-Za-z0-9]+)++ | _\{{[\w\\ ]{{1,20}}\}} | [{_LOWERED}]+ )? )
  | (?P<sign> \*\* | // | \+- | !! | (?s:.) )
    """
)
_SIGNS = {"**": "^", "//": "/", "+-": "±"}


class Token(NamedTuple):
    kind: str  # "number", "fraction", "name", "raised", "scale", "dots", "end", or a sign
    text: str
    start: int
    gap: str  # the white space before it


def tokenize(span: Span) -> Iterator[Token]:
    gap = ""
    for match in _TOKEN.finditer(span.text):
        kind, text = str(match.lastgroup), match[0]
        if kind == "space":
            gap = text
            continue
        if kind == "name":
            text = _name(match)
        elif kind == "sign":
            kind = _SIGNS.get(text, text)
        yield Token(kind, text, span.start + match.start(), gap)
        gap = ""
    yield Token("end", "", span.start + len(span.text), gap)


def is_word(name: str) -> bool:
    """Whether a name is more than one letter, Latin or Greek."""
    return len(name) > 1 and name not in GREEK.values()


def _name(match: re.Match[str]) -> str:
    name = match["styled"] or match["big"] or match["braced"] or match["command"] or match["word"]
    name = name or match["long"].lower().removeprefix("curly")
    if name.removeprefix("var") in GREEK.values():
        name = name.removeprefix("var")
    return (GREEK.get(name) or str(name)) + re.sub("[{} ]", "", match["index"] or "")
