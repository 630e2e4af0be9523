"""The look of an output layer that is added to the project: its symbols, and its measure as a label."""

from typing import Any

from qgis.core import (QgsExpression, QgsPalLayerSettings, QgsProcessingContext, QgsProcessingLayerPostProcessorInterface,
                       QgsProcessingUtils, QgsTextBufferSettings, QgsTextFormat, QgsUnitTypes, QgsVectorLayerSimpleLabeling)
from qgis.PyQt.QtXml import QDomDocument

from ...presentation import FOLDER, tr
from ...versions import METRES_ON_THE_MAP, OVER_POINT, UNKNOWN_UNIT
from ..parameters import LINE, POINT, Spec
from .output import Output

MEASURES = ("radius", "mean_width", "width")

stylers: list["Styler"] = []
"""QGIS owns only their C++ halves, and never frees those."""


def label_for(table: Spec, is_ranked: bool, unit: Any) -> str:
    """Returns an expression such as that of "#2: 37.5 m", or nothing for a table with no measure."""
    names = [field["name"] for field in table["fields"]]
    if "share" in names:
        return f"round(100 * share) || {QgsExpression.quotedString(tr('% covered'))}"
    measure = next((name for name in MEASURES if name in names), None)
    if measure is None:
        return ""
    three_digits = f"if({measure} > 0, round({measure}, max(0, 2 - floor(log10({measure})))), {measure})"
    suffix = "" if unit == UNKNOWN_UNIT else " " + QgsUnitTypes.toAbbreviatedString(unit)
    rank = "'#' || rank || ': ' || " if is_ranked and "rank" in names else ""
    return f"{rank}{three_digits} || {QgsExpression.quotedString(suffix)}"


def labeling_with(expression: str, geometry_type: int) -> QgsVectorLayerSimpleLabeling:
    """A label stands over the middle of its feature, even where that is smaller than the label."""
    settings, text, halo = QgsPalLayerSettings(), QgsTextFormat(), QgsTextBufferSettings()
    settings.fieldName, settings.isExpression = expression, True
    settings.geometryGeneratorEnabled, settings.placement, settings.yOffset = True, OVER_POINT, -3
    settings.geometryGenerator = ("line_interpolate_point($geometry, length($geometry) / 2)" if geometry_type == LINE else
                                  "coalesce(centroid($geometry), start_point($geometry))")
    halo.setEnabled(True)
    halo.setSize(0.7)
    text.setBuffer(halo)
    text.setSize(9)
    settings.setFormat(text)
    return QgsVectorLayerSimpleLabeling(settings)


class Styler(QgsProcessingLayerPostProcessorInterface):  # type: ignore[misc]
    def __init__(self, style: str, label: str, geometry_type: int) -> None:
        super().__init__()
        self.style, self.label, self.geometry_type = style, label, geometry_type

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        document = QDomDocument()
        document.setContent((FOLDER / "styles" / f"{self.style}.qml").read_text(encoding="utf-8"))
        layer.importNamedStyle(document, layer.StyleCategory.Symbology)
        if self.style == "centerlines" and layer.crs().isGeographic():  # Its widths are then in metres.
            layer.renderer().symbol().symbolLayer(0).setWidthUnit(METRES_ON_THE_MAP)
        if self.label:
            layer.setLabeling(labeling_with(self.label, self.geometry_type))
            layer.setLabelsEnabled(True)
        layer.triggerRepaint()


def load_when_done(key: str, output: Output, table: Spec, label: str, context: Any) -> None:
    """A table has the style of its name if there is one. Circles take theirs by what stands for them."""
    project, name, kind = output.definition.destinationProject, table["name"], output.geometry_type
    if project is None:
        return
    has_own = name != "circles" and (FOLDER / "styles" / f"{name}.qml").exists()
    stylers.append(Styler(name if has_own else {POINT: "centers", LINE: "pieces"}.get(kind, "circles"), label, kind))
    context.addLayerToLoadOnCompletion(output.id, QgsProcessingContext.LayerDetails(
        output.definition.destinationName or output.label, project, key, QgsProcessingUtils.LayerHint.Vector))
    context.layerToLoadOnCompletionDetails(output.id).setPostProcessor(stylers[-1])
