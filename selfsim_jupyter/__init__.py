"""A Jupyter server extension that lets a saved notebook keep its pictures.

An explorer's output holds a widget and a still copy. The widget dies with its kernel, but Jupyter
would store it and go on preferring it, and show an error where the picture should be.

This is apart from selfsim_core so that the server need not import NumPy or matplotlib.
"""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from jupyter_server.serverapp import ServerApp

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


def keep_stills(model: Mapping[str, Any], **_: object) -> None:
    """Leave our widgets out of a notebook that is about to be written, and nobody else's."""
    if model.get("type") != "notebook":
        return
    for cell in model.get("content", {}).get("cells", []):
        for output in cell.get("outputs", []):
            if output.get("metadata", {}).get("selfsim", {}).get("still"):
                output["data"].pop(WIDGET_VIEW, None)


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: "ServerApp") -> None:
    # This runs before the server signs the notebook, which therefore stays trusted.
    server.contents_manager.register_pre_save_hook(keep_stills)
