import base64
import gc
import io
import math
import weakref

import ipywidgets
import matplotlib
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from selfsim_core import (
    PROBLEMS,
    ApproximantError,
    Series,
    double_renormalized,
    extrapolate,
    factor,
    iterated_root,
    pade,
    power_transform,
    stationary_powers,
)
from selfsim_core.methods.power_control import power_landscape
from selfsim_core.workbook import (
    Slider,
    explore,
    explore_convergence,
    explore_lines,
    explore_order,
    explore_power,
    widgets,
)
from selfsim_core.workbook.drawing import canvas
from selfsim_core.workbook.drawing.chart import Area, Curve
from selfsim_core.workbook.drawing.pictures import DPI
from selfsim_core.workbook.drawing.styles import STYLES, house_style
from tests.notebooks.probe import sweep

ROOT = Series([1, 1, "-1/2", "1/2", "-5/8"])  # of sqrt(1 + 2x)
ENDS_AT_ONE = Series([1, "-1/2", "-1/8"])  # of sqrt(1 - x)
FIRST = PROBLEMS["function-1"]


def chart(explorer):
    return explorer.draw(**explorer.values)


def marks(explorer, panel):
    return chart(explorer).panels[panel][1]


def curve(explorer, label, panel=0):
    return next(mark for mark in marks(explorer, panel) if mark.label == label)


def after_key(explorer, label):
    """The mark that a key in the legend explains."""
    drawn = marks(explorer, 0)
    return drawn[[mark.label for mark in drawn].index(label) + 1]


def open_widgets():
    registry = getattr(ipywidgets.widgets.widget, "_instances", None)  # since ipywidgets 8
    return set(ipywidgets.Widget.widgets if registry is None else registry)


def widgets_in(widget, kind):
    found = [widget] if isinstance(widget, kind) else []
    return found + [w for child in getattr(widget, "children", ()) for w in widgets_in(child, kind)]


@pytest.mark.parametrize("name", PROBLEMS)
def test_every_problem_at_every_order(name):
    explorer = explore_order(PROBLEMS[name])
    highest = min(PROBLEMS[name].series.order, 10)
    assert explorer.sliders["order"].positions == tuple(range(1, highest + 1))
    axes = [panel for panel, _ in chart(explorer).panels]
    for order in range(1, highest + 1):
        assert [panel for panel, _ in explorer.draw(order=order).panels] == axes


@pytest.mark.parametrize(
    "make",
    [
        lambda: explore_power(FIRST, max_order=5),
        lambda: explore_power(PROBLEMS["debye-huckel"], factor, max_order=4, beside="error"),
        lambda: explore_power(PROBLEMS["fermi-gas"], beside="curve"),
        lambda: explore_power(ROOT, beta=0.5),
        lambda: explore_convergence(PROBLEMS["membrane"], max_order=4),
        lambda: explore_convergence(PROBLEMS["polymer-2d"]),
        lambda: explore_convergence(PROBLEMS["polymer-3d"], quantity="exponent", max_order=4),
        lambda: explore_convergence(ROOT),
        lambda: explore_order(ROOT),
        lambda: explore_order(FIRST, ["factor", "pade"], beside="nodes", max_order=5),
        lambda: explore_order(Series([1, "1e400", "-1e900"]), beta=0.5, x_range=(1, 10)),
        lambda: explore(
            FIRST,
            lambda tau: double_renormalized(FIRST.series, 2, beta=0.5, tau=tau),
            tau=Slider(0.25, 1, 0.25),
        ),
    ],
)
def test_no_position_raises(make):
    assert not [fault for fault in sweep(make()) if "raises" in fault]


def test_a_series_beyond_the_floats_still_gets_axes():
    assert explore_order(Series([1, "1e400", "-1e900"]), beta=0.5).error is None


def test_curves_and_numbers_match_a_closed_form():
    explorer = explore_order(
        ROOT, ["factor"], order=2, beta=0.5, exact=lambda x: math.sqrt(1 + 2 * x)
    )
    x = curve(explorer, "factor").x
    np.testing.assert_allclose(curve(explorer, "factor").y, np.sqrt(1 + 2 * x))
    np.testing.assert_allclose(curve(explorer, "series").y[:50], (1 + x - x**2 / 2)[:50])
    assert chart(explorer).numbers.rows == (("factor", "1.414", "0.00 %"),)


def test_a_negative_function_is_turned_over_and_labelled():
    explorer = explore_order(Series([-1, -1]), ["factor"], beta=0.5)
    panel = chart(explorer).panels[0][0]
    assert (panel.ylabel, panel.yscale) == ("−f(x)", "log")
    assert (curve(explorer, "factor").y > 0).all()


def test_a_curve_that_ends_is_drawn_marked_and_explained():
    explorer = explore_order(ENDS_AT_ONE, ["iterated-root"], beta=0.5)
    drawn = curve(explorer, "iterated root")
    assert np.isfinite(drawn.y[drawn.x < 0.99]).all() and np.isnan(drawn.y[drawn.x > 1.01]).all()
    crosses, hatching = after_key(explorer, "singular here"), after_key(explorer, "complex here")
    np.testing.assert_array_equal(np.isfinite(hatching.y), hatching.x > 1)
    assert crosses.x == [pytest.approx(1)]
    assert "x = 1" in explorer.text and "complex" in explorer.text


def test_the_plane_shows_known_singularities():
    curves = {"factor": factor(ROOT, 2), "Padé": pade(ROOT, 1, 1)}
    explorer = explore(ROOT, lambda n: curves, n=Slider(1, 2), beside="poles")
    points = {
        (mark.marker, mark.hollow): list(mark.x)
        for mark in marks(explorer, 1)
        if mark.marker and len(mark.x)
    }
    assert points == {
        ("o", False): [pytest.approx(-1 / 2)],
        ("x", False): [pytest.approx(-2)],
        ("o", True): [pytest.approx(-2 / 3)],
    }


@pytest.mark.parametrize(
    "step, beside, place", [(1, "poles", 3j), (1, "nodes", 1j / 3), (2, "poles", -9)]
)
def test_the_plane_holds_the_true_singularity(step, beside, place):
    series = Series(ROOT.coefficients, step=step)
    explorer = explore_order(series, beside=beside, singularities=[3j])
    star = curve(explorer, "true singularities", 1)
    assert star.x + 1j * star.y == pytest.approx([place])
    assert chart(explorer).panels[1][0].xlim[1] > abs(place)


@pytest.mark.parametrize(
    "variable, beta, label",
    [
        ("g", -1, "g · f(g)"),
        ("g", 1 / 3, "f(g) / g$^{1/3}$"),
        ("x - 1", -2, "(x - 1)$^{2}$ · f"),
    ],
)
def test_the_axes_use_the_variable_of_the_series(variable, beta, label):
    series = Series([1, beta], variable=variable)
    panel = chart(explore_order(series, beta=beta, beside="amplitude")).panels[1][0]
    assert (panel.xlabel, panel.ylabel) == (variable, label)


def test_convergence_marks_an_order_that_is_complex():
    explorer = explore_convergence(PROBLEMS["mittag-leffler"], ["factor"], max_order=4)
    assert list(after_key(explorer, "complex").x) == [2]


def test_an_estimate_brings_its_band():
    estimate = extrapolate(FIRST.series.truncated(4), FIRST.beta)
    band = curve(explore(FIRST, lambda n: {"mine": estimate}, n=Slider(1, 2)), "90 % band")
    np.testing.assert_allclose([band.low, band.high], estimate.band(band.x))
    by_order = explore_convergence(FIRST, [], max_order=2, extra={"mine": lambda k: estimate})
    band = curve(by_order, "90 % band")
    assert (band.low[-1], band.high[-1]) == estimate.interval


def test_a_band_of_errors_reaches_zero_only_where_it_holds_the_exact_curve():
    def guess(x):
        return 1.5 + 0 * x

    guess.band = lambda x: (1 + 0 * x, 2 + 0 * x)
    explorer = explore(ROOT, lambda n: {"guess": guess}, n=Slider(1, 2), exact=lambda x: x)
    values, errors = (curve(explorer, "90 % band", panel) for panel in (0, 1))
    x = errors.x
    assert (values.low == 1).all() and (values.high == 2).all()
    np.testing.assert_array_equal(errors.low == 0, (x >= 1) & (x <= 2))
    np.testing.assert_allclose(errors.high, np.maximum(abs(1 / x - 1), abs(2 / x - 1)))


@pytest.mark.parametrize("base", [factor, iterated_root])
@pytest.mark.parametrize("name", ["function-1", "debye-huckel", "function-2", "oscillator"])
def test_the_power_explorer_starts_at_the_librarys_default(name, base):
    problem = PROBLEMS[name]
    default = power_transform(problem.series, 4, beta=problem.beta, base=base)
    explorer = explore_power(problem, base, order=4)
    assert explorer.values["m"] == default.parameters["m"]
    style = curve(explorer, chart(explorer).numbers.rows[0][0], 1).style
    chosen = explore(problem, lambda n: {"mine": default}, n=Slider(1, 2))
    assert curve(chosen, "mine").style == style


def test_a_button_goes_exactly_to_each_stationary_point():
    explorer = explore_power(FIRST, order=4, m=10)
    visited = []
    [buttons] = widgets_in(explorer.widget, ipywidgets.ToggleButtons)
    for index in range(len(buttons.options)):
        buttons.index = index
        visited.append(explorer.values["m"])
    assert visited == stationary_powers(FIRST.series, 4, beta=0.5)
    assert any(isinstance(m, Area) and m.x[1] > m.x[0] for m in marks(explorer, 0))


def test_a_button_is_pressed_only_while_the_slider_is_at_its_point():
    explorer = explore_power(FIRST, order=4)
    [buttons] = widgets_in(explorer.widget, ipywidgets.ToggleButtons)
    assert buttons.label == "go to m = 3.115"
    for move in ({"order": 5}, {"order": 4, "m": 10}):
        explorer.set(**move)
        assert buttons.index is None and move.items() <= explorer.values.items()
    buttons.set_state({"index": len(buttons.options)})  # A click on a button that has just gone.
    assert (buttons.index, explorer.values["m"]) == (None, 10)


@pytest.mark.parametrize("base", [factor, iterated_root])
@pytest.mark.parametrize("order", [3, 4, 7])
def test_the_marked_amplitudes_and_the_default_are_the_librarys(base, order):
    explorer = explore_power(FIRST, base, order=order)
    powers = stationary_powers(FIRST.series, order, 0.5, base)
    amplitudes = [power_transform(FIRST.series, order, 0.5, m, base).amplitude for m in powers]
    assert powers and curve(explorer, "stationary", 0).y == pytest.approx(amplitudes)
    default = power_transform(FIRST.series, order, 0.5, base=base)
    assert explorer.values["m"] == default.parameters["m"]


@pytest.mark.parametrize("base", [factor, iterated_root])
@pytest.mark.parametrize("name", ["function-1", "function-2", "debye-huckel"])
def test_the_landscape_is_the_amplitude_of_each_member(base, name):
    series, beta = PROBLEMS[name].series, PROBLEMS[name].beta
    landscape = power_landscape(series, 7, beta, base)
    assert (np.diff(landscape.powers) > 0).all()
    sample = slice(7, None, len(landscape.powers) // 25)
    members = [power_transform(series, 7, beta, m, base) for m in landscape.powers[sample]]
    expected = [f.amplitude for f in members]
    assert landscape.amplitudes[sample] == pytest.approx(expected, rel=2e-6, nan_ok=True)


@pytest.mark.parametrize(
    "positions, shows_itself",
    [([2, 3, 4], True), ([-1, 0, 1], True), ([2, 4, 6], False), ([3, 2, 1], False), ("abc", False)],
)
def test_a_handle_leads_to_each_position_and_its_value_is_on_show(positions, shows_itself):
    explorer = explore_lines(
        lambda n: {"line": ([0, 1], [0, 1])}, n=Slider(list(positions)), alt="A line."
    )
    row = explorer.widget.children[0].children[0].children[0]
    handle = row.children[0]
    assert handle.readout == shows_itself
    for value, position in zip(range(handle.min, handle.max + 1), positions, strict=True):
        handle.value = value
        assert explorer.values["n"] == position
        assert str(row.children[-1].value) == str(position)


def test_convergence_reveals_orders_up_to_the_slider():
    explorer = explore_convergence(ROOT, ["free-factor"], order=3, extra={"mine": lambda k: 1 / k})
    np.testing.assert_allclose(curve(explorer, "mine", 0).y, [1 / 2, 1 / 3])
    assert chart(explorer).numbers.rows[0] == ("factor, free exponent", "0.5000")


def test_a_method_keeps_its_style_in_every_explorer():
    for explorer, panel in [
        (explore_order(FIRST), 0),
        (explore_convergence(FIRST, max_order=2), 0),
    ]:
        for label, name in [("factor", "factor"), ("matched Padé", "pade")]:
            style = curve(explorer, label, panel).style
            assert (style.color, style.dashes) == (STYLES[name].color, STYLES[name].dashes)


@pytest.mark.parametrize("error", [ApproximantError("no <b>root</b>"), KeyError("no <b>root</b>")])
def test_a_failure_leaves_a_sentence_and_no_stale_picture(error):
    def build(n):
        if n == 2:
            raise error
        return factor(ROOT, 2)

    explorer = explore(ROOT, build, n=Slider(1, 2))
    before, [handle] = explorer.png, widgets_in(explorer.widget, ipywidgets.IntSlider)
    handle.value = 2
    [image], readout = widgets_in(explorer.widget, ipywidgets.Image), explorer.widget.children[1]
    assert base64.b64decode(bytes(image.value).partition(b",")[2]) == explorer.png != before
    assert "no &lt;b&gt;root" in readout.value
    drawn = explorer.frame().chart.panels[0][1]
    assert not any(np.isfinite(m.y).any() for m in drawn if isinstance(m, Curve))
    assert (explorer.error is None) == isinstance(error, ApproximantError)
    handle.value = 1
    assert (explorer.png, explorer.error) == (before, None)


def test_a_frame_needs_no_widgets_and_leaves_the_explorer_as_it_was():
    before = open_widgets()
    explorer = explore_power(FIRST, order=4)
    start = (explorer.values, explorer.png, explorer.text)
    frame = explorer.frame(order=3, m=2.345)
    assert (explorer.values, explorer.png, explorer.text) == start
    assert [goal["m"] for goal in frame.shortcuts.values()] == stationary_powers(
        FIRST.series, 3, 0.5
    )
    explorer.set(order=3, m=2.345)
    assert (explorer.png, explorer.text) == (frame.png, f"order = 3, power m = 2.345\n{frame.text}")
    assert open_widgets() == before


def test_each_live_output_carries_a_still_copy(monkeypatch):
    outputs = []
    monkeypatch.setattr(widgets, "display", lambda data, **_: outputs.append(data))
    explorer = explore_order(ROOT)
    explorer._ipython_display_()
    picture, readout = outputs
    assert base64.b64decode(picture["image/png"]) == explorer.png
    assert readout["text/plain"] == explorer.text
    views = [output[widgets.WIDGET_VIEW]["model_id"] for output in outputs]
    assert views == [part.model_id for part in explorer.widget.children]


def test_a_picture_drawn_on_the_cache_equals_a_fresh_one():
    explorer = explore_lines(
        lambda n: {f"line {n}": ([0, 1], [0, n])}, n=Slider(1, 3), alt="Lines."
    )
    for n in (3, 2, 2):
        explorer.set(n=n)
        assert explorer.png == canvas.Canvas(chart(explorer)).png(chart(explorer))


@pytest.mark.parametrize("explorer_of", [explore_order, explore_power])
def test_the_picture_is_what_matplotlib_draws_the_usual_way(explorer_of):
    explorer = explorer_of(FIRST, order=2)
    explorer.set(order=4)
    figure = Figure((10, canvas.HEIGHT), DPI)
    panels, contents = zip(*chart(explorer).panels)
    with house_style():
        for axes, content in zip(canvas.lay_out(figure, panels), contents):
            for mark in content:
                canvas.add_mark(axes, mark)
            # The explorer draws its marks over the grid and the frame.
            for layer, part in enumerate([axes.xaxis, axes.yaxis, *axes.spines.values()], -10):
                part.set_zorder(layer)
        drawn = FigureCanvasAgg(figure)
        drawn.draw()
    expected = np.asarray(drawn.buffer_rgba())[..., :3].astype(int)
    shown = np.asarray(Image.open(io.BytesIO(explorer.png)).convert("RGB"))
    error = abs(shown[: len(expected)] - expected)
    assert error.max() < 64 and (error.max(axis=2) > 0).mean() < 0.1


def test_the_picture_is_opaque_small_and_deaf_to_the_users_settings():
    plain = explore_order(FIRST).png
    with matplotlib.rc_context({"axes.facecolor": "black", "font.size": 30}):
        assert explore_order(FIRST).png == plain
        assert matplotlib.rcParams["font.size"] == 30
    image = Image.open(io.BytesIO(plain)).convert("RGBA")
    assert image.getpixel((0, 0)) == (255, 255, 255, 255)
    assert len(plain) < 60_000


def test_moving_adds_no_widgets_and_closing_leaves_none():
    before = open_widgets()
    explorer = explore_power(FIRST, max_order=4)
    assert explorer.widget.children
    opened = open_widgets()
    for order in (2, 3, 4):
        explorer.set(order=order)
    assert open_widgets() == opened
    explorer.close()
    assert open_widgets() == before
    with pytest.raises(ValueError, match="closed"):
        explorer.set(order=2)
    reference = weakref.ref(explorer)
    del explorer
    gc.collect()
    assert reference() is None


def test_limits_may_come_as_an_array():
    limits = {"ylim": np.array([1, 9]), "beside_ylim": np.array([0, 2])}
    order, power = explore_order(ROOT, **limits), explore_power(FIRST, order=2, **limits)
    assert [panel.ylim for panel, _ in chart(order).panels] == [(1, 9), (0, 2)]
    assert chart(power).panels[1][0].ylim == (0, 2)


@pytest.mark.parametrize(
    ("call", "complaint"),
    [
        (lambda: explore_order([1, 2]), "Problem or a Series"),
        (lambda: explore_order(ROOT, order=5), "beyond the series"),
        (lambda: explore_order(Series([1])), "needs order 1"),
        (lambda: explore_order(ROOT, ["fact"]), "not one of"),
        (lambda: explore_order(ROOT, ["pade"]), "pass beta="),
        (lambda: explore_order(ROOT, beside="error"), "pass exact="),
        (lambda: explore_order(ROOT, x_range=(0, 1)), "x_range must be positive"),
        (lambda: explore_order(ROOT, singularities=-1), "list of complex"),
        (lambda: explore_order(ROOT).set(order=9), "not on the slider"),
        (lambda: explore_order(ROOT).set(m=1), "no slider"),
        (lambda: explore_power(ROOT), "pass beta="),
        (lambda: explore_power(FIRST, m=-1), "not on the slider"),
        (lambda: explore_power(FIRST, pade), "base must be"),
        (lambda: explore_convergence(FIRST, quantity="size"), "quantity must be"),
        (lambda: explore(ROOT, factor), "at least one slider"),
        (lambda: explore(ROOT, lambda n: n, n=Slider(1, 2)), "expected an approximant"),
    ],
)
def test_bad_arguments_are_named(call, complaint):
    with pytest.raises(ValueError, match=complaint):
        call()
