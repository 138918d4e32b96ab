"""Run notebooks and store them in the form that is committed.

    python tools/refresh_notebooks.py 04 A     # by the start of the name, or by path
    python tools/refresh_notebooks.py --all

The stored form keeps each explorer's picture and numbers but not its widgets, and holds no
timestamps, versions or random ids, so that a second run changes nothing.
"""

import argparse
import hashlib
import sys
import time
from collections import Counter
from pathlib import Path

import nbformat
from nbclient.exceptions import CellExecutionError

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from tools.notebook_files import METADATA, all_notebooks, execute, find_notebook, read

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
KEPT_CELL_METADATA = ("tags", "jupyter")


def normalize(notebook: nbformat.NotebookNode) -> None:
    """Strip whatever would differ between two runs, or would not show without a kernel."""
    notebook.metadata = nbformat.from_dict(METADATA)
    notebook.nbformat_minor = 5
    seen: Counter[str] = Counter()
    for cell in notebook.cells:
        seen[cell.source] += 1
        cell.id = hashlib.sha256(f"{seen[cell.source]} {cell.source}".encode()).hexdigest()[:8]
        cell.metadata = {k: v for k, v in cell.metadata.items() if k in KEPT_CELL_METADATA and v}
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET_VIEW, None)
            output.get("metadata", {}).pop("selfsim", None)  # It marks the still of a widget.


def refresh(path: Path) -> bool:
    """Run one notebook and store it. Says whether the file changed; an error leaves it alone."""
    notebook = read(path)
    execute(notebook, path.parent)
    normalize(notebook)
    nbformat.validate(notebook)
    stored = (nbformat.writes(notebook) + "\n").encode()
    if stored == path.read_bytes():
        return False
    draft = path.with_name(f".{path.name}.part")
    draft.write_bytes(stored)
    draft.replace(path)
    return True


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("names", nargs="*", metavar="NAME")
    parser.add_argument("--all", action="store_true", help="every notebook in notebooks/")
    arguments = parser.parse_args()
    if bool(arguments.names) == arguments.all:
        parser.error("name some notebooks, or pass --all")
    try:
        paths = [find_notebook(name) for name in arguments.names] or all_notebooks()
    except ValueError as error:
        parser.error(str(error))
    failures = 0
    for path in paths:
        start = time.perf_counter()
        try:
            outcome = "updated" if refresh(path) else "unchanged"
        except (CellExecutionError, TimeoutError, RuntimeError, ValueError) as error:
            print(f"{path.name}: failed, and left as it was\n{error}", file=sys.stderr)
            failures += 1
        else:
            seconds, size = time.perf_counter() - start, path.stat().st_size / 1e6
            print(f"{path.name}: {outcome}, {seconds:.0f} s, {size:.2f} MB")
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
