"""Each notebook's run time, peak kernel memory, file size and length. Needs Linux or macOS."""

import re
import sys
import time
from pathlib import Path

import nbformat

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from tools.notebook_files import all_notebooks, execute, read

PEAK = "import resource; print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)"
BYTES_PER_UNIT = 1 if sys.platform == "darwin" else 1024


def measure(path: Path) -> str:
    notebook = read(path)
    prose = " ".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    words = re.findall(
        r"[^\W\d]+", re.sub(r"```.*?```|\$\$.*?\$\$|\$.*?\$|<.*?>|\]\(.*?\)", "", prose, flags=re.S)
    )
    notebook.cells.append(nbformat.v4.new_code_cell(PEAK))
    start = time.perf_counter()
    execute(notebook, path.parent)
    seconds = time.perf_counter() - start
    memory = int(notebook.cells[-1].outputs[0].text) * BYTES_PER_UNIT / 1e6
    size = path.stat().st_size / 1e6
    return f"{path.stem:24}{seconds:8.1f}{memory:11.0f}{size:9.2f}{len(words):7}"


if __name__ == "__main__":
    print(f"{'notebook':24}{'seconds':>8}{'kernel MB':>11}{'file MB':>9}{'words':>7}")
    for stored in all_notebooks():
        print(measure(stored), flush=True)
