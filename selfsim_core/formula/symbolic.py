"""A formula as a SymPy expression. SymPy is no dependency, and is imported only when asked for."""

import re
from typing import Any


def sympy_expression(code: str, variable: str, argument: object = None) -> Any:
    """The formula's own code in x, with the argument, or else the series' variable, put for x."""
    try:
        import sympy
    except ImportError:
        raise ImportError("to_sympy needs SymPy: pip install sympy") from None

    def atom(text: str) -> Any:
        number = re.fullmatch(r"([\d.]*)(π?)", text)
        if not number:
            return sympy.Symbol(text)
        return sympy.Rational(number[1] or 1) * (sympy.pi if number[2] else 1)

    if argument is None:  # The variable is the user's text, so it is taken apart and not parsed.
        terms = re.findall(r"(-?) ?([^-+/ ]+)/?(\S*)", variable)
        argument = sum((-1) ** len(sign) * atom(top) / atom(under) for sign, top, under in terms)
    return sympy.parse_expr(code, {"x": sympy.sympify(argument, strict=True), "np": sympy})
