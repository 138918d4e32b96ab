"""The explorers in a real JupyterLab: a picture before a run, and working sliders after it."""

import base64
from dataclasses import replace

import nbformat
import pytest
from nbformat import v4

from selfsim_core import PROBLEMS
from selfsim_core.workbook import explore_order
from tools.notebook_files import find_notebook
from tools.refresh_notebooks import refresh

try:
    from playwright.sync_api import expect

    from tools.benchmarks import stopwatch
    from tools.benchmarks.delay_proxy import delayed
    from tools.live_lab import PATIENCE_MS, kernel_output, run_all
    from tools.render_notebook import photograph
except ImportError:  # The lab fixture then skips these tests, or fails them in CI.
    pass

SOURCES = [
    "from selfsim_core import PROBLEMS\nfrom selfsim_core.workbook import *",
    "explore_order(PROBLEMS['function-1'], order=3)",
    "explore_power(PROBLEMS['function-1'], order=4, m=10)",
    "explore_convergence(PROBLEMS['function-1'], ['factor'], max_order=4)",
    "explore_lines(lambda a: {'line': ([0, 1], [0, a])}, a=Slider(0.0, 1.0), alt='A line.')",
]
PIXELS = """async image => {
    await image.decode();
    const canvas = Object.assign(document.createElement('canvas'),
        {width: image.naturalWidth, height: image.naturalHeight});
    canvas.getContext('2d').drawImage(image, 0, 0);
    return canvas.toDataURL();
}"""


@pytest.fixture(scope="module")
def small_notebook(lab, tmp_path_factory):
    path = tmp_path_factory.mktemp("browser") / "small.ipynb"
    nbformat.write(v4.new_notebook(cells=[v4.new_code_cell(source) for source in SOURCES]), path)
    refresh(path)
    return path


def assert_no_errors(page):
    expect(page.locator(".jp-Notebook")).not_to_contain_text("Error displaying widget")
    expect(page.locator(".jupyter-widgets-error-widget")).to_have_count(0)
    expect(page.locator(".jp-Notebook [data-mime-type$='stderr']")).to_have_count(0)


def run_and_find_explorers(page):
    """Check the stored pictures, run the notebook, and return its live explorers."""
    stills = page.locator(".jp-OutputArea .jp-RenderedImage img")
    stills.first.wait_for()
    assert all(stills.evaluate_all("images => images.map(image => image.naturalWidth > 500)"))
    expect(page.get_by_role("slider")).to_have_count(0)
    assert_no_errors(page)
    stored = page.locator(".jp-OutputArea .jp-RenderedHTML > div > b:text-matches(' = ')").count()
    run_all(page)
    explorers = page.locator(".selfsim-picture")
    expect(explorers.locator("img")).to_have_count(stored, timeout=PATIENCE_MS)
    assert_no_errors(page)
    return explorers.all()


def assert_each_slider_changes_the_picture(explorer):
    image = explorer.locator("img")
    sliders = explorer.get_by_role("slider").all()
    assert sliders
    for slider in sliders:
        before, address = image.evaluate(PIXELS), image.get_attribute("src")
        at_start = slider.get_attribute("aria-valuenow") == slider.get_attribute("aria-valuemin")
        slider.press("ArrowRight" if at_start else "ArrowLeft")
        expect(image).not_to_have_attribute("src", address, timeout=PATIENCE_MS)
        assert image.evaluate(PIXELS) != before


def test_a_small_notebook(lab, small_notebook, tmp_path):
    with lab.open(small_notebook) as page:
        expect(page.locator(".jp-Notebook")).to_contain_text("order = 3")
        assert all(path.stat().st_size > 10_000 for path in photograph(page, tmp_path, "small"))
        explorers = run_and_find_explorers(page)
        assert len(explorers) == 4
        for explorer in explorers:
            assert_each_slider_changes_the_picture(explorer)
        expect(page.get_by_role("img", name="A line.")).to_be_visible()

        power, readout = explorers[1], page.locator(".selfsim-readout").nth(1)
        power.get_by_role("slider").first.press("ArrowRight")
        power.get_by_role("button", name="go to m = 3.115").click()
        amplitude = readout.locator("tbody td").nth(1)
        expect(amplitude).to_have_text("0.4037", timeout=PATIENCE_MS)
        # The same button works again once the slider has left its point.
        power.get_by_role("slider").last.press("End")
        expect(amplitude).not_to_have_text("0.4037", timeout=PATIENCE_MS)
        power.get_by_role("button", name="go to m = 3.115").press("Enter")
        expect(amplitude).to_have_text("0.4037", timeout=PATIENCE_MS)

        # A burst of key presses ends on the last position.
        for _ in range(12):
            explorers[0].get_by_role("slider").press("ArrowRight")
        expect(explorers[0].locator(".widget-readout")).to_have_text("10")
        twin = explore_order(PROBLEMS["function-1"], order=3)
        twin.set(order=10)
        last = base64.b64encode(twin.png).decode()
        expect(explorers[0].locator("img")).to_have_attribute(
            "src", f"data:image/png;base64,{last}", timeout=PATIENCE_MS
        )

        page.set_viewport_size({"width": 480, "height": 900})
        page.wait_for_function("document.querySelector('.selfsim-picture').clientWidth < 480")
        assert all(e.evaluate("box => box.scrollWidth <= box.clientWidth + 1") for e in explorers)
        box = explorers[0].locator("img").bounding_box()
        assert box["width"] > 2 * box["height"]
        assert_no_errors(page)


def test_a_slow_network_and_the_lookahead(lab):
    sources = [
        SOURCES[0],
        "(power := explore_power(PROBLEMS['function-1'], order=4))",
        "from selfsim_core.workbook.explorers import lookahead\n"
        "lookahead.SLOWEST, built = 1e9, []\n"
        "def build(n):\n"
        "    built.append(n)\n"
        "    if n == 3: print('too', 'soon')\n"
        "    return {'line': ([0, 1], [0, n])}\n"
        "explore_lines(build, n=Slider(1, 5), xlim=(0, 1), ylim=(0, 5), alt='A line.')",
    ]
    notebook = v4.new_notebook(cells=[v4.new_code_cell(source) for source in sources])
    with delayed(lab.url, 0.1) as url, replace(lab, url=url).open(notebook) as page:
        run_all(page)
        explorers = page.locator(".selfsim-picture")
        expect(explorers.locator("img")).to_have_count(2, timeout=PATIENCE_MS)
        stopwatch.start(page)
        stopwatch.grip(explorers.last, 0)
        assert stopwatch.press(page, "ArrowRight", pause=0.5) > 100
        page.wait_for_timeout(1000)
        assert kernel_output(page, "print(built)") == "[1, 1, 2, 3]\n"
        expect(page.locator(".jp-Notebook")).not_to_contain_text("too soon")

        drag = stopwatch.drag(page, explorers.first, "power")
        # A few pictures are on their way when the mouse stops. A backlog would be dozens.
        assert drag.is_right and drag.late <= 5 and drag.blank == 0


def test_a_notebook_of_the_workbook(lab):
    with lab.open(find_notebook("04_")) as page:
        explorers = run_and_find_explorers(page)
        assert len(explorers) >= 2
        for explorer in explorers:
            assert_each_slider_changes_the_picture(explorer)
        assert_no_errors(page)
