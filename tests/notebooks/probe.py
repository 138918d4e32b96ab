"""Runs inside a notebook's kernel: tries the printed solutions, then sweeps the explorers."""

import ast
import contextlib
import io
import itertools
import json
import re

import numpy as np

from selfsim_core import Series
from selfsim_core.workbook import Explorer
from selfsim_core.workbook.exercises.agreement import numbers
from selfsim_core.workbook.exercises.answers import Choice, Condition, Function
from selfsim_core.workbook.exercises.checking import find_exercises, judge

FOLD = r"<details[^>]*>\s*<summary>(?:<\w+>)?{}(?:</\w+>)?</summary>\n\n(.*?)</details>"
MOST_POSITIONS, MOST_PICTURES = 21, 4


def checks_in(source):
    """The number and the answer's expression of each `check` in a code cell."""
    if "check(" not in source:
        return []
    return [
        (ast.literal_eval(node.args[0]), ast.unparse(node.args[1]))
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Call) and getattr(node.func, "id", None) == "check"
    ]


def folds_in(source, summary):
    return re.findall(FOLD.format(summary), source, re.DOTALL)


def code_in(fold):
    return "\n".join(re.findall(r"^```python\n(.*?)^```", fold, re.DOTALL | re.MULTILINE))


def spoiled(answer):
    """An answer of the same form, with the wrong value."""
    if isinstance(answer, Series):
        return Series(spoiled(answer.coefficients), answer.alpha, answer.step)
    if callable(answer):
        return lambda *arguments: spoiled(answer(*arguments))
    if isinstance(answer, list | tuple) or np.ndim(answer):
        return [spoiled(item) for item in answer]
    return f"{answer}1" if isinstance(answer, str) else answer * 2 + (1 if answer == 0 else 0)


def wrong_answers(expected, answer):
    """Answers that must fail, each with the hint that it must earn, if it has its own."""
    if isinstance(expected, Condition):
        return [(expected.counterexample, None)]
    if isinstance(expected, Choice):
        return list(expected.mistakes.items())
    right = answer if isinstance(expected, Function) else expected.expected
    return [(spoiled(right), None), *((wrong, hint) for hint, wrong in expected.mistakes.items())]


def spread(slider, most):
    """The slider's positions: a long one thinned, ends kept."""
    chosen = np.unique(np.linspace(0, len(slider.positions) - 1, most).round())
    return [slider.positions[int(index)] for index in chosen]


def sweep(explorer):
    """Yield what goes wrong as each slider moves in turn, and at every corner."""
    start, sliders = dict(explorer.values), explorer.sliders
    frames = []
    for name, slider in sliders.items():
        painted = {start[name], *spread(slider, MOST_PICTURES)}
        moved = [explorer.frame(**{name: p}) for p in painted if p != start[name]]
        if moved and all(frame.png == explorer.png for frame in moved):
            yield f"the slider {name} does not change the picture"
        frames += moved
        # Painting is the costly part, so the other positions are only computed.
        for position in set(spread(slider, MOST_POSITIONS)) - painted:
            values = start | {name: position}
            try:
                explorer.draw(**values)
            except Exception as error:
                yield f"at {values} it raises {error!r}"
    if len(sliders) > 1:
        corners = itertools.product(*(spread(slider, 2) for slider in sliders.values()))
        frames += [explorer.frame(**dict(zip(sliders, corner))) for corner in corners]
    yield from (f"at {f.values} it raises {f.error!r}" for f in frames if f.error)


class Probe:
    def __init__(self, namespace):
        self.namespace, self.explorers, self.stubs = namespace, [], {}
        self.report = {"exercises": [], "explorers": [], "checked": [], "swept": 0, "shown": {}}
        build = Explorer.__init__

        def build_and_record(explorer, *arguments, **options):
            build(explorer, *arguments, **options)
            self.explorers.append((explorer, dict(explorer.values), explorer.text, explorer.png))

        Explorer.__init__ = build_and_record

    def see_stub(self, number, expression):
        self.stubs[number] = judge(number, eval(expression, self.namespace))

    def see_solution(self, number, expression, code):
        self.report["checked"].append(number)
        faults = self._solution_faults(number, expression, code)
        self.report["exercises"] += [f"exercise {number}: {fault}" for fault in faults]

    def _solution_faults(self, number, expression, code):
        if self.stubs[number].status != "unattempted":
            yield f"the untouched stub gets {self.stubs[number]!r}"
        try:
            with contextlib.redirect_stdout(io.StringIO()) as printed:
                exec(code, self.namespace)
            answer = eval(expression, self.namespace)
        except Exception as error:
            yield f"the solution raises {error!r}"
            return
        self.report["shown"][number] = f"{printed.getvalue()} {numbers(answer).real.tolist()}"
        if (verdict := judge(number, answer)).status != "right":
            yield f"the solution gets {verdict!r}"
            return
        [expected] = [e.expected() for e in find_exercises()[0] if e.number == number]
        for wrong, hint in wrong_answers(expected, answer):
            verdict = expected.judge(wrong)
            if verdict.status != "wrong" or hint not in (None, verdict.message):
                yield f"a wrong answer ({hint or 'any'}) gets {verdict!r}"

    def finish(self):
        for explorer, values, text, png in list(self.explorers):
            if explorer.closed:
                continue
            explorer.set(**values)
            faults = []
            if (explorer.text, explorer.png) != (text, png):
                faults.append("it reads a global that a later cell or a solution has changed")
            faults += sweep(explorer)
            self.report["explorers"] += [f"{explorer.alt[:70]!r}: {fault}" for fault in faults]
            self.report["swept"] += 1
        print(json.dumps(self.report))
