"""What explorers and the form both do with widgets: keep track of them, and display them."""

from __future__ import annotations

from typing import Any

import ipywidgets

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


class Widgets:
    """Makes widgets, and remembers them so that none is left open."""

    def __init__(self) -> None:
        self._owned: list[Any] = []

    def make(self, kind: Any, name: str = "", **traits: Any) -> Any:
        """A widget; `name` becomes its CSS class, selfsim-name."""
        widget = kind(**traits)
        # Layouts and styles are widgets too, and closing their owner does not close them.
        self._owned += [widget, widget.layout, *filter(None, [getattr(widget, "style", None)])]
        return widget.add_class(f"selfsim-{name}") if name else widget

    def row(self, *children: Any) -> Any:
        layout = {"flex_flow": "row wrap", "grid_gap": "0 12px"}
        return self.make(ipywidgets.HBox, children=children, layout=layout)

    def close(self) -> None:
        while self._owned:
            self._owned.pop().close()


def live_view(widget: Any) -> dict[str, Any]:
    """The entry of a cell's output that shows a widget, to go beside a still copy."""
    return {WIDGET_VIEW: widget._repr_mimebundle_()[WIDGET_VIEW]}
