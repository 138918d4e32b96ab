"""Run a notebook, and record every frame of the explorers that it shows."""

import contextlib
import hashlib
import io
import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from unittest import mock

import nbformat
from IPython.core.interactiveshell import InteractiveShell
from PIL import Image
from traitlets.config import Config

from selfsim_core.workbook import Explorer

from ..notebook_files import read
from .grid import Grid, combinations, recorded_positions
from .pages import Control, Recording, alt_of, code_cells


def record_notebook(path: Path, folder: Path) -> list[Recording]:
    """Write the frames into a folder. This needs a process of its own, as a notebook does."""
    recordings: list[Recording] = []
    for cell, output, explorer in shown_explorers(path):
        place = folder / f"explorer-{len(recordings) + 1}"
        recordings.append(record(explorer, recorded_positions(explorer), place, cell, output))
    return recordings


def shown_explorers(path: Path) -> Iterator[tuple[int, int, Explorer]]:
    """Each explorer, after the code cell and the output at which its picture is stored."""
    made: list[Explorer] = []
    build = Explorer.__init__

    def build_and_keep(explorer: Explorer, *arguments: Any, **options: Any) -> None:
        build(explorer, *arguments, **options)
        made.append(explorer)

    shell = InteractiveShell.instance(config=Config(HistoryManager={"enabled": False}))
    with mock.patch.object(Explorer, "__init__", build_and_keep), contextlib.chdir(path.parent):
        for number, cell in enumerate(code_cells(read(path))):
            with contextlib.redirect_stdout(io.StringIO()):
                shell.run_cell(cell.source).raise_error()
            for index, output in enumerate(cell.outputs):
                if explorer := _pictured(made, output, cell):
                    made.remove(explorer)
                    yield number, index, explorer


def _pictured(
    explorers: list[Explorer], output: nbformat.NotebookNode, cell: nbformat.NotebookNode
) -> Explorer | None:
    """The explorer of which an output is the still picture. Its numbers settle a tie."""
    texts = [other.get("data", {}).get("text/plain") for other in cell.outputs]
    alike = [e for e in explorers if not e.closed and e.alt == alt_of(output)]
    return max(alike, key=lambda explorer: explorer.text in texts, default=None)


def record(explorer: Explorer, grid: Grid, folder: Path, cell: int, output: int) -> Recording:
    """Write one explorer's pictures, and frames.js, which lists them with their numbers."""
    folder.mkdir(parents=True)
    frames = []
    for values in combinations(grid):
        frame = explorer.frame(**values)
        if frame.error:
            print(f"Nothing is drawn at {values}: {frame.error!r}", file=sys.stderr)
        buttons = {
            caption: {name: grid[name].index(value) for name, value in goal.items()}
            for caption, goal in frame.shortcuts.items()
        }
        frames.append({"picture": _save(frame.png, folder), "html": frame.html, "buttons": buttons})
    # A script, since a page opened from a file may not fetch JSON.
    script = f"document.currentScript.frames = {json.dumps(frames)};\n"
    (folder / "frames.js").write_text(script, encoding="utf-8")

    size = sum(file.stat().st_size for file in folder.iterdir()) / 1e6
    print(f"  {len(frames):4} frames, {size:.1f} MB: {explorer.alt[:70]}", flush=True)
    controls = [
        Control(
            name=name,
            label=slider.label or name,
            captions=[slider.caption(value) for value in grid[name]],
            start=grid[name].index(explorer.values[name]),
        )
        for name, slider in explorer.sliders.items()
    ]
    still = explorer.frame()
    width, height = Image.open(io.BytesIO(still.png)).size
    return Recording(
        cell=cell,
        output=output,
        folder=folder.name,
        controls=controls,
        picture=_save(still.png, folder),
        width=still.width,
        height=round(height * still.width / width),
        html=still.html,
    )


def _save(png: bytes, folder: Path) -> str:
    """Store a picture under a name of its own. A live explorer has no time to pack it so well."""
    name = hashlib.sha256(png).hexdigest()[:12] + ".png"
    if not (folder / name).exists():
        Image.open(io.BytesIO(png)).save(folder / name)
    return name
