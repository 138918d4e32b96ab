import subprocess
import sys

import nbformat
import pytest
from nbclient.exceptions import CellExecutionError
from nbformat import v4

from tests.notebooks.rules import notebook_faults
from tools.notebook_files import find_notebook, read
from tools.refresh_notebooks import refresh

SETUP = "from selfsim_core import Series\nfrom selfsim_core.workbook import explore_order"
EXPLORER = "explore_order(Series([1, 1, '-1/2']), ['factor'], beta=0.5)"


def write(path, *sources):
    nbformat.write(v4.new_notebook(cells=[v4.new_code_cell(s) for s in sources]), path)
    return path


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    path = write(tmp_path_factory.mktemp("stored") / "trial.ipynb", SETUP, EXPLORER, EXPLORER)
    assert refresh(path)
    return path


def test_the_stored_form_is_clean_and_a_second_run_changes_nothing(stored):
    notebook = read(stored)
    picture, numbers = notebook.cells[1].outputs
    assert "image/png" in picture.data and "1.414" in numbers.data["text/plain"]
    assert not list(notebook_faults(notebook, stored.parent))
    assert not refresh(stored)


def test_strict_nbval_guards_an_explorers_numbers(stored, tmp_path):
    altered = tmp_path / "altered.ipynb"
    notebook = read(stored)
    numbers = notebook.cells[2].outputs[1].data
    numbers["text/plain"] = numbers["text/plain"].replace("1.414", "1.415")
    nbformat.write(notebook, altered)
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", altered.name]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert "1 failed, 2 passed" in result.stdout


def test_a_failing_notebook_is_left_alone(tmp_path):
    path = write(tmp_path / "broken.ipynb", "1 / 0")
    before = path.read_bytes()
    with pytest.raises(CellExecutionError):
        refresh(path)
    assert path.read_bytes() == before


@pytest.mark.parametrize("name", ["no such notebook", "0"])
def test_a_name_must_match_one_notebook(name):
    with pytest.raises(ValueError, match="must match one notebook"):
        find_notebook(name)
