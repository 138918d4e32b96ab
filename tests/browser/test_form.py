"""The form of notebook A in a real JupyterLab."""

import csv

import pytest

pytest.importorskip("playwright")

from nbformat import v4
from playwright.sync_api import expect

from tools.live_lab import PATIENCE_MS, kernel_output, run_all
from tools.notebook_files import find_notebook, read

AWKWARD_NAME = r"<b>$x^2$ \(y\).csv"


def up_to_the_form():
    cells = read(find_notebook("A_")).cells
    last = next(n for n, cell in enumerate(cells) if "= series_form(" in cell.source)
    return v4.new_notebook(cells=cells[: last + 1], metadata=read(find_notebook("A_")).metadata)


def shows(locator, words):
    expect(locator).to_contain_text(words, timeout=PATIENCE_MS)


def upload(page, name, content):
    with page.expect_file_chooser() as chooser:
        page.locator(".selfsim-upload").click()
    chooser.value.set_files({"name": name, "mimeType": "text/csv", "buffer": content})


def test_type_err_upload_and_download(lab):
    with lab.open(up_to_the_form()) as page:
        notebook = page.locator(".jp-Notebook")
        shows(notebook, "The series as it was understood")
        expect(notebook.locator(".jp-OutputArea img")).to_have_count(2)
        expect(notebook).not_to_contain_text("Error displaying widget")

        run_all(page)
        box, beta = page.locator(".selfsim-series textarea"), page.locator(".selfsim-beta input")
        message, echo = page.locator(".selfsim-message"), page.locator(".selfsim-echo")
        analyse = page.get_by_role("button", name="Analyse")

        box.fill("1 + x - x^2/2")
        beta.fill("1/2")
        analyse.click()
        shows(echo, "order = 2, β = 1/2")
        shows(page.locator(".selfsim-table"), "1.414")
        shows(page.locator(".selfsim-estimate"), "90 %")
        expect(page.locator(".selfsim-band img")).to_be_visible()
        page.locator(".selfsim-x input").fill("4")
        page.keyboard.press("Enter")
        shows(page.locator(".selfsim-value"), "At x = 4, f = ")
        page.get_by_role("tab", name="Convergence").click()
        expect(page.locator(".selfsim-tabs img")).to_have_count(2, timeout=PATIENCE_MS)

        mistake = "1, 2, <b>$x^2$</b>"
        box.fill(mistake)
        analyse.click()
        shows(message.locator("pre").last, mistake)
        expect(box).to_have_value(mistake)
        expect(message.locator("b, mjx-container")).to_have_count(0)
        expect(echo).to_have_text("")
        expect(page.locator(".selfsim-tabs, .selfsim-estimate")).to_have_count(0)

        content = "power;coefficient\r\n0;3\r\n1;1,5\r\n2;-0,375\r\n".encode("utf-8-sig")
        for _ in range(2):  # The same file again must be read again.
            upload(page, "huge.csv", b"1\n" * (6 * 2**20))  # A default server takes 10 MiB.
            shows(message, "huge.csv: the file has 12.6 MB, past the limit")
            expect(echo).to_have_text("")
            expect(page.locator(".selfsim-table")).to_have_count(0)
            upload(page, AWKWARD_NAME, content)
            shows(echo, f"file: {AWKWARD_NAME}")
            shows(message, "The file is analysed in place of the text")
            expect(box).to_have_value(mistake)
        assert kernel_output(page, "print(repr(form.series))") == "Series([3, '3/2', '-3/8'])\n"

        with page.expect_download() as download:
            page.get_by_role("link", name="Download the table as CSV").click()
        assert download.value.suggested_filename == "methods.csv"
        with open(download.value.path(), encoding="utf-8-sig") as file:
            rows = {(row["method"], row["order"]): row for row in csv.DictReader(file)}
        # The file holds the series of 3 √(1 + x).
        assert float(rows["iterated-root", "2"]["amplitude"]) == pytest.approx(3)
