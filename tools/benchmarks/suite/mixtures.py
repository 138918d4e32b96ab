"""Sums, products and compositions of functions from two different families."""

from collections.abc import Callable, Iterator
from random import Random

from .case import Known, draw
from .jet import Jet, X

Combine = Callable[[Known, Known, float], Known | None]


def reduced(f: Known, rate: float = 1) -> Known:
    """f(rate · x) divided by its leading term, so that it starts at 1."""
    alpha = next(n for n, term in enumerate(f.jet.terms) if term)
    lead, gamma = f.jet.terms[alpha], f.beta - alpha
    return Known(
        f.label if rate == 1 else f"{f.label} at {rate}x",
        lambda x: f.function(rate * x) / (lead * (rate * x) ** alpha),
        Jet(term / lead * rate**n for n, term in enumerate(f.jet.terms[alpha:])),
        gamma,
        f.amplitude / lead * rate**gamma,
        f.far / rate,
    )


def add(f: Known, g: Known, weight: float) -> Known | None:
    f, g = (f, g) if f.beta > g.beta else (g, f)
    far = min(f.far, g.far)
    if f.beta - g.beta < 0.3 or far ** (g.beta - f.beta) > 1e-6:  # too slow a limit to verify
        return None
    return Known(
        f"[{f.label}] + {weight} [{g.label}]",
        lambda x: f.function(x) + weight * g.function(x),
        f.jet + weight * g.jet,
        f.beta,
        f.amplitude,
        far,
    )


def multiply(f: Known, g: Known, weight: float) -> Known:
    return Known(
        f"[{f.label}] [{g.label}]",
        lambda x: f.function(x) * g.function(x),
        f.jet * g.jet,
        f.beta + g.beta,
        f.amplitude * g.amplitude,
        min(f.far, g.far),
    )


def compose(f: Known, g: Known, weight: float) -> Known | None:
    """f(x g(x)), where x g(x) grows."""
    growth = 1 + g.beta
    if growth < 0.4 or g.amplitude < 0:
        return None
    return Known(
        f"[{f.label}] of x [{g.label}]",
        lambda x: f.function(x * g.function(x)),
        f.jet(X * g.jet),
        f.beta * growth,
        f.amplitude * g.amplitude**f.beta,
        min(g.far, float(f.far) ** (1 / float(growth))),
    )


def mixed(combine: Combine, pools: list[list[Known]], random: Random) -> Iterator[Known]:
    """Combinations of members of two pools, each on about the scale of its first coefficient."""

    def pick(pool: list[Known]) -> Known:
        f = reduced(pool[int(random.random() * len(pool))])
        size = max(abs(float(term)) ** (1 / n) for n, term in enumerate(f.jet.terms[1:3], 1))
        return reduced(f, float(f"{draw(random, 0.4, 2) / size:.2g}"))

    while True:
        first, second = (pools[int(random.random() * len(pools))] for _ in range(2))
        f, g = pick(first), pick(second)
        if first is not second and min(f.far, g.far) > 1e6:
            known = combine(f, g, draw(random, 0.25, 2))
            yield from [known] if known else []
