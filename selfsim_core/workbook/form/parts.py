"""The pieces that the form is made of: fields, and passages of text, plain and as HTML."""

import base64
from dataclasses import dataclass
from html import escape
from typing import Self

import ipywidgets

from ..tables import html_text
from ..widgets import Widgets

_OPENING = (
    "<style>.selfsim-form :is(td,th){padding:2px 7px}</style>"  # for outside JupyterLab
    '<div class="jp-RenderedHTMLCommon" style="line-height:1.5;padding:0">'
)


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
    address = f"data:{kind};charset=utf-8;base64,{base64.b64encode(data).decode()}"
    anchor = f'<a download="{name}" href="{address}">{caption}</a>'
    return Passage(html=f'<p style="margin:2px 0">{anchor}</p>')


def write(widget: ipywidgets.HTML, passage: Passage) -> ipywidgets.HTML:
    """Put a passage in an HTML widget, with the look of a notebook's own output."""
    widget.value = f"{_OPENING}{passage.html}</div>" if passage.html else ""
    return widget


class FormWidgets(Widgets):
    def field(
        self, kind: type, name: str, label: str, width: str = "auto", **traits: object
    ) -> ipywidgets.Widget:
        """A box or a menu, whose label is never cut short."""
        look = {"style": {"description_width": "initial"}, "layout": {"width": width}}
        return self.make(kind, name, description=label, **look, **traits)

    def html(self, name: str, passage: Passage) -> ipywidgets.HTML:
        return write(self.make(ipywidgets.HTML, name), passage)

    def row(self, *children: ipywidgets.Widget) -> ipywidgets.HBox:
        layout = {"flex_flow": "row wrap", "grid_gap": "0 12px"}
        return self.make(ipywidgets.HBox, children=children, layout=layout)
