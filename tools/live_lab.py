"""A real JupyterLab on loopback, in a real browser, for tests, benchmarks and page renderings."""

from __future__ import annotations

import json
import os
import secrets
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

import nbformat
from playwright.sync_api import Browser, Page, sync_playwright

from .notebook_files import METADATA, NOTEBOOKS, read

BROWSER_VARIABLE = "SELFSIM_CHROMIUM"
NO_BROWSER = f"Chromium was not found: put it on PATH, or name it in {BROWSER_VARIABLE}"
PATIENCE_MS = 180_000

_SETTINGS = {
    # Every cell in the page at once, not only those in view.
    "notebook-extension/tracker": {"windowingMode": "none"},
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "docmanager-extension/plugin": {"autosave": False},
}
_PANEL = "window.jupyterapp?.shell.currentWidget"


def find_chromium() -> str | None:
    """The browser named in the environment, or else one on PATH."""
    usual = ["chromium", "chromium-browser", "google-chrome"]
    names = [os.environ[BROWSER_VARIABLE]] if os.environ.get(BROWSER_VARIABLE) else usual
    return next(filter(None, map(shutil.which, names)), None)


@dataclass
class Lab:
    """A running server, whose files are copies in the temporary directory `root`."""

    browser: Browser
    url: str
    token: str
    root: Path
    server: ExitStack  # Closing it stops the server.

    def restart(self) -> None:
        """Stop the server and start another, with the same files and the same record of trust."""
        self.server.close()
        self.url = self.server.enter_context(_server(self.root.parent, self.token))

    @contextmanager
    def open(self, notebook: Path | nbformat.NotebookNode, width: int = 1200) -> Iterator[Page]:
        """A page that shows a copy of a notebook, with its kernel ready and nothing run yet."""
        folder = Path(tempfile.mkdtemp(dir=self.root))
        copy = folder / "notebook.ipynb"
        if isinstance(notebook, Path):
            copy = folder / notebook.name
            if notebook.resolve().parent == NOTEBOOKS:  # It may read data files that lie beside it.
                others = shutil.ignore_patterns(".*", "*.ipynb")
                shutil.copytree(NOTEBOOKS, folder, ignore=others, dirs_exist_ok=True)
            notebook = read(notebook)
        # Without a kernel's name JupyterLab stops to ask for one.
        nbformat.write(nbformat.from_dict({**notebook, "metadata": METADATA}), copy)
        with self.visit(copy, width) as page:
            yield page

    @contextmanager
    def visit(self, file: Path, width: int = 1200) -> Iterator[Page]:
        """The same for a notebook that lies under `root` already, without copying it."""
        with self.browser.new_context(viewport={"width": width, "height": 1000}) as context:
            page = context.new_page()
            page.set_default_timeout(PATIENCE_MS)
            path = quote(file.relative_to(self.root).as_posix())
            workspace = secrets.token_hex(4)
            page.goto(f"{self.url}lab/workspaces/{workspace}/tree/{path}?token={self.token}")
            page.wait_for_function(f"{_PANEL}?.sessionContext?.session?.kernel?.status === 'idle'")
            page.evaluate("window.jupyterapp.shell.collapseLeft()")
            try:
                yield page
            finally:
                page.evaluate(f"{_PANEL}?.sessionContext?.shutdown()")


def command(page: Page, name: str, **arguments: object) -> None:
    """Run one of JupyterLab's commands, and wait until it is done."""
    script = "async ([name, args]) => { await window.jupyterapp.commands.execute(name, args) }"
    page.evaluate(script, [name, arguments])


def run_all(page: Page) -> None:
    """Choose "Run All Cells", and wait for the last one."""
    command(page, "notebook:run-all-cells")
    page.wait_for_function(f"{_PANEL}.sessionContext.session.kernel.status === 'idle'")


def kernel_output(page: Page, code: str) -> str:
    """What some code prints in the open notebook's kernel."""
    script = f"""async code => {{
        const run = {_PANEL}.sessionContext.session.kernel.requestExecute({{code}});
        let text = '';
        run.onIOPub = message => {{ text += message.content.text ?? '' }};
        await run.done;
        return text;
    }}"""
    return page.evaluate(script, code)


@contextmanager
def running_lab(chromium: str) -> Iterator[Lab]:
    """Start JupyterLab and a browser, with settings of their own, and stop both afterwards."""
    with tempfile.TemporaryDirectory(prefix="selfsim-lab-", ignore_cleanup_errors=True) as name:
        home, token = Path(name), secrets.token_hex(16)
        with (
            ExitStack() as server,
            sync_playwright() as playwright,
            playwright.chromium.launch(executable_path=chromium) as browser,
        ):
            url = server.enter_context(_server(home, token))
            yield Lab(browser, url, token, home / "root", server)


@contextmanager
def _server(home: Path, token: str) -> Iterator[str]:
    (home / "root").mkdir(exist_ok=True)
    for plugin, settings in _SETTINGS.items():
        path = home / "settings" / "@jupyterlab" / f"{plugin}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(settings))
    folders = {
        "JUPYTER_CONFIG_DIR": "config",
        "JUPYTER_DATA_DIR": "data",
        "JUPYTER_RUNTIME_DIR": "runtime",
        "JUPYTERLAB_SETTINGS_DIR": "settings",
        "JUPYTERLAB_WORKSPACES_DIR": "workspaces",
        "IPYTHONDIR": "ipython",
    }
    environment = os.environ | {key: str(home / folder) for key, folder in folders.items()}
    arguments = [
        *(sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root"),
        *("--ip=127.0.0.1", "--port=0", f"--ServerApp.root_dir={home / 'root'}"),
        # A server whose owner was killed stops by itself.
        "--MappingKernelManager.cull_idle_timeout=600",
        "--ServerApp.shutdown_no_activity_timeout=1800",
        "--LabApp.expose_app_in_browser=True",
        # These three would otherwise reach for the network.
        "--LabApp.extension_manager=readonly",
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    log = home / "server.log"
    with log.open("w") as stream:
        process = subprocess.Popen(
            arguments, env=environment | {"JUPYTER_TOKEN": token}, stdout=stream, stderr=stream
        )
        try:
            yield _address(process, home / "runtime", log)
        finally:
            process.terminate()
            try:
                process.wait(20)
            except subprocess.TimeoutExpired:
                process.kill()


def _address(process: subprocess.Popen[bytes], runtime: Path, log: Path) -> str:
    deadline = time.monotonic() + PATIENCE_MS / 1000
    while process.poll() is None and time.monotonic() < deadline:
        if "is running at" in log.read_text():
            newest = max(runtime.glob("jpserver-*.json"), key=os.path.getmtime)
            return json.loads(newest.read_text())["url"]
        time.sleep(0.1)
    raise RuntimeError(f"JupyterLab did not start:\n{log.read_text()}")
