"""Time the sliders in a real JupyterLab, from key press to new picture, against `interact`.

    python tools/bench_sliders.py

All do the same mathematics and draw the same figure: the explorer, `interact` as it is usually
written, and `interact` helped by the explorer's fixed layout. They take turns, a key press each,
and no position is visited twice. Then come a fast drag and a long run of moves. Use an idle
machine.
"""

import argparse
import statistics
import sys
import time
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

from nbformat import NotebookNode, v4
from playwright.sync_api import Locator, Page

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from tools.live_lab import NO_BROWSER, find_chromium, kernel_output, run_all, running_lab

TARGET = 6


@dataclass(frozen=True)
class Trial:
    """Explorers of one kind, and which of their sliders to step."""

    name: str
    call: str
    slider: int
    presses: int


TRIALS = [
    Trial("order", "explore_order(PROBLEMS[{!r}], order=1)", 0, 9),
    Trial("power m", "explore_power(PROBLEMS[{!r}], order=4, m=2.5)", 1, 12),
    Trial("order, in the power explorer", "explore_power(PROBLEMS[{!r}], order=2, m=2.5)", 0, 6),
    Trial(
        "the same on the factor base",
        "explore_power(PROBLEMS[{!r}], 'factor', order=2, m=2.5)",
        0,
        6,
    ),
]
PROBLEMS = ("function-1", "oscillator")

# Timed in the page: from the last key or mouse event to the new picture's first frame.
_STOPWATCH = """() => {
    window.watch = {input: 0, shown: 0, pictures: 0};
    for (const type of ['keydown', 'mousemove'])
        document.addEventListener(type, event => { watch.input = event.timeStamp }, true);
    document.addEventListener('load', event => {
        if (event.target.tagName === 'IMG') requestAnimationFrame(() => {
            watch.shown = performance.now();
            watch.pictures += 1;
        });
    }, true);
}"""
_BLANK_FRAMES = """cell => {
    watch.blank = 0;
    (function look() {
        if (!cell.querySelector('img')?.getBoundingClientRect().height) watch.blank += 1;
        if (!watch.stopped) requestAnimationFrame(look);
    })();
}"""
# Playwright's own mouse waits for the page after each move, and so never outruns the kernel.
_FAST_MOUSE = """async track => {
    for (let move = 0; move < 160; move++) {
        const clientX = track.x + track.width * (0.5 + 0.45 * Math.sin(move / 10));
        document.documentElement.dispatchEvent(
            new MouseEvent('mousemove', {clientX, clientY: track.y, buttons: 1, bubbles: true}));
        await new Promise(next => setTimeout(next, 4));
    }
}"""
_KERNEL_MEMORY = "import gc, psutil; gc.collect(); print(psutil.Process().memory_info().rss / 1e6)"


def notebook_for(call: str) -> NotebookNode:
    """Cell 1 holds the explorer, and cells 2 and 3 its twins, which share no cached result."""
    baseline = Path(__file__).with_name("interact_baseline.py").read_text()
    imports = "from selfsim_core import PROBLEMS\nfrom selfsim_core.workbook import *\n"
    sources = [f"{imports}exec({baseline!r})", call]
    sources += [f"with_interact({call}, fixed_layout={fixed})" for fixed in (False, True)]
    return v4.new_notebook(cells=[v4.new_code_cell(source) for source in sources])


def start(page: Page) -> list[Locator]:
    """Run the notebook, and return the explorer's cell and its twins'."""
    run_all(page)
    cells = [page.locator(".jp-CodeCell").nth(index) for index in (1, 2, 3)]
    for cell in cells:
        cell.locator("img").wait_for(timeout=90_000)
    page.wait_for_timeout(1000)
    page.evaluate(_STOPWATCH)
    return cells


def press(page: Page, key: str, hush: float = 0) -> float:
    """Milliseconds from a key press to the new picture.

    Asking the page for news takes processor time from what is being timed, so wait `hush` seconds.
    """
    seen = page.evaluate("watch.pictures")
    page.keyboard.press(key)
    time.sleep(hush)
    page.wait_for_function(f"watch.pictures > {seen}", polling=20, timeout=90_000)
    return page.evaluate("watch.shown - watch.input")


def race(page: Page, trial: Trial) -> list[list[float]]:
    """The delays of the explorer and of its twins."""
    cells = start(page)
    delays: list[list[float]] = [[] for _ in cells]
    for _ in range(trial.presses):
        for cell, record in zip(cells, delays):
            cell.locator("img").scroll_into_view_if_needed()
            cell.get_by_role("slider").nth(trial.slider).focus()
            page.wait_for_timeout(300)
            record.append(press(page, "ArrowRight", hush=0.7))
    return delays


def drag(page: Page, cell: Locator) -> str:
    """Sweep the m slider from side to side with the mouse, faster than pictures can come."""
    cell.locator("img").scroll_into_view_if_needed()
    cell.evaluate(_BLANK_FRAMES)
    cell.get_by_role("slider").nth(1).hover()
    track = cell.locator(".noUi-base").nth(1).bounding_box()
    assert track is not None
    seen = page.evaluate("watch.pictures")
    page.mouse.down()
    page.evaluate(_FAST_MOUSE, track)
    page.mouse.up()
    page.wait_for_timeout(3000)
    watch = page.evaluate("Object.assign(watch, {stopped: true})")
    return (
        f"fast drag: 160 mouse moves, {watch['pictures'] - seen} pictures, the last one "
        f"{watch['shown'] - watch['input']:.0f} ms after the last move; "
        f"{watch['blank']} frames without a picture"
    )


def endure(page: Page, cell: Locator, moves: int) -> str:
    """The kernel's and the page's memory, before and after many moves."""
    session = page.context.new_cdp_session(page)

    def memory_after(count: int) -> tuple[float, float]:
        cell.get_by_role("slider").nth(1).focus()
        for move in range(count):
            press(page, "ArrowRight" if move // 20 % 2 else "ArrowLeft")
        session.send("HeapProfiler.collectGarbage")
        heap = session.send("Runtime.getHeapUsage")["usedSize"] / 1e6
        return float(kernel_output(page, _KERNEL_MEMORY)), heap

    before, after = memory_after(40), memory_after(moves)
    return (
        f"{moves} moves: kernel {before[0]:.1f} to {after[0]:.1f} MB, "
        f"page {before[1]:.1f} to {after[1]:.1f} MB"
    )


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--moves", type=int, default=1000, help="in the memory run; 0 skips it")
    moves = parser.parse_args().moves
    ratios = []
    with running_lab(find_chromium() or parser.error(NO_BROWSER)) as lab:
        print("Median ms (and its ratio to the explorer's)")
        print(f"{'slider':30}{'explorer':>9}{'interact':>16}{'fixed layout':>16}")
        for trial in TRIALS:
            runs = []
            for problem in PROBLEMS:
                with lab.open(notebook_for(trial.call.format(problem))) as page:
                    runs.append(race(page, trial))
            ours, *twins = (statistics.median(chain(*delays)) for delays in zip(*runs))
            ratios.append(twins[0] / ours)
            figures = "".join(f"{twin:9.0f} ({twin / ours:4.1f})" for twin in twins)
            print(f"{trial.name:30}{ours:9.0f}{figures}", flush=True)
        with lab.open(notebook_for(TRIALS[1].call.format(PROBLEMS[0]))) as page:
            cell = start(page)[0]
            print(drag(page, cell), flush=True)
            if moves:
                print(endure(page, cell, moves))
    for trial, ratio in zip(TRIALS, ratios):
        print(f"{trial.name}: {TARGET} times is {'met' if ratio >= TARGET else 'missed'}")
    return int(min(ratios) < TARGET)


if __name__ == "__main__":
    sys.exit(main())
