"""start.py, in a copy of the project whose pip, pytest and JupyterLab only record their calls."""

import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import pytest

import start

RECORDER = """
import os, sys
with open("calls", "a") as log:
    print(os.path.basename(sys.argv[0])[:-3], *sys.argv[1:], file=log)
sys.exit(int(os.environ.get("STATUS", 0)))
"""


@pytest.fixture
def project(tmp_path):
    for name in ("start.py", "requirements.txt", "pyproject.toml"):
        shutil.copy(Path(start.__file__).with_name(name), tmp_path)
    venv.create(tmp_path / ".venv", symlinks=os.name != "nt")
    for module in ("pip", "pytest", "jupyterlab"):
        (tmp_path / f"{module}.py").write_text(RECORDER)
    return tmp_path


def run(project, *arguments, status=0):
    log = project / "calls"
    log.write_text("")
    command = [sys.executable, project / "start.py", *arguments]
    environment = dict(os.environ, STATUS=str(status))
    result = subprocess.run(command, cwd=project.parent, env=environment, capture_output=True)
    return result, [line.split() for line in log.read_text().splitlines()]


def test_installs_only_when_the_requirements_change(project):
    assert [call[0] for call in run(project)[1]] == ["pip", "jupyterlab"]
    assert [call[0] for call in run(project)[1]] == ["jupyterlab"]
    with (project / "requirements.txt").open("a") as requirements:
        requirements.write("# changed\n")
    assert [call[0] for call in run(project, "test")[1]] == ["pip", "pytest"]


def test_passes_arguments_and_the_exit_status_on(project):
    lab = run(project, "--port", "9999")[1][-1]
    assert lab[-2:] == ["--port", "9999"] and lab[1].endswith("00_start_here.ipynb")
    result, (tests,) = run(project, "test", "-k", "pade", status=3)
    assert "--nbval" in tests and tests[-2:] == ["-k", "pade"] and result.returncode == 3


def test_a_failed_install_is_reported_and_tried_again(project):
    result, calls = run(project, status=1)
    assert result.returncode and b"installation failed" in result.stderr and len(calls) == 1
    assert run(project)[1][0][0] == "pip"


def test_an_old_python_is_told_so(monkeypatch):
    monkeypatch.setattr(sys, "version_info", (3, 9, 1))
    with pytest.raises(SystemExit, match="3.11 or newer, and this is Python 3.9"):
        start.main([])
