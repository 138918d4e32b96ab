"""Series whose critical point is known, and series that have none."""

from collections.abc import Iterable
from random import Random

from .case import Case, Family

__all__ = ["Case", "cases"]


def cases(families: Iterable[Family]) -> list[tuple[str, Case]]:
    """Each case with the name of its family, which also seeds its parameters."""
    return [(f.__name__, case) for f in families for case in f(Random(f.__name__))]
