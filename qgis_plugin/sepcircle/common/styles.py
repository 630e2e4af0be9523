"""The look of an output layer that is added to the project."""

from typing import Any

from qgis.core import QgsProcessingLayerPostProcessorInterface
from qgis.PyQt.QtXml import QDomDocument

from ..presentation import FOLDER
from ..versions import METRES_ON_THE_MAP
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
        if self.style == "centerlines" and layer.crs().isGeographic():  # Its widths are then in metres.
            layer.renderer().symbol().symbolLayer(0).setWidthUnit(METRES_ON_THE_MAP)
        layer.triggerRepaint()


def style_when_loaded(layer_id: str, table: str, geometry_type: int, context: Any) -> None:
    """A table has the style of its name if there is one. Circles take theirs by what stands for them."""
    if context.willLoadLayerOnCompletion(layer_id):
        has_own = table != "circles" and (FOLDER / "styles" / f"{table}.qml").exists()
        styler = Styler(table if has_own else {POINT: "centers", LINE: "pieces"}.get(geometry_type, "circles"))
        stylers.append(styler)
        context.layerToLoadOnCompletionDetails(layer_id).setPostProcessor(styler)
