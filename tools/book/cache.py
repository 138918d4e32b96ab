"""Recordings, kept until a notebook's code or the package changes."""

import hashlib
import json
import os
import shutil
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from importlib.metadata import version
from pathlib import Path

import selfsim_core

from ..notebook_files import read
from .pages import Recording, code_cells
from .recording import record_notebook

INDEX = "index.json"  # Written last, so that an interrupted recording is not taken for a whole one.


def fingerprint(path: Path) -> str:
    """Changes with whatever a notebook's frames depend on, which its prose is not."""
    cells = [(cell.source, cell.outputs) for cell in code_cells(read(path))]
    libraries = [version(name) for name in ("matplotlib", "numpy", "scipy")]
    digest = hashlib.sha256(json.dumps([cells, libraries]).encode())
    for folder in (Path(selfsim_core.__file__).parent, Path(__file__).parent):
        for file in sorted(folder.rglob("*.*")):
            if "__pycache__" not in file.parts and file.is_file():
                digest.update(file.read_bytes())
    return digest.hexdigest()


def recordings_of(paths: Sequence[Path], cache: Path) -> dict[str, list[Recording]]:
    """Each notebook's recordings by its name, which is also that of its folder in the cache."""
    stale = [p for p in paths if _index(cache / p.stem).get("fingerprint") != fingerprint(p)]
    if stale:
        print(f"Recording the sliders of {len(stale)} of {len(paths)} notebooks", flush=True)
        with ProcessPoolExecutor(min(os.cpu_count() or 1, 4), max_tasks_per_child=1) as pool:
            finished = pool.map(_renew, stale, [cache / path.stem for path in stale])
            for count, (path, _) in enumerate(zip(stale, finished), 1):
                print(f"[{count}/{len(stale)}] {path.name} is recorded", flush=True)
    return {path.stem: _index(cache / path.stem)["recordings"] for path in paths}


def _index(folder: Path) -> dict:
    try:
        return json.loads((folder / INDEX).read_text(encoding="utf-8"))
    except (FileNotFoundError, ValueError):
        return {}


def _renew(path: Path, folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    index = {"fingerprint": fingerprint(path), "recordings": record_notebook(path, folder)}
    (folder / INDEX).write_text(json.dumps(index), encoding="utf-8")
