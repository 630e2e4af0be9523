"""The look of an output layer that is added to the project."""

from typing import Any

from qgis.core import QgsProcessingLayerPostProcessorInterface
from qgis.PyQt.QtXml import QDomDocument

from ..presentation import FOLDER
from .parameters import LINE, POINT

stylers: list["Styler"] = []
"""QGIS owns only their C++ halves, and never frees those."""


class Styler(QgsProcessingLayerPostProcessorInterface):  # type: ignore[misc]
    def __init__(self, style: str) -> None:
        super().__init__()
        self.style = style

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        document = QDomDocument()
        document.setContent((FOLDER / "styles" / f"{self.style}.qml").read_text(encoding="utf-8"))
        layer.importNamedStyle(document, layer.StyleCategory.Symbology)
        layer.triggerRepaint()


def style_when_loaded(layer_id: str, key: str, geometry_type: int, context: Any) -> None:
    if context.willLoadLayerOnCompletion(layer_id):
        by_type = {POINT: "centers" if key == "OUTPUT" else "contacts", LINE: "pieces"}
        styler = Styler("summary" if key == "SUMMARY" else by_type.get(geometry_type, "circles"))
        stylers.append(styler)
        context.layerToLoadOnCompletionDetails(layer_id).setPostProcessor(styler)
