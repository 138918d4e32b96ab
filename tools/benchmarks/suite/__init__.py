"""The benchmark: series whose large-x law is known, in two halves that share no family.

The rule of `extrapolate` comes from the tuning half. The held-out half set one constant, NARROWING,
and a third part, "fresh", set nothing. The split was fixed before the first experiment: do not move
a family, and do not drop a case for being hard.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from random import Random
from typing import Any

import mpmath

from selfsim_core import Series

from . import algebraic, fresh, integrals, mixtures, special, spectra
from .case import Family, Known

PER_FAMILY = 12
ORDER = 10
DIGITS = 30
SCALES = (0.2, 0.5, 1, 1, 2, 5)

HALVES: dict[str, list[Family]] = {
    "tuning": [
        special.gauss,
        special.mittag_leffler,
        spectra.rotors,
        special.hyperbolic,
        spectra.boundaries,
        algebraic.radicals,
        algebraic.trinomials,
        algebraic.kinetics,
        algebraic.saturating,
        algebraic.nested_powers,
        integrals.zero_dimensional,
        integrals.random_fields,
        integrals.periods,
        integrals.debye,
        spectra.matrices,
    ],
    "held-out": [
        special.kummer,
        special.higher_hypergeometric,
        special.gamma_ratios,
        special.bessel_ratios,
        algebraic.power_sums,
        algebraic.inverses,
        integrals.stieltjes,
        integrals.lattices,
        integrals.polymers,
        integrals.fermi_gases,
        integrals.accumulations,
        spectra.oscillators,
        special.mode_sums,
        special.struve,
        spectra.level_schemes,
    ],
}
PARTS = {**HALVES, "fresh": fresh.FAMILIES}
MIXTURES = {"sums": mixtures.add, "products": mixtures.multiply, "compositions": mixtures.compose}


@dataclass(frozen=True)
class Case:
    """The series of known.function(scale · x), and its law amplitude · x^beta."""

    half: str
    family: str
    name: str
    known: Known
    scale: float

    @property
    def series(self) -> Series:
        terms = [float(term) * self.scale**n for n, term in enumerate(self.known.jet.terms)]
        sizes = [0.0, *map(abs, terms), 0.0]
        noise = [1e-18 * (a * b) ** 0.5 for a, b in zip(sizes, sizes[2:])]  # true zeros
        return Series([t if abs(t) > n else 0 for t, n in zip(terms, noise)]).truncated(ORDER)

    @property
    def beta(self) -> Fraction:
        return Fraction(float(self.known.beta)).limit_denominator(10**6)

    @property
    def amplitude(self) -> float:
        return float(self.known.amplitude * self.scale**self.known.beta)

    def function(self, x: float) -> Any:
        with mpmath.workdps(DIGITS):
            return self.known.function(mpmath.mpf(x) * self.scale)


def _members(candidates: Iterable[Known]) -> list[Known]:
    """The first PER_FAMILY different functions."""
    found: dict[str, Known] = {}
    for known in candidates:
        found[known.label] = known
        if len(found) == PER_FAMILY:
            break
    return list(found.values())


@cache
def cases(half: str) -> tuple[Case, ...]:
    """Every case of one of the PARTS. Mixtures draw on their own part only."""
    with mpmath.workdps(DIGITS):
        families = {f.__name__: _members(f(Random(f.__name__))) for f in PARTS[half]}
        pools = list(families.values())
        for kind, combine in MIXTURES.items():
            name = f"{half}_{kind}"
            families[name] = _members(mixtures.mixed(combine, pools, Random(name)))
    random = Random(half)
    return tuple(
        Case(half, family, f"{family}-{n}", known, SCALES[int(random.random() * len(SCALES))])
        for family, members in ((name.replace("_", "-"), m) for name, m in families.items())
        for n, known in enumerate(members, 1)
    )
