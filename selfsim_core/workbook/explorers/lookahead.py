"""Frames made before they are asked for: a hand that has moved a slider usually moves it on."""

import time
from collections.abc import Callable, Mapping

from IPython import get_ipython
from IPython.utils.capture import capture_output

from ..drawing.styles import DRAWING
from .frame import Frame
from .slider import Slider, Values

PAUSE = 0.05  # seconds without a move before the next frame is made, so that a drag is left alone
SLOWEST = 0.12  # seconds: a slower frame is not worth a guess, since a real move may wait for it
KEPT = 16


class Lookahead:
    """Serves the reader's moves, from the last few frames or from one made while the kernel idled.

    Only a move in the browser starts it, so a notebook that is merely run never meets it.
    """

    def __init__(self, make: Callable[..., Frame], sliders: Mapping[str, Slider]) -> None:
        self._make, self._sliders = make, sliders
        self._frames: list[Frame] = []
        self._cells_run = _cells_run()
        self._guess: Values | None = None
        self._cost = 0.0

    def frame(self, before: Values, after: Values) -> Frame:
        """The frame for a move. The next one in the same direction is then put in hand."""
        self._guess = None
        with DRAWING:  # If the frame is being made just now, this waits for it.
            frame = self._kept(after)
        if self._cost < SLOWEST and (kernel := getattr(get_ipython(), "kernel", None)):
            self._guess = guess = self._onward(before, after)
            # Moves may come on a thread of their own, but this loop runs only between cells.
            loop = kernel.io_loop
            loop.add_callback(loop.call_later, PAUSE, self._prepare, guess, _cells_run())
        return frame

    def close(self) -> None:
        """Drop the frames, and the guess that is in hand."""
        self._frames, self._guess = [], None

    def _onward(self, before: Values, after: Values) -> Values:
        guess = dict(after)
        for name, slider in self._sliders.items():
            old, new = slider.index(before[name]), slider.index(after[name])
            onward = new + (1 if new > old else -1)
            if new != old and onward in range(len(slider.positions)):
                guess[name] = slider.positions[onward]
        return guess

    def _prepare(self, guess: Values, cells_run: int) -> None:
        if guess is self._guess and cells_run == _cells_run():
            with DRAWING, capture_output():  # What it printed would land under the last cell.
                self._kept(guess)

    def _kept(self, values: Values) -> Frame:
        if self._cells_run != _cells_run():  # A cell may have changed what the explorer draws.
            self._frames, self._cells_run = [], _cells_run()
        for frame in self._frames:
            if frame.values == values:
                return frame
        start = time.thread_time()
        frame = self._make(**values)
        self._cost = time.thread_time() - start
        self._frames = [frame, *self._frames][:KEPT]
        return frame


def _cells_run() -> int:
    return getattr(get_ipython(), "execution_count", 0)
