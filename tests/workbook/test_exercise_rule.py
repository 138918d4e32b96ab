"""One rule for all exercises: three right figures pass, and each likely mistake fails."""

import re

import numpy as np
import pytest

from selfsim_core import Series
from selfsim_core.workbook.exercises.checking import find_exercises, judge
from selfsim_core.workbook.exercises.sheets import Function, Value
from tools.notebook_files import all_notebooks, read


def typed(answer, figures):
    """The answer as a student would copy it down."""
    if isinstance(answer, Series):
        parts = (answer.coefficients, answer.alpha, answer.step)
        return Series(typed(parts[0], figures), *parts[1:])
    if callable(answer):
        return lambda *arguments: typed(answer(*arguments), figures)
    if isinstance(answer, str):
        return answer
    if np.ndim(answer):
        return [typed(item, figures) for item in answer]
    value = complex(answer)
    return complex(f"{value:.{figures}g}") if value.imag else float(f"{value.real:.{figures}g}")


def question(number):
    prose = "\n".join(cell.source for path in all_notebooks() for cell in read(path).cells)
    return re.search(rf'Exercise {re.escape(number)}:.*?check\("', prose, re.DOTALL)[0]


@pytest.mark.parametrize("exercise", find_exercises()[0], ids=lambda exercise: exercise.number)
def test_right_figures_pass_and_mistakes_fail(exercise):
    kind = exercise.expected()
    if not isinstance(kind, Value | Function):
        return
    right = kind.expected if isinstance(kind, Value) else kind.reference
    if kind.figures > 3:
        assert f"{kind.figures} significant figures" in question(exercise.number)
    for figures in (kind.figures, kind.figures + 1, 17):
        assert kind.judge(typed(right, figures)).status == "right"
    for hint, wrong in kind.mistakes.items():
        assert kind.judge(typed(wrong, 3)).status == "wrong", hint
        assert kind.judge(typed(wrong, kind.figures)).message == hint
    if not isinstance(kind.hint, str):
        assert len(kind.hint) == len(right)


@pytest.mark.parametrize(
    ("number", "answer"),
    [("1.2", [0.167, 0.667]), ("4.2", 12.0), ("5.3", [0.0207, 2.0]), ("A.3", [1.51, 2.0])],
)
def test_answers_from_a_calculator_pass(number, answer):
    assert judge(number, answer).status == "right"


@pytest.mark.parametrize(
    ("number", "answer", "said"),
    [
        ("0.1", 2.8026, "Padé"),
        ("1.3", [0.4615, 0.9], "entry 2"),
        ("5.2", 1, "function itself"),
        ("A.2", 0.3788, "order 3"),
        ("A.3", [1.56, 2], "orders 5 and 6"),
    ],
)
def test_a_wrong_method_is_not_blamed_on_rounding(number, answer, said):
    verdict = judge(number, answer)
    assert verdict.status == "wrong"
    assert said in verdict.message and "round" not in verdict.message
