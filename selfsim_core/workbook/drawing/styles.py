"""The house style: one colour and one dash pattern for each method, everywhere."""

import threading
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

import matplotlib.style
from cycler import cycler
from matplotlib.colors import to_hex, to_rgb, to_rgba

# Matplotlib is for one thread at a time, and JupyterLab moves sliders beside a running cell.
DRAWING = threading.RLock()

INK = "#1a1a1a"
GREY = "#777777"
PAPER = "#ffffff"
SAND = "#f3e7d3"

# Okabe and Ito's colours, with three of Paul Tol's: both sets are made for colour-blind readers.
BLUE, VERMILION, GREEN, ORANGE = "#0072b2", "#d55e00", "#009e73", "#e69f00"
PINK, SKY, INDIGO, WINE, OLIVE = "#cc79a7", "#56b4e9", "#332288", "#882255", "#8a8a22"

Dashes = tuple[float, ...]
SOLID: Dashes = ()
DASHED: Dashes = (4, 1.6)
DOTTED: Dashes = (1, 1.4)
DASH_DOT: Dashes = (5, 1.4, 1, 1.4)
LONG: Dashes = (8, 2)
SHORT: Dashes = (2.2, 1.2)
DASH_DOT_DOT: Dashes = (4, 1.3, 1, 1.3, 1, 1.3)


@dataclass(frozen=True)
class Style:
    """How a curve is drawn. Colour is never the only thing that tells two methods apart."""

    color: str
    dashes: Dashes = SOLID
    marker: str = "o"
    width: float = 2.0
    layer: float = 2.0

    @property
    def wash(self) -> str:
        """A translucent colour for the band around the curve. Grey would pass for "exact"."""
        return to_hex(to_rgba(SKY if self.color == INK else self.color, 0.28), keep_alpha=True)

    def keywords(self) -> dict[str, Any]:
        """The same, as keyword arguments of matplotlib's `plot`."""
        return {
            "color": self.color,
            "linestyle": (0, self.dashes) if self.dashes else "-",
            "linewidth": self.width,
            "zorder": self.layer,
        }


STYLES: Mapping[str, Style] = {
    # Broad and pale, so that an approximant that lies on top of it hides neither.
    "exact": Style("#b4b4b4", SOLID, "o", 5.5, 1.0),
    "series": Style(INK, DOTTED, ".", 1.8),
    "guide": Style("#555555", SHORT, ".", 1.1),
    "factor": Style(BLUE, SOLID, "o"),
    "iterated-root": Style(VERMILION, DASHED, "s"),
    "pade": Style(GREEN, DASH_DOT, "^"),
    "corrected-factor": Style(SKY, LONG, "D"),
    "corrected-root": Style(ORANGE, SHORT, "v"),
    "power-factor": Style(INDIGO, DASH_DOT_DOT, "P"),
    "power-root": Style(PINK, LONG, "X"),
    "double": Style(WINE, DOTTED, "*", 2.4),
    "root": Style(OLIVE, SOLID, "h"),
    "two-point-pade": Style(GREEN, SHORT, "<"),
    "corrected-pade": Style(GREEN, DOTTED, ">", 2.4),
    "variational-factor": Style(BLUE, DASH_DOT_DOT, "d"),
    "free-factor": Style("#00456e", SHORT, "8"),
    "borel": Style(OLIVE, DASH_DOT, "p"),
    "vpt": Style(WINE, DASHED, "d"),
    "exponential": Style(ORANGE, DASH_DOT_DOT, "H"),
    "estimate": Style(INK, SOLID, "o", 2.2, 3.0),
}

_OTHER_NAMES = {
    "factor-free-exponent": "free-factor",
    "matched-pade": "pade",
    "power-transformed-factor": "power-factor",
    "power-transformed-root": "power-root",
    "doubly-renormalized": "double",
    "variational-perturbation": "vpt",
}

_SPARE = [
    Style(color, dashes, marker)
    for color, dashes, marker in zip(
        (BLUE, VERMILION, GREEN, ORANGE, INDIGO, PINK, SKY, WINE, OLIVE),
        (SOLID, DASHED, DASH_DOT, SHORT, DASH_DOT_DOT, LONG, DASHED, DOTTED, DASH_DOT),
        "os^DvPX*h",
    )
]

_SETTINGS: dict[Any, Any] = {
    "font.family": "DejaVu Sans",
    "font.size": 11,
    "text.color": INK,
    "mathtext.fontset": "dejavusans",
    "figure.facecolor": PAPER,
    "axes.facecolor": PAPER,
    "axes.edgecolor": GREY,
    "axes.labelcolor": INK,
    "axes.labelsize": 12,
    "axes.titlesize": 12,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.prop_cycle": cycler(color=[style.color for style in _SPARE]),
    "grid.color": "#ececec",
    "xtick.color": GREY,
    "ytick.color": GREY,
    "xtick.labelcolor": INK,
    "ytick.labelcolor": INK,
    "lines.linewidth": 2.0,
    "legend.frameon": False,
    "legend.handlelength": 3.0,
    "legend.handletextpad": 0.6,
    "legend.columnspacing": 1.4,
}


@contextmanager
def house_style() -> Iterator[None]:
    """Draw in the house style, whatever the user's own settings are, and leave those alone."""
    with DRAWING, matplotlib.style.context(["default", _SETTINGS]):
        yield


def style(name: str) -> dict[str, Any]:
    """Keyword arguments that draw a method's curve in a hand-made figure.

    >>> style("factor")["color"]
    '#0072b2'
    """
    return named_style(name).keywords()


def named_style(name: str) -> Style:
    """The style of that name, or a refusal that lists them."""
    if name not in STYLES:
        raise ValueError(f"no style is called {name!r}: choose from {', '.join(STYLES)}")
    return STYLES[name]


def method_named_in(label: str) -> str | None:
    """The method whose name starts a label.

    >>> method_named_in("Padé [2/2]"), method_named_in("iterated root, order 3")
    ('pade', 'iterated-root')
    """
    words = "".join(c if c.isalnum() else " " for c in label.lower().replace("é", "e")).split()
    starts = ("-".join(words[:count]) for count in (3, 2, 1))
    names = (_OTHER_NAMES.get(start, start) for start in starts)
    return next((name for name in names if name in STYLES), None)


def assign_styles(methods: Mapping[str, str | None]) -> dict[str, Style]:
    """A style for each label, given the method behind it where that is known.

    Several curves of one method share its dashes and run from a pale shade of its colour to a dark
    one. The other labels take colours that no method in the picture has.
    """
    known = {label: method or method_named_in(label) for label, method in methods.items()}
    totals, seen = Counter(known.values()), Counter[str | None]()
    taken = {named_style(name).color for name in totals if name}
    spare = [style for style in _SPARE if style.color not in taken] or _SPARE
    styles = {}
    for label, name in known.items():
        if name is None:
            styles[label] = spare[seen[name] % len(spare)]
        elif totals[name] == 1 or name == "guide":
            styles[label] = STYLES[name]
        else:
            styles[label] = _shade(STYLES[name], seen[name], totals[name])
        seen[name] += 1
    return styles


def _shade(style: Style, rank: int, count: int) -> Style:
    position = rank / (count - 1)
    palest, darkest = (0.65, 0.0) if style.color == INK else (0.5, -0.5)
    tint = palest + (darkest - palest) * position
    red, green, blue = (
        channel + tint * (1 - channel if tint > 0 else channel) for channel in to_rgb(style.color)
    )
    return replace(style, color=to_hex((red, green, blue)), marker=_SPARE[rank % 9].marker)
