import io
import math
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from PIL import Image

from selfsim_core import METHODS, PROBLEMS
from selfsim_core.workbook import (
    Band,
    Line,
    Slider,
    explore_convergence,
    figure,
    plot_lines,
    show_source,
    table,
)
from selfsim_core.workbook.drawing import canvas
from selfsim_core.workbook.drawing.styles import STYLES, assign_styles
from selfsim_core.workbook.tables import number


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (-0.0, "0"),
        (1234.0, "1234"),
        (12345.0, "1.234e+04"),
        (math.inf, "inf"),
        (np.int64(7), "7"),
        (Fraction(-21, 8), "-21/8"),
        (mpmath.mpf(2) / 3, "0.6667"),
        (1 - 2j, "1.000 - 2.000i"),
        (1 + 1e-17j, "1.000"),
    ],
)
def test_numbers_as_text(value, text):
    assert number(value) == text


def test_a_table_keeps_text_as_text_and_prints_every_row():
    shown = table([("<i>$a$</i>", n) for n in range(300)], ["<b>", "n"])
    assert not any(markup in shown._repr_html_() for markup in ("<i>", "<b>", "$a$"))
    assert len(repr(shown).splitlines()) == 301


def test_slider_positions_are_exact_decimals():
    assert Slider(-0.3, 0.3, 0.1).positions == (-0.3, -0.2, -0.1, 0.0, 0.1, 0.2, 0.3)
    assert Slider(0.1, 10, log=True).positions[::20] == (0.1, 1.0, 10.0)
    assert Slider(0.0, 1.0, value=0.333).value == 0.333


@pytest.mark.parametrize(
    ("call", "complaint"),
    [
        (lambda: Slider(3), "a start and a stop"),
        (lambda: Slider(3, 1), "must not exceed"),
        (lambda: Slider(0, math.inf), "finite"),
        (lambda: Slider(0, 1, 1e-12), "2000 positions"),
        (lambda: Slider(0, 1, log=True), "positive"),
        (lambda: Slider(1, 4, value=2.5), "not on the slider"),
        (lambda: table([(1, 2), (3,)]), r"rows\[1\]"),
        (lambda: plot_lines({"a": ([1, 2], [1, 2])}, alt=""), "alt must"),
        (lambda: plot_lines({"a": ([1, 2], [1, 2, 3])}, alt="A."), "same length"),
        (lambda: plot_lines({"a": [1, 2, 3]}, alt="A."), "pair"),
        (lambda: plot_lines({"a": Line([1], [1], style="red")}, alt="A."), "no style"),
        (lambda: show_source(math.sqrt), "Python source"),
    ],
)
def test_bad_arguments_are_named(call, complaint):
    with pytest.raises(ValueError, match=complaint):
        call()


def test_no_two_methods_look_alike():
    looks = [(style.color, style.dashes) for style in STYLES.values()]
    assert len(set(looks)) == len(looks)
    for name, method in METHODS.items():
        assert assign_styles({method.label: None})[method.label] == STYLES[name]


def test_other_curves_do_not_borrow_a_methods_colour():
    styles = assign_styles(dict.fromkeys(["factor", "mine", "Padé [1/1]", "Padé [2/2]"]))
    assert len({style.color for style in styles.values()}) == 4


def test_a_line_lands_where_its_data_say():
    picture = plot_lines({"_": ([0, 1], 0.75)}, ylim=(0, 1), alt="A level line.")
    pixels = np.asarray(Image.open(io.BytesIO(picture.png)).convert("RGB")) / 255
    column = pixels[:, pixels.shape[1] // 2]
    rows = np.flatnonzero(np.abs(column - to_rgb(STYLES["factor"].color)).max(axis=1) < 0.05)
    sheet = Figure((7.6, len(pixels) / canvas.DPI), canvas.DPI)
    [axes] = canvas.lay_out(sheet, [canvas.Panel("x", "", (0, 1), (0, 1))])
    assert len(pixels) - rows.mean() == pytest.approx(axes.transData.transform((0, 0.75))[1], abs=2)


def test_a_band_is_shaded_between_its_edges_and_not_across_a_gap():
    band = Band([0, 1, 2, 3, 4], [1, 1, math.nan, 1, 1], 2)
    picture = plot_lines({"_": band}, ylim=(0, 4), alt="A band.")
    pixels = np.asarray(Image.open(io.BytesIO(picture.png)).convert("RGB")).astype(int)
    is_blue = pixels[..., 2] - pixels[..., 0] > 20
    assert is_blue.any(axis=1).sum() == pytest.approx(3.05 * canvas.DPI / 4, abs=3)
    assert is_blue.any(axis=0).sum() == pytest.approx(6.39 * canvas.DPI / 2, abs=5)


def test_a_long_legend_fits_under_the_axes():
    png = explore_convergence(PROBLEMS["function-1"], quantity="exponent", max_order=3).png
    legend = np.asarray(Image.open(io.BytesIO(png)).convert("L"))[int(canvas.HEIGHT * canvas.DPI) :]
    assert len(legend) > 60 and legend.min() < 50
    assert legend[[0, -1]].min() == legend[:, [0, -1]].min() == 255


def test_a_hand_made_figure_is_shown_once_with_its_description(capsys):
    with figure("Two empty panels.", columns=2) as (left, right):
        assert left.figure is right.figure
    assert capsys.readouterr().out == "Picture: Two empty panels.\n"


def documented(x):
    """Two
    lines."""
    return x < 1


def test_source_loses_only_its_docstring():
    assert repr(show_source(documented)) == "def documented(x):\n    return x < 1"
    assert "lines." in repr(show_source(documented, docstring=True))
