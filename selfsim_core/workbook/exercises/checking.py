"""Finding an exercise by its number, and telling the student how an answer fares."""

import importlib
import pkgutil
from collections.abc import Callable
from dataclasses import dataclass

from IPython.display import display

from .answers import UNATTEMPTED, Expected, Verdict, is_blank


@dataclass(frozen=True)
class Exercise:
    """An exercise's number, and a function that works out what it expects."""

    number: str
    expected: Callable[[], Expected]


def exercise(number: str) -> Callable[[Callable[[], Expected]], Exercise]:
    """Declare an exercise, in any module of `selfsim_core.workbook.exercises.sheets`."""
    return lambda expected: Exercise(number, expected)


def find_exercises() -> tuple[list[Exercise], list[str]]:
    """Every exercise, and what went wrong with any module that would not load."""
    package = importlib.import_module(f"{__package__}.sheets")
    found, failures = [], []
    for module in pkgutil.iter_modules(package.__path__):
        try:
            names = vars(importlib.import_module(f"{package.__name__}.{module.name}"))
        except Exception as error:  # One broken file must not take the other notebooks with it.
            failures.append(f"sheets/{module.name}.py does not load: {error!r}.")
        else:
            found += [value for value in names.values() if isinstance(value, Exercise)]
    return found, failures


def judge(number: str, answer: object) -> Verdict:
    """The verdict on an answer to the exercise with this number."""
    exercises, failures = find_exercises()
    for candidate in exercises:
        if candidate.number == str(number):
            return UNATTEMPTED if is_blank(answer) else candidate.expected().judge(answer)
    return Verdict("unknown", " ".join([f"There is no exercise {number}.", *failures]))


def check(number: str, answer: object) -> None:
    """Say whether an answer is right, wrong or not attempted yet. It never stops "Run All".

    >>> check("99.9", 42)
    ? Cannot be checked. There is no exercise 99.9.
    """
    display(judge(number, answer))
