"""A function's own source, for reading beside its derivation."""

import ast
import inspect
import textwrap
from collections.abc import Callable
from dataclasses import dataclass

from pygments import formatters, highlight, lexers  # type: ignore[import-untyped]

_DEFINITION = (ast.FunctionDef, ast.ClassDef)


@dataclass(frozen=True, repr=False)
class Source:
    """Python text that a notebook shows in colour."""

    code: str

    def __repr__(self) -> str:
        return self.code

    def _repr_html_(self) -> str:
        # JupyterLab colours this class itself, to suit the light theme or the dark one.
        formatter = formatters.HtmlFormatter(cssclass="highlight")
        return highlight(self.code, lexers.PythonLexer(), formatter)


def show_source(function: Callable[..., object], *, docstring: bool = False) -> Source:
    """The source of a function, without its docstring unless that is asked for.

    >>> print(show_source(show_source).code.splitlines()[0])
    def show_source(function: Callable[..., object], *, docstring: bool = False) -> Source:
    """
    try:
        code = textwrap.dedent(inspect.getsource(function))
    except (TypeError, OSError):
        raise ValueError(f"{function!r} is not a function with Python source to show") from None
    lines, node = code.splitlines(), ast.parse(code).body[0]
    if not docstring and isinstance(node, _DEFINITION) and ast.get_docstring(node):
        del lines[node.body[0].lineno - 1 : node.body[0].end_lineno]
    return Source("\n".join(lines))
