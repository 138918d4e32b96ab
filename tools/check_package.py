"""Install the committed project outside the checkout, in the ways that users will, and use it.

1. A wheel, beside the lowest versions that pyproject.toml admits, must pass the core's tests.
2. A git+file:// install with the workbook extra must run a notebook alone in an empty folder.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import tomllib
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
NOTEBOOK = "11_conclusion.ipynb"  # it needs every problem, and the package's data files
CORE_TESTS = ["test_approximant.py", "methods", "numerics", "estimate", "problems", "reading"]
INSTALL = ["pip", "install", "--quiet", "--disable-pip-version-check"]


class Environment:
    """A new virtual environment, and an empty folder to work in."""

    def __init__(self, home: Path) -> None:
        subprocess.run([sys.executable, "-m", "venv", home / "venv"], check=True)
        self.python = home / "venv" / ("Scripts" if os.name == "nt" else "bin") / "python"
        self.folder = home / "work"
        self.folder.mkdir()

    def run(self, *module_and_arguments: str | Path) -> None:
        environment = dict(os.environ, JUPYTER_PREFER_ENV_PATH="1", OPENBLAS_NUM_THREADS="1")
        command = [self.python, "-m", *module_and_arguments]
        subprocess.run(command, cwd=self.folder, env=environment, check=True)


def check_wheel_on_lowest_versions(home: Path) -> None:
    place, clone = Environment(home), home / "clone"
    subprocess.run(["git", "clone", "--quiet", ROOT, clone], check=True)
    place.run("pip", "wheel", "--quiet", "--disable-pip-version-check", "--no-deps", clone)
    (wheel,) = place.folder.glob("*.whl")
    files = (path for path in (clone / "selfsim_core").rglob("*") if path.is_file())
    missing = {path.relative_to(clone).as_posix() for path in files}
    if missing := missing - set(zipfile.ZipFile(wheel).namelist()):
        sys.exit(f"The wheel lacks {sorted(missing)}")

    project = tomllib.loads((clone / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    lowest = [requirement.replace(">=", "==") for requirement in project["dependencies"]]
    pins = (clone / "requirements.txt").read_text(encoding="utf-8").splitlines()
    place.run(
        *INSTALL, wheel, *lowest, *(p for p in pins if p.startswith(("pytest", "hypothesis")))
    )
    tests = shutil.copytree(clone / "tests", place.folder / "tests")
    shutil.copytree(clone / "tools", place.folder / "tools")  # the benchmark's series
    chosen = [tests / name for name in CORE_TESTS]
    print("The wheel, with", ", ".join(lowest), flush=True)
    place.run("pytest", "-q", "-n", "2", "-W", "error::RuntimeWarning", *chosen)


def check_git_install(home: Path) -> None:
    place = Environment(home)
    address = ROOT.as_uri().replace("file://", "file://localhost")  # an older pip wants a host
    place.run(*INSTALL, f"selfsim-core[workbook] @ git+{address}")
    shutil.copy(ROOT / "notebooks" / NOTEBOOK, place.folder)
    place.run("nbconvert", "--log-level=WARN", "--execute", "--inplace", NOTEBOOK)
    print(f"A git install runs {NOTEBOOK} in an empty folder.")


if __name__ == "__main__":
    for check in (check_wheel_on_lowest_versions, check_git_install):
        with tempfile.TemporaryDirectory() as temporary:
            check(Path(temporary))
