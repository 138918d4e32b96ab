import pytest
from nbformat import v4

from tests.notebooks.figures import REACH, figure_faults, prose_faults

OUTPUT = "B = 0.66799, error -12.28 %, share 0.0545, term 3.63e-04"


@pytest.mark.parametrize(
    "prose",
    [
        "It is 0.668, or $B = 0.67$.",
        "Off by 12.3 %, or $5.45$ per cent.",
        r"Down to $3.6 \times 10^{-4}$, 4e-4 or 3.63 × 10⁻⁴.",
        "### Exercise 4.2: by (3.15), sections 6.1 and 6.2, and [this](a.html#1.5)",
        "$$\nx \\tag{7.11}\n$$\n\n```python\nx = 0.123\n```",
        "It prints 0.476 at 0.1.\n\n<!-- quoted from the paper: 0.476 -->\n<!-- given: 0.1 -->",
    ],
)
def test_sound_prose_passes(prose):
    assert not list(prose_faults(prose, OUTPUT))


@pytest.mark.parametrize(
    "prose",
    [
        "It is 0.667.",
        "It is 0.6681",
        "It is 66.8, in other units.",
        "Off by 12.2 %.",
        r"$x \approx0.7001$",
        "$f(2.5)$",
        "The limit (0.75) is high.",
        r"Down to $3.6 \times 10^{-5}$.",
        "Down to 4e-5.",
        "It prints 0.476. <!-- 0.476 -->",
        "It prints nothing. <!-- quoted from the paper: 0.476 -->",
    ],
)
def test_a_changed_figure_or_a_stale_mark_fails(prose):
    assert len(list(prose_faults(prose, OUTPUT))) == 1


def test_only_a_summary_may_draw_on_distant_outputs():
    def faults(prose):
        outputs = [v4.new_output("stream", text=text) for text in [OUTPUT, *"1" * REACH]]
        cells = [v4.new_code_cell(outputs=[output]) for output in outputs]
        return list(figure_faults(v4.new_notebook(cells=[*cells, v4.new_markdown_cell(prose)])))

    assert faults("It was 0.668.")
    assert not faults("## Summary\n\nIt was 0.668.")
