"""The pieces that the form is made of: passages of text, each plain and as HTML."""

from __future__ import annotations

from dataclasses import dataclass
from html import escape
from typing import Any

from ..tables import html_text


@dataclass(frozen=True)
class Passage:
    """The same thing said in plain text and in HTML. Passages join with +."""

    text: str = ""
    html: str = ""

    def __add__(self, other: Passage) -> Passage:
        return Passage("\n".join(filter(None, [self.text, other.text])), self.html + other.html)


def heading(words: str) -> Passage:
    return Passage(f"{words}:", f'<p style="margin:14px 0 4px"><b>{html_text(words)}</b></p>')


def remark(words: str) -> Passage:
    return Passage(words, f'<p style="margin:2px 0">{html_text(words)}</p>')


def verbatim(words: str, *, wrap: bool = True) -> Passage:
    """Monospaced text. Users' words go only here, since MathJax leaves a <pre> alone."""
    flow = "pre-wrap;word-break:normal;overflow-wrap:anywhere" if wrap else "pre;overflow-x:auto"
    look = f"font-family:monospace;line-height:1.4;margin:2px 0;white-space:{flow}"
    return Passage(words, f'<pre style="{look}">{escape(words)}</pre>')


def shown(thing: Any) -> Passage:
    """A table, or anything else that has both forms already."""
    return Passage(repr(thing), f'<div style="overflow-x:auto">{thing._repr_html_()}</div>')


def write(widget: Any, passage: Passage) -> None:
    """Put a passage in an HTML widget, with the look of a notebook's own output."""
    opening = '<div class="jp-RenderedHTMLCommon" style="line-height:1.5;padding:0">'
    widget.value = f"{opening}{passage.html}</div>" if passage.html else ""
