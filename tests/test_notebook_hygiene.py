import pytest
from nbformat import v4

from tests.notebooks.figures import figure_faults
from tests.notebooks.rules import cell_faults, math_faults, notebook_faults
from tools.notebook_files import all_notebooks, read


@pytest.mark.parametrize("path", all_notebooks(), ids=lambda path: path.stem)
def test_stored_notebook_is_clean(path):
    faults = list(notebook_faults(read(path), path.parent))
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize("path", all_notebooks(), ids=lambda path: path.stem)
def test_figures_in_the_prose_are_computed_or_marked(path):
    faults = list(figure_faults(read(path)))
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize(
    "source",
    [
        r"Take \(x\).",
        r"\[ x \]",
        r"$a\,b$",
        r"$\{a\}$",
        r"$f^*$",
        r"$a<b$",
        r"$ a$",
        "$a\n+ b$",
        r"$\operatorname{erfc} x$",
        "So\n$$\nx\n$$\n\nholds.",
        "So\n\n$$x$$ holds.",
        "$$\na\n+ b\n$$",
        "$$\na\n\nb\n$$",
        r"\begin{align} a \end{align}",
        "| $|m|$ | b |",
        "A lone $ sign.",
    ],
)
def test_fragile_mathematics_is_caught(source):
    assert list(math_faults(source))


def test_sound_mathematics_passes():
    source = (
        "For $a < b$ and $f^\\ast$, *so*:\n\n$$\n\\begin{aligned} a &= \\int f\\,dx \\\\[2pt]\n"
        "&= 1 \\end{aligned} \\tag{3.1}\n$$\n\nType `\\(` or\n\n```python\nprice = '$'\n```"
    )
    assert not list(math_faults(source))


def stored(data):
    return v4.new_code_cell("x", execution_count=1, outputs=[v4.new_output("display_data", data)])


@pytest.mark.parametrize(
    ("cell", "complaint"),
    [
        (v4.new_markdown_cell("[next](99_missing.ipynb#top)"), "nowhere"),
        (v4.new_markdown_cell("![](https://example.org/a.png)"), "alternative"),
        (v4.new_code_cell("# NBVAL_IGNORE_OUTPUT", execution_count=1), "marker"),
        (v4.new_code_cell("sys.path.append('..')", execution_count=1), "sys.path"),
        (v4.new_code_cell("x"), "not been run"),
        (stored({"image/png": ""}), "alternative"),
        (stored({"application/vnd.jupyter.widget-view+json": {}}), "widget"),
        (stored({"text/plain": "/home/me/series.txt"}), "path"),
        (stored({"text/plain": "<function f at 0x7f3a>"}), "address"),
    ],
)
def test_faulty_cell_is_caught(cell, complaint, tmp_path):
    [fault] = cell_faults(cell, tmp_path)
    assert complaint in fault
