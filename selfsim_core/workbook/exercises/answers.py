"""The kinds of answer that an exercise can expect, and how each is judged."""

import cmath
import copy
import functools
import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Literal

import numpy as np

from ...series import Series
from ..tables import html_text, number
from .agreement import Tolerance, last_place, numbers, rounded, same_form

Status = Literal["right", "wrong", "unattempted", "unknown"]

_HEADINGS = {
    "right": ("✓ Right.", "#009e73"),
    "wrong": ("✗ Not yet.", "#d55e00"),
    "unattempted": ("○ Not attempted yet.", "#888888"),
    "unknown": ("? Cannot be checked.", "#888888"),
}


@dataclass(frozen=True, repr=False)
class Verdict:
    """What a check has to say."""

    status: Status
    message: str = ""

    def __repr__(self) -> str:
        return f"{_HEADINGS[self.status][0]} {self.message}".rstrip()

    def _repr_html_(self) -> str:
        heading, color = _HEADINGS[self.status]
        return (
            f'<div style="border-left:4px solid {color};padding:4px 10px">'
            f"<b>{heading}</b> {html_text(self.message)}</div>"
        )


UNATTEMPTED = Verdict("unattempted", "Replace the dots with your answer and run the cell again.")


@dataclass(frozen=True)
class Value(Tolerance):
    """A number, a list of numbers or a `Series`.

    `mistakes` maps a hint to the wrong answer that earns it, and `hint` serves for any other.
    A list may have a hint for each entry. `remark` follows a right answer.

    >>> third = Value(1 / 3, "Divide by three.", mistakes={"That is the reciprocal.": 3})
    >>> third.judge(0.333), third.judge(3), third.judge(7)
    (✓ Right., ✗ Not yet. That is the reciprocal., ✗ Not yet. Divide by three.)
    """

    expected: object
    hint: str | Sequence[str]
    _: KW_ONLY
    mistakes: Mapping[str, object] = field(default_factory=dict)
    remark: str = ""

    def judge(self, answer: object) -> Verdict:
        if is_blank(answer):
            return UNATTEMPTED
        if self.agrees(answer, self.expected):
            return Verdict("right", self.remark)
        known = (hint for hint, wrong in self.mistakes.items() if self.agrees(answer, wrong))
        return Verdict("wrong", next(known, None) or self._diagnosis(answer))

    def _diagnosis(self, answer: object) -> str:
        if not same_form(answer, self.expected):
            return f"The answer should be {_form(self.expected)}."
        right = self.right_entries(answer, self.expected).ravel()
        hint = self.hint if isinstance(self.hint, str) else self.hint[int(right.argmin())]
        if isinstance(answer, Series):
            return hint
        if self._is_cut_short(answer, self.expected) and not any(
            self._is_cut_short(answer, wrong) for wrong in self.mistakes.values()
        ):
            return f"Give at least {self.figures} significant figures, and round the last."
        if (right | self.right_entries(-numbers(answer), self.expected).ravel()).all():
            hint = f"The size is right, but check the sign. {hint}"
        if right.any():
            entries = " and ".join(str(index + 1) for index in np.flatnonzero(~right))
            return f"Look again at entry {entries}; the rest is right. {hint}"
        return hint

    def _is_cut_short(self, answer: object, target: object) -> bool:
        """Whether the answer is the target itself, with too few figures. One alone is a guess."""
        if not same_form(answer, target):
            return False
        given, wanted = numbers(answer), numbers(target)
        unit = last_place(wanted, self.figures)
        truncated = np.trunc(wanted.real / unit) * unit
        forms = [truncated, *(rounded(wanted, figures) for figures in range(2, self.figures))]
        exactly = Tolerance(rel=1e-9, ordered=self.ordered)
        fits = [exactly.right_entries(given, form) for form in forms]
        return bool(np.any([self.right_entries(given, wanted), *fits], axis=0).all())


@dataclass(frozen=True)
class Function(Tolerance):
    """A function that agrees with `reference` on every case.

    A case is a tuple of arguments, or a single argument. `mistakes` maps a hint to a function
    that makes that mistake.

    >>> square = Function(lambda x: x * x, [2, 3], "Multiply x by itself.")
    >>> square.judge(lambda x: 2 * x)
    ✗ Not yet. For (3) your function gives 6, not 9. Multiply x by itself.
    """

    reference: Callable[..., object]
    cases: Sequence[object]
    hint: str
    _: KW_ONLY
    mistakes: Mapping[str, Callable[..., object]] = field(default_factory=dict)
    remark: str = ""

    def judge(self, answer: object) -> Verdict:
        if is_blank(answer):
            return UNATTEMPTED
        if not callable(answer):
            return Verdict(
                "wrong", "Pass the function itself: its name, with no brackets after it."
            )
        results = []
        for case in self.cases:
            try:
                results.append(_call(answer, case))
            except NotImplementedError:
                return UNATTEMPTED
            except Exception as error:
                failure = f"{type(error).__name__}: {error}"
                return Verdict("wrong", f"For {_shown_case(case)} your function raises {failure}")
        if all(map(is_blank, results)):
            return Verdict("unattempted", "Your function does not return an answer so far.")
        difference = self._difference(results, self.reference)
        if difference is None:
            return Verdict("right", self.remark)
        for hint, wrong in self.mistakes.items():
            if self._difference(results, wrong) is None:
                return Verdict("wrong", hint)
        return Verdict("wrong", f"{difference} {self.hint}")

    def _difference(self, results: Sequence[object], target: Callable[..., object]) -> str | None:
        for case, result in zip(self.cases, results):
            wanted = _call(target, case)
            if not self.agrees(result, wanted):
                gives = f"{_shown(result)}, not {_shown(wanted)}"
                return f"For {_shown_case(case)} your function gives {gives}."
        return None


@dataclass(frozen=True)
class Choice:
    """One word out of a few. `mistakes` maps each of the other words to the reason it is wrong.

    >>> Choice("factor", {"pade": "Look at its poles."}).judge("Padé")
    ✗ Not yet. Look at its poles.
    """

    expected: str
    mistakes: Mapping[str, str]
    _: KW_ONLY
    remark: str = ""

    def judge(self, answer: object) -> Verdict:
        if is_blank(answer):
            return UNATTEMPTED
        if _plain(answer) == _plain(self.expected):
            return Verdict("right", self.remark)
        for option, hint in self.mistakes.items():
            if _plain(answer) == _plain(option):
                return Verdict("wrong", hint)
        options = ", ".join(f'"{option}"' for option in sorted([self.expected, *self.mistakes]))
        return Verdict("wrong", f"Answer with one of {options}.")


@dataclass(frozen=True)
class Condition:
    """Any answer with some property. `fault` returns None for a good one and otherwise a hint.

    `counterexample` is an answer that must fail; the tests try it.

    >>> Condition(lambda n: None if n % 2 else "That is even.", counterexample=4).judge(7)
    ✓ Right.
    """

    fault: Callable[..., str | None]
    _: KW_ONLY
    counterexample: object
    remark: str = ""

    def judge(self, answer: object) -> Verdict:
        if is_blank(answer):
            return UNATTEMPTED
        try:
            hint = self.fault(_watched(answer) if inspect.isfunction(answer) else answer)
        except NotImplementedError:
            return UNATTEMPTED
        except Exception as error:
            hint = f"That answer cannot be tried ({type(error).__name__}: {error})."
        return Verdict("right", self.remark) if hint is None else Verdict("wrong", hint)


Expected = Value | Function | Choice | Condition


def is_blank(answer: object) -> bool:
    """Whether the dots of a stub are still there."""
    if isinstance(answer, np.ndarray) and answer.dtype == object:
        return is_blank(answer.tolist())
    if isinstance(answer, list | tuple):
        return any(map(is_blank, answer))
    return answer is None or answer is Ellipsis


def _watched(function: Callable[..., object]) -> Callable[..., object]:
    """The same function, except that it raises if it is still a stub."""

    @functools.wraps(function)
    def call(*arguments: object, **options: object) -> object:
        result = function(*arguments, **options)
        if is_blank(result):
            raise NotImplementedError
        return result

    return call


def _call(function: Callable[..., object], case: object) -> object:
    # A copy, because a student's function may change the list that it is given.
    arguments = copy.deepcopy(case if isinstance(case, tuple) else (case,))
    with np.errstate(all="ignore"):
        return function(*arguments)


def _form(expected: object) -> str:
    if isinstance(expected, Series):
        return f"a Series of order {expected.order}"
    shape = numbers(expected).shape
    return f"a list of {' by '.join(map(str, shape))} numbers" if shape else "one number"


def _shown(value: object) -> str:
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_shown, value[:8]))}{', …' * (len(value) > 8)}]"
    if isinstance(value, float | complex) and cmath.isnan(value):
        return "nan"
    if isinstance(value, float):
        return f"{value:.7g}"
    return "None" if value is None else number(value, 7)[:200]


def _shown_case(case: object) -> str:
    return f"({', '.join(map(_shown, case if isinstance(case, tuple) else (case,)))})"


def _plain(word: object) -> str:
    return " ".join(str(word).lower().replace("é", "e").replace("-", " ").split())
