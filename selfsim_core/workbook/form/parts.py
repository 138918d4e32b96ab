"""The pieces that the form is made of: passages of text, each plain and as HTML."""

import base64
from dataclasses import dataclass
from html import escape
from typing import Protocol, Self

import ipywidgets

from ..tables import html_text

SNUG = {"description_width": "initial"}  # the style of a field whose label must not be cut short
_CELL_PADDING = "<style>.selfsim-form :is(td,th){padding:2px 7px}</style>"  # for outside JupyterLab


class Displayable(Protocol):
    def _repr_html_(self) -> str: ...


@dataclass(frozen=True)
class Passage:
    """The same thing said in plain text and in HTML. Passages join with +."""

    text: str = ""
    html: str = ""

    def __add__(self, other: Self) -> Self:
        return type(self)("\n".join(filter(None, [self.text, other.text])), self.html + other.html)


def heading(words: str) -> Passage:
    return Passage(f"{words}:", f'<p style="margin:14px 0 4px"><b>{html_text(words)}</b></p>')


def remark(words: str) -> Passage:
    return Passage(words, f'<p style="margin:2px 0">{html_text(words)}</p>')


def verbatim(words: str, *, wrap: bool = True) -> Passage:
    """Monospaced text. Users' words go only here, since MathJax leaves a <pre> alone."""
    flow = "pre-wrap;word-break:normal;overflow-wrap:anywhere" if wrap else "pre;overflow-x:auto"
    look = f"font-family:monospace;line-height:1.4;margin:2px 0;white-space:{flow}"
    return Passage(words, f'<pre style="{look}">{escape(words)}</pre>')


def shown(thing: Displayable) -> Passage:
    """A table, or anything else that has both forms already."""
    return Passage(repr(thing), f'<div style="overflow-x:auto">{thing._repr_html_()}</div>')


def complaint(error: Exception) -> Passage:
    """The cause, which may wrap, above the excerpt and its caret, which must not."""
    cause, _, excerpt = str(error).partition("\n")
    if not isinstance(error, ValueError):
        cause = f"the analysis failed ({type(error).__name__}: {cause})"
    said = verbatim(cause) + (verbatim(excerpt, wrap=False) if excerpt else Passage())
    bar = "border-left:4px solid #d55e00;padding:4px 10px"
    return Passage(said.text, f'<div role="alert" style="{bar}">{said.html}</div>')


def download(caption: str, name: str, content: str) -> Passage:
    kind, data = "text/x-python", content.encode()
    if name.endswith(".csv"):  # Without a byte-order mark, Excel reads it in a local code page.
        kind, data = "text/csv", content.replace("\n", "\r\n").encode("utf-8-sig")
    address = data_address(f"{kind};charset=utf-8", data)
    anchor = f'<a download="{name}" href="{address}">{caption}</a>'
    return Passage(html=f'<p style="margin:2px 0">{anchor}</p>')


def data_address(kind: str, data: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"


def write(widget: ipywidgets.HTML, passage: Passage) -> ipywidgets.HTML:
    """Put a passage in an HTML widget, with the look of a notebook's own output."""
    opening = (
        _CELL_PADDING + '<div class="jp-RenderedHTMLCommon" style="line-height:1.5;padding:0">'
    )
    widget.value = f"{opening}{passage.html}</div>" if passage.html else ""
    return widget
