"""The way back from a Borel transform."""

import gmpy2
import numpy as np

from .. import notation
from ..errors import ApproximantError
from ..numerics import wide
from ..numerics.integration import gamma_mean
from ..numerics.precision import Real
from ..numerics.special import rising
from .pieces import Formula, Singularity
from .style import Style

_POINTS_AT_ONCE = 64


class InverseBorel(Formula):
    """The mean of inner(t s**u) over s > 0, with the weight s**b exp(−s)."""

    def __init__(self, inner: Formula, u: Real, b: Real) -> None:
        self.parts, self.inner, self.u, self.b = (inner,), inner, u, b
        growth = inner.leading()[1]
        if gmpy2.is_infinite(growth):
            raise ApproximantError(
                "the approximant of the Borel transform is exponential at large x, so the way "
                "back gives no power law of its own; try another order, u or b"
            )
        self.margin = float(1 + b + u * growth)
        if self.margin < 1e-9:
            raise ApproximantError(
                f"the amplitude needs 1 + b + u gamma > 0, but gamma = {float(growth):.6g} makes "
                f"it {round(self.margin, 9) + 0:.6g}; raise b or lower u"
            )

    @property
    def obstruction(self) -> str | None:
        """Every t > 0 integrates over the whole axis, so one singularity spoils them all."""
        if not self.inner.singularities:
            return None
        first = notation.number_text(min(point.t for point in self.inner.singularities), 4)
        return (
            f"The Borel transform is singular at {first}, on the path of the integral, so the "
            "approximant has no value at any x > 0."
        )

    @property
    def singularities(self) -> list[Singularity]:
        return []

    def value(self, t: wide.Points) -> wide.Points:
        with np.errstate(all="ignore"):
            logs = wide.Wide.of(t).log()
            if self.inner.singularities:
                return wide.exp(np.where(logs == -np.inf, 0, np.nan), t)
            blocks = np.split(logs, range(_POINTS_AT_ONCE, logs.size, _POINTS_AT_ONCE))
            u, b = float(self.u), float(self.b)
            means = [gamma_mean(self.inner.value, block, u, b, self.margin) for block in blocks]
            result = wide.Wide(*map(np.concatenate, zip(*means)))
        return result if isinstance(t, wide.Wide) else result.floats()

    def taylor(self, length: int) -> list[Real]:
        terms = enumerate(self.inner.taylor(length))
        return [term * rising(1 + self.b, self.u * n) for n, term in terms]

    def leading(self) -> tuple[Real, Real]:
        amplitude, growth = self.inner.leading()
        return amplitude * rising(1 + self.b, self.u * growth), growth

    def written(self, style: Style) -> str:
        style.refuse_code("a Borel approximant is an integral, and has no closed formula")
        name = style.pick("borel[{}, {}]", r"\mathrm{{borel}}_{{{},\ {}}}", "")
        name = name.format(style.number(self.u), style.number(self.b))
        return name + style.grouped(self.inner.written(style))

    def zeros(self) -> list[float]:
        return []
