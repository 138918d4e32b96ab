"""A recursive-descent parser for one formula. It knows arithmetic and nothing else."""

import re
from collections.abc import Callable
from fractions import Fraction

from ..numerics.precision import Number
from . import functions, limits
from .arithmetic import Arithmetic, Terms
from .errors import ReadError, quoted
from .functions import ALSO_VARIABLES, CONSTANTS, FUNCTIONS, NOT_REAL, ORDER_SIGNS
from .numerals import Numerals
from .shape import Shape
from .spans import Span
from .tokens import ON_THE_LINE, Token, is_word, tokenize

_CLOSING = {"(": ")", "[": "]", "{": "}"}
_FRACTIONS = {"frac", "tfrac", "dfrac", "cfrac", "nicefrac", "sfrac"}
_RADICALS = {"√": Fraction(1, 2), "∛": Fraction(1, 3)}
_FACTOR_STARTS = {"number", "fraction", "name", *_CLOSING, *_RADICALS}
_HINTS = {
    "end": "the text ends where a number or a term should follow",
    "\ufffd": "this character is not UTF-8; save the file as UTF-8, or pass its encoding=",
    "%": "a percentage cannot be read; write it as a decimal",
    "=": "there is a second equation here; give one series",
}


def unknown_names(span: Span) -> list[str]:
    """The names that are neither constants nor functions: variables, or else words."""
    tokens = list(tokenize(span))
    return [
        token.text
        for token, following in zip(tokens, tokens[1:])
        if token.kind == "name"
        and not (token.text in CONSTANTS or token.text in _FRACTIONS or token.text == "over")
        and not _is_call(token, following)
    ]


def _is_call(token: Token, following: Token) -> bool:
    name = token.text.lower()
    if name in ALSO_VARIABLES:
        is_named = token.text != "s" and following.kind in _CLOSING
        return is_named and (not following.gap or token.text[0].isupper() or name == "zeta")
    return name in FUNCTIONS


class Parser:
    """Reads a span to Terms. With `variable` false, only a number will do.

    The variable, whose name is found if `variable` is true, stands for the terms `x`.
    """

    def __init__(
        self,
        span: Span,
        arithmetic: Arithmetic,
        numerals: Numerals,
        variable: bool | str = False,
        x: Terms | None = None,
    ) -> None:
        self.tokens, self.arithmetic, self.numerals = list(tokenize(span)), arithmetic, numerals
        self.variable, self.x, self.shape = variable, x or Terms({}), Shape()
        self.index = self.depth = 0

    def read(self) -> Terms:
        try:
            terms = self._sum()
            self._expect("end")
        except ReadError as error:
            if error.position is None:
                error.position = self.tokens[max(self.index - 1, 0)].start
            raise
        return terms

    @property
    def _next(self) -> Token:
        return self.tokens[self.index]

    def _take(self, *kinds: str) -> Token | None:
        token = self.tokens[self.index]
        if token.kind not in kinds:
            return None
        self.index += token.kind != "end"
        return token

    def _expect(self, kind: str) -> None:
        if not self._take(kind):
            raise self._unexpected("'+' or '-'" if kind == "end" else f"'{kind}'")

    def _unexpected(self, wanted: str) -> ReadError:
        token = self._next
        if token.kind == "end" and wanted.startswith("'"):
            return ReadError(f"{wanted} is missing at the end", token.start)
        if token.kind == "_" and self.index:
            return ReadError("this may be an uncertainty with two sides; give one", token.start)
        cause = f"{quoted(token.text)} cannot stand here; {wanted} was expected"
        return ReadError(_HINTS.get(token.kind, cause), token.start)

    def _sum(self) -> Terms:
        terms: list[Terms] = []
        last, has_number, has_dots = 0, False, False
        while not terms or self._next.kind in ("+", "-", "±", "dots"):
            first = self.index
            start = self.tokens[first].start
            is_error = self._next.kind == "±" and terms
            term = self._beside(terms[-1], last) if is_error else self._term()
            if has_dots and term.coefficients:
                raise ReadError("terms are left out before this one; write them all", start)
            is_signed = self.tokens[first].gap and not self.tokens[first + 1].gap  # (1.2 +0.1 -0.2)
            may_be_apart = not self.depth or is_signed or not terms
            if may_be_apart and self._is_bare_number(first):
                if has_number:
                    raise ReadError(
                        "two plain numbers are added: put a comma between two coefficients, "
                        "^ or e before an exponent, or brackets round a true sum",
                        start,
                    )
                has_number = True
            terms.append(term)
            last, has_dots = first, has_dots or term.has_dots
        total = self._total(terms, start)
        if self._next.text == "over" and self.depth and self._take("name"):
            return self.arithmetic.quotient(total, self._inner(self._sum))
        return total

    def _term(self) -> Terms:
        if self._next.kind in ("+", "-") and self.tokens[self.index + 1].kind == "dots":
            self.index += 1
        return Terms({}, has_dots=True) if self._take("dots") else self._product()

    def _beside(self, value: Terms, first: int) -> Terms:
        """What follows ±: the error of the term before, which began at the token `first`."""
        at = self.index
        self.index += 1
        term = self._product()
        sign, *after = self.tokens[at : self.index]
        before = [token for token in self.tokens[first:at] if token.kind not in ("+", "-", "±")]
        is_alike = term.is_monomial and term.coefficients.keys() == value.coefficients.keys()
        if not is_alike and sign.text == "+-" and not (sign.gap or after[0].gap):
            return self.arithmetic.negative(term)  # as programs join terms: 1+-2*x
        has_power = [bool(re.search("[eE]", tokens[0].text)) for tokens in (before, after)]
        may_scale_both = has_power == [False, True] and after[0].text.startswith("0.")
        if not is_alike or len(after) > len(before) or may_scale_both or term.errors:
            raise ReadError(
                "it is unclear what this uncertainty belongs to, or whether it is a minus; "
                "write (1.2 ± 0.1) x or (1.2 ± 0.1)e-3, or a plain -",
                sign.start,
            )
        [(power, error)] = term.coefficients.items()
        return Terms({power: Fraction(0)}, errors={power: abs(error)})

    def _total(self, terms: list[Terms], last_start: int) -> Terms:
        total = Terms({})
        for term in terms:
            self.arithmetic.add_to(total, term)
        values = total.coefficients
        if 0 in self.x.coefficients and len(values) > 1 and not total.errors.get(0):
            if values.get(0) == 0:
                del values[0]  # x - a is t alone
        elif self.depth and values.keys() == {0, 1} and all(values.values()) and not total.goes_on:
            self.shape.line = self.shape.line or (values[0], values[1])
        if total.remainder is not None and any(power >= total.remainder for power in values):
            raise ReadError(
                "the O-term must be smaller than every term: a higher power of x, or of 1/x",
                last_start,
            )
        self.shape.note(terms, total)
        return total

    def _is_bare_number(self, first: int) -> bool:
        tokens = self.tokens[first : self.index]
        kinds = {token.kind for token in tokens if token.text not in _FRACTIONS}
        return "number" in kinds and kinds <= {"number", "+", "-", "/", "{", "}"}

    def _inner(self, read: Callable[[], Terms]) -> Terms:
        """What `read` gives one level further down: in brackets, a power or an argument."""
        self.depth += 1
        limits.check(self.depth, limits.MAX_DEPTH, "nesting", self._next.start)
        terms = read()
        self.depth -= 1
        return terms

    def _product(self) -> Terms:
        result, divided = self._factor(), False
        while True:
            sign = self._take("*", "×", "/")
            if sign is None:
                if self._next.kind not in _FACTOR_STARTS or self._next.text == "over":
                    return result
                self._check_juxtaposition(divided)
            elif sign.kind == "×":
                self._check_power_of_ten()
            divided = sign is not None and sign.kind == "/"
            operation = self.arithmetic.quotient if divided else self.arithmetic.product
            result = operation(result, self._factor())

    def _check_juxtaposition(self, divided: bool) -> None:
        """Factors side by side are multiplied, unless they may well mean something else."""
        last, token, *rest = self.tokens[self.index - 1 : self.index + 4]
        kinds = "".join(later.kind for later in [token, *rest])
        after_number = last.kind == "number"
        if token.kind == "number" and last.kind == "name":
            cause = "a number follows a name: write ^ before a power, or * before a factor"
        elif token.kind in ("number", "fraction"):
            if after_number and rest[0].kind == "^" and token.text == "10" and token.gap:
                return  # Maple's 0.15 10^(-2)
            cause = (
                "a sign or separator is missing before this number; join its digits if it is one"
            )
        elif after_number and token.text in ("e", "E") and self._is_broken_exponent(token, rest):
            cause = "this exponent is broken: write 2e-3 in one piece, or 2*e for a product"
        elif after_number and token.text in ("e", "E", "d", "D") and token.text in last.text:
            cause = (
                f"{token.text} is both the variable and a number's exponent; rename the variable"
            )
        elif after_number and token.text == "j" and not token.gap:
            cause = "this is a complex number; coefficients must be real"
        elif after_number and re.fullmatch(r"[(\[{][-+]number[)\]}]", kinds):
            cause = "this bracket may hold a factor or a power of ten; write * or e"
        elif kinds.startswith("(number)"):
            cause = "remove this equation number, or write * before a factor or ± before an error"
        elif divided and not token.gap and token.text not in ORDER_SIGNS:
            cause = "a/bc may mean (a/b)*c or a/(b*c); add brackets or *"
        else:
            return
        raise ReadError(cause, token.start)

    def _is_broken_exponent(self, letter: Token, rest: list[Token]) -> bool:
        is_signed = rest[0].kind in ("+", "-") and not rest[0].gap and rest[1].kind == "number"
        return is_signed or not letter.gap and rest[0].kind != "^" and self.variable != letter.text

    def _check_power_of_ten(self) -> None:
        token, *rest = self.tokens[self.index : self.index + 3]
        is_signed = [t.kind for t in rest] == ["-", "number"] and not rest[1].gap
        if token.text == "10" and is_signed or re.fullmatch(r"10[1-9]\d?", token.text):
            raise ReadError("this power of ten seems to have lost its ^; put it back", token.start)

    def _factor(self) -> Terms:
        """Signs, a base, and its factorial and power."""
        minuses = 0
        while sign := self._take("+", "-"):
            if minuses and sign.kind == "-" and "\n" in sign.gap:
                raise ReadError("the minus is repeated across the line break; keep one", sign.start)
            minuses += sign.kind == "-"
        terms = self._atom()
        if self._take("!"):
            terms = functions.apply("factorial", [terms], self.arithmetic)
        if self._next.kind in ("^", "raised"):
            base, exponent = self.tokens[self.index - 1], self._exponent()
            if re.fullmatch(r"\d\.\d{3,}", base.text) and exponent < 0 and exponent % 1 == 0:
                raise ReadError(
                    "this may be a power of the number or of ten; write (1.234)^-3 or 1.234e-3",
                    base.start,
                )
            terms = self.arithmetic.power(terms, exponent)
        return self.arithmetic.negative(terms) if minuses % 2 else terms

    def _exponent(self) -> Number:
        if raised := self._take("raised"):
            span = Span(raised.text.translate(ON_THE_LINE), raised.start)
            return Parser(span, self.arithmetic, self.numerals).read().constant("an exponent")
        self._expect("^")
        return self._inner(self._factor).constant("an exponent")

    def _atom(self) -> Terms:
        if token := self._take("number", "fraction"):
            terms = self.numerals.read(token, bool(self.variable))
            self.arithmetic.checked(terms.coefficients[0])
            return terms
        if token := self._take("name"):
            return self._named(token)
        if token := self._take(*_RADICALS):
            return self.arithmetic.power(self._bare_argument(), _RADICALS[token.kind])
        if token := self._take(*_CLOSING, "'", '"'):
            terms = self._inner(self._sum)
            self._expect(_CLOSING.get(token.kind, token.kind))
            if terms.errors and (scale := self._take("scale")):  # (1.2 ± 0.1)e-3
                power = self.numerals.read(scale._replace(text="1" + scale.text), False)
                return self.arithmetic.product(terms, power)
            return terms
        raise self._unexpected("a number or a term")

    def _bare_argument(self) -> Terms:
        is_bare = self._next.kind not in _CLOSING
        terms = self._inner(self._atom)
        if is_bare and self._next.kind in ("name", "^", "raised") and not self._next.gap:
            raise ReadError(
                "it is unclear where the root or the function ends; add brackets", self._next.start
            )
        return terms

    def _arguments(self) -> list[Terms]:
        opening = self._take(*_CLOSING)
        if opening is None:
            raise self._unexpected("'('")
        arguments = [] if self._next.kind == _CLOSING[opening.kind] else [self._inner(self._sum)]
        while self._take(","):
            arguments.append(self._inner(self._sum))
        self._expect(_CLOSING[opening.kind])
        return arguments

    def _named(self, token: Token) -> Terms:
        name = token.text
        if name in _FRACTIONS:
            return self.arithmetic.quotient(self._inner(self._atom), self._inner(self._atom))
        if name in CONSTANTS and name != self.variable:
            return Terms.of(CONSTANTS[name]())
        if _is_call(token, self._next):
            return self._call(name.lower())
        if name.lower() in NOT_REAL:
            raise ReadError(f"{quoted(name)} is not a finite real number", token.start)
        if not self.variable:
            raise ReadError(f"{quoted(name)} is not a number or a known constant", token.start)
        if name in ORDER_SIGNS:
            self.shape.has_order_term = True
            return functions.order_term(self._inner(self._atom))
        if name == "SeriesData":
            return self._series_data()
        if name == "series" and (arguments := self._arguments()):  # Maple's series(sum, x, order)
            return arguments[0]
        return self._variable(token)

    def _variable(self, token: Token) -> Terms:
        name = token.text
        if name == "o" and self._next.kind in _CLOSING:
            raise ReadError("write the remainder with a capital O and its own power", token.start)
        if self.variable is True:
            is_applied = self._next.kind in _CLOSING and not self._next.gap
            if is_applied and is_word(name) and sum(t.text == name for t in self.tokens) == 1:
                raise ReadError(f"the function {quoted(name)} is unknown", token.start)
            self.variable = name
        if name != self.variable:
            raise ReadError(
                f"{quoted(name)} is a second variable beside {quoted(str(self.variable))}, "
                "or an unknown name; replace it by its value",
                token.start,
            )
        after = self.tokens[self.index : self.index + 3]
        is_tight = [(t.kind, t.gap) for t in after[:2]] == [("-", ""), ("number", "")]
        if is_tight and after[2].kind in ("+", "-") and after[2].gap:
            raise ReadError("this power seems to have lost its ^; put it back", after[0].start)
        return self.x

    def _call(self, name: str) -> Terms:
        if name == "sqrt" and self._next.kind == "[":
            first = self._inner(self._atom)
            if self._next.kind != "{":
                return functions.apply(name, [first], self.arithmetic)
            inverse = self.arithmetic.quotient(Terms.of(Fraction(1)), first)  # \sqrt[3]{2}
            radicand = self._inner(self._atom)
            return self.arithmetic.power(radicand, inverse.constant("the root's degree"))
        exponent = self._exponent() if self._next.kind in ("^", "raised") else None  # \ln^2 2
        if exponent is not None and exponent < 0:
            raise ReadError("this may be an inverse function or a reciprocal; write which")
        arguments = self._arguments() if self._next.kind in _CLOSING else [self._bare_argument()]
        value = functions.apply(name, arguments, self.arithmetic)
        return value if exponent is None else self.arithmetic.power(value, exponent)

    def _series_data(self) -> Terms:
        self._expect("[")
        x, self.shape.has_order_term = self._inner(self._sum), True
        if x.coefficients != self.x.coefficients:
            raise ReadError("SeriesData must begin with the variable")
        self._expect(",")
        if self._next.text in ("Infinity", "DirectedInfinity"):
            self.index += 1
            if self._next.kind == "[":
                self._inner(self._atom)
            base = self.arithmetic.quotient(Terms.of(Fraction(1)), x)
        else:
            point = Terms.of(-self._inner(self._sum).constant("the point of expansion"))
            base = self._inner(lambda: self._total([x, point], 0)) if point.coefficients[0] else x
        self._expect(",")
        values, counts = self._arguments(), []
        for _ in range(3):
            self._expect(",")
            counts.append(self._inner(self._sum))
        self._expect("]")
        return functions.series_data(base, values, counts, self.arithmetic)
