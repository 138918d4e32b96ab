"""The kinds of answer that an exercise can expect, and how each is judged."""

from __future__ import annotations

import cmath
import copy
import functools
import inspect
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from fractions import Fraction
from typing import Any, Literal

import numpy as np

from ...series import Series
from ..tables import html_text, number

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
class Value:
    """A number, a list of numbers or a `Series`.

    `mistakes` maps a hint to the wrong answer that earns it, and `hint` serves for any other.
    `remark` follows a right answer. With `ordered=False` a list may come in any order.

    >>> half = Value(0.5, "Halve it.", mistakes={"That is the reciprocal.": 2})
    >>> half.judge("1/2"), half.judge(2), half.judge(7)
    (✓ Right., ✗ Not yet. That is the reciprocal., ✗ Not yet. Halve it.)
    """

    expected: Any
    hint: str
    _: KW_ONLY
    mistakes: Mapping[str, Any] = field(default_factory=dict)
    remark: str = ""
    rel: float = 1e-3
    abs: float = 1e-12
    ordered: bool = True

    def judge(self, answer: Any) -> Verdict:
        if is_blank(answer):
            return UNATTEMPTED
        if problem := _misfit(answer, self.expected):
            specific = (hint for hint, wrong in self.mistakes.items() if self._same(answer, wrong))
            return Verdict("wrong", next(specific, problem))
        if self._same(answer, self.expected):
            return Verdict("right", self.remark)
        for hint, wrong in self.mistakes.items():
            if self._same(answer, wrong):
                return Verdict("wrong", hint)
        if _close(answer, self.expected, min(10 * self.rel, 0.05), self.abs, self.ordered):
            return Verdict("wrong", f"Close: if you rounded, keep more digits. {self.hint}")
        if not isinstance(answer, Series) and self._same(-_numbers(answer), self.expected):
            return Verdict("wrong", f"The size is right, but check the sign. {self.hint}")
        return Verdict("wrong", self.hint)

    def _same(self, answer: Any, target: Any) -> bool:
        return _close(answer, target, self.rel, self.abs, self.ordered)


@dataclass(frozen=True)
class Function:
    """A function that agrees with `reference` on every case.

    A case is a tuple of arguments, or a single argument. `mistakes` maps a hint to a function
    that makes that mistake.

    >>> square = Function(lambda x: x * x, [2, 3], "Multiply x by itself.")
    >>> square.judge(lambda x: 2 * x)
    ✗ Not yet. For (3) your function gives 6, not 9. Multiply x by itself.
    """

    reference: Callable[..., Any]
    cases: Sequence[Any]
    hint: str
    _: KW_ONLY
    mistakes: Mapping[str, Callable[..., Any]] = field(default_factory=dict)
    remark: str = ""
    rel: float = 1e-6
    abs: float = 1e-12
    ordered: bool = True

    def judge(self, answer: Any) -> Verdict:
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

    def _difference(self, results: Sequence[Any], target: Callable[..., Any]) -> str | None:
        for case, result in zip(self.cases, results):
            wanted = _call(target, case)
            if not _close(result, wanted, self.rel, self.abs, self.ordered):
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

    def judge(self, answer: Any) -> Verdict:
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

    fault: Callable[[Any], str | None]
    _: KW_ONLY
    counterexample: Any
    remark: str = ""

    def judge(self, answer: Any) -> Verdict:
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


def is_blank(answer: Any) -> bool:
    """Whether the dots of a stub are still there."""
    if isinstance(answer, np.ndarray) and answer.dtype == object:
        return is_blank(answer.tolist())
    if isinstance(answer, list | tuple):
        return any(map(is_blank, answer))
    return answer is None or answer is Ellipsis


def _watched(function: Callable[..., Any]) -> Callable[..., Any]:
    """The same function, except that it raises if it is still a stub."""

    @functools.wraps(function)
    def call(*arguments: Any, **options: Any) -> Any:
        result = function(*arguments, **options)
        if is_blank(result):
            raise NotImplementedError
        return result

    return call


def _call(function: Callable[..., Any], case: Any) -> Any:
    # A copy, because a student's function may change the list that it is given.
    arguments = copy.deepcopy(case if isinstance(case, tuple) else (case,))
    with np.errstate(all="ignore"):
        return function(*arguments)


def _numbers(value: Any) -> np.ndarray:
    if isinstance(value, Series):
        return _numbers([value.alpha, value.step, *value.coefficients])
    if isinstance(value, str):
        return np.asarray(complex(Fraction(value) if "/" in value else value))
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, Iterable):
        if not hasattr(value, "__len__"):
            raise TypeError("an iterator may never end")
        return np.array([_numbers(item) for item in value])
    return np.asarray(complex(value))


def _misfit(answer: Any, expected: Any) -> str | None:
    """What is wrong with the form of an answer, whatever its value."""
    shape = _numbers(expected).shape
    if isinstance(expected, Series):
        if not isinstance(answer, Series):
            return "The answer should be a Series."
        wanted = f"a Series of order {expected.order}"
    else:
        wanted = f"a list of {' by '.join(map(str, shape))} numbers" if shape else "one number"
    try:
        is_same_kind = isinstance(answer, Series) == isinstance(expected, Series)
        fits = is_same_kind and _numbers(answer).shape == shape
    except (TypeError, ValueError, ArithmeticError):
        fits = False
    return None if fits else f"The answer should be {wanted}."


def _close(answer: Any, target: Any, rel: float, abs_: float, ordered: bool) -> bool:
    if isinstance(target, str) and isinstance(answer, str) and answer == target:
        return True
    try:
        if _misfit(answer, target):
            return False
    except ValueError:  # The target is a word, and the answer is not that word.
        return False
    given, wanted = _numbers(answer), _numbers(target)
    if not ordered and given.ndim == 1:
        pairs = np.isclose(given[:, None], wanted, rel, abs_, equal_nan=True)
        among_wanted = np.isclose(wanted[:, None], wanted, rel, abs_, equal_nan=True)
        return bool(pairs.any(axis=1).all() and (pairs.sum(0) >= among_wanted.sum(0)).all())
    return bool(np.isclose(given, wanted, rel, abs_, equal_nan=True).all())


def _shown(value: Any) -> str:
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_shown, value[:8]))}{', …' * (len(value) > 8)}]"
    if isinstance(value, float | complex) and cmath.isnan(value):
        return "nan"
    if isinstance(value, float):
        return f"{value:.7g}"
    return "None" if value is None else number(value, 7)[:200]


def _shown_case(case: Any) -> str:
    return f"({', '.join(map(_shown, case if isinstance(case, tuple) else (case,)))})"


def _plain(word: Any) -> str:
    return " ".join(str(word).lower().replace("é", "e").replace("-", " ").split())
