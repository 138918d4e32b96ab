"""Build the static book from the stored notebooks and the manual. Any warning is an error.

    python tools/build_book.py                  # every slider moves
    python tools/build_book.py --sliders 04 A   # only those of these notebooks
    python tools/build_book.py --sliders        # none

Open build/book/html/index.html afterwards; it needs no server and no network.
"""

import argparse
import shutil
import sys
from collections.abc import Sequence
from pathlib import Path

import nbformat
from sphinx.cmd.build import build_main

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))

from tools.book.cache import INDEX, recordings_of  # noqa: E402
from tools.book.pages import add_links, prepare  # noqa: E402
from tools.notebook_files import all_notebooks, find_notebook, read  # noqa: E402

BOOK = ROOT / "build" / "book"
CACHE = ROOT / "build" / "frames"


def gather(source: Path, moving: Sequence[Path]) -> None:
    """Copy the pages into one tree, in the repository's layout so that their links hold."""
    shutil.copytree(ROOT / "docs" / "book", source)
    shutil.copytree(ROOT / "docs", source / "docs", ignore=shutil.ignore_patterns("book"))
    shutil.copy(ROOT / "README.md", source)
    (source / "notebooks").mkdir()
    recordings = recordings_of(moving, CACHE)
    for path in all_notebooks():
        notebook = read(path)
        prepare(notebook, recordings.get(path.stem, []), f"../_frames/{path.stem}")
        add_links(notebook, path.name, (source / "index.md").read_text(encoding="utf-8"))
        nbformat.write(notebook, source / "notebooks" / path.name)


def build(moving: Sequence[Path]) -> int:
    """Build the book, with the sliders of these notebooks recorded. Returns Sphinx's status."""
    shutil.rmtree(BOOK, ignore_errors=True)
    source, html = BOOK / "source", BOOK / "html"
    gather(source, moving)
    print("Writing the pages", flush=True)
    status = build_main(["-q", "-W", "-d", str(BOOK / "doctrees"), str(source), str(html)])
    for path in moving:
        frames = html / "_frames" / path.stem
        shutil.copytree(CACHE / path.stem, frames, ignore=shutil.ignore_patterns(INDEX))
    for bundle in html.glob("_static/mathjax/*.js"):
        if bundle.name != "tex-chtml.js":  # The pages load this one. The others weigh 14 MB.
            bundle.unlink()
    if not status:
        size = sum(file.stat().st_size for file in html.rglob("*") if file.is_file()) / 1e6
        print(f"The book, {size:.0f} MB, is at {(html / 'index.html').as_uri()}")
    return status


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--sliders", nargs="*", metavar="NAME", help="the notebooks to record")
    names = parser.parse_args().sliders
    try:
        moving = all_notebooks() if names is None else sorted({*map(find_notebook, names)})
    except ValueError as error:
        parser.error(str(error))
    return build(moving)


if __name__ == "__main__":
    sys.exit(main())
