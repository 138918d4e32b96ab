"""Recording for the book: which positions are kept, where they go in a page, and the cache."""

import math

import nbformat
from nbformat import v4

from selfsim_core import PROBLEMS, stationary_powers
from selfsim_core.workbook import Slider, explore_lines, explore_power
from tools.book.cache import recordings_of
from tools.book.grid import recorded_positions
from tools.book.pages import prepare
from tools.notebook_files import read
from tools.refresh_notebooks import refresh

CELLS = [
    "from selfsim_core.workbook import *\n"
    "def slope(**a):\n"
    "    return explore_lines(lambda a: {'line': ([0, 1], [0, a])}, alt='<A> line.', **a)",
    "later, first = slope(a=Slider(1, 2)), slope(a=Slider(3, 5, label='<a>'))\n"
    "print('before')\ndisplay(first, 'after')",
    "later",
]


def test_thinning_keeps_the_ends_the_start_and_the_stationary_points():
    problem = PROBLEMS["function-1"]
    explorer = explore_power(problem, order=3, max_order=5, m=1.234)
    grid, every = recorded_positions(explorer, most_frames=150), explorer.sliders["m"].positions
    assert grid["order"] == [2, 3, 4, 5] and 100 < 4 * len(grid["m"]) <= 150
    assert grid["m"] == sorted(grid["m"]) and {every[0], every[-1], 1.234} <= set(grid["m"])
    points = [m for k in grid["order"] for m in stationary_powers(problem.series, k, beta=0.5)]
    assert points
    assert all(any(math.isclose(m, kept, rel_tol=1e-6) for kept in grid["m"]) for m in points)


def test_a_small_grid_is_kept_whole():
    slider = Slider([0.5, 0.25, 2.0])
    explorer = explore_lines(lambda a: {"line": ([0, 1], [0, a])}, a=slider, alt="A line.")
    assert recorded_positions(explorer) == {"a": [0.5, 0.25, 2.0]}


def test_a_notebook_is_recorded_again_only_when_its_code_changes(tmp_path, capfd):
    path, cache = tmp_path / "small.ipynb", tmp_path / "cache"
    nbformat.write(v4.new_notebook(cells=[v4.new_code_cell(source) for source in CELLS]), path)
    refresh(path)
    recordings = recordings_of([path], cache)["small"]
    assert [r["controls"][0]["captions"] for r in recordings] == [["3", "4", "5"], ["1", "2"]]
    assert "3 frames" in capfd.readouterr().out

    page = read(path)
    prepare(page, recordings, "frames")
    before, explorer, after = page.cells[1].outputs
    assert (before.text, after.data["text/plain"]) == ("before\n", "'after'")
    assert "&lt;a&gt;" in explorer.data["text/html"] and "<A>" not in explorer.data["text/html"]

    notebook = read(path)
    notebook.cells.insert(0, v4.new_markdown_cell("New prose."))
    nbformat.write(notebook, path)
    assert recordings_of([path], cache)["small"] == recordings and not capfd.readouterr().out
    notebook.cells[2].source = CELLS[1].replace("Slider(3, 5", "Slider(3, 4")
    nbformat.write(notebook, path)
    assert recordings_of([path], cache)["small"][0]["controls"][0]["captions"] == ["3", "4"]
