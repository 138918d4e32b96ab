"""Programs written against a release keep working: each name keeps its place and its arguments.

A line of released_names.txt holds a module, a name and, after a colon, its parameters. Add the new
names at each release, and never remove or change a line.
"""

import inspect
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest

LINES = Path(__file__).with_name("released_names.txt").read_text(encoding="utf-8").splitlines()


def written(parameter):
    default = parameter.default
    if default is parameter.empty:
        return parameter.name
    shown = default.__name__ if callable(default) else repr(default).replace(" ", "")
    return f"{parameter.name}={shown}"


@pytest.mark.parametrize("line", LINES, ids=lambda line: line.split(":")[0])
def test_the_name_keeps_its_place_and_its_arguments(line):
    place, is_callable, parameters = line.partition(":")
    module, name = place.split()
    found = reduce(getattr, name.split("."), import_module(module))
    exported = getattr(import_module(module), "__all__", [name])
    assert name.split(".")[0] in exported
    if not is_callable:
        return
    now = [p for p in inspect.signature(found).parameters.values() if p.name != "self"]
    positional, _, keywords = f" {parameters} ".replace("**", "").partition(" * ")
    by_position = [written(p) for p in now if p.kind == p.POSITIONAL_OR_KEYWORD]
    assert by_position[: len(positional.split())] == positional.split()
    assert set(keywords.split()) <= set(map(written, now))
    required = {p.name for p in now if p.default is p.empty and p.kind != p.VAR_KEYWORD}
    assert required <= set(parameters.split())
