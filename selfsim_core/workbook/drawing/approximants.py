"""Approximants against the exact curve: the picture that most explorers share."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ... import Approximant, ApproximantError, Series
from ..tables import Table, number, percent_error, table
from .chart import Curve, Limits, Mark, Panel, Scene, checked_limits, level, limits_around, upright
from .plane import plane_marks, plane_panel
from .styles import LIMIT, STYLES, Style, assign_styles, method_named_in
from .target import Subject, evaluate

SIDE_PANELS = {
    "error": "the relative error",
    "amplitude": "the same divided by the large-x power",
    "exponent": "the slope on logarithmic axes",
    "poles": "the singular points in the complex plane",
    "nodes": "the nodes in the complex plane",
}
_ERROR_LIMITS = (1e-6, 3.0)

Curves = Mapping[str, Any]


def attempt(build: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
    """An approximant, or the reason why there is none."""
    try:
        return build(*arguments, **options)
    except ValueError as refusal:
        return ApproximantError(str(refusal))


def view_options(options: dict[str, Any]) -> dict[str, Any]:
    """Take the options of a `View` out of a call's keyword arguments."""
    names = ("beside", "ylim", "yscale", "beside_ylim")
    return {name: options.pop(name) for name in names if name in options}


def sentence(text: str) -> str:
    """Text with a full stop at its end."""
    return text if text.endswith((".", "?", "!")) else f"{text}."


def notes_on(curves: Curves) -> list[str]:
    """A sentence for each entry that is missing or defective, or that is only a number or text."""
    notes = []
    for label, entry in curves.items():
        if isinstance(entry, Exception):
            notes.append(sentence(f"{label}: {entry}"))
        elif getattr(entry, "defect", None):
            notes.append(sentence(f"{label}: {entry.defect}"))
        elif not callable(entry) and not hasattr(entry, "defect"):
            notes.append(f"{label}: {number(entry)}")
    return notes


class View:
    """Axes chosen once, from what is known and from some sample curves, and then held fixed."""

    def __init__(
        self,
        subject: Subject,
        samples: Sequence[Curves],
        *,
        beside: str | None = "auto",
        ylim: Limits | None = None,
        yscale: str | None = None,
        beside_ylim: Limits | None = None,
    ) -> None:
        self.subject = subject
        self.beside = self._choose_side(beside)
        self.side_description = f" Beside it, {SIDE_PANELS[self.beside]}." if self.beside else ""
        functions = [f for curves in samples for f in curves.values() if callable(f)]
        guides = self._guides(functions)
        self._sign, self.main = self._main_panel(guides, ylim, yscale)
        self.side = self._side_panel(guides, functions, beside_ylim) if self.beside else None

    def _choose_side(self, beside: str | None) -> str | None:
        subject = self.subject
        if beside == "auto":
            if subject.exact is not None:
                return "error"
            if subject.beta == 0 == subject.series.alpha:
                return None  # The curve itself levels off at B.
            return "exponent" if subject.beta is None else "amplitude"
        if beside is not None and beside not in SIDE_PANELS:
            raise ValueError(f"beside must be None or one of {', '.join(SIDE_PANELS)}")
        if beside == "error" and subject.exact is None:
            raise ValueError('beside="error" needs an exact curve: pass exact=')
        if beside == "amplitude":
            subject.require_beta('beside="amplitude"')
        return beside

    def _guides(self, functions: Sequence[Any]) -> list[np.ndarray]:
        """Curves that the axes must hold: the exact one, and those that do not stray far."""
        subject = self.subject
        sound = (
            f for f in functions if not isinstance(f, Series) and not getattr(f, "defect", None)
        )
        tame = [y for y in (evaluate(f, subject.x) for f in sound) if np.isfinite(y).any()]
        with np.errstate(all="ignore"):
            if subject.exact is not None and np.isfinite(subject.exact).any():
                reference = subject.exact
            else:
                leading = evaluate(subject.series.truncated(0), subject.x)
                tame = [y for y in tame if (y / leading > 0).all()] or tame
                beta = subject.series.alpha if subject.beta is None else subject.beta
                bend = (1 + subject.x / (100 * subject.x[0])) ** (
                    float(beta) - float(subject.series.alpha)
                )
                reference = np.median(tame, axis=0) if tame else leading * bend
            return [reference, *(y for y in tame if (np.abs(np.log(y / reference)) < 0.7).all())]

    def _main_panel(
        self, guides: list[np.ndarray], ylim: Limits | None, yscale: str | None
    ) -> tuple[int, Panel]:
        subject = self.subject
        if subject.exact is None and subject.amplitude and subject.beta is not None:
            guides = [*guides, subject.amplitude * subject.x[-1:] ** float(subject.beta)]
        pool = np.concatenate(guides)
        pool = pool[np.isfinite(pool) & (pool != 0)] if np.isfinite(pool).any() else np.ones(1)
        sign = -1 if (pool < 0).all() else 1
        if yscale is None:
            is_wide = (sign * pool > 0).all() and abs(pool).max() > 12 * abs(pool).min()
            yscale = "log" if is_wide else "linear"
        sign = sign if yscale == "log" else 1
        ylim = ylim or limits_around([sign * pool], yscale, 0.12 if yscale == "log" else 0.15)
        ylabel = f"{'−' * (sign < 0)}{subject.symbol}({subject.variable})"
        limits = checked_limits(ylim, yscale, "ylim")
        return sign, Panel(subject.variable, ylabel, subject.x_range, limits, "log", yscale)

    def _side_panel(
        self, guides: list[np.ndarray], functions: Sequence[Any], ylim: Limits | None
    ) -> Panel:
        subject = self.subject
        scale = "log" if self.beside == "error" else "linear"
        ylim = ylim and checked_limits(ylim, scale, "beside_ylim")
        if self.beside in ("poles", "nodes"):
            step = subject.series.step
            variable = subject.variable + (f"$^{{{step}}}$" if step != 1 else "")
            return plane_panel(functions, variable, self.beside == "nodes", ylim and ylim[1])
        panel = replace(self.main, yscale=scale)
        if self.beside == "error":
            return replace(
                panel, ylabel="relative error (%)", ylim=ylim or _ERROR_LIMITS, percent_y=True
            )
        target, known = self._target(), [self._side_values(y) for y in guides]
        if self.beside == "exponent":
            limits = limits_around([*known, [target]], scale, 0.3)
            ylabel = f"slope, d ln {subject.symbol} / d ln {subject.variable}"
            return replace(panel, ylabel=ylabel, ylim=ylim or limits)
        # At small x the ratio is far from B, often infinitely far: frame the end that levels off.
        ends = [y[-1] for y in known if np.isfinite(y[-1])]
        middle = target if math.isfinite(target) else float(np.median(ends or [1.0]))
        reach = 0.5 if math.isfinite(target) else 1.0
        around = [(1 - reach) * middle, (1 + reach) * middle]
        limits = limits_around([around, np.multiply(ends, 1.1)], scale)
        ylabel = subject.symbol + (f" / {subject.power_text}" if subject.beta else "")
        return replace(panel, ylabel=ylabel, ylim=ylim or limits)

    def _target(self) -> float:
        target = self.subject.beta if self.beside == "exponent" else self.subject.amplitude
        return math.nan if target is None else float(target)

    def _side_values(self, y: np.ndarray) -> np.ndarray:
        subject = self.subject
        with np.errstate(all="ignore"):
            if self.beside == "error":
                return np.abs(y / subject.exact - 1)
            if self.beside == "amplitude":
                return y / subject.x ** float(subject.beta)
            return np.gradient(np.log(np.abs(y)), np.log(subject.x))

    def scene(self, curves: Curves, styles: Mapping[str, Style] | None = None) -> Scene:
        """The picture of some labelled approximants, series or plain functions, with numbers."""
        drawn = {k: f for k, f in curves.items() if callable(f) or isinstance(f, Exception)}
        styles = assign_styles(
            {k: method_named_in(k) or _method_of(f) for k, f in drawn.items()}
        ) | dict(styles or {})
        x = self.subject.x
        values = {k: evaluate(f, x) if callable(f) else x * np.nan for k, f in drawn.items()}
        main = self._known_marks()
        for label, y in values.items():
            main += _curve_marks(self.main, x, self._sign * y, drawn[label], styles[label], label)
        panels, notes = {"main": (self.main, main)}, notes_on(curves)
        if self.side and self.beside in ("poles", "nodes"):
            marks, outside = plane_marks(self.side, drawn, styles, self.beside == "nodes")
            panels["side"], notes = (self.side, marks), notes + outside
        elif self.side:
            marks = self._known_side_marks(self.side)
            for label, y in values.items():
                marks += _curve_marks(
                    self.side, x, self._side_values(y), drawn[label], styles[label], label
                )
            panels["side"] = (self.side, marks)
        return Scene(panels, self._numbers(drawn, values), notes)

    def _known_marks(self) -> list[Mark]:
        subject = self.subject
        if subject.exact is not None:
            y = self._sign * subject.exact
            return [Curve(subject.x, y, STYLES["exact"], subject.exact_label)]
        if subject.amplitude is None or subject.beta is None:
            return []
        tail = subject.x[-len(subject.x) // 3 :]
        y = self._sign * subject.amplitude * tail ** float(subject.beta)
        return [Curve(tail, y, STYLES["exact"], f"{subject.amplitude_label} B")]

    def _known_side_marks(self, panel: Panel) -> list[Mark]:
        subject, target = self.subject, self._target()
        if self.beside == "error":
            return []
        name = "β" if self.beside == "exponent" else f"{subject.amplitude_label} B"
        name *= math.isfinite(target)
        if subject.exact is None:
            return [level(panel, target, STYLES["exact"], name)]
        exact = self._side_values(subject.exact)
        curve = Curve(subject.x, exact, STYLES["exact"], subject.exact_label)
        return [curve, level(panel, target, LIMIT, name)]

    def _numbers(self, curves: Curves, values: Mapping[str, np.ndarray]) -> Table | None:
        subject = self.subject
        worst = "worst error in range" if subject.exact_label == "exact" else "furthest from curve"
        rows: list[dict[str, Any]] = []
        for label, f in curves.items():
            if isinstance(f, Series):
                continue
            row: dict[str, Any] = {"": label}
            if hasattr(f, "amplitude"):
                row |= {"exponent": round(float(f.exponent), 10), "amplitude B": float(f.amplitude)}
                if subject.amplitude is not None and subject.has_exponent(f.exponent):
                    row["error in B"] = percent_error(f.amplitude, subject.amplitude)
            if subject.exact is not None and callable(f):
                row[worst] = self._worst_error(f, values[label])
            rows.append(row)
        if not rows:
            return None
        if subject.amplitude is not None:
            rows.append({"": subject.amplitude_label, "amplitude B": subject.amplitude})
            rows[-1] |= {"error in B": "", worst: ""}
        headers = ["", "amplitude B"]
        if not all(subject.has_exponent(row["exponent"]) for row in rows if "exponent" in row):
            headers.insert(1, "exponent")
            if subject.amplitude is not None and subject.beta is not None:
                rows[-1]["exponent"] = float(subject.beta)
        headers += ["error in B"] * (subject.amplitude is not None)
        headers += [worst] * (subject.exact is not None)
        return table([[row.get(header) for header in headers] for row in rows], headers)

    def _worst_error(self, f: Any, y: np.ndarray) -> str | None:
        low, high = self.subject.x_range
        exact = self.subject.exact
        if exact is None or any(low <= point <= high for point in _singularities(f)):
            return None
        known = np.isfinite(exact) & (exact != 0)
        if not known.any() or not np.isfinite(y[known]).all():
            return None
        with np.errstate(all="ignore"):
            ratios = y[known] / exact[known]
        return percent_error(ratios[np.argmax(np.abs(ratios - 1))], 1)


def _method_of(f: Any) -> str | None:
    if isinstance(f, Series):
        return "series"
    if isinstance(f, Approximant) and f.method == "power transform":
        return "power-factor" if "n" in f.parameters else "power-root"
    if isinstance(f, Approximant):
        return method_named_in(f.method)
    return "estimate" if hasattr(f, "interval") else None


def _singularities(f: Any) -> Sequence[float]:
    return getattr(f, "singularities", ())


def _curve_marks(
    panel: Panel, x: np.ndarray, y: np.ndarray, f: Any, style: Style, label: str
) -> list[Mark]:
    """A curve broken at its singularities, with a thin upright line and a cross at each."""
    breaks = [point for point in _singularities(f) if x[0] < point < x[-1]]
    where = np.searchsorted(x, breaks)
    if panel.yscale == "log":
        # Follow a curve down and out of the panel as it changes sign, but no further.
        above = y >= 0
        y = np.where(above | np.roll(above, 1) | np.roll(above, -1), y, np.nan)
    marks: list[Mark] = [
        Curve(np.insert(x, where, breaks), np.insert(y, where, np.nan), style, label)
    ]
    low, high = panel.ylim
    foot = low * (high / low) ** 0.03 if panel.yscale == "log" else low + 0.03 * (high - low)
    for point in breaks:
        marks.append(upright(panel, point, Style(style.color, width=0.7, layer=1.5)))
        marks.append(Curve([point], [foot], style, line=False, marker="x", size=8))
    return marks
