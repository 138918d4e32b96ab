"""Self-similar power transforms, section 3.5."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from ..approximant import Approximant, Parameters
from ..arguments import checked_order, checked_point, checked_power, reduced_exponent
from ..errors import ApproximantError
from ..formula import Formula, Monomial, Power
from ..numerics.bracket import Bracket
from ..numerics.factor_integral import rough_factor_amplitude
from ..numerics.power_search import PowerSearch
from ..numerics.precision import Given, to_real, working_precision
from ..numerics.sweeps import sweep_factors, sweep_roots
from ..series import Series
from .bases import Constructor, builder
from .factor import product_of_factors
from .iterated_root import iterated_root, nested_roots, root_coefficients
from .peeling import Builder, peel


def transformed(
    bracket: Bracket, gamma: Fraction, m: Fraction, build: Builder
) -> tuple[Formula, Parameters]:
    """(1 + b₁t F*(t))**(1/m), where f**m = 1 + b₁t F(t) and F* approximates F."""
    # Without the peeling nothing would depend on m: the root or factor approximant of f**m is
    # just the m-th power of that of f.
    inner, parameters = peel(bracket.power(m), gamma * m, build)
    return Power(inner, 1 / m, "the outer bracket"), {**parameters, "m": m}


def power_transform(
    series: Series,
    order: int | None = None,
    beta: Given | None = None,
    m: Given | None = None,
    base: Constructor = iterated_root,
    *,
    at: float = math.inf,
) -> Approximant:
    """Raise the series to the power m, peel it, approximate it, and take the m-th root.

    With f**m = 1 + b₁x F(x), the result is (1 + b₁x F*(x))**(1/m), eqs. (3.24) to (3.26), where F*
    is the `base` approximant of F. The sign of m must be that of beta − alpha.

    By default m is the mildest of the `stationary_powers`: the one whose size is nearest to 1 by
    ratio, among those whose approximant has no defect if there are any.

    >>> s = Series(["1/2", "1/8", "-1/128", "1/1024", "-5/32768"])
    >>> f = power_transform(s, beta=1/2)
    >>> round(f.parameters["m"], 2), round(f.amplitude, 3)
    (3.11, 0.404)
    """
    with working_precision(checked_order(series, order)):
        family = PowerFamily.of(series, order, beta, base)
        if m is None:
            t = checked_point(series, at)
            return family.member(family.search().default(t, family.is_sound))
        return family.member(checked_power(m, family.gamma))


@dataclass(frozen=True)
class PowerFamily:
    """The power transforms of one series, for every m."""

    series: Series
    beta: Given | None
    bracket: Bracket
    gamma: Fraction
    build: Builder

    @classmethod
    def of(
        cls, series: Series, order: int | None, beta: Given | None, base: Constructor
    ) -> "PowerFamily":
        bracket = Bracket.of(series, checked_order(series, order))
        return cls(series, beta, bracket, reduced_exponent(series, beta), builder(base))

    @property
    def singular(self) -> Fraction | None:
        """The m at which the peeled root would have the exponent zero."""
        j = self.bracket.first
        return j / self.gamma if self.build is nested_roots and j and self.gamma else None

    def member(self, m: Fraction) -> Approximant:
        if m == self.singular:
            raise ApproximantError(
                f"m = {float(m):.6g} is singular: the root's power would be zero"
            )
        formula, found = transformed(self.bracket, self.gamma, m, self.build)
        order = self.bracket.order
        return Approximant(self.series, formula, order, "power transform", found, beta=self.beta)

    def is_sound(self, m: Fraction) -> bool:
        return self.member(m).defect is None

    def search(self) -> PowerSearch:
        def formula(build: Builder, m: Fraction) -> Formula:
            return transformed(self.bracket, self.gamma, m, build)[0]

        search = partial(PowerSearch, self.bracket, self.gamma, partial(formula, self.build))
        if self.build is nested_roots:
            return search(inner=partial(sweep_roots, root_coefficients), singular=self.singular)
        if self.build is product_of_factors:
            return search(inner=sweep_factors, sketch=partial(formula, _limit_of_factors))
        return search()


def _limit_of_factors(bracket: Bracket, gamma: Fraction) -> tuple[Formula, Parameters]:
    """B t**gamma, which stands for the factor approximant where only its amplitude counts."""
    amplitude = rough_factor_amplitude(bracket, gamma)
    if amplitude is None:
        return product_of_factors(bracket, gamma)
    return Monomial(amplitude, to_real(gamma)), {}
