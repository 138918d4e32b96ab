"""What every constructor returns."""

import keyword
import math
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

import gmpy2
import numpy as np
from numpy.typing import ArrayLike

from . import notation
from .errors import ApproximantError
from .formula import Formula, Language, Quotient, Singularity, Style, sympy_expression
from .formula.lazy import lazy
from .numerics import wide
from .numerics.checks import MAX_ORDER, as_fraction, whole_number
from .numerics.precision import Given, Real, to_real, working_precision
from .numerics.rounding import envelope
from .series import Series, real_points

Parameters = Mapping[str, Any]
_TAYLOR_ACCURACY = 1e-40
_SAME_BETA = 1e-6  # an exponent further from the one asked for shows a degenerate approximant
_LONGEST_DISPLAY = 12  # the highest order whose formula a notebook shows unasked


class Approximant:
    """A function on x ≥ 0 built from a series: its leading term times a formula, eq. (2.5).

    Failure is data. An approximant that turns complex evaluates to nan there, and `defect` says
    what happened and where.

    >>> from selfsim_core import Series, iterated_root
    >>> f = iterated_root(Series([1, 1, "-1/2"]), beta=0.5)
    >>> f(4), round(f.amplitude, 6), f.exponent, f.defect
    (3.0, 1.414214, 0.5, None)
    >>> print(f.taylor(3))
    1 + x - 0.5 x^2 + 0.5 x^3 + O(x^4)

    Attributes:
        amplitude: B in the limit B x**β, prefactor included; nan if that is not real.
        exponent: β.
        order: how many coefficients after the leading one were used.
        method: the name of the construction.
        series: the series that it was built from.
    """

    def __init__(
        self,
        series: Series,
        formula: Formula,
        order: int,
        method: str,
        parameters: Parameters | Callable[[], Parameters],
        *,
        beta: Given | None = None,
        defect: str | None = None,
    ) -> None:
        self.series, self.formula, self.order, self.method = series, formula, order, method
        self._parameters, self._known_defect = parameters, defect
        self._alpha = as_fraction(series.alpha, "alpha")
        self._step = as_fraction(series.step, "step")
        with working_precision(order):
            self._lead = to_real(series.coefficients[0])
            amplitude, growth = formula.leading()
            self._amplitude = self._lead * amplitude
            exponent = self._alpha + self._step * growth
        self.amplitude, self.exponent = float(self._amplitude), float(exponent)
        if abs(self.exponent) < 1e-40:
            self.exponent = 0.0
        if beta is not None:
            wanted = float(as_fraction(beta, "beta"))
            if not math.isclose(self.exponent, wanted, rel_tol=_SAME_BETA, abs_tol=_SAME_BETA):
                raise ApproximantError(
                    f"at order {order} the {method} approximant degenerates: it goes as "
                    f"x^{self.exponent:.6g} and cannot have beta = {wanted:.6g}; try another order"
                )
            self.exponent = wanted

    def __call__(self, x: ArrayLike) -> Any:
        """The value at x, a number or an array; nan where the approximant is not real."""
        points = real_points(x)
        with working_precision(self.order):
            values = wide.evaluate(self._value, points)
        if points.size and not points.max() < np.inf:
            values[points == np.inf] = self._limit()
        return values if points.ndim else float(values)

    def _value(self, x: wide.Points) -> wide.Points:
        t = x if self._step == 1 else x ** float(self._step)
        values = wide.constant(self._lead, x) * self.formula.value(t)
        return values * x ** float(self._alpha) if self._alpha else values

    def _limit(self) -> float:
        size = self._lead if math.isinf(self.exponent) else self._amplitude
        sign = math.nan if gmpy2.is_nan(size) else gmpy2.sign(size)
        return self.amplitude if self.exponent == 0 else sign * math.inf**self.exponent

    @property
    def parameters(self) -> dict[str, Any]:
        """The numbers that the construction found, under the paper's names."""
        with working_precision(self.order):
            found = self._parameters() if callable(self._parameters) else self._parameters
        return {name: _plain(value) for name, value in found.items()}

    def taylor(self, n: int) -> Series:
        """The approximant's own expansion, with n coefficients after the leading one."""
        n = whole_number(n, "n", most=2 * MAX_ORDER)
        with working_precision(max(n, self.order)):
            terms = [self._lead * term for term in self.formula.taylor(n + 2)]
            errors = [_TAYLOR_ACCURACY * size for size in envelope(terms)][: n + 1]
            terms = [term if abs(term) > error else 0 * term for term, error in zip(terms, errors)]
        return Series(
            terms, self.series.alpha, self.series.step, errors=errors, variable=self.series.variable
        )

    @lazy
    def _singular_points(self) -> dict[float, Singularity]:
        points: dict[float, Singularity] = {}
        with working_precision(self.order):
            for point in sorted(self.formula.singularities, key=lambda point: point.t):
                x = float(to_real(point.t) ** to_real(1 / self._step))
                if not any(math.isclose(x, other, rel_tol=1e-7) for other in points):
                    points[x] = point
        return points

    @property
    def singularities(self) -> tuple[float, ...]:
        """The poles and branch points at x > 0, ascending."""
        return tuple(self._singular_points)

    @property
    def defect(self) -> str | None:
        """None for a sound approximant, or else a sentence on what is wrong with it."""
        with working_precision(self.order):
            if known := self._known_defect or self.formula.obstruction:
                return known
        for x, (_, culprit, kind) in self._singular_points.items():
            sentence = f"{culprit} at {self.series.variable} = {x:.4g}: {kind}"
            if len(self._singular_points) > 1:
                sentence += f" (the first of {len(self._singular_points)} singularities)"
            return sentence[0].upper() + sentence[1:] + "."
        if math.isinf(self.exponent):
            return "It is exponential at large x, so it has no amplitude and no finite exponent."
        if math.isnan(self.amplitude):
            return "It turns complex far out, so its large-x limit is not real."
        if not self._amplitude or gmpy2.is_infinite(self._amplitude):
            return "Its leading terms cancel at large x, so it misses the exponent asked for."
        if not 0 < abs(self.amplitude) < math.inf:
            return f"Its amplitude, {notation.number_text(self._amplitude)}, does not fit a float."
        return None

    def _written(self, language: Language, digits: int = 6) -> str:
        with working_precision(self.order):
            style = Style(language, self._step, digits, self.series.variable)
            lead = style.term(self.series.coefficients[0], self._alpha / self._step)
            if lead == "1":
                return self.formula.written(style)
            return style.product([lead, self.formula.as_factor(style)])

    def latex(self, digits: int = 6) -> str:
        """The formula in LaTeX, with its numbers to so many significant digits."""
        return self._written("latex", whole_number(digits, "digits", 1, 40))

    def python(self, name: str = "f") -> str:
        """The source of a function that evaluates the same formula and needs only NumPy."""
        if not name.isidentifier() or keyword.iskeyword(name) or name in ("np", "abs", "float"):
            raise ValueError(f"name must be a free Python identifier, not {name!r}")
        expression = self._written("python")
        if "x" not in expression:
            expression += " + 0 * x"
        return (
            f"import numpy as np\n\n\ndef {name}(x):\n"
            f'    """The {self.method} approximant of order {self.order}."""\n'
            f"    x = np.asarray(x, dtype=float)\n    return {expression}\n"
        )

    def to_sympy(self, x: object = None) -> Any:
        """The formula as a SymPy expression in `x`; by default, in the series' own variable."""
        return sympy_expression(self._written("sympy"), self.series.variable, x)

    def __str__(self) -> str:
        return self._written("text")

    def __repr__(self) -> str:
        exponent = notation.exponent_text(self.exponent)
        summary = (
            f"{self._title()}, order {self.order}: B = {self.amplitude:.6g}, beta = {exponent}"
        )
        return f"<Approximant {summary}{'. ' + self.defect if self.defect else ''}>"

    def _title(self) -> str:
        return self.method

    def _shown(self) -> str:
        return self.latex()

    def _repr_latex_(self) -> str | None:
        return rf"$\displaystyle {self._shown()}$" if self.order <= _LONGEST_DISPLAY else None

    def _repr_markdown_(self) -> str | None:
        """Notebooks prefer this form, so a formula with a defect never shows without it."""
        formula = self._repr_latex_()
        return f"{formula}\n\n{self.defect}" if formula and self.defect else None


class Rational(Approximant):
    """A Padé approximant, which shows the degrees that it really has."""

    @property
    def degrees(self) -> tuple[Fraction, Fraction]:
        """The highest powers of x above and below the line, with the prefactor included."""
        assert isinstance(self.formula, Quotient)
        with working_precision(0):
            top, bottom = (int(p.leading()[1]) for p in (self.formula.top, self.formula.bottom))
        above, below = max(self._alpha, Fraction(0)), max(-self._alpha, Fraction(0))
        return top * self._step + above, bottom * self._step + below

    def _label(self) -> str:
        texts = map(notation.exponent_text, self.degrees)
        return "[{}/{}]".format(*(f"({text})" if "/" in text else text for text in texts))

    def _title(self) -> str:
        return f"{self.method} {self._label()}"

    def _shown(self) -> str:
        return rf"{self.latex()} \qquad \text{{degrees {self._label()}}}"


def _plain(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return tuple(map(_plain, value))
    if isinstance(value, gmpy2.mpc):
        return complex(value)
    return float(value) if isinstance(value, Real | Fraction) else value
