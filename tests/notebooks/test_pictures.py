import base64
import io

import numpy as np
import pytest
from matplotlib import rc_context
from matplotlib.figure import Figure
from nbformat import v4
from PIL import Image

from selfsim_core import PROBLEMS
from selfsim_core.workbook import explore_order
from tests.notebooks.pictures import difference, picture_faults


def drawn(shift=0.0, color="tab:blue", settings=None):
    x, file = np.linspace(0, 6), io.BytesIO()
    with rc_context(settings):
        sheet = Figure(figsize=(9, 4), dpi=110, layout="constrained")
        for ax in sheet.subplots(1, 2):
            ax.plot(x, np.cos(x), label="a reference")
            ax.plot(x, np.sin(x) + shift, "--", color=color, label="an approximant")
            ax.set(xlabel="the coupling", ylabel="the energy", ylim=(-1.5, 1.5))
        sheet.legend(loc="outside lower center", ncols=4)
        sheet.savefig(file, format="png")
    return file.getvalue()


@pytest.mark.parametrize(
    "settings",
    [
        {"text.hinting": "none", "text.antialiased": False},
        {"font.family": "DejaVu Serif"},
        {"font.family": "STIXGeneral", "font.size": 12},
    ],
)
def test_other_fonts_pass(settings):
    assert drawn() != drawn(settings=settings)
    assert difference(drawn(), drawn(settings=settings)) is None


def test_a_moved_or_recoloured_curve_fails():
    assert difference(drawn(), drawn(shift=0.03))
    assert difference(drawn(), drawn(color="tab:green"))
    assert difference(drawn(), drawn(shift=0.1, settings={"font.family": "STIXGeneral"}))


def test_a_picture_at_another_order_fails():
    explorer = explore_order(PROBLEMS["oscillator"], ["factor"], order=7)
    stored = explorer.png
    explorer.set(order=9)
    assert difference(stored, explorer.png)
    explorer.close()


def test_a_single_pixel_or_no_picture_fails():
    def cell(png):
        data = {"image/png": base64.b64encode(png).decode()}
        return v4.new_code_cell(outputs=[v4.new_output("display_data", data)])

    pixel = io.BytesIO()
    Image.new("RGB", (1, 1)).save(pixel, "png")
    assert list(picture_faults(cell(pixel.getvalue()), cell(drawn())))
    assert list(picture_faults(v4.new_code_cell(), cell(drawn())))
