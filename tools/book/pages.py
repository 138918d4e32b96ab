"""A stored notebook as the book shows it."""

import json
from collections.abc import Sequence
from html import escape
from typing import TypedDict

from nbformat import NotebookNode, v4

from ..addresses import INSTALL_CHECK, LINKS, START


class Control(TypedDict):
    """A slider, with what is written beside it at each recorded position."""

    name: str
    label: str
    captions: list[str]
    start: int


class Recording(TypedDict):
    """An explorer: the code cell and the output that it replaces, its frames, and its still."""

    cell: int
    output: int
    folder: str
    controls: list[Control]
    picture: str
    width: int
    height: int
    html: str


def code_cells(notebook: NotebookNode) -> list[NotebookNode]:
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def alt_of(output: NotebookNode) -> str | None:
    """The alternative text of an output that is a picture."""
    return output.get("metadata", {}).get("image/png", {}).get("alt")


def prepare(notebook: NotebookNode, recordings: Sequence[Recording], address: str) -> None:
    """Turn a notebook into a page, whose recordings will lie at this relative address."""
    cells = code_cells(notebook)
    for recording in reversed(recordings):  # From the end, so that the others keep their places.
        _embed(recording, cells[recording["cell"]].outputs, address)
    for cell in cells:
        # MyST-NB takes a picture's alternative text from its cell, and Jupyter from its output.
        if texts := list(filter(None, map(alt_of, cell.outputs))):
            cell.metadata["mystnb"] = {"image": {"alt": " ".join(texts)}}
    notebook.cells = [cell for cell in notebook.cells if INSTALL_CHECK not in cell.source]


def add_links(notebook: NotebookNode, name: str, index_page: str) -> None:
    """Put the front page's links to Binder and Colab, if any, under a chapter's title."""
    if links := LINKS.search(index_page):
        title, _, rest = notebook.cells[0].source.partition("\n")
        notebook.cells[0].source = f"{title}\n\n{links[0].replace(START, name)}\n\n{rest}"


def _embed(recording: Recording, outputs: list[NotebookNode], address: str) -> None:
    """Put an explorer in the place of its still picture, and of the numbers stored after it."""
    at, controls = recording["output"], recording["controls"]
    following = outputs[at + 1].get("data", {}) if at + 1 < len(outputs) else {}
    has_numbers = following.get("text/plain", "").startswith(f"{controls[0]['label']} = ")
    html = _explorer(recording, alt_of(outputs[at]) or "", f"{address}/{recording['folder']}/")
    outputs[at : at + 1 + has_numbers] = [v4.new_output("display_data", {"text/html": html})]


def _explorer(recording: Recording, alt: str, folder: str) -> str:
    """The still, with sliders that stay hidden until docs/book/static/explorers.js takes over."""
    return (
        f'<div class="explorer" data-folder="{escape(folder)}">'
        f'<div class="explorer-sliders">{"".join(map(_slider, recording["controls"]))}</div>'
        f'<div class="explorer-picture"><img src="{escape(folder)}{recording["picture"]}" '
        f'alt="{escape(alt)}" width="{recording["width"]}" height="{recording["height"]}" '
        'decoding="sync"></div>'
        '<div class="explorer-buttons"></div>'
        f'<div class="explorer-numbers">{recording["html"]}</div></div>'
    )


def _slider(control: Control) -> str:
    captions, start = control["captions"], control["start"]
    return (
        f'<label><span>{escape(control["label"])}</span><input type="range" hidden '
        f'name="{escape(control["name"])}" min="0" max="{len(captions) - 1}" value="{start}" '
        f'autocomplete="off" aria-label="{escape(control["label"])}" '
        f'data-captions="{escape(json.dumps(captions))}">'
        f'<span class="explorer-value">{escape(captions[start])}</span></label>'
    )
