"""What both kinds of approximant report."""

from typing import NamedTuple


class Singularity(NamedTuple):
    """Near this x, the singular part of f goes as the distance from it to this power."""

    x: complex
    exponent: complex

    @property
    def is_positive(self) -> bool:
        return self.x.imag == 0 and self.x.real > 0
