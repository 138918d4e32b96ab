"""A recorded explorer shows what the live one does. tools/check_book.py tries the built book."""

import io
import shutil
from contextlib import suppress
from pathlib import Path

import pytest
from nbformat import v4
from PIL import Image

from selfsim_core import PROBLEMS
from selfsim_core.workbook import explore_power
from tools.book.grid import recorded_positions
from tools.book.pages import prepare
from tools.book.recording import record

with suppress(ImportError):  # The lab fixture then skips these tests, or fails them in CI.
    from playwright.sync_api import expect

STATIC = Path(__file__).resolve().parents[2] / "docs" / "book" / "static"
PAGE = """<!doctype html><meta charset="utf-8"><link rel="stylesheet" href="explorers.css">
<div style="height: 3000px"></div>{}<script src="explorers.js"></script>"""


@pytest.fixture(scope="module")
def book(lab, tmp_path_factory):
    folder = shutil.copytree(STATIC, tmp_path_factory.mktemp("book") / "html")
    explorer = explore_power(PROBLEMS["function-1"], order=3, max_order=4)
    grid = recorded_positions(explorer, most_frames=1)
    still = v4.new_output("display_data", metadata={"image/png": {"alt": explorer.alt}})
    notebook = v4.new_notebook(cells=[v4.new_code_cell(outputs=[still])])
    prepare(notebook, [record(explorer, grid, folder / "frames", 0, 0)], ".")
    html = PAGE.format(notebook.cells[0].outputs[0].data["text/html"])
    (folder / "page.html").write_text(html, encoding="utf-8")
    return folder / "page.html", explorer, grid


def assert_shows(page, path, frame):
    expect(page.locator(".explorer")).to_have_attribute("aria-busy", "false", timeout=60_000)
    name = page.locator("img").get_attribute("src").rpartition("/")[2]
    shown, live = Image.open(path.parent / "frames" / name), Image.open(io.BytesIO(frame.png))
    assert shown.convert("RGB").tobytes() == live.convert("RGB").tobytes()
    as_parsed = "html => Object.assign(document.createElement('div'), {innerHTML: html}).innerHTML"
    assert page.locator(".explorer-numbers").inner_html() == page.evaluate(as_parsed, frame.html)


def test_both_sliders_and_the_buttons_lead_to_the_live_frames(lab, book):
    path, explorer, grid = book
    with lab.browser.new_context() as context:
        page, requests = context.new_page(), []
        page.on("request", lambda request: requests.append(request.url))
        page.goto(path.as_uri(), wait_until="networkidle")
        assert len([url for url in requests if "/frames/" in url]) == 1  # the still

        order, power = (page.get_by_role("slider", name=name) for name in ("order", "power m"))
        order.press("ArrowRight")
        assert_shows(page, path, explorer.frame(order=4))
        power.press("Home")
        power.press("ArrowRight")
        assert_shows(page, path, explorer.frame(order=4, m=grid["m"][1]))
        caption, goal = next(iter(explorer.frame(order=4).shortcuts.items()))
        page.get_by_role("button", name=caption).press("Enter")
        assert_shows(page, path, explorer.frame(order=4, **goal))
        expect(page.get_by_role("button", name=caption, pressed=True)).to_be_focused()
        expect(power).to_have_attribute("aria-valuetext", explorer.sliders["m"].caption(goal["m"]))


def test_a_picture_that_fails_to_load_is_reported_and_asked_for_again(lab, book, tmp_path):
    path, explorer, _ = book
    shutil.copytree(path.parent, tmp_path / "html", ignore=shutil.ignore_patterns("*.png"))
    with lab.browser.new_context() as context:
        page = context.new_page()
        page.goto((tmp_path / "html" / path.name).as_uri())
        order = page.get_by_role("slider", name="order")
        order.press("End")
        expect(page.locator(".explorer-numbers")).to_contain_text("not be loaded", timeout=60_000)
        shutil.copytree(path.parent, tmp_path / "html", dirs_exist_ok=True)
        order.press("Home")
        order.press("End")
        assert_shows(page, path, explorer.frame(order=4))


def test_with_scripts_off_the_still_stays(lab, book):
    path, explorer, _ = book
    with lab.browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(path.as_uri())
        expect(page.get_by_role("img", name=explorer.alt)).to_be_visible()
        expect(page.locator(".explorer")).to_contain_text("amplitude B")
        expect(page.get_by_role("slider")).to_have_count(0)
