import importlib
import math
from collections import Counter
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from nbformat import v4

from selfsim_core import Series
from selfsim_core.workbook import check
from selfsim_core.workbook.exercises import sheets
from selfsim_core.workbook.exercises.checking import find_exercises, judge
from selfsim_core.workbook.exercises.sheets import Choice, Condition, Function, Value
from tests.notebooks.probe import checks_in
from tests.notebooks.run import run_with_probe
from tools.notebook_files import all_notebooks, read

HALF = Value(0.5, "Halve it.", mistakes={"Upside down.": 2}, remark="Well done.")
SQUARE = Function(lambda x: x * x, [2, 3], "Square it.", mistakes={"Doubled.": lambda x: 2 * x})
WORD = Choice("factor", {"Padé": "It has a pole."})
ODD = Condition(lambda n: None if n % 2 else "Even.", counterexample=4)


def test_every_exercise_is_declared_once_and_asked_once():
    declared, failures = find_exercises()
    asked = Counter(
        number
        for path in all_notebooks()
        for cell in read(path).cells
        if cell.cell_type == "code"
        for number, _ in checks_in(cell.source)
    )
    assert not failures
    assert Counter(exercise.number for exercise in declared) == asked
    assert set(asked.values()) <= {1}


@pytest.mark.parametrize(
    "answer", [0.5, 0.5004, "1/2", Fraction(1, 2), mpmath.mpf(0.5), np.array(0.5)]
)
def test_a_number_is_right_in_any_form(answer):
    assert repr(HALF.judge(answer)) == "✓ Right. Well done."


@pytest.mark.parametrize(
    ("expected", "answer", "hint"),
    [
        (HALF, 2, "Upside down."),
        (HALF, -0.5, "sign"),
        (HALF, 0.502, "Halve it."),
        (Value(2 / 3, "Divide."), 0.67, "3 significant figures"),
        (Value(2 / 3, "Divide."), 0.666, "round the last"),
        (Value(2 / 3, "Divide."), 0.6691, "Divide."),
        (Value(2 / 3, "Divide.", mistakes={"Other.": 0.672}), 0.67, "Divide."),
        (Value(2 / 3, "Divide.", figures=4), 0.667, "4 significant figures"),
        (Value(2 / 3, "Divide.", rel=1e-6), 0.6667, "Divide."),
        (Value([1, 2], ["First.", "Second."]), [1, 3], "entry 2; the rest is right. Second."),
        (Value([1, 2], ["First.", "Second."]), [1, -2], "check the sign. Second."),
        (Value([1, 2], "Two.", ordered=False), [2, 5], "entry 2"),
        (HALF, 7, "Halve it."),
        (HALF, math.nan, "Halve it."),
        (HALF, 0.5 + 0.5j, "Halve it."),
        (HALF, 10**400, "one number"),
        (HALF, [0.5], "one number"),
        (HALF, "half", "one number"),
        (HALF, "1/0", "one number"),
        (HALF, math.sqrt, "one number"),
        (HALF, iter(int, 1), "one number"),
        (Value([1, 2], "Two."), [1, [2, 3]], "list of 2"),
        (Value([1, 2], "Two."), [2, 1], "Two."),
        (Value([1, 1, 2], "Three.", ordered=False), [1, 2, 2], "Three."),
        (Value(Series([1, 2]), "Again."), [1, 2], "a Series"),
        (Value(Series([1, 2]), "Again."), Series([0, 1, 2]), "Again."),
        (SQUARE, lambda x: 2 * x, "Doubled."),
        (SQUARE, lambda x: x + 2, "For (3) your function gives 5, not 9."),
        (SQUARE, lambda x: 1 / 0, "ZeroDivisionError"),
        (SQUARE, lambda: 4, "TypeError"),
        (SQUARE, 4, "function itself"),
        (WORD, "PADE", "It has a pole."),
        (WORD, 3, '"factor"'),
        (ODD, 4, "Even."),
        (ODD, [1], "cannot be tried"),
    ],
)
def test_a_wrong_answer_earns_its_hint(expected, answer, hint):
    verdict = expected.judge(answer)
    assert verdict.status == "wrong"
    assert hint in verdict.message


def unfinished(x):
    raise NotImplementedError


@pytest.mark.parametrize(
    ("expected", "stub"),
    [
        *((kind, blank) for kind in (HALF, SQUARE, WORD, ODD) for blank in (..., None, [1, ...])),
        (SQUARE, lambda x: ...),
        (SQUARE, lambda x: None),
        (SQUARE, unfinished),
        (Condition(lambda f: None if f(1) > 0 else "Negative.", counterexample=abs), lambda x: ...),
    ],
)
def test_a_stub_is_not_attempted(expected, stub):
    assert expected.judge(stub).status == "unattempted"


def test_unordered_lists_may_hold_complex_pairs():
    assert Value([1 + 1j, 1 - 1j], "", ordered=False).judge([1 - 1j, 1 + 1j]).status == "right"


def test_a_function_cannot_change_the_cases():
    last = Function(lambda items: items[-1], [[1, 2]], "")
    assert [last.judge(list.pop).status for _ in range(2)] == ["right", "right"]


def test_a_students_text_stays_text():
    assert "<script>" not in SQUARE.judge(lambda x: "<script>")._repr_html_()


MODULE = """
from selfsim_core.workbook.exercises.sheets import Value, exercise

@exercise("T.1")
def six():
    return Value(2 * 3, "Multiply.", mistakes={"You added.": 2 + 3})

@exercise("T.2")
def lax():
    return Value(6, "Multiply.", rel=10)
"""


def test_a_broken_module_spares_the_others(tmp_path, monkeypatch, capsys):
    (tmp_path / "trial_sound.py").write_text(MODULE)
    (tmp_path / "trial_broken.py").write_text("1 / 0")
    monkeypatch.setattr(sheets, "__path__", [str(tmp_path)])
    importlib.invalidate_caches()
    check("T.1", 5)
    assert capsys.readouterr().out == "✗ Not yet. You added.\n"
    assert "trial_broken.py does not load" in judge("T.9", 5).message


def exercise_cells(number, stub, solution):
    folds = (
        "<details>\n<summary>Hint</summary>\n\nThink.\n\n</details>\n\n"
        f"<details>\n<summary>Solution</summary>\n\n```python\n{solution}\n```\n\n</details>"
    )
    return [v4.new_code_cell(f"{stub}\ncheck({number!r}, answer)"), v4.new_markdown_cell(folds)]


def test_the_notebook_test_finds_each_kind_of_fault(tmp_path):
    (tmp_path / "trial.py").write_text(MODULE)
    setup = (
        "from selfsim_core.workbook import Slider, check, explore_lines\n"
        "from selfsim_core.workbook.exercises import sheets\n"
        "sheets.__path__.append('.')\ntwo = height = 2\n"
        "def lines(alt, y):\n"
        "    build = lambda n: {'y': ([0, 1], y(n))}\n"
        "    return explore_lines(build, n=Slider(1, 3), ylim=(0, 9), alt=alt)\n"
        "lines('sound', lambda n: n), lines('idle', lambda n: 1)\n"
        "lines('raises', lambda n: 1 / (3 - n)), lines('global', lambda n: n * height)"
    )
    cells = [
        v4.new_code_cell(setup),
        *exercise_cells("T.1", "answer = ...", "answer = two * 3"),
        *exercise_cells("T.1", "answer = ...", "answer = two + 3"),
        *exercise_cells("T.1", "answer = 6", "answer = 6"),
        *exercise_cells("T.2", "answer = ...", "answer = 6"),
        v4.new_code_cell("height = 3\ncheck('T.1', ...)"),
    ]
    report = run_with_probe(v4.new_notebook(cells=cells), tmp_path)
    assert report["exercises"] == [
        "exercise T.1: the solution gets ✗ Not yet. You added.",
        "exercise T.1: the untouched stub gets ✓ Right.",
        "exercise T.2: a wrong answer (any) gets ✓ Right.",
        "exercise T.1 has no folded Solution",
    ]
    idle, raises, stale = report["explorers"]
    assert "'idle': the slider n does not change" in idle
    assert "'raises': at {'n': 3} it raises ZeroDivisionError" in raises
    assert "'global': it reads a global" in stale
