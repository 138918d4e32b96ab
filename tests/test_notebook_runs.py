"""Each notebook runs once here, and that run tests its solutions, sliders and stored pictures."""

import pytest

from tests.notebooks.run import run_with_probe
from tools.notebook_files import all_notebooks, read


@pytest.mark.parametrize("path", all_notebooks(), ids=lambda path: path.stem)
def test_solutions_pass_and_sliders_work(path):
    report = run_with_probe(read(path), path.parent)
    faults = report["exercises"] + report["explorers"] + report["pictures"] + report["figures"]
    assert not faults, "\n".join(faults)
