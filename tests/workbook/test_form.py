"""The form, driven through its widgets as a reader would, without a browser."""

import base64
import codecs
import csv
import io
import math
import re
from fractions import Fraction

import ipywidgets
import numpy as np
import openpyxl
import pytest
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

from selfsim_core import METHODS, Series, extrapolate
from selfsim_core.workbook import series_form
from selfsim_core.workbook.form.echo import echo as echo_of
from selfsim_core.workbook.form.entry import Fields, read_entry
from selfsim_core.workbook.form.findings import on_value
from selfsim_core.workbook.widgets import WIDGET_VIEW

OSCILLATOR = "1/2, 3/4, -21/8, 333/16"
IS_VERSION_7 = ipywidgets.__version__.startswith("7.")
open_widgets = ipywidgets.Widget.widgets if IS_VERSION_7 else ipywidgets.widgets.widget._instances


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

    def choose(self, name, size):
        """What the browser sends of a file at first. Returns the widgets that then ask for it."""
        before = set(open_widgets)
        self["upload"].set_state(file_state(name, size, {}))
        new = [open_widgets[key] for key in set(open_widgets) - before]
        return [w for w in new if "selfsim-carrier" in getattr(w, "_dom_classes", ())]

    def upload(self, name, content):
        [carrier] = self.choose(name, len(content))
        carrier.set_state(file_state(name, len(content), memoryview(content)))

    def download(self, name):
        [content] = re.findall(rf'download="{name}" href="[^,]*,([^"]*)"', self.html)
        return base64.b64decode(content)

    def rows(self, name):
        return list(csv.DictReader(io.StringIO(self.download(name).decode("utf-8-sig"))))


def file_state(name, size, content):
    file = {"name": name, "type": "", "size": size}
    if IS_VERSION_7:
        return {"metadata": [file | {"lastModified": 0}], "data": [content], "_counter": 1}
    return {"value": [file | {"last_modified": 0, "content": content}]}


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
        ("g - 4/(3*pi)*g^(3/2) + 0.0653 g^2", "g - 0.4244131816 g^(3/2) + 0.0653 g^2 + O(g^(5/2))"),
        ("1, 2/3, 12/5", "1 + 2/3 x + 12/5 x^2 + O(x^3)"),
        ("1, 0.5, 2.4", "1 + 0.5 x + 2.4 x^2 + O(x^3)"),
        ("1, 0.0653", "The decimals count as exact"),
        ("1, 0.3333333333333333", "rounded, to about 15 digits"),
        ("1, 0.125(5), -2.6 ± 0.3", "1 + (0.125 ± 0.005) x - (2.6 ± 0.3) x^2 + O(x^3)"),
        ("1 + 1/x + 2/x^2 + ...", "The small quantity is 1/x."),
        ("λ - λ^3/3 + λ^5/5", "a series in λ^2"),
        ("x - x^3/3 + x^5/5", "alpha = 1, step = 2, order = 2"),
        ("1 + x^2", "alpha = 0, step = 1, order = 2"),
    ],
)
def test_echo(text, echo):
    assert echo in echo_of(read_entry(Fields(text, "", "", None))).text


@pytest.mark.parametrize(
    ("typed", "beta"),
    [("-1/4", Fraction(-1, 4)), ("−0,5", Fraction(-1, 2)), ("0", 0), (1 / 3, Fraction(1, 3))],
)
def test_beta(open_form, typed, beta):
    assert open_form("7", typed).form.beta == beta


@pytest.mark.parametrize(
    ("box", "name", "typed"),
    [("beta", "β", typed) for typed in ("1/0", "nan", "1/", "2**3", "1, 2", "1e9", "1½", "1,000")]
    + [("omega", "ω", typed) for typed in ("0", "-1", "print(1)")],
)
def test_a_bad_exponent_is_named_and_leaves_no_result(open_form, box, name, typed):
    reader = open_form("7", "1/2")
    assert "One term gives nothing to extrapolate" in reader.html
    reader[box].value = typed
    assert f"{name} must" in reader["message"].value
    assert reader.form.series is None


def test_omega_reaches_the_estimate_whose_curve_is_the_approximant(open_form):
    reader = open_form(OSCILLATOR, "1/3", omega=2 / 3)
    form = reader.form
    assert form.omega == Fraction(2, 3)
    assert form.estimate.interval == extrapolate(form.series, "1/3", "2/3").interval
    assert form.estimate.interval != extrapolate(form.series, "1/3").interval
    assert form.approximant is form.estimate.curve
    reader["method"].value, reader["order"].value = "iterated-root", 1
    assert form.approximant.amplitude == pytest.approx(0.5 * 4.5 ** (1 / 3))
    assert "outside the estimate" in reader.html


def test_the_value_and_its_band_at_the_readers_own_point(open_form):
    reader = open_form("1/2 + 3/4 g - 21/8 g^2 + 333/16 g^3", "1/3", x=1)
    estimate = reader.form.estimate
    assert reader["x"].description == "The value at g ="
    for typed, g in [("1", 1), ("2,5", 2.5), ("1e3", 1000)]:
        reader["x"].value = typed
        [said] = re.findall(rf"At g = {g}, f = (\S+) \(90 % band (\S+) to (\S+)\)", reader.html)
        assert list(map(float, said)) == pytest.approx([estimate(g), *estimate.band(g)], rel=5e-3)
    for typed, words in [("-50", "no finite real value"), ("1,000", "g must"), ("<i>", "g must")]:
        reader["x"].value = typed
        assert words in reader["value"].value
    assert reader.form.estimate is estimate
    for row in reader.rows("estimate.csv")[::60]:
        g, *numbers = map(float, row.values())
        assert numbers == pytest.approx([estimate(g), *estimate.band(g)])
    assert list(row) == ["g", "estimate", "low", "high"]


def test_errors_are_kept_and_their_effect_is_shown(open_form):
    reader = open_form("0.5, 0.75(15), -2.625(500)", "1/3")
    assert reader.form.series.errors == (0, Fraction(15, 100), Fraction(1, 2))
    bare = extrapolate(Series(["1/2", "3/4", "-21/8"]), "1/3").interval
    [said] = re.findall(r"Taken as exact.*?interval (\S+) to (\S+)\)", reader.html)
    assert list(map(float, said)) == pytest.approx(bare, rel=5e-3)
    assert np.diff(reader.form.estimate.interval) > np.diff(bare)


def test_a_critical_point_is_offered_when_the_series_calls_for_it(open_form):
    reader = open_form(", ".join(str(math.comb(2 * n, n) // (n + 1)) for n in range(8)))
    point = reader.form.critical_point
    assert (point.x, point.exponent) == pytest.approx((1 / 4, 1 / 2))  # Catalan's numbers
    assert point.sentence in reader["estimate"].value
    smooth = extrapolate(Series([1, 1, -1]))  # An estimate that knows nothing of the point.
    assert "past the critical point" in on_value(smooth, point, "x", "0.3").text
    assert "past the critical point" not in on_value(smooth, point, "x", "0.2").text


def test_a_mistake_keeps_the_text_and_removes_every_result(open_form):
    reader = open_form(OSCILLATOR, "1/3")
    reader.submit("1, 2,, 4")
    assert reader["series"].value == "1, 2,, 4"
    assert "  1, 2,, 4\n       ^</pre>" in reader["message"].value
    assert reader.html == reader["message"].value
    form = reader.form
    assert (form.series, form.beta, form.estimate, form.approximant) == (None,) * 4
    reader["series"].value = "4"
    assert "a value is missing" in reader.html
    reader["analyse"].click()
    assert form.series == Series([4])
    assert "a value is missing" not in reader.html


def test_editing_the_text_removes_the_old_result(open_form):
    reader = open_form("3")
    reader["series"].value = "1, 2"
    assert reader.form.series is None
    assert reader.html == reader["message"].value


def test_the_decimal_mark_settles_a_doubt(open_form):
    reader = open_form("0; 1,234")
    assert reader["decimal"].label == "work it out"
    assert "choose the decimal mark above" in reader.html
    reader["decimal"].value = ","
    assert reader.form.series == Series([0, "1.234"])
    assert open_form("0; 1,234", decimal=".").form.series == Series([0, 1234])


def test_a_file_stands_in_for_the_text_until_the_text_is_edited(open_form):
    reader = open_form("1")
    reader.upload("mine.csv", "n;c\r\n0;0\r\n1;0,5\r\n".encode("utf-16"))
    reader["beta"].value = "1/2"
    assert (reader.form.series, reader.form.beta) == (Series([0, "1/2"]), 0.5)
    assert reader["series"].value == "1"
    reader.submit("3")
    assert reader.form.series == Series([3])
    assert "mine.csv" not in reader.html


def test_a_file_that_is_too_large_is_never_asked_for(open_form):
    reader = open_form("1, 1", "1/2")
    assert reader.choose("huge.csv", 11 * 2**20) == []
    assert "huge.csv: the file has 11.5 MB, past the limit of 8 MB" in reader["message"].value
    assert reader.html == reader["message"].value
    reader["beta"].value = "1"
    assert reader.form.series is None
    reader.upload("small.csv", b"7")
    assert reader.form.series == Series([7])


def test_no_old_result_stands_while_a_file_is_on_its_way(open_form):
    reader = open_form("3")
    reader.choose("slow.csv", 1000)
    assert reader.form.series is None
    assert "Receiving" in reader.html
    reader.submit("7")
    assert reader.form.series == Series([7])
    assert not reader["upload"].disabled


@pytest.mark.parametrize("in_colab", [False, True])
def test_a_front_end_may_send_the_content_at_once(open_form, monkeypatch, in_colab):
    monkeypatch.setattr("selfsim_core.workbook.form.upload._IN_COLAB", in_colab)
    reader = open_form()
    reader["upload"].set_state(file_state("one.txt", 1, memoryview(b"7")))
    assert reader.form.series == Series([7])


def test_a_spreadsheet_is_read_and_no_message_names_an_option_in_code(open_form):
    book, reader = openpyxl.Workbook(), open_form()
    book.active.append([0, 1.5])
    book.save(content := io.BytesIO())
    reader.upload("mine.xlsx", content.getvalue())
    assert reader.form.series == Series([0, 1.5])
    book.create_sheet("other").append([1, 2])
    book.save(content := io.BytesIO())
    reader.upload("mine.xlsx", content.getvalue())
    assert "keep one</pre>" in reader["message"].value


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
    reader = open_form("1, 1, -1/2", "1/2")
    assert reader.download("methods.csv").startswith(codecs.BOM_UTF8)  # for Excel on Windows
    rows = reader.rows("methods.csv")
    assert len(rows) == 2 * len(METHODS)
    assert float(rows[0]["amplitude"]) == pytest.approx(2**0.5)


def test_the_downloaded_function_is_the_chosen_approximant(open_form):
    reader, x = open_form("1/2, 1/8, -1/128, 1/1024", "1/2"), np.array([0.1, 3, 1000])
    for method in METHODS.keys() - {"double"}:
        reader["method"].value, reader["order"].value = method, 3
        expected, namespace = METHODS[method](reader.form.series, 3, 0.5), {}
        exec(reader.download("approximant.py"), namespace)
        assert namespace["f"](x) == pytest.approx(expected(x))
        assert expected.latex() in repr(reader.form)


def test_an_approximant_without_a_formula_says_so(open_form):
    reader = open_form("1, 1, -1", "1/2")
    for method, words in [("double", "no closed formula"), ("corrected-root", "no such")]:
        reader["method"].value = method
        assert words in reader["formula"].value
        assert "download" not in reader["formula"].value


@pytest.mark.parametrize(("beta", "pictures"), [("1/3", 3), ("", 2)])
def test_every_tab_opens(open_form, beta, pictures):
    reader = open_form(OSCILLATOR, beta)
    assert reader.form.critical_point is None
    for index in (1, 2, 3):
        reader["tabs"].selected_index = index
    assert sum(isinstance(w, ipywidgets.Image) for w in descendants(reader.panels)) == pictures
    assert ("the power transform needs β" in reader.html) == (not beta)
    assert reader["tabs"].get_title(3) == "Critical point"
    assert "No critical point was found" in reader.html


def test_a_long_series_is_kept_whole_and_tabulated_to_order_ten(open_form):
    reader = open_form(", ".join(f"{(-1) ** n}/{(n + 1) ** 2 + 1}" for n in range(3000)), "-1")
    assert reader.form.series.order == 2999
    assert "stop at order 10" in reader.html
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
    reader.upload("mine.txt", b"7")
    reader.form.close()
    assert set(open_widgets) == before


def test_every_panel_has_a_still_copy(open_form):
    echo, estimate, band, numbers, tab, export = open_form(OSCILLATOR, "1/3", x=1).displayed()
    assert "333/16 x^3" in echo["text/html"]
    assert "90 % interval" in estimate["text/html"]
    assert "90 % band" in numbers["text/html"]
    assert "<table" in numbers["text/html"]
    assert "To take away" in export["text/html"]
    for picture in (band, tab):
        assert base64.b64decode(picture["image/png"]).startswith(b"\x89PNG")
