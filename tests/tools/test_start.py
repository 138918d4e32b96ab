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
print(os.environ["COMPLAINT"], file=sys.stderr)
sys.exit(int(os.environ.get("STATUS", 0)))
"""


@pytest.fixture
def project(tmp_path):
    for name in ("start.py", "requirements.txt", "requirements-test.txt", "pyproject.toml"):
        shutil.copy(Path(start.__file__).with_name(name), tmp_path)
    venv.create(tmp_path / ".venv", symlinks=os.name != "nt")
    for module in ("pip", "pytest", "jupyterlab"):
        (tmp_path / f"{module}.py").write_text(RECORDER)
    return tmp_path


def run(project, *arguments, status=0, complaint=""):
    log = project / "calls"
    log.write_text("")
    command = [sys.executable, project / "start.py", *arguments]
    environment = dict(os.environ, STATUS=str(status), COMPLAINT=complaint)
    result = subprocess.run(command, cwd=project.parent, env=environment, capture_output=True)
    return result, [line.split() for line in log.read_text().splitlines()]


def test_installs_only_when_the_requirements_change(project):
    assert [call[0] for call in run(project)[1]] == ["pip", "jupyterlab"]
    assert [call[0] for call in run(project)[1]] == ["jupyterlab"]
    with (project / "requirements.txt").open("a") as requirements:
        requirements.write("# changed\n")
    assert [call[0] for call in run(project)[1]] == ["pip", "jupyterlab"]


def test_only_the_tests_install_what_the_tests_need(project):
    assert run(project)[1][0][-1] == "requirements.txt"
    assert run(project, "test")[1][0][-1] == "requirements-test.txt"
    assert [call[0] for call in run(project)[1]] == ["jupyterlab"]
    assert [call[0] for call in run(project, "test")[1]] == ["pytest"]


def test_passes_arguments_and_the_exit_status_on(project):
    lab = run(project, "--port", "9999")[1][-1]
    assert lab[-2:] == ["--port", "9999"] and lab[1].endswith("00_start_here.ipynb")
    run(project, "test")
    result, (tests,) = run(project, "test", "-k", "pade", status=3)
    assert "--nbval" in tests and tests[-2:] == ["-k", "pade"] and result.returncode == 3


def test_a_failed_install_is_reported_and_tried_again(project):
    result, calls = run(project, status=1, complaint="[Errno 28] No space left on device")
    assert b"Errno 28" in result.stderr and b"disk is full" in result.stderr
    assert result.returncode and b"installation failed" in result.stderr and len(calls) == 1
    assert run(project)[1][0][0] == "pip"


NO_RELEASE = "ERROR: No matching distribution found for scipy==1.17.1"
NO_FILE = "ERROR: Could not install packages due to an OSError: [Errno 2] No such file"


@pytest.mark.parametrize(
    ("complaint", "length", "on_windows", "cure"),
    [
        (f"WARNING: Retrying (Retry(total=0)) after ...\n{NO_RELEASE}", 20, False, "network"),
        (NO_RELEASE, 20, False, "no ready-made release"),
        ("OSError: [WinError 5] Access is denied", 20, True, "Close any JupyterLab"),
        (NO_FILE, 120, True, "has 120 characters"),
        (NO_FILE, 120, False, "If it fails again"),
        (NO_FILE, 20, True, "If it fails again"),
    ],
)
def test_the_advice_fits_the_failure(complaint, length, on_windows, cure):
    assert cure in start.advice(complaint, "x" * length, on_windows)


def test_an_old_python_is_told_so(monkeypatch):
    monkeypatch.setattr(sys, "version_info", (3, 9, 1))
    with pytest.raises(SystemExit, match="3.11 or newer, and this is Python 3.9"):
        start.main([])
