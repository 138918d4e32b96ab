"""Imports run one way, and our code leaves alone the precision that mpmath shares."""

import ast
import re
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import selfsim_core

PACKAGE = Path(selfsim_core.__file__).parent
LAYERS = [  # each may import only those before it
    "errors",
    "algebra",
    "numerics",
    "notation",
    "reading",
    "series",
    "formula",
    "arguments",
    "approximant",
    "methods",
    "estimate",
    "problems",
    "",  # the package's own front page
    "workbook",
]
DRAWING = {"matplotlib", "ipywidgets", "IPython", "traitlets", "PIL"}


def name_of(path):
    return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(
        ".__init__"
    )


MODULES = {name_of(path): path for path in PACKAGE.rglob("*.py")}


def imports(name):
    """Every module that this one imports, at the top or inside a function."""
    home = name if MODULES[name].name == "__init__.py" else name.rpartition(".")[0]
    for node in ast.walk(ast.parse(MODULES[name].read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), home)
            parts = (f"{source}.{alias.name}" for alias in node.names)
            yield from (part if part in MODULES else source for part in parts)


def layer(name):
    return LAYERS.index([*name.split("."), ""][1])


def test_each_module_imports_only_from_the_layers_below():
    upward = [
        (name, other)
        for name in MODULES
        for other in imports(name)
        if other in MODULES and layer(other) > layer(name)
    ]
    assert upward == []


def test_there_is_no_circle():
    graph = {name: set(imports(name)) & set(MODULES) for name in MODULES}
    assert set(TopologicalSorter(graph).static_order()) == set(MODULES)


def test_only_the_workbook_draws():
    core = [name for name in MODULES if layer(name) < LAYERS.index("workbook")]
    assert [name for name in core if DRAWING & {i.split(".")[0] for i in imports(name)}] == []


def test_the_shared_precision_is_raised_only_for_a_users_own_mpmath_code():
    pattern = re.compile(r"\bwork(dps|prec)\b|\bmp\.(dps|prec)\b")
    users = [name for name, path in MODULES.items() if pattern.search(path.read_text("utf-8"))]
    assert users == ["selfsim_core.problems.problem"]
