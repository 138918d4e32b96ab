"""The pieces of a formula that need an exponential."""

import gmpy2
import numpy as np

from .. import algebra
from ..numerics import wide
from ..numerics.precision import INFINITY, NAN, UNIT, ZERO, Complex, Real, decimal_digits
from ..numerics.special import POWER_DIGITS
from ..numerics.wide import Points
from .pieces import ONE, SAME_EXPONENT, Formula, Monomial, Polynomial
from .style import Style


class Exp(Formula):
    """exp(argument)."""

    positive = True

    def __init__(self, argument: Formula) -> None:
        self.parts, self.argument = (argument,), argument

    def value(self, t: Points) -> Points:
        return wide.exp(wide.floats(self.argument.value(t)), t)

    def taylor(self, length: int) -> list[Real]:
        argument = self.argument.taylor(length)
        return [gmpy2.exp(argument[0]) * term for term in algebra.exp(argument)]

    def leading(self) -> tuple[Real, Real]:
        amplitude, growth = self.argument.leading()
        if growth > SAME_EXPONENT:
            return NAN, gmpy2.sign(amplitude) * INFINITY
        return gmpy2.exp(amplitude if growth > -SAME_EXPONENT else 0 * amplitude), ZERO

    def written(self, style: Style) -> str:
        return style.call("exp", self.argument.written(style))

    def zeros(self) -> list[float]:
        return []


class Storey(Exp):
    """exp(term · above), where `above` is the rest of a tower of exponentials."""

    def __init__(self, term: Monomial, above: Formula) -> None:
        super().__init__(term if above is ONE else term * above)
        self.term, self.above = term, above

    def leading(self) -> tuple[Real, Real]:
        if self.above.leading()[1] < 0:  # it falls faster than the term grows
            return UNIT, ZERO
        return NAN, gmpy2.sign(self.term.coefficient) * INFINITY


class ConjugatePair(Formula):
    """(1 + A t)**n times its complex conjugate: real, and never zero for real t."""

    def __init__(self, node: Complex, power: Complex) -> None:
        self.node, self.power, self.scale = node, power, abs(node)
        self._direction = complex(node / self.scale)

    def value(self, t: Points) -> Points:
        direction, size = self._direction, wide.constant(self.scale, t) * t
        modulus = (1 + direction.real * size) ** 2 + (direction.imag * size) ** 2
        size = np.minimum(wide.floats(size), 1e300)
        phase = np.arctan2(direction.imag * size, 1 + direction.real * size)
        return modulus ** float(self.power.real) * wide.exp(-2 * float(self.power.imag) * phase, t)

    def taylor(self, length: int) -> list[Real]:
        terms = (-2 * (self.power * (-self.node) ** m).real / m for m in range(1, length))
        return algebra.exp([ZERO, *terms])

    def leading(self) -> tuple[Real, Real]:
        with decimal_digits(POWER_DIGITS):
            phase = self.power.imag * gmpy2.phase(self.node)
            amplitude = gmpy2.exp(2 * (self.power.real * gmpy2.log(self.scale) - phase))
        return amplitude, 2 * self.power.real

    def written(self, style: Style) -> str:
        if abs(self.power.imag) < 1e-20 * abs(self.power):
            middle = 2 * self.node.real * (abs(self.node.real) > 1e-20 * self.scale)
            return (Polynomial([1, middle, self.scale**2]) ** self.power.real).written(style)

        if style.language == "sympy":  # real and analytic, so that SymPy can expand it
            modulus = Polynomial([1, 2 * self.node.real, self.scale**2]) ** self.power.real
            start, slope = self.node.real / self.node.imag, self.scale**2 / self.node.imag
            line = f"{style.number(start)} + {style.term(slope, 1)}"
            phase = f"atan({line}) - atan({style.number(start)})"
            twist = style.number(-2 * self.power.imag)
            return f"{modulus.written(style)} * exp({twist} * ({phase}))"

        def number(z: Complex) -> str:
            real = z.real if abs(z.real) > 1e-20 * abs(z) else 0
            imaginary = style.number(abs(z.imag)) + style.pick("i", "i", "j")
            return f"{style.number(real)} {'-' if z.imag < 0 else '+'} {imaginary}"

        linear = "1 + " + style.product([f"({number(self.node)})", style.term(1, 1)])
        base, power = style.grouped(linear), number(self.power)
        return style.pick(
            f"|{base}^({power})|^2",
            rf"\left|{base}^{{{power}}}\right|^2",
            f"abs({base}**({power}))**2",
        )
