"""The one mechanism under every explorer: slider values → chart → frame → widgets."""

from collections.abc import Callable, Mapping

import ipywidgets

from ..drawing.canvas import Canvas
from ..drawing.chart import Chart
from ..tables import html_text
from ..widgets import display_live
from .controls import Controls
from .frame import Frame, Shortcuts
from .lookahead import Lookahead
from .slider import Position, Slider, Values


class Explorer:
    """Sliders, a picture and its numbers. Leave one on the last line of a cell to show it.

    `sliders` and `values` map each quantity's name to its `Slider` and to its present value. `png`
    and `text` are what is on show, and `alt` describes the picture. `error` is the exception, if
    any, that the present position raised unexpectedly.
    """

    def __init__(
        self,
        draw: Callable[..., Chart],
        sliders: Mapping[str, Slider],
        alt: str,
        shortcuts: Callable[..., Shortcuts] = lambda **_: {},
    ) -> None:
        self.draw, self.sliders, self.alt, self._shortcuts = draw, dict(sliders), alt, shortcuts
        self._controls: Controls | None = None
        self._lookahead = Lookahead(self.frame, self.sliders)
        values = {name: slider.value for name, slider in sliders.items()}
        chart = draw(**values)
        self._canvas: Canvas | None = Canvas(chart)
        self._show(Frame(self._canvas.png(chart), alt, values, chart, shortcuts(**values), None))

    def frame(self, **values: Position) -> Frame:
        """What would be on show with some sliders moved. The explorer stays as it is."""
        canvas = self._open_canvas()
        if unknown := values.keys() - self.sliders.keys():
            raise ValueError(f"no slider is called {min(unknown)}: try {', '.join(self.sliders)}")
        values = self.values | {name: self.sliders[name].checked(v) for name, v in values.items()}
        try:
            chart, shortcuts = self.draw(**values), self._shortcuts(**values)
            return Frame(canvas.png(chart), self.alt, values, chart, shortcuts, None)
        except Exception as error:
            # In a widget's callback the traceback would be lost, and the old picture would stay.
            note = f"Nothing can be drawn here ({type(error).__name__}: {error})."
            chart = Chart([(panel, ()) for panel, _ in self._shown.chart.panels], notes=[note])
            return Frame(canvas.png(chart), self.alt, values, chart, {}, error)

    def set(self, **values: Position) -> None:
        """Move sliders from code, as in ``explorer.set(order=5)``."""
        self._show(self.frame(**values))

    @property
    def text(self) -> str:
        """The sliders' values, the numbers and the notes, as plain text."""
        return "\n".join(filter(None, [self._settings(), self._shown.text]))

    @property
    def widget(self) -> ipywidgets.Widget:
        """The whole explorer as one widget, to put inside a larger one."""
        return self._live_controls().whole

    @property
    def closed(self) -> bool:
        """Whether `close` has been called."""
        return self._canvas is None

    def close(self) -> None:
        """Release the widgets and the figure."""
        if self._controls is not None:
            self._controls.close()
        self._lookahead.close()
        self._controls = self._canvas = None

    def __repr__(self) -> str:
        return self.text

    def _ipython_display_(self) -> None:
        controls = self._live_controls()
        display_live(controls.upper, *self._shown._repr_mimebundle_())
        html = f"<div><b>{html_text(self._settings())}</b></div>{self._shown.html}"
        display_live(controls.readout, {"text/plain": self.text, "text/html": html})

    def _show(self, frame: Frame) -> None:
        self._shown = frame
        self.values, self.png, self.error = dict(frame.values), frame.png, frame.error
        if self._controls is not None:
            self._controls.show(frame)

    def _settings(self) -> str:
        return ", ".join(
            f"{slider.label or name} = {slider.caption(self.values[name])}"
            for name, slider in self.sliders.items()
        )

    def _open_canvas(self) -> Canvas:
        if self._canvas is None:
            raise ValueError("this explorer is closed")
        return self._canvas

    def _live_controls(self) -> Controls:
        self._open_canvas()
        if self._controls is None:
            self._controls = Controls(self.sliders, self.alt, self._moved)
            self._controls.show(self._shown)
        return self._controls

    def _moved(self, values: Values) -> None:
        self._show(self._lookahead.frame(self.values, {**self.values, **values}))
