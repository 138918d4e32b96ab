"""An explorer's widgets.

Every callback runs to its end before it returns. That is what keeps a fast drag from queueing up:
the browser holds a slider's next message until the kernel is idle, and sends only the latest value.
Each widget that changes costs a message, and each message delays the picture, so few change.
"""

from collections.abc import Callable, Mapping
from functools import partial

import ipywidgets
import traitlets
from traitlets import Bunch

from ..tables import html_text
from ..widgets import Widgets
from .frame import Frame
from .slider import Slider, Values


class _DescribedImage(ipywidgets.Image):
    """The browser's side fails on a tooltip unless the widget also has a description."""

    description = traitlets.Unicode("").tag(sync=True)
    tooltip = traitlets.Unicode("").tag(sync=True)  # ipywidgets 7 has none, and ignores this one


class _Handle(ipywidgets.IntSlider):
    """A slider whose moves are not echoed to the browser, where they would delay the picture."""

    value = traitlets.CInt(0).tag(sync=True, echo_update=False)


class _Buttons(ipywidgets.ToggleButtons):
    """A row of buttons as one widget, so that one message renews them all."""

    @traitlets.validate("index")
    def _validate_index(self, proposal: Bunch) -> int | None:
        # A click can cross with the message that removes its button.
        return proposal.value if proposal.value in range(len(self.options)) else None


class Controls:
    """Sliders and buttons that report to `move`, and a picture and readout that `show` sets."""

    def __init__(self, sliders: Mapping[str, Slider], alt: str, move: Callable[[Values], None]):
        self._sliders, self._move, self._widgets = sliders, move, Widgets()
        self._goals: list[Values] = []
        self._is_showing = False
        self._handles: dict[str, _Handle] = {}
        self._captions: dict[str, ipywidgets.HTML] = {}
        make = self._widgets.make
        rows = [self._slider_row(name, slider) for name, slider in sliders.items()]
        handles = make(ipywidgets.HBox, children=rows, layout={"flex_flow": "row wrap"})
        fit = {"max_width": "100%", "height": "auto", "margin": "2px 0", "align_self": "flex-start"}
        # The widget has no alt attribute; screen readers fall back on the title.
        self._image = make(_DescribedImage, format="url", tooltip=alt, layout=fit)
        self._buttons = make(_Buttons, style={"button_width": "auto"}, layout={"margin": "0"})
        self._buttons.observe(self._clicked, "index")
        self.upper = make(
            ipywidgets.VBox, "picture", children=[handles, self._image, self._buttons]
        )
        self.readout = make(ipywidgets.HTML, "readout", layout={"overflow": "auto"})
        self.whole = make(ipywidgets.VBox, "explorer", children=[self.upper, self.readout])

    def _slider_row(self, name: str, slider: Slider) -> ipywidgets.HBox:
        make, first, count = self._widgets.make, slider.positions[0], len(slider.positions)
        # A handle that counts in the quantity itself shows and speaks its value with no message.
        counts = all(type(at) is int and at == first + n for n, at in enumerate(slider.positions))
        counts = counts and abs(first) < 10**6  # The browser's readout is narrow.
        lowest = first if counts else 0
        handle = self._handles[name] = make(
            _Handle,
            value=lowest + slider.index(slider.value),
            min=lowest,
            max=lowest + max(count - 1, 1),
            disabled=count == 1,
            description=slider.label or name,
            readout=counts and count > 1,
            style={"description_width": "initial"},
            layout={"flex": "1 1 auto", "width": "auto"},
        )
        handle.observe(partial(self._slid, name), "value")
        row = make(
            ipywidgets.HBox, children=[handle], layout={"flex": "1 1 20em", "max_width": "30em"}
        )
        if not handle.readout:
            beside = {"min_width": "4em", "margin": "2px 0 2px 1.5em"}
            self._captions[name] = make(ipywidgets.HTML, layout=beside)
            row.children += (self._captions[name],)
        return row

    def _slid(self, name: str, change: Bunch) -> None:
        if not self._is_showing:
            self._move({name: self._sliders[name].positions[change.new - change.owner.min]})

    def _clicked(self, change: Bunch) -> None:
        if not self._is_showing and change.new is not None:
            self._move(self._goals[change.new])

    def show(self, frame: Frame) -> None:
        """Bring every widget up to date, the picture first."""
        # The browser loads a data URL in place, but fetches raw bytes through another process.
        self._image.value = frame.address.encode()
        self._image.width = str(frame.width)
        self.readout.value = f'<div style="line-height:1.5">{frame.html}</div>'
        self._goals = list(frame.shortcuts.values())
        # A button stays pressed for as long as the sliders stand where it leads.
        reached = [n for n, goal in enumerate(self._goals) if goal.items() <= frame.values.items()]
        self._is_showing = True
        try:
            for name, handle in self._handles.items():
                handle.value = handle.min + self._sliders[name].index(frame.values[name])
            for name, caption in self._captions.items():
                caption.value = html_text(Slider.caption(frame.values[name]))
            with self._buttons.hold_sync():
                self._buttons.options = tuple(frame.shortcuts)
                self._buttons.index = reached[0] if reached else None
        finally:
            self._is_showing = False

    def close(self) -> None:
        """Close every widget, in the kernel and in the browser."""
        self._widgets.close()
