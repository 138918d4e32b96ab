"""The three explorers, each on a tab and built when it is first opened."""

from __future__ import annotations

from typing import Any

import ipywidgets

from ..explorers.convergence import explore_convergence
from ..explorers.explorer import Explorer
from ..explorers.order import explore_order
from ..explorers.power import explore_power
from ..widgets import Widgets
from .entry import Entry
from .parts import remark, write

TITLES = ("Order", "Power m", "Convergence")


class Tabs:
    """`explorers` maps the title of each tab opened so far to its explorer, or to why not."""

    def __init__(self, entry: Entry) -> None:
        self._entry, self._widgets = entry, Widgets()
        self.explorers: dict[str, Explorer | str] = {}
        pages = [self._widgets.make(ipywidgets.VBox) for _ in TITLES]
        self.widget = self._widgets.make(ipywidgets.Tab, "tabs", children=pages, titles=TITLES)
        self._open()
        self.widget.observe(self._open, "selected_index")

    @property
    def current(self) -> Explorer | str:
        """What the open tab holds."""
        return self.explorers[TITLES[self.widget.selected_index or 0]]

    def _open(self, _change: Any = None) -> None:
        index = self.widget.selected_index or 0
        title, page = TITLES[index], self.widget.children[index]
        if title in self.explorers:
            return
        note = self._widgets.make(ipywidgets.HTML, value="Working…")
        page.children = [note]
        try:
            explorer = self.explorers[title] = self._build(title)
            page.children = [explorer.widget]
        except Exception as error:  # In a callback it would be lost, and the tab would stay blank.
            reason = self.explorers[title] = f"Nothing to explore here: {error}."
            write(note, remark(reason))

    def _build(self, title: str) -> Explorer:
        series, beta = self._entry.used, self._entry.beta
        if title == "Order":
            return explore_order(series, beta=beta, order=series.order)
        if title == "Convergence":
            return explore_convergence(series, beta=beta)
        if beta is None:
            raise ValueError("the power transform needs β")
        return explore_power(series, beta=beta)

    def close(self) -> None:
        self._widgets.close()
        for explorer in self.explorers.values():
            if isinstance(explorer, Explorer):
                explorer.close()
