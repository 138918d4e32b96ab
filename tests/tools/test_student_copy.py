"""The copy for students lacks the solutions and nothing else."""

import pytest

from tools import student_copy
from tools.notebook_files import all_notebooks, read


def text(notebook, kind):
    return "\n".join(cell.source for cell in notebook.cells if cell.cell_type == kind)


@pytest.mark.parametrize("hints", [True, False])
def test_only_the_folds_go(tmp_path, hints):
    student_copy.main([str(tmp_path / "handout"), *["--no-hints"] * (not hints)])
    for path in all_notebooks():
        full, copy = read(path), read(tmp_path / "handout" / path.name)
        before, after = text(full, "markdown"), text(copy, "markdown")
        assert "Solution</summary>" in before and "Solution</summary>" not in after
        assert after.count("Hint</summary>") == hints * before.count("Hint</summary>")
        assert after.count("### Exercise") == before.count("### Exercise")
        assert after.count("<details") == after.count("</details>")
        assert text(copy, "code") == text(full, "code")


def test_a_folder_in_use_is_left_alone(tmp_path, capsys):
    work = tmp_path / all_notebooks()[0].name
    work.write_text("my answers")
    with pytest.raises(SystemExit):
        student_copy.main([str(tmp_path)])
    assert work.read_text() == "my answers" and "in use" in capsys.readouterr().err
