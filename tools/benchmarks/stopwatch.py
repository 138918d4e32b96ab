"""Move an explorer's sliders in a browser, and time the pictures from inside the page."""

import base64
import hashlib
import time
from dataclasses import dataclass

from playwright.sync_api import Locator, Page

from tools.live_lab import kernel_output

# From the last key or mouse event to the new picture's first frame. Nothing polls the page, which
# would take processor time from what is being timed.
_STOPWATCH = """() => {
    window.watch = {input: 0, shown: 0, pictures: 0, late: 0, wake: () => {}};
    for (const type of ['keydown', 'mousemove'])
        document.addEventListener(type, event => {
            Object.assign(watch, {input: event.timeStamp, late: 0});
        }, true);
    document.addEventListener('load', event => {
        if (event.target.tagName === 'IMG') requestAnimationFrame(() => {
            watch.shown = performance.now();
            watch.pictures += 1;
            watch.late += 1;
            watch.wake();
        });
    }, true);
}"""
_DELAY = """() => new Promise((resolve, reject) => {
    watch.wake = () => resolve(watch.shown - watch.input);
    if (watch.late) watch.wake();
    setTimeout(() => reject(new Error('no picture came')), 60000);
})"""
_SETTLED = """performance.now() - Math.max(watch.shown, watch.input) > 2000
    && jupyterapp.shell.currentWidget.sessionContext.session.kernel.status === 'idle'"""
# Playwright's own mouse waits for the page after each move, and so never outruns the kernel.
_FAST_DRAG = """async (cell, track) => {
    Object.assign(watch, {blank: 0, pictures: 0, looking: true});
    (function look() {
        if (!cell.querySelector('img')?.getBoundingClientRect().height) watch.blank += 1;
        if (watch.looking) requestAnimationFrame(look);
    })();
    for (let move = 0; move < 160; move++) {
        const clientX = track.x + track.width * (0.5 + 0.45 * Math.sin(move / 10));
        document.documentElement.dispatchEvent(
            new MouseEvent('mousemove', {clientX, clientY: track.y, buttons: 1, bubbles: true}));
        await new Promise(next => setTimeout(next, 4));
    }
}"""


@dataclass(frozen=True)
class Drag:
    """How a drag ended. `late` pictures came after the last move, the last `lag` ms after it."""

    pictures: int
    late: int
    lag: float
    blank: int
    is_right: bool


def start(page: Page) -> None:
    """Begin to watch the page's inputs and pictures."""
    page.evaluate(_STOPWATCH)


def press(page: Page, key: str, pause: float = 0) -> float:
    """Milliseconds from a key press, made after `pause` seconds, to the new picture."""
    time.sleep(pause)
    page.keyboard.press(key)
    return page.evaluate(_DELAY)


def grip(cell: Locator, slider: int) -> Locator:
    """Bring a cell's picture into view, and give one of its sliders the keyboard."""
    cell.locator("img").scroll_into_view_if_needed()
    handle = cell.get_by_role("slider").nth(slider)
    handle.focus()
    return handle


def drag(page: Page, cell: Locator, explorer: str) -> Drag:
    """Sweep the m slider of the explorer of that name, faster than pictures can come."""
    handle = grip(cell, 1)
    handle.hover()
    track = cell.locator(".noUi-base").nth(1).bounding_box()
    page.mouse.down()
    cell.evaluate(_FAST_DRAG, track)
    page.mouse.up()
    page.wait_for_function(_SETTLED, polling=500)
    watch = page.evaluate("({...Object.assign(watch, {looking: false}), wake: null})")
    index = round(float(handle.get_attribute("aria-valuenow") or "nan"))
    png = f"{explorer}.frame(m={explorer}.sliders['m'].positions[{index}]).png"
    right = kernel_output(page, f"import hashlib; print(hashlib.sha256({png}).hexdigest())")
    shown = base64.b64decode((cell.locator("img").get_attribute("src") or "").partition(",")[2])
    is_right = hashlib.sha256(shown).hexdigest() == right.strip()
    lag = watch["shown"] - watch["input"]
    return Drag(watch["pictures"], watch["late"], lag, watch["blank"], is_right)
