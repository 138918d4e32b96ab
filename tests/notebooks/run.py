"""One run of a notebook, with the probe's cells slipped in between its own."""

import json
from pathlib import Path

from nbformat import v4

from tests.notebooks.figures import outputs_near, prose_faults
from tests.notebooks.pictures import picture_faults
from tests.notebooks.probe import checks_in, code_in, folds_in
from tools.notebook_files import execute

PROBE = Path(__file__).with_name("probe.py")


def run_with_probe(notebook, folder):
    """The faults of a notebook's exercises, explorers, pictures and solutions' figures."""
    sources = [f"_probe = __import__('runpy').run_path({str(PROBE)!r})['Probe'](globals())"]
    faults, waiting, hints = [], [], 0
    positions, solutions = {}, []
    for index, cell in enumerate(notebook.cells):
        if cell.cell_type == "code":
            positions[index] = len(sources)
            sources.append(cell.source)
            for check in checks_in(cell.source):
                sources.append(f"_probe.see_stub{check!r}")
                waiting.append(check)
            continue
        hints += len(folds_in(cell.source, "Hint"))
        for fold in folds_in(cell.source, "Solution"):
            if not waiting:
                faults.append(f"a solution follows no check: {fold[:60]!r}")
            elif not hints:
                faults.append(f"exercise {waiting[0][0]} has no folded Hint")
            sources += [f"_probe.see_solution{(*check, code_in(fold))!r}" for check in waiting]
            solutions.append((index, fold, [number for number, _ in waiting]))
            waiting, hints = [], 0
    faults += [f"exercise {number} has no folded Solution" for number, _ in waiting]
    probed = v4.new_notebook(cells=[v4.new_code_cell(s) for s in [*sources, "_probe.finish()"]])
    execute(probed, folder)
    [printed] = [o.text for o in probed.cells[-1].outputs if o.get("name") == "stdout"]
    report = json.loads(printed.splitlines()[-1])
    report["exercises"] += faults
    report["pictures"] = [
        f"cell {index}: {fault}"
        for index, position in positions.items()
        for fault in picture_faults(notebook.cells[index], probed.cells[position])
    ]
    report["figures"] = []
    for index, fold, numbers in solutions:
        shown = [report["shown"].get(number, "") for number in numbers]
        outputs = "\n".join([*shown, outputs_near(notebook.cells, index)])
        report["figures"] += [f"solution in cell {index}: {f}" for f in prose_faults(fold, outputs)]
    return report
