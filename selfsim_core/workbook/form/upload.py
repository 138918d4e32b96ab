"""An upload button that learns a file's size before the browser sends the file.

Jupyter's server drops a message of more than 10 MiB, and the widget that sent it never sends
again. So the button sends only a name and a size. If the file is small enough, a link inside the
browser then hands it to a second FileUpload, which is never shown, and that one sends it.
"""

import sys
from collections.abc import Callable
from dataclasses import dataclass

import ipywidgets
import traitlets

from ...reading.limits import MAX_BYTES
from ..widgets import Widgets

_IS_VERSION_7 = ipywidgets.__version__.startswith("7.")
_FILE_TRAITS = ("metadata", "data", "_counter") if _IS_VERSION_7 else ("value",)
_IN_COLAB = "google.colab" in sys.modules  # It has a front end of its own, and gets a plain button.


@dataclass(frozen=True)
class Upload:
    """A file. Its `data` is None while it is on its way, and for good if it is too large."""

    name: str
    size: int
    data: bytes | None = None

    @property
    def is_on_its_way(self) -> bool:
        return self.data is None and self.size <= MAX_BYTES

    def content(self) -> bytes:
        if self.data is None:
            raise ValueError(
                f"{self.name}: the file has {self.size / 1e6:.1f} MB, past the limit of "
                f"{MAX_BYTES // 10**6} MB, and was not read; keep only the first coefficients"
            )
        return self.data


class _Picker(ipywidgets.FileUpload):
    """A button's model in the browser turns its state into JSON, where a file's content is {}."""

    _model_name = traitlets.Unicode("ButtonModel").tag(sync=True)
    on_choice = traitlets.Callable()

    def set_state(self, sync_data: dict[str, list]) -> None:
        files = sync_data.get(_FILE_TRAITS[0])
        if files and {} in (sync_data.get("data") or [files[0].get("content")]):
            self.on_choice(Upload(files[0]["name"], files[0]["size"]))
        else:
            super().set_state(sync_data)


class UploadButton:
    """A button in `box`. It calls `report` when a file is chosen, and again once it is here."""

    def __init__(self, report: Callable[[Upload], None], box: ipywidgets.Box) -> None:
        self._report, self.widget, self._widgets = report, box, Widgets()
        self.renew()

    def renew(self) -> None:
        """Forget any file. The button is replaced, or the same file again would be no change."""
        old, self._widgets = self._widgets, Widgets()
        kind = ipywidgets.FileUpload if _IN_COLAB else _Picker
        self._picker = self._widgets.make(kind, "upload", description="Upload a file")
        self._picker.on_choice = self._chosen
        self._picker.observe(self._arrived, "value")
        self.widget.children = [self._picker]
        old.close()

    def _chosen(self, upload: Upload) -> None:
        self._report(upload)
        if not upload.is_on_its_way:
            self.renew()
            return
        # Until the file is here, a larger one chosen in its place would follow it down the link.
        self._picker.disabled = True
        carrier = self._widgets.make(ipywidgets.FileUpload, "carrier")
        carrier.observe(self._arrived, "value")
        for trait in _FILE_TRAITS:
            link = ipywidgets.jsdlink((self._picker, trait), (carrier, trait))
            self._widgets.callback(link.close)

    def _arrived(self, change: traitlets.Bunch) -> None:
        for file in change.new:
            name, file = (file, change.new[file]) if _IS_VERSION_7 else (file["name"], file)
            self.renew()
            self._report(Upload(name, len(file["content"]), bytes(file["content"])))

    def close(self) -> None:
        self._widgets.close()
