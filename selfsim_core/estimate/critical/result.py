"""What `critical_point` returns."""

import html
import math
import textwrap
from dataclasses import dataclass

from .singularity import Singularity

_UNKNOWN = (math.nan, math.nan)
_HEADERS = ("", "estimate", "90 % interval")


@dataclass(frozen=True, repr=False)
class CriticalPoint:
    """The law f ∝ (x_c − x)**exponent for the singular part of f, and how far to trust it.

    Attributes:
        x, exponent: nan if no point was found; `defect` then says why. The exponents 0, 1, 2 …
            stand for that power times a logarithm.
        interval, exponent_interval: the 90 % intervals, as (low, high).
        order: how many coefficients after the leading one were used.
        defect: None, or a sentence on why there is no critical point to report.
        warnings: sentences on why the result deserves less trust than usual.
        steps: sentences on what was used and what was set aside.
        candidates: the pair (x, exponent) from each approximant that was used.
        singularities: those of all the approximants together, each with a complex `x` and
            `exponent`. They lie in the plane of x**step, after any regrouping.
        variable: what the series calls x.
    """

    order: int
    x: float = math.nan
    exponent: float = math.nan
    interval: tuple[float, float] = _UNKNOWN
    exponent_interval: tuple[float, float] = _UNKNOWN
    defect: str | None = None
    warnings: tuple[str, ...] = ()
    steps: tuple[str, ...] = ()
    candidates: tuple[tuple[float, float], ...] = ()
    singularities: tuple[Singularity, ...] = ()
    variable: str = "x"

    @property
    def sentence(self) -> str:
        """The finding, or the reason why there is none."""
        if self.defect:
            return f"No critical point was found. {self.defect}"
        (name, x, _), (_, exponent, _) = self._rows()
        law = f"({name} − {name.removesuffix('_c')})^{exponent}"
        return f"The function is singular at {name} = {x}, as {law}."

    def _rows(self) -> list[tuple[str, str, str]]:
        name = self.variable if self.variable.isalnum() else f"({self.variable})"
        return [
            (f"{name}_c", *_written(self.x, *self.interval)),
            ("exponent", *_written(self.exponent, *self.exponent_interval)),
        ]

    def _notes(self) -> list[str]:
        return [*(f"Warning: {warning}" for warning in self.warnings), *self.steps]

    def __repr__(self) -> str:
        rows = [] if self.defect else [_HEADERS, *self._rows()]
        table = [f"  {name:10}{value:17}{interval}" for name, value, interval in rows]
        notes = [textwrap.fill(f"- {note}", 92, subsequent_indent="  ") for note in self._notes()]
        return "\n".join([textwrap.fill(self.sentence, 92), *table, *notes])

    def _repr_html_(self) -> str:
        def tagged(tag: str, texts: tuple[str, ...] | list[str]) -> str:
            return "".join(f"<{tag}>{html.escape(text)}</{tag}>" for text in texts)

        rows = "".join(f"<tr>{tagged('td', row)}</tr>" for row in self._rows())
        table = "" if self.defect else f"<table><tr>{tagged('th', _HEADERS)}</tr>{rows}</table>"
        return f"<p>{tagged('b', [self.sentence])}</p>{table}<ul>{tagged('li', self._notes())}</ul>"


def _written(value: float, low: float, high: float) -> tuple[str, str]:
    """A value and its interval, to as many digits as it takes to tell the ends apart."""
    if not low < high:
        return f"{value:.10g}", "given"
    places = 1 - math.floor(math.log10(high - low))
    size = math.floor(math.log10(max(abs(low), abs(high)))) + 1
    if places + size > 10 or (low < 0 < high and places > 10):
        return f"{0 if low < 0 < high else value:.10g}", "within the last digit"
    form = f".{max(places, 0)}f" if -4 < size < 7 else f".{max(places + size - 1, 0)}e"
    return f"{value:{form}}", f"{low:{form}} to {high:{form}}"
