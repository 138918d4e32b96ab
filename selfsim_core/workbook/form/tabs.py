"""Tabs whose content is built when each is first opened."""

from collections.abc import Callable, Mapping

import ipywidgets

from ..explorers.explorer import Explorer
from .parts import FormWidgets, Passage, remark, write

Content = Explorer | Passage


class Tabs:
    def __init__(self, builders: Mapping[str, Callable[[], Content]], widgets: FormWidgets) -> None:
        self._builders, self._widgets = list(builders.values()), widgets
        self._built: dict[int, Content] = {}
        pages = [widgets.make(ipywidgets.VBox) for _ in builders]
        self.widget = widgets.make(ipywidgets.Tab, "tabs", children=pages)
        for index, title in enumerate(builders):
            self.widget.set_title(index, title)
        self._open()
        self.widget.observe(self._open, "selected_index")

    @property
    def current(self) -> Content:
        """What the open tab holds."""
        return self._built[self.widget.selected_index or 0]

    def _open(self, _change: object = None) -> None:
        index = self.widget.selected_index or 0
        if index in self._built:
            return
        page, note = self.widget.children[index], self._widgets.html("", remark("Working…"))
        page.children = [note]
        try:
            content = self._builders[index]()
        except Exception as error:  # In a callback it would be lost, and the tab would stay blank.
            content = remark(f"Nothing to explore here: {error}.")
        self._built[index] = content
        if isinstance(content, Explorer):
            self._widgets.callback(content.close)
            page.children = [content.widget]
        else:
            write(note, content)
