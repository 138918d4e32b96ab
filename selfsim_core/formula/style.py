"""The ways of writing a formula: plain text, LaTeX, and code for NumPy or for SymPy."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from .. import notation
from ..errors import ApproximantError
from ..numerics.precision import Number

Language = Literal["text", "latex", "python", "sympy"]


@dataclass(frozen=True)
class Style:
    """Writes the parts of a formula in one language, with t spelled as x**step."""

    language: Language
    step: Fraction = Fraction(1)
    digits: int = 6
    variable: str = "x"

    @property
    def is_code(self) -> bool:
        return self.language in ("python", "sympy")

    def pick(self, text: str, latex: str, code: str) -> str:
        return {"text": text, "latex": latex}.get(self.language, code)

    def refuse_code(self, reason: str) -> None:
        """For a formula that can be shown, but not written as a program."""
        if self.is_code:
            raise ApproximantError(reason)

    def number(self, value: Number) -> str:
        if self.language == "sympy" and isinstance(value, Fraction):
            return str(value)
        if self.is_code:
            return notation.number_text(value, 17)
        write = notation.number_latex if self.language == "latex" else notation.number_text
        return write(value, self.digits)

    def term(self, coefficient: Number, power: Number) -> str:
        """coefficient * t**power."""
        exponent = power * self.step
        if not self.is_code:
            variable = notation.power_text(exponent, self.language == "latex", self.variable)
            return notation.term_text(self.number(coefficient), variable, self.language == "latex")
        variable = "x" if exponent == 1 else self.raised("x", exponent)
        return self.product([self.number(coefficient), *[variable] * (exponent != 0)])

    def grouped(self, inner: str) -> str:
        return rf"\left({inner}\right)" if self.language == "latex" else f"({inner})"

    def raised(self, base: str, exponent: Number) -> str:
        if self.is_code:
            power = self.number(exponent)
        else:
            power = notation.exponent_text(exponent, self.digits)
        if self.language == "latex":
            in_latex = self.number(exponent) if "e" in power else power
            return f"{base}^{{{in_latex}}}"
        power = power if power.replace(".", "").isdigit() else f"({power})"
        return base + ("^" if self.language == "text" else "**") + power

    def product(self, factors: list[str]) -> str:
        first, *rest = [f for f in factors if f != "1"] or ["1"]
        if self.language == "text":
            rest = [f.removeprefix("1 ") if f.startswith("1 / ") else f for f in rest]
        return self.pick(" ", " ", " * ").join([first, *rest])

    def call(self, name: str, argument: str) -> str:
        return self.pick(name, "\\" + name, "np." + name) + self.grouped(argument)
