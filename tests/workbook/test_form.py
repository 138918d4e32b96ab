"""The form, driven through its widgets as a reader would, without a browser."""

import base64
import csv
import io
import re
from datetime import UTC, datetime
from fractions import Fraction

import ipywidgets
import numpy as np
import pytest
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from ipywidgets.widgets.widget import _instances as open_widgets

from selfsim_core import METHODS, Series, extrapolate
from selfsim_core.workbook import series_form
from selfsim_core.workbook.widgets import WIDGET_VIEW

OSCILLATOR = "1/2, 3/4, -21/8, 333/16"


def descendants(widgets):
    for widget in widgets:
        yield widget
        yield from descendants(getattr(widget, "children", ()))


class Reader:
    """Finds the form's widgets in what it displays."""

    def __init__(self, *arguments, **options):
        self.form = series_form(*arguments, **options)
        self.panels = [open_widgets[data[WIDGET_VIEW]["model_id"]] for data in self.displayed()]

    def displayed(self):
        InteractiveShell.instance()
        with capture_output() as captured:
            self.form._ipython_display_()
        return [output.data for output in captured.outputs]

    def __getitem__(self, name):
        [widget] = [w for w in descendants(self.panels) if f"selfsim-{name}" in w._dom_classes]
        return widget

    @property
    def html(self):
        return "".join(w.value for w in descendants(self.panels) if isinstance(w, ipywidgets.HTML))

    def submit(self, text):
        self["series"].value = text
        self["analyse"].click()

    def upload(self, name, content):
        file = {"name": name, "type": "", "size": len(content), "content": memoryview(content)}
        self["upload"].value = [file | {"last_modified": datetime.now(UTC)}]

    def download(self, name):
        [content] = re.findall(rf'download="{name}" href="[^,]*,([^"]*)"', self.html)
        return base64.b64decode(content).decode()


@pytest.fixture
def open_form():
    readers = []

    def opened(*arguments, **options):
        readers.append(Reader(*arguments, **options))
        return readers[-1]

    yield opened
    for reader in readers:
        reader.form.close()
    InteractiveShell.clear_instance()


def test_shows_the_echo_the_table_and_the_estimate(open_form):
    reader = open_form()
    assert reader.form.series is None
    reader["beta"].value = "1/3"
    reader.submit(OSCILLATOR)
    assert reader.form.series == Series(["1/2", "3/4", "-21/8", "333/16"])
    estimate = extrapolate(reader.form.series, Fraction(1, 3))
    assert reader.form.estimate.interval == estimate.interval
    first_order = f"{0.5 * 4.5 ** (1 / 3):.4f}"
    for words in ("alpha = 0, step = 1, order = 3", first_order, "90 % interval"):
        assert words in reader.html
        assert words in repr(reader.form)
    assert estimate.account in repr(reader.form)


@pytest.mark.parametrize(
    ("text", "echo"),
    [
        ("g - 4/(3*pi)*g^(3/2) + 0.0653 g^2", "x - 0.4244131816 x^(3/2) + 0.0653 x^2 + O(x^(5/2))"),
        ("1, 2/3", "The coefficients are exact."),
        ("1, 0.0653", "The decimals count as exact"),
        ("1, 0.3333333333333333", "rounded, to about 15 digits"),
        ("1, pi", "Irrational constants are rounded"),
        ("x - x^3/3 + x^5/5", "alpha = 1, step = 2, order = 2"),
        ("1 + x^2", "alpha = 0, step = 1, order = 2"),
        ("7", "One term gives nothing to extrapolate"),
    ],
)
def test_echo(open_form, text, echo):
    assert echo in open_form(text).html


@pytest.mark.parametrize(
    ("typed", "beta"),
    [("-1/4", Fraction(-1, 4)), ("−0,5", Fraction(-1, 2)), ("0", 0), (1 / 3, Fraction(1, 3))],
)
def test_beta(open_form, typed, beta):
    assert open_form("1, -1", typed).form.beta == beta


@pytest.mark.parametrize("typed", ["1/0", "nan", "1/", "2**3", "print(1)", "1, 2", "1e9", "1½"])
def test_a_bad_beta_is_named_and_leaves_no_result(open_form, typed):
    reader = open_form("1, 1", "1/2")
    reader["beta"].value = typed
    assert "β must" in reader["message"].value
    assert reader.form.series is None


def test_a_mistake_keeps_the_text_and_removes_every_result(open_form):
    reader = open_form(OSCILLATOR, "1/3")
    reader.submit("1, 2,, 4")
    assert reader["series"].value == "1, 2,, 4"
    assert "  1, 2,, 4\n       ^</pre>" in reader["message"].value
    assert reader.html == reader["message"].value
    form = reader.form
    assert (form.series, form.beta, form.estimate, form.approximant) == (None,) * 4
    reader["series"].value = "1, 2, 4"
    assert "a value is missing" in reader.html
    reader["analyse"].click()
    assert form.series == Series([1, 2, 4])
    assert not reader["message"].value


def test_editing_the_text_removes_the_old_result(open_form):
    reader = open_form("1, 1", "1/2")
    reader["series"].value = "1, 2"
    assert reader.form.series is None
    assert reader.html == reader["message"].value


def test_the_decimal_mark_settles_a_doubt(open_form):
    reader = open_form("1; 1,234")
    assert reader["decimal"].label == "work it out"
    assert "choose the decimal mark above" in reader.html
    reader["decimal"].value = ","
    assert reader.form.series == Series([1, "1.234"])
    assert open_form("1; 1,234", decimal=".").form.series == Series([1, 1234])


def test_a_file_stands_in_for_the_text_until_the_text_is_edited(open_form):
    reader = open_form("1, 1")
    reader.upload("mine.csv", "n;c\r\n0;2\r\n1;0,5\r\n".encode("utf-16"))
    reader["beta"].value = "1/2"
    assert reader.form.series == Series([2, "1/2"])
    assert reader.form.approximant.amplitude == pytest.approx(2**0.5)
    assert reader["series"].value == "1, 1"
    reader.submit("1, 3")
    assert reader.form.series == Series([1, 3])
    assert "mine.csv" not in reader.html


@pytest.mark.parametrize("content", [b"1, 2", b"1, <i>$2$</i>", b""])
def test_users_words_stay_text(open_form, content):
    reader = open_form("<i>$a$</i>", "<i>")
    reader["beta"].value = ""
    reader.upload("<i>$b$.csv", content)
    stills = "".join(data.get("text/html", "") for data in reader.displayed())
    for html in (reader.html, stills):
        assert "&lt;i&gt;$b$.csv" in html
        assert "<i>" not in html
        assert "$" not in re.sub("<pre.*?</pre>", "", html, flags=re.DOTALL)


def test_the_table_downloads_as_csv(open_form):
    rows = list(csv.DictReader(io.StringIO(open_form("1, 1, -1/2", "1/2").download("methods.csv"))))
    assert len(rows) == 2 * len(METHODS)
    assert float(rows[0]["amplitude"]) == pytest.approx(2**0.5)


@pytest.mark.parametrize("method", [name for name in METHODS if name != "double"])
def test_the_downloaded_function_is_the_chosen_approximant(open_form, method):
    reader = open_form("1/2, 1/8, -1/128, 1/1024", "1/2")
    reader["method"].value, reader["order"].value = method, 3
    expected, namespace = METHODS[method](reader.form.series, 3, 0.5), {}
    exec(reader.download("approximant.py"), namespace)
    x = np.array([0.1, 3, 1000])
    assert namespace["f"](x) == pytest.approx(expected(x))
    assert expected.latex() in repr(reader.form)


@pytest.mark.parametrize(
    ("method", "words"), [("double", "no closed formula"), ("corrected-root", "no such")]
)
def test_an_approximant_without_a_formula_says_so(open_form, method, words):
    reader = open_form("1, 1, -1", "1/2")
    reader["method"].value = method
    assert words in reader["formula"].value
    assert "download" not in reader["formula"].value


@pytest.mark.parametrize(("beta", "pictures"), [("1/3", 3), ("", 2)])
def test_every_tab_opens(open_form, beta, pictures):
    reader = open_form(OSCILLATOR, beta)
    for index in (1, 2):
        reader["tabs"].selected_index = index
    assert sum(isinstance(w, ipywidgets.Image) for w in descendants(reader.panels)) == pictures
    assert ("the power transform needs β" in reader.html) == (not beta)


def test_a_long_series_is_kept_whole_and_analysed_to_order_ten(open_form):
    reader = open_form(", ".join(f"{(-1) ** n}/{n + 1}" for n in range(3000)), "-1")
    assert reader.form.series.order == 2999
    assert "stops at order 10" in reader.html
    assert max(reader["order"].options) == 10
    assert len(repr(reader.form)) < 10_000


def test_old_widgets_are_closed(open_form):
    before = set(open_widgets)
    reader = open_form()
    fields = set(open_widgets)
    reader["beta"].value = "1/3"
    reader.submit(OSCILLATOR)
    reader["tabs"].selected_index = 1
    reader.submit("1,,")
    assert set(open_widgets) == fields
    reader.submit("1, 1")
    reader.form.close()
    assert set(open_widgets) == before


def test_every_panel_has_a_still_copy(open_form):
    upper, middle, lower = open_form(OSCILLATOR, "1/3").displayed()
    assert "<table" in upper["text/html"]
    assert base64.b64decode(middle["image/png"]).startswith(b"\x89PNG")
    assert "import numpy" in lower["text/html"]
    assert all(re.search(r"0\.\d{4}", data["text/plain"]) for data in (upper, middle, lower))
