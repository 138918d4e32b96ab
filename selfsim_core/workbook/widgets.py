"""What explorers and the form both do with widgets: keep track of them, and display them."""

from collections.abc import Mapping
from contextlib import ExitStack

import ipywidgets
from IPython.display import display

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


class Widgets(ExitStack):
    """Makes widgets, and closes them all with its own `close`, so that none is left open."""

    def make(self, kind: type, name: str = "", **traits: object) -> ipywidgets.Widget:
        """A widget; `name` becomes its CSS class, selfsim-name."""
        widget = kind(**traits)
        # Layouts and styles are widgets too, and closing their owner does not close them.
        for part in filter(None, [widget, widget.layout, getattr(widget, "style", None)]):
            self.callback(part.close)
        return widget.add_class(f"selfsim-{name}") if name else widget


def display_live(
    widget: ipywidgets.Widget,
    still: Mapping[str, str],
    metadata: Mapping[str, object] | None = None,
) -> None:
    """Show a widget, together with the still copy that a stored notebook keeps in its place."""
    view = {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}
    marked = {**(metadata or {}), "selfsim": {"still": True}}  # The save hook looks for this.
    display({**still, WIDGET_VIEW: view}, metadata=marked, raw=True)
