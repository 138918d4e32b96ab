"""One run of a notebook, with the probe's cells slipped in between its own."""

import json
from pathlib import Path

from nbformat import v4

from tests.notebooks.probe import checks_in, code_in, folds_in
from tools.notebook_files import execute

PROBE = Path(__file__).with_name("probe.py")


def run_with_probe(notebook, folder):
    """The faults of a notebook's exercises and explorers, and what was tried."""
    cells = [f"_probe = __import__('runpy').run_path({str(PROBE)!r})['Probe'](globals())"]
    faults, waiting, hints = [], [], 0
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cells.append(cell.source)
            for check in checks_in(cell.source):
                cells.append(f"_probe.see_stub{check!r}")
                waiting.append(check)
            continue
        hints += len(folds_in(cell.source, "Hint"))
        for fold in folds_in(cell.source, "Solution"):
            if not waiting:
                faults.append(f"a solution follows no check: {fold[:60]!r}")
            elif not hints:
                faults.append(f"exercise {waiting[0][0]} has no folded Hint")
            cells += [f"_probe.see_solution{(*check, code_in(fold))!r}" for check in waiting]
            waiting, hints = [], 0
    faults += [f"exercise {number} has no folded Solution" for number, _ in waiting]
    probed = v4.new_notebook(cells=[v4.new_code_cell(s) for s in [*cells, "_probe.finish()"]])
    execute(probed, folder)
    [printed] = [o.text for o in probed.cells[-1].outputs if o.get("name") == "stdout"]
    report = json.loads(printed.splitlines()[-1])
    report["exercises"] += faults
    return report
