"""Set up the workbook in .venv, then open it or test it.

    python3 start.py [JupyterLab options]
    python3 start.py test [pytest options]

The syntax here is kept old, so that an old Python gets as far as being told so.
"""

import hashlib
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = VENV / "installed-requirements"
OLDEST_PYTHON = (3, 11)
LONGEST_WINDOWS_FOLDER = 97

LAB = ["jupyterlab", "--LabApp.default_url=/lab/tree/notebooks/00_start_here.ipynb"]
# nbval runs a notebook's cells in one kernel, so a file must stay with one worker.
TEST = ["pytest", "--nbval", "-n", "auto", "--maxprocesses", "4", "--dist", "loadscope"]

# What pip says, and what to do about it. Without a network it finds no release, so order matters.
ADVICE = {
    r"No space left|not enough space": "The disk is full. The workbook needs about 1 GB.",
    r"Permission denied|Access is denied": (
        "A file could not be written. Close any JupyterLab that runs from this folder, "
        "or move the folder to a place of your own."
    ),
    r"Retrying \(|ConnectionError|ProxyError|SSLError|timed out": (
        "pip could not reach its package index. Check the network, and any proxy."
    ),
    r"No matching distribution|Failed (building|to build)|subprocess-exited-with-error": (
        "A package may have no ready-made release for this Python on this computer. "
        "Delete the folder .venv, and try a 64-bit Python from 3.11 to 3.15."
    ),
}


def advice(complaint: str, folder: str, on_windows: bool) -> str:
    """The likely cure for a failed installation."""
    if on_windows and (len(folder) > LONGEST_WINDOWS_FOLDER or "Long Path" in complaint):
        return (
            f"This folder's path has {len(folder)} characters, and over about "
            f"{LONGEST_WINDOWS_FOLDER} some files in .venv pass Windows' limit. Delete .venv and "
            "move the folder to a short path, such as C:\\selfsim, or enable long paths in Windows."
        )
    for pattern, cure in ADVICE.items():
        if re.search(pattern, complaint):
            return cure
    return "If it fails again, delete the folder .venv first."


def fingerprint(requirements: "list[str]") -> str:
    """Changes with the requirements, and when the folder moves away from its installation.

    It has a line for each file, so that an installation for the tests serves the workbook too.
    """
    files = [(ROOT / name).read_bytes() for name in ["pyproject.toml", *requirements]]
    return "".join(hashlib.sha256(part).hexdigest() + "\n" for part in [os.fsencode(ROOT), *files])


def install(requirements: str) -> None:
    print("Installing the requirements. The first time, this takes a few minutes.", flush=True)
    command = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    pip = subprocess.Popen(
        [*command, "-r", requirements], cwd=ROOT, stderr=subprocess.PIPE, errors="replace"
    )
    complaint = ""
    for line in pip.stderr or []:
        print(line, end="", file=sys.stderr, flush=True)
        complaint += line
    if pip.wait():
        cure = advice(complaint, str(ROOT), on_windows=os.name == "nt")
        sys.exit(f"The installation failed; pip's reason is above.\n{cure}")


def set_up(requirements: "list[str]") -> None:
    """Make .venv and install the last of these files, which includes the others."""
    if not PYTHON.exists():
        print("Making a Python environment in .venv", flush=True)
        if subprocess.call([sys.executable, "-m", "venv", str(VENV)]):
            if PYTHON.exists():
                PYTHON.unlink()  # so that the next run does not take it for finished
            sys.exit("Could not make .venv. On Debian or Ubuntu, install python3-venv first.")
    elif STAMP.exists() and STAMP.read_text().startswith(fingerprint(requirements)):
        return
    STAMP.write_text("")
    install(requirements[-1])
    STAMP.write_text(fingerprint(requirements))


def main(arguments: "list[str]") -> int:
    if sys.version_info < OLDEST_PYTHON:
        needed, found = (".".join(map(str, v[:2])) for v in (OLDEST_PYTHON, sys.version_info))
        sys.exit(f"The workbook needs Python {needed} or newer, and this is Python {found}.")
    if arguments in (["-h"], ["--help"]):
        print(__doc__.rsplit("\n\n", 1)[0])
        return 0
    if arguments[:1] == ["test"]:
        set_up(["requirements.txt", "requirements-test.txt"])
        command = [*TEST, *arguments[1:]]
    else:
        set_up(["requirements.txt"])
        in_container = hasattr(os, "geteuid") and os.geteuid() == 0
        command = [*LAB, *["--allow-root"] * in_container, *arguments]
    # This environment's kernel must win over any that the user installed under the same name.
    path = str(PYTHON.parent) + os.pathsep + os.environ.get("PATH", "")
    environment = dict(os.environ, PATH=path, JUPYTER_PREFER_ENV_PATH="1")
    child = subprocess.Popen([str(PYTHON), "-m", *command], cwd=ROOT, env=environment)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the child gets Ctrl+C too, and answers it
    signal.signal(signal.SIGTERM, lambda *_: child.terminate())
    return child.wait()


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
