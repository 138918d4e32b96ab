"""The one mechanism under every explorer: slider values in, a picture and its numbers out."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from IPython.display import display

from ..drawing.canvas import Canvas
from ..drawing.chart import Scene
from ..drawing.pictures import Picture
from ..tables import html_text
from ..widgets import live_view
from .controls import Controls
from .slider import Slider, position_text


class Explorer:
    """Sliders, a picture and its numbers. Leave one on the last line of a cell to show it.

    `sliders` and `values` map each quantity's name to its `Slider` and to its present value. `png`
    and `text` are what is on show, and `alt` describes the picture. `error` is the exception, if
    any, that the present position raised unexpectedly.
    """

    def __init__(self, draw: Callable[..., Scene], sliders: Mapping[str, Slider], alt: str) -> None:
        for name, slider in sliders.items():
            if not isinstance(slider, Slider):
                raise ValueError(f"{name} is not an option here, so it must be a Slider")
        if not sliders:
            raise ValueError("an explorer needs at least one Slider")
        self.sliders = dict(sliders)
        self.values = {name: slider.value for name, slider in sliders.items()}
        self.alt = alt
        self.error: Exception | None = None
        self._draw: Callable[..., Scene] | None = draw
        self._controls: Controls | None = None
        self._canvas = Canvas()
        self.scene = draw(**self.values)
        self.png = self._canvas.png(self.scene)

    def set(self, **values: Any) -> None:
        """Move sliders from code, as in ``explorer.set(order=5)``."""
        if self._draw is None:
            raise ValueError("this explorer is closed")
        if unknown := values.keys() - self.sliders.keys():
            raise ValueError(f"no slider is called {min(unknown)}: try {', '.join(self.sliders)}")
        self.values |= {name: self.sliders[name].checked(value) for name, value in values.items()}
        try:
            scene = self._draw(**self.values)
            self.scene, self.png, self.error = scene, self._canvas.png(scene), None
        except Exception as error:
            # In a widget's callback the traceback would be lost, and the old picture would stay.
            empty = {name: (panel, ()) for name, (panel, _) in self.scene.panels.items()}
            note = f"Nothing can be drawn here ({type(error).__name__}: {error})."
            self.scene = replace(self.scene, panels=empty, numbers=None, notes=[note], shortcuts={})
            self.png, self.error = self._canvas.png(self.scene), error
        self._update_controls()

    @property
    def widget(self) -> Any:
        """The whole explorer as one widget, to put inside a larger one."""
        return self._live_controls().whole

    @property
    def closed(self) -> bool:
        """Whether `close` has been called."""
        return self._draw is None

    def close(self) -> None:
        """Release the widgets and the figure."""
        if self._controls is not None:
            self._controls.close()
        self._controls = self._draw = None
        self._canvas = Canvas()

    @property
    def text(self) -> str:
        """The sliders' values, the numbers and the notes, as plain text."""
        numbers = [repr(self.scene.numbers)] if self.scene.numbers else []
        return "\n".join([self._settings(), *numbers, *self.scene.notes])

    def __repr__(self) -> str:
        return self.text

    def _settings(self) -> str:
        return ", ".join(
            f"{slider.label or name} = {position_text(self.values[name])}"
            for name, slider in self.sliders.items()
        )

    def _html(self) -> str:
        numbers = self.scene.numbers._repr_html_() if self.scene.numbers else ""
        return numbers + "".join(f"<div>{html_text(note)}</div>" for note in self.scene.notes)

    def _live_controls(self) -> Controls:
        if self._draw is None:
            raise ValueError("this explorer is closed")
        if self._controls is None:
            self._controls = Controls(self.sliders, self.alt, self.set)
            self._update_controls()
        return self._controls

    def _update_controls(self) -> None:
        if self._controls is not None:
            self._controls.show(self.values, self.png, self._html(), self.scene.shortcuts)

    def _ipython_display_(self) -> None:
        # Each widget travels with a still copy, which is all that a stored notebook keeps.
        controls = self._live_controls()
        data, metadata = Picture(self.png, self.alt)._repr_mimebundle_()
        display(data | live_view(controls.upper), metadata=metadata, raw=True)
        still = f"<div><b>{html_text(self._settings())}</b></div>{self._html()}"
        display(
            {"text/plain": self.text, "text/html": still} | live_view(controls.readout), raw=True
        )
