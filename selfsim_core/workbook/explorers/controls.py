"""An explorer's widgets.

Every callback runs to its end before it returns. That is what keeps a fast drag from queueing up:
the browser holds a slider's next message until the kernel is idle, and sends only the latest value.
Each widget that changes costs a message, and each message delays the picture, so few change.
"""

from __future__ import annotations

import base64
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import ipywidgets
import traitlets

from ..drawing.canvas import shown_width
from ..tables import html_text
from ..widgets import Widgets
from .slider import Slider, position_text


class _DescribedImage(ipywidgets.Image):
    """The browser's side fails on a tooltip unless the widget also has a description."""

    description = traitlets.Unicode("").tag(sync=True)


class _Handle(ipywidgets.IntSlider):
    """A slider whose moves are not echoed to the browser, where they would delay the picture."""

    value = traitlets.CInt(0).tag(sync=True, echo_update=False)


class _Shortcuts(ipywidgets.ToggleButtons):
    """A row of buttons as one widget, so that one message renews them all."""

    @traitlets.validate("index")
    def _validate_index(self, proposal: Any) -> int | None:
        # A click can cross with the message that removes its button.
        return proposal.value if proposal.value in range(len(self.options)) else None


class Controls:
    """Sliders and buttons above a picture, and a readout below it."""

    def __init__(self, sliders: Mapping[str, Slider], alt: str, move: Callable[..., None]) -> None:
        self._sliders, self._move = sliders, move
        self._widgets = Widgets()
        self._shortcuts: list[Mapping[str, Any]] = []
        self._is_showing = False
        self._handles = {name: self._handle(name, slider) for name, slider in sliders.items()}
        self._values = {
            name: self._make(ipywidgets.HTML, {"min_width": "4em", "margin": "2px 0 2px 1.5em"})
            for name, handle in self._handles.items()
            if not handle.readout
        }
        rows = [
            self._make(
                ipywidgets.HBox,
                {"flex": "1 1 20em", "max_width": "30em"},
                children=[handle, self._values[name]] if name in self._values else [handle],
            )
            for name, handle in self._handles.items()
        ]
        self._image = self._make(
            _DescribedImage,
            {"max_width": "100%", "height": "auto", "margin": "2px 0", "align_self": "flex-start"},
            format="url",
            tooltip=alt,  # The widget has no alt attribute; screen readers fall back on the title.
        )
        self._buttons = self._make(_Shortcuts, {"margin": "0"}, style={"button_width": "auto"})
        self._buttons.observe(self._clicked, "index")
        slider_row = self._make(ipywidgets.HBox, {"flex_flow": "row wrap"}, children=rows)
        self.upper = self._make(
            ipywidgets.VBox, {}, children=[slider_row, self._image, self._buttons]
        )
        self.readout = self._make(ipywidgets.HTML, {"overflow": "auto"})
        self.whole = self._make(ipywidgets.VBox, {}, children=[self.upper, self.readout])
        self.whole.add_class("selfsim-explorer")
        self.upper.add_class("selfsim-picture")
        self.readout.add_class("selfsim-readout")

    def _make(self, kind: Any, layout: Mapping[str, str], **traits: Any) -> Any:
        return self._widgets.make(kind, layout=dict(layout), **traits)

    def _handle(self, name: str, slider: Slider) -> Any:
        first, count = slider.positions[0], len(slider.positions)
        # A handle that counts in the quantity itself shows and speaks its value with no message.
        counts = all(type(at) is int and at == first + n for n, at in enumerate(slider.positions))
        counts = counts and abs(first) < 10**6  # The browser's readout is narrow.
        lowest = first if counts else 0
        handle = self._make(
            _Handle,
            {"flex": "1 1 auto", "width": "auto"},
            value=lowest + slider.index(slider.value),
            min=lowest,
            max=lowest + max(count - 1, 1),
            disabled=count == 1,
            description=slider.label or name,
            readout=counts and count > 1,
            style={"description_width": "initial"},
        )
        handle.observe(partial(self._slid, name), "value")
        return handle

    def _slid(self, name: str, change: Any) -> None:
        if not self._is_showing:
            self._move(**{name: self._sliders[name].positions[change.new - change.owner.min]})

    def _clicked(self, change: Any) -> None:
        if not self._is_showing and change.new is not None:
            self._move(**self._shortcuts[change.new])

    def show(
        self,
        values: Mapping[str, Any],
        png: bytes,
        html: str,
        shortcuts: Mapping[str, Mapping[str, Any]],
    ) -> None:
        """Bring every widget up to date, the picture first."""
        # The browser loads a data URL in place, but fetches raw bytes through another process.
        self._image.value = b"data:image/png;base64," + base64.b64encode(png)
        self._image.width = str(shown_width(png))
        self.readout.value = f'<div style="line-height:1.5">{html}</div>'
        self._is_showing = True
        try:
            for name, handle in self._handles.items():
                handle.value = handle.min + self._sliders[name].index(values[name])
            for name, label in self._values.items():
                label.value = html_text(position_text(values[name]))
            self._show_buttons(values, shortcuts)
        finally:
            self._is_showing = False

    def _show_buttons(
        self, values: Mapping[str, Any], shortcuts: Mapping[str, Mapping[str, Any]]
    ) -> None:
        """A button stays pressed for as long as the sliders stand where it leads."""
        self._shortcuts = list(shortcuts.values())
        reached = (n for n, goal in enumerate(self._shortcuts) if goal.items() <= values.items())
        with self._buttons.hold_sync():
            self._buttons.options = tuple(shortcuts)
            self._buttons.index = next(reached, None)

    def close(self) -> None:
        """Close every widget, in the kernel and in the browser."""
        self._widgets.close()
