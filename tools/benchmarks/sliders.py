"""Time the sliders in a real JupyterLab, from key press to new picture, against `interact`.

    python tools/bench_sliders.py

Four twins do the same mathematics and draw the same figure: the explorer, the explorer with no
look-ahead, `interact` as it is usually written, and `interact` with the explorer's fixed layout.
Each is stepped through positions that it has not shown. Then come jumps that collide with the
look-ahead, fast drags and a long run of moves. It prints Markdown. Use an idle machine.
"""

import argparse
import ast
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import median

from nbformat import NotebookNode, v4
from playwright.sync_api import Locator, Page

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from tools.benchmarks import stopwatch
from tools.benchmarks.delay_proxy import delayed
from tools.benchmarks.stopwatch import grip, press
from tools.live_lab import NO_BROWSER, Lab, find_chromium, kernel_output, run_all, running_lab
from tools.notebook_files import find_notebook, read

TARGET = 8
PAUSE = 0.25  # seconds from a picture to the next key press
ROUND_TRIP = 0.1
PROBLEMS = ("function-1", "oscillator")
TWINS = (
    "(timed := {})",
    "without_lookahead({})",
    "with_interact({}, fixed_layout=False)",
    "with_interact({}, fixed_layout=True)",
)
_KERNEL_MEMORY = "import gc, psutil; gc.collect(); print(psutil.Process().memory_info().rss / 1e6)"

Twins = Sequence[Locator]


@dataclass(frozen=True)
class Trial:
    """A kind of explorer, and which of its sliders to step."""

    name: str
    call: str
    slider: int
    presses: int


POWER = Trial("Power m, at order 4", "explore_power({}, order=4, m=2.5)", 1, 12)
SMALL = [
    Trial("Order, 2 to 10", "explore_order({}, order=1)", 0, 9),
    POWER,
    Trial("Order, 3 to 8, in the power explorer", "explore_power({}, order=2, m=2.5)", 0, 6),
    Trial("The same on the factor base", "explore_power({}, 'factor', order=2, m=2.5)", 0, 6),
]
# The first explorer of each kind there.
IN_NOTEBOOK = [
    Trial("Order, inside notebook 04", "explore_order", 0, 9),
    Trial("Power m, inside notebook 04", "explore_power", 1, 12),
]


def small_notebook(trial: Trial, problems: Sequence[str]) -> NotebookNode:
    calls = [trial.call.format(f"PROBLEMS[{name!r}]") for name in problems]
    imports = "from selfsim_core import PROBLEMS\nfrom selfsim_core.workbook import *"
    return v4.new_notebook(cells=[v4.new_code_cell(source) for source in [imports, *calls]])


def cells_ending_in(notebook: NotebookNode, function: str) -> list[NotebookNode]:
    return [cell for cell in notebook.cells if last_statement(cell).startswith(function)]


def last_statement(cell: NotebookNode) -> str:
    is_code = cell.cell_type == "code" and "explore_" in cell.source
    return ast.unparse(ast.parse(cell.source).body[-1]) if is_code else ""


@contextmanager
def running(lab: Lab, notebook: NotebookNode, chosen: list[NotebookNode]) -> Iterator[list[Twins]]:
    """Run a notebook with twins, which share no cached result, in place of each chosen explorer."""
    cells = [v4.new_code_cell(Path(__file__).with_name("interact_baseline.py").read_text())]
    firsts = []
    for cell in notebook.cells:
        if cell not in chosen:
            cells.append(cell)
            continue
        cells.append(
            v4.new_code_cell("\n".join(map(ast.unparse, ast.parse(cell.source).body[:-1])))
        )
        firsts.append(len(cells))
        cells += [v4.new_code_cell(twin.format(last_statement(cell))) for twin in TWINS]
    with lab.open(v4.new_notebook(cells=cells)) as page:
        run_all(page)
        shown = page.locator(".jp-Notebook .jp-Cell")
        groups: list[Twins] = [[shown.nth(at + n) for n in range(len(TWINS))] for at in firsts]
        for twins in groups:
            for twin in twins:
                twin.locator("img").wait_for(state="attached")
        page.wait_for_timeout(50 * len(cells) + 500)  # JupyterLab goes on rendering.
        stopwatch.start(page)
        yield groups


def steps(cell: Locator, trial: Trial) -> list[float]:
    """The delays as a slider is stepped upwards, from its lower end if there is no room above."""
    handle = grip(cell, trial.slider)

    def distance_to(end: str) -> int:
        here, there = (float(handle.get_attribute(f"aria-value{at}") or "") for at in ("now", end))
        return round(abs(there - here))

    cell.page.wait_for_timeout(500)
    if distance_to("max") < trial.presses and distance_to("min"):
        press(cell.page, "Home")
    count = min(trial.presses, distance_to("max"))
    return [press(cell.page, "ArrowRight", PAUSE) for _ in range(count)]


def race(trial: Trial, groups: Sequence[Twins]) -> float:
    """Print a row of the table, and return its ratio."""
    delays: list[list[float]] = [[] for _ in TWINS]
    for twins in groups:
        for cell, record in zip(twins, delays):
            record += steps(cell, trial)
    ours, missed, usual, fixed = map(median, delays)
    times = " | ".join(f"{delay:.0f} ms" for delay in (ours, missed, usual))
    ratios = " | ".join(f"{ratio:.1f}" for ratio in (usual / ours, usual / missed, fixed / ours))
    print(f"| {trial.name} | {times} | {ratios} |", flush=True)
    return usual / ours


def race_in_notebook(lab: Lab, remark: str = "") -> list[float]:
    """The rows that are timed with the whole of notebook 04 run and on the page."""
    notebook = read(find_notebook("04_"))
    found = [(cells_ending_in(notebook, trial.call)[0], trial) for trial in IN_NOTEBOOK]
    found.sort(key=lambda pair: notebook.cells.index(pair[0]))
    trials = [replace(trial, name=trial.name + remark) for _, trial in found]
    with running(lab, notebook, [cell for cell, _ in found]) as groups:
        return [race(trial, [twins]) for trial, twins in zip(trials, groups)]


def collide(page: Page, cell: Locator) -> str:
    """Step, and then jump at times that straddle the look-ahead's work on the wrong frame."""
    grip(cell, 1)
    delays = []
    for n in range(12):
        kernel_output(page, "pass")  # A cell empties the explorer's store of frames.
        press(page, "ArrowRight", PAUSE)
        delays.append(press(page, "PageUp" if n % 2 else "PageDown", 0.005 * n))
    return (
        f"A jump within 55 ms of a step's picture, as the look-ahead works on the wrong frame: "
        f"{median(delays):.0f} ms, and {max(delays):.0f} ms at worst."
    )


def drag(page: Page, cell: Locator, name: str) -> str:
    end = stopwatch.drag(page, cell, "timed")
    return (
        f"{name} of 160 mouse moves: {end.pictures} pictures, {end.late} of them after the last "
        f"move, ending {end.lag:.0f} ms after it on the {'right' if end.is_right else 'WRONG'} "
        f"picture; {end.blank} blank frames."
    )


def endure(page: Page, cell: Locator, moves: int) -> str:
    """The kernel's and the page's memory, before and after many moves."""
    session = page.context.new_cdp_session(page)

    def memory_after(count: int) -> tuple[float, float]:
        grip(cell, 1)
        for move in range(count):
            key = "ArrowRight" if move // 40 % 2 == 0 else "ArrowLeft"
            press(page, key, 0.06 if move % 4 == 0 else 0)  # Time to look ahead, now and then.
        session.send("HeapProfiler.collectGarbage")
        heap = session.send("Runtime.getHeapUsage")["usedSize"] / 1e6
        return float(kernel_output(page, _KERNEL_MEMORY)), heap

    grip(cell, 1)
    press(page, "Home")
    before, after = memory_after(80), memory_after(moves)
    return (
        f"Over {moves} moves the kernel went from {before[0]:.1f} to {after[0]:.1f} MB, "
        f"and the page from {before[1]:.1f} to {after[1]:.1f} MB."
    )


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--moves", type=int, default=400, help="in the memory run; 0 skips it")
    moves, load = parser.parse_args().moves, os.getloadavg()[0] if os.name == "posix" else 0
    ratios, remarks = [], []
    with running_lab(find_chromium() or parser.error(NO_BROWSER)) as lab:
        print(
            f"Medians, with a pause of {PAUSE} s before each move. Load at the start: {load:.1f}\n"
        )
        headers = ["Slider", "Explorer", "Missed", "`interact`", "Ratio", "Ratio, missed"]
        print(f"| {' | '.join(headers)} | Against the fixed layout |\n{'|---' * 7}|")
        for trial in SMALL:
            notebook = small_notebook(trial, PROBLEMS)
            with running(lab, notebook, notebook.cells[1:]) as groups:
                ratios.append(race(trial, groups))
                if trial is POWER:
                    cell = groups[-1][0]
                    remarks += [collide(cell.page, cell), drag(cell.page, cell, "A fast drag")]
                    remarks += [endure(cell.page, cell, moves)] if moves else []
        ratios += race_in_notebook(lab, ", with every cell laid out")
        # The tests have JupyterLab lay out every cell. A reader's skips those out of sight.
        next(lab.root.parent.glob("settings/*/notebook-extension/tracker.*")).unlink()
        ratios += race_in_notebook(lab)
        notebook = small_notebook(POWER, PROBLEMS[:1])
        with (
            delayed(lab.url, ROUND_TRIP) as url,
            running(replace(lab, url=url), notebook, notebook.cells[1:]) as groups,
        ):
            race(replace(POWER, name="Power m, with 100 ms of network delay"), groups)
            remarks.append(drag(groups[0][0].page, groups[0][0], "With that delay, a fast drag"))
    verdict = "met" if min(ratios) >= TARGET else "missed"
    print("", *remarks, f"The target, {TARGET} in each row without delay, is {verdict}.", sep="\n")
    return int(min(ratios) < TARGET or any("WRONG" in remark for remark in remarks))


if __name__ == "__main__":
    sys.exit(main())
