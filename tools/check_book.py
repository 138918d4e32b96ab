"""Move every slider of the built book in Chromium, and measure its size and its speed.

    python tools/check_book.py

Each page that has sliders is tried by keyboard from a server on loopback, and by touch from its
file, on a phone's screen in the dark theme. Sizes over their limits fail; times are only reported.
"""

import statistics
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from playwright.sync_api import Browser, Locator, Page, expect, sync_playwright

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from tools.live_lab import NO_BROWSER, PATIENCE_MS, find_chromium

HTML = Path(__file__).resolve().parents[1] / "build" / "book" / "html"
FIRST_LOAD_MB, BOOK_MB, PHONE_WIDTH = 2, 100, 390

LOADED_BYTES = "performance.getEntries().reduce((sum, at) => sum + (at.decodedBodySize ?? 0), 0)"
# From a slider's event until the new picture is decoded and its numbers are laid out.
TIME_MOVES = """async slider => {
    const explorer = slider.closest('.explorer'), times = [];
    for (let position = 0; position <= Math.min(slider.max, 7); position++) {
        await new Promise(requestAnimationFrame);
        const start = performance.now();
        slider.value = position;
        slider.dispatchEvent(new Event('input'));
        while (explorer.ariaBusy === 'true') await new Promise(done => setTimeout(done));
        explorer.getBoundingClientRect();
        await explorer.querySelector('img').decode();
        times.push(performance.now() - start);
    }
    return times;
}"""


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, format: str, *arguments: object) -> None:
        pass


@contextmanager
def serving(folder: Path) -> Iterator[str]:
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


@contextmanager
def opened(browser: Browser, address: str, on_phone: bool) -> Iterator[Page]:
    """A page that must raise no error, and ask for nothing outside the book."""
    with browser.new_context(
        viewport={"width": PHONE_WIDTH if on_phone else 1400, "height": 900},
        has_touch=on_phone,
        color_scheme="dark" if on_phone else "light",
        reduced_motion="reduce",
    ) as context:
        page, home = context.new_page(), address.rpartition("notebooks/")[0]
        faults: list[object] = []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda r: None if r.url.startswith(home) else faults.append(r.url))
        page.set_default_timeout(PATIENCE_MS)
        page.goto(address, wait_until="networkidle")
        yield page
        assert not faults, faults


def move_each_slider(explorer: Locator, by_touch: bool) -> None:
    """Send each slider to its farther end, which must change the picture."""
    explorer.scroll_into_view_if_needed()
    picture = explorer.locator("img")
    for slider in explorer.locator("input:not([max='0'])").all():
        before = picture.evaluate("image => image.src")
        is_low = slider.evaluate("slider => slider.value < slider.max / 2")
        if by_touch:
            width = slider.evaluate("slider => slider.clientWidth")
            slider.tap(position={"x": width - 3 if is_low else 3, "y": 17})
        else:
            slider.press("End" if is_low else "Home")
        expect(picture).not_to_have_js_property("src", before)
        expect(explorer).to_have_attribute("aria-busy", "false")


def check_page(browser: Browser, server: str, path: Path) -> list[float]:
    """Try one page, and return the milliseconds that its moves took."""
    times: list[float] = []
    with opened(browser, server + path.relative_to(HTML).as_posix(), on_phone=False) as page:
        first_load = page.evaluate(LOADED_BYTES) / 1e6
        assert first_load < FIRST_LOAD_MB, f"{path.name} loads {first_load:.2f} MB at first"
        explorers = page.locator(".explorer").all()
        for explorer in explorers:
            move_each_slider(explorer, by_touch=False)
            expect(explorer).to_contain_class("loaded")
            times += explorer.locator("input").last.evaluate(TIME_MOVES)
    with opened(browser, path.as_uri(), on_phone=True) as page:
        for explorer in page.locator(".explorer").all():
            move_each_slider(explorer, by_touch=True)
        width = page.evaluate("document.documentElement.scrollWidth")
        assert width <= PHONE_WIDTH, f"{path.name} is {width} pixels wide on a phone"
    print(f"{path.name}: {len(explorers)} explorers move; first load {first_load:.2f} MB")
    return times


def main() -> None:
    pages = [p for p in sorted(HTML.glob("notebooks/*.html")) if b"data-folder=" in p.read_bytes()]
    if not pages:
        sys.exit("No page has sliders: run tools/build_book.py first.")
    chromium = find_chromium() or sys.exit(NO_BROWSER)
    size = sum(file.stat().st_size for file in HTML.rglob("*") if file.is_file()) / 1e6
    assert size < BOOK_MB, f"the book has {size:.0f} MB"
    expect.set_options(timeout=PATIENCE_MS)
    with (
        serving(HTML) as server,
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=chromium) as browser,
    ):
        times = [time for path in pages for time in check_page(browser, server, path)]
    median, slow = statistics.median(times), statistics.quantiles(times, n=20)[-1]
    print(f"{size:.0f} MB. {len(times)} moves: median {median:.1f} ms, 95 % within {slow:.1f} ms.")


if __name__ == "__main__":
    main()
