"""Run all, save, restart the server and open the same file: the pictures are still there."""

import json
from contextlib import suppress

import nbformat
from nbconvert import HTMLExporter
from nbformat import v4

from selfsim_jupyter import WIDGET_VIEW

with suppress(ImportError):  # The lab fixture then skips this test, or fails it in CI.
    from playwright.sync_api import expect

    from tools.live_lab import PATIENCE_MS, command, run_all

SOURCES = [
    "from selfsim_core import PROBLEMS\nfrom selfsim_core.workbook import *",
    "explore_order(PROBLEMS['function-1'], order=3)",
    "series_form('1, 1, -1/2', beta='1/2')",
    # Somebody else's widget, with a still of its own.
    "import ipywidgets\nbutton = ipywidgets.Button()\n"
    f"view = {{'{WIDGET_VIEW}': {{'model_id': button.model_id, 'version_major': 2}}}}\n"
    "display(view | {'text/html': 'a button'}, raw=True)",
]
IS_TRUSTED = """[...window.jupyterapp.shell.currentWidget.content.model.cells]
    .every(cell => cell.trusted)"""


def test_a_saved_notebook_keeps_its_pictures(lab):
    with lab.open(v4.new_notebook(cells=[v4.new_code_cell(s) for s in SOURCES])) as page:
        run_all(page)
        explorer = page.locator(".selfsim-picture").first
        expect(explorer.locator("img")).to_be_visible(timeout=PATIENCE_MS)
        command(page, "docmanager:save")
        path = lab.root / page.evaluate("window.jupyterapp.shell.currentWidget.context.path")

        # Saving does not disturb the page that is open.
        before = explorer.locator("img").get_attribute("src")
        explorer.get_by_role("slider").press("ArrowRight")
        expect(explorer.locator("img")).not_to_have_attribute("src", before, timeout=PATIENCE_MS)

    saved = nbformat.read(path, as_version=4)
    assert [WIDGET_VIEW in json.dumps(cell.outputs) for cell in saved.cells] == [0, 0, 0, 1]

    lab.restart()
    with lab.visit(path) as page:
        assert page.evaluate(IS_TRUSTED)
        for cell in page.locator(".jp-Cell").all()[1:3]:
            expect(cell.locator(".jp-RenderedImage img").last).to_be_visible(timeout=PATIENCE_MS)
            expect(cell).to_contain_text("amplitude")
            expect(cell).not_to_contain_text("widget")

    exported, _ = HTMLExporter().from_notebook_node(saved)
    assert exported.count('src="data:image/png;base64,') == 3 and "order = 3" in exported
