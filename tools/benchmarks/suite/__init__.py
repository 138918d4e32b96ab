"""The benchmark: series whose large-x law is known, in parts that share no family.

"generic", "physics", "tuning" and "fresh" train the weights of `extrapolate`, and "calibration"
sets the widths of its intervals. "held-out" and "unseen" set nothing, and "unseen" was first run
after everything was fixed. Do not drop a case for being hard. Whoever changes the rule after
looking at "unseen" must move its families to "calibration", and have new ones written for it.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from itertools import islice
from random import Random
from typing import Any

import mpmath
import numpy as np

from selfsim_core import Series
from selfsim_core.estimate.sample import natural_unit
from selfsim_core.numerics.bracket import Bracket
from selfsim_core.numerics.precision import working_precision

from . import (
    algebraic,
    central_fields,
    devices_and_cosmos,
    diffusion_and_lattices,
    eigenvalues,
    equations,
    equilibria,
    few_bodies,
    fluids,
    fresh,
    generic,
    integrals,
    mixtures,
    model_systems,
    molecules,
    quantum_models,
    rate_equations,
    resonators,
    self_consistency,
    special,
    spectra,
    stars_and_fields,
    transients,
    transport,
    wells_and_traps,
)
from .case import Family, Known, pick

PER_FAMILY = 12
ORDER = 16
DIGITS = 30
SETTINGS = ("beta", "both", "neither", "omega")  # what the caller knows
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
_CALIBRATION = [
    *central_fields.FAMILIES,
    *few_bodies.FAMILIES,
    *molecules.FAMILIES,
    *fluids.FAMILIES,
    *rate_equations.FAMILIES,
    *stars_and_fields.FAMILIES,
    *self_consistency.FAMILIES,
    *resonators.FAMILIES,
    *quantum_models.FAMILIES,
    *transport.FAMILIES,
    *devices_and_cosmos.FAMILIES,
]
_UNSEEN = [
    *wells_and_traps.FAMILIES,
    *diffusion_and_lattices.FAMILIES,
    *transients.FAMILIES,
    *equilibria.FAMILIES,
]
PARTS: dict[str, Sequence[Family]] = {
    **HALVES,
    "fresh": fresh.FAMILIES,
    "physics": eigenvalues.FAMILIES + equations.FAMILIES + model_systems.FAMILIES,
    "generic": generic.FAMILIES,
    "calibration": _CALIBRATION,
    "unseen": _UNSEEN,
}
MIXED = (*HALVES, "fresh")
MIXTURES = {"sums": mixtures.add, "products": mixtures.multiply, "compositions": mixtures.compose}


@dataclass(frozen=True)
class Case:
    """The series of known.function(scale · x), and its law amplitude · x^beta."""

    half: str
    family: str
    name: str
    known: Known
    scale: float

    @cached_property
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

    @property
    def gamma(self) -> float:
        return float(self.beta - self.series.alpha)

    @property
    def reduced_amplitude(self) -> float:
        return self.amplitude / float(self.series.coefficients[0])

    @cached_property
    def points(self) -> np.ndarray:
        """1 and 10 natural units of x."""
        with working_precision(ORDER):
            return np.array([1, 10]) / float(natural_unit(Bracket.of(self.series, 6), self.gamma))

    @cached_property
    def values(self) -> np.ndarray:
        return np.array([float(self.function(x)) for x in self.points])

    def suits(self, known: str) -> bool:
        return bool(self.known.omega) or known in ("beta", "neither")

    def given(self, known: str) -> tuple[float | None, float | None]:
        """γ and ω, or None for what a caller in this setting does not know."""
        gamma = self.gamma if known in ("beta", "both") else None
        return gamma, self.known.omega if known in ("omega", "both") else None

    def function(self, x: float) -> Any:
        with mpmath.workdps(DIGITS):
            return self.known.function(mpmath.mpf(x) * self.scale)


def faults(case: Case) -> list[str]:
    """Which of the series and the amplitude disagree with the function itself."""
    series = case.series.truncated(10)
    near = 0.15 / max(abs(float(a)) ** (1 / n) for n, a in enumerate(series.reduced) if n)
    far = case.known.far / case.scale
    a, b, limit = (float(case.function(far / n) / (far / n) ** case.beta) for n in (9, 3, 1))
    if abs(limit / b - 1) > 1e-5:  # some still creep: sum the geometric tail
        limit -= (limit - b) ** 2 / (limit - 2 * b + a)
    agree = {
        "series": math.isclose(series(near), case.function(near), rel_tol=1e-6),
        "amplitude": math.isclose(limit, case.amplitude, rel_tol=3e-4),
    }
    return [name for name, same in agree.items() if not same]


def _members(candidates: Iterable[Known], count: int) -> list[Known]:
    """The first few different functions."""
    found: dict[str, Known] = {}
    for known in islice(candidates, 50 * count):  # some families have no more
        found[known.label] = known
        if len(found) == count:
            break
    return list(found.values())


@cache
def cases(half: str, count: int = PER_FAMILY) -> tuple[Case, ...]:
    """The first cases of each family of one of the PARTS. Mixtures draw on those cases only."""
    with mpmath.workdps(DIGITS):
        families = {f.__name__: _members(f(Random(f.__name__)), count) for f in PARTS[half]}
        pools = list(families.values())
        for kind, combine in MIXTURES.items() if half in MIXED else ():
            name = f"{half}_{kind}"
            families[name] = _members(mixtures.mixed(combine, pools, Random(name)), count)
    random = Random(half)
    scales = [[pick(random, SCALES) for _ in range(PER_FAMILY)] for _ in families]
    return tuple(
        Case(half, family, f"{family}-{n + 1}", known, row[n % PER_FAMILY])
        for row, family, members in zip(scales, map(_hyphenated, families), families.values())
        for n, known in enumerate(members)
    )


def _hyphenated(name: str) -> str:
    return name.replace("_", "-")
