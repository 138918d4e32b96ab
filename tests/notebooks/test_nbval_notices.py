"""Strict nbval guards the results: with one constructor 0.1 % off, a notebook fails."""

import os
import subprocess
import sys

from tools.notebook_files import find_notebook

SABOTAGE = """
import selfsim_core.methods.factor as module

honest = module.node_polynomial
module.node_polynomial = lambda *args: [c * 1.001**n for n, c in enumerate(honest(*args))]
"""


def test_a_broken_constructor_fails_a_notebook(tmp_path):
    startup = tmp_path / "profile_default" / "startup"
    startup.mkdir(parents=True)
    (startup / "sabotage.py").write_text(SABOTAGE)
    command = [sys.executable, "-m", "pytest", "--nbval", "-p", "no:cacheprovider"]
    environment = dict(os.environ, IPYTHONDIR=str(tmp_path), PYTHONUTF8="1")
    result = subprocess.run([*command, find_notebook("00")], env=environment, capture_output=True)
    assert result.returncode == 1
    assert b"Cell outputs differ" in result.stdout and b"raised" not in result.stdout
