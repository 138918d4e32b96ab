"""Install the committed project outside the checkout, in the ways that users will, and use it.

1. A wheel must pass the tests beside the lowest versions that pyproject.toml admits, which include
   Colab's ipywidgets 7.7.
2. A git+file:// install with the workbook extra must enable the save hook, and run a notebook alone
   in an empty folder.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
NOTEBOOK = "11_conclusion.ipynb"  # it needs every problem, and the package's data files
INSTALL = ["pip", "install", "--quiet", "--disable-pip-version-check", "--no-compile"]
HOOK_IS_ENABLED = """
from jupyter_server.serverapp import ServerApp
server = ServerApp()
server.initialize(["--log-level=WARN"], new_httpserver=False)
assert server.extension_manager.extensions["selfsim_jupyter"].extension_points
"""

LOWEST_TESTS = [
    *("test_approximant.py", "methods", "numerics", "estimate", "problems", "reading"),
    *("workbook/test_explorers.py", "workbook/test_lookahead.py", "workbook/*form*"),
]
# Parts of the names of slow tests that call nothing in a library that the other tests do not.
NOT_REPEATED = [
    *("test_benchmark.py", "test_suite.py", "test_limits.py", "test_properties.py"),
    *("every_problem_at_every_order", "no_position_raises", "the_librarys"),
]


class Environment:
    """A new virtual environment, and an empty folder to work in."""

    def __init__(self, home: Path) -> None:
        subprocess.run([sys.executable, "-m", "venv", home / "venv"], check=True)
        self.python = home / "venv" / ("Scripts" if os.name == "nt" else "bin") / "python"
        self.folder = home / "work"
        self.folder.mkdir()

    def run(self, *arguments: str | Path) -> None:
        environment = dict(os.environ, JUPYTER_PREFER_ENV_PATH="1", OPENBLAS_NUM_THREADS="1")
        environment.pop("PYTHONPATH", None)
        subprocess.run([self.python, *arguments], cwd=self.folder, env=environment, check=True)


def build_wheel(place: Environment, clone: Path) -> Path:
    place.run("-m", "pip", "wheel", "--quiet", "--disable-pip-version-check", "--no-deps", clone)
    (wheel,) = place.folder.glob("*.whl")
    files = {p.relative_to(clone).as_posix() for p in clone.glob("selfsim_*/**/*") if p.is_file()}
    if missing := files - set(zipfile.ZipFile(wheel).namelist()):
        sys.exit(f"The wheel lacks {sorted(missing)}")
    return wheel


def tools_for_tests(clone: Path) -> list[str]:
    """The names in requirements-test.txt. pip finds releases that suit the lowest versions."""
    requirements = (clone / "requirements-test.txt").read_text(encoding="utf-8")
    names = re.findall(r"^(\w[\w-]*)==", requirements, re.MULTILINE)
    return ["pytest", *(name for name in names if name not in ("playwright", "pytest-xdist"))]


def check_wheel_on_lowest_versions(home: Path) -> None:
    place, clone = Environment(home), home / "clone"
    subprocess.run(["git", "clone", "--quiet", ROOT, clone], check=True)
    wheel = build_wheel(place, clone)

    project = tomllib.loads((clone / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    admitted = [*project["dependencies"], *project["optional-dependencies"]["notebook"]]
    lowest = [requirement.replace(">=", "==") for requirement in admitted]
    # ipywidgets 7 would bring a whole JupyterLab with it, of which the tests need only the kernel.
    widgets = [name for name in lowest if name.startswith("ipywidgets")]
    others = [name for name in lowest if name not in widgets]
    place.run(
        "-m", *INSTALL, wheel, *others, "ipykernel", "ipython_genutils", *tools_for_tests(clone)
    )
    place.run("-m", *INSTALL, "--no-deps", *widgets)

    tests = shutil.copytree(clone / "tests", place.folder / "tests")
    shutil.copytree(clone / "tools", place.folder / "tools")  # the benchmark's series
    # A pattern that matches nothing goes to pytest as it is, and fails there.
    chosen = [path for name in LOWEST_TESTS for path in sorted(tests.glob(name)) or [tests / name]]
    selection = ["-k", f"not ({' or '.join(NOT_REPEATED)})"]
    print("The wheel, with", ", ".join(lowest), flush=True)
    options = ["-q", "--disable-warnings", "-W", "error::RuntimeWarning"]
    place.run("-m", "pytest", *options, *selection, *chosen)


def check_git_install(home: Path) -> None:
    place = Environment(home)
    address = ROOT.as_uri().replace("file://", "file://localhost")  # an older pip wants a host
    place.run("-m", *INSTALL, f"selfsim-core[workbook] @ git+{address}")
    place.run("-c", HOOK_IS_ENABLED)
    shutil.copy(ROOT / "notebooks" / NOTEBOOK, place.folder)
    place.run("-m", "nbconvert", "--log-level=WARN", "--execute", "--inplace", NOTEBOOK)
    print(f"A git install enables the save hook, and runs {NOTEBOOK} in an empty folder.")


if __name__ == "__main__":
    for check in (check_wheel_on_lowest_versions, check_git_install):
        with tempfile.TemporaryDirectory() as temporary:
            check(Path(temporary))
