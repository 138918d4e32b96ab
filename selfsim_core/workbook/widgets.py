"""What explorers and the form both do with widgets: keep track of them, and display them."""

from collections.abc import Mapping

import ipywidgets
from IPython.display import display

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


class Widgets:
    """Makes widgets, and remembers them so that none is left open."""

    def __init__(self) -> None:
        self._owned: list[ipywidgets.Widget] = []

    def make(self, kind: type, name: str = "", **traits: object) -> ipywidgets.Widget:
        """A widget; `name` becomes its CSS class, selfsim-name."""
        widget = kind(**traits)
        # Layouts and styles are widgets too, and closing their owner does not close them.
        self._owned += [widget, widget.layout, *filter(None, [getattr(widget, "style", None)])]
        return widget.add_class(f"selfsim-{name}") if name else widget

    def row(self, *children: ipywidgets.Widget) -> ipywidgets.HBox:
        layout = {"flex_flow": "row wrap", "grid_gap": "0 12px"}
        return self.make(ipywidgets.HBox, children=children, layout=layout)

    def close(self) -> None:
        while self._owned:
            self._owned.pop().close()


def display_live(
    widget: ipywidgets.Widget,
    still: Mapping[str, str],
    metadata: Mapping[str, object] | None = None,
) -> None:
    """Show a widget, together with the still copy that a stored notebook keeps in its place."""
    view = {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}
    marked = {**(metadata or {}), "selfsim": {"still": True}}  # The save hook looks for this.
    display({**still, WIDGET_VIEW: view}, metadata=marked, raw=True)
